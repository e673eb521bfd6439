//! Sentences such as "Hyperelliptic Curve over Finite Field of size 37 defined by …", and the fields that they name.

use super::cursor::Cursor;
use super::declarations::RingReader;
use super::description::{Description, degree, integer};
use super::rings::{RATIONAL_RINGS, is_ring_word};
use crate::Result;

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
/// The words that may stand before the field, or before "defined by".
const SUBJECT_WORDS: [&str; 16] = [
    "the",
    "a",
    "jacobian",
    "of",
    "hyperelliptic",
    "curve",
    "genus",
    "two",
    "smooth",
    "projective",
    "affine",
    "plane",
    "model",
    "is",
    "let",
    "be",
];

/// A value, and the phrases around it that each name a field.
pub(super) struct Sentence<'a> {
    pub(super) value: Cursor<'a>,
    pub(super) field_phrases: Vec<Cursor<'a>>,
}

/// Checks that a sentence is about a curve or its Jacobian, and not about a twist of it or a quotient.
fn check_subject(mut subject: Cursor) -> Result<()> {
    while !subject.rest.is_empty() {
        if subject.word(0).is_some_and(|word| word.chars().count() > 2 && !SUBJECT_WORDS.contains(&word)) {
            return Err(subject.error("this word is not understood; give the equation of the curve itself"));
        }
        subject.skip(1);
    }
    Ok(())
}

impl<'a> Sentence<'a> {
    /// Takes apart "… over … defined by …", "… over …: …" or "… over GF(7)". Any other text is all value.
    pub(super) fn new(mut cursor: Cursor<'a>) -> Result<Self> {
        let mut field_phrases = Vec::new();
        let is_over = |next: Cursor| next.word(0) == Some("over");

        let has_field_first = is_over(cursor.after(cursor.count_until(|next| is_over(next) || next.is(0, ":"))));
        let take_introduction = |next: &mut Cursor| {
            next.take_phrase("defined by")
                || next.take_phrase("with equation")
                || (has_field_first && next.take(":").is_some())
        };
        let length = cursor.count_until(|mut next| take_introduction(&mut next));
        if take_introduction(&mut cursor.after(length)) {
            let mut subject = cursor.split_off(length);
            check_subject(subject.split_off(subject.count_until(is_over)))?;
            field_phrases.extend(subject.take_phrase("over").then_some(subject));
            take_introduction(&mut cursor);
        }

        let is_modulo = |next: Cursor| matches!(next.word(0), Some("mod" | "modulo")) && !next.is(1, "(");
        let ends = |next: Cursor| is_over(next) || is_modulo(next) || (next.is(0, "(") && is_modulo(next.after(1)));
        let length = cursor.count_until(ends);
        if !ends(cursor.after(length)) {
            return Ok(Self { value: cursor, field_phrases });
        }

        let value = cursor.split_off(length);
        cursor.take_phrase("over");
        let mut inside = cursor;
        field_phrases.push(inside.take_group("(").filter(|_| inside.rest.is_empty()).unwrap_or(cursor));
        Ok(Self { value, field_phrases })
    }
}

/// Takes the tokens up to the next word of prose, or to a square bracket.
fn take_formula<'a>(cursor: &mut Cursor<'a>) -> Cursor<'a> {
    let is_prose = |next: Cursor| matches!(next.word(0), Some("over" | "with" | "and" | "using"));
    cursor.split_off(
        cursor.count_until(|next| is_prose(next) || (next.is(0, "(") && is_prose(next.after(1))) || next.is(0, "[;")),
    )
}

fn take_any(cursor: &mut Cursor, phrases: &[&str]) -> bool {
    phrases.iter().any(|phrase| cursor.take_phrase(phrase))
}

/// Takes `F_37`, `F37^2`, `F_{37^2}` or `Z/37Z`, if that comes next.
fn take_symbol(cursor: &mut Cursor, field: &mut Description) -> Result<bool> {
    if matches!(cursor.word(0), Some("z" | "zz")) && cursor.is(1, "/") {
        cursor.skip(2);
        let prime = cursor.split_off(cursor.count_until(|next| next.word(0).is_some()));
        cursor.skip(matches!(cursor.word(0), Some("z" | "zz")).into());
        return field.note_prime(integer(prime)?).map(|()| true);
    }

    let index = cursor.word(0).and_then(|word| word.strip_prefix("gf").or(word.strip_prefix('f')));
    let Some(digits) = index.map(|index| index.trim_start_matches('_')) else { return Ok(false) };
    if let Ok(size) = digits.parse() {
        cursor.skip(1);
        if cursor.take("^").is_some() {
            field.note_prime(size)?;
            field.note_degree(degree(take_formula(cursor))?)?;
        } else {
            field.note_size(&size)?;
        }
    } else if digits.is_empty() && cursor.is(1, "{(") {
        cursor.skip(1);
        field.note_size(&integer(take_formula(cursor))?)?;
    } else {
        return Ok(false);
    }
    Ok(true)
}

/// Takes the name of the generator, if "in a" comes next.
fn take_generator(cursor: &mut Cursor, field: &mut Description) {
    if cursor.take_phrase("in") {
        field.names.note_generators(cursor.split_off(cursor.rest.len().min(1)).rest);
    }
}

/// Takes what follows "finite field", and tells whether that says enough.
fn take_finite_field(cursor: &mut Cursor, field: &mut Description) -> Result<bool> {
    take_generator(cursor, field);
    if cursor.take_phrase("of degree") {
        field.note_degree(degree(take_formula(cursor))?)?;
    }

    if take_any(cursor, &["of size", "of order"]) {
        field.note_size(&integer(take_formula(cursor))?)?;
    } else if take_any(cursor, &["of characteristic", "and characteristic"]) {
        field.note_prime(integer(take_formula(cursor))?)?;
    }
    Ok(field.prime.is_some() || cursor.word(0) == Some("over"))
}

/// Takes the name of one field from a phrase, if one comes next.
fn take_field(cursor: &mut Cursor, rings: RingReader) -> Result<Option<Description>> {
    let mut field = Description::default();
    cursor.take_phrase("the");

    let is_call = cursor.word(0).is_some_and(is_ring_word) && cursor.is(1, "(");
    let is_understood = if is_call || cursor.peek(0).is_some_and(|name| rings.is_declared(name)) {
        field = rings.take(cursor)?.field;
        true
    } else if take_any(cursor, &MODULO_PHRASES) {
        field.note_prime(integer(take_formula(cursor))?)?;
        true
    } else if take_any(cursor, &["finite field", "galois field"]) {
        take_finite_field(cursor, &mut field)?
    } else if take_any(cursor, &["number field", "quadratic field"]) {
        take_generator(cursor, &mut field);
        field.is_other_extension = !cursor.take_phrase("with defining polynomial");
        let modulus = take_formula(cursor);
        if !field.is_other_extension {
            field.note_modulus(modulus.rest)?;
        }
        true
    } else {
        take_symbol(cursor, &mut field)? || take_any(cursor, &RATIONAL_PHRASES) || take_any(cursor, &RATIONAL_RINGS)
    };
    Ok(is_understood.then_some(field))
}

/// The field that follows "over". All of the phrase must be understood.
pub(super) fn field_of_phrase(mut cursor: Cursor, rings: RingReader) -> Result<Description> {
    let unknown =
        |cursor: Cursor| cursor.error("this field is not understood; leave it out, and give its prime or modulus");

    // Each turn takes a field, which the one before it extends.
    let mut whole = Description::default();
    loop {
        let start = cursor;
        let mut field = take_field(&mut cursor, rings)?.ok_or_else(|| unknown(cursor))?;

        // This is how hdme prints an extension.
        cursor.take_group("[");
        if cursor.take("/").is_some() {
            let modulus = cursor.take_group("(").filter(|_| !field.is_extension()).ok_or_else(|| unknown(start))?;
            field.note_modulus(modulus.rest)?;
        }

        if whole.is_extension() && field.is_extension() {
            return Err(start.error("a tower of fields is not understood; give one modulus for the whole field"));
        }
        whole.merge(&field)?;
        if !cursor.take_phrase("over") {
            break;
        }
    }

    // Sage adds an embedding, or the library that it uses. Neither changes the field.
    while cursor.take(";,.").is_some() {}
    let is_embedding = cursor.word(0) == Some("with") && cursor.is(2, "=");
    let is_remark = is_embedding || cursor.word(1) == Some("using");
    if cursor.rest.is_empty() || is_remark { Ok(whole) } else { Err(unknown(cursor)) }
}
