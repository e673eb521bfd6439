//! Where the statements of a program end, and which names they assign to.

use super::cursor::Cursor;
use super::functions::{is_command, is_constructor, is_import};
use super::rings::{is_ring_word, order_of};
use super::token::{Gap, Token};

/// A name as a program tells it from others: `F` is not `f`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Name {
    pub(super) word: String,
    pub(super) is_capital: bool,
}

/// The left side of an assignment.
#[derive(Clone)]
pub(super) struct Target {
    pub(super) name: Token,
    /// The names of the generators, as in `R<x>`, `K.<a>` or `R, x`.
    pub(super) generators: Vec<Token>,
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
        Some(Self { word: word.to_owned(), is_capital: token.is_capital })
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
        if cursor.take(",").is_none() {
            break;
        }
    }
    names
}

/// Takes the left side of an assignment: `f =`, `f(x) :=`, `R.<x> =`, `R, x =`, `R, (x, y) =` or GP's `%1 =`.
fn take_target(cursor: &mut Cursor) -> Option<Target> {
    let mut after = *cursor;
    let is_history = after.take("%").is_some();
    let name = after.peek(0).filter(|name| is_history || name.word().is_some_and(|word| word != "y"))?;
    after.skip(1);

    after.take(".");
    let mut generators = Vec::new();
    if after.take("<").is_some() {
        generators = take_names(&mut after);
        after.take(">")?;
    } else if after.is(0, ",") && after.is(1, "(") {
        after.skip(2);
        generators = take_names(&mut after);
        after.take(")")?;
    } else if after.is(0, ",") && after.word(1).is_some() {
        generators.extend(after.peek(1).cloned());
        after.skip(2);
    } else if after.is(0, "(") && after.word(1).is_some() && after.is(2, ")") {
        after.skip(3);
    }

    after.take("=").filter(|_| !after.is(0, "="))?;
    *cursor = after;
    Some(Target { name: name.clone(), generators })
}

/// The name whose value a statement changes in place, as `f *= 2` and `f[0] = 1` do.
pub(super) fn name_changed_by(statement: Cursor) -> Option<Name> {
    let mut after = statement.after(1);
    let is_change = (after.take("+-*/^").is_some() || after.take_group("[").is_some()) && after.is(0, "=");
    statement.peek(0).filter(|_| is_change).and_then(Name::of)
}

/// Whether a statement that is no assignment begins here for certain: a call, or a command such as `print C`.
fn begins_call(cursor: &Cursor) -> bool {
    let Some(word) = cursor.word(0) else { return cursor.is(0, "#") };
    let is_function = cursor.is(1, "(") && word.len() > "mod".len();
    is_function || is_command(word) || is_import(cursor) || (word.contains('.') && cursor.is(1, "("))
}

/// Takes one statement.
///
/// Semicolons also separate the values of a list, so they end a statement only in a program. The end of a line does so
/// if the statement is whole, and no operator or word of prose begins the next line.
pub(super) fn take_statement<'a>(cursor: &mut Cursor<'a>, is_after_curve: bool) -> Statement<'a> {
    let target = take_target(cursor);
    let start = *cursor;
    if target.is_none() && is_import(&start) {
        let ends = |next: Cursor| next.is(0, ";") || (next.rest.len() < start.rest.len() && next.gap() == Gap::Line);
        let value = cursor.split_off(cursor.count_until(ends));
        cursor.take(";");
        return Statement { target, value };
    }

    let is_program = is_after_curve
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
