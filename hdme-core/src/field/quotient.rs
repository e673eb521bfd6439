//! The algebra K\[Y\]/(R), with traces and power projection.
//!
//! Over a number field it can be truncated p-adically, which keeps the coefficients small.

use std::sync::Arc;

use rayon::prelude::*;

use super::base::Field;
use super::coordinate_matrix::Scalars;
use super::element::Element;
use super::matrix::Matrix;
use super::polynomial::Polynomial;
use super::truncation::Truncation;
use crate::algebra::{Invertible, Ring, horner, large_power, ring_operators};
use crate::run::threads;

/// From this degree on, a product takes long enough to deserve a thread. It is tuned.
const LARGE_DEGREE: usize = 100;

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

/// For each form and each polynomial of at most this length, the sum of the products of their coefficients of one degree.
fn pairings(forms: &[Polynomial], polynomials: &[&Polynomial], length: usize) -> Vec<Vec<Element>> {
    // FLINT's own sums are fast but over an extension of F_p.
    let field = polynomials[0].field();
    if field.characteristic().is_none() || field.degree() == 1 || length < LARGE_DEGREE {
        return forms.par_iter().map(|form| polynomials.iter().map(|f| form.pair_with(f)).collect()).collect();
    }

    let scalars = Scalars::new(field);
    let (left, right) = rayon::join(
        || scalars.matrix([forms.len(), length], |i, k| forms[i].coefficient(k)),
        || scalars.matrix([length, polynomials.len()], |k, j| polynomials[j].coefficient(k)),
    );
    left.times(&right).rows()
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
        let powers = self.first_powers(stride + 1);

        // The giant steps of a weight come in runs, which the threads share.
        let runs = if self.is_large() { rayon::current_num_threads().min(count.div_ceil(stride)) } else { 1 };
        let steps = count.div_ceil(stride).div_ceil(runs);
        let leaps = if runs > 1 { powers[stride].power(steps as u64).first_powers(runs) } else { Vec::new() };

        // Each giant step gives a linear form, by its values at the powers of Y.
        let of_run = |weight: &Self, run: usize| {
            let (mut giant, mut forms) = (weight.times_derivative(), Vec::new());
            for step in 0..steps.min(count.div_ceil(stride).saturating_sub(run * steps)) {
                if run > 0 || step > 0 {
                    giant = giant * if step == 0 { &leaps[run] } else { &powers[stride] };
                }
                forms.push(algebra.truncate(giant.polynomial.reversed(degree).times_low(&algebra.reciprocal, degree)));
            }
            forms
        };
        let of_weight = |weight| (0..runs).into_par_iter().flat_map_iter(move |run| of_run(weight, run));
        let forms: Vec<Polynomial> = weights.par_iter().flat_map(of_weight).collect();

        let values =
            pairings(&forms, &powers[..stride].iter().map(|power| &power.polynomial).collect::<Vec<_>>(), degree);
        values.chunks(count.div_ceil(stride)).map(|rows| rows.iter().flatten().take(count).cloned().collect()).collect()
    }

    /// The q-th power, for the size q of a finite field that holds the coefficients.
    ///
    /// The p-th power of Σ cₖ·Yᵏ is Σ cₖᵖ·(Yᵖ)ᵏ. In a large algebra that is faster than powering, once Yᵖ is known.
    pub(crate) fn frobenius(&self, field: &Field) -> Option<Self> {
        if field.degree() == 1 || !self.is_large() {
            return Some(large_power(self, &field.size()?));
        }
        let (own, prime) = (self.polynomial.field(), field.characteristic()?);
        let (root, generator) =
            (large_power(&self.algebra.root(), prime), own.generator().map(|a| large_power(&a, prime)));

        let conjugate = |c: &Element| match &generator {
            Some(image) => {
                horner(&c.coordinates().iter().map(|x| own.integer(x.numerator().clone())).collect::<Vec<_>>(), image)
            }
            None => c.clone(),
        };
        Some((0..field.degree()).fold(self.clone(), |x, _| root.substitute_in(&x.polynomial.map(own, conjugate))))
    }

    /// So many powers, from 1 on. Each round doubles their number, with products that the threads share.
    fn first_powers(&self, count: usize) -> Vec<Self> {
        let mut powers = vec![self.constant(1), self.clone()];
        while powers.len() < count {
            let last = powers.len() - 1;
            let more: Vec<Self> =
                threads::each(last.min(count - powers.len()), self.is_large(), |i| &powers[last] * &powers[i + 1]);
            powers.extend(more);
        }
        powers.truncate(count);
        powers
    }

    /// f(x), by the method of Paterson and Stockmeyer.
    pub(crate) fn substitute_in(&self, f: &Polynomial) -> Self {
        let stride = f.length().isqrt().max(1);
        let powers = self.first_powers(stride + 1);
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

    fn is_large(&self) -> bool {
        self.algebra.degree() >= LARGE_DEGREE
    }
}

/// Only for an algebra that is not truncated.
impl Invertible for Residue {
    fn inverse(&self) -> Option<Self> {
        self.polynomial.inverse_modulo(&self.algebra.modulus).map(|inverse| self.with(inverse))
    }
}

ring_operators!([] Residue);
