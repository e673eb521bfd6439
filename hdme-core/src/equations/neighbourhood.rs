//! All neighbours of a point over a finite field, by the fastest method that tells them apart.

use super::basis::power_sums;
use super::component::Component;
use super::fibres::Sorting;
use super::moments::Moments;
use super::monomials::Variable;
use super::problem::Problem;
use super::question::Question;
use super::route::Route;
use super::wanted::Wanted;
use crate::field::{Element, Field};
use crate::run::{Algorithm, Options, OrInternal, Result};

/// Moments over a field of a higher degree are left to the tree. It is tuned.
const MAX_FIELD_DEGREE: usize = 16;

/// The neighbours of a point over a finite field.
pub struct Neighbourhood {
    /// The point, in the scale that the values at the neighbours refer to.
    pub source: Vec<Element>,
    /// They lie over the field of the point, or over its prime field.
    pub components: Vec<Component>,
}

/// The components, unless no method that takes less than `limit` finds them.
fn components(problem: &Problem, field: &Field, limit: f64) -> Result<Option<Vec<Component>>> {
    let root = if problem.route == Route::LightResolvent { Variable::Light } else { Variable::Coordinate(0) };
    let plan = problem.plan(root, field);
    let has_moments = field.degree() <= MAX_FIELD_DEGREE;

    // Automorphisms make neighbours agree, so neither a basis nor a squarefree resolvent is worth a try.
    let is_special = !problem.space.is_regular(&problem.reduced_point(field)?);
    let mut moments = None;
    if !is_special && has_moments && plan.time < problem.tree_time().min(limit) {
        problem.options.reserve(plan.bytes)?;
        let moments = moments.insert(Moments::new(problem, field)?);
        if let Some(series) = power_sums(moments, root, &problem.functions(root), plan.size)? {
            return Sorting::new(moments).finish(root, Some(series));
        }
    } else if !is_special && problem.tree_time() < limit {
        if let Some(component) = Component::of_resolvent(problem, &problem.solve_in(field)?) {
            return Ok(Some(vec![component]));
        }
    }

    if !problem.steps.is_empty() || !has_moments || problem.direct_time(root) >= limit {
        return Ok(None);
    }
    let moments = moments.map_or_else(|| Moments::new(problem, field), Ok)?;
    Sorting::new(&moments).finish(root, None)
}

impl Neighbourhood {
    /// The neighbours, if they can be had in less time than `limit`. The characteristic must exceed their number.
    fn within(question: &Question, wanted: Wanted, limit: f64, options: &Options) -> Result<Option<Self>> {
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

        let Some(components) = components(&problem, question.point[0].field(), limit)? else { return Ok(None) };
        let source =
            problem.reduced_point(question.point[0].field())?.iter().map(|x| x.map_to(field)).collect::<Option<_>>();
        Ok(Some(Self { source: source.or_internal("a prime field embeds")?, components }))
    }

    /// The neighbours, if that is faster than the tree of another problem.
    pub(super) fn if_cheaper(
        question: &Question,
        wanted: Wanted,
        other: &Problem,
        options: &Options,
    ) -> Result<Option<Self>> {
        Self::within(question, wanted, other.tree_time(), options)
    }

    /// The neighbours, unless the characteristic is too small or the input too large for moments to tell them apart.
    pub(crate) fn new(question: &Question, wanted: Wanted, options: &Options) -> Result<Option<Self>> {
        Self::within(question, wanted, f64::INFINITY, options)
    }
}
