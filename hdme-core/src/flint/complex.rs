//! Complex balls: rectangles, with a real ball for each part.

use std::{fmt, ptr::read};

use super::ball::{ball, ball_type};
use super::calls::{initialised, query, sys};
use super::integer::Integer;
use super::rational::Rational;
use super::real::Real;
use crate::run::Precision;

ball_type! {
    /// A complex number, known to lie in a rectangle.
    Complex(acb_struct) {
        clear: acb_clear,
        set: acb_set,
        from_i64: acb_set_si,
        from_integer: acb_set_fmpz,
        from_rational: acb_set_fmpq,
        round: acb_set_round,
        add: acb_add,
        sub: acb_sub,
        mul: acb_mul,
        mul_i64: acb_mul_si,
        mul_integer: acb_mul_fmpz,
        div: acb_div,
        div_i64: acb_div_si,
        dot: acb_dot,
        shift: acb_mul_2exp_si,
        sqrt: acb_sqrt,
        midpoint: acb_get_mid,
        union: acb_union,
        contains: acb_contains,
        contains_zero: acb_contains_zero,
        overlaps: acb_overlaps,
        is_finite: acb_is_finite,
        accuracy: acb_rel_accuracy_bits,
        magnitude: acb_get_abs_ubound_arf,
        widen: acb_add_error_arb,
    }
}

impl Complex {
    /// re + i·im.
    pub fn new(re: &Real, im: &Real) -> Self {
        ball!(Complex, re.precision().max(im.precision()), acb_set_arb_arb(&re.raw, &im.raw))
    }

    /// exp(2πi/n), for n ≥ 1.
    pub fn root_of_unity(n: u64, precision: Precision) -> Self {
        ball!(Complex, precision, acb_unit_root(n.max(1), precision))
    }

    /// 2πi.
    pub fn two_pi_i(precision: Precision) -> Self {
        Self::new(&Real::zero(precision), &Real::pi(precision).shift(1))
    }

    /// The real part.
    pub fn re(&self) -> Real {
        ball!(Real, self.precision, arb_set(&self.raw.real))
    }

    /// The imaginary part.
    pub fn im(&self) -> Real {
        ball!(Real, self.precision, arb_set(&self.raw.imag))
    }

    /// The absolute value.
    pub fn abs(&self) -> Real {
        ball!(Real, self.precision, acb_abs(&self.raw, self.precision))
    }

    /// The complex conjugate.
    pub fn conjugate(&self) -> Self {
        ball!(Complex, self.precision, acb_conj(&self.raw))
    }

    /// The multiple by i.
    pub fn times_i(&self) -> Self {
        ball!(Complex, self.precision, acb_mul_onei(&self.raw))
    }

    /// The multiple by a real ball.
    pub fn times_real(&self, x: &Real) -> Self {
        ball!(Complex, self.precision, acb_mul_arb(&self.raw, &x.raw, self.precision))
    }

    /// exp(2πi·self).
    pub fn exp_two_pi_i(&self) -> Self {
        ball!(Complex, self.precision, acb_exp_pi_i(&self.shift(1).raw, self.precision))
    }

    /// An upper bound on the distance from the midpoint.
    pub fn radius(&self) -> Real {
        self.re().radius().sum(&self.im().radius()).magnitude()
    }

    /// See [`Real::log2_upper`].
    pub fn log2_upper(&self) -> f64 {
        self.magnitude().log2_upper()
    }

    /// One of the two square roots, continuous on the ball.
    pub fn any_sqrt(&self) -> Self {
        if query!(arf_sgn(&self.raw.real.mid)) < 0 { self.multiple(-1).sqrt().times_i() } else { self.sqrt() }
    }

    /// One of the n-th roots, continuous on the ball, for n ≥ 1.
    pub fn any_root(&self, n: u64) -> Self {
        if query!(arf_sgn(&self.raw.real.mid)) < 0 {
            return self.multiple(-1).any_root(n).product(&Self::root_of_unity(2 * n, self.precision));
        }
        ball!(Complex, self.precision, acb_root_ui(&self.raw, n.max(1), self.precision))
    }

    /// The square root that lies in `guide`, if it is certain that the other does not.
    pub fn sqrt_near(&self, guide: &Self) -> Option<Self> {
        let root = self.any_sqrt();
        let opposite = root.multiple(-1);
        match (root.overlaps(guide), opposite.overlaps(guide)) {
            (true, false) => Some(root),
            (false, true) => Some(opposite),
            _ => None,
        }
    }
}

impl From<&Real> for Complex {
    fn from(x: &Real) -> Self {
        ball!(Complex, x.precision(), acb_set_arb(&x.raw))
    }
}

impl fmt::Debug for Complex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({:?}) + ({:?})i", self.re(), self.im())
    }
}
