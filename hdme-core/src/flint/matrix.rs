//! Matrices over the field of a context.

use super::calls::{initialised, sys};
use super::context::{HasContext, generic, total};
use super::dense::Dense;
use super::scalar::Scalar;

/// A matrix over a field.
pub(crate) struct ScalarMatrix<F: HasContext> {
    raw: sys::gr_mat_struct,
    field: F,
}

// SAFETY: the matrix owns its entries, and FLINT may free them on any thread.
unsafe impl<F: HasContext> Send for ScalarMatrix<F> {}
// SAFETY: FLINT never writes through a const argument.
unsafe impl<F: HasContext> Sync for ScalarMatrix<F> {}

impl<F: HasContext> ScalarMatrix<F> {
    fn zero(field: &F, rows: i64, columns: i64) -> Self {
        // SAFETY: gr_mat_init initialises the struct, and the matrix keeps the context alive.
        let raw = unsafe { initialised(|m| sys::gr_mat_init(m, rows, columns, field.context().raw())) };
        Self { raw, field: field.clone() }
    }

    /// The matrix with these rows, which have one length.
    pub(crate) fn new(field: &F, rows: &[Vec<&Scalar<F>>]) -> Self {
        let columns = rows.first().map_or(0, Vec::len);
        let (mut out, context) = (Self::zero(field, rows.len() as i64, columns as i64), field.context().raw());
        for (i, row) in rows.iter().enumerate() {
            assert_eq!(row.len(), columns, "rows have one length");
            for (j, entry) in row.iter().enumerate() {
                // SAFETY: (i, j) is within the matrix, and the entry lies in its field.
                unsafe {
                    let place = sys::gr_mat_entry_ptr(&mut out.raw, i as i64, j as i64, context);
                    sys::gr_set(place, entry.raw_in(field), context);
                }
            }
        }
        out
    }

    pub(crate) fn rows(&self) -> Vec<Vec<Scalar<F>>> {
        let context = self.field.context().raw();
        // SAFETY: (i, j) is within the matrix, whose entries lie in its field.
        let entry = |i, j| unsafe { Scalar::copied(&self.field, sys::gr_mat_entry_srcptr(&self.raw, i, j, context)) };
        (0..self.raw.r).map(|i| (0..self.raw.c).map(|j| entry(i, j)).collect()).collect()
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        assert!(self.raw.c == other.raw.r && self.field.same_arithmetic(&other.field), "the matrices fit");
        total!(Self::zero(&self.field, self.raw.r, other.raw.c), gr_mat_mul(&self.raw, &other.raw))
    }

    /// The inverse, if the matrix is square and has one.
    pub(crate) fn inverse(&self) -> Option<Self> {
        (self.raw.r == self.raw.c).then_some(())?;
        generic!(Self::zero(&self.field, self.raw.r, self.raw.c), gr_mat_inv(&self.raw))
    }

    pub(crate) fn characteristic_polynomial(&self) -> Dense<F> {
        assert_eq!(self.raw.r, self.raw.c, "the matrix is square");
        total!(Dense::zero(&self.field), gr_mat_charpoly(&self.raw))
    }

    pub(crate) fn field(&self) -> &F {
        &self.field
    }

    fn raw_mut(&mut self) -> *mut sys::gr_mat_struct {
        &mut self.raw
    }
}

impl<F: HasContext> Drop for ScalarMatrix<F> {
    fn drop(&mut self) {
        // SAFETY: the matrix was initialised in this context, and is not used again.
        unsafe { sys::gr_mat_clear(&mut self.raw, self.field.context().raw()) }
    }
}
