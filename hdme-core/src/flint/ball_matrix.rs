//! The inverse of a matrix of complex balls.

use super::ball::ball;
use super::calls::{initialised, sys};
use super::complex::Complex;

/// An enclosure of the inverse of a square matrix of balls, if it is certainly invertible.
pub(crate) fn invert_balls(rows: &[Vec<Complex>]) -> Option<Vec<Vec<Complex>>> {
    assert!(rows.iter().all(|row| row.len() == rows.len()), "the matrix is square");
    let (n, precision) = (rows.len() as i64, rows.iter().flatten().map(Complex::precision).max()?);

    // SAFETY: acb_mat_init initialises the struct.
    let [mut given, mut inverse] = [(); 2].map(|()| unsafe { initialised(|m| sys::acb_mat_init(m, n, n)) });
    for (k, entry) in (0..).zip(rows.iter().flatten()) {
        // SAFETY: the place is within the matrix.
        unsafe { sys::acb_set(sys::acb_mat_entry_ptr(&mut given, k / n, k % n), &entry.raw) };
    }

    // SAFETY: both matrices are n×n.
    let invertible = unsafe { sys::acb_mat_inv(&mut inverse, &given, precision) } != 0;
    let mut entry = |i, j| ball!(Complex, precision, acb_set(sys::acb_mat_entry_ptr(&mut inverse, i, j)));
    let out = invertible.then(|| (0..n).map(|i| (0..n).map(|j| entry(i, j)).collect()).collect());
    // SAFETY: both matrices are initialised, and are not used again.
    unsafe {
        sys::acb_mat_clear(&mut given);
        sys::acb_mat_clear(&mut inverse);
    }
    out
}
