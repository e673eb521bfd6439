//! Finding every prime up to a bound that divides an integer, with no luck involved.
//!
//! Trial division takes the primes below 2¹⁶. For the rest, let α be a square. Modulo a prime p ≤ B its order is below
//! B/2, so it is im − j for some i ≤ B/2m + 1 and j < m. Then p divides f(α^(im)), where f = ∏(X − αʲ), and all these
//! values come from one product of polynomials. The exponents are tried in ascending order, so the first one at which
//! p appears is its order r, and p is among the kr + 1. This is the method of Pollard and Strassen, on powers.

use super::factors::primes;
use super::ring::Ring;
use crate::flint::{Integer, IntegerPolynomial};

/// Trial division takes the primes below 2 to this power.
const TRIAL_BITS: u32 = 16;
/// The search takes the primes below 2 to this power,
const SEARCH_BITS: u32 = 32;
/// in a number of up to so many bits, which takes some seconds.
const FULL_SIZE: u64 = 1 << 12;
/// Each doubling of a larger number takes so many bits off the bound, which keeps the time from growing.
const BITS_LOST_BY_DOUBLING: u32 = 3;
/// The most bits of the polynomial f. It bounds the memory, and no proof rests on it.
const MAX_POLYNOMIAL_BITS: u64 = 1 << 26;
/// So many numbers are multiplied together before a common divisor is taken. It is tuned.
const BATCH: usize = 128;
/// The square root of α. It is a prime above the bound, so that α is a unit modulo every prime that is sought.
const ROOT: u64 = 0xffff_ffff_ffff_ffc5;

/// How hard a number is searched for factors.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Effort {
    /// Only what takes no more than milliseconds.
    Quick,
    /// Up to the bound for its size.
    Full,
}

/// Factors of a number, which have the same primes.
pub(crate) struct Split {
    /// None is a perfect power. All but one are primes.
    pub(crate) factors: Vec<Integer>,
    /// Whether more effort would find no repeated prime.
    pub(crate) is_final: bool,
}

/// Arithmetic modulo the part of a number that is not factored yet.
struct Cofactor {
    modulus: Integer,
    found: Vec<u64>,
}

impl Cofactor {
    fn take_out(&mut self, prime: u64) {
        if self.modulus.small_residue(prime) == 0 {
            self.modulus = self.modulus.without(&Integer::from_u64(prime));
            self.found.push(prime);
        }
    }

    fn times(&self, x: &Integer, y: &Integer) -> Integer {
        (x * y).residue(&self.modulus)
    }

    /// first, first·ratio, first·ratio², …
    fn progression<'a>(&'a self, first: Integer, ratio: &'a Integer) -> impl Iterator<Item = Integer> + 'a {
        std::iter::successors(Some(first), |x| Some(self.times(x, ratio)))
    }

    /// The powers x^(k(k − 1)/2), for k below `count`.
    fn triangular_powers(&self, x: &Integer, count: usize) -> Vec<Integer> {
        let mut power = Integer::from(1);
        let next = |step: Integer| {
            let next = self.times(&power, &step);
            std::mem::replace(&mut power, next)
        };
        self.progression(1.into(), x).take(count).map(next).collect()
    }

    /// The ascending coefficients of ∏(1 − αʲX) over j < m, for m a power of 2. It is f, backwards.
    fn baby_steps(&self, alpha: &Integer, m: usize) -> Vec<Integer> {
        let (mut f, mut shift) = (vec![Integer::from(1), Integer::from(-1)], alpha.clone());
        while f.len() <= m {
            let shifted: Vec<_> =
                f.iter().zip(self.progression(1.into(), &shift)).map(|(c, x)| self.times(c, &x)).collect();
            let product =
                IntegerPolynomial::new(&f).product_between(&IntegerPolynomial::new(&shifted), 0..2 * f.len() - 1);
            (f, shift) = (product.iter().map(|c| c.residue(&self.modulus)).collect(), self.times(&shift, &shift));
        }
        f
    }

    /// The indices of the numbers that are not units.
    fn non_units(&self, numbers: &[Integer]) -> Vec<usize> {
        let is_unit = |x: &Integer| x.gcd(&self.modulus).is_one();
        let suspect = |batch: &[Integer]| !is_unit(&batch.iter().fold(1.into(), |product, x| self.times(&product, x)));
        let batches = numbers.chunks(BATCH).enumerate().filter(|(_, batch)| suspect(batch));
        let indices = batches.flat_map(|(k, batch)| k * BATCH..k * BATCH + batch.len());
        indices.filter(|&i| !is_unit(&numbers[i])).collect()
    }

    /// Takes out the primes up to the bound for which α has an order in (start, start + m].
    fn take_out_by_order(&mut self, alpha: &Integer, start: u64, m: usize, bound: u64) {
        let first = alpha.power_modulo(start + 1, &self.modulus);
        let differences: Vec<_> = self.progression(first, alpha).take(m).map(|x| x - Integer::from(1)).collect();

        for i in self.non_units(&differences) {
            let (order, mut common) = (start + 1 + i as u64, differences[i].gcd(&self.modulus));
            self.modulus = without_primes_of(&self.modulus, &common);
            for candidate in (1..=bound / order).map(|k| k * order + 1) {
                if common.is_one() {
                    break;
                }
                if common.small_residue(candidate) == 0 {
                    common = common.without(&Integer::from_u64(candidate));
                    self.found.push(candidate);
                }
            }
        }
    }

    /// Finds all primes up to the bound. The modulus is used up.
    fn search(&mut self, bound: u64) {
        self.take_out(ROOT);
        let largest = (MAX_POLYNOMIAL_BITS / self.modulus.bits().max(1)).max(1);
        let m = 1usize << (bound / 2).isqrt().clamp(1, largest).ilog2();

        // With β = αᵐ and C(k) = k(k − 1)/2, the identity ik = C(i + k) − C(i) − C(k) makes the f(βⁱ) a convolution.
        let alpha = Integer::from_u64(ROOT).square();
        let (beta, blocks) = (alpha.power_modulo(m as u64, &self.modulus), bound as usize / (2 * m) + 1);
        let Some(inverse) = beta.inverse_modulo(&self.modulus) else { return };
        let untwist = self.triangular_powers(&inverse, m + 1);
        let backwards = self.baby_steps(&alpha, m);
        let twisted: Vec<_> = backwards.iter().zip(untwist.iter().rev()).map(|(c, x)| self.times(c, x)).collect();
        let (twisted, chirp) = (IntegerPolynomial::new(&twisted), self.triangular_powers(&beta, blocks + m + 1));

        for first in (1..=blocks).step_by(2 * m) {
            let count = (blocks + 1 - first).min(2 * m);
            let values =
                twisted.product_between(&IntegerPolynomial::new(&chirp[first..first + count + m]), m..m + count);
            for i in self.non_units(&values) {
                // A prime of small order shows in many values, and is gone after the first.
                if !values[i].gcd(&self.modulus).is_one() {
                    self.take_out_by_order(&alpha, ((first + i - 1) * m) as u64, m, bound);
                }
            }
        }
    }
}

/// A positive number without the primes that divide another.
fn without_primes_of(n: &Integer, other: &Integer) -> Integer {
    let common = n.gcd(other);
    if common.is_one() { n.clone() } else { without_primes_of(&n.without(&common), &common) }
}

/// The bound up to which a number that is no perfect power must be searched for a repeated prime.
///
/// If p² divides it, then p or all primes of the other factor are below its cube root.
fn search_bound(n: &Integer) -> u64 {
    let doublings = n.bits().div_ceil(FULL_SIZE).next_power_of_two().ilog2();
    let bits = SEARCH_BITS.saturating_sub(BITS_LOST_BY_DOUBLING * doublings);
    n.root(3).to_u64().unwrap_or(u64::MAX).min(1 << bits)
}

/// Splits a number of at least 2 so far that no factor is divisible by the square of a prime up to its bound.
pub(crate) fn split_by_repeated_primes(n: &Integer, effort: Effort) -> Split {
    let mut cofactor = Cofactor { modulus: n.clone(), found: Vec::new() };
    for prime in primes().take_while(|&prime| prime < 1 << TRIAL_BITS) {
        if cofactor.modulus.to_u64().is_some() {
            break;
        }
        cofactor.take_out(prime);
    }

    let (mut rest, mut is_final) = (cofactor.modulus.least_root(), true);
    if let Some(word) = rest.to_u64() {
        cofactor.found.extend(Integer::primes_of_word(word));
    } else if effort == Effort::Quick {
        is_final = false;
    } else if search_bound(&rest) > 1 << TRIAL_BITS && !(rest.bits() <= FULL_SIZE && rest.is_probable_prime()) {
        cofactor.modulus = rest.clone();
        cofactor.search(search_bound(&rest));
    }

    let mut factors: Vec<Integer> = cofactor.found.into_iter().map(Integer::from_u64).collect();
    rest = factors.iter().fold(rest, |rest, prime| rest.without(prime));
    factors.extend((!rest.is_one()).then(|| rest.least_root()));
    Split { factors, is_final }
}
