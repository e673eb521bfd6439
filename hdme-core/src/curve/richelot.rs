//! Richelot's isogenies, over a finite field.
//!
//! A kernel of type (2, 2) is a way to write f = G₁G₂G₃ with quadratic factors. Let δ be the determinant of their
//! ascending coefficients, and Hᵢ = Gⱼ′Gₖ − GⱼGₖ′ for (i, j, k) in cyclic order. If δ ≠ 0, the quotient is the Jacobian of
//! y² = H₁H₂H₃/δ, over every field where Frobenius keeps the three factors up to order and scale.

use super::model::Curve;
use crate::algebra::Ring;
use crate::field::{Element, Polynomial, Tower, splitting_degree};

/// The 15 ways to pair six things.
fn pairings() -> impl Iterator<Item = [[usize; 2]; 3]> {
    (1..6).flat_map(|partner| {
        let rest: Vec<usize> = (1..6).filter(|&i| i != partner).collect();
        [[1, 2, 3], [2, 1, 3], [3, 1, 2]].map(|[i, j, k]| [[0, partner], [rest[0], rest[i]], [rest[j], rest[k]]])
    })
}

/// δ.
pub(super) fn determinant([u, v, w]: &[Polynomial; 3]) -> Element {
    let minor = |i: usize, j: usize| v.coefficient(i) * w.coefficient(j) - v.coefficient(j) * w.coefficient(i);
    u.coefficient(0) * minor(1, 2) + u.coefficient(1) * minor(2, 0) + u.coefficient(2) * minor(0, 1)
}

/// G′H − GH′.
pub(super) fn bracket(g: &Polynomial, h: &Polynomial) -> Polynomial {
    g.derivative() * h - g * h.derivative()
}

/// H₁H₂H₃/δ, unless the quotient is a product.
fn quotient(factors: &[Polynomial; 3]) -> Option<Polynomial> {
    let other = |i: usize| bracket(&factors[(i + 1) % 3], &factors[(i + 2) % 3]);
    Some((other(0) * other(1) * other(2)).times_element(&determinant(factors).inverse()?))
}

/// The quotient of a Jacobian by each rational kernel of type (2, 2): a curve of the right twist, or `None` for a product.
pub(crate) fn richelot_quotients(curve: &Curve) -> Option<Vec<Option<Curve>>> {
    let f = curve.completed_square();
    let tower = Tower::new(f.field(), splitting_degree(&f)?)?;
    let mut linear: Vec<Polynomial> = tower.roots(&f)?.iter().map(Polynomial::linear).collect();
    linear.resize(6, linear[0].constant(1));

    let of_pairing = |pairing: [[usize; 2]; 3]| {
        let factors = pairing.map(|[i, j]| &linear[i] * &linear[j]);
        let is_rational = factors.iter().all(|g| factors.contains(&g.map(&tower.top, |c| tower.frobenius(c))));

        // The leading coefficient of f would go into one factor, and multiplies the result once.
        let curve =
            || Curve::from_sextic(tower.polynomial_down(&quotient(&factors)?)?.times_element(&f.leading())).ok();
        is_rational.then(curve)
    };
    Some(pairings().filter_map(of_pairing).collect())
}
