//! The innermost loops, for any processor. [`Kernel`](super::kernel::Kernel) says what each computes.

use super::limbs::{LANES, LIMB_BITS, Limb, MASK, TILE_COLUMNS, TILE_ROWS, Tile};

#[inline(always)]
fn add_product(sum: u128, x: u64, y: u64) -> u128 {
    sum.wrapping_add(u128::from(x).wrapping_mul(y.into()))
}

/// x modulo B − gap, for x < 2¹¹⁶ and a gap below 2¹². Each fold replaces B by the gap.
#[inline(always)]
pub(super) fn reduced(x: u128, gap: u64) -> u64 {
    let folded = |x: u128| add_product(x & u128::from(MASK), (x >> LIMB_BITS) as u64, gap);
    let (nearly, modulus) = (folded(folded(x)) as u64, MASK + 1 - gap);
    nearly.min(nearly.wrapping_sub(modulus))
}

pub(super) fn high_product(a: &[Limb], b: &[Limb], skipped: usize, out: &mut [Limb]) {
    let (mut left, mut right_reversed) = (vec![0; a.len()], vec![0; b.len()]);
    for lane in 0..LANES {
        left.iter_mut().zip(a).for_each(|(word, limb)| *word = limb[lane]);
        right_reversed.iter_mut().zip(b.iter().rev()).for_each(|(word, limb)| *word = limb[lane]);

        let mut carry = 0;
        for (column, limb) in (skipped..).zip(out.iter_mut()) {
            let first = (column + 1).saturating_sub(b.len()).min(a.len());
            let pairs = left[first..].iter().zip(&right_reversed[b.len().saturating_sub(column + 1)..]);
            let sum = pairs.fold(carry, |sum, (&x, &y)| add_product(sum, x, y));
            (limb[lane], carry) = (sum as u64 & MASK, sum >> LIMB_BITS);
        }
    }
}

pub(super) fn residues(piece: &[Limb], powers: &[Limb], gaps: &Limb, out: &mut [Limb; LANES]) {
    /// So many sums fit in the registers.
    const AT_ONCE: usize = 4;

    for (lane, residues) in out.iter_mut().enumerate() {
        for first in (0..LANES).step_by(AT_ONCE) {
            let mut sums = [0; AT_ONCE];
            for (limb, power) in piece.iter().zip(powers) {
                for i in 0..AT_ONCE {
                    sums[i] = add_product(sums[i], limb[lane], power[first + i]);
                }
            }
            for i in 0..AT_ONCE {
                residues[first + i] = reduced(sums[i], gaps[first + i]);
            }
        }
    }
}

pub(super) fn add_to_tile(rows: [&[Limb]; TILE_ROWS], columns: [&[Limb]; TILE_COLUMNS], gaps: &Limb, tile: &mut Tile) {
    for (row, entries) in rows.iter().zip(tile) {
        let columns = columns.map(|column| &column[..row.len()]);
        for lane in 0..LANES {
            let mut sums = entries.map(|entry| u128::from(entry[lane]));
            for term in 0..row.len() {
                for j in 0..TILE_COLUMNS {
                    sums[j] = add_product(sums[j], row[term][lane], columns[j][term][lane]);
                }
            }
            for j in 0..TILE_COLUMNS {
                entries[j][lane] = reduced(sums[j], gaps[lane]);
            }
        }
    }
}
