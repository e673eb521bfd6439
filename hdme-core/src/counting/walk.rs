//! Adding one divisor to many at once, which is all that a search by baby steps and giant steps does.

use std::hash::{DefaultHasher, Hash, Hasher};

use super::montgomery::{Montgomery, Words};
use crate::field::Polynomial;
use crate::jacobian::{Jacobian, Mumford};

/// A representation of a Jacobian for searching.
pub(super) trait Walk: Sync {
    type Point: Clone + Send + Sync;

    fn point(&self, divisor: &Mumford) -> Self::Point;

    /// The sum of `base` with each of the others.
    fn add_to_all(&self, base: &Self::Point, others: &[Self::Point]) -> Vec<Self::Point>;

    /// A hash that is the same for a point and its negative.
    fn key(&self, point: &Self::Point) -> u64;
}

/// Over any finite field.
impl Walk for Jacobian {
    type Point = Mumford;

    fn point(&self, divisor: &Mumford) -> Mumford {
        divisor.clone()
    }

    fn add_to_all(&self, base: &Mumford, others: &[Mumford]) -> Vec<Mumford> {
        others.iter().map(|other| self.sum(base, other)).collect()
    }

    fn key(&self, point: &Mumford) -> u64 {
        let mut hasher = DefaultHasher::new();
        point.u.coefficients().hash(&mut hasher);
        hasher.finish()
    }
}

/// u = x² + u1·x + u0 and v = v1·x + v0.
#[derive(Clone, Copy)]
pub(super) struct Affine<const N: usize> {
    u1: Words<N>,
    u0: Words<N>,
    v1: Words<N>,
    v0: Words<N>,
}

/// Over F_p, by explicit formulas with one inversion for a whole batch.
pub(super) struct PrimeWalk<'a, const N: usize> {
    jacobian: &'a Jacobian,
    field: Montgomery<N>,
    /// The three highest coefficients of the sextic.
    g6: Words<N>,
    g5: Words<N>,
    g4: Words<N>,
}

/// A sum before its inversion. The cubic through both divisors is v + (s1·x + s0)·u/resultant, for the first one's u and v.
struct Pending<const N: usize> {
    resultant: Words<N>,
    s1: Words<N>,
    s0: Words<N>,
    /// The leading coefficient of g − cubic², times the square of the resultant.
    leading: Words<N>,
    /// Its product with the resultant, which is what must be inverted.
    product: Words<N>,
}

impl<'a, const N: usize> PrimeWalk<'a, N> {
    /// The walk, if the field is a prime field that fits.
    pub(super) fn new(jacobian: &'a Jacobian) -> Option<Self> {
        let field = Montgomery::new(jacobian.field().characteristic().filter(|_| jacobian.field().degree() == 1)?)?;
        let [g6, g5, g4] =
            [6, 5, 4].map(|i| field.of_integer(jacobian.sextic.coefficient(i).first_coordinate().numerator()));
        Some(Self { jacobian, field, g6, g5, g4 })
    }

    fn divisor(&self, point: &Option<Affine<N>>) -> Mumford {
        let Some(Affine { u1, u0, v1, v0 }) = point else { return Mumford::zero(&self.jacobian.sextic) };
        let [u1, u0, v1, v0] = [u1, u0, v1, v0].map(|x| self.field.to_integer(x));
        let field = self.jacobian.field();
        Mumford {
            u: Polynomial::from_integers(field, &[u0, u1, 1.into()]),
            v: Polynomial::from_integers(field, &[v0, v1]),
        }
    }

    /// The sum up to its inversion, unless the two share an x.
    #[inline(always)]
    fn start(&self, p: &Affine<N>, q: &Affine<N>) -> Option<Pending<N>> {
        let k = &self.field;
        // Modulo the second u, the first is d1·x + d0, and its inverse is (e − d1·x)/resultant.
        let (d1, d0) = (k.sub(&p.u1, &q.u1), k.sub(&p.u0, &q.u0));
        let (e, f) = (k.sub(&d0, &k.mul(&d1, &q.u1)), k.mul(&d1, &q.u0));
        let resultant = k.add(&k.mul(&d0, &e), &k.mul(&d1, &f));

        let (w1, w0) = (k.sub(&q.v1, &p.v1), k.sub(&q.v0, &p.v0));
        let s1 = k.sub(&k.mul(&w1, &d0), &k.mul(&w0, &d1));
        let s0 = k.add(&k.mul(&w0, &e), &k.mul(&w1, &f));

        let leading = k.sub(&k.mul(&self.g6, &k.mul(&resultant, &resultant)), &k.mul(&s1, &s1));
        (resultant != [0; N]).then(|| Pending { product: k.mul(&resultant, &leading), resultant, s1, s0, leading })
    }

    #[inline(always)]
    fn finish(&self, p: &Affine<N>, q: &Affine<N>, pending: &Pending<N>, inverse: &Words<N>) -> Affine<N> {
        let k = &self.field;
        let over_resultant = k.mul(inverse, &pending.leading);
        let over_leading = k.mul(&k.mul(inverse, &pending.resultant), &k.mul(&pending.resultant, &pending.resultant));

        let (c3, s0) = (k.mul(&pending.s1, &over_resultant), k.mul(&pending.s0, &over_resultant));
        let c2 = k.add(&s0, &k.mul(&c3, &p.u1));
        let c1 = k.add(&k.add(&k.mul(&s0, &p.u1), &k.mul(&c3, &p.u0)), &p.v1);
        let c0 = k.add(&k.mul(&s0, &p.u0), &p.v0);

        // The new u is the top of (g − cubic²)/(the two old ones).
        let twice = k.add(&c3, &c3);
        let fifth = k.mul(&k.sub(&self.g5, &k.mul(&twice, &c2)), &over_leading);
        let fourth = k.mul(&k.sub(&self.g4, &k.add(&k.mul(&c2, &c2), &k.mul(&twice, &c1))), &over_leading);
        let sum = k.add(&p.u1, &q.u1);
        let u1 = k.sub(&fifth, &sum);
        let u0 = k.sub(&fourth, &k.add(&k.add(&k.add(&p.u0, &q.u0), &k.mul(&p.u1, &q.u1)), &k.mul(&u1, &sum)));

        // The new v is minus the cubic, modulo that.
        let rest = k.sub(&c2, &k.mul(&c3, &u1));
        let v1 = k.sub(&k.add(&k.mul(&c3, &u0), &k.mul(&rest, &u1)), &c1);
        Affine { u1, u0, v1, v0: k.sub(&k.mul(&rest, &u0), &c0) }
    }
}

impl<const N: usize> Walk for PrimeWalk<'_, N> {
    /// `None` is zero.
    type Point = Option<Affine<N>>;

    fn point(&self, divisor: &Mumford) -> Self::Point {
        let of = |f: &Polynomial, i: usize| self.field.of_integer(f.coefficient(i).first_coordinate().numerator());
        (!divisor.is_zero()).then(|| Affine {
            u1: of(&divisor.u, 1),
            u0: of(&divisor.u, 0),
            v1: of(&divisor.v, 1),
            v0: of(&divisor.v, 0),
        })
    }

    fn add_to_all(&self, base: &Self::Point, others: &[Self::Point]) -> Vec<Self::Point> {
        let (Some(p), k) = (base, &self.field) else { return others.to_vec() };

        // Montgomery's trick: each sum keeps the product of what the earlier ones must invert.
        let mut running = k.of_integer(&1.into());
        let start = |other: &Self::Point| {
            let pending = self.start(p, other.as_ref()?)?;
            let next = k.mul(&running, &pending.product);
            Some((pending, std::mem::replace(&mut running, next)))
        };
        let started: Vec<_> = others.iter().map(start).collect();

        let (mut inverse, mut sums) = (k.inverse(&running), vec![*base; others.len()]);
        for ((sum, other), started) in sums.iter_mut().zip(others).zip(&started).rev() {
            let Some(q) = other else { continue };
            *sum = match started {
                None => self.point(&self.jacobian.sum(&self.divisor(base), &self.divisor(other))),
                Some((pending, earlier)) => {
                    let own = k.mul(&inverse, earlier);
                    inverse = k.mul(&inverse, &pending.product);
                    Some(self.finish(p, q, pending, &own))
                }
            };
        }
        sums
    }

    /// The constants only mix the bits.
    fn key(&self, point: &Self::Point) -> u64 {
        let mixed = point.map_or(0, |p| p.u0[0].wrapping_mul(0x9e37_79b9_7f4a_7c15).rotate_left(32) ^ p.u1[0]);
        (mixed ^ mixed >> 29).wrapping_mul(0x2545_f491_4f6c_dd1d)
    }
}
