//! Lifts of a point over a finite field to characteristic 0. The cost of everything after grows with the lift's size.
//!
//! Every lift is right, so no proof rests on a constant here.

use super::route::Route;
use super::scaling::slopes;
use crate::algebra::{Invertible, Ring};
use crate::field::{Element, Embedding, Order};
use crate::flint::{Integer, Rational};
use crate::invariants::Space;
use crate::run::{OrInternal, Precision, Result};

/// The precision at which sizes are estimated.
const ROUGH: Precision = 64;
/// The leaves share one multiplier. Its size is averaged over so many leaves, a multiple of most weights.
const SHARED_LEAVES: i64 = 60;
/// So many small elements are tried for the key. Half of them fit.
const SMALL_KEYS: u64 = 1000;
/// So many shifts by p are tried for a regular lift. Almost all are regular.
const SHIFTS: i64 = 50;

/// About how many bits each leaf of a route adds to the integers, at this point.
pub(super) fn leaf_bits(space: Space, point: &[Element], route: Route) -> Result<f64> {
    let (weight, field) = (route.leaf_weight(space), point[0].field());
    let multiplier = slopes(space, point, &Order::of(field)?).multiplier(SHARED_LEAVES * weight);
    let of_multiplier =
        (multiplier.numerator().bits() as f64 - multiplier.denominator().bits() as f64) / SHARED_LEAVES as f64;

    let mut of_unit_weight = f64::MIN;
    for embed in Embedding::all(field).iter().filter_map(|embedding| embedding.at(ROUGH).ok()) {
        let sizes = point.iter().zip(space.weights()).map(|(x, &weight)| embed(x).log2_upper() / weight as f64);
        of_unit_weight = sizes.fold(of_unit_weight, f64::max);
    }
    Ok(of_unit_weight * weight as f64 + of_multiplier)
}

/// The lift with the least integer coordinates.
fn least(point: &[Element]) -> Vec<Element> {
    let lifted = point[0].field().lifted();
    point.iter().map(|x| lifted.lift(x)).collect()
}

/// The same point over a finite field, with its key as small as a scaling can make it.
fn with_small_key(space: Space, point: &[Element]) -> Option<Vec<Element>> {
    let inverse = point[0].inverse()?;
    let unit = match space.key_weight() {
        2 => inverse,
        4 => (1..SMALL_KEYS).find_map(|i| (&inverse * inverse.field().small_element(i)).sqrt())?,
        _ => return None,
    };
    Some(point.iter().zip(space.weights()).map(|(x, weight)| x * unit.power(*weight as u64 / 2)).collect())
}

/// A positive b for which b·x has a residue of about √p, and that is no larger itself, by Euclid's algorithm.
fn balanced_denominator(x: &Integer, prime: &Integer) -> Integer {
    let (mut remainders, mut cofactors) = ([prime.clone(), x.clone()], [Integer::from(0), Integer::from(1)]);
    while 2 * remainders[1].bits() > prime.bits() + 1 {
        let ([dividend, divisor], [earlier, later]) = (remainders, cofactors);
        let quotient = dividend.quotient(&divisor);
        (remainders, cofactors) =
            ([divisor.clone(), dividend - divisor * &quotient], [later.clone(), earlier - later * quotient]);
    }
    cofactors[1].abs()
}

/// The lift (key, a/b, c/b², …) of a point over F_p with a small key. Its entries have a size of about 1, and b is about √p.
fn with_fractions(point: &[Element]) -> Option<Vec<Element>> {
    let (field, lifted) = (point[0].field(), point[0].field().lifted());
    let prime = field.characteristic().filter(|_| field.degree() == 1)?;
    let base = Rational::from(balanced_denominator(point[1].first_coordinate().numerator(), prime));

    let lift = |(x, i): (&Element, i64)| {
        let denominator = base.power(i.min(2) as u64);
        Some(lifted.lift(&(x * field.rational(&denominator).ok()?)).times_rational(&denominator.inverse()?))
    };
    point.iter().zip(0..).map(lift).collect()
}

/// A lift whose invariants have fractions of small integers for coordinates, if there is one.
fn with_small_invariants(space: Space, point: &[Element]) -> Option<Vec<Element>> {
    let (field, lifted) = (point[0].field(), point[0].field().lifted());
    let reconstruct = |x: &Element| {
        let fractions =
            x.coordinates().into_iter().map(|c| Rational::reconstruct(c.numerator(), field.characteristic()?));
        let lift = Element::from_coordinates(&lifted, &fractions.collect::<Option<Vec<_>>>()?)?;
        (lift.map_to(field).as_ref() == Some(x)).then_some(lift)
    };

    point[0].inverse()?;
    let invariants = space.invariants(point)?.iter().map(reconstruct).collect::<Option<Vec<_>>>()?;
    Some(space.point_of_invariants(&invariants[..]))
}

/// What a lift is needed for.
#[derive(Clone, Copy)]
pub struct Purpose {
    /// The polynomials that will be multiplied out.
    pub route: Route,
    /// Whether the lift must have no extra automorphisms.
    pub must_be_regular: bool,
    /// Each value gives another lift.
    pub variant: i64,
}

/// The cheapest of a few lifts, moved by multiples of p if need be. In characteristic 0 the point is its own lift.
pub fn cheapest(space: Space, point: &[Element], purpose: Purpose) -> Result<Vec<Element>> {
    let Some(prime) = point[0].field().characteristic() else { return Ok(point.to_vec()) };
    let shifted = |lift: &[Element], k: i64| -> Vec<Element> {
        // The key stays small in the first variant. Later it moves too: where it is zero, neighbours may agree in it.
        let offset = |i: u32| lift[0].field().integer(prime * if i == 0 { purpose.variant } else { k.pow(i) });
        lift.iter().zip(0..).map(|(x, i)| x + offset(i)).collect()
    };
    let suitable = |lift: Vec<Element>| {
        let mut shifts = (purpose.variant..purpose.variant + SHIFTS).map(|k| shifted(&lift, k));
        shifts.find(|lift| !purpose.must_be_regular || space.is_regular(lift))
    };

    let scaled = with_small_key(space, point);
    let fractions = with_fractions(scaled.as_deref().unwrap_or(point));
    let lifts = [Some(least(point)), scaled.as_deref().map(least), with_small_invariants(space, point), fractions];
    let with_cost = |lift: Vec<Element>| Ok((leaf_bits(space, &lift, purpose.route)?, lift));
    let costed = lifts.into_iter().flatten().filter_map(suitable).map(with_cost).collect::<Result<Vec<_>>>()?;
    costed.into_iter().min_by(|(a, _), (b, _)| a.total_cmp(b)).map(|(_, lift)| lift).or_internal("some lift is regular")
}
