//! p-adic truncation over Q and number fields.

use super::element::Element;
use super::polynomial::Polynomial;
use crate::flint::{Integer, Rational};

/// Reduction modulo p^digits of numbers whose denominator may hold a power of p.
#[derive(Clone)]
pub(crate) struct Truncation {
    prime: Integer,
    /// p^digits.
    modulus: Integer,
}

impl Truncation {
    pub(crate) fn new(prime: &Integer, digits: u64) -> Self {
        Self { prime: prime.clone(), modulus: prime.to_the(digits) }
    }

    /// An element that differs from `x` by p^digits times a p-integral one.
    pub(crate) fn element(&self, x: &Element) -> Element {
        let coordinate = |c: &Rational| {
            let unit = c.denominator().without(&self.prime);
            let poles = c.denominator().quotient(&unit);
            let modulus = &self.modulus * &poles;
            let inverse = if unit.is_one() { Some(unit) } else { unit.inverse_modulo(&modulus) };
            let residue = (c.numerator() * inverse.expect("the unit is prime to p")).symmetric_residue(&modulus);
            Rational::new(&residue, &poles).expect("a power of p is not zero")
        };
        let coordinates: Vec<_> = x.coordinates().iter().map(coordinate).collect();
        Element::from_coordinates(x.field(), &coordinates).expect("the characteristic is 0")
    }

    pub(crate) fn polynomial(&self, f: &Polynomial) -> Polynomial {
        f.map(f.field(), |c| self.element(c))
    }

    /// The least p-adic valuation of a coefficient, or `i64::MAX` for zero.
    pub(crate) fn valuation(&self, f: &Polynomial) -> i64 {
        let coordinates = f.coefficients().into_iter().flat_map(|c| c.coordinates()).filter(|c| !c.is_zero());
        coordinates.map(|c| c.valuation(&self.prime)).min().unwrap_or(i64::MAX)
    }
}
