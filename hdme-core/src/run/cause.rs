//! The causes of an error that a program may want to act on.

use std::fmt::Display;

use super::error::Error;

/// Why a computation gave no result, more finely than the variants of [`Error`] tell.
///
/// ```
/// # use hdme_core as hdme;
/// # use hdme::{field::Field, run::Cause};
/// assert_eq!(Field::prime(91).unwrap_err().cause(), Some(Cause::CharacteristicNotPrime));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Cause {
    /// The curve, or the surface with the given invariants, is singular.
    Singular,
    /// The equation is not of genus 2.
    WrongGenus,
    /// The level, or the element β, is not a prime.
    LevelNotPrime,
    /// The characteristic is not a prime.
    CharacteristicNotPrime,
    /// The modulus of an extension is reducible.
    ReducibleModulus,
    /// The surface has no real multiplication by the discriminant.
    NoRealMultiplication,
    /// The function has a pole at the point.
    Pole,
    /// The surface is a product of elliptic curves, where a curve is needed.
    NotJacobian,
    /// The invariants are not local coordinates at the point, so there are no derivatives by them.
    NoDerivative,
    /// No curve over the base field has the invariants.
    Obstruction,
    /// The work would not fit in memory.
    Memory,
}

/// How the messages of one cause read. An [`Error`] holds only its message, so this is what tells its cause.
struct Wording {
    cause: Cause,
    variant: fn(String) -> Error,
    /// No message of another cause has this in its first line. Later lines may quote the user's text.
    phrase: &'static str,
}

const WORDINGS: [Wording; 11] = [
    Wording { cause: Cause::Singular, variant: Error::Input, phrase: "is singular" },
    Wording { cause: Cause::WrongGenus, variant: Error::Input, phrase: "a curve of genus 2 needs degree 5 or 6" },
    Wording { cause: Cause::CharacteristicNotPrime, variant: Error::Input, phrase: "is not a prime; for a field" },
    Wording { cause: Cause::LevelNotPrime, variant: Error::Input, phrase: "is not a prime" },
    Wording { cause: Cause::ReducibleModulus, variant: Error::Input, phrase: "is not irreducible" },
    Wording { cause: Cause::NoRealMultiplication, variant: Error::Input, phrase: "has no real multiplication" },
    Wording { cause: Cause::Pole, variant: Error::NoValue, phrase: "a pole" },
    Wording { cause: Cause::NotJacobian, variant: Error::NoValue, phrase: "is not the Jacobian" },
    Wording { cause: Cause::NoDerivative, variant: Error::NoValue, phrase: "no derivatives" },
    Wording { cause: Cause::Obstruction, variant: Error::NoValue, phrase: "no curve over Q with these invariants" },
    Wording { cause: Cause::Memory, variant: Error::Limit, phrase: "of memory" },
];

impl Cause {
    /// The error of this cause. Its message is the cause's own phrase between two texts.
    pub(crate) fn error(self, before: impl Display, after: impl Display) -> Error {
        let wording = WORDINGS.iter().find(|wording| wording.cause == self).expect("each cause has a wording");
        (wording.variant)(format!("{before} {}{after}", wording.phrase))
    }
}

impl Error {
    /// The cause, if it is one of those that [`Cause`] lists.
    pub fn cause(&self) -> Option<Cause> {
        let message = self.to_string();
        let first_line = message.lines().next()?;
        let fits =
            |wording: &&Wording| first_line.contains(wording.phrase) && (wording.variant)(message.clone()) == *self;
        WORDINGS.iter().find(fits).map(|wording| wording.cause)
    }
}
