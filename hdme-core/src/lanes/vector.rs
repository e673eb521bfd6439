//! The innermost loops, in vector instructions. [`Kernel`](super::kernel::Kernel) says what each computes.

use super::limbs::{LANES, Limb, Limbs, MASK, TILE_COLUMNS, TILE_ROWS, Tile};
use super::words::{Machine, SHIFT, Sum, Words};

/// The columns of a product that are summed at once.
const COLUMNS: usize = 8;

/// A sum modulo B − gap, for gaps below 2¹². Each fold replaces B by the gap.
#[inline(always)]
fn reduced<M: Machine>(machine: M, sum: Sum<M::Words>, gaps: M::Words) -> M::Words {
    let mask = machine.splat(MASK);
    let high = sum.high.plus(sum.low.shifted::<SHIFT>());

    // The instructions read 52 bits of `high`, and the others make a term below 2²⁴.
    let low = sum.low.and(mask).plus_low(high, gaps);
    let rest = low.shifted::<SHIFT>().plus_high(high, gaps).plus_low(high.shifted::<SHIFT>(), gaps);

    // This is below B + 2³⁷, so one subtraction of the modulus is enough.
    let nearly = low.and(mask).plus_low(rest, gaps);
    nearly.min(nearly.minus(machine.splat(MASK + 1).minus(gaps)))
}

#[inline(always)]
pub(super) fn add_multiple<M: Machine>(machine: M, factors: &[i64; LANES], x: &[Limb], out: &mut [Limb]) {
    let factors = machine.load(&factors.map(i64::cast_unsigned));
    for (total, x) in out.iter_mut().zip(x) {
        *total = machine.load(total).plus(machine.load(x).times(factors)).limb();
    }
}

#[inline(always)]
pub(super) fn settle<M: Machine>(machine: M, totals: &mut [Limb]) {
    let (mask, mut carry) = (machine.splat(MASK), machine.splat(0));
    for place in totals {
        let total = machine.load(place).plus(carry);
        (*place, carry) = (total.and(mask).limb(), total.shifted_with_sign::<SHIFT>());
    }
}

#[inline(always)]
pub(super) fn high_product<M: Machine>(machine: M, a: &[Limb], b: &[Limb], skipped: usize, out: &mut [Limb]) {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let mut padded = Limbs::zeros(long.len() + 2 * (COLUMNS - 1));
    padded[COLUMNS - 1..][..long.len()].copy_from_slice(long);

    let (mask, mut carry, mut last_high) = (machine.splat(MASK), machine.splat(0), machine.splat(0));
    for (column, limbs) in (skipped..).step_by(COLUMNS).zip(out.chunks_mut(COLUMNS)) {
        // The limb i of one factor meets the limbs from column − i on of the other.
        let (first, end) = ((column + 1).saturating_sub(long.len()), short.len().min(column + COLUMNS));
        let mut sums = [Sum::zero(machine); COLUMNS];
        if first < end {
            let windows = padded[column + COLUMNS - end..column + 2 * COLUMNS - 1 - first].windows(COLUMNS);
            for (x, window) in short[first..end].iter().rev().zip(windows) {
                for j in 0..COLUMNS {
                    sums[j].add_product(machine.load(x), machine.load(&window[j]));
                }
            }
        }

        for (j, sum) in sums.iter().enumerate() {
            let total = sum.low.plus(last_high).plus(carry);
            (carry, last_high) = (total.shifted::<SHIFT>(), sum.high);
            if let Some(place) = limbs.get_mut(j) {
                *place = total.and(mask).limb();
            }
        }
    }
}

#[inline(always)]
pub(super) fn residues<M: Machine>(machine: M, piece: &[Limb], powers: &[Limb], gaps: &Limb, out: &mut [Limb; LANES]) {
    let mut sums = [Sum::zero(machine); LANES];
    for (words, power) in piece.iter().zip(powers) {
        for lane in 0..LANES {
            sums[lane].add_product(machine.load(power), machine.splat(words[lane]));
        }
    }
    for lane in 0..LANES {
        out[lane] = reduced(machine, sums[lane], machine.load(gaps)).limb();
    }
}

#[inline(always)]
pub(super) fn add_to_tile<M: Machine>(
    machine: M,
    rows: [&[Limb]; TILE_ROWS],
    columns: [&[Limb]; TILE_COLUMNS],
    gaps: &Limb,
    tile: &mut Tile,
) {
    let length = rows[0].len();
    assert!(rows.iter().chain(&columns).all(|factor| factor.len() == length), "the factors have one length");

    let mut sums = [[Sum::zero(machine); TILE_COLUMNS]; TILE_ROWS];
    for term in 0..length {
        for i in 0..TILE_ROWS {
            for j in 0..TILE_COLUMNS {
                sums[i][j].add_product(machine.load(&rows[i][term]), machine.load(&columns[j][term]));
            }
        }
    }

    for i in 0..TILE_ROWS {
        for j in 0..TILE_COLUMNS {
            let low = sums[i][j].low.plus(machine.load(&tile[i][j]));
            tile[i][j] = reduced(machine, Sum { low, ..sums[i][j] }, machine.load(gaps)).limb();
        }
    }
}
