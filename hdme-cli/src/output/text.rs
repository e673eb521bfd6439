//! Text for people. On a terminal, long values are summarised.

use std::io::{self, Write};

use hdme::{Element, Polynomial};

use super::report::{Item, Report};
use super::table;

/// The longest value that a terminal shows in full.
const MAX_SHOWN: usize = 1200;
/// Of a longer one it shows so many characters from the start, and from the end.
const SHOWN_FIRST: usize = 60;
const SHOWN_LAST: usize = 30;
/// About how many characters a term takes besides its coefficient.
const TERM_CHARACTERS: u64 = 8;

struct Writer<'a> {
    out: &'a mut dyn Write,
    abridge: bool,
    has_abridged: bool,
}

fn inline(item: &Item) -> String {
    match item {
        Item::Absent => "undefined".into(),
        Item::Flag(flag) => flag.to_string(),
        Item::Count(count) => count.to_string(),
        Item::Word(word) => word.to_string(),
        Item::Element(x) => x.to_string(),
        Item::Polynomial(f) => f.to_string(),
        Item::Curve(curve) => curve.to_string(),
        Item::Ball(ball) => ball.to_string(),
        Item::List(items) | Item::Matrix(items) => {
            format!("[{}]", items.iter().map(inline).collect::<Vec<_>>().join(", "))
        }
        Item::Record(entries) => {
            entries.iter().map(|(name, item)| format!("{name} {}", inline(item))).collect::<Vec<_>>().join(", ")
        }
    }
}

impl Writer<'_> {
    fn line(&mut self, name: &str, text: &str) -> io::Result<()> {
        if !self.abridge || text.len() <= MAX_SHOWN {
            return writeln!(self.out, "{name} = {text}");
        }
        self.has_abridged = true;
        let (start, end) =
            (text.get(..SHOWN_FIRST).unwrap_or_default(), text.get(text.len() - SHOWN_LAST..).unwrap_or_default());
        writeln!(self.out, "{name} = {start} … {end}  ({} characters)", text.len())
    }

    fn item(&mut self, name: &str, item: &Item) -> io::Result<()> {
        match item {
            Item::List(items) if items.is_empty() => self.line(name, "none"),
            Item::List(items) | Item::Matrix(items) if !matches!(items[0], Item::Element(_) | Item::Count(_)) => {
                items.iter().enumerate().try_for_each(|(i, item)| self.item(&format!("{name}[{i}]"), item))
            }
            _ => self.line(name, &inline(item)),
        }
    }

    fn fraction(&mut self, name: &str, numerator: &Polynomial, denominator: &Element) -> io::Result<()> {
        let digits: Vec<u64> =
            numerator.coefficients().iter().map(|c| (c.bits() as f64 * std::f64::consts::LOG10_2) as u64 + 1).collect();
        if self.abridge && digits.iter().map(|n| n + TERM_CHARACTERS).sum::<u64>() > MAX_SHOWN as u64 {
            self.has_abridged = true;
            let (degree, most) = (digits.len() - 1, digits.iter().max().unwrap_or(&0));
            return writeln!(
                self.out,
                "{name} = a polynomial of degree {degree}, with coefficients of up to {most} digits"
            );
        }
        match denominator.to_string() {
            one if one == "1" => writeln!(self.out, "{name} = {numerator}"),
            sum if sum.contains([' ', '*']) => writeln!(self.out, "{name} = ({numerator}) / ({sum})"),
            single => writeln!(self.out, "{name} = ({numerator}) / {single}"),
        }
    }
}

pub fn write(out: &mut dyn Write, report: &Report, abridge: bool) -> io::Result<()> {
    let mut writer = Writer { out, abridge, has_abridged: false };
    writer.line("field", &report.field.to_string())?;
    let is_in_table = |name: &str| report.class.is_some() && ["surfaces", "edges"].contains(&name);
    report
        .entries
        .iter()
        .filter(|(name, _)| !is_in_table(name))
        .try_for_each(|(name, item)| writer.item(name, item))?;
    report.class.iter().try_for_each(|class| table::write(writer.out, class))?;

    if let Some(equations) = &report.equations {
        for (numerator, k) in equations.numerators().iter().zip(1..) {
            writer.fraction(&format!("Psi{k}"), numerator, equations.denominator())?;
        }
        for derivatives in equations.derivatives().iter() {
            for (row, k) in derivatives.numerators().into_iter().zip(1..) {
                for (numerator, n) in row.iter().zip(1..) {
                    writer.fraction(&format!("dPsi{k}/dJ{n}"), numerator, derivatives.denominator())?;
                }
            }
        }
    }

    let hint = writer
        .has_abridged
        .then_some("Long values are summarised on a terminal. Use --output FILE, or a pipe, for all digits.");
    report.notes.iter().map(String::as_str).chain(hint).try_for_each(|note| writeln!(writer.out, "{note}"))
}
