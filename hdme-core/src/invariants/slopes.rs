//! The powers of integers that make all monomials of one weight integral.

use crate::algebra::{Ring, coprime_base};
use crate::flint::{Integer, Rational};

/// These are always bases. The formulas of the generators divide by their powers, and a finer base gives smaller multipliers.
const SMALL_PRIMES: [i64; 2] = [2, 3];

/// The value of a modular form, with its weight.
pub struct Weighted<R> {
    /// The value.
    pub value: R,
    /// The weight.
    pub weight: i64,
}

/// The least valuation per unit of weight at one base, as the fraction valuation/weight.
pub(super) struct Slope {
    pub(super) base: Integer,
    pub(super) valuation: i64,
    pub(super) weight: i64,
}

/// For some rationals with weights, the slopes that are not zero, over a coprime base. Zeros are left out.
pub(crate) struct Slopes(pub(super) Vec<Slope>);

impl Slopes {
    pub(crate) fn new(numbers: &[Weighted<Rational>]) -> Self {
        Self::over(coprime_base(numbers.iter().flat_map(|x| [x.value.numerator(), x.value.denominator()])), numbers)
    }

    /// The same over a coarser base, which is found much faster and serves as well for multipliers.
    pub(crate) fn coarse(numbers: &[Weighted<Rational>]) -> Self {
        // A negative slope shows in the denominators alone, and a positive one needs a factor of all numerators.
        let common = numbers.iter().fold(Integer::from(0), |gcd, x| gcd.gcd(x.value.numerator()));
        let numerators = numbers.iter().map(|x| x.value.numerator()).filter(|_| !common.is_one());
        let small = SMALL_PRIMES.map(Integer::from);
        Self::over(coprime_base(numerators.chain(numbers.iter().map(|x| x.value.denominator())).chain(&small)), numbers)
    }

    /// The slopes at some coprime bases.
    pub(super) fn over(bases: Vec<Integer>, numbers: &[Weighted<Rational>]) -> Self {
        let slope = |base: Integer| {
            let present = numbers.iter().filter(|x| !x.value.is_zero());
            let fractions = present.map(|x| (x.value.valuation(&base), x.weight));
            let (valuation, weight) = fractions.min_by(|(v, w), (u, z)| (v * z).cmp(&(u * w)))?;
            (valuation != 0).then_some(Slope { base, valuation, weight })
        };
        Self(bases.into_iter().filter_map(slope).collect())
    }

    /// The product of the multipliers of some weights, each so many times, over the multiplier of their sum. It is an integer.
    pub(crate) fn excess(&self, weights: &[(i64, i64)]) -> Integer {
        let total: i64 = weights.iter().map(|(weight, times)| weight * times).sum();
        let power = |slope: &Slope| {
            let exponent = |weight: i64| -(slope.valuation * weight).div_euclid(slope.weight);
            let of_factors: i64 = weights.iter().map(|&(weight, times)| exponent(weight) * times).sum();
            slope.base.power((of_factors - exponent(total)) as u64)
        };
        self.0.iter().map(power).fold(1.into(), |product: Integer, power| product * power)
    }

    /// A rational whose product with any monomial of this weight in the numbers is an integer. The multiplier of a
    /// sum of weights divides the product of their multipliers.
    pub(crate) fn multiplier(&self, weight: i64) -> Rational {
        let power =
            |slope: &Slope| Rational::power_of(&slope.base, -(slope.valuation * weight).div_euclid(slope.weight));
        self.0.iter().map(power).fold(1.into(), |product, power| product * power)
    }
}
