//! Hilbert equations of a split level, by halves.
//!
//! The kernels of β give polynomials P, and those of its conjugate polynomials P̄. Their coefficients are Hilbert modular
//! forms with integer Fourier coefficients, and the swap of the two variables exchanges them. Let w be such a form that the
//! swap negates. Then S = P + P̄ and T = w·(P − P̄) are symmetric, so they are integers as the whole product is, of half its
//! size. The last product is exact: 4·P·P̄ = S² − T²/w².
//!
//! At a real embedding S and T are real. So if w is real each half is, and if w is imaginary they are complex conjugates.
//! Where w lies in the base field, so does the half P = (S + T/w)/2.

use super::scaling::variables;
use crate::algebra::{Companions, Invertible, Number, Ring, WithDerivatives};
use crate::field::{Element, Embedding, Field, Polynomial};
use crate::flint::{Complex, Rational};
use crate::invariants::{Slopes, Space, Weighted};
use crate::run::{Attempt, OrImprecise, Precision, require};

type Polynomials = WithDerivatives<Companions<Polynomial>>;

/// The form w at one point, times its multiplier.
pub(super) struct Antisymmetric {
    pub(super) weight: i64,
    multiplier: Rational,
    /// Its square, with the derivatives by the coordinates after the key, if those are wanted.
    square: WithDerivatives<Element>,
}

/// How the halves lie at one embedding.
pub(super) enum Halves {
    /// The second is the complex conjugate of the first.
    Conjugate,
    Apart {
        are_real: bool,
    },
}

impl Halves {
    /// From the value of w there.
    pub(super) fn at(embedding: &Embedding, form: &Number) -> Attempt<Self> {
        if embedding.is_real && !form.value.im().contains_zero() {
            return Ok(Self::Conjugate);
        }
        require(!embedding.is_real || !form.value.re().contains_zero())?;
        Ok(Self::Apart { are_real: embedding.is_real })
    }
}

impl Antisymmetric {
    /// The form, if the space has one and the point has no extra automorphisms and w ≠ 0.
    pub(super) fn new(space: Space, point: &[Element], slopes: &Slopes, has_derivatives: bool) -> Option<Self> {
        space.is_regular(point).then_some(())?;
        let Weighted { value: mut square, weight } = space.antisymmetric_square(&variables(point)[..])?;
        square.parts.retain(|_| has_derivatives);

        let multiplier = slopes.multiplier(weight / 2);
        let square = square.map(|x| x.times_rational(&multiplier.square()));
        (!square.value.is_zero()).then_some(Self { weight: weight / 2, multiplier, square })
    }

    /// w at an embedding, with its derivatives along the steps. It is the square root that is a positive multiple of
    /// `orientation`.
    pub(super) fn at(
        &self,
        embedding: &Embedding,
        orientation: &Complex,
        steps: &[Rational],
        precision: Precision,
    ) -> Attempt<Number> {
        let embed = embedding.at(precision)?;
        let parts = self.square.parts.iter().zip(steps).map(|(part, step)| embed(&part.times_rational(step)));
        let square = Number::new(embed(&self.square.value), parts.collect());

        let root = square.value.any_sqrt();
        let alignment = (&root * orientation.conjugate()).re();
        require(!alignment.contains_zero())?;
        square.with_square_root(if alignment.is_negative() { -root } else { root }).or_imprecise()
    }

    /// Whether w is a unit in a field, so that the halves can be joined there.
    pub(super) fn is_unit_in(&self, field: &Field) -> bool {
        self.square.value.map_to(field).is_some_and(|x| !x.is_zero())
    }

    fn square_in(&self, field: &Field) -> Option<WithDerivatives<Element>> {
        self.square.try_map(|x| x.map_to(field).ok_or(())).ok()
    }

    /// P·P̄, from S and T over a field where w is a unit.
    pub(super) fn joined(&self, sum: &Polynomials, twisted: &Polynomials) -> Option<Polynomials> {
        let inverse = constant(&self.square_in(sum.value.value.field())?.inverse()?);
        let (first, second) = rayon::join(|| sum.square(), || twisted.square() * inverse);
        Some((first - second).divide(4))
    }

    /// w² in a field, without its derivatives.
    pub(super) fn square_value(&self, field: &Field) -> Option<Element> {
        self.square.value.map_to(field)
    }

    /// w, in a field that holds its `ratio` to a power of the key.
    pub(super) fn value(&self, key: &Element, ratio: &Element) -> Option<Element> {
        Some(key.power(self.weight as u64 / 2).times_rational(&self.multiplier).map_to(ratio.field())? * ratio)
    }

    /// P, from S and T over the field of the `value` of w.
    pub(super) fn first_half(&self, sum: &Polynomials, twisted: &Polynomials, value: Element) -> Option<Polynomials> {
        let inverse = self.square_in(value.field())?.with_square_root(value)?.inverse()?;
        Some((twisted * constant(&inverse) + sum).divide(2))
    }
}

fn constant(x: &WithDerivatives<Element>) -> Polynomials {
    x.map(|x| Polynomial::from_element(x).into())
}
