//! The choice between the two forms of the innermost loops, and what they compute. All limbs are below B.

use std::sync::LazyLock;

#[cfg(target_arch = "x86_64")]
use super::ifma::Ifma;
use super::limbs::{LANES, Limb, MAX_TERMS, TILE_COLUMNS, TILE_ROWS, Tile};
use super::scalar;
use super::vector;
use super::words::{Machine, Portable};

/// If this variable of the environment is set to anything but the empty text or 0, the vector instructions are not used.
const SWITCH: &str = "HDME_NO_LANES";

/// One form of the loops.
#[derive(Clone, Copy)]
pub(super) enum Kernel {
    Scalar(Portable),
    #[cfg(target_arch = "x86_64")]
    Vector(Ifma),
}

/// Whether eight numbers are multiplied at once, by AVX-512 IFMA. Results are the same either way.
///
/// That is so if the processor has those instructions, unless the environment has `HDME_NO_LANES=1` at the first call.
pub fn has_vector_lanes() -> bool {
    !matches!(Kernel::chosen(), Kernel::Scalar(_))
}

/// Code that is generic in a machine, on the chosen one. It is compiled with that machine's instructions, unless it is `plain`.
macro_rules! on_machine {
    (plain | $machine:ident | $work:expr) => {
        match Kernel::chosen() {
            Kernel::Scalar($machine) => $work,
            #[cfg(target_arch = "x86_64")]
            Kernel::Vector($machine) => $work,
        }
    };
    (| $machine:ident | $work:expr) => {
        on_machine!(
            plain
                | $machine
                | $machine.run(
                    #[inline(always)]
                    || $work
                )
        )
    };
}
pub(super) use on_machine;

impl Kernel {
    /// The fastest that the processor runs.
    fn fastest() -> Self {
        #[cfg(target_arch = "x86_64")]
        if let Some(ifma) = Ifma::detect() {
            return Self::Vector(ifma);
        }
        Self::Scalar(Portable)
    }

    #[inline]
    pub(super) fn chosen() -> Self {
        static CHOSEN: LazyLock<Kernel> = LazyLock::new(|| {
            let is_off = std::env::var_os(SWITCH).is_some_and(|value| !value.is_empty() && value != "0");
            if is_off { Kernel::Scalar(Portable) } else { Kernel::fastest() }
        });
        *CHOSEN
    }

    /// Adds a multiple of x to signed words, without carries, as far as both go. The caller keeps the words below 2⁶³ in size.
    #[inline]
    pub(super) fn add_multiple(self, factors: &[i64; LANES], x: &[Limb], out: &mut [Limb]) {
        match self {
            Self::Scalar(_) => vector::add_multiple(Portable, factors, x, out),
            #[cfg(target_arch = "x86_64")]
            Self::Vector(ifma) => ifma.run(
                #[inline(always)]
                || vector::add_multiple(ifma, factors, x, out),
            ),
        }
    }

    /// Makes limbs of such words, by carrying. The last carry is dropped.
    #[inline]
    pub(super) fn settle(self, totals: &mut [Limb]) {
        match self {
            Self::Scalar(_) => vector::settle(Portable, totals),
            #[cfg(target_arch = "x86_64")]
            Self::Vector(ifma) => ifma.run(
                #[inline(always)]
                || vector::settle(ifma, totals),
            ),
        }
    }

    /// The limbs of Σ aᵢ·bⱼ·B^(i + j − skipped), over i + j ≥ skipped, in each lane. No factor is empty.
    pub(super) fn high_product(self, a: &[Limb], b: &[Limb], skipped: usize, out: &mut [Limb]) {
        assert!((1..=MAX_TERMS).contains(&a.len().min(b.len())) && skipped + out.len() == a.len() + b.len());
        match self {
            Self::Scalar(_) => scalar::high_product(a, b, skipped, out),
            #[cfg(target_arch = "x86_64")]
            Self::Vector(ifma) => ifma.run(
                #[inline(always)]
                || vector::high_product(ifma, a, b, skipped, out),
            ),
        }
    }

    /// For each lane of a piece, the eight sums Σ pieceᵢ·powersᵢ, each modulo B minus its gap. The gaps are below 2¹².
    #[inline]
    pub(super) fn residues(self, piece: &[Limb], powers: &[Limb], gaps: &Limb, out: &mut [Limb; LANES]) {
        assert!(piece.len() <= powers.len().min(MAX_TERMS));
        match self {
            Self::Scalar(_) => scalar::residues(piece, powers, gaps, out),
            #[cfg(target_arch = "x86_64")]
            Self::Vector(ifma) => ifma.run(
                #[inline(always)]
                || vector::residues(ifma, piece, powers, gaps, out),
            ),
        }
    }

    /// Adds the scalar product of each row with each column to its entry, in each lane modulo B minus its gap.
    #[inline]
    pub(super) fn add_to_tile(
        self,
        rows: [&[Limb]; TILE_ROWS],
        columns: [&[Limb]; TILE_COLUMNS],
        gaps: &Limb,
        tile: &mut Tile,
    ) {
        assert!(rows[0].len() <= MAX_TERMS);
        match self {
            Self::Scalar(_) => scalar::add_to_tile(rows, columns, gaps, tile),
            #[cfg(target_arch = "x86_64")]
            Self::Vector(ifma) => ifma.run(
                #[inline(always)]
                || vector::add_to_tile(ifma, rows, columns, gaps, tile),
            ),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Ring;
    use crate::flint::Integer;
    use crate::lanes::limbs::{LIMB_BITS, MASK};

    const GAPS: Limb = [1, 3, 47, 143, 1001, 2049, 4093, 4095];

    /// Lane 0 has the largest limbs, lane 1 the least, and the others pseudo-random ones.
    fn limbs(length: usize, seed: u64) -> Vec<Limb> {
        let mixed = |n: u64| (n ^ n >> 29).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let word = |i: usize, lane: usize| match lane {
            0 => MASK,
            1 => 0,
            _ => mixed(mixed(seed << 32 | (i * LANES + lane) as u64)) >> 12,
        };
        (0..length).map(|i| std::array::from_fn(|lane| word(i, lane))).collect()
    }

    fn product(x: u64, y: u64) -> Integer {
        Integer::from_u64(x) * Integer::from_u64(y)
    }

    fn residue(terms: impl Iterator<Item = Integer>, gap: u64) -> u64 {
        terms.fold(Integer::from(0), |sum, term| sum + term).small_residue(MASK + 1 - gap)
    }

    #[test]
    fn high_products_are_those_of_flint() {
        let base = Integer::from(1_i64 << LIMB_BITS);
        let shapes = [(1, 1, 0), (1, 20, 0), (9, 2, 3), (8, 8, 7), (17, 23, 0), (30, 31, 29), (5, 40, 44)];
        for (m, n, skipped) in shapes.into_iter().chain([(MAX_TERMS, MAX_TERMS, MAX_TERMS - 2)]) {
            let (a, b) = (limbs(m, 1), limbs(n, 2));
            let value = |x: &[Limb], lane: usize| {
                x.iter().rev().fold(Integer::from(0), |sum, limb| sum * &base + Integer::from_u64(limb[lane]))
            };
            let expected = |lane: usize| {
                let row = |i: usize| {
                    let kept = value(&b[skipped.saturating_sub(i).min(n)..], lane) * Integer::from_u64(a[i][lane]);
                    kept * base.power(i.saturating_sub(skipped) as u64)
                };
                (0..m).map(row).fold(Integer::from(0), |sum, row| sum + row)
            };

            for kernel in [Kernel::Scalar(Portable), Kernel::fastest()] {
                let mut out = vec![[0; LANES]; m + n - skipped];
                kernel.high_product(&a, &b, skipped, &mut out);
                assert!(out.as_flattened().iter().all(|&word| word <= MASK));
                assert!([0, 1, 7].iter().all(|&lane| value(&out, lane) == expected(lane)), "{m}, {n}, {skipped}");
            }
        }
    }

    #[test]
    fn residues_and_tiles_are_those_of_flint() {
        for (length, kernel) in
            [1, 31, MAX_TERMS].into_iter().flat_map(|n| [(n, Kernel::Scalar(Portable)), (n, Kernel::fastest())])
        {
            let (rows, columns) =
                ([1, 2, 3].map(|seed| limbs(length, seed)), [4, 5, 6, 7].map(|seed| limbs(length, seed)));
            let gaps = if length == MAX_TERMS { [4095; LANES] } else { GAPS };

            let mut out = [[0; LANES]; LANES];
            kernel.residues(&rows[0], &columns[0], &gaps, &mut out);
            let expected = |lane: usize, k: usize| {
                residue(rows[0].iter().zip(&columns[0]).map(|(x, y)| product(x[lane], y[k])), gaps[k])
            };
            assert_eq!(out, std::array::from_fn(|lane| std::array::from_fn(|k| expected(lane, k))));

            let mut tile = [[[MASK - 4095; LANES]; TILE_COLUMNS]; TILE_ROWS];
            kernel.add_to_tile(
                rows.each_ref().map(Vec::as_slice),
                columns.each_ref().map(Vec::as_slice),
                &gaps,
                &mut tile,
            );
            let expected = |i: usize, j: usize, k: usize| {
                let terms = rows[i].iter().zip(&columns[j]).map(|(x, y)| product(x[k], y[k]));
                residue(terms.chain([Integer::from_u64(MASK - 4095)]), gaps[k])
            };
            assert_eq!(
                tile,
                std::array::from_fn(|i| std::array::from_fn(|j| std::array::from_fn(|k| expected(i, j, k))))
            );
        }
    }
}
