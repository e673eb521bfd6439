//! Numbers, fields, surfaces and curves.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::str::FromStr;

use hdme::{
    Curve, Divisor, Element, Error, Field, Gundlach, Integer, Jacobian, Model, Options, Polynomial, Rational, Result,
    Surface,
};
use num_bigint::BigInt;

use super::{Arithmetic, Auto, Stored};

const _: fn(bool, &[u64]) -> Integer = Integer::from_digits;
const _: fn(&Integer) -> Vec<u64> = Integer::to_digits;
const _: fn(&Integer) -> Option<i64> = Integer::to_i64;
const _: fn(&Integer) -> u64 = Integer::bits;
const _: fn(&Integer) -> bool = Integer::is_zero;
const _: fn(&Integer) -> bool = Integer::is_negative;
const _: fn(&Integer) -> Integer = Integer::abs;
implements! {
    Integer: From<i64> + FromStr<Err = Error> + Display + Debug + Clone + Ord + PartialOrd + PartialEq + Eq + Hash
        + for<'a> From<&'a BigInt> + From<BigInt> + Stored + Auto + Arithmetic<Integer>
}
implements!(&Integer: Arithmetic<Integer>);
implements!(BigInt: for<'a> From<&'a Integer>);

const _: fn(&Integer, &Integer) -> Option<Rational> = Rational::new;
const _: fn(&Rational) -> &Integer = Rational::numerator;
const _: fn(&Rational) -> &Integer = Rational::denominator;
const _: fn(&Rational) -> bool = Rational::is_zero;
const _: fn(&Rational) -> Option<Integer> = Rational::to_integer;
implements! {
    Rational: Clone + PartialEq + Eq + Hash + From<Integer> + From<i64> + Ord + PartialOrd + Display + Debug + Stored
        + Auto + Arithmetic<Rational>
}
implements!(&Rational: Arithmetic<Rational>);

const _: fn() -> Field = Field::rationals;
fn _field_prime<T: Into<Integer>>() {
    let _: fn(T) -> Result<Field> = Field::prime;
}
const _: fn(&Field) -> Option<&Integer> = Field::characteristic;
const _: fn(&Field) -> Option<&[Integer]> = Field::modulus;
const _: fn(&Field) -> usize = Field::degree;
fn _field_integer<T: Into<Integer>>() {
    let _: fn(&Field, T) -> Element = Field::integer;
}
const _: fn(&Field, &Rational) -> Result<Element> = Field::rational;
const _: fn(&Field, &[Rational]) -> Result<Element> = Field::element;
const _: fn(&Field) -> Option<Element> = Field::generator;
const _: fn(&Field, &[Rational]) -> Result<Field> = Field::extension;
const _: fn(&Field, &[Element]) -> Result<Field> = Field::with_basis;
const _: fn(&Field, &[Element]) -> Result<Polynomial> = Field::polynomial;
implements!(Field: Clone + PartialEq + Eq + Display + Debug + Stored + Auto);

const _: fn(&Element) -> &Field = Element::field;
const _: fn(&Element) -> Vec<Rational> = Element::coordinates;
const _: fn(&Element) -> bool = Element::is_zero;
const _: fn(&Element) -> Option<Element> = Element::inverse;
const _: fn(&Element, u32) -> Element = Element::pow;
const _: fn(&Element, u32) -> Result<Element> = Element::checked_pow;
const _: fn(&Element) -> Option<Rational> = Element::to_rational;
const _: fn(&Element) -> u64 = Element::bits;
implements!(Element: Display + Debug + Clone + PartialEq + Eq + Hash + Stored + Auto + Arithmetic<Element>);
implements!(&Element: Arithmetic<Element>);

const _: fn(&Polynomial) -> &Field = Polynomial::field;
const _: fn(&Polynomial) -> Option<usize> = Polynomial::degree;
const _: fn(&Polynomial, usize) -> Element = Polynomial::coefficient;
const _: fn(&Polynomial) -> Vec<Element> = Polynomial::coefficients;
const _: fn(&Polynomial) -> Polynomial = Polynomial::derivative;
const _: fn(&Polynomial, &Element) -> Result<Element> = Polynomial::evaluate;
const _: fn(&Polynomial) -> Result<Vec<(Element, usize)>> = Polynomial::roots;
implements!(Polynomial: Display + Debug + Clone + PartialEq + Eq + Stored + Auto + Arithmetic<Polynomial>);
implements!(&Polynomial: Arithmetic<Polynomial>);

const _: fn([Element; 4]) -> Result<Surface> = Surface::from_modular;
const _: fn([Element; 3]) -> Result<Surface> = Surface::from_igusa;
const _: fn([Element; 5]) -> Result<Surface> = Surface::from_igusa_j;
const _: fn([Element; 4]) -> Result<Surface> = Surface::from_igusa_clebsch;
const _: fn(&Surface) -> &Field = Surface::field;
const _: fn(&Surface) -> &[Element; 4] = Surface::modular;
const _: fn(&Surface) -> bool = Surface::is_product;
const _: fn(&Surface) -> Option<[Element; 3]> = Surface::igusa;
const _: fn(&Surface) -> Option<[Element; 4]> = Surface::igusa_clebsch;
const _: fn(&Surface) -> u32 = Surface::automorphisms;
const _: fn(&Surface) -> Result<Curve> = Surface::curve;
const _: fn(&Surface, &Options) -> Result<Model> = Surface::model;
implements!(Surface: Stored + Clone + PartialEq + Eq + Hash + Debug + Display + Auto);

const _: fn(i64, [Element; 2]) -> Result<Gundlach> = Gundlach::new;
const _: fn(&Surface, i64) -> Result<Vec<Gundlach>> = Gundlach::of;
const _: fn(&Gundlach) -> i64 = Gundlach::discriminant;
const _: fn(&Gundlach) -> &Field = Gundlach::field;
const _: fn(&Gundlach) -> &[Element; 2] = Gundlach::invariants;
const _: fn(&Gundlach) -> Result<Surface> = Gundlach::surface;
implements!(Gundlach: Clone + Debug + PartialEq + Eq + Stored + Auto);

const _: fn(&Curve, &Options) -> Result<Model> = Curve::minimal_model;
const _: fn(Polynomial, Polynomial) -> Result<Curve> = Curve::new;
const _: fn(&Curve) -> &Field = Curve::field;
const _: fn(&Curve) -> &Polynomial = Curve::f;
const _: fn(&Curve) -> &Polynomial = Curve::h;
const _: fn(&Curve) -> &Surface = Curve::jacobian;
const _: fn(&Curve) -> Element = Curve::discriminant;
implements!(Curve: Clone + Debug + PartialEq + Eq + Display + Stored + Auto);

fields!(Model; curve: Curve, is_up_to_twist: bool, is_minimal: bool);
implements!(Model: Clone + Debug + PartialEq + Eq + Auto);

const _: fn(&Curve) -> Result<Jacobian> = Jacobian::new;
const _: fn(&Jacobian) -> &Curve = Jacobian::curve;
const _: fn(&Jacobian) -> Divisor = Jacobian::zero;
const _: fn(&Jacobian, Polynomial, Polynomial) -> Result<Divisor> = Jacobian::divisor;
const _: fn(&Jacobian, u64) -> Divisor = Jacobian::random;
const _: fn(&Jacobian, &Divisor, &Divisor) -> Result<Divisor> = Jacobian::add;
const _: fn(&Jacobian, &Divisor) -> Result<Divisor> = Jacobian::negate;
fn _jacobian_multiply<T: Into<Integer>>() {
    let _: fn(&Jacobian, &Divisor, T) -> Result<Divisor> = Jacobian::multiply;
}
implements!(Jacobian: Clone + Debug + Auto);

const _: fn(&Divisor) -> &Polynomial = Divisor::a;
const _: fn(&Divisor) -> &Polynomial = Divisor::b;
const _: fn(&Divisor) -> bool = Divisor::is_zero;
implements!(Divisor: Clone + Debug + PartialEq + Eq + Display + Auto);

#[cfg(feature = "rug")]
mod with_rug {
    use hdme::{Integer, Rational};

    implements!(Integer: From<rug::Integer> + for<'a> From<&'a rug::Integer>);
    implements!(rug::Integer: for<'a> From<&'a Integer>);
    implements!(Rational: for<'a> From<&'a rug::Rational>);
    implements!(rug::Rational: for<'a> From<&'a Rational>);
}
