//! What each variable is at one point: what makes its sums integers, how large it is, and its value in lanes.
//!
//! A sum over all neighbours of a monomial in forms is a form with integer Fourier coefficients, so it takes the multiplier of its
//! weight. A combination has its multipliers built in, and counts as having the weight 0.
//!
//! A monomial may also have one derivative. Let J be the Jacobian determinant of the coordinates, and Jᵢ(F) the same with F in place
//! of the i-th, so that the derivative of F by that coordinate is Jᵢ(F)/J. The values F at the neighbours have Fourier series with
//! algebraic integers for coefficients, and indices in 1/ℓ. So for a monomial G in forms, N = ℓ·Σ Jᵢ(F)·G has integer Fourier
//! coefficients. It has the symmetry of J, and every such form is a multiple of J: one of odd weight is a multiple of Igusa's χ35, an
//! antisymmetric one of w, and in genus 1 one of weight 2 modulo 12 of E4²·E6, while Δ divides N. By Gauss's lemma the form N/J has
//! integer Fourier coefficients once it is multiplied by any one coefficient of J.

use super::monomials::{Monomial, Variable};
use super::problem::Problem;
use super::route::{LIGHT_WEIGHT, Route};
use super::survey::{Extent, Survey};
use crate::algebra::{Ring, dot};
use crate::flint::{Complex, Rational, Real};
use crate::lanes::{ComplexLanes, LANES, LaneNumber};
use crate::run::{Attempt, Precision};

/// All that the multiplier of a monomial depends on.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Grade {
    pub(super) weight: i64,
    has_derivative: bool,
}

/// The values of the variables at eight neighbours.
pub(super) struct Values<'a> {
    problem: &'a Problem<'a>,
    /// Those of the stream.
    forms: Vec<LaneNumber>,
    /// The multipliers of the coordinates.
    multipliers: &'a [ComplexLanes],
}

impl Grade {
    /// That of a product with a form.
    pub(super) fn raised(self, weight: i64) -> Self {
        Self { weight: self.weight + weight, ..self }
    }
}

/// About log₂ |x|.
pub(super) fn bits_of(x: &Rational) -> f64 {
    Real::from_rational(x, Real::BOUND_PRECISION).log2_estimate()
}

impl Problem<'_> {
    /// The form whose values are the roots of the resolvent.
    pub(super) fn first_root(&self) -> Variable {
        if self.route == Route::LightResolvent { Variable::Light } else { Variable::Coordinate(0) }
    }

    pub(super) fn weight(&self, variable: Variable) -> i64 {
        let weights = self.space.weights();
        match variable {
            Variable::Light => LIGHT_WEIGHT,
            Variable::Coordinate(i) => weights[i],
            Variable::Combination(_) => 0,
            Variable::Derivative { of, by } => weights[of] - weights[by],
        }
    }

    /// The grade of a monomial with one derivative at most.
    pub(super) fn grade(&self, monomial: &Monomial) -> Grade {
        let derivatives: usize =
            monomial.powers().filter(|(variable, _)| variable.is_derivative()).map(|(_, exponent)| exponent).sum();
        assert!(derivatives <= 1, "the sums are proven integral for one derivative only");

        let weight = monomial.powers().map(|(variable, exponent)| self.weight(variable) * exponent as i64).sum();
        Grade { weight, has_derivative: derivatives == 1 }
    }

    /// What a sum of this grade is multiplied by, to lie in the order.
    pub(super) fn multiplier_of(&self, grade: Grade) -> Rational {
        let of_weight = self.slopes.multiplier(grade.weight);
        if grade.has_derivative {
            of_weight * self.space.jacobian_coefficient() * self.kernels.level()
        } else {
            of_weight
        }
    }

    /// The multipliers of the coordinates.
    pub(super) fn coordinate_multipliers(&self) -> Vec<Rational> {
        self.route.coordinates(&self.multipliers()).into()
    }

    /// The same in all lanes.
    pub(super) fn multipliers_in_lanes(&self, precision: Precision) -> Attempt<Vec<ComplexLanes>> {
        let in_lanes = |x: &Rational| ComplexLanes::of_balls([&Complex::from_rational(x, precision); LANES], precision);
        self.coordinate_multipliers().iter().map(in_lanes).collect()
    }

    pub(super) fn extent(&self, survey: &Survey, variable: Variable) -> Extent {
        let coordinates = self.route.coordinates(&survey.extents);
        match variable {
            Variable::Light => survey.extents[0].value,
            Variable::Coordinate(i) => coordinates[i].value,
            Variable::Derivative { of, by } => coordinates[of].parts[by - 1],
            Variable::Combination(t) => {
                let mut sum = Extent { size: f64::MIN, radius: f64::MIN };
                for (i, (term, multiplier)) in coordinates.iter().zip(self.coordinate_multipliers()).enumerate() {
                    let bits = bits_of(&(multiplier * Rational::from(t).power(i as u64) * coordinates.len() as i64));
                    sum.size = sum.size.max(term.value.size + bits);
                    sum.radius = sum.radius.max(term.value.radius + bits);
                }
                sum
            }
        }
    }
}

impl<'a> Values<'a> {
    pub(super) fn new(problem: &'a Problem<'a>, forms: Vec<LaneNumber>, multipliers: &'a [ComplexLanes]) -> Self {
        Self { problem, forms, multipliers }
    }

    pub(super) fn one(&self) -> ComplexLanes {
        self.forms[0].value.constant(1)
    }

    pub(super) fn of(&self, variable: Variable) -> ComplexLanes {
        let coordinates = self.problem.route.coordinates(&self.forms);
        match variable {
            Variable::Light => self.forms[0].value.clone(),
            Variable::Coordinate(i) => coordinates[i].value.clone(),
            Variable::Derivative { of, by } => coordinates[of].component(by),
            Variable::Combination(t) => {
                let factors: Vec<_> = self.multipliers.iter().zip(0..).map(|(x, i)| x.scale(t.pow(i))).collect();
                dot(&factors, coordinates.iter().map(|x| &x.value))
            }
        }
    }
}
