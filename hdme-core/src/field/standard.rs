//! A finite field that is named by its size alone.

use super::base::Field;
use super::extension::MAX_DEGREE;
use super::polynomial::Polynomial;
use crate::flint::{Integer, WordPolynomial};
use crate::refuse;
use crate::run::{OrInternal, Result};

/// Finding a modulus takes about n tests of irreducibility, of n·log p products each. Beyond this value of n³·log₂² p,
/// that is more than a few seconds. It is tuned.
const MAX_SEARCH_COST: u64 = 1 << 29;
/// So many polynomials are tried for each unit of the degree n. About one in n is irreducible.
const TRIES_FOR_A_DEGREE: u64 = 200;

/// A field of pⁿ elements, with a modulus that was not given.
#[derive(Clone, Debug)]
pub struct StandardField {
    /// The field.
    pub field: Field,
    /// Whether the modulus is Conway's, so that the generator is the one that Sage, Magma and Oscar mean.
    pub is_conway: bool,
}

/// The monic polynomial of a degree whose lower coefficients are the digits of `index`. The base is small, so that the
/// search does not spend p tries on binomials, of which none may be irreducible.
fn numbered_polynomial(base: &Field, degree: usize, mut index: u64) -> Polynomial {
    let radix = if degree == 2 { u64::MAX } else { 4 + index.isqrt() };
    let radix = base.characteristic().and_then(Integer::to_u64).map_or(radix, |prime| prime.min(radix));

    let mut coefficients = Vec::new();
    for _ in 0..degree {
        coefficients.push(base.integer((index % radix) as i64));
        index /= radix;
    }
    coefficients.push(base.integer(1));
    Polynomial::new(base, &coefficients)
}

/// The field of pⁿ elements. Its modulus is Conway's polynomial if that is known, and otherwise the first irreducible one
/// of a fixed list, which for n = 2 is a² + c with the least c.
pub fn standard_extension(prime: &Integer, degree: usize) -> Result<StandardField> {
    let base = Field::prime(prime.clone())?;
    match degree {
        0 => refuse!(Input, "the degree of a field is at least 1"),
        1 => return Ok(StandardField { field: base, is_conway: false }),
        _ if degree > MAX_DEGREE => refuse!(Limit, "the field has degree {degree}, over the limit of {MAX_DEGREE}"),
        _ => {}
    }

    if let Some(conway) = prime.to_u64().and_then(|prime| WordPolynomial::conway(prime, degree)) {
        let coefficients: Vec<_> = conway.coefficients().iter().map(|&c| base.integer(c as i64)).collect();
        let field = Field::extended_by(&Polynomial::new(&base, &coefficients));
        return Ok(StandardField { field: field.or_internal("Conway's polynomial is irreducible")?, is_conway: true });
    }

    if (degree as u64).pow(3) * prime.bits().pow(2) > MAX_SEARCH_COST {
        refuse!(Limit, "this field of degree {degree} is over the limit of the search for a modulus; give one");
    }
    let mut moduli = (1..TRIES_FOR_A_DEGREE * degree as u64).map(|index| numbered_polynomial(&base, degree, index));
    match moduli.find_map(|modulus| Field::extended_by(&modulus)) {
        Some(field) => Ok(StandardField { field, is_conway: false }),
        None => {
            refuse!(Limit, "no small modulus of degree {degree} was found within the limit of the search; give one")
        }
    }
}
