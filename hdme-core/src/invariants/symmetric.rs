//! Modular forms as polynomials in the four second-order theta constants. One of weight w has degree 2w.

use super::forms::SiegelForms;
use crate::algebra::Ring;

/// The symmetric functions that all the forms are made of.
pub(crate) struct Symmetric<R> {
    /// The elementary symmetric functions of the Θ_a⁴.
    pub(super) e1: R,
    e2: R,
    e3: R,
    /// (Θ₀Θ₁Θ₂Θ₃)².
    m: R,
    e1_squared: R,
}

impl<R: Ring> Symmetric<R> {
    /// The symmetric functions of these theta constants.
    pub(crate) fn new(theta: &[R; 4]) -> Self {
        let [a0, a1, a2, a3] = theta.each_ref().map(R::square);
        let (u, v) = (a0.times(&a1), a2.times(&a3));
        let (s, t) = ((a0 + a1).square() - u.scale(2), (a2 + a3).square() - v.scale(2));

        let (u2, v2, e1) = (u.square(), v.square(), s.plus(&t));
        let e3 = u2.times(&t) + v2.times(&s);
        Self::from_elementary([e1, s * t + u2 + v2, e3], u * v)
    }

    /// From e₁, e₂, e₃ and m.
    pub(crate) fn from_elementary([e1, e2, e3]: [R; 3], m: R) -> Self {
        Self { e1_squared: e1.square(), e1, e2, e3, m }
    }

    /// ψ4 = e₁² + 12e₂ + 168m.
    pub(crate) fn psi4(&self) -> R {
        self.e2.scale(12) + self.m.scale(168) + &self.e1_squared
    }

    /// ψ6 = e₁³ − 36e₁e₂ + 432e₃ + 792me₁.
    pub(crate) fn psi6(&self) -> R {
        (self.m.scale(792) - self.e2.scale(36) + &self.e1_squared) * &self.e1 + self.e3.scale(432)
    }

    /// The two factors of −64χ10.
    fn cusp_factors(&self) -> [R; 2] {
        let n = self.e2.minus(&self.m.scale(2));
        [self.e1_squared.minus(&n.scale(4)), self.m.times(&self.e1) - &self.e3]
    }

    /// χ10 = −2⁻¹²∏θ², over the ten even characteristics.
    pub(crate) fn chi10(&self) -> R {
        let [h, k] = self.cusp_factors();
        (h * k).divide(-64)
    }

    /// All four forms.
    pub(crate) fn siegel(&self) -> SiegelForms<R> {
        let ([h, k], n) = (self.cusp_factors(), self.e2.minus(&self.m.scale(2)));
        let cofactor = self.e1_squared.minus(&n.scale(12)) * &self.m + self.e1.times(&self.e3) * 2;
        let chi12 = (cofactor * &h + k.square() * 48).divide(64);
        SiegelForms { psi4: self.psi4(), psi6: self.psi6(), chi10: (h * k).divide(-64), chi12 }
    }
}
