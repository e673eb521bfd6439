//! FLINT's numbers as rings.

use super::ring::{Invertible, Ring, ring_operators};
use crate::flint::{Complex, Integer, Rational, Real, RealPolynomial};

/// A product of polynomials with more bits than this takes long enough to deserve a thread. It is tuned.
const LARGE_POLYNOMIAL_BITS: i64 = 50_000;

/// Implements [`Ring`] by a type's own arithmetic, and by the methods in the braces.
macro_rules! ring_of {
    ($type:ty { $($methods:item)* }) => {
        impl Ring for $type {
            #[inline]
            fn plus(&self, other: &Self) -> Self {
                self.sum(other)
            }

            #[inline]
            fn minus(&self, other: &Self) -> Self {
                self.difference(other)
            }

            #[inline]
            fn times(&self, other: &Self) -> Self {
                self.product(other)
            }

            #[inline]
            fn scale(&self, k: i64) -> Self {
                self.multiple(k)
            }

            #[inline]
            fn divide(&self, k: i64) -> Self {
                self.part(k)
            }

            $($methods)*
        }

        ring_operators!([] $type);
    };
}

/// Implements [`Ring`] and [`Invertible`] for a ball.
macro_rules! field_of_balls {
    ($type:ty) => {
        ring_of!($type {
            fn constant(&self, k: i64) -> Self {
                Self::from_i64(k, self.precision())
            }

            fn dot(pairs: &[(&Self, &Self)]) -> Self {
                Self::sum_of_products(pairs)
            }
        });

        impl Invertible for $type {
            fn inverse(&self) -> Option<Self> {
                self.constant(1).ratio(self)
            }

            fn over(&self, other: &Self) -> Option<Self> {
                self.ratio(other)
            }
        }
    };
}

field_of_balls!(Real);
field_of_balls!(Complex);

ring_of!(Integer {
    fn constant(&self, k: i64) -> Self {
        k.into()
    }
});

ring_of!(Rational {
    fn constant(&self, k: i64) -> Self {
        k.into()
    }
});

impl Invertible for Rational {
    fn inverse(&self) -> Option<Self> {
        self.reciprocal()
    }
}

ring_of!(RealPolynomial {
    fn constant(&self, k: i64) -> Self {
        Self::new([Real::from_i64(k, self.precision())])
    }

    fn is_large(&self) -> bool {
        self.length() as i64 * self.precision() > LARGE_POLYNOMIAL_BITS
    }
});
