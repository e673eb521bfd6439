//! Arithmetic on polynomials in x and y over a field, within limits on their size.

use hdme_core::algebra::{Ring, convolve};
use hdme_core::refuse;

use crate::{Element, Field, Integer, Polynomial, Result};

/// The most bits of a number, given or computed.
const MAX_BITS: u64 = 1 << 20;
/// The most bits of all products together, which bounds the time.
const MAX_WORK: u64 = 1 << 28;
/// What a product costs besides the bits of its factors.
const WORK_OF_A_PRODUCT: u64 = 64;
/// The highest power of x.
const MAX_DEGREE: usize = 512;
/// The most bits of a polynomial over an extension field. FLINT's product needs up to 64 times as much memory.
const MAX_SIZE: u64 = 1 << 25;
/// The same, if its degree is above that of any curve.
const MAX_SIZE_OF_HIGH_DEGREE: u64 = 1 << 21;
const DEGREE_OF_A_CURVE: usize = 6;
/// The highest power of y.
const MAX_DEGREE_IN_Y: usize = 2;

/// A polynomial in x and y.
#[derive(Clone)]
pub(super) struct Value {
    /// The coefficients of 1, y, y², …, of which there is at least one.
    pub(super) by_y: Vec<Polynomial>,
}

impl Value {
    pub(super) fn constant(c: &Element) -> Result<Self> {
        Ok(Self { by_y: vec![c.field().polynomial(std::slice::from_ref(c))?] })
    }

    pub(super) fn x(field: &Field) -> Result<Self> {
        Ok(Self { by_y: vec![field.polynomial(&[field.integer(0), field.integer(1)])?] })
    }

    pub(super) fn y(field: &Field) -> Result<Self> {
        Ok(Self { by_y: vec![field.polynomial(&[])?, field.polynomial(&[field.integer(1)])?] })
    }

    /// The polynomial in x that this is, unless it holds y.
    pub(super) fn as_polynomial(&self) -> Option<&Polynomial> {
        if let [f] = &self.by_y[..] { Some(f) } else { None }
    }

    /// The number that this is, unless it holds x or y.
    pub(super) fn as_constant(&self) -> Option<Element> {
        self.as_polynomial().filter(|f| f.degree() <= Some(0)).map(|f| f.coefficient(0))
    }

    pub(super) fn negated(&self) -> Self {
        Self { by_y: self.by_y.iter().map(|f| -f).collect() }
    }

    fn degree(&self) -> usize {
        self.by_y.iter().filter_map(Polynomial::degree).max().unwrap_or(0)
    }

    fn bits(&self) -> u64 {
        self.by_y.iter().flat_map(Polynomial::coefficients).map(|c| c.bits()).max().unwrap_or(0)
    }
}

/// The work that one text has taken so far.
#[derive(Default)]
pub(super) struct Budget {
    work: u64,
}

impl Budget {
    fn spend(&mut self, bits: u64, degree: usize, field: &Field) -> Result<()> {
        let size = (bits + WORK_OF_A_PRODUCT) * ((degree + 1) * field.degree()) as u64;
        self.work += size;
        if bits > MAX_BITS || self.work > MAX_WORK {
            refuse!(Limit, "the expression is over the limit of {MAX_BITS} bits for a number, or {MAX_WORK} in all");
        }

        let limit = if degree > DEGREE_OF_A_CURVE { MAX_SIZE_OF_HIGH_DEGREE } else { MAX_SIZE };
        if field.degree() > 1 && size > limit {
            refuse!(Limit, "a polynomial of degree {degree} over this field is over the limit of {limit} bits");
        }
        Ok(())
    }

    /// A sum of fractions grows as a product does, so it is paid for too.
    pub(super) fn sum(&mut self, mut left: Value, right: &Value) -> Result<Value> {
        left.by_y.resize(left.by_y.len().max(right.by_y.len()), right.by_y[0].constant(0));
        left.by_y.iter_mut().zip(&right.by_y).for_each(|(x, y)| *x = &*x + y);
        while left.by_y.len() > 1 && left.by_y.pop_if(|f| f.degree().is_none()).is_some() {}

        self.spend(left.bits(), left.degree(), left.by_y[0].field())?;
        Ok(left)
    }

    /// The product, or `None` if its degree is too high.
    pub(super) fn product(&mut self, left: &Value, right: &Value) -> Result<Option<Value>> {
        let (degree, degree_in_y) = (left.degree() + right.degree(), left.by_y.len() + right.by_y.len() - 2);
        if degree > MAX_DEGREE || degree_in_y > MAX_DEGREE_IN_Y {
            return Ok(None);
        }

        self.spend(left.bits() + right.bits(), degree, left.by_y[0].field())?;
        Ok(Some(Value { by_y: convolve(&left.by_y, &right.by_y) }))
    }

    /// The power, or `None` if its degree is too high.
    pub(super) fn power(&mut self, base: &Value, exponent: u64) -> Result<Option<Value>> {
        if exponent == 0 {
            return Ok(Some(Value { by_y: vec![base.by_y[0].constant(1)] }));
        }
        let Some(half) = self.power(base, exponent / 2)? else { return Ok(None) };
        match self.product(&half, &half)? {
            Some(square) if exponent % 2 == 1 => self.product(&square, base),
            square => Ok(square),
        }
    }

    /// The inverse, or `None` for zero. In an extension its coordinates are longer by the degree.
    pub(super) fn inverse(&mut self, divisor: &Element) -> Result<Option<Element>> {
        if divisor.bits() * (divisor.field().degree() as u64).pow(2) > 4 * MAX_BITS {
            refuse!(Limit, "the inverse of a divisor is over the limit of {MAX_BITS} bits for a number");
        }
        Ok(divisor.inverse())
    }

    /// A number as it was written. It is read over Q first, so that over F_5, 2.0 is an integer and 0.5 is 1/2.
    pub(super) fn number(&mut self, digits: &str, base: u32, exponent: i64, field: &Field) -> Result<Element> {
        let rationals = Field::rationals();
        let mut value = rationals.integer(integer(digits, base)?);

        if exponent != 0 {
            let ten = rationals.integer(10);
            let unit = if exponent > 0 { ten } else { ten.constant(1).divide(10) };
            let power = self.power(&Value::constant(&unit)?, exponent.unsigned_abs())?;
            value = power.and_then(|power| power.as_constant()).into_iter().fold(value, |value, power| value * power);
        }
        field.element(&value.coordinates())
    }
}

/// The integer with these digits in base 10, or in a power of 2.
fn integer(digits: &str, base: u32) -> Result<Integer> {
    let bits_of_a_digit = base.ilog2() as usize;
    let limit = if base == 10 { MAX_BITS as usize * 3 / 10 } else { MAX_BITS as usize / bits_of_a_digit };
    if digits.len() > limit {
        refuse!(Limit, "a number has {} digits, over the limit of {limit}", digits.len());
    }
    if base == 10 {
        return digits.parse();
    }

    let mut words = vec![0u64; (digits.len() * bits_of_a_digit).div_ceil(64)];
    for (i, digit) in digits.chars().rev().filter_map(|c| c.to_digit(base)).enumerate() {
        for bit in 0..bits_of_a_digit {
            let place = i * bits_of_a_digit + bit;
            words[place / 64] |= u64::from(digit >> bit & 1) << (place % 64);
        }
    }
    Ok(Integer::from_digits(false, &words))
}
