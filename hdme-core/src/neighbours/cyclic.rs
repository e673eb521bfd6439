//! The kernels that are cyclic under a real multiplication: for each generator β, the N(β) + 1 lines of the β-torsion.
//!
//! Their cosets apply where τ is in the image of the Hilbert embedding, so a position is a real multiplication.

use super::kernels::{Integrality, Kernels, Position, Positions};
use super::quotients::Quotients;
use crate::algebra::Number;
use crate::field::Element;
use crate::flint::IntegerMatrix;
use crate::hilbert::{HilbertLevel, QuadraticInteger, Relation, Structure, Structures};
use crate::invariants::SiegelForms;
use crate::lattice::Sublattice;
use crate::periods::{Frame, Periods};
use crate::refuse;
use crate::run::{Attempt, Options, Result};
use crate::siegel::{Coset, Family, IDENTITY, Step};

/// Which real multiplications of a surface count.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Multiplications {
    /// The one that a point of a Hilbert surface stands for. It is among all that the balls allow.
    OfPoint,
    /// The only one that the balls allow, up to automorphisms.
    Only {
        /// Whether the surface is proven to have one.
        is_proven: bool,
    },
    /// Each one, up to automorphisms.
    Each,
}

/// The kernels of a level, for some real multiplications.
pub(crate) struct CyclicKernels {
    pub(crate) level: HilbertLevel,
    pub(crate) multiplications: Multiplications,
}

/// One real multiplication among those of a surface.
struct Multiplication {
    structure: Structure,
    level: HilbertLevel,
    /// All of them, by their orbits under the automorphisms.
    orbits: Vec<Vec<Relation>>,
}

impl Position for Multiplication {
    fn frame(&self, frame: &Frame) -> Attempt<Frame> {
        self.structure.standard(frame)
    }

    fn may_hold(&self, frame: &Frame) -> bool {
        self.structure.may_hold(frame)
    }

    /// For β = ℓ, how many multiplications of each orbit keep the kernel. Any other β generates its own multiplication.
    fn signature(&self, coset: &Coset) -> Option<Vec<usize>> {
        let Coset { right: [[_, 0], _], .. } = *coset else { return None };
        let lattice = Sublattice::of_coset(coset).pulled_back(&self.structure.eta);

        let keeps = |relation: &&Relation| {
            lattice
                .is_kept_by(&IntegerMatrix::from_rows(&relation.rational_representation(self.level.ring)).transposed())
        };
        Some(self.orbits.iter().map(|orbit| orbit.iter().filter(keeps).count()).collect())
    }
}

impl CyclicKernels {
    /// The cosets of one generator: all (t + x/√Δ)/β, then βt.
    fn families_of(&self, beta: QuadraticInteger) -> Vec<Family> {
        let (ring, l) = (self.level.ring, self.level.prime.get());
        let coset = |by, denominator, factor| Coset {
            left: IDENTITY,
            right: ring.multiples(by),
            shift: [0; 3],
            denominator,
            factor,
        };
        let (QuadraticInteger { x, y }, [first, second]) = (ring.conjugate(beta), ring.shifts());
        let step = |shift| Step { shift, count: l };

        let down = if self.level.is_inert {
            Family {
                first: coset(QuadraticInteger { x: x / l, y: y / l }, l, 1),
                steps: vec![step(first), step(second)],
            }
        } else {
            let shift = std::array::from_fn(|i| x % l * first[i] + y % l * second[i]);
            Family { first: coset(QuadraticInteger { x, y }, l, 1), steps: vec![step(shift)] }
        };
        vec![down, Family::single(coset(beta, 1, ring.norm_of(beta)))]
    }

    /// All that the balls allow, with no regard for automorphisms.
    fn candidates(&self, periods: &Periods, options: &Options) -> Result<Vec<Structure>> {
        let ring = self.level.ring;
        options.refine(periods.precisions(), |precision| {
            let tau = periods.at(precision, options)?.tau;
            let relations = Relation::candidates(&tau, ring.discriminant, options)?;
            relations.into_iter().map(|relation| Structure::new(relation, ring, &tau)).collect()
        })
    }
}

impl Kernels for CyclicKernels {
    fn level(&self) -> i64 {
        self.level.prime.get()
    }

    fn count(&self) -> f64 {
        let l = self.level.prime.get() as f64;
        self.parts() as f64 * (if self.level.is_inert { l * l } else { l } + 1.0)
    }

    fn families(&self) -> Vec<Family> {
        self.level.generators.iter().flat_map(|&beta| self.families_of(beta)).collect()
    }

    fn parts(&self) -> usize {
        self.level.generators.len()
    }

    /// The β-torsion is all of (Z/ℓ)² if ℓ is inert, and otherwise the multiples of the conjugate.
    fn quotients<'a>(&self, part: usize, frame: &'a Frame<Number>, options: &Options) -> Attempt<Quotients<'a>> {
        let beta = self.level.generators[part];
        let QuadraticInteger { x, y } = self.level.ring.conjugate(beta);
        let torsion: &[[i64; 2]] = if self.level.is_inert { &IDENTITY } else { &[[x, y]] };
        Quotients::by_table(self.families_of(beta), self.level.prime, torsion, frame, options)
    }

    fn positions(&self, forms: &SiegelForms<Element>, periods: &Periods, options: &Options) -> Result<Positions> {
        let Structures { mut all, scaled, orbits, certified } = match self.multiplications {
            Multiplications::OfPoint => Structures {
                all: self.candidates(periods, options)?,
                scaled: Vec::new(),
                orbits: Vec::new(),
                certified: false,
            },
            _ => Structures::new(forms, self.level.ring, periods, options)?,
        };
        if matches!(self.multiplications, Multiplications::Only { .. }) && all.len() > 1 {
            refuse!(
                Input,
                "the surface has real multiplication by discriminant {} in {} ways, so its equations are ambiguous; for 5 and 8, choose one by its Gundlach invariants",
                self.level.discriminant(),
                all.len()
            );
        }

        let distinct = all.len();
        all.extend(scaled.into_iter().filter(|_| self.multiplications == Multiplications::Each));
        let position =
            |structure| Box::new(Multiplication { structure, level: self.level.clone(), orbits: orbits.clone() }) as _;
        Ok(Positions { distinct, list: all.into_iter().map(position).collect(), certified })
    }

    fn has_one_position(&self) -> bool {
        false
    }

    fn directions(&self) -> Vec<[i64; 3]> {
        self.level.ring.shifts().into()
    }

    /// On the Siegel space they are not forms at all.
    fn integrality(&self) -> Integrality {
        match self.multiplications {
            Multiplications::Only { is_proven: true } => Integrality::Isogenies,
            Multiplications::Only { is_proven: false } => Integrality::Believed,
            _ => Integrality::Forms,
        }
    }
}
