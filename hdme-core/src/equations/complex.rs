//! Modular equations at one complex embedding, as balls. Nothing is rounded, so the precision is what the caller needs.

use super::enclosures::at_one_embedding;
use super::evaluate::coordinates_by_invariants;
use super::problem::Problem;
use super::question::Question;
use super::route::Route;
use super::tree::Coefficients;
use super::wanted::Wanted;
use crate::algebra::{Companions, Invertible, Number, dot};
use crate::field::{Embedding, Polynomial};
use crate::flint::Complex;
use crate::run::{Attempt, Failure, Options, OrImprecise, Precision, Precisions, Result};

/// A denominator that may still be zero at this multiple of the first precision is left to exact arithmetic. It is tuned.
const POLE_FACTOR: Precision = 8;

/// The coefficients of each Ψ_k, each with its derivatives by the invariants.
pub(crate) type ComplexPolynomials = Vec<Vec<Number>>;

/// The quotients by the leading coefficient, unless that may be zero. Row n of `chain` takes the derivatives along the steps
/// to that by the n-th invariant.
fn normalised(multiples: Coefficients<Complex>, chain: &[Vec<Complex>]) -> Option<ComplexPolynomials> {
    let rows: Vec<Vec<Vec<Complex>>> =
        multiples.into_components().map(|all| Companions::into_components(all).collect()).collect();
    let number = |k: usize, i: usize| {
        let by_invariant = |row: &Vec<Complex>| dot(row, rows[1..].iter().map(|part| &part[k][i]));
        Number::new(rows[0][k][i].clone(), chain.iter().map(by_invariant).collect())
    };

    let degree = rows[0][0].len() - 1;
    let inverse = number(0, degree).inverse()?;
    let polynomial = |k: usize| (0..degree + usize::from(k == 0)).map(|i| number(k, i) * &inverse).collect();
    Some((0..rows[0].len()).map(polynomial).collect())
}

impl Question {
    /// By way of the exact equations, which decide a pole and the points with no derivatives.
    fn by_exact<T>(
        &self,
        embedding: &Embedding,
        wanted: Wanted,
        start: Precision,
        finish: &impl Fn(ComplexPolynomials) -> Attempt<T>,
        options: &Options,
    ) -> Result<T> {
        let equations = self.answer(wanted, options)?;
        let (values, derivatives) = (equations.polynomials(), equations.derivatives().map(|all| all.polynomials()));
        let bits = values.iter().flat_map(Polynomial::coefficients).map(|c| c.bits()).max().unwrap_or(0);

        options.refine(Precisions::new(start, bits), |precision| {
            let embed = embedding.at(precision)?;
            let number = |k: usize, i: usize| {
                let parts = derivatives.iter().flat_map(|all| &all[k]).map(|f| embed(&f.coefficient(i)));
                Number::new(embed(&values[k].coefficient(i)), parts.collect())
            };
            finish(
                (0..values.len())
                    .map(|k| (0..values[0].length() - usize::from(k > 0)).map(|i| number(k, i)).collect())
                    .collect(),
            )
        })
    }

    /// Raises the precision from `start` until `finish` accepts the balls.
    pub(crate) fn enclosed<T>(
        &self,
        embedding: &Embedding,
        wanted: Wanted,
        start: Precision,
        finish: impl Fn(ComplexPolynomials) -> Attempt<T>,
        options: &Options,
    ) -> Result<T> {
        if wanted.has_derivatives() && !self.space.is_regular(&self.point) {
            return self.by_exact(embedding, wanted, start, &finish, options);
        }
        let problem =
            Problem::unrounded(self.space, self.point.clone(), &*self.kernels, Route::Fractions, wanted, options)?;
        let chain =
            if wanted.has_derivatives() { coordinates_by_invariants(self.space, &self.point)? } else { Vec::new() };

        problem.reserve(start as f64)?;
        let mut point = problem.placed(&self.point, embedding)?;
        let first = start + point.placement.periods.precision();
        let found = options.refine(
            point.placement.periods.precisions_from(first).expecting(problem.expected_bits as Precision),
            |precision| {
                problem.reserve(precision as f64)?;
                let embed = embedding.at(precision)?;
                let per_step = |(c, step)| embed(c).over(&Complex::from_rational(step, precision)).or_imprecise();
                let chain = chain
                    .iter()
                    .map(|row| row.iter().zip(&problem.steps).map(per_step).collect())
                    .collect::<Attempt<Vec<_>>>()?;

                match normalised(at_one_embedding(&problem, &mut point, precision)?, &chain) {
                    Some(polynomials) => finish(polynomials).map(Some),
                    None if precision < POLE_FACTOR * first => Err(Failure::Imprecise),
                    None => Ok(None),
                }
            },
        )?;
        found.map_or_else(|| self.by_exact(embedding, wanted, start, &finish, options), Ok)
    }
}
