//! A curve over a finite field from the invariants of its Jacobian, whatever its automorphisms.
//!
//! The branch points are found in the splitting field of the Satake sextic, and moved to a set that Frobenius keeps
//! by Hilbert's theorem 90. This is for the cases where Mestre's conic degenerates or has too few points.
//!
//! A *cocycle* is a matrix M that takes the conjugates of the branch points back to them. There is one for each
//! automorphism up to sign, and every twist comes from one of them, up to a quadratic twist.

use super::clebsch::mestre_over_finite_field;
use crate::algebra::{Square, matchings};
use crate::curve::Curve;
use crate::field::{Element, Polynomial, TRIES, Tower, scattered, splitting_degree};
use crate::invariants::{Surface, satake};
use crate::refuse;
use crate::run::{OrInternal, Result};

/// No automorphism of a curve has a larger order on the projective line.
const MAX_ORDER: usize = 6;
/// Above so many bits of the characteristic, Mestre's conic is tried first, which needs no extension. It is tuned.
const BITS_FOR_CONIC: u64 = 16;

/// The branch points of a Jacobian, in an extension that holds them.
struct BranchPoints {
    tower: Tower,
    points: Vec<[Element; 2]>,
}

impl BranchPoints {
    fn new(sextic: &Polynomial, degree: usize) -> Option<Self> {
        let tower = Tower::new(sextic.field(), degree)?;
        Some(Self { points: satake::branch_points(&tower.roots(sextic)?)?, tower })
    }

    /// B, M·σ(B), M·σ(M·σ(B)), …
    fn orbit(&self, m: &Square<Element>, b: Square<Element>) -> impl Iterator<Item = Square<Element>> {
        std::iter::successors(Some(b), move |b| Some(m.times(&b.map(|x| self.tower.frobenius(x)))))
    }

    /// c, if M·σ(M)⋯ with so many factors is the scalar matrix c.
    fn scalar_norm(&self, m: &Square<Element>, factors: usize) -> Option<Element> {
        let Square([[a, b], [c, d]]) = self.orbit(m, m.clone()).nth(factors - 1)?;
        (b.is_zero() && c.is_zero() && a == d).then_some(a)
    }

    /// Each cocycle, with the least multiple of `degree` for which its norm is a scalar.
    fn cocycles(&self, degree: usize) -> Vec<(Square<Element>, usize)> {
        let conjugates: Vec<_> = self.points.iter().map(|p| p.each_ref().map(|x| self.tower.frobenius(x))).collect();
        let with_degree = |m: Square<Element>| {
            let least = (1..=MAX_ORDER).map(|k| k * degree).find(|&factors| self.scalar_norm(&m, factors).is_some())?;
            Some((m, least))
        };
        matchings(&conjugates, &self.points, Element::is_zero).filter_map(with_degree).collect()
    }

    /// A multiple of M whose norm is 1, if a scattered factor leaves a norm that has a root in the base.
    fn of_norm_one(&self, m: &Square<Element>, index: u64) -> Option<Square<Element>> {
        let Tower { base, top, degree, .. } = &self.tower;
        let factor = scattered(top, index);
        let m = m.map(|x| x * &factor);

        let mut binomial = vec![base.integer(0); degree + 1];
        (binomial[0], binomial[*degree]) = (base.integer(-1), self.tower.down(&self.scalar_norm(&m, *degree)?)?);
        let (root, _) = Polynomial::new(base, &binomial).roots().ok()?.into_iter().next()?;
        Some(m.map(|x| x * self.tower.up(&root)))
    }

    /// An invertible A with M·σ(A) proportional to A, for M of scalar norm.
    fn split(&self, m: &Square<Element>) -> Option<Square<Element>> {
        let m = (0..TRIES).find_map(|index| self.of_norm_one(m, index))?;
        let average = |index: u64| {
            let start = Square::from_fn(|i, j| scattered(&self.tower.top, 4 * index + (2 * i + j) as u64));
            self.orbit(&m, start).take(self.tower.degree).reduce(|sum, term| sum.plus(&term))
        };
        (0..TRIES).filter_map(average).find(|a| !a.determinant().is_zero())
    }

    /// The curve over the base of a cocycle whose norm is a scalar. Its invariants are checked.
    fn curve(&self, cocycle: &Square<Element>, surface: &Surface) -> Option<Curve> {
        let back = self.split(cocycle)?.adjugate();
        let factors =
            self.points.iter().map(|p| back.apply(p)).map(|[x, z]| Polynomial::new(&self.tower.top, &[-x, z]));
        let sextic = self.tower.polynomial_down(&factors.reduce(|f, g| f * g)?.monic())?;
        Curve::from_sextic(sextic).ok().filter(|curve| curve.jacobian() == surface)
    }
}

const NO_CURVE: &str = "the descent gave no curve with these invariants";

/// Curves with this Jacobian over a finite field. Every twist is one of them, or the quadratic twist of one.
pub(crate) fn all_twists(surface: &Surface) -> Result<Vec<Curve>> {
    let sextic = satake::sextic(surface.forms());
    let degree = splitting_degree(&sextic).or_internal(NO_CURVE)?;
    let cocycles = BranchPoints::new(&sextic, degree).or_internal(NO_CURVE)?.cocycles(degree);
    let degrees: std::collections::BTreeSet<usize> = cocycles.into_iter().map(|(_, least)| least).collect();

    let mut twists = Vec::new();
    for needed in degrees {
        let points = BranchPoints::new(&sextic, needed).or_internal(NO_CURVE)?;
        for (cocycle, _) in points.cocycles(degree).iter().filter(|(_, least)| *least == needed) {
            twists.push(points.curve(cocycle, surface).or_internal(NO_CURVE)?);
        }
    }
    Ok(twists)
}

impl Surface {
    /// A curve with this Jacobian, up to twist, over a finite field.
    ///
    /// A product of elliptic curves has none. Over other fields asking is an error; over Q, see [`Self::model`].
    pub fn curve(&self) -> Result<Curve> {
        if self.field().characteristic().is_none() {
            refuse!(
                Input,
                "a curve over the base field is built for finite fields only; ask for a model over Q, or for the complex curve"
            );
        }
        self.check_is_jacobian()?;
        let is_large = self.field().characteristic().is_some_and(|p| p.bits() > BITS_FOR_CONIC);
        if let Some(curve) = is_large.then(|| mestre_over_finite_field(self)).flatten() {
            return Ok(curve);
        }

        let sextic = satake::sextic(self.forms());
        let degree = splitting_degree(&sextic).or_internal(NO_CURVE)?;
        let points = BranchPoints::new(&sextic, degree).or_internal(NO_CURVE)?;
        let cocycle = points.cocycles(degree).into_iter().find(|(_, least)| *least == degree);
        cocycle.and_then(|(cocycle, _)| points.curve(&cocycle, self)).or_internal(NO_CURVE)
    }
}
