//! Dieulefait's tests: finitely many levels at which a Jacobian over Q with no extra endomorphisms can be reducible.
//!
//! A two-step kernel gives a stable line in A\[ℓ\], and a one-step kernel a stable isotropic plane. Let ψ be the character
//! of the line, or the determinant of the plane, and χ the cyclotomic one. Inertia has eigenvalues whose orders divide
//! 120, so ψ¹²⁰ is unramified away from ℓ, and it is a power χʲ. Hence pʲ is a root modulo ℓ of the 120th power of Q_p or R_p.
//!
//! By Raynaud's theorem, j is 0 or 120 for a line at a good ℓ > 2, and 0, 120 or 240 for a plane. At any ℓ > 13 the
//! surface becomes semistable with a tame ramification that divides 120, and the same theorem bounds j by 120 or 240.
//! The roots pair up, so half of these values are enough.

use crate::algebra::{Factorisation, Ring, primes};
use crate::flint::Integer;
use crate::jacobian::{Reciprocal, Reductions, SmallFrobenius};
use crate::run::Result;

/// The order of every eigenvalue of inertia divides this. The proof rests on it.
const EXPONENT: u32 = 120;
/// The bad primes below this are all kept as levels. The proof needs only that it exceeds 13.
const SMALL_BAD_PRIMES: u64 = 1 << 10;
/// At least so many reductions are used, and more until the divisor is a word, up to the second number. Both are tuned.
const LEAST_REDUCTIONS: usize = 4;
const MOST_REDUCTIONS: usize = 80;

/// What is stable under Galois.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Stable {
    Line,
    Plane,
}

impl Stable {
    /// The quartic of which ψ(Frobenius) is a root.
    pub(super) fn quartic(self, frobenius: SmallFrobenius) -> Reciprocal {
        match self {
            Self::Line => Reciprocal::on_lines(frobenius),
            Self::Plane => Reciprocal::on_planes(frobenius),
        }
    }

    /// The largest j that needs to be tried.
    fn largest_exponent(self) -> u32 {
        if self == Self::Line { EXPONENT / 2 } else { EXPONENT }
    }

    /// A multiple of every good level.
    fn multiple_of_good(self, frobenius: SmallFrobenius) -> Integer {
        let (power, p) = (self.quartic(frobenius).power(EXPONENT), Integer::from(frobenius.size));
        let of_middle = if self == Self::Plane { power.at(&p.power(EXPONENT.into())) } else { 1.into() };
        power.at(&1.into()) * of_middle * p
    }

    /// The part of a number, with no small primes, that holds its levels, whether they are good or bad.
    fn part_with_levels(self, n: &Integer, frobenius: SmallFrobenius) -> Integer {
        let power = self.quartic(frobenius).power(EXPONENT).modulo(n);
        let (mut x, mut product) = (Integer::from(1), Integer::from(frobenius.size));
        for _ in 0..=self.largest_exponent() {
            (product, x) = ((product * power.at(&x)).residue(n), (x * frobenius.size).residue(n));
        }
        product.gcd(n)
    }
}

/// The primes that the tests leave as levels. It is `None` if every multiple was zero, as with extra endomorphisms.
pub(super) fn possible_levels(reductions: &mut Reductions, stable: Stable) -> Result<Option<Factorisation>> {
    let (mut levels, mut bad) = (vec![Integer::from(2)], reductions.discriminant.clone());
    let mut good = Integer::from(0);
    for index in 0..MOST_REDUCTIONS {
        if index >= LEAST_REDUCTIONS
            && !good.is_zero()
            && without_small_primes(good.clone(), &mut Vec::new()).bits() <= 64
        {
            break;
        }
        good = good.gcd(&stable.multiple_of_good(reductions.get(index)?));
    }
    if good.is_zero() {
        return Ok(None);
    }

    (good, bad) = (without_small_primes(good, &mut levels), without_small_primes(bad, &mut levels));
    let mut large = good * bad;
    for index in 0..MOST_REDUCTIONS {
        if large.is_one() {
            break;
        }
        large = stable.part_with_levels(&large, reductions.get(index)?);
    }

    let mut found = Factorisation::of(vec![large], &[]);
    found.primes.extend(levels);
    found.primes.sort();
    found.primes.dedup();
    Ok(Some(found))
}

/// A positive number without its small primes, which are added to a list.
fn without_small_primes(mut n: Integer, found: &mut Vec<Integer>) -> Integer {
    for prime in primes().take_while(|&prime| prime < SMALL_BAD_PRIMES) {
        if n.is_one() {
            break;
        }
        if n.small_residue(prime) == 0 {
            n = n.without(&Integer::from_u64(prime));
            found.push(Integer::from_u64(prime));
        }
    }
    n
}
