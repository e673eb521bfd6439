//! The automorphism group of a surface, from its invariants.

use super::forms::SiegelForms;
use super::satake::sextic;
use crate::algebra::Ring;
use crate::field::Element;

/// The order of the group of a Jacobian, by its number of splittings. The last entry is for y² = x⁵ − x, with six.
const ORDERS: [u32; 6] = [2, 4, 8, 12, 24, 48];

/// What the automorphism group of a surface looks like.
pub(crate) struct Symmetry {
    /// The order of the geometric automorphism group of the polarised surface.
    pub(crate) order: u32,
    /// The pairs ±σ of its involutions that come from a (2, 2)-isogeny to a product: the Humbert relations of
    /// discriminant 4. A product has some only if its factors are isomorphic.
    pub(crate) splittings: usize,
}

impl Symmetry {
    pub(crate) fn of(forms: &SiegelForms<Element>) -> Self {
        let SiegelForms { psi4, psi6, chi10, chi12 } = forms;
        if chi10.is_zero() {
            return Self::of_product(forms);
        }
        if psi4.is_zero() && psi6.is_zero() && chi12.is_zero() {
            // y² = x⁵ − 1, or y² = x⁵ − x in characteristic 5.
            return Self { order: if psi4.constant(5).is_zero() { 240 } else { 10 }, splittings: 0 };
        }

        // Each pair of equal roots of the Satake sextic is one splitting.
        let factors = sextic(forms).squarefree_factors();
        let splittings = factors.iter().map(|(factor, count)| (factor.length() - 1) * count * (count - 1) / 2).sum();
        Self { order: ORDERS[usize::min(splittings, ORDERS.len() - 1)], splittings }
    }

    /// For E × E′, jj′ = 12ψ4³/χ12 and (j − 1728)(j′ − 1728) = 12ψ6²/χ12.
    fn of_product(SiegelForms { psi4, psi6, chi12, .. }: &SiegelForms<Element>) -> Self {
        let trace = (psi4.power(3) - psi6.square()).divide(144) + chi12 * 1728;
        let are_isomorphic = trace.square() == psi4.power(3) * chi12 * 48;

        let (at_0, at_1728) = (if psi4.is_zero() { 6 } else { 2 }, if psi6.is_zero() { 4 } else { 2 });
        let units = u32::max(at_0, at_1728);
        match are_isomorphic {
            true => Self { order: 2 * units * units, splittings: units as usize / 2 },
            false => Self { order: at_0 * at_1728, splittings: 0 },
        }
    }

    /// Whether the group is larger than ±1.
    pub(crate) fn is_extra(&self) -> bool {
        self.order > 2
    }
}
