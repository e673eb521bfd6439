//! The two sets of polynomials that can be multiplied out.

use super::tree::Leaf;
use crate::algebra::{Number, Ring};
use crate::flint::Complex;
use crate::invariants::{Fractions, Space};

/// Which polynomials are multiplied out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Route {
    /// The paper's: multiples of the Ψ_k, with the denominators of the invariants cleared.
    Fractions,
    /// The polynomial whose roots are the key's values at the neighbours, and companions for the other coordinates.
    /// Each coordinate comes times its multiplier.
    Resolvent,
}

impl Route {
    /// The weight that each neighbour adds.
    pub(super) fn leaf_weight(self, space: Space) -> i64 {
        match self {
            Self::Fractions => space.fraction_weight(),
            Self::Resolvent => space.key_weight(),
        }
    }

    /// The number of polynomials, with the companions.
    pub(super) fn polynomials(self, space: Space) -> usize {
        space.weights().len() - usize::from(self == Self::Fractions)
    }

    /// The leaf of a neighbour, from its point and the multipliers of the coordinates.
    pub(super) fn leaf(self, space: Space, point: &[Number], multipliers: &[Complex]) -> Leaf {
        let (leading, mut values) = match self {
            Self::Fractions => {
                let Fractions { denominator, numerators } = space.fractions(point);
                (denominator, numerators)
            }
            Self::Resolvent => {
                (point[0].constant(1), point.iter().zip(multipliers).map(|(x, m)| x.times_constant(m)).collect())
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
