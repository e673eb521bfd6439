//! The numerical work at one fixed precision: from the placements to enclosures of integer coordinates.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use rayon::prelude::*;

use super::problem::Problem;
use super::tree::{self, Coefficients, Leaf, Node};
use crate::algebra::{Companions, Gaussian, Number, WithDerivatives};
use crate::field::{Coordinates, Embedding};
use crate::flint::{Complex, Real};
use crate::neighbours::{Pairing, Placement, Quotient, Role};
use crate::periods::Frame;
use crate::run::{Attempt, OrImprecise, Precision, require};

/// Theta constants with fewer correct bits than this are not worth multiplying out. It is tuned.
const THETA_BITS: f64 = 24.0;
/// A leaf with fewer correct bits than this is swamped by its radius. It is tuned.
const LEAF_BITS: i64 = 8;

/// The point at one embedding, with what has been learnt of the conjugates of its neighbours.
pub(super) struct Embedded {
    pub(super) placement: Placement,
    pub(super) pairing: Option<Pairing>,
}

/// Enclosures of the integer coordinates of all coefficients.
pub(super) struct Enclosures {
    pub(super) coordinates: Coefficients<Vec<Real>>,
    /// Whether some leaf had no correct bit, so that the radii may overstate the precision needed.
    pub(super) is_swamped: bool,
}

/// One evaluation of a problem, at one precision.
struct Evaluation<'a> {
    problem: &'a Problem<'a>,
    precision: Precision,
    /// The multipliers of the coordinates.
    multipliers: Vec<Complex>,
    leaves_done: AtomicUsize,
    is_swamped: AtomicBool,
}

impl Evaluation<'_> {
    /// Its terms include the coset's factor, without which the leaves would not be closed under conjugation.
    fn leaf(&self, quotient: &Quotient) -> Attempt<Leaf> {
        let largest = quotient.thetas.iter().map(|x| x.value.log2_upper()).fold(f64::MIN, f64::max);
        require(quotient.thetas.iter().all(|x| x.value.radius().log2_upper() < largest - THETA_BITS))?;

        let Problem { space, route, .. } = *self.problem;
        let leaf = route.leaf(space, &quotient.point(space), &self.multipliers);
        self.is_swamped
            .fetch_or([&leaf.leading, &leaf.constant].iter().all(|x| x.value.accuracy() < LEAF_BITS), Relaxed);
        Ok(leaf)
    }

    /// The leaves with these indices, which ascend. Each table of theta constants is freed once it has served.
    fn leaves(&self, frame: &Frame<Number>, indices: &[usize]) -> Attempt<Vec<Leaf>> {
        let Problem { kernels, options, .. } = *self.problem;
        let size = self.problem.degree() / kernels.parts();

        let of_part = |in_part: &[usize]| {
            let quotients = kernels.quotients(in_part[0] / size, frame, options)?;
            let leaf = |&index: &usize| {
                options.report("forms", self.leaves_done.fetch_add(1, Relaxed) % indices.len(), indices.len())?;
                self.leaf(&quotients.get(index % size)?)
            };
            in_part.par_iter().map(leaf).collect()
        };
        let parts = indices.par_chunk_by(|i, j| i / size == j / size).map(of_part);
        Ok(parts.collect::<Attempt<Vec<Vec<_>>>>()?.into_iter().flatten().collect())
    }

    /// The product of all leaves. If the frame is real and its `pairing` unknown, that is learnt.
    fn product(&self, frame: &Frame<Number>, pairing: &mut Option<Pairing>, is_real: bool) -> Attempt<Gaussian<Node>> {
        let mut roles = pairing.clone().unwrap_or_else(|| Pairing::none(self.problem.degree())).roles;
        let indices: Vec<usize> = (0..roles.len()).filter(|&i| roles[i] != Role::Conjugate).collect();
        let leaves = self.leaves(frame, &indices)?;

        if is_real && pairing.is_none() {
            let values: Vec<_> = leaves.iter().map(|leaf| self.problem.route.distinguishing_values(leaf)).collect();
            roles.clone_from(&pairing.insert(Pairing::new(&values)).roles);
        }
        tree::multiply(indices.iter().map(|&i| roles[i]).zip(leaves).collect(), self.problem.options)
    }

    /// The coefficients at one embedding. With several frames the balls hold the results of all, so of the true one.
    fn at_embedding(&self, Embedded { placement, pairing }: &mut Embedded) -> Attempt<Coefficients<Complex>> {
        let frames = placement.frames(self.precision, self.problem.options)?;
        let is_real = placement.embedding.is_real && frames.len() == 1;

        let mut hull: Option<Coefficients<Complex>> = None;
        for frame in &frames {
            let product = self.product(&placement.moving(frame, &self.problem.steps)?, pairing, is_real)?;
            let mut found = tree::coefficients(product, self.problem.degree() + 1);

            let ours = found.components_mut().flat_map(Companions::components_mut).flatten();
            let earlier = hull.iter().flat_map(WithDerivatives::components).flat_map(Companions::components).flatten();
            ours.zip(earlier).for_each(|(z, other)| *z = z.union(other));
            hull = Some(found);
        }
        hull.or_imprecise()
    }

    /// The integer coordinates, from the values at all embeddings. Each polynomial is freed as it is converted.
    fn coordinates(
        &self,
        embeddings: &[Embedding],
        mut values: Vec<Coefficients<Complex>>,
    ) -> Attempt<Coefficients<Vec<Real>>> {
        let coordinates = Coordinates::new(embeddings, &self.problem.order.basis, self.precision)?;
        let multiplier = Real::from_rational(&self.problem.multiplier(), self.precision);

        let mut polynomial = |derivative: usize, companion: usize| -> Vec<Vec<Real>> {
            let take =
                |at: &mut Coefficients<Complex>| std::mem::take(at.component_mut(derivative).component_mut(companion));
            let taken: Vec<Vec<Complex>> = values.iter_mut().map(take).collect();
            let coefficient = |i: usize| coordinates.of(taken.iter().map(|f| f[i].times_real(&multiplier)));
            (0..=self.problem.degree()).into_par_iter().map(coefficient).collect()
        };
        let count = self.problem.route.polynomials(self.problem.space);
        let polynomials = |n: usize| Companions::from_components((0..count).map(|k| polynomial(n, k)).collect());
        Ok(WithDerivatives::from_components((0..=self.problem.steps.len()).map(polynomials).collect()))
    }
}

/// Evaluates a problem at one precision.
pub(super) fn enclose(problem: &Problem, points: &mut [Embedded], precision: Precision) -> Attempt<Enclosures> {
    let multipliers = problem.multipliers().iter().map(|m| Complex::from_rational(m, precision)).collect();
    let evaluation = Evaluation { problem, precision, multipliers, leaves_done: 0.into(), is_swamped: false.into() };

    let embeddings: Vec<Embedding> = points.iter().map(|point| point.placement.embedding.clone()).collect();
    let values = points.par_iter_mut().map(|point| evaluation.at_embedding(point)).collect::<Attempt<_>>()?;
    Ok(Enclosures {
        coordinates: evaluation.coordinates(&embeddings, values)?,
        is_swamped: evaluation.is_swamped.into_inner(),
    })
}
