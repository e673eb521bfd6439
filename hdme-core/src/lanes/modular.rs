//! Matrices modulo an odd number p, with eight columns to a vector.
//!
//! An entry x is kept as x·R modulo p, in n limbs, where p < Bⁿ/2 and R = Bⁿ⁺¹. A sum of fewer than B products is then below p·R, so
//! Montgomery's reduction takes it below 2p.

use std::ops::Range;
use std::sync::Arc;

use super::digits::{integer_of, limbs_of};
use super::kernel::{Kernel, on_machine};
use super::limbs::{LANES, LIMB_BITS, Limb, Limbs, MASK, MAX_TERMS};
use super::vector::settle;
use super::words::{Machine, SHIFT, Sum, Words};
use crate::flint::Integer;

/// A tile of a product has so many rows, or one, and so many vectors of columns.
const ROWS: usize = 4;
const VECTORS: usize = 2;
/// A product with more pairs of vectors of limbs than this is shared among threads. It is tuned.
const LARGE_WORK: usize = 20_000;

/// p.
pub(crate) struct Modulus {
    limbs: Vec<u64>,
    /// −1/p modulo B.
    inverse: u64,
    /// The limbs of R² modulo p.
    square_of_radix: Vec<u64>,
}

/// A matrix modulo p.
#[derive(Clone)]
pub(crate) struct ModularMatrix {
    modulus: Arc<Modulus>,
    shape: [usize; 2],
    /// The vectors in a row, with the zeros that fill its last tile.
    vectors: usize,
    /// By row, then by limb, then by column.
    limbs: Limbs,
}

impl Modulus {
    /// The modulus must be odd, and have fewer limbs than half of the terms that a kernel takes.
    pub(crate) fn new(modulus: &Integer) -> Arc<Self> {
        let length = (modulus.bits() / LIMB_BITS as u64 + 1) as usize;
        assert!(2 * length < MAX_TERMS, "the modulus is not too long");

        let base = Integer::from_u64(MASK + 1);
        let inverse = (-modulus).inverse_modulo(&base).and_then(|n| n.to_u64()).expect("the modulus is odd");
        let square_of_radix = limbs_of(&base.power_modulo(2 * (length as u64 + 1), modulus)).take(length).collect();
        Arc::new(Self { limbs: limbs_of(modulus).take(length).collect(), inverse, square_of_radix })
    }

    /// Makes limbs of signed words whose number lies in [−p, p), and adds p if it is negative.
    #[inline(always)]
    fn normalise<M: Machine>(&self, machine: M, words: &mut [Limb]) {
        settle(machine, words);
        let sign = machine.load(&words[words.len() - 1]).shifted::<{ SHIFT - 1 }>();
        for (word, &limb) in words.iter_mut().zip(&self.limbs) {
            *word = machine.load(word).plus_low(sign, machine.splat(limb)).limb();
        }
        settle(machine, words);
    }

    /// The quotient by R modulo p, of a number below p·R whose 2n + 1 words have room for 2n + 2 more limbs each.
    #[inline(always)]
    fn reduce<'a, M: Machine>(&self, machine: M, words: &'a mut [Limb]) -> &'a [Limb] {
        for i in 0..=self.limbs.len() {
            let multiple = machine.splat(0).plus_low(machine.load(&words[i]), machine.splat(self.inverse));
            for (j, &limb) in self.limbs.iter().enumerate() {
                words[i + j] = machine.load(&words[i + j]).plus_low(multiple, machine.splat(limb)).limb();
                words[i + j + 1] = machine.load(&words[i + j + 1]).plus_high(multiple, machine.splat(limb)).limb();
            }
            words[i + 1] = machine.load(&words[i + 1]).plus(machine.load(&words[i]).shifted::<SHIFT>()).limb();
        }

        let quotient = &mut words[self.limbs.len() + 1..];
        for (word, &limb) in quotient.iter_mut().zip(&self.limbs) {
            *word = machine.load(word).minus(machine.splat(limb)).limb();
        }
        self.normalise(machine, quotient);
        quotient
    }
}

impl ModularMatrix {
    pub(crate) fn zeros(modulus: &Arc<Modulus>, shape: [usize; 2]) -> Self {
        let vectors = shape[1].div_ceil(LANES * VECTORS) * VECTORS;
        Self { modulus: modulus.clone(), shape, vectors, limbs: Limbs::zeros(shape[0] * modulus.limbs.len() * vectors) }
    }

    /// The matrix whose entries are these integers in [0, p).
    pub(crate) fn new(modulus: &Arc<Modulus>, shape: [usize; 2], entry: impl Fn(usize, usize) -> Integer) -> Self {
        let mut plain = Self::zeros(modulus, shape);
        for (i, j) in (0..shape[0]).flat_map(|i| (0..shape[1]).map(move |j| (i, j))) {
            limbs_of(&entry(i, j)).zip(0..modulus.limbs.len()).for_each(|(word, s)| plain.row_mut(i, s)[j] = word);
        }
        plain.scaled(&modulus.square_of_radix)
    }

    /// The entries, as integers in [0, p).
    pub(crate) fn rows(&self) -> Vec<Vec<Integer>> {
        let plain = self.scaled(&[1]);
        let entry = |i: usize, j: usize| {
            integer_of(&(0..self.modulus.limbs.len()).map(|s| plain.row(i, s)[j]).collect::<Vec<_>>())
        };
        (0..self.shape[0]).map(|i| (0..self.shape[1]).map(|j| entry(i, j)).collect()).collect()
    }

    /// The numbers of rows and of columns.
    pub(crate) fn shape(&self) -> [usize; 2] {
        self.shape
    }

    /// Where the limb s of the row i begins.
    #[inline(always)]
    fn start(&self, i: usize, s: usize) -> usize {
        (i * self.modulus.limbs.len() + s) * self.vectors
    }

    /// The limb s of each entry of the row i.
    #[inline(always)]
    fn row(&self, i: usize, s: usize) -> &[u64] {
        &self.limbs[self.start(i, s)..].as_flattened()[..self.shape[1]]
    }

    fn row_mut(&mut self, i: usize, s: usize) -> &mut [u64] {
        let start = self.start(i, s);
        &mut self.limbs[start..].as_flattened_mut()[..self.shape[1]]
    }

    /// Sets eight entries.
    #[inline(always)]
    fn set_vector(&mut self, i: usize, vector: usize, limbs: &[Limb]) {
        let (start, stride) = (self.start(i, 0) + vector, self.vectors);
        self.limbs[start..].iter_mut().step_by(stride).zip(limbs).for_each(|(place, limb)| *place = *limb);
    }

    /// Copies a block of this shape, with its corner at `from` in the source, to the corner `to`.
    pub(crate) fn set_block(&mut self, to: [usize; 2], source: &Self, from: [usize; 2], [rows, columns]: [usize; 2]) {
        for (i, s) in (0..rows).flat_map(|i| (0..source.modulus.limbs.len()).map(move |s| (i, s))) {
            self.row_mut(to[0] + i, s)[to[1]..][..columns]
                .copy_from_slice(&source.row(from[0] + i, s)[from[1]..][..columns]);
        }
    }

    /// The product of all entries, as they are kept, with a number below p, over R.
    fn scaled(&self, factor: &[u64]) -> Self {
        let (mut out, length) = (Self::zeros(&self.modulus, self.shape), self.modulus.limbs.len());
        let mut words = Limbs::scratch(2 * length + 1);
        on_machine!(|machine| {
            for (i, vector) in (0..self.shape[0]).flat_map(|i| (0..self.vectors).map(move |vector| (i, vector))) {
                words.fill([0; LANES]);
                for (s, t) in (0..length).flat_map(|s| (0..factor.len()).map(move |t| (s, t))) {
                    let (x, y) = (machine.load(&self.limbs[self.start(i, s) + vector]), machine.splat(factor[t]));
                    words[s + t] = machine.load(&words[s + t]).plus_low(x, y).limb();
                    words[s + t + 1] = machine.load(&words[s + t + 1]).plus_high(x, y).limb();
                }
                out.set_vector(i, vector, self.modulus.reduce(machine, &mut words));
            }
        });
        out
    }

    /// The multiple by the entry of a 1×1 matrix.
    pub(crate) fn times_scalar(&self, scalar: &Self) -> Self {
        self.scaled(&(0..self.modulus.limbs.len()).map(|s| scalar.row(0, s)[0]).collect::<Vec<_>>())
    }

    /// The sum, or the difference. A sum is first lowered by p.
    fn combined(&self, other: &Self, is_sum: bool) -> Self {
        assert_eq!(self.shape, other.shape, "the matrices fit");
        let (mut out, mut words) = (Self::zeros(&self.modulus, self.shape), Limbs::scratch(self.modulus.limbs.len()));
        on_machine!(|machine| {
            for (i, vector) in (0..self.shape[0]).flat_map(|i| (0..self.vectors).map(move |vector| (i, vector))) {
                for (s, (word, &limb)) in words.iter_mut().zip(&self.modulus.limbs).enumerate() {
                    let place = self.start(i, s) + vector;
                    let (x, y) = (machine.load(&self.limbs[place]), machine.load(&other.limbs[place]));
                    *word = if is_sum { x.plus(y).minus(machine.splat(limb)) } else { x.minus(y) }.limb();
                }
                self.modulus.normalise(machine, &mut words);
                out.set_vector(i, vector, &words);
            }
        });
        out
    }

    pub(crate) fn plus(&self, other: &Self) -> Self {
        self.combined(other, true)
    }

    pub(crate) fn minus(&self, other: &Self) -> Self {
        self.combined(other, false)
    }

    /// One tile of a product, with its corner at a row and a vector of columns. `words` is room for the sums of its entries, which
    /// go to a matrix at a place among its vectors.
    #[inline(always)]
    fn tile<M: Machine, const HEIGHT: usize>(
        &self,
        machine: M,
        other: &Self,
        [row, vector]: [usize; 2],
        words: &mut [Limb],
        (out, place): (&mut Self, usize),
    ) {
        let (length, theirs) = (self.modulus.limbs.len(), &other.limbs[..]);
        let (width, run, stride) = (2 * length + 1, MAX_TERMS / length, other.start(1, 0));
        words.fill([0; LANES]);

        for first in (0..self.shape[1]).step_by(run) {
            let count = run.min(self.shape[1] - first);
            for column in 0..2 * length - 1 {
                let mut sums = [[Sum::zero(machine); VECTORS]; HEIGHT];
                for s in (column + 1).saturating_sub(length)..=column.min(length - 1) {
                    let rows: [&[u64]; HEIGHT] = std::array::from_fn(|i| &self.row(row + i, s)[first..][..count]);
                    for (k, vectors) in (0..count).zip(theirs[other.start(first, column - s) + vector..].chunks(stride))
                    {
                        for i in 0..HEIGHT {
                            for j in 0..VECTORS {
                                sums[i][j].add_product(machine.splat(rows[i][k]), machine.load(&vectors[..VECTORS][j]));
                            }
                        }
                    }
                }

                // Carrying at once keeps the words small, however many runs there are.
                for (sum, words) in sums.as_flattened().iter().zip(words.chunks_mut(width)) {
                    let low = machine.load(&words[column]).plus(sum.low);
                    words[column] = low.and(machine.splat(MASK)).limb();
                    words[column + 1] =
                        machine.load(&words[column + 1]).plus(sum.high).plus(low.shifted::<SHIFT>()).limb();
                }
            }
            for words in words.chunks_mut(width).take(HEIGHT * VECTORS) {
                let top = machine.load(&words[width - 2]);
                words[width - 2] = top.and(machine.splat(MASK)).limb();
                words[width - 1] = machine.load(&words[width - 1]).plus(top.shifted::<SHIFT>()).limb();
            }
        }

        for (index, words) in words.chunks_mut(width).take(HEIGHT * VECTORS).enumerate() {
            out.set_vector(row + index / VECTORS, place + index % VECTORS, self.modulus.reduce(machine, words));
        }
    }

    /// The columns of a product that lie in some vectors, which are whole tiles.
    fn columns_of_product(&self, other: &Self, vectors: Range<usize>) -> Self {
        let columns = other.shape[1].min(vectors.end * LANES) - vectors.start * LANES;
        let mut out = Self::zeros(&self.modulus, [self.shape[0], columns]);
        let mut words = Limbs::scratch(ROWS * VECTORS * (2 * self.modulus.limbs.len() + 1));

        let (tiled, single) = (self.shape[0] / ROWS * ROWS, words.len() / ROWS);
        on_machine!(|machine| {
            for (vector, place) in vectors.zip(0..).step_by(VECTORS) {
                for row in (0..tiled).step_by(ROWS) {
                    self.tile::<_, ROWS>(machine, other, [row, vector], &mut words, (&mut out, place));
                }
                for row in tiled..self.shape[0] {
                    self.tile::<_, 1>(machine, other, [row, vector], &mut words[..single], (&mut out, place));
                }
            }
        });
        out
    }

    /// A large product is made in two halves, by its columns or by its rows.
    pub(crate) fn times(&self, other: &Self) -> Self {
        assert_eq!(self.shape[1], other.shape[0], "the matrices fit");
        let ([rows, inner], tiles) = (self.shape, other.vectors / VECTORS);
        let work = rows * inner * other.vectors * self.modulus.limbs.len().pow(2);
        if work < LARGE_WORK || rayon::current_num_threads() == 1 || (tiles < 2 && rows < 2 * ROWS) {
            return self.columns_of_product(other, 0..other.vectors);
        }

        let (corner, (first, second)) = if tiles > rows / ROWS {
            let middle = tiles / 2 * VECTORS;
            (
                [0, middle * LANES],
                rayon::join(
                    || self.columns_of_product(other, 0..middle),
                    || self.columns_of_product(other, middle..other.vectors),
                ),
            )
        } else {
            let middle = rows / ROWS / 2 * ROWS;
            let of_rows = |first: usize, count: usize| {
                let mut block = Self::zeros(&self.modulus, [count, inner]);
                block.set_block([0, 0], self, [first, 0], [count, inner]);
                block.times(other)
            };
            ([middle, 0], rayon::join(|| of_rows(0, middle), || of_rows(middle, rows - middle)))
        };

        let mut out = Self::zeros(&self.modulus, [rows, other.shape[1]]);
        out.set_block([0, 0], &first, [0, 0], first.shape);
        out.set_block(corner, &second, [0, 0], second.shape);
        out
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Ring;

    /// The largest residue, zero and pseudo-random ones.
    fn entries(modulus: &Integer, seed: u64) -> impl Fn(usize, usize) -> Integer {
        move |i, j| match (i, j % 7) {
            (0, _) | (_, 0) => modulus - Integer::from(1),
            (_, 1) => 0.into(),
            _ => Integer::from((i * 1009 + j) as i64).power_modulo(977 + seed, modulus),
        }
    }

    #[test]
    fn the_arithmetic_is_that_of_integers() {
        let below = |bits: u64| Integer::from(2).power(bits) - Integer::from(1);
        for p in [5.into(), below(51), below(52), below(103), below(127), below(521)] {
            let modulus = Modulus::new(&p);
            for [rows, inner, columns] in [[1, 1, 1], [5, 3, 17], [9, 0, 8], [4, 4500, 2]] {
                let (x, y, z) = (entries(&p, 0), entries(&p, 1), entries(&p, 2));
                let left = ModularMatrix::new(&modulus, [rows, inner], &x);
                let product = left.times(&ModularMatrix::new(&modulus, [inner, columns], &y));
                let (other, scalar) = (
                    ModularMatrix::new(&modulus, product.shape(), &z),
                    ModularMatrix::new(&modulus, [1, 1], |_, _| 3.into()),
                );

                let dot = |i, j| (0..inner).fold(Integer::from(0), |sum, k| sum + x(i, k) * y(k, j));
                let expected = |i, j| ((dot(i, j) - z(i, j)) * 3 + dot(i, j)).residue(&p);
                let expected: Vec<Vec<_>> = (0..rows).map(|i| (0..columns).map(|j| expected(i, j)).collect()).collect();
                assert_eq!(product.minus(&other).times_scalar(&scalar).plus(&product).rows(), expected, "{p}, {inner}");
            }
        }
    }
}
