//! What a map is found from: its target, and its action on differentials.

use crate::algebra::{Invertible, Ring, Square};
use crate::curve::Curve;
use crate::field::{Element, Field};

/// The symmetric endomorphism φ†φ, which is the pullback of the target's polarisation.
#[derive(Clone)]
pub(crate) struct Polarisation {
    /// Its action on differentials.
    pub(crate) action: Square<Element>,
    /// This is also the degree in x of the Kummer coordinates of φ.
    pub(crate) trace: usize,
    /// This is also the degree of φ.
    pub(crate) norm: usize,
}

impl Polarisation {
    pub(crate) fn integer(field: &Field, n: usize) -> Self {
        Self { action: Square::scalar(&field.integer(n as i64)), trace: 2 * n, norm: n * n }
    }
}

/// What determines an isogeny.
pub(crate) struct Tangent {
    /// The target, as y² = g.
    pub(crate) target: Curve,
    /// Row by row, the pullbacks of x·dx/y and dx/y in that basis of the source.
    pub(crate) matrix: Square<Element>,
    pub(crate) polarisation: Polarisation,
}

impl Tangent {
    /// Whether the two differ only by a scaling of y on the target.
    ///
    /// A target with no extra automorphisms gets one equation up to a factor, so that is the only isomorphism there can be.
    pub(crate) fn is_same_isogeny(&self, other: &Self) -> bool {
        let mut entries = self.matrix.0.iter().flatten().zip(other.matrix.0.iter().flatten());
        entries.find_map(|(own, theirs)| theirs.over(own)).is_some_and(|scale| {
            self.matrix.map(|x| x * &scale).0 == other.matrix.0
                && other.target.completed_square().times_element(&scale.square()) == self.target.completed_square()
        })
    }
}

/// All rational kernels of one kind.
pub(crate) struct Tangents {
    pub(crate) all: Vec<Tangent>,
    /// The number of further ones, whose quotient is a product of elliptic curves.
    pub(crate) products: usize,
    /// Whether it is proven that no kernel is missing.
    pub(crate) certified: bool,
}
