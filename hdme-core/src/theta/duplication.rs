//! θ\[a/2 + s\](T) and its derivatives in quasi-linear time.
//!
//! The series at 2ⁿT needs few terms. From there, θ\[v\](T)² = Σ_b θ\[v + b/2\](2T)·θ\[b/2\](2T) leads down to T. A
//! rough enclosure of each θ\[v\](2ᵏT) proves which square root is meant.

use super::characteristics::Thetas;
use super::series::{Nomes, PARALLEL, Shift, Term, in_reduced_basis, summed};
use crate::algebra::{Invertible, Number, Ring, sum, try_array};
use crate::flint::{Complex, Real};
use crate::run::{Attempt, OrImprecise, Precision, threads};
use crate::siegel::SiegelPoint;

// These constants are tuned, and no proof rests on them.

/// Below this precision, summing the series at T is as fast.
const DIRECT: Precision = 300;
/// The bits of the rough enclosures.
const GUIDE_BITS: Precision = 24;
/// A term that is so many bits below the largest goes into the bound on the rest.
const NEGLIGIBLE_BITS: f64 = 30.0;
/// A rough enclosure with no more correct bits than this is too near zero to take a square root by.
const USEFUL_BITS: i64 = 6;
/// T is doubled until the precision is this multiple of its least height. The ellipse is then about six terms wide.
const BITS_FOR_HEIGHT: f64 = 12.0;
const MAX_DOUBLINGS: f64 = 60.0;

/// One series at low precision, at T, 2T, 4T and so on.
///
/// The terms at 2T are the squares of those at T, and a sum of squares of absolute values is at most the square of
/// their sum, so the bound on the rest is squared too.
struct RoughSeries {
    terms: Vec<Term>,
    tail: Real,
}

impl RoughSeries {
    /// An enclosure of the sum. The series moves on to 2T.
    fn advance(&mut self) -> Complex {
        let sizes: Vec<f64> = self.terms.iter().map(|term| term.value.log2_upper()).collect();
        let cutoff = sizes.iter().fold(f64::MIN, |a, &b| a.max(b)) - NEGLIGIBLE_BITS;

        let mut sum = Complex::zero(64);
        for (term, size) in std::mem::take(&mut self.terms).into_iter().zip(sizes) {
            if size < cutoff {
                self.tail = &self.tail + term.value.magnitude() * term.count;
            } else {
                sum = sum + &term.value * term.count;
                self.terms.push(Term { value: term.value.square(), ..term });
            }
        }

        let enclosure = sum.widen(&self.tail);
        self.tail = self.tail.square();
        enclosure
    }
}

/// Rough enclosures of the four θ\[a/2 + s\](2ᵏT), for each k below `doublings`.
fn guides(nomes: &Nomes, shift: Shift, doublings: usize) -> Attempt<Vec<[Complex; 4]>> {
    let series = nomes.series(shift)?;
    let mut classes: [_; 4] = std::array::from_fn(|_| RoughSeries { terms: Vec::new(), tail: series.tail.clone() });
    for term in series.terms {
        classes[term.class()].terms.push(term);
    }
    Ok((0..doublings).map(|_| classes.each_mut().map(RoughSeries::advance)).collect())
}

/// θ\[v\](T)², from the values at 2T with its shift and with none. For no shift the products come in equal pairs.
fn square_from_above(above: &[Thetas], shift: usize, a: usize) -> Number {
    let (shifted, origin) = (&above[shift], &above[0]);
    match (shift, a) {
        (0, 0) => sum(&origin.each_ref().map(Number::square)),
        (0, _) => Number::dot(&[0, if a == 1 { 2 } else { 1 }].map(|b| (&origin[a ^ b], &origin[b]))) * 2,
        _ => Number::dot(&[0, 1, 2, 3].map(|b| (&shifted[a ^ b], &origin[b]))),
    }
}

/// θ\[v\](T) = Σ_b θ\[v/2 + b/2\](2T)²/θ\[0\](T), for a value too near zero for its sign to be known.
fn without_root(tau: &SiegelPoint<Number>, shift: Shift, a: usize, origin: &Number) -> Attempt<Option<Number>> {
    let Shift { numerators: [s1, s2], denominator: d } = shift;
    let half = Shift { numerators: [2 * s1 + d * (a as i64 / 2), 2 * s2 + d * (a as i64 % 2)], denominator: 4 * d };
    let above = shifted_thetas(&tau.map(|z| z * 2), &[half])?.swap_remove(1);
    Ok(Number::dot(&above.each_ref().map(|x| (x, x))).over(origin))
}

/// How often T is doubled before the series is summed.
fn doublings(tau: &SiegelPoint) -> Attempt<usize> {
    let height = in_reduced_basis(tau)?.tau.t11.im().to_f64();
    let wanted = (tau.precision() as f64 / (BITS_FOR_HEIGHT * height)).log2().ceil().clamp(0.0, MAX_DOUBLINGS);
    Ok(if tau.precision() < DIRECT { 0 } else { wanted as usize })
}

/// The four θ\[a/2 + s\](T) for s = 0, and then for each of the shifts.
pub(super) fn shifted_thetas(tau: &SiegelPoint<Number>, shifts: &[Shift]) -> Attempt<Vec<Thetas>> {
    let shifts: Vec<Shift> = [Shift::ZERO].iter().chain(shifts).copied().collect();
    let point = tau.value();
    let (doublings, is_large) = (doublings(&point)?, point.precision() >= PARALLEL);

    let doubled = |k: usize| tau.map(|z| z.map(|x| x.shift(k as i64)));
    let all_summed = |k: usize| -> Attempt<Vec<_>> {
        let doubled = doubled(k);
        let nomes = Nomes::new(&doubled.value(), point.precision())?;
        threads::each(shifts.len(), is_large, |s| summed(&doubled, &nomes, shifts[s]))
    };
    let mut values = all_summed(doublings)?;
    if doublings == 0 {
        return Ok(values);
    }

    let rough = Nomes::new(&point, GUIDE_BITS + doublings as i64)?;
    let guides = shifts.iter().map(|&s| guides(&rough, s, doublings)).collect::<Attempt<Vec<_>>>()?;
    for k in (0..doublings).rev() {
        let by_root = |s: usize, a: usize| {
            let guide = Some(&guides[s][k][a]).filter(|guide| guide.accuracy() > USEFUL_BITS)?;
            let square = square_from_above(&values, s, a);
            square.with_square_root(square.value.sqrt_near(guide)?)
        };
        let roots: Vec<Option<Number>> = threads::each(4 * shifts.len(), is_large, |i| by_root(i / 4, i % 4));
        let Some(origin) = roots[0].clone() else {
            values = all_summed(k)?;
            continue;
        };

        let entry = |(i, root): (usize, Option<Number>)| match root {
            Some(value) => Ok(value),
            None => without_root(&doubled(k), shifts[i / 4], i % 4, &origin)?.or_imprecise(),
        };
        let entries: Attempt<Vec<_>> = roots.into_iter().enumerate().map(entry).collect();
        let mut entries = entries?.into_iter();
        values = shifts.iter().map(|_| try_array(|_| entries.next().or_imprecise())).collect::<Attempt<_>>()?;
    }
    Ok(values)
}

/// The second-order theta constants Θ_a(τ).
pub(crate) fn second_order(tau: &SiegelPoint<Number>) -> Attempt<Thetas> {
    Ok(shifted_thetas(tau, &[])?.swap_remove(0))
}
