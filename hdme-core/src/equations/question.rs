//! What is asked: a point of a space, and a kind of kernel.

use std::sync::Arc;

use super::lift::{self, Purpose};
use super::output::pole;
use super::problem::Problem;
use super::route::Route;
use super::wanted::Wanted;
use crate::algebra::{Invertible, Ring};
use crate::field::Element;
use crate::hilbert::HilbertLevel;
use crate::invariants::{EllipticSpace, Formulas, Gundlach, SiegelSpace, Space, Surface};
use crate::neighbours::{CyclicKernels, EllipticKernels, Integrality, Kernels, Multiplications, OneStepKernels};
use crate::refuse;
use crate::run::{Options, Result};
use crate::siegel::Level;

/// Some modular equations at some point.
pub(crate) struct Question {
    pub(crate) space: Space,
    pub(crate) point: Vec<Element>,
    pub(crate) kernels: Arc<dyn Kernels>,
    /// For the kernels of β alone, the value of the antisymmetric form over a power of the key. It tells β from its conjugate.
    pub(super) side: Option<Element>,
}

impl Question {
    pub(crate) fn new(space: Space, point: Vec<Element>, kernels: Arc<dyn Kernels>) -> Self {
        Self { space, point, kernels, side: None }
    }

    pub(crate) fn siegel(surface: &Surface, level: u64) -> Result<Self> {
        let kernels = OneStepKernels(Level::new(level)?);
        if surface.is_product() {
            return Err(pole(surface.field()));
        }
        Ok(Self::new(&SiegelSpace, surface.forms().to_vec(), Arc::new(kernels)))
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
        Ok(Self::new(point.space(), point.point(), Arc::new(kernels)))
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
        Ok(Self::new(&SiegelSpace, surface.forms().to_vec(), Arc::new(kernels)))
    }

    pub(crate) fn elliptic(j: &Element, level: u64) -> Result<Self> {
        let point = EllipticSpace.point_of_invariants(std::slice::from_ref(j));
        Ok(Self::new(&EllipticSpace, point, Arc::new(EllipticKernels(Level::new(level)?))))
    }

    /// The same question over the prime field, if it is asked over a larger finite field but needs no more.
    pub(super) fn over_prime_field(&self) -> Option<Self> {
        let field = self.point[0].field();
        (field.characteristic().is_some() && field.degree() > 1).then_some(())?;

        let prime_field = field.prime_field();
        let down = |x: &Element| Element::from_rational(&prime_field, &x.to_rational()?);
        let side = self.side.as_ref().map_or(Some(None), |side| down(side).map(Some))?;
        Some(Self {
            point: self.point.iter().map(down).collect::<Option<_>>()?,
            side,
            kernels: self.kernels.clone(),
            ..*self
        })
    }

    /// The problem of a route, at the cheapest lift. Some lifts must have no extra automorphisms, and others may be asked to.
    pub(super) fn problem<'a>(
        &'a self,
        route: Route,
        wanted: Wanted,
        is_regular: bool,
        options: &'a Options,
    ) -> Result<Problem<'a>> {
        let must_be_regular = is_regular || wanted.has_derivatives() || self.side.is_some();
        let lifted = lift::cheapest(self.space, &self.point, Purpose { route, must_be_regular, variant: 0 })?;
        Problem::unrounded(self.space, lifted, &*self.kernels, route, wanted, options)?.with_side(self.side.clone())
    }

    /// Whether the answer will be certified.
    pub(crate) fn is_certified(&self) -> bool {
        self.kernels.integrality() != Integrality::Believed
    }
}
