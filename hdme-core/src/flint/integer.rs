//! Integers of any size.

use std::cmp::Ordering;
use std::ffi::{CStr, CString};
use std::{fmt, str::FromStr};

use super::calls::{enter_thread, query, sys};
use crate::run::Error;

/// An integer of any size.
#[repr(transparent)]
pub struct Integer(pub(super) sys::fmpz);

/// The integer that a FLINT function writes to its first argument.
macro_rules! integer {
    ($function:ident($($argument:expr),*)) => {{
        let mut out = Integer::from(0);
        // SAFETY: all arguments are initialised, and the output is a new value.
        unsafe { sys::$function(&mut out.0, $($argument),*) };
        out
    }};
}
pub(super) use integer;

impl Integer {
    /// The integer with this sign and these 64-bit digits, the least significant first.
    pub fn from_digits(negative: bool, digits: &[u64]) -> Self {
        if digits.is_empty() {
            return Self::from(0);
        }
        let magnitude = integer!(fmpz_set_ui_array(digits.as_ptr(), digits.len() as i64));
        if negative { magnitude.multiple(-1) } else { magnitude }
    }

    /// The integer with these 64-bit digits in two's complement, of which there is at least one.
    pub(crate) fn from_signed_digits(digits: &[u64]) -> Self {
        assert!(!digits.is_empty(), "there is a digit");
        integer!(fmpz_set_signed_ui_array(digits.as_ptr(), digits.len() as i64))
    }

    /// The product with 2ⁿ, rounded down.
    pub(crate) fn shifted(&self, n: i64) -> Self {
        if n < 0 {
            integer!(fmpz_fdiv_q_2exp(&self.0, n.unsigned_abs()))
        } else {
            integer!(fmpz_mul_2exp(&self.0, n as u64))
        }
    }

    /// The 64-bit digits of the absolute value, the least significant first.
    pub fn to_digits(&self) -> Vec<u64> {
        let mut digits = vec![0; self.bits().div_ceil(64).max(1) as usize];
        // SAFETY: the buffer is long enough for the value, which is not negative.
        unsafe { sys::fmpz_get_ui_array(digits.as_mut_ptr(), digits.len() as i64, &self.abs().0) };
        digits
    }

    /// The value, if it fits.
    pub fn to_i64(&self) -> Option<i64> {
        (query!(fmpz_fits_si(&self.0)) != 0).then(|| query!(fmpz_get_si(&self.0)))
    }

    /// The number of bits of the absolute value.
    pub fn bits(&self) -> u64 {
        query!(fmpz_bits(&self.0))
    }

    /// Whether this is zero.
    pub fn is_zero(&self) -> bool {
        self.0 == 0
    }

    /// Whether this is below zero.
    pub fn is_negative(&self) -> bool {
        query!(fmpz_sgn(&self.0)) < 0
    }

    /// The absolute value.
    pub fn abs(&self) -> Self {
        integer!(fmpz_abs(&self.0))
    }

    pub(crate) fn is_one(&self) -> bool {
        self.0 == 1
    }

    /// A proof of primality below 2⁶⁴, and the Baillie–PSW test above.
    pub(crate) fn is_probable_prime(&self) -> bool {
        enter_thread();
        query!(fmpz_is_probabprime(&self.0)) == 1
    }

    pub(crate) fn gcd(&self, other: &Self) -> Self {
        integer!(fmpz_gcd(&self.0, &other.0))
    }

    pub(crate) fn lcm(&self, other: &Self) -> Self {
        integer!(fmpz_lcm(&self.0, &other.0))
    }

    /// The quotient, rounded down, by a divisor that is not zero.
    pub(crate) fn quotient(&self, divisor: &Self) -> Self {
        assert!(!divisor.is_zero(), "division by zero");
        integer!(fmpz_fdiv_q(&self.0, &divisor.0))
    }

    /// The residue of least absolute value, for a positive modulus.
    pub(crate) fn symmetric_residue(&self, modulus: &Self) -> Self {
        assert!(*modulus > 0.into(), "a modulus is positive");
        integer!(fmpz_smod(&self.0, &modulus.0))
    }

    pub(crate) fn inverse_modulo(&self, modulus: &Self) -> Option<Self> {
        (!modulus.is_zero() && self.gcd(modulus).is_one()).then(|| integer!(fmpz_invmod(&self.0, &modulus.0)))
    }

    /// (g, u, v) with g = u·self + v·other the greatest common divisor.
    pub(crate) fn extended_gcd(&self, other: &Self) -> (Self, Self, Self) {
        let (mut u, mut v) = (Self::from(0), Self::from(0));
        let gcd = integer!(fmpz_xgcd_canonical_bezout(&mut u.0, &mut v.0, &self.0, &other.0));
        (gcd, u, v)
    }

    /// How often `factor`, which is at least 2, divides this, and the cofactor. Zero gives (0, 0).
    fn remove(&self, factor: &Self) -> (i64, Self) {
        assert!(*factor > 1.into(), "a factor is at least 2");
        let mut rest = Self::from(0);
        // SAFETY: all arguments are initialised, and the factor is at least 2.
        let count = unsafe { sys::fmpz_remove(&mut rest.0, &self.0, &factor.0) };
        (count, rest)
    }

    /// How often `factor`, which is at least 2, divides this. Zero gives 0.
    pub(crate) fn valuation(&self, factor: &Self) -> i64 {
        self.remove(factor).0
    }

    /// The quotient by the highest power of `factor`, which is at least 2, that divides this.
    pub(crate) fn without(&self, factor: &Self) -> Self {
        self.remove(factor).1
    }

    /// The `n`-th power in [0, modulus), for a positive modulus.
    pub(crate) fn power_modulo(&self, n: u64, modulus: &Self) -> Self {
        integer!(fmpz_powm_ui(&self.residue(modulus).0, n, &modulus.0))
    }

    /// A proper factor of an odd composite number, if so many elliptic curves find one with this bound on stage one.
    pub(crate) fn factor_by_curves(&self, curves: u64, bound: u64) -> Option<Self> {
        let factor = integer!(hdme_factor_by_curves(&self.0, curves, bound));
        (factor > 1.into() && factor < *self && self.residue(&factor).is_zero()).then_some(factor)
    }

    /// The least prime above a number below 2⁶³.
    pub(crate) fn next_prime(n: u64) -> u64 {
        assert!(n < 1 << 63, "the next prime is a word");
        query!(n_nextprime(n, 1))
    }

    /// The least integer of which this positive one is a power.
    pub(crate) fn least_root(&self) -> Self {
        let mut root = Self::from(0);
        // SAFETY: both arguments are initialised.
        let exponent = unsafe { sys::fmpz_is_perfect_power(&mut root.0, &self.0) };
        if exponent > 1 && root < *self { root.least_root() } else { self.clone() }
    }

    pub(crate) fn sum(&self, other: &Self) -> Self {
        integer!(fmpz_add(&self.0, &other.0))
    }

    pub(crate) fn difference(&self, other: &Self) -> Self {
        integer!(fmpz_sub(&self.0, &other.0))
    }

    pub(crate) fn product(&self, other: &Self) -> Self {
        integer!(fmpz_mul(&self.0, &other.0))
    }

    pub(crate) fn multiple(&self, k: i64) -> Self {
        integer!(fmpz_mul_si(&self.0, k))
    }

    /// The quotient, rounded down, by a small integer that is not zero.
    pub(crate) fn part(&self, k: i64) -> Self {
        self.quotient(&k.into())
    }

    /// The `n`-th power.
    pub(crate) fn to_the(&self, n: u64) -> Self {
        integer!(fmpz_pow_ui(&self.0, n))
    }

    /// The residue in [0, modulus), for a positive modulus.
    pub(crate) fn residue(&self, modulus: &Self) -> Self {
        assert!(!modulus.is_negative() && !modulus.is_zero(), "a modulus is positive");
        integer!(fmpz_mod(&self.0, &modulus.0))
    }

    /// The residue in [0, modulus), for a small positive modulus.
    pub(crate) fn small_residue(&self, modulus: u64) -> u64 {
        assert!(modulus > 0, "a modulus is positive");
        query!(fmpz_fdiv_ui(&self.0, modulus))
    }

    /// The `n`-th root of the absolute value, rounded down, for n ≥ 1.
    pub(crate) fn root(&self, n: u32) -> Self {
        integer!(fmpz_root(&self.abs().0, n.max(1).into()))
    }

    /// The value, if it fits.
    pub(crate) fn to_u64(&self) -> Option<u64> {
        (!self.is_negative() && self.bits() <= 64).then(|| query!(fmpz_get_ui(&self.0)))
    }

    pub(crate) fn from_u64(n: u64) -> Self {
        Self::from_digits(false, &[n])
    }

    /// The distinct prime factors of a positive word. Below 2⁶⁴, FLINT's factoring is complete and proven.
    pub(crate) fn primes_of_word(n: u64) -> Vec<u64> {
        // SAFETY: zeros are the empty factorisation, which owns no memory, and the number is positive.
        let factors = unsafe { super::calls::initialised(|f| sys::n_factor(f, n.max(1), 1)) };
        factors.p[..factors.num as usize].to_vec()
    }
}

impl From<i64> for Integer {
    fn from(n: i64) -> Self {
        enter_thread();
        let mut out = Self(0);
        if n != 0 {
            // SAFETY: 0 is an initialised fmpz.
            unsafe { sys::fmpz_set_si(&mut out.0, n) };
        }
        out
    }
}

impl FromStr for Integer {
    type Err = Error;

    /// Reads decimal digits with an optional minus sign.
    fn from_str(text: &str) -> Result<Self, Error> {
        let digits = text.strip_prefix('-').unwrap_or(text);
        match CString::new(text) {
            Ok(text) if !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit()) => {
                Ok(integer!(fmpz_set_str(text.as_ptr(), 10)))
            }
            _ => Err(Error::Input("an integer is decimal digits with an optional minus sign".into())),
        }
    }
}

impl fmt::Display for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        enter_thread();
        let mut buffer = vec![0u8; query!(fmpz_sizeinbase(&self.0, 10)) + 2];
        // SAFETY: the buffer has room for the digits, a sign and the final NUL.
        unsafe { sys::fmpz_get_str(buffer.as_mut_ptr().cast(), 10, &self.0) };
        let text = CStr::from_bytes_until_nul(&buffer).ok().and_then(|text| text.to_str().ok()).ok_or(fmt::Error)?;
        f.pad_integral(!self.is_negative(), "", text.trim_start_matches('-'))
    }
}

impl fmt::Debug for Integer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Clone for Integer {
    fn clone(&self) -> Self {
        integer!(fmpz_set(&self.0))
    }
}

impl Drop for Integer {
    fn drop(&mut self) {
        // SAFETY: the value is initialised, and is not used again.
        unsafe { sys::fmpz_clear(&mut self.0) }
    }
}

impl Ord for Integer {
    fn cmp(&self, other: &Self) -> Ordering {
        query!(fmpz_cmp(&self.0, &other.0)).cmp(&0)
    }
}

impl PartialOrd for Integer {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Integer {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Integer {}

impl std::hash::Hash for Integer {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        (self.is_negative(), self.to_digits()).hash(state);
    }
}
