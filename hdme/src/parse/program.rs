//! Going through the statements of a program, to the value that they come to.
//!
//! A statement declares a ring, defines a value, is the value, or is known only to ask about the curve. Any other one is
//! refused, so that nothing is passed over in silence.

use hdme_core::refuse;

use super::cursor::Cursor;
use super::declarations::{Ring, RingReader, Structure, has_form_of_ring};
use super::description::Description;
use super::functions::{is_command, is_constructor, is_import};
use super::mentions::mentioned_field;
use super::prose::{Sentence, field_of_phrase};
use super::questions::{OTHER_CURVE, THE_CURVE, check_functions, check_question};
use super::scope::{Binding, Meaning, Resolved, Scope};
use super::syntax::{Statement, Target, name_changed_by, take_statement};
use super::token::{Kind, Token};
use crate::Result;

/// The most statements of a text.
pub(super) const MAX_STATEMENTS: usize = 256;
/// The most generators of a ring.
const MAX_GENERATORS: usize = 8;
/// The names under which two statements make the curve y² + hy = f.
pub(super) const PAIRS: [[&str; 2]; 3] = [["f", "h"], ["g", "h"], ["p", "q"]];

const SEVERAL_VALUES: &str = "several values are assigned; give one, or a list";

/// What a program comes to.
pub(super) struct Outcome {
    pub(super) value: Vec<Token>,
    pub(super) field: Description,
    /// The names that were given to rings.
    pub(super) rings: Vec<Token>,
}

struct Program<'a> {
    source: &'a str,
    scope: Scope,
    /// The field of the last declaration. It is that of a value which uses no declared name.
    last_declared: Description,
    /// The field of the rings that stand alone as statements. It holds for any value.
    in_force: Description,
    /// The value, once a statement has given it.
    outcome: Option<Outcome>,
}

/// The index of the token that calls the function that makes a curve.
pub(super) fn find_constructor(cursor: Cursor) -> Option<usize> {
    (0..cursor.rest.len()).find(|&index| is_constructor(&cursor.after(index)))
}

/// Whether a statement loads a library, or is a command on constants, such as `SetSeed(1)`.
pub(super) fn is_idle(statement: &Statement) -> bool {
    let value = statement.value;
    let has_no_names = || value.after(1).rest.iter().all(|token| token.word().is_none() || token.is_quoted);
    statement.target.is_none() && (is_import(&value) || (value.word(0).is_some_and(is_command) && has_no_names()))
}

/// Checks that the constructor at this index stands within calls, with only methods and their arguments `after` it.
fn check_only_calls_around(statement: Cursor, index: usize, mut after: Cursor) -> Result<()> {
    let before = &statement.rest[..index];
    if let Some(other) = before.iter().position(|token| token.word().is_none() && !token.is("(#")) {
        return Err(statement.after(other).error("expected a curve, or a question about one"));
    }

    let take_methods = |after: &mut Cursor| {
        while after.is(0, ".") && after.word(1).is_some() {
            after.skip(2);
            while after.take_group("([").is_some() {}
        }
    };
    take_methods(&mut after);
    for _ in before.iter().filter(|token| token.is("(")) {
        if after.is(0, ",:") {
            after.skip(after.count_until(|_| false));
        }
        after.close('(')?;
        take_methods(&mut after);
    }
    while after.take(",").is_some() {}
    after.end()
}

/// Reads a whole program.
pub(super) fn run(source: &str, tokens: &[Token]) -> Result<Outcome> {
    let (last_declared, in_force) = Default::default();
    let mut program = Program { source, scope: Scope::default(), last_declared, in_force, outcome: None };

    let mut cursor = Cursor::new(source, tokens);
    for _ in 0..MAX_STATEMENTS {
        if cursor.rest.is_empty() {
            return program.finish();
        }
        let statement = take_statement(&mut cursor, program.outcome.is_some());
        if !statement.value.rest.is_empty() || statement.target.is_some() {
            program.read(&statement)?;
        }
    }
    refuse!(Limit, "the text is over the limit of {MAX_STATEMENTS} statements")
}

impl Program<'_> {
    fn read(&mut self, statement: &Statement) -> Result<()> {
        if is_idle(statement) {
            return Ok(());
        }
        if name_changed_by(statement.value).is_some() {
            return Err(statement.value.error("this changes a value in place; assign the new value with ="));
        }
        let apart = self.scope.with_methods_apart(statement.value.rest);
        let (value, target) = (statement.value.with_tokens(&apart), statement.target.as_ref());

        if self.outcome.is_some() {
            return self.read_after_curve(value, target);
        }
        if let Some(index) = find_constructor(value) {
            return self.read_curve(value, index, target);
        }

        let resolved = self.scope.resolve(value)?;
        let cursor = value.with_tokens(&resolved.tokens);
        let has_generators = target.is_some_and(|target| !target.generators.is_empty());
        match target {
            _ if has_generators || self.is_ring(cursor) => self.declare(cursor, target),
            Some(target) => {
                let is_generator = self.is_generator(value, &resolved);
                let value = resolved;
                let meaning =
                    if is_generator { Meaning::Generator(value) } else { Meaning::Value { value, is_used: false } };
                self.scope.bind(&target.name, meaning);
                Ok(())
            }
            None => {
                // This may be a wrapped line, or the polynomial h, which would be lost.
                let has_names = |value: &Resolved| value.tokens.iter().any(|token| token.word().is_some());
                if let Some((name, _)) = self.unused().into_iter().find(|(_, value)| has_names(value)) {
                    return Err(Cursor::new(self.source, std::slice::from_ref(name)).error(SEVERAL_VALUES));
                }
                self.outcome = Some(self.outcome_of(resolved)?);
                Ok(())
            }
        }
    }

    fn is_ring(&self, value: Cursor) -> bool {
        has_form_of_ring(value, |name| self.scope.ring(name).is_some())
    }

    /// Whether a value is the generator of a ring, as `R.1` and `R.gen()` are.
    fn is_generator(&self, written: Cursor, resolved: &Resolved) -> bool {
        let is_of_ring = written.peek(0).is_some_and(|name| self.scope.ring(name).is_some());
        let is_first = written.word(0).is_some_and(|word| word.ends_with(".1"));
        resolved.tokens.len() == 1 && (is_of_ring || is_first)
    }

    fn ring(&self, value: Cursor) -> Result<Ring> {
        RingReader::new(&|name| self.scope.ring(name).cloned()).whole(value)
    }

    fn declare(&mut self, value: Cursor, target: Option<&Target>) -> Result<()> {
        let ring = self.ring(value)?;
        if ring.structure != Structure::Symbols {
            self.last_declared = ring.field.clone();
        }
        let Some(Target { name, generators }) = target else { return self.in_force.merge_declared(&ring.field) };

        if generators.len() > MAX_GENERATORS {
            refuse!(Limit, "a ring has more generators than the limit of {MAX_GENERATORS}");
        }
        if ring.is_generator {
            self.scope.bind(name, Meaning::Generator(Resolved::generator(&ring, name)));
        } else {
            self.scope.bind(name, Meaning::Ring { ring: ring.clone(), variable: generators.first().cloned() });
        }
        for generator in generators {
            self.scope.bind(generator, Meaning::Generator(Resolved::generator(&ring, generator)));
        }
        Ok(())
    }

    /// Reads the statement that calls the constructor at this index. The rest of it may ask about the curve.
    fn read_curve(&mut self, statement: Cursor, index: usize, target: Option<&Target>) -> Result<()> {
        let Sentence { value, .. } = Sentence::new(statement)?;
        let prose = statement.after(value.rest.len());
        if value.rest.as_ptr() != statement.rest.as_ptr() || index >= value.rest.len() {
            return Err(statement.after(index).error("expected an equation in this sentence"));
        }

        let (call, mut after) = (value.after(index), value.after(index + 1));
        after.expect_group()?;
        let call = &call.rest[..call.rest.len() - after.rest.len()];
        let resolved = self.scope.resolve(statement.with_tokens(&[call, prose.rest].concat()))?;
        let outcome = self.outcome_of(resolved)?;

        let curve = call[0].replaced_by(Kind::Word(THE_CURVE.into()));
        let question = [&value.rest[..index], &[curve], after.rest].concat();
        check_only_calls_around(value, index, after)?;
        check_question(value.with_tokens(&question), false, &self.scope, &outcome.field)?;

        self.outcome = Some(outcome);
        self.bind_to_curve(target);
        Ok(())
    }

    fn bind_to_curve(&mut self, target: Option<&Target>) {
        let names = target.into_iter().flat_map(|target| [&target.name].into_iter().chain(&target.generators));
        for name in names.take(MAX_GENERATORS) {
            self.scope.bind(name, Meaning::OfCurve);
        }
    }

    fn read_after_curve(&mut self, value: Cursor, target: Option<&Target>) -> Result<()> {
        let field = self.outcome.as_ref().map(|outcome| outcome.field.clone()).unwrap_or_default();

        // A ring over Z or over the field of the curve may be wanted to print an answer.
        if self.is_ring(value) {
            let resolved = self.scope.resolve(value)?;
            let declaration = value.with_tokens(&resolved.tokens);
            if self.is_ring(declaration) && self.ring(declaration)?.field.is_within(&field) {
                return self.declare(declaration, target);
            }
        }
        check_question(value, target.is_some(), &self.scope, &field)?;

        let is_of_curve = |name: &Token| matches!(self.scope.meaning(name), Some(Meaning::OfCurve));
        if let Some(target) = target.filter(|target| is_of_curve(&target.name))
            && !value.rest.iter().any(is_of_curve)
        {
            let name = Cursor::new(self.source, std::slice::from_ref(&target.name));
            return Err(name.error(OTHER_CURVE));
        }
        self.bind_to_curve(target);
        Ok(())
    }

    /// The value without the prose around it, and all that is said of its field.
    fn outcome_of(&self, resolved: Resolved) -> Result<Outcome> {
        let declared = |name: &Token| self.scope.ring(name).cloned();
        let rings = RingReader::new(&declared);
        let sentence = Sentence::new(Cursor::new(self.source, &resolved.tokens))?;

        let mut field = resolved.field.unwrap_or_else(|| self.last_declared.clone());
        field.merge_declared(&self.in_force)?;
        field.merge(&mentioned_field(sentence.value, rings)?)?;
        for &phrase in &sentence.field_phrases {
            field.merge(&field_of_phrase(phrase, rings)?)?;
        }

        let is_ring = |binding: &&Binding| matches!(binding.meaning, Meaning::Ring { .. });
        let rings = self.scope.bindings.iter().filter(is_ring).map(|binding| binding.token.clone()).collect();
        Ok(Outcome { value: sentence.value.rest.to_vec(), field, rings })
    }

    /// The values that were assigned and never used, with their names.
    fn unused(&self) -> Vec<(&Token, &Resolved)> {
        let mut unused = Vec::new();
        for Binding { token, meaning } in &self.scope.bindings {
            if let Meaning::Value { value, is_used: false } = meaning {
                unused.push((token, value));
            }
        }
        unused
    }

    fn finish(mut self) -> Result<Outcome> {
        let Some(outcome) = self.outcome.take() else { return self.outcome_of(self.last_value()?) };

        for (_, value) in self.unused().into_iter().filter(|(_, value)| value.field.is_some()) {
            check_functions(Cursor::new(self.source, &value.tokens), |name| self.scope.ring(name).is_some())?;
        }
        Ok(outcome)
    }

    /// The value of a text that ends with an assignment: the one that is left unused, or the pair f and h.
    fn last_value(&self) -> Result<Resolved> {
        let mut unused = self.unused();
        unused.sort_by_key(|(name, _)| name.word());

        match unused[..] {
            [] => Ok(Resolved::default()),
            [(_, only)] => Ok(only.clone()),
            [(f_name, f), (h_name, h)] if PAIRS.iter().any(|pair| pair.map(Some) == [f_name.word(), h_name.word()]) => {
                let comma = h_name.replaced_by(Kind::Symbol(','));
                let mut pair =
                    Resolved { tokens: [&f.tokens[..], &[comma], &h.tokens].concat(), field: f.field.clone() };
                pair.note_field(h.field.as_ref()).map(|()| pair)
            }
            [_, (other, _), ..] => {
                for (_, value) in &unused {
                    check_functions(Cursor::new(self.source, &value.tokens), |name| self.scope.ring(name).is_some())?;
                }
                let name = Cursor::new(self.source, std::slice::from_ref(other));
                Err(name.error(SEVERAL_VALUES))
            }
        }
    }
}
