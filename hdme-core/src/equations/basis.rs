//! All power sums over the neighbours from moments of low weight, where the yᵏ·gᵢ are a basis of the functions on them.
//!
//! The gᵢ are the lightest monomials in two coordinates. Where w lies in the field, each half of a split level has its own basis.
//! Elsewhere the function that is w on one half and −w on the other takes part: the sums of its multiples are the T.

use std::collections::HashMap;

use rayon::prelude::*;

use super::moments::{Moment, Moments};
use super::monomials::{Monomial, Variable};
use super::problem::Problem;
use super::request::Column;
use crate::algebra::Ring;
use crate::field::{Element, Polynomial, Recurrence};
use crate::run::{OrInternal, Result};

/// The moments of some monomials, each by the power of the root.
struct Known(HashMap<Monomial, Vec<Moment>>);

/// The sums that one recurrence is made from.
enum Measure {
    Whole,
    /// One half, where w has the inverse of this value.
    Half(Element),
    /// Both halves, with each gᵢ followed by its product with ±w. This is w².
    Twisted(Element),
}

/// The exponents of the lightest monomials in one or two variables of these weights, so many of them.
pub(super) fn lightest_exponents(weights: &[i64], count: usize) -> Vec<[usize; 2]> {
    let &[first, second, ..] = weights else { return (0..count).map(|i| [i, 0]).collect() };

    // The square of this side holds so many, so no lighter one lies beyond these bounds.
    let most = (count.isqrt() as i64 + 1) * (first + second);
    let row =
        |j: i64| (0..=(most - j * second) / first).map(move |i| (i * first + j * second, [i as usize, j as usize]));
    let mut all: Vec<_> = (0..=most / second).flat_map(row).collect();
    all.sort_unstable();
    all.into_iter().take(count).map(|(_, exponents)| exponents).collect()
}

impl Problem<'_> {
    /// The coordinates other than the root, by ascending weight.
    pub(super) fn other_coordinates(&self, root: Variable) -> Vec<Variable> {
        (0..self.point.len()).map(Variable::Coordinate).filter(|&variable| variable != root).collect()
    }

    /// The functions gᵢ.
    fn lightest_monomials(&self, root: Variable, count: usize) -> Vec<Monomial> {
        let variables = self.other_coordinates(root);
        let weights: Vec<i64> = variables.iter().map(|&variable| self.weight(variable)).collect();
        let monomial = |exponents: [usize; 2]| {
            variables
                .iter()
                .zip(exponents)
                .fold(Monomial::one(), |product, (variable, n)| product.times(&variable.to_the(n)))
        };
        lightest_exponents(&weights, count).into_iter().map(monomial).collect()
    }
}

impl Known {
    /// The moments of some columns. Each monomial is asked for once, and those of like weight and count stand together.
    fn new(moments: &Moments, root: Variable, columns: impl Iterator<Item = Column>) -> Result<Option<Self>> {
        let mut counts: HashMap<Monomial, usize> = HashMap::new();
        for Column { monomial, count } in columns {
            counts.entry(monomial).and_modify(|most| *most = count.max(*most)).or_insert(count);
        }

        let mut columns: Vec<Column> = counts.into_iter().map(|(monomial, count)| Column { monomial, count }).collect();
        columns.sort_by_cached_key(|column| {
            (column.count, moments.problem.grade(&column.monomial).weight, column.monomial.clone())
        });
        let monomials: Vec<Monomial> = columns.iter().map(|column| column.monomial.clone()).collect();
        Ok(moments.of(root, columns)?.map(|found| Self(monomials.into_iter().zip(found).collect())))
    }

    /// The moments of each product of one of these monomials with one of those.
    fn of_products(&self, these: &[Monomial], those: &[Monomial]) -> Vec<Vec<&[Moment]>> {
        these.iter().map(|f| those.iter().map(|g| &self.0[&f.times(g)][..]).collect()).collect()
    }
}

impl Measure {
    /// Those whose sum is what the problem asks for.
    fn all(moments: &Moments) -> Vec<Self> {
        let form = moments.problem.halves.as_ref().filter(|_| moments.problem.side.is_none());
        let Some(square) = form.and_then(|form| form.square_value(moments.field)) else { return vec![Self::Whole] };
        match square.sqrt().and_then(|w| w.inverse()) {
            Some(inverse) => vec![Self::Half(-&inverse), Self::Half(inverse)],
            None => vec![Self::Twisted(square)],
        }
    }

    /// How many functions each gᵢ gives.
    fn copies(&self) -> usize {
        if matches!(self, Self::Twisted(_)) { 2 } else { 1 }
    }

    /// The sum of a monomial, times this power of ±w.
    fn sum(&self, moment: &Moment, twists: usize) -> Element {
        match (self, &moment.twisted, twists) {
            (Self::Half(inverse), Some(twisted), _) => (twisted * inverse + &moment.sum).divide(2),
            (Self::Twisted(_), Some(twisted), 1) => twisted.clone(),
            (Self::Twisted(square), _, 2) => &moment.sum * square,
            _ => moment.sum.clone(),
        }
    }
}

/// The columns of all products of one of these monomials with one of those.
fn products(these: &[Monomial], those: &[Monomial], count: usize) -> impl Iterator<Item = Column> {
    these.iter().flat_map(move |f| those.iter().map(move |g| Column { monomial: f.times(g), count }))
}

/// The same series to a greater length. The first is that of the power sums of so many points.
fn lengthened(series: &[Polynomial], points: usize, length: usize) -> Option<Vec<Polynomial>> {
    let reversed = series[0].with_power_sums(points)?.reversed(points + 1);
    let inverse = reversed.inverse_series(length)?;
    Some(series.iter().map(|sums| sums.times_low(&reversed, points).times_low(&inverse, length)).collect())
}

/// For 1 and then for each of the `functions` u, the series of the sums Σ u·rootᵏ, for k up to the number of neighbours.
///
/// It takes `size` functions gᵢ. It is `None` if they give no basis, or if the lanes have too little precision.
pub(super) fn power_sums(
    moments: &Moments,
    root: Variable,
    functions: &[Variable],
    size: usize,
) -> Result<Option<Vec<Polynomial>>> {
    let (problem, options) = (moments.problem, moments.problem.options);
    let (basis, degree) = (problem.lightest_monomials(root, size), problem.rounded_degree().div_ceil(size));

    // The derivatives take a table of their own, at about half of the precision.
    let (derivatives, forms): (Vec<Variable>, Vec<Variable>) = functions.iter().partition(|u| u.is_derivative());
    let forms: Vec<Monomial> = [Monomial::one()].into_iter().chain(forms.iter().map(|u| u.to_the(1))).collect();
    let derivatives: Vec<Monomial> = derivatives.iter().map(|u| u.to_the(1)).collect();

    let columns = products(&basis, &basis, 2 * degree).chain(products(&forms, &basis, degree));
    let Some(mut known) = Known::new(moments, root, columns)? else { return Ok(None) };

    let (measures, of_basis) = (Measure::all(moments), known.of_products(&basis, &basis));
    let points = problem.degree() / measures.len();
    let recurrence = |measure: &Measure| {
        let copies = measure.copies();
        let moment =
            |k: usize, i: usize, j: usize| measure.sum(&of_basis[i / copies][j / copies][k], i % copies + j % copies);
        Recurrence::new(moments.field, points, size * copies, moment, options)
    };
    let Some(recurrences) = measures.par_iter().map(recurrence).collect::<Result<Option<Vec<_>>>>()? else {
        return Ok(None);
    };

    if !derivatives.is_empty() {
        let Some(more) = Known::new(moments, root, products(&derivatives, &basis, degree))? else { return Ok(None) };
        known.0.extend(more.0);
    }
    let of_functions = known.of_products(&[forms, derivatives].concat(), &basis);

    let continued = |(measure, recurrence): (&Measure, Recurrence)| {
        let copies = measure.copies();
        let moment = |u: usize, k: usize, i: usize| measure.sum(&of_functions[u][i / copies][k], i % copies);
        let series = recurrence.continued(of_functions.len(), moment, points + 1, options)?;
        if points == problem.degree() {
            Ok(series)
        } else {
            lengthened(&series, points, problem.degree() + 1).or_internal("p exceeds the degree")
        }
    };
    let all: Vec<Vec<Polynomial>> = measures.par_iter().zip(recurrences).map(continued).collect::<Result<_>>()?;
    Ok(all.into_iter().reduce(|first, second| first.into_iter().zip(second).map(|(x, y)| x + y).collect()))
}
