//! The group of a Jacobian over a finite field, for any equation and every divisor.
//!
//! The arithmetic is on another equation y² = g of the same curve, whose leading coefficient is no square. It has no
//! rational point at infinity, so no rational divisor has one either, and Cantor's addition needs no further cases.

use std::fmt;

use super::cantor::Mumford;
use crate::algebra::{Ring, Square};
use crate::curve::Curve;
use crate::field::{Element, Field, Polynomial, TRIES, scattered};
use crate::flint::Integer;
use crate::refuse;
use crate::run::Result;

/// So many small values of x are tried for a place without rational points. Half of all values are one.
const PLACES_TRIED: u64 = 1000;

/// A rational point of a Jacobian, by Mumford's (a, b): the two points (x, b(x)) at the roots of a, less the canonical
/// divisor.
///
/// If a has degree below 2, the missing points are at infinity, where y/x³ is the coefficient of x³ in b. Zero has a = 1
/// and b = 0. Equal points have equal polynomials.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Divisor {
    a: Polynomial,
    b: Polynomial,
}

impl Divisor {
    /// The monic polynomial of the x-coordinates.
    pub fn a(&self) -> &Polynomial {
        &self.a
    }

    /// The polynomial that gives the y-coordinates.
    pub fn b(&self) -> &Polynomial {
        &self.b
    }

    /// Whether this is the neutral element.
    pub fn is_zero(&self) -> bool {
        self.a.length() == 1 && self.b.is_zero()
    }
}

impl fmt::Display for Divisor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{}, {}]", self.a, self.b)
    }
}

/// The binary form of this degree at (ax + b, cx + d).
pub(crate) fn substituted(form: &Polynomial, degree: usize, Square([[a, b], [c, d]]): &Square<Element>) -> Polynomial {
    let [top, bottom] = [[b, a], [d, c]].map(|terms| Polynomial::new(form.field(), &terms.map(Element::clone)));
    let term = |i: usize| (top.power(i as u64) * bottom.power((degree - i) as u64)).times_element(&form.coefficient(i));
    (0..=degree).map(term).fold(form.constant(0), |sum, term| sum + term)
}

/// The cubic form b modulo the quadratic form a, with as few terms as the points at infinity allow.
fn normalised(a: &Polynomial, b: &Polynomial) -> Polynomial {
    let at_infinity = b - b.low(a.length() + 1);
    (b - &at_infinity).remainder(a) + at_infinity
}

/// The group of rational points of a Jacobian over a finite field.
#[derive(Clone, Debug)]
pub struct Jacobian {
    curve: Curve,
    /// g, which is f + h²/4 at the substitution.
    pub(crate) sextic: Polynomial,
    substitution: Square<Element>,
}

impl Jacobian {
    /// The group of a curve. Over a field of fewer than 40 elements it is an error if every x has a point above it.
    pub fn new(curve: &Curve) -> Result<Self> {
        let (field, f) = (curve.field(), curve.completed_square());
        if field.characteristic().is_none() {
            refuse!(Input, "arithmetic on a Jacobian needs a finite field, not {field}; give a prime");
        }

        let (zero, one) = (field.integer(0), field.integer(1));
        let unmoved = Square([[one.clone(), zero.clone()], [zero.clone(), one.clone()]]);
        let to_infinity = |index: u64| Square([[field.small_element(index), -&one], [one.clone(), zero.clone()]]);
        let mut models =
            [unmoved].into_iter().chain((0..PLACES_TRIED).map(to_infinity)).map(|m| (substituted(&f, 6, &m), m));

        match models.find(|(sextic, _)| sextic.coefficient(6).sqrt().is_none()) {
            Some((sextic, substitution)) => Ok(Self { curve: curve.clone(), sextic, substitution }),
            None => refuse!(
                NoValue,
                "the curve has a point above every x of {field}, and the arithmetic needs an x without one"
            ),
        }
    }

    /// The curve.
    pub fn curve(&self) -> &Curve {
        &self.curve
    }

    pub(crate) fn field(&self) -> &Field {
        self.curve.field()
    }

    /// The divisor on y² = g, of one on y² = f + h²/4 that is given by binary forms.
    pub(crate) fn inside(&self, u: &Polynomial, v: &Polynomial) -> Option<Mumford> {
        let u = substituted(u, 2, &self.substitution).monic();
        let v = substituted(v, 3, &self.substitution).remainder(&u);
        (u.length() == 3 && (&self.sextic - v.square()).remainder(&u).is_zero()).then_some(Mumford { u, v })
    }

    /// The same on y² = f + h²/4. The substitution has determinant 1.
    pub(crate) fn outside(&self, point: &Mumford) -> Mumford {
        let back = self.substitution.adjugate();
        let u = substituted(&point.u, 2, &back).monic();
        Mumford { v: normalised(&u, &substituted(&point.v, 3, &back)), u }
    }

    /// The divisor on y² = g. It is an error unless it lies on the curve.
    pub(crate) fn point(&self, divisor: &Divisor) -> Result<Mumford> {
        self.field().check_contains(&[divisor.a.leading(), divisor.b.leading()])?;
        let v = &divisor.b + self.curve.h().divide(2);
        let has_shape = (1..=3).contains(&divisor.a.length()) && divisor.b.length() <= 4;

        match has_shape.then(|| self.inside(&divisor.a, &v)).flatten() {
            _ if divisor.is_zero() => Ok(Mumford::zero(&self.sextic)),
            Some(point) => Ok(point),
            None if !has_shape => {
                refuse!(Input, "a divisor [a, b] has a of degree 0, 1 or 2, and b of degree at most 3")
            }
            None => refuse!(Input, "the divisor {divisor} does not lie on the curve: a must divide b² + hb − f"),
        }
    }

    pub(crate) fn divisor_of(&self, point: &Mumford) -> Divisor {
        if point.is_zero() {
            return self.zero();
        }
        let Mumford { u, v } = self.outside(point);
        let b = normalised(&u, &(v - self.curve.h().divide(2)));

        // Twice a point at infinity can have b = 0, which would read as zero. A multiple of a keeps it apart.
        Divisor { b: if u.length() == 1 && b.is_zero() { u.clone() } else { b }, a: u }
    }

    pub(crate) fn sum(&self, p: &Mumford, q: &Mumford) -> Mumford {
        p.plus(q, &self.sextic).expect("no rational divisor has a point at infinity")
    }

    pub(crate) fn multiple(&self, point: &Mumford, n: &Integer) -> Mumford {
        let (digits, point) = (n.to_digits(), if n.is_negative() { point.negated() } else { point.clone() });
        (0..n.bits() as usize).rev().fold(Mumford::zero(&self.sextic), |total, i| {
            let twice = self.sum(&total, &total);
            if digits[i / 64] >> (i % 64) & 1 == 1 { self.sum(&twice, &point) } else { twice }
        })
    }

    /// Scattered points of y² = g that are not Weierstrass points, the same for each seed in every run.
    pub(crate) fn curve_points(&self, seed: u64) -> impl Iterator<Item = [Element; 2]> {
        points_on(&self.sextic, seed)
    }

    /// A scattered point. It is zero if the curve has too few points.
    pub(crate) fn scattered_point(&self, seed: u64) -> Mumford {
        let mut points = self.curve_points(seed);
        let mut pairs = std::iter::from_fn(|| Some(Mumford::through(&points.next()?, &points.next()?))).flatten();
        // A sum of two such pairs need not split.
        pairs.by_ref().take(2).fold(Mumford::zero(&self.sextic), |sum, pair| self.sum(&sum, &pair))
    }

    /// The neutral element.
    pub fn zero(&self) -> Divisor {
        Divisor { a: self.sextic.constant(1), b: self.sextic.constant(0) }
    }

    /// The divisor with Mumford's (a, b). It is an error unless it lies on the curve.
    pub fn divisor(&self, a: Polynomial, b: Polynomial) -> Result<Divisor> {
        self.field().check_contains(&[a.leading(), b.leading()])?;
        let has_one_point_at_infinity = self.curve.completed_square().length() == 6;
        let b = match a.length() {
            3 => b.remainder(&a),
            // There y/x³ is the coefficient of x³ in −h/2, which need not be given.
            2 if has_one_point_at_infinity && b.length() <= 3 => {
                let cubic = Polynomial::variable(self.field()).square() * a.monic();
                b - cubic.times_element(&self.curve.h().coefficient(3).divide(2))
            }
            _ => b,
        };
        Ok(self.divisor_of(&self.point(&Divisor { a: a.monic(), b })?))
    }

    /// A divisor that is as good as random, and the same for each seed in every run.
    pub fn random(&self, seed: u64) -> Divisor {
        self.divisor_of(&self.scattered_point(seed))
    }

    /// The sum. It is an error unless both lie on this curve.
    pub fn add(&self, first: &Divisor, second: &Divisor) -> Result<Divisor> {
        Ok(self.divisor_of(&self.sum(&self.point(first)?, &self.point(second)?)))
    }

    /// The negative.
    pub fn negate(&self, divisor: &Divisor) -> Result<Divisor> {
        Ok(self.divisor_of(&self.point(divisor)?.negated()))
    }

    /// The multiple by an integer.
    pub fn multiply(&self, divisor: &Divisor, n: impl Into<Integer>) -> Result<Divisor> {
        Ok(self.divisor_of(&self.multiple(&self.point(divisor)?, &n.into())))
    }
}

/// Scattered points of y² = f with y ≠ 0, the same for each seed in every run.
pub(crate) fn points_on(f: &Polynomial, seed: u64) -> impl Iterator<Item = [Element; 2]> {
    let above = |index: u64| {
        let x = scattered(f.field(), index);
        let y = f.at(&x).sqrt().filter(|y| !y.is_zero())?;
        Some([x, if index.is_multiple_of(2) { y } else { -y }])
    };
    (0..TRIES).map(move |i| seed % (1 << 32) * TRIES + i).filter_map(above)
}
