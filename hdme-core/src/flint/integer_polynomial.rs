//! Polynomials over Z: products, factors and complex roots.

use super::ball_vector::Balls;
use super::calls::{initialised, query, sys};
use super::complex::Complex;
use super::integer::{Integer, integer};
use super::rational::Rational;
use crate::run::Precision;

/// A polynomial over Z.
pub(crate) struct IntegerPolynomial(pub(super) sys::fmpz_poly_struct);

// SAFETY: the polynomial owns its coefficients, and FLINT may free them on any thread.
unsafe impl Send for IntegerPolynomial {}
// SAFETY: FLINT never writes through a const argument.
unsafe impl Sync for IntegerPolynomial {}

impl IntegerPolynomial {
    pub(crate) fn new(coefficients: &[Integer]) -> Self {
        // SAFETY: fmpz_poly_init initialises the struct.
        let mut out = Self(unsafe { initialised(|p| sys::fmpz_poly_init(p)) });
        for (i, coefficient) in coefficients.iter().enumerate() {
            // SAFETY: both are initialised, and FLINT grows the polynomial.
            unsafe { sys::fmpz_poly_set_coeff_fmpz(&mut out.0, i as i64, &coefficient.0) };
        }
        out
    }

    /// The primitive multiple, with a positive leading coefficient, of a polynomial over Q.
    pub(crate) fn primitive(coefficients: &[Rational]) -> Self {
        let common = Rational::from(coefficients.iter().fold(Integer::from(1), |d, c| d.lcm(c.denominator())));
        let cleared =
            Self::new(&coefficients.iter().map(|c| c.product(&common).numerator().clone()).collect::<Vec<_>>());
        let mut out = Self::new(&[]);
        // SAFETY: both are initialised.
        unsafe { sys::fmpz_poly_primitive_part(&mut out.0, &cleared.0) };
        out
    }

    /// The ascending coefficients.
    pub(crate) fn coefficients(&self) -> Vec<Integer> {
        (0..self.0.length).map(|i| integer!(fmpz_poly_get_coeff_fmpz(&self.0, i))).collect()
    }

    /// The irreducible factors of positive degree, with their multiplicities.
    pub(crate) fn factors(&self) -> Vec<(Self, usize)> {
        // SAFETY: the factorisation is initialised, read within its length, and cleared once.
        unsafe {
            let mut factors = initialised(|f| sys::fmpz_poly_factor_init(f));
            sys::fmpz_poly_factor(&mut factors, &self.0);
            let copy = |i| {
                let mut factor = Self::new(&[]);
                sys::fmpz_poly_set(&mut factor.0, factors.p.add(i));
                (factor, *factors.exp.add(i) as usize)
            };
            let found = (0..factors.num as usize).map(copy).collect();
            sys::fmpz_poly_factor_clear(&mut factors);
            found
        }
    }

    /// The coefficients of the product whose degrees are in `range`.
    pub(crate) fn product_between(&self, other: &Self, range: std::ops::Range<usize>) -> Vec<Integer> {
        let mut product = Self::new(&[]);
        // SAFETY: all three are initialised, and the output is a new value.
        unsafe { sys::fmpz_poly_mullow(&mut product.0, &self.0, &other.0, range.end as i64) };
        range.map(|i| integer!(fmpz_poly_get_coeff_fmpz(&product.0, i as i64))).collect()
    }

    /// Whether a monic polynomial of positive degree is irreducible modulo a prime.
    pub(crate) fn is_irreducible_modulo(&self, prime: &Integer) -> bool {
        query!(hdme_is_irreducible_modulo(&self.0, &prime.0)) != 0
    }

    /// An irreducible factor of least degree modulo a prime, where the polynomial has positive degree.
    pub(crate) fn least_factor_modulo(&self, prime: &Integer) -> Self {
        let mut factor = Self::new(&[]);
        // SAFETY: all three are initialised, and the polynomial has a factor modulo the prime.
        unsafe { sys::hdme_least_factor_modulo(&mut factor.0, &self.0, &prime.0) };
        factor
    }

    /// Disjoint balls around the roots of a squarefree polynomial, in no promised order. A real root has the
    /// imaginary part 0 exactly, and the ball of any other one avoids the real line.
    pub(crate) fn complex_roots(&self, precision: Precision) -> Vec<Complex> {
        // SAFETY: the polynomial is initialised.
        assert!(unsafe { sys::fmpz_poly_is_squarefree(&self.0) } != 0, "FLINT never returns on a repeated root");
        let roots = Balls::zeros((self.0.length - 1).max(0) as usize);
        // SAFETY: the polynomial is squarefree, and there is room for all of its roots.
        unsafe { sys::arb_fmpz_poly_complex_roots(roots.start, &self.0, 0, precision) };
        roots.to_vec(precision)
    }
}

impl Drop for IntegerPolynomial {
    fn drop(&mut self) {
        // SAFETY: the polynomial is initialised, and is not used again.
        unsafe { sys::fmpz_poly_clear(&mut self.0) }
    }
}
