//! Statements that give neither the curve nor its field. Each must be known to leave both as they are.

use hdme_core::refuse;

use super::changes::assigned_names;
use super::cursor::Cursor;
use super::description::Description;
use super::functions::{
    gives_model, gives_other_surfaces, is_arithmetic, is_command, is_constructor, is_count, is_question, makes_curve,
};
use super::rings::{RATIONAL_RINGS, is_ring_word, order_of, unqualified};
use super::scope::{Meaning, Scope};
use super::token::Token;
use crate::Result;

/// Magma's operators, and the truth values.
const IDLE_WORDS: [&str; 13] = ["eq", "ne", "lt", "le", "gt", "ge", "in", "div", "and", "or", "not", "true", "false"];
/// The name that stands for the curve in a statement that makes it and asks about it at once.
pub(super) const THE_CURVE: &str = "$curve";
/// The most counts of points in one statement, whose arguments are each gone through.
const MAX_COUNTS: usize = 64;

const OTHER_FIELD: &str =
    "this brings another field than that of the curve; give the curve over the field that is meant";
pub(super) const OTHER_CURVE: &str = "a statement after the curve changes it, or brings another; give one curve";
const OVER_EXTENSION: &str = "this counts over an extension field; give the curve over the field that is meant";

/// What a statement after the curve comes to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Answer {
    /// It has no bearing on the curve.
    Unrelated,
    OfCurve,
    OtherSurfaces,
}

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
            let is_known = is_known || is_command(word);
            if !(is_factor || is_known || is_ring(token)) {
                return Err(cursor.unknown_function());
            }
        }
        previous = Some(token);
        cursor.skip(1);
    }
    Ok(())
}

/// Whether a statement that stands before the curve only asks, as `Discriminant(f)`, `f.factor()` and `print(f)` do.
///
/// `is_bound` tells the names of the program. Any other name before `=` is that of an option.
pub(super) fn is_early_question(statement: Cursor, is_bound: impl Fn(&Token) -> bool) -> bool {
    let first = if statement.is(1, ".") { statement.word(2) } else { statement.word(0) };
    let is_count = statement.is(0, "#") && statement.rest.iter().any(&is_bound);
    let asks = is_count || first.is_some_and(|word| is_question(unqualified(word)) || is_command(word));
    let has_constructor = (0..statement.rest.len()).any(|index| is_constructor(&statement.after(index)));

    asks && !has_constructor
        && check_functions(statement, &is_bound).is_ok()
        && !assigned_names(statement).into_iter().any(&is_bound)
}

/// Checks that a count of points is over the field of the curve, if the next token calls one.
fn check_degree_of_count(call: Cursor, is_method: bool) -> Result<()> {
    let is_called = call.word(0).is_some_and(is_count);
    let Some(mut arguments) = is_called.then(|| call.after(1).take_group("(")).flatten() else { return Ok(()) };
    if !is_method {
        arguments.take_argument();
    }

    // Each turn takes an argument, or stops.
    while !arguments.rest.is_empty() {
        let mut argument = arguments.take_argument();
        let is_option = argument.is(1, "=") && !matches!(argument.word(0), Some("extension_degree" | "n"));
        argument.skip(if argument.is(1, "=") { 2 } else { 0 });
        let is_one = argument.rest.len() == 1 && argument.is_number(0, "1");
        if !is_option && !is_one {
            return Err(call.error(OVER_EXTENSION));
        }
    }
    Ok(())
}

/// Whether Magma's `mod` takes the remainder of an answer, as in `#J mod 5` and `Order(J) mod 5`.
fn is_remainder(statement: Cursor) -> bool {
    let is_number = |token: &Token| token.is("#") || token.word() == Some("order");
    statement.rest.iter().take_while(|token| token.word() != Some("mod")).any(is_number)
}

/// Whether a statement shows or counts what the name or the call at `place` gives, and does nothing else with it.
fn only_shows(statement: Cursor, place: Cursor) -> bool {
    let before = &statement.rest[..statement.rest.len() - place.rest.len()];
    let mut after = place.after(1);
    after.take_group("(");
    before.iter().all(|token| token.is("(#") || token.word().is_some_and(is_command))
        && after.rest.iter().all(|token| token.is(")"))
}

/// Checks that a statement, whose methods stand apart, only asks about the curve over `field`.
///
/// It may call known functions on numbers and on names of the program. With `is_assigned`, it may also be a value that
/// has no bearing on the curve.
pub(super) fn check_question(
    statement: Cursor,
    is_assigned: bool,
    scope: &Scope,
    field: &Description,
) -> Result<Answer> {
    let (mut cursor, mut previous) = (statement, None::<&Token>);
    let (mut asks, mut is_search, mut unknown_name, mut counts) = (false, false, None, 0);
    let has_remainder = is_remainder(statement);

    while let Some(token) = cursor.peek(0) {
        let is_method = previous.is_some_and(|token| token.is("."));
        let is_keyword = cursor.is(1, "=") && !cursor.is(2, "=") && previous.is_some_and(|token| token.is("(,;:"));

        if token.word().is_some_and(is_count) {
            counts += 1;
            if counts > MAX_COUNTS {
                refuse!(Limit, "a statement counts points more often than the limit of {MAX_COUNTS} times");
            }
            check_degree_of_count(cursor, is_method)?;
        }

        match (token.word(), scope.meaning(token).filter(|_| !is_method)) {
            (None, _) => {}
            (Some(_), _) if is_keyword || token.is_quoted => {}
            (Some(THE_CURVE), _) | (_, Some(Meaning::OfCurve)) => asks = true,
            (_, Some(Meaning::OtherSurfaces)) if only_shows(statement, cursor) => (asks, is_search) = (true, true),
            (_, Some(Meaning::OtherSurfaces)) => return Err(cursor.error(OTHER_CURVE)),
            (_, Some(Meaning::Ring { ring, .. })) if !ring.field.is_within(field) => {
                return Err(cursor.error(OTHER_FIELD));
            }
            (_, Some(_)) => {}
            (Some(word), None) if makes_curve(word) => {
                return Err(statement.error(OTHER_CURVE));
            }
            (Some(word), None) if is_question(unqualified(word)) || is_command(word) => asks = true,
            (Some(word), None) if gives_model(word) => asks = true,
            (Some(word), None) if gives_other_surfaces(word) && only_shows(statement, cursor) => is_search = true,
            (Some(word), None) if IDLE_WORDS.contains(&word) || is_arithmetic(word) => {}
            (Some(word), None) if RATIONAL_RINGS.contains(&word) && (!cursor.is(1, "(") || cursor.is(2, ")")) => {}
            (Some("mod"), None) if has_remainder && !cursor.is(1, "(") => {}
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
        _ if is_search => Ok(Answer::OtherSurfaces),
        _ if asks => Ok(Answer::OfCurve),
        _ => Ok(Answer::Unrelated),
    }
}
