//! Which moments are wanted, and the accuracy that they need at one embedding.
//!
//! No proof rests on an estimate here. If one is too low, the balls are too wide to be rounded.

use std::collections::HashMap;

use rayon::prelude::*;

use super::monomials::{Chain, Monomial, Variable};
use super::problem::Problem;
use super::survey::Survey;
use super::variables::{Grade, bits_of};
use crate::flint::Rational;
use crate::lanes::Shape;

/// The bits that are lost for each doubling of an exponent, and once. Both are estimates.
const BITS_FOR_A_DOUBLING: f64 = 3.0;
const SPARE_BITS: f64 = 24.0;

/// The sums Σ monomial·rootᵏ over the neighbours, for k below some count.
pub(super) struct Column {
    pub(super) monomial: Monomial,
    pub(super) count: usize,
}

/// The moments of one evaluation. They are a matrix product, with a row for each power of the root.
pub(super) struct Request {
    pub(super) root: Variable,
    pub(super) columns: Vec<Column>,
    pub(super) chain: Chain,
    /// The place in the chain of each row and of each column.
    pub(super) row_places: Vec<usize>,
    pub(super) column_places: Vec<usize>,
    /// By column, then by row.
    pub(super) grades: Vec<Vec<Grade>>,
    pub(super) multipliers: HashMap<Grade, Rational>,
}

impl Request {
    pub(super) fn new(problem: &Problem, root: Variable, columns: Vec<Column>) -> Self {
        let (mut chain, rows) = (Chain::default(), columns.iter().map(|column| column.count).max().unwrap_or(0));
        let row_places = (0..rows).map(|k| chain.place(&root.to_the(k))).collect();
        let column_places = columns.iter().map(|column| chain.place(&column.monomial)).collect();

        let of_column = |Column { monomial, count }: &Column| {
            let first = problem.grade(monomial);
            (0..*count as i64).map(|k| first.raised(k * problem.weight(root))).collect()
        };
        let grades: Vec<Vec<Grade>> = columns.iter().map(of_column).collect();

        let mut multipliers: HashMap<_, _> = grades.iter().flatten().map(|&grade| (grade, Rational::from(0))).collect();
        multipliers.par_iter_mut().for_each(|(&grade, multiplier)| *multiplier = problem.multiplier_of(grade));
        Self { root, columns, chain, row_places, column_places, grades, multipliers }
    }

    /// The variables, each once.
    fn variables(&self) -> Vec<Variable> {
        let of_columns = self.columns.iter().flat_map(|column| column.monomial.powers()).map(|(variable, _)| variable);
        let mut all: Vec<Variable> = of_columns.chain([self.root]).collect();
        all.sort();
        all.dedup();
        all
    }

    pub(super) fn has_derivatives(&self) -> bool {
        self.variables().into_iter().any(Variable::is_derivative)
    }

    /// The sizes at one embedding, where an entry times its multiplier may have an error of 2 to minus the `margin`.
    pub(super) fn shape(&self, problem: &Problem, survey: &Survey, margin: f64) -> Shape {
        let sizes: HashMap<_, _> = self.variables().into_iter().map(|v| (v, problem.extent(survey, v).size)).collect();
        let size =
            |monomial: &Monomial| monomial.powers().map(|(v, exponent)| sizes[&v] * exponent as f64).sum::<f64>();
        let bits: HashMap<Grade, f64> = self.multipliers.iter().map(|(&grade, x)| (grade, bits_of(x))).collect();

        // A term may count twice.
        let rows: Vec<f64> = (0..self.row_places.len()).map(|k| sizes[&self.root] * k as f64 + 1.0).collect();
        let of_row = |k: usize| self.grades.iter().map(|grades| Some(-bits[grades.get(k)?] - margin)).collect();
        Shape {
            tolerances: (0..rows.len()).map(of_row).collect(),
            rows,
            columns: self.columns.iter().map(|column| size(&column.monomial)).collect(),
            terms: 2 * problem.rounded_degree(),
        }
    }

    /// The precision at which the entries of a shape are within their tolerances.
    pub(super) fn precision(&self, problem: &Problem, survey: &Survey, shape: &Shape) -> f64 {
        let lost = |variable: Variable| {
            let extent = problem.extent(survey, variable);
            survey.precision as f64 + extent.radius - extent.size
        };
        let of_values = self.variables().into_iter().map(lost).fold(0.0, f64::max);

        let degree = |column: &Column| column.count + column.monomial.powers().map(|(_, n)| n).sum::<usize>();
        let doublings = (self.columns.iter().map(degree).max().unwrap_or(1) as f64).log2();
        shape.accuracy() + of_values + BITS_FOR_A_DOUBLING * doublings + (shape.terms as f64).log2() + SPARE_BITS
    }
}
