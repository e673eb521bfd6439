//! Moments: the sums over all neighbours of monomials in their values, exactly, over a finite field.
//!
//! At the lift, each sum times its multiplier lies in the order ([`variables`](super::variables)). So a ball of radius below 1/2
//! determines each coordinate, and the multiplier is prime to p. With halves whose sums are M and M̄, the same holds for S = M + M̄ and
//! T = w·(M − M̄).

use std::collections::HashMap;

use rayon::prelude::*;

use super::halves::Antisymmetric;
use super::monomials::{Monomial, Variable};
use super::part_sums::{PartSums, real_shape, threads_for};
use super::problem::Problem;
use super::request::{Column, Request};
use super::survey::{Survey, moving};
use super::variables::Grade;
use crate::algebra::{Ring, dot};
use crate::field::{Coordinates, Element, Embedding, Field, Polynomial};
use crate::flint::{Complex, Real};
use crate::lanes::{Layout, MAX_PRECISION};
use crate::run::{Attempt, Error, Failure, OrInternal, Precision, Result, require};

/// Each coordinate is meant to have an error below 2 to minus this power. It is tuned.
const MARGIN_BITS: f64 = 8.0;
/// The bytes of the theta table for each of its numbers and each bit, and those of a moment besides its digits. Both are estimates.
const TABLE_BYTES_FOR_A_BIT: f64 = 1.0;
const BYTES_OF_A_MOMENT: f64 = 64.0;
/// Eight complex numbers take so many bytes for each bit.
const CHAIN_BYTES_FOR_A_BIT: f64 = 2.5;

const PRIME_TO_P: &str = "the multipliers are prime to p";

/// The sum of one monomial over the neighbours.
pub(super) struct Moment {
    /// Over all that the problem asks for: both halves, or one side.
    pub(super) sum: Element,
    /// T, if there are two halves.
    pub(super) twisted: Option<Element>,
}

/// The source of the moments of one problem.
pub(super) struct Moments<'a> {
    pub(super) problem: &'a Problem<'a>,
    pub(super) field: &'a Field,
    embeddings: Vec<Embedding>,
    /// One for each embedding.
    surveys: Vec<Survey>,
    /// The basis of the order, in the field.
    basis: Vec<Element>,
    /// 1/w, if only one side is wanted.
    inverse_of_side: Option<Element>,
}

/// The sums at one embedding.
struct Embedded<'a> {
    parts: Vec<PartSums<'a>>,
    /// w, if there are halves.
    form: Option<Complex>,
}

/// The multiplier of one grade, and its inverse in the field.
struct Scale {
    multiplier: Real,
    inverse: Element,
}

impl Embedded<'_> {
    /// The whole sum, or S and T.
    fn entry(&self, row: usize, column: usize, precision: Precision) -> Vec<Complex> {
        let first = self.parts[0].entry(row, column, precision);
        let Some(form) = &self.form else { return vec![first] };
        let second = self.parts.get(1).map_or_else(|| first.conjugate(), |part| part.entry(row, column, precision));
        vec![&first + &second, (first - second) * form]
    }
}

impl<'a> Moments<'a> {
    /// The moments of a problem whose point is a lift from this field, and has one frame.
    pub(super) fn new(problem: &'a Problem<'a>, field: &'a Field) -> Result<Self> {
        let embeddings = Embedding::all(problem.point[0].field());
        let surveys = embeddings.par_iter().map(|embedding| Survey::new(problem, embedding)).collect::<Result<_>>()?;
        let basis =
            problem.order.basis.iter().map(|x| x.map_to(field)).collect::<Option<_>>().or_internal(PRIME_TO_P)?;

        let inverse = |(form, ratio): (&Antisymmetric, _)| {
            form.value(&problem.point[0], ratio).and_then(|w| w.inverse()).or_internal("w is a unit")
        };
        let inverse_of_side = problem.halves.as_ref().zip(problem.side.as_ref()).map(inverse).transpose()?;
        Ok(Self { problem, field, embeddings, surveys, basis, inverse_of_side })
    }

    /// The bits by which the errors of the sums at one embedding must be below 1, after their multipliers.
    fn margin(&self, survey: &Survey) -> Result<f64> {
        self.problem.options.refine(survey.placement.periods.precisions_from(survey.precision), |precision| {
            let of_basis = Coordinates::new(&self.embeddings, &self.problem.order.basis, precision)?.growth_bits();
            let of_form = self.form(survey, precision)?.map_or(0.0, |w| w.log2_upper().max(0.0));
            require((of_basis + of_form).is_finite()).map(|()| of_basis + of_form + MARGIN_BITS)
        })
    }

    /// w, if there are halves.
    fn form(&self, survey: &Survey, precision: Precision) -> Attempt<Option<Complex>> {
        let Some((form, orientation)) = self.problem.halves.as_ref().zip(survey.orientation.as_ref()) else {
            return Ok(None);
        };
        Ok(Some(form.at(&survey.placement.embedding, orientation, &[], precision)?.value))
    }

    fn at_embedding<'b>(
        &self,
        request: &Request,
        survey: &Survey,
        layout: &'b Layout,
        precision: Precision,
    ) -> Attempt<Embedded<'b>> {
        let frame = survey.placement.only_frame(precision, self.problem.options)?;
        let frame =
            if request.has_derivatives() { moving(self.problem, &survey.placement, &frame)? } else { frame.constant() };
        let of_part = |part| PartSums::new(self.problem, request, &frame, part, layout, precision);
        Ok(Embedded {
            parts: survey.parts.par_iter().map(of_part).collect::<Attempt<_>>()?,
            form: self.form(survey, precision)?,
        })
    }

    /// The element with these values at the embeddings, once it is scaled.
    fn rounded(
        &self,
        values: impl Iterator<Item = Complex>,
        scale: &Scale,
        coordinates: &Coordinates,
    ) -> Attempt<Element> {
        let integer = |ball: &Real| {
            let missing = ball.radius().log2_upper() + 1.0;
            require(missing.is_finite() || missing < 0.0)?;
            if missing > 0.0 {
                return Err(Failure::Needs(ball.precision() + (missing + MARGIN_BITS) as Precision));
            }
            let not_integral = || Error::Internal("a moment that is proven integral has no integer in its ball".into());
            Ok(self.field.integer(ball.unique_integer().ok_or_else(not_integral)?))
        };
        let balls = coordinates.of(values.map(|z| z.times_real(&scale.multiplier)));
        Ok(dot(&balls.iter().map(integer).collect::<Attempt<Vec<_>>>()?, &self.basis) * &scale.inverse)
    }

    /// One evaluation, with a layout for each embedding.
    fn evaluate(&self, request: &Request, layouts: &[Layout], precision: Precision) -> Attempt<Vec<Vec<Moment>>> {
        let at = |(survey, layout)| self.at_embedding(request, survey, layout, precision);
        let embedded: Vec<Embedded> = self.surveys.par_iter().zip(layouts).map(at).collect::<Attempt<_>>()?;
        let coordinates = Coordinates::new(&self.embeddings, &self.problem.order.basis, precision)?;

        let scale = |(&grade, multiplier)| {
            let inverse =
                Element::from_rational(self.field, multiplier).and_then(|x| x.inverse()).or_internal(PRIME_TO_P)?;
            Ok((grade, Scale { multiplier: Real::from_rational(multiplier, precision), inverse }))
        };
        let scales: HashMap<Grade, Scale> = request.multipliers.par_iter().map(scale).collect::<Result<_>>()?;

        let moment = |row: usize, column: usize, grade: &Grade| {
            let values: Vec<Vec<Complex>> = embedded.iter().map(|sums| sums.entry(row, column, precision)).collect();
            let rounded = |i: usize| self.rounded(values.iter().map(|at| at[i].clone()), &scales[grade], &coordinates);
            let (sum, twisted) = (rounded(0)?, self.problem.halves.as_ref().map(|_| rounded(1)).transpose()?);
            Ok(match self.inverse_of_side.as_ref().zip(twisted.as_ref()) {
                Some((inverse, twisted)) => Moment { sum: (sum + twisted * inverse).divide(2), twisted: None },
                None => Moment { sum, twisted },
            })
        };
        let of_column = |(column, grades): (usize, &Vec<Grade>)| {
            self.problem.options.report("rounding", 0, 0)?;
            grades.iter().enumerate().map(|(row, grade)| moment(row, column, grade)).collect()
        };
        request.grades.par_iter().enumerate().map(of_column).collect()
    }

    /// Refuses an evaluation that will not fit in memory.
    fn reserve(&self, request: &Request, layouts: &[Layout], precision: Precision) -> Result<()> {
        let components = if request.has_derivatives() { 1 + self.problem.steps.len() } else { 1 };
        let of_table = TABLE_BYTES_FOR_A_BIT * precision as f64 * components as f64 * self.problem.kernels.table_size();
        let of_chain = CHAIN_BYTES_FOR_A_BIT * request.chain.len() as f64 * precision as f64;

        let of_embedding = |(survey, layout): (&Survey, &Layout)| {
            survey
                .parts
                .iter()
                .map(|part| of_table + threads_for(part) as f64 * (layout.bytes() + of_chain))
                .sum::<f64>()
        };
        let moments = request.grades.iter().map(Vec::len).sum::<usize>() as f64;
        let of_moments = moments * (BYTES_OF_A_MOMENT + self.field.element_bytes());
        self.problem.options.reserve(self.surveys.iter().zip(layouts).map(of_embedding).sum::<f64>() + of_moments)
    }

    /// The moments, by column and then by the power of the root. They are `None` if they need more precision than lanes have.
    pub(super) fn of(&self, root: Variable, columns: Vec<Column>) -> Result<Option<Vec<Vec<Moment>>>> {
        let (problem, request) = (self.problem, Request::new(self.problem, root, columns));
        let margins: Vec<f64> = self.surveys.iter().map(|survey| self.margin(survey)).collect::<Result<_>>()?;

        let needed = |(survey, &margin)| request.precision(problem, survey, &request.shape(problem, survey, margin));
        let least = self.surveys.iter().map(|survey| survey.precision).max().unwrap_or(0);
        let first = least.max(self.surveys.iter().zip(&margins).map(needed).fold(0.0, f64::max) as Precision);

        problem.options.refine(
            self.surveys[0].placement.periods.precisions_from(first.min(MAX_PRECISION + 1)),
            |precision| {
                // What is added to the precision is added to the accuracy of the sums too.
                let layout = |(survey, margin): (&Survey, &f64)| {
                    let shape = request.shape(problem, survey, margin + (precision - first) as f64);
                    Layout::new(&real_shape(shape, survey.parts[0].is_real))
                };
                let layouts =
                    (precision <= MAX_PRECISION).then(|| self.surveys.iter().zip(&margins).map(layout).collect());
                let Some(layouts): Option<Vec<Layout>> = layouts.flatten() else { return Ok(None) };

                self.reserve(&request, &layouts, precision)?;
                self.evaluate(&request, &layouts, precision).map(Some)
            },
        )
    }

    /// For each of some monomials u, the series of the sums Σ u·rootᵏ to this length, by baby steps and giant steps.
    pub(super) fn series(
        &self,
        root: Variable,
        functions: &[Monomial],
        length: usize,
    ) -> Result<Option<Vec<Polynomial>>> {
        let stride = (length * functions.len()).isqrt().clamp(1, length);
        let giant_steps = |u: &Monomial| {
            let column =
                |start: usize| Column { monomial: u.times(&root.to_the(start)), count: stride.min(length - start) };
            (0..length).step_by(stride).map(column).collect::<Vec<_>>()
        };
        let Some(columns) = self.of(root, functions.iter().flat_map(giant_steps).collect())? else { return Ok(None) };

        let sums: Vec<Element> = columns.into_iter().flatten().map(|moment| moment.sum).collect();
        Ok(Some(sums.chunks(length).map(|terms| Polynomial::new(self.field, terms)).collect()))
    }
}
