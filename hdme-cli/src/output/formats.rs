//! The choice of a format.

use std::io::{self, Write};

use super::report::Report;
use super::{algebra, dot, json, text};
use crate::arguments::{Computation, Format};
use crate::failure::Failure;

/// Refuses a format that the command cannot give, before any work is done.
pub fn check_format(format: Format, computation: &Computation) -> Result<(), Failure> {
    match (format, computation) {
        (Format::Dot, Computation::Class { .. }) => Ok(()),
        (Format::Dot, _) => {
            Err(Failure::input("--format dot draws an isogeny class, so it goes with the class command"))
        }
        _ => Ok(()),
    }
}

/// Writes the report. With `abridge`, text leaves out the middle of long values.
pub fn write(out: &mut dyn Write, report: &Report, format: Format, abridge: bool) -> io::Result<()> {
    match format {
        Format::Text => text::write(out, report, abridge),
        Format::Json => {
            out.write_all(b"{")?;
            json::write_entries(out, report)?;
            out.write_all(b"}\n")
        }
        Format::Gp => algebra::System::Gp.write(out, report),
        Format::Sage => algebra::System::Sage.write(out, report),
        Format::Magma => algebra::System::Magma.write(out, report),
        Format::Dot => report.class.iter().try_for_each(|class| dot::write(out, class)),
    }
}
