//! From a pasted program or sentence to the tokens of its value, and what it says of its field.

use std::ops::Range;

use super::cursor::Cursor;
use super::description::Description;
use super::functions::{curve_arguments, is_constructor};
use super::mentions::{without_reduction, without_zeroth_powers};
use super::program::{Outcome, run};
use super::token::{Token, tokens};
use crate::Result;

/// The name of a field that is not declared is at most so long, as `Fp2` is.
const MAX_FIELD_NAME: usize = 4;

/// A text, taken apart.
pub(super) struct Text<'a> {
    source: &'a str,
    /// The value. If the text calls a function that makes a curve, this is its arguments.
    pub(super) value: Vec<Token>,
    /// Whether it does call one.
    pub(super) makes_curve: bool,
    /// Whether it assigns with `:=`.
    pub(super) is_magma: bool,
    pub(super) field: Description,
    /// The names that were given to rings.
    rings: Vec<Token>,
}

/// Whether a conversion such as `F(13)` or `Fq(a + 1)` comes next, by a name that people give to a field.
fn is_conversion_to_field(cursor: Cursor) -> bool {
    let Some((token, word)) = cursor.peek(0).zip(cursor.word(0)) else { return false };
    let is_field_name = word == "k" || (token.begins_with_capital() && word.starts_with(['f', 'k', 'l']));
    if !is_field_name || word.len() > MAX_FIELD_NAME || !cursor.is(1, "(") || cursor.is(2, "[") {
        return false;
    }

    // `F(x)` is a function that the text does not give.
    let is_variable = |token: &Token| matches!(token.word(), Some("x" | "y" | "t"));
    !cursor.after(2).rest.iter().take_while(|token| !token.is("()")).any(is_variable)
}

impl<'a> Text<'a> {
    /// Takes apart the characters of `source` that are in `range`.
    pub(super) fn new(source: &'a str, range: Range<usize>) -> Result<Self> {
        let tokens = tokens(source, range)?;
        let is_magma = tokens.iter().any(Token::is_assignment_of_magma);
        let Outcome { mut value, mut field, rings } = run(source, &tokens)?;

        // A line that was cut from a program or a list ends with its separator, and a column of GP with a tilde.
        while value.pop_if(|token| token.is(";,~")).is_some() {}

        let value = without_zeroth_powers(Cursor::new(source, &value));
        let cursor = Cursor::new(source, &value);
        let makes_curve = is_constructor(&cursor);
        let arguments = makes_curve.then(|| curve_arguments(cursor));
        let value = without_reduction(arguments.as_ref().map_or(cursor, |all| cursor.with_tokens(all))).rest.to_vec();

        // In such a call these are polynomials whose lines were not copied.
        if makes_curve {
            let polynomials = value.iter().filter(|token| matches!(token.word(), Some("f" | "h")));
            polynomials.for_each(|name| field.names.note_variables(std::slice::from_ref(name)));
        }

        let mut text = Self { source, value, makes_curve, is_magma, field, rings };
        text.note_undeclared_field();
        Ok(text)
    }

    pub(super) fn whole(source: &'a str) -> Result<Self> {
        Self::new(source, 0..usize::MAX)
    }

    /// Takes the `F` of `F(13)` for the field, if that is all that the name is used for.
    fn note_undeclared_field(&mut self) {
        let cursor = Cursor::new(self.source, &self.value);
        let places = || (0..self.value.len()).map(|index| cursor.after(index));
        let Some(first) = places().find(|next| is_conversion_to_field(*next) && !self.is_ring(next)) else { return };

        let name = &first.rest[0];
        if places().filter(|next| next.rest[0].is_same_name(name)).all(is_conversion_to_field) {
            self.field.undeclared.get_or_insert(first.spelling());
            self.rings.push(name.clone());
        }
    }

    pub(super) fn cursor<'b>(&'b self, tokens: &'b [Token]) -> Cursor<'b> {
        Cursor::new(self.source, tokens)
    }

    /// Whether the next token is a name that was given to a ring.
    pub(super) fn is_ring(&self, cursor: &Cursor) -> bool {
        cursor.peek(0).is_some_and(|token| self.rings.iter().any(|ring| ring.is_same_name(token)))
    }
}
