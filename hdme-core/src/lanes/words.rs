//! The instructions on eight words at once, and their meaning on any processor.

use super::limbs::{LANES, LIMB_BITS, Limb, MASK};

/// Eight words. Sums and differences are modulo 2⁶⁴.
pub(super) trait Words: Copy {
    fn limb(self) -> Limb;
    fn plus(self, other: Self) -> Self;
    fn minus(self, other: Self) -> Self;
    /// The product modulo 2⁶⁴.
    fn times(self, other: Self) -> Self;
    fn and(self, other: Self) -> Self;
    /// The smaller, without signs.
    fn min(self, other: Self) -> Self;
    /// The quotient by 2^BITS, without a sign.
    fn shifted<const BITS: u32>(self) -> Self;
    /// The same with a sign.
    fn shifted_with_sign<const BITS: u32>(self) -> Self;
    /// Adds the low limb of xy. Only the low limbs of x and y are read.
    fn plus_low(self, x: Self, y: Self) -> Self;
    /// Adds the high limb of the same product.
    fn plus_high(self, x: Self, y: Self) -> Self;
}

/// A set of instructions. Code that is generic in it is marked `#[inline(always)]`, and entered through [`Self::run`].
pub(super) trait Machine: Copy + Sync {
    type Words: Words;

    fn load(self, limb: &Limb) -> Self::Words;
    /// One word in all lanes.
    fn splat(self, word: u64) -> Self::Words;
    /// Runs code in which the compiler may use the instructions.
    fn run<T>(self, work: impl FnOnce() -> T) -> T;
}

/// log₂ B, as shifts take it.
pub(super) const SHIFT: u32 = LIMB_BITS as u32;

/// low + high·B.
#[derive(Clone, Copy)]
pub(super) struct Sum<W> {
    pub(super) low: W,
    pub(super) high: W,
}

impl<W: Words> Sum<W> {
    #[inline(always)]
    pub(super) fn zero(machine: impl Machine<Words = W>) -> Self {
        Self { low: machine.splat(0), high: machine.splat(0) }
    }

    #[inline(always)]
    pub(super) fn add_product(&mut self, x: W, y: W) {
        *self = Self { low: self.low.plus_low(x, y), high: self.high.plus_high(x, y) };
    }
}

/// Any processor, lane by lane.
#[derive(Clone, Copy)]
pub(super) struct Portable;

impl Machine for Portable {
    type Words = Limb;

    #[inline(always)]
    fn load(self, limb: &Limb) -> Limb {
        *limb
    }

    #[inline(always)]
    fn splat(self, word: u64) -> Limb {
        [word; LANES]
    }

    fn run<T>(self, work: impl FnOnce() -> T) -> T {
        work()
    }
}

#[inline(always)]
fn each(word: impl Fn(usize) -> u64) -> Limb {
    [word(0), word(1), word(2), word(3), word(4), word(5), word(6), word(7)]
}

#[inline(always)]
fn product(x: u64, y: u64) -> u128 {
    u128::from(x & MASK).wrapping_mul(u128::from(y & MASK))
}

impl Words for Limb {
    #[inline(always)]
    fn limb(self) -> Limb {
        self
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        each(|i| self[i].wrapping_add(other[i]))
    }

    #[inline(always)]
    fn minus(self, other: Self) -> Self {
        each(|i| self[i].wrapping_sub(other[i]))
    }

    #[inline(always)]
    fn times(self, other: Self) -> Self {
        each(|i| self[i].wrapping_mul(other[i]))
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        each(|i| self[i] & other[i])
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        each(|i| self[i].min(other[i]))
    }

    #[inline(always)]
    fn shifted<const BITS: u32>(self) -> Self {
        each(|i| self[i] >> BITS)
    }

    #[inline(always)]
    fn shifted_with_sign<const BITS: u32>(self) -> Self {
        each(|i| (self[i].cast_signed() >> BITS).cast_unsigned())
    }

    #[inline(always)]
    fn plus_low(self, x: Self, y: Self) -> Self {
        each(|i| self[i].wrapping_add(product(x[i], y[i]) as u64 & MASK))
    }

    #[inline(always)]
    fn plus_high(self, x: Self, y: Self) -> Self {
        each(|i| self[i].wrapping_add((product(x[i], y[i]) >> SHIFT) as u64))
    }
}
