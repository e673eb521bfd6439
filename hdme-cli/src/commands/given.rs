//! The point that a command is run on.

use hdme::{Curve, Error, Field, Result, Surface, parse};

use crate::arguments::{Source, SourceKind};

pub fn missing(flags: &str) -> Error {
    Error::Input(format!("no point was given; add {flags}"))
}

/// A surface, and its curve if that is how it was given.
pub struct Given {
    pub surface: Surface,
    pub curve: Option<Curve>,
}

impl Given {
    pub fn read(source: Option<Source>, field: &Field) -> Result<Self> {
        let Source { kind, text } = source.ok_or_else(|| missing("--curve, --igusa, --igusa-clebsch or --modular"))?;
        let read = match kind {
            SourceKind::Curve => {
                return parse::curve(text, field)
                    .map(|curve| Self { surface: curve.jacobian().clone(), curve: Some(curve) });
            }
            SourceKind::Igusa => parse::igusa,
            SourceKind::IgusaClebsch => parse::igusa_clebsch,
            SourceKind::Modular => parse::modular,
            SourceKind::Gundlach => {
                return Err(Error::Input("Gundlach invariants go with hilbert, or with invariants and --disc".into()));
            }
            SourceKind::J => return Err(Error::Input("j-invariants go with elliptic".into())),
        };
        Ok(Self { surface: read(parse::split_label(text).1, field)?, curve: None })
    }
}
