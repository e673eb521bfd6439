//! Whether the processor can run FLINT as it was built.

#[cfg(target_arch = "x86_64")]
fn is_present(extension: &str) -> bool {
    use std::arch::is_x86_feature_detected as has;
    match extension {
        "avx" => has!("avx"),
        "avx2" => has!("avx2"),
        "fma" => has!("fma"),
        "bmi2" => has!("bmi2"),
        "adx" => has!("adx") || is_under_valgrind(),
        "avx512f" => has!("avx512f"),
        "avx512dq" => has!("avx512dq"),
        "avx512vl" => has!("avx512vl"),
        _ => true,
    }
}

/// Valgrind runs the instructions of ADX, although the processor that it shows has none.
#[cfg(target_arch = "x86_64")]
fn is_under_valgrind() -> bool {
    std::env::var("LD_PRELOAD").is_ok_and(|libraries| libraries.contains("vgpreload"))
}

#[cfg(not(target_arch = "x86_64"))]
fn is_present(_: &str) -> bool {
    true
}

/// The extensions of the instruction set that FLINT uses, and this processor lacks.
pub fn missing_instructions() -> Vec<String> {
    let used = env!("FLINT_INSTRUCTIONS").split_whitespace();
    used.filter(|extension| !is_present(extension)).map(str::to_uppercase).collect()
}
