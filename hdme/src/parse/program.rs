//! Going through the statements of a program, to the value that they come to.
//!
//! A statement declares a ring, defines a value, is the value, or is known only to ask about the curve. Any other one is
//! refused, so that nothing is passed over in silence.

use hdme_core::refuse;

use super::blocks::is_control;
use super::changes::changes_in_place;
use super::cursor::Cursor;
use super::declarations::{Ring, RingReader, Structure, has_form_of_ring};
use super::description::Description;
use super::functions::{
    curve_arguments, gives_model, is_command, is_constructor, is_import, is_question_of_gp, takes_polynomials,
};
use super::mentions::mentioned_field;
use super::prose::{Sentence, field_of_phrase};
use super::questions::{Answer, OTHER_CURVE, THE_CURVE, check_functions, check_question, is_early_question};
use super::scope::{Binding, Meaning, Resolved, Scope};
use super::syntax::{MAX_GENERATORS, Statement, Target, take_statement};
use super::token::{Kind, Token};
use crate::Result;

/// The most statements of a text.
pub(super) const MAX_STATEMENTS: usize = 256;
/// The first letters of the names under which two statements make the curve y² + hy = f.
const PAIRS: [[char; 2]; 3] = [['f', 'h'], ['g', 'h'], ['p', 'q']];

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
    /// Whether a statement that is still to come makes a curve.
    is_curve_ahead: bool,
}

/// Whether these are the names of f and h, as `f` and `h` or `f1` and `h1` are.
pub(super) fn is_pair(f: &str, h: &str) -> bool {
    PAIRS
        .iter()
        .any(|&[first_f, first_h]| f.strip_prefix(first_f).is_some_and(|index| h.strip_prefix(first_h) == Some(index)))
}

/// The kinds of the tokens of f and h in a call that takes them, without brackets around both.
fn polynomials_of(call: Cursor) -> Vec<Kind> {
    let arguments = curve_arguments(call);
    let mut all = call.with_tokens(&arguments);

    // Magma's options follow a colon.
    let mut cursor = all.split_off(all.count_until(|next| next.is(0, ":")));
    let inside = if cursor.encloses_rest() { cursor.take_group("[") } else { None };
    inside.unwrap_or(cursor).rest.iter().map(|token| token.kind.clone()).collect()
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

/// Checks that a statement which gives the curve does not ask for another model of it, whose points would differ.
fn check_same_equation(statement: Cursor) -> Result<()> {
    match statement.rest.iter().position(|token| token.word().is_some_and(gives_model)) {
        Some(index) => Err(statement.after(index).unknown_function()),
        None => Ok(()),
    }
}

/// Reads a whole program.
pub(super) fn run(source: &str, tokens: &[Token]) -> Result<Outcome> {
    let (last_declared, in_force) = Default::default();
    let mut program =
        Program { source, scope: Scope::default(), last_declared, in_force, outcome: None, is_curve_ahead: false };

    let mut cursor = Cursor::new(source, tokens);
    let last_constructor = (0..tokens.len()).rfind(|&index| is_constructor(&cursor.after(index)));
    let is_curve_in = |rest: Cursor| last_constructor.is_some_and(|index| index + rest.rest.len() >= tokens.len());
    for _ in 0..MAX_STATEMENTS {
        if cursor.rest.is_empty() {
            return program.finish();
        }
        let is_in_program = program.outcome.is_some() || (!program.scope.bindings.is_empty() && is_curve_in(cursor));
        let statement = take_statement(&mut cursor, is_in_program);
        program.is_curve_ahead = is_curve_in(cursor);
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
        if is_control(statement.value) {
            return Err(statement
                .value
                .error("a loop, a condition or a function is not carried out; write out the curve"));
        }
        if changes_in_place(statement) {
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
        if target.is_none() && self.is_aside(value) {
            return Ok(());
        }
        if let Some(parts) = (Statement { target: target.cloned(), value }).parts() {
            return self.assign(&parts);
        }

        let resolved = self.scope.resolve(value)?;
        let cursor = value.with_tokens(&resolved.tokens);
        let has_generators = target.is_some_and(|target| !target.generators.is_empty());
        match target {
            _ if has_generators || self.is_ring(cursor) => self.declare(cursor, target),
            Some(target) => {
                let meaning = self.meaning_of(value, resolved);
                self.scope.bind(&target.name, meaning);
                Ok(())
            }
            None => {
                if self.is_curve_ahead || value.is(1, ".") {
                    check_functions(value, |name| self.scope.meaning(name).is_some())?;
                }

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

    /// Whether a statement before the curve only shows a name, or asks about one.
    fn is_aside(&self, statement: Cursor) -> bool {
        let is_bound = |name: &Token| self.scope.meaning(name).is_some();
        if let [name] = statement.rest {
            return self.is_curve_ahead && is_bound(name);
        }

        // If no call makes the curve, `IgusaInvariants(2*f)` may be what gives it.
        let is_plain = statement.rest.iter().all(|token| token.word().is_some() || token.is_quoted || token.is("().#"));
        let may_be_aside = self.is_curve_ahead || (is_plain && statement.rest.iter().any(is_bound));
        may_be_aside && is_early_question(statement, is_bound)
    }

    /// What a name means that is given a value. That may be the generator of a ring, as `R.1` and `R.gen()` are.
    fn meaning_of(&self, written: Cursor, value: Resolved) -> Meaning {
        let ring = written.peek(0).and_then(|name| self.scope.ring(name));
        let is_first = written.word(0).is_some_and(|word| word.ends_with(".1"));
        if value.tokens.len() == 1 && (ring.is_some() || is_first) {
            Meaning::Generator { value, is_variable: ring.is_some_and(|ring| ring.structure != Structure::Field) }
        } else {
            Meaning::Value { value, is_used: false }
        }
    }

    /// Gives several names their values at once.
    fn assign(&mut self, parts: &[(&Token, Cursor)]) -> Result<()> {
        let mut meanings = Vec::new();
        for &(_, value) in parts {
            let resolved = self.scope.resolve(value)?;
            meanings.push(self.meaning_of(value, resolved));
        }
        parts.iter().zip(meanings).for_each(|((name, _), meaning)| self.scope.bind(name, meaning));
        Ok(())
    }

    fn ring(&self, value: Cursor) -> Result<Ring> {
        RingReader::new(&|name| self.scope.ring(name).cloned()).whole(value)
    }

    fn declare(&mut self, value: Cursor, target: Option<&Target>) -> Result<()> {
        let ring = self.ring(value)?;
        if ring.structure != Structure::Symbols {
            self.last_declared = ring.field.clone();
        }
        let Some(Target { name, generators, .. }) = target else {
            let symbols = value.rest.iter().filter(|token| ring.structure == Structure::Symbols && token.is_quoted);
            for name in symbols.filter(|token| token.word().is_some()).take(MAX_GENERATORS) {
                self.scope.bind(name, Meaning::generator(&ring, name));
            }
            return self.in_force.merge_declared(&ring.field);
        };

        if generators.len() > MAX_GENERATORS {
            refuse!(Limit, "a ring has more generators than the limit of {MAX_GENERATORS}");
        }
        if ring.is_generator {
            self.scope.bind(name, Meaning::generator(&ring, name));
        } else {
            self.scope.bind(name, Meaning::Ring { ring: ring.clone(), variable: generators.first().cloned() });
        }
        for generator in generators {
            self.scope.bind(generator, Meaning::generator(&ring, generator));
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
        let question = value.with_tokens(&question);
        check_same_equation(question)?;
        let answer = check_question(question, false, &self.scope, &outcome.field)?;

        self.outcome = Some(outcome);
        self.check_same_curve(question)?;
        self.bind_to_answer(target, answer);
        Ok(())
    }

    fn bind_to_answer(&mut self, target: Option<&Target>, answer: Answer) {
        let names = target.into_iter().flat_map(|target| [&target.name].into_iter().chain(&target.generators));
        for name in names.take(MAX_GENERATORS) {
            self.scope
                .bind(name, if answer == Answer::OtherSurfaces { Meaning::OtherSurfaces } else { Meaning::OfCurve });
        }
    }

    /// Checks that each question which takes polynomials for a curve is given those of the curve.
    fn check_same_curve(&mut self, statement: Cursor) -> Result<()> {
        let Some(outcome) = &self.outcome else { return Ok(()) };
        let curve = statement.with_tokens(&outcome.value);

        let mut rest = statement;
        while let Some(index) = rest.rest.iter().position(|token| token.word().is_some_and(takes_polynomials)) {
            let mut call = rest.after(index);
            rest = call.after(1);
            if !rest.is(0, "(") || rest.is(1, ")") {
                continue;
            }
            let arguments = rest.expect_group()?;
            let call = call.split_off(call.rest.len() - rest.rest.len());

            // In GP the curve is its polynomials, so a name of an answer is never the curve.
            let is_of_gp = |call: Cursor| call.word(0).is_some_and(is_question_of_gp);
            let is_curve = |name: &Token| {
                name.word() == Some(THE_CURVE) || matches!(self.scope.meaning(name), Some(Meaning::OfCurve))
            };
            let is_earlier_answer = arguments.is(0, "$");
            if (is_earlier_answer || arguments.rest.iter().any(is_curve)) && !(is_of_gp(call) && is_of_gp(curve)) {
                continue;
            }

            let resolved = self.scope.resolve(call)?;
            let expected = if is_constructor(&curve) { polynomials_of(curve) } else { Vec::new() };
            let is_same_field = resolved.field.as_ref().is_none_or(|field| field.is_within(&outcome.field));
            if polynomials_of(call.with_tokens(&resolved.tokens)) != expected || !is_same_field {
                return Err(call.error(OTHER_CURVE));
            }
        }
        Ok(())
    }

    fn read_after_curve(&mut self, value: Cursor, target: Option<&Target>) -> Result<()> {
        let field = self.outcome.as_ref().map(|outcome| outcome.field.clone()).unwrap_or_default();

        let is_used = |name: &Token| matches!(self.scope.meaning(name), Some(Meaning::Value { is_used: true, .. }));
        let only_shows_name = target.is_none() && matches!(value.rest, [name] if is_used(name));
        if only_shows_name {
            return Ok(());
        }

        // A ring over Z or over the field of the curve may be wanted to print an answer.
        if self.is_ring(value) {
            let resolved = self.scope.resolve(value)?;
            let declaration = value.with_tokens(&resolved.tokens);
            if self.is_ring(declaration) && self.ring(declaration)?.field.is_within(&field) {
                return self.declare(declaration, target);
            }
        }
        self.check_same_curve(value)?;
        let answer = check_question(value, target.is_some(), &self.scope, &field)?;

        let is_of_curve = |name: &Token| matches!(self.scope.meaning(name), Some(Meaning::OfCurve));
        if let Some(target) = target.filter(|target| is_of_curve(&target.name)) {
            check_same_equation(value)?;
            if !value.rest.iter().any(is_of_curve) || answer == Answer::OtherSurfaces {
                let name = Cursor::new(self.source, std::slice::from_ref(&target.name));
                return Err(name.error(OTHER_CURVE));
            }
        }

        match target {
            Some(target) if answer == Answer::Unrelated && target.generators.is_empty() => {
                let value = self.scope.resolve(value)?;
                self.scope.bind(&target.name, Meaning::Value { value, is_used: true });
            }
            _ => self.bind_to_answer(target, answer),
        }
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
        self.scope.note_names(sentence.value, &mut field)?;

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
            [(f_name, f), (h_name, h)] if f_name.word().zip(h_name.word()).is_some_and(|(f, h)| is_pair(f, h)) => {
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
