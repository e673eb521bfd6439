//! Candidates from the order of one divisor, with no real multiplication: in general, with a known trace, or split.

use super::frobenius::Frobenius;
use super::steps::{Axis, additions, solve};
use crate::algebra::{Ring, Square};
use crate::curve::{Involution, Jacobian, Mumford};
use crate::field::Element;
use crate::flint::{Integer, Real};
use crate::refuse;
use crate::run::{Options, Result};

/// A search of more additions than this is refused. On one thread they take about a minute for each word of p.
const MAX_ADDITIONS: f64 = 5e8;
/// Over an extension field an addition takes so many times as long.
const COST_IN_EXTENSION: f64 = 500.0;

/// What a search is run on.
pub(super) struct Search<'a> {
    pub(super) jacobian: &'a Jacobian,
    /// q.
    pub(super) size: &'a Integer,
    pub(super) point: Mumford,
    pub(super) options: &'a Options,
}

impl Search<'_> {
    /// ⌊k·√q⌋.
    fn root_times(&self, k: i64) -> Integer {
        (self.size * (k * k)).root(2)
    }

    /// A list that holds every n within a reach of the centre that kills a divisor, or `None` if they are too many.
    fn annihilators(
        &self,
        point: &Mumford,
        centre: &Integer,
        reach: &Integer,
        why: &str,
    ) -> Result<Option<Vec<Integer>>> {
        let cost = if self.jacobian.field().degree() == 1 { 1.0 } else { COST_IN_EXTENSION };
        let count = cost * additions(2.0 * Real::from_integer(reach, Real::BOUND_PRECISION).to_f64(), self.options);
        let Some(reach) = reach.to_i64().filter(|_| count <= MAX_ADDITIONS) else {
            refuse!(
                Limit,
                "{why}, and counting its points takes {count:.0e} steps in this field and memory, over the limit of {MAX_ADDITIONS:.0e}"
            )
        };

        let axes = [Axis { step: point.clone(), reach }, Axis { step: point.clone(), reach: 0 }];
        let found = solve(self.jacobian, &self.jacobian.multiple(point, centre), &axes, self.options)?;
        Ok(found.map(|all| all.into_iter().map(|[x, _]| centre + Integer::from(x)).collect()))
    }

    /// The polynomial with this trace and this order.
    fn with_order(&self, trace: Integer, order: &Integer) -> Frobenius {
        let successor = self.size + Integer::from(1);
        Frobenius::from_real(self.size, trace.clone(), order - (&successor - trace) * successor)
    }

    /// With a known trace, b lies between −2q and 6q.
    pub(super) fn with_trace(&self, trace: &Integer, why: &str) -> Result<Option<Vec<Frobenius>>> {
        let centre = Frobenius::from_real(self.size, trace.clone(), 0.into()).order();
        let reach = if trace.is_zero() { self.size * 2 } else { self.size * 4 };
        let centre = if trace.is_zero() { centre - &reach } else { centre };

        let orders = self.annihilators(&self.point, &centre, &reach, why)?;
        Ok(orders.map(|orders| orders.iter().map(|order| self.with_order(trace.clone(), order)).collect()))
    }

    /// The order lies between (√q − 1)⁴ and (√q + 1)⁴. It is (q + 1)·(q + 1 − a) + b − 2q, which leaves a few traces.
    pub(super) fn general(&self, why: &str) -> Result<Option<Vec<Frobenius>>> {
        let successor = self.size + Integer::from(1);
        let reach = (self.root_times(4) + Integer::from(1)) * &successor;
        let orders = self.annihilators(&self.point, &(successor.square() + self.size * 4), &reach, why)?;

        // |b − 2q| ≤ 4q.
        let traces = |order: Integer| (-5..=5).map(move |k| (order.clone(), k));
        let candidate = |(order, k): (Integer, i64)| {
            self.with_order(&successor - order.quotient(&successor) + Integer::from(k), &order)
        };
        Ok(orders.map(|orders| orders.into_iter().flat_map(traces).map(candidate).collect()))
    }

    /// With a rational involution σ, the divisors D ± σD lie on two elliptic curves, and their traces are sought apart.
    pub(super) fn split(&self, involution: &Square<Element>) -> Result<Option<Vec<Frobenius>>> {
        let (image, successor) = (Involution::apply(involution, &self.point), self.size + Integer::from(1));
        let traces = |other: &Mumford| -> Result<Option<Vec<Integer>>> {
            let orders = self.annihilators(
                &self.jacobian.sum(&self.point, other),
                &successor,
                &self.root_times(2),
                "the Jacobian is split",
            )?;
            Ok(orders.map(|orders| orders.iter().map(|order| &successor - order).collect()))
        };

        let Some((first, second)) = traces(&image)?.zip(traces(&image.negated())?) else { return Ok(None) };
        Ok(Some(
            first
                .iter()
                .flat_map(|s| second.iter().map(move |t| Frobenius::from_real(self.size, s + t, s * t)))
                .collect(),
        ))
    }
}
