//! Roots and squarefree factors of polynomials over a field.

use super::base::Field;
use super::element::Element;
use super::polynomial::Polynomial;
use crate::algebra::Ring;
use crate::flint::IntegerPolynomial;
use crate::refuse;
use crate::run::{OrInternal, Result};

impl Polynomial {
    /// The distinct roots in the field, in the order of their coordinates, each with its multiplicity.
    /// It is an error to ask this of the zero polynomial.
    pub fn roots(&self) -> Result<Vec<(Element, usize)>> {
        if self.is_zero() {
            refuse!(Input, "every element is a root of the zero polynomial");
        }
        let mut roots = match self.field().generator().filter(|_| self.field().characteristic().is_none()) {
            Some(_) => {
                self.small_factors(1).into_iter().map(|(factor, count)| (-factor.coefficient(0), count)).collect()
            }
            None => {
                let roots = self.0.roots().or_internal("FLINT finds roots over Q and finite fields")?;
                roots.into_iter().map(|(root, count)| (Element(root), count)).collect::<Vec<_>>()
            }
        };
        roots.sort_by_cached_key(|(root, _)| root.coordinates());
        Ok(roots)
    }

    /// The monic irreducible factors up to some degree, with their multiplicities, over a number field.
    pub(crate) fn small_factors(&self, degree: usize) -> Vec<(Self, usize)> {
        let Some(a) = self.field().generator() else { return Vec::new() };
        (0..).find_map(|k| factors_by_norm(&self.monic(), &(&a * k), degree)).expect("only finitely many shifts fail")
    }

    /// An irreducible factor of least degree, of a polynomial of positive degree over F_p.
    pub(crate) fn least_factor(&self) -> Option<Self> {
        let prime = self.field().characteristic().filter(|_| self.field().modulus().is_none() && self.length() > 1)?;
        let integers: Vec<_> = self.coefficients().iter().map(|c| c.first_coordinate().numerator().clone()).collect();
        Some(Self::from_integers(
            self.field(),
            &IntegerPolynomial::new(&integers).least_factor_modulo(prime).coefficients(),
        ))
    }

    /// Monic, squarefree, coprime factors with their multiplicities, which must be below the characteristic.
    pub(crate) fn squarefree_factors(&self) -> Vec<(Self, usize)> {
        let mut factors = Vec::new();
        let mut repeated = self.gcd(&self.derivative());
        let mut distinct = self.monic().quotient(&repeated);
        for multiplicity in 1.. {
            if distinct.length() <= 1 {
                break;
            }
            let more = distinct.gcd(&repeated);
            factors.push((distinct.quotient(&more), multiplicity));
            (repeated, distinct) = (repeated.quotient(&more), more);
        }
        factors.retain(|(factor, _)| factor.length() > 1);
        factors
    }

    /// The polynomial of least degree with these values at 0, 1, 2, …, in characteristic 0.
    fn interpolate(field: &Field, mut values: Vec<Element>) -> Self {
        for step in 1..values.len() {
            for i in (step..values.len()).rev() {
                values[i] = (&values[i] - &values[i - 1]).divide(step as i64);
            }
        }
        let newton = values.iter().enumerate().rev();
        newton.fold(Self::zero(field), |f, (i, c)| f * Self::linear(&field.integer(i as i64)) + Self::from_element(c))
    }
}

/// The norm to Q of a polynomial over a number field, up to a constant.
fn norm(f: &Polynomial) -> IntegerPolynomial {
    let (field, rationals) = (f.field(), Field::rationals());
    let modulus = Polynomial::from_integers(&rationals, field.modulus().unwrap_or_default()).monic();
    let value = |x: usize| {
        let coordinates = f.at(&field.integer(x as i64)).coordinates();
        let terms: Vec<_> = coordinates.iter().filter_map(|c| Element::from_rational(&rationals, c)).collect();
        modulus.resultant(&Polynomial::new(&rationals, &terms))
    };
    let norm = Polynomial::interpolate(&rationals, (0..=field.degree() * (f.length() - 1)).map(value).collect());
    IntegerPolynomial::primitive(&norm.coefficients().iter().flat_map(Element::coordinates).collect::<Vec<_>>())
}

/// The same by Trager's method, unless this shift does not suit.
///
/// The norm of an irreducible factor is a power of an irreducible N. If the common divisor with N has the least degree that
/// this allows, it is irreducible, its norm is N, and no other factor has N in its norm.
fn factors_by_norm(f: &Polynomial, shift: &Element, degree: usize) -> Option<Vec<(Polynomial, usize)>> {
    let (field, shifted) = (f.field(), f.translated(shift));
    let over_field =
        |(factor, count): (IntegerPolynomial, usize)| (Polynomial::from_integers(field, &factor.coefficients()), count);
    let small =
        norm(&shifted).factors().into_iter().map(over_field).filter(|(n, _)| n.length() <= degree * field.degree() + 1);

    let factor = |(norm, count): (Polynomial, usize)| {
        let common = shifted.gcd(&norm).monic();
        ((common.length() - 1) * field.degree() == norm.length() - 1).then(|| (common.translated(&-shift), count))
    };
    small.map(factor).collect()
}
