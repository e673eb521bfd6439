//! What is asked: a point of a space, and a kind of kernel.

use super::output::pole;
use super::wanted::Wanted;
use crate::algebra::{Invertible, Ring};
use crate::field::Element;
use crate::hilbert::HilbertLevel;
use crate::invariants::{EllipticSpace, Formulas, Gundlach, SiegelSpace, Space, Surface};
use crate::neighbours::{CyclicKernels, EllipticKernels, Integrality, Kernels, Multiplications, OneStepKernels};
use crate::refuse;
use crate::run::Result;
use crate::siegel::Level;

/// Some modular equations at some point.
pub(crate) struct Question {
    pub(super) space: Space,
    pub(super) point: Vec<Element>,
    pub(super) kernels: Box<dyn Kernels>,
    /// For the kernels of β alone, the value of the antisymmetric form over a power of the key. It tells β from its conjugate.
    pub(super) side: Option<Element>,
}

impl Question {
    fn new(space: Space, point: Vec<Element>, kernels: impl Kernels + 'static) -> Self {
        Self { space, point, kernels: Box::new(kernels), side: None }
    }

    pub(crate) fn siegel(surface: &Surface, level: u64) -> Result<Self> {
        let kernels = OneStepKernels(Level::new(level)?);
        if surface.is_product() {
            return Err(pole(surface.field()));
        }
        Ok(Self::new(&SiegelSpace, surface.forms().to_vec(), kernels))
    }

    pub(crate) fn hilbert(point: &Gundlach, level: &HilbertLevel) -> Result<Self> {
        if point.discriminant() != level.discriminant() {
            refuse!(
                Input,
                "the Gundlach invariants are for discriminant {}, the level for {}",
                point.discriminant(),
                level.discriminant()
            );
        }
        let kernels = CyclicKernels { level: level.clone(), multiplications: Multiplications::OfPoint };
        Ok(Self::new(point.space(), point.point(), kernels))
    }

    /// The same for the kernels of β alone. Of the two values of the antisymmetric form, the one with the larger
    /// coordinates is taken.
    pub(super) fn one_sided(point: &Gundlach, level: &HilbertLevel) -> Result<Self> {
        let both = Self::hilbert(point, level)?;
        let Some(square) = both.space.antisymmetric_square(&both.point[..]).filter(|_| both.kernels.parts() == 2)
        else {
            return Ok(both);
        };
        let Some(ratio) =
            square.value.over(&both.point[0].power(square.weight as u64 / 2)).filter(|ratio| !ratio.is_zero())
        else {
            refuse!(
                NoValue,
                "the surface has an automorphism that swaps β and its conjugate, so their kernels are not told apart"
            )
        };

        let binomial = point.field().polynomial(&[-&ratio, ratio.constant(0), ratio.constant(1)])?;
        match binomial.roots()?.pop() {
            Some((root, _)) => Ok(Self { side: Some(root), ..both }),
            None => refuse!(
                NoValue,
                "the kernels of β alone are not defined over {}; extend it by the square root of {ratio}",
                point.field()
            ),
        }
    }

    /// `is_proven` tells whether the surface is proven to have some real multiplication by this discriminant.
    pub(crate) fn hilbert_igusa(
        surface: &Surface,
        level: &HilbertLevel,
        is_proven: impl FnOnce() -> Result<bool>,
        wanted: Wanted,
    ) -> Result<Self> {
        surface.check_is_complex()?;
        if wanted.has_derivatives() {
            refuse!(
                Input,
                "Igusa invariants are not independent on a Humbert surface, so derivatives need Gundlach invariants"
            );
        }
        let kernels =
            CyclicKernels { level: level.clone(), multiplications: Multiplications::Only { is_proven: is_proven()? } };
        Ok(Self::new(&SiegelSpace, surface.forms().to_vec(), kernels))
    }

    pub(crate) fn elliptic(j: &Element, level: u64) -> Result<Self> {
        let point = EllipticSpace.point_of_invariants(std::slice::from_ref(j));
        Ok(Self::new(&EllipticSpace, point, EllipticKernels(Level::new(level)?)))
    }

    /// Whether the answer will be certified.
    pub(crate) fn is_certified(&self) -> bool {
        self.kernels.integrality() != Integrality::Believed
    }
}
