//! Where the statements of a program end, and which names they assign to.

use super::cursor::Cursor;
use super::functions::{is_command, is_constructor, is_import};
use super::rings::{is_ring_word, order_of};
use super::token::{Capitals, Gap, Token};

/// The most names on the left side of an assignment, after the first.
pub(super) const MAX_GENERATORS: usize = 8;

/// A name as a program tells it from others: `F` is not `f`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Name {
    pub(super) word: String,
    pub(super) capitals: Capitals,
}

/// The left side of an assignment.
#[derive(Clone)]
pub(super) struct Target {
    pub(super) name: Token,
    /// The names of the generators, as in `R<x>`, `K.<a>` or `R, x`.
    pub(super) generators: Vec<Token>,
    /// Whether commas separate all the names, so that each may get a value of its own.
    pub(super) is_tuple: bool,
}

/// One statement, without the separator after it.
#[derive(Clone)]
pub(super) struct Statement<'a> {
    pub(super) target: Option<Target>,
    pub(super) value: Cursor<'a>,
}

impl Name {
    /// The name that a word begins with: `C` for `C.genus`.
    pub(super) fn of(token: &Token) -> Option<Self> {
        let word = token.word()?.split('.').next()?;
        Some(Self { word: word.to_owned(), capitals: token.capitals.of_part(0, word.chars().count()) })
    }
}

impl<'a> Statement<'a> {
    /// Each name with its value, if this assigns several at once, as `f, h = x^5 + 1, x` does.
    pub(super) fn parts(&self) -> Option<Vec<(&Token, Cursor<'a>)>> {
        let target = self.target.as_ref().filter(|target| target.is_tuple)?;
        let mut values = self.value;
        if values.encloses_rest() {
            values = values.take_group("([")?;
        }

        let names = [&target.name].into_iter().chain(&target.generators);
        let parts: Vec<_> = names.map(|name| (name, values.take_argument())).collect();
        (values.rest.is_empty() && parts.iter().all(|(_, value)| !value.rest.is_empty())).then_some(parts)
    }
}

impl Target {
    /// All names that are assigned to.
    pub(super) fn names(&self) -> impl Iterator<Item = Name> {
        [&self.name].into_iter().chain(&self.generators).filter_map(Name::of)
    }
}

/// Takes names with commas between them.
fn take_names(cursor: &mut Cursor) -> Vec<Token> {
    let mut names = Vec::new();
    while let Some(name) = cursor.peek(0).filter(|token| token.word().is_some()) {
        names.push(name.clone());
        cursor.skip(1);
        if names.len() > MAX_GENERATORS || cursor.take(",").is_none() {
            break;
        }
    }
    names
}

/// Takes `[f, h] =` or `(f, h) =`.
fn take_bracketed_target(cursor: &mut Cursor) -> Option<Target> {
    let mut after = *cursor;
    let open = after.take("([")?;
    let names = take_names(&mut after);
    let (name, others) = names.split_first().filter(|(_, others)| !others.is_empty())?;

    after.take(if open == '(' { ")" } else { "]" })?;
    after.take("=").filter(|_| !after.is(0, "="))?;
    *cursor = after;
    Some(Target { name: name.clone(), generators: others.to_vec(), is_tuple: true })
}

/// Takes the left side of an assignment: `f =`, `f(x) :=`, `R.<x> =`, `R, x =`, `R, (x, y) =` or GP's `%1 =`.
pub(super) fn take_target(cursor: &mut Cursor) -> Option<Target> {
    if cursor.is(0, "([") {
        return take_bracketed_target(cursor);
    }
    let is_timed = cursor.word(0) == Some("time") && cursor.word(1).is_some();
    let mut after = cursor.after(is_timed.into());
    let is_history = after.take("%").is_some();
    let name = after.peek(0).filter(|name| is_history || name.word().is_some_and(|word| word != "y"))?;
    after.skip(1);

    after.take(".");
    let mut generators = Vec::new();
    let is_tuple = after.is(0, ",") && after.word(1).is_some();
    if after.take("<").is_some() {
        generators = take_names(&mut after);
        after.take(">")?;
    } else if after.is(0, ",") && after.is(1, "(") {
        after.skip(2);
        generators = take_names(&mut after);
        after.take(")")?;
    } else if is_tuple {
        after.skip(1);
        generators = take_names(&mut after);
    } else if after.is(0, "(") && after.word(1).is_some() && after.is(2, ")") {
        after.skip(3);
    }

    after.take("=").filter(|_| !after.is(0, "="))?;
    *cursor = after;
    Some(Target { name: name.clone(), generators, is_tuple })
}

/// Whether a statement that is no assignment begins here for certain: a call, or a command such as `print C`.
pub(super) fn begins_call(cursor: &Cursor) -> bool {
    let Some(word) = cursor.word(0) else { return cursor.is(0, "#") };
    let is_function = cursor.is(1, "(") && word.len() > "mod".len();
    is_function || is_command(word) || is_import(cursor) || (word.contains('.') && cursor.is(1, "("))
}

/// Takes one statement.
///
/// Semicolons also separate the values of a list, so they end a statement only in a program. The end of a line does so
/// if the statement is whole, and no operator or word of prose begins the next line.
pub(super) fn take_statement<'a>(cursor: &mut Cursor<'a>, is_in_program: bool) -> Statement<'a> {
    let target = take_target(cursor);
    let start = *cursor;
    if target.is_none() && is_import(&start) {
        let ends = |next: Cursor| next.is(0, ";") || (next.rest.len() < start.rest.len() && next.gap() == Gap::Line);
        let value = cursor.split_off(cursor.count_until(ends));
        cursor.take(";");
        return Statement { target, value };
    }

    let is_program = is_in_program
        || target.is_some()
        || start.word(0).is_some_and(is_ring_word)
        || (begins_call(&start) && start.word(0).and_then(order_of).is_none());
    let is_assignment = |mut next: Cursor| take_target(&mut next).is_some();
    let ends = |next: Cursor| {
        let previous = start.rest.len().checked_sub(next.rest.len() + 1).and_then(|i| start.peek(i));
        let is_whole = previous.is_some_and(|token| token.ends_value() || token.is(">"));
        let is_prose = matches!(next.word(0), Some("over" | "mod" | "modulo" | "defined" | "with"));
        let begins_statement = (next.word(0).is_some() && !is_prose) || next.is(0, "#[") || is_assignment(next);

        next.is(0, ";")
            || (next.is(0, ",") && (is_constructor(&next.after(1)) || is_assignment(next.after(1))))
            || (is_whole && next.gap() == Gap::Line && begins_statement)
    };

    // A stray bracket stays, so that the grammar points at it.
    let length = Some(cursor.count_until(ends)).filter(|&n| is_program && !cursor.is(n, ")]}"));
    let value = cursor.split_off(length.unwrap_or(cursor.rest.len()));
    while cursor.take(";,").is_some() {}
    Statement { target, value }
}
