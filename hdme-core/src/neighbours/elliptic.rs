//! The ℓ + 1 subgroups of order ℓ in an elliptic curve E.
//!
//! The periods are those of E × E₁₇₂₈, so τ is diagonal. The position keeps the entry of E, reduced, as τ11. The other
//! entry only carries a constant factor along.

use super::kernels::{Kernels, Position, Positions};
use super::quotients::Quotients;
use crate::algebra::{Invertible, Number, Ring, Square};
use crate::field::Element;
use crate::flint::{Complex, Integer, Real};
use crate::invariants::{EllipticSpace, Formulas, SiegelForms, Symmetry};
use crate::periods::{Frame, Periods};
use crate::run::{Attempt, Options, OrImprecise, Result, require};
use crate::siegel::{Coset, ENTRIES, Family, IDENTITY, Level, SiegelPoint, Step, gauss_basis};

/// τ22 is this multiple of i. Any will do, and a large one has a short series.
const IDLE_HEIGHT: i64 = 4;
/// Δ has this degree in the theta constants.
const DEGREE_OF_DELTA: u64 = 24;

/// The subgroups of order ℓ.
pub(crate) struct EllipticKernels(pub(crate) Level);

/// Where the period of E is.
enum CurvePeriod {
    /// E is E₁₇₂₈ itself, so it is i.
    Square,
    /// It is the image of the diagonal entry of τ with this index, under this matrix of GL₂(Z).
    Entry { index: usize, reducing: Square<Integer> },
}

impl CurvePeriod {
    /// The entry with this index, in a basis that reduces the lattice Z + τZ.
    fn of_entry(tau: &SiegelPoint, index: usize) -> Attempt<Self> {
        let z = tau.entries()[index];
        let norm_form = SiegelPoint { t11: z.re().constant(1), t12: z.re(), t22: z.abs().square() };
        Ok(Self::Entry { index, reducing: gauss_basis(&norm_form)? })
    }

    fn period(&self, tau: &SiegelPoint) -> Attempt<Complex> {
        let one = tau.t11.constant(1);
        let Self::Entry { index, reducing } = self else { return Ok(one.times_i()) };

        let basis = reducing.map(|n| Complex::from_integer(n, tau.precision()));
        let [shortest, other] = basis.apply(&[one, tau.entries()[*index].clone()]);
        Ok(other.over(&shortest).or_imprecise()?.times_integer(&reducing.determinant()))
    }

    /// Whether the period is certainly not that of E₁₇₂₈. In |Re| < 1 and Im > 1/2, i is the only point with j = 1728.
    fn is_other_than_square(&self, tau: &SiegelPoint) -> Attempt<bool> {
        let z = self.period(tau)?;
        let is_in_strip = z.re().abs().is_below(&Real::two_to(0)) && Real::two_to(-1).is_below(&z.im());
        Ok(is_in_strip && !z.overlaps(&z.constant(1).times_i()))
    }
}

impl Position for CurvePeriod {
    /// The scale makes Δ = 1.
    fn frame(&self, product: &Frame) -> Attempt<Frame> {
        let one = product.scale.constant(1);
        let tau =
            SiegelPoint { t11: self.period(&product.tau)?, t12: one.constant(0), t22: one.times_i() * IDLE_HEIGHT };

        let unscaled = Frame { tau, scale: one };
        let delta = EllipticSpace.point_of_thetas(&unscaled.thetas()?).swap_remove(0);
        Ok(Frame { scale: delta.inverse().or_imprecise()?.any_root(DEGREE_OF_DELTA), ..unscaled })
    }
}

impl Kernels for EllipticKernels {
    fn level(&self) -> i64 {
        self.0.get()
    }

    fn count(&self) -> f64 {
        self.0.get() as f64 + 1.0
    }

    /// All (τ11 + k)/ℓ, then ℓτ11.
    fn families(&self) -> Vec<Family> {
        let (l, coset) = (self.0.get(), Coset::new(IDENTITY, 1, 1));
        let down = Coset { left: [[1, 0], [0, l]], denominator: l, ..coset };
        let up = Coset { left: [[l, 0], [0, 1]], factor: l, ..coset };
        vec![Family { first: down, steps: vec![Step { shift: ENTRIES[0], count: l }] }, Family::single(up)]
    }

    fn quotients<'a>(&self, _: usize, frame: &'a Frame<Number>, options: &Options) -> Attempt<Quotients<'a>> {
        Quotients::by_table(self.families(), self.0, &[[1, 0]], frame, options)
    }

    fn positions(&self, forms: &SiegelForms<Element>, periods: &Periods, options: &Options) -> Result<Positions> {
        let other_entry = |precision| {
            let tau = periods.at(precision, options)?.tau;
            let (first, second) = (CurvePeriod::of_entry(&tau, 0)?, CurvePeriod::of_entry(&tau, 2)?);
            if first.is_other_than_square(&tau)? {
                return Ok(first);
            }
            require(second.is_other_than_square(&tau)?).map(|()| second)
        };

        let are_isomorphic = Symmetry::of(forms).splittings > 0;
        let position =
            if are_isomorphic { CurvePeriod::Square } else { options.refine(periods.precisions(), other_entry)? };
        Ok(Positions { list: vec![Box::new(position)], distinct: 1, certified: true })
    }

    fn directions(&self) -> Vec<[i64; 3]> {
        vec![ENTRIES[0]]
    }
}
