//! Why a method does not apply. Inside the core that is a case of its own, so that another method can take over.
//!
//! It becomes an [`Error`] only where no other is left, and gets its words there.

use super::cause::Cause;
use super::error::Error;

/// One end of an isogeny.
#[derive(Clone, Copy, Debug)]
pub(crate) enum End {
    Source,
    Target,
}

/// What keeps a method from a valid input.
#[derive(Clone, Debug)]
pub(crate) enum Obstacle {
    /// The series of a map divide by all numbers up to this.
    CharacteristicForSeries { bound: usize },
    /// The proof of a kernel's type needs a characteristic above this, at a superspecial Jacobian.
    CharacteristicForType { bound: usize },
    /// No pair of points starts the series.
    NoStart,
    /// The invariants are no local coordinates there.
    Degenerate(End),
    /// Two neighbours have one first invariant.
    RepeatedRoot,
    /// A neighbour has no Igusa invariants that its Gundlach invariants give.
    NeighbourOutsideChart,
    /// A multiplication has no Gundlach invariants in the field with this name.
    MultiplicationOutsideChart { field: String },
    /// No multiplication is defined over the field with this name.
    IrrationalMultiplication { field: String },
    /// A function that the method calls has no value, as at a pole. This is its message.
    NoValue(String),
}

/// Why a method gave no result.
#[derive(Clone, Debug)]
pub(crate) enum Setback {
    /// Another method may have one.
    DoesNotApply(Obstacle),
    /// No other will.
    Error(Error),
}

/// The outcome of one method.
pub(crate) type Outcome<T> = std::result::Result<T, Setback>;

impl From<Obstacle> for Setback {
    fn from(obstacle: Obstacle) -> Self {
        Self::DoesNotApply(obstacle)
    }
}

impl From<Error> for Setback {
    fn from(error: Error) -> Self {
        match error {
            Error::NoValue(message) => Obstacle::NoValue(message).into(),
            error => Self::Error(error),
        }
    }
}

impl From<Obstacle> for Error {
    fn from(obstacle: Obstacle) -> Self {
        Self::NoValue(match obstacle {
            Obstacle::CharacteristicForSeries { bound } => {
                format!("the characteristic is too small for the series of this isogeny: it must exceed {bound}")
            }
            Obstacle::CharacteristicForType { bound } => format!(
                "the characteristic is too small to prove the kernel's type at a superspecial Jacobian: it must exceed {bound}"
            ),
            Obstacle::NoStart => {
                "the target has too few points in general position to start the series of the isogeny from".into()
            }
            Obstacle::Degenerate(end) => {
                let whose = match end {
                    End::Source => "the curve",
                    End::Target => "an isogenous surface",
                };
                let subject = format!("{whose} has extra automorphisms or I4 = 0, so there are");
                return Cause::NoDerivative.error(subject, " to find the isogeny from");
            }
            Obstacle::RepeatedRoot => {
                "two isogenous surfaces have the same first invariant, so the modular equations do not tell their isogenies".into()
            }
            Obstacle::NeighbourOutsideChart => {
                "an isogenous surface is a product or has g1 = 0, so its Gundlach invariants do not tell its isogeny".into()
            }
            Obstacle::MultiplicationOutsideChart { field } => format!("a real multiplication has no Gundlach invariants in {field}"),
            Obstacle::IrrationalMultiplication { field } => format!("the real multiplication is not defined over {field}"),
            Obstacle::NoValue(message) => message,
        })
    }
}

impl From<Setback> for Error {
    fn from(setback: Setback) -> Self {
        match setback {
            Setback::DoesNotApply(obstacle) => obstacle.into(),
            Setback::Error(error) => error,
        }
    }
}

/// The result of a method, or `None` if it does not apply.
pub(crate) fn if_applicable<T>(outcome: Outcome<T>) -> Result<Option<T>, Error> {
    match outcome {
        Ok(value) => Ok(Some(value)),
        Err(Setback::DoesNotApply(_)) => Ok(None),
        Err(Setback::Error(error)) => Err(error),
    }
}
