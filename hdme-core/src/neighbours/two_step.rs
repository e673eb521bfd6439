//! The ℓ⁴ + ℓ³ + ℓ² + ℓ kernels of type (ℓ², ℓ, ℓ).

use super::kernels::Kernels;
use super::quotients::{Quotient, Quotients};
use crate::algebra::Number;
use crate::periods::Frame;
use crate::run::{Attempt, Options};
use crate::siegel::{Coset, Family, IDENTITY, Level, Step, adapted};

/// The maximal isotropic subgroups of the ℓ²-torsion that have rank 3.
pub(crate) struct TwoStepKernels(pub(crate) Level);

/// The cosets of one line: ℓ³ that go down along it, ℓ − 1 shifts τ + k·vvᵗ/ℓ, and one that goes up.
fn families_of_line(v: [i64; 2], l: i64) -> [Family; 3] {
    let steps = vec![Step { shift: [0, l, 0], count: l }, Step { shift: [0, 0, 1], count: l * l }];
    let down = Family { first: Coset::new(adapted(v, l, 1), l * l, 1), steps };

    let shift = [v[0] * v[0] % l, v[0] * v[1], v[1] * v[1]];
    let first = Coset { left: [[l, 0], [0, l]], right: IDENTITY, shift, denominator: l, factor: l };
    let across = Family { first, steps: vec![Step { shift, count: l - 1 }] };

    [down, across, Family::single(Coset::new(adapted(v, l * l, l), l * l, l * l))]
}

impl Kernels for TwoStepKernels {
    fn level(&self) -> Level {
        self.0
    }

    fn count(&self) -> f64 {
        let l = self.0.get() as f64;
        (l * l + 1.0) * (l + 1.0) * l
    }

    fn families(&self) -> Vec<Family> {
        self.0.lines().flat_map(|v| families_of_line(v, self.0.get())).collect()
    }

    /// They have no table.
    fn quotients<'a>(&self, _: usize, frame: &'a Frame<Number>, options: &Options) -> Attempt<Quotients<'a>> {
        let algorithm = options.algorithm;
        Ok(Quotients::by_coset(self.families(), move |coset| Quotient::reduced(frame, coset, algorithm)))
    }
}
