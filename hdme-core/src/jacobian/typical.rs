//! The proof, by reductions, that a Jacobian over Q has no endomorphisms but Z.

use super::points::SmallFrobenius;
use super::reductions::{Reciprocal, Reductions};
use crate::algebra::Ring;
use crate::flint::Integer;
use crate::run::Result;

/// So many reductions are tried. No proof rests on it.
const REDUCTIONS_FOR_ENDOMORPHISMS: usize = 60;

fn is_square(n: &Integer) -> bool {
    n.root(2).square() == *n
}

/// The discriminant of the real subfield of Q(Frobenius), if the reduction is ordinary and absolutely simple.
///
/// An ordinary surface is absolutely simple if the 12th power of Frobenius generates a quartic field. That power is not
/// real, so it does if its sum with its conjugate is irrational.
fn real_field(frobenius: SmallFrobenius) -> Option<Integer> {
    let quartic = Reciprocal::on_lines(frobenius);
    let is_simple = frobenius.b % frobenius.size != 0 && !is_square(&quartic.power(12).real_discriminant());
    is_simple.then(|| quartic.real_discriminant())
}

/// Whether the geometric endomorphisms are proven to be Z.
///
/// They lie in the field of each such reduction. Any larger ring there would hold a real quadratic one, so two
/// reductions with different real subfields exclude it.
pub(crate) fn has_no_extra_endomorphisms(reductions: &mut Reductions) -> Result<bool> {
    let mut first: Option<Integer> = None;
    for index in 0..REDUCTIONS_FOR_ENDOMORPHISMS {
        let Some(discriminant) = real_field(reductions.get(index)?) else { continue };
        if !is_square(&(&*first.get_or_insert(discriminant.clone()) * discriminant)) {
            return Ok(true);
        }
    }
    Ok(false)
}
