//! Good equations for users: of a given curve, or from invariants.

use crate::curve::{BinarySextic, Curve};
use rayon::prelude::*;

use super::mestre::reconstruct;
use super::minimal::{Minimised, least_twist, minimised};
use crate::field::Field;
use crate::invariants::Surface;
use crate::refuse;
use crate::run::{Options, Result};

/// An equation of a curve, with what is proven of it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Model {
    /// The curve. Over Q its equation is integral and reduced.
    pub curve: Curve,
    /// Whether it may be a twist of the curve that was asked for. Invariants do not tell twists apart.
    pub is_up_to_twist: bool,
    /// Whether its discriminant is proven minimal. Over Q it is, unless a number could not be factored. Over a finite
    /// field this is true.
    pub is_minimal: bool,
}

impl Model {
    pub(crate) fn over_finite_field(curve: Curve, is_up_to_twist: bool) -> Self {
        Self { curve, is_up_to_twist, is_minimal: true }
    }

    pub(crate) fn over_rationals(equation: &Minimised, field: &Field, is_up_to_twist: bool) -> Result<Self> {
        Ok(Self { curve: equation.sextic.curve(field)?, is_up_to_twist, is_minimal: equation.is_minimal })
    }
}

fn check_field(field: &Field) -> Result<()> {
    if field.characteristic().is_none() && field.degree() > 1 {
        refuse!(Input, "equations of curves are found over Q and finite fields, not over {field}");
    }
    Ok(())
}

impl Curve {
    /// A minimal, reduced equation of the same curve over Q. Over a finite field it is the given one.
    pub fn minimal_model(&self, options: &Options) -> Result<Model> {
        check_field(self.field())?;
        if self.field().characteristic().is_some() {
            return Ok(Model::over_finite_field(self.clone(), false));
        }
        options.call(|options| {
            Model::over_rationals(&minimised(&BinarySextic::of(self), &[], options)?, self.field(), false)
        })
    }
}

impl Surface {
    /// A curve over Q or a finite field with this Jacobian, up to twist. Over Q the twist has a small discriminant.
    ///
    /// A product of elliptic curves has none. Over Q there may be none either, and the error then names the places of
    /// the obstruction.
    pub fn model(&self, options: &Options) -> Result<Model> {
        check_field(self.field())?;
        if self.field().characteristic().is_some() {
            return Ok(Model::over_finite_field(self.curve()?, true));
        }

        options.call(|options| {
            let found = reconstruct(self, options)?;
            let equation = least_twist(&BinarySextic::integral(&found.sextic), &found.hints, options)?;
            Model::over_rationals(&equation, self.field(), true)
        })
    }
}

/// What invariants alone tell of the curves of some surfaces over one field.
///
/// Over a finite field that is a curve up to twist for each Jacobian, and `None` for each product. Otherwise the list is empty.
pub fn models_up_to_twist<'a>(
    surfaces: impl IntoIterator<Item = &'a Surface>,
    options: &Options,
) -> Result<Vec<Option<Model>>> {
    let finite: Vec<&Surface> =
        surfaces.into_iter().filter(|surface| surface.field().characteristic().is_some()).collect();
    finite.par_iter().map(|surface| (!surface.is_product()).then(|| surface.model(options)).transpose()).collect()
}
