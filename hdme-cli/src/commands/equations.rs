//! The commands that give modular equations.

use hdme::{Equations, Error, Field, Gundlach, HilbertLevel, Options, Result, parse};

use super::given::{Given, missing};
use crate::arguments::{Source, SourceKind};
use crate::output::{Item, Report};

pub const NOT_CERTIFIED: &str = "Not certified: the real multiplication was found numerically, and the coefficients confirmed at a higher precision.";

pub fn report(equations: Equations) -> Report {
    let mut report = Report::new(equations.field()).with("certified", Item::Flag(equations.is_certified()));
    report.notes.extend((!equations.is_certified()).then(|| NOT_CERTIFIED.into()));
    report.equations = Some(equations);
    report
}

pub fn gundlach(text: &str, level: &HilbertLevel, field: &Field) -> Result<Gundlach> {
    parse::gundlach(parse::split_label(text).1, level.discriminant(), field)
}

/// In Gundlach invariants if those are given. Otherwise the surface is read in `lifted`, and the answer reduced.
pub fn hilbert(
    source: Option<Source>,
    level: &HilbertLevel,
    field: &Field,
    lifted: &Result<Field>,
    options: &Options,
) -> Result<Equations> {
    let Source { kind, text } =
        source.ok_or_else(|| missing("--gundlach, --curve, --igusa, --igusa-clebsch or --modular"))?;
    if kind == SourceKind::Gundlach {
        return hdme::hilbert(&gundlach(text, level, field)?, level, options);
    }
    if field.characteristic().is_none() {
        return hdme::hilbert_igusa(&Given::read(source, field)?.surface, level, options);
    }

    let explained = |error| match error {
        Error::Input(cause) => Error::Input(format!(
            "{cause}; with --prime, the surface is read in characteristic 0 and the answer is reduced"
        )),
        other => other,
    };
    let surface = Given::read(source, &lifted.clone()?).map_err(explained)?.surface;
    hdme::hilbert_igusa_over(field, &surface, level, options).map_err(explained)
}
