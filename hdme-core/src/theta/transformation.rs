//! The transformation law of the theta constants, at any point of the half space.
//!
//! FLINT's law takes very long where Im τ is far from 1. So it is asked only at τ₀ = i·1, for one elementary factor at a time,
//! and its square root of d(τ) = det(Cτ + D) is continued from there.
//!
//! If det C ≠ 0, then d/(−det C) is the determinant of a symmetric matrix with a positive definite real part. Its two
//! eigenvalues lie in the right half plane, so it is never negative. Otherwise d is constant, or keeps to one half plane, and
//! d(τ)/d(τ₀) is never negative. The principal roots of these are therefore continuous.

use crate::algebra::{Invertible, Ring, Square};
use crate::flint::{Complex, ThetaTransformation, elementary_factors, theta_transformation};
use crate::run::{Attempt, OrImprecise, Precision};
use crate::siegel::{SiegelPoint, Symplectic};

/// The precision of the roots that only tell a sign.
const ROUGH: Precision = 64;

/// The law of one elementary matrix, with a rough root, at a point where d has this value.
fn of_factor(factor: &Symplectic, determinant: &Complex) -> Attempt<ThetaTransformation> {
    let i = Complex::from_i64(1, ROUGH).times_i();
    let law = theta_transformation(&factor.0, [&i, &i.constant(0), &i]);

    let (at_start, lower) = (law.root.square(), Square::from_fn(|i, j| factor.0[2 + i][j].clone()).determinant());
    let unit = if lower.is_zero() { at_start.clone() } else { Complex::from_integer(&-lower, ROUGH) };
    let principal = |value: &Complex| Some(value.at(ROUGH).over(&unit)?.sqrt());

    let ratio = principal(determinant).zip(principal(&at_start)).and_then(|(end, start)| end.over(&start));
    Ok(ThetaTransformation { root: &law.root * ratio.or_imprecise()?, ..law })
}

/// The law of a matrix at a point.
pub(super) fn law(gamma: &Symplectic, tau: &SiegelPoint) -> Attempt<ThetaTransformation> {
    let mut point = tau.constant();
    let mut total =
        ThetaTransformation { root: Complex::from_i64(1, ROUGH), sources: std::array::from_fn(|k| k), eighths: [0; _] };

    for factor in elementary_factors(&gamma.0).into_iter().rev().map(Symplectic) {
        let image = factor.act(&point)?;
        let ThetaTransformation { root, sources, eighths } = of_factor(&factor, &image.determinant.value)?;
        total = ThetaTransformation {
            root: total.root * root,
            eighths: std::array::from_fn(|k| (eighths[k] + total.eighths[sources[k]]) % 8),
            sources: sources.map(|k| total.sources[k]),
        };
        point = image.tau;
    }

    let square = gamma.act(&tau.constant())?.determinant.value;
    Ok(ThetaTransformation { root: square.sqrt_near(&total.root).or_imprecise()?, ..total })
}
