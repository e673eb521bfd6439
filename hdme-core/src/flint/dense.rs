//! Polynomials over the field of a context.

use super::calls::{initialised, query, sys};
use super::context::{HasContext, Kind, generic, total};
use super::scalar::Scalar;

/// Over a number field, a product with a factor no longer than this is faster term by term.
const SHORT_FACTOR: usize = 3;
/// Greatest common divisors go by halves above the first length, down to the second. These are FLINT's own for F_q.
const HALF_GCD_LENGTH: i64 = 90;
const HALF_GCD_BASE: i64 = 30;

/// A polynomial in one variable, with all its coefficients stored. An operation on different fields panics.
pub(crate) struct Dense<F: HasContext> {
    raw: sys::gr_poly_struct,
    field: F,
}

// SAFETY: the polynomial owns its coefficients, and FLINT may free them on any thread.
unsafe impl<F: HasContext> Send for Dense<F> {}
// SAFETY: FLINT never writes through a const argument.
unsafe impl<F: HasContext> Sync for Dense<F> {}

impl<F: HasContext> Dense<F> {
    pub(crate) fn zero(field: &F) -> Self {
        // SAFETY: gr_poly_init initialises the struct, and the polynomial keeps the context alive.
        Self { raw: unsafe { initialised(|p| sys::gr_poly_init(p, field.context().raw())) }, field: field.clone() }
    }

    /// The polynomial with these ascending coefficients, all in `field`.
    pub(crate) fn new(field: &F, coefficients: &[&Scalar<F>]) -> Self {
        let terms = coefficients.iter().enumerate().rev();
        terms.fold(Self::zero(field), |out, (i, c)| total!(out, gr_poly_set_coeff_scalar(i as i64, c.raw_in(field))))
    }

    /// The field of the coefficients.
    pub(crate) fn field(&self) -> &F {
        &self.field
    }

    /// The coefficient of Xⁱ, which is zero beyond the degree.
    pub(crate) fn coefficient(&self, i: usize) -> Scalar<F> {
        total!(Scalar::zero(&self.field), gr_poly_get_coeff_scalar(&self.raw, i.min(self.length()) as i64))
    }

    /// The derivative in X.
    pub(crate) fn derivative(&self) -> Self {
        total!(self.blank(), gr_poly_derivative(&self.raw))
    }

    pub(crate) fn length(&self) -> usize {
        self.raw.length as usize
    }

    pub(crate) fn at(&self, x: &Scalar<F>) -> Scalar<F> {
        total!(Scalar::zero(&self.field), gr_poly_evaluate(&self.raw, x.raw_in(&self.field)))
    }

    pub(crate) fn times_scalar(&self, x: &Scalar<F>) -> Self {
        total!(self.blank(), gr_poly_mul_scalar(&self.raw, x.raw_in(&self.field)))
    }

    /// The product modulo X^length.
    pub(crate) fn times_low(&self, other: &Self, length: usize) -> Self {
        let (other, is_long) = (other.raw_in(&self.field), self.length().min(other.length()) > SHORT_FACTOR);
        if is_long && self.field.context().kind == Kind::NumberField {
            return total!(self.blank(), hdme_number_field_mullow(&self.raw, other, length as i64));
        }
        total!(self.blank(), gr_poly_mullow(&self.raw, other, length as i64))
    }

    /// The remainder modulo X^length.
    pub(crate) fn low(&self, length: usize) -> Self {
        total!(self.blank(), gr_poly_truncate(&self.raw, length as i64))
    }

    /// The first `length` coefficients, backwards.
    pub(crate) fn reversed(&self, length: usize) -> Self {
        total!(self.blank(), gr_poly_reverse(&self.raw, length as i64))
    }

    /// The polynomial at X + shift.
    pub(crate) fn translated(&self, shift: &Scalar<F>) -> Self {
        total!(self.blank(), gr_poly_taylor_shift(&self.raw, shift.raw_in(&self.field)))
    }

    /// The exponential modulo X^length of a series without constant term, unless the characteristic is too small.
    pub(crate) fn exp_series(&self, length: usize) -> Option<Self> {
        generic!(self.blank(), gr_poly_exp_series(&self.raw, length as i64))
    }

    /// The inverse modulo X^length, if the constant term is not zero.
    pub(crate) fn inverse_series(&self, length: usize) -> Option<Self> {
        generic!(self.blank(), gr_poly_inv_series(&self.raw, length as i64))
    }

    /// The inverse of a square root modulo X^length, for the constant term 1, unless the characteristic is too small.
    pub(crate) fn inverse_root_series(&self, length: usize) -> Option<Self> {
        generic!(self.blank(), gr_poly_rsqrt_series(&self.raw, length as i64))
    }

    /// The integral from 0, unless the characteristic is too small.
    pub(crate) fn integral(&self) -> Option<Self> {
        generic!(self.blank(), gr_poly_integral(&self.raw))
    }

    /// The quotient and remainder, or `None` for the divisor zero.
    pub(crate) fn divide_by(&self, divisor: &Self) -> Option<(Self, Self)> {
        let mut remainder = self.blank();
        let quotient =
            generic!(self.blank(), gr_poly_divrem(&mut remainder.raw, &self.raw, divisor.raw_in(&self.field)));
        Some((quotient?, remainder))
    }

    /// Over an extension of F_p, FLINT takes the quadratic algorithm unless it is told otherwise.
    fn suits_half_gcd(&self, other: &Self) -> bool {
        self.field.context().kind == Kind::FiniteField && self.raw.length.min(other.raw.length) > HALF_GCD_LENGTH
    }

    /// The monic greatest common divisor.
    pub(crate) fn gcd(&self, other: &Self) -> Self {
        if self.suits_half_gcd(other) {
            return total!(
                self.blank(),
                gr_poly_gcd_hgcd(&self.raw, other.raw_in(&self.field), HALF_GCD_BASE, HALF_GCD_LENGTH)
            );
        }
        total!(self.blank(), gr_poly_gcd(&self.raw, other.raw_in(&self.field)))
    }

    /// The monic greatest common divisor, and the multiples of this and of the other polynomial whose sum it is.
    pub(crate) fn extended_gcd(&self, other: &Self) -> [Self; 3] {
        let (mut u, mut v) = (self.blank(), self.blank());
        let theirs = other.raw_in(&self.field);
        let gcd = if self.suits_half_gcd(other) {
            total!(
                self.blank(),
                gr_poly_xgcd_hgcd(&mut u.raw, &mut v.raw, &self.raw, theirs, HALF_GCD_BASE, HALF_GCD_LENGTH)
            )
        } else {
            total!(self.blank(), gr_poly_xgcd(&mut u.raw, &mut v.raw, &self.raw, theirs))
        };
        [gcd, u, v]
    }

    pub(crate) fn resultant(&self, other: &Self) -> Scalar<F> {
        total!(Scalar::zero(&self.field), gr_poly_resultant(&self.raw, other.raw_in(&self.field)))
    }

    /// Σ of the products of coefficients of the same degree.
    pub(crate) fn pair_with(&self, other: &Self) -> Scalar<F> {
        let length = self.raw.length.min(other.raw.length);
        // SAFETY: the pointer has just been checked, and is to an initialised polynomial.
        let theirs = unsafe { (*other.raw_in(&self.field)).coeffs };
        total!(Scalar::zero(&self.field), _gr_vec_dot(std::ptr::null(), 0, self.raw.coeffs, theirs, length))
    }

    /// The roots and their multiplicities, of a nonzero polynomial over Q or a finite field.
    pub(crate) fn roots(&self) -> Option<Vec<(Scalar<F>, usize)>> {
        let (context, own) = (self.field.context().raw(), self.field.context());
        let mut counts = vec![0; self.length()];
        // SAFETY: the vector is initialised, read within its length, and cleared once. There is a count for each root.
        unsafe {
            let mut roots = initialised(|v| sys::gr_vec_init(v, 0, context));
            let solved = match own.kind {
                _ if self.length() == 0 => false,
                Kind::PrimeField => {
                    sys::hdme_roots_modulo(&mut roots, counts.as_mut_ptr(), &self.raw, &own.prime.0, context) == 0
                }
                _ => sys::hdme_roots(&mut roots, counts.as_mut_ptr(), &self.raw, context) == 0,
            };
            let length = if solved { roots.length } else { 0 };
            let mut root = |i: i64| {
                let root = Scalar::copied(&self.field, sys::gr_vec_entry_ptr(&mut roots, i, context));
                (root, counts[i as usize] as usize)
            };
            let found = (0..length).map(&mut root).collect();
            sys::gr_vec_clear(&mut roots, context);
            solved.then_some(found)
        }
    }

    fn blank(&self) -> Self {
        Self::zero(&self.field)
    }

    /// The pointer, after checking that it belongs to `field`.
    fn raw_in(&self, field: &F) -> *const sys::gr_poly_struct {
        assert!(self.field.same_arithmetic(field), "the operands lie in different fields");
        &self.raw
    }

    pub(super) fn raw_mut(&mut self) -> *mut sys::gr_poly_struct {
        &mut self.raw
    }

    pub(crate) fn sum(&self, other: &Self) -> Self {
        total!(self.blank(), gr_poly_add(&self.raw, other.raw_in(&self.field)))
    }

    pub(crate) fn difference(&self, other: &Self) -> Self {
        total!(self.blank(), gr_poly_sub(&self.raw, other.raw_in(&self.field)))
    }

    /// The integer `k`, over the same field.
    pub(crate) fn constant(&self, k: i64) -> Self {
        total!(self.blank(), gr_poly_set_si(k))
    }
}

impl<F: HasContext> Clone for Dense<F> {
    fn clone(&self) -> Self {
        total!(self.blank(), gr_poly_set(&self.raw))
    }
}

impl<F: HasContext> Drop for Dense<F> {
    fn drop(&mut self) {
        // SAFETY: the polynomial was initialised in this context, and is not used again.
        unsafe { sys::gr_poly_clear(&mut self.raw, self.field.context().raw()) }
    }
}

impl<F: HasContext> PartialEq for Dense<F> {
    fn eq(&self, other: &Self) -> bool {
        self.field.same_arithmetic(&other.field)
            && query!(gr_poly_equal(&self.raw, &other.raw, self.field.context().raw())) == sys::truth_t_T_TRUE
    }
}

impl<F: HasContext> Eq for Dense<F> {}
