//! A place in a list of tokens.

use super::token::{Gap, Kind, Token, error_at};
use crate::{Error, Result};

/// The symbols of the grammar. Any other one is called unexpected, whatever was expected in its place.
const SYMBOLS: &str = "+-*/^()[]{}<>,;:=!|";
/// So many characters of a name go into a message.
const MAX_SPELLING: usize = 60;

/// The tokens that are still to be read, and the text that errors quote.
#[derive(Clone, Copy)]
pub(super) struct Cursor<'a> {
    text: &'a str,
    pub(super) rest: &'a [Token],
    /// The place after the last token.
    end: usize,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(text: &'a str, tokens: &'a [Token]) -> Self {
        Self { text, rest: tokens, end: tokens.last().map_or(0, |token| token.end) }
    }

    /// Other tokens of the same text, which end where these do.
    pub(super) fn with_tokens<'b>(&self, tokens: &'b [Token]) -> Cursor<'b>
    where
        'a: 'b,
    {
        Cursor { text: self.text, rest: tokens, end: self.end }
    }

    pub(super) fn peek(&self, ahead: usize) -> Option<&'a Token> {
        self.rest.get(ahead)
    }

    pub(super) fn word(&self, ahead: usize) -> Option<&'a str> {
        self.peek(ahead)?.word()
    }

    /// Whether the token so far ahead is one of these symbols.
    pub(super) fn is(&self, ahead: usize, symbols: &str) -> bool {
        self.peek(ahead).is_some_and(|token| token.is(symbols))
    }

    /// Whether the token so far ahead is the integer with these decimal digits.
    pub(super) fn is_number(&self, ahead: usize, wanted: &str) -> bool {
        let kind = self.peek(ahead).map(|token| &token.kind);
        matches!(kind, Some(Kind::Number { digits, base: 10, exponent: 0 }) if digits == wanted)
    }

    /// What stands before the next token.
    pub(super) fn gap(&self) -> Gap {
        self.peek(0).map_or(Gap::None, |token| token.gap)
    }

    /// The next token as the text spells it, or its start if it is long.
    pub(super) fn spelling(&self) -> String {
        let Some(token) = self.peek(0) else { return String::new() };
        let length = token.end.saturating_sub(token.place).min(MAX_SPELLING);
        self.text.chars().skip(token.place).take(length).collect()
    }

    pub(super) fn skip(&mut self, count: usize) {
        self.rest = &self.rest[count.min(self.rest.len())..];
    }

    /// The cursor after so many tokens.
    pub(super) fn after(mut self, count: usize) -> Self {
        self.skip(count);
        self
    }

    pub(super) fn error(&self, message: &str) -> Error {
        match self.peek(0) {
            _ if self.is(0, ".") && self.word(1).is_some() => self.after(1).unknown_function(),
            Some(&Token { kind: Kind::Symbol(symbol), place, .. }) if !SYMBOLS.contains(symbol) => {
                error_at(self.text, place, &format!("unexpected character {symbol:?}"))
            }
            next => error_at(self.text, next.map_or(self.end, |token| token.place), message),
        }
    }

    /// The error for a function that comes next, and that the reader cannot carry out.
    pub(super) fn unknown_function(&self) -> Error {
        let name = self.spelling();
        let place = self.peek(0).map_or(self.end, |token| token.place);
        error_at(self.text, place, &format!("unknown function {name}; give its result in its place, or leave it out"))
    }

    /// Takes the next token if it is one of these symbols.
    pub(super) fn take(&mut self, symbols: &str) -> Option<char> {
        let Kind::Symbol(symbol) = self.peek(0)?.kind else { return None };
        symbols.contains(symbol).then(|| self.skip(1)).map(|()| symbol)
    }

    /// Takes the next tokens if they are the words of this phrase.
    pub(super) fn take_phrase(&mut self, phrase: &str) -> bool {
        let is_there = phrase.split(' ').enumerate().all(|(i, word)| self.word(i) == Some(word));
        if is_there {
            self.skip(phrase.split(' ').count());
        }
        is_there
    }

    pub(super) fn expect(&mut self, symbol: &str) -> Result<()> {
        self.take(symbol).map(drop).ok_or_else(|| self.error(&format!("expected '{symbol}'")))
    }

    /// Takes the bracket that closes `open`.
    pub(super) fn close(&mut self, open: char) -> Result<()> {
        self.expect(match open {
            '[' => "]",
            '{' => "}",
            '<' => ">",
            _ => ")",
        })
    }

    pub(super) fn end(&self) -> Result<()> {
        if self.rest.is_empty() { Ok(()) } else { Err(self.error("expected an operator, or the end")) }
    }

    /// How many tokens come before the first one, outside any bracket, that `stops` or that closes a bracket.
    pub(super) fn count_until(&self, stops: impl Fn(Self) -> bool) -> usize {
        let mut depth = 0;
        for (i, token) in self.rest.iter().enumerate() {
            if depth == 0 && (token.nesting() < 0 || stops(self.after(i))) {
                return i;
            }
            depth += token.nesting();
        }
        self.rest.len()
    }

    /// Takes so many tokens, as a cursor of their own.
    pub(super) fn split_off(&mut self, count: usize) -> Self {
        let end = self.peek(count).map_or(self.end, |token| token.place);
        let taken = Self { rest: &self.rest[..count], end, ..*self };
        self.skip(count);
        taken
    }

    /// Takes one argument of a call, and the comma after it.
    pub(super) fn take_argument(&mut self) -> Self {
        let argument = self.split_off(self.count_until(|next| next.is(0, ",")));
        self.take(",");
        argument
    }

    /// Takes a pair of these brackets, and gives what is inside.
    pub(super) fn take_group(&mut self, brackets: &str) -> Option<Self> {
        let mut inside = *self;
        let open = inside.take(brackets)?;
        let group = inside.split_off(inside.count_until(|_| false));
        inside.close(open).ok()?;
        *self = inside;
        Some(group)
    }

    /// Takes a pair of parentheses that must come next, and gives what is inside.
    pub(super) fn expect_group(&mut self) -> Result<Self> {
        self.expect("(")?;
        let group = self.split_off(self.count_until(|_| false));
        self.close('(').map(|()| group)
    }

    /// Whether the next token opens a bracket that closes at the very end, or never.
    pub(super) fn encloses_rest(&self) -> bool {
        self.is(0, "<") || (self.is(0, "([{") && self.after(1).count_until(|_| false) + 2 >= self.rest.len())
    }
}
