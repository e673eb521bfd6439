//! The theta constants of all cosets in hardware floats, one coset at a time, for screening them.
//!
//! A shift S multiplies the term of index m in Θ_a(τ′) by e(mᵗSm/4n). So a family shares one list of terms, and the
//! terms on which its last shift agrees are added up before that shift is run through.

use std::collections::HashMap;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use num_complex::Complex64;
use rayon::prelude::*;

use crate::algebra::{FloatBall, Ring};
use crate::flint::Complex;
use crate::run::{Attempt, Options, Precision};
use crate::siegel::{Coset, Family, SiegelPoint, Step};
use crate::theta::{Series, Shift, roots_of_unity};

/// The bits that the series are summed to, which is about what floats keep. No proof rests on it.
const BITS: Precision = 48;
/// A smaller term goes into the error, whole. No proof rests on it.
const NEGLIGIBLE: f64 = 1e-18;
/// A proof rests on this: a term meets two products, each of relative error below 4ε, and fewer additions than there
/// are terms and groups, each of error below ε. So its error is below 2ε times the number of terms plus this.
const PRODUCT_ROUNDINGS: usize = 8;
/// It also meets two rounded roots of unity, whose errors together stay below this multiple of one.
const ROOT_ERRORS: f64 = 3.0;

struct Term {
    value: Complex64,
    /// The exponent of the root of unity for each shift but the last.
    exponents: Vec<usize>,
    group: usize,
}

/// The terms of one series on which the last shift agrees.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Group {
    series: usize,
    exponent: usize,
}

/// What bounds the error of one of the four sums, whatever the shift.
#[derive(Clone, Copy)]
struct ErrorBudget {
    /// The radii of the terms, and the terms that are left out.
    absolute: FloatBall,
    /// Its radius bounds the sum of the sizes of the terms that are kept.
    size: FloatBall,
    count: usize,
}

impl ErrorBudget {
    /// Counts a term in, and tells whether it is kept.
    fn admit(&mut self, term: FloatBall) -> bool {
        let size = FloatBall::rounded(0.0.into(), term.centre.l1_norm(), 0.0);
        self.absolute = self.absolute + FloatBall { centre: 0.0.into(), ..term };
        if size.radius < NEGLIGIBLE {
            self.absolute = self.absolute + size;
            return false;
        }
        (self.size, self.count) = (self.size + size, self.count + 1);
        true
    }

    fn radius(self, root_error: f64) -> f64 {
        let relative = ROOT_ERRORS * root_error + (self.count + PRODUCT_ROUNDINGS) as f64 * 2.0 * f64::EPSILON;
        (self.absolute + FloatBall::rounded(0.0.into(), self.size.radius * relative, 0.0)).radius
    }
}

/// mᵗSm modulo the order of the roots of unity.
fn exponent(step: &Step, index: [i64; 2], order: i64) -> usize {
    let ([a, b, c], [x, y]) = (step.shift.map(i128::from), index.map(|m| i128::from(m.rem_euclid(order))));
    (a * x * x + 2 * b * x * y + c * y * y).rem_euclid(order.into()) as usize
}

/// The series of one family.
struct FloatSeries {
    family: Family,
    /// e(k/4n).
    roots: Vec<Complex64>,
    terms: Vec<Term>,
    groups: Vec<Group>,
    /// A bound on the error of each of the four sums.
    radii: [f64; 4],
}

/// One quotient, in floats.
pub(crate) struct FloatQuotient<'a> {
    /// Θ(τ′), with no scale.
    pub(crate) thetas: [FloatBall; 4],
    family: &'a Family,
    index: usize,
}

impl FloatQuotient<'_> {
    pub(crate) fn coset(&self) -> Coset {
        self.family.coset(self.index)
    }

    pub(crate) fn factor(&self) -> i64 {
        self.family.first.factor
    }
}

impl FloatSeries {
    fn new(tau: &SiegelPoint, family: &Family) -> Attempt<Self> {
        let series = Series::new(&family.first.image(tau), Shift::ZERO, BITS)?;
        let order = if family.steps.is_empty() { 1 } else { 4 * family.first.denominator };
        let roots: Vec<FloatBall> = roots_of_unity(order as usize, 64).iter().map(FloatBall::from_ball).collect();

        let tail = FloatBall::from_ball(&Complex::zero(2).widen(&series.tail));
        let mut budgets = [ErrorBudget { absolute: tail, size: tail.constant(0), count: 0 }; 4];
        let (mut places, mut groups, mut terms) = (HashMap::new(), Vec::new(), Vec::new());
        for term in &series.terms {
            let value = FloatBall::from_ball(&term.value) * term.count;
            if !budgets[term.class()].admit(value) {
                continue;
            }

            let mut exponents: Vec<usize> = family.steps.iter().map(|step| exponent(step, term.index, order)).collect();
            let key = Group { series: term.class(), exponent: exponents.pop().unwrap_or(0) };
            let group = *places.entry(key).or_insert(groups.len());
            if group == groups.len() {
                groups.push(key);
            }
            terms.push(Term { value: value.centre, exponents, group });
        }

        let root_error = roots.iter().map(|root| root.radius).fold(0.0, f64::max);
        let (roots, radii) =
            (roots.iter().map(|root| root.centre).collect(), budgets.map(|budget| budget.radius(root_error)));
        Ok(Self { family: family.clone(), roots, terms, groups, radii })
    }

    /// The number of multiples of the last shift.
    fn row_length(&self) -> usize {
        self.family.steps.last().map_or(1, |step| step.count as usize)
    }

    /// The sum of each group, with all shifts but the last applied.
    fn sums(&self, row: usize) -> Vec<Complex64> {
        let (mut multiples, mut rest) = (vec![0; self.family.steps.len().saturating_sub(1)], row);
        for (multiple, step) in multiples.iter_mut().zip(&self.family.steps).rev() {
            (*multiple, rest) = (rest % step.count as usize, rest / step.count as usize);
        }

        let mut sums = vec![Complex64::default(); self.groups.len()];
        for term in &self.terms {
            let exponent: usize = term.exponents.iter().zip(&multiples).map(|(e, k)| e * k).sum();
            sums[term.group] += term.value * self.roots[exponent % self.roots.len()];
        }
        sums
    }

    /// Visits the cosets that differ in the last shift only.
    fn visit_row(&self, row: usize, mut visit: impl FnMut(&FloatQuotient)) {
        let (sums, order) = (self.sums(row), self.roots.len());
        let mut exponents = vec![0; self.groups.len()];

        for last in 0..self.row_length() {
            let mut thetas = self.radii.map(|radius| FloatBall { centre: 0.0.into(), radius });
            for ((sum, exponent), group) in sums.iter().zip(&mut exponents).zip(&self.groups) {
                thetas[group.series].centre += sum * self.roots[*exponent];
                *exponent += group.exponent;
                *exponent -= if *exponent >= order { order } else { 0 };
            }
            visit(&FloatQuotient { thetas, family: &self.family, index: row * self.row_length() + last });
        }
    }
}

/// The quotients of some families at one period matrix, ready to be run through any number of times.
pub(crate) struct FloatQuotients(Vec<FloatSeries>);

impl FloatQuotients {
    pub(crate) fn new(tau: &SiegelPoint, families: &[Family]) -> Attempt<Self> {
        families.par_iter().map(|family| FloatSeries::new(tau, family)).collect::<Attempt<_>>().map(Self)
    }

    /// Folds the quotients of each row, and merges the rows in order.
    pub(crate) fn fold<T: Default + Send>(
        &self,
        options: &Options,
        visit: impl Fn(&mut T, &FloatQuotient) + Sync,
        merge: impl Fn(T, T) -> T + Sync + Send,
    ) -> Attempt<T> {
        let (done, total) = (AtomicUsize::new(0), self.0.iter().map(|series| series.family.count()).sum());
        let of_row = |(series, row): (&FloatSeries, usize)| {
            options.report("screening cosets", done.fetch_add(series.row_length(), Relaxed), total)?;
            let mut found = T::default();
            series.visit_row(row, |quotient| visit(&mut found, quotient));
            Ok(found)
        };

        let rows = self
            .0
            .par_iter()
            .flat_map(|s| (0..s.family.count() / s.row_length()).into_par_iter().map(move |row| (s, row)));
        rows.map(of_row).try_reduce(T::default, |a, b| Ok(merge(a, b)))
    }
}
