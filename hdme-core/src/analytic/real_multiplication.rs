//! The real multiplication of a surface, as it acts on its period lattice.

use super::ball::{Ball, Digits};
use super::periods::embedding;
use crate::algebra::Ring;
use crate::field::Element;
use crate::flint::Integer;
use crate::hilbert::{QuadraticRing, Structure, Structures};
use crate::invariants::{Gundlach, SiegelForms, Surface};
use crate::periods::{Frame, Periods};
use crate::run::{Attempt, Options, OrImprecise, OrInternal, Result};

/// An action of Z\[ω\] on C²/(τZ² + Z²), where ω = (1 + √Δ)/2 or √Δ/2.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct RealMultiplication {
    /// A period matrix of the surface, in or next to the fundamental domain.
    pub tau: [[Ball; 2]; 2],
    /// Humbert's (a, b, c, d, e): aτ11 + bτ12 + cτ22 + d(τ12² − τ11τ22) + e = 0, and b² − 4ac − 4de = Δ.
    pub relation: [i64; 5],
    /// The matrix ρ_A of ω on C².
    pub analytic: [[Ball; 2]; 2],
    /// The matrix ρ_R of ω on the lattice: ρ_A·(τ 1) = (τ 1)·ρ_R.
    pub rational: [[i64; 4]; 4],
    /// η in Sp₄(Z) such that ητ is the Hilbert embedding of t.
    pub eta: [[Integer; 4]; 4],
    /// The point t = (t₁, t₂) of the Hilbert half space.
    pub t: [Ball; 2],
    /// The ascending coefficients of a Hilbert-normalised curve y² = f, on whose x·dx/y and dx/y the element ω acts by
    /// ω and by its conjugate. It is `None` for a product of elliptic curves.
    pub curve: Option<[Ball; 7]>,
    /// Whether τ is proven to satisfy the relation. That needs Δ = 5 or 8; otherwise it does so to all digits tried.
    pub certified: bool,
}

/// The structures of a point that `may_be` does not exclude. It is given the frame in standard position.
fn describe(
    forms: &SiegelForms<Element>,
    discriminant: i64,
    digits: u32,
    options: &Options,
    may_be: impl Fn(&Frame) -> Attempt<bool>,
) -> Result<Vec<RealMultiplication>> {
    let (ring, digits) = (QuadraticRing::new(discriminant)?, Digits::new(digits)?);
    let periods = Periods::new(forms, &embedding(forms.psi4.field(), options)?, options)?;
    let Structures { all, certified, .. } = Structures::new(forms, ring, &periods, options)?;

    let describe_one = |structure: &Structure, frame: &Frame, standard: &Frame| -> Attempt<_> {
        let curve = (!forms.chi10.is_zero()).then(|| digits.balls(&structure.normalised_curve(ring, frame)?));
        Ok(RealMultiplication {
            tau: digits.matrix(&frame.tau.matrix())?,
            relation: structure.relation.coefficients(),
            analytic: digits.matrix(&structure.relation.analytic_representation(ring, &frame.tau))?,
            rational: structure.relation.rational_representation(ring),
            t: digits.balls(&ring.preimage(&standard.tau).or_imprecise()?)?,
            curve: curve.transpose()?,
            eta: structure.eta.0.clone(),
            certified,
        })
    };

    options.refine(periods.precisions_from(digits.precision() + periods.precision()), |precision| {
        let (frame, mut described) = (periods.at(precision, options)?, Vec::new());
        for structure in all.iter().filter(|structure| structure.may_hold(&frame)) {
            let standard = structure.standard(&frame)?;
            if may_be(&standard)? {
                described.push(describe_one(structure, &frame, &standard)?);
            }
        }
        Ok(described)
    })
}

impl RealMultiplication {
    /// All real multiplications by this discriminant of a surface over Q or a number field, up to automorphisms and
    /// conjugation. It is an error if there is none.
    pub fn of_surface(surface: &Surface, discriminant: i64, digits: u32, options: &Options) -> Result<Vec<Self>> {
        options.call(|options| describe(surface.forms(), discriminant, digits, options, |_| Ok(true)))
    }

    /// The real multiplication that these Gundlach invariants stand for.
    pub fn of_gundlach(point: &Gundlach, digits: u32, options: &Options) -> Result<Self> {
        let (space, coordinates, embedding) = (point.space(), point.point(), embedding(point.field(), options)?);
        // An automorphism may scale G2 by a root of unity, whose order divides this.
        let forms = space.to_siegel(&coordinates[..]);
        let order = forms.common_weight() as u64;
        let has_g2 = |standard: &Frame| {
            let g2 = embedding.at(standard.tau.precision())?(&coordinates[0]);
            Ok(space.point_of_thetas(&standard.thetas()?)[0].power(order).overlaps(&g2.power(order)))
        };

        let found = options.call(|options| describe(&forms, point.discriminant(), digits, options, has_g2))?;
        let is_unique = found.len() == 1;
        let first = found.into_iter().next().or_internal("some Humbert relation fits the Gundlach invariants")?;
        Ok(Self { certified: first.certified && is_unique, ..first })
    }
}
