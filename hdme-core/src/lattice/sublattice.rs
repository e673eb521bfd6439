//! The lattices of quotients, inside the period lattice of one surface.
//!
//! A row (a, b) of four integers stands for the period aτ + b. The quotient of a coset γ = (A B; 0 D) has the periods
//! Aτ + B and D, so the rows of γ span its lattice, up to a scalar.

use crate::flint::IntegerMatrix;
use crate::siegel::{Coset, Symplectic};

/// A lattice of finite index in Z⁴, by the rows of a basis.
pub(crate) struct Sublattice(IntegerMatrix);

impl Sublattice {
    /// The lattice of τ′ = (L·τ·Rᵗ + S)/n, where A = det(R)·L, B = S·adj(R)ᵗ and D = n·adj(R)ᵗ.
    pub(crate) fn of_coset(coset: &Coset) -> Self {
        let Coset { left, right: [[a, b], [c, d]], shift: [s11, s12, s22], denominator: n, .. } = *coset;
        let adjugate = IntegerMatrix::from_rows(&[[d, -c], [-b, a]]);
        let last_columns = IntegerMatrix::from_rows(&[[s11, s12], [s12, s22], [n, 0], [0, n]]).times(&adjugate);

        Self(IntegerMatrix::from_fn(4, 4, |i, j| match (i, j) {
            (0..2, 0..2) => (left[i][j] * (a * d - b * c)).into(),
            (_, 0..2) => 0.into(),
            _ => last_columns.entry(i, j - 2),
        }))
    }

    /// A lattice that is given at ητ, in the basis of τ.
    pub(crate) fn pulled_back(&self, eta: &Symplectic) -> Self {
        Self(self.0.times(&IntegerMatrix::from_fn(4, 4, |i, j| eta.0[i][j].clone())))
    }

    /// Whether a matrix, which acts on rows from the right, takes the lattice into itself.
    pub(crate) fn is_kept_by(&self, matrix: &IntegerMatrix) -> bool {
        self.0.spans(&self.0.times(matrix))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::siegel::{IDENTITY, adapted};

    const STANDARD_FORM: [[i64; 4]; 4] = [[0, 0, 1, 0], [0, 0, 0, 1], [-1, 0, 0, 0], [0, -1, 0, 0]];

    /// The quotient is principally polarised, so the form on its lattice is a multiple of the standard one.
    #[test]
    fn the_rows_of_a_coset_are_a_symplectic_basis() {
        let shifted = Coset { shift: [0, 5, 7], ..Coset::new(adapted([3, 1], 5, 1), 25, 1) };
        for (coset, multiple) in [(Coset::new(IDENTITY, 5, 1), 5), (shifted, 25 * 25)] {
            let Sublattice(basis) = Sublattice::of_coset(&coset);
            let form = basis.times(&IntegerMatrix::from_rows(&STANDARD_FORM)).times(&basis.transposed());
            let expected = STANDARD_FORM.map(|row| row.map(|entry| entry * multiple));
            assert_eq!(form.rows(), IntegerMatrix::from_rows(&expected).rows());
        }
    }

    /// τ ↦ −τ̄ takes (τ + S)/5 to (τ − S)/5, which is the same coset only for S = 0.
    #[test]
    fn a_reflection_keeps_only_the_unshifted_coset() {
        let reflection = IntegerMatrix::from_rows(&[[-1, 0, 0, 0], [0, -1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]]);
        let is_kept =
            |shift| Sublattice::of_coset(&Coset { shift, ..Coset::new(IDENTITY, 5, 1) }).is_kept_by(&reflection);
        assert_eq!([[0, 0, 0], [1, 0, 0], [0, 2, 0], [5, 0, 10]].map(is_kept), [true, false, false, true]);
    }
}
