//! Complex embeddings of a field of characteristic 0, and coordinates from the values at all of them.

use std::cmp::Ordering;

use super::base::Field;
use super::element::Element;
use crate::algebra::{Ring, dot, horner};
use crate::flint::{Complex, IntegerPolynomial, Real, invert_balls};
use crate::run::{Attempt, OrImprecise, Precision};

/// The roots of a modulus are isolated and ordered at this precision. No proof rests on it.
const ORDERING_PRECISION: Precision = 64;

/// The real roots ascending, then those above the real line by their imaginary part, and by their real part where
/// the imaginary parts cannot be told apart.
fn in_order(mut roots: Vec<Complex>) -> Vec<Complex> {
    let by_real_part = |a: &Complex, b: &Complex| -> Ordering { a.re().compare_midpoints(&b.re()) };
    roots.retain(|root| !root.im().is_negative());
    roots.sort_by(|a, b| a.im().compare_midpoints(&b.im()));
    roots.chunk_by_mut(|a, b| a.im().overlaps(&b.im())).for_each(|level| level.sort_by(by_real_part));
    roots
}

/// One embedding in C.
#[derive(Clone)]
pub struct Embedding {
    field: Field,
    /// Isolates the image of a among the roots of the modulus. It is `None` for Q.
    root: Option<Complex>,
    /// Whether the image lies in R.
    pub(crate) is_real: bool,
}

impl Embedding {
    /// The real embeddings, then one of each conjugate pair, in the order that users count them in.
    pub fn all(field: &Field) -> Vec<Self> {
        let Some(modulus) = field.modulus() else {
            return vec![Self { field: field.clone(), root: None, is_real: true }];
        };
        let roots = in_order(IntegerPolynomial::new(modulus).complex_roots(ORDERING_PRECISION));
        let embedding =
            |root: Complex| Self { field: field.clone(), is_real: root.im().contains_zero(), root: Some(root) };
        roots.into_iter().map(embedding).collect()
    }

    /// The embedding as a function, at a precision.
    pub fn at(&self, precision: Precision) -> Attempt<impl Fn(&Element) -> Complex + use<>> {
        let generator = match self.root.as_ref().zip(self.field.modulus()) {
            Some((anchor, modulus)) => {
                let roots = IntegerPolynomial::new(modulus).complex_roots(precision);
                let mut near = roots.into_iter().filter(|root| root.overlaps(anchor));
                near.next().filter(|_| near.next().is_none()).or_imprecise()?
            }
            None => Complex::zero(precision),
        };

        Ok(move |x: &Element| {
            let terms: Vec<_> = x.coordinates().iter().map(|c| Complex::from_rational(c, precision)).collect();
            horner(&terms, &generator)
        })
    }

    /// The real numbers that a value at this embedding stands for: one, or two for a conjugate pair.
    fn real_parts(&self, value: &Complex) -> Vec<Real> {
        if self.is_real { vec![value.re()] } else { vec![value.re(), value.im()] }
    }
}

/// The linear map from the values of an element at all embeddings to its coordinates in a basis.
pub(crate) struct Coordinates<'a> {
    embeddings: &'a [Embedding],
    /// The inverse of the matrix of the embedded basis, or `None` if the basis is 1 alone.
    inverse: Option<Vec<Vec<Real>>>,
}

impl<'a> Coordinates<'a> {
    pub(crate) fn new(embeddings: &'a [Embedding], basis: &[Element], precision: Precision) -> Attempt<Self> {
        if basis == [basis[0].constant(1)] {
            return Ok(Self { embeddings, inverse: None });
        }

        let mut rows: Vec<Vec<Complex>> = Vec::new();
        for embedding in embeddings {
            let embed = embedding.at(precision)?;
            let columns: Vec<_> = basis.iter().map(|b| embedding.real_parts(&embed(b))).collect();
            rows.extend((0..columns[0].len()).map(|i| columns.iter().map(|column| (&column[i]).into()).collect()));
        }

        let inverse = invert_balls(&rows).or_imprecise()?;
        Ok(Self {
            embeddings,
            inverse: Some(inverse.iter().map(|row| row.iter().map(Complex::re).collect()).collect()),
        })
    }

    /// About how many bits a coordinate can be larger than the values.
    pub(crate) fn growth_bits(&self) -> f64 {
        let largest = self.inverse.iter().flatten().flatten().map(Real::log2_upper).fold(0.0, f64::max);
        largest + self.inverse.as_ref().map_or(0.0, |rows| (rows.len() as f64).log2())
    }

    /// Enclosures of the coordinates, from one value for each embedding.
    pub(crate) fn of(&self, values: impl Iterator<Item = Complex>) -> Vec<Real> {
        let parts: Vec<Real> = self.embeddings.iter().zip(values).flat_map(|(e, value)| e.real_parts(&value)).collect();
        match &self.inverse {
            Some(inverse) => inverse.iter().map(|row| dot(row, &parts)).collect(),
            None => parts,
        }
    }
}
