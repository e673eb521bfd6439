//! All neighbours of a point over a finite field, by the fastest method that tells them apart.

use super::basis::power_sums;
use super::component::Component;
use super::fibres::Sorting;
use super::moments::Moments;
use super::problem::Problem;
use super::question::Question;
use super::route::Route;
use super::wanted::Wanted;
use crate::field::Element;
use crate::run::{Algorithm, Options, OrInternal, Result};

/// Moments over a field of a higher degree are left to the tree. It is tuned.
const MAX_FIELD_DEGREE: usize = 16;

/// The neighbours of a point over a finite field.
pub(crate) struct Neighbourhood {
    /// The point, in the scale that the values at the neighbours refer to.
    pub(crate) source: Vec<Element>,
    /// They lie over the field of the point, or over its prime field.
    pub(crate) components: Vec<Component>,
}

/// What the caller can do without a neighbourhood.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Alternative {
    /// Multiply out the fractions.
    Fractions,
    /// Nothing that is as fast as any method here.
    Slower,
}

/// The components, unless no method finds them faster than the alternative.
fn components(question: &Question, problem: &Problem, alternative: Alternative) -> Result<Option<Vec<Component>>> {
    let (space, field, options) = (question.space, question.point[0].field(), problem.options);
    let root = problem.first_root();
    let (plan, has_moments) = (problem.plan(root, field), field.degree() <= MAX_FIELD_DEGREE);

    // Automorphisms make neighbours agree, so neither a basis nor a squarefree resolvent is worth a try.
    let is_regular = space.is_regular(&question.point);
    let is_lighter = alternative == Alternative::Slower || space.key_weight() < space.fraction_weight();
    let mut moments = None;
    if is_regular && has_moments && plan.time < problem.tree_time() {
        options.reserve(plan.bytes)?;
        let moments = moments.insert(Moments::new(problem, field)?);
        if let Some(series) = power_sums(moments, root, &problem.functions(root), plan.size)? {
            return Sorting::new(moments).finish(root, Some(series));
        }
    } else if is_regular
        && is_lighter
        && let Some(component) = Component::of_resolvent(problem, &problem.solve_in(field)?)
    {
        return Ok(Some(vec![component]));
    }

    if !problem.steps.is_empty() || !has_moments || !is_lighter {
        return Ok(None);
    }
    let limit = match alternative {
        Alternative::Fractions => question.problem(Route::Fractions, Wanted::Values, false, options)?.tree_time(),
        Alternative::Slower => f64::INFINITY,
    };
    if problem.direct_time(root) >= limit {
        return Ok(None);
    }
    Sorting::new(&moments.map_or_else(|| Moments::new(problem, field), Ok)?).finish(root, None)
}

impl Neighbourhood {
    /// The neighbours, unless the alternative is faster, or the characteristic does not exceed their number.
    pub(crate) fn new(
        question: &Question,
        wanted: Wanted,
        alternative: Alternative,
        options: &Options,
    ) -> Result<Option<Self>> {
        let field = question.point[0].field();
        let exceeds_count =
            field.characteristic().is_some_and(|p| p.to_i64().is_none_or(|p| p as f64 > question.kernels.count()));
        if !exceeds_count || options.algorithm == Algorithm::Plain {
            return Ok(None);
        }

        let descended = question.over_prime_field();
        let question = descended.as_ref().unwrap_or(question);
        let route = Route::resolvent(&*question.kernels, options);
        let problem = question.problem(route, wanted, !question.kernels.has_one_position(), options)?;

        let Some(components) = components(question, &problem, alternative)? else { return Ok(None) };
        let source =
            problem.reduced_point(question.point[0].field())?.iter().map(|x| x.map_to(field)).collect::<Option<_>>();
        Ok(Some(Self { source: source.or_internal("a prime field embeds")?, components }))
    }
}
