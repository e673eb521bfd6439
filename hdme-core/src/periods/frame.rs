//! A period matrix with the scale that ties it to exact invariants.

use crate::algebra::{Invertible, Number};
use crate::flint::Complex;
use crate::run::{Attempt, OrImprecise, Precision};
use crate::siegel::{SiegelPoint, Symplectic};
use crate::theta::second_order;

/// A period matrix, and the scale κ for which the forms of κ·Θ(τ) are the given invariants.
#[derive(Clone, Debug)]
pub struct Frame<R = Complex> {
    /// τ.
    pub tau: SiegelPoint<R>,
    /// κ. Only κ⁴ matters.
    pub scale: R,
}

impl Frame {
    /// The same frame, with no derivatives.
    pub fn constant(&self) -> Frame<Number> {
        Frame { tau: self.tau.constant(), scale: self.scale.clone().into() }
    }

    /// An enclosure at a lower precision.
    pub fn at(&self, precision: Precision) -> Self {
        Self { tau: self.tau.at(precision), scale: self.scale.at(precision) }
    }

    /// The frame of the same invariants at γτ.
    pub(crate) fn moved(&self, gamma: &Symplectic) -> Attempt<Self> {
        let Frame { tau, scale } = self.constant().moved(gamma)?;
        Ok(Self { tau: tau.value(), scale: scale.value })
    }

    /// κ·Θ(τ).
    pub(crate) fn thetas(&self) -> Attempt<[Complex; 4]> {
        Ok(second_order(&self.tau.constant())?.map(|x| x.value * &self.scale))
    }
}

impl Frame<Number> {
    /// The frame of the same invariants at γτ.
    pub(crate) fn moved(&self, gamma: &Symplectic) -> Attempt<Self> {
        let image = gamma.act(&self.tau)?;
        let root = image.determinant.with_square_root(image.determinant.value.any_sqrt());
        Ok(Self { tau: image.tau, scale: root.and_then(|root| self.scale.over(&root)).or_imprecise()? })
    }
}
