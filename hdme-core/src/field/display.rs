//! Fields, elements and polynomials as text, in the syntax that PARI/GP, Sage and Magma share.

use std::fmt::{self, Display, Formatter};

use super::base::Field;
use super::element::Element;
use super::polynomial::Polynomial;
use crate::run::threads;

/// So many coefficients are turned into text at once, on threads if the first has more bits than the second number.
const AT_ONCE: usize = 32;
const LARGE_BITS: u64 = 2000;

/// Writes the polynomial with these ascending coefficients, the highest power first.
fn write_polynomial(f: &mut Formatter<'_>, coefficients: &[impl Display], variable: &str) -> fmt::Result {
    write_terms(f, coefficients.iter().map(ToString::to_string).enumerate().rev(), variable)
}

/// Writes a polynomial, from the degree and the coefficient of each term.
fn write_terms(f: &mut Formatter<'_>, terms: impl Iterator<Item = (usize, String)>, variable: &str) -> fmt::Result {
    let mut first = true;
    for (i, text) in terms.filter(|(_, text)| text != "0") {
        let (negative, size) = match text.strip_prefix('-') {
            _ if text.contains(' ') => (false, format!("({text})")),
            Some(size) => (true, size.to_owned()),
            None => (false, text),
        };
        f.write_str(match (first, negative) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        })?;
        first = false;

        let power = if i == 1 { variable.to_owned() } else { format!("{variable}^{i}") };
        match (i, size.as_str()) {
            (0, _) => f.write_str(&size)?,
            (_, "1") => f.write_str(&power)?,
            _ => write!(f, "{size}*{power}")?,
        }
    }
    if first { f.write_str("0") } else { Ok(()) }
}

impl Display for Field {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self.characteristic() {
            Some(p) => write!(f, "F_{p}")?,
            None => f.write_str("Q")?,
        }
        let Some(modulus) = self.modulus() else { return Ok(()) };
        f.write_str("[a]/(")?;
        write_polynomial(f, modulus, "a")?;
        f.write_str(")")
    }
}

impl Display for Element {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_polynomial(f, &self.coordinates(), "a")
    }
}

/// The variable is x.
impl Display for Polynomial {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        // Printing starts no pool of threads. It only uses one that it runs in.
        let texts = |start: usize| {
            let is_large = rayon::current_thread_index().is_some() && self.coefficient(start).bits() > LARGE_BITS;
            let text = |i: usize| (start + i, self.coefficient(start + i).to_string());
            threads::each::<_, Vec<_>>(AT_ONCE.min(self.length() - start), is_large, text)
        };
        write_terms(f, (0..self.length()).step_by(AT_ONCE).flat_map(texts).rev(), "x")
    }
}

macro_rules! debug_as_display {
    ($($type:ty),*) => {$(
        impl fmt::Debug for $type {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                Display::fmt(self, f)
            }
        }
    )*};
}

debug_as_display!(Field, Element, Polynomial);
