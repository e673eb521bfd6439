//! The proof that candidates for rational quotients are exact.
//!
//! An algebraic integer whose conjugates have a product below 1 is zero. Let y_γ be the entry ψ4 of v_γ.
//!
//! 1. Guess an integer polynomial h that vanishes at y_γ.
//! 2. The conjugates of h(y_γ) are among the h(y_γ′) of all kernels. Bound their product roughly, and list the few
//!    kernels where h may vanish.
//! 3. If h(y_γ) = 0, the conjugates of v_γ are among those few. Bound the candidate's equations there.
//! 4. Evaluate h and the equations at γ so precisely that each, times its bound, is below 1.

use rayon::prelude::*;

use super::candidates::{Candidate, Group, Member};
use super::values::{Kernel, QuotientValues};
use crate::algebra::{Ring, convolve, horner};
use crate::flint::{Complex, Integer, IntegerPolynomial, Real};
use crate::invariants::{Monomials, SiegelForms, Symmetric};
use crate::neighbours::FloatQuotient;
use crate::periods::Frame;
use crate::run::{Attempt, OrImprecise, Precision, require};

/// The last step starts with so many bits more than it seems to need. It is tuned.
const GUARD_BITS: Precision = 64;

fn at_least_one(z: &Complex) -> Real {
    z.magnitude().max(&Real::two_to(0))
}

fn evaluate(h: &[Integer], y: &Complex) -> Complex {
    horner(&h.iter().map(|c| Complex::from_integer(c, y.precision())).collect::<Vec<_>>(), y)
}

/// Four integer polynomials in v, which vanish if v gives the candidate.
fn equations(candidate: &Candidate, values: &SiegelForms<Complex>) -> [Complex; 4] {
    std::array::from_fn(|i| {
        let Monomials { numerator, denominator } = candidate.fraction(i, values);
        numerator.times_integer(candidate.point[i].denominator())
            - denominator.times_integer(candidate.point[i].numerator())
    })
}

/// Step 1: the irreducible factors of ∏(Y − y_γ) over a group, which Galois keeps if the candidate is right.
fn guess_polynomials(group: &Group) -> Attempt<Vec<Vec<Integer>>> {
    let one = group.members[0].values.psi4.constant(1);
    let product =
        group.members.iter().fold(vec![one.clone()], |f, member| convolve(&f, &[-&member.values.psi4, one.clone()]));
    let rounded = product.iter().map(|c| c.re().unique_integer()).collect::<Option<Vec<_>>>().or_imprecise()?;
    Ok(IntegerPolynomial::new(&rounded).factors().iter().map(|(h, _)| h.coefficients()).collect())
}

/// What some kernels tell of a polynomial h, in floats.
struct RoughSurvey {
    product: Real,
    zeros: Vec<Kernel>,
}

impl Default for RoughSurvey {
    fn default() -> Self {
        Self { product: Real::two_to(0), zeros: Vec::new() }
    }
}

/// Step 2: what all kernels tell of a polynomial h.
struct Survey {
    h: Vec<Integer>,
    /// Bounds the product of max(1, |h(y_γ)|) over all kernels.
    product: Real,
    /// The v_γ of the kernels where h may vanish.
    zeros: Vec<SiegelForms<Complex>>,
}

impl Survey {
    fn new(h: &[Integer], values: &QuotientValues, frames: &[Frame]) -> Attempt<Self> {
        let rough: Vec<_> =
            h.iter().map(|c| Complex::from_integer(c, Real::BOUND_PRECISION).at(Real::BOUND_PRECISION)).collect();
        let visit = |survey: &mut RoughSurvey, quotient: &FloatQuotient, position: usize, scale: &Complex| {
            let psi4 =
                Symmetric::new(&quotient.thetas).psi4() * quotient.thetas[0].constant(quotient.factor()).power(4);
            let value = horner(&rough, &(psi4.to_ball() * scale));
            survey.product = &survey.product * at_least_one(&value);
            survey.zeros.extend(value.contains_zero().then(|| Kernel { position, coset: quotient.coset() }));
        };
        let merge = |a: RoughSurvey, b: RoughSurvey| RoughSurvey {
            product: a.product * b.product,
            zeros: [a.zeros, b.zeros].concat(),
        };
        let RoughSurvey { product, zeros } = values.fold(visit, merge)?;

        let mut zeros = zeros.par_iter().map(|kernel| values.at(frames, kernel)).collect::<Attempt<Vec<_>>>()?;
        zeros.retain(|v| evaluate(h, &v.psi4).contains_zero());
        Ok(Self { h: h.to_vec(), product, zeros })
    }
}

/// The claim that one kernel gives its candidate.
struct Claim<'a> {
    member: &'a Member,
    candidate: &'a Candidate,
    h: Vec<Integer>,
    /// Bounds on the product of the other conjugates: of h(y_γ), then of each equation.
    bounds: Vec<Real>,
}

impl<'a> Claim<'a> {
    /// Step 3.
    fn new(member: &'a Member, candidate: &'a Candidate, survey: &Survey) -> Self {
        let at_zeros: Vec<_> = survey.zeros.iter().map(|conjugate| equations(candidate, conjugate)).collect();
        let bound =
            |i: usize| at_zeros.iter().fold(Real::two_to(0), |product, values| product * at_least_one(&values[i]));
        let bounds = [survey.product.clone()].into_iter().chain((0..4).map(bound)).collect();
        Self { member, candidate, h: survey.h.clone(), bounds }
    }

    /// The algebraic integers that are claimed to be zero.
    fn integers(&self, values: &SiegelForms<Complex>) -> Vec<Complex> {
        [evaluate(&self.h, &values.psi4)].into_iter().chain(equations(self.candidate, values)).collect()
    }

    /// Bounds on the norms of those integers.
    fn norms(&self, integers: &[Complex]) -> Vec<Real> {
        integers.iter().zip(&self.bounds).map(|(x, bound)| x.magnitude() * bound).collect()
    }

    /// About how many more bits the proof needs than the member's values have.
    fn missing_bits(&self) -> f64 {
        self.norms(&self.integers(&self.member.values)).iter().map(Real::log2_upper).fold(0.0, f64::max)
    }

    /// Step 4: whether the claim is proven, or else refuted.
    fn holds_at(&self, values: &QuotientValues, frames: &[Frame]) -> Attempt<bool> {
        let integers = self.integers(&values.at(frames, &self.member.kernel)?);
        let is_refuted = integers.iter().any(|x| !x.contains_zero());
        let is_proven = self.norms(&integers).iter().all(|norm| norm.is_below(&Real::two_to(0)));
        require(is_refuted || is_proven).map(|()| is_proven)
    }
}

/// The claim of every member of every group. Members with one polynomial share its survey.
fn claims<'a>(groups: &'a [Group], values: &QuotientValues, frames: &[Frame]) -> Attempt<Vec<Claim<'a>>> {
    let (mut surveys, mut claims) = (Vec::<Survey>::new(), Vec::new());
    for group in groups {
        let polynomials = guess_polynomials(group)?;
        for member in &group.members {
            let h = polynomials.iter().find(|h| evaluate(h, &member.values.psi4).contains_zero()).or_imprecise()?;
            let index = surveys.iter().position(|survey| survey.h == *h).unwrap_or(surveys.len());
            if index == surveys.len() {
                surveys.push(Survey::new(h, values, frames)?);
            }
            claims.push(Claim::new(member, &group.candidate, &surveys[index]));
        }
    }
    Ok(claims)
}

/// Whether every kernel of every group gives its candidate. The groups were made at `precision`.
///
/// The answer `false` means that some candidate is wrong, which more precision will show when sifting.
pub(super) fn prove(groups: &[Group], values: &QuotientValues, precision: Precision) -> Attempt<bool> {
    if groups.is_empty() {
        return Ok(true);
    }
    let claims = claims(groups, values, &values.frames(precision)?)?;
    let missing = claims.iter().map(Claim::missing_bits).fold(0.0, f64::max);
    require(missing.is_finite())?;

    let start = precision.saturating_add(missing as Precision).saturating_add(GUARD_BITS);
    Ok(values.options.refine(values.periods.precisions_from(start), |precision| {
        let frames = values.frames(precision)?;
        claims.par_iter().map(|claim| claim.holds_at(values, &frames)).try_reduce(|| true, |a, b| Ok(a && b))
    })?)
}
