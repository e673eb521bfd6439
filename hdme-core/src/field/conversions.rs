//! Conversions to and from the numbers of other crates, each behind the feature of its name.

#[cfg(feature = "num-bigint")]
mod with_num_bigint {
    use num_bigint::{BigInt, Sign};

    use crate::flint::Integer;

    impl From<&BigInt> for Integer {
        fn from(n: &BigInt) -> Self {
            let (sign, digits) = n.to_u64_digits();
            Self::from_digits(sign == Sign::Minus, &digits)
        }
    }

    impl From<BigInt> for Integer {
        fn from(n: BigInt) -> Self {
            Self::from(&n)
        }
    }

    impl From<&Integer> for BigInt {
        fn from(n: &Integer) -> Self {
            let bytes: Vec<u8> = n.to_digits().into_iter().flat_map(u64::to_le_bytes).collect();
            Self::from_bytes_le(if n.is_negative() { Sign::Minus } else { Sign::Plus }, &bytes)
        }
    }
}

#[cfg(feature = "rug")]
mod with_rug {
    use rug::integer::Order::Lsf;

    use crate::flint::{Integer, Rational};

    impl From<&rug::Integer> for Integer {
        fn from(n: &rug::Integer) -> Self {
            Self::from_digits(n.is_negative(), &n.to_digits(Lsf))
        }
    }

    impl From<rug::Integer> for Integer {
        fn from(n: rug::Integer) -> Self {
            Self::from(&n)
        }
    }

    impl From<&Integer> for rug::Integer {
        fn from(n: &Integer) -> Self {
            Self::from_digits(&n.to_digits(), Lsf) * if n.is_negative() { -1 } else { 1 }
        }
    }

    impl From<&rug::Rational> for Rational {
        fn from(x: &rug::Rational) -> Self {
            Self::new(&x.numer().into(), &x.denom().into()).expect("rug's denominators are positive")
        }
    }

    impl From<&Rational> for rug::Rational {
        fn from(x: &Rational) -> Self {
            Self::from((rug::Integer::from(x.numerator()), rug::Integer::from(x.denominator())))
        }
    }
}
