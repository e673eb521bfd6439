//! R\[i\]: complex objects as pairs of real ones, so that real polynomials serve for complex ones too.

use super::ring::{Ring, ring_operators};
use crate::flint::{Complex, RealPolynomial};
use crate::run::threads;

/// re + i·im.
#[derive(Clone)]
pub struct Gaussian<R> {
    /// The real part.
    pub re: R,
    /// The imaginary part.
    pub im: R,
}

impl<R: Ring> Gaussian<R> {
    /// The product with the conjugate.
    pub fn norm(&self) -> R {
        self.re.square() + self.im.square()
    }
}

impl Gaussian<RealPolynomial> {
    /// The polynomial with these ascending coefficients.
    pub fn polynomial(coefficients: &[Complex]) -> Self {
        let part = |of: fn(&Complex) -> _| RealPolynomial::new(coefficients.iter().map(of));
        Self { re: part(Complex::re), im: part(Complex::im) }
    }

    /// The coefficient of Xⁱ.
    pub fn coefficient(&self, i: usize) -> Complex {
        Complex::new(&self.re.coefficient(i), &self.im.coefficient(i))
    }
}

impl<R: Ring> Ring for Gaussian<R> {
    fn plus(&self, other: &Self) -> Self {
        Self { re: self.re.plus(&other.re), im: self.im.plus(&other.im) }
    }

    fn minus(&self, other: &Self) -> Self {
        Self { re: self.re.minus(&other.re), im: self.im.minus(&other.im) }
    }

    /// Three real products.
    fn times(&self, other: &Self) -> Self {
        let factors = [(&self.re, &other.re), (&self.im, &other.im)];
        let [reals, imaginaries] = threads::each_of(self.is_large(), |i| factors[i].0.times(factors[i].1));
        let sums = self.re.plus(&self.im) * other.re.plus(&other.im);
        Self { im: sums - &reals - &imaginaries, re: reals - imaginaries }
    }

    /// Two real products.
    fn square(&self) -> Self {
        let factors = [(self.re.plus(&self.im), self.re.minus(&self.im)), (self.re.scale(2), self.im.clone())];
        let [re, im] = threads::each_of(self.is_large(), |i| factors[i].0.times(&factors[i].1));
        Self { re, im }
    }

    fn scale(&self, k: i64) -> Self {
        Self { re: self.re.scale(k), im: self.im.scale(k) }
    }

    fn divide(&self, k: i64) -> Self {
        Self { re: self.re.divide(k), im: self.im.divide(k) }
    }

    fn constant(&self, k: i64) -> Self {
        Self { re: self.re.constant(k), im: self.re.constant(0) }
    }

    fn is_large(&self) -> bool {
        self.re.is_large()
    }
}

ring_operators!([R: Ring] Gaussian<R>);
