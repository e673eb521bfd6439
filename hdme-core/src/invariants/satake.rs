//! The Satake sextic of a surface. Its roots are linear in the fourth powers of the theta constants, so they give
//! theta constants, a curve and the automorphisms with no case for special surfaces.

use super::forms::SiegelForms;
use crate::algebra::{Invertible, Ring, sum};
use crate::field::{Element, Polynomial};

/// (x³ − 3ψ4·x − 2ψ6)² − 2¹²3⁵(χ12 − χ10·x).
pub(crate) fn sextic(SiegelForms { psi4, psi6, chi10, chi12 }: &SiegelForms<Element>) -> Polynomial {
    let field = psi4.field();
    let cubic = Polynomial::new(field, &[psi6 * -2, psi4 * -3, field.integer(0), field.integer(1)]);
    cubic.square() - Polynomial::new(field, &[chi12.clone(), -chi10]) * (4096 * 243)
}

/// The six branch points (∞, 0, 1, λ₁, λ₂, λ₃) of a curve, as columns, from the roots of the Satake sextic of its
/// Jacobian in any order.
pub(crate) fn branch_points<R: Invertible>(roots: &[R]) -> Option<Vec<[R; 2]>> {
    let squares = sum(&roots.iter().map(R::square).collect::<Vec<_>>());
    // The gradient of Igusa's quartic maps it to Segre's cubic, which is the moduli space of six ordered points.
    let gradient: Vec<R> = roots.iter().map(|x| (x.square() * 4 - &squares) * x).collect();
    let mean = sum(&gradient).divide(6);

    let pair = |i: usize, j: usize| gradient[i].plus(&gradient[j]) - mean.scale(2);
    let lambdas = [pair(2, 4).over(&-pair(3, 5))?, pair(0, 3).over(&-pair(1, 4))?, pair(1, 5).over(&-pair(0, 2))?];

    let (zero, one) = (mean.constant(0), mean.constant(1));
    let finite = [zero.clone(), one.clone()].into_iter().chain(lambdas).map(|x| [x, one.clone()]);
    Some(std::iter::once([one.clone(), zero]).chain(finite).collect())
}
