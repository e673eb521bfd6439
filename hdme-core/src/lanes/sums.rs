//! A matrix product whose terms arrive eight at a time: for each row i and column j, the sum of all xᵢ·yⱼ.
//!
//! The factors are cut into pieces as the [`Layout`] says, and each diagonal is summed exactly, by its residues. So an entry of
//! depth s has two errors in each term. The radii give |x|·rad(y) + rad(x)·|y|. And in units of B^(top(x) + top(y)), each of the
//! first s pieces of x misses a tail of y, and the tail of x misses all of y. Each of these s + 1 products is below X⁻ˢ.

use super::ball::Lanes;
use super::digits::integer_of;
use super::kernel::Kernel;
use super::layout::{BATCH, BATCH_TERMS, Factor, Layout, Place};
use super::limbs::{LANES, LIMB_BITS, Limb, Limbs, MASK, TILE_COLUMNS, TILE_ROWS, Tile};
use super::scalar::reduced;
use crate::flint::Real;
use crate::run::{Attempt, Precision, require};

/// Powers of 2 above the sizes and the radii of all terms of one row or column. `None` stands for zero.
#[derive(Clone, Copy, Default)]
struct Bounds {
    size: Option<i64>,
    radius: Option<i64>,
}

impl Bounds {
    fn widen(&mut self, other: Self) {
        *self = Self { size: self.size.max(other.size), radius: self.radius.max(other.radius) };
    }
}

/// The terms of one row or column that wait to be multiplied.
struct Waiting {
    factor: Factor,
    /// For each vector of the batch, the limbs of its pieces and then its sign, as 0 or 1.
    limbs: Limbs,
    bounds: Bounds,
}

impl Waiting {
    fn new(factor: Factor, piece: usize) -> Self {
        Self { factor, limbs: Limbs::zeros(BATCH * (factor.pieces * piece + 1)), bounds: Bounds::default() }
    }

    fn slot(&mut self, slot: usize) -> &mut [Limb] {
        let length = self.limbs.len() / BATCH;
        &mut self.limbs[slot * length..][..length]
    }

    /// Takes eight terms, unless they are larger than the layout allows.
    fn set(&mut self, slot: usize, terms: &Lanes) -> Attempt<()> {
        let top = self.factor.top;
        require(terms.midpoint.limbs.is_empty() || terms.midpoint.top() <= top)?;
        self.bounds.widen(Bounds { size: terms.size_bits(), radius: terms.radius_bits() });

        // The limb after the pieces only repeats the sign.
        let limbs = self.slot(slot);
        terms.midpoint.write(top + 1 - limbs.len() as i64, limbs);
        limbs.last_mut().into_iter().flatten().for_each(|word| *word &= 1);
        Ok(())
    }

    /// The residues of the piece p of all terms of the batch.
    fn residues(&self, p: usize, powers: &[Limb], gaps: &Limb, out: &mut [Limb]) {
        let (kernel, piece) = (Kernel::chosen(), powers.len() - 1);
        for (limbs, out) in self.limbs.chunks(self.limbs.len() / BATCH).zip(out.as_chunks_mut().0) {
            let limbs = &limbs[(self.factor.pieces - 1 - p) * piece..][..piece + usize::from(p == 0)];
            kernel.residues(limbs, powers, gaps, out);
        }
    }
}

/// The entries of a matrix product, over the terms so far.
pub(crate) struct Sums<'a> {
    layout: &'a Layout,
    /// The residues of each diagonal of each tile, for each vector of moduli.
    diagonals: Vec<Limbs>,
    rows: Vec<Waiting>,
    columns: Vec<Waiting>,
    /// The vectors of terms that wait.
    waiting: usize,
    terms: usize,
    /// Room for the residues of each row, and of one tile of columns.
    row_residues: Vec<Limbs>,
    column_residues: [Limbs; TILE_COLUMNS],
}

fn tiles(limbs: &mut [Limb]) -> &mut [Tile] {
    limbs.as_chunks_mut().0.as_chunks_mut().0
}

impl<'a> Sums<'a> {
    /// No terms yet.
    pub(crate) fn new(layout: &'a Layout) -> Self {
        let waiting = |factors: &[Factor]| factors.iter().map(|&factor| Waiting::new(factor, layout.piece)).collect();
        let most_pieces = layout.columns.iter().map(|factor| factor.pieces).max().unwrap_or(0);
        Self {
            layout,
            diagonals: layout
                .moduli
                .vectors
                .iter()
                .map(|_| Limbs::zeros(layout.diagonals * TILE_ROWS * TILE_COLUMNS))
                .collect(),
            rows: waiting(&layout.rows),
            columns: waiting(&layout.columns),
            waiting: 0,
            terms: 0,
            row_residues: layout.rows.iter().map(|factor| Limbs::zeros(factor.pieces * BATCH_TERMS)).collect(),
            column_residues: std::array::from_fn(|_| Limbs::zeros(most_pieces * BATCH_TERMS)),
        }
    }

    /// Adds eight terms to every entry: the products of the lanes of its row with those of its column.
    pub(crate) fn add<'b>(
        &mut self,
        rows: impl IntoIterator<Item = &'b Lanes>,
        columns: impl IntoIterator<Item = &'b Lanes>,
    ) -> Attempt<()> {
        for (waiting, terms) in self.rows.iter_mut().zip(rows).chain(self.columns.iter_mut().zip(columns)) {
            waiting.set(self.waiting, terms)?;
        }

        (self.waiting, self.terms) = (self.waiting + 1, self.terms + LANES);
        if self.waiting == BATCH {
            self.multiply();
        }
        Ok(())
    }

    /// Adds the batch to the diagonals.
    ///
    /// The residues of a row are kept by ascending piece and those of a column by descending, so a diagonal is one scalar product.
    fn multiply(&mut self) {
        let kernel = Kernel::chosen();
        for (vector, diagonals) in self.layout.moduli.vectors.iter().zip(&mut self.diagonals) {
            for (row, residues) in self.rows.iter().zip(&mut self.row_residues) {
                for (p, out) in residues.chunks_mut(BATCH_TERMS).enumerate() {
                    row.residues(p, &vector.weighted_powers, &vector.gaps, out);
                }
            }

            for (columns, places) in self.columns.chunks(TILE_COLUMNS).zip(&self.layout.places) {
                for (column, residues) in columns.iter().zip(&mut self.column_residues) {
                    for (p, out) in (0..column.factor.pieces).zip(residues.rchunks_mut(BATCH_TERMS)) {
                        column.residues(p, &vector.powers, &vector.gaps, out);
                    }
                }

                for (rows, place) in self.row_residues.as_chunks::<TILE_ROWS>().0.iter().zip(places) {
                    for (diagonal, tile) in tiles(diagonals)[place.offset..][..place.depth].iter_mut().enumerate() {
                        let length = (diagonal + 1) * BATCH_TERMS;
                        let columns = self.column_residues.each_ref().map(|column| &column[column.len() - length..]);
                        kernel.add_to_tile(rows.each_ref().map(|row| &row[..length]), columns, &vector.gaps, tile);
                    }
                }
            }
        }
        self.waiting = 0;
    }

    /// The totals, once the last term is added.
    pub(crate) fn finish(mut self) -> Totals<'a> {
        if self.waiting > 0 {
            for (row, slot) in (0..self.rows.len()).flat_map(|row| (self.waiting..BATCH).map(move |slot| (row, slot))) {
                self.rows[row].slot(slot).fill([0; LANES]);
            }
            self.multiply();
        }

        let bounds = |all: &[Waiting]| all.iter().map(|waiting| waiting.bounds).collect();
        Totals {
            layout: self.layout,
            rows: bounds(&self.rows),
            columns: bounds(&self.columns),
            diagonals: self.diagonals,
            terms: self.terms,
        }
    }
}

/// The entries of a matrix product, by their residues.
pub(crate) struct Totals<'a> {
    layout: &'a Layout,
    diagonals: Vec<Limbs>,
    rows: Vec<Bounds>,
    columns: Vec<Bounds>,
    terms: usize,
}

impl Totals<'_> {
    /// The totals over the terms of both, which have one layout.
    pub(crate) fn merged(mut self, other: Self) -> Self {
        for ((ours, theirs), vector) in self.diagonals.iter_mut().zip(&other.diagonals).zip(&self.layout.moduli.vectors)
        {
            for (ours, theirs) in ours.iter_mut().zip(theirs.iter()) {
                *ours = std::array::from_fn(|i| reduced((ours[i] + theirs[i]).into(), vector.gaps[i]));
            }
        }

        let theirs = other.rows.iter().chain(&other.columns);
        self.rows.iter_mut().chain(&mut self.columns).zip(theirs).for_each(|(ours, theirs)| ours.widen(*theirs));
        Self { terms: self.terms + other.terms, ..self }
    }

    /// The limbs of Σ Dₖ·X^(s − 1 − k), over the diagonals Dₖ of an entry of depth s.
    fn limbs(&self, row: usize, column: usize, Place { depth, offset }: Place) -> Vec<u64> {
        let (moduli, piece) = (&self.layout.moduli, self.layout.piece);
        let mut columns = vec![0; depth * piece + LANES * moduli.vectors.len() - piece + 1];
        for diagonal in 0..depth {
            let index = ((offset + diagonal) * TILE_ROWS + row % TILE_ROWS) * TILE_COLUMNS + column % TILE_COLUMNS;
            let residues: Vec<Limb> = self.diagonals.iter().map(|limbs| limbs[index]).collect();
            moduli.add_integer(residues.as_flattened(), &mut columns[(depth - 1 - diagonal) * piece..]);
        }

        let mut carry = 0;
        let settle = |column: i128| {
            let total = column + carry;
            carry = total >> LIMB_BITS;
            total as u64 & MASK
        };
        columns.into_iter().map(settle).collect()
    }

    /// An enclosure of an entry, for work at a precision.
    pub(crate) fn entry(&self, row: usize, column: usize, precision: Precision) -> Real {
        let place = self.layout.places[column / TILE_COLUMNS][row / TILE_ROWS];
        let unit = LIMB_BITS * (self.layout.rows[row].top + self.layout.columns[column].top);
        let piece_bits = LIMB_BITS * self.layout.piece as i64;

        let integer = integer_of(&self.limbs(row, column, place));
        let midpoint = Real::from_integer(&integer, precision).shift(unit - piece_bits * (place.depth as i64 + 1));

        // The error of a term is a sum of s + 3 numbers, and each is below the largest of these powers of 2.
        let (x, y) = (self.rows[row], self.columns[column]);
        let of_radii = [x.size.zip(y.radius), x.radius.zip(y.size)].map(|pair| pair.map(|(a, b)| a + b));
        let largest = of_radii.into_iter().flatten().fold(unit - piece_bits * place.depth as i64, i64::max);
        let count = (self.terms * (place.depth + 3)) as i64;
        midpoint.widen(&Real::from_i64(count, precision).shift(largest))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Ring;
    use crate::lanes::layout::Shape;

    const ROWS: usize = 5;
    const COLUMNS: usize = 7;
    const VECTORS: usize = 11;

    /// The term with an index, in a row or column of this size. Some are zero or tiny, and both signs occur.
    fn term(index: usize, size: i64, precision: Precision) -> Real {
        let n = (index as i64 * 37 + size).rem_euclid(23) - 11;
        (Real::from_i64(index as i64 + 2, precision).sqrt().divide(128) * n).shift(size - 90 * (index as i64 % 5 / 4))
    }

    #[test]
    fn the_entries_are_those_of_flint() {
        for (precision, scale) in [(100, 3), (1500, 100), (9000, -500), (40_000, 51)] {
            let (of_row, of_column) = (|i: usize| scale * i as i64, |j: usize| 7 - scale * j as i64);
            let tolerance =
                |i: usize, j: usize| (of_row(i) + of_column(j) + 20 - precision * (i + j + 1) as i64 / 11) as f64;
            let shape = Shape {
                rows: (0..ROWS).map(|i| of_row(i) as f64).collect(),
                columns: (0..COLUMNS).map(|j| of_column(j) as f64).collect(),
                tolerances: (0..ROWS).map(|i| (0..COLUMNS).map(|j| Some(tolerance(i, j))).collect()).collect(),
                terms: VECTORS * LANES,
            };
            let layout = Layout::new(&shape).unwrap();

            let lanes = |vector: usize, size: i64| {
                Lanes::of_balls(&std::array::from_fn(|lane| term(vector * LANES + lane, size, precision)), precision)
                    .unwrap()
            };
            let totals = |vectors: std::ops::Range<usize>| {
                let mut sums = Sums::new(&layout);
                for vector in vectors {
                    let rows: Vec<_> = (0..ROWS).map(|i| lanes(vector, of_row(i))).collect();
                    sums.add(&rows, &(0..COLUMNS).map(|j| lanes(vector, of_column(j))).collect::<Vec<_>>()).unwrap();
                }
                sums.finish()
            };
            let totals = totals(0..6).merged(totals(6..VECTORS));

            let more = precision + 200;
            for (i, j) in [(0, 0), (1, 5), (2, 3), (4, 0), (4, 6)] {
                let terms = (0..VECTORS * LANES).map(|t| term(t, of_row(i), more) * term(t, of_column(j), more));
                let (expected, found) = (terms.reduce(|sum, x| sum + x).unwrap(), totals.entry(i, j, precision));
                assert!(
                    found.contains(&expected) && found.radius().log2_upper() <= tolerance(i, j),
                    "{precision}, {i}, {j}"
                );
            }
        }
    }

    #[test]
    fn a_term_beyond_its_layout_is_refused() {
        let shape = Shape { rows: vec![10.0], columns: vec![10.0], tolerances: vec![vec![Some(-100.0)]], terms: LANES };
        let layout = Layout::new(&shape).unwrap();
        let lanes = |size: i64| Lanes::of_balls(&std::array::from_fn(|_| Real::two_to(size)), 200).unwrap();
        assert!(Sums::new(&layout).add([&lanes(50)], [&lanes(0)]).is_ok());
        assert!(Sums::new(&layout).add([&lanes(51)], [&lanes(0)]).is_err());
    }
}
