//! What each quotient of a surface over Q or a real quadratic field must be, if it is rational.
//!
//! The kernels that give one rational surface are stable under Galois, and have real invariants. With two places, it has
//! kernels at each, and any two of those give its values. Every step here excludes a kernel only on a proof.

use std::collections::HashSet;

use rayon::prelude::*;

use super::places::Traces;
use super::values::{Kernel, QuotientValues};
use crate::algebra::{Invertible, Ring, gcd, try_array};
use crate::field::Element;
use crate::flint::{Complex, Rational, Real};
use crate::invariants::{Chart, HALF_WEIGHTS, Monomials, SiegelForms};
use crate::neighbours::clusters;
use crate::run::{Attempt, OrImprecise, Precision, Result, require};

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
    pub(super) point: [Element; 4],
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
#[derive(Clone)]
pub(super) struct Member {
    pub(super) kernel: Kernel,
    pub(super) values: Values,
}

/// A candidate, with the kernels that have it.
pub(super) struct Group {
    pub(super) candidate: Candidate,
    pub(super) members: Vec<Member>,
    /// The values at one of those, if they seem to be integers of the field. They are far smaller than the coordinates of a chart.
    pub(super) own_values: Option<Candidate>,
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

/// For each of some quotients, the indices of those that may be the same, with its own.
///
/// If ψ4³/ψ6² is known at all, only those in one cluster of its real parts are compared.
fn may_be_equal(all: &[&Ratios]) -> Vec<Vec<usize>> {
    let keys: Option<Vec<Real>> = all.iter().map(|ratios| ratios.first.as_ref().map(Complex::re)).collect();

    let mut near = vec![Vec::new(); all.len()];
    for members in keys.map_or_else(|| vec![(0..all.len()).collect()], |keys| clusters(&keys)) {
        let of_member = |&i: &usize| members.iter().copied().filter(|&j| i == j || all[i].may_equal(all[j])).collect();
        let lists: Vec<Vec<usize>> = members.par_iter().map(of_member).collect();
        members.iter().zip(lists).for_each(|(&i, list)| near[i] = list);
    }
    near
}

/// The one rational that an absolute invariant can be, if its denominator is at most `bound`.
fn rational_in(x: &Complex, bound: &Real) -> Attempt<Option<Rational>> {
    let bits = 2 * bound.log2_upper().clamp(0.0, MAX_EXPONENT) as i64 - LOG_CHANCE;
    require(x.radius().is_below(&Real::two_to(-bits)))?;

    let (low, high) = x.re().rational_bounds(bits + 2).or_imprecise()?;
    let simplest = Rational::simplest_between(&low, &high);
    Ok((x.im().contains_zero() && !bound.is_below(&Real::from_integer(simplest.denominator(), 2))).then_some(simplest))
}

/// A member, with the kernels of its place that may have the same quotient.
struct Clustered<'a> {
    member: &'a Member,
    /// The largest size of each value among them.
    largest: SiegelForms<Real>,
    /// Their number, with the member.
    count: usize,
}

/// Whether the i-th value must be zero at one place, by its norm, and is not at another. No quotient over the field has that.
fn vanishes_in_part(tuple: &[&Clustered], i: usize) -> bool {
    let sizes = tuple
        .iter()
        .map(|one| one.largest.each()[i].max(&Real::two_to(0)).at(Real::BOUND_PRECISION).power(one.count as u64));
    let others = sizes.fold(Real::two_to(0), |product, size| product * size);

    let values = || tuple.iter().map(|one| one.member.values.each()[i]);
    values().any(|x| (x.magnitude() * &others).is_below(&Real::two_to(0))) && !values().all(Complex::contains_zero)
}

/// What finds an element from its values at all places.
struct Recognition<'a, F> {
    traces: &'a Traces,
    coordinates: F,
}

impl<F: Fn(&[&Complex]) -> Vec<Complex>> Recognition<'_, F> {
    /// The candidate of a kernel that alone has its quotient. Galois fixes it then, so its values are integers of the field.
    fn lone_candidate(&self, tuple: &[&Clustered]) -> Attempt<Option<Candidate>> {
        let mut all = Vec::new();
        for i in 0..4 {
            let coordinates =
                (self.coordinates)(&tuple.iter().map(|one| one.member.values.each()[i]).collect::<Vec<_>>());
            let is_real = tuple.iter().all(|one| one.member.values.each()[i].im().contains_zero());
            if !is_real || !coordinates.iter().all(|x| x.re().contains_integer()) {
                return Ok(None);
            }
            all.push(coordinates);
        }
        require(all.iter().flatten().all(|x| x.radius().is_below(&Real::two_to(LOG_CHANCE / 4))))?;

        let integers =
            |i: usize| all[i].iter().map(|x| x.re().unique_integer().map(Rational::from)).collect::<Option<Vec<_>>>();
        let point = try_array(|i| integers(i).map(|integers| self.traces.element(&integers)).or_imprecise())?;
        Ok(Some(Candidate { point, chart: None }))
    }

    /// The candidate of a kernel whose quotient others may have too. Its conjugates are among those.
    fn shared_candidate(&self, tuple: &[&Clustered]) -> Attempt<Option<Candidate>> {
        if (0..4).any(|i| vanishes_in_part(tuple, i)) {
            return Ok(None);
        }

        // An algebraic integer with all conjugates below 1 is zero.
        let chart = Chart::new(std::array::from_fn(|i| {
            tuple.iter().any(|one| !one.largest.each()[i].is_below(&Real::two_to(0)))
        }));

        let mut point = Vec::new();
        for i in 0..4 {
            let mut values = tuple.iter().map(|one| one.member.values.each()[i]);
            if !chart.nonzero[i] {
                if !values.all(Complex::contains_zero) {
                    return Ok(None);
                }
                point.push(self.traces.element(&[]));
                continue;
            }
            require(!values.any(Complex::contains_zero))?;

            // The ideal of the coordinate's denominators divides every conjugate of its denominator here. That bounds its norm.
            let fractions = tuple.iter().map(|one| chart.fraction(i, &one.member.values));
            let ratios =
                fractions.map(|x| x.numerator.over(&x.denominator)).collect::<Option<Vec<_>>>().or_imprecise()?;
            let bound =
                tuple.iter().fold(Real::two_to(0), |bound, one| bound * chart.fraction(i, &one.largest).denominator);

            let coordinates = (self.coordinates)(&ratios.iter().collect::<Vec<_>>());
            let Some(rationals) =
                coordinates.iter().map(|x| rational_in(x, &bound)).collect::<Attempt<Option<Vec<_>>>>()?
            else {
                return Ok(None);
            };
            point.push(self.traces.element(&rationals));
        }
        Ok(Some(Candidate { point: std::array::from_fn(|i| point[i].clone()), chart: Some(chart) }))
    }

    /// The candidate of one kernel at each place.
    fn candidate(&self, tuple: &[&Clustered]) -> Attempt<Option<Candidate>> {
        if tuple.iter().any(|one| one.count == 1) { self.lone_candidate(tuple) } else { self.shared_candidate(tuple) }
    }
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

/// The members of each place, each with its cluster.
fn clustered<'a>(values: &QuotientValues, members: &'a [(Member, Ratios)]) -> Vec<Vec<Clustered<'a>>> {
    let of_place = |place: usize| {
        let here: Vec<_> = members.iter().filter(|(member, _)| values.place_of(&member.kernel) == place).collect();
        let near = may_be_equal(&here.iter().map(|(_, ratios)| ratios).collect::<Vec<_>>());
        let cluster = |(i, near): (usize, Vec<usize>)| {
            let largest = |k: usize| {
                near.iter().fold(Real::zero(2), |most, &j| here[j].0.values.each()[k].magnitude().max(&most))
            };
            Clustered { member: &here[i].0, largest: std::array::from_fn(largest).into(), count: near.len() }
        };
        near.into_iter().enumerate().map(cluster).collect()
    };
    (0..values.places.len()).map(of_place).collect()
}

/// Drops the kernels that this precision excludes, and groups the others once each has a candidate.
pub(super) fn sift(
    values: &QuotientValues,
    traces: &Traces,
    alive: &mut Vec<Kernel>,
    precision: Precision,
) -> Attempt<Vec<Group>> {
    let members = real_members(values, alive, precision)?;
    let (by_place, recognition) =
        (clustered(values, &members), Recognition { traces, coordinates: traces.at(values.places, precision)? });

    // Each kernel of the first place is tried with each of the second, if there is one.
    let verdicts = |first| {
        let tuples: Vec<Vec<&Clustered>> = match by_place.get(1) {
            None => vec![vec![first]],
            Some(others) => others.iter().map(|second| vec![first, second]).collect(),
        };
        let judged = tuples.into_iter().filter_map(|tuple| Some((recognition.candidate(&tuple).transpose()?, tuple)));
        values.options.report("candidates", 0, 0).map(|()| judged.collect::<Vec<_>>())
    };
    let verdicts: Vec<_> =
        by_place[0].par_iter().map(verdicts).collect::<Result<Vec<_>>>()?.into_iter().flatten().collect();

    let undecided: HashSet<Kernel> =
        verdicts.iter().flat_map(|(_, tuple)| tuple).map(|one| one.member.kernel).collect();
    alive.retain(|kernel| undecided.contains(kernel));

    let mut groups: Vec<Group> = Vec::new();
    for (verdict, tuple) in verdicts {
        let candidate = verdict?;
        let index = groups.iter().position(|group| group.candidate == candidate).unwrap_or(groups.len());
        groups.extend((index == groups.len()).then_some(Group { candidate, members: Vec::new(), own_values: None }));
        if tuple.len() > 1 && groups[index].own_values.is_none() {
            groups[index].own_values = recognition.lone_candidate(&tuple).ok().flatten();
        }
        for Clustered { member, .. } in tuple {
            if groups[index].members.iter().all(|known| known.kernel != member.kernel) {
                groups[index].members.push((*member).clone());
            }
        }
    }
    Ok(groups)
}
