//! Functions of an exact point of the half space: reduction, theta constants and modular forms.

use super::ball::{Ball, Digits};
use crate::algebra::{Square, try_array};
use crate::field::Field;
use crate::flint::{Complex, Integer, Rational, Real};
use crate::invariants::Symmetric;
use crate::refuse;
use crate::run::{Attempt, Cause, Error, Options, Precision, Precisions, Result};
use crate::siegel::{ENTRIES, SiegelPoint, Symplectic, reduce};
use crate::theta::classical::{self, Sextic};

/// No entry of τ, and no inverse of an eigenvalue of Im τ, may exceed 2 to this power.
const MAX_SIZE_BITS: i64 = 1 << 12;
/// χ_{−2,6} is refused if one of its ten divisors may be zero at this many bits beyond the digits.
const POLE_BITS: Precision = 1 << 14;
/// Before that, each digit and each bit of τ get so many bits.
const POLE_FACTOR: Precision = 4;

/// An exact point (τ11 τ12; τ12 τ22) of the Siegel half space.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tau {
    entries: [[Rational; 2]; 3],
}

/// A reduced point, and the way to it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reduction {
    /// γ = (A B; C D) in Sp₄(Z), by rows.
    pub matrix: [[Integer; 4]; 4],
    /// γτ = (Aτ + B)(Cτ + D)⁻¹, which is proven to lie in the ε-fundamental domain for ε = 2⁻¹⁰.
    pub tau: [[Ball; 2]; 2],
}

/// The theta constants θ_{a,b}(0, τ). The characteristic (a, b) has index 8a₁ + 4a₂ + 2b₁ + b₂.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ThetaConstants {
    /// The values.
    pub values: [Ball; 16],
    /// The derivatives of each by τ11, τ12 and τ22, if the options asked for them.
    pub derivatives: Option<[[Ball; 3]; 16]>,
}

/// The generators of the ring of Siegel modular forms of even weight.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ModularForms {
    /// (ψ4, ψ6, χ10, χ12), which begin 1, 1, −q₁q₂(r − 2 + 1/r) and q₁q₂(r + 10 + 1/r).
    pub values: [Ball; 4],
}

impl Tau {
    /// The point with these τ11, τ12 and τ22, each as \[re, im\]. It is an error unless Im τ is positive definite.
    pub fn new(entries: [[Rational; 2]; 3]) -> Result<Self> {
        let im = SiegelPoint::from(entries.each_ref().map(|[_, im]| im.clone()));
        if im.t11 <= 0.into() || im.determinant() <= 0.into() {
            refuse!(Input, "Im τ is not positive definite; the entries are τ11, τ12, τ22 in this order");
        }

        let size = |x: &Rational| x.numerator().bits() as i64 - x.denominator().bits() as i64;
        let least_eigenvalue = size(&im.determinant()) - size(&(&im.t11 + &im.t22));
        if entries.iter().flatten().any(|x| size(x) > MAX_SIZE_BITS) || least_eigenvalue < -MAX_SIZE_BITS {
            refuse!(
                Limit,
                "τ is over the limit of 2^{MAX_SIZE_BITS} on its entries and on those of the inverse of Im τ"
            );
        }
        Ok(Self { entries })
    }

    fn at(&self, precision: Precision) -> SiegelPoint {
        let part = |x| Real::from_rational(x, precision);
        SiegelPoint::from(self.entries.each_ref().map(|[re, im]| Complex::new(&part(re), &part(im))))
    }

    /// The size of all entries together.
    fn bits(&self) -> u64 {
        self.entries.iter().flatten().map(Rational::bits).sum()
    }

    fn evaluate<T>(
        &self,
        digits: u32,
        options: &Options,
        f: impl Fn(&SiegelPoint, &Digits) -> Attempt<T>,
    ) -> Result<T> {
        let digits = Digits::new(digits)?;
        let precisions = Precisions::new(digits.precision(), self.bits());
        options.call(|options| options.refine(precisions, |precision| f(&self.at(precision), &digits)))
    }

    /// The reduction to the fundamental domain.
    pub fn reduce(&self, digits: u32, options: &Options) -> Result<Reduction> {
        self.evaluate(digits, options, |tau, digits| {
            let (gamma, reduced) = reduce(tau)?;
            Ok(Reduction { matrix: gamma.0, tau: digits.matrix(&reduced.matrix())? })
        })
    }

    /// The 16 theta constants.
    pub fn theta_constants(&self, digits: u32, options: &Options) -> Result<ThetaConstants> {
        self.evaluate(digits, options, |tau, digits| {
            let jets = classical::constants(&tau.moving(if options.derivatives { &ENTRIES } else { &[] }))?;
            let derivatives = options.derivatives.then(|| try_array(|k| digits.balls(&jets[k].parts))).transpose()?;
            Ok(ThetaConstants { values: try_array(|k| digits.ball(&jets[k].value))?, derivatives })
        })
    }

    /// ψ4, ψ6, χ10 and χ12.
    pub fn modular_forms(&self, digits: u32, options: &Options) -> Result<ModularForms> {
        self.evaluate(digits, options, |tau, digits| {
            let theta = classical::second_order(&tau.constant())?.map(|x| x.value);
            Ok(ModularForms { values: digits.balls(&Symmetric::new(&theta).siegel().into_array())? })
        })
    }

    /// The ascending coefficients of the sextic χ_{−2,6}(τ). On y² = χ_{−2,6}(τ), the forms x·dx/y and dx/y have the
    /// big period matrix 2πi·(τ 1). It has a pole at products of elliptic curves.
    pub fn sextic(&self, digits: u32, options: &Options) -> Result<[Ball; 7]> {
        let patience = POLE_FACTOR * (i64::from(digits) + self.bits() as i64) + POLE_BITS;
        self.evaluate(digits, options, |tau, digits| match Sextic::at(tau) {
            Err(_) if tau.precision() > patience && reduce(tau).is_ok() => Err(Cause::Pole
                .error("χ_{−2,6} has", " here: τ cannot be told from a product of elliptic curves")
                .into()),
            sextic => digits.balls(&sextic?.coefficients()),
        })
    }

    /// The entries, as they were given.
    pub fn entries(&self) -> &[[Rational; 2]; 3] {
        &self.entries
    }

    /// The exact image under (A B; C D) in Sp₄(Z).
    pub fn transformed(&self, matrix: &[[Integer; 4]; 4]) -> Result<Self> {
        if Symplectic::similitude(matrix).is_none_or(|n| !n.is_one()) {
            refuse!(Input, "the matrix is not symplectic");
        }

        let field = Field::rationals().extension(&[1, 0, 1].map(Rational::from))?;
        let tau = SiegelPoint::from(try_array(|i| field.element(&self.entries[i]))?);
        let [top, bottom] = Symplectic(matrix.clone()).blocks_at(&tau, |n| field.integer(n.clone()));
        let inverse = bottom.inverse().ok_or_else(|| Error::Internal("Cτ + D is singular".into()))?;
        let Square([[a, b], [_, c]]) = top.times(&inverse);
        Self::new([a, b, c].map(|x| std::array::from_fn(|i| x.coordinates().swap_remove(i))))
    }
}

/// η in Sp₄(Z) such that ηγ has a zero lower left block, for an integer matrix γ in GSp₄(Q). Both are by rows.
pub fn change_of_representative(gamma: &[[Integer; 4]; 4]) -> Result<[[Integer; 4]; 4]> {
    match Symplectic::triangularising(gamma) {
        Some(eta) => Ok(eta.0),
        None => refuse!(Input, "the matrix is not a symplectic similitude"),
    }
}
