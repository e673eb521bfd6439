//! The ℓ³ + ℓ² + ℓ + 1 kernels of type (ℓ, ℓ).

use std::sync::Arc;

use super::kernels::Kernels;
use super::quotients::{Quotient, Quotients};
use crate::algebra::Number;
use crate::periods::Frame;
use crate::run::{Algorithm, Attempt, Options};
use crate::siegel::{Coset, ENTRIES, Family, IDENTITY, Level, Step, adapted};
use crate::theta::Quarters;

/// The maximal isotropic subgroups of the ℓ-torsion.
pub struct OneStepKernels(pub Level);

impl Kernels for OneStepKernels {
    fn level(&self) -> Level {
        self.0
    }

    fn count(&self) -> f64 {
        let l = self.0.get() as f64;
        (l * l + 1.0) * (l + 1.0)
    }

    /// All (τ + S)/ℓ; for each line, ℓ points that go up in one direction and down in the other; and ℓτ.
    fn families(&self) -> Vec<Family> {
        let l = self.0.get();
        let step = |shift| Step { shift, count: l };

        let down = Family { first: Coset::new(IDENTITY, l, 1), steps: ENTRIES.map(step).into() };
        let by_line = |v| Family { first: Coset::new(adapted(v, l, 1), l, l), steps: vec![step([0, 0, 1])] };
        let up = Family::single(Coset::new([[l, 0], [0, l]], l, l * l));
        [down].into_iter().chain(self.0.lines().map(by_line)).chain([up]).collect()
    }

    fn quotients<'a>(&self, _: usize, frame: &'a Frame<Number>, options: &Options) -> Attempt<Quotients<'a>> {
        if self.0.get() > 2 || options.algorithm == Algorithm::Plain {
            return Quotients::by_table(self.families(), self.0, &IDENTITY, frame, options);
        }
        let quarters = Arc::new(Quarters::new(&frame.tau, &frame.scale)?);
        Ok(Quotients::by_coset(self.families(), move |coset| {
            Ok(Quotient { thetas: quarters.at(coset), factor: coset.factor })
        }))
    }
}
