//! Vectors of complex balls, and the roots of a polynomial with such coefficients.

use super::ball::ball;
use super::calls::{enter_thread, sys};
use super::complex::Complex;
use crate::run::Precision;

/// A contiguous vector of complex balls, as FLINT takes them.
pub(super) struct Balls {
    pub(super) start: *mut sys::acb_struct,
    length: usize,
}

impl Balls {
    pub(super) fn zeros(length: usize) -> Self {
        enter_thread();
        // SAFETY: FLINT allocates and initialises this many balls, at least one.
        Self { start: unsafe { sys::_acb_vec_init(length.max(1) as i64) }, length }
    }

    fn new(entries: &[Complex]) -> Self {
        let out = Self::zeros(entries.len());
        for (i, entry) in entries.iter().enumerate() {
            // SAFETY: i is within the vector.
            unsafe { sys::acb_set(out.start.add(i), &entry.raw) };
        }
        out
    }

    pub(super) fn to_vec(&self, precision: Precision) -> Vec<Complex> {
        (0..self.length).map(|i| ball!(Complex, precision, acb_set(self.start.add(i)))).collect()
    }
}

impl Drop for Balls {
    fn drop(&mut self) {
        // SAFETY: this is the length that was allocated, and the vector is not used again.
        unsafe { sys::_acb_vec_clear(self.start, self.length.max(1) as i64) }
    }
}

/// Balls near the roots of a polynomial.
pub(crate) struct Approximations {
    pub(crate) roots: Vec<Complex>,
    /// Whether each ball is proven to hold exactly one root.
    pub(crate) are_isolated: bool,
}

/// Approximations to the roots of a polynomial, after at most `steps` Durand–Kerner steps from `initial`.
pub(crate) fn polynomial_roots(coefficients: &[Complex], initial: &[Complex], steps: i64) -> Approximations {
    let degree = initial.len();
    assert!(degree > 0 && coefficients.len() == degree + 1, "one starting point for each root");
    let precision = coefficients[degree].precision();
    if coefficients[degree].contains_zero() {
        return Approximations { roots: initial.to_vec(), are_isolated: false };
    }

    let (roots, polynomial, initial) = (Balls::zeros(degree), Balls::new(coefficients), Balls::new(initial));
    // SAFETY: the vectors have the lengths that the degree calls for, and the leading coefficient is not zero.
    let isolated = unsafe {
        sys::_acb_poly_find_roots(roots.start, polynomial.start, initial.start, degree as i64 + 1, steps, precision)
    };
    Approximations { roots: roots.to_vec(precision), are_isolated: isolated == degree as i64 }
}
