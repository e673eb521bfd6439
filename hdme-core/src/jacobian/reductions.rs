//! The polynomials of Frobenius of a curve over Q at its odd primes of good reduction, as far as they are needed.

use super::points::{SmallFrobenius, frobenius_at};
use crate::algebra::Ring;
use crate::curve::BinarySextic;
use crate::flint::Integer;
use crate::run::{Options, Result};

/// x + y·t in Z\[t\]/(t² − trace·t + norm).
#[derive(Clone)]
struct InRealRing {
    x: Integer,
    y: Integer,
}

/// A quartic whose roots pair up as α and product/α, by the polynomial t² − trace·t + norm of the sums of the pairs.
#[derive(Clone)]
pub(crate) struct Reciprocal {
    pub(crate) trace: Integer,
    pub(crate) norm: Integer,
    pub(crate) product: Integer,
}

impl Reciprocal {
    /// Q_p, whose roots are the eigenvalues of Frobenius.
    pub(crate) fn on_lines(SmallFrobenius { size: p, a, b }: SmallFrobenius) -> Self {
        Self { trace: a.into(), norm: (b - 2 * p).into(), product: p.into() }
    }

    /// R_p, whose roots are the four products of two eigenvalues that are not conjugate.
    pub(crate) fn on_planes(SmallFrobenius { size: p, a, b }: SmallFrobenius) -> Self {
        Self { trace: (b - 2 * p).into(), norm: (p * (a * a - 2 * b)).into(), product: (p * p).into() }
    }

    /// The discriminant of the polynomial of the sums.
    pub(crate) fn real_discriminant(&self) -> Integer {
        self.trace.square() - &self.norm * 4
    }

    /// The quartic with the n-th powers of the roots, by Lucas's sequence Vₖ = αᵏ + (product/α)ᵏ.
    pub(crate) fn power(&self, n: u32) -> Self {
        let times = |u: &InRealRing, v: &InRealRing| {
            let top = &u.y * &v.y;
            InRealRing { x: &u.x * &v.x - &top * &self.norm, y: &u.x * &v.y + &u.y * &v.x + top * &self.trace }
        };
        let doubled = |v: &InRealRing, product: &Integer| {
            let square = times(v, v);
            InRealRing { x: square.x - product * 2, ..square }
        };

        let (mut low, mut high) = (InRealRing { x: 2.into(), y: 0.into() }, InRealRing { x: 0.into(), y: 1.into() });
        let mut product = Integer::from(1);
        for bit in (0..=n.ilog2()).rev().map(|i| n >> i & 1 == 1) {
            let mixed = times(&low, &high);
            let middle = InRealRing { y: mixed.y - &product, ..mixed };
            (low, high, product) = match bit {
                false => (doubled(&low, &product), middle, product.square()),
                true => (middle, doubled(&high, &(&product * &self.product)), product.square() * &self.product),
            };
        }

        let InRealRing { x, y } = low;
        Self {
            trace: &x * 2 + &y * &self.trace,
            norm: x.square() + &x * &y * &self.trace + y.square() * &self.norm,
            product,
        }
    }

    /// The value at x.
    pub(crate) fn at(&self, x: &Integer) -> Integer {
        let sum = x.square() + &self.product;
        (&sum - &self.trace * x) * &sum + &self.norm * x.square()
    }

    pub(crate) fn modulo(&self, n: &Integer) -> Self {
        Self { trace: self.trace.residue(n), norm: self.norm.residue(n), product: self.product.residue(n) }
    }

    /// Whether it has a root modulo a prime below 2²⁰.
    pub(crate) fn has_root_modulo(&self, prime: u64) -> bool {
        let [minus_trace, norm, product] = [&-&self.trace, &self.norm, &self.product].map(|c| c.small_residue(prime));
        (1..prime).any(|x| {
            let (square, sum) = (x * x % prime, (x * x + product) % prime);
            ((sum + minus_trace * x) % prime * sum + norm * square).is_multiple_of(prime)
        })
    }
}

/// The reductions of one curve, by ascending prime.
pub(crate) struct Reductions<'a> {
    sextic: &'a BinarySextic,
    pub(crate) discriminant: Integer,
    known: Vec<SmallFrobenius>,
    options: &'a Options,
}

impl<'a> Reductions<'a> {
    pub(crate) fn new(sextic: &'a BinarySextic, options: &'a Options) -> Self {
        Self { sextic, discriminant: sextic.discriminant().abs(), known: Vec::new(), options }
    }

    /// The one with this index.
    pub(crate) fn get(&mut self, index: usize) -> Result<SmallFrobenius> {
        let mut prime = self.known.last().map_or(2, |last| last.size as u64);
        while self.known.len() <= index {
            self.options.report("counting points", 0, 0)?;
            prime = Integer::next_prime(prime);
            if self.discriminant.small_residue(prime) != 0 {
                self.known.push(frobenius_at(&self.sextic.0, prime as u32));
            }
        }
        Ok(self.known[index])
    }
}

#[cfg(test)]
impl<'a> Reductions<'a> {
    /// Reductions that start with given polynomials, true or not.
    pub(crate) fn pretending(sextic: &'a BinarySextic, known: Vec<SmallFrobenius>, options: &'a Options) -> Self {
        Self { known, ..Self::new(sextic, options) }
    }
}
