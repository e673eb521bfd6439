//! The values of the forms at the quotients of a surface over Q or a real quadratic field.
//!
//! Let v_γ be the four values f|γ times their multipliers. They are algebraic integers, and Galois permutes the v_γ of all places.

use std::sync::OnceLock;

use rayon::prelude::*;

use super::places::Place;
use crate::algebra::Ring;
use crate::equations::slopes;
use crate::field::Order;
use crate::flint::{Complex, Rational, Real};
use crate::invariants::{HALF_WEIGHTS, SiegelForms, SiegelSpace, Surface};
use crate::neighbours::{FloatQuotient, FloatQuotients, Kernels, Positions, Quotient};
use crate::periods::Frame;
use crate::refuse;
use crate::run::{Attempt, Options, Precision, Precisions, Result, require};
use crate::siegel::{Coset, Family};

/// Screening starts once τ is known to so many bits, well beyond what floats keep. It is tuned.
const SCREENING_BITS: i64 = 80;
/// More kernels than this would take days to screen.
const MAX_KERNELS: f64 = 1e11;
/// About how many bytes the series of a single coset takes, and those of a family for each unit of its denominator.
const BYTES_OF_A_COSET: f64 = 1e4;
const BYTES_FOR_DENOMINATOR: f64 = 500.0;

/// One kernel: a coset, at one position of the surface. With two places, each has one position.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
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
    pub(super) places: &'a [Place<'a>],
    pub(super) kernels: &'a dyn Kernels,
    pub(super) positions: Positions,
    pub(super) multipliers: SiegelForms<Rational>,
    pub(super) options: &'a Options,
    /// They are made when they are first needed.
    screens: OnceLock<Vec<Screen>>,
}

impl<'a> QuotientValues<'a> {
    pub(super) fn new(
        surface: &Surface,
        places: &'a [Place],
        kernels: &'a dyn Kernels,
        options: &'a Options,
    ) -> Result<Self> {
        let positions = kernels.positions(surface.forms(), places[0].periods, options)?;
        assert!(places.len() == 1 || kernels.isotropic().is_some(), "a position belongs to one place");

        let slopes = slopes(&SiegelSpace, &surface.forms().to_vec(), &Order::of(surface.field())?);
        let multipliers = HALF_WEIGHTS.map(|half| slopes.multiplier(2 * half)).into();
        Ok(Self { places, kernels, positions, multipliers, options, screens: OnceLock::new() })
    }

    /// The index of the place of a kernel.
    pub(super) fn place_of(&self, kernel: &Kernel) -> usize {
        kernel.position / self.positions.list.len()
    }

    /// The precisions for a step, from `start` upwards.
    pub(super) fn precisions_from(&self, start: Precision) -> Precisions {
        self.places[0].periods.precisions_from(start)
    }

    /// The same, from the least that is useful.
    pub(super) fn precisions(&self) -> Precisions {
        self.precisions_from(self.places.iter().map(|place| place.periods.precision()).max().unwrap_or(0))
    }

    /// All quotients in floats, at each position.
    fn screens(&self) -> Result<&[Screen]> {
        if let Some(screens) = self.screens.get() {
            return Ok(screens);
        }
        if self.kernels.count() > MAX_KERNELS {
            refuse!(Limit, "this level has {:.1e} kernels, over the limit of {MAX_KERNELS:.0e}", self.kernels.count());
        }

        let families = self.kernels.families();
        let bytes = |f: &Family| {
            if f.steps.is_empty() { BYTES_OF_A_COSET } else { BYTES_FOR_DENOMINATOR * f.first.denominator as f64 }
        };
        self.options.reserve(self.places.len() as f64 * families.iter().map(bytes).sum::<f64>())?;

        let screens = self.options.refine(self.precisions(), |precision| {
            self.frames(precision)?.iter().map(|frame| self.screen(frame, &families)).collect()
        })?;
        Ok(self.screens.get_or_init(|| screens))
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
        let frames: Vec<Frame> =
            self.places.par_iter().map(|place| place.periods.at(precision, self.options)).collect::<Attempt<_>>()?;
        frames.iter().flat_map(|frame| self.positions.list.iter().map(|position| position.frame(frame))).collect()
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
        for (position, Screen { quotients, psi4_scale }) in self.screens()?.iter().enumerate() {
            total = merge(
                total,
                quotients.fold(self.options, |found, quotient| visit(found, quotient, position, psi4_scale), &merge)?,
            );
        }
        Ok(total)
    }
}
