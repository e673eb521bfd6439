//! Factoring integers as far as a bounded effort goes.

use super::factors::primes;
use crate::flint::Integer;

/// Trial division takes the primes below this.
const TRIAL_BOUND: u64 = 1 << 10;
/// The elliptic curve method runs so many curves with each bound. Together they find most primes of 60 bits, and take
/// about a second on a number of 60 digits.
const ROUNDS: [Round; 3] =
    [Round { curves: 12, bound: 200 }, Round { curves: 30, bound: 2000 }, Round { curves: 60, bound: 11_000 }];
/// A larger number is left as it is.
const MAX_BITS: u64 = 1 << 10;

struct Round {
    curves: u64,
    bound: u64,
}

/// The distinct primes of an integer, as far as they are known.
#[derive(Default)]
pub(crate) struct Factorisation {
    /// Above 2⁶⁴ they have passed the Baillie–PSW test.
    pub(crate) primes: Vec<Integer>,
    /// The factors that resisted. None is a perfect power.
    pub(crate) unfactored: Vec<Integer>,
}

impl Factorisation {
    /// Factors some integers that are not zero. The `hints` are primes that may divide them.
    pub(crate) fn of(numbers: Vec<Integer>, hints: &[Integer]) -> Self {
        let (mut found, mut pending) = (Self::default(), Vec::new());
        for n in numbers {
            let is_long = n.bits() > 64;
            let small = primes().take_while(|&p| is_long && p < TRIAL_BOUND).map(Integer::from_u64);
            pending.push(small.chain(hints.iter().cloned()).fold(n.abs(), |n, prime| found.take_out(n, prime)));
        }

        while let Some(n) = pending.pop() {
            let n = found.primes.iter().fold(n, |n, prime| n.without(prime)).least_root();
            if let Some(word) = n.to_u64() {
                found.primes.extend(Integer::primes_of_word(word).into_iter().map(Integer::from_u64));
            } else if n.bits() > MAX_BITS {
                found.unfactored.push(n);
            } else if n.is_probable_prime() {
                found.primes.push(n);
            } else if let Some(factor) = ROUNDS.iter().find_map(|round| n.factor_by_curves(round.curves, round.bound)) {
                pending.extend([n.quotient(&factor), factor]);
            } else {
                found.unfactored.push(n);
            }
        }
        found.primes.sort();
        found
    }

    fn take_out(&mut self, n: Integer, prime: Integer) -> Integer {
        let rest = n.without(&prime);
        if rest != n && !self.primes.contains(&prime) {
            self.primes.push(prime);
        }
        rest
    }
}
