//! The charts of P(2, 3, 5, 6), which give each surface a canonical point.

use super::forms::{HALF_WEIGHTS, SiegelForms, common_weight};
use crate::algebra::{Invertible, Ring};
use crate::field::Element;

/// A quotient of two monomials.
pub(crate) struct Monomials<R> {
    pub(crate) numerator: R,
    pub(crate) denominator: R,
}

impl<R: Ring> Monomials<R> {
    fn new(forms: &SiegelForms<R>, exponents: [i64; 4]) -> Self {
        let side = |sign: i64| {
            let factors = forms.each().into_iter().zip(exponents).filter(|(_, e)| e * sign > 0);
            factors.fold(forms.psi4.constant(1), |product, (x, e)| product * x.power(e.unsigned_abs()))
        };
        Self { numerator: side(1), denominator: side(-1) }
    }
}

/// The chart for one pattern of nonzero coordinates. Its coordinates are monomials of weight 0 that determine the
/// point, and that are themselves a representative of it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Chart {
    pub(crate) nonzero: [bool; 4],
    /// The exponents of a monomial whose weight is the common one.
    unit: [i64; 4],
    /// Row i has the exponents of the i-th coordinate.
    exponents: [[i64; 4]; 4],
}

impl Chart {
    pub(crate) fn new(nonzero: [bool; 4]) -> Self {
        let unit = match nonzero {
            [true, true, _, _] => [-1, 1, 0, 0],
            [_, _, true, true] => [0, 0, -1, 1],
            [true, _, true, _] => [-2, 0, 1, 0],
            [_, true, true, _] => [0, 2, -1, 0],
            _ => std::array::from_fn(|i| (nonzero.iter().position(|&present| present) == Some(i)).into()),
        };

        let common = common_weight(HALF_WEIGHTS, nonzero);
        let exponent = |i: usize, j: usize| i64::from(i == j) - HALF_WEIGHTS[i] / common * unit[j];
        Self { nonzero, unit, exponents: std::array::from_fn(|i| std::array::from_fn(|j| exponent(i, j))) }
    }

    /// The chart of an exact point.
    pub(crate) fn of(forms: &SiegelForms<Element>) -> Self {
        Self::new(forms.each().map(|x| !x.is_zero()))
    }

    /// The i-th coordinate.
    pub(crate) fn fraction<R: Ring>(&self, i: usize, forms: &SiegelForms<R>) -> Monomials<R> {
        if !self.nonzero[i] {
            return Monomials { numerator: forms.each()[i].clone(), denominator: forms.psi4.constant(1) };
        }
        Monomials::new(forms, self.exponents[i])
    }

    /// A monomial in the nonzero forms that has their common weight. With the coordinates it gives the forms themselves.
    pub(crate) fn unit<R: Ring>(&self, forms: &SiegelForms<R>) -> Monomials<R> {
        Monomials::new(forms, self.unit)
    }

    /// The canonical representative of an exact point.
    pub(crate) fn canonical(forms: &SiegelForms<Element>) -> [Element; 4] {
        let chart = Self::of(forms);
        std::array::from_fn(|i| {
            let Monomials { numerator, denominator } = chart.fraction(i, forms);
            numerator.over(&denominator).expect("the denominator is a product of nonzero coordinates")
        })
    }
}
