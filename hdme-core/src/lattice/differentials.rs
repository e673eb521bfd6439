//! A period lattice with a basis of its differentials, and the equations of its quotients.
//!
//! A basis ω of the differentials of a surface gives it an equation y² = F, on which ω = (x·dx/y, dx/y): F is the value
//! of χ_{−2,6}. An isogeny carries the basis of an integral equation to a basis ω′ on the quotient, and so gives a sextic F′.
//!
//! The span of ω′ holds the Néron differentials of the quotient, over any field. So χ10 and χ10·χ_{−2,6}, which have
//! integer Fourier coefficients, take integral values there: D = disc F′ and D·F′ are algebraic integers.

use crate::algebra::{Invertible, Ring, Square};
use crate::curve::Curve;
use crate::field::Embedding;
use crate::flint::Complex;
use crate::periods::big;
use crate::run::{Attempt, Options, OrImprecise};
use crate::siegel::SiegelPoint;
use crate::theta::classical::Sextic;

/// A period matrix of a curve, and the matrix P with ω = P·2πi·dz.
pub(crate) struct PeriodLattice {
    pub(crate) tau: SiegelPoint,
    matrix: Square<Complex>,
}

impl PeriodLattice {
    /// For y² + hy = f, the basis is (x·dx, dx)/(2y + h).
    pub(crate) fn new(curve: &Curve, tau: SiegelPoint, options: &Options) -> Attempt<Self> {
        let periods = big::second_block(curve, &Embedding::all(curve.field())[0], &tau, options)?;
        let scale = (Complex::two_pi_i(tau.precision()) * 2).inverse().or_imprecise()?;
        Ok(Self { matrix: periods.map(|z| z * &scale), tau })
    }

    /// The quotient with a period matrix, to which z ↦ Mz is an isogeny, with the basis that pulls back to ω.
    pub(crate) fn quotient(&self, tau: SiegelPoint, isogeny: &Square<Complex>) -> Attempt<Self> {
        Ok(Self { tau, matrix: self.matrix.times(&isogeny.inverse().or_imprecise()?) })
    }

    /// D, and then the ascending coefficients of D·F.
    pub(crate) fn integers(&self) -> Attempt<Vec<Complex>> {
        let Self { tau, matrix } = self;

        // With (x, z) = P·(x₀, z₀), the equation is det(P)²·χ_{−2,6}(x₀, z₀).
        let (Square([[a, b], [c, d]]), form) = (matrix.inverse().or_imprecise()?, Sextic::at(tau)?);
        let factors = form.factors.iter().map(|[p, q]| [p * &a + q * &c, p * &b + q * &d]).collect();
        let sextic = Sextic { scale: form.scale * matrix.determinant().square(), factors };

        let discriminant = sextic.discriminant();
        Ok([discriminant.clone()].into_iter().chain(sextic.coefficients().iter().map(|c| c * &discriminant)).collect())
    }
}
