//! The algebra K\[Y\]/(R), with traces and power projection.
//!
//! Over a number field it can be truncated p-adically, which keeps the coefficients small.

use std::sync::Arc;

use rayon::prelude::*;

use super::element::Element;
use super::matrix::Matrix;
use super::polynomial::Polynomial;
use super::truncation::Truncation;
use crate::algebra::{Invertible, Ring, powers, ring_operators};

/// K\[Y\]/(R), for a monic R of positive degree.
pub(crate) struct Quotient {
    modulus: Polynomial,
    /// The inverse of the reversed modulus, as a series.
    reciprocal: Polynomial,
    truncation: Option<Truncation>,
}

/// An element of K\[Y\]/(R).
#[derive(Clone)]
pub struct Residue {
    pub(crate) polynomial: Polynomial,
    algebra: Arc<Quotient>,
}

impl Quotient {
    pub(crate) fn new(modulus: &Polynomial, truncation: Option<Truncation>) -> Arc<Self> {
        let mut out = Self { modulus: modulus.clone(), reciprocal: modulus.constant(1), truncation };
        out.modulus = out.truncate(modulus.clone());

        // Newton's method doubles the known terms of the reciprocal.
        let reversed = out.modulus.reversed(modulus.length());
        let mut known = 1;
        while known < modulus.length() {
            known = (2 * known).min(modulus.length());
            let correction = out.truncate(modulus.constant(2) - reversed.times_low(&out.reciprocal, known));
            out.reciprocal = out.truncate(out.reciprocal.times_low(&correction, known));
        }
        Arc::new(out)
    }

    pub(crate) fn degree(&self) -> usize {
        self.modulus.length() - 1
    }

    pub(crate) fn modulus(&self) -> &Polynomial {
        &self.modulus
    }

    fn truncate(&self, f: Polynomial) -> Polynomial {
        match &self.truncation {
            Some(truncation) => truncation.polynomial(&f),
            None => f,
        }
    }

    /// The class of Y.
    pub(crate) fn root(self: &Arc<Self>) -> Residue {
        self.residue(&Polynomial::variable(self.modulus.field()))
    }

    /// The class of a polynomial of degree at most twice that of the modulus.
    pub(crate) fn residue(self: &Arc<Self>, f: &Polynomial) -> Residue {
        let degree = self.degree();
        let remainder = match f.length().saturating_sub(degree) {
            0 => f.clone(),
            excess => {
                let quotient = f.reversed(f.length()).times_low(&self.reciprocal, excess).reversed(excess);
                f.low(degree) - self.truncate(quotient).times_low(&self.modulus, degree)
            }
        };
        Residue { polynomial: self.truncate(remainder), algebra: self.clone() }
    }
}

impl Residue {
    fn with(&self, polynomial: Polynomial) -> Self {
        Self { polynomial, algebra: self.algebra.clone() }
    }

    pub(crate) fn algebra(&self) -> &Arc<Quotient> {
        &self.algebra
    }

    /// The image in the algebra of a factor of the modulus, over the same field or a larger one.
    pub(crate) fn restricted(&self, algebra: &Arc<Quotient>) -> Option<Self> {
        Some(algebra.residue(&self.polynomial.map_to(algebra.modulus.field())?.remainder(&algebra.modulus)))
    }

    pub(crate) fn times_element(&self, x: &Element) -> Self {
        self.algebra.residue(&self.polynomial.times_element(x))
    }

    /// The product with R′.
    fn times_derivative(&self) -> Self {
        self.algebra.residue(&(&self.polynomial * self.algebra.modulus.derivative()))
    }

    /// The sum of the values at all roots of R.
    pub(crate) fn trace(&self) -> Element {
        self.times_derivative().polynomial.coefficient(self.algebra.degree() - 1)
    }

    /// The product of X − x over all roots of R, in any characteristic. It takes a matrix, so the degree should be small.
    pub(crate) fn characteristic_polynomial(&self) -> Polynomial {
        let (degree, root) = (self.algebra.degree(), self.algebra.root());
        let multiples = std::iter::successors(Some(self.clone()), |x| Some(x * &root)).take(degree);
        let rows: Vec<Vec<Element>> =
            multiples.map(|x| (0..degree).map(|i| x.polynomial.coefficient(i)).collect()).collect();
        Matrix::new(self.polynomial.field(), &rows).characteristic_polynomial()
    }

    /// For each weight w, the traces of w·xⁱ for i < count, by baby steps and giant steps.
    ///
    /// The traces of v·Yⁱ are the coefficients of (v·R′ mod R)/R as a series in 1/Y.
    pub(crate) fn power_traces(&self, weights: &[Self], count: usize) -> Vec<Vec<Element>> {
        let algebra = &self.algebra;
        let (degree, stride) = (algebra.degree(), (count * weights.len()).isqrt().clamp(1, count));
        let powers = powers(self).take(stride + 1).collect::<Vec<_>>();

        let traces = |weight: &Self| {
            let mut giant = weight.times_derivative();
            let mut traces = Vec::with_capacity(count);
            loop {
                let form = algebra.truncate(giant.polynomial.reversed(degree).times_low(&algebra.reciprocal, degree));
                let wanted = stride.min(count - traces.len());
                traces.extend(powers[..wanted].iter().map(|power| form.pair_with(&power.polynomial)));
                if traces.len() == count {
                    return traces;
                }
                giant = giant * &powers[stride];
            }
        };
        weights.par_iter().map(traces).collect()
    }

    /// f(x), by the method of Paterson and Stockmeyer.
    pub(crate) fn substitute_in(&self, f: &Polynomial) -> Self {
        let stride = f.length().isqrt().max(1);
        let powers = powers(self).take(stride + 1).collect::<Vec<_>>();
        let block = |coefficients: &[Element]| {
            let terms = coefficients.iter().zip(&powers).map(|(c, power)| power.polynomial.times_element(c));
            self.algebra.residue(&terms.fold(f.constant(0), |sum, term| sum + term))
        };
        f.coefficients().chunks(stride).rev().fold(self.constant(0), |value, c| value * &powers[stride] + block(c))
    }
}

impl Ring for Residue {
    fn plus(&self, other: &Self) -> Self {
        self.with(&self.polynomial + &other.polynomial)
    }

    fn minus(&self, other: &Self) -> Self {
        self.with(&self.polynomial - &other.polynomial)
    }

    fn times(&self, other: &Self) -> Self {
        self.algebra.residue(&(&self.polynomial * &other.polynomial))
    }

    fn scale(&self, k: i64) -> Self {
        self.with(&self.polynomial * k)
    }

    fn divide(&self, k: i64) -> Self {
        self.algebra.residue(&self.polynomial.divide(k))
    }

    fn constant(&self, k: i64) -> Self {
        self.with(self.polynomial.constant(k))
    }
}

/// Only for an algebra that is not truncated.
impl Invertible for Residue {
    fn inverse(&self) -> Option<Self> {
        self.polynomial.inverse_modulo(&self.algebra.modulus).map(|inverse| self.with(inverse))
    }
}

ring_operators!([] Residue);
