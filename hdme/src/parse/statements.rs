//! From a pasted program or sentence to the tokens of its value, and what it says of its field.

use std::ops::Range;

use super::cursor::Cursor;
use super::description::Description;
use super::functions::is_constructor;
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
    pub(super) field: Description,
    /// The names that were given to rings.
    rings: Vec<Token>,
}

fn same_name(a: &Token, b: &Token) -> bool {
    a.word().is_some() && a.kind == b.kind && a.is_capital == b.is_capital
}

/// The arguments of `HyperellipticCurve(…)` that are the curve.
fn curve_arguments(call: Cursor) -> Cursor {
    let mut arguments = call.after(2);
    let mut arguments = arguments.split_off(arguments.count_until(|_| false));

    // Keywords such as Sage's `check_squarefree=False` do not change the curve, if nothing else follows them.
    let is_keyword = |next: Cursor| {
        let is_idle = next.word(1).is_some_and(|word| word.starts_with("check") || word == "names");
        next.is(0, ",;:") && is_idle && next.is(2, "=")
    };
    let curve = { arguments }.split_off(arguments.count_until(is_keyword));

    let whole = arguments;
    arguments.skip(curve.rest.len());
    while is_keyword(arguments) {
        arguments.skip(1);
        arguments.skip(arguments.count_until(|next| next.is(0, ",;")));
    }
    if arguments.rest.is_empty() { curve } else { whole }
}

/// Whether a conversion such as `F(13)` or `Fq(a + 1)` comes next, by a name that people give to a field.
fn is_conversion_to_field(cursor: Cursor) -> bool {
    let Some((token, word)) = cursor.peek(0).zip(cursor.word(0)) else { return false };
    let is_field_name = word == "k" || (token.is_capital && word.starts_with(['f', 'k', 'l']));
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
        let Outcome { mut value, field, rings } = run(source, &tokens(source, range)?)?;

        // A line that was cut from a program or a list ends with its separator, and a column of GP with a tilde.
        while value.pop_if(|token| token.is(";,~")).is_some() {}

        let value = without_zeroth_powers(Cursor::new(source, &value));
        let cursor = Cursor::new(source, &value);
        let makes_curve = is_constructor(&cursor);
        let value = without_reduction(if makes_curve { curve_arguments(cursor) } else { cursor }).rest.to_vec();

        let mut text = Self { source, value, makes_curve, field, rings };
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
        if places().filter(|next| same_name(&next.rest[0], name)).all(is_conversion_to_field) {
            self.field.undeclared.get_or_insert(first.spelling());
            self.rings.push(name.clone());
        }
    }

    pub(super) fn cursor<'b>(&'b self, tokens: &'b [Token]) -> Cursor<'b> {
        Cursor::new(self.source, tokens)
    }

    /// Whether the next token is a name that was given to a ring.
    pub(super) fn is_ring(&self, cursor: &Cursor) -> bool {
        cursor.peek(0).is_some_and(|token| self.rings.iter().any(|ring| same_name(ring, token)))
    }
}
