//! Eight real balls with one radius.
//!
//! As for any ball, a result encloses the value at all points of its operands. Limbs that are far below the radius are never
//! computed, so the length follows the accuracy. The radius is that of the worst lane, so the numbers should be of like size.

use super::bounds::{bits_above, shifted, upward};
use super::digits::limbs_of;
use super::limbs::{LANES, LIMB_BITS, Limbs, MASK, MAX_PRECISION};
use super::midpoint::{MAX_COEFFICIENT, Midpoint};
use crate::algebra::{Ring, ring_operators};
use crate::flint::{Integer, Rational};
use crate::run::Precision;

/// The last place is at least so many bits below the radius, so that cutting off adds little to it. No proof rests on it.
pub(super) const GUARD_BITS: i64 = 14;
/// From this radius on, the last limb is dropped.
const MAX_RADIUS: f64 = (1u128 << (LIMB_BITS + GUARD_BITS)) as f64;
/// The first limb may be nearly empty, and the last is a guard.
const SPARE_LIMBS: i64 = 3;

/// Eight real numbers, each within one radius of its midpoint.
#[derive(Clone)]
pub struct Lanes {
    pub(super) midpoint: Midpoint,
    /// In units of the last place. It is finite, and it is 0 or at least 1.
    pub(super) radius: f64,
    /// The most limbs that are kept.
    pub(super) capacity: usize,
}

/// The limbs that are kept at a precision. Beyond [`MAX_PRECISION`] the balls are only wider than asked.
pub(super) fn capacity_at(precision: Precision) -> usize {
    (precision.clamp(0, MAX_PRECISION) / LIMB_BITS + SPARE_LIMBS) as usize
}

impl Lanes {
    /// The balls, without the limbs that are too many or mean nothing. Dropping a limb moves a number by less than the next unit.
    pub(super) fn new(mut midpoint: Midpoint, mut radius: f64, capacity: usize) -> Self {
        assert!(radius.is_finite(), "each operation chooses a last place near its error");
        while radius >= MAX_RADIUS || midpoint.limbs.len() > capacity {
            midpoint.limbs.drop_lowest();
            midpoint.exponent += 1;
            radius = upward(shifted(radius, -1) + 1.0);
        }
        Self { midpoint, radius: if radius == 0.0 { 0.0 } else { radius.max(1.0) }, capacity }
    }

    /// Eight exact integers, at the precision of these balls.
    pub(super) fn integers(&self, values: [i64; LANES]) -> Self {
        let mut limbs = Limbs::zeros(2);
        limbs[0] = values.map(|n| n as u64 & MASK);
        limbs[1] = values.map(|n| (n >> LIMB_BITS) as u64 & MASK);
        Self::new(Midpoint { limbs, exponent: 0 }.trimmed(), 0.0, self.capacity)
    }

    /// 1/k in all lanes, for k ≠ 0. It is exact for a power of 2.
    fn reciprocal(&self, k: i64) -> Self {
        let is_exact = k.unsigned_abs().is_power_of_two();
        let places =
            if is_exact { k.unsigned_abs().ilog2().div_ceil(LIMB_BITS as u32) as usize } else { self.capacity };
        let unit = Rational::power_of(&2.into(), LIMB_BITS * places as i64);

        let mut limbs = Limbs::zeros(places + 1);
        let words = limbs_of(&unit.numerator().quotient(&Integer::from(k)));
        limbs.iter_mut().zip(words).for_each(|(limb, word)| *limb = [word; LANES]);
        Self::new(
            Midpoint { limbs, exponent: -(places as i64) }.trimmed(),
            if is_exact { 0.0 } else { 1.0 },
            self.capacity,
        )
    }

    fn is_exact_zero(&self) -> bool {
        self.radius == 0.0 && self.midpoint.limbs.is_empty()
    }

    /// An n such that every radius is below 2ⁿ, unless the balls are exact.
    pub(super) fn radius_bits(&self) -> Option<i64> {
        bits_above(self.radius, self.midpoint.exponent)
    }

    /// An n such that every point of every ball is below 2ⁿ in size, unless they are all zero.
    pub(super) fn size_bits(&self) -> Option<i64> {
        let place = self.midpoint.top() - 2;
        bits_above(upward(self.midpoint.size() + shifted(self.radius, self.midpoint.exponent - place)), place)
    }

    /// A bound on the distance of the numbers from their midpoints, once those are rounded down at a place. That place is not
    /// below the last one, unless they are exact.
    fn error_at(&self, place: i64) -> f64 {
        let is_cut = place > self.midpoint.exponent && !self.midpoint.limbs.is_empty();
        shifted(self.radius, self.midpoint.exponent - place) + if is_cut { 1.0 } else { 0.0 }
    }

    /// The sum of one or two multiples, by small integers that may differ from lane to lane.
    fn combination<const N: usize>(terms: [([i64; LANES], &Self); N]) -> Self {
        let capacity = terms.iter().map(|(_, x)| x.capacity).max().unwrap_or(0);
        let present = || terms.iter().map(|&(_, x)| x).filter(|x| !x.is_exact_zero());

        // The sum is no finer than an inexact term, and no longer than the capacity.
        let finest = present().map(|x| x.midpoint.exponent).min().unwrap_or(0);
        let coarser = |x: &Self| {
            let by_capacity = x.midpoint.top() - capacity as i64;
            if x.radius == 0.0 { by_capacity } else { by_capacity.max(x.midpoint.exponent) }
        };
        let place = present().map(coarser).fold(finest, i64::max);

        let largest = |factors: &[i64; LANES]| factors.iter().map(|k| k.abs()).max().unwrap_or(0) as f64;
        let radius: f64 = terms.iter().map(|(factors, x)| largest(factors) * x.error_at(place)).sum();
        Self::new(
            Midpoint::combination(&terms.map(|(factors, x)| (factors, &x.midpoint)), place),
            upward(radius),
            capacity,
        )
    }

    /// The multiple of each lane by its own integer.
    pub(crate) fn times_each(&self, factors: [i64; LANES]) -> Self {
        if factors.iter().any(|k| k.unsigned_abs() > MAX_COEFFICIENT as u64) {
            return self.times(&self.integers(factors));
        }
        Self::combination([(factors, self)])
    }
}

impl Ring for Lanes {
    fn plus(&self, other: &Self) -> Self {
        Self::combination([([1; LANES], self), ([1; LANES], other)])
    }

    fn minus(&self, other: &Self) -> Self {
        Self::combination([([1; LANES], self), ([-1; LANES], other)])
    }

    /// For midpoints x and y and radii r and s, the error is at most |x|·s + |y|·r + r·s, and that of `Midpoint::product`.
    fn times(&self, other: &Self) -> Self {
        let (x, y, capacity) = (&self.midpoint, &other.midpoint, self.capacity.max(other.capacity));
        let (finest, top) = (x.exponent + y.exponent, x.top() + y.top());
        let (size_of_x, size_of_y) = (x.size(), y.size());

        // Each term of the error, with the place that it counts units of.
        let errors = [
            (size_of_x * other.radius, x.top() - 2 + y.exponent),
            (size_of_y * self.radius, y.top() - 2 + x.exponent),
            (self.radius * other.radius, finest),
        ];
        let error_at = |place: i64| errors.iter().map(|&(error, unit)| shifted(error, unit - place)).sum::<f64>();

        // The last place that is worth keeping.
        let error_bits = errors.iter().filter_map(|&(error, unit)| bits_above(error, unit)).max();
        let by_error = error_bits.map_or(finest, |bits| (bits - 1 - GUARD_BITS).div_euclid(LIMB_BITS));
        let place = by_error.max(top - 1 - capacity as i64).max(finest);

        if place >= top || x.limbs.is_empty() || y.limbs.is_empty() {
            let size = shifted(size_of_x * size_of_y, top - 4 - place);
            return Self::new(Midpoint::zero(place), upward(error_at(place) + size), capacity);
        }
        if place <= finest + 1 {
            return Self::new(x.product(y, 0), upward(error_at(finest)), capacity);
        }

        // One more limb is computed than is kept, since it takes the error of the columns that are skipped.
        let mut product = x.product(y, (place - 1 - finest) as usize);
        product.limbs.drop_lowest();
        product.exponent += 1;

        let cut_off = x.limbs.len().min(y.limbs.len()) + 2;
        Self::new(product, upward(error_at(place) + cut_off as f64), capacity)
    }

    fn scale(&self, k: i64) -> Self {
        self.times_each([k; LANES])
    }

    fn divide(&self, k: i64) -> Self {
        self.times(&self.reciprocal(k))
    }

    fn constant(&self, k: i64) -> Self {
        self.integers([k; LANES])
    }
}

ring_operators!([] Lanes);
