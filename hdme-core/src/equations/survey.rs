//! A first look at the neighbours at one embedding, at low precision: which are conjugate, and how large their values are.
//!
//! The conjugates are proven. The sizes only choose a precision.

use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use rayon::prelude::*;

use super::halves::Halves;
use super::problem::Problem;
use super::stream::Stream;
use crate::algebra::{Number, WithDerivatives};
use crate::field::Embedding;
use crate::flint::{Complex, Rational, Real};
use crate::lanes::LANES;
use crate::neighbours::{Pairing, Placement, Role};
use crate::periods::Frame;
use crate::run::{Attempt, Precision, Result, require};

/// The largest value of a form must be known to so many bits. It is tuned.
const SIZE_BITS: f64 = 24.0;

/// One term of a sum over neighbours.
#[derive(Clone, Copy)]
pub(super) struct Term {
    pub(super) index: usize,
    /// It is 2 for a neighbour that stands for its conjugate too.
    pub(super) multiplicity: i64,
}

/// All neighbours, or one half of them.
pub(super) struct Part {
    pub(super) terms: Vec<Term>,
    /// Whether they are closed under conjugation, so that only the real part of each term counts.
    pub(super) is_real: bool,
}

/// The binary logarithms of the largest size and the largest radius of some value, over all neighbours.
#[derive(Clone, Copy)]
pub(super) struct Extent {
    pub(super) size: f64,
    pub(super) radius: f64,
}

/// What the first look shows.
pub(super) struct Survey {
    pub(super) placement: Placement,
    pub(super) precision: Precision,
    /// The whole, or both halves, or the first half if the second is its conjugate.
    pub(super) parts: Vec<Part>,
    /// If there are halves, a positive multiple of the antisymmetric form.
    pub(super) orientation: Option<Complex>,
    /// One for each value of the stream, and for each of its derivatives.
    pub(super) extents: Vec<WithDerivatives<Extent>>,
}

/// The frame, along which each coordinate after the key moves at the speed 1, if the problem has derivatives.
pub(super) fn moving(problem: &Problem, placement: &Placement, frame: &Frame) -> Attempt<Frame<Number>> {
    placement.moving(frame, &vec![Rational::from(1); problem.steps.len()])
}

/// The values at each neighbour of a range.
fn values(
    problem: &Problem,
    frame: &Frame<Number>,
    range: Range<usize>,
    precision: Precision,
) -> Attempt<Vec<Vec<Number>>> {
    let indices: Vec<usize> = range.collect();
    let (stream, done) = (Stream::new(problem, frame, &indices, precision)?, AtomicUsize::new(0));
    let of_vector = |vector: &[usize]| {
        problem.options.report("forms", done.fetch_add(vector.len(), Relaxed), indices.len())?;
        let lanes = stream.in_lanes(vector)?;
        Ok((0..vector.len()).map(|lane| lanes.iter().map(|x| x.number(lane, precision)).collect()).collect())
    };
    Ok(indices.par_chunks(LANES).map(of_vector).collect::<Attempt<Vec<Vec<_>>>>()?.into_iter().flatten().collect())
}

impl Part {
    fn new(first: usize, values: &[Vec<Number>], is_real: bool) -> Self {
        let plain = |values: &Vec<Number>| values.iter().map(|x| x.value.clone()).collect();
        let pairing = if is_real {
            Pairing::new(&values.iter().map(plain).collect::<Vec<_>>())
        } else {
            Pairing::none(values.len())
        };

        let term = |(role, index): (Role, usize)| Term { index, multiplicity: role.multiplicity() as i64 };
        Self {
            terms: pairing.roles.into_iter().zip(first..).map(term).filter(|term| term.multiplicity > 0).collect(),
            is_real,
        }
    }
}

impl Extent {
    fn of<'a>(balls: impl Iterator<Item = &'a Complex>) -> Self {
        let (mut size, mut radius) = (Real::zero(Real::BOUND_PRECISION), f64::MIN);
        for ball in balls {
            (size, radius) = (size.max(&ball.magnitude()), radius.max(ball.radius().log2_upper()));
        }
        Self { size: size.log2_estimate(), radius }
    }
}

/// The extents of the values at all neighbours, once those are accurate enough, or so small that they add nothing to any integer.
fn extents(problem: &Problem, all: &[Vec<Number>]) -> Attempt<Vec<WithDerivatives<Extent>>> {
    let of_value = |(i, multiplier): (usize, Rational)| {
        let negligible = -Real::from_rational(&multiplier, Real::BOUND_PRECISION).log2_estimate();
        let of_component = |n: usize| {
            let Extent { size, radius } = Extent::of(all.iter().filter_map(|values| values[i].components().nth(n)));
            let size = size.max(negligible);
            require(size.is_finite() && radius < size - SIZE_BITS).map(|()| Extent { size, radius })
        };
        (0..=problem.steps.len()).map(of_component).collect::<Attempt<_>>().map(WithDerivatives::from_components)
    };
    problem.multipliers().into_par_iter().enumerate().map(of_value).collect()
}

impl Survey {
    /// The survey of a problem with a resolvent for its route, at a point that has one frame.
    pub(super) fn new(problem: &Problem, embedding: &Embedding) -> Result<Self> {
        let Problem { space, kernels, options, .. } = *problem;
        let mut placement = Placement::new(space, &problem.point, kernels, embedding, options)?;

        let (precision, parts, orientation, extents) = options.refine(placement.periods.precisions(), |precision| {
            let frames = placement.frames(precision, options)?;
            require(frames.len() == 1)?;
            let orientation = problem.halves.as_ref().map(|_| placement.orientation(&frames[0])).transpose()?;

            let (count, is_real) = match problem.halves.as_ref().zip(orientation.as_ref()) {
                None => (1, embedding.is_real),
                Some((form, orientation)) => {
                    match Halves::at(embedding, &form.at(embedding, orientation, &[], precision)?)? {
                        Halves::Conjugate => (1, false),
                        Halves::Apart { are_real } => (2, are_real),
                    }
                }
            };

            let (frame, size) = (moving(problem, &placement, &frames[0])?, problem.rounded_degree());
            let all = values(problem, &frame, 0..count * size, precision)?;
            let extents = extents(problem, &all)?;
            let parts =
                all.par_chunks(size).enumerate().map(|(i, values)| Part::new(i * size, values, is_real)).collect();
            Ok((precision, parts, orientation, extents))
        })?;
        Ok(Self { placement, precision, parts, orientation, extents })
    }
}
