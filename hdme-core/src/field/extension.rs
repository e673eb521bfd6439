//! Extensions of Q and F_p, and the order that a user chooses in a number field.

use std::sync::Arc;

use super::base::Field;
use super::element::Element;
use super::order::Order;
use super::polynomial::Polynomial;
use crate::flint::{IntegerPolynomial, Rational};
use crate::refuse;
use crate::run::{Cause, Result, check_products};

/// The largest degree of an extension.
pub(super) const MAX_DEGREE: usize = 256;

impl Field {
    /// The extension of Q or F_p by a root `a` of the irreducible polynomial with these ascending coefficients.
    /// It need not be monic.
    pub fn extension(&self, modulus: &[Rational]) -> Result<Self> {
        if self.modulus().is_some() {
            refuse!(Input, "only Q and F_p can be extended; give one modulus for the whole field");
        }
        check_products()?;

        let terms = modulus.iter().map(|c| self.rational(c)).collect::<Result<Vec<_>>>()?;
        let polynomial = Polynomial::new(self, &terms);
        match polynomial.degree() {
            None | Some(0) => refuse!(Input, "the modulus is constant; give an irreducible polynomial in a"),
            Some(n) if n > MAX_DEGREE => refuse!(Limit, "the modulus has degree {n}, over the limit of {MAX_DEGREE}"),
            Some(_) => Self::extended_by(&polynomial).ok_or_else(|| {
                Cause::ReducibleModulus.error("the modulus", format!(" over {self}, so it defines no field"))
            }),
        }
    }

    /// The extension by a polynomial of positive degree over Q or F_p, if that is irreducible.
    pub(crate) fn extended_by(modulus: &Polynomial) -> Option<Self> {
        let prime = modulus.field().characteristic();
        let monic: Vec<Rational> = modulus.monic().coefficients().iter().flat_map(Element::coordinates).collect();
        let integers = match prime {
            Some(p) => monic.iter().map(|c| c.numerator().symmetric_residue(p)).collect(),
            None => IntegerPolynomial::primitive(&monic).coefficients(),
        };
        Self::new(prime.cloned(), Some(integers))
    }

    /// The same number field, with results recognised in the order that `basis` spans over Z instead of in Z\[a\].
    pub fn with_basis(&self, basis: &[Element]) -> Result<Self> {
        if self.characteristic().is_some() || self.modulus().is_none() {
            refuse!(Input, "an integral basis belongs to a number field; give a modulus and no prime");
        }
        self.check_contains(basis)?;
        Order::new(self, basis.to_vec())?.check_is_ring()?;

        let mut field = self.clone();
        field.basis = Some(Arc::new(basis.iter().map(Element::coordinates).collect()));
        Ok(field)
    }
}
