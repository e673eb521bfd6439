//! What a computation takes and gives, and how it fails.

use std::fmt::{Debug, Display};
use std::hash::Hash;

use hdme::{
    Algorithm, Cause, Curve, Derivatives, Divisor, Edge, Element, Equations, Error, ExplicitIsogenies, ExplicitIsogeny,
    Field, Formulas, Frobenius, HilbertLevel, Incompleteness, Integer, IsogenousCurves, Isogeny, IsogenyClass, Levels,
    Model, Neighbour, Neighbours, Options, Polynomial, Progress, Result, Surface,
};

use super::{Auto, Stored};

const _: Algorithm = Algorithm::Fast;
const _: Algorithm = Algorithm::Plain;
implements!(Algorithm: Clone + Copy + Debug + Default + PartialEq + Eq + Auto);

const _: Cause = Cause::Singular;
const _: Cause = Cause::WrongGenus;
const _: Cause = Cause::LevelNotPrime;
const _: Cause = Cause::CharacteristicNotPrime;
const _: Cause = Cause::ReducibleModulus;
const _: Cause = Cause::NoRealMultiplication;
const _: Cause = Cause::Pole;
const _: Cause = Cause::NotJacobian;
const _: Cause = Cause::NoDerivative;
const _: Cause = Cause::Obstruction;
const _: Cause = Cause::Memory;
implements!(Cause: Clone + Copy + Debug + PartialEq + Eq + Hash + Auto);

const _: fn(&Derivatives) -> &Element = Derivatives::denominator;
const _: fn(&Derivatives) -> Vec<&[Polynomial]> = Derivatives::numerators;
const _: fn(&Derivatives) -> Vec<Vec<Polynomial>> = Derivatives::polynomials;
implements!(Derivatives: Clone + Debug + PartialEq + Eq + Auto);

fields!(Edge; from: usize, to: usize, isogeny: Isogeny, degree: u64, kernels: u64);
implements!(Edge: Clone + Debug + PartialEq + Eq + Auto);

const _: fn(&Equations) -> &Field = Equations::field;
const _: fn(&Equations) -> Vec<Polynomial> = Equations::polynomials;
const _: fn(&Equations) -> &Element = Equations::denominator;
const _: fn(&Equations) -> &[Polynomial] = Equations::numerators;
const _: fn(&Equations) -> Option<&Derivatives> = Equations::derivatives;
const _: fn(&Equations) -> bool = Equations::is_certified;
const _: fn(&Equations, &Field) -> Result<Equations> = Equations::reduce;
implements!(Equations: Clone + Debug + PartialEq + Eq + Stored + Auto);

const _: fn(String) -> Error = Error::Input;
const _: fn(String) -> Error = Error::NoValue;
const _: fn(String) -> Error = Error::Limit;
const _: Error = Error::Cancelled;
const _: fn(String) -> Error = Error::Internal;
const _: fn(&Error) -> Option<Cause> = Error::cause;
implements!(Error: Clone + Debug + PartialEq + Eq + std::error::Error + Display + Auto);

fields!(ExplicitIsogenies; isogenies: Vec<ExplicitIsogeny>, products: usize);
implements!(ExplicitIsogenies: Clone + Debug + Auto);

const _: fn(&ExplicitIsogeny) -> &Curve = ExplicitIsogeny::source;
const _: fn(&ExplicitIsogeny) -> &Curve = ExplicitIsogeny::target;
const _: fn(&ExplicitIsogeny, &Divisor) -> Result<Divisor> = ExplicitIsogeny::apply;
const _: fn(&ExplicitIsogeny) -> Formulas = ExplicitIsogeny::formulas;
implements!(ExplicitIsogeny: Clone + Debug + Auto);

fields! {
    Formulas; generator: Option<Element>, origin: Option<Element>, u: [Polynomial; 3], v: [Polynomial; 2],
    denominator: Polynomial
}
implements!(Formulas: Clone + Debug + PartialEq + Eq + Auto);

const _: fn(&Frobenius) -> &Integer = Frobenius::trace;
const _: fn(&Frobenius) -> [Integer; 5] = Frobenius::coefficients;
const _: fn(&Frobenius) -> Polynomial = Frobenius::polynomial;
const _: fn(&Frobenius) -> Integer = Frobenius::order;
const _: fn(&Frobenius) -> Frobenius = Frobenius::twist;
implements!(Frobenius: Clone + Debug + PartialEq + Eq + PartialOrd + Ord + Hash + Auto);

const _: fn(i64, u64) -> Result<HilbertLevel> = HilbertLevel::new;
const _: fn(i64, [i64; 2]) -> Result<HilbertLevel> = HilbertLevel::from_beta;
const _: fn(&HilbertLevel) -> i64 = HilbertLevel::discriminant;
const _: fn(&HilbertLevel) -> [i64; 2] = HilbertLevel::beta;
implements!(HilbertLevel: Clone + Debug + PartialEq + Eq + Auto);

const _: Incompleteness = Incompleteness::Chosen;
const _: Incompleteness = Incompleteness::ExtraEndomorphisms;
const _: fn(Integer) -> Incompleteness = Incompleteness::LevelTooLarge;
const _: fn(Integer) -> Incompleteness = Incompleteness::Unfactored;
implements!(Incompleteness: Clone + Debug + PartialEq + Eq + Display + Auto);

fields!(IsogenousCurves; neighbours: Neighbours, models: Vec<Option<Model>>);
implements!(IsogenousCurves: Clone + Debug + PartialEq + Eq + Auto);

const _: fn(u64) -> Isogeny = Isogeny::OneStep;
const _: fn(u64) -> Isogeny = Isogeny::TwoStep;
const _: fn(i64, u64) -> Isogeny = |discriminant, level| Isogeny::Cyclic { discriminant, level };
const _: fn(Isogeny) -> u64 = Isogeny::level;
implements!(Isogeny: Clone + Copy + Debug + PartialEq + Eq + Auto);

fields! {
    IsogenyClass; surfaces: Vec<Surface>, edges: Vec<Edge>, levels: Vec<u64>, models: Vec<Option<Model>>,
    incompleteness: Option<Incompleteness>
}
const _: fn(&IsogenyClass) -> bool = IsogenyClass::is_complete;
const _: fn(&IsogenyClass) -> Vec<Vec<u64>> = IsogenyClass::degrees;
implements!(IsogenyClass: Clone + Debug + PartialEq + Eq + Auto);

const _: fn() -> Levels = Levels::all;
const _: fn(&[u64]) -> Levels = Levels::only;
const _: fn(Levels, bool) -> Levels = Levels::one_step;
implements!(Levels: Clone + Debug + Default + PartialEq + Eq + Auto);

fields!(Neighbour; surface: Surface, kernels: u64);
implements!(Neighbour: Clone + Debug + PartialEq + Eq + Auto);

fields!(Neighbours; surfaces: Vec<Neighbour>, certified: bool);
implements!(Neighbours: Clone + Debug + PartialEq + Eq + Auto);

const _: fn(Options, Algorithm) -> Options = Options::algorithm;
const _: fn(Options, bool) -> Options = Options::derivatives;
const _: fn(Options, u64) -> Options = Options::max_memory;
const _: fn(Options, usize) -> Options = Options::max_surfaces;
const _: fn(Options, usize) -> Options = Options::embedding;
fn _options_progress<T: Fn(Progress) -> bool + Send + Sync + 'static>() {
    let _: fn(Options, T) -> Options = Options::progress;
}
implements!(Options: Clone + Default + Debug + Send + Sync + Unpin);

fields!(Progress; stage: &'static str, done: u64, total: u64);
implements!(Progress: Clone + Copy + Debug + Auto);

fn _result<T>(result: Result<T>) -> std::result::Result<T, Error> {
    result
}
