//! Levels of Hilbert modular equations, and their cosets.

use super::ring::{MAX_COORDINATE, QuadraticInteger, QuadraticRing};
use crate::refuse;
use crate::run::{Cause, Error, Result};
use crate::siegel::Level;

/// The largest |x| of β = x + yω is 2 to this power, which keeps its norm a small integer.
const MAX_X_BITS: u32 = 24;

/// A totally positive prime element β of a real quadratic ring. Its conjugate counts with it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HilbertLevel {
    pub(crate) ring: QuadraticRing,
    /// The prime below β.
    pub(crate) prime: Level,
    pub(crate) is_inert: bool,
    /// The elements whose cosets count, β first.
    pub(crate) generators: Vec<QuadraticInteger>,
}

impl HilbertLevel {
    /// A level above the prime ℓ: ℓ itself if it is inert, and otherwise the totally positive β = x + yω of norm ℓ
    /// with the least positive y. It is an error if there is none.
    pub fn new(discriminant: i64, level: u64) -> Result<Self> {
        let (ring, prime) = (QuadraticRing::new(discriminant)?, Level::new(level)?.get());
        if is_inert(ring, prime) {
            return Ok(Self::with(ring, Level::new(level)?, QuadraticInteger { x: prime, y: 0 }));
        }
        if !ring.represents(prime) {
            refuse!(
                Input,
                "the primes above {prime} have no totally positive generator for discriminant {discriminant}; choose another level"
            );
        }
        Ok(Self::with(ring, Level::new(level)?, ring.least_of_norm(prime)?))
    }

    /// The level β = x + yω, with ω = (1 + √Δ)/2 or √Δ/2. It must be totally positive and prime.
    pub fn from_beta(discriminant: i64, beta: [i64; 2]) -> Result<Self> {
        let (ring, [x, y]) = (QuadraticRing::new(discriminant)?, beta);
        let beta = QuadraticInteger { x, y };
        if x.unsigned_abs() > 1 << MAX_X_BITS || y.unsigned_abs() > MAX_COORDINATE as u64 {
            refuse!(Limit, "β = x + yω is over the limit of |x| ≤ 2^{MAX_X_BITS} and |y| ≤ {MAX_COORDINATE}");
        }

        let norm = ring.norm_of(beta);
        if norm <= 0 || ring.trace_of(beta) <= 0 {
            refuse!(
                Input,
                "β = {x} + {y}ω is not totally positive: its norm is {norm} and its trace {}",
                ring.trace_of(beta)
            );
        }

        let below = if norm.isqrt().pow(2) == norm { norm.isqrt() } else { norm };
        match Level::new(below as u64) {
            Ok(prime) if below == norm || is_inert(ring, below) => Ok(Self::with(ring, prime, beta)),
            Err(limit @ Error::Limit(_)) => Err(limit),
            _ => Err(Cause::LevelNotPrime.error(format!("β = {x} + {y}ω has norm {norm}, so it"), "")),
        }
    }

    fn with(ring: QuadraticRing, prime: Level, beta: QuadraticInteger) -> Self {
        let is_inert = ring.norm_of(beta) != prime.get();
        // The conjugate gives the same cosets when β̄/β = N(β)/β² is the square of a unit.
        let is_symmetric = is_inert || [prime.get(), 4 * prime.get()].contains(&ring.discriminant);
        Self {
            ring,
            prime,
            is_inert,
            generators: if is_symmetric { vec![beta] } else { vec![beta, ring.conjugate(beta)] },
        }
    }

    /// The level with all totally positive generators of the same primes, up to squares of units.
    pub(crate) fn with_all_units(&self) -> Result<Self> {
        let mut all = self.clone();
        // At a ramified prime the conjugate, if it counts, is already the other generator.
        let has_other_generator = self.ring.discriminant % self.prime.get() == 0 && self.generators.len() > 1;
        if self.ring.represents(-1) {
            return Ok(all);
        }

        // Of the unit and its inverse, one keeps the coordinates small.
        let unit = self.ring.least_of_norm(1)?;
        let associate = |beta: &QuadraticInteger| {
            self.ring.product(*beta, if beta.y > 0 { self.ring.conjugate(unit) } else { unit })
        };
        all.generators.extend(self.generators.iter().filter(|_| !has_other_generator).map(associate));
        Ok(all)
    }

    /// The discriminant Δ.
    pub fn discriminant(&self) -> i64 {
        self.ring.discriminant
    }

    /// β = x + yω, as \[x, y\].
    pub fn beta(&self) -> [i64; 2] {
        [self.generators[0].x, self.generators[0].y]
    }
}

fn is_inert(ring: QuadraticRing, prime: i64) -> bool {
    (0..prime).all(|x| ring.norm_of(QuadraticInteger { x, y: 1 }) % prime != 0)
}
