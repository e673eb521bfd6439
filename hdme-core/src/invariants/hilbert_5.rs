//! Real multiplication by discriminant 5, with the coordinates (G2, F6, F10) and the invariants G2⁵/F10 and G2²F6/F10.

use super::forms::SiegelForms;
use super::hilbert_surface::{HilbertSurface, Section};
use super::moduli::{Formulas, Fractions, Moduli};
use super::slopes::Weighted;
use super::symmetric::Symmetric;
use crate::algebra::Ring;

/// The symmetric Hilbert surface of Q(√5).
pub(crate) struct Hilbert5;

struct Forms<'a, R> {
    g2: &'a R,
    f6: &'a R,
    f10: &'a R,
}

fn named<R>(point: &[R]) -> Forms<'_, R> {
    Forms { g2: &point[0], f6: &point[1], f10: &point[2] }
}

/// The point with these G2, ψ6 and χ10.
fn point<R: Ring>(g2: R, psi6: &R, chi10: &R) -> Vec<R> {
    let f6 = (g2.power(3) - psi6).divide(864);
    vec![g2, f6, chi10.scale(-1)]
}

impl Moduli for Hilbert5 {
    fn weights(&self) -> &'static [i64] {
        &[2, 6, 10]
    }

    fn fraction_weight(&self) -> i64 {
        10
    }

    fn jacobian_coefficient(&self) -> i64 {
        8
    }
}

impl HilbertSurface for Hilbert5 {}

impl<R: Ring> Section<R> for Hilbert5 {
    fn over_siegel(&self, g2: R, forms: &SiegelForms<R>) -> Vec<R> {
        point(g2, &forms.psi6, &forms.chi10)
    }
}

impl<R: Ring> Formulas<R> for Hilbert5 {
    /// τ must be in the image of the Hilbert embedding.
    fn point_of_thetas(&self, theta: &[R; 4]) -> Vec<R> {
        let symmetric = Symmetric::new(theta);
        let g2 = theta[0].times(&theta[1]) * theta[2].times(&theta[3]) * 12 + &symmetric.e1;
        point(g2, &symmetric.psi6(), &symmetric.chi10())
    }

    fn point_of_invariants(&self, invariants: &[R]) -> Vec<R> {
        let (g1, g2) = (&invariants[0], &invariants[1]);
        vec![g1.clone(), g1.square() * g2, g1.power(4)]
    }

    fn fractions(&self, point: &[R]) -> Fractions<R> {
        let Forms { g2, f6, f10 } = named(point);
        let square = g2.square();
        Fractions { denominator: f10.clone(), numerators: vec![square.square() * g2, square * f6] }
    }

    fn to_siegel(&self, point: &[R]) -> SiegelForms<R> {
        let Forms { g2, f6, f10 } = named(point);
        SiegelForms {
            psi4: g2.square(),
            psi6: g2.power(3) - f6.scale(864),
            chi10: f10.scale(-1),
            chi12: f6.square() * 3 - g2.times(f10) * 2,
        }
    }

    /// (4χ5χ15)², by Klein's relation for Gundlach's forms of odd weight.
    fn antisymmetric_square(&self, point: &[R]) -> Option<Weighted<R>> {
        let Forms { g2, f6, f10 } = named(point);
        let (mixed, cube) = (g2.square() * f6, f6.power(3));
        let quadratic = f10.scale(50_000) + g2.power(5) - mixed.scale(1000);
        let linear = g2.times(&cube) * 1800 - mixed.square() * 2;
        let constant = (g2.power(3) - f6.scale(864)) * cube * f6;
        Some(Weighted { value: ((quadratic * f10 + linear) * f10 + constant) * f10, weight: 40 })
    }

    /// Nagaoka's fourth generator (1983).
    fn further_generators(&self, point: &[R]) -> Vec<Weighted<R>> {
        let Forms { g2, f6, f10 } = named(point);
        vec![Weighted { value: (f6.square() - g2.times(f10)).divide(4), weight: 12 }]
    }
}
