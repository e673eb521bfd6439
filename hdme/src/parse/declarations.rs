//! The grammar of rings and fields, as Sage, Magma, Oscar and PARI/GP declare them.
//!
//! Every argument and every method is understood, or the declaration is refused.

use super::cursor::Cursor;
use super::description::{Description, degree, integer};
use super::functions::is_question;
use super::rings::{
    FINITE_FIELDS, NUMBER_FIELDS, POLYNOMIAL_RINGS, QUADRATIC_FIELDS, RATIONAL_RINGS, RESIDUE_RINGS, SYMBOLS,
    is_ring_word, unqualified,
};
use super::token::{Kind, Token};
use crate::Result;

/// The deepest nesting of rings.
const MAX_DEPTH: usize = 16;
/// These keywords choose an implementation, and never the field.
const IDLE_KEYWORDS: [&str; 10] = [
    "impl",
    "implementation",
    "proof",
    "check",
    "check_irreducible",
    "cached",
    "sparse",
    "repr",
    "embedding",
    "global",
];
/// A ring of one of these names that is not declared holds Q, and the curve is read over that.
const CHARACTERISTIC_ZERO: [&str; 6] = ["q", "z", "rr", "cc", "qqbar", "sr"];
/// These methods give the generator, alone or with its ring.
const GENERATOR_METHODS: [&str; 4] = ["gen", "gens", "objgen", "objgens"];

/// What a declaration makes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Structure {
    Field,
    Polynomials,
    /// A symbolic variable, which says nothing of the field.
    Symbols,
}

#[derive(Clone)]
pub(super) struct Ring {
    pub(super) field: Description,
    pub(super) structure: Structure,
    /// Whether the declaration gives the generator, and not the ring, as `R.gen()` does.
    pub(super) is_generator: bool,
}

/// Gives the ring that a name was declared for.
pub(super) type Declared<'a> = &'a dyn Fn(&Token) -> Option<Ring>;

impl Ring {
    fn of(field: Description, structure: Structure) -> Self {
        Self { field, structure, is_generator: false }
    }
}

/// Whether the next square brackets hold only names, as in `[]`, `['x']` or `[:x, :y]`.
fn names_variables(mut cursor: Cursor) -> bool {
    let inside = cursor.take_group("[");
    inside.is_some_and(|inside| inside.rest.iter().all(|token| token.word().is_some() || token.is(",:")))
}

/// Whether the next square brackets are those of `[a]/(…)`, which is how hdme prints an extension.
fn is_quotient(mut cursor: Cursor) -> bool {
    cursor.take_group("[").is_some() && cursor.is(0, "/")
}

/// Whether all of a value has the form of a ring, such as `GF(7)`, `K['x']` or `F.extension(2)`, and of no element.
pub(super) fn has_form_of_ring(mut cursor: Cursor, is_declared: impl Fn(&Token) -> bool) -> bool {
    let Some((first, word)) = cursor.peek(0).zip(cursor.word(0)) else { return false };
    let is_declared = is_declared(first);
    cursor.skip(1);

    // In `K[]`, K may have been declared in a part of the program that was not copied.
    let is_undeclared_base = first.begins_with_capital() && names_variables(cursor);
    if word == "ext" && cursor.is(0, "<") {
        return true;
    } else if !is_declared && is_ring_word(word) && !word.ends_with("elem") {
        if !["qq", "zz"].contains(&word) {
            cursor.take_group("(");
        }
    } else if !is_declared && !is_undeclared_base {
        return false;
    }

    // Each turn takes a token.
    while !cursor.rest.is_empty() {
        if names_variables(cursor) {
            cursor.take_group("[");
        } else if cursor.is(0, ".") && cursor.word(1).is_some_and(|method| !is_question(method)) {
            cursor.skip(2);
            cursor.take_group("(");
        } else {
            return false;
        }
    }
    true
}

/// The arguments of a call that say something of the field.
struct Arguments<'a> {
    /// Those without a keyword.
    values: Vec<Cursor<'a>>,
    modulus: Option<Cursor<'a>>,
    /// What follows `name=` or `names=`.
    names: Option<Cursor<'a>>,
}

/// Whether an argument only names a generator, as `'a'`, `:x` and `('x', 'y')` do.
fn is_name(argument: &Cursor) -> bool {
    argument.rest.iter().all(|token| token.word().is_some() || token.is(":,()[]"))
}

fn is_number(argument: &Cursor) -> bool {
    argument.rest.iter().all(|token| token.word().is_none() && !token.is("["))
}

impl<'a> Arguments<'a> {
    fn take(cursor: &mut Cursor<'a>) -> Result<Self> {
        let mut inside = cursor.take_group("(").ok_or_else(|| cursor.error("expected the arguments of the ring"))?;
        let mut arguments = Self { values: Vec::new(), modulus: None, names: None };

        while !inside.rest.is_empty() {
            // Magma's options follow a colon, and Oscar's a semicolon.
            let ends = |next: Cursor| next.is(0, ",;") || (next.is(0, ":") && next.is(2, "="));
            let argument = inside.split_off(inside.count_until(ends));
            inside.skip(1);

            match argument.word(0).filter(|_| argument.is(1, "=")) {
                None => arguments.values.push(argument),
                Some("modulus") => arguments.modulus = Some(argument.after(2)),
                Some("name" | "names") => arguments.names = Some(argument.after(2)),
                Some(keyword) if IDLE_KEYWORDS.contains(&keyword) => {}
                Some(_) => return Err(argument.error("this option of a ring is not understood; leave it out")),
            }
        }
        Ok(arguments)
    }

    /// The tokens that name the generator or the variables.
    fn given_names(&self) -> &'a [Token] {
        let is_given = |argument: &Cursor| is_name(argument) && argument.rest.iter().any(|t| t.is_quoted || t.is(":"));
        let positional = self.values.iter().skip(1).copied().find(is_given);
        self.names.or(positional).map_or(&[], |names| names.rest)
    }

    /// The first argument, if the others only name the generator.
    fn only(&self, call: Cursor) -> Result<Cursor<'a>> {
        let (first, others) = self.values.split_first().ok_or_else(|| call.error("expected an argument"))?;
        check_only_names(others.iter().chain(&self.modulus)).map(|()| *first)
    }
}

fn check_only_names<'a>(mut arguments: impl Iterator<Item = &'a Cursor<'a>>) -> Result<()> {
    match arguments.find(|argument| !is_name(argument)) {
        Some(other) => Err(other.error("this argument of a ring is not understood; leave it out")),
        None => Ok(()),
    }
}

/// Notes a modulus, and the prime of any `Mod(…, p)` in it.
fn note_modulus(field: &mut Description, modulus: Cursor) -> Result<()> {
    let mut rest = modulus;
    while !rest.rest.is_empty() {
        let is_residue = rest.word(0) == Some("mod") && rest.is(1, "(");
        rest.skip(1);
        if is_residue {
            let mut arguments = rest.expect_group()?;
            arguments.take_argument();
            field.note_prime(integer(arguments)?)?;
        }
    }
    field.note_modulus(modulus.rest)
}

/// `GF(q)`, `GF(p, n)` or `GF((p, n))`, with a name and a modulus or without.
fn finite_field(call: Cursor, arguments: &Arguments) -> Result<Description> {
    let mut field = Description::default();
    let (&size, mut others) = arguments.values.split_first().ok_or_else(|| call.error("expected the size"))?;

    let pair = { size }.take_group("([").filter(|pair| pair.is(pair.count_until(|next| next.is(0, ",")), ","));
    if let Some(mut pair) = pair.filter(|_| size.encloses_rest()) {
        field.note_prime(integer(pair.take_argument())?)?;
        field.note_degree(degree(pair)?)?;
    } else if let Some((&exponent, rest)) = others.split_first().filter(|(second, _)| is_number(second)) {
        field.note_prime(integer(size)?)?;
        field.note_degree(degree(exponent)?)?;
        others = rest;
    } else {
        field.note_size(&integer(size)?)?;
    }

    // In Sage the name comes second, and the modulus third.
    let (names, third) = others.split_at(others.len().min(1));
    check_only_names(names.iter().chain(third.iter().skip(1)))?;
    match arguments.modulus.or(third.first().copied()) {
        None => {}
        Some(modulus) if modulus.rest.len() == 1 && modulus.word(0) == Some("conway") => {}
        Some(modulus) if is_name(&modulus) => field.has_own_generator = true,
        Some(modulus) => note_modulus(&mut field, modulus)?,
    }
    Ok(field)
}

/// GP's `ffgen(q)`, `ffgen([p, n])`, `ffgen(ffinit(p, n))`, or `ffgen` of a polynomial.
fn generator_of_gp(call: Cursor, arguments: &Arguments) -> Result<Description> {
    let argument = arguments.only(call)?;
    let mut field = if argument.word(0) == Some("ffinit") {
        let mut rest = argument.after(1);
        let inner = Arguments::take(&mut rest)?;
        rest.end().and_then(|()| finite_field(argument, &inner))?
    } else if argument.rest.iter().all(|token| token.word().is_none()) {
        finite_field(call, arguments)?
    } else {
        let mut field = Description::default();
        return note_modulus(&mut field, argument).map(|()| field);
    };

    field.has_own_generator = true;
    Ok(field)
}

/// The extension of a field by a degree or by a polynomial.
fn extension(base: Ring, by: Cursor) -> Result<Ring> {
    let mut field = base.field;
    let is_tower = field.is_extension();
    if base.structure != Structure::Field || (is_tower && (field.degree.is_none() || !is_number(&by))) {
        return Err(by.error("this extension is not understood; give one modulus for the whole field"));
    }

    if !is_number(&by) {
        note_modulus(&mut field, by)?;
    } else if field.prime.is_none() && field.undeclared.is_none() {
        return Err(by.error("only a finite field is extended by a degree"));
    } else {
        let whole = degree(by)?.saturating_mul(field.degree.take().unwrap_or(1));
        field.note_degree(whole)?;
        field.moduli.clear();
        field.has_own_generator |= is_tower;
    }
    Ok(Ring::of(field, Structure::Field))
}

/// Reads rings.
#[derive(Clone, Copy)]
pub(super) struct RingReader<'a> {
    declared: Declared<'a>,
    depth: usize,
}

impl<'a> RingReader<'a> {
    pub(super) fn new(declared: Declared<'a>) -> Self {
        Self { declared, depth: 0 }
    }

    pub(super) fn is_declared(self, name: &Token) -> bool {
        (self.declared)(name).is_some()
    }

    /// The ring that all of these tokens are.
    pub(super) fn whole(self, mut cursor: Cursor) -> Result<Ring> {
        if self.depth == MAX_DEPTH {
            return Err(cursor.error(&format!("the rings are nested deeper than the limit of {MAX_DEPTH}")));
        }
        let ring = Self { depth: self.depth + 1, ..self }.take(&mut cursor)?;
        cursor.end().map(|()| ring)
    }

    /// Takes a ring, with the variables and the methods after it.
    pub(super) fn take(self, cursor: &mut Cursor) -> Result<Ring> {
        let mut ring = self.take_base(cursor)?;

        // Each turn takes a token.
        while !ring.is_generator {
            if names_variables(*cursor) && !is_quotient(*cursor) {
                ring.field.names.note_variables(cursor.take_group("[").map_or(&[], |names| names.rest));
                ring.structure = Structure::Polynomials;
                continue;
            }
            let Some(method) = cursor.word(1).filter(|_| cursor.is(0, ".")) else { break };

            let call = cursor.after(1);
            if method != "extension" && !GENERATOR_METHODS.contains(&method) {
                return Err(call.unknown_function());
            }
            cursor.skip(2);
            let arguments = Arguments::take(cursor)?;
            if method == "extension" {
                ring = extension(ring, arguments.only(call)?)?;
                ring.field.names.note_generators(arguments.given_names());
            } else {
                ring.is_generator = !method.starts_with("obj");
            }
        }
        Ok(ring)
    }

    /// Magma's `ext<F | 2>` or `ext<F | x^2 + 1>`.
    fn take_extension_of_magma(self, cursor: &mut Cursor) -> Result<Ring> {
        cursor.skip(2);
        let base = self.whole(cursor.split_off(cursor.count_until(|next| next.is(0, "|"))))?;
        cursor.expect("|")?;
        let by = cursor.split_off(cursor.count_until(|next| next.is(0, ">")));
        cursor.close('<').and_then(|()| extension(base, by))
    }

    /// A polynomial ring over its first argument. The others name the variables, or count them.
    fn polynomial_ring(self, call: Cursor, arguments: &Arguments) -> Result<Ring> {
        let (&base, others) = arguments.values.split_first().ok_or_else(|| call.error("expected a field"))?;
        let is_count = |argument: &&Cursor| matches!(argument.rest, [Token { kind: Kind::Number { .. }, .. }]);
        check_only_names(others.iter().filter(|argument| !is_count(argument)).chain(&arguments.modulus))?;

        let mut field = self.whole(base)?.field;
        field.names.note_variables(arguments.given_names());
        Ok(Ring::of(field, Structure::Polynomials))
    }

    /// Takes a name or a call.
    fn take_base(self, cursor: &mut Cursor) -> Result<Ring> {
        let call = *cursor;
        let (token, word) = call.peek(0).zip(call.word(0)).ok_or_else(|| call.error("expected a ring or a field"))?;
        let (name, mut field) = (unqualified(word), Description::default());

        if let Some(ring) = (self.declared)(token) {
            cursor.skip(1);
            return Ok(ring);
        } else if name == "ext" && call.is(1, "<") {
            return self.take_extension_of_magma(cursor);
        }

        cursor.skip(1);
        if !cursor.is(0, "(") || ["qq", "zz"].contains(&name) {
            let is_known = RATIONAL_RINGS.contains(&name) || CHARACTERISTIC_ZERO.contains(&name);
            field.undeclared = (!is_known).then(|| call.spelling());
            return Ok(Ring::of(field, Structure::Field));
        }
        if !is_ring_word(name) {
            return Err(call.unknown_function());
        }

        let arguments = Arguments::take(cursor)?;
        match name {
            _ if RATIONAL_RINGS.contains(&name) && arguments.values.is_empty() => {}
            _ if FINITE_FIELDS.contains(&name) => field = finite_field(call, &arguments)?,
            _ if RESIDUE_RINGS.contains(&name) => field.note_prime(integer(arguments.only(call)?)?)?,
            _ if NUMBER_FIELDS.contains(&name) => note_modulus(&mut field, arguments.only(call)?)?,
            _ if QUADRATIC_FIELDS.contains(&name) => field.square = Some(integer(arguments.only(call)?)?),
            _ if SYMBOLS.contains(&name) => {
                return Ok(Ring { field, structure: Structure::Symbols, is_generator: true });
            }
            _ if POLYNOMIAL_RINGS.contains(&name) => {
                return Ok(Ring { is_generator: name == "polygen", ..self.polynomial_ring(call, &arguments)? });
            }
            "ffgen" => {
                let field = generator_of_gp(call, &arguments)?;
                return Ok(Ring { field, structure: Structure::Field, is_generator: true });
            }
            _ if name.contains("function") || name.contains("adic") => return Err(call.unknown_function()),
            _ => field.is_other_extension = true,
        }
        if field.is_extension() {
            field.names.note_generators(arguments.given_names());
        }
        Ok(Ring::of(field, Structure::Field))
    }
}
