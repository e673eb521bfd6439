//! Points of the Siegel half space.

use hdme_core::algebra::Ring;
use hdme_core::refuse;

use super::cursor::Cursor;
use super::expression::Parser;
use super::lists::{Entry, separated_at_spaces};
use super::named_field::NamedField;
use super::names::{GENERATOR, Names, Role};
use super::statements::Text;
use super::token::{Kind, Token};
use super::values::exactly;
use crate::analytic::Tau;
use crate::{Element, Field, Integer, Rational, Result};

/// Decimals with fewer places than this are taken to be typed, not printed, and must agree exactly.
const MIN_PLACES: i64 = 3;

/// The tokens of the entries of a matrix, without a call such as `Matrix(CC, 2, 2, …)` or brackets around them all.
fn matrix_entries(mut cursor: Cursor) -> Cursor {
    let is_call = cursor.word(0).is_some_and(|word| word.len() > 2) && cursor.after(1).encloses_rest();
    cursor.skip(is_call.into());

    let mut after = cursor;
    let Some(mut inside) = after.take_group("({").filter(|_| after.rest.is_empty()) else { return cursor };
    let is_size = |token: &Token| matches!(&token.kind, Kind::Number { digits, .. } if digits == "2");
    while is_call && inside.is(1, ",") && inside.peek(0).is_some_and(|token| token.word().is_some() || is_size(token)) {
        inside.skip(2);
    }
    inside
}

fn read_entries<'a>(cursor: Cursor<'a>, gaussian: &Field) -> Result<Vec<Entry<'a>>> {
    let names = Names::all(&["i", "j", "im", GENERATOR], Role::Generator);
    let mut parser = Parser::new(matrix_entries(cursor), gaussian, &names, &|_| false);
    let entries = parser.entries()?;
    parser.cursor.end().map(|()| entries)
}

/// Whether the number at this index is a factor of the imaginary unit.
fn is_imaginary(tokens: &[Token], index: usize) -> bool {
    let is_unit = |token: Option<&Token>| token.is_some_and(|token| token.word().is_some());
    let after = tokens[index + 1..].iter().take(2).find(|token| !token.is("*"));
    let is_after_unit = index >= 2 && tokens[index - 1].is("*") && is_unit(tokens.get(index - 2));
    is_unit(after) || is_after_unit
}

/// The most decimal places that the real parts of some entries are printed with, and the most of the imaginary parts.
fn decimal_places(entries: [&Entry; 2]) -> [i64; 2] {
    let mut places = [0, 0];
    for entry in entries {
        for (index, token) in entry.tokens.iter().enumerate() {
            if let Kind::Number { exponent, .. } = token.kind {
                let part = usize::from(is_imaginary(entry.tokens, index));
                places[part] = places[part].max(-exponent);
            }
        }
    }
    places
}

/// Whether a number is below ten units of a decimal place, so that it changes only the digit there.
fn is_within_last_digit(number: &Rational, places: i64) -> bool {
    if places < MIN_PLACES {
        return false;
    }
    let scale = Integer::from(10).power(places.unsigned_abs() - 1);
    number.numerator().abs() * scale < *number.denominator()
}

/// The mean of τ12 and τ21, if they agree up to their last printed digit.
fn off_diagonal(upper: &Entry, lower: &Entry) -> Result<Element> {
    let places = decimal_places([upper, lower]);
    let (of_upper, of_lower) = (upper.value.coordinates(), lower.value.coordinates());

    for (part, other_part) in [(0, 1), (1, 0)] {
        let (first, second) = (&of_upper[part], &of_lower[part]);
        // A part that should be zero is printed as a tiny number, all of whose digits are noise.
        let is_noise =
            is_within_last_digit(first, places[other_part]) && is_within_last_digit(second, places[other_part]);
        if first != second && !is_noise && !is_within_last_digit(&(first - second), places[part]) {
            refuse!(Input, "the matrix τ is not symmetric");
        }
    }
    Ok((&upper.value + &lower.value).divide(2))
}

/// The point `τ11, τ12, τ22` of the half space, with entries such as `0.1+1.1i`, or the symmetric matrix τ.
///
/// If τ12 and τ21 are decimals that differ only in their last digit, their mean is taken.
pub fn tau(text: &str) -> Result<Tau> {
    let (text, gaussian) = (Text::whole(text)?, Field::rationals().extension(&[1, 0, 1].map(Rational::from))?);
    NamedField::of(&text)?.check(&gaussian)?;

    let spaced = separated_at_spaces(&text.value);
    let fits = |entries: &Result<Vec<Entry>>| entries.as_ref().is_ok_and(|entries| matches!(entries.len(), 3 | 4));
    let mut entries = read_entries(text.cursor(&text.value), &gaussian);
    if !fits(&entries) {
        entries = Some(read_entries(text.cursor(&spaced), &gaussian)).filter(fits).unwrap_or(entries);
    }

    let values = match &entries?[..] {
        [t11, t12, t21, t22] => vec![t11.value.clone(), off_diagonal(t12, t21)?, t22.value.clone()],
        others => others.iter().map(|entry| entry.value.clone()).collect(),
    };
    let values: [Element; 3] = exactly(values, "3 complex numbers τ11,τ12,τ22, or a symmetric matrix")?;
    Tau::new(values.map(|z| std::array::from_fn(|i| z.coordinates().swap_remove(i))))
}
