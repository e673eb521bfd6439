//! A good basis for a binary sextic, from the continued fractions of its roots in floats. Any basis keeps the curve, so
//! nothing here needs a proof, and every constant is tuned.
//!
//! A basis makes the coefficients small only if its vectors make the sextic small, and those are convergents of roots.

use num_complex::Complex64;

use crate::algebra::Square;
use crate::curve::BinarySextic;
use crate::flint::{Integer, Real};

/// The leading coefficient may be so many bits below the largest, for the sixth powers of the roots to be floats.
const RANGE_BITS: u64 = 120;
/// Durand–Kerner steps end at this relative change, or after so many.
const CONVERGED: f64 = 1e-13;
const MAX_STEPS: usize = 150;
/// Floats tell no convergent with larger entries than this.
const MAX_ENTRY: f64 = 1e13;
/// A continued fraction is followed until the bases are so many times worse than the best.
const HOPELESS: f64 = 1e9;
/// A centred basis that is less than so many times worse than the best is shifted further, by at most so many steps.
const PROMISING: f64 = 100.0;
const SETTLING_STEPS: usize = 3;

type Vector = [f64; 2];

/// The finite roots. The others are at infinity.
struct Roots(Vec<Complex64>);

impl Roots {
    fn of(sextic: &BinarySextic) -> Option<Self> {
        let (top, degree) = (sextic.0.iter().map(Integer::bits).max()?, sextic.0.iter().rposition(|c| !c.is_zero())?);
        (sextic.0[degree].bits() + RANGE_BITS >= top).then_some(())?;
        let float = |c: &Integer| Real::from_integer(c, Real::BOUND_PRECISION).shift(-(top as i64)).to_f64();
        let monic: Vec<f64> = sextic.0[..degree].iter().map(|c| float(c) / float(&sextic.0[degree])).collect();

        let radius = monic.iter().enumerate().map(|(i, c)| c.abs().powf(1.0 / (degree - i) as f64)).fold(0.0, f64::max);
        let mut roots: Vec<_> = (0..degree).map(|k| Complex64::from_polar(radius, 0.4 + 1.1 * k as f64)).collect();
        for _ in 0..MAX_STEPS {
            let mut is_settled = true;
            for i in 0..degree {
                let value = monic.iter().rev().fold(Complex64::ONE, |value, c| value * roots[i] + c);
                let step = value.fdiv((0..degree).filter(|&j| j != i).map(|j| roots[i] - roots[j]).product());
                is_settled &= step.l1_norm() <= CONVERGED * roots[i].l1_norm();
                roots[i] -= step;
            }
            if is_settled {
                break;
            }
        }
        roots.iter().all(|root| root.is_finite()).then_some(Self(roots))
    }

    /// The values of the six linear factors at a vector.
    fn factors(&self, [x, z]: Vector) -> [Complex64; 6] {
        std::array::from_fn(|i| self.0.get(i).map_or(z.into(), |root| x - root * z))
    }

    /// The sum of the squares of the coefficients in a basis, up to a constant.
    fn size(&self, [u, v]: [Vector; 2]) -> f64 {
        let mut coefficients = [Complex64::ZERO; 7];
        coefficients[0] = Complex64::ONE;
        for (count, (a, b)) in self.factors(u).into_iter().zip(self.factors(v)).enumerate() {
            for i in (0..=count).rev() {
                coefficients[i + 1] += coefficients[i] * a;
                coefficients[i] *= b;
            }
        }
        coefficients.iter().map(Complex64::norm_sqr).sum()
    }

    /// The bases with this first vector in which some root, or their mean, is nearest to 0.
    fn centred(&self, [u, v]: [Vector; 2]) -> Vec<[Vector; 2]> {
        let ratios = self.factors(v).into_iter().zip(self.factors(u)).map(|(b, a)| b.fdiv(a).re);
        let mut shifts: Vec<f64> = ratios.filter(|ratio| ratio.abs() < MAX_ENTRY).collect();
        shifts.push(shifts.iter().sum::<f64>() / shifts.len().max(1) as f64);

        shifts.iter_mut().for_each(|shift| *shift = shift.round());
        shifts.sort_by(f64::total_cmp);
        shifts.dedup();
        shifts.into_iter().map(|k| shifted([u, v], k)).collect()
    }

    /// A basis with its size, after a few shifts by 1 while they make it smaller. The best may lie between two roots.
    fn settled(&self, mut best: (f64, [Vector; 2])) -> (f64, [Vector; 2]) {
        for _ in 0..SETTLING_STEPS {
            let mut near = [1.0, -1.0].into_iter().map(|k| shifted(best.1, k)).map(|basis| (self.size(basis), basis));
            let Some(smaller) = near.find(|(size, _)| *size < best.0) else { break };
            best = smaller;
        }
        best
    }
}

fn shifted([u, v]: [Vector; 2], k: f64) -> [Vector; 2] {
    [u, [v[0] - k * u[0], v[1] - k * u[1]]]
}

/// The substitution to the best basis along the continued fractions, or `None` if floats cannot hold the roots.
pub(super) fn best_basis(sextic: &BinarySextic) -> Option<Square<Integer>> {
    let (roots, identity) = (Roots::of(sextic)?, [[1.0, 0.0], [0.0, 1.0]]);
    let (mut best, mut least) = (identity, roots.size(identity));
    let fits = |basis: &[Vector; 2]| basis.as_flattened().iter().all(|entry| entry.abs() < MAX_ENTRY);

    for root in roots.0.iter().filter(|root| root.im >= -root.re.abs() * CONVERGED.sqrt()) {
        let (mut basis, mut rest) = (identity, root.re);
        // The entries grow as Fibonacci's numbers at least.
        while fits(&basis) {
            let sizes = roots.centred(basis).into_iter().filter(fits).map(|basis| (roots.size(basis), basis));
            let settled = sizes.map(|start| if start.0 < least * PROMISING { roots.settled(start) } else { start });
            let Some((size, centred)) = settled.min_by(|a, b| a.0.total_cmp(&b.0)) else { break };
            if size < least {
                (best, least) = (centred, size);
            } else if size > least * HOPELESS {
                break;
            }

            let ([u, v], quotient) = (basis, rest.round());
            (basis, rest) = ([[quotient * u[0] + v[0], quotient * u[1] + v[1]], u], 1.0 / (rest - quotient));
        }
    }
    Some(Square::from_fn(|i, j| Integer::from(best[j][i] as i64)))
}
