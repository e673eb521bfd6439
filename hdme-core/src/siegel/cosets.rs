//! Hecke cosets: one period matrix τ′ = (L·τ·Rᵗ + S)/n for each kernel.
//!
//! A form f of weight w has f|γ = factorʷ·f(τ′). With these factors, a symmetric function of the f|γ over all cosets
//! of a level is a modular form, and its Fourier coefficients are integers if those of f are.

use super::point::SiegelPoint;
use crate::algebra::Ring;

/// The 2×2 identity.
pub(crate) const IDENTITY: [[i64; 2]; 2] = [[1, 0], [0, 1]];

/// One coset.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Coset {
    /// L.
    pub left: [[i64; 2]; 2],
    /// R.
    pub right: [[i64; 2]; 2],
    /// S.
    pub shift: [i64; 3],
    /// n.
    pub denominator: i64,
    /// The factor for each unit of weight.
    pub factor: i64,
}

impl Coset {
    /// (MτMᵗ)/n.
    pub fn new(m: [[i64; 2]; 2], denominator: i64, factor: i64) -> Self {
        Self { left: m, right: m, shift: [0; 3], denominator, factor }
    }

    /// The matrix M for which z ↦ Mz is the isogeny to the quotient. It is L, except where τ′ = τRᵗ.
    pub(crate) fn isogeny(&self) -> [[i64; 2]; 2] {
        if self.left == IDENTITY && self.denominator == 1 { self.right } else { self.left }
    }

    /// The same coset, with the least shift. Its period matrix differs by integers.
    pub(crate) fn with_least_shift(self) -> Self {
        Self { shift: self.shift.map(|entry| entry.rem_euclid(self.denominator)), ..self }
    }

    /// The period matrix of the quotient.
    pub fn image<R: Ring>(&self, tau: &SiegelPoint<R>) -> SiegelPoint<R> {
        tau.between(self.left, self.right).shifted(self.shift).map(|entry| entry.divide(self.denominator))
    }
}

/// The first few multiples of a shift.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    /// The shift.
    pub shift: [i64; 3],
    /// The number of its multiples, from zero.
    pub count: i64,
}

/// The cosets that differ from the first by a sum of multiples of some shifts.
#[derive(Clone, Debug)]
pub struct Family {
    /// The first coset.
    pub first: Coset,
    /// The shifts. The last one varies fastest.
    pub steps: Vec<Step>,
}

impl Family {
    /// The number of cosets.
    pub fn count(&self) -> usize {
        self.steps.iter().map(|step| step.count as usize).product()
    }

    /// The coset with this index, which is below the count.
    pub fn coset(&self, index: usize) -> Coset {
        let (mut coset, mut rest) = (self.first, index as i64);
        for Step { shift, count } in self.steps.iter().rev() {
            coset.shift = std::array::from_fn(|i| coset.shift[i] + shift[i] * (rest % count));
            rest /= count;
        }
        coset
    }

    /// A family of one.
    pub fn single(first: Coset) -> Self {
        Self { first, steps: Vec::new() }
    }
}

/// The rows a·u and b·v, where (u, v) is a basis of Z² and v generates a line.
pub(crate) fn adapted(v: [i64; 2], a: i64, b: i64) -> [[i64; 2]; 2] {
    [if v[1] == 1 { [a, 0] } else { [0, -a] }, [b * v[0], b * v[1]]]
}
