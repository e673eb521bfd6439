//! The guard against FLINT's wrong sign in products of polynomials.
//!
//! The FLINT that we compile is mended. With a system FLINT the mend is linked into the program, and the dynamic linker
//! prefers it. But it cannot if the library binds its own symbols, or if hdme is itself in a shared library.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::error::Result;
use crate::refuse;

/// Refuses all work with balls or in extension fields, unless the FLINT that runs has the mend.
pub(crate) fn check_products() -> Result<()> {
    // This is no lock, which a child process could inherit.
    static IS_MENDED: AtomicBool = AtomicBool::new(false);

    if !IS_MENDED.load(Relaxed) && flint_sys_local::hdme_products_are_mended() == 0 {
        refuse!(
            Limit,
            "the system's FLINT gives a wrong sign in some products of polynomials, and the mend cannot be linked before it; update FLINT, or build without the feature system-flint"
        );
    }
    IS_MENDED.store(true, Relaxed);
    Ok(())
}
