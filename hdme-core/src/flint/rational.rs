//! Rational numbers, in lowest terms.

use std::{cmp::Ordering, fmt};

use super::calls::{query, sys};
use super::integer::Integer;

/// A rational number in lowest terms, with a positive denominator.
#[derive(Clone, PartialEq, Eq, Hash)]
#[repr(C)]
pub struct Rational {
    numerator: Integer,
    denominator: Integer,
}

/// The rational that a FLINT function writes to its first argument.
macro_rules! rational {
    ($function:ident($($argument:expr),*)) => {{
        let mut out = Rational::from(0);
        // SAFETY: all arguments are initialised, and the output is a new value.
        unsafe { sys::$function(out.raw_mut(), $($argument),*) };
        out
    }};
}
pub(super) use rational;

impl Rational {
    /// The quotient, or `None` if the denominator is zero.
    pub fn new(numerator: &Integer, denominator: &Integer) -> Option<Self> {
        (!denominator.is_zero()).then(|| rational!(fmpq_set_fmpz_frac(&numerator.0, &denominator.0)))
    }

    /// The numerator.
    pub fn numerator(&self) -> &Integer {
        &self.numerator
    }

    /// The denominator, which is positive.
    pub fn denominator(&self) -> &Integer {
        &self.denominator
    }

    /// Whether this is zero.
    pub fn is_zero(&self) -> bool {
        self.numerator.is_zero()
    }

    /// The value, if it is an integer.
    pub fn to_integer(&self) -> Option<Integer> {
        self.denominator.is_one().then(|| self.numerator.clone())
    }

    /// The bits of the numerator, and those of the denominator beyond its first.
    pub(crate) fn bits(&self) -> u64 {
        self.numerator.bits() + self.denominator.bits() - 1
    }

    /// The exponent of `base`, which is at least 2, in the numerator less that in the denominator.
    pub(crate) fn valuation(&self, base: &Integer) -> i64 {
        self.numerator.valuation(base) - self.denominator.valuation(base)
    }

    /// The nearest integer. A half goes up.
    pub(crate) fn nearest_integer(&self) -> Integer {
        self.numerator.multiple(2).sum(&self.denominator).quotient(&self.denominator.multiple(2))
    }

    /// The largest rational of which both are integer multiples.
    pub(crate) fn gcd(&self, other: &Self) -> Self {
        rational!(fmpq_gcd(self.raw(), other.raw()))
    }

    /// baseⁿ, for a base that is not zero.
    pub(crate) fn power_of(base: &Integer, n: i64) -> Self {
        let power = Self::from(base.to_the(n.unsigned_abs()));
        if n < 0 { power.reciprocal().expect("the base is not zero") } else { power }
    }

    /// The rational of least denominator in the closed interval.
    pub(crate) fn simplest_between(low: &Self, high: &Self) -> Self {
        rational!(fmpq_simplest_between(low.raw(), high.raw()))
    }

    /// The fraction with terms below √(modulus/2) that has this residue in [0, modulus), if there is one.
    pub(crate) fn reconstruct(residue: &Integer, modulus: &Integer) -> Option<Self> {
        if residue.is_negative() || residue >= modulus || modulus.bits() < 3 {
            return None;
        }
        let mut out = Self::from(0);
        // SAFETY: all arguments are initialised, and 0 ≤ residue < modulus with modulus > 2.
        let found = unsafe { sys::fmpq_reconstruct_fmpz(out.raw_mut(), &residue.0, &modulus.0) };
        (found != 0).then_some(out)
    }

    pub(super) fn raw(&self) -> *const sys::fmpq {
        std::ptr::from_ref(self).cast()
    }

    pub(super) fn raw_mut(&mut self) -> *mut sys::fmpq {
        std::ptr::from_mut(self).cast()
    }

    pub(crate) fn sum(&self, other: &Self) -> Self {
        rational!(fmpq_add(self.raw(), other.raw()))
    }

    pub(crate) fn difference(&self, other: &Self) -> Self {
        rational!(fmpq_sub(self.raw(), other.raw()))
    }

    pub(crate) fn product(&self, other: &Self) -> Self {
        rational!(fmpq_mul(self.raw(), other.raw()))
    }

    pub(crate) fn multiple(&self, k: i64) -> Self {
        rational!(fmpq_mul_si(self.raw(), k))
    }

    /// The quotient by a small integer that is not zero.
    pub(crate) fn part(&self, k: i64) -> Self {
        self.product(&Self::from(k).reciprocal().expect("the divisor is not zero"))
    }

    /// The inverse, or `None` for zero.
    pub(crate) fn reciprocal(&self) -> Option<Self> {
        (!self.is_zero()).then(|| rational!(fmpq_inv(self.raw())))
    }
}

impl From<Integer> for Rational {
    fn from(numerator: Integer) -> Self {
        Self { numerator, denominator: 1.into() }
    }
}

impl From<i64> for Rational {
    fn from(n: i64) -> Self {
        Integer::from(n).into()
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        query!(fmpq_cmp(self.raw(), other.raw())).cmp(&0)
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}", self.numerator)?;
        if self.denominator.is_one() { Ok(()) } else { write!(f, "/{}", self.denominator) }
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
