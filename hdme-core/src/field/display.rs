//! Fields, elements and polynomials as text, in the syntax that PARI/GP, Sage and Magma share.

use std::fmt::{self, Display, Formatter};

use super::base::Field;
use super::element::Element;
use super::polynomial::Polynomial;

/// Writes the polynomial with these ascending coefficients, the highest power first.
fn write_polynomial(f: &mut Formatter<'_>, coefficients: &[impl Display], variable: &str) -> fmt::Result {
    let mut first = true;
    for (i, text) in coefficients.iter().map(ToString::to_string).enumerate().rev().filter(|(_, text)| text != "0") {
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
        write_polynomial(f, &self.coefficients(), "x")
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
