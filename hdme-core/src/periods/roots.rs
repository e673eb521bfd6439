//! The complex roots of an exact polynomial at an embedding, in an order that does not depend on the precision.

use rayon::prelude::*;

use crate::algebra::{Invertible, Ring, horner};
use crate::field::{Element, Embedding, Polynomial};
use crate::flint::{Approximations, Complex, polynomial_roots};
use crate::run::{Attempt, Options, OrImprecise, Precision, Precisions, require};

// These constants only steer the search. The proofs are FLINT's isolation, and the disc in `Factor::refined`.

/// The precision at which isolation is first tried.
pub(super) const FIRST_PRECISION: Precision = 128;
/// Durand–Kerner steps between two checks for cancellation.
const STEPS: i64 = 32;
/// The last rounds are left to converge undisturbed.
const UNDISTURBED_ROUNDS: u32 = 3;
/// A zero coefficient counts as 2 to this power.
const LOG_OF_ZERO: f64 = -1e9;
/// The precision of starting points.
const ROUGH: Precision = 64;

struct Factor {
    polynomial: Polynomial,
    multiplicity: usize,
    /// Approximations to the roots; after `isolate`, disjoint balls that hold one each.
    anchors: Vec<Complex>,
}

/// The roots of a polynomial, with multiplicity. A repeated root is exact information, so it is split off first.
pub(crate) struct Roots {
    factors: Vec<Factor>,
    embedding: Embedding,
}

/// Starting points on circles whose radii follow the Newton polygon.
fn starting_points(coefficients: &[Complex]) -> Vec<Complex> {
    let sizes: Vec<f64> = coefficients.iter().map(|c| c.log2_upper().max(LOG_OF_ZERO)).collect();
    let degree = sizes.len() - 1;
    // The powers of this lie on no line that a real or symmetric polynomial keeps.
    let seed = Complex::root_of_unity(29, ROUGH).power(5);

    let point = |k: usize| {
        let slope =
            |i: usize| (k + 1..=degree).map(|j| (sizes[i] - sizes[j]) / (j - i) as f64).fold(f64::MAX, f64::min);
        seed.power(k as u64 + 1).shift((0..=k).map(slope).fold(f64::MIN, f64::max) as i64)
    };
    (0..degree).map(point).collect()
}

/// Moves each group of approximations whose balls meet to the scale of the cluster of roots that they surround.
///
/// Durand–Kerner steps close in on a cluster by a few bits each. But the centre of m close roots is a simple root of the
/// (m − 1)-th derivative, so Newton's method finds it quickly, and the expansion there tells their distances.
fn zoom(coefficients: &[Complex], points: &mut [Complex]) {
    let expansion = |centre: &Complex| {
        let mut shifted = coefficients.to_vec();
        for i in (0..points.len()).flat_map(|done| (done..points.len()).rev()) {
            shifted[i] = &shifted[i] + &shifted[i + 1] * centre;
        }
        shifted
    };

    let mut moved = Vec::new();
    let mut rest: Vec<usize> = (0..points.len()).collect();
    while let Some(&first) = rest.first() {
        let group: Vec<usize>;
        (group, rest) = rest.into_iter().partition(|&i| i == first || points[i].overlaps(&points[first]));
        let (count, mut centre) = (group.len(), points[first].midpoint());
        if count == 1 {
            continue;
        }

        for _ in 0..centre.precision().ilog2() {
            let near = expansion(&centre);
            let Some(step) = near[count - 1].midpoint().over(&near[count].midpoint()) else { break };
            centre = (&centre - step.divide(count as i64)).midpoint();
        }
        let offsets = starting_points(&expansion(&centre)[..=count]);
        moved.extend(group.into_iter().zip(offsets).map(|(i, offset)| (i, &centre + offset.midpoint())));
    }
    moved.into_iter().filter(|(_, z)| z.is_finite()).for_each(|(i, z)| points[i] = z);
}

impl Factor {
    /// The last approximations, nudged, which frees those that have merged or that symmetry holds on a line.
    fn restart(&self, precision: Precision) -> Option<Vec<Complex>> {
        let nudge = |k: u64| Complex::root_of_unity(7, ROUGH).power(k).shift(-precision / 4);
        let nudged = self.anchors.iter().zip(1..).map(|(z, k)| z.midpoint().at(precision) + z.midpoint() * nudge(k));
        Some(nudged.collect::<Vec<_>>()).filter(|points| !points.is_empty() && points.iter().all(Complex::is_finite))
    }

    /// Separates the roots, going on from the last try.
    fn isolate(&mut self, coefficients: &[Complex], precision: Precision, options: &Options) -> Attempt<()> {
        let roots = self.restart(precision).unwrap_or_else(|| starting_points(coefficients));
        let mut found = Approximations { roots, are_isolated: false };

        for round in 0..precision.ilog2() {
            options.report("period matrix", 0, 0)?;
            let were_isolated = found.are_isolated;
            if !were_isolated && (1..precision.ilog2() - UNDISTURBED_ROUNDS).contains(&round) {
                zoom(coefficients, &mut found.roots);
            }

            found = polynomial_roots(coefficients, &found.roots, STEPS);
            if found.are_isolated && (were_isolated || found.roots.iter().all(|z| z.accuracy() > precision * 3 / 4)) {
                break;
            }
        }
        self.anchors = found.roots;
        require(found.are_isolated)
    }

    /// One isolated root at a higher precision, by Newton's method on f and its derivative.
    ///
    /// A polynomial of degree n has a root within n·|f(z)/f′(z)| of any z. If that disc meets one anchor only, it is
    /// that anchor's root.
    fn refined(&self, index: usize, f: &[Complex], derivative: &[Complex], precision: Precision) -> Attempt<Complex> {
        // The step is small, so all but the value of f takes a lower precision.
        let step = |z: &Complex, lower: Precision| {
            let at = |f: &[Complex], z: &Complex| horner(&f.iter().map(|c| c.at(z.precision())).collect::<Vec<_>>(), z);
            let lower = lower.min(z.precision());
            at(f, z).at(lower).over(&at(derivative, &z.at(lower))).or_imprecise()
        };

        let (mut z, base) = (self.anchors[index].midpoint(), self.anchors[index].precision());
        let halved = |&p: &Precision| (2 * p > 3 * base).then_some(p / 2 + base / 2);
        for p in std::iter::successors(Some(precision), halved).collect::<Vec<_>>().into_iter().rev() {
            z = z.at(p).midpoint();
            z = (&z - step(&z, p / 2 + 2 * base)?).midpoint();
        }

        let root = z.widen(&(step(&z, precision / 8 + 2 * base)?.magnitude() * self.anchors.len() as i64));
        require(self.anchors.iter().enumerate().all(|(j, other)| j == index || !other.overlaps(&root)))?;
        Ok(root)
    }
}

impl Roots {
    pub(crate) fn new(polynomial: &Polynomial, embedding: &Embedding) -> Self {
        let factor = |(polynomial, multiplicity)| Factor { polynomial, multiplicity, anchors: Vec::new() };
        Self {
            factors: polynomial.squarefree_factors().into_iter().map(factor).collect(),
            embedding: embedding.clone(),
        }
    }

    fn listed(&self, of_factor: impl Fn(&Factor) -> Attempt<Vec<Complex>>) -> Attempt<Vec<Complex>> {
        let mut all = Vec::new();
        for factor in &self.factors {
            all.extend(of_factor(factor)?.into_iter().flat_map(|root| vec![root; factor.multiplicity]));
        }
        Ok(all)
    }

    /// Separates the roots, going on from the last try.
    pub(crate) fn isolate(&mut self, precision: Precision, options: &Options) -> Attempt<Vec<Complex>> {
        let embed = self.embedding.at(precision)?;
        for factor in &mut self.factors {
            let coefficients: Vec<_> = factor.polynomial.coefficients().iter().map(&embed).collect();
            factor.isolate(&coefficients, precision, options)?;
        }
        self.listed(|factor| Ok(factor.anchors.clone()))
    }

    /// The roots at a precision, isolated at a lower one if that is enough.
    pub(crate) fn at(mut self, precision: Precision, options: &Options) -> Attempt<Vec<Complex>> {
        let coefficients = self.factors.iter().flat_map(|factor| factor.polynomial.coefficients());
        let bits = coefficients.map(|c| (c.bits() + c.field().bits()) * c.field().degree() as u64).sum();

        options.refine(Precisions::new(FIRST_PRECISION, bits), |low| self.isolate(low, options))?;
        self.refined(precision)
    }

    /// The isolated roots at a higher precision.
    pub(crate) fn refined(&self, precision: Precision) -> Attempt<Vec<Complex>> {
        let embed = self.embedding.at(precision)?;
        let embedded = |f: &Polynomial| f.coefficients().iter().map(|c: &Element| embed(c)).collect::<Vec<_>>();
        self.listed(|factor| {
            let (f, derivative) = (embedded(&factor.polynomial), embedded(&factor.polynomial.derivative()));
            (0..factor.anchors.len()).into_par_iter().map(|i| factor.refined(i, &f, &derivative, precision)).collect()
        })
    }
}
