//! What the names of a program stand for. A later statement replaces an earlier one of the same name.

use std::borrow::Cow;

use hdme_core::refuse;

use super::cursor::Cursor;
use super::declarations::{Ring, Structure};
use super::description::Description;
use super::names::GENERATOR;
use super::syntax::Name;
use super::token::{Capitals, Gap, Kind, Token};
use crate::Result;

/// The most tokens of all statements together, once their names are replaced by their values.
const MAX_TOKENS: usize = 1 << 22;

const TWIN_VARIABLES: &str = "two variables differ only in case; write the curve in one variable";

/// Tokens in which each defined name is replaced by its value.
#[derive(Clone, Default)]
pub(super) struct Resolved {
    pub(super) tokens: Vec<Token>,
    /// The field of the declared names that they use, or `None` if they use none.
    pub(super) field: Option<Description>,
}

pub(super) enum Meaning {
    Ring {
        ring: Ring,
        /// The name of its variable, if the declaration gave one.
        variable: Option<Token>,
    },
    /// The generator of a field, or the variable of a ring.
    Generator {
        value: Resolved,
        is_variable: bool,
    },
    Value {
        value: Resolved,
        is_used: bool,
    },
    /// The curve, or an answer to a question about it.
    OfCurve,
    /// An answer that holds other surfaces, which may only be shown.
    OtherSurfaces,
}

pub(super) struct Binding {
    pub(super) token: Token,
    pub(super) meaning: Meaning,
}

/// The names so far, in the order of their statements.
#[derive(Default)]
pub(super) struct Scope {
    pub(super) bindings: Vec<Binding>,
    tokens_so_far: usize,
}

impl Meaning {
    /// The generator or the variable of a ring, which is written under this name.
    pub(super) fn generator(ring: &Ring, name: &Token) -> Self {
        Self::Generator { value: Resolved::generator(ring, name), is_variable: ring.structure != Structure::Field }
    }
}

impl Resolved {
    pub(super) fn note_field(&mut self, field: Option<&Description>) -> Result<()> {
        field.map_or(Ok(()), |field| self.field.get_or_insert_default().merge_declared(field))
    }

    /// The generator of a ring, which is written under this name.
    fn generator(ring: &Ring, name: &Token) -> Self {
        let is_of_extension =
            ring.structure == Structure::Field && (ring.field.has_modulus() || ring.field.degree.is_some());
        let token = if is_of_extension { name.replaced_by(Kind::Word(GENERATOR.into())) } else { name.clone() };
        Self { tokens: vec![token], field: (ring.structure != Structure::Symbols).then(|| ring.field.clone()) }
    }
}

fn has_point(token: &Token) -> bool {
    token.word().is_some_and(|word| word.contains('.'))
}

/// The tokens of a word such as `C.genus`: the name, a point, and the rest.
pub(super) fn split_at_point(token: &Token) -> Vec<Token> {
    let Some(word) = token.word().filter(|word| word.contains('.')) else { return vec![token.clone()] };

    let (mut tokens, mut place) = (Vec::new(), token.place);
    for part in word.split('.') {
        let end = (place + part.chars().count()).min(token.end);
        if !tokens.is_empty() {
            tokens.push(Token { place: place - 1, end: place, ..token.replaced_by(Kind::Symbol('.')) });
        }
        let gap = if tokens.is_empty() { token.gap } else { Gap::None };
        let capitals = token.capitals.of_part(place - token.place, end.saturating_sub(place));
        tokens.push(Token { kind: Kind::Word(part.into()), place, end, gap, capitals, ..*token });
        place = end + 1;
    }
    tokens
}

/// How many of the next tokens ask for the generator of a ring: `.1`, `.0`, `.gen()` or `.gen(0)`.
fn length_of_generator_call(cursor: Cursor) -> Option<usize> {
    match cursor.word(1).filter(|_| cursor.is(0, "."))? {
        "0" | "1" => Some(2),
        "gen" if cursor.is(2, "(") && cursor.is(3, ")") => Some(4),
        "gen" if cursor.is(2, "(") && cursor.is_number(3, "0") && cursor.is(4, ")") => Some(5),
        _ => None,
    }
}

/// Puts a value in the place of its name.
fn substitute(name: &Token, value: &[Token], after: Cursor, out: &mut Vec<Token>) {
    let is_whole_argument = out.last().is_none_or(|before| before.is("([,=|"))
        && after.peek(0).is_none_or(|next| next.is(")],>") || next.word() == Some("over"));
    if is_whole_argument {
        out.extend(value.iter().cloned());
        return;
    }

    // The brackets are of a kind that no product is formed with, so `f(2)` is an error, and not 2f.
    let [open, close] = ['{', '}'].map(|bracket| name.replaced_by(Kind::Symbol(bracket)));
    out.extend([open].into_iter().chain(value.iter().cloned()).chain([close]));
    out.extend(after.is(0, "(").then(|| name.replaced_by(Kind::Symbol('!'))));
}

impl Scope {
    pub(super) fn bind(&mut self, name: &Token, meaning: Meaning) {
        self.bindings.push(Binding { token: name.clone(), meaning });
    }

    fn position(&self, token: &Token) -> Option<usize> {
        self.bindings.iter().rposition(|binding| binding.token.is_same_name(token))
    }

    pub(super) fn meaning(&self, token: &Token) -> Option<&Meaning> {
        self.position(token).map(|index| &self.bindings[index].meaning)
    }

    pub(super) fn ring(&self, token: &Token) -> Option<&Ring> {
        if let Some(Meaning::Ring { ring, .. }) = self.meaning(token) { Some(ring) } else { None }
    }

    /// Notes the names that now stand for the generator of a field or for a variable, as far as a value may use them.
    pub(super) fn note_names(&self, value: Cursor, field: &mut Description) -> Result<()> {
        let is_current = |(index, binding): &(usize, &Binding)| self.position(&binding.token) == Some(*index);
        let mut used_variables: Vec<&Token> = Vec::new();

        for (_, Binding { token, meaning }) in self.bindings.iter().enumerate().filter(is_current) {
            let Meaning::Generator { value: generator, is_variable } = meaning else { continue };
            if *is_variable {
                field.names.note_variables(&generator.tokens);
                used_variables.extend(value.rest.iter().find(|used| used.is_same_name(token)));
            } else if generator.field.as_ref().is_some_and(|own| own.is_extension() && own.is_within(field)) {
                field.names.note_generators(&generator.tokens);

                // Its own name is left only as a factor of a word such as `ax`. Alone, it has another case.
                if value.rest.iter().all(|used| used.kind != token.kind) {
                    field.names.note_generators(std::slice::from_ref(token));
                }
            }
        }

        let has_twin =
            |name: &&&Token| used_variables.iter().any(|other| other.kind == name.kind && !other.is_same_name(name));
        match used_variables.iter().find(has_twin) {
            Some(name) => Err(value.with_tokens(std::slice::from_ref(name)).error(TWIN_VARIABLES)),
            None => Ok(()),
        }
    }

    /// The tokens, with each method apart from the name of the program that it is called on.
    pub(super) fn with_methods_apart<'a>(&self, tokens: &'a [Token]) -> Cow<'a, [Token]> {
        if !tokens.iter().any(has_point) {
            return tokens.into();
        }

        let is_bound = |name: Name| self.bindings.iter().any(|binding| Name::of(&binding.token) == Some(name.clone()));
        let mut apart: Vec<Token> = Vec::new();
        for token in tokens {
            let is_method = apart.last().is_some_and(|before| before.is("."));
            if has_point(token) && (is_method || Name::of(token).is_some_and(is_bound)) {
                apart.extend(split_at_point(token));
            } else {
                apart.push(token.clone());
            }
        }
        apart.into()
    }

    /// Replaces the names in tokens whose methods stand apart. The names of rings stay.
    pub(super) fn resolve(&mut self, mut cursor: Cursor) -> Result<Resolved> {
        let mut out = Resolved::default();
        while let Some(token) = cursor.peek(0) {
            let is_method = out.tokens.last().is_some_and(|before| before.is("."));
            let is_keyword = cursor.is(1, "=") && out.tokens.last().is_some_and(|before| before.is("(,;:"));
            let is_string = |index: usize| {
                let Binding { token: name, meaning } = &self.bindings[index];
                token.is_quoted && !name.is_quoted && matches!(meaning, Meaning::Value { .. }) && cursor.is(1, ",)")
            };
            let position = self.position(token).filter(|&index| !is_method && !is_keyword && !is_string(index));
            cursor.skip(1);

            match position.map(|index| &mut self.bindings[index].meaning) {
                None | Some(Meaning::OfCurve | Meaning::OtherSurfaces) => out.tokens.push(token.clone()),
                Some(Meaning::Ring { ring, variable }) => {
                    out.note_field(Some(&ring.field))?;
                    let Some(length) = length_of_generator_call(cursor) else {
                        out.tokens.push(token.clone());
                        continue;
                    };
                    cursor.skip(length);
                    let unnamed = if ring.structure == Structure::Field { "$.1" } else { "x" };
                    let word = variable.as_ref().and_then(Token::word).unwrap_or(unnamed);
                    let name = Token { kind: Kind::Word(word.into()), capitals: Capitals::default(), ..token.clone() };
                    out.tokens.extend(Resolved::generator(ring, &name).tokens);
                }
                Some(Meaning::Generator { value: generator, .. }) => {
                    out.note_field(generator.field.as_ref())?;
                    out.tokens.push(Token { kind: generator.tokens[0].kind.clone(), ..token.clone() });
                }
                Some(Meaning::Value { value, is_used }) => {
                    *is_used = true;
                    out.note_field(value.field.as_ref())?;
                    substitute(token, &value.tokens, cursor, &mut out.tokens);
                }
            }

            if self.tokens_so_far + out.tokens.len() > MAX_TOKENS {
                refuse!(Limit, "with its names replaced, the text is over the limit of {MAX_TOKENS} tokens");
            }
        }
        self.tokens_so_far += out.tokens.len();
        Ok(out)
    }
}
