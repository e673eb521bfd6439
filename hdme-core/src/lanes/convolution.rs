//! The leading digits of sums of products of polynomials over Z. Each factor is transformed once, and each sum is taken back once.
//!
//! A coefficient is cut into pieces, ±Σ xₚ·Xᵖ with X = B^L, and each piece is taken modulo some [primes](super::primes). The products of
//! the pieces p and q with one p + q are a *diagonal*, and the diagonals below some c are left out. Diagonal s has at most s + 1 products
//! below X² for each pair of coefficients, so all of those together are below 2c·Xᶜ⁺¹.

use super::digits::{integer_of_words, write_magnitude};
use super::kernel::{Kernel, on_machine};
use super::limbs::{LANES, LIMB_BITS, Limb, Limbs, MAX_TERMS};
use super::primes::{Arithmetic, Basis, MAX_DEPTH, MAX_VECTORS, PRIME_BITS, Primes, piece_length, power_modulo};
use super::transform::Transform;
use super::words::{Machine, Sum, Words};
use crate::flint::Integer;
use crate::run::threads;

/// Work on more bits than this is shared among threads. It is tuned.
const LARGE_BITS: f64 = 2e5;
/// The vector instructions of a reduction, of a butterfly, and around a diagonal of the result.
const REDUCTION_COST: f64 = 10.0;
const BUTTERFLY_COST: f64 = 9.0;
const DIAGONAL_COST: f64 = 16.0;

/// One product in a sum, by the indices of its factors.
#[derive(Clone, Copy)]
pub(crate) struct Product {
    pub(crate) left: usize,
    pub(crate) right: usize,
    pub(crate) is_negative: bool,
}

/// Some sums of products, each divided by a power of 2.
pub(super) struct Convolution<'a> {
    /// By ascending coefficients. Each that occurs in a product has at least one.
    pub(super) factors: &'a [&'a [Integer]],
    pub(super) sums: &'a [Vec<Product>],
    /// The exponent of that power, which is not negative.
    pub(super) shift: i64,
    /// The results are taken modulo X^length − 1.
    pub(super) length: usize,
}

/// How the numbers are cut.
struct Cut {
    vectors: usize,
    /// L.
    piece: usize,
    /// The number of pieces in each factor.
    pieces: Vec<usize>,
    /// c.
    first_diagonal: usize,
    /// The number of points of the transforms.
    points: usize,
}

/// The pieces of all coefficients of a factor.
struct Pieces {
    limbs: Vec<u64>,
    are_negative: Vec<bool>,
}

impl Cut {
    /// The number of diagonals of a sum that are kept.
    fn diagonals(&self, sum: &[Product]) -> usize {
        let of_product = |product: &Product| self.pieces[product.left] + self.pieces[product.right] - 1;
        sum.iter().map(of_product).max().unwrap_or(0).saturating_sub(self.first_diagonal)
    }
}

impl Convolution<'_> {
    /// The length of the longest product.
    fn product_length(&self) -> usize {
        let length = |product: &Product| self.factors[product.left].len() + self.factors[product.right].len() - 1;
        self.sums.iter().flatten().map(length).max().unwrap_or(1)
    }

    /// The cut for so many vectors of primes, if the kernels can sum its diagonals.
    fn cut(&self, bits: &[u64], vectors: usize) -> Option<Cut> {
        let (piece, products) = (piece_length(vectors), self.sums.iter().map(Vec::len).max()?);
        let piece_bits = piece as i64 * LIMB_BITS;
        let pieces: Vec<usize> = bits.iter().map(|&bits| bits.div_ceil(piece_bits as u64).max(1) as usize).collect();
        (products * pieces.iter().max()? <= MAX_TERMS).then_some(())?;

        // What is left out of a result must be below 2^shift. As products·c ≤ 2¹², and there are at most 2¹⁶ pairs of coefficients in
        // a product that add to one coefficient of the result, it is below 2^(13 + log₂ pairs)·Xᶜ⁺¹.
        let longest = self.factors.iter().map(|factor| factor.len()).max()?;
        let pairs = longest * longest.div_ceil(self.length);
        (pairs <= 1 << MAX_DEPTH).then_some(())?;
        let lost = 13 + i64::from(pairs.next_power_of_two().ilog2());
        let first_diagonal = (((self.shift - lost) / piece_bits - 1).max(0) as usize).min(2 * pieces.iter().max()?);
        Some(Cut { vectors, piece, pieces, first_diagonal, points: self.product_length().next_power_of_two() })
    }

    /// The vector instructions that a cut takes.
    fn cost(&self, cut: &Cut) -> f64 {
        let points = cut.points as f64;
        let of_transform = points * points.log2() / 2.0 * BUTTERFLY_COST;
        let of_factor = |(factor, &pieces): (&&[Integer], &usize)| {
            pieces as f64 * (factor.len() as f64 * (2.0 * cut.piece as f64 + REDUCTION_COST) + of_transform)
        };
        let of_sum = |sum: &Vec<Product>| {
            let diagonals = cut.diagonals(sum) as f64;
            let of_remaindering = self.length as f64 * (2.0 * (LANES * cut.vectors) as f64 + DIAGONAL_COST);
            diagonals
                * (points * (sum.len() as f64 * (diagonals + 1.0) + REDUCTION_COST) + of_transform + of_remaindering)
        };
        cut.vectors as f64
            * (self.factors.iter().zip(&cut.pieces).map(of_factor).sum::<f64>()
                + self.sums.iter().map(of_sum).sum::<f64>())
    }

    /// The values of all pieces of a factor, by point and then by piece.
    fn transformed<M: Machine>(
        machine: M,
        primes: &Primes,
        transform: &Transform,
        cut: &Cut,
        factor: &Pieces,
    ) -> Limbs {
        let count = factor.are_negative.len();
        let pieces = factor.limbs.len().checked_div(count * cut.piece).unwrap_or(0);
        let mut values = Limbs::scratch(cut.points * pieces);
        if count == 0 || count > cut.points {
            return values;
        }

        machine.run(
            #[inline(always)]
            || {
                let (arithmetic, powers) = (primes.on(machine), &primes.powers[..]);
                for (index, (limbs, place)) in factor.limbs.chunks(cut.piece).zip(values.iter_mut()).enumerate() {
                    let residue = arithmetic.reduced(Arithmetic::combination(machine, limbs, powers));
                    *place =
                        if factor.are_negative[index / pieces] { arithmetic.doubled.minus(residue) } else { residue }
                            .limb();
                }
            },
        );
        transform.forward(machine, &mut values, count);
        values
    }

    /// The diagonals of a sum at one point, over B. They are below 2q.
    #[inline(always)]
    fn diagonals_at<M: Machine>(
        arithmetic: Arithmetic<M>,
        cut: &Cut,
        sum: &[Product],
        values: &[Limbs],
        point: usize,
        out: &mut [Limb],
    ) {
        let machine = arithmetic.machine;
        let row = |factor: usize| &values[factor][point * cut.pieces[factor]..][..cut.pieces[factor]];
        for (diagonal, place) in (cut.first_diagonal..).zip(out) {
            let mut total = machine.splat(0);
            for product in sum {
                let (left, right) = (row(product.left), row(product.right));
                let first = (diagonal + 1).saturating_sub(right.len()).min(left.len());

                let mut terms = Sum::zero(machine);
                for (x, y) in left[first..].iter().zip(right[..right.len().min(diagonal + 1)].iter().rev()) {
                    terms.add_product(machine.load(x), machine.load(y));
                }
                let terms = arithmetic.reduced(terms);
                total = arithmetic.halved(if product.is_negative {
                    total.plus(arithmetic.doubled).minus(terms)
                } else {
                    total.plus(terms)
                });
            }
            *place = total.limb();
        }
    }

    /// For each sum, the least residues of its diagonals over M/q, modulo one vector of primes: by coefficient, then by diagonal.
    fn modulo<M: Machine>(&self, machine: M, cut: &Cut, factors: &[Pieces], vector: usize) -> Vec<Limbs> {
        let basis = Basis::get(cut.vectors);
        let (primes, depth) = (basis.vectors[vector], cut.points.ilog2());
        let transform = Transform::new(machine, primes, self.product_length());
        let values: Vec<Limbs> =
            factors.iter().map(|factor| Self::transformed(machine, primes, &transform, cut, factor)).collect();

        // This undoes the division by B in the diagonals, that in its own product, and the factor of the way back.
        let of_points = primes.primes.map(|q| power_modulo(q.div_ceil(2), depth.into(), q));
        let scale = primes.product(&primes.product(&basis.weights[vector], &primes.powers[1]), &of_points);

        let of_sum = |sum: &Vec<Product>| {
            let width = cut.diagonals(sum);
            let (mut all, mut folded) = (Limbs::scratch(cut.points * width), Limbs::zeros(self.length * width));
            if width == 0 {
                return folded;
            }
            machine.run(
                #[inline(always)]
                || {
                    for (point, out) in all.chunks_mut(width).take(transform.needed).enumerate() {
                        Self::diagonals_at(primes.on(machine), cut, sum, &values, point, out);
                    }
                },
            );
            transform.backward(machine, &mut all);
            machine.run(
                #[inline(always)]
                || {
                    let arithmetic = primes.on(machine);
                    let scale = arithmetic.factor(&scale);
                    for period in all[..self.product_length() * width].chunks(folded.len()) {
                        for (place, x) in folded.iter_mut().zip(period) {
                            let sum = arithmetic.times(machine.load(x), scale).plus(machine.load(place));
                            *place = arithmetic.least(arithmetic.halved(sum)).limb();
                        }
                    }
                },
            );
            folded
        };
        self.sums.iter().map(of_sum).collect()
    }

    /// One coefficient of a result, from the residues y of each of its diagonals x over M/q, for each vector of primes.
    ///
    /// As |x| < M/4, we have x = Σ y·M/q − k·M, where k is the integer nearest to Σ y/q. That differs from Σ y/2⁵⁰ by less than 2⁻¹².
    fn coefficient<M: Machine>(&self, machine: M, cut: &Cut, diagonals: &[&[Limb]]) -> Integer {
        let (basis, count, width) = (Basis::get(cut.vectors), diagonals[0].len(), LANES * cut.vectors);
        let (mut lows, mut highs) =
            (vec![0_u64; count * cut.piece + width + 1], vec![0_u64; count * cut.piece + width + 1]);
        let mut residues = [0; LANES * MAX_VECTORS + 1];

        machine.run(
            #[inline(always)]
            || {
                for diagonal in 0..count {
                    residues
                        .as_chunks_mut()
                        .0
                        .iter_mut()
                        .zip(diagonals)
                        .for_each(|(place, all)| *place = all[diagonal]);
                    let total = residues[..width].iter().fold(1_u64 << (PRIME_BITS - 1), |sum, &y| sum.wrapping_add(y));
                    residues[width] = total >> PRIME_BITS;

                    let start = diagonal * cut.piece;
                    let places = lows[start..].as_chunks_mut().0.iter_mut().zip(highs[start + 1..].as_chunks_mut().0);
                    for ((low, high), cofactors) in places.zip(&basis.cofactors) {
                        let sum = Arithmetic::combination(machine, &residues[..=width], cofactors);
                        (*low, *high) =
                            (sum.low.plus(machine.load(low)).limb(), sum.high.plus(machine.load(high)).limb());
                    }
                    highs[start + width] = highs[start + width].wrapping_sub(residues[width]);
                }
            },
        );

        let words = lows.iter().zip(&highs).map(|(low, high)| low.wrapping_add(*high).cast_signed());
        integer_of_words(words).shifted((cut.first_diagonal * cut.piece) as i64 * LIMB_BITS - self.shift)
    }

    /// The sums, each within 2 of its value, unless the factors are too large for the lanes.
    pub(super) fn evaluate(&self) -> Option<Vec<Vec<Integer>>> {
        (self.product_length() <= 1 << MAX_DEPTH).then_some(())?;
        let bits: Vec<u64> =
            self.factors.iter().map(|factor| factor.iter().map(Integer::bits).max().unwrap_or(0)).collect();
        let cuts = (1..=MAX_VECTORS).filter_map(|vectors| self.cut(&bits, vectors)).map(|cut| (self.cost(&cut), cut));
        let (_, cut) = cuts.min_by(|(a, _), (b, _)| a.total_cmp(b))?;
        let is_large = self.length as f64 * *bits.iter().max()? as f64 > LARGE_BITS;

        let in_pieces = |index: usize| {
            let (factor, length) = (self.factors[index], cut.pieces[index] * cut.piece);
            let mut limbs = vec![0; factor.len() * length];
            limbs.chunks_mut(length).zip(factor).for_each(|(limbs, n)| write_magnitude(n, limbs));
            Pieces { limbs, are_negative: factor.iter().map(Integer::is_negative).collect() }
        };
        let factors: Vec<Pieces> = threads::each(self.factors.len(), is_large, in_pieces);

        let residues: Vec<Vec<Limbs>> = threads::each(cut.vectors, is_large, |vector| {
            on_machine!(plain | machine | self.modulo(machine, &cut, &factors, vector))
        });
        drop(factors);

        let of_sum = |(index, sum): (usize, &Vec<Product>)| {
            let width = cut.diagonals(sum);
            threads::each(self.length, is_large, |i| {
                let diagonals: Vec<&[Limb]> = residues.iter().map(|all| &all[index][i * width..][..width]).collect();
                on_machine!(plain | machine | self.coefficient(machine, &cut, &diagonals))
            })
        };
        Some(self.sums.iter().enumerate().map(of_sum).collect())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::Ring;

    /// Coefficients of the largest size and one sign, or of all sizes and both signs.
    fn factor(length: usize, bits: u64, is_extreme: bool) -> Vec<Integer> {
        let limit = Integer::from(2).power(bits);
        let coefficient = |i: usize| match is_extreme {
            true => Integer::from(1) - &limit,
            false => Integer::from(2 * i as i64 + 3)
                .power_modulo(12_345_678_901, &limit)
                .symmetric_residue(&limit)
                .shifted(-(i as i64 % 3) * 70),
        };
        (0..length).map(coefficient).collect()
    }

    #[test]
    fn the_sums_are_those_of_the_definition() {
        let product = |left, right, is_negative| Product { left, right, is_negative };
        let sums = [vec![product(0, 1, false)], vec![product(0, 2, true), product(1, 1, false)], Vec::new()];
        let cases = [
            (1, 1, 10, 0, 1),
            (3, 5, 156, 0, 9),
            (9, 8, 1600, 1500, 17),
            (40, 33, 5000, 5100, 40),
            (2, 2, 90_000, 89_000, 3),
            (5, 5, 400, 900, 2),
            (2, 2, 300, 0, 3),
            (150, 20, 2000, 1900, 169),
        ];
        for ((m, n, bits, shift, length), is_extreme) in
            cases.into_iter().flat_map(|case| [(case, false), (case, true)])
        {
            let factors =
                [factor(m, bits, is_extreme), factor(n, bits + 30, is_extreme), factor(n, bits / 2, is_extreme)];
            let found = Convolution { factors: &factors.each_ref().map(Vec::as_slice), sums: &sums, shift, length }
                .evaluate()
                .unwrap();

            for (sum, found) in sums.iter().zip(found) {
                let mut exact = vec![Integer::from(0); length];
                for Product { left, right, is_negative } in sum {
                    for (i, x) in factors[*left].iter().enumerate() {
                        for (j, y) in factors[*right].iter().enumerate() {
                            exact[(i + j) % length] =
                                &exact[(i + j) % length] + x * y * if *is_negative { -1 } else { 1 };
                        }
                    }
                }
                let is_near =
                    |(x, y): (&Integer, &Integer)| (x - y.shifted(shift)).abs() < Integer::from(2).shifted(shift);
                assert!(found.len() == length && exact.iter().zip(&found).all(is_near), "{m}, {n}, {bits}");
            }
        }
    }
}
