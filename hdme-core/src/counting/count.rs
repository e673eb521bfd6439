//! The choice of a method.

use super::elkies::Elkies;
use super::frobenius::{Frobenius, single_out};
use super::orders::{Search, check_split};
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
use crate::run::{Cause, Error, Options, OrInternal, Result};

/// Up to this size, the points over the quadratic extension are counted too. It is tuned.
const DIRECT_SIZE: u64 = 1 << 9;
/// And up to this size, if the group is too small for a search. That takes a few seconds.
const MAX_DIRECT_SIZE: u64 = 1 << 14;
/// The most bits of p for Elkies's method.
const MAX_BITS: u64 = 264;
/// So many divisors are tried for one of large order.
const DIVISORS: u64 = 4;
/// The discriminants that have Gundlach invariants.
const DISCRIMINANTS: [i64; 2] = [5, 8];

/// What narrows the search.
enum Method<'a> {
    /// The trace is known, for the reason given.
    Trace(Integer, &'static str),
    Split(Square<Element>),
    Elkies(Box<Elkies<'a>>),
    Schoof(Schoof<'a>),
}

fn general<'a>(curve: &Curve, why: &'static str, options: &'a Options) -> Result<Method<'a>> {
    Schoof::new(curve, why, options).map(Method::Schoof)
}

/// The method that one real multiplication gives.
fn with_multiplication<'a>(curve: &'a Curve, point: &Gundlach, options: &'a Options) -> Result<Method<'a>> {
    let multiplication = Multiplication::new(curve, point)?;
    if !multiplication.is_rational() {
        // A Jacobian that is isogenous to its quadratic twist has the trace 0.
        multiplication.map_to_twist(&Origin::new(curve)?, options)?;
        return Ok(Method::Trace(0.into(), "the real multiplication is defined only over the quadratic extension"));
    }

    if curve.field().size().is_some_and(|size| size.bits() > MAX_BITS) {
        refuse!(Limit, "the prime is over the limit of {MAX_BITS} bits for counting points");
    }
    Ok(Method::Elkies(Box::new(Elkies::new(curve, multiplication, options)?)))
}

/// The method for a curve with no extra automorphisms over F_p, by its real multiplication.
fn by_multiplication<'a>(curve: &'a Curve, discriminants: &[i64], options: &'a Options) -> Result<Method<'a>> {
    let mut method = None;
    for &discriminant in discriminants {
        let points = match Gundlach::of(curve.jacobian(), discriminant) {
            Err(error) if error.cause() == Some(Cause::NoRealMultiplication) => continue,
            points => points?,
        };

        for point in &points {
            match with_multiplication(curve, point, options) {
                Ok(elkies @ Method::Elkies(_)) => return Ok(elkies),
                Ok(other) => method = Some(other),
                Err(Error::NoValue(_)) => {}
                Err(error) => return Err(error),
            }
        }
    }
    method.map_or_else(
        || general(curve, "the curve has no real multiplication by discriminant 5 or 8 that can be used", options),
        Ok,
    )
}

fn method<'a>(
    curve: &'a Curve,
    jacobian: &Jacobian,
    discriminant: Option<i64>,
    options: &'a Options,
) -> Result<Method<'a>> {
    if let Some(counter) = PointCounter::new(curve.field()) {
        return Ok(Method::Trace(counter.trace(&curve.completed_square()).into(), "the field is small"));
    }
    if curve.jacobian().automorphisms() > 2 {
        // An involution takes long to find in a large extension, so the cheapest search is checked first.
        check_split(curve.field(), options)?;
        return Ok(match Involution::of(jacobian) {
            Some(Involution::Rational(matrix)) => Method::Split(matrix),
            Some(Involution::Conjugate) => {
                Method::Trace(0.into(), "the Jacobian splits only over the quadratic extension")
            }
            None => general(
                curve,
                "the extra automorphisms of the curve do not split its Jacobian over the base field",
                options,
            )?,
        });
    }
    if curve.field().modulus().is_some() {
        return general(curve, "the field is not a prime field", options);
    }

    // The multiplication that was asked for may have no Gundlach invariants, so the other comes after it.
    let mut discriminants = DISCRIMINANTS;
    discriminants.sort_by_key(|&other| Some(other) != discriminant);
    by_multiplication(curve, &discriminants, options)
}

/// The count by a search, or `None` if the group is too small to tell.
fn by_search(curve: &Curve, jacobian: &Jacobian, method: &Method, options: &Options) -> Result<Option<Frobenius>> {
    let size = &curve.field().size().or_internal("the field is finite")?;
    for seed in 0..DIVISORS {
        let search = Search { jacobian, size, point: jacobian.scattered_point(seed), options };
        let candidates = match method {
            Method::Trace(trace, why) => search.with_trace(trace, why)?,
            Method::Split(involution) => search.split(involution)?,
            Method::Elkies(elkies) => elkies.candidates(jacobian, &search.point)?,
            Method::Schoof(schoof) => schoof.candidates(jacobian, &search.point)?,
        };
        if let Some(candidates) = candidates {
            return single_out(candidates, curve, options);
        }
    }
    Ok(None)
}

/// As [`count`], but `abandon` is told each prime that Elkies's method finds to divide the order. If it returns true, the
/// count stops and the result is `None`. A search for a Jacobian of prime order saves most of its time that way.
pub fn count_unless(
    curve: &Curve,
    discriminant: Option<i64>,
    options: &Options,
    abandon: impl Fn(u64) -> bool,
) -> Result<Option<Frobenius>> {
    let Some(size) = curve.field().size() else {
        refuse!(Input, "points are counted over finite fields, not over {}; give a prime", curve.field())
    };
    match discriminant {
        Some(other) if !DISCRIMINANTS.contains(&other) => {
            refuse!(Input, "counting uses real multiplication by the discriminants 5 and 8, not {other}; leave it out")
        }
        Some(discriminant) => drop(Gundlach::of(curve.jacobian(), discriminant)?),
        None => {}
    }

    let directly = |most: u64| {
        let counter = size.to_u64().filter(|&size| size <= most).and_then(|_| PointCounter::new(curve.field()))?;
        Some(counter.frobenius(&curve.completed_square()).into())
    };
    if let Some(frobenius) = directly(DIRECT_SIZE) {
        return Ok(Some(frobenius));
    }

    options.call(|options| {
        let jacobian = Jacobian::new(curve)?;
        let mut method = method(curve, &jacobian, discriminant, options)?;
        if let Method::Elkies(elkies) = &mut method
            && elkies.use_levels(&abandon)?.is_break()
        {
            return Ok(None);
        }

        match by_search(curve, &jacobian, &method, options)?.or_else(|| directly(MAX_DIRECT_SIZE)) {
            Some(frobenius) => Ok(Some(frobenius)),
            None => refuse!(
                Limit,
                "the group has so small an exponent that the candidates for its order are over the limit of the search"
            ),
        }
    })
}

/// The polynomial of Frobenius of a curve over a finite field, proven.
///
/// With real multiplication by the discriminant 5 or 8 it runs Elkies's method, for primes of up to 264 bits. Without a
/// `discriminant` both are tried. A Jacobian that an involution splits is counted up to about 100 bits, and any other up to
/// about 50. Past that the error is [`Limit`](Error::Limit), at once.
pub fn count(curve: &Curve, discriminant: Option<i64>, options: &Options) -> Result<Frobenius> {
    count_unless(curve, discriminant, options, |_| false)?.or_internal("the count was not abandoned")
}
