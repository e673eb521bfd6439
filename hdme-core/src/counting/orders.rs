//! Candidates from the order of one divisor, where one interval holds them: with a known trace, or split.

use super::frobenius::Frobenius;
use super::reason::Reason;
use super::steps::{Region, check_additions, solve};
use crate::algebra::Square;
use crate::field::{Element, Field};
use crate::flint::{Integer, Real};
use crate::jacobian::{Involution, Jacobian, Mumford};
use crate::run::{Options, OrInternal, Result};

/// What a search is run on.
pub(super) struct Search<'a> {
    pub(super) jacobian: &'a Jacobian,
    /// q.
    pub(super) size: &'a Integer,
    pub(super) point: Mumford,
    pub(super) options: &'a Options,
}

/// Refuses a field where even the traces of two elliptic curves take too long.
pub(super) fn check_split(field: &Field, options: &Options) -> Result<()> {
    let size = Real::from_integer(&field.size().or_internal("the field is finite")?, Real::BOUND_PRECISION);
    check_additions(4.0 * size.sqrt().to_f64(), field, Reason::ExtraAutomorphisms, options)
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
        why: Reason,
    ) -> Result<Option<Vec<Integer>>> {
        check_additions(
            2.0 * Real::from_integer(reach, Real::BOUND_PRECISION).to_f64(),
            self.jacobian.field(),
            why,
            self.options,
        )?;
        let region = Region {
            start: self.jacobian.multiple(point, centre),
            reaches: [reach.to_i64().or_internal("the search is within the limit")?, 0],
        };

        let found = solve(self.jacobian, &[point.clone(), point.clone()], &[region], self.options)?;
        Ok(found.map(|all| all.into_iter().map(|solution| centre + Integer::from(solution.place[0])).collect()))
    }

    /// The polynomial with this trace and this order.
    fn with_order(&self, trace: Integer, order: &Integer) -> Frobenius {
        let successor = self.size + Integer::from(1);
        Frobenius::from_real(self.size, trace.clone(), order - (&successor - trace) * successor)
    }

    /// With a known trace, b lies between −2q and 6q.
    pub(super) fn with_trace(&self, trace: &Integer, why: Reason) -> Result<Option<Vec<Frobenius>>> {
        let centre = Frobenius::from_real(self.size, trace.clone(), 0.into()).order();
        let reach = if trace.is_zero() { self.size * 2 } else { self.size * 4 };
        let centre = if trace.is_zero() { centre - &reach } else { centre };

        let orders = self.annihilators(&self.point, &centre, &reach, why)?;
        Ok(orders.map(|orders| orders.iter().map(|order| self.with_order(trace.clone(), order)).collect()))
    }

    /// With a rational involution σ, the divisors D ± σD lie on two elliptic curves, and their traces are sought apart.
    pub(super) fn split(&self, involution: &Square<Element>) -> Result<Option<Vec<Frobenius>>> {
        let (image, successor) = (Involution::apply(involution, &self.point), self.size + Integer::from(1));
        let traces = |other: &Mumford| -> Result<Option<Vec<Integer>>> {
            let orders = self.annihilators(
                &self.jacobian.sum(&self.point, other),
                &successor,
                &self.root_times(2),
                Reason::Split,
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::curve::Curve;
    use crate::field::Polynomial;
    use crate::jacobian::PointCounter;

    /// Each search is held against sums of characters over F_p and F_{p²}.
    #[test]
    fn the_candidates_hold_the_direct_count() {
        for (prime, constant) in [(1009, 7), (1013, 11), (2003, 5)] {
            let field = Field::prime(prime).unwrap();
            let f = Polynomial::new(&field, &[constant, 0, -1, 0, 2, 0, 1].map(|c| field.integer(c)));
            let direct = Frobenius::from(PointCounter::new(&field).unwrap().frobenius(&f));

            let (jacobian, options) = (Jacobian::new(&Curve::from_sextic(f).unwrap()).unwrap(), Options::default());
            let search = Search {
                jacobian: &jacobian,
                size: &prime.into(),
                point: jacobian.scattered_point(0),
                options: &options,
            };
            let Some(Involution::Rational(involution)) = Involution::of(&jacobian) else {
                panic!("x ↦ −x is rational")
            };

            for candidates in [search.with_trace(direct.trace(), Reason::SmallField), search.split(&involution)] {
                let candidates = candidates.unwrap().unwrap();
                assert!(candidates.contains(&direct) && candidates.len() < 200, "{prime}");
            }
        }
    }
}
