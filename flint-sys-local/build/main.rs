//! Compiles FLINT, or takes the system's, and compiles the C shim against its headers.

mod commands;
mod compile;
mod optimisation;
mod processor;
mod units;

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs};

use commands::{Outcome, variable};
use hdme_flint_source::Source;

/// FLINT calls internals of the GMP that it was configured with. `rug` brings a static GMP without some of them, which
/// `-lgmp` finds first, so the system's is also linked by its file name.
fn link_system_gmp(build: &cc::Build) {
    let found = build.get_compiler().to_command().arg("-print-file-name=libgmp.so").output();
    if found.is_ok_and(|output| output.stdout.starts_with(b"/")) {
        println!("cargo::rustc-link-lib=dylib:+verbatim=libgmp.so");
    }
}

/// Compiles FLINT, and gives the folder that it is installed in.
fn compile_flint(out: &Path) -> Outcome<PathBuf> {
    if variable(hdme_flint_source::VARIABLE).is_some() {
        println!("cargo::rerun-if-changed={}", Source::find()?.flint.display());
    }
    let source = Source::find()?;
    fs::write(out.join("bindings.rs"), fs::read(&source.bindings)?)?;
    compile::install(&source.flint, out)
}

fn run() -> Outcome<()> {
    println!("cargo::rerun-if-changed=src/shim.c");
    println!("cargo::rerun-if-changed=src/exhaustion.c");
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let mut shim = cc::Build::new();
    shim.files(["src/shim.c", "src/exhaustion.c"]).warnings(false);

    if cfg!(feature = "system-flint") {
        println!("cargo::rustc-env=FLINT_INSTRUCTIONS=");
        shim.includes(env::var_os("DEP_FLINT_INCLUDE_DIR")).try_compile("hdme_shim")?;
        // The shim calls GMP itself, and pkg-config may name FLINT alone.
        println!("cargo::rustc-link-lib=gmp");
        return Ok(());
    }

    let prefix = compile_flint(&out)?;
    println!("cargo::rustc-env=FLINT_INSTRUCTIONS={}", processor::instructions_used(&prefix)?.join(" "));
    shim.include(prefix.join("include")).includes(env::var_os("DEP_GMP_INCLUDE_DIR")).try_compile("hdme_shim")?;

    println!("cargo::rustc-link-search=native={}", prefix.join("lib").display());
    println!("cargo::rustc-link-lib=static=flint");
    if !cfg!(feature = "static-gmp") {
        println!("cargo::rustc-link-lib=mpfr");
        println!("cargo::rustc-link-lib=gmp");
        link_system_gmp(&shim);
    }
    Ok(())
}

fn main() -> ExitCode {
    let Err(error) = run() else { return ExitCode::SUCCESS };
    eprintln!("hdme could not build FLINT: {error}");
    ExitCode::FAILURE
}
