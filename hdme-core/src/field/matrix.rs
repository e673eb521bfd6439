//! Matrices over a field.

use super::base::Field;
use super::element::Element;
use super::polynomial::Polynomial;
use crate::flint::ScalarMatrix;

/// A matrix over a field.
pub(crate) struct Matrix(ScalarMatrix<Field>);

impl Matrix {
    /// The matrix with these rows, which have one length.
    pub(crate) fn new(field: &Field, rows: &[Vec<Element>]) -> Self {
        let rows: Vec<Vec<_>> = rows.iter().map(|row| row.iter().map(|entry| &entry.0).collect()).collect();
        Self(ScalarMatrix::new(field, &rows))
    }

    pub(crate) fn field(&self) -> &Field {
        self.0.field()
    }

    pub(crate) fn rows(&self) -> Vec<Vec<Element>> {
        self.0.rows().into_iter().map(|row| row.into_iter().map(Element).collect()).collect()
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        Self(self.0.times(&other.0))
    }

    /// The inverse, if the matrix is square and has one.
    pub(crate) fn inverse(&self) -> Option<Self> {
        self.0.inverse().map(Self)
    }

    pub(crate) fn characteristic_polynomial(&self) -> Polynomial {
        Polynomial(self.0.characteristic_polynomial())
    }
}
