//! How FLINT was built.

use super::calls::sys;
use crate::refuse;
use crate::run::{Result, check_products};

/// The version of FLINT that is linked.
pub fn version() -> String {
    // SAFETY: the shim returns a static, NUL-terminated string.
    unsafe { std::ffi::CStr::from_ptr(sys::hdme_flint_version()) }.to_string_lossy().into_owned()
}

/// Whether FLINT was built with `fft_small`, its vectorised multiplication.
pub fn has_fft_small() -> bool {
    sys::hdme_has_fft_small() != 0
}

/// Checks that this processor has the instructions that FLINT was compiled to use.
///
/// Without them the first computation dies of an illegal instruction, so a program that is built on one machine and
/// run on another should call this first. It also checks that a system FLINT multiplies polynomials rightly.
pub fn check_processor() -> Result<()> {
    let missing = sys::missing_instructions();
    if !missing.is_empty() {
        refuse!(
            Limit,
            "this build needs a processor with {}; build it on this machine, or with HDME_CPU=x86-64 for any",
            missing.join(", ")
        );
    }
    check_products()
}
