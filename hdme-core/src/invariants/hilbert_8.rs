//! Real multiplication by discriminant 8, with the coordinates (G2, F4, F6) and the invariants G2²/F4 and G2F6/F4².
//!
//! The coordinates generate the ring of forms over Z, by Nagaoka (1983).

use super::forms::SiegelForms;
use super::hilbert_surface::{HilbertSurface, Section};
use super::moduli::{Formulas, Fractions, Moduli};
use super::slopes::Weighted;
use super::symmetric::Symmetric;
use crate::algebra::Ring;

/// The symmetric Hilbert surface of Q(√2).
pub(crate) struct Hilbert8;

struct Forms<'a, R> {
    g2: &'a R,
    f4: &'a R,
    f6: &'a R,
}

fn named<R>(point: &[R]) -> Forms<'_, R> {
    Forms { g2: &point[0], f4: &point[1], f6: &point[2] }
}

/// The point with these G2, ψ4 and ψ6.
fn point<R: Ring>(g2: R, psi4: &R, psi6: &R) -> Vec<R> {
    let square = g2.square();
    let f4 = psi4.minus(&square).divide(144);
    let f6 = ((square - f4.scale(648)) * &g2 - psi6).divide(1728);
    vec![g2, f4, f6]
}

impl Moduli for Hilbert8 {
    fn weights(&self) -> &'static [i64] {
        &[2, 4, 6]
    }

    fn fraction_weight(&self) -> i64 {
        8
    }

    fn jacobian_coefficient(&self) -> i64 {
        2
    }
}

impl HilbertSurface for Hilbert8 {}

impl<R: Ring> Section<R> for Hilbert8 {
    fn over_siegel(&self, g2: R, forms: &SiegelForms<R>) -> Vec<R> {
        point(g2, &forms.psi4, &forms.psi6)
    }
}

impl<R: Ring> Formulas<R> for Hilbert8 {
    /// τ must be in the image of the Hilbert embedding.
    fn point_of_thetas(&self, theta: &[R; 4]) -> Vec<R> {
        let symmetric = Symmetric::new(theta);
        let pairs = theta[0].times(&theta[1]).square() + theta[2].times(&theta[3]).square();
        point(pairs * 6 + &symmetric.e1, &symmetric.psi4(), &symmetric.psi6())
    }

    fn point_of_invariants(&self, invariants: &[R]) -> Vec<R> {
        let (g1, g2) = (&invariants[0], &invariants[1]);
        vec![g1.clone(), g1.clone(), g1.times(g2)]
    }

    fn fractions(&self, point: &[R]) -> Fractions<R> {
        let Forms { g2, f4, f6 } = named(point);
        Fractions { denominator: f4.square(), numerators: vec![g2.square() * f4, g2.times(f6)] }
    }

    fn to_siegel(&self, point: &[R]) -> SiegelForms<R> {
        let Forms { g2, f4, f6 } = named(point);
        SiegelForms {
            psi4: g2.square() + f4.scale(144),
            psi6: g2.power(3) - g2.times(f4) * 648 - f6.scale(1728),
            chi10: -f4.times(f6),
            chi12: g2.times(f4) * f6 + (f4.power(3) + f6.square()) * 12,
        }
    }

    /// (s5·s9)², for Müller's forms of odd weight.
    fn antisymmetric_square(&self, point: &[R]) -> Option<Weighted<R>> {
        let Forms { g2, f4, f6 } = named(point);
        let mixed = g2.times(f4);
        let last = (g2.power(3) - mixed.scale(288) - f6.scale(1728)) * f6 + mixed.square() * 4 - f4.power(3) * 1024;
        Some(Weighted { value: (mixed + f6.scale(4)) * f4 * f6 * last, weight: 28 })
    }
}
