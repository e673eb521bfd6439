//! What each quotient of a surface over Q must be, if it is rational.
//!
//! The kernels that give one rational surface are stable under Galois, and have real invariants. Every step here
//! excludes a kernel only on a proof.

use rayon::prelude::*;

use super::values::{Kernel, QuotientValues};
use crate::algebra::{Invertible, Ring, gcd, try_array};
use crate::flint::{Complex, Rational, Real};
use crate::invariants::{Chart, HALF_WEIGHTS, Monomials, SiegelForms, Symmetric};
use crate::neighbours::FloatQuotient;
use crate::run::{Attempt, OrImprecise, Precision, require};

/// A wrong candidate has about this chance, as a power of 2, to reach the proof, which then refutes it.
const LOG_CHANCE: i64 = -20;
/// Comparisons run at half the precision, and so many bits more. It is tuned.
const COMPARISON_BITS: Precision = 64;
/// A bound with a larger binary exponent is as good as infinite.
const MAX_EXPONENT: f64 = 1e12;

type Values = SiegelForms<Complex>;

/// What a quotient must be, if it is rational.
#[derive(Clone, PartialEq)]
pub(super) struct Candidate {
    /// With no chart, these are the v_γ themselves. With one, they are its coordinates.
    pub(super) point: [Rational; 4],
    pub(super) chart: Option<Chart>,
}

impl Candidate {
    /// The monomials in some values whose quotient is the i-th entry of the point.
    pub(super) fn fraction<R: Ring>(&self, i: usize, values: &SiegelForms<R>) -> Monomials<R> {
        let own = || Monomials { numerator: values.each()[i].clone(), denominator: values.psi4.constant(1) };
        self.chart.map_or_else(own, |chart| chart.fraction(i, values))
    }
}

/// A kernel, with its v_γ.
pub(super) struct Member {
    pub(super) kernel: Kernel,
    pub(super) values: Values,
}

/// A candidate, with the kernels that have it.
pub(super) struct Group {
    pub(super) candidate: Candidate,
    pub(super) members: Vec<Member>,
}

/// The kernels whose quotient may have real invariants, as far as floats tell.
pub(super) fn screen(values: &QuotientValues) -> Attempt<Vec<Kernel>> {
    let visit = |kept: &mut Vec<Kernel>, quotient: &FloatQuotient, position: usize, _: &Complex| {
        let forms = Symmetric::new(&quotient.thetas);
        let (psi4, psi6) = (forms.psi4(), forms.psi6());
        if !psi4.power(3).is_skew_to(&psi6.square()) && !forms.chi10().is_skew_to(&(psi4 * psi6)) {
            kept.push(Kernel { position, coset: quotient.coset() });
        }
    };
    values.fold(visit, |a, b| [a, b].concat())
}

/// The absolute invariants vᵢ^a/vⱼ^b of a quotient, one for each pair of forms.
pub(super) struct Ratios {
    all: Vec<Monomials<Complex>>,
    /// ψ4³/ψ6², where it is known. It spares most comparisons their products.
    first: Option<Complex>,
}

impl Ratios {
    pub(super) fn new(values: &Values) -> Self {
        let of_pair = |(i, j): (usize, usize)| {
            let common = gcd(HALF_WEIGHTS[i], HALF_WEIGHTS[j]);
            let power = |k: usize, other: usize| values.each()[k].power((HALF_WEIGHTS[other] / common) as u64);
            Monomials { numerator: power(i, j), denominator: power(j, i) }
        };
        let all: Vec<_> = (0..4).flat_map(|i| (i + 1..4).map(move |j| (i, j))).map(of_pair).collect();
        Self { first: all[0].numerator.over(&all[0].denominator), all }
    }

    fn may_be_real(&self) -> bool {
        self.all.iter().all(|x| (&x.numerator * x.denominator.conjugate()).im().contains_zero())
    }

    pub(super) fn may_equal(&self, other: &Self) -> bool {
        let agree = |(x, y): (&Monomials<Complex>, &Monomials<Complex>)| {
            (&x.numerator * &y.denominator).overlaps(&(&x.denominator * &y.numerator))
        };
        self.first.as_ref().zip(other.first.as_ref()).is_none_or(|(x, y)| x.overlaps(y))
            && self.all.iter().zip(&other.all).all(agree)
    }
}

/// The one rational that an absolute invariant can be, if its denominator is at most `bound`.
fn rational_in(x: &Complex, bound: &Real) -> Attempt<Option<Rational>> {
    let bits = 2 * bound.log2_upper().clamp(0.0, MAX_EXPONENT) as i64 - LOG_CHANCE;
    require(x.radius().is_below(&Real::two_to(-bits)))?;

    let (low, high) = x.re().rational_bounds(bits + 2).or_imprecise()?;
    let simplest = Rational::simplest_between(&low, &high);
    Ok((x.im().contains_zero() && !bound.is_below(&Real::from_integer(simplest.denominator(), 2))).then_some(simplest))
}

/// The candidate of a kernel that alone has its quotient. Galois fixes it then, so its values are integers.
fn lone_candidate(values: &Values) -> Attempt<Option<Candidate>> {
    if values.each().iter().any(|x| !x.im().contains_zero() || !x.re().contains_integer()) {
        return Ok(None);
    }
    require(values.each().iter().all(|x| x.radius().is_below(&Real::two_to(LOG_CHANCE / 4))))?;

    let point = try_array(|i| values.each()[i].re().unique_integer().map(Rational::from).or_imprecise())?;
    Ok(Some(Candidate { point, chart: None }))
}

/// The candidate of a kernel, given the values of all that may have the same quotient, its conjugates among them.
fn shared_candidate(values: &Values, cluster: &[&Values]) -> Attempt<Option<Candidate>> {
    // An algebraic integer with all conjugates below 1 is zero.
    let largest = |i: usize| cluster.iter().fold(Real::zero(2), |most, other| other.each()[i].magnitude().max(&most));
    let largest: SiegelForms<Real> = std::array::from_fn(largest).into();
    let chart = Chart::new(largest.each().map(|size| !size.is_below(&Real::two_to(0))));

    let mut point = [0, 0, 0, 0].map(Rational::from);
    for (i, value) in values.each().into_iter().enumerate() {
        let coordinate = if chart.nonzero[i] {
            require(!value.contains_zero())?;
            // If the coordinate is a/b in lowest terms, b divides every conjugate of its denominator.
            let Monomials { numerator, denominator } = chart.fraction(i, values);
            rational_in(&numerator.over(&denominator).or_imprecise()?, &chart.fraction(i, &largest).denominator)?
        } else {
            value.contains_zero().then(|| 0.into())
        };
        let Some(coordinate) = coordinate else { return Ok(None) };
        point[i] = coordinate;
    }
    Ok(Some(Candidate { point, chart: Some(chart) }))
}

/// The kernels whose quotient may have real invariants at this precision.
fn real_members(values: &QuotientValues, kernels: &[Kernel], precision: Precision) -> Attempt<Vec<(Member, Ratios)>> {
    let frames = values.frames(precision)?;
    let evaluate = |&kernel: &Kernel| {
        let values = values.at(&frames, &kernel)?;
        let ratios = Ratios::new(&values.map(|x| x.at(precision.min(COMPARISON_BITS + precision / 2))));
        Ok(ratios.may_be_real().then_some((Member { kernel, values }, ratios)))
    };
    kernels.par_iter().filter_map(|kernel| evaluate(kernel).transpose()).collect()
}

/// Drops the kernels that this precision excludes, and groups the others once each has a candidate.
pub(super) fn sift(values: &QuotientValues, alive: &mut Vec<Kernel>, precision: Precision) -> Attempt<Vec<Group>> {
    let (members, ratios): (Vec<Member>, Vec<Ratios>) = real_members(values, alive, precision)?.into_iter().unzip();
    let decide = |i: usize| {
        let near = (0..members.len()).filter(|&j| i == j || ratios[i].may_equal(&ratios[j]));
        match &near.map(|j| &members[j].values).collect::<Vec<_>>()[..] {
            [_] => lone_candidate(&members[i].values),
            cluster => shared_candidate(&members[i].values, cluster),
        }
    };
    let verdicts: Vec<Attempt<Option<Candidate>>> = (0..members.len()).into_par_iter().map(decide).collect();

    let undecided = members.iter().zip(&verdicts).filter(|(_, verdict)| !matches!(verdict, Ok(None)));
    *alive = undecided.map(|(member, _)| member.kernel).collect();

    let mut groups: Vec<Group> = Vec::new();
    for (member, verdict) in members.into_iter().zip(verdicts) {
        let Some(candidate) = verdict? else { continue };
        match groups.iter_mut().find(|group| group.candidate == candidate) {
            Some(group) => group.members.push(member),
            None => groups.push(Group { candidate, members: vec![member] }),
        }
    }
    Ok(groups)
}
