//! Orders of a field of characteristic 0: the rings in which results are recognised.

use super::base::Field;
use super::element::Element;
use super::matrix::Matrix;
use crate::algebra::{Ring, dot, powers};
use crate::flint::Rational;
use crate::refuse;
use crate::run::Result;

/// A lattice of full rank in Q or a number field.
pub(crate) struct Order {
    pub(crate) basis: Vec<Element>,
    /// Row i gives the i-th coordinate in the basis from those in the power basis.
    dual: Vec<Vec<Rational>>,
}

impl Order {
    pub(super) fn new(field: &Field, basis: Vec<Element>) -> Result<Self> {
        let (n, rationals) = (field.degree(), Field::rationals());
        if basis.len() != n {
            refuse!(Input, "a basis of this field has {n} elements, not {}", basis.len());
        }

        let columns: Vec<_> = basis.iter().map(Element::coordinates).collect();
        let row = |i: usize| columns.iter().map(|column| rationals.rational(&column[i])).collect();
        let Some(inverse) = Matrix::new(&rationals, &(0..n).map(row).collect::<Result<Vec<_>>>()?).inverse() else {
            refuse!(Input, "the basis is linearly dependent, so it does not span an order");
        };
        let dual = inverse.rows().iter().map(|row| row.iter().flat_map(Element::coordinates).collect()).collect();
        Ok(Self { basis, dual })
    }

    /// The order that the user gave, or else Z\[c·a\], where c is the leading coefficient of the modulus.
    pub(crate) fn of(field: &Field) -> Result<Self> {
        let basis = match (&field.basis, field.generator().zip(field.modulus())) {
            (Some(basis), _) => basis.iter().map(|coordinates| field.element(coordinates)).collect::<Result<_>>()?,
            (None, Some((a, modulus))) => {
                let integral = a * field.integer(modulus[field.degree()].clone());
                powers(&integral).take(field.degree()).collect()
            }
            (None, None) => vec![field.integer(1)],
        };
        Self::new(field, basis)
    }

    pub(super) fn check_is_ring(&self) -> Result<()> {
        let products = self.basis.iter().enumerate().flat_map(|(i, x)| self.basis[i..].iter().map(move |y| x * y));
        let mut required = std::iter::once(self.basis[0].constant(1)).chain(products);
        match required.find(|x| !self.content(x).denominator().is_one()) {
            Some(x) => refuse!(Input, "the basis does not span an order: {x} is not an integer combination of it"),
            None => Ok(()),
        }
    }

    /// The discriminant up to sign, whose product with any algebraic integer of the field lies in the order.
    pub(crate) fn discriminant(&self) -> Rational {
        let rationals = Field::rationals();
        let trace = |x: Element| {
            let diagonal = self.basis.iter().enumerate().map(|(i, b)| self.coordinates(&(&x * b)).swap_remove(i));
            rationals.integer(1).times_rational(&diagonal.fold(0.into(), |sum: Rational, c| sum + c))
        };

        let rows: Vec<Vec<_>> = self.basis.iter().map(|x| self.basis.iter().map(|y| trace(x * y)).collect()).collect();
        Matrix::new(&rationals, &rows).characteristic_polynomial().coefficient(0).first_coordinate()
    }

    /// The coordinates of an element in the basis.
    pub(crate) fn coordinates(&self, x: &Element) -> Vec<Rational> {
        let in_power_basis = x.coordinates();
        self.dual.iter().map(|row| dot(row, &in_power_basis)).collect()
    }

    /// The largest rational c such that x/c lies in the order, or 0 for x = 0.
    pub(crate) fn content(&self, x: &Element) -> Rational {
        self.coordinates(x).iter().fold(0.into(), |gcd, c| c.gcd(&gcd))
    }
}
