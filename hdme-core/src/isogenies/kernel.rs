//! Divisors in the kernel of a map over F_p, and the action of Frobenius on them.

use super::elimination::{Coordinates, embedded};
use crate::algebra::{Invertible, Ring, large_power};
use crate::field::{Element, Polynomial, Quotient, Tower};
use crate::jacobian::Mumford;
use crate::maps::{KummerMap, Origin};
use crate::run::{Options, Result};

/// What gives the divisors of one kernel.
pub(super) struct Kernel {
    coordinates: Coordinates,
    /// The polynomials of their centres, by ascending degree.
    pub(super) centres: Vec<Polynomial>,
    /// The trace of V₁ to F_p.
    numerator: Polynomial,
    denominator: Polynomial,
    f: Polynomial,
}

/// A divisor that is proven to lie on the twist y² = f/δ, over an extension. Its order is for the caller to check.
pub(super) struct KernelPoint {
    pub(super) point: Mumford,
    sextic: Polynomial,
    /// δ^((p − 1)/2).
    twist: Element,
}

/// The product of the other conjugates of a polynomial.
fn cofactor(f: &Polynomial, tower: &Tower) -> Polynomial {
    let conjugates = std::iter::successors(Some(f.clone()), |f| Some(tower.polynomial_frobenius(f)));
    conjugates.skip(1).take(tower.degree - 1).fold(f.constant(1), |product, conjugate| product * conjugate)
}

fn norm(f: &Polynomial, tower: &Tower) -> Option<Polynomial> {
    tower.polynomial_down(&(cofactor(f, tower) * f))
}

/// The trace of V₁, as a numerator and a denominator.
fn trace_of_slope(map: &KummerMap, Origin { tower, .. }: &Origin) -> Option<[Polynomial; 2]> {
    let cofactor = cofactor(&map.ordinate.denominator, tower);
    let traces = (&map.ordinate.numerators[1] * &cofactor)
        .coefficients()
        .iter()
        .map(|c| tower.trace(c))
        .collect::<Option<Vec<_>>>()?;

    let fraction =
        [Polynomial::new(&tower.base, &traces), tower.polynomial_down(&(cofactor * &map.ordinate.denominator))?];
    let common = fraction[0].gcd(&fraction[1]);
    Some(fraction.map(|f| f.quotient(&common)))
}

impl Kernel {
    pub(super) fn new(map: &KummerMap, origin: &Origin, options: &Options) -> Result<Option<Self>> {
        let Some((coordinates, [numerator, denominator])) =
            Coordinates::new(map, &origin.tower).zip(trace_of_slope(map, origin))
        else {
            return Ok(None);
        };
        let mut centres = coordinates.centres(options)?;
        centres.sort_by_key(Polynomial::length);
        Ok(Some(Self { coordinates, centres, numerator, denominator, f: origin.curve.completed_square() }))
    }

    /// The divisor with one of the centres, if it is in general position.
    ///
    /// Its two points have opposite images, so y·V₁(x) is opposite at them, and so is u′(x). That gives y up to √δ.
    pub(super) fn point(&self, centres: &Polynomial) -> Option<KernelPoint> {
        let u = self.coordinates.u_at(centres)?;
        let (field, algebra) = (u.field(), Quotient::new(&u, None));
        let residue = |f: &Polynomial| algebra.residue(&embedded(f, field).remainder(&u));

        let v = (algebra.residue(&u.derivative()) * residue(&self.denominator)).over(&residue(&self.numerator))?;
        let delta =
            Some(residue(&self.f).over(&v.square())?.polynomial).filter(|ratio| ratio.length() == 1)?.coefficient(0);
        Some(KernelPoint {
            sextic: embedded(&self.f, field).times_element(&delta.inverse()?),
            twist: large_power(&delta, &field.characteristic()?.divide(2)),
            point: Mumford { u, v: v.polynomial },
        })
    }

    /// Whether the map is proven to kill one of these divisors, P₁ + P₂.
    ///
    /// The two φ(Pᵢ − W) have one image on the Kummer surface, so they are equal or opposite, and the same of the two for
    /// each conjugate of W. Where k₁ and the denominator of V do not vanish, y·V₁ is a coefficient of their Mumford forms. Its
    /// trace is opposite at the two points, and not zero. So they are opposite.
    pub(super) fn holds(&self, divisor: &KernelPoint, map: &KummerMap, origin: &Origin) -> bool {
        let u = &divisor.point.u;
        let is_unit = |f: &Polynomial| f.gcd(u).length() == 1;
        let has_no_zero =
            |f: &Polynomial| norm(f, &origin.tower).is_some_and(|norm| is_unit(&embedded(&norm, u.field())));

        let is_regular =
            is_unit(&u.derivative()) && has_no_zero(&map.coordinates[0]) && has_no_zero(&map.ordinate.denominator);
        is_regular && self.coordinates.span(map) && self.coordinates.are_proportional_modulo(u)
    }
}

impl KernelPoint {
    /// The sum of two divisors on the twist, unless it has a point at infinity.
    pub(super) fn sum(&self, p: &Mumford, q: &Mumford) -> Option<Mumford> {
        p.plus(q, &self.sextic)
    }

    /// The multiples 0, 1, …, `last` of a divisor.
    pub(super) fn multiples(&self, point: &Mumford, last: usize) -> Option<Vec<Mumford>> {
        let mut all = vec![Mumford::zero(&self.sextic)];
        for i in 0..last {
            all.push(self.sum(&all[i], point)?);
        }
        Some(all)
    }

    /// The Frobenius of the curve itself, on a divisor of the twist.
    pub(super) fn frobenius(&self, point: &Mumford) -> Option<Mumford> {
        let (field, prime) = (self.twist.field(), self.twist.field().characteristic()?);
        let Mumford { u, v } = point.map(|f| f.map(field, |c| large_power(c, prime)));
        Some(Mumford { u, v: v.times_element(&self.twist) })
    }
}
