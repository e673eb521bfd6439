//! Polynomials modulo a prime of one word. They are several times as fast as those over a generic field.

use super::calls::{initialised, query, sys};

/// A polynomial over F_p, for a prime p < 2⁶⁴. The operands of one operation have the same p.
pub(crate) struct WordPolynomial(sys::nmod_poly_struct);

// SAFETY: the polynomial owns its coefficients, and FLINT may free them on any thread.
unsafe impl Send for WordPolynomial {}
// SAFETY: FLINT never writes through a const argument.
unsafe impl Sync for WordPolynomial {}

impl WordPolynomial {
    /// The polynomial with these ascending coefficients, reduced modulo a prime.
    pub(crate) fn new(prime: u64, coefficients: &[u64]) -> Self {
        assert!(prime > 1, "FLINT aborts on the modulus 0");
        // SAFETY: nmod_poly_init initialises the struct.
        let mut out = Self(unsafe { initialised(|p| sys::nmod_poly_init(p, prime)) });
        for (i, &coefficient) in coefficients.iter().enumerate().rev() {
            // SAFETY: the polynomial is initialised, and FLINT grows it and reduces the coefficient.
            unsafe { sys::nmod_poly_set_coeff_ui(&mut out.0, i as i64, coefficient) };
        }
        out
    }

    /// Conway's polynomial, if Lübeck's table has it.
    pub(crate) fn conway(prime: u64, degree: usize) -> Option<Self> {
        let mut coefficients = vec![0; degree + 1];
        // SAFETY: there is room for all coefficients, and FLINT only looks the prime and the degree up.
        let is_known =
            degree > 0 && unsafe { sys::_nmod_poly_conway(coefficients.as_mut_ptr(), prime, degree as i64) } != 0;
        is_known.then(|| Self::new(prime, &coefficients))
    }

    pub(crate) fn prime(&self) -> u64 {
        self.0.mod_.n
    }

    /// The ascending coefficients.
    pub(crate) fn coefficients(&self) -> &[u64] {
        match self.0.length {
            0 => &[],
            // SAFETY: so many coefficients are initialised, and they live as long as the polynomial is borrowed.
            length => unsafe { std::slice::from_raw_parts(self.0.coeffs, length as usize) },
        }
    }

    /// The result of a FLINT function of this polynomial and another.
    fn with(
        &self,
        other: &Self,
        function: unsafe extern "C" fn(
            *mut sys::nmod_poly_struct,
            *const sys::nmod_poly_struct,
            *const sys::nmod_poly_struct,
        ),
    ) -> Self {
        let mut out = Self::new(self.prime(), &[]);
        // SAFETY: all three are initialised, the output is a new value, and each function takes any two polynomials.
        unsafe { function(&mut out.0, &self.0, &other.0) };
        out
    }

    pub(crate) fn product(&self, other: &Self) -> Self {
        self.with(other, sys::nmod_poly_mul)
    }

    pub(crate) fn difference(&self, other: &Self) -> Self {
        self.with(other, sys::nmod_poly_sub)
    }

    /// The monic greatest common divisor.
    pub(crate) fn gcd(&self, other: &Self) -> Self {
        self.with(other, sys::nmod_poly_gcd)
    }

    pub(crate) fn resultant(&self, other: &Self) -> u64 {
        query!(nmod_poly_resultant(&self.0, &other.0))
    }

    /// f(X + shift). It takes only additions if the shift is 1.
    pub(crate) fn translated(&self, shift: u64) -> Self {
        let mut out = Self::new(self.prime(), &[]);
        // SAFETY: both are initialised, and the shift is reduced.
        unsafe { sys::nmod_poly_taylor_shift(&mut out.0, &self.0, shift % self.prime()) };
        out
    }

    /// The polynomial of least degree with these values at 0, 1, 2, …, if they are at most p.
    pub(crate) fn interpolating(prime: u64, values: &[u64]) -> Option<Self> {
        let (mut out, count) = (Self::new(prime, &[]), Some(values.len() as u64).filter(|&count| count <= prime)?);
        let (places, values): (Vec<u64>, Vec<u64>) = (0..count).zip(values.iter().map(|value| value % prime)).unzip();
        // SAFETY: both lists have this length and are reduced, and the places are distinct.
        unsafe { sys::nmod_poly_interpolate_nmod_vec_fast(&mut out.0, places.as_ptr(), values.as_ptr(), count as i64) };
        Some(out)
    }

    /// The distinct monic irreducible factors.
    pub(crate) fn factors(&self) -> Vec<Self> {
        // SAFETY: the factorisation is initialised, read within its length, and cleared once. FLINT takes constants too.
        unsafe {
            let mut factors = initialised(|f| sys::nmod_poly_factor_init(f));
            sys::nmod_poly_factor(&mut factors, &self.0);
            let copy = |i| {
                let mut factor = Self::new(self.prime(), &[]);
                sys::nmod_poly_set(&mut factor.0, factors.p.add(i));
                factor
            };
            let found = (0..factors.num as usize).map(copy).collect();
            sys::nmod_poly_factor_clear(&mut factors);
            found
        }
    }
}

impl Drop for WordPolynomial {
    fn drop(&mut self) {
        // SAFETY: the polynomial is initialised, and is not used again.
        unsafe { sys::nmod_poly_clear(&mut self.0) }
    }
}
