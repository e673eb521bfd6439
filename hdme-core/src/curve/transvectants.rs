//! Covariants and invariants of a binary sextic, by transvectants.

use crate::algebra::{Ring, convolve};

/// n(n − 1)…(n − k + 1).
fn falling(n: usize, k: usize) -> i64 {
    (0..k).map(|i| (n - i) as i64).product()
}

/// The k-th transvectant of two binary forms, each given by all of its ascending coefficients.
fn transvectant<R: Ring>(f: &[R], g: &[R], k: usize) -> Vec<R> {
    let partial = |form: &[R], by_x: usize, multiple: i64| -> Vec<R> {
        let degree = form.len() - 1;
        let factor = |i: usize| multiple * falling(i + by_x, by_x) * falling(degree - i - by_x, k - by_x);
        (0..=degree - k).map(|i| form[i + by_x].scale(factor(i))).collect()
    };
    let term = |j: usize| {
        let binomial = falling(k, j) / falling(j, j) * if j.is_multiple_of(2) { 1 } else { -1 };
        convolve(&partial(f, k - j, binomial), &partial(g, j, 1))
    };

    let total = (1..=k).map(term).fold(term(0), |sum, term| sum.into_iter().zip(term).map(|(x, y)| x + y).collect());
    total.iter().map(|c| c.divide(falling(f.len() - 1, k) * falling(g.len() - 1, k))).collect()
}

/// The invariants of a binary sextic, and Clebsch's quadratic covariants, as in Mestre (1991).
pub(crate) struct Covariants<R> {
    /// (I2, I4, I6, I10).
    pub(crate) invariants: [R; 4],
    /// y₁, y₂ and y₃, by their ascending coefficients.
    pub(crate) quadratics: [Vec<R>; 3],
}

impl<R: Ring> Covariants<R> {
    /// The ring must have inverses of 2, 3 and 5.
    pub(crate) fn of(f: &[R]) -> Self {
        let i = transvectant(f, f, 4);
        let y1 = transvectant(f, &i, 4);
        let y2 = transvectant(&i, &y1, 2);
        let y3 = transvectant(&i, &y2, 2);

        let pairs = [(f, f, 6), (&i, &i, 4), (&i, &transvectant(&i, &i, 2), 4), (&y3, &y1, 2)];
        let invariants = from_clebsch(pairs.map(|(f, g, k)| transvectant(f, g, k).swap_remove(0)));
        Self { invariants, quadratics: [y1, y2, y3] }
    }
}

/// (I2, I4, I6, I10) of a binary sextic.
pub(crate) fn igusa_clebsch<R: Ring>(f: &[R]) -> [R; 4] {
    Covariants::of(f).invariants
}

/// (I2, I4, I6, I10), from Clebsch's A, B, C and D.
fn from_clebsch<R: Ring>([a, b, c, d]: [R; 4]) -> [R; 4] {
    let (a2, ab) = (a.square(), a.times(&b));
    let i6 = a2.times(&a) * 8640 - ab.scale(108_000) + c.scale(202_500);
    let i10 = (a2.times(&a) * -62_208 + ab.scale(972_000) + c.scale(1_620_000)) * &a2
        - (ab * 3_037_500 + c * 6_075_000) * &b
        - d * 4_556_250;
    [a * -120, a2 * -720 + b * 6750, i6, i10]
}
