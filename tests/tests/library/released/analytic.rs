//! The module `analytic`.

use std::fmt::{Debug, Display};

use hdme::analytic::{
    Ball, BigPeriods, ComplexEquations, ModularForms, RealMultiplication, Reduction, Tau, ThetaConstants,
};
use hdme::{Curve, Element, Gundlach, HilbertLevel, Integer, Options, Rational, Result, Surface, analytic};

use super::Auto;

const _: fn(&Ball) -> Rational = Ball::re;
const _: fn(&Ball) -> Rational = Ball::im;
const _: fn(&Ball) -> Rational = Ball::radius;
const _: fn(&Ball) -> (f64, f64) = Ball::to_f64;
const _: fn(&Ball, &Ball) -> bool = Ball::overlaps;
const _: fn(&Ball) -> [String; 3] = Ball::to_decimal;
implements!(Ball: Clone + Debug + PartialEq + Eq + Display + Auto);

fields!(BigPeriods; tau: [[Ball; 2]; 2], big: [[Ball; 4]; 2]);
implements!(BigPeriods: Clone + Debug + PartialEq + Eq + Auto);

fields!(ComplexEquations; polynomials: Vec<Vec<Ball>>, derivatives: Option<Vec<Vec<Vec<Ball>>>>, certified: bool);
const _: fn(&Surface, u64, u32, &Options) -> Result<ComplexEquations> = ComplexEquations::siegel;
const _: fn(&Gundlach, &HilbertLevel, u32, &Options) -> Result<ComplexEquations> = ComplexEquations::hilbert;
const _: fn(&Surface, &HilbertLevel, u32, &Options) -> Result<ComplexEquations> = ComplexEquations::hilbert_igusa;
const _: fn(&Element, u64, u32, &Options) -> Result<ComplexEquations> = ComplexEquations::elliptic;
implements!(ComplexEquations: Clone + Debug + PartialEq + Eq + Auto);

fields!(ModularForms; values: [Ball; 4]);
implements!(ModularForms: Clone + Debug + PartialEq + Eq + Auto);

fields! {
    RealMultiplication; tau: [[Ball; 2]; 2], relation: [i64; 5], analytic: [[Ball; 2]; 2], rational: [[i64; 4]; 4],
    eta: [[Integer; 4]; 4], t: [Ball; 2], curve: Option<[Ball; 7]>, certified: bool
}
const _: fn(&Surface, i64, u32, &Options) -> Result<Vec<RealMultiplication>> = RealMultiplication::of_surface;
const _: fn(&Gundlach, u32, &Options) -> Result<RealMultiplication> = RealMultiplication::of_gundlach;
implements!(RealMultiplication: Clone + Debug + PartialEq + Eq + Auto);

fields!(Reduction; matrix: [[Integer; 4]; 4], tau: [[Ball; 2]; 2]);
implements!(Reduction: Clone + Debug + PartialEq + Eq + Auto);

const _: fn([[Rational; 2]; 3]) -> Result<Tau> = Tau::new;
const _: fn(&Tau, u32, &Options) -> Result<Reduction> = Tau::reduce;
const _: fn(&Tau, u32, &Options) -> Result<ThetaConstants> = Tau::theta_constants;
const _: fn(&Tau, u32, &Options) -> Result<ModularForms> = Tau::modular_forms;
const _: fn(&Tau, u32, &Options) -> Result<[Ball; 7]> = Tau::sextic;
const _: fn(&Tau) -> &[[Rational; 2]; 3] = Tau::entries;
const _: fn(&Tau, &[[Integer; 4]; 4]) -> Result<Tau> = Tau::transformed;
implements!(Tau: Clone + Debug + PartialEq + Eq + Auto);

fields!(ThetaConstants; values: [Ball; 16], derivatives: Option<[[Ball; 3]; 16]>);
implements!(ThetaConstants: Clone + Debug + PartialEq + Eq + Auto);

const _: fn(&Curve, u32, &Options) -> Result<BigPeriods> = analytic::big_period_matrix;
const _: fn(&[[Integer; 4]; 4]) -> Result<[[Integer; 4]; 4]> = analytic::change_of_representative;
const _: fn(&Surface, u32, &Options) -> Result<[Ball; 6]> = analytic::complex_curve;
const _: fn(&Surface, u32, &Options) -> Result<[[Ball; 2]; 2]> = analytic::period_matrix;
