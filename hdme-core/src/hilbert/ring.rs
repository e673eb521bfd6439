//! The ring of integers Z\[ω\] of a real quadratic field, with ω = (1 + √Δ)/2 or √Δ/2.
//!
//! The Hilbert embedding takes (t₁, t₂) to the matrix of traces Tr(eᵢeⱼt), for the basis (1, ω).

use crate::algebra::{Invertible, Ring};
use crate::flint::{Complex, Real};
use crate::refuse;
use crate::run::{Precision, Result};
use crate::siegel::SiegelPoint;

/// The largest discriminant. The search for Humbert relations takes time Δ^(3/2).
const MAX_DISCRIMINANT: i64 = 10_000;
/// The largest |y| of a generator x + yω that is searched for or accepted.
pub(super) const MAX_COORDINATE: i64 = 1 << 16;

/// Reduction of a form takes fewer steps than this, and the cycle after it is shorter than Δ.
const REDUCTION_STEPS: usize = 100;

/// x + yω.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct QuadraticInteger {
    /// The coefficient of 1.
    pub x: i64,
    /// The coefficient of ω.
    pub y: i64,
}

/// The ring of integers of a real quadratic field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct QuadraticRing {
    /// Δ.
    pub discriminant: i64,
    /// The trace of ω.
    pub trace: i64,
    /// The norm of ω.
    pub norm: i64,
}

impl QuadraticRing {
    /// Checks that the discriminant is positive, fundamental and within the limit.
    pub fn new(discriminant: i64) -> Result<Self> {
        if discriminant > MAX_DISCRIMINANT {
            refuse!(Limit, "the discriminant {discriminant} is over the limit of {MAX_DISCRIMINANT}");
        }

        let is_squarefree = |n: i64| n > 1 && (2..=n.isqrt()).all(|p| n % (p * p) != 0);
        let is_fundamental = match discriminant % 16 {
            1 | 5 | 9 | 13 => is_squarefree(discriminant),
            8 | 12 => is_squarefree(discriminant / 4),
            _ => false,
        };
        if !is_fundamental {
            refuse!(
                Input,
                "{discriminant} is not the discriminant of a real quadratic field, as 5, 8, 12, 13 and 17 are"
            );
        }
        Ok(Self { discriminant, trace: discriminant % 2, norm: (discriminant % 2 - discriminant) / 4 })
    }

    pub(crate) fn norm_of(self, QuadraticInteger { x, y }: QuadraticInteger) -> i64 {
        x * x + self.trace * x * y + self.norm * y * y
    }

    pub(crate) fn trace_of(self, QuadraticInteger { x, y }: QuadraticInteger) -> i64 {
        2 * x + self.trace * y
    }

    pub(crate) fn conjugate(self, QuadraticInteger { x, y }: QuadraticInteger) -> QuadraticInteger {
        QuadraticInteger { x: x + self.trace * y, y: -y }
    }

    /// The products of an element with 1 and with ω. The embedding of βt is τ times the transpose of this.
    pub(crate) fn multiples(self, QuadraticInteger { x, y }: QuadraticInteger) -> [[i64; 2]; 2] {
        [[x, y], [-self.norm * y, x + self.trace * y]]
    }

    pub(super) fn product(
        self,
        QuadraticInteger { x, y }: QuadraticInteger,
        other: QuadraticInteger,
    ) -> QuadraticInteger {
        let [one, omega] = self.multiples(other);
        QuadraticInteger { x: x * one[0] + y * omega[0], y: x * one[1] + y * omega[1] }
    }

    /// The embeddings of 1/√Δ and ω/√Δ: a basis for the integer matrices in the image.
    pub(crate) fn shifts(self) -> [[i64; 3]; 2] {
        [[0, 1, self.trace], [1, self.trace, self.trace * self.trace - self.norm]]
    }

    /// The two real values of ω, the larger first.
    pub fn omega(self, precision: Precision) -> [Complex; 2] {
        let root = Complex::from(&Real::from_i64(self.discriminant, precision).sqrt());
        [1, -1].map(|sign| (&root * sign + root.constant(self.trace)).shift(-1))
    }

    /// (t₁, t₂), for a τ in the image of the Hilbert embedding.
    pub fn preimage(self, tau: &SiegelPoint) -> Option<[Complex; 2]> {
        let [omega, other] = self.omega(tau.precision());
        let first = (&tau.t12 - &other * &tau.t11).over(&(omega - other))?;
        Some([first.clone(), &tau.t11 - first])
    }

    /// Whether an element has norm `a`, for a = −1 or a prime: whether a form (a, b, c) is in the principal cycle.
    pub(super) fn represents(self, a: i64) -> bool {
        let (discriminant, root) = (self.discriminant, self.discriminant.isqrt());
        let step = |&(a, b): &(i64, i64)| {
            let c = (b * b - discriminant) / (4 * a);
            let top = root.max(c.abs());
            Some((c, top - (top + b).rem_euclid(2 * c.abs())))
        };

        let reaches_one = |b| {
            std::iter::successors(Some((a, b)), step).take(REDUCTION_STEPS + discriminant as usize).any(|(a, _)| a == 1)
        };
        (0..=a.abs()).find(|b| (b * b - discriminant) % (4 * a) == 0).is_some_and(reaches_one)
    }

    /// The totally positive element of this norm with the least positive y.
    pub(super) fn least_of_norm(self, norm: i64) -> Result<QuadraticInteger> {
        let with = |y: i64| {
            let square = self.discriminant * y * y + 4 * norm;
            (square.isqrt().pow(2) == square).then(|| QuadraticInteger { x: (square.isqrt() - self.trace * y) / 2, y })
        };
        match (1..=MAX_COORDINATE).find_map(with) {
            Some(element) => Ok(element),
            None => refuse!(Limit, "the elements of norm {norm} have coordinates over the limit of {MAX_COORDINATE}"),
        }
    }
}
