//! The moduli space of abelian surfaces, with the coordinates (ψ4, ψ6, χ10, χ12) and Streng's invariants (j1, j2, j3).

use super::forms::SiegelForms;
use super::moduli::{Formulas, Fractions, Moduli};
use super::slopes::Weighted;
use super::symmetric::Symmetric;
use crate::algebra::Ring;

/// The Siegel threefold.
pub struct SiegelSpace;

impl Moduli for SiegelSpace {
    fn weights(&self) -> &'static [i64] {
        &[4, 6, 10, 12]
    }

    fn fraction_weight(&self) -> i64 {
        20
    }

    fn jacobian_coefficient(&self) -> i64 {
        (1 << 9) * 81
    }

    /// An extra automorphism acts on the tangent space, so the invariants are never local coordinates there.
    fn may_be_regular_elsewhere(&self) -> bool {
        false
    }
}

impl<R: Ring> Formulas<R> for SiegelSpace {
    fn point_of_thetas(&self, theta: &[R; 4]) -> Vec<R> {
        Symmetric::new(theta).siegel().into_array().into()
    }

    /// (h4, h6, h10, h12) = (j3, j1·j3, j3², j2·j3²), scaled by 8 in P(2, 3, 5, 6).
    fn point_of_invariants(&self, invariants: &[R]) -> Vec<R> {
        let [j1, j2, j3] = std::array::from_fn(|i| &invariants[i]);
        let forms = SiegelForms {
            psi4: j3.scale(16),
            psi6: j1.times(j3) * 128,
            chi10: j3.square() * -8,
            chi12: j3.square() * j2 * 8,
        };
        forms.into_array().into()
    }

    fn fractions(&self, point: &[R]) -> Fractions<R> {
        let SiegelForms { psi4, psi6, chi10, chi12 } = SiegelForms::of(point);
        let square = psi4.square();

        let j1 = psi4.times(psi6) * chi10 * -64;
        let j2 = square.times(chi12) * 512;
        let j3 = square.square() * psi4;
        Fractions { denominator: chi10.square() * (1 << 14), numerators: vec![j1, j2, j3] }
    }

    fn to_siegel(&self, point: &[R]) -> SiegelForms<R> {
        SiegelForms::of(point).map(|&x| x.clone())
    }

    /// The other ten of Igusa's fourteen generators of even weight (1979).
    fn further_generators(&self, point: &[R]) -> Vec<Weighted<R>> {
        let SiegelForms { psi4: x4, psi6: x6, chi10, chi12: x12 } = SiegelForms::of(point);
        // Igusa's X10 is −χ10, whose first Fourier coefficient is +1.
        let x10 = &chi10.scale(-1);

        let y12 = (x4.power(3) - x6.square()).divide(1728) + x12.scale(144);
        let x16 = (x4.times(x12) - x6.times(x10)).divide(12);
        let x18 = (x6.times(x12) - x4.square() * x10).divide(12);
        let x24 = (x12.square() - x10.square() * x4).divide(24);
        let x28 = (x4.times(&x24) - x10.times(&x18)).divide(6);
        let x30 = (x6.times(&x24) - x4.times(x10) * &x16).divide(6);
        let x36 = (x12.times(&x24) - x10.square() * &x16).divide(18);
        let x40 = (x4.times(&x36) - x10.times(&x30)).divide(4);
        let x42 = (x12.times(&x30) - x4.times(x10) * &x28).divide(12);
        let x48 = (x12.times(&x36) - x24.square()).divide(4);

        let all = [
            (y12, 12),
            (x16, 16),
            (x18, 18),
            (x24, 24),
            (x28, 28),
            (x30, 30),
            (x36, 36),
            (x40, 40),
            (x42, 42),
            (x48, 48),
        ];
        all.map(|(value, weight)| Weighted { value, weight }).into()
    }
}
