//! FLINT's theta functions of genus 2, their transformation law, and its reduction of period matrices.
//!
//! A period matrix is passed as its entries τ11, τ12 and τ22.

use super::ball_vector::Balls;
use super::calls::{initialised, query, sys};
use super::complex::Complex;
use super::integer::Integer;
use super::integer_matrix::IntegerMatrix;

/// The number of characteristics in genus 2.
const CHARACTERISTICS: usize = 16;

/// Calls `f` with the symmetric matrix (τ11, τ12, τ22) as FLINT takes it.
fn with_matrix<T>(tau: [&Complex; 3], f: impl FnOnce(&sys::acb_mat_struct) -> T) -> T {
    // SAFETY: the matrix is initialised as 2×2, written within those bounds, and cleared once.
    unsafe {
        let mut matrix = initialised(|m| sys::acb_mat_init(m, 2, 2));
        for (i, j) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
            sys::acb_set(sys::acb_mat_entry_ptr(&mut matrix, i, j), &tau[(i + j) as usize].raw);
        }
        let value = f(&matrix);
        sys::acb_mat_clear(&mut matrix);
        value
    }
}

/// The Taylor coefficients of θ(z, τ) at z = 0, for one characteristic. Those past the order asked for are missing.
pub(crate) struct ThetaJet {
    pub(crate) value: Complex,
    /// Of z₁ and z₂.
    pub(crate) linear: Vec<Complex>,
    /// Of z₁², z₁z₂ and z₂².
    pub(crate) quadratic: Vec<Complex>,
}

/// The jets of all characteristics, up to `order` ≤ 2.
pub(crate) fn theta_jets(tau: [&Complex; 3], order: usize) -> Vec<ThetaJet> {
    let (precision, count) = (tau[0].precision(), (order + 1) * (order + 2) / 2);
    let (values, origin) = (Balls::zeros(CHARACTERISTICS * count), Balls::zeros(2));
    with_matrix(tau, |tau| {
        // SAFETY: there is one point z of two entries, and room for all jets of all characteristics.
        unsafe { sys::acb_theta_jet(values.start, origin.start, 1, tau, order as i64, 0, 1, 0, precision) }
    });

    let jet = |terms: &[Complex]| ThetaJet {
        value: terms[0].clone(),
        linear: terms.iter().skip(1).take(2).cloned().collect(),
        quadratic: terms.iter().skip(3).cloned().collect(),
    };
    values.to_vec(precision).chunks(count).map(jet).collect()
}

/// A 4×4 integer matrix, by rows.
type Rows = [[Integer; 4]; 4];

fn rows_of(matrix: &IntegerMatrix) -> Rows {
    std::array::from_fn(|i| std::array::from_fn(|j| matrix.entry(i, j)))
}

/// A symplectic matrix as FLINT takes it.
fn symplectic(gamma: &Rows) -> IntegerMatrix {
    let matrix = IntegerMatrix::from_fn(4, 4, |i, j| gamma[i][j].clone());
    assert!(query!(sp2gz_is_correct(&matrix.raw)) != 0, "the matrix is symplectic");
    matrix
}

/// A symplectic matrix that should reduce τ. FLINT may give up silently, so the caller checks the result.
pub(crate) fn siegel_reduction(tau: [&Complex; 3]) -> Rows {
    let mut matrix = IntegerMatrix::zero(4, 4);
    // SAFETY: the output is a new 4×4 matrix, for a 2×2 input.
    with_matrix(tau, |raw| unsafe { sys::acb_siegel_reduce(&mut matrix.raw, raw, tau[0].precision()) });
    rows_of(&matrix)
}

/// Translations, changes of basis and inversions, whose product is a symplectic matrix.
pub(crate) fn elementary_factors(gamma: &Rows) -> Vec<Rows> {
    let (matrix, mut count) = (symplectic(gamma), 0);
    // SAFETY: FLINT allocates so many matrices. Each is moved once to an owner that clears it, and then their array is freed.
    unsafe {
        let start = sys::sp2gz_decompose(&mut count, &matrix.raw);
        let factors = (0..count as usize).map(|i| rows_of(&IntegerMatrix { raw: start.add(i).read() })).collect();
        sys::flint_free(start.cast());
        factors
    }
}

/// The law θ_k(0, γτ) = exp(2πi·eighths\[k\]/8)·root·θ_{sources\[k\]}(0, τ).
pub(crate) struct ThetaTransformation {
    /// A square root of det(Cτ + D).
    pub(crate) root: Complex,
    pub(crate) sources: [usize; CHARACTERISTICS],
    pub(crate) eighths: [i64; CHARACTERISTICS],
}

/// The transformation law for a symplectic matrix γ, at a point of the half space. It is slow far from i·1.
pub(crate) fn theta_transformation(gamma: &Rows, tau: [&Complex; 3]) -> ThetaTransformation {
    let (mut root, mut sources, mut exponents) =
        (Complex::zero(tau[0].precision()), [0; CHARACTERISTICS], [0; CHARACTERISTICS]);
    let matrix = symplectic(gamma);
    // SAFETY: the matrix is symplectic, and the two tables have room for all 16 characteristics.
    let common = with_matrix(tau, |raw| unsafe {
        sys::acb_theta_char_table(sources.as_mut_ptr(), exponents.as_mut_ptr(), &matrix.raw, 0, 1);
        sys::acb_siegel_kappa(&mut root.raw, &matrix.raw, raw, 0, tau[0].precision())
    });

    ThetaTransformation {
        root,
        sources: sources.map(|k| k as usize),
        eighths: exponents.map(|e| (common + e).rem_euclid(8)),
    }
}
