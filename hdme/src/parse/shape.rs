//! What a cell of a row may be, judged by its look alone. This chooses which cell is read; it never gives a value.

/// The fewest coefficients of a polynomial f that makes a curve without h.
const COEFFICIENTS_OF_F: usize = 6;
/// The most coefficients of a sextic.
const COEFFICIENTS_OF_SEXTIC: usize = 7;
/// The coefficients of a polynomial h that makes a curve whatever f is.
const COEFFICIENTS_OF_H: usize = 4;

/// The look of a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// Both f and h: a pair, an equation or a call that makes a curve.
    Curve,
    /// A polynomial that may have degree 5 or 6.
    Polynomial,
    /// A list of 6 or 7 values, which may be the coefficients of f, or anything else.
    Coefficients,
    /// Nothing that is a curve by itself.
    Other,
}

/// The parts of a text between separators that stand outside all brackets and double quotes.
pub fn split_outside_brackets(text: &str, separator: char) -> Vec<&str> {
    let (mut parts, mut depth, mut is_quoted, mut start) = (Vec::new(), 0i64, false, 0);
    for (i, c) in text.char_indices() {
        is_quoted ^= c == '"';
        if is_quoted {
            continue;
        }
        depth += i64::from("([{".contains(c)) - i64::from(")]}".contains(c));
        if c == separator && depth <= 0 {
            parts.push(&text[start..i]);
            start = i + c.len_utf8();
        }
    }
    parts.push(&text[start..]);
    parts
}

/// The entries of a text that is one list in square brackets, with or without Magma's stars.
pub fn list_entries(text: &str) -> Option<Vec<&str>> {
    let inside = text.trim().strip_prefix('[')?.strip_suffix(']')?;

    // In "[1],[2]" the first bracket closes early.
    let mut depth = 0i64;
    for c in inside.chars() {
        depth += i64::from(c == '[') - i64::from(c == ']');
        if depth < 0 {
            return None;
        }
    }
    let entries = split_outside_brackets(inside.trim_matches('*'), ',');
    Some(entries.into_iter().map(str::trim).filter(|entry| !entry.is_empty()).collect())
}

/// Whether a letter other than `a`, or Magma's `$.1`, has the exponent 5 or 6.
fn has_high_power(text: &str) -> bool {
    let plain = text.replace("**", "^").replace('⁵', "^5").replace('⁶', "^6").replace([' ', '{'], "");
    plain.match_indices('^').any(|(i, _)| {
        let (base, exponent) = (&plain[..i], &plain[i + 1..]);
        let is_variable = base.ends_with(|c: char| c.is_alphabetic() && c != 'a') || base.ends_with(".1");
        is_variable && exponent.starts_with(['5', '6']) && !exponent[1..].starts_with(|c: char| c.is_ascii_digit())
    })
}

/// Whether a bracket with a variable in it is a factor, so that the degree cannot be seen.
fn is_factored(text: &str) -> bool {
    let plain = text.replace(' ', "");
    let is_factor = [")(", ")*", ")^", "*(", "x("].iter().any(|mark| plain.contains(mark));
    let has_variable =
        plain.split('(').skip(1).any(|part| part.split(')').next().is_some_and(|part| part.contains(['x', 'X', 't'])));
    let is_prose = plain.split(|c: char| !c.is_alphabetic()).any(|word| word.len() > "Mod".len());
    is_factor && has_variable && !is_prose
}

/// The number of values in a list that holds no list, also after a ring as in `R![…]` or `R([…])`.
fn flat_length(text: &str) -> Option<usize> {
    let list = text[text.find('[')?..].trim_end_matches([')', ' ']);
    list_entries(list).filter(|entries| entries.iter().all(|entry| !entry.contains('['))).map(|entries| entries.len())
}

fn has_variable(text: &str) -> bool {
    text.contains(['x', 'X'])
}

impl Shape {
    /// The shape of a cell.
    pub fn of(text: &str) -> Self {
        let lower = text.to_lowercase();
        let is_equation = lower.contains('=') && (lower.contains("y^") || lower.contains("y²") || lower.contains("y*"));
        if is_equation || lower.contains("curve(") {
            return Self::Curve;
        }

        match list_entries(text).as_deref() {
            Some([f]) if Self::of_polynomial(f) != Self::Other => Self::Curve,
            Some([f, h]) if Self::is_pair(f, h) => Self::Curve,
            Some(_) if flat_length(text).is_none() => Self::Other,
            _ => Self::of_polynomial(text),
        }
    }

    fn of_polynomial(text: &str) -> Self {
        match flat_length(text) {
            Some(COEFFICIENTS_OF_F..=COEFFICIENTS_OF_SEXTIC) => Self::Coefficients,
            None if !text.trim_start().starts_with('[') && (has_high_power(text) || is_factored(text)) => {
                Self::Polynomial
            }
            _ => Self::Other,
        }
    }

    fn is_pair(f: &str, h: &str) -> bool {
        let is_nested = |part: &str| part.starts_with('[') && flat_length(part).is_none();
        let may_be_cubic = flat_length(h).map_or(has_variable(h), |length| length >= COEFFICIENTS_OF_H);
        let is_long = flat_length(f).is_some_and(|length| length >= COEFFICIENTS_OF_F);
        !is_nested(f) && !is_nested(h) && (is_long || may_be_cubic || Self::of_polynomial(f) != Self::Other)
    }
}
