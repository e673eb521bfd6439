//! Upper bounds in floats, each in units of a power of B.

use super::limbs::LIMB_BITS;

/// A proof rests on this: it exceeds the relative error of the few roundings, each below 2⁻⁵², in any one formula for a bound.
const ROUNDING: f64 = 1.0 + 1.0 / (1u64 << 40) as f64;
/// A bound is never scaled down by more limbs than this. It stays a bound, and no float underflows.
const MAX_SHIFT: i64 = 6;

const FRACTION_BITS: i64 = 52;
const EXPONENT_BIAS: i64 = 1023;

/// A float that is at least the exact value of a short formula, from its rounded value.
#[inline]
pub(super) fn upward(x: f64) -> f64 {
    x * ROUNDING
}

/// A bound on x·Bⁿ. It is infinite if n is large, unless x is zero.
#[inline]
pub(super) fn shifted(x: f64, n: i64) -> f64 {
    if x == 0.0 {
        return 0.0;
    }
    if n > MAX_SHIFT {
        return f64::INFINITY;
    }
    x * f64::from_bits(((EXPONENT_BIAS + LIMB_BITS * n.max(-MAX_SHIFT)) << FRACTION_BITS) as u64)
}

/// An n with x·B^exponent < 2ⁿ, which is the least if x is a normal float. It is `None` for zero.
#[inline]
pub(super) fn bits_above(x: f64, exponent: i64) -> Option<i64> {
    (x != 0.0).then(|| (x.to_bits() >> FRACTION_BITS) as i64 - EXPONENT_BIAS + 1 + LIMB_BITS * exponent)
}
