//! What is to be multiplied out at one point in characteristic 0, and what makes it integral.

use rayon::prelude::*;

use super::halves::Antisymmetric;
use super::lift::leaf_bits;
use super::route::Route;
use super::scaling;
use super::wanted::Wanted;
use crate::algebra::{Companions, WithDerivatives};
use crate::field::{Element, Field, Order, Polynomial};
use crate::flint::{Integer, Rational};
use crate::invariants::{Slopes, Space};
use crate::neighbours::{Integrality, Kernels};
use crate::refuse;
use crate::run::{Algorithm, Options, OrInternal, Result};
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
    pub(crate) route: Route,
    pub(super) options: &'a Options,
    pub(super) order: Order,
    pub(super) slopes: Slopes,
    /// The step of each derivative, if those are wanted.
    pub(super) steps: Vec<Rational>,
    /// The form that ties the two halves together, if they are computed apart.
    pub(super) halves: Option<Antisymmetric>,
    /// If only one half is wanted, the value of that form over a power of the key, in the field of the result.
    pub(super) side: Option<Element>,
    /// About how many bits the coefficients have.
    pub(super) expected_bits: f64,
}

impl<'a> Problem<'a> {
    /// Sets the problem up, without derivatives.
    pub fn new(
        space: Space,
        point: Vec<Element>,
        kernels: &'a dyn Kernels,
        route: Route,
        options: &'a Options,
    ) -> Result<Self> {
        Self::unrounded(space, point, kernels, route, Wanted::Values, options)?.with_side(None)
    }

    /// The same for balls alone, which need no halves and no room for integers.
    pub(super) fn unrounded(
        space: Space,
        point: Vec<Element>,
        kernels: &'a dyn Kernels,
        route: Route,
        wanted: Wanted,
        options: &'a Options,
    ) -> Result<Self> {
        let order = Order::of(point[0].field())?;
        let slopes = scaling::slopes(space, &point, &order);
        let steps = if wanted.has_derivatives() { scaling::steps(space, &point, &order, &slopes) } else { Vec::new() };

        // An isogeny adds about half of log ℓ to the height.
        let growth = route.leaf_weight(space) as f64 * (kernels.level() as f64).log2() / 2.0;
        let expected_bits = kernels.count() * (leaf_bits(space, &point, route)?.max(0.0) + growth);
        Ok(Self {
            space,
            point,
            kernels,
            route,
            options,
            order,
            slopes,
            steps,
            halves: None,
            side: None,
            expected_bits,
        })
    }

    /// Prepares for exact results, of both halves or of one side.
    pub(super) fn with_side(mut self, side: Option<Element>) -> Result<Self> {
        if side.is_some() || (self.kernels.parts() == 2 && self.options.algorithm == Algorithm::Fast) {
            self.halves = Antisymmetric::new(self.space, &self.point, &self.slopes, !self.steps.is_empty());
        }
        match (&self.halves, &side) {
            (Some(_), _) => self.expected_bits /= 2.0,
            (None, Some(_)) => refuse!(
                NoValue,
                "the surface has extra automorphisms, where the kernels of β are not told apart in characteristic 0"
            ),
            (None, None) => {}
        }
        Ok(Self { side, ..self })
    }

    /// The point over the field that it was lifted from. Its scale may have changed, and derivatives by its coordinates feel that.
    pub(crate) fn reduced_point(&self, field: &Field) -> Result<Vec<Element>> {
        self.point.iter().map(|x| x.map_to(field)).collect::<Option<_>>().or_internal("a lift reduces")
    }

    /// The number of neighbours.
    pub(super) fn count(&self) -> usize {
        self.kernels.count() as usize
    }

    /// The degree of the first polynomial of the result.
    pub fn degree(&self) -> usize {
        self.count() / if self.side.is_some() { 2 } else { 1 }
    }

    /// The degree of the polynomials that are rounded: the whole one, or S and T.
    pub(super) fn rounded_degree(&self) -> usize {
        self.count() / if self.halves.is_some() { 2 } else { 1 }
    }

    /// The multiplier of each function of a resolvent, which makes its values at the neighbours algebraic integers.
    pub(crate) fn multipliers(&self) -> Vec<Rational> {
        self.route.weights(self.space).iter().map(|&weight| self.slopes.multiplier(weight)).collect()
    }

    /// What the product of the leaves is multiplied by, to have integer coordinates.
    pub(super) fn multiplier(&self) -> Rational {
        // An algebraic integer need not lie in the order.
        let is_form = self.kernels.integrality() == Integrality::Forms;
        let into_order = if is_form { 1.into() } else { self.order.discriminant() };
        if self.route != Route::Fractions {
            return into_order;
        }

        // The factors of forms are constants here, so they are divided out. That matters when they hold the characteristic.
        let weight = self.route.leaf_weight(self.space);
        let factor = |family: &Family| Rational::power_of(&family.first.factor.into(), -weight * family.count() as i64);
        let of_forms = self.slopes.multiplier(weight * self.rounded_degree() as i64);
        let families = if is_form { self.kernels.families() } else { Vec::new() };
        // Both halves have the same factors.
        let rounded = &families[..families.len() * self.rounded_degree() / self.count()];
        rounded.iter().map(factor).fold(into_order * of_forms, |product, x| product * x)
    }

    /// For each polynomial that is rounded, each companion and each coefficient, an integer that is known to divide it.
    ///
    /// Each root of the resolvent has a multiplier of its own, which is rounded up. A coefficient needs only that of its
    /// weight.
    pub(super) fn divisors(&self) -> Vec<Companions<Vec<Integer>>> {
        let (degree, weights) = (self.rounded_degree() as i64, self.route.weights(self.space));
        let divisor = |further: i64, companion: usize, index: i64| match (self.route, companion) {
            (Route::Fractions | Route::Combination(_), _) => 1.into(),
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
