//! F_p in a fixed number of words, in Montgomery's form. The searches need it a hundred times as fast as generic elements.

use crate::algebra::Ring;
use crate::flint::Integer;

/// A residue times 2^(64N), in \[0, p), with the lowest word first.
pub(super) type Words<const N: usize> = [u64; N];

/// The arithmetic modulo an odd p < 2^(64N).
pub(super) struct Montgomery<const N: usize> {
    prime: Integer,
    modulus: Words<N>,
    /// −1/p modulo 2⁶⁴.
    factor: u64,
    /// 2^(64N), and its inverse modulo p.
    radix: Integer,
    inverse_radix: Integer,
}

fn words<const N: usize>(n: &Integer) -> Words<N> {
    let digits = n.to_digits();
    std::array::from_fn(|i| digits.get(i).copied().unwrap_or(0))
}

/// x + y, and whether that carries.
#[inline(always)]
fn add_words<const N: usize>(x: &Words<N>, y: &Words<N>) -> (Words<N>, bool) {
    let mut carry = false;
    let sum = std::array::from_fn(|i| {
        let (partial, first) = x[i].overflowing_add(y[i]);
        let (word, second) = partial.overflowing_add(carry.into());
        carry = first | second;
        word
    });
    (sum, carry)
}

/// x − y, and whether that borrows.
#[inline(always)]
fn subtract_words<const N: usize>(x: &Words<N>, y: &Words<N>) -> (Words<N>, bool) {
    let mut borrow = false;
    let difference = std::array::from_fn(|i| {
        let (partial, first) = x[i].overflowing_sub(y[i]);
        let (word, second) = partial.overflowing_sub(borrow.into());
        borrow = first | second;
        word
    });
    (difference, borrow)
}

/// The low and high words of x·y + a + b, which cannot overflow.
#[inline(always)]
fn multiply_add(x: u64, y: u64, a: u64, b: u64) -> (u64, u64) {
    let total = u128::from(x).wrapping_mul(y.into()).wrapping_add(a.into()).wrapping_add(b.into());
    (total as u64, (total >> 64) as u64)
}

impl<const N: usize> Montgomery<N> {
    /// The arithmetic, if the prime fits.
    pub(super) fn new(prime: &Integer) -> Option<Self> {
        let (word, radix) = (Integer::from(2).power(64), Integer::from(2).power(64 * N as u64));
        let factor = (-prime).inverse_modulo(&word)?.to_u64()?;
        let inverse_radix = radix.inverse_modulo(prime)?;
        (*prime < radix).then(|| Self { prime: prime.clone(), modulus: words(prime), factor, radix, inverse_radix })
    }

    pub(super) fn of_integer(&self, n: &Integer) -> Words<N> {
        words(&(n * &self.radix).residue(&self.prime))
    }

    pub(super) fn to_integer(&self, x: &Words<N>) -> Integer {
        (Integer::from_digits(false, x) * &self.inverse_radix).residue(&self.prime)
    }

    /// The inverse, or zero for zero.
    pub(super) fn inverse(&self, x: &Words<N>) -> Words<N> {
        self.to_integer(x).inverse_modulo(&self.prime).map_or([0; N], |inverse| self.of_integer(&inverse))
    }

    /// The residue of a number below 2p, whose top bit is given apart.
    #[inline(always)]
    fn reduced(&self, low: Words<N>, top: bool) -> Words<N> {
        let (less, borrow) = subtract_words(&low, &self.modulus);
        let keeps = u64::from(borrow & !top).wrapping_neg();
        std::array::from_fn(|i| low[i] & keeps | less[i] & !keeps)
    }

    #[inline(always)]
    pub(super) fn add(&self, x: &Words<N>, y: &Words<N>) -> Words<N> {
        let (sum, carry) = add_words(x, y);
        self.reduced(sum, carry)
    }

    #[inline(always)]
    pub(super) fn sub(&self, x: &Words<N>, y: &Words<N>) -> Words<N> {
        let (difference, borrow) = subtract_words(x, y);
        let mask = u64::from(borrow).wrapping_neg();
        add_words(&difference, &self.modulus.map(|word| word & mask)).0
    }

    /// Each round adds x times one word of y, and then a multiple of p that clears the lowest word.
    #[inline(always)]
    pub(super) fn mul(&self, x: &Words<N>, y: &Words<N>) -> Words<N> {
        let (mut total, mut top) = ([0; N], false);
        for &word in y {
            let mut carry = 0;
            for i in 0..N {
                (total[i], carry) = multiply_add(x[i], word, total[i], carry);
            }
            let (high, overflow) = carry.overflowing_add(top.into());

            let multiple = total[0].wrapping_mul(self.factor);
            (_, carry) = multiply_add(multiple, self.modulus[0], total[0], 0);
            for i in 1..N {
                (total[i - 1], carry) = multiply_add(multiple, self.modulus[i], total[i], carry);
            }
            (total[N - 1], top) = high.overflowing_add(carry);
            top |= overflow;
        }
        self.reduced(total, top)
    }
}
