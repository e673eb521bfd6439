//! The processors that FLINT is compiled for.
//!
//! Left to itself, FLINT guesses `-march` from the CPU model, and silently drops `fft_small`, its vectorised
//! multiplication, when the compiler is older than the CPU. Every supported compiler knows x86-64-v3, which keeps it.
//! FLINT also takes its assembly, which needs ADX, from the CPU that builds it, whatever the flags say.

use std::path::Path;
use std::process::Command;
use std::{env, fs};

use crate::commands::{Outcome, output_of, variable};

/// The extensions of x86-64 that a compiler may use on FLINT's code, as Rust and the preprocessor name them.
const EXTENSIONS: [&str; 8] = ["avx", "avx2", "fma", "bmi2", "adx", "avx512f", "avx512dq", "avx512vl"];

/// What FLINT's configure script is told of the processor.
#[derive(Default)]
pub struct Processor {
    /// The compiler's name for the instruction set.
    pub instruction_set: Option<&'static str>,
    /// FLINT's name for the model, which chooses its assembly and its thresholds. `None` is the building machine's.
    pub model: Option<&'static str>,
}

fn host_has_x86_64_v3() -> bool {
    #[cfg(target_arch = "x86_64")]
    return is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma") && is_x86_feature_detected!("bmi2");
    #[cfg(not(target_arch = "x86_64"))]
    false
}

impl Processor {
    /// The one that `HDME_CPU` names, or else that of this machine. A `-march` among the user's flags stays.
    pub fn chosen(user_flags: &str) -> Outcome<Self> {
        let named = |instruction_set, model| Ok(Self { instruction_set: Some(instruction_set), model: Some(model) });
        let is_x86_64 = env::var("CARGO_CFG_TARGET_ARCH")? == "x86_64";

        match variable("HDME_CPU").as_deref() {
            None if is_x86_64 && host_has_x86_64_v3() && !user_flags.contains("-march=") => {
                Ok(Self { instruction_set: Some("x86-64-v3"), model: None })
            }
            None => Ok(Self::default()),
            Some("x86-64") if is_x86_64 => named("x86-64", "x86_64"),
            Some("x86-64-v3") if is_x86_64 => named("x86-64-v3", "haswell"),
            Some("x86-64-v3-adx") if is_x86_64 => named("x86-64-v3", "skylake"),
            Some("armv8-a") if !is_x86_64 => named("armv8-a", "aarch64"),
            Some(other) => {
                let known = if is_x86_64 { "x86-64, x86-64-v3 or x86-64-v3-adx" } else { "armv8-a" };
                Err(format!("HDME_CPU must be {known} on this kind of machine, not {other}").into())
            }
        }
    }
}

/// The extensions that the compiler's flags allowed in an installed FLINT, and those that its assembly needs.
pub fn instructions_used(prefix: &Path) -> Outcome<Vec<&'static str>> {
    let makefile = fs::read_to_string(prefix.join("flint/Makefile"))?;
    let flags = makefile.lines().find_map(|line| line.strip_prefix("_CFLAGS:=")).unwrap_or_default();
    let mut compiler = Command::new(cc::Build::new().get_compiler().path());
    compiler.args(flags.split_whitespace().filter(|flag| flag.starts_with("-m")));
    let macros = output_of(compiler.args(["-dM", "-E", "-xc", "/dev/null"]))?;

    let configuration = fs::read_to_string(prefix.join("include/flint/flint-config.h"))?;
    if host_has_x86_64_v3() && !configuration.contains("#define FLINT_HAVE_FFT_SMALL") {
        println!("cargo::warning=FLINT lacks fft_small; for full speed, build with HDME_CPU=x86-64-v3-adx");
    }

    let has_assembly = configuration.contains("#define FLINT_HAVE_ASSEMBLY_x86_64_adx");
    let is_used = |name: &&str| {
        macros.contains(&format!("#define __{}__ ", name.to_uppercase()))
            || (has_assembly && ["bmi2", "adx"].contains(name))
    };
    Ok(EXTENSIONS.into_iter().filter(is_used).collect())
}
