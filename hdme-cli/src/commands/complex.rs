//! Modular equations at complex invariants.

use hdme::analytic::{Ball, ComplexEquations};
use hdme::{Error, Field, Options, Result, parse};

use super::equations::{NOT_CERTIFIED, gundlach};
use super::given::{Given, missing};
use crate::arguments::{Source, SourceKind};
use crate::output::{Item, Report};
use crate::request::Task;

fn polynomials(all: Vec<Vec<Ball>>) -> Item {
    Item::List(all.into_iter().map(|f| Item::List(f.into_iter().map(Item::Ball).collect())).collect())
}

/// Whether a text has the imaginary unit as a word of its own.
fn has_imaginary_unit(text: &str) -> bool {
    text.split(|c: char| !c.is_alphabetic()).any(|word| ["i", "j", "im"].contains(&word.to_lowercase().as_str()))
}

/// If no flag gave a field, the point is over Q or Q(i).
pub fn equations(task: &Task, source: Option<Source>, field: &Field, digits: u32, options: &Options) -> Result<Report> {
    let is_gaussian = *field == Field::rationals() && source.is_some_and(|source| has_imaginary_unit(source.text));
    let field = &if is_gaussian { parse::field(None, Some("i^2+1"), None)? } else { field.clone() };
    let (surface, text_of) = (
        || Given::read(source, field).map(|given| given.surface),
        |kind| source.filter(|source| source.kind == kind).map(|source| source.text),
    );

    let found = match (task, text_of(SourceKind::Gundlach)) {
        (Task::Siegel(level), _) => ComplexEquations::siegel(&surface()?, *level, digits, options)?,
        (Task::Hilbert { level, .. }, Some(text)) => {
            ComplexEquations::hilbert(&gundlach(text, level, field)?, level, digits, options)?
        }
        (Task::Hilbert { level, .. }, None) => ComplexEquations::hilbert_igusa(&surface()?, level, digits, options)?,
        (Task::Elliptic(level), _) => {
            let j = parse::element(text_of(SourceKind::J).ok_or_else(|| missing("--j"))?, field)?;
            ComplexEquations::elliptic(&j, *level, digits, options)?
        }
        _ => return Err(Error::Internal("only equations are given as balls here".into())),
    };

    let mut report = Report::new(field)
        .with("certified", Item::Flag(found.certified))
        .with("polynomials", polynomials(found.polynomials));
    report
        .entries
        .extend(found.derivatives.map(|all| ("derivatives", Item::List(all.into_iter().map(polynomials).collect()))));
    report.notes.extend((!found.certified).then(|| NOT_CERTIFIED.into()));
    Ok(report)
}
