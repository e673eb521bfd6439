//! Truncated power series over a finite field, and the fractions that they begin.

use crate::algebra::{Invertible, Ring, ring_operators};
use crate::field::{Element, Polynomial};

/// A power series, known modulo z^length. A result is as long as the shorter operand.
#[derive(Clone)]
pub(super) struct PowerSeries {
    pub(super) terms: Polynomial,
    length: usize,
}

impl PowerSeries {
    /// A polynomial, as a series of this length.
    pub(super) fn new(terms: &Polynomial, length: usize) -> Self {
        Self { terms: terms.low(length), length }
    }

    /// An element, as a series of the same length.
    pub(super) fn element(&self, c: &Element) -> Self {
        Self::new(&Polynomial::from_element(c), self.length)
    }

    pub(super) fn times_element(&self, c: &Element) -> Self {
        Self { terms: self.terms.times_element(c), ..*self }
    }

    /// f(self).
    pub(super) fn substitute_in(&self, f: &Polynomial) -> Self {
        f.coefficients().iter().rev().fold(self.constant(0), |value, c| value * self + self.element(c))
    }

    /// The derivative. Its last term is not known, and an integral drops it again.
    pub(super) fn derivative(&self) -> Self {
        Self { terms: self.terms.derivative(), ..*self }
    }

    /// The integral from 0, if the characteristic is at least the length.
    pub(super) fn integral(&self) -> Option<Self> {
        Some(Self { terms: self.terms.low(self.length - 1).integral()?, ..*self })
    }

    /// The inverse of the square root whose constant term is `root`.
    pub(super) fn inverse_root(&self, root: &Element) -> Option<Self> {
        Some(Self { terms: self.terms.inverse_root_series(root, self.length)?, ..*self })
    }

    /// The denominator of a fraction with terms of at most this degree that begins with the series, by Euclid's
    /// algorithm. If there is such a fraction, and the length exceeds twice the degree, it is that one's.
    pub(super) fn denominator(&self, degree: usize) -> Option<Polynomial> {
        let one = self.terms.constant(1);
        let (mut remainders, mut cofactors) =
            ([one.reversed(self.length + 1), self.terms.clone()], [one.constant(0), one]);
        while remainders[1].length() > degree + 1 {
            let (quotient, remainder) = remainders[0].divide_by(&remainders[1])?;
            let ([_, divisor], [earlier, later]) = (remainders, cofactors);
            (remainders, cofactors) = ([divisor, remainder], [later.clone(), earlier - quotient * later]);
        }
        let [_, denominator] = cofactors;
        (denominator.length() <= degree + 1).then_some(denominator)
    }
}

impl Ring for PowerSeries {
    fn plus(&self, other: &Self) -> Self {
        Self::new(&(&self.terms + &other.terms), self.length.min(other.length))
    }

    fn minus(&self, other: &Self) -> Self {
        Self::new(&(&self.terms - &other.terms), self.length.min(other.length))
    }

    fn times(&self, other: &Self) -> Self {
        let length = self.length.min(other.length);
        Self { terms: self.terms.times_low(&other.terms, length), length }
    }

    fn scale(&self, k: i64) -> Self {
        Self { terms: &self.terms * k, ..*self }
    }

    fn divide(&self, k: i64) -> Self {
        Self { terms: self.terms.divide(k), ..*self }
    }

    fn constant(&self, k: i64) -> Self {
        Self { terms: self.terms.constant(k), ..*self }
    }
}

impl Invertible for PowerSeries {
    fn inverse(&self) -> Option<Self> {
        Some(Self { terms: self.terms.inverse_series(self.length)?, ..*self })
    }
}

ring_operators!([] PowerSeries);

#[cfg(test)]
mod tests {
    use super::*;
    use crate::field::Field;

    const LENGTH: usize = 40;

    /// 9·(1 − 4z) has the inverse Σ 4ⁿzⁿ/9, and its inverse root is that of the central binomial coefficients over ±3.
    #[test]
    fn classical_series() {
        let prime_field = Field::prime(103).unwrap();
        let extension = prime_field.extension(&[1, 0, 1].map(Into::into)).unwrap();
        for field in [prime_field, extension] {
            let series = PowerSeries::new(&Polynomial::new(&field, &[9, -36].map(|c| field.integer(c))), LENGTH);
            let (inverse, root) = (series.inverse().unwrap(), series.inverse_root(&field.integer(-3)).unwrap());
            let integral = inverse.integral().unwrap();

            let mut binomial = field.integer(1);
            for n in 0..LENGTH - 1 {
                assert_eq!(inverse.terms.coefficient(n) * 9, field.integer(4).power(n as u64));
                assert_eq!(integral.terms.coefficient(n + 1) * (n as i64 + 1), inverse.terms.coefficient(n));
                assert_eq!(root.terms.coefficient(n) * -3, binomial);
                binomial = (binomial * (4 * n as i64 + 2)).divide(n as i64 + 1);
            }
        }
    }
}
