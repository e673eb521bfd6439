//! The automorphisms of a surface, as they act on its Humbert relations.
//!
//! The involutions are the relations of discriminants 1 and 4, and act by reflections. They generate the group, except
//! for y² = x⁵ − 1, which has one relation at most, and for a product with a factor of j = 0 or 1728, which adds that
//! factor's units. Balls can exclude an automorphism but never confirm it. The number of each kind is known exactly, so
//! once no more survive, all are true.

use super::relation::{Relation, integer_in};
use crate::algebra::{Invertible, Ring};
use crate::field::Element;
use crate::flint::Complex;
use crate::invariants::{SiegelForms, Symmetry};
use crate::run::{Attempt, Options, OrImprecise, require};
use crate::siegel::SiegelPoint;

/// Which factor of a product, whose τ is diagonal.
#[derive(Clone, Copy)]
enum Factor {
    First,
    Second,
}

/// The matrix (p q; r s) in SL₂(Z), of order 4 or 6, that fixes the period of an elliptic curve.
#[derive(Clone, Copy)]
struct Unit {
    p: i64,
    q: i64,
    r: i64,
    s: i64,
}

impl Unit {
    /// The unit with this trace, 0 or 1, unless the ball excludes it. It has rτ + s = exp(πi/2) or exp(πi/3).
    fn fixing(tau: &Complex, trace: i64) -> Attempt<Option<Self>> {
        let eigenvalue = Complex::root_of_unity(if trace == 0 { 4 } else { 6 }, tau.precision());
        let Some(r) = integer_in(&eigenvalue.im().over(&tau.im()).or_imprecise()?)?.filter(|&r| r != 0) else {
            return Ok(None);
        };
        let Some(s) = integer_in(&(eigenvalue.re() - tau.re() * r))? else { return Ok(None) };

        let (p, product) = (trace - s, (trace - s) * s - 1);
        let is_fixed = (tau * r + tau.constant(s)).overlaps(&eigenvalue);
        Ok((is_fixed && product % r == 0).then_some(Self { p, q: product / r, r, s }))
    }

    /// The relation with (pτ11 + q)/(rτ11 + s) for τ11, times the denominator.
    fn substituted(self, Relation { a, b, c, d, e }: Relation) -> Relation {
        let Self { p, q, r, s } = self;
        Relation { a: a * p + e * r, b, c: c * s - d * q, d: d * p - c * r, e: a * q + e * s }
    }
}

/// A generator of the group.
#[derive(Clone, Copy)]
enum Automorphism {
    Involution(Relation),
    OfFactor(Factor, Unit),
}

impl Automorphism {
    fn conjugate(self, relation: Relation) -> Relation {
        let swapped = |r: Relation| Relation { a: r.c, c: r.a, ..r };
        match self {
            Self::Involution(mirror) => relation.reflected(mirror),
            Self::OfFactor(Factor::First, unit) => unit.substituted(relation),
            Self::OfFactor(Factor::Second, unit) => swapped(unit.substituted(swapped(relation))),
        }
        .up_to_sign()
    }
}

/// Proven generators of the automorphism group, as far as it moves relations.
pub(super) struct Automorphisms(Vec<Automorphism>);

impl Automorphisms {
    pub(super) fn new(forms: &SiegelForms<Element>, tau: &SiegelPoint, options: &Options) -> Attempt<Self> {
        let (is_product, splittings) = (forms.chi10.is_zero(), Symmetry::of(forms).splittings);
        let mut generators = Vec::new();
        for (discriminant, count) in [(1, is_product.into()), (4, splittings)] {
            let mirrors = Relation::candidates(tau, discriminant, options)?;
            require(mirrors.len() == count)?;
            generators.extend(mirrors.into_iter().map(Automorphism::Involution));
        }

        // A factor has j = 1728 if ψ6 vanishes, and j = 0 if ψ4 does. Then so has the other if they are isomorphic.
        for (trace, _) in
            [(0, &forms.psi6), (1, &forms.psi4)].into_iter().filter(|(_, form)| is_product && form.is_zero())
        {
            let before = generators.len();
            for (factor, period) in [(Factor::First, &tau.t11), (Factor::Second, &tau.t22)] {
                generators.extend(Unit::fixing(period, trace)?.map(|unit| Automorphism::OfFactor(factor, unit)));
            }
            require(generators.len() - before == if splittings > 0 { 2 } else { 1 })?;
        }
        Ok(Self(generators))
    }

    /// The group of the involutions. It has determinant ±1, so it changes no value of a modular form of even weight.
    pub(super) fn involutions(&self) -> Self {
        Self(self.0.iter().copied().filter(|generator| matches!(generator, Automorphism::Involution(_))).collect())
    }

    /// The orbits of some relations. A list that the group does not keep has a false member.
    pub(super) fn orbits(&self, mut relations: Vec<Relation>) -> Attempt<Vec<Vec<Relation>>> {
        let mut orbits = Vec::new();
        while let Some(first) = relations.pop() {
            let (mut orbit, mut done) = (vec![first], 0);
            while let Some(&relation) = orbit.get(done) {
                for image in self.0.iter().map(|generator| generator.conjugate(relation)) {
                    if !orbit.contains(&image) {
                        orbit.push(relations.remove(relations.iter().position(|&r| r == image).or_imprecise()?));
                    }
                }
                done += 1;
            }
            orbits.push(orbit);
        }
        Ok(orbits)
    }
}
