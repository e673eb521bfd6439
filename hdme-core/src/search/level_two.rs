//! The quotients of level 2 by algebra alone, where the Satake sextic splits over the base field.
//!
//! The 15 kernels are the pairs of its roots. For the pair 2P ± 24Π, the quotient has the θ_{0,b}(τ) for its second-order
//! theta constants. Its forms are polynomials in the symmetric functions of the θ_{0,b}⁴, which are linear in the roots, and
//! in m = ∏θ_{0,b}². The identity 256Π² = e₁² − 4e₂ + 8m gives that. So the formulas hold at every surface, products included.

use super::isogeny::Neighbour;
use crate::algebra::{Ring, convolve};
use crate::field::Element;
use crate::invariants::{Surface, Symmetric, satake};
use crate::run::Result;

fn quotient(roots: &[Element], [i, j]: [usize; 2]) -> Result<Neighbour> {
    let (pair, one) = (&roots[i] + &roots[j], roots[0].constant(1));
    let fourth_powers = (0..6).filter(|&k| k != i && k != j).map(|k| (&pair + &roots[k]).divide(3));
    let elementary = fourth_powers.fold(vec![one.clone()], |f, x| convolve(&f, &[one.clone(), x]));

    let [e1, e2, e3] = [1, 2, 3].map(|k| elementary[k].clone());
    let m = (&roots[i] - &roots[j]).square().divide(72) - (e1.square() - &e2 * 4).divide(8);
    Ok(Neighbour { surface: Surface::new(Symmetric::from_elementary([e1, e2, e3], m).siegel())?, kernels: 1 })
}

/// The quotient by each kernel, or `None` unless the sextic splits.
pub(super) fn quotients(surface: &Surface) -> Result<Option<Vec<Neighbour>>> {
    let repeated = |(root, times): (Element, usize)| std::iter::repeat_n(root, times);
    let roots: Vec<Element> = satake::sextic(surface.forms()).roots()?.into_iter().flat_map(repeated).collect();

    let pairs = (0..6).flat_map(|i| (0..i).map(move |j| [i, j]));
    (roots.len() == 6).then(|| pairs.map(|pair| quotient(&roots, pair)).collect()).transpose()
}
