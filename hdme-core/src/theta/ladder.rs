//! The values c_a(s) = θ\[a/2 + s/ℓ\](T) at all s, from two or four of them.
//!
//! The c(s) are the multiples of two points on a Kummer surface, so differential addition gives them all: with H the
//! Hadamard transform and products entry by entry, H(c(s + t)·c(s − t))·H(c(0)²) = H(c(s)²)·H(c(t)²).

use std::collections::{BTreeSet, HashMap};

use super::characteristics::Thetas;
use super::duplication::shifted_thetas;
use super::series::Shift;
use crate::algebra::{Invertible, Number, Ring, hadamard, try_array};
use crate::run::{Attempt, Options, Precision, Result, threads};
use crate::siegel::SiegelPoint;

/// A point s of (Z/ℓ)².
pub(super) type Point = [i64; 2];

/// The points of a round are shared among threads once they have so many bits together. It is tuned.
const LARGE_BITS: Precision = 4000;

fn entrywise(x: &Thetas, y: &Thetas) -> Thetas {
    std::array::from_fn(|a| &x[a] * &y[a])
}

fn squared(x: &Thetas) -> Thetas {
    x.each_ref().map(Number::square)
}

/// Two points with the sum s, whose difference is in {0, 1}². No entry is larger than half of the largest of s, rounded up.
fn halves(s: Point) -> [Point; 2] {
    let lower = s.map(|x| x.div_euclid(2));
    [[s[0] - lower[0], s[1] - lower[1]], lower]
}

/// The round in which a point is computed. Its halves are in earlier ones, or are evaluated at the start.
fn round(s: Point) -> u64 {
    s[0].unsigned_abs().max(s[1].unsigned_abs()).next_power_of_two()
}

fn inverted(x: &Thetas) -> Option<Thetas> {
    try_array(|a| x[a].inverse().ok_or(())).ok()
}

/// The values c(s), times a common scale, as far as they have been needed.
pub(super) struct Ladder<'a> {
    tau: &'a SiegelPoint<Number>,
    scale: &'a Number,
    prime: i64,
    /// The point s stands for the shift (s₁·g₁ + s₂·g₂)/ℓ.
    generators: &'a [Point],
    values: HashMap<Point, Thetas>,
    /// The inverses of the c(s) for s in {0, 1}², and that of H(c(0)²), where they certainly exist.
    differences: HashMap<Point, Thetas>,
    origin: Option<Thetas>,
}

impl<'a> Ladder<'a> {
    pub(super) fn new(
        tau: &'a SiegelPoint<Number>,
        scale: &'a Number,
        prime: i64,
        generators: &'a [Point],
    ) -> Attempt<Self> {
        let [values, differences] = Default::default();
        let mut ladder = Self { tau, scale, prime, generators, values, differences, origin: None };
        ladder.evaluate(&[[1, 0], [0, 1], [1, 1]][..2 * generators.len() - 1])?;

        ladder.differences = ladder.values.iter().filter_map(|(&s, c)| Some((s, inverted(c)?))).collect();
        ladder.origin = inverted(&ladder.square([0, 0]).each_ref().map(|x| x * 4));
        Ok(ladder)
    }

    /// The one of ±s, with entries in (−ℓ/2, ℓ/2), that is stored.
    fn representative(&self, s: Point) -> Point {
        let least = s.map(|x| (x + self.prime / 2).rem_euclid(self.prime) - self.prime / 2);
        least.max(least.map(|x| -x))
    }

    fn evaluate(&mut self, points: &[Point]) -> Attempt<()> {
        let shift = |s: &Point| {
            let numerators =
                [0, 1].map(|i| self.generators.iter().zip(s).map(|(g, k)| g[i] * k).sum::<i64>() % self.prime);
            Shift { numerators, denominator: self.prime }
        };
        let values = shifted_thetas(self.tau, &points.iter().map(shift).collect::<Vec<_>>())?;
        let scaled = values.iter().map(|c| c.each_ref().map(|x| x * self.scale));
        self.values.extend([[0, 0]].iter().chain(points).copied().zip(scaled));
        Ok(())
    }

    /// H(c(s)²), for a point that has been reached.
    fn square(&self, s: Point) -> Thetas {
        hadamard(&squared(self.value(s)))
    }

    /// c(s), which has been reached.
    pub(super) fn value(&self, s: Point) -> &Thetas {
        &self.values[&self.representative(s)]
    }

    /// c(s) from the squares of its halves, if the divisors are certainly not zero.
    fn added(&self, s: Point, squares: &HashMap<Point, Thetas>) -> Option<Thetas> {
        let (origin, difference) = (self.origin.as_ref()?, self.differences.get(&s.map(|x| x.rem_euclid(2)))?);
        let [u, v] = halves(s).map(|half| &squares[&self.representative(half)]);
        let product = if s.iter().all(|x| x % 2 == 0) { squared(u) } else { entrywise(u, v) };
        Some(entrywise(&hadamard(&entrywise(&product, origin)), difference))
    }

    /// The representatives that some points need and that are not known, by round.
    fn missing(&self, mut wanted: Vec<Point>) -> Vec<Point> {
        let mut missing = BTreeSet::new();
        while let Some(s) = wanted.pop().map(|s| self.representative(s)) {
            if !self.values.contains_key(&s) && missing.insert((round(s), s)) {
                wanted.extend(halves(s));
            }
        }
        missing.into_iter().map(|(_, s)| s).collect()
    }

    /// Computes c(s) at some points.
    pub(super) fn reach(&mut self, wanted: Vec<Point>, options: &Options) -> Attempt<()> {
        let go_on = || options.report("theta constants", 0, 0);
        for points in self.missing(wanted).chunk_by(|&s, &t| round(s) == round(t)) {
            let is_large = points.len() as Precision * self.scale.value.precision() >= LARGE_BITS;
            let needed: BTreeSet<Point> =
                points.iter().flat_map(|&s| halves(s)).map(|s| self.representative(s)).collect();
            let needed: Vec<Point> = needed.into_iter().collect();

            let squares: Result<HashMap<_, _>> =
                threads::each(needed.len(), is_large, |i| go_on().map(|()| (needed[i], self.square(needed[i]))));
            let squares = squares?;
            let sums: Result<Vec<_>> =
                threads::each(points.len(), is_large, |i| go_on().map(|()| self.added(points[i], &squares)));

            for (&s, sum) in points.iter().zip(sums?) {
                if let Some(value) = sum {
                    self.values.insert(s, value);
                } else {
                    go_on()?;
                    self.evaluate(&[s])?;
                }
            }
        }
        Ok(())
    }
}
