//! From text to tokens, with typeset characters mapped to plain ones.
//!
//! Only spaces, comments, prompts, and the quotes or dollar signs around a value give no token. A character that means
//! nothing here becomes a symbol, which the grammar then refuses in its place.

use hdme_core::refuse;

use super::comments::{Blanked, Comments};
use crate::{Error, Result};

/// The longest text that is read, in bytes.
pub const MAX_LENGTH: usize = 1 << 21;

/// What Sage, Python, Julia, GP and Magma print before a line of input.
const PROMPTS: [&str; 7] = ["sage:", "....:", ">>>", "julia>", "gp >", "? ", "> "];
/// How many characters an error shows before and after its place.
const SHOWN_BEFORE: usize = 30;
const SHOWN_AFTER: usize = 20;
/// A quote that is not closed within so many tokens begins no string.
const MAX_QUOTED: usize = 32;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// The digits in a base, times 10 to the exponent.
    Number {
        digits: String,
        base: u32,
        exponent: i64,
    },
    /// A name in lower case. It may hold digits and underscores, or end as Magma's `K.1` does.
    Word(String),
    Symbol(char),
}

/// What stands between a token and the one before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Gap {
    None,
    Space,
    Tab,
    Line,
}

/// One bit for each of the first 64 characters of a word, which is set for a capital.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Capitals(u64);

impl Capitals {
    fn of(characters: &[Placed]) -> Self {
        let bits = (0..u64::BITS).zip(characters).map(|(i, placed)| u64::from(placed.character.is_uppercase()) << i);
        Self(bits.sum())
    }

    /// Those of a part of the word.
    pub(super) fn of_part(self, start: usize, length: usize) -> Self {
        let shifted = |bits: u64, count: usize| if count < u64::BITS as usize { bits << count } else { 0 };
        let rest = if start < u64::BITS as usize { self.0 >> start } else { 0 };
        Self(rest & !shifted(u64::MAX, length))
    }
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub(super) kind: Kind,
    /// The index of its first character.
    pub(super) place: usize,
    /// The index after its last character.
    pub(super) end: usize,
    pub(super) gap: Gap,
    /// Which of its letters are capitals. This tells the ring `F` from the polynomial `f`, and `cA` from `ca`.
    pub(super) capitals: Capitals,
    /// Whether it stands between quotes.
    pub(super) is_quoted: bool,
}

impl Token {
    pub(super) fn word(&self) -> Option<&str> {
        if let Kind::Word(word) = &self.kind { Some(word) } else { None }
    }

    pub(super) fn begins_with_capital(&self) -> bool {
        self.capitals.of_part(0, 1) != Capitals::default()
    }

    /// Whether both are the same name, letter for letter.
    pub(super) fn is_same_name(&self, other: &Self) -> bool {
        self.word().is_some() && self.kind == other.kind && self.capitals == other.capitals
    }

    /// Whether this is Magma's `:=`, which is otherwise read as `=`.
    pub(super) fn is_assignment_of_magma(&self) -> bool {
        self.is("=") && self.end == self.place + ":=".len()
    }

    /// Whether this is one of these symbols.
    pub(super) fn is(&self, symbols: &str) -> bool {
        matches!(self.kind, Kind::Symbol(symbol) if symbols.contains(symbol))
    }

    /// Whether a value can end with this token.
    pub(super) fn ends_value(&self) -> bool {
        !matches!(self.kind, Kind::Symbol(_)) || self.is(")]}")
    }

    /// Another token in the same place.
    pub(super) fn replaced_by(&self, kind: Kind) -> Self {
        Self { kind, gap: Gap::None, ..*self }
    }

    /// 1 for a bracket that opens, −1 for one that closes, and otherwise 0.
    pub(super) fn nesting(&self) -> i64 {
        i64::from(self.is("([{")) - i64::from(self.is(")]}"))
    }
}

/// An error that shows the text around a character.
pub(super) fn error_at(text: &str, place: usize, message: &str) -> Error {
    let printable = |c: char| if c.is_control() { ' ' } else { c };
    let start = place.saturating_sub(SHOWN_BEFORE);
    let before: String = text.chars().skip(start).take(place - start).map(printable).collect();
    let after: String = text.chars().skip(place).take(SHOWN_AFTER).map(printable).collect();

    let caret = " ".repeat(before.chars().count());
    Error::Input(format!("{message}, at character {}:\n    {before}{after}\n    {caret}^", place + 1))
}

/// A plain character, and the index of the one that it stands for.
#[derive(Clone, Copy)]
struct Placed {
    character: char,
    place: usize,
}

fn untypeset(c: char) -> char {
    match c {
        '\u{2010}'..='\u{2015}' | '−' | '﹣' => '-',
        '×' | '·' | '⋅' | '∗' => '*',
        '÷' | '∕' | '⁄' => '/',
        '₀'..='₉' => char::from_digit(c as u32 - '₀' as u32, 10).unwrap_or(c),
        'α' => 'a',
        '𝔽' => 'F',
        'ℚ' => 'Q',
        'ℤ' => 'Z',
        '"' | '‘' | '’' | '“' | '”' => '\'',
        '\u{feff}' | '\u{200b}' => ' ',
        '\r' => '\n',
        '！'..='～' => char::from_u32(c as u32 - '！' as u32 + '!' as u32).unwrap_or(c),
        _ => c,
    }
}

/// The plain characters, with spaces for comments. A run of superscripts becomes `^` and digits, and a backslash joins
/// two lines.
fn plain(text: &str, blanked: &str, start: usize) -> Vec<Placed> {
    let mut out: Vec<Placed> = Vec::new();
    let (mut was_raised, mut is_joining) = (false, false);

    for (place, (byte, c)) in text.char_indices().enumerate().skip(start) {
        let c = if blanked.as_bytes()[byte] == b' ' { ' ' } else { c };
        if c == '\n' || c == '\r' {
            is_joining |= out.pop_if(|last| last.character == '\\').is_some();
        }
        is_joining &= c.is_whitespace();
        if is_joining {
            continue;
        }

        let raised = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺".chars().zip("0123456789-+".chars()).find(|(from, _)| *from == c);
        match (raised.is_some(), was_raised) {
            (true, false) => out.push(Placed { character: '^', place }),
            (false, true) => out.push(Placed { character: ' ', place }),
            _ => {}
        }
        was_raised = raised.is_some();
        out.push(Placed { character: raised.map_or_else(|| untypeset(c), |(_, to)| to), place });
    }
    out
}

/// The characters that are still to be read.
#[derive(Clone, Copy)]
struct Rest<'a>(&'a [Placed]);

impl Rest<'_> {
    /// The character at an offset, or a space past the end.
    fn at(self, offset: usize) -> char {
        self.0.get(offset).map_or(' ', |placed| placed.character)
    }

    fn starts_with(self, text: &str) -> bool {
        text.chars().enumerate().all(|(i, c)| i < self.0.len() && self.at(i) == c)
    }

    /// The digits from an offset on, and the offset after them. Underscores may group them, as in Python.
    fn digits(self, mut offset: usize, base: u32) -> (String, usize) {
        let mut digits = String::new();
        while self.at(offset).is_digit(base) {
            digits.push(self.at(offset));
            offset += if self.at(offset + 1) == '_' && self.at(offset + 2).is_digit(base) { 2 } else { 1 };
        }
        (digits, offset)
    }

    /// An integer such as 0x1f, and its length.
    fn prefixed_number(self) -> Option<(Kind, usize)> {
        let base = match (self.at(0), self.at(1).to_ascii_lowercase()) {
            ('0', 'x') => 16,
            ('0', 'o') => 8,
            ('0', 'b') => 2,
            _ => return None,
        };
        let (digits, length) = self.digits(2, base);
        (!digits.is_empty()).then_some((Kind::Number { digits, base, exponent: 0 }, length))
    }

    /// A decimal such as 1.5e-3, and its length.
    fn decimal(self) -> (Kind, usize) {
        let (whole, point) = self.digits(0, 10);
        let (fraction, mut length) =
            if self.at(point) == '.' { self.digits(point + 1, 10) } else { (String::new(), point) };
        let mut exponent = -(fraction.len() as i64);

        let sign = self.at(length + 1);
        let (power, end) = self.digits(length + 1 + usize::from("+-".contains(sign)), 10);
        if "eE".contains(self.at(length)) && !power.is_empty() {
            let size = i64::from(power.parse().unwrap_or(u32::MAX));
            exponent += if sign == '-' { -size } else { size };
            length = end;
        }
        (Kind::Number { digits: whole + &fraction, base: 10, exponent }, length)
    }

    /// A name, and its length. The module of `np.poly1d` and the index of `K.1` belong to it.
    fn word(self) -> (Kind, usize) {
        let continues = |i: usize| self.at(i).is_alphanumeric() || self.at(i) == '_';
        let length = (1..).find(|&i| !(continues(i) || (self.at(i) == '.' && continues(i + 1)))).unwrap_or(1);
        (Kind::Word(self.0[..length].iter().flat_map(|placed| placed.character.to_lowercase()).collect()), length)
    }

    /// The next token, and its length.
    fn token(self) -> (Kind, usize) {
        match (self.at(0), self.at(1)) {
            ('0'..='9', _) | ('.', '0'..='9') => self.prefixed_number().unwrap_or_else(|| self.decimal()),
            ('$', '.') if self.at(2).is_ascii_digit() => self.word(),
            (letter, _) if letter.is_alphabetic() || letter == '_' => self.word(),
            ('*', '*') => (Kind::Symbol('^'), 2),
            ('/', '/') => (Kind::Symbol('/'), 2),
            (':', '=') => (Kind::Symbol('='), 2),
            (symbol, _) => (Kind::Symbol(symbol), 1),
        }
    }
}

/// Drops the quotes at the edge of a value, as in `['1', '2']` and GP's `'x`, and dollar signs that pair up there.
fn without_quotes(tokens: Vec<Token>) -> Vec<Token> {
    let are_dollars_paired = tokens.iter().filter(|token| token.is("$")).count().is_multiple_of(2);
    let is_quote = |token: &Token| token.is("'") || (are_dollars_paired && token.is("$"));

    let mut kept: Vec<Token> = Vec::new();
    let (mut gap, mut is_quoted) = (Gap::None, false);
    for (i, token) in tokens.iter().enumerate() {
        gap = gap.max(token.gap);
        let opens = gap > Gap::None || !kept.last().is_some_and(Token::ends_value);
        let closes = tokens.get(i + 1).is_none_or(|next| next.gap > Gap::None || next.is(",;:)]}>'$"));
        is_quoted &= token.gap < Gap::Line;
        if is_quote(token) && (opens || closes) {
            // GP's `'x` is never closed.
            let is_closed = || tokens[i + 1..].iter().take(MAX_QUOTED).any(|later| later.is("'"));
            is_quoted = !is_quoted && token.is("'") && is_closed();
        } else {
            kept.push(Token { gap: std::mem::replace(&mut gap, Gap::None), is_quoted, ..token.clone() });
        }
    }
    kept
}

/// Drops the stars of Magma's lists `[* … *]`.
fn without_stars(tokens: Vec<Token>) -> Vec<Token> {
    let mut kept: Vec<Token> = Vec::new();
    let mut are_starred: Vec<bool> = Vec::new();

    let mut tokens = tokens.into_iter().peekable();
    while let Some(token) = tokens.next() {
        if token.is("[") {
            // The two stars of an empty list were read as a power.
            let is_empty = |next: &Token| next.is("^") && next.end == next.place + 2;
            let star = tokens.next_if(|next| next.gap == Gap::None && (next.is("*") || is_empty(next)));
            are_starred.push(star.is_some_and(|star| star.is("*")));
        } else if token.is("]") && are_starred.pop() == Some(true) {
            kept.pop_if(|last| last.is("*"));
        }
        kept.push(token);
    }
    kept
}

/// The text without its comments, unless it is not clear where they are.
fn without_comments(text: &str, range: &std::ops::Range<usize>, comments: Comments) -> Result<String> {
    let blanked = Blanked::after(comments, text);
    let place = |byte: usize| text[..byte].chars().count();

    if let Some(doubt) = blanked.doubt.filter(|doubt| range.contains(&place(doubt.byte))) {
        return Err(error_at(text, place(doubt.byte), doubt.message));
    }
    match blanked.open_block {
        Some(byte) => Err(error_at(text, place(byte), "this comment is not closed")),
        None => Ok(blanked.text),
    }
}

/// The tokens of the characters in `range`.
pub(super) fn tokens(text: &str, range: std::ops::Range<usize>) -> Result<Vec<Token>> {
    tokens_after(Comments::default(), text, range)
}

/// As [`tokens`], for a text that goes on from lines with these comments.
pub(super) fn tokens_after(comments: Comments, text: &str, range: std::ops::Range<usize>) -> Result<Vec<Token>> {
    if text.len() > MAX_LENGTH {
        refuse!(Limit, "the text has {} bytes, over the limit of {MAX_LENGTH}", text.len());
    }
    let mut characters = plain(text, &without_comments(text, &range, comments)?, range.start);
    characters.retain(|placed| placed.place < range.end);

    let (mut tokens, mut rest, mut gap) = (Vec::new(), Rest(&characters), Gap::Line);
    while let Some(&Placed { character, place }) = rest.0.first() {
        let length = if character.is_whitespace() {
            gap = gap.max(match character {
                '\n' => Gap::Line,
                '\t' => Gap::Tab,
                _ => Gap::Space,
            });
            1
        } else if let Some(prompt) = PROMPTS.iter().find(|prompt| gap == Gap::Line && rest.starts_with(prompt)) {
            prompt.len()
        } else {
            let (kind, length) = rest.token();
            let end = rest.0[length - 1].place + 1;
            let capitals = Capitals::of(&rest.0[..length]);
            tokens.push(Token { kind, place, end, gap, capitals, is_quoted: false });
            gap = Gap::None;
            length
        };
        rest = Rest(&rest.0[length..]);
    }
    Ok(without_stars(without_quotes(tokens)))
}
