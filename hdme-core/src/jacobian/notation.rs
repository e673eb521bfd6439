//! The number that Sage and Magma write after Mumford's polynomials, which tells the points at infinity.
//!
//! Magma's (a, b, d) is our (a, b), with the number d of points. Sage's (a, b : n) has n times its first point at infinity, and
//! the second for the rest. Its b says nothing of them.

use super::group::{Divisor, Jacobian};
use crate::algebra::{Invertible, Ring};
use crate::field::{Element, Polynomial};
use crate::refuse;
use crate::run::{OrInternal, Result};

/// The number after the two polynomials, and what sets it off.
#[derive(Clone, Copy)]
pub enum Multiplicity {
    /// After a colon, as Sage prints it.
    Sage(usize),
    /// After a comma: Magma's, or Sage's as a tuple.
    Either(usize),
}

/// The values of y/x³ at the rational points at infinity.
fn slopes(jacobian: &Jacobian) -> Result<Vec<Element>> {
    let (curve, field) = (jacobian.curve(), jacobian.field());
    let equation = Polynomial::new(field, &[-curve.f().coefficient(6), curve.h().coefficient(3), field.integer(1)]);
    Ok(equation.roots()?.into_iter().map(|(root, _)| root).collect())
}

/// Two slopes in the order of Sage 10.9, where it is known. First comes 0, or 1 if h = 0. Otherwise, over a prime field, the
/// smaller integer does if h = 0, and the larger if not.
fn in_order_of_sage(jacobian: &Jacobian, [first, second]: [Element; 2]) -> Result<[Element; 2]> {
    let has_no_h = jacobian.curve().h().is_zero();
    let leads = |slope: &Element| slope.is_zero() || (has_no_h && *slope == slope.constant(1));

    let is_in_order = if leads(&first) || leads(&second) {
        leads(&first)
    } else if jacobian.field().degree() == 1 {
        (first.first_coordinate() < second.first_coordinate()) == has_no_h
    } else {
        refuse!(
            Input,
            "over this field the text does not tell which point at infinity Sage counts; give b a term of degree 3, whose coefficient is y/x³ there: {first} or {second}"
        )
    };
    Ok(if is_in_order { [first, second] } else { [second, first] })
}

/// The divisor with the points of (a, b), and for the rest the point at infinity with this slope.
fn completed(jacobian: &Jacobian, a: Polynomial, b: &Polynomial, slope: &Element) -> Result<Divisor> {
    let (field, curve) = (jacobian.field(), jacobian.curve());
    let square = Polynomial::variable(field).square();
    if a.length() == 2 {
        let cubic = b.remainder(&a) + (square * a.monic()).times_element(slope);
        return jacobian.divisor(a, cubic);
    }

    // The cubic is tangent to the curve there. Its constant term keeps it apart from zero.
    let (f, h) = (curve.f(), curve.h());
    let tangent = (f.coefficient(5) - h.coefficient(2) * slope).over(&(slope * 2 + h.coefficient(3)));
    let cubic = [field.integer(1), field.integer(0), tangent.or_internal("the two slopes differ")?, slope.clone()];
    jacobian.divisor(a, Polynomial::new(field, &cubic))
}

/// Sage's reading, or `None` if the three are not of its form.
fn of_sage(jacobian: &Jacobian, a: &Polynomial, b: &Polynomial, n: usize) -> Result<Option<Divisor>> {
    let Some(missing) = a.degree().and_then(|degree| 2usize.checked_sub(degree)) else { return Ok(None) };
    if b.length() >= a.length() || n > missing {
        return Ok(None);
    }

    match <[Element; 2]>::try_from(slopes(jacobian)?) {
        _ if missing == 2 * n => jacobian.divisor(a.clone(), b.clone()).map(Some),
        Ok(slopes) => {
            let [first, second] = in_order_of_sage(jacobian, slopes)?;
            completed(jacobian, a.clone(), b, if n > 0 { &first } else { &second }).map(Some)
        }
        Err(_) => Ok(None),
    }
}

/// Magma's reading, or `None` if the three are not of its form.
fn of_magma(jacobian: &Jacobian, a: &Polynomial, b: &Polynomial, d: usize) -> Result<Option<Divisor>> {
    let is_quintic = jacobian.curve().completed_square().length() == 6;
    match (a.degree(), d) {
        (Some(0), 0) if b.is_zero() => Ok(Some(jacobian.zero())),
        (Some(0), 2) if b.is_zero() => Ok(jacobian.divisor(a.clone(), a.clone()).ok()),
        (Some(1), 2) if !is_quintic && b.length() <= 1 => Ok(jacobian.divisor(a.clone(), b.clone()).ok()),
        (Some(1), 1) if is_quintic => jacobian.divisor(a.clone(), b.clone()).map(Some),
        (_, 2) => jacobian.divisor(a.clone(), b.clone()).map(Some),
        _ => Ok(None),
    }
}

/// The divisor that Sage or Magma writes so. It is an error if they would differ.
pub fn divisor_with_multiplicity(
    jacobian: &Jacobian,
    [a, b]: &[Polynomial; 2],
    multiplicity: Multiplicity,
) -> Result<Divisor> {
    let (n, magma) = match multiplicity {
        Multiplicity::Sage(n) => (n, None),
        Multiplicity::Either(n) => (n, of_magma(jacobian, a, b, n)?),
    };
    match (of_sage(jacobian, a, b, n)?, magma) {
        (Some(sage), Some(magma)) if sage != magma => refuse!(
            Input,
            "({a}, {b}, {n}) is ambiguous on this curve: Magma means {magma} and Sage means {sage}; give one of these"
        ),
        (Some(divisor), _) | (None, Some(divisor)) => Ok(divisor),
        (None, None) => refuse!(
            Input,
            "the number {n} does not fit the divisor ({a}, {b}) on this curve, as Sage or Magma writes it"
        ),
    }
}
