//! Real balls. A comparison is true only if it holds at all points.

use std::{cmp::Ordering, fmt, ptr::read};

use super::ball::{ball, ball_type};
use super::calls::{initialised, query, sys};
use super::integer::{Integer, integer};
use super::rational::Rational;
use crate::run::Precision;

ball_type! {
    /// A real number, known to lie within a radius of a midpoint.
    Real(arb_struct) {
        clear: arb_clear,
        set: arb_set,
        from_i64: arb_set_si,
        from_integer: arb_set_fmpz,
        from_rational: arb_set_fmpq,
        round: arb_set_round,
        add: arb_add,
        sub: arb_sub,
        mul: arb_mul,
        mul_i64: arb_mul_si,
        mul_integer: arb_mul_fmpz,
        div: arb_div,
        div_i64: arb_div_si,
        dot: arb_dot,
        shift: arb_mul_2exp_si,
        sqrt: arb_sqrt,
        midpoint: arb_get_mid_arb,
        union: arb_union,
        contains: arb_contains,
        contains_zero: arb_contains_zero,
        overlaps: arb_overlaps,
        is_finite: arb_is_finite,
        accuracy: arb_rel_accuracy_bits,
        magnitude: arb_get_abs_ubound_arf,
        widen: arb_add_error,
    }
}

/// Binary exponents beyond this are not converted to integers, which could exhaust memory.
const MAX_EXPONENT: f64 = 1e10;

impl Real {
    /// The precision of error bounds.
    pub const BOUND_PRECISION: Precision = 53;

    /// The exact value of a float.
    pub fn from_f64(x: f64) -> Self {
        ball!(Real, Self::BOUND_PRECISION, arb_set_d(x))
    }

    /// Exactly 2ⁿ.
    pub fn two_to(n: i64) -> Self {
        Self::from_i64(1, Self::BOUND_PRECISION).shift(n)
    }

    /// π.
    pub fn pi(precision: Precision) -> Self {
        ball!(Real, precision, arb_const_pi(precision))
    }

    /// The exponential.
    pub fn exp(&self) -> Self {
        ball!(Real, self.precision, arb_exp(&self.raw, self.precision))
    }

    /// The absolute value.
    pub fn abs(&self) -> Self {
        ball!(Real, self.precision, arb_abs(&self.raw))
    }

    /// The larger of the two.
    pub fn max(&self, other: &Self) -> Self {
        ball!(Real, self.precision, arb_max(&self.raw, &other.raw, self.precision))
    }

    /// The radius, as an exact ball.
    pub fn radius(&self) -> Self {
        ball!(Real, Self::BOUND_PRECISION, arb_get_rad_arb(&self.raw))
    }

    /// Exact numbers below and above the ball.
    pub fn endpoints(&self) -> [Self; 2] {
        let [mut low, mut high] = [(); 2].map(|()| Self::zero(self.precision));
        // SAFETY: all three are initialised.
        unsafe { sys::arb_get_interval_arf(&mut low.raw.mid, &mut high.raw.mid, &self.raw, self.precision) };
        [low, high]
    }

    /// Whether this is certainly below `other`.
    pub fn is_below(&self, other: &Self) -> bool {
        query!(arb_lt(&self.raw, &other.raw)) != 0
    }

    /// Whether this is certainly positive.
    pub fn is_positive(&self) -> bool {
        query!(arb_is_positive(&self.raw)) != 0
    }

    /// Whether this is certainly negative.
    pub fn is_negative(&self) -> bool {
        query!(arb_is_negative(&self.raw)) != 0
    }

    /// Whether the ball contains an integer.
    pub fn contains_integer(&self) -> bool {
        query!(arb_contains_int(&self.raw)) != 0
    }

    /// The order of the midpoints, for choosing a route.
    pub fn compare_midpoints(&self, other: &Self) -> Ordering {
        query!(arf_cmp(&self.raw.mid, &other.raw.mid)).cmp(&0)
    }

    /// The float nearest to the midpoint, for choosing a route.
    pub fn to_f64(&self) -> f64 {
        query!(arf_get_d(&self.raw.mid, sys::arf_rnd_t_ARF_RND_NEAR))
    }

    /// A float that is at least the absolute value at every point.
    pub fn upper_f64(&self) -> f64 {
        if self.is_finite() { self.magnitude().to_f64().next_up() } else { f64::INFINITY }
    }

    /// The least n with |x| < 2ⁿ on the ball, or slightly more. It is −∞ or very small for 0, and +∞ if not finite.
    pub fn log2_upper(&self) -> f64 {
        if !self.is_finite() {
            return f64::INFINITY;
        }
        query!(arf_abs_bound_lt_2exp_si(&self.magnitude().raw.mid)) as f64
    }

    /// A number of a few bits that is at least |n|.
    pub(crate) fn above_integer(n: &Integer) -> Self {
        let dropped = (n.bits() as i64 - Self::BOUND_PRECISION).max(0);
        Self::from_integer(&n.shifted(-dropped).abs().sum(&1.into()), Self::BOUND_PRECISION).shift(dropped)
    }

    /// About log₂ of the largest absolute value, with its fraction. It serves for estimates only.
    pub fn log2_estimate(&self) -> f64 {
        let whole = self.log2_upper();
        if whole.abs() < MAX_EXPONENT { whole + self.shift(-whole as i64).upper_f64().log2() } else { whole }
    }

    /// The integer nearest to the midpoint, if that is finite.
    pub fn round(&self) -> Option<Integer> {
        (self.log2_upper() < MAX_EXPONENT).then(|| integer!(arf_get_fmpz(&self.raw.mid, sys::arf_rnd_t_ARF_RND_NEAR)))
    }

    /// The integer in the ball, if there is exactly one.
    pub fn unique_integer(&self) -> Option<Integer> {
        let nearest = self.round()?;
        (self.radius().is_below(&Self::two_to(-1)) && self.contains(&Self::from_integer(&nearest, 2)))
            .then_some(nearest)
    }

    /// Rationals with denominator 2^bits, below and above the ball.
    pub fn rational_bounds(&self, bits: i64) -> Option<(Rational, Rational)> {
        let scaled = self.shift(bits);
        let (middle, reach) = (scaled.round()?, scaled.radius().round()?.sum(&1.into()));
        let bound = |numerator: Integer| Rational::from(numerator).product(&Rational::power_of(&2.into(), -bits));
        Some((bound(middle.difference(&reach)), bound(middle.sum(&reach))))
    }
}

impl fmt::Debug for Real {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:e} ± 2^{}", self.to_f64(), self.radius().log2_upper().max(-1e9))
    }
}
