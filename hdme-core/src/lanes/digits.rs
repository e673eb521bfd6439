//! Integers as limbs in two's complement, and back.

use super::limbs::{LIMB_BITS, MASK};
use crate::flint::Integer;

const WORD_BITS: usize = 64;
const BITS: usize = LIMB_BITS as usize;

/// The limb with an index, of a number with these 64-bit digits.
#[inline(always)]
fn limb_at(digits: &[u64], index: usize) -> u64 {
    let start = index.wrapping_mul(BITS);
    let digit = |k: usize| u128::from(digits.get(start / WORD_BITS + k).copied().unwrap_or(0));
    ((digit(0) | digit(1) << WORD_BITS) >> (start % WORD_BITS)) as u64 & MASK
}

/// Writes the first limbs of |n|.
pub(super) fn write_magnitude(n: &Integer, limbs: &mut [u64]) {
    let digits = n.to_digits();
    limbs.iter_mut().enumerate().for_each(|(index, limb)| *limb = limb_at(&digits, index));
}

/// The limbs of n modulo every power of B. They never end.
pub(super) fn limbs_of(n: &Integer) -> impl Iterator<Item = u64> + use<> {
    let (digits, sign, mut carry) = (n.to_digits(), if n.is_negative() { -1_i64 } else { 1 }, 0);
    (0..).map(move |index: usize| {
        let total = sign.wrapping_mul(limb_at(&digits, index) as i64).wrapping_add(carry);
        carry = total >> LIMB_BITS;
        total as u64 & MASK
    })
}

/// Σ wordsᵢ·Bⁱ, for words below 2⁶² in size.
pub(super) fn integer_of_words(words: impl ExactSizeIterator<Item = i64>) -> Integer {
    let mut digits = Vec::with_capacity(words.len() * BITS / WORD_BITS + 2);

    // What has not been written is `pending`, and the next word lies so many bits above its last.
    let (mut pending, mut offset) = (0_i128, 0);
    for word in words {
        (pending, offset) = (pending.wrapping_add(i128::from(word) << offset), offset + BITS);
        if offset >= WORD_BITS {
            digits.push(pending as u64);
            (pending, offset) = (pending >> WORD_BITS, offset - WORD_BITS);
        }
    }
    digits.extend([pending as u64, (pending >> WORD_BITS) as u64]);
    Integer::from_signed_digits(&digits)
}

/// The integer with these limbs, of which the last has the sign.
pub(super) fn integer_of(limbs: &[u64]) -> Integer {
    let word = |(i, &limb): (usize, &u64)| {
        limb as i64 - if i + 1 == limbs.len() { (limb as i64 >> (BITS - 1)) << BITS } else { 0 }
    };
    integer_of_words(limbs.iter().enumerate().map(word))
}
