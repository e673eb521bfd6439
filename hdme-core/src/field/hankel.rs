//! From a few moments of d unknown points over a finite field to all power sums.
//!
//! The points lie over the algebraic closure. At each there are values y and g = (g₁, …, g_m), with g₁ = 1. Let a = ⌈d/m⌉ and
//!
//! ```text
//! H_k = Σ yᵏ·g·gᵗ,   for k < 2a.
//! ```
//!
//! We invent am − d further points, where y = 0 and g is one of the last unit vectors. They add to H₀ alone, and g₁ vanishes there.
//!
//! Let V be the square matrix of the values of the yᵏ·gᵢ, for k < a, at all am points. The block Hankel matrix (H_{k+l}) is V·Vᵗ.
//! If it is invertible then so is V, and a function whose products with all yᵏ·gᵢ have the sum 0 is zero. So the monic matrix polynomial
//! P of degree a with Σ P(y)·g·gᵗ·yᵏ = 0 for k < a has P(y)·g = 0 at every point. That writes each yᵏ·g₁ in the basis.

use std::sync::Arc;

use rayon::prelude::*;

use super::base::Field;
use super::coordinate_matrix::{CoordinateMatrix, Scalars};
use super::element::Element;
use super::polynomial::Polynomial;
use crate::run::{Options, Result};

const STAGE: &str = "finite field";
/// So many powers of y meet the known sums in one product.
const POWERS_AT_ONCE: usize = 8;

/// The relation P(y)·g = 0.
pub(crate) struct Recurrence {
    field: Field,
    scalars: Arc<Scalars>,
    /// The coefficients of P but the leading one, side by side.
    coefficients: CoordinateMatrix,
}

/// The monic polynomial Pₙ of degree n that is orthogonal to all lower ones.
struct Orthogonal {
    /// Side by side, by ascending degree.
    coefficients: CoordinateMatrix,
    /// Dₙ = Σ Pₙ(y)·g·gᵗ·yⁿ. The Hankel matrix has the product of these for its determinant.
    norm: CoordinateMatrix,
    inverse_norm: CoordinateMatrix,
    /// Eₙ, the same sum with yⁿ⁺¹.
    next_sum: CoordinateMatrix,
}

impl Orthogonal {
    /// The polynomial with these coefficients, unless Dₙ is singular. Row k of the blocks of `moments` is (H_k, H_{k+1}).
    fn new(coefficients: CoordinateMatrix, moments: &CoordinateMatrix) -> Option<Self> {
        let [size, width] = coefficients.shape();
        let sums = coefficients.times(&moments.block([width - size, 0], [width, 2 * size]));
        let [norm, next_sum] = [0, size].map(|column| sums.block([0, column], [size, size]));
        Some(Self { coefficients, inverse_norm: norm.inverse()?, norm, next_sum })
    }

    /// Pₙ₊₁ = y·Pₙ − A·Pₙ − B·Pₙ₋₁, with B = Dₙ·Dₙ₋₁⁻¹ and A = (Eₙ − B·Eₙ₋₁)·Dₙ⁻¹.
    fn next(&self, previous: Option<&Self>) -> CoordinateMatrix {
        let [size, width] = self.coefficients.shape();
        let raised = self.coefficients.padded([0, size], [size, width + size]);
        let Some(previous) = previous else {
            return raised.minus(&self.next_sum.times(&self.inverse_norm).padded([0, 0], raised.shape()));
        };

        let b = self.norm.times(&previous.inverse_norm);
        let a = self.next_sum.minus(&b.times(&previous.next_sum)).times(&self.inverse_norm);

        let mut side_by_side = a.padded([0, 0], [size, 2 * size]);
        side_by_side.set_block([0, size], &b, [0, 0], b.shape());
        let mut stacked = self.coefficients.padded([0, 0], [2 * size, width]);
        stacked.set_block([size, 0], &previous.coefficients, [0, 0], previous.coefficients.shape());
        raised.minus(&side_by_side.times(&stacked).padded([0, 0], raised.shape()))
    }
}

impl Recurrence {
    /// The relation for so many points and functions, where `moment(k, i, j)` is an entry of H_k.
    ///
    /// It is `None` if a leading minor of the blocks vanishes, as one does if two points agree.
    pub(crate) fn new(
        field: &Field,
        points: usize,
        size: usize,
        moment: impl Fn(usize, usize, usize) -> Element + Sync,
        options: &Options,
    ) -> Result<Option<Self>> {
        let (scalars, degree) = (Scalars::new(field), points.div_ceil(size));
        let mut moments = scalars.zeros([2 * degree * size, 2 * size]);
        let block = |k: usize| {
            let entry = |i: usize, j: usize| {
                let is_invented = k == 0 && i == j && (degree - 1) * size + i >= points;
                if is_invented { moment(k, i, j) + field.integer(1) } else { moment(k, i, j) }
            };
            options.report(STAGE, 0, 0).map(|()| scalars.matrix([size, size], entry))
        };
        for (k, block) in
            (0..2 * degree).into_par_iter().map(block).collect::<Result<Vec<_>>>()?.into_iter().enumerate()
        {
            moments.set_block([k * size, 0], &block, [0, 0], [size, size]);
            if k > 0 {
                moments.set_block([(k - 1) * size, size], &block, [0, 0], [size, size]);
            }
        }

        let (mut coefficients, mut previous) =
            (scalars.matrix([size, size], |i, j| field.integer(i64::from(i == j))), None);
        for n in 0..degree {
            options.report(STAGE, n * n, degree * degree)?;
            let Some(current) = Orthogonal::new(coefficients, &moments) else { return Ok(None) };
            coefficients = current.next(previous.as_ref());
            previous = Some(current);
        }
        Ok(Some(Self {
            field: field.clone(),
            scalars,
            coefficients: coefficients.block([0, 0], [size, degree * size]),
        }))
    }

    /// For each of some functions u, the series of the sums Σ u·yᵏ to this length.
    ///
    /// `moment(u, k, i)` is Σ u·yᵏ·gᵢ, for k < a. We take u to be zero at the invented points.
    pub(crate) fn continued(
        &self,
        functions: usize,
        moment: impl Fn(usize, usize, usize) -> Element,
        length: usize,
        options: &Options,
    ) -> Result<Vec<Polynomial>> {
        let [size, width] = self.coefficients.shape();
        let known = self.scalars.matrix([width, functions], |place, u| moment(u, place / size, place % size));

        // The coordinates of yᵏ·g₁ in the basis, and the last few of those in rows.
        let mut power = self.scalars.matrix([1, width], |_, j| self.field.integer(i64::from(j == 0)));
        let (mut powers, mut sums) = (self.scalars.zeros([POWERS_AT_ONCE, width]), Vec::new());
        while sums.len() < length {
            options.report(STAGE, sums.len(), length)?;
            for row in 0..POWERS_AT_ONCE {
                powers.set_block([row, 0], &power, [0, 0], [1, width]);
                let (lower, leading) =
                    (power.block([0, 0], [1, width - size]), power.block([0, width - size], [1, size]));
                power = lower.padded([0, size], [1, width]).minus(&leading.times(&self.coefficients));
            }
            sums.extend(powers.times(&known).rows());
        }

        let series = |u: usize| {
            Polynomial::new(&self.field, &sums[..length].iter().map(|row| row[u].clone()).collect::<Vec<_>>())
        };
        Ok((0..functions).map(series).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Ring, sum};
    use crate::flint::Integer;

    /// Points of a curve that is no curve of low degree.
    fn points(field: &Field, count: usize) -> Vec<[Element; 3]> {
        let seed = field.generator().unwrap_or(field.integer(0)) + field.integer(3);
        (0..count as u64)
            .map(|n| [1, 2, 3].map(|i| (&seed + field.integer(i * 10 + n as i64)).power(1000 * i as u64 + n)))
            .collect()
    }

    fn power_sum(points: &[[Element; 3]], [of_y, of_g, of_u]: [usize; 3]) -> Element {
        let term = |[y, g, u]: &[Element; 3]| y.power(of_y as u64) * g.power(of_g as u64) * u.power(of_u as u64);
        sum(&points.iter().map(term).collect::<Vec<_>>())
    }

    fn recurrence(points: &[[Element; 3]], size: usize) -> Option<Recurrence> {
        let moment = |k, i, j| power_sum(points, [k, i + j, 0]);
        Recurrence::new(points[0][0].field(), points.len(), size, moment, &Options::default()).unwrap()
    }

    #[test]
    fn the_sums_are_those_of_the_points() {
        let prime = |bits: u64| Field::prime(Integer::from(2).power(bits) - Integer::from(1)).unwrap();
        let cubic = Field::prime(1_000_003).unwrap().extension(&[4, 1, 0, 1].map(Into::into));
        let quadratic = prime(127).extension(&[1, 0, 1].map(Into::into));
        for field in [prime(31), prime(61), prime(127), prime(521), prime(1279), quadratic.unwrap(), cubic.unwrap()] {
            for (count, size) in [(1, 1), (7, 1), (12, 4), (13, 4), (5, 5), (40, 9)] {
                let points = points(&field, count);
                let moment = |u, k, i| power_sum(&points, [k, i, u]);
                let found = recurrence(&points, size).unwrap().continued(3, moment, count + 3, &Options::default());

                let series = |u| (0..count + 3).map(|k| power_sum(&points, [k, 0, u])).collect::<Vec<_>>();
                assert_eq!(found.unwrap(), [0, 1, 2].map(|u| Polynomial::new(&field, &series(u))), "{field}, {count}");
            }
        }
    }

    #[test]
    fn a_repeated_point_has_no_recurrence() {
        let mut points = points(&Field::prime(1_000_003).unwrap(), 13);
        points[12] = points[4].clone();
        assert!((1..6).all(|size| recurrence(&points, size).is_none()));
    }
}
