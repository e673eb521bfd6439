//! How the factors of a matrix product are cut into pieces, so that each entry costs only what its accuracy needs.
//!
//! With pieces of L limbs and X = B^L, a factor is B^top·Σ xₚ·X^(−p−1). Its first piece has the sign, and all have |xₚ| < X. An
//! entry of *depth* s takes the products of the pieces p and q with p + q < s, and the sum of those with one p + q is a *diagonal*.
//!
//! No proof rests on this file: a layout that is too coarse gives wide balls, and one that is too low is refused.

use super::limbs::{LANES, LIMB_BITS, Limb, MAX_TERMS, TILE_COLUMNS, TILE_ROWS, Tile};
use super::moduli::{MAX_VECTORS, Moduli, piece_length};

/// So many vectors of terms are multiplied at once. It is tuned.
pub(super) const BATCH: usize = 4;
/// The terms in them.
pub(super) const BATCH_TERMS: usize = BATCH * LANES;

/// The bits that are left for the sign, for the error of an estimate, and for the count of the pieces.
const HEADROOM_BITS: f64 = 4.0;
const TRUNCATION_BITS: f64 = 8.0;

/// The time of a reduction of eight sums, and of a scalar product of limbs, in vector instructions. Both are estimates.
const REDUCTION_COST: f64 = 14.0;
const SCALAR_COST: f64 = 3.0;

/// What is known beforehand of a matrix product. Sizes are binary logarithms.
pub(crate) struct Shape {
    /// About the largest size in each row of the first factor.
    pub(crate) rows: Vec<f64>,
    /// The same for each column of the second.
    pub(crate) columns: Vec<f64>,
    /// By row and column, the error that an entry may have, if it is wanted.
    pub(crate) tolerances: Vec<Vec<Option<f64>>>,
    /// The terms of each entry.
    pub(crate) terms: usize,
}

impl Shape {
    /// The most bits of a term that any entry needs.
    pub(crate) fn accuracy(&self) -> f64 {
        let mut most = 0.0_f64;
        for (row, tolerances) in self.rows.iter().zip(&self.tolerances) {
            for (column, tolerance) in self.columns.iter().zip(tolerances) {
                most = tolerance.map_or(most, |tolerance| most.max(row + column - tolerance));
            }
        }
        most
    }
}

/// Where one row or column is kept.
#[derive(Clone, Copy)]
pub(super) struct Factor {
    pub(super) top: i64,
    pub(super) pieces: usize,
}

/// Where one tile is kept.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub(super) depth: usize,
    /// The diagonals of all earlier tiles.
    pub(super) offset: usize,
}

/// The pieces of all factors and the depths of all tiles. Rows and columns of zeros fill the last tiles.
pub(crate) struct Layout {
    pub(super) moduli: Moduli,
    /// L.
    pub(super) piece: usize,
    pub(super) rows: Vec<Factor>,
    pub(super) columns: Vec<Factor>,
    /// By tile of columns, then by tile of rows.
    pub(super) places: Vec<Vec<Place>>,
    /// The diagonals of all tiles.
    pub(super) diagonals: usize,
}

fn top(size: f64) -> i64 {
    ((size + HEADROOM_BITS) / LIMB_BITS as f64).ceil() as i64
}

/// By tile of columns and tile of rows, the limbs of accuracy that the tile needs.
struct Needs(Vec<Vec<usize>>);

impl Needs {
    fn new(shape: &Shape) -> Self {
        let mut needs = vec![vec![0; shape.rows.len().div_ceil(TILE_ROWS)]; shape.columns.len().div_ceil(TILE_COLUMNS)];
        let lost = (shape.terms as f64).log2() + TRUNCATION_BITS;
        for (i, tolerances) in shape.tolerances.iter().enumerate() {
            for (j, tolerance) in tolerances.iter().enumerate() {
                let Some(tolerance) = tolerance else { continue };
                let limbs =
                    top(shape.rows[i]) + top(shape.columns[j]) + ((lost - tolerance) / LIMB_BITS as f64).ceil() as i64;
                let need = &mut needs[j / TILE_COLUMNS][i / TILE_ROWS];
                *need = (limbs.max(0) as usize).max(*need);
            }
        }
        Self(needs)
    }

    /// Those of each tile of rows.
    fn of_rows(&self) -> Vec<usize> {
        (0..self.0[0].len()).map(|i| self.0.iter().map(|tiles| tiles[i]).max().unwrap_or(0)).collect()
    }

    /// Those of each tile of columns.
    fn of_columns(&self) -> Vec<usize> {
        self.0.iter().map(|tiles| tiles.iter().copied().max().unwrap_or(0)).collect()
    }

    /// The vector instructions for each term, with so many vectors of moduli.
    fn cost(&self, vectors: usize, terms: usize) -> f64 {
        let depth = |need: &usize| need.div_ceil(piece_length(vectors)) as f64;
        let pieces = self.of_rows().iter().map(depth).sum::<f64>() * TILE_ROWS as f64
            + self.of_columns().iter().map(depth).sum::<f64>() * TILE_COLUMNS as f64;
        let of_residues = pieces * (2.0 * piece_length(vectors) as f64 + REDUCTION_COST);

        let of_remaindering = SCALAR_COST * (LANES * LANES * vectors) as f64 / terms as f64;
        let of_diagonal = REDUCTION_COST / BATCH_TERMS as f64 + of_remaindering;
        let of_tiles: f64 = self.0.iter().flatten().map(depth).map(|s| s * (s + 1.0 + of_diagonal)).sum();
        vectors as f64 * (of_residues + of_tiles * (TILE_ROWS * TILE_COLUMNS) as f64)
    }
}

impl Layout {
    /// The cheapest layout for a shape with at least one row and one column. It is `None` if the numbers are too long.
    pub(crate) fn new(shape: &Shape) -> Option<Self> {
        let needs = Needs::new(shape);
        let longest = needs.of_columns().into_iter().max()?;
        let fitting =
            (1..=MAX_VECTORS).filter(|&vectors| longest.div_ceil(piece_length(vectors)) * BATCH_TERMS <= MAX_TERMS);
        let (_, vectors) = fitting.map(|v| (needs.cost(v, shape.terms), v)).min_by(|a, b| a.0.total_cmp(&b.0))?;
        let piece = piece_length(vectors);

        let factors = |sizes: &[f64], needs: Vec<usize>, width: usize| {
            let factor = |i: usize| Factor {
                top: sizes.get(i).copied().map_or(0, top),
                pieces: needs[i / width].div_ceil(piece),
            };
            (0..needs.len() * width).map(factor).collect()
        };

        let mut diagonals = 0;
        let mut place = |need: &usize| {
            let place = Place { depth: need.div_ceil(piece), offset: diagonals };
            diagonals += place.depth;
            place
        };
        Some(Self {
            moduli: Moduli::new(vectors),
            piece,
            rows: factors(&shape.rows, needs.of_rows(), TILE_ROWS),
            columns: factors(&shape.columns, needs.of_columns(), TILE_COLUMNS),
            places: needs.0.iter().map(|tiles| tiles.iter().map(&mut place).collect()).collect(),
            diagonals,
        })
    }

    /// The memory of one set of sums.
    pub(crate) fn bytes(&self) -> f64 {
        let limbs: usize = self.rows.iter().chain(&self.columns).map(|factor| factor.pieces * self.piece + 1).sum();
        (self.diagonals * self.moduli.vectors.len() * size_of::<Tile>() + limbs * BATCH * size_of::<Limb>()) as f64
    }
}
