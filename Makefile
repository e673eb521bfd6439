# Cargo compiles FLINT once for each profile, so every target uses the release profile.
CARGO = cargo $(if $(wildcard .cargo/vendor.toml),--config .cargo/vendor.toml --offline)
ALL = --release --workspace --locked
TARGET = $(or $(CARGO_TARGET_DIR),target)
HDME = $(TARGET)/release/hdme
# The FLINT that the build made. It is the newest one, if there are several.
FLINT = $(abspath $(dir $(shell ls -dt $(TARGET)/release/build/flint3-sys-*/out/lib | head -n 1)))

.PHONY: build demo test test-rug lint valgrind bench bench-stages bench-jobs flint-prefix vendor fuzz check-installation

build:
	@scripts/dependencies build
	$(CARGO) build $(ALL)

demo: build
	$(HDME) class --curve "y^2 + (x^3 + x^2 + x + 1)y = -x^2 - x"
	$(HDME) count --curve "x^5 - 5x^3 + 5x + 3" --prime 2^61-1
	$(HDME) siegel --level 2 --igusa 3,5,7 --prime 101

test:
	@scripts/dependencies test
	$(CARGO) test $(ALL)

# This compiles a second GMP, so it is apart from the other tests.
test-rug:
	$(CARGO) test $(ALL) --features hdme-tests/rug --test library rug_

lint:
	cargo fmt --all --check
	rustfmt --check --edition 2024 fuzz/fuzz_targets/*.rs
	$(CARGO) clippy $(ALL) --all-targets --features hdme-tests/rug -- -D warnings
	RUSTDOCFLAGS="-D warnings" $(CARGO) doc $(ALL) --no-deps
	shellcheck .ci/run scripts/*

# FLINT keeps a pool of integers for each thread, which valgrind calls possibly lost.
VALGRIND = valgrind --quiet --error-exitcode=1 --leak-check=full --show-leak-kinds=definite,indirect \
	--errors-for-leak-kinds=definite,indirect $(HDME) --threads 2
valgrind: build
	$(VALGRIND) siegel --level 3 --igusa 3,5,7 --prime 43 --derivatives >/dev/null
	$(VALGRIND) hilbert --disc 5 --level 2 --gundlach a,5 --modulus a^2+1 >/dev/null
	$(VALGRIND) isogenous --level 2 --curve x^6+1 --prime 7 --modulus a^2+1 >/dev/null
	$(VALGRIND) class --curve "[[0,1,3,6,3,1],[0,1]]" >/dev/null
	$(VALGRIND) isogeny --level 2 --curve "(x^2+1)(x^2+2)(x^2+7)" --prime 103 >/dev/null
	$(VALGRIND) periods --curve x^5-x --big >/dev/null

# HDME_EQUATIONS and HDME_SEARCHES name built copies of the C library; docs/performance.md has the details.
bench: build
	HDME_BINARY="$(abspath $(HDME))" FLINT_PREFIX="$(FLINT)" $(CARGO) bench $(filter-out --release,$(ALL)) --bench compare -- $(CASES) $(if $(SLOW),--slow)

bench-stages: build
	$(CARGO) bench $(filter-out --release,$(ALL)) --bench stages -- $(CASES)

bench-jobs: build
	$(CARGO) bench $(filter-out --release,$(ALL)) --bench jobs -- $(if $(SLOW),--slow)

flint-prefix: build
	@echo "$(FLINT)"

vendor:
	rm -rf .cargo/vendor.toml vendor/crates
	cargo vendor --locked vendor/crates >vendor/config.toml
	mv vendor/config.toml .cargo/vendor.toml

fuzz:
	cargo +nightly fuzz run --release parsers -- -dict=fuzz/parsers.dict -max_len=200 -timeout=20 -max_total_time=$(or $(SECONDS_TO_FUZZ),300)

check-installation:
	@scripts/dependencies build
	scripts/check-installation
