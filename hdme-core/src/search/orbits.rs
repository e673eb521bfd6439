//! The real multiplications of a surface over a finite field or a number field, by their orbits under Galois.

use std::rc::Rc;

use crate::field::{Element, Tower};
use crate::invariants::{Fibre, HilbertSurface, SiegelForms, Surface, no_real_multiplication};
use crate::refuse;
use crate::run::{OrInternal, Result};

/// The multiplications that Galois permutes with one of them.
pub(super) struct Orbit {
    /// The field of that one.
    pub(super) tower: Rc<Tower>,
    /// Its point on the Hilbert surface.
    pub(super) point: Vec<Element>,
}

/// The orbits of Frobenius that have so many members.
fn orbits_of_length(
    space: &'static dyn HilbertSurface,
    forms: &SiegelForms<Element>,
    length: usize,
) -> Result<Vec<Orbit>> {
    let extension = Rc::new(Tower::new(forms.psi4.field(), length).or_internal("a finite field has extensions")?);
    let conjugate = |point: &Vec<Element>| Some(point.iter().map(|x| extension.frobenius(x)).collect::<Vec<_>>());

    let (mut points, mut orbits) = (Fibre::new(space, &forms.map(|x| extension.up(x))).rational_points()?, Vec::new());
    while let Some(point) = points.pop() {
        let others: Vec<_> = std::iter::successors(conjugate(&point), conjugate).take(length - 1).collect();
        points.retain(|other| !others.contains(other));
        if !others.contains(&point) {
            orbits.push(Orbit { tower: extension.clone(), point });
        }
    }
    Ok(orbits)
}

/// All multiplications of a surface.
pub(super) fn orbits(space: &'static dyn HilbertSurface, surface: &Surface, discriminant: i64) -> Result<Vec<Orbit>> {
    let (field, count) = (surface.field(), Fibre::new(space, surface.forms()).count());
    if count == 0 {
        return Err(no_real_multiplication(discriminant));
    }

    let mut all: Vec<Orbit> = Vec::new();
    for length in 1..=count {
        if all.iter().map(|orbit| orbit.tower.degree).sum::<usize>() == count {
            break;
        }
        if length > 1 && field.characteristic().is_none() {
            refuse!(
                Input,
                "the surface has a real multiplication that is not defined over {field}; search over an extension"
            );
        }
        all.extend(orbits_of_length(space, surface.forms(), length)?);
    }
    Ok(all)
}
