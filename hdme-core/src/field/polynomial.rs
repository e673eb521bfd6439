//! Polynomials over a field.

use super::base::Field;
use super::element::Element;
use crate::algebra::{Ring, ring_operators};
use crate::flint::{Dense, Integer};
use crate::run::Result;

/// A polynomial in one variable over a [`Field`].
///
/// The operators `+`, `-` and `*` take values or references. They panic on polynomials over different fields.
#[derive(Clone, PartialEq, Eq)]
pub struct Polynomial(pub(super) Dense<Field>);

/// The monic greatest common divisor of two polynomials, as of_self·self + of_other·other.
pub(crate) struct Bezout {
    pub(crate) gcd: Polynomial,
    pub(crate) of_self: Polynomial,
    pub(crate) of_other: Polynomial,
}

impl Field {
    /// The polynomial with these ascending coefficients.
    pub fn polynomial(&self, coefficients: &[Element]) -> Result<Polynomial> {
        self.check_contains(coefficients)?;
        Ok(Polynomial::new(self, coefficients))
    }
}

impl Polynomial {
    pub(crate) fn zero(field: &Field) -> Self {
        Self(Dense::zero(field))
    }

    /// The polynomial with these ascending coefficients, all in `field`.
    pub(crate) fn new(field: &Field, coefficients: &[Element]) -> Self {
        Self(Dense::new(field, &coefficients.iter().map(|c| &c.0).collect::<Vec<_>>()))
    }

    /// X.
    pub(crate) fn variable(field: &Field) -> Self {
        Self::linear(&field.integer(0))
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &Field {
        self.0.field()
    }

    /// The degree, or `None` for the zero polynomial.
    pub fn degree(&self) -> Option<usize> {
        self.length().checked_sub(1)
    }

    /// The coefficient of Xⁱ, which is zero beyond the degree.
    pub fn coefficient(&self, i: usize) -> Element {
        Element(self.0.coefficient(i))
    }

    /// The ascending coefficients, without trailing zeros.
    pub fn coefficients(&self) -> Vec<Element> {
        (0..self.length()).map(|i| self.coefficient(i)).collect()
    }

    /// The derivative in X.
    pub fn derivative(&self) -> Self {
        Self(self.0.derivative())
    }

    /// The number of coefficients.
    pub(crate) fn length(&self) -> usize {
        self.0.length()
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.length() == 0
    }

    pub(crate) fn leading(&self) -> Element {
        self.coefficient(self.degree().unwrap_or(0))
    }

    /// The value at an element of the same field.
    pub(crate) fn at(&self, x: &Element) -> Element {
        Element(self.0.at(&x.0))
    }

    pub(crate) fn times_element(&self, x: &Element) -> Self {
        Self(self.0.times_scalar(&x.0))
    }

    /// The product modulo X^length.
    pub(crate) fn times_low(&self, other: &Self, length: usize) -> Self {
        Self(self.0.times_low(&other.0, length))
    }

    /// The remainder modulo X^length.
    pub(crate) fn low(&self, length: usize) -> Self {
        Self(self.0.low(length))
    }

    /// The first `length` coefficients, backwards.
    pub(crate) fn reversed(&self, length: usize) -> Self {
        Self(self.0.reversed(length))
    }

    /// The polynomial at X + shift.
    pub(crate) fn translated(&self, shift: &Element) -> Self {
        Self(self.0.translated(&shift.0))
    }

    /// The exponential modulo X^length of a series without constant term, unless the characteristic is too small.
    pub(crate) fn exp_series(&self, length: usize) -> Option<Self> {
        self.0.exp_series(length).map(Self)
    }

    /// The monic polynomial of this degree whose roots have the power sums of this series, unless the characteristic is too small.
    ///
    /// Its reverse is ∏(1 − xT) = exp(−Σ sᵢTⁱ/i).
    pub(crate) fn with_power_sums(&self, degree: usize) -> Option<Self> {
        let logarithm = -self.reversed(degree + 1).low(degree).reversed(degree).integral()?;
        Some(logarithm.exp_series(degree + 1)?.reversed(degree + 1))
    }

    /// The companion Σ u·R/(Y − y) of a monic R, if this is the series of the sums Σ u·yᵏ over its roots y.
    pub(crate) fn companion_of(&self, monic: &Self) -> Self {
        let degree = monic.length() - 1;
        self.times_low(&monic.reversed(degree + 1), degree).reversed(degree)
    }

    /// The inverse modulo X^length, if the constant term is not zero.
    pub(crate) fn inverse_series(&self, length: usize) -> Option<Self> {
        self.0.inverse_series(length).map(Self)
    }

    /// Modulo X^length, the inverse of the square root whose constant term is `root`, unless the characteristic is too small.
    pub(crate) fn inverse_root_series(&self, root: &Element, length: usize) -> Option<Self> {
        // FLINT would choose a square root of the constant term, which is slow and may be the other.
        let unit = Self(self.times_element(&root.square().inverse()?).0.inverse_root_series(length)?);
        Some(unit.times_element(&(unit.coefficient(0) * root).inverse()?))
    }

    /// The integral from 0, unless the characteristic is too small.
    pub(crate) fn integral(&self) -> Option<Self> {
        self.0.integral().map(Self)
    }

    /// The quotient and remainder, or `None` for the divisor zero.
    pub(crate) fn divide_by(&self, divisor: &Self) -> Option<(Self, Self)> {
        self.0.divide_by(&divisor.0).map(|(quotient, remainder)| (Self(quotient), Self(remainder)))
    }

    /// The monic greatest common divisor.
    pub(crate) fn gcd(&self, other: &Self) -> Self {
        Self(self.0.gcd(&other.0))
    }

    /// The inverse modulo a polynomial of positive degree, if there is one.
    pub(crate) fn inverse_modulo(&self, modulus: &Self) -> Option<Self> {
        let Bezout { gcd, of_self, .. } = self.extended_gcd(modulus);
        (gcd.length() == 1).then_some(of_self)
    }

    pub(crate) fn extended_gcd(&self, other: &Self) -> Bezout {
        let [gcd, of_self, of_other] = self.0.extended_gcd(&other.0).map(Self);
        Bezout { gcd, of_self, of_other }
    }

    /// The remainder by a divisor that is not zero.
    pub(crate) fn remainder(&self, divisor: &Self) -> Self {
        self.divide_by(divisor).expect("the divisor is not zero").1
    }

    pub(crate) fn resultant(&self, other: &Self) -> Element {
        Element(self.0.resultant(&other.0))
    }

    /// Σ of the products of coefficients of the same degree.
    pub(crate) fn pair_with(&self, other: &Self) -> Element {
        Element(self.0.pair_with(&other.0))
    }

    /// The value at `x`. It is an error if `x` lies in another field.
    pub fn evaluate(&self, x: &Element) -> Result<Element> {
        self.field().check_contains(std::slice::from_ref(x))?;
        Ok(self.at(x))
    }

    /// X − root.
    pub(crate) fn linear(root: &Element) -> Self {
        Self::new(root.field(), &[-root, root.constant(1)])
    }

    pub(crate) fn from_integers(field: &Field, coefficients: &[Integer]) -> Self {
        Self::new(field, &coefficients.iter().map(|c| field.integer(c.clone())).collect::<Vec<_>>())
    }

    /// The constant polynomial.
    pub(crate) fn from_element(x: &Element) -> Self {
        Self::new(x.field(), std::slice::from_ref(x))
    }

    pub(crate) fn monic(&self) -> Self {
        self.leading().inverse().map_or_else(|| self.clone(), |inverse| self.times_element(&inverse))
    }

    /// The polynomial over `field` whose coefficients are the images under `f`.
    pub(crate) fn map(&self, field: &Field, f: impl Fn(&Element) -> Element) -> Self {
        Self::new(field, &self.coefficients().iter().map(f).collect::<Vec<_>>())
    }

    /// The image over another field, or `None` if a denominator vanishes there.
    pub(crate) fn map_to(&self, field: &Field) -> Option<Self> {
        Some(Self::new(field, &self.coefficients().iter().map(|c| c.map_to(field)).collect::<Option<Vec<_>>>()?))
    }

    /// The quotient by a divisor that is not zero.
    pub(crate) fn quotient(&self, divisor: &Self) -> Self {
        self.divide_by(divisor).expect("the divisor is not zero").0
    }
}

impl Ring for Polynomial {
    fn plus(&self, other: &Self) -> Self {
        Self(self.0.sum(&other.0))
    }

    fn minus(&self, other: &Self) -> Self {
        Self(self.0.difference(&other.0))
    }

    fn times(&self, other: &Self) -> Self {
        self.times_low(other, self.length() + other.length())
    }

    fn scale(&self, k: i64) -> Self {
        self.times_element(&self.field().integer(k))
    }

    fn divide(&self, k: i64) -> Self {
        self.times_element(&self.field().integer(1).divide(k))
    }

    fn constant(&self, k: i64) -> Self {
        Self(self.0.constant(k))
    }
}

ring_operators!([] Polynomial);
