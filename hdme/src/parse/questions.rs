//! Statements that give neither the curve nor its field. Each must be known to leave both as they are.

use super::cursor::Cursor;
use super::description::Description;
use super::functions::{is_command, is_question, makes_curve};
use super::rings::{RATIONAL_RINGS, is_ring_word, order_of, unqualified};
use super::scope::{Meaning, Scope};
use super::token::Token;
use crate::Result;

/// Magma's comparisons, and the truth values.
const IDLE_WORDS: [&str; 9] = ["eq", "ne", "lt", "le", "gt", "ge", "in", "true", "false"];
/// The name that stands for the curve in a statement that makes it and asks about it at once.
pub(super) const THE_CURVE: &str = "$curve";

const OTHER_FIELD: &str =
    "this brings another field than that of the curve; give the curve over the field that is meant";
pub(super) const OTHER_CURVE: &str = "a statement after the curve changes it, or brings another; give one curve";

/// Whether the next token is the name of a function or of a method.
fn is_call(cursor: &Cursor, previous: Option<&Token>) -> bool {
    cursor.word(0).is_some() && (cursor.is(1, "(") || previous.is_some_and(|token| token.is(".")))
}

/// Checks that the only functions in a value are those of arithmetic, conversions and questions.
pub(super) fn check_functions(mut cursor: Cursor, is_ring: impl Fn(&Token) -> bool) -> Result<()> {
    let mut previous = None;
    while let Some(token) = cursor.peek(0) {
        if let Some(word) = token.word().filter(|_| is_call(&cursor, previous)) {
            let is_factor = word.chars().count() == 1 || word.starts_with('$');
            let is_known = word == "mod" || order_of(word).is_some() || is_ring_word(word) || is_question(word);
            if !(is_factor || is_known || is_ring(token)) {
                return Err(cursor.unknown_function());
            }
        }
        previous = Some(token);
        cursor.skip(1);
    }
    Ok(())
}

/// Checks that a statement, whose methods stand apart, only asks about the curve over `field`.
///
/// It may call known functions on numbers and on names of the program. With `is_assigned`, it may also be a value that
/// has no bearing on the curve.
pub(super) fn check_question(statement: Cursor, is_assigned: bool, scope: &Scope, field: &Description) -> Result<()> {
    let (mut cursor, mut previous) = (statement, None::<&Token>);
    let (mut asks, mut unknown_name) = (false, None);

    while let Some(token) = cursor.peek(0) {
        let is_method = previous.is_some_and(|token| token.is("."));
        let is_keyword = cursor.is(1, "=") && !cursor.is(2, "=") && previous.is_some_and(|token| token.is("(,;:"));

        match (token.word(), scope.meaning(token).filter(|_| !is_method)) {
            (None, _) => {}
            (Some(_), _) if is_keyword || token.is_quoted => {}
            (Some(THE_CURVE), _) | (_, Some(Meaning::OfCurve)) => asks = true,
            (_, Some(Meaning::Ring { ring, .. })) if !ring.field.is_within(field) => {
                return Err(cursor.error(OTHER_FIELD));
            }
            (_, Some(_)) => {}
            (Some(word), None) if makes_curve(word) => {
                return Err(statement.error(OTHER_CURVE));
            }
            (Some(word), None) if is_question(unqualified(word)) || is_command(word) => asks = true,
            (Some(word), None) if IDLE_WORDS.contains(&word) => {}
            (Some(word), None) if RATIONAL_RINGS.contains(&word) && (!cursor.is(1, "(") || cursor.is(2, ")")) => {}
            (Some(word), None) if word == "mod" || is_ring_word(word) => return Err(cursor.error(OTHER_FIELD)),
            (Some(_), None) if is_call(&cursor, previous) => return Err(cursor.unknown_function()),
            (Some(_), None) => unknown_name = unknown_name.or(Some(cursor)),
        }
        previous = Some(token);
        cursor.skip(1);
    }

    match unknown_name {
        _ if !asks && !is_assigned => Err(statement.error(OTHER_CURVE)),
        Some(name) if asks => Err(name.error("this name is not known, so the statement may change the question")),
        _ => Ok(()),
    }
}
