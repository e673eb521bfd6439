//! Hilbert equations of a split level, by halves.
//!
//! The kernels of β give polynomials P, and those of its conjugate polynomials P̄. Their coefficients are Hilbert modular
//! forms with integer Fourier coefficients, and the swap of the two variables exchanges them. Let w be such a form that the
//! swap negates. Then S = P + P̄ and T = w·(P − P̄) are symmetric, so they are integers as the whole product is, of half its
//! size. The last product is exact: 4·P·P̄ = S² − T²/w².
//!
//! The sign of w does not matter for that. At a point over Q, S and T are real. So if w² > 0 each half is real, and if
//! w² < 0 they are complex conjugates.

use super::scaling::variables;
use crate::algebra::{Companions, Invertible, Ring, WithDerivatives};
use crate::field::{Element, Field, Polynomial};
use crate::flint::{Rational, Real, RealPolynomial};
use crate::invariants::{Slopes, Space, Weighted};
use crate::run::{Attempt, OrImprecise, Precision};

type Polynomials<R> = WithDerivatives<Companions<R>>;

/// The form w at one point, times its multiplier.
pub(super) struct Antisymmetric {
    pub(super) weight: i64,
    /// Its square, with the derivatives by the coordinates after the key, if those are wanted.
    square: WithDerivatives<Element>,
}

impl Antisymmetric {
    /// The form, if the space has one and the point is over Q, with no extra automorphisms and with w ≠ 0.
    pub(super) fn new(space: Space, point: &[Element], slopes: &Slopes, has_derivatives: bool) -> Option<Self> {
        (point[0].field().degree() == 1 && space.is_regular(point)).then_some(())?;
        let Weighted { value: mut square, weight } = space.antisymmetric_square(&variables(point)[..])?;
        square.parts.retain(|_| has_derivatives);

        let multiplier = slopes.multiplier(weight / 2).square();
        (!square.value.is_zero())
            .then(|| Self { weight: weight / 2, square: square.map(|x| x.times_rational(&multiplier)) })
    }

    pub(super) fn is_real(&self) -> bool {
        !self.square.value.first_coordinate().numerator().is_negative()
    }

    /// |w|, with its derivatives along the steps.
    pub(super) fn magnitude(&self, steps: &[Rational], precision: Precision) -> Attempt<Polynomials<RealPolynomial>> {
        let sign = Rational::from(if self.is_real() { 1 } else { -1 });
        let along = |n: usize, step: &Rational| {
            Real::from_rational(&(self.square.component(n).first_coordinate() * step * &sign), precision)
        };
        let square =
            WithDerivatives::new(along(0, &1.into()), steps.iter().zip(1..).map(|(step, n)| along(n, step)).collect());

        let root = square.with_square_root(square.value.sqrt()).or_imprecise()?;
        Ok(root.map(|x| RealPolynomial::new([x.clone()]).into()))
    }

    /// Whether w is a unit in a field, so that the halves can be joined there.
    pub(super) fn is_unit_in(&self, field: &Field) -> bool {
        self.square.value.map_to(field).is_some_and(|x| !x.is_zero())
    }

    /// P·P̄, from S and T over a field where w is a unit.
    pub(super) fn joined(
        &self,
        sum: &Polynomials<Polynomial>,
        twisted: &Polynomials<Polynomial>,
    ) -> Option<Polynomials<Polynomial>> {
        let square = self.square.try_map(|x| x.map_to(sum.value.value.field()).ok_or(())).ok()?;
        let inverse: Polynomials<_> = square.inverse()?.map(|x| Polynomial::from_element(x).into());
        let (first, second) = rayon::join(|| sum.square(), || twisted.square() * inverse);
        Some((first - second).divide(4))
    }
}
