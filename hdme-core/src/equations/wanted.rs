//! Whether a pipeline carries derivatives.

use crate::run::Options;

/// What is wanted of some equations.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Wanted {
    /// The equations alone.
    Values,
    /// Their derivatives too.
    ValuesAndDerivatives,
}

impl Wanted {
    /// What the caller of a public function asks for.
    pub(crate) fn by(options: &Options) -> Self {
        if options.derivatives { Self::ValuesAndDerivatives } else { Self::Values }
    }

    pub(crate) fn has_derivatives(self) -> bool {
        self == Self::ValuesAndDerivatives
    }
}
