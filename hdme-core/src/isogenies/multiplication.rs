//! Real multiplication on a curve over a finite field, and its cyclic isogenies.
//!
//! The Humbert surface gives two directions in which τ can move, as symmetric matrices X₁ and X₂. Then ω acts on
//! differentials through X₁X₂⁻¹, and an isogeny carries these directions to those of its target. Nothing here needs a
//! proof: each map gets its own.

use super::deformation::{Deformed, Moving, Roots};
use crate::algebra::{Invertible, Ring, Square, WithDerivatives};
use crate::curve::Curve;
use crate::equations::Question;
use crate::field::Element;
use crate::hilbert::{HilbertLevel, QuadraticInteger, QuadraticRing};
use crate::invariants::{Formulas, Gundlach, SiegelSpace};
use crate::maps::{KummerMap, Origin, Polarisation, Tangent};
use crate::run::{End, Obstacle, Options, OrInternal, Outcome, Result};

/// Three choices of X₁ and X₂, as combinations of the two Gundlach invariants. Only two directions of the plane are
/// singular, so one choice has an invertible X₂.
const BASES: [Basis; 3] = [[[1, 0], [0, 1]], [[0, 1], [1, 0]], [[1, 0], [1, 1]]];
type Basis = [[i64; 2]; 2];

/// A real multiplication up to conjugation, whose Gundlach invariants lie in the base field.
pub(crate) struct Multiplication {
    pub(crate) ring: QuadraticRing,
    point: Gundlach,
    /// The changes of τ with the two Gundlach invariants.
    directions: Directions,
    /// The square of the number that takes the ratio of the directions to √Δ.
    square: Element,
    /// The action of ω on differentials, or `None` if Frobenius swaps ω and its conjugate.
    omega: Option<Square<Element>>,
}

/// A cyclic isogeny φ, with φ†φ = β.
pub(crate) struct Cyclic {
    pub(crate) beta: QuadraticInteger,
    pub(super) tangent: Tangent,
    pub(crate) map: KummerMap,
}

struct Directions {
    basis: Basis,
    /// X₂.
    second: Square<Element>,
    /// X₁X₂⁻¹, less half of its trace. Its square is a scalar.
    ratio: Square<Element>,
}

fn trace(m: &Square<Element>) -> Element {
    &m.0[0][0] + &m.0[1][1]
}

impl Directions {
    fn new(deformed: &Deformed, basis: Basis) -> Option<Self> {
        let rows = deformed.moves.rows();
        let [first, second] = basis.map(|[m, n]| Square::from_fn(|i, j| &rows[i + j][0] * m + &rows[i + j][1] * n));
        let ratio = first.times(&second.inverse()?);
        Some(Self { basis, ratio: ratio.plus(&Square::scalar(&trace(&ratio).divide(-2))), second })
    }

    /// An invertible m that conjugates this ratio to another with the same square.
    ///
    /// The matrices other·Y + Y·ratio are a plane of solutions, where the determinant is a quadratic form that is not zero. So
    /// some Y with entries 0 and 1 will do.
    fn conjugator(&self, other: &Self) -> Option<Square<Element>> {
        let solution = |bits: i64| {
            let y = Square::from_fn(|i, j| self.ratio.0[0][0].constant(bits >> (2 * i + j) & 1));
            other.ratio.times(&y).plus(&y.times(&self.ratio))
        };
        (1..16).map(solution).find(|m| !m.determinant().is_zero())
    }

    /// Up to scalars, the two matrices that commute with the ratio and whose square is a multiple of W, if they are rational.
    ///
    /// They are W ± √det W, unless W is a scalar.
    fn square_roots(&self, w: &Square<Element>) -> Vec<Square<Element>> {
        let Some(root) = w.determinant().sqrt() else { return Vec::new() };
        if w.0 == Square::scalar(&w.0[0][0]).0 {
            return vec![w.clone(), self.ratio.clone()];
        }
        [root.clone(), -root].iter().map(|root| w.plus(&Square::scalar(root))).collect()
    }
}

/// The Igusa invariants at some moving Gundlach invariants.
fn igusa(point: &Gundlach, gundlach: &Moving) -> Option<Moving> {
    let forms = point.space().to_siegel(&point.space().point_of_invariants(&gundlach[..])[..]);
    SiegelSpace.invariants(&forms.to_vec())
}

impl Multiplication {
    /// The multiplication at a point of the Hilbert surface.
    pub(crate) fn new(curve: &Curve, point: &Gundlach) -> Outcome<Self> {
        let ring = QuadraticRing::new(point.discriminant())?;
        let gundlach: Moving = (0..2).map(|i| WithDerivatives::variable(point.invariants()[i].clone(), i, 2)).collect();
        let igusa = igusa(point, &gundlach).or_internal("a Jacobian has invariants")?;
        let deformed = Deformed::of(curve.clone(), &igusa, End::Source)?;
        let directions = BASES.into_iter().find_map(|basis| Directions::new(&deformed, basis));
        let directions = directions.ok_or(Obstacle::Degenerate(End::Source))?;

        // The ratio is a multiple of √Δ.
        let square = curve.field().integer(-ring.discriminant).over(&directions.ratio.determinant());
        let square = square.ok_or(Obstacle::Degenerate(End::Source))?;
        let omega = square.sqrt().map(|root| {
            let root_of_discriminant = directions.ratio.map(|x| x * &root);
            root_of_discriminant.plus(&Square::scalar(&root.constant(ring.trace))).map(|x| x.divide(2))
        });
        Ok(Self { ring, point: point.clone(), directions, square, omega })
    }

    /// Whether ω is defined over the base field.
    pub(crate) fn is_rational(&self) -> bool {
        self.omega.is_some()
    }

    /// An element as the φ†φ of an isogeny, if it is defined over the base field.
    fn polarisation(&self, beta: QuadraticInteger) -> Option<Polarisation> {
        let mut action = Square::scalar(&self.square.constant(beta.x));
        if beta.y != 0 {
            action = action.plus(&self.omega.as_ref()?.map(|entry| entry * beta.y));
        }
        Some(Polarisation { action, trace: self.ring.trace_of(beta) as usize, norm: self.ring.norm_of(beta) as usize })
    }

    /// ω itself, as a map, if it is rational.
    ///
    /// The proof shows that ω†ω acts as ω² does. So ω† acts as ω, and is equal to it.
    pub(crate) fn endomorphism(&self, origin: &Origin, options: &Options) -> Outcome<KummerMap> {
        let square = QuadraticInteger { x: -self.ring.norm, y: self.ring.trace };
        let (matrix, polarisation) = self.omega.clone().zip(self.polarisation(square)).or_internal("ω is rational")?;
        let target = origin.curve.twisted(&self.square.constant(1));
        KummerMap::found(origin, &Tangent { target, matrix, polarisation }, options)
    }

    /// √Δ as a map to the quadratic twist, if ω is not rational.
    pub(crate) fn map_to_twist(&self, origin: &Origin, options: &Options) -> Outcome<KummerMap> {
        let tangent = Tangent {
            target: origin.curve.twisted(&self.square),
            matrix: self.directions.ratio.clone(),
            polarisation: Polarisation::integer(origin.curve.field(), self.ring.discriminant as usize),
        };
        KummerMap::found(origin, &tangent, options)
    }

    /// The actions on differentials that an isogeny with this φ†φ to this neighbour can have.
    ///
    /// A matrix m takes the eigenforms of one side to those of the other. What is left of the action commutes with ω, and
    /// its square is a known matrix W, up to the twist.
    fn tangents(&self, neighbour: &Deformed, polarisation: &Polarisation) -> Option<Vec<Tangent>> {
        let (ours, theirs) = (&self.directions, Directions::new(neighbour, self.directions.basis)?);
        let m = ours.conjugator(&theirs)?;
        let inverse = m.inverse()?;

        let pulled_back = inverse.times(&theirs.second).times(&Square::from_fn(|i, j| inverse.0[j][i].clone()));
        let w = pulled_back.times(&ours.second.inverse()?).times(&polarisation.action);

        let tangent = |root: Square<Element>| {
            let Square([[twist, _], _]) = w.times(&root.times(&root).inverse()?);
            let target = (!twist.is_zero()).then(|| neighbour.curve.twisted(&twist))?;
            Some(Tangent { target, matrix: m.times(&root), polarisation: polarisation.clone() })
        };
        Some(ours.square_roots(&w).into_iter().filter_map(tangent).collect())
    }

    /// The neighbours at the roots of the equations of a level.
    pub(crate) fn roots(&self, level: &HilbertLevel, options: &Options) -> Result<CyclicRoots> {
        Roots::new(&Question::hilbert(&self.point, level)?, options).map(CyclicRoots)
    }

    /// The isogeny to one neighbour, if its φ†φ is one of these elements.
    pub(crate) fn isogeny(
        &self,
        origin: &Origin,
        gundlach: &Moving,
        elements: &[QuadraticInteger],
        options: &Options,
    ) -> Outcome<Option<Cyclic>> {
        let igusa = igusa(&self.point, gundlach).ok_or(Obstacle::NeighbourOutsideChart)?;
        let neighbour = Deformed::neighbour(&igusa)?;

        for &beta in elements {
            let Some(polarisation) = self.polarisation(beta) else { continue };
            for tangent in self.tangents(&neighbour, &polarisation).ok_or(Obstacle::Degenerate(End::Target))? {
                if let Some(map) = KummerMap::new(origin, &tangent, options)? {
                    return Ok(Some(Cyclic { beta, tangent, map }));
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
