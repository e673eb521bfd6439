//! Big period matrices, and a curve over C from its invariants.
//!
//! On the curve y² = χ_{−2,6}(τ), the forms (x·dx/y, dx/y) are 2πi·(dz₁, dz₂). Any other model differs from it by a
//! matrix, which is found by matching branch points. That needs no derivatives of invariants, so it works for every
//! curve: there are |Aut|/2 true matchings, and if no more than that survive, each survivor is one.

use super::roots::Roots;
use crate::algebra::{Invertible, Ring, Square, convolve, matchings};
use crate::curve::Curve;
use crate::field::Embedding;
use crate::flint::Complex;
use crate::invariants::{Surface, satake};
use crate::run::{Attempt, Options, OrImprecise, Precision, require};
use crate::siegel::SiegelPoint;
use crate::theta::classical::Sextic;

/// Ω₁, for the forms x·dx/(y + h/2) and dx/(y + h/2) in the rows, such that (Ω₁τ Ω₁) is a big period matrix.
pub fn second_block(
    curve: &Curve,
    embedding: &Embedding,
    tau: &SiegelPoint,
    options: &Options,
) -> Attempt<Square<Complex>> {
    let (model, precision) = (curve.completed_square(), tau.precision());
    let one = Complex::from_i64(1, precision);
    let roots = Roots::new(&model, embedding).at(precision, options)?;
    let mut points: Vec<_> = roots.into_iter().map(|x| [x, one.clone()]).collect();
    points.resize(6, [one.clone(), one.constant(0)]);

    let sextic = Sextic::at(tau)?;
    let targets: Vec<_> = sextic.factors.iter().map(|[p, q]| [-q, p.clone()]).collect();
    let maps: Vec<_> = matchings(&points, &targets, Complex::contains_zero).collect();
    require(2 * maps.len() == curve.jacobian().automorphisms() as usize)?;

    // The sextic, pulled back, is a multiple of the model, and y scales by the square root of that.
    let Square([[a, b], [c, d]]) = &maps[0];
    let factors = sextic.factors.iter().map(|[p, q]| [p * a + q * c, p * b + q * d]).collect();
    let pulled_back = Sextic { scale: sextic.scale.clone(), factors }.coefficients();
    let ratio = pulled_back[model.length() - 1].over(&embedding.at(precision)?(&model.leading())).or_imprecise()?;
    let scale =
        (Complex::two_pi_i(precision) * ratio.any_sqrt()).over(&maps[0].determinant().square()).or_imprecise()?;
    Ok(maps[0].adjugate().map(|x| x * &scale))
}

/// The ascending coefficients of x(x − 1)(x − λ₁)(x − λ₂)(x − λ₃), a curve over C with this Jacobian.
pub fn complex_curve(
    surface: &Surface,
    embedding: &Embedding,
    precision: Precision,
    options: &Options,
) -> Attempt<Vec<Complex>> {
    surface.check_is_jacobian()?;
    let roots = Roots::new(&satake::sextic(surface.forms()), embedding).at(precision, options)?;
    let points = satake::branch_points(&roots).or_imprecise()?;
    Ok(points[1..].iter().fold(vec![roots[0].constant(1)], |f, [x, z]| convolve(&f, &[-x, z.clone()])))
}
