//! The grammar of an expression: sums, products, powers, and the conversions of computer algebra systems.

use hdme_core::refuse;

use super::cursor::Cursor;
use super::names::{GENERATOR, Names, Role, is_flattened_power};
use super::rings::take_ring;
use super::token::{Gap, Kind};
use super::value::{Budget, Value};
use crate::{Element, Error, Field, Integer, Polynomial, Rational, Result};

/// The deepest nesting of brackets and exponents.
const MAX_DEPTH: usize = 64;

/// Tells whether the next token is a name that an earlier statement gave to a ring.
pub(super) type IsRing<'a> = &'a dyn Fn(&Cursor) -> bool;

/// Evaluates expressions over a field as it reads them.
pub(super) struct Parser<'a> {
    pub(super) cursor: Cursor<'a>,
    pub(super) field: Field,
    pub(super) is_ring: IsRing<'a>,
    names: Names,
    depth: usize,
    budget: Budget,
}

impl<'a> Parser<'a> {
    pub(super) fn new(cursor: Cursor<'a>, field: &Field, names: &Names, is_ring: IsRing<'a>) -> Self {
        Self { cursor, field: field.clone(), is_ring, names: names.clone(), depth: 0, budget: Budget::default() }
    }

    /// Runs one step of the grammar a level deeper.
    pub(super) fn nested<T>(&mut self, step: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == MAX_DEPTH {
            refuse!(Limit, "the brackets are nested deeper than the limit of {MAX_DEPTH}");
        }
        self.depth += 1;
        let value = step(self)?;
        self.depth -= 1;
        Ok(value)
    }

    fn degree_error(&self) -> Error {
        self.cursor.error("the degree is too high")
    }

    fn product(&mut self, left: &Value, right: &Value) -> Result<Value> {
        self.budget.product(left, right)?.ok_or_else(|| self.degree_error())
    }

    fn reciprocal(&mut self, value: &Value) -> Result<Value> {
        let divisor = value.as_constant().ok_or_else(|| self.cursor.error("only a number can be a divisor"))?;
        match self.budget.inverse(&divisor)? {
            Some(inverse) => Value::constant(&inverse),
            None => Err(self.cursor.error(&format!("a denominator is zero in {}", self.field))),
        }
    }

    fn unknown_name(&self, word: &str) -> Error {
        if self.cursor.is(1, "(") && word.len() > 2 && !is_flattened_power(word) && word != GENERATOR {
            return self.cursor.unknown_function();
        }
        let message = if is_flattened_power(word) {
            "unknown name; a power is written x^2"
        } else if self.field.generator().is_some() && self.names.is_restricted {
            "unknown name; the text gives it no value, and does not declare it as the generator of the field"
        } else if self.field.generator().is_some() {
            "unknown name; the generator of the field is written a"
        } else if word.len() == 1 || word.ends_with(".1") {
            "unknown name; a generator needs a field with a modulus"
        } else {
            "unknown name; expected a number"
        };
        self.cursor.error(message)
    }

    fn variable(&self, role: Role) -> Result<Value> {
        match (role, self.field.generator()) {
            (Role::Generator, Some(generator)) => Value::constant(&generator),
            (Role::Generator, None) => Err(self.cursor.error("expected a whole number for the exponent")),
            (Role::X, _) => Value::x(&self.field),
            (Role::Y, _) => Value::y(&self.field),
        }
    }

    /// A name with its exponent. In `xy^2` that belongs to the last letter.
    fn named_power(&mut self, word: &str) -> Result<Value> {
        let roles = self.names.factors(word).ok_or_else(|| self.unknown_name(word))?;
        let mut factors = roles.into_iter().map(|role| self.variable(role)).collect::<Result<Vec<_>>>()?;
        self.cursor.skip(1);

        let last = factors.pop().ok_or_else(|| self.unknown_name(word))?;
        let power = self.raised(last)?;
        factors.iter().try_fold(power, |product, factor| self.product(&product, factor))
    }

    /// GP's `Mod(value, modulus)`. The modulus has been checked against the field.
    fn residue(&mut self) -> Result<Value> {
        self.cursor.skip(2);
        let value = self.expression()?;
        self.cursor.expect(",")?;
        self.cursor.take_argument();
        self.cursor.close('(').map(|()| value)
    }

    /// Takes the ring of a conversion such as `GF(7)(3)` or `K!3`, which changes no value.
    fn take_conversion(&mut self) -> bool {
        let (mut after, by_any_name) = (self.cursor, self.cursor.is(1, "!"));
        let is_conversion =
            take_ring(&mut after, self.is_ring, by_any_name) && (after.take("!").is_some() || after.is(0, "("));
        if is_conversion {
            self.cursor = after;
        }
        is_conversion
    }

    /// A number, a name or a bracket, with its exponent.
    fn power(&mut self) -> Result<Value> {
        if self.take_conversion() {
            return self.nested(Self::factor);
        }
        let base = match self.cursor.peek(0).map(|token| &token.kind) {
            Some(Kind::Number { digits, base, exponent }) => {
                self.cursor.skip(1);
                Value::constant(&self.budget.number(digits, *base, *exponent, &self.field)?)?
            }
            Some(Kind::Word(word)) if word == "mod" && self.cursor.is(1, "(") => self.residue()?,
            Some(Kind::Word(word)) => return self.named_power(word),
            Some(&Kind::Symbol(open @ ('(' | '{'))) => {
                self.cursor.skip(1);
                let value = self.expression()?;
                self.cursor.close(open)?;
                value
            }
            _ => return Err(self.cursor.error("expected a number")),
        };
        self.raised(base)
    }

    /// An exponent. It is an integer, and no residue, so it is evaluated over Q.
    fn exponent(&mut self) -> Result<i64> {
        let (start, field) = (self.cursor, std::mem::replace(&mut self.field, Field::rationals()));
        let value = self.nested(Self::factor)?;
        self.field = field;

        let exponent = as_integer(&value).ok_or_else(|| start.error("expected a whole number for the exponent"))?;
        match exponent.to_i64().filter(|n| n.unsigned_abs() <= u64::from(u32::MAX)) {
            Some(exponent) => Ok(exponent),
            None => refuse!(Limit, "an exponent is over the limit of {}", u32::MAX),
        }
    }

    /// The base, to the power that follows, if one does.
    fn raised(&mut self, base: Value) -> Result<Value> {
        if self.cursor.take("^").is_none() {
            return Ok(base);
        }
        let exponent = self.exponent()?;
        let base = if exponent < 0 { self.reciprocal(&base)? } else { base };
        self.budget.power(&base, exponent.unsigned_abs())?.ok_or_else(|| self.degree_error())
    }

    /// A power with any signs before it.
    fn factor(&mut self) -> Result<Value> {
        let mut is_negative = false;
        while let Some(sign) = self.cursor.take("+-") {
            is_negative ^= sign == '-';
        }
        let value = self.power()?;
        Ok(if is_negative { value.negated() } else { value })
    }

    /// Factors, with `*`, `/` or nothing between them.
    fn term(&mut self) -> Result<Value> {
        let (mut value, mut is_divisor) = (self.factor()?, false);
        loop {
            let is_adjacent = self.cursor.word(0).is_some() || self.cursor.is(0, "(");
            if is_adjacent && is_divisor {
                return Err(self.cursor.error("a product after a division is ambiguous; write 1/2*x or 1/(2*x)"));
            }
            if is_adjacent && self.cursor.gap() >= Gap::Tab {
                return Err(self.cursor.error("a tab or a new line ends a value; write * for a product"));
            }
            let operator = self.cursor.take("*/");
            if operator.is_none() && !is_adjacent {
                return Ok(value);
            }

            is_divisor = operator == Some('/');
            let factor = self.factor()?;
            let factor = if is_divisor { self.reciprocal(&factor)? } else { factor };
            value = self.product(&value, &factor)?;
        }
    }

    /// A sum of terms.
    pub(super) fn expression(&mut self) -> Result<Value> {
        self.nested(|parser| {
            let mut value = parser.term()?;
            while parser.cursor.is(0, "+-") {
                if parser.cursor.gap() == Gap::Tab && parser.cursor.after(1).gap() == Gap::None {
                    return Err(parser.cursor.error("a tab ends a value; leave it out of a sum or a difference"));
                }
                let term = parser.term()?;
                value = parser.budget.sum(value, &term)?;
            }
            Ok(value)
        })
    }

    /// The left side of an equation, less the right side.
    pub(super) fn equation(&mut self) -> Result<Value> {
        let left = self.expression()?;
        self.cursor.expect("=")?;
        self.cursor.take("=");
        let right = self.expression()?;
        self.budget.sum(left, &right.negated())
    }

    /// An expression without x and y.
    pub(super) fn constant(&mut self) -> Result<Element> {
        self.expression()?.as_constant().ok_or_else(|| self.cursor.error("a coefficient cannot hold x or y"))
    }

    /// An expression without y.
    pub(super) fn polynomial_expression(&mut self) -> Result<Polynomial> {
        let value = self.expression()?;
        value.as_polynomial().cloned().ok_or_else(|| self.cursor.error("y belongs in an equation; expected '='"))
    }
}

/// The integer that a value over Q is, if it is one.
pub(super) fn as_integer(value: &Value) -> Option<Integer> {
    value.as_constant()?.to_rational().as_ref().and_then(Rational::to_integer)
}
