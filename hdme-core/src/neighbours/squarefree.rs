//! The kernels of type (n, n), for a squarefree n. They serve only to prove that √n is an endomorphism.

use super::kernels::Kernels;
use super::quotients::{Quotient, Quotients};
use crate::algebra::{Number, gcd, primes};
use crate::periods::Frame;
use crate::run::{Attempt, Options};
use crate::siegel::{Coset, Family, Step};

/// The maximal isotropic subgroups of the n-torsion.
pub(crate) struct SquarefreeKernels(pub(crate) i64);

/// Bases (u, v) of Z², with one v for each line modulo m.
fn bases(m: i64) -> Vec<[[i64; 2]; 2]> {
    let mut found: Vec<[[i64; 2]; 2]> = Vec::new();
    for [x, y] in (0..=m).flat_map(|y| (0..=m).map(move |x| [x, y])).filter(|&[x, y]| gcd(x, y) == 1) {
        if found.iter().all(|[_, v]| (v[0] * y - v[1] * x) % m != 0) {
            let pairs = (0..=m).flat_map(|a| (-m..=m).map(move |b| [a, b]));
            found.extend(pairs.filter(|[a, b]| a * y - b * x == 1).take(1).map(|u| [u, [x, y]]));
        }
    }
    found
}

/// A coset for each kernel. At each prime of n it is one of the three kinds of a prime level: that prime divides neither
/// a nor b, or only a, or both.
fn squarefree_families(n: i64) -> Vec<Family> {
    let divisors = |m: i64| (1..=m).filter(move |d| m % d == 0);
    let family = |a: i64, b: i64, [u, v]: [[i64; 2]; 2]| Family {
        first: Coset::new([u.map(|x| a * x), v.map(|x| b * x)], n, a * b),
        steps: vec![
            Step { shift: [a, 0, 0], count: n / a },
            Step { shift: [0, a, 0], count: n / a },
            Step { shift: [0, 0, b], count: n / b },
        ],
    };
    let pairs = divisors(n).flat_map(|a| divisors(a).map(move |b| (a, b)));
    pairs.flat_map(|(a, b)| bases(a / b).into_iter().map(move |basis| family(a, b, basis))).collect()
}

impl Kernels for SquarefreeKernels {
    fn level(&self) -> i64 {
        self.0
    }

    fn count(&self) -> f64 {
        let divisors = primes().take_while(|&p| p as i64 <= self.0).filter(|&p| self.0 % p as i64 == 0);
        divisors.map(|p| ((p * p + 1) * (p + 1)) as f64).product()
    }

    fn families(&self) -> Vec<Family> {
        squarefree_families(self.0)
    }

    fn quotients<'a>(&self, _: usize, frame: &'a Frame<Number>, options: &Options) -> Attempt<Quotients<'a>> {
        let algorithm = options.algorithm;
        Ok(Quotients::by_coset(self.families(), move |coset| Quotient::reduced(frame, coset, algorithm)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_count_is_multiplicative() {
        let count = |n| squarefree_families(n).iter().map(Family::count).sum::<usize>();
        assert_eq!([2, 3, 5, 6, 10, 15].map(count), [15, 40, 156, 15 * 40, 15 * 156, 40 * 156]);
    }
}
