//! The proof that candidates for rational quotients are exact.
//!
//! An algebraic integer whose conjugates have a product below 1 is zero. Let y_γ be the entry ψ4 of v_γ.
//! If Galois permutes the kernels in blocks, let it be the sum of these over the block of γ, which has fewer conjugates.
//!
//! 1. Guess an integer polynomial h that vanishes at y_γ.
//! 2. The conjugates of h(y_γ) are among the h(y_γ′) of all blocks, at all places. Bound their product roughly, and list the few
//!    blocks where h may vanish.
//! 3. If h(y_γ) = 0, the conjugates of v_γ are in those few. Bound the candidate's equations there.
//! 4. Evaluate h and the equations at γ so precisely that each, times its bound, is below 1.

use rayon::prelude::*;

use super::blocks::{BlockValues, Blocks, Product, at_least_one};
use super::candidates::{Candidate, Group, Member};
use super::places::Place;
use super::values::QuotientValues;
use crate::algebra::{Ring, convolve, horner};
use crate::field::Order;
use crate::flint::{Complex, Integer, IntegerPolynomial, Real};
use crate::invariants::{Monomials, SiegelForms};
use crate::periods::Frame;
use crate::run::{Attempt, OrImprecise, Precision, require};

/// The last step starts with so many bits more than it seems to need. It is tuned.
const GUARD_BITS: Precision = 64;

fn evaluate(h: &[Integer], y: &Complex) -> Complex {
    horner(&h.iter().map(|c| Complex::from_integer(c, y.precision())).collect::<Vec<_>>(), y)
}

/// Four polynomials in v, over the integers of the field, which vanish if v gives the candidate.
fn equations(candidate: &Candidate, values: &SiegelForms<Complex>, place: &Place) -> Attempt<[Complex; 4]> {
    let (embed, field) = (place.embedding.at(values.psi4.precision())?, candidate.point[0].field());
    let order = Order::of(field)?;
    Ok(std::array::from_fn(|i| {
        let Monomials { numerator, denominator } = candidate.fraction(i, values);
        let multiple = order.content(&candidate.point[i]).denominator().clone();
        numerator.times_integer(&multiple)
            - denominator * embed(&(&candidate.point[i] * field.integer(multiple.clone())))
    }))
}

/// Step 1: the irreducible factors of ∏(Y − y_γ) over a group, which Galois keeps if the candidate is right.
fn guess_polynomials(sums: &[Complex]) -> Attempt<Vec<Vec<Integer>>> {
    let one = sums[0].constant(1);
    let product = sums.iter().fold(vec![one.clone()], |f, y| convolve(&f, &[-y, one.clone()]));
    let rounded = product.iter().map(|c| c.re().unique_integer()).collect::<Option<Vec<_>>>().or_imprecise()?;
    Ok(IntegerPolynomial::new(&rounded).factors().iter().map(|(h, _)| h.coefficients()).collect())
}

/// Step 2: what all blocks tell of a polynomial h.
struct Survey {
    h: Vec<Integer>,
    /// Bounds the product of max(1, |h(y_γ)|) over all blocks.
    product: Real,
    /// The v_γ of the kernels where h may vanish, each with the index of its place.
    zeros: Vec<(usize, SiegelForms<Complex>)>,
}

impl Survey {
    fn new(h: &[Integer], blocks: &Blocks, frames: &[Frame]) -> Attempt<Self> {
        let rough: Vec<_> =
            h.iter().map(|c| Complex::from_integer(c, Real::BOUND_PRECISION).at(Real::BOUND_PRECISION)).collect();
        let Product { bound, zeros } = blocks.product(|y| horner(&rough, y))?;

        let at = |kernel| Ok((blocks.values.place_of(kernel), blocks.at(frames, kernel)?));
        let mut zeros = zeros.par_iter().map(at).collect::<Attempt<Vec<_>>>()?;
        zeros.retain(|(_, block)| evaluate(h, &block.sum).contains_zero());

        let zeros =
            zeros.into_iter().flat_map(|(place, block)| block.values.into_iter().map(move |values| (place, values)));
        Ok(Self { h: h.to_vec(), product: bound, zeros: zeros.collect() })
    }
}

/// The claim that one kernel gives its candidate.
struct Claim<'a> {
    member: &'a Member,
    candidate: &'a Candidate,
    /// The first place, which is the member's.
    place: &'a Place<'a>,
    /// y_γ, at the precision of the member's values.
    sum: Complex,
    h: Vec<Integer>,
    /// Bounds on the product of the other conjugates: of h(y_γ), then of each equation.
    bounds: Vec<Real>,
}

impl<'a> Claim<'a> {
    /// Step 3.
    fn new(
        member: &'a Member,
        candidate: &'a Candidate,
        sum: Complex,
        survey: &Survey,
        places: &'a [Place],
    ) -> Attempt<Self> {
        let at_zeros = survey.zeros.iter().map(|(place, conjugate)| equations(candidate, conjugate, &places[*place]));
        let at_zeros: Vec<_> = at_zeros.collect::<Attempt<_>>()?;
        let bound =
            |i: usize| at_zeros.iter().fold(Real::two_to(0), |product, values| product * at_least_one(&values[i]));
        let bounds = [survey.product.clone()].into_iter().chain((0..4).map(bound)).collect();
        Ok(Self { member, candidate, place: &places[0], sum, h: survey.h.clone(), bounds })
    }

    /// The algebraic integers that are claimed to be zero.
    fn integers(&self, sum: &Complex, values: &SiegelForms<Complex>) -> Attempt<Vec<Complex>> {
        Ok([evaluate(&self.h, sum)].into_iter().chain(equations(self.candidate, values, self.place)?).collect())
    }

    /// Bounds on the norms of those integers.
    fn norms(&self, integers: &[Complex]) -> Vec<Real> {
        integers.iter().zip(&self.bounds).map(|(x, bound)| x.magnitude() * bound).collect()
    }

    /// About how many more bits the proof needs than the member's values have.
    fn missing_bits(&self) -> Attempt<f64> {
        Ok(self.norms(&self.integers(&self.sum, &self.member.values)?).iter().map(Real::log2_upper).fold(0.0, f64::max))
    }

    /// Step 4: whether the claim is proven, or else refuted.
    fn holds_at(&self, blocks: &Blocks, frames: &[Frame]) -> Attempt<bool> {
        let BlockValues { sum, values } = blocks.at(frames, &self.member.kernel)?;
        let integers = self.integers(&sum, &values[0])?;
        let is_refuted = integers.iter().any(|x| !x.contains_zero());
        let is_proven = self.norms(&integers).iter().all(|norm| norm.is_below(&Real::two_to(0)));
        require(is_refuted || is_proven).map(|()| is_proven)
    }
}

/// The claim of every member of every group, at the first place. Members with one polynomial share its survey.
fn claims<'a>(groups: &[&'a Group], blocks: &Blocks<'a>, frames: &[Frame]) -> Attempt<Vec<Claim<'a>>> {
    let (mut surveys, mut claims) = (Vec::<Survey>::new(), Vec::new());
    for group in groups {
        let sums = group.members.par_iter().map(|member| blocks.sum_at(frames, member)).collect::<Attempt<Vec<_>>>()?;
        let polynomials = guess_polynomials(&sums)?;

        for (member, sum) in
            group.members.iter().zip(sums).filter(|(member, _)| blocks.values.place_of(&member.kernel) == 0)
        {
            let h = polynomials.iter().find(|h| evaluate(h, &sum).contains_zero()).or_imprecise()?;
            let index = surveys.iter().position(|survey| survey.h == *h).unwrap_or(surveys.len());
            if index == surveys.len() {
                surveys.push(Survey::new(h, blocks, frames)?);
            }
            claims.push(Claim::new(member, &group.candidate, sum, &surveys[index], blocks.values.places)?);
        }
    }
    Ok(claims)
}

/// Whether every kernel of every group gives its candidate. The groups were made at `precision`.
///
/// The answer `false` means that some candidate is wrong, which more precision will show when sifting.
pub(super) fn prove(groups: &[&Group], values: &QuotientValues, precision: Precision) -> Attempt<bool> {
    if groups.is_empty() {
        return Ok(true);
    }
    let blocks = Blocks::new(values)?;
    let claims = claims(groups, &blocks, &values.frames(precision)?)?;
    let missing = claims.iter().try_fold(0.0, |most, claim| claim.missing_bits().map(|bits| bits.max(most)))?;
    require(missing.is_finite())?;

    let start = precision.saturating_add(missing as Precision).saturating_add(GUARD_BITS);
    Ok(values.options.refine(values.precisions_from(start), |precision| {
        let frames = values.frames(precision)?;
        claims.par_iter().map(|claim| claim.holds_at(&blocks, &frames)).try_reduce(|| true, |a, b| Ok(a && b))
    })?)
}
