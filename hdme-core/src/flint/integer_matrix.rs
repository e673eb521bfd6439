//! Matrices over Z, with Hermite's form and LLL.

use super::calls::{initialised, sys};
use super::integer::{Integer, integer};

/// A matrix over Z. Its rows span a lattice.
pub struct IntegerMatrix {
    pub(super) raw: sys::fmpz_mat_struct,
}

// SAFETY: the matrix owns its entries, and FLINT may free them on any thread.
unsafe impl Send for IntegerMatrix {}
// SAFETY: FLINT never writes through a const argument.
unsafe impl Sync for IntegerMatrix {}

impl IntegerMatrix {
    /// The matrix of this shape, from its entry in each row and column.
    pub fn from_fn(rows: usize, columns: usize, entry: impl Fn(usize, usize) -> Integer) -> Self {
        let matrix = Self::zero(rows, columns);
        for (i, j) in (0..rows).flat_map(|i| (0..columns).map(move |j| (i, j))) {
            // SAFETY: (i, j) is within the matrix, which nothing else holds yet.
            unsafe { sys::fmpz_set(sys::fmpz_mat_entry(&matrix.raw, i as i64, j as i64), &entry(i, j).0) };
        }
        matrix
    }

    /// The matrix with these rows.
    pub fn from_rows<const N: usize>(rows: &[[i64; N]]) -> Self {
        Self::from_fn(rows.len(), N, |i, j| rows[i][j].into())
    }

    pub(super) fn zero(rows: usize, columns: usize) -> Self {
        // SAFETY: fmpz_mat_init initialises the struct.
        Self { raw: unsafe { initialised(|m| sys::fmpz_mat_init(m, rows as i64, columns as i64)) } }
    }

    /// The numbers of rows and of columns.
    pub fn shape(&self) -> [usize; 2] {
        [self.raw.r as usize, self.raw.c as usize]
    }

    /// The entry in a row and a column.
    pub fn entry(&self, i: usize, j: usize) -> Integer {
        let [rows, columns] = self.shape();
        assert!(i < rows && j < columns, "the entry is within the matrix");
        integer!(fmpz_set(sys::fmpz_mat_entry(&self.raw, i as i64, j as i64)))
    }

    /// All entries, by rows.
    pub fn rows(&self) -> Vec<Vec<Integer>> {
        let [rows, columns] = self.shape();
        (0..rows).map(|i| (0..columns).map(|j| self.entry(i, j)).collect()).collect()
    }

    /// The transpose.
    pub fn transposed(&self) -> Self {
        let [rows, columns] = self.shape();
        Self::from_fn(columns, rows, |i, j| self.entry(j, i))
    }

    /// The product.
    pub fn times(&self, other: &Self) -> Self {
        let ([rows, inner], [other_rows, columns]) = (self.shape(), other.shape());
        assert_eq!(inner, other_rows, "the matrices fit");
        let mut product = Self::zero(rows, columns);
        // SAFETY: the shapes fit, and the output is a new matrix.
        unsafe { sys::fmpz_mat_mul(&mut product.raw, &self.raw, &other.raw) };
        product
    }

    /// The rows of Hermite's form that are not zero. Two matrices have the same if and only if they span one lattice.
    pub fn hermite_form(&self) -> Self {
        let [rows, columns] = self.shape();
        let mut form = Self::zero(rows, columns);
        if rows > 0 && columns > 0 {
            // SAFETY: the output is a new matrix of the same shape, which is not empty.
            unsafe { sys::fmpz_mat_hnf(&mut form.raw, &self.raw) };
        }
        let rank = (0..rows).take_while(|&i| (0..columns).any(|j| !form.entry(i, j).is_zero())).count();
        Self::from_fn(rank, columns, |i, j| form.entry(i, j))
    }

    /// Whether the lattice of its rows holds the rows of another matrix.
    pub fn spans(&self, other: &Self) -> bool {
        let ([rows, columns], [more, other_columns]) = (self.shape(), other.shape());
        assert_eq!(columns, other_columns, "the matrices fit");
        let both =
            Self::from_fn(
                rows + more,
                columns,
                |i, j| if i < rows { self.entry(i, j) } else { other.entry(i - rows, j) },
            );
        both.hermite_form().rows() == self.hermite_form().rows()
    }

    /// A basis of the same lattice that is reduced in the sense of LLL.
    pub fn reduced_basis(&self) -> Self {
        self.hermite_form().reduced_rows()
    }

    /// The same from rows that must be independent, which is faster if they are nearly reduced.
    pub(crate) fn reduced_rows(mut self) -> Self {
        // SAFETY: the matrix is initialised, and is only read.
        assert_eq!(unsafe { sys::fmpz_mat_rank(&self.raw) }, self.raw.r, "the rows are independent");
        if self.shape()[0] > 1 {
            // SAFETY: the parameters are initialised, the rows are independent, and FLINT takes null for no transformation.
            unsafe {
                let parameters = initialised(|p| sys::fmpz_lll_context_init_default(p));
                sys::fmpz_lll(&mut self.raw, std::ptr::null_mut(), &parameters);
            }
        }
        self
    }
}

impl Drop for IntegerMatrix {
    fn drop(&mut self) {
        // SAFETY: the matrix was initialised, and is not used again.
        unsafe { sys::fmpz_mat_clear(&mut self.raw) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Its basis is orthogonal, with the squared lengths 2, 2 and 49.
    fn skewed() -> IntegerMatrix {
        let unimodular = IntegerMatrix::from_rows(&[[1, 40, 900], [7, 281, 6333], [0, 5, 166]]);
        unimodular.times(&IntegerMatrix::from_rows(&[[1, 1, 0], [1, -1, 0], [0, 0, 7]]))
    }

    #[test]
    fn the_hermite_form_is_that_of_the_lattice() {
        let expected = IntegerMatrix::from_rows(&[[1, 1, 0], [0, 2, 0], [0, 0, 7]]);
        assert_eq!(skewed().hermite_form().rows(), expected.rows());
        assert!(skewed().spans(&IntegerMatrix::from_rows(&[[2, 0, 14], [0, 0, 0]])));
        assert!(!skewed().spans(&IntegerMatrix::from_rows(&[[1, 0, 0]])));
        assert_eq!(IntegerMatrix::from_rows(&[[2, 4], [3, 6]]).hermite_form().shape(), [1, 2]);
    }

    #[test]
    fn lll_finds_the_orthogonal_basis() {
        let basis = skewed().reduced_basis();
        let expected = IntegerMatrix::from_rows(&[[2, 0, 0], [0, 2, 0], [0, 0, 49]]);
        assert_eq!(basis.times(&basis.transposed()).rows(), expected.rows());
    }
}
