//! What a text says of a field, piece by piece.

use hdme_core::field::prime_power;
use hdme_core::refuse;

use super::cursor::Cursor;
use super::expression::{Parser, as_integer};
use super::names::{GivenNames, Names};
use super::token::Token;
use crate::{Field, Integer, Result};

/// The most bits of the size of a field, whose root is then looked for.
const MAX_SIZE_BITS: u64 = 1 << 17;
/// Each modulus costs an evaluation, so a text may give only so many different ones.
const MAX_MODULI: usize = 8;

/// A field as far as it is described. Where nothing is said, it is Q or whatever the caller gives.
#[derive(Clone, Default)]
pub(super) struct Description {
    pub(super) prime: Option<Integer>,
    /// The degree over F_p, if the text gives one above 1.
    pub(super) degree: Option<usize>,
    /// The polynomials that the generator is a root of.
    pub(super) moduli: Vec<Vec<Token>>,
    /// The d of Q(√d).
    pub(super) square: Option<Integer>,
    /// Whether the text names an extension of which it gives neither the modulus nor the size.
    pub(super) is_other_extension: bool,
    /// Whether the system that wrote the text chooses a generator that is no root of Conway's polynomial.
    pub(super) has_own_generator: bool,
    /// The name of a field that is used, but not declared. Only the caller can say which it is.
    pub(super) undeclared: Option<String>,
    pub(super) names: GivenNames,
}

/// The integer that some tokens come to.
pub(super) fn integer(cursor: Cursor) -> Result<Integer> {
    let mut parser = Parser::new(cursor, &Field::rationals(), &Names::default(), &|_| false);
    let value = as_integer(&parser.expression()?).ok_or_else(|| cursor.error("expected an integer"))?;
    parser.cursor.end().map(|()| value)
}

/// The degree of a field that some tokens come to.
pub(super) fn degree(cursor: Cursor) -> Result<usize> {
    let degree = integer(cursor)?.to_i64().and_then(|n| usize::try_from(n).ok()).filter(|&n| n > 0);
    degree.ok_or_else(|| cursor.error("expected the degree of the field"))
}

fn are_same_tokens(left: &[Token], right: &[Token]) -> bool {
    left.iter().map(|token| &token.kind).eq(right.iter().map(|token| &token.kind))
}

impl Description {
    pub(super) fn is_extension(&self) -> bool {
        self.degree.is_some() || self.has_modulus() || self.is_other_extension
    }

    pub(super) fn has_modulus(&self) -> bool {
        !self.moduli.is_empty() || self.square.is_some()
    }

    /// Whether this says no more than another description does.
    pub(super) fn is_within(&self, other: &Self) -> bool {
        let has = |modulus: &Vec<Token>| other.moduli.iter().any(|known| are_same_tokens(known, modulus));
        (self.prime.is_none() || self.prime == other.prime)
            && (self.degree.is_none() || self.degree == other.degree)
            && (self.square.is_none() || self.square == other.square)
            && (!self.is_other_extension || other.is_other_extension)
            && self.moduli.iter().all(has)
    }

    /// Notes the characteristic. Whether it is a prime is tested when the field is made.
    pub(super) fn note_prime(&mut self, prime: Integer) -> Result<()> {
        if let Some(other) = self.prime.as_ref().filter(|other| **other != prime) {
            refuse!(Input, "the text names two fields, of characteristic {other} and {prime}");
        }
        self.prime = Some(prime);
        Ok(())
    }

    /// Notes the number of elements.
    pub(super) fn note_size(&mut self, size: &Integer) -> Result<()> {
        if size.bits() > MAX_SIZE_BITS {
            refuse!(Limit, "the size of the field has {} bits, over the limit of {MAX_SIZE_BITS}", size.bits());
        }
        if self.prime.as_ref() == Some(size) {
            return Ok(());
        }
        let (prime, degree) = prime_power(size);
        self.note_prime(prime)?;
        self.note_degree(degree)
    }

    pub(super) fn note_degree(&mut self, degree: usize) -> Result<()> {
        match self.degree {
            _ if degree == 1 => {}
            Some(other) if other != degree => {
                refuse!(Input, "the text names two fields, of degree {other} and {degree}")
            }
            _ => self.degree = Some(degree),
        }
        Ok(())
    }

    pub(super) fn note_modulus(&mut self, modulus: &[Token]) -> Result<()> {
        if self.moduli.iter().any(|known| are_same_tokens(known, modulus)) {
            return Ok(());
        }
        if self.moduli.len() == MAX_MODULI {
            refuse!(Limit, "the text gives more moduli than the limit of {MAX_MODULI}");
        }
        self.moduli.push(modulus.to_vec());
        Ok(())
    }

    /// Adds what another part of the text says. The field is then the least one that holds both.
    pub(super) fn merge(&mut self, other: &Self) -> Result<()> {
        if let Some(prime) = &other.prime {
            self.note_prime(prime.clone())?;
        }
        self.note_degree(other.degree.unwrap_or(1))?;
        for modulus in &other.moduli {
            self.note_modulus(modulus)?;
        }

        if let Some((own, other)) = self.square.as_ref().zip(other.square.as_ref()).filter(|(a, b)| a != b) {
            refuse!(Input, "the text names two fields, with square roots of {own} and of {other}");
        }
        self.square = self.square.take().or(other.square.clone());

        self.is_other_extension |= other.is_other_extension;
        self.has_own_generator |= other.has_own_generator;
        self.undeclared = self.undeclared.take().or(other.undeclared.clone());
        self.names.merge(&other.names);
        Ok(())
    }

    /// As [`Self::merge`], for fields that were declared apart, whose generators are therefore not the same element.
    pub(super) fn merge_declared(&mut self, other: &Self) -> Result<()> {
        let are_alike =
            self.is_within(other) && other.is_within(self) && self.has_own_generator == other.has_own_generator;
        if self.is_extension() && other.is_extension() && !are_alike {
            refuse!(Input, "the text uses two extension fields together; write it over one");
        }
        self.merge(other)
    }
}
