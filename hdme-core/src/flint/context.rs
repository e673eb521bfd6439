//! FLINT's generic-ring context for each of the four kinds of field.

use std::sync::Once;

use super::calls::{initialised, sys};
use super::integer::Integer;
use super::integer_polynomial::IntegerPolynomial;

/// FLINT fills the method table of a kind of ring, without a lock, when the first context of that kind is made. So
/// one small context of each kind is made before any other, and no lock is held after that.
static METHOD_TABLES: Once = Once::new();

/// The exponents of a prime of a few words and of one of many. Each has its own kind of context.
const LONG_MERSENNE_PRIMES: [u64; 2] = [127, 1279];

/// A shared handle on a context. It must give the same one for as long as it or any of its clones lives.
pub(crate) trait HasContext: Clone + Send + Sync {
    fn context(&self) -> &Context;

    /// Whether the two contexts were made from the same prime and modulus, so that their elements can be mixed.
    fn same_arithmetic(&self, other: &Self) -> bool;
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Rationals,
    NumberField,
    PrimeField,
    FiniteField,
}

/// The arithmetic of one field.
pub(crate) struct Context {
    /// From a `Box`.
    raw: *mut sys::gr_ctx_struct,
    pub(super) kind: Kind,
    /// The characteristic.
    pub(super) prime: Integer,
}

// SAFETY: the context owns its data, and FLINT may free it on any thread.
unsafe impl Send for Context {}
// SAFETY: after construction FLINT only reads a context, although it takes a mutable pointer.
unsafe impl Sync for Context {}

impl Context {
    /// Q or F_p, or its extension by a modulus of positive degree, which is monic over F_p.
    ///
    /// The prime has been tested. The result is `None` if the modulus is reducible.
    pub(crate) fn field(prime: Option<&Integer>, modulus: Option<&[Integer]>) -> Option<Self> {
        METHOD_TABLES.call_once(|| {
            let (prime, modulus) = (Integer::from(7), IntegerPolynomial::new(&[1, 0, 1].map(Integer::from)));
            for prime in [None, Some(&prime)] {
                drop([Self::new(prime, None), Self::new(prime, Some(&modulus))]);
            }
            for exponent in LONG_MERSENNE_PRIMES {
                drop(Self::new(Some(&Integer::from(2).to_the(exponent).difference(&1.into())), None));
            }
        });

        let modulus = modulus.map(IntegerPolynomial::new);
        let is_field = match (prime, &modulus) {
            (_, None) => true,
            (None, Some(modulus)) => matches!(modulus.factors()[..], [(_, 1)]),
            (Some(prime), Some(modulus)) => modulus.is_irreducible_modulo(prime),
        };
        is_field.then(|| Self::new(prime, modulus.as_ref()))
    }

    /// The context of a prime and an irreducible modulus.
    fn new(prime: Option<&Integer>, modulus: Option<&IntegerPolynomial>) -> Self {
        // SAFETY: zeros are a valid C struct, which each arm initialises from a prime and an irreducible modulus.
        unsafe {
            let raw: *mut sys::gr_ctx_struct = Box::into_raw(Box::new(initialised(|_| ())));
            let kind = match (prime, modulus) {
                (None, None) => {
                    sys::gr_ctx_init_fmpq(raw);
                    Kind::Rationals
                }
                (None, Some(modulus)) => {
                    sys::hdme_number_field_init(raw, &modulus.0);
                    Kind::NumberField
                }
                (Some(prime), None) => {
                    sys::hdme_prime_field_init(raw, &prime.0);
                    Kind::PrimeField
                }
                (Some(prime), Some(modulus)) => {
                    sys::hdme_finite_field_init(raw, &prime.0, &modulus.0);
                    Kind::FiniteField
                }
            };
            Self { raw, kind, prime: prime.cloned().unwrap_or_else(|| 0.into()) }
        }
    }

    pub(super) fn raw(&self) -> *mut sys::gr_ctx_struct {
        self.raw
    }
}

impl Drop for Context {
    fn drop(&mut self) {
        // SAFETY: the context is initialised, and outlives its elements, each of which holds its field.
        unsafe { sys::gr_ctx_clear(&mut *Box::from_raw(self.raw)) };
    }
}

/// `Some(out)` if a generic-ring function that writes to `out` succeeds. The context is passed last.
macro_rules! generic {
    ($out:expr, $function:ident($($argument:expr),*)) => {{
        let mut out = $out;
        let context = out.field().context().raw();
        // SAFETY: all arguments are initialised in the field of the output, which is a new value.
        let status = unsafe { sys::$function(out.raw_mut(), $($argument,)* context) };
        (status == 0).then_some(out)
    }};
}
pub(super) use generic;

/// The result of a generic-ring function that cannot fail over a field.
macro_rules! total {
    ($out:expr, $function:ident($($argument:expr),*)) => {
        generic!($out, $function($($argument),*)).expect(concat!(stringify!($function), " is total over a field"))
    };
}
pub(super) use total;
