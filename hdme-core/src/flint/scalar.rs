//! Exact elements of the field of a context.

use super::calls::{enter_thread, query, sys};
use super::context::{HasContext, Kind, generic, total};
use super::integer::{Integer, integer};
use super::rational::{Rational, rational};

/// An element, with the handle that keeps its context alive. An operation on different fields panics.
pub(crate) struct Scalar<F: HasContext> {
    raw: sys::gr_ptr,
    field: F,
}

// SAFETY: the element owns its memory, and FLINT may free it on any thread.
unsafe impl<F: HasContext> Send for Scalar<F> {}
// SAFETY: FLINT never writes through a const argument.
unsafe impl<F: HasContext> Sync for Scalar<F> {}

impl<F: HasContext> Scalar<F> {
    pub(crate) fn zero(field: &F) -> Self {
        enter_thread();
        // SAFETY: the context is initialised, and the element keeps it alive.
        Self { raw: unsafe { sys::gr_heap_init(field.context().raw()) }, field: field.clone() }
    }

    pub(crate) fn from_integer(field: &F, n: &Integer) -> Self {
        total!(Self::zero(field), gr_set_fmpz(&n.0))
    }

    /// The image of a rational, or `None` if the characteristic divides its denominator.
    pub(crate) fn from_rational(field: &F, x: &Rational) -> Option<Self> {
        match field.context().kind {
            Kind::Rationals | Kind::NumberField => generic!(Self::zero(field), gr_set_fmpq(x.raw())),
            _ if x.denominator().is_one() => Some(Self::from_integer(field, x.numerator())),
            _ => Some(
                Self::from_integer(field, x.denominator())
                    .reciprocal()?
                    .product(&Self::from_integer(field, x.numerator())),
            ),
        }
    }

    /// The class of a in an extension.
    pub(crate) fn generator(field: &F) -> Option<Self> {
        match field.context().kind {
            Kind::Rationals | Kind::PrimeField => None,
            Kind::NumberField | Kind::FiniteField => generic!(Self::zero(field), gr_gen()),
        }
    }

    pub(crate) fn field(&self) -> &F {
        &self.field
    }

    /// The coefficient of aⁱ, for i below the degree. Over F_p it is an integer in [0, p).
    pub(crate) fn coordinate(&self, i: usize) -> Rational {
        let (context, i) = (self.field.context(), i as i64);
        match context.kind {
            Kind::Rationals => rational!(fmpq_set(self.raw.cast())),
            Kind::NumberField => rational!(hdme_number_field_coordinate(self.raw, i, context.raw())),
            Kind::PrimeField => integer!(gr_get_fmpz(self.raw, context.raw())).into(),
            Kind::FiniteField => integer!(fmpz_poly_get_coeff_fmpz(self.raw.cast(), i)).into(),
        }
    }

    pub(crate) fn is_zero(&self) -> bool {
        query!(gr_is_zero(self.raw, self.field.context().raw())) == sys::truth_t_T_TRUE
    }

    pub(crate) fn sum(&self, other: &Self) -> Self {
        total!(Self::zero(&self.field), gr_add(self.raw, other.raw_in(&self.field)))
    }

    pub(crate) fn difference(&self, other: &Self) -> Self {
        total!(Self::zero(&self.field), gr_sub(self.raw, other.raw_in(&self.field)))
    }

    pub(crate) fn product(&self, other: &Self) -> Self {
        total!(Self::zero(&self.field), gr_mul(self.raw, other.raw_in(&self.field)))
    }

    pub(crate) fn multiple(&self, k: i64) -> Self {
        total!(Self::zero(&self.field), gr_mul_si(self.raw, k))
    }

    /// The integer `k`, in the same field.
    pub(crate) fn constant(&self, k: i64) -> Self {
        total!(Self::zero(&self.field), gr_set_si(k))
    }

    /// The inverse, or `None` for zero.
    pub(crate) fn reciprocal(&self) -> Option<Self> {
        if self.is_zero() { None } else { generic!(Self::zero(&self.field), gr_inv(self.raw)) }
    }

    /// A square root in a finite field, if there is one.
    pub(crate) fn sqrt(&self) -> Option<Self> {
        let context = self.field.context();
        if context.kind != Kind::PrimeField {
            return generic!(Self::zero(&self.field), gr_sqrt(self.raw));
        }

        let (residue, mut root) = (self.coordinate(0), Integer::from(0));
        // SAFETY: all three are initialised, and the modulus is a prime.
        let is_square = unsafe { sys::fmpz_sqrtmod(&mut root.0, &residue.numerator().0, &context.prime.0) } != 0;
        is_square.then(|| Self::from_integer(&self.field, &root))
    }

    /// A copy of an element that FLINT holds.
    ///
    /// # Safety
    /// `raw` must point to an initialised element of `field`.
    pub(super) unsafe fn copied(field: &F, raw: sys::gr_srcptr) -> Self {
        total!(Self::zero(field), gr_set(raw))
    }

    /// The pointer, after checking that it belongs to `field`.
    pub(super) fn raw_in(&self, field: &F) -> sys::gr_srcptr {
        assert!(self.field.same_arithmetic(field), "the operands lie in different fields");
        self.raw
    }

    pub(super) fn raw_mut(&mut self) -> sys::gr_ptr {
        self.raw
    }
}

impl<F: HasContext> Clone for Scalar<F> {
    fn clone(&self) -> Self {
        total!(Self::zero(&self.field), gr_set(self.raw))
    }
}

impl<F: HasContext> Drop for Scalar<F> {
    fn drop(&mut self) {
        // SAFETY: the element was allocated in this context, and is not used again.
        unsafe { sys::gr_heap_clear(self.raw, self.field.context().raw()) }
    }
}

impl<F: HasContext> PartialEq for Scalar<F> {
    fn eq(&self, other: &Self) -> bool {
        self.field.same_arithmetic(&other.field)
            && query!(gr_equal(self.raw, other.raw, self.field.context().raw())) == sys::truth_t_T_TRUE
    }
}

impl<F: HasContext> Eq for Scalar<F> {}
