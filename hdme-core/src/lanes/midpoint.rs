//! Eight numbers in two's complement, with one exponent, and their sums and products with the low limbs cut off.

use super::bounds::upward;
use super::kernel::Kernel;
use super::limbs::{LANES, LIMB_BITS, Limb, Limbs, MASK, sign_extension};

/// The largest coefficient of a combination. A proof rests on it: two multiples of limbs and a carry stay below 2⁶³.
pub(super) const MAX_COEFFICIENT: i64 = 1000;

/// In each lane, B^exponent times the integer that the limbs are in two's complement. Without limbs it is zero.
#[derive(Clone)]
pub(super) struct Midpoint {
    pub(super) limbs: Limbs,
    pub(super) exponent: i64,
}

impl Midpoint {
    pub(super) fn zero(exponent: i64) -> Self {
        Self { limbs: Limbs::zeros(0), exponent }
    }

    /// The place after the last limb. Each number is at most B^top/2 in size.
    #[inline]
    pub(super) fn top(&self) -> i64 {
        self.exponent + self.limbs.len() as i64
    }

    /// −1 in the negative lanes, and 0 in the others.
    #[inline]
    fn signs(&self) -> [i64; LANES] {
        self.limbs.last().map_or([0; LANES], |top| top.map(|word| -((word >> (LIMB_BITS - 1)) as i64)))
    }

    /// A bound on the sizes, in units of B^(top − 2), from the two leading limbs.
    pub(super) fn size(&self) -> f64 {
        let Some((first, rest)) = self.limbs.split_last() else { return 0.0 };

        // The complement of a negative number is less than its size by one unit of the last place.
        let (second, extension) = (rest.last().unwrap_or(&[0; LANES]), sign_extension(first));
        let complemented = (0..LANES).map(|lane| [first, second].map(|limb| limb[lane] ^ extension[lane]));
        let [first, second] = complemented.max().unwrap_or_default().map(|word| word as i64 as f64);
        upward(first * (MASK + 1) as f64 + second + 1.0)
    }

    /// Writes the limbs from a place on, as far as there is room. The numbers are rounded down at that place.
    pub(super) fn write(&self, place: i64, out: &mut [Limb]) {
        let (zeros, rest) = out.split_at_mut((self.exponent - place).clamp(0, out.len() as i64) as usize);
        let kept = &self.limbs[(place - self.exponent).clamp(0, self.limbs.len() as i64) as usize..];
        let (own, extension) = rest.split_at_mut(kept.len().min(rest.len()));

        zeros.fill([0; LANES]);
        own.copy_from_slice(&kept[..own.len()]);
        extension.fill(self.limbs.last().map_or([0; LANES], sign_extension));
    }

    /// Adds multiples of the limbs, read without their sign, to the words from a place on. Lower limbs are left out.
    #[inline]
    fn add_unsigned(&self, factors: &[i64; LANES], place: i64, totals: &mut [Limb]) {
        let kept = &self.limbs[(place - self.exponent).clamp(0, self.limbs.len() as i64) as usize..];
        let start = (self.exponent - place).clamp(0, totals.len() as i64) as usize;
        Kernel::chosen().add_multiple(factors, kept, &mut totals[start..]);
    }

    /// The same numbers, without the leading limbs that only repeat the sign.
    #[inline]
    pub(super) fn trimmed(mut self) -> Self {
        let mut length = self.limbs.len();
        while length > 1 && self.limbs[length - 1] == sign_extension(&self.limbs[length - 2]) {
            length -= 1;
        }
        self.limbs.truncate(if length == 1 && self.limbs[0] == [0; LANES] { 0 } else { length });
        self
    }

    /// The sum of one or two multiples, lane by lane, where each number is first rounded down to a multiple of B^exponent.
    pub(super) fn combination(terms: &[([i64; LANES], &Self)], exponent: i64) -> Self {
        let is_small = |(factors, _): &([i64; LANES], _)| factors.iter().all(|k| k.abs() <= MAX_COEFFICIENT);
        assert!(terms.len() <= 2 && terms.iter().all(is_small), "the coefficients are small");

        // A number that lies wholly below the exponent may be rounded to −1, which takes one limb too.
        let top = |x: &Self| if x.limbs.is_empty() { 0 } else { (x.top() - exponent).max(0) as usize };
        let mut sum = Self { limbs: Limbs::zeros(terms.iter().map(|(_, x)| top(x)).max().unwrap_or(0) + 1), exponent };

        for (factors, x) in terms {
            x.add_unsigned(factors, exponent, &mut sum.limbs);
            for ((total, sign), factor) in sum.limbs[top(x)].iter_mut().zip(x.signs()).zip(factors) {
                *total = total.wrapping_add_signed(sign * factor);
            }
        }
        Kernel::chosen().settle(&mut sum.limbs);
        sum.trimmed()
    }

    /// The product, without the products of limbs i and j where i + j < skipped. Two limbs at least must be left.
    ///
    /// With m and n limbs, the error is below (min(m, n) + 1)·B units of the result's last place.
    ///
    /// Read without their signs, the limbs are X = x + s·Bᵐ and Y = y + t·Bⁿ, where s and t are 0 or 1. So modulo Bᵐ⁺ⁿ we have
    /// xy = XY − s·Bᵐ·Y − t·Bⁿ·X. Each skipped column has min(m, n) terms at most, of (B − 1)² at most, so together they are below
    /// min(m, n)·B units. The two corrections are cut off by less than a unit each. As |xy| ≤ Bᵐ⁺ⁿ/4, and the error is far
    /// below B² units, the result keeps its sign.
    pub(super) fn product(&self, other: &Self, skipped: usize) -> Self {
        let (x, y, kernel) = (&*self.limbs, &*other.limbs, Kernel::chosen());
        assert!(skipped + 2 <= x.len() + y.len(), "two limbs are left");

        let exponent = self.exponent + other.exponent + skipped as i64;
        let mut product = Self { limbs: Limbs::scratch(x.len() + y.len() - skipped), exponent };
        kernel.high_product(x, y, skipped, &mut product.limbs);

        other.add_unsigned(&self.signs(), exponent - self.top(), &mut product.limbs);
        self.add_unsigned(&other.signs(), exponent - other.top(), &mut product.limbs);
        kernel.settle(&mut product.limbs);
        product.trimmed()
    }
}
