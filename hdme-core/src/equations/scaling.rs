//! The rational multipliers that make the values of modular forms integers.
//!
//! A form of weight W with integer Fourier coefficients is a polynomial over Z in the generators. Each generator's
//! value is a rational, its content, times an element of the order. So the form's value lies in the order once it is
//! multiplied by a rational that makes every monomial of weight W in the contents an integer.

use crate::algebra::{Invertible, WithDerivatives};
use crate::field::{Element, Order};
use crate::flint::Rational;
use crate::invariants::{Slopes, Space, Weighted};

/// The point, with the coordinates after the key as independent variables.
pub(super) fn variables(point: &[Element]) -> Vec<WithDerivatives<Element>> {
    let variable = |(i, x): (usize, &Element)| WithDerivatives::variable(x.clone(), i.wrapping_sub(1), point.len() - 1);
    point.iter().enumerate().map(variable).collect()
}

/// The multipliers at a point in characteristic 0.
pub(crate) fn slopes(space: Space, point: &[Element], order: &Order) -> Slopes {
    let content = |Weighted { value, weight }| Weighted { value: order.content(&value), weight };
    Slopes::coarse(&space.generators(point).into_iter().map(content).collect::<Vec<_>>())
}

/// For each coordinate after the key, a step such that the derivative of a form along it has the form's multiplier.
///
/// That holds once each generator's derivative is at least as divisible as the slopes allow the generator to be.
pub(super) fn steps(space: Space, point: &[Element], order: &Order, slopes: &Slopes) -> Vec<Rational> {
    let generators = space.generators(&variables(point));
    let step = |i: usize| {
        let relative =
            generators.iter().filter_map(|x| order.content(&x.value.component(i)).over(&slopes.multiplier(-x.weight)));
        relative.fold(Rational::from(0), |gcd, c| gcd.gcd(&c)).inverse().expect("a coordinate has derivative 1")
    };
    (1..point.len()).map(step).collect()
}
