//! From a pasted program or sentence to the tokens of its value, and those that speak of its field.
//!
//! A statement defines a ring, defines a value that a later one uses, or is the value. A sentence is the value between
//! "defined by" and "over". What fits none of these is an error, so that nothing is passed over in silence.

use hdme_core::refuse;

use super::cursor::Cursor;
use super::rings::{is_ring_word, unqualified};
use super::token::{Gap, Kind, Token, tokens};
use crate::Result;

/// The most tokens of a statement, once its names are replaced by their values.
const MAX_TOKENS: usize = 1 << 22;
/// The most statements of a text.
const MAX_STATEMENTS: usize = 64;
/// What Sage, Magma and Oscar call the function that makes a curve.
const CONSTRUCTORS: [&str; 2] = ["hyperellipticcurve", "hyperelliptic_curve"];
/// The names under which two statements make the curve y² + hy = f.
const PAIRS: [[&str; 2]; 3] = [["f", "h"], ["g", "h"], ["p", "q"]];

/// A text, taken apart.
pub(super) struct Text<'a> {
    source: &'a str,
    /// The value.
    pub(super) value: Vec<Token>,
    /// The statements that define rings.
    pub(super) declarations: Vec<Token>,
    /// What follows "over" or "mod", each of which must be a field.
    pub(super) field_phrases: Vec<Vec<Token>>,
    /// The names that were given to rings.
    rings: Vec<Token>,
}

struct Statement {
    /// The name that is assigned to.
    name: Option<Token>,
    /// Whether the left side names a generator too, as `R<x>` does.
    is_declaration: bool,
    value: Vec<Token>,
}

fn same_name(a: &Token, b: &Token) -> bool {
    a.word().is_some() && a.kind == b.kind && a.is_capital == b.is_capital
}

/// Whether the next token calls the function that makes a curve.
pub(super) fn is_constructor(cursor: &Cursor) -> bool {
    cursor.word(0).is_some_and(|word| CONSTRUCTORS.contains(&word)) && cursor.is(1, "(")
}

fn calls_constructor(tokens: &[Token]) -> bool {
    tokens.iter().filter_map(Token::word).any(|word| CONSTRUCTORS.contains(&word))
}

/// Takes the left side of an assignment: `f =`, `f(x) :=`, `R.<x> =`, `R, x =` or GP's `%1 =`.
fn take_target(cursor: &mut Cursor) -> Option<Statement> {
    let mut after = *cursor;
    let is_history = after.take("%").is_some();
    let name = after.peek(0).filter(|name| is_history || name.word().is_some_and(|word| word != "y"))?;
    after.skip(1);

    after.take(".");
    let is_declaration = after.is(0, "<,") && after.word(1).is_some();
    if after.take("<").is_some() {
        while after.word(0).is_some() || after.is(0, ",") {
            after.skip(1);
        }
        after.take(">")?;
    } else if is_declaration {
        after.skip(2);
    } else if after.is(0, "(") && after.word(1).is_some() && after.is(2, ")") {
        after.skip(3);
    }

    after.take("=").filter(|_| !after.is(0, "="))?;
    *cursor = after;
    Some(Statement { name: Some(name.clone()), is_declaration, value: Vec::new() })
}

/// Takes one statement. Semicolons also separate the values of a list, so they end a statement only in a program.
fn take_statement(cursor: &mut Cursor) -> Statement {
    let target = take_target(cursor);
    let is_program = target.is_some() || is_constructor(cursor) || cursor.word(0).is_some_and(is_ring_word);

    let start = *cursor;
    let begins_statement = |mut next: Cursor| is_constructor(&next) || take_target(&mut next).is_some();
    let ends = |next: Cursor| {
        let previous = start.rest.len().checked_sub(next.rest.len() + 1).and_then(|i| start.peek(i));
        let is_new_line =
            next.peek(0).is_some_and(|token| token.gap == Gap::Line) && previous.is_some_and(Token::ends_value);
        next.is(0, ";")
            || (next.is(0, ",") && begins_statement(next.after(1)))
            || (is_new_line && begins_statement(next))
    };

    // A stray bracket stays in the statement, so that the grammar points at it.
    let length = Some(cursor.count_until(ends)).filter(|&n| is_program && !cursor.is(n, ")]}"));
    let value = cursor.split_off(length.unwrap_or(cursor.rest.len())).rest.to_vec();
    while cursor.take(";,").is_some() {}
    Statement { value, ..target.unwrap_or(Statement { name: None, is_declaration: false, value: Vec::new() }) }
}

/// A value that a statement gave a name to.
struct Definition {
    name: Token,
    value: Vec<Token>,
    is_used: bool,
}

/// The tokens, with each defined name replaced by its value.
fn substituted(tokens: &[Token], definitions: &mut [Definition]) -> Result<Vec<Token>> {
    let mut out = Vec::new();
    for (i, token) in tokens.iter().enumerate() {
        let Some(definition) = definitions.iter_mut().rfind(|definition| same_name(&definition.name, token)) else {
            out.push(token.clone());
            continue;
        };
        definition.is_used = true;

        let is_whole_argument =
            out.last().is_none_or(|before| before.is("([,")) && tokens.get(i + 1).is_none_or(|next| next.is(")],"));
        if is_whole_argument {
            out.extend(definition.value.iter().cloned());
        } else {
            // The brackets are of a kind that no product is formed with, so `f(2)` is an error, and not 2f.
            let [open, close] = ['{', '}'].map(|bracket| token.replaced_by(Kind::Symbol(bracket)));
            let is_call = tokens.get(i + 1).is_some_and(|next| next.is("("));
            out.extend([open].into_iter().chain(definition.value.iter().cloned()).chain([close]));
            out.extend(is_call.then(|| token.replaced_by(Kind::Symbol('!'))));
        }
        if out.len() > MAX_TOKENS {
            refuse!(Limit, "with its names replaced, the text is over the limit of {MAX_TOKENS} tokens");
        }
    }
    Ok(out)
}

/// Whether a value is the variable of a ring, such as `R.gen()`, `R.1` or `polygen(QQ)`.
fn is_generator(value: &[Token]) -> bool {
    let mut cursor = Cursor::new("", value);
    let makes_one = |word: &str| {
        word.ends_with(".1") || ["gen", "polygen", "var", "symbols", "symbol"].contains(&unqualified(word))
    };
    let is_named = cursor.word(0).is_some_and(makes_one);

    cursor.skip(1);
    cursor.take_group("(");
    is_named && cursor.rest.is_empty()
}

/// Whether a value is a ring, such as `GF(7)` or `QQ['x']`, and no element of one.
fn is_ring(value: &[Token], rings: &[Token]) -> bool {
    let mut cursor = Cursor::new("", value);
    let Some(first) = cursor.peek(0) else { return false };
    let is_known = rings.iter().any(|ring| same_name(ring, first));
    if !(is_known || first.word().is_some_and(is_ring_word)) {
        return false;
    }

    cursor.skip(1);
    if !is_known {
        cursor.take_group("(");
    }
    if !first.word().is_some_and(|word| word.ends_with("elem")) {
        cursor.take_group("[");
    }
    cursor.rest.is_empty() || first.word() == Some("ext")
}

impl<'a> Text<'a> {
    /// Takes apart the characters of `source` that are in `range`.
    pub(super) fn new(source: &'a str, range: std::ops::Range<usize>) -> Result<Self> {
        let mut text =
            Self { source, value: Vec::new(), declarations: Vec::new(), field_phrases: Vec::new(), rings: Vec::new() };
        let value = text.run(&tokens(source, range)?)?;
        text.value = text.without_prose(&value);

        // A line that was cut from a program or a list ends with its separator, and a column of GP with a tilde.
        while text.value.pop_if(|token| token.is(";,~")).is_some() {}
        Ok(text)
    }

    pub(super) fn whole(source: &'a str) -> Result<Self> {
        Self::new(source, 0..usize::MAX)
    }

    pub(super) fn cursor<'b>(&'b self, tokens: &'b [Token]) -> Cursor<'b> {
        Cursor::new(self.source, tokens)
    }

    /// Whether the next token is a name that was given to a ring.
    pub(super) fn is_ring(&self, cursor: &Cursor) -> bool {
        cursor.peek(0).is_some_and(|token| self.rings.iter().any(|ring| same_name(ring, token)))
    }

    /// Goes through the statements, and gives the tokens of the value that they come to.
    fn run(&mut self, tokens: &[Token]) -> Result<Vec<Token>> {
        let (mut cursor, mut definitions) = (Cursor::new(self.source, tokens), Vec::new());
        for _ in 0..MAX_STATEMENTS {
            if cursor.rest.is_empty() {
                return self.last_value(definitions);
            }
            let Statement { name, is_declaration, value } = take_statement(&mut cursor);
            let value = substituted(&value, &mut definitions)?;

            if calls_constructor(&value) {
                return self.check_leaves_curve(cursor, name.as_ref()).map(|()| value);
            } else if is_declaration || is_ring(&value, &self.rings) || (name.is_some() && is_generator(&value)) {
                self.rings.extend(name.filter(|_| !is_generator(&value)));
                self.declarations.extend(value);
            } else if let Some(name) = name {
                definitions.push(Definition { name, value, is_used: false });
            } else {
                return cursor.end().map(|()| value);
            }
        }
        refuse!(Limit, "the text is over the limit of {MAX_STATEMENTS} statements")
    }

    /// Statements after the curve may use it, as `Jacobian(C)` does. None may change it, or bring a curve or a field.
    fn check_leaves_curve(&self, mut rest: Cursor, name: Option<&Token>) -> Result<()> {
        while !rest.rest.is_empty() {
            let start = rest;
            let statement = take_statement(&mut rest);
            let changes_it = statement.name.as_ref().zip(name).is_some_and(|(a, b)| same_name(a, b));
            let names_ring = statement.value.iter().filter_map(Token::word).any(is_ring_word);
            if changes_it || names_ring || calls_constructor(&statement.value) {
                return Err(start.error("a statement after the curve changes it, or brings another; give one curve"));
            }
        }
        Ok(())
    }

    /// The value of a text that ends with an assignment: the one that is left unused, or the pair f and h.
    fn last_value(&self, mut definitions: Vec<Definition>) -> Result<Vec<Token>> {
        definitions.retain(|definition| !definition.is_used);
        definitions.sort_by(|a, b| a.name.word().cmp(&b.name.word()));

        match &definitions[..] {
            [] => Ok(Vec::new()),
            [only] => Ok(only.value.clone()),
            [f, h] if PAIRS.iter().any(|pair| pair.map(Some) == [f.name.word(), h.name.word()]) => {
                Ok([&f.value[..], &[h.name.replaced_by(Kind::Symbol(','))], &h.value].concat())
            }
            [_, other, ..] => Err(self
                .cursor(std::slice::from_ref(&other.name))
                .error("several values are assigned; give one, or a list")),
        }
    }

    /// The value within a sentence such as "Hyperelliptic Curve over … defined by …" or "… over GF(7)".
    fn without_prose(&mut self, tokens: &[Token]) -> Vec<Token> {
        let mut cursor = Cursor::new(self.source, tokens);

        let introduces = |mut next: Cursor| next.take_phrase("defined by") || next.take_phrase("with equation");
        let length = cursor.count_until(introduces);
        if introduces(cursor.after(length)) {
            let mut subject = cursor.split_off(length);
            subject.skip(subject.count_until(|next| next.word(0) == Some("over")));
            self.field_phrases.extend(subject.take_phrase("over").then(|| subject.rest.to_vec()));
            cursor.skip(2);
        }

        let is_modulo = |next: Cursor| matches!(next.word(0), Some("mod" | "modulo")) && !next.is(1, "(");
        let ends = |next: Cursor| {
            next.word(0) == Some("over") || is_modulo(next) || (next.is(0, "(") && is_modulo(next.after(1)))
        };
        let length = cursor.count_until(ends);
        if !ends(cursor.after(length)) {
            return cursor.rest.to_vec();
        }

        let value = cursor.split_off(length);
        cursor.take_phrase("over");
        let mut inside = cursor;
        let phrase = inside.take_group("(").filter(|_| inside.rest.is_empty()).unwrap_or(cursor);
        self.field_phrases.push(phrase.rest.to_vec());
        value.rest.to_vec()
    }
}
