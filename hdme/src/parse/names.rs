//! What the names in a text stand for: the generator of the field, x, or y.
//!
//! `x`, `y`, `a` and a name that the modulus or a declaration gave keep their meaning. Any other name may take any
//! part that is still free, and the text is ambiguous if two ways to do that both make sense. But a declared variable is
//! never the generator, and once the text has named that, no other name is.

use std::collections::BTreeSet;

use hdme_core::field::generator_name;

use super::cursor::Cursor;
use super::rings::{is_ring_word, order_of};
use super::token::{Kind, Token};
use crate::{Error, Field, Result};

/// The name that a declared generator of a field is replaced by. No text can spell it.
pub(super) const GENERATOR: &str = "$generator";
/// Names that mean something else to everybody, unless the modulus is written in them.
const RESERVED: [&str; 16] =
    ["pi", "π", "e", "l", "oo", "inf", "infinity", "nan", "na", "null", "none", "nil", "true", "false", "sqrt", "o"];
/// Names of a square root of −1.
const IMAGINARY_UNITS: [&str; 2] = ["i", "im"];
/// A longer name alone, such as the title of a column, is not taken for the generator.
const MAX_BARE_LETTERS: usize = 2;
const GREEK: [&str; 9] = ["alpha", "beta", "gamma", "zeta", "theta", "xi", "phi", "omega", "sqrt"];
/// So many letters may stand together for their product, as in `axy`.
const MAX_JOINED: usize = 3;
/// More names than this are an error whatever their roles, which the first of them shows.
const MAX_NAMES: usize = 16;

/// What a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Generator,
    X,
    Y,
}

/// A role for each name.
#[derive(Clone, Default)]
pub(super) struct Names {
    roles: Vec<(String, Role)>,
    /// Whether a declaration keeps some name from being the generator.
    pub(super) is_restricted: bool,
}

/// The names that declarations give.
#[derive(Clone, Default)]
pub(super) struct GivenNames {
    /// Those of the generator of the field.
    generators: BTreeSet<String>,
    /// Those of variables.
    variables: BTreeSet<String>,
}

/// Adds names to a set, up to the most that a value can use.
fn add_names<'a>(set: &mut BTreeSet<String>, names: impl Iterator<Item = &'a str>) {
    for name in names {
        if set.len() < MAX_NAMES && !set.contains(name) {
            set.insert(name.to_owned());
        }
    }
}

impl GivenNames {
    pub(super) fn note_generators(&mut self, tokens: &[Token]) {
        add_names(&mut self.generators, tokens.iter().filter_map(Token::word));
    }

    pub(super) fn note_variables(&mut self, tokens: &[Token]) {
        add_names(&mut self.variables, tokens.iter().filter_map(Token::word));
    }

    pub(super) fn merge(&mut self, other: &Self) {
        add_names(&mut self.generators, other.generators.iter().map(String::as_str));
        add_names(&mut self.variables, other.variables.iter().map(String::as_str));
    }

    /// Whether the declarations leave it open that a name is the generator of a field.
    fn allow_generator(&self, name: &str, field: &Field) -> bool {
        if name == GENERATOR || name.ends_with(".1") {
            true
        } else if !self.generators.is_empty() {
            self.generators.contains(name)
        } else {
            // The variable of the modulus stands for its root.
            !self.variables.contains(name) || generator_name(field) == Some(name)
        }
    }
}

/// A name in a text, with the highest exponent that is written after it.
struct Usage {
    name: String,
    exponent: u64,
}

/// Whether a word stands for a function or a ring at this place, and so for no value.
fn is_operator(cursor: &Cursor, word: &str) -> bool {
    let takes_list = cursor.is(1, "![|") || (cursor.is(1, "(") && cursor.is(2, "["));
    let is_function = cursor.is(1, "(") && (word == "mod" || order_of(word).is_some());
    let letters = word.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_' || c == '.');
    let is_factor = letters.chars().count() <= 1 || word == GENERATOR || word.chars().all(|c| "axy".contains(c));
    let is_unknown_function = cursor.is(1, "(") && !is_factor && !GREEK.contains(&letters);
    takes_list || is_function || is_unknown_function || is_ring_word(word)
}

/// The names of values in a text, by their first use.
fn usages(mut cursor: Cursor, is_ring: impl Fn(&Cursor) -> bool) -> Vec<Usage> {
    let mut found: Vec<Usage> = Vec::new();
    while !cursor.rest.is_empty() {
        if let Some(name) = cursor.word(0).filter(|word| !is_operator(&cursor, word) && !is_ring(&cursor)) {
            let exponent = match cursor.peek(2).map(|token| &token.kind) {
                Some(Kind::Number { digits, .. }) if cursor.is(1, "^") => digits.parse().unwrap_or(u64::MAX),
                _ => 1 + u64::from(cursor.is(1, "^")),
            };
            match found.iter().position(|usage| usage.name == name) {
                Some(i) => found[i].exponent = found[i].exponent.max(exponent),
                None if found.len() < MAX_NAMES => found.push(Usage { name: name.to_owned(), exponent }),
                None => {}
            }
        }
        cursor.skip(1);
    }
    found
}

/// Whether a word is x or y with an exponent that has lost its `^`.
pub(super) fn is_flattened_power(word: &str) -> bool {
    word.strip_prefix(['x', 'y']).is_some_and(|rest| !rest.is_empty() && rest.bytes().all(|b| b.is_ascii_digit()))
}

/// Whether the generator may go by this name. `i` and `sqrt5` claim a value, which it must have.
fn may_be_generator(name: &str, field: &Field, stands_alone: bool) -> bool {
    let Some(generator) = field.generator() else { return false };
    let has_square = |n: i64| generator.pow(2) == field.integer(n);
    let letters = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_' || c == '.');

    match name.strip_prefix("sqrt").and_then(|n| n.parse().ok()) {
        Some(square) => has_square(square),
        None if IMAGINARY_UNITS.contains(&name) => has_square(-1),
        None if name.contains('.') => name.ends_with(".1"),
        None if RESERVED.contains(&name) => false,
        None => !stands_alone || letters.chars().count() <= MAX_BARE_LETTERS || GREEK.contains(&letters),
    }
}

impl Names {
    /// Each of these names in one role.
    pub(super) fn all(names: &[&str], role: Role) -> Self {
        Self { roles: names.iter().map(|name| (name.to_string(), role)).collect(), is_restricted: false }
    }

    fn role(&self, name: &str) -> Option<Role> {
        self.roles.iter().find(|(known, _)| known == name).map(|(_, role)| *role)
    }

    /// Whether any name has this role.
    pub(super) fn has(&self, role: Role) -> bool {
        self.roles.iter().any(|(_, known)| *known == role)
    }

    fn with(&self, name: &str, role: Role) -> Self {
        Self { roles: self.roles.iter().cloned().chain([(name.to_owned(), role)]).collect(), ..*self }
    }

    /// The name that has this role, if only one does.
    pub(super) fn name_of(&self, role: Role) -> Option<&str> {
        let mut named = self.roles.iter().filter(|(_, known)| *known == role);
        named.next().filter(|_| named.next().is_none()).map(|(name, _)| name.as_str())
    }

    /// The factors that a word stands for: itself, or each of a few letters, as in `xy`.
    pub(super) fn factors(&self, word: &str) -> Option<Vec<Role>> {
        match self.role(word) {
            Some(role) => Some(vec![role]),
            None if word.chars().count() > MAX_JOINED => None,
            None => word.chars().map(|letter| self.role(&letter.to_string())).collect(),
        }
    }

    /// Every way to give the names of a text the `roles` that it may use, the likeliest first.
    pub(super) fn readings(
        cursor: Cursor,
        field: &Field,
        roles: &[Role],
        given: &GivenNames,
        is_ring: impl Fn(&Cursor) -> bool,
    ) -> Vec<Self> {
        let mut usages = usages(cursor, is_ring);
        let has_generator = roles.contains(&Role::Generator) && field.generator().is_some();

        // A word whose letters are all names is their product.
        let letters: Vec<String> =
            usages.iter().map(|usage| usage.name.clone()).chain(["a", "x", "y"].map(String::from)).collect();
        let is_product = |name: &str| {
            let is_declared = generator_name(field) == Some(name);
            !is_declared
                && (2..=MAX_JOINED).contains(&name.len())
                && name.chars().all(|c| letters.contains(&c.to_string()))
        };
        let occurs = |name: &str| {
            usages.iter().any(|usage| usage.name == name || (is_product(&usage.name) && usage.name.contains(name)))
        };

        let declared = generator_name(field).filter(|name| !name.is_empty());
        let is_restricted = usages.iter().any(|usage| !given.allow_generator(&usage.name, field));
        let mut fixed = Self { roles: Vec::new(), is_restricted };
        for (name, role) in [("x", Role::X), ("y", Role::Y)] {
            if roles.contains(&role) && occurs(name) {
                fixed = fixed.with(name, role);
            }
        }
        for name in [declared, Some(GENERATOR), Some("a")].into_iter().flatten() {
            if has_generator && occurs(name) && fixed.role(name).is_none() && given.allow_generator(name, field) {
                fixed = fixed.with(name, Role::Generator);
            }
        }

        usages.retain(|usage| fixed.role(&usage.name).is_none() && !is_product(&usage.name));
        usages.retain(|usage| usage.exponent > 1 || !is_flattened_power(&usage.name));
        usages.sort_by_key(|usage| std::cmp::Reverse(usage.exponent));

        let fits = |name: &str, role: Role| match role {
            Role::Generator => {
                given.allow_generator(name, field) && may_be_generator(name, field, cursor.rest.len() == 1)
            }
            Role::X | Role::Y => !RESERVED.contains(&name),
        };
        usages.iter().fold(vec![fixed], |readings, usage| {
            readings.iter().flat_map(|reading| reading.extended(&usage.name, roles, fits)).collect()
        })
    }

    /// The ways to give one more name a free role. With none, it stays unknown, which is an error where it is used.
    fn extended(&self, name: &str, roles: &[Role], fits: impl Fn(&str, Role) -> bool) -> Vec<Self> {
        let is_free = |role: &&Role| self.roles.iter().all(|(_, taken)| taken != *role) && fits(name, **role);
        let ways: Vec<Self> = roles.iter().filter(is_free).map(|&role| self.with(name, role)).collect();
        if ways.is_empty() { vec![self.clone()] } else { ways }
    }
}

/// The one value that the readings give. If none gives any, the error is that of the likeliest.
pub(super) fn only_reading<T: PartialEq>(readings: &[Names], read: impl Fn(&Names) -> Result<T>) -> Result<T> {
    let (mut values, mut errors): (Vec<_>, Vec<_>) = readings.iter().map(read).partition(Result::is_ok);
    values.dedup();

    match values.len() {
        0 => errors.swap_remove(0),
        1 => values.swap_remove(0),
        _ => Err(Error::Input("the names are ambiguous; write the curve in x and y, and the generator as a".into())),
    }
}
