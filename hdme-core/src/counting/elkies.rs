//! Elkies's method with real multiplication, after Kieffer, *Counting points on abelian surfaces over finite fields with
//! Elkies's method*.
//!
//! ξ = π + p/π lies in Z\[ω\], and both of its real values are within 2√p of zero. If Frobenius acts by λ on a kernel that β
//! annihilates, then ξ ≡ λ + p/λ modulo β. Once ξ is known modulo a large enough μ, it is sought in a box of the lattice (μ),
//! by (p + 1 − ξ)·D = 0.

use std::ops::ControlFlow;

use super::frobenius::Frobenius;
use super::steps::{self, Solution, additions, solve};
use crate::algebra::{Ring, primes};
use crate::curve::Curve;
use crate::flint::{Integer, Rational, Real};
use crate::hilbert::{HilbertLevel, QuadraticInteger, QuadraticRing};
use crate::isogenies::{Multiplication, eigenvalue};
use crate::jacobian::{Jacobian, Mumford};
use crate::maps::{KummerMap, Origin};
use crate::refuse;
use crate::run::{Options, OrInternal, Outcome, Result, if_applicable};

// These constants are tuned, and decide only when to stop with the levels.

/// A level ℓ costs as much as this many additions, times ℓ².
const ADDITIONS_FOR_A_LEVEL: f64 = 250.0;
/// The largest level. A curve with too few usable levels below it is refused.
const MAX_LEVEL: u64 = 1000;
/// A search of more additions than this is refused.
const MAX_ADDITIONS: f64 = 1e10;

/// x + yω, of any size.
#[derive(Clone)]
struct Quadratic {
    x: Integer,
    y: Integer,
    ring: QuadraticRing,
}

impl Quadratic {
    fn new(QuadraticInteger { x, y }: QuadraticInteger, ring: QuadraticRing) -> Self {
        Self { x: x.into(), y: y.into(), ring }
    }

    /// self + k·other.
    fn plus_multiple(&self, k: &Integer, other: &Self) -> Self {
        Self { x: &self.x + k * &other.x, y: &self.y + k * &other.y, ring: self.ring }
    }

    fn times(&self, other: &Self) -> Self {
        let top = &self.y * &other.y;
        Self {
            x: &self.x * &other.x - &top * self.ring.norm,
            y: &self.x * &other.y + &self.y * &other.x + top * self.ring.trace,
            ring: self.ring,
        }
    }

    fn trace(&self) -> Integer {
        &self.x * 2 + &self.y * self.ring.trace
    }

    fn norm(&self) -> Integer {
        self.x.square() + &self.x * &self.y * self.ring.trace + self.y.square() * self.ring.norm
    }

    /// The determinant of the coordinates of two elements.
    fn cross(&self, other: &Self) -> Integer {
        &self.x * &other.y - &self.y * &other.x
    }

    /// A bound on the sum of the absolute real values, which is the larger of |trace| and |y|·√Δ.
    fn size(&self) -> Integer {
        self.trace().abs().max((self.y.square() * self.ring.discriminant).root(2) + Integer::from(1))
    }

    /// The residue modulo an element β of prime norm ℓ, where ω = −x/y.
    fn modulo(&self, beta: QuadraticInteger, level: &Integer) -> Option<Integer> {
        Some((&self.x - &self.y * beta.x * Integer::from(beta.y).inverse_modulo(level)?).residue(level))
    }
}

fn nearest(numerator: &Integer, denominator: &Integer) -> Integer {
    Rational::new(numerator, denominator).map_or(0.into(), |quotient| quotient.nearest_integer())
}

/// ξ is `residue` modulo `modulus`.
struct Congruence {
    residue: Quadratic,
    modulus: Quadratic,
}

/// The elements centre + x·basis\[0\] + y·basis\[1\] within the reaches. ξ is one of them.
struct Region {
    centre: Quadratic,
    basis: [Quadratic; 2],
    reaches: [Integer; 2],
}

impl Congruence {
    /// Adds that ξ has this value modulo β.
    fn refine(&mut self, beta: QuadraticInteger, level: &Integer, value: &Integer) -> Option<()> {
        let step =
            (value - self.residue.modulo(beta, level)?) * self.modulus.modulo(beta, level)?.inverse_modulo(level)?;
        self.residue = self.residue.plus_multiple(&step.residue(level), &self.modulus);
        self.modulus = self.modulus.times(&Quadratic::new(beta, self.modulus.ring));
        Some(())
    }

    /// A coordinate of ξ is at most 2√p times the size of the other basis element, over the area √Δ·N(μ) of the lattice.
    fn region(&self, prime: &Integer) -> Region {
        let ring = self.modulus.ring;
        let (mut u, mut v) =
            (self.modulus.clone(), self.modulus.times(&Quadratic::new(QuadraticInteger { x: 0, y: 1 }, ring)));
        let pairing = |u: &Quadratic, v: &Quadratic| u.times(v).trace();
        // This is Gauss's reduction, where the length of u falls at each step.
        loop {
            v = v.plus_multiple(&-nearest(&pairing(&u, &v), &pairing(&u, &u)), &u);
            if pairing(&v, &v) >= pairing(&u, &u) {
                break;
            }
            (u, v) = (v, u);
        }

        let area = u.cross(&v);
        let centre = self
            .residue
            .plus_multiple(&-nearest(&self.residue.cross(&v), &area), &u)
            .plus_multiple(&-nearest(&u.cross(&self.residue), &area), &v);
        // The centre is within half a step of zero, and the root and the quotient are rounded down.
        let reach = |other: &Quadratic| {
            (other.size().square() * prime * 4).quotient(&(area.square() * ring.discriminant)).root(2)
                + Integer::from(2)
        };
        Region { centre, reaches: [reach(&v), reach(&u)], basis: [u, v] }
    }
}

impl Region {
    fn additions(&self, options: &Options) -> f64 {
        additions(
            self.reaches.iter().map(|reach| 2.0 * Real::from_integer(reach, Real::BOUND_PRECISION).to_f64()).product(),
            options,
        )
    }
}

/// One count in progress.
pub(super) struct Elkies<'a> {
    multiplication: Multiplication,
    origin: Origin,
    omega: KummerMap,
    prime: &'a Integer,
    known: Congruence,
    options: &'a Options,
}

impl<'a> Elkies<'a> {
    pub(super) fn new(curve: &'a Curve, multiplication: Multiplication, options: &'a Options) -> Outcome<Self> {
        let (origin, ring) = (Origin::new(curve)?, multiplication.ring);
        let [residue, modulus] = [0, 1].map(|x| Quadratic::new(QuadraticInteger { x, y: 0 }, ring));
        let (omega, prime) = (
            multiplication.endomorphism(&origin, options)?,
            curve.field().characteristic().or_internal("the field is finite")?,
        );
        Ok(Self { multiplication, origin, omega, prime, known: Congruence { residue, modulus }, options })
    }

    /// Learns ξ modulo each prime above ℓ that has a rational kernel. The result is whether ℓ divides the order.
    fn use_level(&mut self, level: &HilbertLevel) -> Outcome<bool> {
        let (roots, prime) = (self.multiplication.roots(level, self.options)?, Integer::from(level.prime.get()));
        let (mut elements, mut divides) = (level.generators.clone(), false);

        // An ideal with a kernel has two, unless its eigenvalues are equal. So two roots are almost always of one ideal.
        let useful = if roots.simple().len() == 2 { 1 } else { roots.simple().len() };
        for neighbour in &roots.simple()[..useful] {
            if elements.is_empty() {
                break;
            }
            let Some(isogeny) = self.multiplication.isogeny(&self.origin, neighbour, &elements, self.options)? else {
                continue;
            };
            let Some(lambda) =
                eigenvalue(&isogeny.map, &self.origin, level.prime.get() as usize, self.options)?.map(Integer::from)
            else {
                continue;
            };

            let value = lambda
                .inverse_modulo(&prime)
                .map(|inverse| inverse * self.prime + lambda)
                .or_internal("an eigenvalue is a unit")?;
            self.known.refine(isogeny.beta, &prime, &value).or_internal("the ideals are coprime")?;
            divides |= (self.prime + Integer::from(1) - value).residue(&prime).is_zero();
            elements.retain(|beta| *beta != isogeny.beta);
        }
        Ok(divides)
    }

    /// Takes levels for as long as they are cheaper than the search. It stops early if `abandon` wants no count of an
    /// order that a level divides.
    pub(super) fn use_levels(&mut self, abandon: &dyn Fn(u64) -> bool) -> Result<ControlFlow<()>> {
        for prime in primes().skip(1).take_while(|&prime| prime <= MAX_LEVEL) {
            let level = HilbertLevel::new(self.multiplication.ring.discriminant, prime)?;
            if self.known.region(self.prime).additions(self.options) < ADDITIONS_FOR_A_LEVEL * (prime * prime) as f64 {
                break;
            }
            if level.is_inert {
                continue;
            }

            // A level with a pole, or with special neighbours, tells nothing.
            if if_applicable(self.use_level(&level))? == Some(true) && abandon(prime) {
                return Ok(ControlFlow::Break(()));
            }
        }
        Ok(ControlFlow::Continue(()))
    }

    /// A list that holds the true polynomial, from one divisor, or `None` if its order is too small.
    pub(super) fn candidates(&self, jacobian: &Jacobian, point: &Mumford) -> Result<Option<Vec<Frobenius>>> {
        let region = self.known.region(self.prime);
        let count = region.additions(self.options);
        let ([Some(first), Some(second)], true) =
            (region.reaches.each_ref().map(Integer::to_i64), count <= MAX_ADDITIONS)
        else {
            refuse!(
                Limit,
                "too few levels were of use, and the search takes {count:.0e} steps, over the limit of {MAX_ADDITIONS:.0e}"
            )
        };

        let image = self.omega.image(&self.origin, [jacobian, jacobian], point)?;
        let act = |z: &Quadratic| jacobian.sum(&jacobian.multiple(point, &z.x), &jacobian.multiple(&image, &z.y));
        let start = jacobian.sum(&act(&region.centre), &jacobian.multiple(point, &(-self.prime - Integer::from(1))));
        let [u, v] = &region.basis;
        let solutions =
            solve(jacobian, &[act(u), act(v)], &[steps::Region { start, reaches: [first, second] }], self.options)?;

        let frobenius = |Solution { place: [x, y], .. }| {
            let xi = region.centre.plus_multiple(&x.into(), u).plus_multiple(&y.into(), v);
            Frobenius::from_real(self.prime, xi.trace(), xi.norm())
        };
        Ok(solutions.map(|all| all.into_iter().map(frobenius).collect()))
    }
}
