//! The inverse of the Hilbert embedding: from a Humbert relation to a matrix η that makes it the standard one.
//!
//! If v and ωv span a primitive sublattice and u is dual to them, then (u, ωu, −ω̄v, v) is a symplectic basis in which
//! ω has its standard matrix. Any such v is right. A short one keeps Im ητ large, and floats choose it.

use num_complex::Complex64;

use super::relation::Relation;
use super::ring::QuadraticRing;
use crate::algebra::gcd;
use crate::flint::Integer;
use crate::run::{Attempt, OrImprecise};
use crate::siegel::{SiegelPoint, Symplectic};

/// v is sought with entries up to 2 in size, then 4, and so on up to this.
const MAX_ENTRY: i64 = 28;

type Vector = [i64; 4];

/// One of each pair ±v with entries up to this size.
fn vectors(size: i64) -> impl Iterator<Item = Vector> {
    let side = 2 * size + 1;
    (0..side.pow(4) / 2).map(move |n| [0, 1, 2, 3].map(|i| n / side.pow(i) % side - size))
}

fn span_is_primitive(v: Vector, w: Vector) -> bool {
    (0..4).flat_map(|i| (0..i).map(move |j| v[i] * w[j] - v[j] * w[i])).fold(0, gcd) == 1
}

/// |det(Cτ + D)|, roughly, for the matrix (C D) with these rows.
fn cocycle_size(tau: &SiegelPoint<Complex64>, v: Vector, w: Vector) -> f64 {
    let period = |v: Vector| {
        [0, 1].map(|i| tau.entries()[i] * v[0] as f64 + tau.entries()[i + 1] * v[1] as f64 + v[2 + i] as f64)
    };
    let (p, q) = (period(v), period(w));
    (p[0] * q[1] - p[1] * q[0]).norm()
}

/// η such that ητ lies in the image of the Hilbert embedding, for every τ with this relation.
pub(super) fn standardising(relation: Relation, ring: QuadraticRing, tau: &SiegelPoint) -> Attempt<Symplectic> {
    let omega = relation.rational_representation(ring);
    let partner = |v: Vector| -> Vector {
        std::array::from_fn(|i| (0..4).map(|j| omega[i][j] * v[j]).sum::<i64>() - ring.trace * v[i])
    };

    let rough = tau.map(|z| Complex64::new(z.re().to_f64(), z.im().to_f64()));
    let size = |&v: &Vector| cocycle_size(&rough, v, partner(v));
    let shortest =
        |bound| vectors(bound).filter(|&v| span_is_primitive(v, partner(v))).min_by(|v, w| size(v).total_cmp(&size(w)));
    let v = (2..=MAX_ENTRY).step_by(2).find_map(shortest).or_imprecise()?;

    let [third, fourth] = [partner(v), v].map(|row| row.map(Integer::from));
    let first = Symplectic::dual_row(&third, &fourth).or_imprecise()?;
    let second = omega.map(|row| (0..4).fold(Integer::from(0), |sum, j| sum + &first[j] * row[j]));
    Ok(Symplectic([first, second, third, fourth]))
}
