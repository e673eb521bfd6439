//! Why a count takes the method that it does. A refusal for its cost starts with that.

use std::fmt;

/// What is known of a curve that decides its method.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reason {
    SmallField,
    ExtraAutomorphisms,
    Split,
    SplitOverExtension,
    NotSplit,
    NotPrimeField,
    ConjugateMultiplication,
    NoMultiplication,
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::SmallField => "the field is small",
            Self::ExtraAutomorphisms => "the curve has extra automorphisms",
            Self::Split => "the Jacobian is split",
            Self::SplitOverExtension => "the Jacobian splits only over the quadratic extension",
            Self::NotSplit => "the extra automorphisms of the curve do not split its Jacobian over the base field",
            Self::NotPrimeField => "the field is not a prime field",
            Self::ConjugateMultiplication => "the real multiplication is defined only over the quadratic extension",
            Self::NoMultiplication => "the curve has no real multiplication by discriminant 5 or 8 that can be used",
        })
    }
}
