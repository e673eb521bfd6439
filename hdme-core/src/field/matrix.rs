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
        let mut matrix = Self::zero(field, [rows.len(), rows.first().map_or(0, Vec::len)]);
        for (i, row) in rows.iter().enumerate() {
            assert_eq!(row.len(), matrix.shape()[1], "rows have one length");
            row.iter().enumerate().for_each(|(j, entry)| matrix.set([i, j], entry));
        }
        matrix
    }

    pub(crate) fn zero(field: &Field, [rows, columns]: [usize; 2]) -> Self {
        Self(ScalarMatrix::zero(field, rows, columns))
    }

    pub(crate) fn field(&self) -> &Field {
        self.0.field()
    }

    /// The numbers of rows and of columns.
    pub(crate) fn shape(&self) -> [usize; 2] {
        self.0.shape()
    }

    pub(crate) fn entry(&self, at: [usize; 2]) -> Element {
        Element(self.0.entry(at))
    }

    pub(crate) fn rows(&self) -> Vec<Vec<Element>> {
        let [rows, columns] = self.shape();
        (0..rows).map(|i| (0..columns).map(|j| self.entry([i, j])).collect()).collect()
    }

    pub(crate) fn set(&mut self, at: [usize; 2], value: &Element) {
        self.0.set(at, &value.0);
    }

    /// Copies a block of this shape, with its corner at `from` in the source, to the corner `to`.
    pub(crate) fn set_block(&mut self, to: [usize; 2], source: &Self, from: [usize; 2], shape: [usize; 2]) {
        self.0.set_block(to, &source.0, from, shape);
    }

    pub(crate) fn plus(&self, other: &Self) -> Self {
        Self(self.0.sum(&other.0))
    }

    pub(crate) fn minus(&self, other: &Self) -> Self {
        Self(self.0.difference(&other.0))
    }

    pub(crate) fn times_element(&self, x: &Element) -> Self {
        Self(self.0.times_scalar(&x.0))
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
