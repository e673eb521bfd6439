//! The public functions: neighbours and classes, with their curves.

use rayon::prelude::*;

use super::closure::{Closure, Searched, Visit, close};
use super::graph::{Edge, Incompleteness, IsogenyClass, Levels};
use super::levels::Plan;
use super::member::members;
use super::searches::RationalSearches;
use super::twists::{Step, Twists};
use super::typical::close_typical;
use crate::curve::{BinarySextic, Curve};
use crate::invariants::{Gundlach, Surface};
use crate::models::Model;
use crate::refuse;
use crate::run::{Options, OrInternal, Result};
use crate::search::{Isogeny, Neighbours, certified, check_field, isogenous};
use crate::siegel::Level;

/// The isogenous surfaces of a curve's Jacobian, with their curves.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct IsogenousCurves {
    /// The surfaces.
    pub neighbours: Neighbours,
    /// A curve for each, of the twist that is isogenous over the base field. It is `None` for a product, and where the
    /// invariants are rational but no twist is such a quotient. Over a number field the list is empty.
    pub models: Vec<Option<Model>>,
}

fn is_number_field(surface: &Surface) -> bool {
    !is_finite(surface) && surface.field().degree() > 1
}

fn is_finite(surface: &Surface) -> bool {
    surface.field().characteristic().is_some()
}

/// The quotients of a Jacobian over Q or a finite field by the kernels of one kind, as curves.
///
/// Over Q each is minimal and reduced. Over a finite field of more than 2²⁰ elements the twist is known where
/// [`isogenies`](crate::isogenies::isogenies) finds the map, and each [`Model`] says whether it is.
pub fn isogenous_curves(curve: &Curve, isogeny: Isogeny, options: &Options) -> Result<IsogenousCurves> {
    isogeny.kernels().and_then(|_| check_field(curve.field(), isogeny.level()))?;
    if is_number_field(curve.jacobian()) {
        return Ok(IsogenousCurves { neighbours: isogenous(curve.jacobian(), isogeny, options)?, models: Vec::new() });
    }

    options.call(|options| {
        if is_finite(curve.jacobian()) {
            let (neighbours, twists) = (isogenous(curve.jacobian(), isogeny, options)?, Twists::new(curve, options));
            let known =
                if neighbours.surfaces.is_empty() { Vec::new() } else { twists.known_quotients(curve, isogeny)? };
            let models = neighbours
                .surfaces
                .par_iter()
                .map(|n| twists.model(&n.surface, Some(Step { known: &known, isogeny, kernels: n.kernels })));
            return Ok(IsogenousCurves { models: models.collect::<Result<_>>()?, neighbours });
        }

        let visit = Visit::<()> { surface: curve.jacobian(), arrivals: Vec::new() };
        let searches = RationalSearches::of(&visit, &[isogeny], options)?.or_internal("there is a kind")?;
        let (_, neighbours) = searches.neighbours().next().or_internal("there is a kind")?;
        let neighbours = certified(neighbours, curve.jacobian(), isogeny, searches.multiplications(), options)?;
        if neighbours.surfaces.is_empty() {
            return Ok(IsogenousCurves { neighbours, models: Vec::new() });
        }

        let source = curve.minimal_model(options)?.curve;
        let models = neighbours.surfaces.par_iter().map(|n| searches.model_of(&source, &n.surface, options));
        Ok(IsogenousCurves { models: models.collect::<Result<_>>()?, neighbours })
    })
}

/// The plan for levels that the caller chose.
fn chosen_plan(surface: &Surface, levels: &[u64]) -> Result<Plan> {
    let mut levels = levels.to_vec();
    levels.sort_unstable();
    levels.dedup();
    levels.iter().try_for_each(|&level| Level::new(level).and_then(|_| check_field(surface.field(), level)))?;

    let kinds = levels.iter().flat_map(|&level| [Isogeny::OneStep(level), Isogeny::TwoStep(level)]).collect();
    Ok(Plan { kinds, incompleteness: Some(Incompleteness::Chosen), is_typical: false })
}

/// Spreads curves from the first surface along the edges. `along` gives that of a target from that of the source.
fn spread(
    first: Model,
    edges: &[Edge],
    count: usize,
    along: impl Fn(usize, &Model) -> Result<Option<Model>> + Sync,
) -> Result<Vec<Option<Model>>> {
    let is_settled = |model: &Option<Model>| model.as_ref().is_some_and(|model| !model.is_up_to_twist);
    let (mut models, mut is_tried) = (vec![None; count], vec![false; edges.len()]);
    models[0] = Some(first);

    // Each round tries an edge that none before has.
    loop {
        // One edge to each surface that lacks a curve, from one that has it.
        let mut round: Vec<usize> = (0..edges.len())
            .filter(|&i| !is_tried[i] && is_settled(&models[edges[i].from]) && !is_settled(&models[edges[i].to]))
            .collect();
        round.sort_by_key(|&i| (edges[i].to, edges[i].degree));
        round.dedup_by_key(|i| edges[*i].to);
        if round.is_empty() {
            return Ok(models);
        }

        let follow = |&i: &usize| models[edges[i].from].as_ref().map_or(Ok(None), |source| along(i, source));
        for (&i, model) in round.iter().zip(round.par_iter().map(follow).collect::<Result<Vec<_>>>()?) {
            (is_tried[i], models[edges[i].to]) = (true, model);
        }
    }
}

fn class_of<T>(closure: Closure<T>, plan: Plan, models: Vec<Option<Model>>) -> IsogenyClass {
    let mut levels: Vec<u64> = plan.kinds.iter().map(|kind| kind.level()).collect();
    levels.dedup();
    IsogenyClass {
        members: members(&closure.surfaces, &models),
        surfaces: closure.surfaces,
        edges: closure.edges,
        levels,
        models,
        incompleteness: plan.incompleteness,
        certified: closure.certified,
    }
}

/// The class over a finite field, or without curves over a number field.
fn class_by_resolvents(surface: &Surface, first: Option<Model>, plan: Plan, options: &Options) -> Result<IsogenyClass> {
    let closure = close(surface, options, |Visit { surface, .. }| {
        Ok(Searched {
            neighbours: plan
                .kinds
                .par_iter()
                .map(|&kind| Ok((kind, isogenous(surface, kind, options)?)))
                .collect::<Result<_>>()?,
            kept: (),
        })
    })?;
    let Some(first) = first else { return Ok(class_of(closure, plan, Vec::new())) };

    let (twists, Closure { surfaces, edges, .. }) = (Twists::new(&first.curve, options), &closure);
    let mut models = spread(first.clone(), edges, surfaces.len(), |i, source| {
        let Edge { to, isogeny, kernels, .. } = edges[i];
        options.report("twists", 0, 0)?;
        twists.model(
            &surfaces[to],
            Some(Step { known: &twists.known_quotients(&source.curve, isogeny)?, isogeny, kernels }),
        )
    })?;

    // A surface beyond a product, or beyond an unknown twist, has no step that leads to it.
    let unreached = models.par_iter_mut().zip(surfaces).filter(|(model, _)| model.is_none());
    unreached.try_for_each(|(model, surface)| twists.model(surface, None).map(|found| *model = found))?;
    Ok(class_of(closure, plan, models))
}

fn class_over_rationals(
    surface: &Surface,
    first: Option<Model>,
    plan: Plan,
    options: &Options,
) -> Result<IsogenyClass> {
    let closure = close(surface, options, |visit| {
        // An isogeny need not keep a real multiplication.
        let applies = |kind: &Isogeny| !matches!(*kind, Isogeny::Cyclic { discriminant, .. } if Gundlach::of(visit.surface, discriminant).is_err());
        let kinds: Vec<Isogeny> = plan.kinds.iter().copied().filter(applies).collect();

        let searches = RationalSearches::of(&visit, &kinds, options)?;
        Ok(Searched { neighbours: searches.iter().flat_map(RationalSearches::neighbours).collect(), kept: searches })
    })?;
    let Some(first) = first else { return Ok(class_of(closure, plan, Vec::new())) };

    let Closure { surfaces, edges, kept, .. } = &closure;
    let models = spread(first, edges, surfaces.len(), |i, source| {
        let Edge { from, to, .. } = edges[i];
        kept[from].as_ref().map_or(Ok(None), |searches| searches.model_of(&source.curve, &surfaces[to], options))
    })?;
    Ok(class_of(closure, plan, models))
}

/// A plan without the two-step kernels, if the caller wants none.
fn restricted(mut plan: Plan, levels: &Levels) -> Plan {
    if levels.is_one_step_only && plan.kinds.iter().any(|kind| !matches!(kind, Isogeny::OneStep(_))) {
        plan.kinds.retain(|kind| matches!(kind, Isogeny::OneStep(_)));
        plan.incompleteness.get_or_insert(Incompleteness::Chosen);
    }
    plan
}

/// The class over Q at every level that can occur.
fn whole_class(surface: &Surface, first: Option<Model>, levels: &Levels, options: &Options) -> Result<IsogenyClass> {
    if is_finite(surface) || surface.field().degree() > 1 {
        refuse!(Input, "the levels of a class are bounded only over Q; over {}, name them", surface.field());
    }

    // A quadratic twist has the same levels and the same isogenous surfaces.
    let start = first.clone().map_or_else(|| surface.model(options), Ok)?;
    let plan = restricted(Plan::new(&BinarySextic::of(&start.curve), surface, options)?, levels);
    if !plan.is_typical {
        return class_over_rationals(surface, first, plan, options);
    }

    let closure = close_typical(&start, &plan.kinds, options)?;
    let models = closure.kept.iter().filter(|_| first.is_some()).map(|member| Some(member.model.clone())).collect();
    Ok(class_of(closure, plan, models))
}

fn class(surface: &Surface, first: Option<Model>, levels: &Levels, options: &Options) -> Result<IsogenyClass> {
    let Some(given) = &levels.given else { return whole_class(surface, first, levels, options) };
    let plan = restricted(chosen_plan(surface, given)?, levels);
    if is_finite(surface) || is_number_field(surface) {
        class_by_resolvents(surface, first, plan, options)
    } else {
        class_over_rationals(surface, first, plan, options)
    }
}

/// Closes a surface under one-step and two-step isogenies at the given prime levels.
pub fn isogeny_class(surface: &Surface, levels: &[u64], options: &Options) -> Result<IsogenyClass> {
    isogeny_class_of_surface(surface, &Levels::only(levels), options)
}

/// The class of a surface, without curves. For [`Levels::all`] it must be the Jacobian of a curve over Q.
pub fn isogeny_class_of_surface(surface: &Surface, levels: &Levels, options: &Options) -> Result<IsogenyClass> {
    options.call(|options| class(surface, None, levels, options))
}

/// The isogeny class of a Jacobian, as curves. With [`Levels::all`] over Q it is the whole class, and proven so unless
/// the result says why not.
pub fn isogeny_class_of_curve(curve: &Curve, levels: &Levels, options: &Options) -> Result<IsogenyClass> {
    if is_number_field(curve.jacobian()) {
        return isogeny_class_of_surface(curve.jacobian(), levels, options);
    }
    options.call(|options| class(curve.jacobian(), Some(curve.minimal_model(options)?), levels, options))
}
