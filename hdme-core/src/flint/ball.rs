//! What real and complex balls share.
//!
//! A ball *encloses* a number if it contains it. Every operation returns a ball that encloses the result at all
//! points of its operands. A ball carries the precision at which it is rounded; a result takes the larger one.

/// The ball of the given type and precision that a FLINT function writes to its first argument.
macro_rules! ball {
    ($type:ident, $precision:expr, $function:ident($($argument:expr),*)) => {{
        let mut out = $type::zero($precision);
        // SAFETY: all arguments are initialised, and the output is a new value.
        unsafe { sys::$function(&mut out.raw, $($argument),*) };
        out
    }};
}
pub(super) use ball;

/// Defines a ball type and its arithmetic from the names of FLINT's functions.
macro_rules! ball_type {
    (
        $(#[$doc:meta])*
        $type:ident($raw:ident) {
            clear: $clear:ident,
            set: $set:ident,
            from_i64: $set_si:ident,
            from_integer: $set_fmpz:ident,
            from_rational: $set_fmpq:ident,
            round: $round:ident,
            add: $add:ident,
            sub: $sub:ident,
            mul: $mul:ident,
            mul_i64: $mul_si:ident,
            mul_integer: $mul_fmpz:ident,
            div: $div:ident,
            div_i64: $div_si:ident,
            dot: $dot:ident,
            shift: $shift:ident,
            sqrt: $sqrt:ident,
            midpoint: $midpoint:ident,
            union: $union:ident,
            contains: $contains:ident,
            contains_zero: $contains_zero:ident,
            overlaps: $overlaps:ident,
            is_finite: $finite:ident,
            accuracy: $accuracy:ident,
            magnitude: $abs_upper:ident,
            widen: $error:ident,
        }
    ) => {
        $(#[$doc])*
        pub struct $type {
            pub(super) raw: sys::$raw,
            precision: Precision,
        }

        // SAFETY: a ball owns its limbs, and FLINT may free them on any thread.
        unsafe impl Send for $type {}
        // SAFETY: FLINT never writes through a const argument.
        unsafe impl Sync for $type {}

        impl $type {
            /// The exact zero.
            #[inline]
            pub fn zero(precision: Precision) -> Self {
                // SAFETY: FLINT represents the exact zero by zero bytes.
                Self { raw: unsafe { initialised(|_| ()) }, precision: precision.max(2) }
            }

            /// An exact integer.
            pub fn from_i64(n: i64, precision: Precision) -> Self {
                ball!($type, precision, $set_si(n))
            }

            /// An exact integer.
            pub fn from_integer(n: &Integer, precision: Precision) -> Self {
                ball!($type, precision, $set_fmpz(&n.0))
            }

            /// An enclosure of a rational.
            pub fn from_rational(x: &Rational, precision: Precision) -> Self {
                ball!($type, precision, $set_fmpq(x.raw(), precision.max(2)))
            }

            /// The precision at which results are rounded.
            pub fn precision(&self) -> Precision {
                self.precision
            }

            /// An enclosure at another precision.
            pub fn at(&self, precision: Precision) -> Self {
                ball!($type, precision, $round(&self.raw, precision.max(2)))
            }

            /// The multiple by an integer.
            pub fn times_integer(&self, n: &Integer) -> Self {
                ball!($type, self.precision, $mul_fmpz(&self.raw, &n.0, self.precision))
            }

            /// The exact multiple by 2ⁿ.
            pub fn shift(&self, n: i64) -> Self {
                ball!($type, self.precision, $shift(&self.raw, n))
            }

            /// The principal square root.
            pub fn sqrt(&self) -> Self {
                ball!($type, self.precision, $sqrt(&self.raw, self.precision))
            }

            /// The midpoint, as an exact ball.
            pub fn midpoint(&self) -> Self {
                ball!($type, self.precision, $midpoint(&self.raw))
            }

            /// A ball that contains both.
            pub fn union(&self, other: &Self) -> Self {
                let precision = self.precision.max(other.precision);
                ball!($type, precision, $union(&self.raw, &other.raw, precision))
            }

            /// This ball with the largest absolute value in `error` added to its radius.
            pub fn widen(&self, error: &Real) -> Self {
                let mut out = self.clone();
                // SAFETY: both balls are initialised.
                unsafe { sys::$error(&mut out.raw, &error.raw) };
                out
            }

            /// An exact upper bound on the absolute value, with few bits.
            pub fn magnitude(&self) -> Real {
                let mut out = Real::zero(Real::BOUND_PRECISION);
                // SAFETY: both are initialised.
                unsafe { sys::$abs_upper(&mut out.raw.mid, &self.raw, Real::BOUND_PRECISION) };
                out
            }

            /// Whether every point of `other` lies in this ball.
            pub fn contains(&self, other: &Self) -> bool {
                query!($contains(&self.raw, &other.raw)) != 0
            }

            /// Whether the number may be zero.
            pub fn contains_zero(&self) -> bool {
                query!($contains_zero(&self.raw)) != 0
            }

            /// Whether the two numbers may be equal.
            pub fn overlaps(&self, other: &Self) -> bool {
                query!($overlaps(&self.raw, &other.raw)) != 0
            }

            /// Whether the midpoint and the radius are finite.
            pub fn is_finite(&self) -> bool {
                query!($finite(&self.raw)) != 0
            }

            /// About how many leading bits are right.
            pub fn accuracy(&self) -> i64 {
                query!($accuracy(&self.raw))
            }

            /// The sum.
            pub(crate) fn sum(&self, other: &Self) -> Self {
                let precision = self.precision.max(other.precision);
                ball!($type, precision, $add(&self.raw, &other.raw, precision))
            }

            /// The difference.
            pub(crate) fn difference(&self, other: &Self) -> Self {
                let precision = self.precision.max(other.precision);
                ball!($type, precision, $sub(&self.raw, &other.raw, precision))
            }

            /// The product.
            pub(crate) fn product(&self, other: &Self) -> Self {
                let precision = self.precision.max(other.precision);
                ball!($type, precision, $mul(&self.raw, &other.raw, precision))
            }

            /// The multiple by a small integer.
            pub(crate) fn multiple(&self, k: i64) -> Self {
                ball!($type, self.precision, $mul_si(&self.raw, k, self.precision))
            }

            /// The quotient by a small integer.
            pub(crate) fn part(&self, k: i64) -> Self {
                ball!($type, self.precision, $div_si(&self.raw, k, self.precision))
            }

            /// Σ xᵢyᵢ, with one rounding.
            pub(crate) fn sum_of_products(pairs: &[(&Self, &Self)]) -> Self {
                let precision = pairs.iter().map(|(x, y)| x.precision.max(y.precision)).max().unwrap_or(2);
                // SAFETY: these shallow copies are only read, while their owners are borrowed, and free nothing.
                let flat: Vec<_> = unsafe { pairs.iter().flat_map(|(x, y)| [read(&x.raw), read(&y.raw)]).collect() };
                let (left, right) = (flat.as_ptr(), flat.as_ptr().wrapping_add(1));
                ball!($type, precision, $dot(std::ptr::null(), 0, left, 2, right, 2, pairs.len() as i64, precision))
            }

            /// The quotient, unless the divisor may be zero.
            pub(crate) fn ratio(&self, other: &Self) -> Option<Self> {
                let precision = self.precision.max(other.precision);
                Some(ball!($type, precision, $div(&self.raw, &other.raw, precision))).filter(Self::is_finite)
            }
        }

        impl Clone for $type {
            fn clone(&self) -> Self {
                ball!($type, self.precision, $set(&self.raw))
            }
        }

        impl Drop for $type {
            #[inline]
            fn drop(&mut self) {
                // SAFETY: the ball is initialised, and is not used again.
                unsafe { sys::$clear(&mut self.raw) }
            }
        }
    };
}
pub(super) use ball_type;
