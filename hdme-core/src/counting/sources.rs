//! The methods of counting, in the order in which they are asked. Each may decline, and Schoof's takes what all others do.

use super::elkies::Elkies;
use super::frobenius::Frobenius;
use super::orders::{Search, check_split};
use super::reason::Reason;
use super::schoof::Schoof;
use crate::algebra::Square;
use crate::curve::Curve;
use crate::field::Element;
use crate::flint::Integer;
use crate::invariants::Gundlach;
use crate::isogenies::Multiplication;
use crate::jacobian::{Involution, Jacobian, PointCounter};
use crate::maps::Origin;
use crate::refuse;
use crate::run::{Options, Outcome, Result, if_applicable};

/// The most bits of p for Elkies's method.
const MAX_BITS: u64 = 264;
/// The discriminants that have Gundlach invariants.
pub(super) const DISCRIMINANTS: [i64; 2] = [5, 8];

/// What is to be counted.
pub(super) struct Task<'a> {
    pub(super) curve: &'a Curve,
    pub(super) jacobian: &'a Jacobian,
    /// The real multiplication that is tried first.
    pub(super) discriminant: Option<i64>,
    pub(super) options: &'a Options,
}

/// What narrows the search.
pub(super) enum Method<'a> {
    Trace { trace: Integer, reason: Reason },
    Split(Square<Element>),
    Elkies(Box<Elkies<'a>>),
    Schoof(Schoof<'a>),
}

/// The answer of one source.
enum Offer<'a> {
    Takes(Method<'a>),
    /// With a reason, if the curve is of its kind.
    Declines(Option<Reason>),
}

type Source = for<'a> fn(&Task<'a>) -> Result<Offer<'a>>;

const SOURCES: [Source; 3] = [by_characters, by_involution, by_multiplication];

fn with_trace_zero<'a>(reason: Reason) -> Offer<'a> {
    Offer::Takes(Method::Trace { trace: 0.into(), reason })
}

fn by_characters<'a>(task: &Task<'a>) -> Result<Offer<'a>> {
    let Some(counter) = PointCounter::new(task.curve.field()) else { return Ok(Offer::Declines(None)) };
    let trace = counter.trace(&task.curve.completed_square()).into();
    Ok(Offer::Takes(Method::Trace { trace, reason: Reason::SmallField }))
}

fn by_involution<'a>(task: &Task<'a>) -> Result<Offer<'a>> {
    if task.curve.jacobian().automorphisms() == 2 {
        return Ok(Offer::Declines(None));
    }

    // An involution takes long to find in a large extension, so the cheapest search is checked first.
    check_split(task.curve.field(), task.options)?;
    Ok(match Involution::of(task.jacobian) {
        Some(Involution::Rational(matrix)) => Offer::Takes(Method::Split(matrix)),
        Some(Involution::Conjugate) => with_trace_zero(Reason::SplitOverExtension),
        None => Offer::Declines(Some(Reason::NotSplit)),
    })
}

/// What one real multiplication gives.
fn with_multiplication<'a>(&Task { curve, options, .. }: &Task<'a>, point: &Gundlach) -> Outcome<Offer<'a>> {
    let multiplication = Multiplication::new(curve, point)?;
    if !multiplication.is_rational() {
        // A Jacobian that is isogenous to its quadratic twist has the trace 0.
        multiplication.map_to_twist(&Origin::new(curve)?, options)?;
        return Ok(with_trace_zero(Reason::ConjugateMultiplication));
    }

    if curve.field().size().is_some_and(|size| size.bits() > MAX_BITS) {
        refuse!(Limit, "the prime is over the limit of {MAX_BITS} bits for counting points");
    }
    Ok(Offer::Takes(Method::Elkies(Box::new(Elkies::new(curve, multiplication, options)?))))
}

/// A rational multiplication is preferred.
fn by_multiplication<'a>(task: &Task<'a>) -> Result<Offer<'a>> {
    if task.curve.jacobian().automorphisms() > 2 {
        return Ok(Offer::Declines(None));
    }
    if task.curve.field().modulus().is_some() {
        return Ok(Offer::Declines(Some(Reason::NotPrimeField)));
    }

    // The multiplication that was asked for may have no Gundlach invariants, so the other comes after it.
    let mut discriminants = DISCRIMINANTS;
    discriminants.sort_by_key(|&other| Some(other) != task.discriminant);

    let mut best = Offer::Declines(Some(Reason::NoMultiplication));
    for discriminant in discriminants {
        for point in Gundlach::if_any(task.curve.jacobian(), discriminant)?.iter().flatten() {
            match if_applicable(with_multiplication(task, point))? {
                Some(elkies @ Offer::Takes(Method::Elkies(_))) => return Ok(elkies),
                Some(other) => best = other,
                None => {}
            }
        }
    }
    Ok(best)
}

impl<'a> Method<'a> {
    /// That of the first source that takes the task.
    pub(super) fn choose(task: &Task<'a>) -> Result<Self> {
        let mut reason = Reason::NoMultiplication;
        for source in SOURCES {
            match source(task)? {
                Offer::Takes(method) => return Ok(method),
                Offer::Declines(given) => reason = given.unwrap_or(reason),
            }
        }
        Schoof::new(task.curve, reason, task.options).map(Self::Schoof)
    }

    /// A list that holds the true polynomial, from one divisor, or `None` if its order is too small.
    pub(super) fn candidates(&self, search: &Search) -> Result<Option<Vec<Frobenius>>> {
        match self {
            Self::Trace { trace, reason } => search.with_trace(trace, *reason),
            Self::Split(involution) => search.split(involution),
            Self::Elkies(elkies) => elkies.candidates(search.jacobian, &search.point),
            Self::Schoof(schoof) => schoof.candidates(search.jacobian, &search.point),
        }
    }
}
