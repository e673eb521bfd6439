//! The normal form of a point of a weighted projective space over Q: integral, with no common weighted factor, and
//! with its first nonzero entry of odd weight positive. Over a number field the same is done to the contents.

use super::forms::common_weight;
use super::slopes::{Slopes, Weighted};
use crate::algebra::{Effort, Ring, coprime_base, split_by_repeated_primes};
use crate::field::Element;
use crate::flint::Rational;

/// A scaling of a point.
pub(super) struct Reduced {
    pub(super) point: [Element; 4],
    /// Whether it is the normal form. With full effort it always is.
    pub(super) is_normal: bool,
}

/// Scales a point to its normal form, or with little effort towards it.
///
/// Common divisors are found by gcds. But if the slope at a base is not a whole number, then a prime that divides the
/// base twice may still come out, and only factoring shows that.
pub(super) fn normal_form(point: [&Element; 4], weights: [i64; 4], effort: Effort) -> Reduced {
    let coordinates = point.map(Element::coordinates);
    let common = common_weight(weights, point.map(|x| !x.is_zero()));
    let weights = weights.map(|weight| weight / common);
    let content = |i: usize| coordinates[i].iter().fold(Rational::from(0), |gcd, c| c.gcd(&gcd));
    let contents: Vec<_> = (0..4).map(|i| Weighted { value: content(i), weight: weights[i] }).collect();

    let (mut bases, mut is_normal) = (Vec::new(), true);
    for slope in Slopes::new(&contents).0 {
        if slope.valuation % slope.weight == 0 {
            bases.push(slope.base);
        } else {
            let split = split_by_repeated_primes(&slope.base, effort);
            is_normal &= split.is_final;
            bases.extend(split.factors);
        }
    }
    let unit = Slopes::over(coprime_base(&bases), &contents).multiplier(1);

    let first_odd = (0..4).filter(|&i| weights[i] % 2 == 1).flat_map(|i| &coordinates[i]).find(|c| !c.is_zero());
    let unit = if first_odd.is_some_and(|c| c.numerator().is_negative()) { -unit } else { unit };
    Reduced { point: std::array::from_fn(|i| point[i].times_rational(&unit.power(weights[i] as u64))), is_normal }
}
