//! The values c_a(s) = θ\[a/2 + s/ℓ\](T) at all s, from two or four of them.
//!
//! The c(s) are the multiples of two points on a Kummer surface, so differential addition gives them all: with H the
//! Hadamard transform and products entry by entry, H(c(s + t)·c(s − t))·H(c(0)²) = H(c(s)²)·H(c(t)²).

use std::collections::HashMap;

use super::characteristics::Thetas;
use super::duplication::{PARALLEL, shifted_thetas};
use super::series::Shift;
use crate::algebra::{Invertible, Number, Ring, hadamard, try_array};
use crate::run::{Attempt, threads};
use crate::siegel::SiegelPoint;

/// A point s of (Z/ℓ)².
pub(super) type Point = [i64; 2];

/// The four results of `f` on the entries of `x` and their indices, on threads at high precision.
fn each_entry(x: &Thetas, f: impl Fn(&Number, usize) -> Number + Sync) -> Thetas {
    threads::each_of(x[0].value.precision() >= PARALLEL, |a| f(&x[a], a))
}

fn entrywise(x: &Thetas, y: &Thetas) -> Thetas {
    each_entry(x, |entry, a| entry * &y[a])
}

fn squared(x: &Thetas) -> Thetas {
    each_entry(x, |entry, _| entry.square())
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
    /// H(c(s)²).
    squares: HashMap<Point, Thetas>,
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
        let [values, squares, differences] = Default::default();
        let mut ladder = Self { tau, scale, prime, generators, values, squares, differences, origin: None };
        ladder.evaluate(&[[1, 0], [0, 1], [1, 1]][..2 * generators.len() - 1])?;

        ladder.differences = ladder.values.iter().filter_map(|(&s, c)| Some((s, inverted(c)?))).collect();
        ladder.origin = inverted(&ladder.square([0, 0])?.each_ref().map(|x| x * 4));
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
        let scaled = values.iter().map(|c| each_entry(c, |x, _| x * self.scale));
        self.values.extend([[0, 0]].iter().chain(points).copied().zip(scaled));
        Ok(())
    }

    fn square(&mut self, s: Point) -> Attempt<Thetas> {
        let s = self.representative(s);
        self.reach(s)?;
        let value = &self.values[&s];
        Ok(self.squares.entry(s).or_insert_with(|| hadamard(&squared(value))).clone())
    }

    /// Computes c(s).
    pub(super) fn reach_point(&mut self, s: Point) -> Attempt<()> {
        self.reach(self.representative(s))
    }

    /// Frees what only further points would need.
    pub(super) fn forget_squares(&mut self) {
        self.squares.clear();
    }

    /// c(s), which has been reached.
    pub(super) fn value(&self, s: Point) -> &Thetas {
        &self.values[&self.representative(s)]
    }

    /// Computes c(s), for a representative s.
    fn reach(&mut self, s: Point) -> Attempt<()> {
        if self.values.contains_key(&s) {
            return Ok(());
        }

        // s is the sum of two halves, whose difference is in {0, 1}².
        let (lower, difference) = (s.map(|x| x.div_euclid(2)), s.map(|x| x.rem_euclid(2)));
        let (u, v) = (self.square([s[0] - lower[0], s[1] - lower[1]])?, self.square(lower)?);
        let Some((origin, difference)) = self.origin.as_ref().zip(self.differences.get(&difference)) else {
            return self.evaluate(&[s]);
        };

        let product = if s.iter().all(|x| x % 2 == 0) { squared(&u) } else { entrywise(&u, &v) };
        self.values.insert(s, entrywise(&hadamard(&entrywise(&product, origin)), difference));
        Ok(())
    }
}
