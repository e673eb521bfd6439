//! Divisors, in Mumford's form.

use hdme_core::jacobian::{Multiplicity, divisor_with_multiplicity};
use hdme_core::refuse;

use super::cursor::Cursor;
use super::expression::Parser;
use super::named_field::NamedField;
use super::names::{Names, Role, only_reading};
use super::statements::Text;
use crate::{Divisor, Field, Jacobian, Result};

/// A divisor on a curve: `[[a0,a1,1],[b0,b1]]` by ascending coefficients, or polynomials such as `(x^2+3x+1, 5x+2)`.
///
/// Sage's `(a, b : n)` and `(a, y - b)`, and Magma's `(a, b, d)`, are read too.
pub fn divisor(text: &str, jacobian: &Jacobian) -> Result<Divisor> {
    let (text, field) = (Text::whole(text)?, jacobian.curve().field());
    let named = NamedField::of(&text)?;
    named.check(field)?;

    let (cursor, is_ring) = (text.cursor(&text.value), |next: &Cursor| text.is_ring(next));
    let has_y = cursor.rest.iter().any(|token| token.word() == Some("y"));
    let roles: &[Role] = if has_y { &[Role::X, Role::Y, Role::Generator] } else { &[Role::X, Role::Generator] };

    only_reading(&Names::readings(cursor, field, roles, &text.field.names, is_ring), |names| {
        named.check_generator(field, names)?;
        let mut parser = Parser::new(cursor, field, names, &is_ring);
        let open = if parser.cursor.encloses_rest() { parser.cursor.take("([{<") } else { None };
        let a = parser.polynomial()?;

        let b = match parser.cursor.take(",;") {
            None => field.polynomial(&[])?,
            Some(_) if !has_y => parser.polynomial()?,
            Some(_) => match &parser.expression()?.by_y[..] {
                [constant, linear] if linear.coefficients() == [field.integer(1)] => -constant,
                _ => refuse!(Input, "a divisor is [a, b], or (a, y - b) as Sage prints it"),
            },
        };
        let multiplicity = multiplicity(&mut parser, field)?;

        open.map_or(Ok(()), |open| parser.cursor.close(open))?;
        parser.cursor.end()?;
        match multiplicity {
            Some(multiplicity) => divisor_with_multiplicity(jacobian, &[a, b], multiplicity),
            None => jacobian.divisor(a, b),
        }
    })
}

/// The number after the two polynomials, if there is one.
fn multiplicity(parser: &mut Parser, field: &Field) -> Result<Option<Multiplicity>> {
    let Some(separator) = parser.cursor.take(",:") else { return Ok(None) };
    let (place, number) = (parser.cursor, parser.constant()?);
    let Some(n) = (0..=2).find(|&n| number == field.integer(n as i64)) else {
        return Err(place.error("expected 0, 1 or 2 after the polynomials of a divisor"));
    };
    Ok(Some(if separator == ':' { Multiplicity::Sage(n) } else { Multiplicity::Either(n) }))
}
