//! JSON. It is written piece by piece, as one result can have gigabytes of digits.

use std::io::{self, Write};

use hdme::{Element, Polynomial};
use serde_json::json;

use super::report::{Item, Report, texts};

/// A string in Q and F_p; in an extension, a list of strings for the powers of a.
fn element(x: &Element) -> String {
    let quoted: Vec<String> = x.coordinates().iter().map(|c| format!("\"{c}\"")).collect();
    if x.field().modulus().is_some() { format!("[{}]", quoted.join(",")) } else { quoted.concat() }
}

fn list<T>(
    out: &mut dyn Write,
    items: impl IntoIterator<Item = T>,
    each: impl Fn(&mut dyn Write, T) -> io::Result<()>,
) -> io::Result<()> {
    out.write_all(b"[")?;
    for (i, item) in items.into_iter().enumerate() {
        out.write_all(if i == 0 { b"" } else { b"," })?;
        each(out, item)?;
    }
    out.write_all(b"]")
}

fn polynomial(out: &mut dyn Write, f: &Polynomial) -> io::Result<()> {
    list(out, texts(&f.coefficients(), element), |out, text| out.write_all(text.as_bytes()))
}

fn entries(out: &mut dyn Write, entries: &[(&str, Item)]) -> io::Result<()> {
    entries.iter().enumerate().try_for_each(|(i, (name, value))| {
        write!(out, "{}\"{name}\":", if i == 0 { "" } else { "," })?;
        item(out, value)
    })
}

fn item(out: &mut dyn Write, value: &Item) -> io::Result<()> {
    match value {
        Item::Absent => out.write_all(b"null"),
        Item::Flag(flag) => write!(out, "{flag}"),
        Item::Count(count) => write!(out, "{count}"),
        Item::Word(word) => write!(out, "\"{word}\""),
        Item::Element(x) => out.write_all(element(x).as_bytes()),
        Item::Polynomial(f) => polynomial(out, f),
        Item::Curve(curve) => list(out, [curve.f(), curve.h()], polynomial),
        Item::Ball(ball) => {
            let [re, im, rad] = ball.to_decimal();
            write!(out, "{}", json!({"re": re, "im": im, "rad": rad}))
        }
        Item::List(items) | Item::Matrix(items) => list(out, items, item),
        Item::Record(record) => {
            out.write_all(b"{")?;
            entries(out, record)?;
            out.write_all(b"}")
        }
    }
}

/// The keys and values of a report, without the braces around them.
pub fn write_entries(out: &mut dyn Write, report: &Report) -> io::Result<()> {
    entries(out, &report.entries)?;
    if let Some(equations) = &report.equations {
        write!(out, ",\"denominator\":{},\"numerators\":", element(equations.denominator()))?;
        list(out, equations.numerators(), polynomial)?;
        if let Some(derivatives) = equations.derivatives() {
            write!(out, ",\"derivatives\":{{\"denominator\":{},\"numerators\":", element(derivatives.denominator()))?;
            list(out, derivatives.numerators(), |out, row| list(out, row, polynomial))?;
            out.write_all(b"}")?;
        }
    }
    if report.is_field_from_text {
        write!(out, ",\"field\":{}", json!(report.field.to_string()))?;
    }
    if report.notes.is_empty() { Ok(()) } else { write!(out, ",\"notes\":{}", json!(report.notes)) }
}
