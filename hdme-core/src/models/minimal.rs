//! Minimal Weierstrass equations over Z, after Liu, *Computing minimal Weierstrass equations of hyperelliptic curves*.
//!
//! Two kinds of step lower the discriminant at a prime p: dividing F by p², and going from F to F(px + rz, z)/p⁴ at a
//! point r of the projective line modulo p. Each must leave an integral equation. By Liu's criterion, an equation at
//! which neither is possible is minimal at p. A step divides I2, I4, I6 and I10 by p² or more, which tells the primes.

use super::reduced::{reduced, size};
use crate::algebra::{Factorisation, Ring, coprime_base, primes};
use crate::curve::BinarySextic;
use crate::field::{Field, Polynomial};
use crate::flint::Integer;
use crate::run::{Options, Result};

/// Below this, all points modulo a prime are tried.
const SMALL_PRIME: u64 = 12;
/// Another minimal equation needs three roots that agree modulo p², so this power of p divides the discriminant.
const POWER_FOR_ANOTHER: i64 = 12;
/// Other minimal equations are sought at the primes below this, and at most so many are compared.
const MAX_PRIME_FOR_ANOTHER: u64 = 1 << 10;
const MAX_EQUATIONS: usize = 256;

/// The residues that may be roots of multiplicity at least 3 of F, less its content.
fn triple_roots(sextic: &BinarySextic, prime: &Integer) -> Result<Vec<Integer>> {
    if let Some(small) = prime.to_u64().filter(|&p| p < SMALL_PRIME) {
        return Ok((0..small).map(Integer::from_u64).collect());
    }

    let content = sextic.content();
    let f =
        Polynomial::from_integers(&Field::prime(prime.clone())?, &sextic.0.each_ref().map(|c| c.quotient(&content)));
    let repeated = f.gcd(&f.derivative()).gcd(&f.derivative().derivative());
    Ok(repeated.roots()?.into_iter().map(|(root, _)| root.first_coordinate().numerator().clone()).collect())
}

/// F(px + rz, z) at each point where a step may be possible, infinity included.
fn zoomed(sextic: &BinarySextic, prime: &Integer) -> Result<Vec<BinarySextic>> {
    let finite = triple_roots(sextic, prime)?.into_iter().map(|root| sextic.affine(prime, &root));
    Ok(finite.chain([sextic.reversed().affine(prime, &0.into())]).collect())
}

fn divided(sextic: &BinarySextic, prime: &Integer, exponent: u64) -> Option<BinarySextic> {
    sextic.over(&prime.power(exponent)).filter(BinarySextic::has_integral_equation)
}

/// An equation of the same curve that is minimal at this prime, and as before at the others.
fn minimal_at(mut sextic: BinarySextic, prime: &Integer, options: &Options) -> Result<BinarySextic> {
    loop {
        options.report("minimal equation", 0, 0)?;
        let lower = match divided(&sextic, prime, 2) {
            None => zoomed(&sextic, prime)?.iter().find_map(|near| divided(near, prime, 4)),
            lower => lower,
        };
        let Some(lower) = lower else { return Ok(sextic) };
        sextic = lower;
    }
}

/// The minimal equations that are two steps from this one: the first raises the discriminant, and the second lowers it.
fn next_minimal(sextic: &BinarySextic, prime: &Integer) -> Result<Vec<BinarySextic>> {
    let mut found = Vec::new();
    for between in zoomed(sextic, prime)?.iter().filter_map(|near| divided(near, prime, 2)) {
        // The point at infinity leads back.
        let mut onwards = zoomed(&between, prime)?;
        onwards.pop();
        found.extend(onwards.iter().filter_map(|near| divided(near, prime, 4)));
    }
    Ok(found)
}

/// The least reduced one among the minimal equations of a curve, from one of them.
fn least_minimal(sextic: &BinarySextic) -> Result<BinarySextic> {
    let discriminant = sextic.discriminant().abs();
    let bound = discriminant.root(POWER_FOR_ANOTHER as u32).to_u64().unwrap_or(u64::MAX).min(MAX_PRIME_FOR_ANOTHER);
    let candidates = primes().take_while(|&p| p <= bound).map(Integer::from_u64);
    let ambiguous: Vec<_> = candidates.filter(|p| discriminant.valuation(p) >= POWER_FOR_ANOTHER).collect();

    let (mut all, mut done) = (vec![reduced(sextic)], 0);
    while done < all.len() && all.len() < MAX_EQUATIONS {
        for prime in &ambiguous {
            let others: Vec<_> = next_minimal(&all[done], prime)?.iter().map(reduced).collect();
            others.into_iter().for_each(|other| all.extend((!all.contains(&other)).then_some(other)));
        }
        done += 1;
    }
    Ok(all.into_iter().min_by_key(size).unwrap_or_else(|| sextic.clone()))
}

/// A reduced equation.
#[derive(Clone)]
pub(crate) struct Minimised {
    pub(crate) sextic: BinarySextic,
    /// Whether it is proven minimal. It is unless a common factor of its invariants could not be factored.
    pub(crate) is_minimal: bool,
}

/// The primes at which an equation may not be minimal.
fn suspects(sextic: &BinarySextic, hints: &[Integer]) -> Factorisation {
    let invariants = sextic.invariants();
    let common = invariants.iter().fold(Integer::from(0), |gcd, x| gcd.gcd(x));
    let base = coprime_base(invariants.iter().chain([&sextic.content()]));
    Factorisation::of(base.into_iter().filter(|b| !b.gcd(&common).is_one()).collect(), hints)
}

/// A minimal, reduced equation of the same curve, from an integral one. The `hints` are primes that may matter.
pub(crate) fn minimised(sextic: &BinarySextic, hints: &[Integer], options: &Options) -> Result<Minimised> {
    let Factorisation { primes, unfactored } = suspects(sextic, hints);
    let mut sextic = primes.iter().try_fold(sextic.clone(), |sextic, prime| minimal_at(sextic, prime, options))?;
    for factor in &unfactored {
        sextic =
            std::iter::successors(Some(sextic.clone()), |sextic| divided(sextic, factor, 2)).last().unwrap_or(sextic);
    }

    let invariants = if unfactored.is_empty() { Vec::new() } else { sextic.invariants().into() };
    let is_settled = |factor: &Integer| invariants.iter().fold(factor.clone(), |gcd, x| gcd.gcd(x)).is_one();
    Ok(Minimised { is_minimal: unfactored.iter().all(is_settled), sextic: least_minimal(&sextic)? })
}

/// The same for the quadratic twist that has the least discriminant among a few: with no odd content, and by ±1 or ±2.
pub(super) fn least_twist(sextic: &BinarySextic, hints: &[Integer], options: &Options) -> Result<Minimised> {
    let primitive = |sextic: &BinarySextic| sextic.over(&sextic.content()).unwrap_or_else(|| sextic.clone());
    let mut best = minimised(&primitive(sextic).times(&4.into()), hints, options)?;
    // Each round lowers the odd part of the discriminant.
    while !best.sextic.content().without(&2.into()).is_one() {
        best = minimised(&primitive(&best.sextic).times(&4.into()), hints, options)?;
    }

    let twists = [1, -1, 2, -2].map(|d| minimised(&best.sextic.times(&(4 * d).into()), hints, options));
    let twists = twists.into_iter().collect::<Result<Vec<_>>>()?;
    Ok(twists.into_iter().min_by_key(|twist| (twist.sextic.discriminant().abs(), size(&twist.sextic))).unwrap_or(best))
}
