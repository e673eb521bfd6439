//! The two kinds of failure: errors that reach the user, and a lack of precision, which is retried.

/// Why a computation gave no result. The message names the cause and the way out, and [`Error::cause`] tells the
/// common causes apart.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The input is not valid.
    #[error("{0}")]
    Input(String),
    /// The input is valid, but the function has no value there, as at a pole.
    #[error("{0}")]
    NoValue(String),
    /// The work would exceed a limit on memory or size.
    #[error("{0}")]
    Limit(String),
    /// The progress callback asked to stop.
    #[error("cancelled")]
    Cancelled,
    /// A consistency check failed, so no result is given. This is a defect of the library.
    #[error("internal error, please report it: {0}")]
    Internal(String),
}

/// A value, or an [`Error`].
pub type Result<T> = std::result::Result<T, Error>;

/// Why one attempt at a fixed precision gave no result.
#[derive(Clone, Debug)]
pub enum Failure {
    /// More precision may help.
    Imprecise,
    /// The radii show that about so many bits are needed.
    Needs(i64),
    /// More precision will not help.
    Error(Error),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Error(error)
    }
}

/// The outcome of one attempt at a fixed precision.
pub type Attempt<T> = std::result::Result<T, Failure>;

/// Gives up the attempt unless the balls were tight enough to show `proven`.
pub(crate) fn require(proven: bool) -> Attempt<()> {
    if proven { Ok(()) } else { Err(Failure::Imprecise) }
}

/// Treats a missing value as a lack of precision.
pub(crate) trait OrImprecise<T> {
    fn or_imprecise(self) -> Attempt<T>;
}

impl<T> OrImprecise<T> for Option<T> {
    fn or_imprecise(self) -> Attempt<T> {
        self.ok_or(Failure::Imprecise)
    }
}

/// Treats a missing value as a broken invariant of the library.
pub(crate) trait OrInternal<T> {
    fn or_internal(self, what: &str) -> Result<T>;
}

impl<T> OrInternal<T> for Option<T> {
    fn or_internal(self, what: &str) -> Result<T> {
        self.ok_or_else(|| Error::Internal(what.into()))
    }
}

/// Returns an [`Error`] of the given kind with a formatted message.
#[macro_export]
macro_rules! refuse {
    ($kind:ident, $($message:tt)+) => {
        return Err($crate::run::Error::$kind(format!($($message)+)).into())
    };
}
