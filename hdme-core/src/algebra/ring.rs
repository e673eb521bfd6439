//! The small ring trait over which each formula is written once: for exact elements, balls, polynomials and jets.

use std::ops::{Add, Mul, Neg, Sub};

use crate::flint::Integer;

/// A commutative ring in which the integers that our formulas divide by are units.
pub trait Ring:
    Clone
    + Send
    + Sync
    + Neg<Output = Self>
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Mul<i64, Output = Self>
    + for<'a> Add<&'a Self, Output = Self>
    + for<'a> Sub<&'a Self, Output = Self>
    + for<'a> Mul<&'a Self, Output = Self>
{
    /// The sum.
    fn plus(&self, other: &Self) -> Self;
    /// The difference.
    fn minus(&self, other: &Self) -> Self;
    /// The product.
    fn times(&self, other: &Self) -> Self;
    /// The multiple by an integer.
    fn scale(&self, k: i64) -> Self;
    /// The quotient by an integer that is a unit of the ring.
    fn divide(&self, k: i64) -> Self;
    /// The integer `k`, in the same ring and at the same precision as `self`.
    fn constant(&self, k: i64) -> Self;

    /// Whether one product takes long enough to deserve a thread.
    fn is_large(&self) -> bool {
        false
    }

    /// The square.
    fn square(&self) -> Self {
        self.times(self)
    }

    /// The `n`-th power.
    fn power(&self, n: u64) -> Self {
        match n {
            0 => self.constant(1),
            1 => self.clone(),
            _ if n.is_multiple_of(2) => self.power(n / 2).square(),
            _ => self.power(n - 1) * self,
        }
    }

    /// Σ xᵢyᵢ over a list that is not empty.
    fn dot(pairs: &[(&Self, &Self)]) -> Self {
        pairs[1..].iter().fold(pairs[0].0.times(pairs[0].1), |sum, (x, y)| sum + x.times(y))
    }
}

/// A ring that can tell its units.
pub trait Invertible: Ring {
    /// The inverse, or `None` unless `self` is certainly a unit.
    fn inverse(&self) -> Option<Self>;

    /// The quotient, or `None` unless `other` is certainly a unit.
    fn over(&self, other: &Self) -> Option<Self> {
        Some(other.inverse()? * self)
    }
}

/// xⁿ, for an exponent of any size that is not negative.
pub fn large_power<R: Ring>(x: &R, n: &Integer) -> R {
    // A digit of several bits saves products, once the exponent is long enough to repay the table.
    let width = if n.bits() > 64 { 4 } else { 1 };
    let (words, table) = (n.to_digits(), powers(x).take(1 << width).collect::<Vec<_>>());

    let step = |power: R, place: u64| {
        let raised = (0..width).fold(power, |power, _| power.square());
        match (words[(place * width / 64) as usize] >> (place * width % 64)) as usize % table.len() {
            0 => raised,
            digit => raised * &table[digit],
        }
    };
    (0..n.bits().div_ceil(width)).rev().fold(x.constant(1), step)
}

/// The sum of a list that is not empty.
pub fn sum<R: Ring>(terms: &[R]) -> R {
    terms[1..].iter().fold(terms[0].clone(), |sum, term| sum + term)
}

/// Σ xᵢyᵢ over two lists, of which the shorter is not empty.
pub fn dot<'a, R: Ring + 'a>(x: impl IntoIterator<Item = &'a R>, y: impl IntoIterator<Item = &'a R>) -> R {
    R::dot(&x.into_iter().zip(y).collect::<Vec<_>>())
}

/// 1, x, x², …
pub fn powers<R: Ring>(x: &R) -> impl Iterator<Item = R> {
    let mut last: Option<R> = None;
    std::iter::repeat_with(move || {
        let power = last.as_ref().map_or_else(|| x.constant(1), |power| power.times(x));
        last.insert(power).clone()
    })
}

/// The polynomial with these ascending coefficients, at `x`.
pub fn horner<R: Ring>(coefficients: &[R], x: &R) -> R {
    coefficients.iter().rev().fold(x.constant(0), |value, coefficient| value * x + coefficient)
}

/// The ascending coefficients of the product of two short polynomials.
pub fn convolve<R: Ring>(f: &[R], g: &[R]) -> Vec<R> {
    let terms = |k: usize| f.iter().enumerate().filter_map(|(i, x)| Some((x, g.get(k.checked_sub(i)?)?))).collect();
    (0..f.len() + g.len() - 1).map(terms).map(|pairs: Vec<_>| R::dot(&pairs)).collect()
}

/// The 4×4 Hadamard transform: entry b is Σ_a (−1)^(a·b) x_a.
pub fn hadamard<R: Ring>([a, b, c, d]: &[R; 4]) -> [R; 4] {
    let (s, t, u, v) = (a.plus(b), a.minus(b), c.plus(d), c.minus(d));
    [s.plus(&u), t.plus(&v), s - u, t - v]
}

/// An array from a function that may fail.
pub fn try_array<T, E, const N: usize>(entry: impl FnMut(usize) -> Result<T, E>) -> Result<[T; N], E> {
    let mut entries = (0..N).map(entry).collect::<Result<Vec<T>, E>>()?.into_iter();
    Ok(std::array::from_fn(|_| entries.next().expect("N entries were collected")))
}

/// Implements `+`, `-` and `*` for values and references of a [`Ring`].
macro_rules! ring_operators {
    ([$($generics:tt)*] $type:ty) => {
        $crate::algebra::ring_operators!(@binary [$($generics)*] $type, Add, add, plus);
        $crate::algebra::ring_operators!(@binary [$($generics)*] $type, Sub, sub, minus);
        $crate::algebra::ring_operators!(@binary [$($generics)*] $type, Mul, mul, times);
        $crate::algebra::ring_operators!(@scalar [$($generics)*] $type, $type);
        $crate::algebra::ring_operators!(@scalar [$($generics)*] $type, &$type);
    };
    (@binary $generics:tt $type:ty, $trait:ident, $method:ident, $by:ident) => {
        $crate::algebra::ring_operators!(@one $generics $type, $type, $type, $trait, $method, $by);
        $crate::algebra::ring_operators!(@one $generics $type, $type, &$type, $trait, $method, $by);
        $crate::algebra::ring_operators!(@one $generics $type, &$type, $type, $trait, $method, $by);
        $crate::algebra::ring_operators!(@one $generics $type, &$type, &$type, $trait, $method, $by);
    };
    (@one [$($generics:tt)*] $type:ty, $left:ty, $right:ty, $trait:ident, $method:ident, $by:ident) => {
        impl<$($generics)*> std::ops::$trait<$right> for $left {
            type Output = $type;
            #[inline]
            fn $method(self, other: $right) -> $type {
                <$type as $crate::algebra::Ring>::$by(&self, &other)
            }
        }
    };
    (@scalar [$($generics:tt)*] $type:ty, $left:ty) => {
        impl<$($generics)*> std::ops::Mul<i64> for $left {
            type Output = $type;
            #[inline]
            fn mul(self, k: i64) -> $type {
                <$type as $crate::algebra::Ring>::scale(&self, k)
            }
        }
        impl<$($generics)*> std::ops::Neg for $left {
            type Output = $type;
            #[inline]
            fn neg(self) -> $type {
                <$type as $crate::algebra::Ring>::scale(&self, -1)
            }
        }
    };
}
pub(crate) use ring_operators;
