//! From FLINT's balls to lanes, and back.

use super::ball::{GUARD_BITS, Lanes, capacity_at};
use super::bounds::upward;
use super::digits::{integer_of, limbs_of};
use super::limbs::{LANES, LIMB_BITS, Limbs};
use super::midpoint::Midpoint;
use crate::algebra::{Gaussian, Number, WithDerivatives, try_array};
use crate::flint::{Complex, Real};
use crate::run::{Attempt, OrImprecise, Precision, require};

/// Binary exponents beyond this are not followed, so that no sum of them overflows. A smaller number counts as this small.
const MAX_EXPONENT: f64 = 1e12;

/// Eight complex balls.
pub type ComplexLanes = Gaussian<Lanes>;
/// Eight numbers of the analytic pipeline.
pub type LaneNumber = WithDerivatives<ComplexLanes>;

impl Lanes {
    /// Enclosures of eight balls, to this many bits of the largest.
    pub fn of_balls(balls: &[Real; LANES], precision: Precision) -> Attempt<Self> {
        let (radii, capacity) = (balls.each_ref().map(Real::radius), capacity_at(precision));
        let largest = |balls: &[Real]| balls.iter().map(Real::log2_upper).fold(-MAX_EXPONENT, f64::max);
        let (size_bits, radius_bits) = (largest(balls), largest(&radii));
        require(size_bits < MAX_EXPONENT)?;

        // A rounded midpoint is at most 2^size_bits, and one more bit holds its sign.
        let top = (size_bits as i64 + 1).div_euclid(LIMB_BITS) + 1;
        let last_bit = (radius_bits as i64 - 1).max(size_bits as i64 - precision) - GUARD_BITS;
        let exponent = last_bit.div_euclid(LIMB_BITS).min(top - 1).max(top - capacity as i64);

        let (mut limbs, mut radius) = (Limbs::zeros((top - exponent) as usize), 0.0_f64);
        for (lane, (ball, own)) in balls.iter().zip(&radii).enumerate() {
            let nearest = ball.shift(-LIMB_BITS * exponent).round().or_imprecise()?;
            limbs.iter_mut().zip(limbs_of(&nearest)).for_each(|(limb, word)| limb[lane] = word);
            radius = radius.max(own.shift(-LIMB_BITS * exponent).upper_f64());
        }
        require(radius.is_finite())?;
        Ok(Self::new(Midpoint { limbs, exponent }.trimmed(), upward(radius + 1.0), capacity))
    }

    /// The ball of one lane, for work at a precision.
    pub fn ball(&self, lane: usize, precision: Precision) -> Real {
        let words: Vec<u64> = self.midpoint.limbs.iter().map(|limb| limb[lane]).collect();
        let in_units = Real::from_integer(&integer_of(&words), precision).widen(&Real::from_f64(self.radius));
        in_units.shift(LIMB_BITS * self.midpoint.exponent)
    }
}

impl ComplexLanes {
    /// Enclosures of eight balls.
    pub fn of_balls(balls: [&Complex; LANES], precision: Precision) -> Attempt<Self> {
        let [re, im] = try_array(|i| Lanes::of_balls(&balls.map([Complex::re, Complex::im][i]), precision))?;
        Ok(Self { re, im })
    }

    /// The ball of one lane.
    pub fn ball(&self, lane: usize, precision: Precision) -> Complex {
        Complex::new(&self.re.ball(lane, precision), &self.im.ball(lane, precision))
    }
}

impl LaneNumber {
    /// Enclosures of eight numbers.
    pub fn of_numbers(numbers: [&Number; LANES], precision: Precision) -> Attempt<Self> {
        let (zero, parts) = (Complex::zero(precision), numbers.iter().map(|x| x.parts.len()).max().unwrap_or(0));
        let component =
            |n: usize| ComplexLanes::of_balls(numbers.map(|x| x.components().nth(n).unwrap_or(&zero)), precision);
        Ok(Self::from_components((0..=parts).map(component).collect::<Attempt<_>>()?))
    }

    /// The number of one lane.
    pub fn number(&self, lane: usize, precision: Precision) -> Number {
        self.map(|z| z.ball(lane, precision))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Ring;
    use crate::flint::Rational;

    const EXACT: Precision = 20_000;

    /// Numbers of both signs and of unlike sizes, with zero, and with powers of 2 at the edge of a limb.
    fn rationals(seed: i64, shift: i64) -> [Rational; LANES] {
        let fraction = |n: i64, d: i64| Rational::from(n).divide(d);
        let two_to = |n: i64| Rational::power_of(&2.into(), n);
        let values = [
            fraction(seed * 7919 + 1, 104_729),
            fraction(-seed * 31 - 5, 997),
            0.into(),
            -two_to(seed % 3 + 2),
            two_to(3) - two_to(-300 - seed),
            fraction(-1, 3) * two_to(-200),
            fraction(seed + 2, 7),
            -two_to(-seed),
        ];
        std::array::from_fn(|lane| &values[(lane + seed as usize) % LANES] * two_to(shift))
    }

    fn formula<R: Ring>(x: &R, y: &R) -> Vec<R> {
        let (sum, difference) = (x.plus(y), x.minus(y));
        let vanishing = sum.times(&difference) - x.square() + y.square();
        let scaled = x.scale(-1000) + y.scale(i64::MAX).divide(-864) + x.constant(3).divide(64);
        vec![x.times(y), x.power(13), vanishing.square(), vanishing * x, scaled, x.constant(0) * y, sum, difference]
    }

    /// Each ball is moved by its whole radius, so a bound that is too small shows.
    #[test]
    fn lanes_enclose_the_exact_values() {
        let shifts = [(0, 0), (48, 49), (47, -3), (-1000, 500), (100, 0), (-52, -104)];
        for (seed, (precision, (s, t))) in (0..).zip([2, 30, 64, 200, 700].iter().flat_map(|&p| shifts.map(|s| (p, s))))
        {
            let (x, y) = (rationals(seed, s), rationals(3 * seed + 1, t));
            let lanes = |values: &[Rational; LANES], shift: i64| {
                let radius = Real::two_to(shift - precision);
                let moved = |x: &Rational| (Real::from_rational(x, EXACT) + &radius).widen(&radius);
                Lanes::of_balls(&values.each_ref().map(moved), precision).unwrap()
            };

            let found = formula(&lanes(&x, s), &lanes(&y, t));
            for lane in 0..LANES {
                for (index, (found, exact)) in found.iter().zip(formula(&x[lane], &y[lane])).enumerate() {
                    let is_inside = found.ball(lane, EXACT).contains(&Real::from_rational(&exact, EXACT));
                    assert!(is_inside, "seed {seed}, lane {lane}, formula {index}");
                }
            }
            assert!(found[0].radius_bits().unwrap() <= s + t + 8 - precision, "seed {seed}");
            assert!(found[1].radius_bits().unwrap() <= 13 * (s + 5) - precision, "seed {seed}");
        }
    }

    #[test]
    fn integers_stay_exact() {
        let x = Lanes::of_balls(&std::array::from_fn(|_| Real::pi(500)), 500).unwrap();
        let values = [i64::MIN, i64::MAX, -1, 0, 1 << 51, -(1 << 51), (1 << 52) - 1, 7];
        let found = (x.integers(values).power(3) - x.constant(5)).divide(-4);
        for (lane, &n) in values.iter().enumerate() {
            let exact = Real::from_rational(&(Rational::from(n).power(3) - Rational::from(5)).divide(-4), EXACT);
            assert!(exact.contains(&found.ball(lane, EXACT)));
        }
    }
}
