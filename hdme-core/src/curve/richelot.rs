//! Richelot's isogenies, over a finite field.
//!
//! A kernel of type (2, 2) is a way to write f = G₁G₂G₃ with quadratic factors. Let δ be the determinant of their
//! ascending coefficients, and Hᵢ = Gⱼ′Gₖ − GⱼGₖ′ for (i, j, k) in cyclic order. If δ ≠ 0, the quotient is the Jacobian of
//! y² = H₁H₂H₃/δ, over every field where Frobenius keeps the three factors up to order and scale.

use super::model::Curve;
use crate::algebra::{Ring, sum};
use crate::field::{Element, Polynomial, Tower, splitting_degree};

/// Which kernels of type (2, 2) are wanted.
#[derive(Clone, Copy)]
pub(crate) enum RichelotKernels {
    All,
    /// Those that a real multiplication by discriminant 5 keeps, over any extension.
    OfDiscriminant5,
}

/// Three pairs of indices, each ascending.
type Pairing = [[usize; 2]; 3];

/// The 15 ways to pair six things.
fn pairings() -> impl Iterator<Item = Pairing> {
    (1..6).flat_map(|partner| {
        let rest: Vec<usize> = (1..6).filter(|&i| i != partner).collect();
        [[1, 2, 3], [2, 1, 3], [3, 1, 2]].map(|[i, j, k]| [[0, partner], [rest[0], rest[i]], [rest[j], rest[k]]])
    })
}

/// The six ways to sort the 15 pairs into five pairings.
fn totals() -> Vec<Vec<Pairing>> {
    let are_disjoint = |a: &Pairing, b: &Pairing| a.iter().all(|pair| !b.contains(pair));

    // Each has one pairing with [0, 1] and one with [0, 2], and those two determine it.
    let with = |pair: [usize; 2]| pairings().filter(move |pairing| pairing[0] == pair);
    let seeds = with([0, 1]).flat_map(|a| with([0, 2]).map(move |b| [a, b])).filter(|[a, b]| are_disjoint(a, b));
    let total = |seed: [Pairing; 2]| {
        let others: Vec<Pairing> = pairings().filter(|c| seed.iter().all(|a| are_disjoint(a, c))).collect();
        let fitting = others.iter().filter(|c| others.iter().any(|d| are_disjoint(c, d)));
        fitting.copied().chain(seed).collect()
    };
    seeds.map(total).collect()
}

/// The pairings that some real multiplication by discriminant 5 keeps, from the six linear factors.
///
/// A multiplication makes the 2-torsion a plane over F₄, whose five lines are a total. Each total has a root r of the Satake
/// sextic: up to one scale, the sum over its pairings of the squared product of the three differences, less the mean. The
/// total of a multiplication has r = 2·G2, and ψ4 = G2² is Σr²/12. Conversely, 3r² = Σr² gives a point of the Hilbert surface.
fn pairings_of_discriminant_5(linear: &[Polynomial]) -> Vec<Pairing> {
    let difference = |[i, j]: [usize; 2]| bracket(&linear[i], &linear[j]).coefficient(0);
    let term = |&[a, b, c]: &Pairing| (difference(a) * difference(b) * difference(c)).square();

    let totals = totals();
    let sums: Vec<Element> = totals.iter().map(|total| sum(&total.iter().map(term).collect::<Vec<_>>())).collect();
    let mean = sum(&sums).divide(6);
    let squares: Vec<Element> = sums.iter().map(|x| (x - &mean).square()).collect();

    let all = sum(&squares);
    totals.into_iter().zip(squares).filter(|(_, square)| square * 3 == all).flat_map(|(total, _)| total).collect()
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
pub(crate) fn richelot_quotients(curve: &Curve, kernels: RichelotKernels) -> Option<Vec<Option<Curve>>> {
    let f = curve.completed_square();
    let tower = Tower::new(f.field(), splitting_degree(&f)?)?;
    let mut linear: Vec<Polynomial> = tower.roots(&f)?.iter().map(Polynomial::linear).collect();
    linear.resize(6, linear[0].constant(1));

    let of_pairing = |pairing: Pairing| {
        let factors = pairing.map(|[i, j]| &linear[i] * &linear[j]);
        let is_rational = factors.iter().all(|g| factors.contains(&tower.polynomial_frobenius(g)));

        // The leading coefficient of f would go into one factor, and multiplies the result once.
        let curve =
            || Curve::from_sextic(tower.polynomial_down(&quotient(&factors)?)?.times_element(&f.leading())).ok();
        is_rational.then(curve)
    };
    let wanted = match kernels {
        RichelotKernels::All => pairings().collect(),
        RichelotKernels::OfDiscriminant5 => pairings_of_discriminant_5(&linear),
    };
    Some(pairings().filter(|pairing| wanted.contains(pairing)).filter_map(of_pairing).collect())
}
