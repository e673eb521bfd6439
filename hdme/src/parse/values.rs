//! Numbers, lists of them, and the points that such lists describe.

use hdme_core::refuse;

use super::cursor::Cursor;
use super::expression::Parser;
use super::lists::separated_at_spaces;
use super::named_field::NamedField;
use super::names::{Names, Role};
use super::statements::Text;
use super::token::Token;
use crate::{Element, Field, Gundlach, Integer, Rational, Result, Surface};

/// The values of a text. Without other separators spaces are tried first, and count if the number of values `fits`.
fn list(text: &str, field: &Field, fits: impl Fn(usize) -> bool) -> Result<Vec<Element>> {
    let text = Text::whole(text)?;
    if text.makes_curve {
        refuse!(Input, "the text is a curve, but values were expected");
    }
    let named = NamedField::of(&text)?;
    named.check(field)?;

    let is_ring = |next: &Cursor| text.is_ring(next);
    let read = |tokens: &[Token]| {
        let cursor = text.cursor(tokens);
        let names = Names::readings(cursor, field, &[Role::Generator], &text.field.names, is_ring).swap_remove(0);
        named.check_generator(field, &names)?;
        Parser::new(cursor, field, &names, &is_ring).whole_list()
    };

    let may_be_spaced = !text.value.iter().any(|token| token.is(",;:"));
    let spaced =
        may_be_spaced.then(|| separated_at_spaces(&text.value)).filter(|spaced| spaced.len() > text.value.len());
    match spaced.map(|tokens| read(&tokens)) {
        Some(Ok(values)) if fits(values.len()) => Ok(values),
        _ => read(&text.value),
    }
}

pub(super) fn exactly<const N: usize>(values: Vec<Element>, wanted: &str) -> Result<[Element; N]> {
    values.try_into().or_else(|values: Vec<_>| refuse!(Input, "expected {wanted}, but found {}", values.len()))
}

/// One value in a field.
pub fn element(text: &str, field: &Field) -> Result<Element> {
    exactly(elements(text, field)?, "one value").map(|[value]| value)
}

/// A list of values in a field.
pub fn elements(text: &str, field: &Field) -> Result<Vec<Element>> {
    list(text, field, |_| false)
}

fn to_integer(value: &Element) -> Result<Integer> {
    match value.to_rational().as_ref().and_then(Rational::to_integer) {
        Some(integer) => Ok(integer),
        None => refuse!(Input, "expected an integer, but found {value}"),
    }
}

/// An integer, such as `2^127-1`.
pub fn integer(text: &str) -> Result<Integer> {
    to_integer(&element(text, &Field::rationals())?)
}

/// A list of integers.
pub fn integers(text: &str) -> Result<Vec<Integer>> {
    let is_plain = text.chars().all(|c| c.is_ascii_digit() || c.is_whitespace());
    list(text, &Field::rationals(), |_| is_plain)?.iter().map(to_integer).collect()
}

/// The Jacobian with Streng's invariants `j1, j2, j3`, or with Igusa's `J2, J4, J6, J8, J10`.
pub fn igusa(text: &str, field: &Field) -> Result<Surface> {
    match <[Element; 5]>::try_from(list(text, field, |count| count == 3 || count == 5)?) {
        Ok(five) => Surface::from_igusa_j(five),
        Err(values) => Surface::from_igusa(exactly(values, "3 Igusa invariants j1,j2,j3, or the 5 J2,J4,J6,J8,J10")?),
    }
}

/// The Jacobian with the invariants `I2, I4, I6, I10`.
pub fn igusa_clebsch(text: &str, field: &Field) -> Result<Surface> {
    let values = list(text, field, |count| count == 4)?;
    if values.len() == 5 {
        refuse!(Input, "expected 4 Igusa–Clebsch invariants, but found 5; give J2,J4,J6,J8,J10 as Igusa invariants");
    }
    Surface::from_igusa_clebsch(exactly(values, "4 Igusa–Clebsch invariants I2,I4,I6,I10")?)
}

/// The surface with the invariants `ψ4, ψ6, χ10, χ12`.
pub fn modular(text: &str, field: &Field) -> Result<Surface> {
    Surface::from_modular(exactly(list(text, field, |count| count == 4)?, "4 modular invariants ψ4,ψ6,χ10,χ12")?)
}

/// The Gundlach invariants `g1, g2`, for the discriminant 5 or 8.
pub fn gundlach(text: &str, discriminant: i64, field: &Field) -> Result<Gundlach> {
    Gundlach::new(discriminant, exactly(list(text, field, |count| count == 2)?, "2 Gundlach invariants g1,g2")?)
}
