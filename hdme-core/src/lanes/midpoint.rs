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

/// The limbs of a number at all places.
pub(super) struct Places<'a> {
    limbs: &'a [Limb],
    exponent: i64,
    extension: Limb,
}

impl Places<'_> {
    /// The limb that multiplies B^place.
    #[inline(always)]
    pub(super) fn at(&self, place: i64) -> &Limb {
        match usize::try_from(place - self.exponent) {
            Ok(index) => self.limbs.get(index).unwrap_or(&self.extension),
            Err(_) => &[0; LANES],
        }
    }
}

/// Writes the limb of each total, and leaves the carry in its place.
#[inline(always)]
fn settle(totals: &mut [i64; LANES], limb: &mut Limb) {
    for lane in 0..LANES {
        limb[lane] = totals[lane] as u64 & MASK;
        totals[lane] >>= LIMB_BITS;
    }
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

    #[inline(always)]
    pub(super) fn places(&self) -> Places<'_> {
        let extension = self.limbs.last().map_or([0; LANES], sign_extension);
        Places { limbs: &self.limbs, exponent: self.exponent, extension }
    }

    /// A bound on the sizes, in units of B^(top − 2), from the two leading limbs.
    pub(super) fn size(&self) -> f64 {
        if self.limbs.is_empty() {
            return 0.0;
        }

        // The complement of a negative number is less than its size by one unit of the last place.
        let places = self.places();
        let (first, second) = (places.at(self.top() - 1), places.at(self.top() - 2));
        let size = |lane: usize| {
            let complemented = |limb: &Limb| (limb[lane] ^ places.extension[lane]) as i64 as f64;
            complemented(first) * (MASK + 1) as f64 + complemented(second) + 1.0
        };
        upward((0..LANES).map(size).fold(0.0, f64::max))
    }

    /// Drops the leading limbs that only repeat the sign.
    #[inline(always)]
    fn trim(&mut self) {
        let mut length = self.limbs.len();
        while length > 1 && self.limbs[length - 1] == sign_extension(&self.limbs[length - 2]) {
            length -= 1;
        }
        self.limbs.truncate(if length == 1 && self.limbs[0] == [0; LANES] { 0 } else { length });
    }

    /// The same numbers, with no idle leading limbs.
    pub(super) fn trimmed(mut self) -> Self {
        self.trim();
        self
    }

    /// j·x + k·y, where x and y are first rounded down to multiples of B^exponent.
    #[inline(always)]
    pub(super) fn combination((j, x): (i64, &Self), (k, y): (i64, &Self), exponent: i64) -> Self {
        assert!(j.abs().max(k.abs()) <= MAX_COEFFICIENT, "the coefficients are small");
        let tops = [x, y].map(|term| if term.limbs.is_empty() { exponent } else { term.top() });

        // A number that lies wholly below the exponent may be rounded to −1, which takes one limb too.
        let length = (tops[0].max(tops[1]).max(exponent) - exponent + 1) as usize;
        let mut sum = Self { limbs: Limbs::zeros(length), exponent };

        Kernel::chosen().run(
            #[inline(always)]
            || {
                let (x, y, mut totals) = (x.places(), y.places(), [0_i64; LANES]);
                for (place, limb) in (exponent..).zip(sum.limbs.iter_mut()) {
                    let (x, y) = (x.at(place), y.at(place));
                    for lane in 0..LANES {
                        let terms = j.wrapping_mul(x[lane] as i64).wrapping_add(k.wrapping_mul(y[lane] as i64));
                        totals[lane] = totals[lane].wrapping_add(terms);
                    }
                    settle(&mut totals, limb);
                }
                sum.trim();
            },
        );
        sum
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
        let mut product = Self { limbs: Limbs::zeros(x.len() + y.len() - skipped), exponent };
        kernel.high_product(x, y, skipped, &mut product.limbs);

        kernel.run(
            #[inline(always)]
            || {
                let (x, y, mut totals) = (self.places(), other.places(), [0_i64; LANES]);
                for (place, limb) in (exponent..).zip(product.limbs.iter_mut()) {
                    let (of_x, of_y) = (x.at(place - other.top()), y.at(place - self.top()));
                    for lane in 0..LANES {
                        let correction = (of_y[lane] & x.extension[lane]).wrapping_add(of_x[lane] & y.extension[lane]);
                        totals[lane] = totals[lane].wrapping_add(limb[lane].wrapping_sub(correction) as i64);
                    }
                    settle(&mut totals, limb);
                }
                product.trim();
            },
        );
        product
    }
}
