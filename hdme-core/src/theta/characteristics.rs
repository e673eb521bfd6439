//! The classical characteristics, and their theta constants from those of second order.

use crate::algebra::{Number, Ring, hadamard};

/// The four second-order theta constants of a surface, up to a common factor that the context fixes.
pub type Thetas = [Number; 4];

/// The squares of the 16 classical theta constants: θ_{a,b}² = Σ_c (−1)^(b·c) Θ_c Θ_{a+c}.
pub(crate) fn classical_squares<R: Ring>(theta: &[R; 4]) -> Vec<R> {
    (0..4).flat_map(|a| hadamard(&std::array::from_fn(|c| theta[c].times(&theta[a ^ c])))).collect()
}

/// Whether the characteristic with this index is even, that is, a·b is.
pub(crate) fn is_even(characteristic: usize) -> bool {
    (characteristic >> 2 & characteristic).count_ones().is_multiple_of(2)
}
