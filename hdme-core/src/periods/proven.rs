//! One proven period matrix of a surface, at any precision.

use super::agm;
use super::frame::Frame;
use super::roots::{FIRST_PRECISION, Roots};
use super::sieve::{self, Choice};
use super::validation::Contraction;
use crate::field::{Element, Embedding};
use crate::flint::Complex;
use crate::invariants::{SiegelForms, satake};
use crate::run::{Attempt, Failure, Options, Precision, Precisions, Result};
use crate::siegel::SiegelPoint;

/// What pins one period matrix down.
struct Proof {
    choice: Choice,
    contraction: Contraction,
    /// The frame at the precision that the proof needed.
    first: Frame,
}

impl Proof {
    fn new(choice: Choice, roots: &[Complex], is_product: bool, options: &Options) -> Attempt<Self> {
        let theta = choice.thetas(roots)?;
        let guess = agm::period_matrix(&theta, is_product, options)?;
        let contraction = Contraction::new(&guess, &theta, is_product)?;
        Ok(Self { first: contraction.enclose(&guess, &theta)?, choice, contraction })
    }
}

/// One period matrix of an embedded surface, to be had at any precision.
///
/// Its imaginary part is not small, but it need not be reduced. For a product of elliptic curves it is diagonal.
pub struct Periods {
    roots: Roots,
    proof: Proof,
    /// The size of the exact input.
    input_bits: u64,
}

impl Periods {
    /// Finds and proves a period matrix of the surface with these modular invariants, in characteristic 0.
    pub fn new(forms: &SiegelForms<Element>, embedding: &Embedding, options: &Options) -> Result<Self> {
        let input_bits = forms.bits();
        let mut roots = Roots::new(&satake::sextic(forms), embedding);

        let proof = options.refine(Precisions::new(FIRST_PRECISION, input_bits), |precision| {
            let values = roots.isolate(precision, options)?;
            let prove = |choice| Proof::new(choice, &values, forms.chi10.is_zero(), options);
            let mut attempts = sieve::choices(&values).map(prove);
            attempts.find(|attempt| !matches!(attempt, Err(Failure::Imprecise))).unwrap_or(Err(Failure::Imprecise))
        })?;
        Ok(Self { roots, proof, input_bits })
    }

    /// The least precision at which [`Self::at`] is useful.
    pub fn precision(&self) -> Precision {
        self.proof.first.tau.precision()
    }

    /// About how many bits the period matrix loses at any precision.
    pub(crate) fn lost_bits(&self) -> Precision {
        let radius = self.proof.first.tau.entries().iter().map(|z| z.radius().log2_upper()).fold(f64::MIN, f64::max);
        self.precision() + radius.clamp(-self.precision() as f64, 0.0) as Precision
    }

    /// The precisions for a step that works with this surface, from `start` upwards.
    pub(crate) fn precisions_from(&self, start: Precision) -> Precisions {
        Precisions::new(start, self.input_bits)
    }

    /// The same, from the least that is useful.
    pub(crate) fn precisions(&self) -> Precisions {
        self.precisions_from(self.precision())
    }

    /// Whether a ball lies in a polydisc around the period matrix on which the theta quotients Θ_a/Θ₀ are injective.
    pub(crate) fn is_in_polydisc(&self, tau: &SiegelPoint) -> bool {
        self.proof.contraction.contains(tau)
    }

    /// The frame, computed at this working precision.
    pub fn at(&self, precision: Precision, options: &Options) -> Attempt<Frame> {
        let Proof { choice, contraction, first } = &self.proof;
        if precision <= self.precision() {
            return Ok(first.clone());
        }

        let theta = choice.thetas(&self.roots.refined(precision)?)?;
        let guess = agm::period_matrix(&theta, contraction.is_product(), options)?;
        options.report("period matrix", 0, 0)?;
        contraction.enclose(&guess, &theta)
    }
}
