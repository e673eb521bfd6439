//! Integers as limbs in two's complement, and back.

use super::limbs::{LIMB_BITS, MASK};
use crate::flint::Integer;

const WORD_BITS: usize = 64;
const BITS: usize = LIMB_BITS as usize;

/// The limbs of n modulo every power of B. They never end.
pub(super) fn limbs_of(n: &Integer) -> impl Iterator<Item = u64> + use<> {
    let (words, sign, mut carry) = (n.to_digits(), if n.is_negative() { -1 } else { 1 }, 0);
    (0..).map(move |i: usize| {
        let word = |k: usize| u128::from(words.get(i * BITS / WORD_BITS + k).copied().unwrap_or(0));
        let magnitude = ((word(0) | word(1) << WORD_BITS) >> (i * BITS % WORD_BITS)) as u64 & MASK;

        let total = sign * magnitude as i64 + carry;
        carry = total >> LIMB_BITS;
        total as u64 & MASK
    })
}

/// The integer with these limbs, of which the last has the sign.
pub(super) fn integer_of(limbs: &[u64]) -> Integer {
    let is_negative = limbs.last().is_some_and(|top| top >> (LIMB_BITS - 1) == 1);
    let (sign, mut carry) = (if is_negative { -1 } else { 1 }, 0);

    let mut words = vec![0; limbs.len() * BITS / WORD_BITS + 2];
    for (i, &limb) in limbs.iter().enumerate() {
        let total = sign * limb as i64 + carry;
        carry = total >> LIMB_BITS;

        let placed = u128::from(total as u64 & MASK) << (i * BITS % WORD_BITS);
        words[i * BITS / WORD_BITS] |= placed as u64;
        words[i * BITS / WORD_BITS + 1] |= (placed >> WORD_BITS) as u64;
    }
    Integer::from_digits(is_negative, &words)
}
