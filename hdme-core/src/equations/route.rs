//! The sets of polynomials that can be multiplied out.

use super::tree::Leaf;
use crate::algebra::{Number, Ring, horner};
use crate::flint::Complex;
use crate::invariants::{Fractions, Space};
use crate::neighbours::Kernels;
use crate::run::{Algorithm, Options};

/// The weight of a light form.
pub(super) const LIGHT_WEIGHT: i64 = 2;

/// Which polynomials are multiplied out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Route {
    /// The paper's: multiples of the Ψ_k, with the denominators of the invariants cleared.
    Fractions,
    /// The polynomial whose roots are the key's values at the neighbours, and companions for the other coordinates.
    /// Each coordinate comes times its multiplier.
    Resolvent,
    /// The same with the values of the kernels' light form for roots, and companions for all coordinates.
    LightResolvent,
    /// The same with Σ tⁱ·(coordinate i) for roots, for this t. That is no form, but it tells apart what no one form does.
    Combination(i64),
}

impl Route {
    /// The cheapest resolvent.
    pub fn resolvent(kernels: &dyn Kernels, options: &Options) -> Self {
        let is_light = kernels.light_form().is_some() && options.algorithm == Algorithm::Fast;
        if is_light { Self::LightResolvent } else { Self::Resolvent }
    }

    /// The weights of the values that a neighbour brings to the polynomial, and then to each companion.
    pub(super) fn weights(self, space: Space) -> Vec<i64> {
        match self {
            Self::Fractions => vec![space.fraction_weight(); space.weights().len() - 1],
            Self::Resolvent => space.weights().into(),
            Self::LightResolvent => [&[LIGHT_WEIGHT], space.weights()].concat(),
            // A sum is as large as its heaviest term.
            Self::Combination(_) => space.weights().last().into_iter().chain(space.weights()).copied().collect(),
        }
    }

    /// The weight that each neighbour adds.
    pub(super) fn leaf_weight(self, space: Space) -> i64 {
        self.weights(space)[0]
    }

    /// The number of polynomials, with the companions.
    pub(super) fn polynomials(self, space: Space) -> usize {
        self.weights(space).len()
    }

    /// The coordinates of the space, from a list with one entry for each polynomial of a resolvent.
    pub(crate) fn coordinates<T>(self, values: &[T]) -> &[T] {
        &values[usize::from(matches!(self, Self::LightResolvent | Self::Combination(_)))..]
    }

    /// The leaf of a neighbour, from its point, with the light form first if that is used, and their multipliers.
    pub(super) fn leaf(self, space: Space, point: &[Number], multipliers: &[Complex]) -> Leaf {
        let scaled = |multipliers: &[Complex]| -> Vec<Number> {
            point.iter().zip(multipliers).map(|(x, multiplier)| x.times_constant(multiplier)).collect()
        };
        let (leading, mut values) = match self {
            Self::Fractions => {
                let Fractions { denominator, numerators } = space.fractions(point);
                (denominator, numerators)
            }
            Self::Resolvent | Self::LightResolvent => (point[0].constant(1), scaled(multipliers)),
            Self::Combination(t) => {
                let coordinates = scaled(self.coordinates(multipliers));
                (point[0].constant(1), [vec![horner(&coordinates, &point[0].constant(t))], coordinates].concat())
            }
        };
        Leaf { leading, constant: -values.remove(0), companions: values }
    }

    /// The values of a leaf, with the one that is least prone to cancellation first.
    pub(super) fn distinguishing_values(self, leaf: &Leaf) -> Vec<Complex> {
        let best = leaf.companions.last().filter(|_| self == Self::Fractions).unwrap_or(&leaf.constant);
        [best, &leaf.leading, &leaf.constant].into_iter().chain(&leaf.companions).map(|x| x.value.clone()).collect()
    }
}
