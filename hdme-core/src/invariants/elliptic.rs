//! Elliptic curves, with the coordinates (Δ, E4³) and the invariant j = E4³/Δ.
//!
//! A curve E is handled as the surface E × E₁₇₂₈, so that periods and theta constants need no code of their own.

use super::forms::SiegelForms;
use super::moduli::{Formulas, Fractions, Moduli};
use crate::algebra::Ring;
use crate::field::Element;
use crate::flint::Rational;

/// The j-line.
pub(crate) struct EllipticSpace;

struct Forms<'a, R> {
    delta: &'a R,
    e4_cubed: &'a R,
}

fn named<R>(point: &[R]) -> Forms<'_, R> {
    Forms { delta: &point[0], e4_cubed: &point[1] }
}

/// A bound, in bits, on the first and second derivatives by j of a coefficient of Φ_ℓ(j, X), for |j| < 2¹¹.
///
/// A proof rests on it. Bröker and Sutherland bound the coefficients of Φ_ℓ by exp(6ℓ·log ℓ + 18ℓ), and 18/log 2 < 26.
/// The ℓ + 2 powers of j add 11(ℓ + 1) bits, and their number and two derivatives 3·log₂(ℓ + 2) < 3ℓ + 21 more.
fn derivative_bits(level: i64) -> i64 {
    level * (6 * (i64::from(level.ilog2()) + 1) + 26) + 11 * (level + 1) + 3 * level + 21
}

impl Moduli for EllipticSpace {
    fn weights(&self) -> &'static [i64] {
        &[12, 12]
    }

    fn fraction_weight(&self) -> i64 {
        12
    }

    fn jacobian_coefficient(&self) -> i64 {
        12
    }

    /// At j = 0 and 1728, dj/dτ vanishes.
    fn is_regular(&self, point: &[Element]) -> bool {
        let Forms { delta, e4_cubed } = named(point);
        !e4_cubed.is_zero() && *e4_cubed != delta * 1728
    }

    /// The point must have Δ = 1, and j = 0 or 1728.
    fn regular_point_near(&self, point: &[Element], level: i64, tolerance: &Rational) -> Option<Vec<Element>> {
        let Forms { delta, e4_cubed } = named(point);
        let step = tolerance * Rational::power_of(&2.into(), -derivative_bits(level));
        Some(vec![delta.clone(), e4_cubed + delta.times_rational(&step)])
    }
}

impl<R: Ring> Formulas<R> for EllipticSpace {
    /// τ must be diagonal, and τ11 counts.
    fn point_of_thetas(&self, theta: &[R; 4]) -> Vec<R> {
        let (x, y) = (theta[0].square(), theta[2].square());
        // Jacobi's θ₃⁴, θ₄⁴ and θ₂⁴.
        let [a, b, c] = [x.plus(&y).square(), x.minus(&y).square(), x * y * 4];

        let e4 = a.square() - b.times(&c);
        vec![(a * b * c).square().divide(256), e4.power(3)]
    }

    fn point_of_invariants(&self, invariants: &[R]) -> Vec<R> {
        let j = &invariants[0];
        vec![j.constant(1), j.clone()]
    }

    fn fractions(&self, point: &[R]) -> Fractions<R> {
        let Forms { delta, e4_cubed } = named(point);
        Fractions { denominator: delta.clone(), numerators: vec![e4_cubed.clone()] }
    }

    /// At j = 0 all four vanish, in place of (0, 0, 0, 1).
    fn to_siegel(&self, point: &[R]) -> SiegelForms<R> {
        let Forms { delta, e4_cubed } = named(point);
        let zero = delta.constant(0);
        SiegelForms {
            psi4: e4_cubed.scale(144),
            psi6: zero.clone(),
            chi10: zero,
            chi12: e4_cubed.square() * delta * 20736,
        }
    }
}
