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

/// The C files that are compiled against FLINT's headers.
const SHIM_FILES: [&str; 3] = ["src/shim.c", "src/exhaustion.c", "src/products.c"];
/// With a system FLINT, one of them includes this.
const MEND_FILE: &str = "src/signed_residues.c";

/// FLINT calls internals of the GMP that it was configured with. `rug` brings a static GMP without some of them, which
/// `-lgmp` finds first, so the system's is also linked by its file name.
fn link_system_gmp(build: &cc::Build) {
    let found = build.get_compiler().to_command().arg("-print-file-name=libgmp.so").output();
    if found.is_ok_and(|output| output.stdout.starts_with(b"/")) {
        println!("cargo::rustc-link-lib=dylib:+verbatim=libgmp.so");
    }
}

/// Finds FLINT's source, and copies the bindings that come with it.
fn prepared_source(out: &Path) -> Outcome<Source> {
    let source = Source::find()?;
    if variable(hdme_flint_source::VARIABLE).is_some() {
        println!("cargo::rerun-if-changed={}", source.flint.display());
    }
    fs::write(out.join("bindings.rs"), fs::read(&source.bindings)?)?;
    Ok(source)
}

fn run() -> Outcome<()> {
    for file in SHIM_FILES.into_iter().chain([MEND_FILE]) {
        println!("cargo::rerun-if-changed={file}");
    }
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let mut shim = cc::Build::new();
    shim.files(SHIM_FILES).warnings(false);

    if cfg!(feature = "system-flint") {
        println!("cargo::rustc-env=FLINT_INSTRUCTIONS=");
        shim.define("HDME_SYSTEM_FLINT", None);
        shim.includes(env::var_os("DEP_FLINT_INCLUDE_DIR")).try_compile("hdme_shim")?;
        // The shim calls GMP itself, and pkg-config may name FLINT alone.
        println!("cargo::rustc-link-lib=gmp");
        return Ok(());
    }

    let source = prepared_source(&out)?;
    // Documentation needs the declarations alone, and docs.rs has no time to compile FLINT.
    if variable("DOCS_RS").is_some() {
        println!("cargo::rustc-env=FLINT_INSTRUCTIONS=");
        return Ok(());
    }

    let prefix = compile::install(&source.flint, &out)?;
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
