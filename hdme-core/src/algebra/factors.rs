//! Primes and common factors.

use crate::flint::Integer;

/// The greatest common divisor, which is not negative.
pub(crate) fn gcd(a: i64, b: i64) -> i64 {
    if b == 0 { a.abs() } else { gcd(b, a % b) }
}

/// The primes, in order.
pub(crate) fn primes() -> impl Iterator<Item = u64> + Clone {
    std::iter::successors(Some(2), |&p| Some(Integer::next_prime(p)))
}

/// Pairwise coprime integers, all at least 2, of whose powers each nonzero input is a product up to sign.
///
/// FLINT's refinement divides one factor at a time, which is quadratic on high powers.
pub(crate) fn coprime_base<'a>(numbers: impl IntoIterator<Item = &'a Integer>) -> Vec<Integer> {
    let mut pending: Vec<Integer> = numbers.into_iter().map(Integer::abs).collect();
    let mut base: Vec<Integer> = Vec::new();

    while let Some(n) = pending.pop() {
        if n.bits() <= 1 {
            continue;
        }
        match base.iter().map(|b| b.gcd(&n)).enumerate().find(|(_, common)| !common.is_one()) {
            Some((i, common)) => pending.extend([base.swap_remove(i).without(&common), n.without(&common), common]),
            None => base.push(n),
        }
    }
    base
}
