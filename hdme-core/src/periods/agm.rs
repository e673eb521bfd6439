//! Dupont's method: a period matrix from its theta quotients, by four Borchardt means.
//!
//! The square roots are the "good" ones, which are right when τ is in the fundamental domain. The result is a
//! midpoint with no error bound. Validation proves an enclosure from it, and with that the choice of signs.

use rayon::prelude::*;

use crate::algebra::{Invertible, Ring, sum};
use crate::flint::Complex;
use crate::run::{Attempt, Failure, Options, OrImprecise, Precision};
use crate::siegel::SiegelPoint;
use crate::theta::classical_squares;

/// The characteristics that become (0, b) under the identity and under the inversions of τ11, of τ22 and of τ.
const QUADRUPLES: [[usize; 4]; 4] = [[0, 1, 2, 3], [0, 1, 8, 9], [0, 2, 4, 6], [0, 4, 8, 12]];

/// A mean that has not converged after so many steps never will: each one at least halves the logarithm of the spread.
const MAX_STEPS: usize = 200;
/// The precision at which directions are compared.
const ROUGH: Precision = 64;
/// Binary exponents are clamped to this, so that they fit an integer.
const MAX_EXPONENT: f64 = 1e15;

/// Square roots that lie in one quarter of the plane, if any do.
fn good_roots(terms: &[Complex; 4]) -> [Complex; 4] {
    let mut direction = Complex::zero(ROUGH);
    terms.each_ref().map(|term| {
        let root = term.any_sqrt();
        let unit = root.at(ROUGH).shift(-root.log2_upper().clamp(-MAX_EXPONENT, MAX_EXPONENT) as i64);
        let opposed = (&unit * direction.conjugate()).re().is_negative();
        direction = if opposed { &direction - unit } else { &direction + unit };
        if opposed { -root } else { root }
    })
}

/// The next four terms: the mean, and three means of two products of square roots.
fn borchardt_step(terms: &[Complex; 4], mean: Complex) -> [Complex; 4] {
    let [a, b, c, d] = good_roots(terms);
    let first = &a * &b + &c * &d;

    // The other two sums take two products, unless that would cancel leading bits.
    let (plus, minus) = ((&a + &b) * (&c + &d), (&a - &b) * (&c - &d));
    let cancels = minus.log2_upper() > plus.log2_upper() - 2.0;
    let (second, third) = if cancels {
        (&a * &c + &b * &d, a * d + b * c)
    } else {
        ((&plus + &minus).shift(-1), (plus - minus).shift(-1))
    };
    [mean.shift(1), first, second, third].map(|x| x.shift(-1).midpoint())
}

/// The mean after one more step, for terms m·(1 + δ) with a small δ. It is m·(Σ√(1 + δ)/4)² = m·(1 − Σδ²/16 + Σδ³/32), up to δ⁴.
fn next_mean(terms: &[Complex; 4], mean: Complex) -> Attempt<Complex> {
    let lower = mean.precision() / 2 + ROUGH;
    let (rough, inverse) = (mean.at(lower), mean.at(lower).inverse().or_imprecise()?);
    let correction = |term: &Complex| {
        let delta = (term - &mean).at(lower) * &inverse;
        delta.square() * (&delta - delta.constant(2))
    };
    Ok((&mean + (sum(&terms.each_ref().map(correction)) * rough).shift(-5)).at(mean.precision()).midpoint())
}

fn borchardt_mean(mut terms: [Complex; 4], options: &Options) -> Attempt<Complex> {
    let precision = terms[0].precision();
    for _ in 0..MAX_STEPS {
        options.report("period matrix", 0, 0)?;
        let mean = sum(&terms).shift(-2).midpoint();
        let spread = terms.iter().map(|term| (term - &mean).log2_upper()).fold(f64::MIN, f64::max);
        // A step squares the spread, and the limit is within the square of the spread from the mean.
        if 4.0 * (mean.log2_upper() - spread) > precision as f64 {
            return next_mean(&terms, mean);
        }
        terms = borchardt_step(&terms, mean);
    }
    Err(Failure::Imprecise)
}

/// An approximation to τ, up to the sign of τ12, from a multiple of Θ(τ).
pub(super) fn period_matrix(theta: &[Complex; 4], is_product: bool, options: &Options) -> Attempt<SiegelPoint> {
    let squares = classical_squares(&theta.each_ref().map(Complex::midpoint));
    let mean = |quadruple: &[usize; 4]| borchardt_mean(quadruple.map(|k| squares[k].midpoint()), options);
    let means = QUADRUPLES[..if is_product { 3 } else { 4 }].par_iter().map(mean).collect::<Attempt<Vec<_>>>()?;

    let ratio = |k: usize| means[0].over(&means[k]).or_imprecise();
    let (tau11, tau22) = (ratio(1)?.times_i(), ratio(2)?.times_i());
    let tau12 = if is_product { tau11.constant(0) } else { (&tau11 * &tau22 + ratio(3)?).midpoint().any_sqrt() };
    Ok(SiegelPoint { t11: tau11, t12: tau12, t22: tau22 }.map(Complex::midpoint))
}
