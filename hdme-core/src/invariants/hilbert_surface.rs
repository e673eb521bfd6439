//! What the Hilbert surfaces with Gundlach invariants share, and their points over a given abelian surface.
//!
//! The key G2 has weight 1 in P(2, 3, 5, 6), and with the modular invariants it determines the point. If the weights
//! of the nonzero modular invariants have the common factor g, then a g-th root of unity scales G2 and leaves them
//! alone. So the points over a surface are the values of G2ᵍ, and not those of G2.

use super::forms::{HALF_WEIGHTS, SiegelForms};
use super::moduli::Moduli;
use crate::algebra::Ring;
use crate::field::{Element, Polynomial};
use crate::run::Result;

/// The way back from the Siegel space, over one ring.
pub(crate) trait Section<R: Ring> {
    /// The point with this G2 that lies over the modular invariants, if any point does.
    fn over_siegel(&self, g2: R, forms: &SiegelForms<R>) -> Vec<R>;
}

/// A Hilbert surface whose key is G2.
pub(crate) trait HilbertSurface: Moduli + Section<Element> + Section<Polynomial> {}

/// The points of a Hilbert surface over one abelian surface: its real multiplications, up to automorphisms and
/// conjugation.
pub(crate) struct Fibre<'a> {
    space: &'static dyn HilbertSurface,
    forms: &'a SiegelForms<Element>,
    /// g.
    common_weight: usize,
    /// The monic squarefree polynomial whose roots are the values of G2ᵍ.
    powers_of_g2: Polynomial,
}

impl<'a> Fibre<'a> {
    pub(crate) fn new(space: &'static dyn HilbertSurface, forms: &'a SiegelForms<Element>) -> Self {
        let (field, given) = (forms.psi4.field(), forms.map(Polynomial::from_element));
        let image = space.to_siegel(&space.over_siegel(Polynomial::variable(field), &given));
        let equations = image.each().into_iter().zip(given.each()).map(|(x, y)| x - y);
        let values_of_g2 = equations.fold(Polynomial::zero(field), |gcd, equation| gcd.gcd(&equation));

        // That polynomial is a power of G2 times a polynomial in G2ᵍ.
        let common_weight = forms.common_weight() as usize;
        let coefficients = values_of_g2.coefficients();
        let zeros = coefficients.iter().take_while(|c| c.is_zero()).count();
        let deflated: Vec<Element> = coefficients[zeros..].iter().step_by(common_weight).cloned().collect();

        let at_zero = Polynomial::variable(field).power((zeros > 0).into());
        let factors = Polynomial::new(field, &deflated).squarefree_factors();
        let powers_of_g2 = factors.iter().fold(at_zero, |product, (factor, _)| product * factor);
        Self { space, forms, common_weight, powers_of_g2 }
    }

    /// The number of points over the algebraic closure.
    pub(crate) fn count(&self) -> usize {
        self.powers_of_g2.length() - 1
    }

    /// The points over the base field.
    pub(crate) fn rational_points(&self) -> Result<Vec<Vec<Element>>> {
        let g = self.common_weight as u64;
        // Scaling by G2^(g − 1) makes G2 its own g-th power t, and multiplies a nonzero form by a power of t.
        let point = |(t, _): (Element, usize)| {
            let factor = |weight: i64| if t.is_zero() { t.constant(1) } else { t.power(weight as u64 / g * (g - 1)) };
            let scaled: [Element; 4] = std::array::from_fn(|i| self.forms.each()[i] * factor(HALF_WEIGHTS[i]));
            self.space.over_siegel(t, &scaled.into())
        };
        Ok(self.powers_of_g2.roots()?.into_iter().map(point).collect())
    }
}
