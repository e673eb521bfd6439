//! Real multiplication on a curve over a finite field, and its cyclic isogenies.
//!
//! The Humbert surface gives two directions in which τ can move, as symmetric matrices X₁ and X₂. Then ω acts on
//! differentials through X₁X₂⁻¹, and an isogeny carries these directions to those of its target.

use super::deformation::{Deformed, Moving, Roots, degenerate};
use super::kummer::{KummerMap, Origin};
use super::tangent::Tangent;
use crate::algebra::{Invertible, Ring, Square, WithDerivatives};
use crate::curve::Curve;
use crate::equations::hilbert;
use crate::field::Element;
use crate::hilbert::{HilbertLevel, QuadraticInteger, QuadraticRing};
use crate::invariants::{Formulas, Gundlach, SiegelSpace};
use crate::run::{Options, OrInternal, Result};

/// A real multiplication that is defined over the base field.
pub(crate) struct Multiplication {
    pub(crate) ring: QuadraticRing,
    point: Gundlach,
    /// The changes of τ with the two Gundlach invariants.
    directions: Directions,
    /// The action of ω on differentials.
    omega: Square<Element>,
}

/// A cyclic isogeny, whose kernel β annihilates.
pub(crate) struct Cyclic {
    pub(crate) beta: QuadraticInteger,
    pub(crate) map: KummerMap,
}

struct Directions {
    second: Square<Element>,
    /// X₁X₂⁻¹, less half of its trace.
    ratio: Square<Element>,
}

fn scalar(x: &Element) -> Square<Element> {
    Square::from_fn(|i, j| x * i64::from(i == j))
}

fn trace(m: &Square<Element>) -> Element {
    &m.0[0][0] + &m.0[1][1]
}

impl Directions {
    fn new(deformed: &Deformed) -> Option<Self> {
        let rows = deformed.moves.rows();
        let [first, second] = [0, 1].map(|n| Square::from_fn(|i, j| rows[i + j][n].clone()));
        let ratio = first.times(&second.inverse()?);
        Some(Self { ratio: ratio.plus(&scalar(&trace(&ratio).divide(-2))), second })
    }
}

/// The Igusa invariants at some moving Gundlach invariants.
fn igusa(point: &Gundlach, gundlach: &Moving) -> Option<Moving> {
    let forms = point.space().to_siegel(&point.space().point_of_invariants(&gundlach[..])[..]);
    SiegelSpace.invariants(&forms.to_vec())
}

impl Multiplication {
    /// The multiplication at a point of the Hilbert surface, or `None` if Frobenius swaps ω and its conjugate.
    pub(crate) fn new(curve: &Curve, point: &Gundlach) -> Result<Option<Self>> {
        let ring = QuadraticRing::new(point.discriminant())?;
        let gundlach: Moving = (0..2).map(|i| WithDerivatives::variable(point.invariants()[i].clone(), i, 2)).collect();
        let deformed = Deformed::of(
            curve.clone(),
            &igusa(point, &gundlach).or_internal("a Jacobian has invariants")?,
            "the curve",
        )?;
        let directions = Directions::new(&deformed).ok_or_else(|| degenerate("the curve"))?;

        // The ratio is a multiple of √Δ.
        let square = curve
            .field()
            .integer(-ring.discriminant)
            .over(&directions.ratio.determinant())
            .ok_or_else(|| degenerate("the curve"))?;
        let Some(root) = square.sqrt() else { return Ok(None) };
        let omega = directions.ratio.map(|x| x * &root).plus(&scalar(&root.constant(ring.trace))).map(|x| x.divide(2));
        Ok(Some(Self { ring, point: point.clone(), directions, omega }))
    }

    /// ω itself, as a map.
    pub(crate) fn endomorphism(&self, origin: &Origin, options: &Options) -> Result<KummerMap> {
        let target = origin.curve.twisted(&origin.curve.field().integer(1));
        let degree = (self.ring.trace * self.ring.trace - 2 * self.ring.norm) as usize;
        KummerMap::new(origin, &Tangent { target, matrix: self.omega.clone(), degree }, options)?
            .or_internal("ω is an endomorphism")
    }

    /// The two actions on differentials that an isogeny of kernel β to this neighbour can have.
    ///
    /// The sum m of the two ratios takes the eigenforms of one side to those of the other. What is left is a matrix W
    /// that commutes with ω and is the square of the action, up to the twist; its roots are multiples of W ± √det W.
    fn tangents(&self, neighbour: &Deformed, beta: QuadraticInteger) -> Option<Vec<Tangent>> {
        let (ours, theirs) = (&self.directions, Directions::new(neighbour)?);
        let (m, one) = (ours.ratio.plus(&theirs.ratio), neighbour.curve.field().integer(1));
        let (inverse, action) = (m.inverse()?, self.omega.map(|x| x * beta.y).plus(&scalar(&(&one * beta.x))));

        let transposed = Square::from_fn(|i, j| inverse.0[j][i].clone());
        let square = inverse.times(&theirs.second).times(&transposed).times(&ours.second.inverse()?).times(&action);
        let Some(root) = square.determinant().sqrt() else { return Some(Vec::new()) };

        let tangent = |root: Element| {
            let target = neighbour.curve.twisted(&(trace(&square) + &root * 2).inverse()?);
            Some(Tangent {
                target,
                matrix: m.times(&square.plus(&scalar(&root))),
                degree: self.ring.trace_of(beta) as usize,
            })
        };
        Some([root.clone(), -root].into_iter().filter_map(tangent).collect())
    }

    /// The neighbours at the roots of the equations of a level.
    pub(crate) fn roots(&self, level: &HilbertLevel, options: &Options) -> Result<CyclicRoots> {
        Roots::new(&hilbert(&self.point, level, &options.clone().derivatives(true))?).map(CyclicRoots)
    }

    /// The isogeny to one neighbour, if its kernel belongs to one of these elements.
    pub(crate) fn isogeny(
        &self,
        origin: &Origin,
        gundlach: &Moving,
        elements: &[QuadraticInteger],
        options: &Options,
    ) -> Result<Option<Cyclic>> {
        let no_tangent = || degenerate("an isogenous surface");
        let neighbour = Deformed::neighbour(&igusa(&self.point, gundlach).ok_or_else(no_tangent)?)?;

        for &beta in elements {
            for tangent in self.tangents(&neighbour, beta).ok_or_else(no_tangent)? {
                if let Some(map) = KummerMap::new(origin, &tangent, options)? {
                    return Ok(Some(Cyclic { beta, map }));
                }
            }
        }
        Ok(None)
    }
}

/// The roots of Hilbert modular equations.
pub(crate) struct CyclicRoots(pub(super) Roots);

impl CyclicRoots {
    /// The neighbours at the simple ones.
    pub(crate) fn simple(&self) -> &[Moving] {
        &self.0.simple
    }
}
