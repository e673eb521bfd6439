//! Period matrices of an exact surface, and a curve over C.

use super::ball::{Ball, Digits};
use crate::algebra::try_array;
use crate::curve::Curve;
use crate::field::{Embedding, Field};
use crate::invariants::Surface;
use crate::periods::{Frame, Periods, big};
use crate::refuse;
use crate::run::{Attempt, Options, Precision, Precisions, Result, require};
use crate::siegel::{is_reduced, reduce};

/// The reducing matrix is chosen at this fraction of the precision, and checked at so many bits. Both are tuned.
const ROUGH_FRACTION: Precision = 64;
const CHECK_PRECISION: Precision = 128;

/// The embedding that the options choose for a surface.
pub(super) fn embedding(field: &Field, options: &Options) -> Result<Embedding> {
    if field.characteristic().is_some() {
        refuse!(Input, "this needs a point over Q or a number field, not over {field}");
    }
    let all = Embedding::all(field);
    match all.get(options.embedding) {
        Some(embedding) => Ok(embedding.clone()),
        None => {
            refuse!(Input, "{} has no embedding {}; they count from 0 to {}", field, options.embedding, all.len() - 1)
        }
    }
}

/// The frame whose τ is proven to be reduced.
pub(super) fn reduced_frame(periods: &Periods, precision: Precision, options: &Options) -> Attempt<Frame> {
    let frame = periods.at(precision, options)?;
    let (gamma, _) = reduce(&frame.at(periods.precision().max(precision / ROUGH_FRACTION)).tau)?;
    let moved = frame.moved(&gamma)?;
    require(is_reduced(&moved.at(CHECK_PRECISION).tau))?;
    Ok(moved)
}

/// A period matrix τ of a surface over Q or a number field, in the ε-fundamental domain for ε = 2⁻¹⁰.
pub fn period_matrix(surface: &Surface, digits: u32, options: &Options) -> Result<[[Ball; 2]; 2]> {
    let digits = Digits::new(digits)?;
    options.call(|options| {
        let periods = Periods::new(surface.forms(), &embedding(surface.field(), options)?, options)?;
        options.refine(periods.precisions_from(digits.precision() + periods.lost_bits()), |precision| {
            digits.matrix(&reduced_frame(&periods, precision, options)?.tau.matrix())
        })
    })
}

/// A reduced period matrix τ of a curve, and its big period matrix (Ω₀ Ω₁), with τ = Ω₁⁻¹Ω₀.
///
/// The rows are the periods of x·dx/(y + h/2) and of dx/(y + h/2).
pub fn big_period_matrix(curve: &Curve, digits: u32, options: &Options) -> Result<BigPeriods> {
    let (digits, embedding) = (Digits::new(digits)?, embedding(curve.field(), options)?);
    options.call(|options| {
        let periods = Periods::new(curve.jacobian().forms(), &embedding, options)?;
        let precisions = periods.precisions_from(digits.precision() + periods.precision());
        options.refine(precisions.expecting(curve.bits() as Precision), |precision| {
            let tau = reduced_frame(&periods, precision, options)?.tau;
            let second = big::second_block(curve, &embedding, &tau, options)?;
            let first = second.times(&tau.matrix());
            let big = try_array(|i| digits.balls(&[&first.0[i][..], &second.0[i]].concat()))?;
            Ok(BigPeriods { tau: digits.matrix(&tau.matrix())?, big })
        })
    })
}

/// The periods of a curve.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct BigPeriods {
    /// τ = Ω₁⁻¹Ω₀.
    pub tau: [[Ball; 2]; 2],
    /// (Ω₀ Ω₁).
    pub big: [[Ball; 4]; 2],
}

/// The ascending coefficients of a quintic f = x(x − 1)(x − λ₁)(x − λ₂)(x − λ₃) such that y² = f has this Jacobian.
pub fn complex_curve(surface: &Surface, digits: u32, options: &Options) -> Result<[Ball; 6]> {
    let (digits, embedding) = (Digits::new(digits)?, embedding(surface.field(), options)?);
    let precisions = Precisions::new(digits.precision(), surface.forms().bits());
    options.call(|options| {
        options
            .refine(precisions, |precision| digits.balls(&big::complex_curve(surface, &embedding, precision, options)?))
    })
}
