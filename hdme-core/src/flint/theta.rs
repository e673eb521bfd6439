//! FLINT's theta functions of genus 2, their transformation law, and its reduction of period matrices.
//!
//! A period matrix is passed as its entries τ11, τ12 and τ22.

use super::ball_vector::Balls;
use super::calls::{initialised, sys};
use super::complex::Complex;
use super::integer::{Integer, integer};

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

/// The entries of a matrix.
///
/// # Safety
///
/// It must be initialised as 4×4.
unsafe fn rows_of(matrix: &sys::fmpz_mat_struct) -> Rows {
    let entry = |i: usize, j: usize| integer!(fmpz_set(sys::fmpz_mat_entry(matrix, i as i64, j as i64)));
    std::array::from_fn(|i| std::array::from_fn(|j| entry(i, j)))
}

/// Calls `f` with a symplectic matrix as FLINT takes it.
fn with_symplectic<T>(gamma: &Rows, f: impl FnOnce(&sys::fmpz_mat_struct) -> T) -> T {
    // SAFETY: the matrix is initialised as 4×4, written within those bounds, and cleared once.
    unsafe {
        let mut matrix = initialised(|m| sys::fmpz_mat_init(m, 4, 4));
        for (k, entry) in (0..).zip(gamma.iter().flatten()) {
            sys::fmpz_set(sys::fmpz_mat_entry(&matrix, k / 4, k % 4), &entry.0);
        }
        assert!(sys::sp2gz_is_correct(&matrix) != 0, "the matrix is symplectic");
        let value = f(&matrix);
        sys::fmpz_mat_clear(&mut matrix);
        value
    }
}

/// A symplectic matrix that should reduce τ. FLINT may give up silently, so the caller checks the result.
pub(crate) fn siegel_reduction(tau: [&Complex; 3]) -> Rows {
    // SAFETY: the output is initialised as 4×4 for a 2×2 input, and cleared once after it is read.
    with_matrix(tau, |raw| unsafe {
        let mut matrix = initialised(|m| sys::fmpz_mat_init(m, 4, 4));
        sys::acb_siegel_reduce(&mut matrix, raw, tau[0].precision());
        let rows = rows_of(&matrix);
        sys::fmpz_mat_clear(&mut matrix);
        rows
    })
}

/// Translations, changes of basis and inversions, whose product is a symplectic matrix.
pub(crate) fn elementary_factors(gamma: &Rows) -> Vec<Rows> {
    // SAFETY: FLINT allocates so many 4×4 matrices. Each is cleared once after it is read, and then their array is freed.
    with_symplectic(gamma, |matrix| unsafe {
        let mut count = 0;
        let start = sys::sp2gz_decompose(&mut count, matrix);
        let factors = (0..count as usize).map(|i| rows_of(&*start.add(i))).collect();
        (0..count as usize).for_each(|i| sys::fmpz_mat_clear(start.add(i)));
        sys::flint_free(start.cast());
        factors
    })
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
    let common = with_symplectic(gamma, |matrix| {
        // SAFETY: the matrix is symplectic, and the two tables have room for all 16 characteristics.
        with_matrix(tau, |raw| unsafe {
            sys::acb_theta_char_table(sources.as_mut_ptr(), exponents.as_mut_ptr(), matrix, 0, 1);
            sys::acb_siegel_kappa(&mut root.raw, matrix, raw, 0, tau[0].precision())
        })
    });

    ThetaTransformation {
        root,
        sources: sources.map(|k| k as usize),
        eighths: exponents.map(|e| (common + e).rem_euclid(8)),
    }
}
