//! Matrices over F_q, as polynomials in its generator whose coefficients are matrices over F_p.
//!
//! FLINT allocates each element of F_q by itself, so its own matrices take tens of times as long.

use std::sync::Arc;

use super::base::Field;
use super::element::Element;
use super::matrix::Matrix;

/// A finite field, over its prime field.
pub(super) struct Scalars {
    field: Field,
    prime_field: Field,
    /// The coefficients of the monic modulus, without the leading one. It is X for F_p itself.
    modulus: Vec<Element>,
}

/// Σ partsᵢ·aⁱ, with as many parts as the degree of the field.
pub(super) struct CoordinateMatrix {
    scalars: Arc<Scalars>,
    parts: Vec<Matrix>,
}

impl Scalars {
    pub(super) fn new(field: &Field) -> Arc<Self> {
        let prime_field = field.prime_field();
        let coefficient =
            |i: usize| prime_field.integer(field.modulus().map_or(0.into(), |modulus| modulus[i].clone()));
        Arc::new(Self { field: field.clone(), modulus: (0..field.degree()).map(coefficient).collect(), prime_field })
    }

    pub(super) fn zeros(self: &Arc<Self>, shape: [usize; 2]) -> CoordinateMatrix {
        let parts = self.modulus.iter().map(|_| Matrix::zero(&self.prime_field, shape)).collect();
        CoordinateMatrix { scalars: self.clone(), parts }
    }

    /// The matrix of a polynomial in the generator, of at least the degree of the modulus less one.
    fn reduced(self: &Arc<Self>, mut parts: Vec<Matrix>) -> CoordinateMatrix {
        while parts.len() > self.modulus.len() {
            let leading = parts.pop().expect("there are too many parts");
            for (part, c) in parts.iter_mut().rev().zip(self.modulus.iter().rev()).filter(|(_, c)| !c.is_zero()) {
                *part = part.minus(&leading.times_element(c));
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

    pub(super) fn entry(&self, at: [usize; 2]) -> Element {
        if self.scalars.field.modulus().is_none() {
            return self.parts[0].entry(at);
        }
        let coordinates: Vec<_> = self.parts.iter().map(|part| part.entry(at).first_coordinate()).collect();
        Element::from_coordinates(&self.scalars.field, &coordinates).expect("integers have an image")
    }

    pub(super) fn set(&mut self, at: [usize; 2], value: &Element) {
        if self.scalars.field.modulus().is_none() {
            return self.parts[0].set(at, value);
        }
        for (part, c) in self.parts.iter_mut().zip(value.coordinates()) {
            part.set(at, &self.scalars.prime_field.integer(c.numerator().clone()));
        }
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
        let (prime_field, degree, shape) = (&self.scalars.prime_field, self.parts.len(), self.shape());
        let mut map = Matrix::zero(prime_field, shape.map(|size| size * degree));

        let mut multiple = self.block([0, 0], shape);
        for power in 0..degree {
            for (i, part) in multiple.parts.iter().enumerate() {
                map.set_block([i * shape[0], power * shape[1]], part, [0, 0], shape);
            }
            multiple.parts.insert(0, Matrix::zero(prime_field, shape));
            multiple = self.scalars.reduced(multiple.parts);
        }

        let (inverse_map, mut inverse) = (map.inverse()?, self.scalars.zeros(shape));
        for (i, part) in inverse.parts.iter_mut().enumerate() {
            part.set_block([0, 0], &inverse_map, [i * shape[0], 0], shape);
        }
        Some(inverse)
    }
}
