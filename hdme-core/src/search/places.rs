//! The real places of the field of a search, which is Q or a real quadratic field.

use crate::algebra::{Ring, dot};
use crate::field::{Element, Embedding, Field};
use crate::flint::{Complex, Rational};
use crate::invariants::Surface;
use crate::periods::Periods;
use crate::run::{Attempt, Options, Precision, Result};

/// A surface at one real place.
pub(crate) struct Place<'a> {
    pub(crate) embedding: Embedding,
    pub(crate) periods: &'a Periods,
}

/// Rational coordinates for the elements of such a field, which are integers for algebraic integers.
///
/// Over Q it is the element itself. Otherwise they are the traces of x and of δx, where δ² is the discriminant of the modulus.
pub(super) struct Traces {
    /// 1, and δ if there is one.
    factors: Vec<Element>,
}

/// The embeddings of a field whose searches go by its real places.
pub(super) fn real_places(field: &Field) -> Option<Vec<Embedding>> {
    (field.characteristic().is_none() && field.degree() <= 2).then_some(())?;
    Some(Embedding::all(field)).filter(|all| all.len() == field.degree())
}

/// The periods of a surface over Q.
pub(crate) fn rational_periods(surface: &Surface, options: &Options) -> Result<Periods> {
    Periods::new(surface.forms(), &Embedding::all(surface.field())[0], options)
}

impl<'a> Place<'a> {
    /// The place of a surface over Q.
    pub(crate) fn rational(surface: &Surface, periods: &'a Periods) -> Self {
        Self { embedding: Embedding::all(surface.field()).swap_remove(0), periods }
    }
}

impl Traces {
    pub(super) fn new(field: &Field) -> Self {
        let root = match field.generator().zip(field.modulus()) {
            Some((a, [_, linear, leading])) => Some(a * field.integer(leading * 2) + field.integer(linear.clone())),
            _ => None,
        };
        Self { factors: [field.integer(1)].into_iter().chain(root).collect() }
    }

    /// The map from the values of an element at all places to its coordinates.
    pub(super) fn at(
        &self,
        places: &[Place],
        precision: Precision,
    ) -> Attempt<impl Fn(&[&Complex]) -> Vec<Complex> + use<>> {
        let embeddings = places.iter().map(|place| place.embedding.at(precision)).collect::<Attempt<Vec<_>>>()?;
        let rows: Vec<Vec<Complex>> =
            self.factors.iter().map(|factor| embeddings.iter().map(|embed| embed(factor)).collect()).collect();
        Ok(move |values: &[&Complex]| rows.iter().map(|row| dot(row, values.iter().copied())).collect())
    }

    /// The element with these coordinates. The trace of δ is zero.
    pub(super) fn element(&self, coordinates: &[Rational]) -> Element {
        let term = |(factor, c): (&Element, _)| factor.inverse().expect("no factor is zero").times_rational(c);
        self.factors
            .iter()
            .zip(coordinates)
            .map(term)
            .fold(self.factors[0].constant(0), |sum, term| sum + term)
            .divide(self.factors.len() as i64)
    }
}
