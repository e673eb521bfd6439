//! The field that a text names, as Sage, Magma, Oscar and GP print it, or as people write it.

use hdme_core::field::prime_power;
use hdme_core::refuse;

use super::cursor::Cursor;
use super::expression::{Parser, as_integer};
use super::modulus::Modulus;
use super::names::Names;
use super::rings::{FINITE_FIELDS, NUMBER_FIELDS, RATIONAL_RINGS, is_ring_word, unqualified};
use super::statements::Text;
use super::token::{Kind, Token};
use crate::{Error, Field, Integer, Result};

/// Q or Z, in prose.
const RATIONAL_PHRASES: [&str; 7] =
    ["rational field", "rational numbers", "rationals", "integer ring", "integers", "q", "z"];
/// A prime follows these.
const MODULO_PHRASES: [&str; 7] = [
    "mod",
    "modulo",
    "integers mod",
    "integers modulo",
    "ring of integers modulo",
    "residue class ring of integers modulo",
    "prime field of characteristic",
];
/// Each place that names a field costs an evaluation, so a text may have only so many.
const MAX_MENTIONS: usize = 1 << 10;

/// All that a text says of its field.
#[derive(Default)]
pub(super) struct NamedField<'a> {
    prime: Option<Integer>,
    /// The degree over F_p, if the text gives one above 1.
    degree: Option<usize>,
    /// The polynomials that the generator is a root of.
    moduli: Vec<Cursor<'a>>,
    /// The d of each Q(√d).
    squares: Vec<Integer>,
    /// Whether the text names an extension whose modulus it does not give.
    is_other_extension: bool,
    mentions: usize,
}

fn integer(cursor: Cursor) -> Result<Integer> {
    let mut parser = Parser::new(cursor, &Field::rationals(), &Names::default(), &|_| false);
    let value = as_integer(&parser.expression()?).ok_or_else(|| cursor.error("expected an integer"))?;
    parser.cursor.end().map(|()| value)
}

/// Takes the tokens up to the next word of prose, or to a square bracket.
fn take_formula<'a>(cursor: &mut Cursor<'a>) -> Cursor<'a> {
    let is_prose = |next: Cursor| matches!(next.word(0), Some("over" | "with" | "and" | "using"));
    cursor.split_off(
        cursor.count_until(|next| is_prose(next) || (next.is(0, "(") && is_prose(next.after(1))) || next.is(0, "[;")),
    )
}

impl<'a> NamedField<'a> {
    pub(super) fn of(text: &'a Text) -> Result<Self> {
        let mut named = Self::default();
        for tokens in [&text.declarations, &text.value] {
            named.scan(text.cursor(tokens))?;
        }
        for phrase in &text.field_phrases {
            named.read_phrase(text.cursor(phrase))?;
        }
        Ok(named)
    }

    fn note_size(&mut self, size: &Integer) -> Result<()> {
        let (prime, degree) = prime_power(size);
        if let Some(other) = self.prime.as_ref().filter(|other| **other != prime) {
            refuse!(Input, "the text names two fields, of characteristic {other} and {prime}");
        }
        self.prime = Some(prime);
        self.note_degree(degree)
    }

    fn note_degree(&mut self, degree: usize) -> Result<()> {
        match self.degree {
            Some(other) if degree > 1 && other != degree => {
                refuse!(Input, "the text names two fields, of degree {other} and {degree}")
            }
            _ => self.degree = self.degree.or((degree > 1).then_some(degree)),
        }
        Ok(())
    }

    fn read_degree(&mut self, cursor: Cursor) -> Result<()> {
        let degree = integer(cursor)?.to_i64().and_then(|n| usize::try_from(n).ok());
        self.note_degree(degree.ok_or_else(|| cursor.error("expected the degree of the field"))?)
    }

    /// What follows a comma in `Mod(…)`, or `modulus=`: a prime, or a polynomial.
    fn read_modulus(&mut self, cursor: Cursor<'a>) -> Result<()> {
        if cursor.rest.iter().any(|token| token.word().is_some() || token.is("[")) {
            self.moduli.push(cursor);
            return Ok(());
        }
        self.note_size(&integer(cursor)?)
    }

    /// Reads the call that begins here, if it makes a field or an element of one.
    fn read_call(&mut self, name: &str, cursor: Cursor<'a>) -> Result<()> {
        let arguments = cursor.after(1).take_group("(").filter(|arguments| !arguments.rest.is_empty());
        match arguments {
            Some(mut arguments) if FINITE_FIELDS.contains(&name) => {
                self.note_size(&integer(arguments.take_argument())?)?;
                if matches!(arguments.peek(0), Some(Token { kind: Kind::Number { .. }, .. })) {
                    self.read_degree(arguments.take_argument())?;
                }
            }
            Some(mut arguments) if NUMBER_FIELDS.contains(&name) => self.moduli.push(arguments.take_argument()),
            Some(mut arguments) if name == "quadraticfield" => self.squares.push(integer(arguments.take_argument())?),
            Some(mut arguments) if name == "mod" => {
                arguments.take_argument();
                self.read_modulus(arguments.take_argument())?;
            }
            _ if name == "modulus" => self.read_modulus(cursor.after(2).take_argument())?,
            _ => {
                self.is_other_extension |= name == "ext" || (name.ends_with("field") && !RATIONAL_RINGS.contains(&name))
            }
        }
        Ok(())
    }

    /// Reads every call in a statement that speaks of the field.
    fn scan(&mut self, mut cursor: Cursor<'a>) -> Result<()> {
        while !cursor.rest.is_empty() {
            let is_mention = |name: &&str| {
                (cursor.is(1, "(<") && (is_ring_word(name) || *name == "mod"))
                    || (*name == "modulus" && cursor.is(1, "="))
            };
            if let Some(name) = cursor.word(0).map(unqualified).filter(is_mention) {
                self.mentions += 1;
                if self.mentions > MAX_MENTIONS {
                    refuse!(Limit, "the text names its field more often than the limit of {MAX_MENTIONS} times");
                }
                self.read_call(name, cursor)?;
            }
            cursor.skip(1);
        }
        Ok(())
    }

    /// Takes `F_37`, `F37^2`, `F_{37^2}` or `Z/37Z`, if that comes next.
    fn take_symbol(&mut self, cursor: &mut Cursor<'a>) -> Result<bool> {
        if matches!(cursor.word(0), Some("z" | "zz")) && cursor.is(1, "/") {
            cursor.skip(2);
            let size = cursor.split_off(cursor.count_until(|next| next.word(0).is_some()));
            cursor.skip(matches!(cursor.word(0), Some("z" | "zz")).into());
            return self.note_size(&integer(size)?).map(|()| true);
        }

        let index = cursor.word(0).and_then(|word| word.strip_prefix("gf").or(word.strip_prefix('f')));
        let Some(digits) = index.map(|index| index.trim_start_matches('_')) else { return Ok(false) };
        if let Ok(size) = digits.parse() {
            cursor.skip(1);
            self.note_size(&size)?;
            if cursor.take("^").is_some() {
                self.read_degree(take_formula(cursor))?;
            }
        } else if digits.is_empty() && cursor.is(1, "{(") {
            cursor.skip(1);
            self.note_size(&integer(take_formula(cursor))?)?;
        } else {
            return Ok(false);
        }
        Ok(true)
    }

    /// Takes the name of one field or ring from a phrase, if one comes next.
    fn take_field(&mut self, cursor: &mut Cursor<'a>) -> Result<bool> {
        let take_any = |cursor: &mut Cursor, phrases: &[&str]| phrases.iter().any(|phrase| cursor.take_phrase(phrase));
        cursor.take_phrase("the");

        if cursor.word(0).is_some_and(is_ring_word) && cursor.is(1, "(") {
            let start = *cursor;
            cursor.skip(1);
            cursor.take_group("(");
            self.scan({ start }.split_off(start.rest.len() - cursor.rest.len()))?;
        } else if take_any(cursor, &MODULO_PHRASES) {
            self.note_size(&integer(take_formula(cursor))?)?;
        } else if take_any(cursor, &["finite field", "galois field"]) {
            cursor.skip(if cursor.word(0) == Some("in") { 2 } else { 0 });
            if cursor.take_phrase("of degree") {
                self.read_degree(take_formula(cursor))?;
            }
            if take_any(cursor, &["of size", "of order", "of characteristic", "and characteristic"]) {
                self.note_size(&integer(take_formula(cursor))?)?;
            }
            return Ok(self.prime.is_some() || cursor.word(0) == Some("over"));
        } else if take_any(cursor, &["number field", "quadratic field"]) {
            cursor.skip(if cursor.word(0) == Some("in") { 2 } else { 0 });
            if cursor.take_phrase("with defining polynomial") {
                self.moduli.push(take_formula(cursor));
            } else {
                self.is_other_extension = true;
                take_formula(cursor);
            }
        } else if !self.take_symbol(cursor)? {
            return Ok(take_any(cursor, &RATIONAL_PHRASES) || take_any(cursor, &RATIONAL_RINGS));
        }
        Ok(true)
    }

    /// Reads what follows "over". All of it must be understood.
    fn read_phrase(&mut self, mut cursor: Cursor<'a>) -> Result<()> {
        let unknown =
            |cursor: Cursor| cursor.error("this field is not understood; leave it out, and give its prime or modulus");
        loop {
            if !self.take_field(&mut cursor)? {
                return Err(unknown(cursor));
            }
            // This is how hdme prints an extension.
            if cursor.take_group("[").is_some() && cursor.take("/").is_some() {
                self.moduli.push(cursor.take_group("(").ok_or_else(|| unknown(cursor))?);
            }
            if !cursor.take_phrase("over") {
                break;
            }
        }

        // Sage adds an embedding, or the library that it uses. Neither changes the field.
        while cursor.take(";,.").is_some() {}
        let is_remark = cursor.word(0) == Some("with") || cursor.word(1) == Some("using");
        if cursor.rest.is_empty() || is_remark { Ok(()) } else { Err(unknown(cursor)) }
    }

    fn base(&self) -> Result<Field> {
        self.prime.clone().map_or_else(|| Ok(Field::rationals()), Field::prime)
    }

    fn read_moduli(&self) -> Result<Vec<Modulus>> {
        let base = self.base()?;
        let of_square = |d: &Integer| Ok(Modulus { coefficients: vec![(-d).into(), 0.into(), 1.into()], name: None });
        self.moduli
            .iter()
            .map(|&cursor| Modulus::read(cursor, &base))
            .chain(self.squares.iter().map(of_square))
            .collect()
    }

    fn missing_modulus(&self) -> Error {
        let field = match self.prime.as_ref().zip(self.degree) {
            Some((prime, degree)) => format!("the field of {prime}^{degree} elements"),
            None => "an extension field".into(),
        };
        let wanted = if self.prime.is_some() { "the prime and a modulus" } else { "a modulus" };
        Error::Input(format!("the text names {field}, but not what its generator is a root of; give {wanted}"))
    }

    /// The field, or `None` if the text names none but Q.
    pub(super) fn field(&self) -> Result<Option<Field>> {
        let field = match self.read_moduli()?.first() {
            Some(modulus) => modulus.extend(&self.base()?)?,
            None if self.degree.is_some() || self.is_other_extension => return Err(self.missing_modulus()),
            None if self.prime.is_some() => self.base()?,
            None => return Ok(None),
        };
        self.check(&field).map(|()| Some(field))
    }

    /// Checks that the value makes sense over a field: the one that is named, an extension of a prime field that is
    /// named, or a reduction of a field of characteristic 0.
    pub(super) fn check(&self, field: &Field) -> Result<()> {
        if let Some(prime) = self.prime.as_ref().filter(|&prime| field.characteristic() != Some(prime)) {
            self.base()?;
            refuse!(
                Input,
                "the text names a field of characteristic {prime}, but it is read over {field}; give the same prime"
            );
        }

        let moduli = self.read_moduli()?;
        if !moduli.iter().all(|modulus| modulus.vanishes_in(field)) {
            refuse!(Input, "the text names a field with another modulus than {field}; give the same modulus");
        }
        if field.modulus().is_none() && (self.degree.is_some() || self.is_other_extension) {
            return Err(self.missing_modulus());
        }
        match self.degree.filter(|&degree| degree != field.degree()) {
            Some(degree) => refuse!(Input, "the text names a field of degree {degree}, but it is read over {field}"),
            None => Ok(()),
        }
    }
}
