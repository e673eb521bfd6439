//! Primes q just below 2⁵⁰ that have roots of unity of order 2¹⁶, eight to a vector, and arithmetic modulo them.
//!
//! With V vectors their product M exceeds 2^(400V − 1). A piece of a number has L limbs, with 2·52·L ≤ 400V − 40. So the residues
//! determine any sum of fewer than 2³⁷ products of two pieces.

use std::sync::OnceLock;

use super::digits::limbs_of;
use super::limbs::{LANES, LIMB_BITS, Limb, Limbs};
use super::words::{Machine, SHIFT, Sum, Words};
use crate::algebra::Ring;
use crate::flint::Integer;

pub(super) const PRIME_BITS: u32 = 50;
/// The longest transform is 2 to this power.
pub(super) const MAX_DEPTH: u32 = 16;
/// The most vectors of primes.
pub(super) const MAX_VECTORS: usize = 16;
/// A proof rests on this: each prime is within it of 2⁵⁰.
const MAX_GAP: u64 = 1 << 30;
const SPARE_BITS: usize = 40;

/// L, with so many vectors of primes.
pub(super) fn piece_length(vectors: usize) -> usize {
    (vectors * LANES * PRIME_BITS as usize - SPARE_BITS) / (2 * LIMB_BITS as usize)
}

/// Eight primes. A *scaled* number is the residue of its product with B.
pub(super) struct Primes {
    pub(super) primes: Limb,
    /// 1/q modulo B.
    inverses: Limb,
    /// A root of unity of order 2¹⁶, and its inverse.
    pub(super) roots: [Limb; 2],
    /// The scaled powers of B, as many as any piece has limbs.
    pub(super) powers: Limbs,
}

/// The first few vectors of primes, with what the Chinese remainder theorem needs.
pub(super) struct Basis {
    pub(super) vectors: Vec<&'static Primes>,
    /// For each vector, the inverses of the M/q.
    pub(super) weights: Vec<Limb>,
    /// For each eight limbs, those of each M/q, and last those of B^(8V) − M.
    pub(super) cofactors: Vec<Limbs>,
}

pub(super) fn product_modulo(x: u64, y: u64, prime: u64) -> u64 {
    (u128::from(x) * u128::from(y) % u128::from(prime)) as u64
}

pub(super) fn power_modulo(x: u64, n: u64, prime: u64) -> u64 {
    let step = |power: u64, bit: u32| {
        product_modulo(product_modulo(power, power, prime), if n >> bit & 1 == 1 { x } else { 1 }, prime)
    };
    (0..u64::BITS - n.leading_zeros()).rev().fold(1, step)
}

impl Primes {
    /// The vector with this index.
    fn get(index: usize) -> &'static Self {
        static ALL: [OnceLock<Primes>; MAX_VECTORS] = [const { OnceLock::new() }; MAX_VECTORS];
        ALL[index].get_or_init(|| {
            Self::below(index.checked_sub(1).map_or((1 << PRIME_BITS) + 1, |i| Self::get(i).primes[LANES - 1]))
        })
    }

    /// The next eight below a number that is 1 modulo 2¹⁶. FLINT's test is a proof for a word.
    fn below(bound: u64) -> Self {
        let mut found =
            (1..).map(|k: u64| bound - (k << MAX_DEPTH)).filter(|&n| Integer::from_u64(n).is_probable_prime());
        let primes: Limb = std::array::from_fn(|_| found.next().expect("the range has no end"));
        assert!((1 << PRIME_BITS) - primes[LANES - 1] < MAX_GAP, "there are enough primes");

        let root = |q: u64| {
            let mut candidates = (2..).map(|x| power_modulo(x, q >> MAX_DEPTH, q));
            candidates.find(|&z| power_modulo(z, 1 << (MAX_DEPTH - 1), q) == q - 1).expect("some number is no square")
        };
        let roots = primes.map(root);
        let inverse_roots = std::array::from_fn(|i| power_modulo(roots[i], (1 << MAX_DEPTH) - 1, primes[i]));

        let (mut powers, mut power) = (Limbs::zeros(piece_length(MAX_VECTORS)), [1; LANES]);
        for place in powers.iter_mut() {
            power = std::array::from_fn(|i| product_modulo(power[i], 1 << SHIFT, primes[i]));
            *place = power;
        }

        // The units modulo B have the order B/2.
        let inverses = primes.map(|q| power_modulo(q, (1 << (SHIFT - 1)) - 1, 1 << SHIFT));
        Self { primes, inverses, roots: [roots, inverse_roots], powers }
    }

    /// The product of x and y modulo the primes, without vector instructions.
    pub(super) fn product(&self, x: &Limb, y: &Limb) -> Limb {
        std::array::from_fn(|i| product_modulo(x[i], y[i], self.primes[i]))
    }

    #[inline(always)]
    pub(super) fn on<M: Machine>(&self, machine: M) -> Arithmetic<M> {
        let primes = machine.load(&self.primes);
        Arithmetic { machine, primes, doubled: primes.plus(primes), inverses: machine.load(&self.inverses) }
    }
}

impl Basis {
    /// That of so many vectors.
    pub(super) fn get(vectors: usize) -> &'static Self {
        static ALL: [OnceLock<Basis>; MAX_VECTORS] = [const { OnceLock::new() }; MAX_VECTORS];
        ALL[vectors - 1].get_or_init(|| Self::new((0..vectors).map(Primes::get).collect()))
    }

    fn new(vectors: Vec<&'static Primes>) -> Self {
        let primes: Vec<Integer> = vectors.iter().flat_map(|vector| vector.primes).map(Integer::from_u64).collect();
        let product = primes.iter().fold(Integer::from(1), |product, q| product.times(q));
        let mut numbers: Vec<Integer> = primes.iter().map(|q| product.quotient(q)).collect();

        let weight = |(cofactor, q): (&Integer, _)| {
            cofactor.inverse_modulo(q).and_then(|n| n.to_u64()).expect("the primes differ")
        };
        let weights: Vec<u64> = numbers.iter().zip(&primes).map(weight).collect();

        numbers.push(-product);
        let mut cofactors = vec![Limbs::zeros(numbers.len()); vectors.len()];
        for (i, number) in numbers.iter().enumerate() {
            limbs_of(number)
                .zip(0..primes.len())
                .for_each(|(limb, place)| cofactors[place / LANES][i][place % LANES] = limb);
        }
        Self { vectors, weights: weights.as_chunks().0.into(), cofactors }
    }
}

/// Montgomery's arithmetic modulo eight primes. Residues may be as large as 4q, which is below B.
#[derive(Clone, Copy)]
pub(super) struct Arithmetic<M: Machine> {
    pub(super) machine: M,
    pub(super) primes: M::Words,
    /// 2q.
    pub(super) doubled: M::Words,
    inverses: M::Words,
}

/// A factor below q, with its quotient by q modulo B.
#[derive(Clone, Copy)]
pub(super) struct Factor<W> {
    value: W,
    quotient: W,
}

impl<M: Machine> Arithmetic<M> {
    #[inline(always)]
    pub(super) fn factor(self, value: &Limb) -> Factor<M::Words> {
        let value = self.machine.load(value);
        Factor { value, quotient: self.machine.splat(0).plus_low(value, self.inverses) }
    }

    /// x·factor/B, below 2q. The multiple of q with the same low limb is taken away, and both high limbs are below q.
    #[inline(always)]
    pub(super) fn times(self, x: M::Words, factor: Factor<M::Words>) -> M::Words {
        let zero = self.machine.splat(0);
        self.primes.plus_high(x, factor.value).minus(zero.plus_high(zero.plus_low(x, factor.quotient), self.primes))
    }

    /// A residue below 2q, from one below 4q.
    #[inline(always)]
    pub(super) fn halved(self, x: M::Words) -> M::Words {
        x.min(x.minus(self.doubled))
    }

    /// The least residue, from one below 2q.
    #[inline(always)]
    pub(super) fn least(self, x: M::Words) -> M::Words {
        x.min(x.minus(self.primes))
    }

    /// sum/B, below 2q. After the division 2⁵⁰ is replaced by 2⁵⁰ − q, which leaves less than 2⁵⁰ + 2⁴⁴.
    #[inline(always)]
    pub(super) fn reduced(self, sum: Sum<M::Words>) -> M::Words {
        let (zero, unit) = (self.machine.splat(0), 1 << PRIME_BITS);
        let taken = zero.plus_high(zero.plus_low(sum.low, self.inverses), self.primes);
        let quotient = sum.high.plus(sum.low.shifted::<SHIFT>()).plus(self.primes).minus(taken);

        let gaps = self.machine.splat(unit).minus(self.primes);
        quotient.and(self.machine.splat(unit - 1)).plus_low(quotient.shifted::<PRIME_BITS>(), gaps)
    }

    /// Σ wordsᵢ·vectorsᵢ.
    #[inline(always)]
    pub(super) fn combination(machine: M, words: &[u64], vectors: &[Limb]) -> Sum<M::Words> {
        let (mut even, mut odd) = (Sum::zero(machine), Sum::zero(machine));
        let (pairs, last) = words.as_chunks::<2>();
        for (words, vectors) in pairs.iter().zip(vectors.as_chunks::<2>().0) {
            even.add_product(machine.splat(words[0]), machine.load(&vectors[0]));
            odd.add_product(machine.splat(words[1]), machine.load(&vectors[1]));
        }
        if let [word] = last {
            even.add_product(machine.splat(*word), machine.load(&vectors[words.len() - 1]));
        }
        Sum { low: even.low.plus(odd.low), high: even.high.plus(odd.high) }
    }
}
