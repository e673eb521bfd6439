//! Small coefficients for a binary sextic, by GL₂(Z). Any matrix keeps the curve, so nothing here needs a proof.
//!
//! The basis is chosen along the continued fractions of the roots. A large sextic is first reduced by the covariant of
//! Stoll and Cremona, *On the reduction theory of binary forms*: the positive definite form Σ |Lⱼ|²/√∏ₖ|det(Lⱼ, Lₖ)| in the
//! linear factors Lⱼ. At the end the nearest bases are tried for as long as one is smaller.

use std::cmp::Reverse;

use super::binary::BinarySextic;
use super::convergents::best_basis;
use crate::algebra::{Invertible, Ring, Square};
use crate::flint::{Complex, Integer, IntegerPolynomial, Real};
use crate::run::Precision;

/// A sextic with no more bits than this is left to floats from the start. It is tuned.
const SMALL_BITS: u64 = 100;
/// The roots are computed to the bits of the coefficients, and so many more.
const GUARD_BITS: Precision = 64;

/// What is minimised: the sum of the squares of the coefficients. A tie goes to the lower degree, then to the larger
/// coefficients from the highest down.
pub(super) fn size(sextic: &BinarySextic) -> (Integer, bool, Reverse<BinarySextic>) {
    let norm = sextic.0.iter().fold(Integer::from(0), |sum, c| sum + c.square());
    (norm, !sextic.0[6].is_zero(), Reverse(sextic.reversed()))
}

/// The form a·x² + 2b·xz + c·z².
struct Quadratic {
    a: Real,
    b: Real,
    c: Real,
}

impl Quadratic {
    fn covariant(sextic: &BinarySextic, precision: Precision) -> Option<Self> {
        let (zero, one) = (Complex::zero(precision), Complex::from_i64(1, precision));
        let roots = IntegerPolynomial::new(&sextic.0).complex_roots(precision);
        let mut factors: Vec<[Complex; 2]> = roots.iter().map(|root| [one.clone(), -root.midpoint()]).collect();
        factors.resize(6, [zero.clone(), one]);

        let mut form = Self { a: zero.re(), b: zero.re(), c: zero.re() };
        for (j, [p, q]) in factors.iter().enumerate() {
            let others = factors.iter().enumerate().filter(|(k, _)| *k != j);
            let weight = others
                .fold(p.re().constant(1), |product, (_, [r, s])| product * (p * s - q * r).abs())
                .sqrt()
                .inverse()?;
            let term = |u: &Complex, v: &Complex| ((u * v.conjugate()).re() * &weight).midpoint();
            form = Self { a: form.a + term(p, p), b: form.b + term(p, q), c: form.c + term(q, q) };
        }
        Some(form)
    }

    /// The substitution that reduces the form in the sense of Gauss, as far as the precision goes.
    fn reducing(mut self) -> Square<Integer> {
        let [mut u, mut v] = [[1, 0], [0, 1]].map(|column| column.map(Integer::from));
        while let Some(q) = self.b.over(&self.a).and_then(|ratio| ratio.round()).filter(|_| self.a.is_positive()) {
            let b = (&self.b - self.a.times_integer(&q)).midpoint();
            let c = (&self.c - (&self.b + &b).times_integer(&q)).midpoint();
            v = [&v[0] - &q * &u[0], &v[1] - &q * &u[1]];
            if !c.is_below(&self.a) {
                break;
            }
            (self, u, v) = (Self { a: c, b, c: self.a }, v, u);
        }
        Square::from_fn(|i, j| [&u, &v][j][i].clone())
    }
}

/// The sextic in the four bases next to its own.
fn adjacent(sextic: &BinarySextic) -> Vec<BinarySextic> {
    let shifted = |form: &BinarySextic| [1, -1].map(|shift| form.affine(&1.into(), &shift.into()));
    [shifted(sextic), shifted(&sextic.reversed())].concat()
}

/// The least of the four sextics that differ by x ↦ −x and x ↦ 1/x.
fn oriented(sextic: &BinarySextic) -> BinarySextic {
    let mirrored = sextic.affine(&(-1).into(), &0.into());
    [sextic.reversed(), mirrored.reversed(), mirrored, sextic.clone()]
        .into_iter()
        .min_by_key(size)
        .unwrap_or_else(|| sextic.clone())
}

/// An equivalent sextic that no basis within two steps makes smaller.
pub(super) fn reduced(sextic: &BinarySextic) -> BinarySextic {
    let bits = sextic.0.iter().map(Integer::bits).max().unwrap_or(0);
    let covariant = (bits > SMALL_BITS).then(|| Quadratic::covariant(sextic, bits as Precision + GUARD_BITS)).flatten();
    let mut best = covariant.map_or_else(|| sextic.clone(), |form| sextic.substituted(&form.reducing()));

    while let Some(smaller) =
        best_basis(&best).map(|basis| best.substituted(&basis)).filter(|other| size(other).0 < size(&best).0)
    {
        best = smaller;
    }

    best = oriented(&best);
    loop {
        let near = adjacent(&best);
        let within_two: Vec<_> = near.iter().flat_map(adjacent).chain(near.iter().cloned()).collect();
        let (least, ..) = size(&best);
        let rivals = within_two.iter().filter(|rival| **rival != best && size(rival).0 <= least).map(oriented);
        match rivals.min_by_key(size).filter(|rival| size(rival) < size(&best)) {
            Some(smaller) => best = smaller,
            None => return best,
        }
    }
}
