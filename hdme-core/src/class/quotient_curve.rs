//! The curve of a quotient over Q, of the twist that is isogenous over Q.
//!
//! An isogeny carries the differentials of an integral equation to the quotient, and so gives it a sextic F′. Galois permutes these
//! among the kernels that give one surface. If that of one kernel is rational, the isogeny to y² = F′ is defined over Q.

use crate::algebra::{Ring, Square};
use crate::curve::{BinarySextic, Curve};
use crate::flint::{Complex, Rational};
use crate::lattice::{PeriodLattice, exact_integers};
use crate::periods::Periods;
use crate::run::{Attempt, Error, Options, Precision, Result};
use crate::search::{RationalQuotient, RationalQuotients};

/// The first attempt has so many bits for each bit of the quotient's χ10, and so many more. Both are tuned.
const BITS_FOR_A_BIT: Precision = 2;
const GUARD_BITS: Precision = 160;

/// A curve over Q with an integral equation, its periods, and a search from its Jacobian.
pub(super) struct Source<'a> {
    pub(super) curve: &'a Curve,
    pub(super) periods: &'a Periods,
    pub(super) found: &'a RationalQuotients,
}

impl Source<'_> {
    /// The values of each kernel of a quotient.
    fn values(
        &self,
        quotient: &RationalQuotient,
        precision: Precision,
        options: &Options,
    ) -> Attempt<Vec<Vec<Complex>>> {
        let (frame, mut all) = (self.periods.at(precision, options)?, Vec::new());
        for (index, position) in self.found.positions.list.iter().enumerate() {
            let mut kernels = quotient.kernels.iter().filter(|kernel| kernel.position == index).peekable();
            if kernels.peek().is_some() {
                let lattice = PeriodLattice::new(self.curve, position.frame(&frame)?.tau, options)?;
                for kernel in kernels {
                    let isogeny = Square(kernel.coset.isogeny()).map(|&n| lattice.tau.t11.constant(n));
                    all.push(lattice.quotient(kernel.coset.image(&lattice.tau), &isogeny)?.integers()?);
                }
            }
        }
        Ok(all)
    }

    /// An integral equation of a quotient, or `None` if it is a product or none of its kernels is rational.
    pub(super) fn equation(&self, quotient: &RationalQuotient, options: &Options) -> Result<Option<BinarySextic>> {
        if quotient.surface.is_product() {
            return Ok(None);
        }

        let bits = quotient.surface.forms().chi10.bits() as Precision * BITS_FOR_A_BIT + GUARD_BITS;
        let expected = (bits + self.curve.bits() as Precision) * quotient.kernels.len() as Precision;
        let precisions = self.periods.precisions_from(bits.max(self.periods.precision())).expecting(expected);
        let integers = options.refine(precisions, |precision| {
            let all = self.values(quotient, precision, options)?;
            let verdicts = (0..all.len()).map(|index| exact_integers(index, &all));
            Ok(verdicts.collect::<Attempt<Vec<_>>>()?.into_iter().flatten().next())
        })?;

        let Some([discriminant, multiples @ ..]) = integers.as_deref() else { return Ok(None) };
        let coefficients: Option<Vec<_>> = multiples.iter().map(|c| Rational::new(c, discriminant)).collect();
        let sextic = coefficients.map(|c| BinarySextic::integral(&c));
        match sextic
            .filter(|sextic| sextic.curve(self.curve.field()).is_ok_and(|curve| *curve.jacobian() == quotient.surface))
        {
            Some(sextic) => Ok(Some(sextic)),
            None => Err(Error::Internal("the curve of a quotient has other invariants than its surface".into())),
        }
    }
}
