//! Matrices over the field of a context.

use super::calls::{initialised, query, sys};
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
    pub(crate) fn zero(field: &F, rows: usize, columns: usize) -> Self {
        // SAFETY: gr_mat_init initialises the struct, and the matrix keeps the context alive.
        let raw = unsafe { initialised(|m| sys::gr_mat_init(m, rows as i64, columns as i64, field.context().raw())) };
        Self { raw, field: field.clone() }
    }

    /// The numbers of rows and of columns.
    pub(crate) fn shape(&self) -> [usize; 2] {
        [self.raw.r as usize, self.raw.c as usize]
    }

    /// The address of an entry, after checking that so many entries of its row begin there.
    fn place(&self, [i, j]: [usize; 2], count: usize) -> sys::gr_srcptr {
        let [rows, columns] = self.shape();
        assert!(i < rows && count > 0 && j + count <= columns, "the entries are within the matrix");
        query!(gr_mat_entry_srcptr(&self.raw, i as i64, j as i64, self.field.context().raw()))
    }

    pub(crate) fn entry(&self, at: [usize; 2]) -> Scalar<F> {
        // SAFETY: the place has been checked, and the entries lie in the field.
        unsafe { Scalar::copied(&self.field, self.place(at, 1)) }
    }

    pub(crate) fn set(&mut self, at: [usize; 2], value: &Scalar<F>) {
        // SAFETY: the place and the field have been checked, and the matrix is borrowed mutably.
        unsafe { sys::gr_set(self.place(at, 1).cast_mut(), value.raw_in(&self.field), self.field.context().raw()) };
    }

    /// Copies a block of this shape, with its corner at `from` in the source, to the corner `to`.
    pub(crate) fn set_block(&mut self, to: [usize; 2], source: &Self, from: [usize; 2], [rows, columns]: [usize; 2]) {
        assert!(self.field.same_arithmetic(&source.field), "the matrices have one field");
        for i in (0..rows).filter(|_| columns > 0) {
            let (to, from) = (self.place([to[0] + i, to[1]], columns), source.place([from[0] + i, from[1]], columns));
            // SAFETY: the places and the field have been checked, and the matrix is borrowed mutably.
            unsafe { sys::_gr_vec_set(to.cast_mut(), from, columns as i64, self.field.context().raw()) };
        }
    }

    fn blank(&self) -> Self {
        Self::zero(&self.field, self.raw.r as usize, self.raw.c as usize)
    }

    pub(crate) fn sum(&self, other: &Self) -> Self {
        assert!(self.shape() == other.shape() && self.field.same_arithmetic(&other.field), "the matrices fit");
        total!(self.blank(), gr_mat_add(&self.raw, &other.raw))
    }

    pub(crate) fn difference(&self, other: &Self) -> Self {
        assert!(self.shape() == other.shape() && self.field.same_arithmetic(&other.field), "the matrices fit");
        total!(self.blank(), gr_mat_sub(&self.raw, &other.raw))
    }

    pub(crate) fn times_scalar(&self, x: &Scalar<F>) -> Self {
        total!(self.blank(), gr_mat_mul_scalar(&self.raw, x.raw_in(&self.field)))
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        assert!(self.raw.c == other.raw.r && self.field.same_arithmetic(&other.field), "the matrices fit");
        total!(Self::zero(&self.field, self.shape()[0], other.shape()[1]), gr_mat_mul(&self.raw, &other.raw))
    }

    /// The inverse, if the matrix is square and has one.
    pub(crate) fn inverse(&self) -> Option<Self> {
        (self.raw.r == self.raw.c).then_some(())?;
        generic!(self.blank(), gr_mat_inv(&self.raw))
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
