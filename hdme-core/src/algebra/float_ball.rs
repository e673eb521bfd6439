//! Balls in hardware floats, for screening many cosets.
//!
//! The bounds rest on IEEE 754 arithmetic alone: each operation has a relative error of at most 2⁻⁵³, or underflows by
//! less than `TINY`. An overflow gives a radius that is not finite, which excludes nothing.

use num_complex::Complex64;

use super::ring::{Ring, ring_operators};
use crate::flint::{Complex, Real};

/// 2⁻⁵⁰: above the relative error, in the 1-norm, of a complex sum or product. Proofs rest on all three constants.
const ROUNDING: f64 = 4.0 * f64::EPSILON;
/// Covers the rounding in the few operations that compute a radius.
const UPWARDS: f64 = 1.0 + 2.0 * ROUNDING;
/// Covers every underflow, and is so large that its own square does not underflow.
const TINY: f64 = 1e-150;

/// The complex numbers within a radius of a centre.
#[derive(Clone, Copy, Debug)]
pub(crate) struct FloatBall {
    pub(crate) centre: Complex64,
    pub(crate) radius: f64,
}

impl FloatBall {
    /// The ball for a rounded centre, where `scale` bounds the terms that were rounded.
    #[inline]
    pub(crate) fn rounded(centre: Complex64, radius: f64, scale: f64) -> Self {
        Self { centre, radius: (radius + scale * ROUNDING) * UPWARDS + TINY }
    }

    pub(crate) fn from_ball(z: &Complex) -> Self {
        let centre = Complex64::new(z.re().to_f64(), z.im().to_f64());
        Self::rounded(centre, z.radius().upper_f64(), centre.l1_norm())
    }

    pub(crate) fn to_ball(self) -> Complex {
        Complex::new(&Real::from_f64(self.centre.re), &Real::from_f64(self.centre.im))
            .widen(&Real::from_f64(self.radius))
    }

    /// Whether every point certainly has an absolute value above 1.
    pub(crate) fn is_outside_unit_disc(&self) -> bool {
        let squared = self.centre.norm_sqr();
        squared.is_finite() && squared > (1.0 + self.radius).powi(2) * UPWARDS
    }

    /// Whether self/other is certainly not real, so that the quotient exists too.
    pub(crate) fn is_skew_to(&self, other: &Self) -> bool {
        let product = self * Self { centre: other.centre.conj(), radius: other.radius };
        product.centre.im.abs() > product.radius
    }
}

impl Ring for FloatBall {
    #[inline]
    fn plus(&self, other: &Self) -> Self {
        let centre = self.centre + other.centre;
        Self::rounded(centre, self.radius + other.radius, centre.l1_norm())
    }

    #[inline]
    fn minus(&self, other: &Self) -> Self {
        self.plus(&Self { centre: -other.centre, radius: other.radius })
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        let (x, y) = (self.centre.l1_norm(), other.centre.l1_norm());
        Self::rounded(self.centre * other.centre, (x + self.radius) * other.radius + y * self.radius, x * y)
    }

    #[inline]
    fn scale(&self, k: i64) -> Self {
        let centre = self.centre * k as f64;
        Self::rounded(centre, self.radius * (k as f64).abs(), centre.l1_norm())
    }

    #[inline]
    fn divide(&self, k: i64) -> Self {
        let centre = self.centre / k as f64;
        Self::rounded(centre, self.radius / (k as f64).abs(), centre.l1_norm())
    }

    fn constant(&self, k: i64) -> Self {
        Self::rounded(Complex64::new(k as f64, 0.0), 0.0, (k as f64).abs())
    }
}

ring_operators!([] FloatBall);
