//! A program that is spread over the lines of a file.
//!
//! Each line is read later, alone and on any thread. So it is given the earlier statements that it needs, and no others:
//! those that last assigned to its names, and in turn what these needed.

use std::collections::{BTreeMap, HashMap, HashSet, VecDeque};
use std::rc::Rc;

use super::blocks::{Blocks, is_control};
use super::changes::{assigned_names, names_at_risk};
use super::comments::Comments;
use super::cursor::Cursor;
use super::declarations::has_form_of_ring;
use super::functions::{is_command, makes_curve};
use super::program::{MAX_STATEMENTS, find_constructor, is_idle, is_pair};
use super::questions::{check_functions, is_early_question};
use super::rings::SYMBOLS;
use super::scope::split_at_point;
use super::shape::Shape;
use super::statements::Text;
use super::syntax::{Name, Statement, Target, begins_call, take_statement, take_target};
use super::token::{Token, tokens, tokens_after};
use crate::Result;

/// A name that is no ring and no generator is remembered for at least so many statements.
const REMEMBERED_STATEMENTS: u64 = 1 << 12;
/// So many assignments wait for the other half of their pair.
const MAX_HALVES: usize = 64;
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

/// A line of a file, without its comments.
#[derive(Clone, Copy)]
struct Line<'a> {
    number: u64,
    text: &'a str,
    indentation: usize,
}

/// How a line is looked at.
#[derive(Clone, Copy, PartialEq, Eq)]
enum View {
    /// As the next part of a program.
    Program,
    /// As a text of its own, under the declarations of the file.
    Alone,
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
    /// The number of the statement that made its value. In Python, `d = c` gives one list two names.
    origin: u64,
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
    /// The number of its statement.
    number: u64,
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
    /// Whether it sees all names of lines that are a whole program.
    sees_inline: bool,
    /// The statement that opens the block which the next one is in.
    block: Option<Rc<Needs>>,
}

/// What the lines of a file have declared so far.
#[derive(Default)]
pub struct Script {
    statements_so_far: u64,
    /// The names from lines that hold no surface.
    standing: HashMap<Name, Known>,
    /// New names from lines that are a whole program for one surface. They hold only for further statements, and not
    /// for a bare surface, since a file may also list independent texts.
    inline: HashMap<Name, Known>,
    /// When there are more names than this, the old ones are forgotten.
    room: usize,
    last_ring: Option<Rc<Needs>>,
    /// The assignments that nothing has used yet, the latest last.
    halves: VecDeque<Half>,
    blocks: Blocks<Rc<Needs>>,
    /// Whether any value has two names.
    has_aliases: bool,
}

impl Line<'_> {
    fn tokens(self, view: View) -> Result<Vec<Token>> {
        if !self.text.contains(char::is_alphabetic) {
            return Ok(Vec::new());
        }
        if view == View::Alone || !self.text.contains('#') {
            return tokens(self.text, 0..usize::MAX);
        }

        // The comments of the line are gone, so this is a count. Its statement has lost the semicolon that shows it.
        tokens_after(Comments::of_magma(), &format!("{};", self.text), 0..self.text.chars().count())
    }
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
        let are_f_and_h = |f: &Self, h: &Self| h.may_be_h && is_pair(&f.name, &h.name);
        are_f_and_h(self, other) || are_f_and_h(other, self)
    }
}

/// The characters of a text from the first of some tokens to the last.
fn written(characters: &[char], tokens: &[Token]) -> String {
    let range = tokens.first().zip(tokens.last()).map_or(0..0, |(first, last)| first.place..last.end);
    let quotes = characters[range.end..].iter().take_while(|c| "'\"".contains(**c)).count();
    characters[range.start..range.end + quotes].iter().collect::<String>().trim_end_matches([';', ',']).into()
}

impl Script {
    fn known<'a>(&'a self, name: &Name, line: &'a Outline) -> Option<&'a Known> {
        let inline = self.inline.get(name).filter(|known| line.sees_inline || known.needs.has_curve);
        line.names.get(name).or(inline).or(self.standing.get(name))
    }

    fn kind(&self, statement: &Statement, needs: &Needs, line: &Outline) -> Kind {
        let known = |token: &Token| self.known(&Name::of(token)?, line);
        let apart: Vec<Token> = statement.value.rest.iter().flat_map(split_at_point).collect();
        let value = statement.value.with_tokens(&apart);
        let has_generators = statement.target.as_ref().is_some_and(|target| !target.generators.is_empty());
        let has_form = has_form_of_ring(value, |token| known(token).is_some_and(|known| known.is_ring));
        let is_question = !needs.statements.is_empty() && is_early_question(value, |token| known(token).is_some());

        let mut words = apart.iter().filter_map(Token::word);
        match statement.target {
            _ if is_idle(statement) => Kind::Idle,
            _ if is_control(value) => Kind::Value,
            _ if find_constructor(value).is_some() => Kind::Curve,
            _ if needs.has_curve => Kind::OfCurve,
            _ if statement.parts().is_some() => Kind::Definition,
            _ if has_form && value.word(0).is_some_and(|word| SYMBOLS.contains(&word)) => Kind::Symbol,
            Some(_) if has_form && !has_generators && words.any(|word| GENERATOR_WORDS.contains(&word)) => {
                Kind::Generator
            }
            Some(_) if has_form || has_generators => Kind::Ring,
            _ if is_question => Kind::Question,
            Some(_) => Kind::Definition,
            None => Kind::Value,
        }
    }

    /// Marks names as changed by a statement that is not carried out. The reader refuses that, and so all that uses them.
    fn spoil(&self, names: Vec<&Token>, cause: &Rc<Needs>, line: &mut Outline) {
        let mut names: HashSet<Name> = names.into_iter().filter_map(Name::of).collect();
        if self.has_aliases && !names.is_empty() {
            let origins: HashSet<u64> = names.iter().filter_map(|name| Some(self.known(name, line)?.origin)).collect();
            let all = line.names.iter().chain(&self.inline).chain(&self.standing);
            let is_alias = |known: &Known| !known.is_declared && origins.contains(&known.origin);
            names.extend(all.filter(|(_, known)| is_alias(known)).map(|(name, _)| name.clone()));
        }

        for name in names {
            let is_declared = self.known(&name, line).is_some_and(|known| known.is_declared);
            let number = self.statements_so_far - 1;
            line.names
                .insert(name, Known { number, origin: number, is_ring: false, is_declared, needs: cause.clone() });
        }
    }

    /// Notes the names that a statement assigns to.
    fn bind(&mut self, target: &Target, value: Cursor, kind: Kind, needs: &Rc<Needs>, line: &mut Outline) {
        let (number, is_declared) = (self.statements_so_far - 1, matches!(kind, Kind::Ring | Kind::Generator));

        let alias = Some(value.rest).filter(|value| value.len() == 1).and_then(|value| Name::of(&value[0]));
        let origin = alias.and_then(|name| self.known(&name, line)).map_or(number, |known| known.origin);
        self.has_aliases |= origin != number;

        // A block may be run many times or never, so a name that had a value before it has no certain one after this.
        let mut needs = needs.clone();
        if let Some(block) =
            line.block.as_ref().filter(|_| target.names().any(|name| self.known(&name, line).is_some()))
        {
            Rc::make_mut(&mut needs).add(block);
        }

        for (index, name) in target.names().enumerate() {
            let is_ring = index == 0 && kind == Kind::Ring;
            line.names.insert(name, Known { number, origin, is_ring, is_declared, needs: needs.clone() });
        }
        if is_declared {
            line.last_ring = Some(needs);
        }
    }

    /// Adds one statement to the outline of its line, and gives it with all that it needs.
    fn note(&mut self, statement: &Statement, written: Written, line: &mut Outline) -> Rc<Needs> {
        let known = |token: &Token| self.known(&Name::of(token)?, line);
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

        let kind = self.kind(statement, &needs, line);
        let is_value = |token: &Token| known(token).is_some_and(|known| !known.is_declared && !known.needs.has_curve);
        let at_risk =
            if matches!(kind, Kind::Idle | Kind::Question) { Vec::new() } else { names_at_risk(statement, is_value) };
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
        self.spoil(at_risk, &needs, line);
        match &statement.target {
            Some(target) => self.bind(target, statement.value, kind, &needs, line),
            None if kind == Kind::Symbol => {
                for name in statement.value.rest.iter().filter(|token| token.is_quoted).filter_map(Name::of) {
                    line.names.insert(
                        name,
                        Known { number, origin: number, is_ring: false, is_declared: true, needs: needs.clone() },
                    );
                }
            }
            None => {}
        }
        if let Some(target) = statement.target.as_ref().filter(|_| kind == Kind::Definition) {
            let name = target.name.word().filter(|_| !target.is_tuple).unwrap_or_default().to_owned();
            line.unused.insert(number, Half { number, name, may_be_h, needs: needs.clone() });
        }
        needs
    }

    /// The outline of a line with a `//` that may be a comment or not. It spoils the names that it assigns to.
    fn outline_of_doubtful(&mut self, Line { number, text, .. }: Line) -> Outline {
        let mut line = Outline { kinds: vec![Kind::Value], ..Outline::default() };
        let code = text.replace("//", "/ ");
        let tokens = tokens(&code, 0..usize::MAX).unwrap_or_default();

        let written = Written { line: number, text: format!("{text}\n").into() };
        let cause = Needs { statements: BTreeMap::from([(self.statements_so_far, written)]), ..Needs::default() };
        self.statements_so_far += 1;
        self.spoil(assigned_names(Cursor::new(&code, &tokens)), &Rc::new(cause), &mut line);
        line
    }

    /// The statements of a line. A line that cannot be taken apart counts as one value, so that the reader refuses it.
    fn outline(&mut self, line: Line, view: View) -> Outline {
        let Line { number, text, indentation } = line;
        let Ok(tokens) = line.tokens(view) else { return self.outline_of_doubtful(line) };
        let characters: Vec<char> = text.chars().collect();

        let mut cursor = Cursor::new(text, &tokens);
        let makes_curve = find_constructor(cursor).is_some();
        let is_statement = view == View::Program && (take_target(&mut { cursor }).is_some() || begins_call(&cursor));
        let mut line = Outline { sees_inline: makes_curve || is_statement, ..Outline::default() };

        while !cursor.rest.is_empty() && line.kinds.len() < MAX_STATEMENTS {
            let start = cursor;
            let is_in_program = line.needs.has_curve || (makes_curve && !line.names.is_empty());
            let statement = take_statement(&mut cursor, is_in_program);
            let text = written(&characters, &start.rest[..start.rest.len() - cursor.rest.len()]).into();

            if view == View::Program {
                line.block = self.blocks.around(indentation).cloned();
            }
            let needs = self.note(&statement, Written { line: number, text }, &mut line);
            if view == View::Program {
                self.blocks.follow(statement.value, indentation, || needs);
            }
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
        let needs = if has_names {
            self.outline(Line { number: 0, text, indentation: 0 }, View::Alone).needs
        } else {
            Needs::default()
        };
        self.step(Role::Surface, needs, first)
    }

    /// Reads the line with this number, which has its indentation but no comments.
    pub fn read_line(&mut self, number: u64, text: &str) -> Step {
        let indentation = text.len() - text.trim_start().len();
        let (first, source) = (self.statements_so_far, Line { number, text, indentation });
        let mut line = self.outline(source, View::Program);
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

        // Unless a later line uses it, an assignment that is not Magma's may be one of many independent texts.
        if role == Role::Assignment && !self.inline.is_empty() && !text.contains(":=") {
            self.statements_so_far = first;
            let alone = self.outline(source, View::Alone);
            (line.needs, line.unused) = (alone.needs, alone.unused);
        }

        if !is_question {
            self.halves.retain(|half| !line.needs.statements.contains_key(&half.number));
        }
        let is_single = role == Role::Assignment && line.unused.len() == 1;
        if let Some((_, half)) = line.unused.pop_first().filter(|_| is_single) {
            self.pair(half, &mut line.needs);
        }

        let mut step = self.step(role, line.needs, first);
        if is_of_curve && !is_surface && Text::whole(&format!("{}{text}", step.context)).is_ok() {
            step.role = Role::Aside;
        }
        if is_question {
            step.used_lines.clear();
        }

        let is_inline = is_surface || is_of_curve;
        let replaces_ring =
            line.names.iter().any(|(name, known)| known.is_declared && self.standing.contains_key(name));
        if !is_inline || replaces_ring {
            self.last_ring = line.last_ring.or(self.last_ring.take());
        }
        self.remember(line.names, is_inline);
        step
    }

    /// Adds the other half of a pair to the needs of a line, or else lets this half wait for it.
    fn pair(&mut self, half: Half, needs: &mut Needs) {
        self.halves.retain(|earlier| earlier.name != half.name);
        match self.halves.iter().rposition(|earlier| half.completes(earlier)).and_then(|i| self.halves.remove(i)) {
            Some(earlier) => needs.add(&earlier.needs),
            None => self.halves.push_back(half),
        }
        if self.halves.len() > MAX_HALVES {
            self.halves.pop_front();
        }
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
        for (name, known) in names {
            if is_inline && !self.standing.contains_key(&name) {
                self.inline.insert(name, known);
            } else {
                self.inline.remove(&name);
                self.standing.insert(name, known);
            }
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

/// Whether a line is a statement for certain, though a space, a comma or a colon in it might end a label.
pub fn is_statement(text: &str) -> bool {
    let may_be_one = text.contains('=') || text.starts_with(char::is_lowercase);
    let Some(tokens) = may_be_one.then(|| tokens(text, 0..usize::MAX).ok()).flatten() else { return false };

    let mut cursor = Cursor::new(text, &tokens);
    let has_command = cursor.word(0).is_some_and(is_command) && !cursor.is(1, ",;:|");
    let statement = take_statement(&mut cursor, false);
    let has_assignment = statement.target.is_some() || take_target(&mut cursor).is_some();
    is_control(statement.value) || statement.parts().is_some() || (has_command && has_assignment)
}

/// Whether all functions in a text are known to the reader: those that make a ring or a curve, or ask about one.
pub fn has_only_known_functions(text: &str) -> bool {
    let is_constructor = |token: &Token| token.word().is_some_and(makes_curve);
    tokens(text, 0..usize::MAX).is_ok_and(|tokens| check_functions(Cursor::new(text, &tokens), is_constructor).is_ok())
}
