//! Cantor's addition on y² = f, for divisors that stay away from infinity.

use crate::algebra::Ring;
use crate::field::{Element, Polynomial};

/// The two points (x, v(x)) at the roots of the monic u, less the canonical divisor. Zero has u = 1 and v = 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Mumford {
    pub(crate) u: Polynomial,
    pub(crate) v: Polynomial,
}

impl Mumford {
    pub(crate) fn zero(f: &Polynomial) -> Self {
        Self { u: f.constant(1), v: f.constant(0) }
    }

    /// The divisor of two points with different x.
    pub(crate) fn through([x1, y1]: &[Element; 2], [x2, y2]: &[Element; 2]) -> Option<Self> {
        let line = Polynomial::linear(x1).times_element(&((y2 - y1) * (x2 - x1).inverse()?));
        Some(Self { u: Polynomial::linear(x1) * Polynomial::linear(x2), v: line + Polynomial::from_element(y1) })
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.u.length() == 1
    }

    pub(crate) fn negated(&self) -> Self {
        Self { u: self.u.clone(), v: -&self.v }
    }

    /// The image of both polynomials.
    pub(crate) fn map(&self, f: impl Fn(&Polynomial) -> Polynomial) -> Self {
        Self { u: f(&self.u), v: f(&self.v) }
    }

    /// The four points of two divisors with no x in common, by one inversion.
    fn joined(&self, other: &Self) -> Option<Self> {
        (self.u.length() == 3 && other.u.length() == 3).then_some(())?;

        // Modulo the second u, the first is d₁x + d₀, and its product with its conjugate is the resultant.
        let residue = &self.u - &other.u;
        let (d0, d1) = (residue.coefficient(0), residue.coefficient(1));
        let conjugate = [&d0 - &d1 * other.u.coefficient(1), -&d1];
        let resultant = d0 * &conjugate[0] + d1.square() * other.u.coefficient(0);

        let slope = ((&other.v - &self.v) * Polynomial::new(self.u.field(), &conjugate)).remainder(&other.u);
        Some(Self { v: slope.times_element(&resultant.inverse()?) * &self.u + &self.v, u: &self.u * &other.u })
    }

    /// The sum of the points of both, less the pairs that cancel. It has up to four points.
    fn composed(&self, other: &Self, f: &Polynomial) -> Self {
        let first = self.u.extended_gcd(&other.u);
        let second = first.gcd.extended_gcd(&(&self.v + &other.v));
        let u = (&self.u * &other.u).quotient(&second.gcd.square());

        let mixed = first.of_self * &self.u * &other.v + first.of_other * &other.u * &self.v;
        let v = (second.of_self * mixed + second.of_other * (&self.v * &other.v + f)).quotient(&second.gcd);
        Self { v: v.remainder(&u), u }
    }

    /// The sum, unless it has a point at infinity. That cannot be if the leading coefficient of a sextic f is no square.
    pub(crate) fn plus(&self, other: &Self, f: &Polynomial) -> Option<Self> {
        let sum = self.joined(other).unwrap_or_else(|| self.composed(other, f));
        if sum.u.length() <= 3 {
            return Some(sum);
        }

        // The cubic y = v(x) meets the curve in two more points.
        let u = (f - sum.v.square()).quotient(&sum.u).monic();
        (u.length() == 3).then(|| Self { v: -sum.v.remainder(&u), u })
    }
}
