//! Limbs in the base B = 2⁵², and vectors of them that begin on a cache line.

use std::cell::RefCell;
use std::ops::{Deref, DerefMut};

use crate::run::Precision;

/// The numbers in one vector.
pub(crate) const LANES: usize = 8;
/// log₂ B.
pub(crate) const LIMB_BITS: i64 = 52;
/// B − 1.
pub(super) const MASK: u64 = (1 << LIMB_BITS) - 1;

/// The most products that one sum of a kernel takes. A proof rests on it: their low halves, their high halves and a carry stay
/// below 2⁶⁴ together.
pub(super) const MAX_TERMS: usize = 2040;
/// The most bits that lanes keep.
pub(crate) const MAX_PRECISION: Precision = 2000 * LIMB_BITS;

/// A tile of a matrix product has so many rows and columns. Its sums then fill three quarters of the vector registers.
pub(super) const TILE_ROWS: usize = 3;
pub(super) const TILE_COLUMNS: usize = 4;

/// One limb of each of eight numbers.
pub(super) type Limb = [u64; LANES];

/// The sums of one tile.
pub(super) type Tile = [[Limb; TILE_COLUMNS]; TILE_ROWS];

/// Limbs, the least significant first. A load that straddles two cache lines takes twice as long, so they are aligned.
pub(super) struct Limbs {
    words: Vec<u64>,
    start: usize,
    end: usize,
}

/// Vectors that have been used, by their length in steps. Allocating and clearing one takes as long as adding two.
struct Pool {
    vectors: Vec<Vec<Vec<u64>>>,
    words: usize,
}

thread_local!(static POOL: RefCell<Pool> = const { RefCell::new(Pool { vectors: Vec::new(), words: 0 }) });

impl Pool {
    /// Lengths are rounded up to so many words. A thread keeps no more than the second number, and no vector beyond the third.
    const STEP: usize = 16 * LANES;
    const MAX_WORDS: usize = 1 << 20;
    const MAX_LENGTH: usize = 1 << 15;

    fn take(&mut self, steps: usize) -> Option<Vec<u64>> {
        self.vectors.get_mut(steps)?.pop().inspect(|words| self.words -= words.len())
    }

    fn keep(&mut self, words: Vec<u64>) {
        let steps = words.len() / Self::STEP;
        if words.len() <= Self::MAX_LENGTH && self.words + words.len() <= Self::MAX_WORDS {
            self.vectors.resize_with(self.vectors.len().max(steps + 1), Vec::new);
            self.words += words.len();
            self.vectors[steps].push(words);
        }
    }
}

impl Drop for Limbs {
    fn drop(&mut self) {
        // An error means that the thread is ending.
        let _ = POOL.try_with(|pool| pool.borrow_mut().keep(std::mem::take(&mut self.words)));
    }
}

impl Limbs {
    /// Limbs with any contents, for a caller that writes them all.
    pub(super) fn scratch(length: usize) -> Self {
        let steps = ((length + 1) * LANES).div_ceil(Pool::STEP);
        let used = POOL.try_with(|pool| pool.borrow_mut().take(steps)).ok().flatten();
        let words = used.unwrap_or_else(|| vec![0; steps * Pool::STEP]);

        let start = words.as_ptr().addr().wrapping_neg() / size_of::<u64>() % LANES;
        Self { words, start, end: start + length * LANES }
    }

    pub(super) fn zeros(length: usize) -> Self {
        let mut limbs = Self::scratch(length);
        limbs.fill([0; LANES]);
        limbs
    }

    /// Drops the least significant limb, if there is one.
    #[inline]
    pub(super) fn drop_lowest(&mut self) {
        self.start = self.end.min(self.start + LANES);
    }

    /// Keeps no more than so many limbs.
    #[inline]
    pub(super) fn truncate(&mut self, length: usize) {
        self.end = self.end.min(self.start + length * LANES);
    }
}

impl Deref for Limbs {
    type Target = [Limb];

    #[inline]
    fn deref(&self) -> &[Limb] {
        self.words[self.start..self.end].as_chunks().0
    }
}

impl DerefMut for Limbs {
    #[inline]
    fn deref_mut(&mut self) -> &mut [Limb] {
        self.words[self.start..self.end].as_chunks_mut().0
    }
}

impl Clone for Limbs {
    fn clone(&self) -> Self {
        let mut copy = Self::scratch(self.len());
        copy.copy_from_slice(self);
        copy
    }
}

/// In two's complement, the limb that would follow this one: B − 1 in the negative lanes, and 0 in the others.
#[inline(always)]
pub(super) fn sign_extension(top: &Limb) -> Limb {
    let mut extension = [0; LANES];
    for lane in 0..LANES {
        extension[lane] = (top[lane] >> (LIMB_BITS - 1)).wrapping_neg() & MASK;
    }
    extension
}
