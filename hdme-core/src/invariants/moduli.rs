//! All that the pipeline knows of a moduli space.
//!
//! A space is a weighted projective space whose coordinates are modular forms. A *point* is the list of their values,
//! by ascending weight, and only the space's own file gives them names. The first coordinate is the *key*: the
//! resolvent has its values for roots, and derivatives hold it fixed.

use super::forms::SiegelForms;
use super::slopes::Weighted;
use super::symmetry::Symmetry;
use crate::algebra::{Invertible, Number, Ring, WithDerivatives};
use crate::field::{Element, Polynomial, Residue};
use crate::flint::{Complex, Rational};
use crate::lanes::LaneNumber;

/// The invariants of a point, as forms of one weight with integer Fourier coefficients.
pub struct Fractions<R> {
    /// The common denominator.
    pub denominator: R,
    /// The numerator of each invariant.
    pub numerators: Vec<R>,
}

/// The formulas of a space, over one ring. Each space writes them once, for all rings.
pub trait Formulas<R: Ring> {
    /// The point whose second-order theta constants these are.
    fn point_of_thetas(&self, theta: &[R; 4]) -> Vec<R>;

    /// A point with these invariants, provided that its key is not zero.
    fn point_of_invariants(&self, invariants: &[R]) -> Vec<R>;

    /// The invariants of a point, over their common denominator.
    fn fractions(&self, point: &[R]) -> Fractions<R>;

    /// The modular invariants of the surface at a point.
    fn to_siegel(&self, point: &[R]) -> SiegelForms<R>;

    /// The values of the forms that, with the coordinates, generate the ring of forms with integer Fourier
    /// coefficients. Every claim of integrality rests on this list.
    fn further_generators(&self, _point: &[R]) -> Vec<Weighted<R>> {
        Vec::new()
    }

    /// On a Hilbert surface, the square of a form of even weight with integer Fourier coefficients, which the swap of the
    /// two variables negates.
    fn antisymmetric_square(&self, _point: &[R]) -> Option<Weighted<R>> {
        None
    }

    /// The invariants of a point, if their denominator is a unit.
    fn invariants(&self, point: &[R]) -> Option<Vec<R>>
    where
        R: Invertible,
    {
        let Fractions { denominator, numerators } = self.fractions(point);
        let inverse = denominator.inverse()?;
        Some(numerators.iter().map(|numerator| numerator.times(&inverse)).collect())
    }
}

/// A moduli space, with its formulas over each ring that the pipeline needs.
pub trait Moduli:
    Sync
    + Formulas<Element>
    + Formulas<WithDerivatives<Element>>
    + Formulas<Polynomial>
    + Formulas<Residue>
    + Formulas<WithDerivatives<Residue>>
    + Formulas<Complex>
    + Formulas<Number>
    + Formulas<LaneNumber>
{
    /// The weights of the coordinates.
    fn weights(&self) -> &'static [i64];

    /// The weight of the forms in `Fractions`.
    fn fraction_weight(&self) -> i64;

    /// A Fourier coefficient of the Jacobian determinant of the coordinates, up to sign. It is not zero, and a proof rests on it.
    ///
    /// That determinant has a row for each coordinate f of weight w: w·f, and the derivatives of f over 2πi in the directions of
    /// the space.
    fn jacobian_coefficient(&self) -> i64;

    /// Whether τ ↦ point is certainly invertible near this point, so that derivatives can be taken.
    fn is_regular(&self, point: &[Element]) -> bool {
        !Symmetry::of(&self.to_siegel(point)).is_extra()
    }

    /// Whether that map may be invertible at a point that is not known to be regular.
    fn may_be_regular_elsewhere(&self) -> bool {
        true
    }

    /// A regular point so near this one that no coefficient of the equations of a prime level, or of their
    /// derivatives, differs by more than `tolerance`. It is `None` where no such bound is known.
    fn regular_point_near(&self, _point: &[Element], _level: i64, _tolerance: &Rational) -> Option<Vec<Element>> {
        None
    }
}

/// One of the moduli spaces.
pub type Space = &'static dyn Moduli;

impl dyn Moduli {
    /// The weight of the key.
    pub(crate) fn key_weight(&self) -> i64 {
        self.weights()[0]
    }

    /// The values of all generators of the ring of forms with integer Fourier coefficients.
    pub(crate) fn generators<R: Ring>(&self, point: &[R]) -> Vec<Weighted<R>>
    where
        Self: Formulas<R>,
    {
        let coordinates = point.iter().zip(self.weights()).map(|(x, &weight)| Weighted { value: x.clone(), weight });
        coordinates.chain(self.further_generators(point)).collect()
    }
}
