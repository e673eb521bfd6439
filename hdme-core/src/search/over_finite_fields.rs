//! The search over a finite field: the algebras of the neighbours, and their points with rational invariants.

use rayon::prelude::*;

use super::algebra::Algebra;
use super::found::{Detail, Found, Quotients};
use super::points::rational_points;
use crate::algebra::{Invertible, Ring};
use crate::equations::lift::{self, Purpose};
use crate::equations::{Alternative, Component, Neighbourhood, Problem, Question, Route, Wanted};
use crate::field::{Element, Field, Polynomial, Residue};
use crate::invariants::{SiegelForms, Space};
use crate::run::{Error, Options, OrInternal, Result};

/// Lifts to try before giving up. The first is almost always enough.
const LIFTS: u32 = 6;
/// The p-adic precision is doubled so often for the first lift, and once more for each later one.
const DOUBLINGS: u32 = 8;

/// The points of a component at which one invariant lies in the field, over that field. All rational surfaces are among them.
fn candidates(space: Space, component: &Component, field: &Field) -> Result<Option<Component>> {
    let SiegelForms { psi4, psi6, chi12, .. } = space.to_siegel(&component.values()[..]);
    let (cube, square) = (psi4.power(3), psi6.square());
    let invariant = chi12.over(&cube).or_else(|| chi12.over(&square)).or_else(|| cube.over(&chi12));

    let all = || Some(psi4.algebra().modulus().clone());
    let Some(factor) = invariant.map_or_else(all, |x| Component::rational_part(&x, field)) else { return Ok(None) };
    factor.map_to(field).and_then(|factor| component.restricted(&factor)).or_internal("a prime field embeds").map(Some)
}

/// A component as its points over the field, each by itself, and the rest. At a superspecial surface there are hundreds of those.
fn split(component: &Component) -> Result<Vec<Component>> {
    let modulus = component.point[0].value.algebra().modulus();
    let mut factors: Vec<Polynomial> = modulus.roots()?.iter().map(|(root, _)| Polynomial::linear(root)).collect();
    let rest = factors.iter().fold(modulus.clone(), |rest, factor| rest.quotient(factor));
    factors.extend((rest.length() > 1).then_some(rest));
    factors.par_iter().map(|factor| component.restricted(factor).or_internal("the field is one")).collect()
}

/// The rational quotients in a component over the field.
fn in_component(question: &Question, component: &Component, detail: Detail, options: &Options) -> Result<Vec<Found>> {
    let algebra = Algebra::of_values(component.values());
    let forms = question.space.to_siegel(&algebra.forms[..]);
    let repeated = |Found { surface, kernels, units }| Found {
        surface,
        kernels: kernels * component.multiplicity,
        units: units.map(|units: Polynomial| units.power(component.multiplicity as u64)),
    };
    Ok(rational_points(&algebra, forms, component.degree(), detail, options)?.into_iter().map(repeated).collect())
}

/// The quotients of a point, whose surfaces have rational invariants.
pub(super) fn search(question: &Question, detail: Detail, options: &Options) -> Result<Quotients> {
    let Some(Neighbourhood { source, components }) =
        Neighbourhood::new(question, Wanted::Values, Alternative::Slower, options)?
    else {
        return over_lift(question, detail, options);
    };
    let parts = |component: &Component| {
        options.report("finite field", 0, 0)?;
        candidates(question.space, component, question.point[0].field())?.as_ref().map_or(Ok(Vec::new()), split)
    };
    let parts: Vec<Vec<Component>> = components.par_iter().map(parts).collect::<Result<_>>()?;
    let found = parts.par_iter().flatten().map(|component| in_component(question, component, detail, options));
    Ok(Quotients { source: question.space.to_siegel(&source[..]), all: found.collect::<Result<Vec<_>>>()?.concat() })
}

/// The same from the resolvent of a lift, in any characteristic.
fn over_lift(question: &Question, detail: Detail, options: &Options) -> Result<Quotients> {
    let (space, point, kernels) = (question.space, &question.point, &*question.kernels);
    let (field, route) = (point[0].field(), Route::resolvent(kernels, options));
    for attempt in 0..LIFTS {
        let lift = lift::cheapest(space, point, Purpose { route, must_be_regular: true, variant: attempt.into() })?;
        let problem = Problem::new(space, lift, kernels, route, options)?;
        let source = space.to_siegel(&problem.reduced_point(field)?[..]);
        let Some(algebra) = Algebra::new(field, &problem.solve()?.value, DOUBLINGS + attempt, options)? else {
            continue;
        };

        let unscale = |(form, multiplier): (&Residue, _)| {
            Some(form * algebra.constant(&Element::from_rational(field, &multiplier)?.inverse()?))
        };
        let generic: Option<Vec<Residue>> = algebra.forms.iter().zip(problem.multipliers()).map(unscale).collect();
        let forms = space.to_siegel(route.coordinates(&generic.or_internal("the multipliers are prime to p")?));
        return Ok(Quotients { source, all: rational_points(&algebra, forms, problem.degree(), detail, options)? });
    }
    Err(Error::Internal("no lift separates the isogenous surfaces".into()))
}
