//! The grammar of lists, and of polynomials that are given by a list of coefficients.

use super::expression::Parser;
use super::rings::{Order, order_of, take_ring};
use super::token::{Gap, Kind, Token};
use crate::{Element, Polynomial, Result};

/// The tokens with a comma wherever spaces separate two values. So "3 -5 7" is three, although "3 -5" could begin one.
pub(super) fn separated_at_spaces(tokens: &[Token]) -> Vec<Token> {
    let mut out: Vec<Token> = Vec::new();
    for (i, token) in tokens.iter().enumerate() {
        let is_sign = token.is("+-") && tokens.get(i + 1).is_some_and(|next| next.gap == Gap::None);
        let begins_value = !matches!(token.kind, Kind::Symbol(_)) || token.is("([") || is_sign;
        if token.gap > Gap::None && begins_value && out.last().is_some_and(Token::ends_value) {
            out.push(token.replaced_by(Kind::Symbol(',')));
        }
        out.push(token.clone());
    }
    out
}

/// An entry of a matrix, and how it was written.
pub(super) struct Entry<'a> {
    pub(super) value: Element,
    pub(super) tokens: &'a [Token],
}

impl<'a> Parser<'a> {
    /// Takes a ring if one of these symbols follows it, and leaves the symbol.
    fn take_ring_before(&mut self, symbols: &str) -> bool {
        let mut after = self.cursor;
        let is_there = take_ring(&mut after, self.is_ring, true) && after.is(0, symbols);
        if is_there {
            self.cursor = after;
        }
        is_there
    }

    /// Takes the universe of a Magma sequence, as in `[Rationals() | 1, 2]`.
    pub(super) fn take_universe(&mut self) {
        if self.take_ring_before("|") {
            self.cursor.skip(1);
        }
    }

    /// Values up to a closing bracket or the end.
    fn values(&mut self) -> Result<Vec<Element>> {
        self.take_universe();

        let (mut values, mut separator) = (Vec::new(), None);
        while !self.cursor.rest.is_empty() && !self.cursor.is(0, ")]}>") {
            if self.cursor.is(0, ",;:") {
                return Err(self.cursor.error(&format!("value {} of the list is empty", values.len() + 1)));
            }
            values.push(self.constant()?);
            if !self.take_separator(",;:", &mut separator)? {
                break;
            }
        }
        Ok(values)
    }

    /// Takes one of these separators, if one comes next. It must be the `usual` one of its list, which the first sets.
    fn take_separator(&mut self, separators: &str, usual: &mut Option<char>) -> Result<bool> {
        let place = self.cursor;
        let Some(separator) = self.cursor.take(separators) else { return Ok(false) };
        if *usual.get_or_insert(separator) != separator {
            return Err(place.error("the separators differ, as in a matrix or with decimal commas; give one list"));
        }
        Ok(true)
    }

    /// Values in square brackets.
    fn bracketed_values(&mut self) -> Result<Vec<Element>> {
        self.cursor.expect("[")?;
        let values = self.values()?;
        self.cursor.close('[').map(|()| values)
    }

    /// All that is left, as a list: bare, in brackets, or as Oscar's `QQFieldElem[…]` or Sage's `vector([…])`.
    pub(super) fn whole_list(&mut self) -> Result<Vec<Element>> {
        let is_call = self.cursor.word(0).is_some_and(|word| order_of(word) == Some(Order::Ascending));
        let values = if is_call {
            self.listed_coefficients()?.ok_or_else(|| self.cursor.error("expected a list"))?
        } else {
            self.take_ring_before("[");
            let open = if self.cursor.encloses_rest() { self.cursor.take("([{<") } else { None };
            let values = self.values()?;
            open.map_or(Ok(()), |open| self.cursor.close(open))?;
            values
        };
        self.cursor.end().map(|()| values)
    }

    /// The entries of a matrix or a list, row by row, however its square brackets nest.
    pub(super) fn entries(&mut self) -> Result<Vec<Entry<'a>>> {
        let mut entries = Vec::new();
        while !self.cursor.rest.is_empty() && !self.cursor.is(0, "]") {
            if self.cursor.take("[").is_some() {
                entries.extend(self.nested(Self::entries)?);
                self.cursor.close('[')?;
            } else {
                let start = self.cursor.rest;
                let value = self.constant()?;
                entries.push(Entry { value, tokens: &start[..start.len() - self.cursor.rest.len()] });
            }
            if self.cursor.take(",;:").is_none() {
                break;
            }
        }
        Ok(entries)
    }

    /// Takes the end of a call that makes a polynomial: the variable, and SymPy's `domain=` and `modulus=`.
    fn close_call(&mut self) -> Result<()> {
        if self.cursor.take(",").is_some() && self.cursor.word(0).is_some() && !self.cursor.is(1, "=") {
            self.cursor.skip(1);
            self.cursor.take(",");
        }
        while matches!(self.cursor.word(0), Some("domain" | "modulus")) && self.cursor.is(1, "=") {
            self.cursor.take_argument();
        }
        self.cursor.close('(')
    }

    /// The ascending coefficients in `[…]`, `R![…]`, `R([…])`, `Pol([…])` and the like, if such a form comes next.
    fn listed_coefficients(&mut self) -> Result<Option<Vec<Element>>> {
        if self.cursor.is(0, "[") {
            return self.bracketed_values().map(Some);
        }

        let start = self.cursor;
        let mut order = self.cursor.word(0).and_then(order_of).filter(|_| self.cursor.is(1, "("));
        if order.is_some() {
            self.cursor.skip(2);
            if self.take_ring_before(",") {
                self.cursor.skip(1);
            }
        } else if self.take_ring_before("!(") {
            if self.cursor.take("!(") == Some('!') && self.cursor.is(0, "[") {
                return self.bracketed_values().map(Some);
            }
            order = Some(Order::Ascending);
        } else if self.cursor.word(0).is_some() && self.cursor.is(1, "!") && self.cursor.is(2, "[") {
            self.cursor.skip(2);
            return self.bracketed_values().map(Some);
        } else if self.cursor.word(0).is_some() && self.cursor.is(1, "(") && self.cursor.is(2, "[") {
            return Err(self
                .cursor
                .error("the order of this function's coefficients is not known; give them ascending, in […]"));
        }

        let Some(order) = order.filter(|_| self.cursor.is(0, "[")) else {
            self.cursor = start;
            return Ok(None);
        };
        let mut coefficients = self.bracketed_values()?;
        if order == Order::Descending {
            coefficients.reverse();
        }
        self.close_call().map(|()| Some(coefficients))
    }

    /// A polynomial in x: a list of its coefficients, an expression, or one in a call such as SymPy's `Poly(…)`.
    pub(super) fn polynomial(&mut self) -> Result<Polynomial> {
        if let Some(coefficients) = self.listed_coefficients()? {
            return self.field.polynomial(&coefficients);
        }
        if self.cursor.word(0).and_then(order_of).is_none() || !self.cursor.is(1, "(") {
            return self.polynomial_expression();
        }

        self.cursor.skip(2);
        let polynomial = self.polynomial_expression()?;
        self.close_call().map(|()| polynomial)
    }

    /// Polynomials with commas between them.
    pub(super) fn polynomials(&mut self) -> Result<Vec<Polynomial>> {
        let (mut parts, mut separator) = (vec![self.polynomial()?], None);
        while self.take_separator(",;", &mut separator)? {
            parts.push(self.polynomial()?);
        }
        Ok(parts)
    }

    /// The polynomial whose ascending coefficients these are, if they are all constants.
    pub(super) fn with_coefficients(&self, parts: &[Polynomial]) -> Option<Polynomial> {
        let constant = |part: &Polynomial| (part.degree() <= Some(0)).then(|| part.coefficient(0));
        self.field.polynomial(&parts.iter().map(constant).collect::<Option<Vec<_>>>()?).ok()
    }
}
