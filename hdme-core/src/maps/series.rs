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

    /// The integral from 0, given the inverses of 1, 2, 3, ….
    pub(super) fn integral(&self, reciprocals: &[Element]) -> Self {
        let zero = self.terms.field().integer(0);
        let terms = (0..self.length - 1).map(|i| self.terms.coefficient(i) * &reciprocals[i]);
        Self {
            terms: Polynomial::new(zero.field(), &[zero.clone()].into_iter().chain(terms).collect::<Vec<_>>()),
            ..*self
        }
    }

    /// The inverse of the square root whose constant term is `root`, by Newton's method.
    pub(super) fn inverse_root(&self, root: &Element) -> Option<Self> {
        let (mut value, half) =
            (Self::new(&Polynomial::from_element(&root.inverse()?), 1), root.constant(2).inverse()?);
        while value.length < self.length {
            value.length = (2 * value.length).min(self.length);
            value = (value.constant(3) - value.square() * self) * value.times_element(&half);
        }
        Some(value)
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
        let mut value = Self::new(&Polynomial::from_element(&self.terms.coefficient(0).inverse()?), 1);
        while value.length < self.length {
            value.length = (2 * value.length).min(self.length);
            value = (value.constant(2) - &value * self) * &value;
        }
        Some(value)
    }
}

ring_operators!([] PowerSeries);
