//! Labels before a value, such as the `277:` of `277:[…]`.

use std::ops::Range;

use hdme_core::refuse;

use super::blocks::ends_with_control;
use super::comments::Blanked;
use super::shape::Shape;
use crate::Result;

/// The field of a value follows one of these, so a part of a row that holds one is never passed over.
const FIELD_WORDS: [&str; 3] = ["over", "mod", "modulo"];

/// What a text is known to hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Holds {
    Curve,
    Anything,
}

/// The bytes of a label and of its data.
struct Split {
    label: Option<Range<usize>>,
    data: Range<usize>,
}

/// Whether a field between colons is a statement, an equation, or a call that makes a curve.
fn is_program(field: &str) -> bool {
    field.contains('=') || field.to_ascii_lowercase().contains("curve(")
}

fn is_bracketed(field: &str) -> bool {
    field.trim_start().starts_with('[')
}

fn names_field(field: &str) -> bool {
    field.split_whitespace().any(|word| FIELD_WORDS.contains(&word.to_lowercase().as_str()))
}

/// Whether a field lists values without brackets: between commas, or as numbers between spaces.
fn is_bare_list(field: &str) -> bool {
    let is_number = |word: &str| {
        word.ends_with(|c: char| c.is_ascii_digit()) && word.chars().all(|c| c.is_ascii_digit() || "-/.".contains(c))
    };
    field.contains([',', ';']) || (field.split_whitespace().count() > 1 && field.split_whitespace().all(is_number))
}

/// The bytes of each field between colons.
fn fields(text: &str) -> Vec<Range<usize>> {
    let (mut fields, mut depth, mut start) = (Vec::new(), 0i64, 0);
    for (i, c) in text.char_indices().chain([(text.len(), ':')]) {
        depth += i64::from("([{".contains(c)) - i64::from(")]}".contains(c));

        let is_prompt = || ["\nsage", "\n...."].iter().any(|prompt| text[..i].ends_with(prompt));
        if c == ':' && (i == text.len() || (depth == 0 && !text[i..].starts_with(":=") && !is_prompt())) {
            fields.push(start..i);
            start = i + 1;
        }
    }
    fields
}

/// The bytes of the first curve in a field that lists those of a class, as `[[[f],[h]],…]`.
fn first_curve(text: &str, field: &Range<usize>) -> Option<Range<usize>> {
    let list = text[field.clone()].strip_prefix('[').filter(|list| list.starts_with("[["))?;
    let first = field.start + 1..field.start + 1 + list.find("]]")? + "]]".len();
    (Shape::of(&text[first.clone()]) == Shape::Curve).then_some(first)
}

/// The index of the field that is the data. A row may hold other lists too, such as counts of points.
fn data_field(fields: &[&str], holds: Holds) -> Option<usize> {
    // Invariants between colons may be polynomials in a generator of any name but x.
    let is_curve = |field: &&str| match Shape::of(field) {
        Shape::Curve => true,
        Shape::Polynomial => holds == Holds::Curve || field.contains(['x', 'X']),
        Shape::Coefficients | Shape::Other => false,
    };
    if let Some(curve) = fields.iter().position(|field| is_program(field) || is_curve(field)) {
        return Some(curve);
    }

    let lists: Vec<usize> = (0..fields.len()).filter(|&i| Shape::of(fields[i]) == Shape::Coefficients).collect();
    match lists[..] {
        [only] => return Some(only),
        [_, _, ..] if holds == Holds::Curve => return None,
        _ => {}
    }

    let bare = || fields.iter().position(|field| is_bare_list(field)).filter(|&i| i + 1 == fields.len());
    fields.iter().position(|field| is_bracketed(field)).or_else(bare)
}

/// Splits a text that has no comments.
fn split(text: &str, holds: Holds) -> Split {
    let whole = Split { label: None, data: 0..text.len() };
    let ranges = fields(text);
    if ranges.len() == 1 {
        return whole;
    }

    let fields: Vec<&str> = ranges.iter().map(|range| &text[range.clone()]).collect();
    let Some(data) = data_field(&fields, holds) else { return whole };
    if (0..fields.len()).any(|i| i != data && names_field(fields[i]) && !is_program(fields[i])) {
        return whole;
    }

    // The colon of a loop, or one between statements, ends no label.
    let is_cut_short = fields[data].contains([';', '\n']) && fields[data + 1..].iter().any(|field| is_program(field));
    if is_cut_short || fields[..fields.len() - 1].iter().take(data + 1).any(|field| ends_with_control(field)) {
        return whole;
    }

    let fields_of_label = fields[..data].iter().take_while(|field| !is_bracketed(field)).count();
    Split {
        label: fields_of_label.checked_sub(1).map(|last| 0..ranges[last].end),
        data: ranges.iter().find_map(|range| first_curve(text, range)).unwrap_or(ranges[data].clone()),
    }
}

fn split_holding(text: &str, holds: Holds) -> (Option<&str>, &str) {
    let Split { label, data } = split(&Blanked::new(text).text, holds);
    (label.map(|label| text[label].trim()), &text[data])
}

/// The label and the data of a line such as `277:[…]`, `c1: x^5+1` or `277.a:277:[…]:more`, which are split at colons.
///
/// The data is the first field that looks like a curve, or else the first list. Without one, the text has no label. A
/// row of genus2isogenies lists the curves of a class, and its data is the first of them.
pub fn split_label(text: &str) -> (Option<&str>, &str) {
    split_holding(text, Holds::Anything)
}

/// As [`split_label`], for a line that is known to hold a curve.
pub fn split_curve_label(text: &str) -> (Option<&str>, &str) {
    split_holding(text, Holds::Curve)
}

/// The text after a number such as `3.` or `(5)` and a space, if it begins so.
fn after_numbering(text: &str) -> Option<&str> {
    let (word, rest) = text.split_once(' ')?;
    let digits = word.strip_suffix('.').or_else(|| word.strip_prefix('(')?.strip_suffix(')'))?;
    (!digits.is_empty() && digits.chars().all(|c| c.is_ascii_digit())).then(|| rest.trim_start())
}

/// Checks that a line does not begin with `3. ` or `(5) `, which may number it or be a coefficient.
///
/// It is a coefficient if an operator follows, or if a later one is written in the same way.
pub fn check_not_numbered(text: &str) -> Result<()> {
    let text = text.trim_start();
    let Some(rest) = after_numbering(text) else { return Ok(()) };

    let is_operator = rest.starts_with(['+', '*', '/', '^', ',', ';', ':']) || rest.starts_with("- ");
    let is_alike = |word: &str| {
        let term = word.trim_start_matches(['+', '-']).trim_end_matches(',');
        term.starts_with('(') == text.starts_with('(') && after_numbering(&format!("{term} ")).is_some()
    };
    let mut words: Vec<&str> = rest.split_whitespace().collect();

    // A full stop may end the line.
    words.pop_if(|last| last.ends_with('.'));
    if !is_operator && !rest.is_empty() && !words.into_iter().any(is_alike) {
        let number = text.split(' ').next().unwrap_or_default();
        refuse!(Input, "{number:.20} is ambiguous: it may number the line, or be a coefficient; write : or * after it");
    }
    Ok(())
}

/// The characters of the data.
pub(super) fn data_characters(text: &str, holds: Holds) -> Range<usize> {
    let Split { data, .. } = split(&Blanked::new(text).text, holds);
    text[..data.start].chars().count()..text[..data.end].chars().count()
}
