//! A program that is spread over the lines of a file.
//!
//! Each line is read later, alone and on any thread. So it is given the earlier statements that it needs, and no others:
//! those that last assigned to its names, and in turn what these needed.

use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

use super::cursor::Cursor;
use super::declarations::has_form_of_ring;
use super::functions::{is_command, is_question, makes_curve};
use super::program::{MAX_STATEMENTS, PAIRS, find_constructor, is_idle};
use super::questions::check_functions;
use super::rings::{SYMBOLS, unqualified};
use super::scope::split_at_point;
use super::shape::Shape;
use super::statements::Text;
use super::syntax::{Name, Statement, name_changed_by, take_statement};
use super::token::{Token, tokens};

/// A name that is no ring and no generator is remembered for at least so many statements.
const REMEMBERED_STATEMENTS: u64 = 1 << 12;
/// A value that ends with a call of one of these is a generator, and no ring.
const GENERATOR_WORDS: [&str; 6] = ["gen", "gens", "0", "1", "polygen", "ffgen"];

/// What a line is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// A surface, or else an error.
    Surface,
    /// An assignment. It is a surface unless a later line uses it.
    Assignment,
    /// A declaration, or a statement that only asks about an earlier line.
    Aside,
}

/// A line, and the earlier statements that it needs.
pub struct Step {
    /// What the line is.
    pub role: Role,
    /// The statements, to be put before the text of the line.
    pub context: String,
    /// The lines of the assignments that this one builds on.
    pub used_lines: Vec<u64>,
}

#[derive(Clone)]
struct Written {
    line: u64,
    text: Rc<str>,
}

/// Some statements by their number, with all that they need.
#[derive(Clone, Default)]
struct Needs {
    statements: BTreeMap<u64, Written>,
    /// Whether one of them declares a ring.
    has_field: bool,
    /// Whether one of them makes a curve.
    has_curve: bool,
}

#[derive(Clone)]
struct Known {
    /// The number of the statement that assigned to the name.
    number: u64,
    is_ring: bool,
    /// Whether the name is that of a ring or of its generator.
    is_declared: bool,
    needs: Rc<Needs>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Idle,
    Ring,
    Generator,
    Symbol,
    Curve,
    /// It uses a curve, and must be a question.
    OfCurve,
    /// It asks about a polynomial.
    Question,
    Definition,
    Value,
}

/// An assignment that may be one half of the pair f and h.
struct Half {
    name: String,
    may_be_h: bool,
    needs: Rc<Needs>,
}

/// The statements of one line.
#[derive(Default)]
struct Outline {
    kinds: Vec<Kind>,
    needs: Needs,
    names: HashMap<Name, Known>,
    /// The definitions that no later statement of the line uses, by their number.
    unused: BTreeMap<u64, Half>,
    last_ring: Option<Rc<Needs>>,
}

/// What the lines of a file have declared so far.
#[derive(Default)]
pub struct Script {
    statements_so_far: u64,
    /// The names from lines that hold no surface.
    standing: HashMap<Name, Known>,
    /// Later names, from lines that are a whole program for one surface. They hold only for further calls that make a
    /// curve, since a file may also list independent texts.
    inline: HashMap<Name, Known>,
    /// When there are more names than this, the old ones are forgotten.
    room: usize,
    last_ring: Option<Rc<Needs>>,
    last_half: Option<Half>,
}

impl Needs {
    fn add(&mut self, other: &Self) {
        self.statements.extend(other.statements.iter().map(|(number, written)| (*number, written.clone())));
        self.has_field |= other.has_field;
        self.has_curve |= other.has_curve;

        // The reader refuses so many, so the rest need not be kept.
        while self.statements.len() > MAX_STATEMENTS {
            self.statements.pop_first();
        }
    }
}

impl Half {
    fn completes(&self, other: &Self) -> bool {
        let is_pair = |f: &Self, h: &Self| h.may_be_h && PAIRS.contains(&[f.name.as_str(), h.name.as_str()]);
        is_pair(self, other) || is_pair(other, self)
    }
}

/// The characters of a text from the first of some tokens to the last.
fn written(characters: &[char], tokens: &[Token]) -> String {
    let range = tokens.first().zip(tokens.last()).map_or(0..0, |(first, last)| first.place..last.end);
    let quotes = characters[range.end..].iter().take_while(|c| "'\"".contains(**c)).count();
    characters[range.start..range.end + quotes].iter().collect::<String>().trim_end_matches([';', ',']).into()
}

/// Whether a statement is a call such as `Discriminant(f)` or `f.factor()`.
fn begins_question(value: Cursor) -> bool {
    let is_known = value.word(0).is_some_and(|word| is_question(unqualified(word)) || is_command(word));
    is_known && check_functions(value, |_| false).is_ok()
}

impl Script {
    fn known<'a>(&'a self, name: &Name, line: &'a Outline, makes_curve: bool) -> Option<&'a Known> {
        let inline = self.inline.get(name).filter(|known| makes_curve || known.needs.has_curve);
        line.names.get(name).or(inline).or(self.standing.get(name))
    }

    fn kind(&self, statement: &Statement, needs: &Needs, is_ring: impl Fn(&Token) -> bool) -> Kind {
        let apart: Vec<Token> = statement.value.rest.iter().flat_map(split_at_point).collect();
        let value = statement.value.with_tokens(&apart);
        let has_generators = statement.target.as_ref().is_some_and(|target| !target.generators.is_empty());
        let has_form = has_form_of_ring(value, is_ring);

        let mut words = apart.iter().filter_map(Token::word);
        match statement.target {
            _ if is_idle(statement) => Kind::Idle,
            _ if find_constructor(value).is_some() => Kind::Curve,
            _ if needs.has_curve => Kind::OfCurve,
            _ if has_form && value.word(0).is_some_and(|word| SYMBOLS.contains(&word)) => Kind::Symbol,
            Some(_) if has_form && !has_generators && words.any(|word| GENERATOR_WORDS.contains(&word)) => {
                Kind::Generator
            }
            Some(_) if has_form || has_generators => Kind::Ring,
            _ if !needs.statements.is_empty() && begins_question(statement.value) => Kind::Question,
            Some(_) => Kind::Definition,
            None => Kind::Value,
        }
    }

    /// Adds one statement to the outline of its line.
    fn note(&mut self, statement: &Statement, written: Written, makes_curve: bool, line: &mut Outline) {
        let known = |token: &Token| self.known(&Name::of(token)?, line, makes_curve);
        let used: BTreeMap<u64, &Known> = statement
            .value
            .rest
            .iter()
            .filter(|token| !token.is_quoted)
            .filter_map(known)
            .map(|k| (k.number, k))
            .collect();
        let mut needs = Needs::default();
        used.values().for_each(|known| needs.add(&known.needs));

        let kind = self.kind(statement, &needs, |token| known(token).is_some_and(|known| known.is_ring));
        line.kinds.push(kind);
        line.unused.retain(|number, _| !needs.statements.contains_key(number));

        let number = self.statements_so_far;
        self.statements_so_far += 1;
        let may_be_h = Shape::of(written.text.split_once('=').map_or("", |(_, value)| value)) == Shape::Other;
        needs.add(&Needs {
            statements: BTreeMap::from([(number, written)]),
            has_field: matches!(kind, Kind::Ring | Kind::Generator),
            has_curve: kind == Kind::Curve,
        });
        line.needs.add(&needs);

        let needs = Rc::new(needs);
        let Some(target) = &statement.target else {
            // The reader refuses `f *= 2` and `f[0] = 1`, and so all that uses f after them.
            let changed = Known { number, is_ring: false, is_declared: false, needs };
            line.names.extend(name_changed_by(statement.value).map(|name| (name, changed)));
            return;
        };
        let is_declared = matches!(kind, Kind::Ring | Kind::Generator);
        for (index, name) in target.names().enumerate() {
            let is_ring = index == 0 && kind == Kind::Ring;
            line.names.insert(name, Known { number, is_ring, is_declared, needs: needs.clone() });
        }
        match kind {
            Kind::Ring | Kind::Generator => line.last_ring = Some(needs),
            Kind::Definition => {
                let name = target.name.word().unwrap_or_default().to_owned();
                line.unused.insert(number, Half { name, may_be_h, needs });
            }
            _ => {}
        }
    }

    /// The statements of a line. A line that cannot be taken apart counts as one value, so that the reader refuses it.
    fn outline(&mut self, number: u64, text: &str) -> Outline {
        let mut line = Outline::default();
        let has_names = text.contains(char::is_alphabetic);
        let tokens = if has_names { tokens(text, 0..usize::MAX).unwrap_or_default() } else { Vec::new() };
        let characters: Vec<char> = text.chars().collect();

        let mut cursor = Cursor::new(text, &tokens);
        let makes_curve = find_constructor(cursor).is_some();
        while !cursor.rest.is_empty() && line.kinds.len() < MAX_STATEMENTS {
            let start = cursor.rest;
            let statement = take_statement(&mut cursor, line.needs.has_curve);
            let text = written(&characters, &start[..start.len() - cursor.rest.len()]).into();
            self.note(&statement, Written { line: number, text }, makes_curve, &mut line);
        }

        if line.kinds.is_empty() || !cursor.rest.is_empty() {
            line.kinds.push(Kind::Value);
        }
        line
    }

    /// The statements before `first` that a line needs. One that uses no declared ring is over the last one.
    fn step(&self, role: Role, mut needs: Needs, first: u64) -> Step {
        let earlier = |needs: &Needs| needs.statements.range(..first).map(|(_, s)| s.clone()).collect::<Vec<_>>();
        let used_lines = earlier(&needs).iter().map(|statement| statement.line).collect();
        if let Some(ring) = self.last_ring.as_ref().filter(|_| !needs.has_field) {
            needs.add(ring);
        }

        let context = earlier(&needs).iter().map(|statement| format!("{};\n", statement.text)).collect();
        Step { role, context, used_lines }
    }

    /// Reads a cell of a row, which declares nothing for the rows after it.
    pub fn read_cell(&mut self, text: &str) -> Step {
        let first = self.statements_so_far;
        let has_names = !self.standing.is_empty() || !self.inline.is_empty();
        let needs = if has_names { self.outline(0, text).needs } else { Needs::default() };
        self.step(Role::Surface, needs, first)
    }

    /// Reads the line with this number, which has no comments.
    pub fn read_line(&mut self, number: u64, text: &str) -> Step {
        let first = self.statements_so_far;
        let mut line = self.outline(number, text);
        let has = |kind: Kind| line.kinds.contains(&kind);
        let (is_surface, is_of_curve) = (has(Kind::Curve) || has(Kind::Value), has(Kind::OfCurve));
        let is_question = has(Kind::Question);

        let role = if is_surface || is_of_curve {
            Role::Surface
        } else if line.unused.is_empty() {
            Role::Aside
        } else {
            Role::Assignment
        };

        let is_single = role == Role::Assignment && line.unused.len() == 1;
        let half = line.unused.pop_first().filter(|_| is_single).map(|(_, half)| half);
        match (self.last_half.take(), half) {
            (Some(earlier), Some(half)) if half.completes(&earlier) => line.needs.add(&earlier.needs),
            (_, half) => self.last_half = half,
        }

        let mut step = self.step(role, line.needs, first);
        if is_of_curve && !is_surface && Text::whole(&format!("{}{text}", step.context)).is_ok() {
            step.role = Role::Aside;
        }
        if is_question {
            step.used_lines.clear();
        }

        self.remember(line.names, is_surface || is_of_curve);
        if !is_surface && !is_of_curve {
            self.last_ring = line.last_ring.or(self.last_ring.take());
        }
        step
    }

    /// Whether any line has declared a ring.
    pub fn has_ring(&self) -> bool {
        self.last_ring.is_some()
    }

    /// Whether a text is a ring or a field, such as the universe of a Magma sequence.
    pub fn is_ring(&self, text: &str) -> bool {
        let is_declared =
            |token: &Token| Name::of(token).and_then(|name| self.standing.get(&name)).is_some_and(|k| k.is_ring);
        tokens(text, 0..usize::MAX).is_ok_and(|tokens| has_form_of_ring(Cursor::new(text, &tokens), is_declared))
    }

    fn remember(&mut self, names: HashMap<Name, Known>, is_inline: bool) {
        if is_inline {
            self.inline.extend(names);
        } else {
            names.keys().for_each(|name| drop(self.inline.remove(name)));
            self.standing.extend(names);
        }

        if self.standing.len() + self.inline.len() > self.room {
            let oldest = self.statements_so_far.saturating_sub(REMEMBERED_STATEMENTS);
            for names in [&mut self.standing, &mut self.inline] {
                names.retain(|_, known| known.number >= oldest || known.is_declared);
            }
            self.room = 2 * (self.standing.len() + self.inline.len()) + REMEMBERED_STATEMENTS as usize;
        }
    }
}

/// Whether all functions in a text are known to the reader: those that make a ring or a curve, or ask about one.
pub fn has_only_known_functions(text: &str) -> bool {
    let is_constructor = |token: &Token| token.word().is_some_and(makes_curve);
    tokens(text, 0..usize::MAX).is_ok_and(|tokens| check_functions(Cursor::new(text, &tokens), is_constructor).is_ok())
}
