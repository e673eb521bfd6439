//! Curves of genus 2, by a Weierstrass equation.

use std::fmt;

use super::transvectants::igusa_clebsch;
use crate::algebra::Ring;
use crate::field::{Element, Field, Polynomial};
use crate::invariants::Surface;
use crate::run::{Cause, Error, Result};

/// A smooth curve y² + h(x)·y = f(x) of genus 2.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Curve {
    f: Polynomial,
    h: Polynomial,
    jacobian: Surface,
}

/// 4f + h², which is (2y + h)².
fn sextic(f: &Polynomial, h: &Polynomial) -> Polynomial {
    f * 4 + h.square()
}

/// (I2, I4, I6, I10). They have integer coefficients, but transvectants divide by 5, so they are taken on a lift.
fn invariants(sextic: &Polynomial) -> [Element; 4] {
    let (field, lifted) = (sextic.field(), sextic.field().lifted());
    let of_lift = igusa_clebsch(&(0..7).map(|i| lifted.lift(&sextic.coefficient(i))).collect::<Vec<_>>());
    of_lift.map(|x| x.map_to(field).expect("the invariants of an integral sextic are integral"))
}

fn wrong_genus(f: &Polynomial, h: &Polynomial, hint: &str) -> Option<Error> {
    let degree = sextic(f, h).degree().unwrap_or(0);
    let what = match degree {
        5 | 6 => return None,
        3 | 4 => ", as for an elliptic curve",
        _ => "",
    };
    let name = if h.is_zero() { "f" } else { "4f + h²" };
    let field = f.field().characteristic().map_or(String::new(), |_| format!(" over {}", f.field()));
    Some(Cause::WrongGenus.error(format!("{name} has degree {degree}{field}{what}, but"), hint))
}

/// Checks that 4f + h² has degree 5 or 6.
pub fn check_genus(f: &Polynomial, h: &Polynomial) -> Result<()> {
    wrong_genus(f, h, "").map_or(Ok(()), Err)
}

impl Curve {
    /// The curve y² + h·y = f. It is an error unless 4f + h² is squarefree of degree 5 or 6.
    pub fn new(f: Polynomial, h: Polynomial) -> Result<Self> {
        f.field().check_contains(&[h.coefficient(0)])?;
        // With h of degree 0 or 1, a cubic f is the usual equation of an elliptic curve.
        let may_be_swapped = wrong_genus(&h, &f, "").is_none() && h.degree() > Some(1);
        let hint = if may_be_swapped { "; f and h seem swapped: the order is [f, h] for y² + hy = f" } else { "" };
        wrong_genus(&f, &h, hint).map_or(Ok(()), Err)?;

        let (field, invariants) = (f.field(), invariants(&sextic(&f, &h)));
        let [.., discriminant] = &invariants;
        if discriminant.is_zero() {
            return Err(Cause::Singular.error("the curve", format!(" over {field}: 4f + h² has a repeated root")));
        }
        Ok(Self { jacobian: Surface::from_igusa_clebsch(invariants)?, f, h })
    }

    /// The curve y² = f.
    pub(crate) fn from_sextic(f: Polynomial) -> Result<Self> {
        let zero = Polynomial::zero(f.field());
        Self::new(f, zero)
    }

    /// The base field.
    pub fn field(&self) -> &Field {
        self.f.field()
    }

    /// The right side f.
    pub fn f(&self) -> &Polynomial {
        &self.f
    }

    /// The coefficient h of y.
    pub fn h(&self) -> &Polynomial {
        &self.h
    }

    /// The Jacobian, as a principally polarised abelian surface.
    pub fn jacobian(&self) -> &Surface {
        &self.jacobian
    }

    /// The discriminant of the equation: 2⁻¹² times that of 4f + h² as a binary sextic, as in the LMFDB.
    pub fn discriminant(&self) -> Element {
        let [.., of_sextic] = invariants(&sextic(&self.f, &self.h));
        of_sextic.divide(1 << 12)
    }

    /// The size of the equation, which can be far above that of its invariants.
    pub(crate) fn bits(&self) -> u64 {
        self.completed_square().coefficients().iter().map(Element::bits).sum::<u64>() * self.field().degree() as u64
    }

    /// The quadratic twist by an element that is not zero.
    pub(crate) fn twisted(&self, by: &Element) -> Self {
        Self {
            f: self.completed_square().times_element(by),
            h: Polynomial::zero(self.field()),
            jacobian: self.jacobian.clone(),
        }
    }

    /// f + h²/4, which is (y + h/2)².
    pub(crate) fn completed_square(&self) -> Polynomial {
        &self.f + self.h.square().divide(4)
    }
}

impl fmt::Display for Curve {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.h.is_zero() {
            write!(out, "y^2 = {}", self.f)
        } else if self.h == self.h.constant(1) {
            write!(out, "y^2 + y = {}", self.f)
        } else {
            write!(out, "y^2 + ({})*y = {}", self.h, self.f)
        }
    }
}
