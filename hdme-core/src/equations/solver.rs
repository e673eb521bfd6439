//! From a problem to exact polynomials: choosing the precision, and rounding.
//!
//! Each coordinate is proven to be an integer, so a ball of radius below 1/2 determines it. Radii shrink in step with
//! the precision, so one evaluation at low precision tells what the last one needs.

use rayon::prelude::*;

use super::enclosures::{Embedded, Enclosures, enclose, leaf_values};
use super::problem::{Polynomials, Problem};
use super::tree::Coefficients;
use crate::algebra::{Companions, Invertible, Ring, WithDerivatives, dot};
use crate::field::{Element, Embedding, Field, Polynomial};
use crate::flint::{Complex, Integer, Rational, Real};
use crate::neighbours::{Integrality, Placement};
use crate::run::{Attempt, Cause, Error, Failure, OrInternal, Precision, Result};

/// Rounding starts once every radius is below 2 to minus this power, which leaves room for [`SLACK_BITS`].
const PROVEN_MARGIN: f64 = 2.0;
/// Where integrality is only believed, each coordinate must be an integer to 64 more bits.
const HEURISTIC_MARGIN: f64 = PROVEN_MARGIN + 64.0;
/// Moving to a regular point changes no coordinate by more than 2 to minus this power. A proof rests on it.
const SLACK_BITS: i64 = 8;

/// The next precision exceeds the bits that are missing by this factor, and by so many bits. Both are tuned.
const SAFETY_FACTOR: f64 = 1.002;
const SAFETY_BITS: f64 = 64.0;
/// With a swamped leaf, an estimate beyond this multiple of the precision is not believed. It is tuned.
const BELIEVABLE_GROWTH: f64 = 16.0;
/// dJ is called singular if it cannot be inverted at this multiple of the precision of the periods.
const SINGULARITY_FACTOR: Precision = 8;

const PRIME_TO_P: &str = "the multipliers are prime to p";

/// The point at which the balls are computed.
struct Evaluated {
    point: Vec<Element>,
    /// A bound on how much any coordinate differs from its value at the problem's own point.
    slack: Real,
}

impl Problem<'_> {
    /// The polynomial and its companions over the order, with their derivatives by the coordinates after the key.
    pub fn solve(&self) -> Result<Polynomials> {
        self.solve_in(self.point[0].field())
    }

    /// The same over the field of the point, or reduced to a finite field whose characteristic is prime to the multipliers.
    pub(crate) fn solve_in(&self, field: &Field) -> Result<Polynomials> {
        let Some(form) = &self.halves else { return self.exact(field)?.pop().or_internal("there is a polynomial") };
        let halves = self.exact(if form.is_unit_in(field) { field } else { self.point[0].field() })?;
        let whole = match &self.side {
            Some(ratio) => form.value(&self.point[0], ratio).and_then(|w| form.first_half(&halves[0], &halves[1], w)),
            None => form.joined(&halves[0], &halves[1]),
        };
        let whole = whole.or_internal("the antisymmetric form is a unit")?;
        whole.try_into_map(|all| {
            all.try_into_map(|f| if f.field() == field { Some(f) } else { f.map_to(field) }.or_internal(PRIME_TO_P))
        })
    }

    /// The whole product, or S and T.
    fn exact(&self, field: &Field) -> Result<Vec<Polynomials>> {
        self.reserve(self.expected_bits)?;
        let Evaluated { point, slack } = self.evaluated();
        let mut embedded = self.embedded(&point)?;
        let periods = embedded.iter().map(|point| &point.placement.periods).max_by_key(|periods| periods.precision());
        let periods = periods.or_internal("a field has an embedding")?;
        let (least, precisions) =
            (periods.precision(), periods.precisions().expecting(self.expected_bits as Precision));

        if !self.steps.is_empty() && !self.space.is_regular(&point) {
            self.check_has_derivatives(&mut embedded[0].placement, SINGULARITY_FACTOR * least)?;
        }

        let divisors = self.divisors();
        let balls = self.options.refine(precisions, |precision| {
            self.reserve(precision as f64)?;
            self.tight_enough(enclose(self, &mut embedded, &divisors, precision)?, precision)
        })?;
        balls.into_iter().zip(&divisors).map(|(balls, divisors)| self.rounded(balls, divisors, &slack, field)).collect()
    }

    /// Where derivatives cannot be taken, some spaces have a regular point so near that rounding hides the move.
    ///
    /// Such points are rational, so each coefficient changes by a rational δ, and its coordinates by δ times those of
    /// 1. In a skew basis these are large, and δ must be smaller by as much.
    fn evaluated(&self) -> Evaluated {
        let own = || Evaluated { point: self.point.clone(), slack: Real::zero(2) };
        if self.steps.is_empty() || self.space.is_regular(&self.point) {
            return own();
        }

        let skew = self.order.coordinates(&self.point[0].constant(1)).iter().map(Rational::bits).max().unwrap_or(0);
        let tolerance = Rational::power_of(&2.into(), -SLACK_BITS - skew as i64);
        let near = self.space.regular_point_near(&self.point, self.kernels.level(), &tolerance);
        near.map_or_else(own, |point| Evaluated { point, slack: Real::two_to(-SLACK_BITS) })
    }

    pub(super) fn placed(&self, point: &[Element], embedding: &Embedding) -> Result<Embedded> {
        let placement = Placement::new(self.space, point, self.kernels, embedding, self.options)?;
        Ok(Embedded { placement, pairings: [None, None] })
    }

    fn embedded(&self, point: &[Element]) -> Result<Vec<Embedded>> {
        Embedding::all(point[0].field()).par_iter().map(|embedding| self.placed(point, embedding)).collect()
    }

    /// Raises the precision until `judge` accepts the values of a resolvent's functions, times their multipliers. They come
    /// by embedding, then by neighbour.
    pub(crate) fn with_values<T>(&self, judge: impl Fn(&[Vec<Vec<Complex>>]) -> Attempt<T>) -> Result<T> {
        self.reserve(self.expected_bits)?;
        let mut embedded = self.embedded(&self.point)?;
        let periods = embedded.iter().map(|point| &point.placement.periods).max_by_key(|periods| periods.precision());
        self.options.refine(periods.or_internal("a field has an embedding")?.precisions(), |precision| {
            let values = embedded.par_iter_mut().map(|point| leaf_values(self, point, precision));
            judge(&values.collect::<Attempt<Vec<_>>>()?.concat())
        })
    }

    /// With extra automorphisms the invariants need not be local coordinates for τ.
    fn check_has_derivatives(&self, placement: &mut Placement, precision: Precision) -> Result<()> {
        let mut invert = || {
            let frames = placement.frames(precision, self.options)?;
            frames.iter().try_for_each(|frame| placement.moving(frame, &self.steps).map(drop))
        };

        match self.space.may_be_regular_elsewhere().then(&mut invert) {
            Some(Ok(())) => Ok(()),
            Some(Err(Failure::Error(error))) => Err(error),
            _ => Err(Cause::NoDerivative.error(
                "the surface has extra automorphisms, so dJ is singular and there are",
                " in characteristic 0; they are computed over finite fields",
            )),
        }
    }

    /// The balls, if they can be rounded, and otherwise the precision that they need.
    fn tight_enough(&self, enclosures: Enclosures, precision: Precision) -> Attempt<Vec<Coefficients<Vec<Real>>>> {
        let margin = if self.kernels.integrality() == Integrality::Believed { HEURISTIC_MARGIN } else { PROVEN_MARGIN };
        let balls = enclosures
            .coordinates
            .iter()
            .flat_map(WithDerivatives::components)
            .flat_map(Companions::components)
            .flatten()
            .flatten();
        let missing = balls.map(|x| x.radius().log2_upper()).fold(f64::MIN, f64::max) + margin;
        if missing <= 0.0 {
            return Ok(enclosures.coordinates);
        }

        let needed = precision as f64 + missing * SAFETY_FACTOR + SAFETY_BITS;
        let is_believable =
            needed.is_finite() && !(enclosures.is_swamped && needed > BELIEVABLE_GROWTH * precision as f64);
        Err(if is_believable { Failure::Needs(needed as Precision) } else { Failure::Imprecise })
    }

    fn not_integral(&self) -> Error {
        match self.kernels.integrality() != Integrality::Believed {
            true => Error::Internal("a coefficient that is proven integral has no integer in its ball".into()),
            false => Error::Input(
                "the equations are not defined over the base field, so the real multiplication is not as it seemed"
                    .into(),
            ),
        }
    }

    /// The exact polynomials over a field, with the divisors multiplied in and the steps divided out.
    fn rounded(
        &self,
        balls: Coefficients<Vec<Real>>,
        divisors: &Companions<Vec<Integer>>,
        slack: &Real,
        field: &Field,
    ) -> Result<Polynomials> {
        let basis =
            self.order.basis.iter().map(|x| x.map_to(field)).collect::<Option<Vec<_>>>().or_internal(PRIME_TO_P)?;
        let element = |(coordinates, divisor): (Vec<Real>, &Integer)| {
            let integers = coordinates.iter().map(|x| x.widen(slack).unique_integer().map(|n| field.integer(n)));
            let integers = integers.collect::<Option<Vec<_>>>().ok_or_else(|| self.not_integral())?;
            Ok(dot(&integers, &basis) * field.integer(divisor.clone()))
        };
        let polynomial = |(f, divisors): (Vec<Vec<Real>>, &Vec<Integer>)| {
            Ok(Polynomial::new(field, &f.into_par_iter().zip(divisors).map(element).collect::<Result<Vec<_>>>()?))
        };
        let companions = |all: Companions<_>| {
            all.into_components().zip(divisors.components()).map(polynomial).collect::<Result<_>>()
        };
        let mut exact: WithDerivatives<_> =
            balls.try_into_map(|all| companions(all).map(Companions::from_components))?;

        for (part, step) in exact.parts.iter_mut().zip(&self.steps) {
            let inverse =
                step.inverse().and_then(|inverse| Element::from_rational(field, &inverse)).or_internal(PRIME_TO_P)?;
            *part = part.map(|f| f.times_element(&inverse));
        }
        Ok(exact)
    }
}
