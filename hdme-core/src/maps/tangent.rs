//! The action of an isogeny on differentials, and the isogenies of type (ℓ, ℓ) by theirs.

use super::deformation::{Deformed, Moving, Roots, by_periods, degenerate};
use crate::algebra::{Invertible, Ring, Square};
use crate::curve::{Curve, RichelotKernels, richelot_quotients};
use crate::equations::siegel;
use crate::field::{Element, Field, Matrix};
use crate::refuse;
use crate::run::{Options, OrInternal, Result};

/// The symmetric endomorphism φ†φ, which is the pullback of the target's polarisation.
#[derive(Clone)]
pub(super) struct Polarisation {
    /// Its action on differentials.
    pub(super) action: Square<Element>,
    /// This is also the degree in x of the Kummer coordinates of φ.
    pub(super) trace: usize,
    /// This is also the degree of φ.
    pub(super) norm: usize,
}

impl Polarisation {
    pub(super) fn integer(field: &Field, n: usize) -> Self {
        Self { action: Square::scalar(&field.integer(n as i64)), trace: 2 * n, norm: n * n }
    }
}

/// What determines an isogeny.
pub(super) struct Tangent {
    /// The target, as y² = g.
    pub(super) target: Curve,
    /// Row by row, the pullbacks of x·dx/y and dx/y in that basis of the source.
    pub(super) matrix: Square<Element>,
    pub(super) polarisation: Polarisation,
}

impl Tangent {
    /// Whether the two differ only by a scaling of y on the target.
    ///
    /// A target with no extra automorphisms gets one equation up to a factor, so that is the only isomorphism there can be.
    pub(super) fn is_same_isogeny(&self, other: &Self) -> bool {
        let mut entries = self.matrix.0.iter().flatten().zip(other.matrix.0.iter().flatten());
        entries.find_map(|(own, theirs)| theirs.over(own)).is_some_and(|scale| {
            self.matrix.map(|x| x * &scale).0 == other.matrix.0
                && other.target.completed_square().times_element(&scale.square()) == self.target.completed_square()
        })
    }
}

/// All rational kernels of one kind.
pub(super) struct Tangents {
    pub(super) all: Vec<Tangent>,
    /// The number of further ones, whose quotient is a product of elliptic curves.
    pub(super) products: usize,
}

impl Roots {
    /// The neighbours, if none is missing.
    pub(super) fn all(self) -> Result<Vec<Moving>> {
        if self.repeated > 0 {
            refuse!(
                NoValue,
                "two isogenous surfaces have the same first invariant, so the modular equations do not tell their isogenies"
            );
        }
        Ok(self.simple)
    }
}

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
pub(super) fn of_level_two(curve: &Curve, kernels: RichelotKernels) -> Result<Tangents> {
    let quotients = richelot_quotients(curve, kernels).or_internal("a sextic splits in some extension")?;
    let (matrix, polarisation) = (Square::scalar(&curve.field().integer(1)), Polarisation::integer(curve.field(), 2));

    let all: Vec<_> = quotients
        .iter()
        .flatten()
        .map(|target| Tangent { target: target.clone(), matrix: matrix.clone(), polarisation: polarisation.clone() })
        .collect();
    Ok(Tangents { products: quotients.len() - all.len(), all })
}

/// The kernels of type (ℓ, ℓ). The symmetric square of the action is ℓ·(dJ′/dτ′)⁻¹·(dJ′/dJ)·(dJ/dτ), and the twist of the
/// target is the one for which that has a square root.
pub(super) fn one_step(curve: &Curve, level: u64, options: &Options) -> Result<Tangents> {
    if level == 2 {
        return of_level_two(curve, RichelotKernels::All);
    }
    let source = by_periods(curve)?;
    source.inverse().ok_or_else(|| degenerate("the curve"))?;

    let tangent = |igusa: &Moving| {
        let Deformed { curve: target, moves } = Deformed::neighbour(igusa)?;
        let (scale, matrix) =
            symmetric_root(&moves.times(&source)).or_internal("the action on differentials is invertible")?;
        let polarisation = Polarisation::integer(curve.field(), level as usize);
        Ok(Tangent { target: target.twisted(&(scale * level as i64)), matrix, polarisation })
    };
    let roots = Roots::new(&siegel(curve.jacobian(), level, &options.clone().derivatives(true))?)?;
    Ok(Tangents { all: roots.all()?.iter().map(tangent).collect::<Result<_>>()?, products: 0 })
}
