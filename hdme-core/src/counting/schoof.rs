//! The count of any curve: (a, b) modulo some m by Schoof's method, and the rest by a search.
//!
//! By Weil's bounds |a| ≤ 4√q and 2|a|√q − 2q ≤ b ≤ a²/4 + 2q. That region is covered by boxes, one for each strip of values
//! of a. The order is q² + 1 − a·(q + 1) + b, so each box is a box of multiples of two divisors.

use super::frobenius::Frobenius;
use super::reason::Reason;
use super::steps::{Region, additions, check_additions, solve};
use crate::algebra::{Ring, gcd};
use crate::curve::Curve;
use crate::flint::{Integer, Real};
use crate::isogenies::{Residues, frobenius_modulo};
use crate::jacobian::{Jacobian, Mumford};
use crate::maps::Origin;
use crate::run::{Options, OrInternal, Result};

// These constants are tuned, and no proof rests on them.

/// The moduli, by ascending cost. A later one replaces any that divides it.
const MODULI: [u64; 6] = [3, 4, 5, 7, 8, 9];
/// Their least common multiple.
const FULL_MODULUS: f64 = 2520.0;
/// A modulus n costs as much as this many additions, times n⁷.
const ADDITIONS_FOR_A_MODULUS: f64 = 15.0;
/// The region is cut into so many strips, whose boxes together have about this multiple of q^(3/2) points.
const STRIPS: i64 = 64;
const AREA: f64 = 12.0;

/// What is known of (a, b) modulo one n.
struct Known {
    modulus: u64,
    pairs: Vec<Residues>,
}

impl Known {
    /// Both together, for coprime moduli.
    fn with(&self, other: &Self) -> Self {
        let modulus = self.modulus * other.modulus;
        let both = |x: u64, y: u64| (x..modulus).step_by(self.modulus as usize).find(|n| n % other.modulus == y);
        let pairs = self.pairs.iter().flat_map(|x| other.pairs.iter().map(move |y| (x, y)));
        Self {
            modulus,
            pairs: pairs.filter_map(|(x, y)| Some(Residues { a: both(x.a, y.a)?, b: both(x.b, y.b)? })).collect(),
        }
    }

    /// The share of all pairs that it leaves.
    fn density(&self) -> f64 {
        self.pairs.len() as f64 / (self.modulus as f64).powi(2)
    }
}

/// An interval of integers in one class modulo m: centre + m·x, for |x| ≤ reach.
struct Progression {
    centre: Integer,
    reach: i64,
}

impl Progression {
    /// One that holds all of the class from `low` to `high`.
    fn covering(low: &Integer, high: &Integer, residue: u64, modulus: &Integer) -> Option<Self> {
        let first = low + (Integer::from_u64(residue) - low).residue(modulus);
        let steps = (high - &first).max(0.into()).quotient(modulus).to_i64()?;
        Some(Self { centre: first + modulus * (steps / 2), reach: steps - steps / 2 })
    }
}

/// One count in progress.
pub(super) struct Schoof<'a> {
    size: Integer,
    known: Known,
    /// Why no faster method applies.
    why: Reason,
    options: &'a Options,
}

impl<'a> Schoof<'a> {
    /// Takes moduli for as long as they are cheaper than the search. It refuses at once if all would not be enough.
    pub(super) fn new(curve: &Curve, why: Reason, options: &'a Options) -> Result<Self> {
        let (size, is_prime) =
            (curve.field().size().or_internal("the field is finite")?, curve.field().modulus().is_none());
        let points = AREA * Real::from_integer(&size, Real::BOUND_PRECISION).to_f64().powf(1.5);
        check_additions(if is_prime { points / FULL_MODULUS.powi(2) } else { points }, curve.field(), why, options)?;

        let (origin, mut parts) = (Origin::new(curve)?, Vec::<Known>::new());
        for n in MODULI.into_iter().filter(|_| is_prime) {
            let left = parts.iter().map(Known::density).product::<f64>() * points;
            if additions(left, options) < ADDITIONS_FOR_A_MODULUS * (n as f64).powi(7) {
                break;
            }

            // What a divisor of n has shown still holds.
            let mut pairs = frobenius_modulo(&origin, n, options)?;
            for Known { modulus, pairs: earlier } in parts.extract_if(.., |part| gcd(part.modulus as i64, n as i64) > 1)
            {
                pairs.retain(|pair| earlier.contains(&Residues { a: pair.a % modulus, b: pair.b % modulus }));
            }
            parts.extend(Some(Known { modulus: n, pairs }).filter(|part| part.density() < 1.0));
        }

        let nothing = Known { modulus: 1, pairs: vec![Residues { a: 0, b: 0 }] };
        Ok(Self { size, known: parts.iter().fold(nothing, |known, part| known.with(part)), why, options })
    }

    /// The values of b and of a in one strip, with these residues.
    fn strip(&self, index: i64, pair: Residues) -> Option<[Progression; 2]> {
        let (q, modulus) = (&self.size, Integer::from_u64(self.known.modulus));
        let bound = (q * 16).root(2);
        let edge = |index: i64| ((&bound * 2 + Integer::from(1)) * index).quotient(&STRIPS.into()) - &bound;
        let (low, high) = (edge(index), edge(index + 1) - Integer::from(1));

        let nearest = if low.is_negative() == high.is_negative() { low.abs().min(high.abs()) } else { 0.into() };
        let farthest = low.abs().max(high.abs());
        let (least, most) = ((nearest.square() * q * 4).root(2) - q * 2, farthest.square().quotient(&4.into()) + q * 2);
        Some([
            Progression::covering(&least, &most, pair.b, &modulus)?,
            Progression::covering(&low, &high, pair.a, &modulus)?,
        ])
    }

    /// A list that holds the true polynomial, from one divisor, or `None` if its order is too small.
    pub(super) fn candidates(&self, jacobian: &Jacobian, point: &Mumford) -> Result<Option<Vec<Frobenius>>> {
        let strips = self.known.pairs.iter().flat_map(|&pair| (0..STRIPS).map(move |index| self.strip(index, pair)));
        let strips: Vec<_> = strips.collect::<Option<_>>().or_internal("the field is within the limit")?;
        let frobenius = |[b, a]: &[Progression; 2], [x, y]: [i64; 2]| {
            let modulus = Integer::from_u64(self.known.modulus);
            Frobenius { size: self.size.clone(), a: &a.centre + &modulus * y, b: &b.centre + modulus * x }
        };

        let region = |strip: &[Progression; 2]| Region {
            start: jacobian.multiple(point, &frobenius(strip, [0, 0]).order()),
            reaches: strip.each_ref().map(|side| side.reach),
        };
        let regions: Vec<_> = strips.iter().map(region).collect();
        check_additions(regions.iter().map(Region::points).sum(), jacobian.field(), self.why, self.options)?;

        let along_b = jacobian.multiple(point, &Integer::from_u64(self.known.modulus));
        let along_a = jacobian.multiple(&along_b, &(-&self.size - Integer::from(1)));
        let found = solve(jacobian, &[along_b, along_a], &regions, self.options)?;
        Ok(found
            .map(|all| all.into_iter().map(|solution| frobenius(&strips[solution.region], solution.place)).collect()))
    }
}
