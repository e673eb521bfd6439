//! The innermost loops, for AVX-512 IFMA. [`Kernel`](super::kernel::Kernel) says what each computes.
//!
//! One instruction adds the low or the high 52 bits of eight products to eight words. So a sum is held as low + high·B.
//!
//! The only thing that is unsafe here is to run these instructions on a processor without them. An [`Ifma`] is the proof that it
//! has them.

#![allow(unsafe_code)]

use std::arch::x86_64::{
    __m512i, _mm512_add_epi64, _mm512_and_si512, _mm512_madd52hi_epu64, _mm512_madd52lo_epu64, _mm512_min_epu64,
    _mm512_mullo_epi64, _mm512_set1_epi64, _mm512_setzero_si512, _mm512_srai_epi64, _mm512_srli_epi64,
    _mm512_sub_epi64,
};

use super::limbs::{LANES, LIMB_BITS, Limb, Limbs, MASK, TILE_COLUMNS, TILE_ROWS, Tile};

/// The columns of a product that are summed at once.
const COLUMNS: usize = 8;
const SHIFT: u32 = LIMB_BITS as u32;

/// It exists only if the processor has the instructions.
#[derive(Clone, Copy)]
pub(super) struct Ifma(());

impl Ifma {
    pub(super) fn detect() -> Option<Self> {
        let is_present = is_x86_feature_detected!("avx512f")
            && is_x86_feature_detected!("avx512dq")
            && is_x86_feature_detected!("avx512ifma");
        is_present.then_some(Self(()))
    }

    pub(super) fn add_multiple(self, factors: &[i64; LANES], x: &[Limb], out: &mut [Limb]) {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { add_multiple(factors, x, out) }
    }

    pub(super) fn settle(self, totals: &mut [Limb]) {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { settle(totals) }
    }

    pub(super) fn high_product(self, a: &[Limb], b: &[Limb], skipped: usize, out: &mut [Limb]) {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { high_product(a, b, skipped, out) }
    }

    pub(super) fn residues(self, piece: &[Limb], powers: &[Limb], gaps: &Limb, out: &mut [Limb; LANES]) {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { residues(piece, powers, gaps, out) }
    }

    pub(super) fn add_to_tile(
        self,
        rows: [&[Limb]; TILE_ROWS],
        columns: [&[Limb]; TILE_COLUMNS],
        gaps: &Limb,
        tile: &mut Tile,
    ) {
        // SAFETY: `self` proves that the processor has the instructions.
        unsafe { add_to_tile(rows, columns, gaps, tile) }
    }
}

#[inline(always)]
fn vector(limb: &Limb) -> __m512i {
    // SAFETY: both types are 64 bytes, and any bytes are valid in both.
    unsafe { std::mem::transmute(*limb) }
}

#[inline(always)]
fn limb(vector: __m512i) -> Limb {
    // SAFETY: both types are 64 bytes, and any bytes are valid in both.
    unsafe { std::mem::transmute(vector) }
}

/// low + high·B.
#[derive(Clone, Copy)]
struct Sum {
    low: __m512i,
    high: __m512i,
}

impl Sum {
    #[inline]
    #[target_feature(enable = "avx512f")]
    fn new(low: &Limb) -> Self {
        Self { low: vector(low), high: _mm512_setzero_si512() }
    }

    #[inline]
    #[target_feature(enable = "avx512f,avx512ifma")]
    fn add_product(&mut self, x: __m512i, y: __m512i) {
        self.low = _mm512_madd52lo_epu64(self.low, x, y);
        self.high = _mm512_madd52hi_epu64(self.high, x, y);
    }

    /// The sum modulo B − gap, for gaps below 2¹². Each fold replaces B by the gap.
    #[inline]
    #[target_feature(enable = "avx512f,avx512ifma")]
    fn reduced(self, gaps: __m512i) -> __m512i {
        let mask = _mm512_set1_epi64(MASK as i64);
        let high = _mm512_add_epi64(self.high, _mm512_srli_epi64::<SHIFT>(self.low));

        // The instructions read 52 bits of `high`, and the others make a term below 2²⁴.
        let low = _mm512_madd52lo_epu64(_mm512_and_si512(self.low, mask), high, gaps);
        let rest = _mm512_madd52hi_epu64(_mm512_srli_epi64::<SHIFT>(low), high, gaps);
        let rest = _mm512_madd52lo_epu64(rest, _mm512_srli_epi64::<SHIFT>(high), gaps);

        // This is below B + 2³⁷, so one subtraction of the modulus is enough.
        let nearly = _mm512_madd52lo_epu64(_mm512_and_si512(low, mask), rest, gaps);
        let moduli = _mm512_sub_epi64(_mm512_set1_epi64(1 << LIMB_BITS), gaps);
        _mm512_min_epu64(nearly, _mm512_sub_epi64(nearly, moduli))
    }
}

#[target_feature(enable = "avx512f,avx512dq")]
fn add_multiple(factors: &[i64; LANES], x: &[Limb], out: &mut [Limb]) {
    let factors = vector(&factors.map(i64::cast_unsigned));
    for (total, x) in out.iter_mut().zip(x) {
        *total = limb(_mm512_add_epi64(vector(total), _mm512_mullo_epi64(vector(x), factors)));
    }
}

#[target_feature(enable = "avx512f")]
fn settle(totals: &mut [Limb]) {
    let (mask, mut carry) = (_mm512_set1_epi64(MASK as i64), _mm512_setzero_si512());
    for place in totals {
        let total = _mm512_add_epi64(vector(place), carry);
        (*place, carry) = (limb(_mm512_and_si512(total, mask)), _mm512_srai_epi64::<SHIFT>(total));
    }
}

#[target_feature(enable = "avx512f,avx512ifma")]
fn high_product(a: &[Limb], b: &[Limb], skipped: usize, out: &mut [Limb]) {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let mut padded = Limbs::zeros(long.len() + 2 * (COLUMNS - 1));
    padded[COLUMNS - 1..][..long.len()].copy_from_slice(long);

    let mask = _mm512_set1_epi64(MASK as i64);
    let (mut carry, mut last_high) = (_mm512_setzero_si512(), _mm512_setzero_si512());
    for (column, limbs) in (skipped..).step_by(COLUMNS).zip(out.chunks_mut(COLUMNS)) {
        // The limb i of one factor meets the limbs from column − i on of the other.
        let (first, end) = ((column + 1).saturating_sub(long.len()), short.len().min(column + COLUMNS));
        let mut sums = [Sum::new(&[0; LANES]); COLUMNS];
        if first < end {
            let windows = padded[column + COLUMNS - end..column + 2 * COLUMNS - 1 - first].windows(COLUMNS);
            for (x, window) in short[first..end].iter().rev().zip(windows) {
                for j in 0..COLUMNS {
                    sums[j].add_product(vector(x), vector(&window[j]));
                }
            }
        }

        for j in 0..COLUMNS {
            let total = _mm512_add_epi64(_mm512_add_epi64(sums[j].low, last_high), carry);
            (carry, last_high) = (_mm512_srli_epi64::<SHIFT>(total), sums[j].high);
            if let Some(place) = limbs.get_mut(j) {
                *place = limb(_mm512_and_si512(total, mask));
            }
        }
    }
}

#[target_feature(enable = "avx512f,avx512ifma")]
fn residues(piece: &[Limb], powers: &[Limb], gaps: &Limb, out: &mut [Limb; LANES]) {
    let mut sums = [Sum::new(&[0; LANES]); LANES];
    for (words, power) in piece.iter().zip(powers) {
        for lane in 0..LANES {
            sums[lane].add_product(vector(power), _mm512_set1_epi64(words[lane] as i64));
        }
    }
    for lane in 0..LANES {
        out[lane] = limb(sums[lane].reduced(vector(gaps)));
    }
}

#[target_feature(enable = "avx512f,avx512ifma")]
fn add_to_tile(rows: [&[Limb]; TILE_ROWS], columns: [&[Limb]; TILE_COLUMNS], gaps: &Limb, tile: &mut Tile) {
    let length = rows[0].len();
    assert!(rows.iter().chain(&columns).all(|factor| factor.len() == length), "the factors have one length");

    let mut sums = [[Sum::new(&[0; LANES]); TILE_COLUMNS]; TILE_ROWS];
    for term in 0..length {
        for i in 0..TILE_ROWS {
            for j in 0..TILE_COLUMNS {
                sums[i][j].add_product(vector(&rows[i][term]), vector(&columns[j][term]));
            }
        }
    }

    for i in 0..TILE_ROWS {
        for j in 0..TILE_COLUMNS {
            let low = _mm512_add_epi64(sums[i][j].low, vector(&tile[i][j]));
            tile[i][j] = limb(Sum { low, ..sums[i][j] }.reduced(vector(gaps)));
        }
    }
}
