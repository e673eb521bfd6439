//! Humbert relations aτ11 + bτ12 + cτ22 + d(τ12² − τ11τ22) + e = 0, of discriminant b² − 4ac − 4de.
//!
//! Up to sign, those that τ satisfies are its symmetric endomorphisms of that discriminant, up to conjugation.

use std::ops::RangeInclusive;

use super::ring::QuadraticRing;
use crate::algebra::{Invertible, Ring, Square, gcd};
use crate::flint::{Complex, Real};
use crate::run::{Attempt, Options, OrImprecise, Precision, require};
use crate::siegel::SiegelPoint;

/// The search runs at this precision. What it leaves is tested at the full one.
const SEARCH_PRECISION: Precision = 128;
/// A longer range for one coefficient means that the balls are too wide.
const MAX_REACH: f64 = 1e6;

/// The five integers of a relation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Relation {
    pub(super) a: i64,
    pub(super) b: i64,
    pub(super) c: i64,
    pub(super) d: i64,
    pub(super) e: i64,
}

/// The integers within `reach` of the ball `centre`.
fn near(centre: &Real, reach: &Real) -> Attempt<RangeInclusive<i64>> {
    let middle = centre.round().and_then(|n| n.to_i64()).or_imprecise()?;
    let reach = ((centre - centre.constant(middle)).abs() + reach).upper_f64();
    require(reach < MAX_REACH)?;
    Ok(middle - reach as i64..=middle + reach as i64)
}

/// The integer in a ball, if it has one.
pub(super) fn integer_in(x: &Real) -> Attempt<Option<i64>> {
    if x.contains_integer() { x.unique_integer().and_then(|n| n.to_i64()).or_imprecise().map(Some) } else { Ok(None) }
}

impl Relation {
    /// (a, b, c, d, e).
    pub(crate) fn coefficients(self) -> [i64; 5] {
        [self.a, self.b, self.c, self.d, self.e]
    }

    fn from_fn(coefficient: impl FnMut(usize) -> i64) -> Self {
        let [a, b, c, d, e] = std::array::from_fn(coefficient);
        Self { a, b, c, d, e }
    }

    /// All primitive relations of this discriminant, one of each pair ±, that the ball does not exclude.
    ///
    /// For a true relation, Δ = 4d²·det Y plus a positive definite form in b + 2d·x12 and c − d·x11, which bounds
    /// these three. The imaginary part of the relation then gives a, and the real part e.
    pub(crate) fn candidates(tau: &SiegelPoint, discriminant: i64, options: &Options) -> Attempt<Vec<Self>> {
        let rough = tau.at(SEARCH_PRECISION);
        let (x, y) = (rough.map(Complex::re), rough.im());
        let unit = y.t11.constant(discriminant).over(&y.determinant()).or_imprecise()?.sqrt();
        let (reach_b, reach_c, reach_d) =
            (&unit * (&y.t11 * &y.t22).sqrt(), (&unit * &y.t11).shift(-1), unit.shift(-1));

        // a is linear in b, c and d.
        let slope = |term: &Real| (-term).over(&y.t11).or_imprecise();
        let (by_b, by_c, by_d) = (slope(&y.t12)?, slope(&y.t22)?, slope(&-rough.determinant().im())?);

        let mut found = Vec::new();
        for d in 0..=*near(&unit.constant(0), &reach_d)?.end() {
            options.report("real multiplication", 0, 0)?;
            for c in near(&(&x.t11 * d), &reach_c)? {
                let partial = &by_c * c + &by_d * d;
                for b in near(&(&x.t12 * (-2 * d)), &reach_b)?.filter(|b| (b - discriminant) % 2 == 0) {
                    let Some(a) = integer_in(&(&by_b * b + &partial))? else { continue };
                    let Some(e) = integer_in(&-Self { a, b, c, d, e: 0 }.at(&rough).re())? else { continue };
                    found.push(Self { a, b, c, d, e }.up_to_sign());
                }
            }
        }

        let is_primitive = |r: &Self| r.coefficients().into_iter().fold(0, gcd) == 1;
        found.retain(|r| r.inner(r) == discriminant && is_primitive(r) && r.at(tau).contains_zero());
        found.sort();
        found.dedup();
        Ok(found)
    }

    /// The left side.
    pub(crate) fn at(self, tau: &SiegelPoint) -> Complex {
        let Self { a, b, c, d, e } = self;
        &tau.t11 * a + &tau.t12 * b + &tau.t22 * c - tau.determinant() * d + tau.t11.constant(e)
    }

    pub(super) fn up_to_sign(self) -> Self {
        self.max(Self::from_fn(|i| -self.coefficients()[i]))
    }

    /// The bilinear form of the discriminant.
    fn inner(&self, other: &Self) -> i64 {
        self.b * other.b - 2 * (self.a * other.c + self.c * other.a + self.d * other.e + self.e * other.d)
    }

    /// The conjugate by the involution that a relation of discriminant 1 or 4 stands for.
    pub(super) fn reflected(self, mirror: Self) -> Self {
        let multiple = 2 * self.inner(&mirror) / mirror.inner(&mirror);
        Self::from_fn(|i| self.coefficients()[i] - multiple * mirror.coefficients()[i])
    }

    /// The matrix of ω on the lattice τZ² + Z², acting on columns.
    pub(crate) fn rational_representation(self, ring: QuadraticRing) -> [[i64; 4]; 4] {
        let Self { a, b, c, d, e } = self;
        let n = (ring.trace - b) / 2;
        [[n, a, 0, d], [-c, n + b, -d, 0], [0, e, n, -c], [-e, 0, a, n + b]]
    }

    /// The matrix of ω on C².
    pub(crate) fn analytic_representation(self, ring: QuadraticRing, tau: &SiegelPoint) -> Square<Complex> {
        let rational = self.rational_representation(ring);
        let block = |row: usize| Square::from_fn(|i, j| tau.t11.constant(rational[row + i][2 + j]));
        tau.matrix().times(&block(0)).plus(&block(2))
    }
}
