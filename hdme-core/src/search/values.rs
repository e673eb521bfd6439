//! The values of the forms at the quotients of a surface over Q.
//!
//! Let v_γ be the four values f|γ times their multipliers. They are algebraic integers, and Galois permutes the v_γ.

use crate::algebra::Ring;
use crate::equations::slopes;
use crate::field::{Embedding, Order};
use crate::flint::{Complex, Rational, Real};
use crate::invariants::{HALF_WEIGHTS, SiegelForms, SiegelSpace, Surface};
use crate::neighbours::{FloatQuotient, FloatQuotients, Kernels, Positions, Quotient};
use crate::periods::{Frame, Periods};
use crate::run::{Attempt, Options, Precision, Result, require};
use crate::siegel::{Coset, Family};

/// Screening starts once τ is known to so many bits, well beyond what floats keep. It is tuned.
const SCREENING_BITS: i64 = 80;
/// About how many bytes the series of a single coset takes, and those of a family for each unit of its denominator.
const BYTES_OF_A_COSET: f64 = 1e4;
const BYTES_FOR_DENOMINATOR: f64 = 500.0;

/// One kernel: a coset, at one position of the surface.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Kernel {
    pub(crate) position: usize,
    pub(crate) coset: Coset,
}

/// All quotients at one position, in floats.
struct Screen {
    quotients: FloatQuotients,
    /// κ⁸ times the multiplier of ψ4.
    psi4_scale: Complex,
}

/// The v_γ of one surface and one kind of kernel: each precisely, or all of them roughly.
pub(super) struct QuotientValues<'a> {
    pub(super) periods: &'a Periods,
    pub(super) kernels: &'a dyn Kernels,
    pub(super) positions: Positions,
    pub(super) multipliers: SiegelForms<Rational>,
    pub(super) options: &'a Options,
    screens: Vec<Screen>,
}

/// The periods of a surface over Q.
pub(crate) fn rational_periods(surface: &Surface, options: &Options) -> Result<Periods> {
    Periods::new(surface.forms(), &Embedding::all(surface.field())[0], options)
}

impl<'a> QuotientValues<'a> {
    pub(super) fn new(
        surface: &Surface,
        periods: &'a Periods,
        kernels: &'a dyn Kernels,
        options: &'a Options,
    ) -> Result<Self> {
        let positions = kernels.positions(surface.forms(), periods, options)?;
        let slopes = slopes(&SiegelSpace, &surface.forms().to_vec(), &Order::of(surface.field())?);
        let multipliers = HALF_WEIGHTS.map(|half| slopes.multiplier(2 * half)).into();
        let mut values = Self { periods, kernels, positions, multipliers, options, screens: Vec::new() };

        let families = kernels.families();
        let bytes = |f: &Family| {
            if f.steps.is_empty() { BYTES_OF_A_COSET } else { BYTES_FOR_DENOMINATOR * f.first.denominator as f64 }
        };
        options.reserve(families.iter().map(bytes).sum())?;

        values.screens = options.refine(periods.precisions(), |precision| {
            values.frames(precision)?.iter().map(|frame| values.screen(frame, &families)).collect()
        })?;
        Ok(values)
    }

    fn screen(&self, frame: &Frame, families: &[Family]) -> Attempt<Screen> {
        require(frame.tau.entries().iter().all(|z| z.radius().is_below(&Real::two_to(-SCREENING_BITS))))?;
        let psi4_scale = frame.scale.power(8) * Complex::from_rational(&self.multipliers.psi4, frame.scale.precision());
        Ok(Screen {
            quotients: FloatQuotients::new(&frame.tau, families)?,
            psi4_scale: psi4_scale.at(Real::BOUND_PRECISION),
        })
    }

    /// The frame at each position.
    pub(super) fn frames(&self, precision: Precision) -> Attempt<Vec<Frame>> {
        let frame = self.periods.at(precision, self.options)?;
        self.positions.list.iter().map(|position| position.frame(&frame)).collect()
    }

    /// v_γ, at the precision of the frames.
    pub(super) fn at(&self, frames: &[Frame], kernel: &Kernel) -> Attempt<SiegelForms<Complex>> {
        self.options.report("candidates", 0, 0)?;
        let quotient = Quotient::reduced(&frames[kernel.position].constant(), &kernel.coset, self.options.algorithm)?;
        let forms = quotient.point(&SiegelSpace);

        let scaled =
            |i: usize| &forms[i].value * Complex::from_rational(self.multipliers.each()[i], forms[i].value.precision());
        Ok(std::array::from_fn(scaled).into())
    }

    /// Folds all quotients in floats. `visit` also gets the position, and the scale that takes ψ4 to its entry of v_γ.
    pub(super) fn fold<T: Default + Send>(
        &self,
        visit: impl Fn(&mut T, &FloatQuotient, usize, &Complex) + Sync,
        merge: impl Fn(T, T) -> T + Sync + Send,
    ) -> Attempt<T> {
        let mut total = T::default();
        for (position, Screen { quotients, psi4_scale }) in self.screens.iter().enumerate() {
            total = merge(
                total,
                quotients.fold(self.options, |found, quotient| visit(found, quotient, position, psi4_scale), &merge)?,
            );
        }
        Ok(total)
    }
}
