//! Why the program ends without a result, and its exit status.

use std::{fmt, io};

#[derive(Debug)]
pub enum Failure {
    /// The library refused.
    Library(hdme::Error),
    /// Reading or writing failed: what was tried, and why.
    Io(String, io::Error),
    /// Some lines of a batch gave error records.
    Lines { count: u64, first_status: u8 },
}

impl Failure {
    pub fn input(message: impl Into<String>) -> Self {
        Self::Library(hdme::Error::Input(message.into()))
    }

    /// Attaches what was tried to an error of the system.
    pub fn io(action: impl fmt::Display) -> impl FnOnce(io::Error) -> Self {
        move |error| Self::Io(action.to_string(), error)
    }

    pub fn is_closed_pipe(&self) -> bool {
        matches!(self, Self::Io(_, error) if error.kind() == io::ErrorKind::BrokenPipe)
    }

    pub fn status(&self) -> u8 {
        match self {
            Self::Io(..) => 1,
            Self::Library(hdme::Error::Input(_)) => 2,
            Self::Library(hdme::Error::NoValue(_)) => 3,
            Self::Library(hdme::Error::Limit(_)) => 4,
            Self::Library(_) => 70,
            Self::Lines { first_status, .. } => *first_status,
        }
    }
}

impl From<hdme::Error> for Failure {
    fn from(error: hdme::Error) -> Self {
        Self::Library(error)
    }
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Library(error) => error.fmt(f),
            Self::Io(action, error) => write!(f, "cannot {action}: {error}"),
            Self::Lines { count, .. } => write!(f, "{count} of the lines failed; their records have an \"error\" key"),
        }
    }
}
