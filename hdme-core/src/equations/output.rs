//! Modular equations at a point, as numerators over a common denominator.

use rayon::prelude::*;

use super::problem::Polynomials;
use crate::algebra::{Invertible, Ring};
use crate::field::{Element, Field, Polynomial};
use crate::flint::Rational;
use crate::refuse;
use crate::run::{Cause, Error, OrInternal, Result};

pub(super) fn pole(field: &Field) -> Error {
    let cause = "the surface is, or is isogenous at this level to, a product of elliptic curves";
    let way_out = match field.characteristic().is_some() || field.degree() == 1 {
        true => "a search for isogenous surfaces still works",
        false => "modulo a prime, a search for isogenous surfaces still works",
    };
    Cause::Pole.error("the equations have", format!(" here: {cause}; {way_out}"))
}

/// The rational that makes the coordinates of a denominator and its numerators coprime integers, the first positive.
fn primitive_scale(denominator: &Element, numerators: &[Polynomial]) -> Option<Rational> {
    let first = denominator.coordinates();
    let is_negative = first.iter().find(|c| !c.is_zero())?.numerator().is_negative();

    let of_denominator = first.iter().fold(Rational::from(0), |gcd, c| gcd.gcd(c));
    let rest = numerators.par_iter().flat_map(Polynomial::coefficients).flat_map_iter(|c| c.coordinates());
    let content = rest.reduce(|| of_denominator.clone(), |gcd, c| gcd.gcd(&c));
    (content * if is_negative { -1 } else { 1 }).inverse()
}

/// Polynomials over one denominator. That is 1 over a finite field. Otherwise all coordinates are coprime integers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Fractions {
    denominator: Element,
    numerators: Vec<Polynomial>,
}

impl Fractions {
    pub(super) fn new(denominator: &Element, numerators: &[Polynomial]) -> Result<Self> {
        let scale = match denominator.field().characteristic() {
            Some(_) => denominator.inverse(),
            None => {
                primitive_scale(denominator, numerators).map(|scale| denominator.constant(1).times_rational(&scale))
            }
        };
        let scale = scale.ok_or_else(|| pole(denominator.field()))?;

        Ok(Self {
            denominator: denominator * &scale,
            numerators: numerators.par_iter().map(|f| f.times_element(&scale)).collect(),
        })
    }

    fn quotients(&self) -> Vec<Polynomial> {
        let inverse = self.denominator.inverse().expect("the denominator is not zero");
        self.numerators.iter().map(|f| f.times_element(&inverse)).collect()
    }

    fn reduce(&self, field: &Field) -> Result<Self> {
        let numerators = self.numerators.iter().map(|f| f.map_to(field)).collect::<Option<Vec<_>>>();
        let (denominator, numerators) =
            self.denominator.map_to(field).zip(numerators).or_internal("integers reduce")?;
        if denominator.is_zero() {
            let cause = "there an isogenous surface is a product of elliptic curves, or singular";
            return Err(Cause::Pole.error("the equations have", format!(" in {field}: {cause}")));
        }
        Self::new(&denominator, &numerators)
    }
}

/// The partial derivatives ∂Ψ_k/∂J_n of modular equations by the invariants of the surface.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Derivatives {
    fractions: Fractions,
    count: usize,
}

impl Derivatives {
    /// The common denominator.
    pub fn denominator(&self) -> &Element {
        &self.fractions.denominator
    }

    /// The numerators: entry `[k][n]` belongs to ∂Ψ_{k+1}/∂J_{n+1}.
    pub fn numerators(&self) -> Vec<&[Polynomial]> {
        self.fractions.numerators.chunks(self.count).collect()
    }

    /// The derivatives themselves: entry `[k][n]` is ∂Ψ_{k+1}/∂J_{n+1}.
    pub fn polynomials(&self) -> Vec<Vec<Polynomial>> {
        self.fractions.quotients().chunks(self.count).map(<[Polynomial]>::to_vec).collect()
    }
}

/// Modular equations evaluated at a point: polynomials Ψ₁, Ψ₂, … in X over the point's field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Equations {
    fractions: Fractions,
    derivatives: Option<Derivatives>,
    certified: bool,
}

impl Equations {
    /// From multiples of the Ψ_k, and of their derivatives. Ψ₁ is monic, so its multiple leads with the denominator.
    pub(super) fn new(multiples: &Polynomials, degree: usize, certified: bool) -> Result<Self> {
        let numerators: Vec<Polynomial> = multiples.value.components().cloned().collect();
        let denominator = multiples.map(|all| all.value.coefficient(degree));
        let fractions = Fractions::new(&denominator.value, &numerators)?;

        let by_quotient_rule = |k: usize, n: usize| {
            multiples.parts[n].component(k).times_element(&denominator.value)
                - numerators[k].times_element(&denominator.parts[n])
        };
        let count = multiples.parts.len();
        let derivatives: Vec<_> =
            (0..numerators.len() * count).map(|i| by_quotient_rule(i / count, i % count)).collect();
        let derivatives = (count > 0).then(|| Fractions::new(&denominator.value.square(), &derivatives)).transpose()?;
        Ok(Self { fractions, derivatives: derivatives.map(|fractions| Derivatives { fractions, count }), certified })
    }

    /// The equations with these fractions, and with those of the derivatives row by row.
    #[cfg(feature = "serde")]
    pub(super) fn from_parts(fractions: Fractions, derivatives: Option<Fractions>, certified: bool) -> Result<Self> {
        let count = fractions.numerators.len();
        if count == 0 || derivatives.as_ref().is_some_and(|all| all.numerators.len() != count * count) {
            refuse!(Input, "equations are n polynomials, with n² derivatives or none");
        }
        Ok(Self { fractions, derivatives: derivatives.map(|fractions| Derivatives { fractions, count }), certified })
    }

    /// The field of the coefficients.
    pub fn field(&self) -> &Field {
        self.fractions.denominator.field()
    }

    /// Ψ₁, Ψ₂, ….
    pub fn polynomials(&self) -> Vec<Polynomial> {
        self.fractions.quotients()
    }

    /// The common denominator: 1 over a finite field, and otherwise an element with integer coordinates.
    pub fn denominator(&self) -> &Element {
        &self.fractions.denominator
    }

    /// The polynomials times the denominator. Their coordinates are integers.
    pub fn numerators(&self) -> &[Polynomial] {
        &self.fractions.numerators
    }

    /// The partial derivatives, if the options asked for them.
    pub fn derivatives(&self) -> Option<&Derivatives> {
        self.derivatives.as_ref()
    }

    /// Whether the result is proven. It is, unless it rests on a real multiplication that was found numerically.
    pub fn is_certified(&self) -> bool {
        self.certified
    }

    /// The reduction to a finite field: from Q to any, or from a number field to one in which a is a root of the
    /// same modulus.
    pub fn reduce(&self, field: &Field) -> Result<Self> {
        let is_root =
            |modulus| field.generator().is_some_and(|a| Polynomial::from_integers(field, modulus).at(&a).is_zero());
        if self.field().characteristic().is_some()
            || field.characteristic().is_none()
            || !self.field().modulus().is_none_or(is_root)
        {
            refuse!(Input, "there is no reduction from {} to {field}", self.field());
        }

        let derivatives = self
            .derivatives
            .as_ref()
            .map(|d| d.fractions.reduce(field).map(|fractions| Derivatives { fractions, ..*d }));
        Ok(Self {
            fractions: self.fractions.reduce(field)?,
            derivatives: derivatives.transpose()?,
            certified: self.certified,
        })
    }
}
