//! The public counts: a method gives candidates, and divisors single one out.

use super::frobenius::{Frobenius, single_out};
use super::orders::Search;
use super::sources::{DISCRIMINANTS, Method, Task};
use crate::curve::Curve;
use crate::invariants::Gundlach;
use crate::jacobian::{Jacobian, PointCounter};
use crate::refuse;
use crate::run::{Options, OrInternal, Result};

/// Up to this size, the points over the quadratic extension are counted too. It is tuned.
const DIRECT_SIZE: u64 = 1 << 9;
/// And up to this size, if the group is too small for a search. That takes a few seconds.
const MAX_DIRECT_SIZE: u64 = 1 << 14;
/// So many divisors are tried for one of large order.
const DIVISORS: u64 = 4;

/// The count by a search, or `None` if the group is too small to tell.
fn by_search(curve: &Curve, jacobian: &Jacobian, method: &Method, options: &Options) -> Result<Option<Frobenius>> {
    let size = &curve.field().size().or_internal("the field is finite")?;
    for seed in 0..DIVISORS {
        let search = Search { jacobian, size, point: jacobian.scattered_point(seed), options };
        if let Some(candidates) = method.candidates(&search)? {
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
        let mut method = Method::choose(&Task { curve, jacobian: &jacobian, discriminant, options })?;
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
/// about 50. Past that the error is [`Limit`](crate::run::Error::Limit), at once.
pub fn count(curve: &Curve, discriminant: Option<i64>, options: &Options) -> Result<Frobenius> {
    count_unless(curve, discriminant, options, |_| false)?.or_internal("the count was not abandoned")
}
