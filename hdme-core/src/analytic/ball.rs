//! Complex numbers in decimal, with a proven radius.

use std::fmt;

use crate::algebra::{Ring, Square, try_array};
use crate::flint::{Complex, Integer, Rational, Real};
use crate::refuse;
use crate::run::{Attempt, Failure, OrImprecise, Precision, Result, require};

/// The most digits that can be asked for.
const MAX_DIGITS: u32 = 10_000_000;
/// The digits that are kept beyond those asked for.
const GUARD_DIGITS: u32 = 3;
/// The first attempt has so many bits beyond the digits. It is tuned.
const GUARD_BITS: Precision = 64;
/// Rounding moves the centre by less than one unit of the last place, and shortens the radius by at most half of one.
/// The printed radius is larger by so many units, and the enclosure rests on that.
const ROUNDING_UNITS: i64 = 2;

/// A disc in C that is proven to contain a value. Its centre and radius are exact decimals, so it contains the value
/// as printed too. When N digits were asked for, the radius is at most 10⁻ᴺ.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ball {
    /// This and the next two are in units of the last place.
    re: Integer,
    im: Integer,
    radius: Integer,
    places: u32,
}

/// A number of digits after the point.
pub(super) struct Digits {
    places: u32,
    unit: Integer,
}

impl Digits {
    pub(super) fn new(digits: u32) -> Result<Self> {
        if digits > MAX_DIGITS {
            refuse!(Limit, "{digits} digits are over the limit of {MAX_DIGITS}");
        }
        Ok(Self { places: digits + GUARD_DIGITS, unit: Integer::from(10).power((digits + GUARD_DIGITS).into()) })
    }

    /// The precision at which to start.
    pub(super) fn precision(&self) -> Precision {
        self.unit.bits() as Precision + GUARD_BITS
    }

    /// Tells the precision that some balls need, if they are too wide.
    pub(super) fn check<'a>(&self, balls: impl Iterator<Item = &'a Complex>) -> Attempt<()> {
        let needed = balls.map(|z| (z.radius().log2_upper() + self.unit.bits() as f64, z.precision()));
        match needed.max_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((missing, precision)) if missing > 0.0 && missing.is_finite() => {
                Err(Failure::Needs((precision + GUARD_BITS).saturating_add(missing as Precision)))
            }
            _ => Ok(()),
        }
    }

    pub(super) fn ball(&self, z: &Complex) -> Attempt<Ball> {
        let scaled = z.times_integer(&self.unit);
        require(scaled.radius().is_below(&Real::from_i64(10i64.pow(GUARD_DIGITS) - ROUNDING_UNITS - 1, 2)))?;

        let round = |x: Real| x.round().or_imprecise();
        let radius = round(scaled.radius())? + Integer::from(ROUNDING_UNITS);
        Ok(Ball { re: round(scaled.re())?, im: round(scaled.im())?, radius, places: self.places })
    }

    pub(super) fn balls<const N: usize>(&self, values: &[Complex]) -> Attempt<[Ball; N]> {
        try_array(|i| self.ball(&values[i]))
    }

    pub(super) fn matrix(&self, matrix: &Square<Complex>) -> Attempt<[[Ball; 2]; 2]> {
        try_array(|i| self.balls(&matrix.0[i]))
    }
}

impl Ball {
    fn unscaled(&self, units: &Integer) -> Rational {
        Rational::from(units.clone()) * Rational::power_of(&10.into(), -i64::from(self.places))
    }

    /// The real part of the centre.
    pub fn re(&self) -> Rational {
        self.unscaled(&self.re)
    }

    /// The imaginary part of the centre.
    pub fn im(&self) -> Rational {
        self.unscaled(&self.im)
    }

    /// The radius.
    pub fn radius(&self) -> Rational {
        self.unscaled(&self.radius)
    }

    /// The real and imaginary parts of the centre, rounded to floats.
    pub fn to_f64(&self) -> (f64, f64) {
        let round = |x| Real::from_rational(&x, 64).to_f64();
        (round(self.re()), round(self.im()))
    }

    /// Whether the two discs meet, so that the values may be equal.
    pub fn overlaps(&self, other: &Self) -> bool {
        (self.re() - other.re()).square() + (self.im() - other.im()).square()
            <= (self.radius() + other.radius()).square()
    }

    /// The real part, the imaginary part and the radius as exact decimals, such as `-0.12500`, `1.00000` and `3e-5`.
    pub fn to_decimal(&self) -> [String; 3] {
        let places = self.places as usize;
        let decimal = |n: &Integer| {
            let digits = n.abs().to_string();
            let padded = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
            let (whole, fraction) = padded.split_at(padded.len() - places);
            format!("{}{whole}.{fraction}", if n.is_negative() { "-" } else { "" })
        };
        [decimal(&self.re), decimal(&self.im), format!("{}e-{places}", self.radius)]
    }
}

impl fmt::Display for Ball {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [re, im, radius] = self.to_decimal();
        let (sign, im) = im.strip_prefix('-').map_or(('+', im.as_str()), |size| ('-', size));
        write!(f, "{re} {sign} {im}i +/- {radius}")
    }
}
