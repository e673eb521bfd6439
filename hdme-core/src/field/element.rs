//! Exact elements of a field.

use super::base::Field;
use crate::algebra::{Invertible, Ring, horner, ring_operators};
use crate::flint::{Integer, Rational, Scalar};
use crate::refuse;
use crate::run::{Error, Result, check_memory};

/// From this many bits on, the size of a power is as good as proportional to its exponent.
const STEADY_BITS: u64 = 1 << 12;
/// The most bits of a power. GMP aborts on an integer of 2³⁷ bits.
const MAX_POWER_BITS: f64 = (1u64 << 35) as f64;
/// The peak memory of a squaring, in bytes for each bit of its result, as measured.
const BYTES_FOR_A_BIT: f64 = 1.0;
/// The small elements of a finite field begin with the digits in this base, the least characteristic.
const FIRST_BASE: u64 = 5;

/// An exact element of a [`Field`].
///
/// The operators `+`, `-` and `*` take values or references. They panic on elements of different fields.
#[derive(Clone, PartialEq, Eq)]
pub struct Element(pub(super) Scalar<Field>);

impl Field {
    /// An integer, as an element.
    pub fn integer(&self, n: impl Into<Integer>) -> Element {
        Element(Scalar::from_integer(self, &n.into()))
    }

    /// A rational, as an element. It is an error if the characteristic divides its denominator.
    pub fn rational(&self, x: &Rational) -> Result<Element> {
        self.element(std::slice::from_ref(x))
    }

    /// The element Σ cᵢaⁱ.
    pub fn element(&self, coordinates: &[Rational]) -> Result<Element> {
        match coordinates.len() {
            0 => return Ok(self.integer(0)),
            2.. if self.modulus().is_none() => refuse!(Input, "{self} has no generator a; give a modulus"),
            _ => {}
        }
        Element::from_coordinates(self, coordinates)
            .ok_or_else(|| Error::Input(format!("a denominator is zero in {self}")))
    }

    /// The generator a of an extension, or `None` for Q and F_p.
    pub fn generator(&self) -> Option<Element> {
        Scalar::generator(self).map(Element)
    }

    pub(crate) fn check_contains(&self, elements: &[Element]) -> Result<()> {
        match elements.iter().find(|x| x.field() != self) {
            Some(x) => refuse!(Input, "values of different fields are mixed: {self} and {}", x.field()),
            None => Ok(()),
        }
    }

    /// The element of `self` with the least integer coordinates that reduces to `x`, or `x` in characteristic 0.
    pub(crate) fn lift(&self, x: &Element) -> Element {
        let Some(p) = x.field().characteristic() else { return x.clone() };
        let least: Vec<Rational> = x.coordinates().iter().map(|c| c.numerator().symmetric_residue(p).into()).collect();
        Element::from_coordinates(self, &least).expect("integers have an image")
    }

    /// 0, 1, 2, …, running through a whole finite field by the digits of `index`, in the least base that holds it.
    pub(crate) fn small_element(&self, index: u64) -> Element {
        let degree = self.degree() as u32;
        let prime = self.characteristic().and_then(Integer::to_u64).unwrap_or(u64::MAX);
        let holds_index = |base: &u64| base.checked_pow(degree).is_none_or(|size| size > index);
        let base = (FIRST_BASE..prime).find(holds_index).unwrap_or(prime);

        let digit = |i| base.checked_pow(i).map_or(0, |place| (index / place % base) as i64).into();
        Element::from_coordinates(self, &(0..degree).map(digit).collect::<Vec<_>>()).expect("integers have an image")
    }

    /// An element of a finite field that is not a square.
    pub(crate) fn non_residue(&self) -> Element {
        let mut elements = (2..).map(|index| self.small_element(index));
        elements.find(|x| x.sqrt().is_none()).expect("half of the units are not squares")
    }
}

impl Element {
    /// The image of a rational, or `None` if the characteristic divides its denominator.
    pub(crate) fn from_rational(field: &Field, x: &Rational) -> Option<Self> {
        Scalar::from_rational(field, x).map(Self)
    }

    /// Σ cᵢaⁱ, or `None` if a denominator vanishes or the field has no a.
    pub(crate) fn from_coordinates(field: &Field, coordinates: &[Rational]) -> Option<Self> {
        let mut terms = coordinates.iter().map(|c| Self::from_rational(field, c)).collect::<Option<Vec<_>>>()?;
        if terms.len() == 1 { terms.pop() } else { Some(horner(&terms, &field.generator()?)) }
    }

    /// The field that this lies in.
    pub fn field(&self) -> &Field {
        self.0.field()
    }

    /// The coefficients of 1, a, a², …, as many as the field's degree. Over F_p they are integers in [0, p).
    pub fn coordinates(&self) -> Vec<Rational> {
        (0..self.field().degree()).map(|i| self.0.coordinate(i)).collect()
    }

    /// The coefficient of 1, which over Q and F_p is the value.
    pub(crate) fn first_coordinate(&self) -> Rational {
        self.0.coordinate(0)
    }

    /// Whether this is zero.
    pub fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    /// The inverse, or `None` for zero.
    pub fn inverse(&self) -> Option<Self> {
        self.0.reciprocal().map(Self)
    }

    /// The `n`-th power.
    ///
    /// # Panics
    /// If the power would not fit in memory, where [`Self::checked_pow`] gives an error.
    pub fn pow(&self, n: u32) -> Self {
        self.checked_pow(n).unwrap_or_else(|error| panic!("{error}"))
    }

    /// The `n`-th power. It is an error, found at once, if that would not fit in memory.
    pub fn checked_pow(&self, n: u32) -> Result<Self> {
        let (mut power, can_grow) = (self.constant(1), self.field().characteristic().is_none());
        for left in (0..u32::BITS - n.leading_zeros()).rev() {
            if can_grow && power.bits() > STEADY_BITS {
                let bits =
                    (power.bits() * self.field().degree() as u64) as f64 * f64::from(n) / f64::from(n >> left >> 1);
                if bits > MAX_POWER_BITS {
                    refuse!(Limit, "the power has about {bits:.1e} bits, over the limit of {MAX_POWER_BITS:.1e}");
                }
                check_memory(bits * BYTES_FOR_A_BIT, None)?;
            }
            power = if n >> left & 1 == 1 { power.square() * self } else { power.square() };
        }
        Ok(power)
    }

    /// A square root in a finite field, if there is one.
    pub(crate) fn sqrt(&self) -> Option<Self> {
        self.0.sqrt().map(Self)
    }

    /// The image in another field with the same coordinates, or `None` if a denominator vanishes there.
    pub(crate) fn map_to(&self, field: &Field) -> Option<Self> {
        Self::from_coordinates(field, &self.coordinates())
    }

    /// The value as a rational, or as an integer in [0, p), if it lies in the prime field.
    pub fn to_rational(&self) -> Option<Rational> {
        let mut coordinates = self.coordinates();
        coordinates[1..].iter().all(Rational::is_zero).then(|| coordinates.swap_remove(0))
    }

    /// The size of the largest coordinate, in bits. For a fraction, its numerator and denominator count together.
    pub fn bits(&self) -> u64 {
        self.coordinates().iter().map(Rational::bits).max().unwrap_or(0)
    }

    /// The multiple by a rational whose denominator is a unit.
    pub(crate) fn times_rational(&self, x: &Rational) -> Self {
        self * Self::from_rational(self.field(), x).expect("the denominator is a unit")
    }
}

impl Ring for Element {
    fn plus(&self, other: &Self) -> Self {
        Self(self.0.sum(&other.0))
    }

    fn minus(&self, other: &Self) -> Self {
        Self(self.0.difference(&other.0))
    }

    fn times(&self, other: &Self) -> Self {
        Self(self.0.product(&other.0))
    }

    fn scale(&self, k: i64) -> Self {
        Self(self.0.multiple(k))
    }

    fn divide(&self, k: i64) -> Self {
        self.over(&self.constant(k)).expect("the divisor is a unit")
    }

    fn constant(&self, k: i64) -> Self {
        Self(self.0.constant(k))
    }
}

impl Invertible for Element {
    fn inverse(&self) -> Option<Self> {
        Self::inverse(self)
    }
}

ring_operators!([] Element);

impl std::hash::Hash for Element {
    fn hash<H: std::hash::Hasher>(&self, state: &mut H) {
        self.coordinates().hash(state);
    }
}
