//! The numerical work at one fixed precision: from the placements to enclosures of integer coordinates.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use rayon::prelude::*;

use super::fixed_tree;
use super::halves::{Antisymmetric, Halves};
use super::problem::Problem;
use super::route::Route;
use super::stream::Stream;
use super::tree::{self, Coefficients, Leaf, Node};
use crate::algebra::{Companions, Gaussian, Invertible, Number, WithDerivatives};
use crate::field::{Coordinates, Embedding};
use crate::flint::{Complex, Integer, Real, RealPolynomial};
use crate::lanes::has_vector_lanes;
use crate::neighbours::{Pairing, Placement, Role};
use crate::periods::Frame;
use crate::run::{Algorithm, Attempt, OrImprecise, Precision, require};

/// Up to this precision, leaves are made faster in lanes. It is tuned.
const MAX_LANE_PRECISION: Precision = 64_000;

/// The point at one embedding, with what has been learnt of the conjugates of its neighbours.
pub(super) struct Embedded {
    pub(super) placement: Placement,
    /// One for the whole product, or one for each half.
    pub(super) pairings: [Option<Pairing>; 2],
}

/// Enclosures of the integer coordinates of all coefficients.
pub(super) struct Enclosures {
    /// Of the whole product, or of S and T. Each coefficient is divided by its known divisor.
    pub(super) coordinates: Vec<Coefficients<Vec<Real>>>,
    /// Whether some leaf had no correct bit, so that the radii may overstate the precision needed.
    pub(super) is_swamped: bool,
}

/// One evaluation of a problem, at one precision.
struct Evaluation<'a> {
    problem: &'a Problem<'a>,
    precision: Precision,
    /// Whether the tree works in fixed point, which suits coefficients that all become integers as they are.
    is_fixed: bool,
    is_swamped: AtomicBool,
}

impl<'a> Evaluation<'a> {
    fn new(problem: &'a Problem<'a>, precision: Precision) -> Self {
        Self { problem, precision, is_fixed: false, is_swamped: false.into() }
    }

    fn multiply<T: Send>(
        &self,
        leaves: Vec<(Role, T)>,
        leaf: impl Fn(T) -> Attempt<Leaf> + Sync,
    ) -> Attempt<Gaussian<Node>> {
        let multiply = if self.is_fixed { fixed_tree::multiply } else { tree::multiply };
        multiply(leaves, leaf, self.precision, self.problem.options)
    }

    /// The product of the leaves of the whole, or of the half with this index. If it is real and its `pairing` unknown, that
    /// is learnt.
    fn product(
        &self,
        frame: &Frame<Number>,
        half: usize,
        pairing: &mut Option<Pairing>,
        is_real: bool,
    ) -> Attempt<Gaussian<Node>> {
        let (problem, precision, count) = (self.problem, self.precision, self.problem.rounded_degree());
        let range = half * count..(half + 1) * count;
        let roles = pairing.clone().unwrap_or_else(|| Pairing::none(count)).roles;
        let needed: Vec<(Role, usize)> =
            roles.into_iter().zip(range).filter(|(role, _)| *role != Role::Conjugate).collect();
        let indices: Vec<usize> = needed.iter().map(|&(_, index)| index).collect();
        let stream = Stream::new(problem, frame, &indices, precision)?;

        let in_lanes = self.is_fixed && precision <= MAX_LANE_PRECISION;
        let product = if is_real && pairing.is_none() {
            // To find the conjugates takes all leaves at once. That happens only at the first, low precision.
            let leaves = stream.collect(&indices, in_lanes)?;
            let values: Vec<_> = leaves.iter().map(|leaf| problem.route.distinguishing_values(leaf)).collect();
            let roles = pairing.insert(Pairing::new(&values)).roles.iter().copied();
            self.multiply(roles.zip(leaves).collect(), Ok)
        } else if in_lanes {
            self.multiply(needed.iter().map(|&(role, _)| role).zip(stream.collect(&indices, true)?).collect(), Ok)
        } else {
            self.multiply(needed, |index| stream.leaf(index))
        };
        self.is_swamped.fetch_or(stream.is_swamped(), Relaxed);
        product
    }

    /// S and T.
    fn by_halves(
        &self,
        placement: &Placement,
        frame: &Frame,
        form: &Antisymmetric,
        [first, second]: &mut [Option<Pairing>; 2],
    ) -> Attempt<[Gaussian<Node>; 2]> {
        let (embedding, steps) = (&placement.embedding, &self.problem.steps);
        let (w, frame) = (
            form.at(embedding, &placement.orientation(frame)?, steps, self.precision)?,
            placement.moving(frame, steps)?,
        );

        let (first, second) = match Halves::at(embedding, &w)? {
            Halves::Conjugate => {
                let half = self.product(&frame, 0, first, false)?;
                let conjugate = Gaussian { re: half.re.clone(), im: -&half.im };
                (half, conjugate)
            }
            Halves::Apart { are_real } => {
                let half = |index: usize, pairing| self.product(&frame, index, pairing, are_real);
                let (first, second) = rayon::join(|| half(0, first), || half(1, second));
                (first?, second?)
            }
        };

        let part = |of: fn(&Complex) -> Real| w.map(|x| RealPolynomial::new([of(x)]).into());
        Ok([&first + &second, (first - second) * Gaussian { re: part(Complex::re), im: part(Complex::im) }])
    }

    /// The coefficients at one embedding. With several frames the balls hold the results of all, so of the true one.
    fn at_embedding(&self, Embedded { placement, pairings }: &mut Embedded) -> Attempt<Vec<Coefficients<Complex>>> {
        let frames = placement.frames(self.precision, self.problem.options)?;
        let (is_real, length) = (placement.embedding.is_real && frames.len() == 1, self.problem.rounded_degree() + 1);
        if let Some(form) = &self.problem.halves {
            // A point with no extra automorphisms has one frame, once the precision excludes the others.
            require(frames.len() == 1)?;
            let products = self.by_halves(placement, &frames[0], form, pairings)?;
            return Ok(products.into_iter().map(|product| tree::coefficients(product, length)).collect());
        }

        let mut hull: Option<Coefficients<Complex>> = None;
        for frame in &frames {
            let product = self.product(&placement.moving(frame, &self.problem.steps)?, 0, &mut pairings[0], is_real)?;
            let mut found = tree::coefficients(product, length);

            let ours = found.components_mut().flat_map(Companions::components_mut).flatten();
            let earlier = hull.iter().flat_map(WithDerivatives::components).flat_map(Companions::components).flatten();
            ours.zip(earlier).for_each(|(z, other)| *z = z.union(other));
            hull = Some(found);
        }
        Ok(vec![hull.or_imprecise()?])
    }

    /// The integer coordinates, from the values at all embeddings. Each polynomial is freed as it is converted.
    fn coordinates(
        &self,
        embeddings: &[Embedding],
        mut values: Vec<Coefficients<Complex>>,
        divisors: &Companions<Vec<Integer>>,
    ) -> Attempt<Coefficients<Vec<Real>>> {
        let coordinates = Coordinates::new(embeddings, &self.problem.order.basis, self.precision)?;
        let multiplier = Real::from_rational(&self.problem.multiplier(), self.precision);

        let scale = |divisor: &Integer| multiplier.over(&Real::from_integer(divisor, self.precision)).or_imprecise();
        let scales = divisors.try_map(|all| all.par_iter().map(scale).collect::<Attempt<Vec<_>>>())?;
        let scales: Vec<_> = scales.into_components().collect();

        let mut polynomial = |derivative: usize, companion: usize| -> Vec<Vec<Real>> {
            let take =
                |at: &mut Coefficients<Complex>| std::mem::take(at.component_mut(derivative).component_mut(companion));
            let taken: Vec<Vec<Complex>> = values.iter_mut().map(take).collect();
            let coefficient = |i: usize| coordinates.of(taken.iter().map(|f| f[i].times_real(&scales[companion][i])));
            (0..=self.problem.rounded_degree()).into_par_iter().map(coefficient).collect()
        };
        let count = self.problem.route.polynomials(self.problem.space);
        let polynomials = |n: usize| Companions::from_components((0..count).map(|k| polynomial(n, k)).collect());
        Ok(WithDerivatives::from_components((0..=self.problem.steps.len()).map(polynomials).collect()))
    }
}

/// The values in each leaf of a resolvent, for each frame that may be the point's.
pub(super) fn leaf_values(
    problem: &Problem,
    point: &mut Embedded,
    precision: Precision,
) -> Attempt<Vec<Vec<Vec<Complex>>>> {
    let indices: Vec<usize> = (0..problem.count()).collect();
    let values = |leaf: Leaf| [-leaf.constant].into_iter().chain(leaf.companions).map(|x| x.value).collect();
    let of_frame = |frame: &Frame| {
        let frame = frame.constant();
        let leaves = Stream::new(problem, &frame, &indices, precision)?.collect(&indices, false)?;
        Ok(leaves.into_iter().map(values).collect())
    };
    point.placement.frames(precision, problem.options)?.iter().map(of_frame).collect()
}

/// The coefficients at one embedding, of a problem that has no halves.
pub(super) fn at_one_embedding(
    problem: &Problem,
    point: &mut Embedded,
    precision: Precision,
) -> Attempt<Coefficients<Complex>> {
    Evaluation::new(problem, precision).at_embedding(point)?.pop().or_imprecise()
}

/// Evaluates a problem at one precision.
pub(super) fn enclose(
    problem: &Problem,
    points: &mut [Embedded],
    divisors: &[Companions<Vec<Integer>>],
    precision: Precision,
) -> Attempt<Enclosures> {
    let is_fixed =
        problem.route == Route::Fractions && problem.options.algorithm == Algorithm::Fast && has_vector_lanes();
    let evaluation = Evaluation { is_fixed, ..Evaluation::new(problem, precision) };
    let embeddings: Vec<Embedding> = points.iter().map(|point| point.placement.embedding.clone()).collect();
    let mut values: Vec<_> =
        points.par_iter_mut().map(|point| evaluation.at_embedding(point)).collect::<Attempt<_>>()?;
    let next =
        |divisors| evaluation.coordinates(&embeddings, values.iter_mut().map(|all| all.remove(0)).collect(), divisors);
    let coordinates = divisors.iter().map(next).collect::<Attempt<_>>()?;
    Ok(Enclosures { coordinates, is_swamped: evaluation.is_swamped.into_inner() })
}
