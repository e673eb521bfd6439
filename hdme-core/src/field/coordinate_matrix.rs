//! Matrices over F_q, as polynomials in its generator whose coefficients are matrices over F_p, in lanes.

use std::sync::Arc;

use super::base::Field;
use super::element::Element;
use super::matrix::Matrix;
use crate::flint::{Integer, Rational};
use crate::lanes::{ModularMatrix, Modulus};

/// A finite field, over its prime field.
pub(super) struct Scalars {
    field: Field,
    prime_field: Field,
    prime: Arc<Modulus>,
    /// The coefficients of the monic modulus that are not zero, without the leading one, each with its degree.
    modulus: Vec<(usize, ModularMatrix)>,
}

/// Σ partsᵢ·aⁱ, with as many parts as the degree of the field.
pub(super) struct CoordinateMatrix {
    scalars: Arc<Scalars>,
    parts: Vec<ModularMatrix>,
}

/// The least residue of an element of F_p.
fn residue(x: &Element) -> Integer {
    x.first_coordinate().numerator().clone()
}

impl Scalars {
    pub(super) fn new(field: &Field) -> Arc<Self> {
        let (prime_field, prime) =
            (field.prime_field(), Modulus::new(field.characteristic().expect("the field is finite")));
        let scalar = |c: &Integer| ModularMatrix::new(&prime, [1, 1], |_, _| residue(&prime_field.integer(c.clone())));

        let terms = field.modulus().unwrap_or_default().iter().take(field.degree()).enumerate();
        let modulus = terms.filter(|(_, c)| !c.is_zero()).map(|(i, c)| (i, scalar(c))).collect();
        Arc::new(Self { field: field.clone(), prime_field, prime, modulus })
    }

    pub(super) fn zeros(self: &Arc<Self>, shape: [usize; 2]) -> CoordinateMatrix {
        let parts = (0..self.field.degree()).map(|_| ModularMatrix::zeros(&self.prime, shape)).collect();
        CoordinateMatrix { scalars: self.clone(), parts }
    }

    pub(super) fn matrix(
        self: &Arc<Self>,
        shape: [usize; 2],
        entry: impl Fn(usize, usize) -> Element,
    ) -> CoordinateMatrix {
        let coordinates: Vec<Vec<Rational>> =
            (0..shape[0] * shape[1]).map(|n| entry(n / shape[1], n % shape[1]).coordinates()).collect();
        let part = |k: usize| {
            ModularMatrix::new(&self.prime, shape, |i, j| coordinates[i * shape[1] + j][k].numerator().clone())
        };
        CoordinateMatrix { scalars: self.clone(), parts: (0..self.field.degree()).map(part).collect() }
    }

    /// The matrix of a polynomial in the generator, with at least as many parts as the degree of the field.
    fn reduced(self: &Arc<Self>, mut parts: Vec<ModularMatrix>) -> CoordinateMatrix {
        while parts.len() > self.field.degree() {
            let leading = parts.pop().expect("there are too many parts");
            let start = parts.len() - self.field.degree();
            for (i, c) in &self.modulus {
                parts[start + i] = parts[start + i].minus(&leading.times_scalar(c));
            }
        }
        CoordinateMatrix { scalars: self.clone(), parts }
    }
}

impl CoordinateMatrix {
    /// The numbers of rows and of columns.
    pub(super) fn shape(&self) -> [usize; 2] {
        self.parts[0].shape()
    }

    pub(super) fn rows(&self) -> Vec<Vec<Element>> {
        let (parts, [rows, columns]) = (self.parts.iter().map(ModularMatrix::rows).collect::<Vec<_>>(), self.shape());
        let entry = |i: usize, j: usize| {
            let coordinates: Vec<Rational> = parts.iter().map(|part| part[i][j].clone().into()).collect();
            Element::from_coordinates(&self.scalars.field, &coordinates).expect("integers have an image")
        };
        (0..rows).map(|i| (0..columns).map(|j| entry(i, j)).collect()).collect()
    }

    /// Copies a block of this shape, with its corner at `from` in the source, to the corner `to`.
    pub(super) fn set_block(&mut self, to: [usize; 2], source: &Self, from: [usize; 2], shape: [usize; 2]) {
        self.parts.iter_mut().zip(&source.parts).for_each(|(ours, theirs)| ours.set_block(to, theirs, from, shape));
    }

    /// The block with this corner and this shape.
    pub(super) fn block(&self, from: [usize; 2], shape: [usize; 2]) -> Self {
        let mut block = self.scalars.zeros(shape);
        block.set_block([0, 0], self, from, shape);
        block
    }

    /// The matrix of a larger shape that has this one at a corner, and zeros elsewhere.
    pub(super) fn padded(&self, to: [usize; 2], shape: [usize; 2]) -> Self {
        let mut padded = self.scalars.zeros(shape);
        padded.set_block(to, self, [0, 0], self.shape());
        padded
    }

    pub(super) fn minus(&self, other: &Self) -> Self {
        let parts = self.parts.iter().zip(&other.parts).map(|(ours, theirs)| ours.minus(theirs)).collect();
        Self { scalars: self.scalars.clone(), parts }
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        let last = self.parts.len() - 1;
        let coefficient = |k: usize| {
            let terms = (k.saturating_sub(last)..=k.min(last)).map(|i| self.parts[i].times(&other.parts[k - i]));
            terms.reduce(|sum, term| sum.plus(&term)).expect("each coefficient has a term")
        };
        self.scalars.reduced((0..=2 * last).map(coefficient).collect())
    }

    /// The inverse of a square matrix, if it has one. It is that of the map over F_p, on the coordinates of columns.
    pub(super) fn inverse(&self) -> Option<Self> {
        let (Scalars { prime_field, prime, .. }, degree, shape) = (&*self.scalars, self.parts.len(), self.shape());
        let mut map = ModularMatrix::zeros(prime, shape.map(|size| size * degree));

        let mut multiple = self.block([0, 0], shape);
        for power in 0..degree {
            for (i, part) in multiple.parts.iter().enumerate() {
                map.set_block([i * shape[0], power * shape[1]], part, [0, 0], shape);
            }
            multiple.parts.insert(0, ModularMatrix::zeros(prime, shape));
            multiple = self.scalars.reduced(multiple.parts);
        }

        let elements = |row: Vec<Integer>| row.into_iter().map(|n| prime_field.integer(n)).collect();
        let inverse =
            Matrix::new(prime_field, &map.rows().into_iter().map(elements).collect::<Vec<_>>()).inverse()?.rows();
        let part = |k: usize| ModularMatrix::new(prime, shape, |i, j| residue(&inverse[k * shape[0] + i][j]));
        Some(Self { scalars: self.scalars.clone(), parts: (0..degree).map(part).collect() })
    }
}
