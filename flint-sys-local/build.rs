//! Compiles the C shim against FLINT's headers, records the instructions that FLINT uses, and warns when it lacks
//! `fft_small` on a CPU that has AVX2.

use std::{env, fs, io::Write, path::PathBuf};

fn host_has_avx2() -> bool {
    #[cfg(target_arch = "x86_64")]
    return std::arch::is_x86_feature_detected!("avx2") && env::var("HOST") == env::var("TARGET");
    #[cfg(not(target_arch = "x86_64"))]
    false
}

/// Cargo hides the warnings of crates that it has downloaded, so from those the line goes to the terminal itself.
fn warn(line: &str) {
    println!("cargo::warning={line}");
    let home = env::var_os("CARGO_HOME").map(PathBuf::from);
    if home.zip(env::current_dir().ok()).is_some_and(|(home, here)| here.starts_with(home)) {
        // Without a terminal, `hdme --version` still tells.
        let _ = fs::OpenOptions::new().write(true).open("/dev/tty").and_then(|mut tty| writeln!(tty, "\n{line}"));
    }
}

/// FLINT calls internals of the GMP that it was configured with. `rug` brings a static GMP without some of them, which
/// `-lgmp` finds first, so the system's is also linked by its file name.
fn link_system_gmp(build: &cc::Build) {
    let found = build.get_compiler().to_command().arg("-print-file-name=libgmp.so").output();
    if found.is_ok_and(|output| output.stdout.starts_with(b"/")) {
        println!("cargo::rustc-link-lib=dylib:+verbatim=libgmp.so");
    }
}

/// The extensions of x86-64 that a compiler may use on FLINT's code, as Rust and the preprocessor name them.
const EXTENSIONS: [&str; 8] = ["avx", "avx2", "fma", "bmi2", "adx", "avx512f", "avx512dq", "avx512vl"];

/// The extensions that FLINT's compiler flags allow, and those that its assembly needs.
fn instructions_used(build: &cc::Build, configuration: &str, makefile: &str) -> Vec<&'static str> {
    let flags = makefile.lines().find_map(|line| line.strip_prefix("_CFLAGS:=")).unwrap_or_default();
    let mut compiler = std::process::Command::new(build.get_compiler().path());
    compiler.args(flags.split_whitespace().filter(|flag| flag.starts_with("-m"))).args([
        "-dM",
        "-E",
        "-xc",
        "/dev/null",
    ]);
    let macros =
        compiler.output().map(|output| String::from_utf8_lossy(&output.stdout).into_owned()).unwrap_or_default();

    let has_assembly = configuration.contains("#define FLINT_HAVE_ASSEMBLY_x86_64_adx");
    let is_used = |name: &&str| {
        macros.contains(&format!("#define __{}__ ", name.to_uppercase()))
            || (has_assembly && ["bmi2", "adx"].contains(name))
    };
    EXTENSIONS.into_iter().filter(is_used).collect()
}

fn main() {
    println!("cargo::rerun-if-changed=src");
    let (mut build, mut instructions) = (cc::Build::new(), Vec::new());
    if let Some(include) = env::var_os("DEP_FLINT_INCLUDE_DIR").map(PathBuf::from) {
        let configuration = fs::read_to_string(include.join("flint/flint-config.h")).unwrap_or_default();
        if host_has_avx2() && !configuration.contains("#define FLINT_HAVE_FFT_SMALL") {
            warn(
                "hdme: FLINT lacks fft_small; for full speed, build again from clean with CFLAGS=\"-O3 -march=x86-64-v3\"",
            );
        }
        let makefile = fs::read_to_string(include.join("../flint/Makefile")).unwrap_or_default();
        instructions = instructions_used(&build, &configuration, &makefile);
        build.include(include);
    }
    println!("cargo::rustc-env=FLINT_INSTRUCTIONS={}", instructions.join(" "));

    link_system_gmp(&build);
    build.files(["src/shim.c", "src/exhaustion.c"]).warnings(false).compile("hdme_shim");
}
