//! The search over a finite field: the resolvent of a lift, and the points of its algebra with rational invariants.

use super::algebra::Algebra;
use super::found::{Detail, Quotients};
use super::points::rational_points;
use crate::equations::lift::{self, Purpose};
use crate::equations::{Problem, Route};
use crate::field::{Element, Residue};
use crate::invariants::Space;
use crate::neighbours::Kernels;
use crate::run::{Error, Options, OrInternal, Result};

/// Lifts to try before giving up. The first is almost always enough.
const LIFTS: u32 = 6;
/// The p-adic precision is doubled so often for the first lift, and once more for each later one.
const DOUBLINGS: u32 = 8;

/// The quotients of a point, whose surfaces have rational invariants.
pub(super) fn search(
    space: Space,
    point: &[Element],
    kernels: &dyn Kernels,
    detail: Detail,
    options: &Options,
) -> Result<Quotients> {
    let (field, route) = (point[0].field(), Route::resolvent(kernels, options));
    for attempt in 0..LIFTS {
        let lift = lift::cheapest(space, point, Purpose { route, must_be_regular: true, variant: attempt.into() })?;
        let reduced: Option<Vec<Element>> = lift.iter().map(|x| x.map_to(field)).collect();
        let source = space.to_siegel(&reduced.or_internal("a lift is integral")?[..]);

        let problem = Problem::new(space, lift, kernels, route, options)?;
        let Some(algebra) = Algebra::new(field, &problem.solve()?.value, DOUBLINGS + attempt, options)? else {
            continue;
        };

        let unscale = |(form, multiplier): (&Residue, _)| {
            Some(form * algebra.constant(&Element::from_rational(field, &multiplier)?.inverse()?))
        };
        let generic: Option<Vec<Residue>> = algebra.forms.iter().zip(problem.multipliers()).map(unscale).collect();
        let forms = space.to_siegel(route.coordinates(&generic.or_internal("the multipliers are prime to p")?));
        return Ok(Quotients { source, all: rational_points(&algebra, forms, problem.degree(), detail, options)? });
    }
    Err(Error::Internal("no lift separates the isogenous surfaces".into()))
}
