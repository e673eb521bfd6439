//! The isogenies of type (ℓ, ℓ), by their actions on differentials.

use super::deformation::{Deformed, Moving, Roots, by_periods};
use crate::algebra::{Ring, Square};
use crate::curve::{Curve, RichelotKernels, richelot_quotients};
use crate::equations::Question;
use crate::field::{Element, Matrix};
use crate::maps::{Polarisation, Tangent, Tangents};
use crate::run::{End, Obstacle, Options, OrInternal, Outcome};

/// c and M with c·Sym²M equal to a matrix, where the first row of M has an entry 1.
fn symmetric_root(square: &Matrix) -> Option<(Element, Square<Element>)> {
    let rows = square.rows();
    // Row 0 is c·(a², 2ab, b²), and row 1 is c·(ac′, ad + bc′, bd).
    let (first, last) = if rows[0][0].is_zero() { (2, 0) } else { (0, 2) };
    let (scale, inverse) = (rows[0][first].clone(), rows[0][first].inverse()?);

    let other = (&rows[0][1] * &inverse).divide(2);
    let below = &rows[1][first] * &inverse;
    let diagonal = &rows[1][1] * &inverse - &other * &below;
    let columns = [[scale.constant(1), below], [other, diagonal]];
    Some((scale, Square::from_fn(|i, j| columns[if first < last { j } else { 1 - j }][i].clone())))
}

/// Richelot's isogenies act as the identity.
pub(super) fn of_level_two(curve: &Curve, kernels: RichelotKernels) -> Outcome<Tangents> {
    let quotients = richelot_quotients(curve, kernels).or_internal("a sextic splits in some extension")?;
    let (matrix, polarisation) = (Square::scalar(&curve.field().integer(1)), Polarisation::integer(curve.field(), 2));

    let all: Vec<_> = quotients
        .iter()
        .flatten()
        .map(|target| Tangent { target: target.clone(), matrix: matrix.clone(), polarisation: polarisation.clone() })
        .collect();
    Ok(Tangents { products: quotients.len() - all.len(), all, certified: true })
}

/// The kernels of type (ℓ, ℓ). The symmetric square of the action is ℓ·(dJ′/dτ′)⁻¹·(dJ′/dJ)·(dJ/dτ), and the twist of the
/// target is the one for which that has a square root.
pub(super) fn one_step(curve: &Curve, level: u64, options: &Options) -> Outcome<Tangents> {
    if level == 2 {
        return of_level_two(curve, RichelotKernels::All);
    }
    let source = by_periods(curve)?;
    source.inverse().ok_or(Obstacle::Degenerate(End::Source))?;

    let tangent = |igusa: &Moving| {
        let Deformed { curve: target, moves } = Deformed::neighbour(igusa)?;
        let (scale, matrix) =
            symmetric_root(&moves.times(&source)).or_internal("the action on differentials is invertible")?;
        let polarisation = Polarisation::integer(curve.field(), level as usize);
        Ok(Tangent { target: target.twisted(&(scale * level as i64)), matrix, polarisation })
    };
    let roots = Roots::new(&Question::siegel(curve.jacobian(), level)?, options)?;
    let certified = roots.certified;
    Ok(Tangents { all: roots.all()?.iter().map(tangent).collect::<Outcome<_>>()?, products: 0, certified })
}
