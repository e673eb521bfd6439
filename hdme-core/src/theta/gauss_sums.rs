//! The sums L(y) = Σ_k ζ^(yk²)·c(k) over k modulo an odd prime ℓ, for all y at once, where c(−k) = c(k).
//!
//! With y = gⁱ and k = g⁻ʲ for a primitive root g, the exponent is g^(i − 2j), so the sums are two cyclic
//! convolutions of length (ℓ − 1)/2, as in Rader's algorithm.

use crate::algebra::{Number, Ring, sum};
use crate::flint::{Complex, Real};
use crate::lanes::{FixedPolynomials, Product};
use crate::run::{Attempt, Precision};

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

/// The real and the imaginary parts.
fn parts<'a>(values: impl Iterator<Item = &'a Complex> + Clone) -> [Vec<Real>; 2] {
    [values.clone().map(Complex::re).collect(), values.map(Complex::im).collect()]
}

pub(super) struct GaussSums {
    /// gⁱ modulo ℓ, for i < ℓ − 1.
    powers: Vec<usize>,
    /// For each parity of i, the real and the imaginary part of the polynomial with the coefficients ζ^(gⁱ).
    kernels: FixedPolynomials,
    precision: Precision,
}

impl GaussSums {
    pub(super) fn new(prime: usize, precision: Precision) -> Attempt<Self> {
        let orbit = |g: usize| std::iter::successors(Some(1), move |x| Some(x * g % prime).filter(|&y| y != 1));
        let generator = (2..prime).find(|&g| orbit(g).count() == prime - 1).expect("a prime has a primitive root");
        let powers: Vec<usize> = orbit(generator).collect();

        let roots = roots_of_unity(prime, precision);
        let kernel = |parity| parts(powers.iter().skip(parity).step_by(2).map(|&k| &roots[k]));
        Ok(Self { kernels: FixedPolynomials::new(&[kernel(0), kernel(1)].concat(), precision)?, powers, precision })
    }

    /// The convolutions with both kernels, by i.
    fn convolved(&self, values: &[Complex]) -> Attempt<Vec<Complex>> {
        let product = |left: usize, right: usize, is_negative: bool| Product { left, right, is_negative };
        let of_kernel = |re: usize| {
            [
                vec![product(re, 0, false), product(re + 1, 1, true)],
                vec![product(re, 1, false), product(re + 1, 0, false)],
            ]
        };

        let factor = FixedPolynomials::new(&parts(values.iter()), self.precision)?;
        let found =
            self.kernels.sums_of_products(&factor, &[of_kernel(0), of_kernel(2)].concat(), Some(values.len()))?;
        let found: Vec<Vec<Real>> = found.into_balls().collect();
        Ok((0..self.powers.len())
            .map(|i| Complex::new(&found[2 * (i % 2)][i / 2], &found[2 * (i % 2) + 1][i / 2]))
            .collect())
    }

    /// L(0), …, L(ℓ − 1).
    pub(super) fn of<'a>(&self, c: impl Fn(usize) -> &'a Number) -> Attempt<Vec<Number>> {
        let (order, half) = (self.powers.len(), self.powers.len() / 2);
        let inputs: Vec<Number> = (0..half).map(|j| c(self.powers[(order - j) % order]).clone()).collect();
        let products = Number::transpose(&inputs, |values| values).try_map(|values| self.convolved(values))?;

        let mut sums = vec![sum(&inputs) * 2 + c(0); order + 1];
        for (i, &y) in self.powers.iter().enumerate() {
            sums[y] = products.map(|product| product[i].shift(1)) + c(0);
        }
        Ok(sums)
    }
}
