//! The fields that a value names as it goes, as in `GF(7)(3)`, `Mod(3, 7)` or `[f, h]*Mod(1, 7)`.

use hdme_core::refuse;

use super::cursor::Cursor;
use super::declarations::RingReader;
use super::description::{Description, integer};
use super::names::GENERATOR;
use super::rings::is_ring_word;
use super::token::{Kind, Token};
use crate::Result;

/// Each place that names a field costs an evaluation, so a text may have only so many.
const MAX_MENTIONS: usize = 1 << 10;
/// All of those places together may have so many tokens, though one lies within another.
const MAX_TOKENS: usize = 1 << 22;

/// What follows a comma in `Mod(…)`, or `modulus=`: a prime, or a polynomial.
fn note_modulus(field: &mut Description, modulus: Cursor) -> Result<()> {
    if modulus.rest.iter().any(|token| token.word().is_some() || token.is("[")) {
        field.note_modulus(modulus.rest)
    } else {
        field.note_prime(integer(modulus)?)
    }
}

/// All that the calls in a value say of its field.
pub(super) fn mentioned_field(mut cursor: Cursor, rings: RingReader) -> Result<Description> {
    let (mut field, mut mentions, mut tokens) = (Description::default(), 0, 0);
    while let Some(token) = cursor.peek(0) {
        let word = token.word().unwrap_or_default();
        let is_constructor = is_ring_word(word) && !word.ends_with("elem") && cursor.is(1, "(<");

        if is_constructor && !rings.is_declared(token) {
            field.merge(&rings.take(&mut cursor)?.field)?;
        } else if word == "modulus" && cursor.is(1, "=") {
            cursor.skip(2);
            note_modulus(&mut field, cursor.take_argument())?;
        } else if word == "mod" && cursor.is(1, "(") {
            let mut arguments = cursor.after(1).expect_group()?;
            tokens += arguments.rest.len();
            arguments.take_argument();
            note_modulus(&mut field, arguments)?;
            cursor.skip(1);
        } else {
            cursor.skip(1);
            continue;
        }

        mentions += 1;
        if mentions > MAX_MENTIONS || tokens > MAX_TOKENS {
            refuse!(Limit, "the text names its field more often than the limit of {MAX_MENTIONS} times");
        }
    }
    Ok(field)
}

/// The tokens with 1 for GP's `a^0`, which names the field of `a` and does not need the generator itself.
pub(super) fn without_zeroth_powers(mut cursor: Cursor) -> Vec<Token> {
    let mut tokens: Vec<Token> = Vec::new();
    while let Some(token) = cursor.peek(0) {
        let is_one = token.word() == Some(GENERATOR) && cursor.is(1, "^") && cursor.is_number(2, "0");
        if is_one && !cursor.is(3, "^") {
            tokens.push(Token { kind: Kind::Number { digits: "1".into(), base: 10, exponent: 0 }, ..token.clone() });
            cursor.skip(3);
        } else {
            tokens.push(token.clone());
            cursor.skip(1);
        }
    }
    tokens
}

/// Takes `Mod(1, …)` or `1`, if that comes next.
fn take_unit(cursor: &mut Cursor) -> bool {
    let is_residue = cursor.word(0) == Some("mod") && cursor.is_number(2, "1") && cursor.is(3, ",");
    if !is_residue && !cursor.is_number(0, "1") {
        return false;
    }
    cursor.skip(1);
    !is_residue || cursor.take_group("(").is_some()
}

/// Takes a list in square brackets, which may have come from a name, and gives it with its brackets.
fn take_list<'a>(cursor: &mut Cursor<'a>) -> Option<Cursor<'a>> {
    if cursor.is(0, "{") {
        return cursor.take_group("{").filter(|list| list.is(0, "[") && list.encloses_rest());
    }
    let mut start = *cursor;
    let inside = cursor.take_group("[")?;
    Some(start.split_off(inside.rest.len() + 2))
}

/// The list in `[…]*Mod(1, p)`, `Mod(1, p)*[…]` or `Mod([…], p)`, which GP reduces entry by entry. Any other value stays.
pub(super) fn without_reduction(value: Cursor) -> Cursor {
    let mut cursor = value;
    if cursor.word(0) == Some("mod")
        && let Some(mut arguments) = cursor.after(1).take_group("(")
        && cursor.after(1).encloses_rest()
        && let Some(list) = take_list(&mut arguments).filter(|_| arguments.is(0, ","))
    {
        return list;
    }

    // Each turn takes a factor.
    let mut list = None;
    loop {
        if !take_unit(&mut cursor) {
            match (list, take_list(&mut cursor)) {
                (None, Some(found)) => list = Some(found),
                _ => return value,
            }
        }
        if cursor.take("*").is_none() {
            return list.filter(|_| cursor.rest.is_empty()).unwrap_or(value);
        }
    }
}
