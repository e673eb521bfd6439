//! The polynomial of Frobenius modulo a small n, by Schoof's method, over F_p.
//!
//! Multiplication by n is found as any other map, and so are divisors D in its kernel. If n·D = 0, then the true (a, b)
//! satisfies (π⁴ + p²)·D + b·π²D = a·(π³ + pπ)·D. The pairs that fail this are excluded.

use super::kernel::{Kernel, KernelPoint};
use crate::algebra::Square;
use crate::maps::{KummerMap, Origin, Polarisation, Tangent};
use crate::run::{Options, Result};

/// At most so many divisors are tried, from the largest fields down, and none over a field of larger degree. Both are tuned.
const DIVISORS: usize = 3;
const MAX_DEGREE: usize = 400;

/// The coefficients a and b of a polynomial of Frobenius, modulo some n.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Residues {
    pub(crate) a: u64,
    pub(crate) b: u64,
}

/// The pairs that one divisor allows, or `None` unless n kills it. `prime` is p modulo n.
fn allowed(group: &KernelPoint, n: usize, prime: usize) -> Option<Vec<Residues>> {
    let mut images = vec![group.point.clone()];
    let multiples = group.multiples(&group.point, n).filter(|multiples| multiples[n].is_zero())?;
    for i in 0..4 {
        images.push(group.frobenius(&images[i])?);
    }

    let constant = group.sum(&images[4], &multiples[prime * prime % n])?;
    let odd = group.sum(&images[3], group.multiples(&images[1], prime)?.last()?)?;
    let (by_a, by_b) = (group.multiples(&odd, n - 1)?, group.multiples(&images[2], n - 1)?);

    let mut pairs = Vec::new();
    for (b, term) in (0..).zip(&by_b) {
        let left = group.sum(&constant, term)?;
        pairs.extend((0..).zip(&by_a).filter(|(_, right)| **right == left).map(|(a, _)| Residues { a, b }));
    }
    Some(pairs)
}

/// A list that holds the true residues modulo n. It is all of them if no divisor is in general position.
pub(crate) fn frobenius_modulo(origin: &Origin, n: u64, options: &Options) -> Result<Vec<Residues>> {
    let field = origin.curve.field();
    let tangent = Tangent {
        target: origin.curve.twisted(&field.integer(1)),
        matrix: Square::scalar(&field.integer(n as i64)),
        polarisation: Polarisation::integer(field, (n * n) as usize),
    };
    let kernel =
        KummerMap::new(origin, &tangent, options)?.map(|map| Kernel::new(&map, origin, options)).transpose()?;

    let mut pairs: Vec<Residues> = (0..n * n).map(|i| Residues { a: i / n, b: i % n }).collect();
    let Some((kernel, prime)) = kernel.flatten().zip(field.characteristic()) else { return Ok(pairs) };
    for centres in kernel.centres.iter().rev().filter(|centres| centres.length() <= MAX_DEGREE + 1).take(DIVISORS) {
        options.report("torsion", 0, 0)?;
        if let Some(allowed) =
            kernel.point(centres).and_then(|group| allowed(&group, n as usize, prime.small_residue(n) as usize))
        {
            pairs.retain(|pair| allowed.contains(pair));
        }
        if pairs.len() <= 1 {
            break;
        }
    }
    Ok(pairs)
}
