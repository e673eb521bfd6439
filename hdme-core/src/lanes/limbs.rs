//! Limbs in the base B = 2⁵², and vectors of them that begin on a cache line.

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

impl Limbs {
    #[inline]
    pub(super) fn zeros(length: usize) -> Self {
        let words = vec![0; (length + 1) * LANES];
        let start = words.as_ptr().addr().wrapping_neg() / size_of::<u64>() % LANES;
        Self { words, start, end: start + length * LANES }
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
        let mut copy = Self::zeros(self.len());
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
