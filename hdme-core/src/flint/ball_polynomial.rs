//! Polynomials whose coefficients are real balls.

use super::ball::ball;
use super::calls::{initialised, sys};
use super::real::Real;
use crate::run::Precision;

/// A polynomial with real balls for coefficients.
pub struct RealPolynomial {
    raw: sys::arb_poly_struct,
    precision: Precision,
    /// Products take at most this many coefficients of each factor at once.
    piece: usize,
}

// SAFETY: the polynomial owns its coefficients, and FLINT may free them on any thread.
unsafe impl Send for RealPolynomial {}
// SAFETY: FLINT never writes through a const argument.
unsafe impl Sync for RealPolynomial {}

impl RealPolynomial {
    /// The zero polynomial.
    pub fn zero(precision: Precision) -> Self {
        // SAFETY: arb_poly_init initialises the struct.
        Self { raw: unsafe { initialised(|p| sys::arb_poly_init(p)) }, precision, piece: usize::MAX }
    }

    /// The polynomial with these ascending coefficients.
    pub fn new(coefficients: impl IntoIterator<Item = Real>) -> Self {
        let mut out = Self::zero(2);
        for (i, coefficient) in coefficients.into_iter().enumerate() {
            out.precision = out.precision.max(coefficient.precision());
            // SAFETY: both are initialised, and FLINT grows the polynomial.
            unsafe { sys::arb_poly_set_coeff_arb(&mut out.raw, i as i64, &coefficient.raw) };
        }
        out
    }

    /// The same polynomial, whose products are made from pieces of at most this length. That is slower, but FLINT's
    /// transforms take about ten times the memory of the product that they make.
    pub fn in_pieces(mut self, piece: usize) -> Self {
        self.piece = piece.max(1);
        self
    }

    /// The coefficients in even runs of at most `piece`, each with its start and its length.
    fn pieces(&self, piece: usize) -> impl Iterator<Item = (usize, i64)> + use<> {
        let (length, count) = (self.length(), self.length().div_ceil(piece));
        (0..count).map(move |i| (i * length / count, ((i + 1) * length / count - i * length / count) as i64))
    }

    /// The number of coefficients, which is 0 for the exact zero.
    pub fn length(&self) -> usize {
        self.raw.length as usize
    }

    /// The coefficient of Xⁱ.
    pub fn coefficient(&self, i: usize) -> Real {
        ball!(Real, self.precision, arb_poly_get_coeff_arb(&self.raw, i as i64))
    }

    /// The sum.
    pub(crate) fn sum(&self, other: &Self) -> Self {
        let precision = self.precision.max(other.precision);
        ball!(RealPolynomial, precision, arb_poly_add(&self.raw, &other.raw, precision))
            .in_pieces(self.piece.min(other.piece))
    }

    /// The difference.
    pub(crate) fn difference(&self, other: &Self) -> Self {
        let precision = self.precision.max(other.precision);
        ball!(RealPolynomial, precision, arb_poly_sub(&self.raw, &other.raw, precision))
            .in_pieces(self.piece.min(other.piece))
    }

    /// The product.
    pub(crate) fn product(&self, other: &Self) -> Self {
        let (precision, piece) = (self.precision.max(other.precision), self.piece.min(other.piece));
        if self.length().max(other.length()) <= piece || self.length().min(other.length()) == 0 {
            return ball!(RealPolynomial, precision, arb_poly_mul(&self.raw, &other.raw, precision)).in_pieces(piece);
        }

        let (mut out, mut partial) = (Self::zero(precision).in_pieces(piece), Self::zero(precision));
        // SAFETY: `out` gets zeros for the whole product, and `partial` room for that of any two pieces. Each piece lies
        // within its polynomial, and the longer one is passed first.
        unsafe {
            sys::arb_poly_fit_length(&mut out.raw, self.raw.length + other.raw.length - 1);
            sys::arb_poly_fit_length(&mut partial.raw, 2 * piece as i64);
            out.raw.length = self.raw.length + other.raw.length - 1;
            for ((i, m), (j, n)) in self.pieces(piece).flat_map(|x| other.pieces(piece).map(move |y| (x, y))) {
                let mut factors = [(m, self.raw.coeffs.add(i)), (n, other.raw.coeffs.add(j))];
                factors.sort_by_key(|(length, _)| -length);
                let ([(m, longer), (n, shorter)], place) = (factors, out.raw.coeffs.add(i + j));
                sys::_arb_poly_mul(partial.raw.coeffs, longer, m, shorter, n, precision);
                sys::_arb_vec_add(place, place, partial.raw.coeffs, m + n - 1, precision);
            }
        }
        out
    }

    /// The multiple by a small integer.
    pub(crate) fn multiple(&self, k: i64) -> Self {
        let factor = Real::from_i64(k, self.precision);
        ball!(RealPolynomial, self.precision, arb_poly_scalar_mul(&self.raw, &factor.raw, self.precision))
    }

    /// The quotient by a small integer.
    pub(crate) fn part(&self, k: i64) -> Self {
        Self::new((0..self.length()).map(|i| self.coefficient(i).part(k)))
    }

    /// The precision at which results are rounded.
    pub(crate) fn precision(&self) -> Precision {
        self.precision
    }
}

impl Clone for RealPolynomial {
    fn clone(&self) -> Self {
        ball!(RealPolynomial, self.precision, arb_poly_set(&self.raw))
    }
}

impl Drop for RealPolynomial {
    fn drop(&mut self) {
        // SAFETY: the polynomial is initialised, and is not used again.
        unsafe { sys::arb_poly_clear(&mut self.raw) }
    }
}
