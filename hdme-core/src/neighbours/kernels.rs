//! All that the pipeline and the searches know of a kind of kernel.

use super::quotients::Quotients;
use crate::algebra::Number;
use crate::field::Element;
use crate::invariants::SiegelForms;
use crate::periods::{Frame, Periods};
use crate::run::{Attempt, Options, Result};
use crate::siegel::{Coset, ENTRIES, Family};

/// A way to move the frame of a surface to where the cosets of a kind apply. It is the same at every precision.
pub trait Position: Send + Sync {
    /// The frame there.
    fn frame(&self, frame: &Frame) -> Attempt<Frame>;

    /// Whether the balls still allow this position.
    fn may_hold(&self, _frame: &Frame) -> bool {
        true
    }

    /// If other positions may have the kernel of this coset too, a signature that is the same at all of them.
    fn signature(&self, _coset: &Coset) -> Option<Vec<usize>> {
        None
    }
}

/// The position for kernels that need nothing of τ.
struct Anywhere;

impl Position for Anywhere {
    fn frame(&self, frame: &Frame) -> Attempt<Frame> {
        Ok(frame.clone())
    }
}

/// The positions of one surface.
pub struct Positions {
    /// There is at least one.
    pub list: Vec<Box<dyn Position>>,
    /// So many come first. The others repeat them, with the forms scaled by a root of unity.
    pub distinct: usize,
    /// Whether each is proven to be a true one.
    pub certified: bool,
}

/// A form of weight 2 whose values tell the kernels apart at less precision than those of the key.
///
/// Its symmetric functions must be forms on the moduli space with integer Fourier coefficients.
pub trait LightForm: Sync {
    /// Its value at the quotient τ′ of a coset is (Σ κΘ_a(τ)·κΘ_a(τ′))² times this, which is the coset's factor up to sign.
    fn signed(&self, factor: i64) -> i64;
}

/// Kernels that are all the maximal isotropic subgroups of one type in the n-torsion, for an odd n.
///
/// Each has one coset (MτMᵗ + S)/n, where M is a multiple of the identity or is adapted to a line, and S is taken modulo n.
pub trait Isotropic: Sync {
    /// n.
    fn multiplier(&self) -> i64;

    /// The M of the kernels with S = 0.
    fn bases(&self) -> Vec<[[i64; 2]; 2]>;

    /// The coset of one M and S, as its family has it.
    fn coset(&self, basis: [[i64; 2]; 2], shift: [i64; 3]) -> Coset;
}

/// Why the symmetric functions of some quotients, times their multipliers, are integers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Integrality {
    /// They are forms on the moduli space with integer Fourier coefficients, so they lie in the order.
    Forms,
    /// An isogeny takes differentials that span at least the Néron lattice to such differentials, so they are algebraic
    /// integers. Galois keeps the set of kernels, so they lie in the field.
    Isogenies,
    /// The same, if a real multiplication that was found numerically is exact.
    Believed,
}

/// Names a set of kernels.
pub type Block = [i64; 4];

/// The kernels of one kind and level.
pub trait Kernels: Send + Sync {
    /// ℓ.
    fn level(&self) -> i64;

    /// The number of kernels. It is a float so that it can be estimated for any level, and exact below 2⁵³.
    fn count(&self) -> f64;

    /// A coset for each kernel.
    fn families(&self) -> Vec<Family>;

    /// If Galois permutes the kernels in blocks, a name for the block of a coset.
    fn block(&self, _coset: &Coset) -> Option<Block> {
        None
    }

    /// The number of parts, all of one size, in which the quotients are computed. Each has a table of its own.
    fn parts(&self) -> usize {
        1
    }

    /// About how many numbers the table of one part holds.
    fn table_size(&self) -> f64 {
        4.0 * (self.count() / self.parts() as f64).min((self.level() as f64 + 1.0).powi(2))
    }

    /// The quotients of one part, at a frame in position.
    fn quotients<'a>(&self, part: usize, frame: &'a Frame<Number>, options: &Options) -> Attempt<Quotients<'a>>;

    /// A form of weight 2 for the subgroup that fixes a kernel, if the fast algorithm has one.
    fn light_form(&self) -> Option<&dyn LightForm> {
        None
    }

    /// The kernels, if they are all of their type.
    fn isotropic(&self) -> Option<&dyn Isotropic> {
        None
    }

    /// The positions of a surface.
    fn positions(&self, _forms: &SiegelForms<Element>, _periods: &Periods, _options: &Options) -> Result<Positions> {
        Ok(Positions { list: vec![Box::new(Anywhere)], distinct: 1, certified: true })
    }

    /// Whether a point has one position even if it has extra automorphisms.
    fn has_one_position(&self) -> bool {
        true
    }

    /// The directions in which τ stays in position.
    fn directions(&self) -> Vec<[i64; 3]> {
        ENTRIES.into()
    }

    /// What is known of the symmetric functions of the quotients.
    fn integrality(&self) -> Integrality {
        Integrality::Forms
    }
}
