//! What is to be multiplied out at one point in characteristic 0, and what makes it integral.

use rayon::prelude::*;

use super::halves::Antisymmetric;
use super::lift::leaf_bits;
use super::route::Route;
use super::scaling;
use crate::algebra::{Companions, WithDerivatives};
use crate::field::{Element, Order, Polynomial};
use crate::flint::{Integer, Rational};
use crate::invariants::{Slopes, Space};
use crate::neighbours::Kernels;
use crate::run::{Algorithm, Options, Result};
use crate::siegel::Family;

/// Peak memory over the size of the results at the working precision, as measured on two threads.
const MEMORY_FACTOR: f64 = 12.0;
/// The bytes of a ball besides its digits.
const BYTES_OF_A_BALL: f64 = 64.0;

/// A polynomial with its companions, and the derivatives of all of them.
pub type Polynomials = WithDerivatives<Companions<Polynomial>>;

/// The polynomials of one route at one point in characteristic 0.
pub struct Problem<'a> {
    pub(crate) space: Space,
    pub(super) point: Vec<Element>,
    pub(super) kernels: &'a dyn Kernels,
    pub(super) route: Route,
    pub(super) options: &'a Options,
    pub(super) order: Order,
    slopes: Slopes,
    /// The step of each derivative, if those are wanted.
    pub(super) steps: Vec<Rational>,
    /// The form that ties the two halves together, if they are computed apart.
    pub(super) halves: Option<Antisymmetric>,
    /// About how many bits the coefficients have.
    pub(super) expected_bits: f64,
}

impl<'a> Problem<'a> {
    /// Sets the problem up, or refuses it if it will not fit in memory.
    pub fn new(
        space: Space,
        point: Vec<Element>,
        kernels: &'a dyn Kernels,
        route: Route,
        options: &'a Options,
    ) -> Result<Self> {
        let order = Order::of(point[0].field())?;
        let slopes = scaling::slopes(space, &point, &order);
        let steps = if options.derivatives { scaling::steps(space, &point, &order, &slopes) } else { Vec::new() };

        // An isogeny adds about half of log ℓ to the height.
        let growth = route.leaf_weight(space) as f64 * (kernels.level().get() as f64).log2() / 2.0;
        let is_split = kernels.parts() == 2 && options.algorithm == Algorithm::Fast;
        let halves = is_split.then(|| Antisymmetric::new(space, &point, &slopes, options.derivatives)).flatten();
        let leaves = kernels.count() / if halves.is_some() { 2.0 } else { 1.0 };
        let expected_bits = leaves * (leaf_bits(space, &point, route)?.max(0.0) + growth);

        let problem = Self { space, point, kernels, route, options, order, slopes, steps, halves, expected_bits };
        problem.reserve(expected_bits).map(|()| problem)
    }

    /// The degree of the first polynomial.
    pub fn degree(&self) -> usize {
        self.kernels.count() as usize
    }

    /// The degree of the polynomials that are rounded: the whole one, or S and T.
    pub(super) fn rounded_degree(&self) -> usize {
        self.degree() / if self.halves.is_some() { 2 } else { 1 }
    }

    /// The multiplier of each function of a resolvent, which makes its values at the neighbours algebraic integers.
    pub(crate) fn multipliers(&self) -> Vec<Rational> {
        self.route.weights(self.space).iter().map(|&weight| self.slopes.multiplier(weight)).collect()
    }

    /// What the product of the leaves is multiplied by, to have integer coordinates.
    pub(super) fn multiplier(&self) -> Rational {
        // What is only believed to be an algebraic integer need not lie in the order.
        let into_order = if self.kernels.is_integrality_proven() { 1.into() } else { self.order.discriminant() };
        if self.route != Route::Fractions {
            return into_order;
        }

        // The factors are constants here, so they are divided out. That matters when they hold the characteristic.
        let weight = self.route.leaf_weight(self.space);
        let factor = |family: &Family| Rational::power_of(&family.first.factor.into(), -weight * family.count() as i64);
        let of_forms = self.slopes.multiplier(weight * self.rounded_degree() as i64);
        let families = self.kernels.families();
        // Both halves have the same factors.
        let rounded = &families[..families.len() * self.rounded_degree() / self.degree()];
        rounded.iter().map(factor).fold(into_order * of_forms, |product, x| product * x)
    }

    /// For each polynomial that is rounded, each companion and each coefficient, an integer that is known to divide it.
    ///
    /// Each root of the resolvent has a multiplier of its own, which is rounded up. A coefficient needs only that of its
    /// weight.
    pub(super) fn divisors(&self) -> Vec<Companions<Vec<Integer>>> {
        let (degree, weights) = (self.rounded_degree() as i64, self.route.weights(self.space));
        let divisor = |further: i64, companion: usize, index: i64| match (self.route, companion) {
            (Route::Fractions, _) => 1.into(),
            (_, 0) => self.slopes.excess(&[(further, 1), (weights[0], degree - index)]),
            (_, k) => self.slopes.excess(&[(further, 1), (weights[0], (degree - index - 1).max(0)), (weights[k], 1)]),
        };

        let of_polynomial = |further: i64| {
            let of_companion =
                |k: usize| (0..=degree).into_par_iter().map(|index| divisor(further, k, index)).collect();
            Companions::from_components((0..self.route.polynomials(self.space)).map(of_companion).collect())
        };
        [0].into_iter().chain(self.halves.as_ref().map(|w| w.weight)).map(of_polynomial).collect()
    }

    /// Refuses work at a precision that will not fit in memory.
    pub(super) fn reserve(&self, bits: f64) -> Result<()> {
        let polynomials = self.route.polynomials(self.space) * (1 + self.steps.len()) * self.order.basis.len();
        self.options.reserve(MEMORY_FACTOR * polynomials as f64 * self.kernels.count() * (bits / 8.0 + BYTES_OF_A_BALL))
    }
}
