//! The sums L(y) = Σ_k ζ^(yk²)·c(k) over k modulo an odd prime ℓ, for all y at once, where c(−k) = c(k).
//!
//! With y = gⁱ and k = g⁻ʲ for a primitive root g, the exponent is g^(i − 2j), so the sums are two cyclic
//! convolutions of length (ℓ − 1)/2, as in Rader's algorithm.

use crate::algebra::{Gaussian, Number, Ring, sum};
use crate::flint::{Complex, RealPolynomial};
use crate::run::Precision;

/// Roots of unity are computed with so many more bits than their products lose. It is tuned.
const GUARD_BITS: Precision = 8;

/// e(k/n) for each k below n.
pub(crate) fn roots_of_unity(n: usize, precision: Precision) -> Vec<Complex> {
    // Halving the exponent keeps the chain of products, and so the loss of precision, logarithmic.
    let zeta = Complex::root_of_unity(n as u64, precision + 2 * i64::from(n.ilog2()) + GUARD_BITS);
    let mut roots = vec![zeta.constant(1), zeta];
    for k in 2..n {
        roots.push(if 2 * k > n { roots[n - k].conjugate() } else { &roots[k / 2] * &roots[k - k / 2] });
    }
    roots[..n].iter().map(|root| root.at(precision)).collect()
}

pub(super) struct GaussSums {
    /// gⁱ modulo ℓ, for i < ℓ − 1.
    powers: Vec<usize>,
    /// For each parity of i, the polynomial with the coefficients ζ^(gⁱ).
    kernels: [Gaussian<RealPolynomial>; 2],
}

impl GaussSums {
    pub(super) fn new(prime: usize, precision: Precision) -> Self {
        let orbit = |g: usize| std::iter::successors(Some(1), move |x| Some(x * g % prime).filter(|&y| y != 1));
        let generator = (2..prime).find(|&g| orbit(g).count() == prime - 1).expect("a prime has a primitive root");
        let powers: Vec<usize> = orbit(generator).collect();

        let roots = roots_of_unity(prime, precision);
        let kernel = |parity| powers.iter().skip(parity).step_by(2).map(|&k| roots[k].clone()).collect::<Vec<_>>();
        Self { kernels: [0, 1].map(|parity| Gaussian::polynomial(&kernel(parity))), powers }
    }

    /// L(0), …, L(ℓ − 1).
    pub(super) fn of<'a>(&self, c: impl Fn(usize) -> &'a Number) -> Vec<Number> {
        let (order, half) = (self.powers.len(), self.powers.len() / 2);
        let inputs: Vec<Number> = (0..half).map(|j| c(self.powers[(order - j) % order]).clone()).collect();
        let products = Number::transpose(&inputs, |values| {
            let polynomial = Gaussian::polynomial(&values);
            self.kernels.each_ref().map(|kernel| kernel * &polynomial)
        });

        let mut sums = vec![sum(&inputs) * 2 + c(0); order + 1];
        for (i, &y) in self.powers.iter().enumerate() {
            let cyclic =
                products.map(|product| product[i % 2].coefficient(i / 2) + product[i % 2].coefficient(i / 2 + half));
            sums[y] = cyclic * 2 + c(0);
        }
        sums
    }
}
