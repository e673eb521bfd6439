# The mathematics is too slow to test without optimisation, so every target uses the release profile.
VENDORED = $(wildcard .cargo/vendor.toml)
CARGO = cargo $(if $(VENDORED),--config .cargo/vendor.toml --offline)
ALL = --release --workspace --locked
BENCH = $(CARGO) bench --workspace --locked --bench
# Make splits a path at each space, so no rule has one for its name.
GIVEN_TARGET = $(or $(CARGO_TARGET_DIR),target)
TARGET = $(if $(filter /%,$(firstword $(GIVEN_TARGET))),,$(CURDIR)/)$(GIVEN_TARGET)
HDME = "$(TARGET)/release/hdme"
ifneq ($(VENDORED),)
export HDME_FLINT_SOURCE ?= $(CURDIR)/vendor/crates/flint3-sys
endif

# Each file in hdme-python/requirements has a virtual environment here, and `package` is the package as it is tested.
PYTHON = $(TARGET)/python
TOOLS = PYTHONPATH="$(PYTHON)/package" "$(PYTHON)/test/bin/python"
PYTHON_SOURCES = hdme-python/python hdme-python/pyhdme hdme-python/examples hdme-python/benches scripts/notices.py

.PHONY: build demo test test-rust test-python test-rug test-wheel test-sage package lint valgrind wheel binary sources \
	bench bench-stages bench-jobs bench-python flint-prefix vendor fuzz check-installation check-system-flint

build:
	@scripts/dependencies build
	$(CARGO) build --release --locked --package hdme-cli

demo: build
	$(HDME) class --curve "y^2 + (x^3 + x^2 + x + 1)y = -x^2 - x"
	$(HDME) count --curve "x^5 - 5x^3 + 5x + 3" --prime 2^61-1
	$(HDME) siegel --level 2 --igusa 3,5,7 --prime 101

environment-%: hdme-python/requirements/%.txt
	@scripts/environment $* "$(PYTHON)/$*"

# With the tests, Cargo picks the features that `cargo test` does, and compiles the core once for both.
package:
	@scripts/dependencies build
	$(CARGO) build $(ALL) --lib --bins --tests
	rm -rf "$(PYTHON)/package" && mkdir -p "$(PYTHON)/package"
	cp -R hdme-python/python/hdme "$(PYTHON)/package"
	cp "$(TARGET)/release/libhdme_python.$(if $(filter Darwin,$(shell uname -s)),dylib,so)" "$(PYTHON)/package/hdme/_native.abi3.so"

test: test-rust test-python

test-rust:
	@scripts/dependencies test
	$(CARGO) test $(ALL)
	HDME_NO_LANES=1 $(CARGO) test $(ALL) --lib

test-python: package environment-test
	$(TOOLS) -m pytest --quiet --ignore hdme-python/tests/wheel

# This compiles a second GMP, so it is apart from the other tests.
test-rug:
	$(CARGO) test $(ALL) --features hdme-tests/rug --test library rug_

# The wheel, beside Sage and python-flint in one process, in both orders of import.
test-wheel: wheel environment-sage
	"$(PYTHON)/sage/bin/pip" install --quiet --no-index --force-reinstall "$(TARGET)"/dist/*.whl
	for first in hdme passagemath_schemes; do \
		HDME_IMPORT_FIRST=$$first HDME_WHEEL="$$(ls "$(TARGET)"/dist/hdme-*.whl)" \
		"$(PYTHON)/sage/bin/python" -m pytest --quiet --ignore hdme-python/tests/test_examples.py || exit 1; \
	done

# The same in a whole Sage, which is not changed.
test-sage: wheel
	rm -rf "$(PYTHON)/in-sage"
	"$(PYTHON)/wheel/bin/pip" install --quiet --no-index --target "$(PYTHON)/in-sage" "$(TARGET)"/dist/*.whl
	PYTHONPATH="$(PYTHON)/in-sage" "$(or $(SAGE_PYTHON),python3)" -m pytest --quiet \
		--ignore hdme-python/tests/test_examples.py --ignore hdme-python/tests/wheel/test_wheel.py

lint: package environment-test
	@scripts/dependencies lint
	cargo fmt --all --check
	$(CARGO) clippy $(ALL) --all-targets --features hdme-tests/rug,hdme-tests/fuzz -- -D warnings
	RUSTDOCFLAGS="-D warnings" $(CARGO) doc $(ALL) --no-deps
	$(TOOLS) -m ruff format --check hdme-python scripts
	$(TOOLS) -m ruff check hdme-python scripts
	"$(PYTHON)/test/bin/mypy" $(PYTHON_SOURCES)
	cd "$(PYTHON)/package" && $(TOOLS) -m mypy.stubtest hdme._native
	shellcheck .ci/run $(filter-out %.py %/__pycache__,$(wildcard scripts/*))
	PATH="$$PATH:$(TARGET)/actionlint/bin" actionlint .github/workflows/*.yml

# FLINT keeps a pool of integers for each thread, which valgrind calls possibly lost.
VALGRIND = valgrind --quiet --error-exitcode=1 --leak-check=full --show-leak-kinds=definite,indirect \
	--errors-for-leak-kinds=definite,indirect $(HDME) --threads 2
valgrind: package
	$(VALGRIND) siegel --level 3 --igusa 3,5,7 --prime 43 --derivatives >/dev/null
	$(VALGRIND) hilbert --disc 5 --level 2 --gundlach a,5 --modulus a^2+1 >/dev/null
	$(VALGRIND) isogenous --level 2 --curve x^6+1 --prime 7 --modulus a^2+1 >/dev/null
	$(VALGRIND) class --curve "[[0,1,3,6,3,1],[0,1]]" >/dev/null
	$(VALGRIND) isogeny --level 2 --curve "(x^2+1)(x^2+2)(x^2+7)" --prime 103 >/dev/null
	$(VALGRIND) periods --curve x^5-x --big >/dev/null

# What is released goes to target/dist.
wheel: environment-wheel
	@scripts/dependencies release
	PATH="$(PYTHON)/wheel/bin:$$PATH" scripts/release wheel "$(TARGET)"

binary:
	@scripts/dependencies release
	scripts/release binary "$(TARGET)"

sources: environment-wheel
	PATH="$(PYTHON)/wheel/bin:$$PATH" scripts/release sources "$(TARGET)"

# The C library runs parts of FLINT that hdme does not, so it gets a FLINT with every module optimised.
WHOLE_FLINT = $(TARGET)/whole-flint
flint-prefix:
	@scripts/dependencies build >&2
	@HDME_FLINT_WHOLE=1 HDME_FLINT_CACHE="$(WHOLE_FLINT)/cache" $(CARGO) build --release --locked \
		--package flint-sys-local --target-dir "$(WHOLE_FLINT)"
	@ls -dt "$(WHOLE_FLINT)"/cache/* | head -n 1

# HDME_EQUATIONS and HDME_SEARCHES name built copies of the C library; docs/performance.md has the details.
bench: package
	FLINT_PREFIX="$(or $(FLINT_PREFIX),$(if $(HDME_EQUATIONS)$(HDME_SEARCHES),$$(make -s flint-prefix)))" \
		HDME_BINARY=$(HDME) $(BENCH) compare -- $(CASES) $(if $(SLOW),--slow)

bench-stages: package
	$(BENCH) stages -- $(CASES)

bench-jobs: package
	$(BENCH) jobs -- $(if $(SLOW),--slow)

bench-python: package environment-test
	$(TOOLS) hdme-python/benches/overhead.py $(BENCH) call --quiet

vendor: environment-test
	rm -rf .cargo/vendor.toml vendor/crates vendor/wheels
	"$(PYTHON)/test/bin/pip" download --quiet --dest vendor/wheels/test -r hdme-python/requirements/test.txt
	cargo vendor --locked vendor/crates >vendor/config.toml
	mv vendor/config.toml .cargo/vendor.toml

fuzz:
	cargo +nightly fuzz run --release parsers -- -dict=fuzz/parsers.dict -max_len=200 -timeout=20 -max_total_time=$(or $(SECONDS_TO_FUZZ),300)

check-installation: environment-wheel
	@scripts/dependencies build
	PATH="$$PATH:$(PYTHON)/wheel/bin" scripts/check-installation

# The library's tests on the FLINT that pkg-config finds.
check-system-flint:
	@scripts/dependencies test
	LD_LIBRARY_PATH="$$(pkg-config --variable=libdir flint)" $(CARGO) test --release --locked \
		--package hdme-tests --features hdme/system-flint --test library --target-dir "$(TARGET)/system-flint"
