//! Small coefficients for a binary sextic, by GL₂(Z). Any matrix keeps the curve, so nothing here needs a proof.
//!
//! The basis is chosen along the continued fractions of the roots. A large sextic is first reduced by the covariant of
//! Stoll and Cremona, *On the reduction theory of binary forms*: the positive definite form Σ |Lⱼ|²/√∏ₖ|det(Lⱼ, Lₖ)| in the
//! linear factors Lⱼ. At the end the nearest bases are tried for as long as one is smaller. Where that walk is long, a leap to
//! a root cuts it short.

use std::cmp::Reverse;

use super::convergents::best_basis;
use crate::algebra::{Invertible, Ring, Square};
use crate::curve::BinarySextic;
use crate::flint::{Complex, Integer, IntegerPolynomial, Real};
use crate::run::Precision;

/// A sextic with no more bits than this is left to floats from the start. It is tuned.
const SMALL_BITS: u64 = 100;
/// The roots are computed to the bits of the coefficients, and so many more.
const GUARD_BITS: Precision = 64;

/// The continued fractions are tried so often at most. Each time takes off about 40 bits of the basis.
const MAX_ROUNDS: usize = 64;
/// A walk has at most so many steps, and there are at most so many leaps between walks.
const MAX_STEPS: usize = 256;
const MAX_LEAPS: usize = 8;

/// What is minimised, in this order.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Size {
    /// The sum of the squares of the coefficients.
    norm: Integer,
    is_sextic: bool,
    /// From the highest down. The larger ones are preferred.
    coefficients: Reverse<BinarySextic>,
}

fn norm(sextic: &BinarySextic) -> Integer {
    sextic.0.iter().fold(Integer::from(0), |sum, c| sum + c.square())
}

pub(super) fn size(sextic: &BinarySextic) -> Size {
    Size { norm: norm(sextic), is_sextic: !sextic.0[6].is_zero(), coefficients: Reverse(sextic.reversed()) }
}

fn bits(sextic: &BinarySextic) -> u64 {
    sextic.0.iter().map(Integer::bits).max().unwrap_or(0)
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
    fn reducing(mut self, precision: Precision) -> Square<Integer> {
        let [mut u, mut v] = [[1, 0], [0, 1]].map(|column| column.map(Integer::from));

        // Each step gains a bit at least.
        for _ in 0..precision {
            let Some(q) = self.b.over(&self.a).and_then(|ratio| ratio.round()).filter(|_| self.a.is_positive()) else {
                break;
            };
            let b = (&self.b - self.a.times_integer(&q)).midpoint();
            let c = (&self.c - (&self.b + &b).times_integer(&q)).midpoint();
            v = [&v[0] - &q * &u[0], &v[1] - &q * &u[1]];
            if !c.is_below(&self.a) {
                break;
            }

            self = Self { a: c, b, c: self.a };
            std::mem::swap(&mut u, &mut v);
        }
        let ([u0, u1], [v0, v1]) = (u, v);
        Square([[u0, v0], [u1, v1]])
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

/// The least sextic within two steps of an oriented one, if it is smaller.
fn step(sextic: &BinarySextic) -> Option<BinarySextic> {
    let (near, least) = (adjacent(sextic), norm(sextic));
    let within_two: Vec<_> = near.iter().flat_map(adjacent).chain(near.iter().cloned()).collect();
    let rivals = within_two.iter().filter(|rival| *rival != sextic && norm(rival) <= least).map(oriented);
    rivals.min_by_key(size).filter(|rival| size(rival) < size(sextic))
}

/// The least of a sextic and its shifts, in x or 1/x, that take a root next to 0.
fn leap(sextic: &BinarySextic) -> BinarySextic {
    let shifts = |form: BinarySextic| {
        let roots = IntegerPolynomial::new(&form.0).complex_roots(bits(sextic) as Precision + GUARD_BITS);
        roots.into_iter().filter_map(move |root| Some(oriented(&form.affine(&1.into(), &root.re().round()?))))
    };
    let rivals = [sextic.clone(), sextic.reversed()].into_iter().flat_map(shifts);
    rivals.fold(sextic.clone(), |best, rival| std::cmp::min_by_key(best, rival, size))
}

/// An equivalent sextic that, as a rule, no basis within two steps makes smaller.
pub(super) fn reduced(sextic: &BinarySextic) -> BinarySextic {
    let mut best = sextic.clone();
    if bits(sextic) > SMALL_BITS {
        let precision = bits(sextic) as Precision + GUARD_BITS;
        if let Some(form) = Quadratic::covariant(sextic, precision) {
            best = sextic.substituted(&form.reducing(precision));
        }
    }

    for _ in 0..MAX_ROUNDS {
        match best_basis(&best).map(|basis| best.substituted(&basis)) {
            Some(other) if norm(&other) < norm(&best) => best = other,
            _ => break,
        }
    }

    best = oriented(&best);
    for _ in 0..MAX_LEAPS {
        for _ in 0..MAX_STEPS {
            let Some(smaller) = step(&best) else { return best };
            best = smaller;
        }
        best = leap(&best);
    }
    best
}
