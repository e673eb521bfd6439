//! The moments over one part of the neighbours at one embedding, as balls.
//!
//! Eight neighbours are made, added and dropped at a time, so the memory does not grow with their number. Each thread has its own
//! sums, and the totals do not depend on which took what.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rayon::prelude::*;

use super::problem::Problem;
use super::request::Request;
use super::stream::Stream;
use super::survey::{Part, Term};
use super::variables::Values;
use crate::algebra::Number;
use crate::flint::{Complex, Real};
use crate::lanes::{ComplexLanes, LANES, Lanes, Layout, Shape, Sums, Totals};
use crate::periods::Frame;
use crate::run::{Attempt, OrImprecise, Precision};

/// A thread takes at least so many vectors of neighbours. It is tuned.
const VECTORS_FOR_A_THREAD: usize = 4;

/// The sums over one part.
pub(super) struct PartSums<'a> {
    totals: Totals<'a>,
    /// The first of the rows that hold imaginary parts, if the sums are not real.
    imaginary_rows: Option<usize>,
}

/// The real matrix product that stands for a complex one. If the sums are not real, the rows come twice.
pub(super) fn real_shape(mut shape: Shape, is_real: bool) -> Shape {
    if !is_real {
        shape.rows.extend_from_within(..);
        shape.tolerances.extend_from_within(..);
    }
    shape
}

/// The threads that a part takes.
pub(super) fn threads_for(part: &Part) -> usize {
    part.terms.len().div_ceil(LANES * VECTORS_FOR_A_THREAD).min(rayon::current_num_threads())
}

/// Adds up to eight terms. With x for a row and y for a column, Re xy = Re x·Re y − Im x·Im y and Im xy = Im x·Re y + Re x·Im y.
fn add(sums: &mut Sums, request: &Request, values: &Values, terms: &[Term], is_real: bool) -> Attempt<()> {
    let one = values.one();
    let monomials = request.chain.evaluate(&one, |variable| values.of(variable));
    let multiplicities: [i64; LANES] = std::array::from_fn(|lane| terms.get(lane).map_or(0, |term| term.multiplicity));

    let rows = |part: fn(&ComplexLanes) -> &Lanes, sign: i64| -> Vec<Lanes> {
        request
            .row_places
            .iter()
            .map(|&place| part(&monomials[place]).times_each(multiplicities.map(|n| sign * n)))
            .collect()
    };
    let (real, minus_imaginary) = (rows(|x| &x.re, 1), rows(|x| &x.im, -1));
    let columns = || request.column_places.iter().map(|&place| &monomials[place]);

    if is_real {
        sums.add(&real, columns().map(|y| &y.re))?;
        return sums.add(&minus_imaginary, columns().map(|y| &y.im));
    }
    let imaginary = rows(|x| &x.im, 1);
    sums.add(real.iter().chain(&imaginary), columns().map(|y| &y.re))?;
    sums.add(minus_imaginary.iter().chain(&real), columns().map(|y| &y.im))
}

impl<'a> PartSums<'a> {
    pub(super) fn new(
        problem: &Problem,
        request: &Request,
        frame: &Frame<Number>,
        part: &Part,
        layout: &'a Layout,
        precision: Precision,
    ) -> Attempt<Self> {
        let indices: Vec<usize> = part.terms.iter().map(|term| term.index).collect();
        let stream = Stream::new(problem, frame, &indices, precision)?;
        let multipliers = problem.multipliers_in_lanes(precision)?;

        let next = AtomicUsize::new(0);
        let add_all = |mut sums: Sums<'a>| {
            // Each turn takes further terms, so the loop ends.
            loop {
                let start = next.fetch_add(LANES, Relaxed);
                if start >= indices.len() {
                    return Ok(sums.finish());
                }
                problem.options.report("moments", start, indices.len())?;

                let range = start..indices.len().min(start + LANES);
                let values = Values::new(problem, stream.in_lanes(&indices[range.clone()])?, &multipliers);
                add(&mut sums, request, &values, &part.terms[range], part.is_real)?;
            }
        };

        // Once one thread has failed, the others find nothing left.
        let of_thread = |_| add_all(Sums::new(layout)).inspect_err(|_| next.store(indices.len(), Relaxed));
        let totals: Vec<Totals> = (0..threads_for(part)).into_par_iter().map(of_thread).collect::<Attempt<_>>()?;
        Ok(Self {
            totals: totals.into_iter().reduce(Totals::merged).or_imprecise()?,
            imaginary_rows: (!part.is_real).then_some(request.row_places.len()),
        })
    }

    /// An enclosure of one sum.
    pub(super) fn entry(&self, row: usize, column: usize, precision: Precision) -> Complex {
        let of_row = |row: usize| self.totals.entry(row, column, precision);
        Complex::new(&of_row(row), &self.imaginary_rows.map_or(Real::zero(precision), |first| of_row(first + row)))
    }
}
