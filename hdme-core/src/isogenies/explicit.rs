//! Explicit isogenies, as users get them.

use std::fmt;
use std::sync::Arc;

use super::cyclic::cyclic_maps;
use super::tangent::one_step;
use crate::curve::Curve;
use crate::field::{Element, Polynomial};
use crate::jacobian::{Divisor, Jacobian};
use crate::maps::{KummerMap, Maps, Origin};
use crate::refuse;
use crate::run::{Options, Outcome, Result, if_applicable};
use crate::search::{Isogeny, check_field};

/// A proven isogeny from the Jacobian of a curve over a finite field to that of another.
#[derive(Clone)]
pub struct ExplicitIsogeny {
    origin: Arc<Origin>,
    map: Arc<KummerMap>,
}

/// The rational functions of an isogeny φ, over the field of a Weierstrass point W of the source y² + hy = f.
///
/// The point P = (x, y) has φ(P − W) = (a, b) in Mumford's form, where a = Σ uᵢ(x)·Xⁱ/u₂(x) and
/// b = (y + h/2)·Σ vᵢ(x)·Xⁱ/denominator(x). A divisor of two points goes to the sum of their images.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Formulas {
    /// The image of the generator of the base field, if it has one.
    pub generator: Option<Element>,
    /// The x-coordinate of W, or `None` if it is at infinity.
    pub origin: Option<Element>,
    /// u₀, u₁ and u₂.
    pub u: [Polynomial; 3],
    /// v₀ and v₁.
    pub v: [Polynomial; 2],
    /// The denominator of b.
    pub denominator: Polynomial,
}

/// The isogenies of one kind from a Jacobian: one for each rational kernel, up to sign.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ExplicitIsogenies {
    /// Those to Jacobians.
    pub isogenies: Vec<ExplicitIsogeny>,
    /// The number of further rational kernels, whose quotient is a product of elliptic curves.
    pub products: usize,
    /// Whether the list is proven complete, as it is if the equations are certified. Each map has a proof of its own.
    pub certified: bool,
}

impl ExplicitIsogeny {
    /// The curve that it starts from.
    pub fn source(&self) -> &Curve {
        &self.origin.curve
    }

    /// The curve y² = g that it goes to.
    pub fn target(&self) -> &Curve {
        &self.map.target
    }

    /// The image of a divisor. It is an error unless that lies on the source.
    pub fn apply(&self, divisor: &Divisor) -> Result<Divisor> {
        let (source, target) = (Jacobian::new(self.source())?, Jacobian::new(self.target())?);
        Ok(target.divisor_of(&self.map.image(&self.origin, [&source, &target], &source.point(divisor)?)?))
    }

    /// The rational functions. They are over the base field if W is, and otherwise over an extension of F_p.
    pub fn formulas(&self) -> Formulas {
        let (tower, KummerMap { coordinates: [k1, k2, k3, _], ordinate, .. }) = (&self.origin.tower, &*self.map);
        Formulas {
            generator: tower.base.generator().map(|a| tower.up(&a)),
            origin: self.origin.point.clone(),
            u: [k3.clone(), -k2, k1.clone()],
            v: ordinate.numerators.clone(),
            denominator: ordinate.denominator.clone(),
        }
    }
}

impl fmt::Debug for ExplicitIsogeny {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ExplicitIsogeny")
            .field("source", self.source())
            .field("target", self.target())
            .finish_non_exhaustive()
    }
}

fn check_is_explicit(curve: &Curve, isogeny: Isogeny) -> Result<()> {
    isogeny.kernels()?;
    let Some(prime) = curve.field().characteristic() else {
        refuse!(Input, "explicit isogenies are found over finite fields, not over {}; give a prime", curve.field())
    };
    check_field(curve.field(), isogeny.level())?;

    if *prime == 5.into() {
        refuse!(NoValue, "the characteristic is too small for the series of any isogeny");
    }
    Ok(())
}

fn maps(origin: &Origin, isogeny: Isogeny, options: &Options) -> Outcome<Maps> {
    match isogeny {
        Isogeny::OneStep(level) => Maps::new(origin, &one_step(&origin.curve, level, options)?, options),
        Isogeny::Cyclic { discriminant, level } => cyclic_maps(origin, discriminant, level, options),
        Isogeny::TwoStep(_) => {
            refuse!(Input, "explicit isogenies are one-step or cyclic; compose two over an extension instead")
        }
    }
}

/// The isogenies of one kind from the Jacobian of a curve over a finite field, as maps. Each is proven by an identity.
///
/// The kind is one-step, or cyclic for the discriminant 5 or 8. Above level 2 the method needs the invariants to be
/// local coordinates on both sides. So with extra automorphisms, or a product among the quotients, the error is
/// [`NoValue`](crate::run::Error::NoValue), as it is if the characteristic is at most 8ℓ + 4, or 4·Tr β + 4.
pub fn isogenies(curve: &Curve, isogeny: Isogeny, options: &Options) -> Result<ExplicitIsogenies> {
    check_is_explicit(curve, isogeny)?;
    let origin = Arc::new(Origin::new(curve)?);

    let Maps { all: maps, products, certified } = options.call(|options| Ok(maps(&origin, isogeny, options)?))?;

    let explicit = |map| ExplicitIsogeny { origin: origin.clone(), map: Arc::new(map) };
    Ok(ExplicitIsogenies { isogenies: maps.into_iter().map(explicit).collect(), products, certified })
}

fn targets(curve: &Curve, isogeny: Isogeny, options: &Options) -> Outcome<Vec<Curve>> {
    // Richelot's formulas need no series.
    if isogeny != Isogeny::OneStep(2) {
        check_is_explicit(curve, isogeny)?;
    }
    Ok(match isogeny {
        Isogeny::OneStep(level) => {
            one_step(curve, level, options)?.all.into_iter().map(|tangent| tangent.target).collect()
        }
        Isogeny::Cyclic { .. } => {
            maps(&Origin::new(curve)?, isogeny, options)?.all.into_iter().map(|map| map.target).collect()
        }
        Isogeny::TwoStep(_) => Vec::new(),
    })
}

/// Quotients of a Jacobian over a finite field, each of the right twist. Those that the method misses are left out.
pub(crate) fn isogenous_by_tangent(curve: &Curve, isogeny: Isogeny, options: &Options) -> Result<Vec<Curve>> {
    Ok(if_applicable(targets(curve, isogeny, options))?.unwrap_or_default())
}
