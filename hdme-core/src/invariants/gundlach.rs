//! Gundlach invariants of surfaces with real multiplication by discriminant 5 or 8.

use super::hilbert_5::Hilbert5;
use super::hilbert_8::Hilbert8;
use super::hilbert_surface::{Fibre, HilbertSurface};
use super::moduli::Space;
use super::surface::Surface;
use crate::field::{Element, Field};
use crate::refuse;
use crate::run::{Cause, Error, OrInternal, Result};

/// The Hilbert surface of this discriminant, if it has Gundlach invariants.
pub(crate) fn hilbert_surface(discriminant: i64) -> Result<&'static dyn HilbertSurface> {
    match discriminant {
        5 => Ok(&Hilbert5),
        8 => Ok(&Hilbert8),
        _ => refuse!(
            Input,
            "Gundlach invariants exist for discriminants 5 and 8, not {discriminant}; give the surface by a curve or its Igusa invariants"
        ),
    }
}

pub(crate) fn no_real_multiplication(discriminant: i64) -> Error {
    Cause::NoRealMultiplication.error("the surface", format!(" by discriminant {discriminant}"))
}

/// A surface with a chosen real multiplication by discriminant 5 or 8, up to conjugation, by its invariants (g1, g2).
///
/// For 5 they are G2⁵/F10 and G2²F6/F10. For 8 they are G2²/F4 and G2F6/F4².
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Gundlach {
    discriminant: i64,
    invariants: [Element; 2],
}

impl Gundlach {
    /// The point with these invariants, where g1 ≠ 0.
    pub fn new(discriminant: i64, invariants: [Element; 2]) -> Result<Self> {
        hilbert_surface(discriminant)?;
        let [g1, _] = &invariants;
        g1.field().check_contains(&invariants)?;
        if g1.is_zero() {
            refuse!(Input, "Gundlach invariants with g1 = 0 do not determine a surface; give its modular invariants");
        }
        Ok(Self { discriminant, invariants })
    }

    /// The Gundlach invariants of a surface that lie in its base field, one pair for each real multiplication.
    ///
    /// It is an error if the surface has no real multiplication by this discriminant. The list is empty if it has
    /// one, but only over an extension or where the invariants are zero or infinite.
    pub fn of(surface: &Surface, discriminant: i64) -> Result<Vec<Self>> {
        Self::if_any(surface, discriminant)?.ok_or_else(|| no_real_multiplication(discriminant))
    }

    /// The same, or `None` if the surface has no real multiplication by this discriminant.
    pub(crate) fn if_any(surface: &Surface, discriminant: i64) -> Result<Option<Vec<Self>>> {
        let space = hilbert_surface(discriminant)?;
        let fibre = Fibre::new(space, surface.forms());
        if fibre.count() == 0 {
            return Ok(None);
        }

        let of_point =
            |point: &Vec<Element>| Self::new(discriminant, space.invariants(&point[..])?.try_into().ok()?).ok();
        Ok(Some(fibre.rational_points()?.iter().filter_map(of_point).collect()))
    }

    /// 5 or 8.
    pub fn discriminant(&self) -> i64 {
        self.discriminant
    }

    /// The base field.
    pub fn field(&self) -> &Field {
        self.invariants[0].field()
    }

    /// (g1, g2).
    pub fn invariants(&self) -> &[Element; 2] {
        &self.invariants
    }

    /// The surface, without its real multiplication.
    pub fn surface(&self) -> Result<Surface> {
        Surface::new(self.space().to_siegel(&self.point()[..])).ok().or_internal("finite invariants avoid the cusp")
    }

    pub(crate) fn space(&self) -> Space {
        hilbert_surface(self.discriminant).expect("the discriminant was checked")
    }

    pub(crate) fn point(&self) -> Vec<Element> {
        self.space().point_of_invariants(&self.invariants[..])
    }
}
