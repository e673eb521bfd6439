//! The four kinds of base field as one type.

use std::sync::{Arc, LazyLock};

use crate::flint::{Context, HasContext, Integer, Rational};
use crate::refuse;
use crate::run::{Cause, OrInternal, Result};

/// The largest characteristic, in bits.
const MAX_PRIME_BITS: u64 = 1 << 14;

struct Arithmetic {
    context: Context,
    prime: Option<Integer>,
    /// Primitive over Q; monic, with the least residues, over F_p.
    modulus: Option<Vec<Integer>>,
}

/// A base field: Q, a number field Q\[a\]/(m), F_p, or F_q = F_p\[a\]/(m). Cloning is cheap.
#[derive(Clone)]
pub struct Field {
    arithmetic: Arc<Arithmetic>,
    /// A basis that the user gave for an order of a number field, in the power basis.
    pub(crate) basis: Option<Arc<Vec<Vec<Rational>>>>,
    /// The name that the user wrote the modulus in. Only the parser reads it.
    generator_name: Option<Arc<str>>,
}

impl Field {
    /// The field of a tested prime and a modulus, unless that is reducible.
    pub(super) fn new(prime: Option<Integer>, modulus: Option<Vec<Integer>>) -> Option<Self> {
        let context = Context::field(prime.as_ref(), modulus.as_deref())?;
        Some(Self { arithmetic: Arc::new(Arithmetic { context, prime, modulus }), basis: None, generator_name: None })
    }

    /// Q.
    pub fn rationals() -> Self {
        static RATIONALS: LazyLock<Field> = LazyLock::new(|| Field::new(None, None).expect("Q is a field"));
        RATIONALS.clone()
    }

    /// F_p, for a prime p ≥ 5. Above 2⁶⁴, primality is checked by the Baillie–PSW test.
    pub fn prime(p: impl Into<Integer>) -> Result<Self> {
        let p = p.into();
        if p.bits() > MAX_PRIME_BITS {
            refuse!(Limit, "the prime has {} bits, over the limit of {MAX_PRIME_BITS}", p.bits());
        }
        if p.is_negative() || !p.is_probable_prime() {
            let subject = format!("the characteristic {p}");
            return Err(Cause::CharacteristicNotPrime.error(subject, " of pⁿ elements give p and a modulus"));
        }
        if p < 5.into() {
            refuse!(Input, "the characteristic must be a prime p ≥ 5, as the invariants degenerate at {p}");
        }
        Self::new(Some(p), None).or_internal("a prime gives a field")
    }

    /// p, or `None` in characteristic 0.
    pub fn characteristic(&self) -> Option<&Integer> {
        self.arithmetic.prime.as_ref()
    }

    /// The ascending coefficients of the modulus, or `None` for Q and F_p. It is primitive over Q and monic over F_p.
    pub fn modulus(&self) -> Option<&[Integer]> {
        self.arithmetic.modulus.as_deref()
    }

    /// The degree over Q or F_p.
    pub fn degree(&self) -> usize {
        self.modulus().map_or(1, |modulus| modulus.len() - 1)
    }

    /// The number of elements of a finite field.
    pub(crate) fn size(&self) -> Option<Integer> {
        self.characteristic().map(|p| p.to_the(self.degree() as u64))
    }

    /// About the bytes that the digits of an element of a finite field take.
    pub(crate) fn element_bytes(&self) -> f64 {
        (self.degree() as u64 * self.characteristic().map_or(0, |p| p.bits().div_ceil(64) * 8)) as f64
    }

    /// Q or F_p.
    pub(crate) fn prime_field(&self) -> Self {
        match self.modulus() {
            None => self.clone(),
            Some(_) => Self::new(self.characteristic().cloned(), None).expect("a prime gives a field"),
        }
    }

    /// The field of characteristic 0 with the same modulus, in which p stays prime.
    pub(crate) fn lifted(&self) -> Self {
        match (self.characteristic(), self.modulus()) {
            (None, _) => self.clone(),
            (Some(_), None) => Self::rationals(),
            (Some(_), Some(modulus)) => {
                Self::new(None, Some(modulus.to_vec())).expect("a monic polynomial that is irreducible modulo p")
            }
        }
    }

    /// The bits of the modulus and of the basis together: what the field adds to the size of an input.
    pub(crate) fn bits(&self) -> u64 {
        let of_modulus: u64 = self.modulus().unwrap_or_default().iter().map(Integer::bits).sum();
        of_modulus + self.basis.iter().flat_map(|basis| basis.iter().flatten()).map(Rational::bits).sum::<u64>()
    }
}

impl HasContext for Field {
    fn context(&self) -> &Context {
        &self.arithmetic.context
    }

    fn same_arithmetic(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.arithmetic, &other.arithmetic)
            || (self.characteristic() == other.characteristic() && self.modulus() == other.modulus())
    }
}

impl PartialEq for Field {
    fn eq(&self, other: &Self) -> bool {
        self.same_arithmetic(other)
    }
}

impl Eq for Field {}

/// The same field, which remembers the name that its modulus was written in.
pub fn with_generator_name(field: Field, name: Option<&str>) -> Field {
    Field { generator_name: name.map(Arc::from), ..field }
}

/// The name that the modulus of a field was written in, if that is known.
pub fn generator_name(field: &Field) -> Option<&str> {
    field.generator_name.as_deref()
}

/// (p, n) with pⁿ this size and n as large as can be. Whether p is a prime is left to [`Field::prime`].
pub fn prime_power(size: &Integer) -> (Integer, usize) {
    if *size < 2.into() {
        return (size.clone(), 1);
    }
    let root = size.least_root();
    let exponent = size.valuation(&root) as usize;
    (root, exponent)
}
