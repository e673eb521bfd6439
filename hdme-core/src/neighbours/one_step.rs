//! The ℓ³ + ℓ² + ℓ + 1 kernels of type (ℓ, ℓ).

use std::sync::Arc;

use super::kernels::{Isotropic, Kernels, LightForm};
use super::quotients::{Quotient, Quotients};
use crate::algebra::Number;
use crate::periods::Frame;
use crate::run::{Algorithm, Attempt, Options};
use crate::siegel::{Coset, ENTRIES, Family, IDENTITY, Level, Step, adapted};
use crate::theta::Quarters;

/// The maximal isotropic subgroups of the ℓ-torsion.
pub struct OneStepKernels(pub Level);

/// For ℓ ≡ 3 modulo 4, u = Σ Θ_a(τ)·Θ_a(ℓτ) is the theta series of x² + xy + y²(ℓ + 1)/4, so u² has weight 2 on Γ₀(ℓ).
///
/// By the transformation law of theta series its conjugates are the same sums with the table's Θ_a in place of Θ_a(ℓτ),
/// squared, times 1, −ℓ or ℓ². Their Fourier coefficients are algebraic integers, as those of the Θ_a are.
impl LightForm for OneStepKernels {
    fn signed(&self, factor: i64) -> i64 {
        if factor == self.0.get() { -factor } else { factor }
    }
}

impl Isotropic for OneStepKernels {
    fn multiplier(&self) -> i64 {
        self.0.get()
    }

    fn bases(&self) -> Vec<[[i64; 2]; 2]> {
        self.families().iter().map(|family| family.first.left).collect()
    }

    fn coset(&self, basis @ [[a, b], [c, d]]: [[i64; 2]; 2], shift: [i64; 3]) -> Coset {
        Coset { shift, ..Coset::new(basis, self.0.get(), a * d - b * c) }
    }
}

impl Kernels for OneStepKernels {
    fn level(&self) -> i64 {
        self.0.get()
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

    fn light_form(&self) -> Option<&dyn LightForm> {
        (self.0.get() % 4 == 3).then_some(self)
    }

    fn isotropic(&self) -> Option<&dyn Isotropic> {
        (self.0.get() > 2).then_some(self)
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
