//! The class of a Jacobian over Q whose endomorphisms are Z.
//!
//! Then no quotient is a product, no two kernels give one surface, and a quotient with rational invariants has a rational
//! kernel. So each surface gets its curve from the first edge that reaches it, and level 2 is algebra on that curve.

use super::closure::{Closure, Searched, Visit, close};
use super::searches::RationalSearches;
use crate::curve::{BinarySextic, double_step_quotients, quadratic_divisors};
use crate::field::Element;
use crate::flint::IntegerPolynomial;
use crate::invariants::{Surface, satake};
use crate::models::{Model, minimised};
use crate::run::{Options, OrInternal, Result};
use crate::search::{Isogeny, Neighbour, Neighbours};

/// A surface of the class, with what gives the curves of its neighbours.
pub(super) struct Visited {
    pub(super) model: Model,
    /// The quotients by two-step kernels of level 2.
    double_steps: Vec<DoubleStep>,
    searches: Option<RationalSearches>,
}

struct DoubleStep {
    surface: Surface,
    sextic: BinarySextic,
}

/// The kernels of type (2, 2) are the pairs of roots of the Satake sextic, so a rational one gives a quadratic divisor.
fn may_have_richelot_kernel(surface: &Surface) -> bool {
    let coefficients: Vec<_> =
        satake::sextic(surface.forms()).coefficients().iter().map(Element::first_coordinate).collect();
    !quadratic_divisors(&IntegerPolynomial::primitive(&coefficients)).is_empty()
}

/// The quotients in the order of their modular invariants, as a search lists them.
fn double_steps(model: &Model) -> Result<Vec<DoubleStep>> {
    let sextics = double_step_quotients(&BinarySextic::of(&model.curve)).or_internal("no quotient is a product")?;
    let with_surface = |sextic: BinarySextic| {
        Ok(DoubleStep { surface: sextic.curve(model.curve.field())?.jacobian().clone(), sextic })
    };

    let mut all = sextics.into_iter().map(with_surface).collect::<Result<Vec<_>>>()?;
    all.sort_by_cached_key(|step| step.surface.modular().each_ref().map(Element::coordinates));
    Ok(all)
}

impl Visited {
    /// The curve of one of its neighbours.
    fn model_of(&self, neighbour: &Surface, options: &Options) -> Result<Model> {
        if let Some(step) = self.double_steps.iter().find(|step| step.surface == *neighbour) {
            return Model::over_rationals(&minimised(&step.sextic, &[], options)?, neighbour.field(), false);
        }
        let searches = self.searches.as_ref().or_internal("a search found the neighbour")?;
        searches.model_of(&self.model.curve, neighbour, options)?.or_internal("the kernel is rational")
    }
}

fn visit(first: &Model, kinds: &[Isogeny], visit: Visit<Visited>, options: &Options) -> Result<Searched<Visited>> {
    let model = match visit.arrivals.first() {
        None => first.clone(),
        Some(arrival) => arrival.kept.model_of(visit.surface, options)?,
    };

    let has_double_steps = kinds.contains(&Isogeny::TwoStep(2));
    let double_steps = if has_double_steps { double_steps(&model)? } else { Vec::new() };
    let surfaces = double_steps.iter().map(|step| Neighbour { surface: step.surface.clone(), kernels: 1 }).collect();
    let mut neighbours = vec![(Isogeny::TwoStep(2), Neighbours { surfaces, certified: true })];

    let needs_search = |kind: &Isogeny| match kind {
        Isogeny::OneStep(2) => may_have_richelot_kernel(visit.surface),
        kind => *kind != Isogeny::TwoStep(2),
    };
    let searched: Vec<Isogeny> = kinds.iter().copied().filter(needs_search).collect();
    let searches = RationalSearches::of(&visit, &searched, options)?;

    neighbours.extend(searches.iter().flat_map(RationalSearches::neighbours));
    neighbours.sort_by_key(|(kind, _)| kinds.iter().position(|planned| planned == kind));
    Ok(Searched { neighbours, kept: Visited { model, double_steps, searches } })
}

/// Closes a curve under some kinds of isogeny.
pub(super) fn close_typical(first: &Model, kinds: &[Isogeny], options: &Options) -> Result<Closure<Visited>> {
    close(first.curve.jacobian(), options, |surface| visit(first, kinds, surface, options))
}
