//! Curves, as the LMFDB, Sage, Magma, Oscar and PARI/GP write them.

use hdme_core::curve::check_genus;
use hdme_core::refuse;

use super::cursor::Cursor;
use super::expression::Parser;
use super::label::{Holds, check_not_numbered, data_characters};
use super::named_field::NamedField;
use super::names::{Names, Role, only_reading};
use super::statements::Text;
use crate::{Curve, Field, Polynomial, Result};

/// `f`, `f, h`, or the coefficients of f, with or without brackets around them.
fn from_list(parser: &mut Parser) -> Result<Curve> {
    // In "[0,-1,-1],[1,1,1,1]" the first bracket belongs to f.
    let open = if parser.cursor.encloses_rest() { parser.cursor.take("([{") } else { None };
    parser.take_universe();
    let parts = parser.polynomials()?;
    open.map_or(Ok(()), |open| parser.cursor.close(open))?;
    parser.cursor.end()?;

    let zero = parser.field.polynomial(&[])?;
    match (&parts[..], parser.with_coefficients(&parts)) {
        ([f], _) => Curve::new(f.clone(), zero),
        ([f, h], _) => Curve::new(f.clone(), h.clone()),
        (_, Some(f)) => Curve::new(f, zero),
        _ => refuse!(Input, "a curve is [f, h] for y² + hy = f, but {} polynomials were given", parts.len()),
    }
}

fn from_equation(parser: &mut Parser) -> Result<Curve> {
    let difference = parser.equation()?;
    parser.cursor.end()?;

    let inverse = |c: &Polynomial| c.coefficient(0).inverse().filter(|_| c.degree() == Some(0));
    let [constant, linear, quadratic] = &difference.by_y[..] else {
        refuse!(Input, "the equation must have the form y^2 + h(x)*y = f(x)")
    };
    let Some(scale) = inverse(quadratic) else { refuse!(Input, "the equation must have the form y^2 + h(x)*y = f(x)") };
    let scale = parser.field.polynomial(&[scale])?;

    // In an equation, f and h cannot have been swapped.
    let (f, h) = (-constant * &scale, linear * scale);
    check_genus(&f, &h).and_then(|()| Curve::new(f, h))
}

/// A curve y² + h·y = f, in any of these forms, with or without a label before a colon:
///
/// | form | example |
/// |---|---|
/// | ascending coefficients | `[[0,-1,-1],[1,1,1,1]]`, or `[1,0,0,0,0,1]` for f alone |
/// | polynomials | `[-x^2-x, x^3+x^2+x+1]`, or `f(t) = t^5+1` for f alone |
/// | an equation | `y^2 + (x^3+x^2+x+1)y = -x^2-x` |
/// | Sage, Magma or Oscar | `C := HyperellipticCurve(R![0,-1,-1], R![1,1,1,1]);`, or the text that they print |
///
/// If the text names a field, as "over GF(37)" does, `field` must agree with it; see [`named_field`](super::named_field()).
pub fn curve(text: &str, field: &Field) -> Result<Curve> {
    check_not_numbered(text)?;
    let text = Text::new(text, data_characters(text, Holds::Curve))?;
    let named = NamedField::of(&text)?;
    named.check(field)?;

    let cursor = text.cursor(&text.value);
    let is_equation = cursor.is(cursor.count_until(|next| next.is(0, "=")), "=");
    let has_x = cursor.rest.iter().any(|token| token.word() == Some("x"));
    let has_y = is_equation || (has_x && cursor.rest.iter().any(|token| token.word() == Some("y")));
    let roles: &[Role] = if has_y { &[Role::X, Role::Y, Role::Generator] } else { &[Role::X, Role::Generator] };

    let is_ring = |next: &Cursor| text.is_ring(next);
    only_reading(&Names::readings(cursor, field, roles, &text.field.names, is_ring), |names| {
        named.check_generator(field, names)?;
        let mut parser = Parser::new(cursor, field, names, &is_ring);
        if is_equation { from_equation(&mut parser) } else { from_list(&mut parser) }
    })
}
