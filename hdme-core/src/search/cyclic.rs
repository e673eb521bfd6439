//! The cyclic quotients over a finite field or a number field, for all real multiplications of a surface.
//!
//! At a split or ramified level, φ†φ generates the multiplication, so no two share an isogeny. At an inert level several may
//! keep one kernel. Its quotient then inherits them all, so it has several points on the Hilbert surface, or an automorphism.
//! There, kernels of different multiplications count once if they have the same mark.

use super::found::Quotients;
use super::isogeny::Neighbour;
use super::resolvent::by_resolvent;
use crate::algebra::{Ring, try_array};
use crate::field::{Element, Polynomial, Tower};
use crate::hilbert::HilbertLevel;
use crate::invariants::{
    Fibre, HilbertSurface, SiegelForms, Surface, Symmetry, hilbert_surface, no_real_multiplication,
};
use crate::neighbours::{CyclicKernels, Multiplications};
use crate::refuse;
use crate::run::{Options, OrInternal, Result};

/// The multiplications that Galois permutes with one of them.
struct Orbit {
    /// The field of that one.
    tower: Tower,
    point: Vec<Element>,
}

/// The kernels that give one surface.
struct Tally {
    surface: Surface,
    /// Their number, if each multiplication counts its own.
    count: usize,
    /// The least common multiple of the polynomials of their marks, over the multiplications.
    marks: Polynomial,
}

fn least_multiple(f: &Polynomial, g: &Polynomial) -> Polynomial {
    f * g.quotient(&f.gcd(g))
}

/// The orbits of Frobenius that have so many members.
fn orbits_of_length(
    space: &'static dyn HilbertSurface,
    forms: &SiegelForms<Element>,
    length: usize,
) -> Result<Vec<Orbit>> {
    let tower = || Tower::new(forms.psi4.field(), length).or_internal("a finite field has extensions");
    let extension = tower()?;
    let conjugate = |point: &Vec<Element>| Some(point.iter().map(|x| extension.frobenius(x)).collect::<Vec<_>>());

    let (mut points, mut orbits) = (Fibre::new(space, &forms.map(|x| extension.up(x))).rational_points()?, Vec::new());
    while let Some(point) = points.pop() {
        let others: Vec<_> = std::iter::successors(conjugate(&point), conjugate).take(length - 1).collect();
        points.retain(|other| !others.contains(other));
        if !others.contains(&point) {
            orbits.push(Orbit { tower: tower()?, point });
        }
    }
    Ok(orbits)
}

/// All multiplications of a surface.
fn orbits(space: &'static dyn HilbertSurface, surface: &Surface, discriminant: i64) -> Result<Vec<Orbit>> {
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

impl Orbit {
    /// What all its members give over the base field, from the quotients of one.
    fn tallies(&self, Quotients { source, all }: Quotients) -> Result<Vec<Tally>> {
        let (tower, mut tallies) = (&self.tower, Vec::<Tally>::new());
        for found in all {
            let marks = found.marks(&source)?;
            match tallies.iter_mut().find(|tally| tally.surface == found.surface) {
                Some(tally) => tally.marks = &tally.marks * marks,
                None => tallies.push(Tally { surface: found.surface, count: 0, marks }),
            }
        }

        let descended = |Tally { surface, marks, .. }: Tally| {
            let canonical = surface.canonical();
            let Ok(point) = try_array(|i| tower.down(&canonical[i]).ok_or(())) else { return Ok(None) };
            let conjugates =
                std::iter::successors(Some(marks.clone()), |f| Some(f.map(&tower.top, |c| tower.frobenius(c))));
            let multiple = conjugates.take(tower.degree).fold(marks.constant(1), |f, g| least_multiple(&f, &g));
            Ok(Some(Tally {
                surface: if tower.degree == 1 { surface } else { Surface::from_modular(point)? },
                count: tower.degree * (marks.length() - 1),
                marks: tower.polynomial_down(&multiple).or_internal("Frobenius keeps the multiple")?,
            }))
        };
        tallies.into_iter().filter_map(|tally| descended(tally).transpose()).collect()
    }
}

/// The cyclic quotients, each surface once.
pub(super) fn search_cyclic(surface: &Surface, level: HilbertLevel, options: &Options) -> Result<Vec<Neighbour>> {
    let (discriminant, is_inert) = (level.discriminant(), level.is_inert);
    let Ok(space) = hilbert_surface(discriminant) else {
        refuse!(
            Input,
            "over {}, cyclic isogenies need Gundlach invariants, so the discriminant 5 or 8",
            surface.field()
        )
    };
    let kernels = CyclicKernels { level, multiplications: Multiplications::OfPoint };

    let mut totals: Vec<Tally> = Vec::new();
    for orbit in orbits(space, surface, discriminant)? {
        for tally in orbit.tallies(by_resolvent(space, &orbit.point, &kernels, options)?)? {
            match totals.iter_mut().find(|total| total.surface == tally.surface) {
                Some(total) => {
                    total.count += tally.count;
                    total.marks = least_multiple(&total.marks, &tally.marks);
                }
                None => totals.push(tally),
            }
        }
    }

    let neighbour = |Tally { surface, count, marks }: Tally| {
        let forms = surface.forms();
        let may_share = is_inert && (Fibre::new(space, forms).count() > 1 || Symmetry::of(forms).is_extra());
        Neighbour { kernels: if may_share { marks.length() - 1 } else { count } as u64, surface }
    };
    Ok(totals.into_iter().map(neighbour).collect())
}
