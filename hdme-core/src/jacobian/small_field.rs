//! Finite fields that are small enough for tables, in machine words.

use crate::algebra::{Ring, large_power};
use crate::field::{Element, Field};
use crate::flint::Integer;

/// The arithmetic that counting points needs. Elements are the numbers below the size, and 0 is zero.
pub(super) trait SmallField: Sync {
    fn size(&self) -> u32;
    fn add(&self, x: u32, y: u32) -> u32;
    fn mul(&self, x: u32, y: u32) -> u32;
    /// The integer `k`, which is small.
    fn integer(&self, k: i64) -> u32;
    /// 0 for zero, 1 for a square, and otherwise −1.
    fn character(&self, x: u32) -> i64;

    /// x·y + z.
    #[inline]
    fn mul_add(&self, x: u32, y: u32, z: u32) -> u32 {
        self.add(self.mul(x, y), z)
    }
}

/// F_p, for an odd prime below 2³¹, by residues.
pub(super) struct Residues {
    prime: u32,
    /// ⌊2⁶⁴/p⌋, for Barrett's reduction.
    reciprocal: u64,
    characters: Vec<i8>,
}

impl Residues {
    pub(super) fn new(prime: u32) -> Self {
        let mut field = Self { prime, reciprocal: u64::MAX / u64::from(prime), characters: vec![-1; prime as usize] };
        for x in 0..=prime / 2 {
            let square = field.mul(x, x);
            field.characters[square as usize] = (x != 0).into();
        }
        field
    }
}

impl SmallField for Residues {
    fn size(&self) -> u32 {
        self.prime
    }

    #[inline]
    fn add(&self, x: u32, y: u32) -> u32 {
        let sum = x.wrapping_add(y);
        sum.min(sum.wrapping_sub(self.prime))
    }

    #[inline]
    fn mul(&self, x: u32, y: u32) -> u32 {
        self.mul_add(x, y, 0)
    }

    /// The estimated quotient is short by at most 1.
    #[inline]
    fn mul_add(&self, x: u32, y: u32, z: u32) -> u32 {
        let n = u64::from(x) * u64::from(y) + u64::from(z);
        let quotient = ((u128::from(n) * u128::from(self.reciprocal)) >> 64) as u64;
        self.add(n.wrapping_sub(quotient.wrapping_mul(self.prime.into())) as u32, 0)
    }

    fn integer(&self, k: i64) -> u32 {
        k.rem_euclid(self.prime.into()) as u32
    }

    #[inline]
    fn character(&self, x: u32) -> i64 {
        self.characters[x as usize].into()
    }
}

/// F_q, by logarithms: the number k + 1 stands for gᵏ, where g is a primitive element.
pub(super) struct Logarithms {
    prime: u32,
    /// The element with each list of coordinates, read as digits in base p.
    by_digits: Vec<u32>,
    /// 1 + gᵏ, for each k.
    successors: Vec<u32>,
}

fn digits(x: &Element, prime: u32) -> Vec<u32> {
    x.coordinates().iter().map(|c| c.numerator().small_residue(prime.into()) as u32).collect()
}

fn from_digits(digits: &[u32], prime: u32) -> usize {
    digits.iter().rev().fold(0, |n, &digit| n * prime as usize + digit as usize)
}

impl Logarithms {
    /// The tables of an extension of F_p with this many elements.
    pub(super) fn new(field: &Field, prime: u32, size: u32) -> Option<Self> {
        let (order, a) = (u64::from(size - 1), field.generator()?);
        let cofactors: Vec<_> = Integer::primes_of_word(order).iter().map(|r| Integer::from_u64(order / r)).collect();
        let is_primitive = |g: &Element| !g.is_zero() && cofactors.iter().all(|n| large_power(g, n) != g.constant(1));
        let primitive = (2..size.into()).map(|index| field.small_element(index)).find(is_primitive)?;

        // The product with g is a linear map on the coordinates.
        let columns: Vec<_> = (0..field.degree() as u64).map(|i| digits(&(&primitive * a.power(i)), prime)).collect();
        let (mut power, mut numbers) = (digits(&a.constant(1), prime), Vec::new());
        for _ in 0..order {
            numbers.push(from_digits(&power, prime));
            let row = |i: usize| {
                columns.iter().zip(&power).map(|(column, &c)| u64::from(column[i]) * u64::from(c)).sum::<u64>()
            };
            power = (0..power.len()).map(|i| (row(i) % u64::from(prime)) as u32).collect();
        }

        let mut by_digits = vec![0; size as usize];
        numbers.iter().zip(1..).for_each(|(&n, element)| by_digits[n] = element);
        let plus_one = |&n: &usize| by_digits[n - n % prime as usize + (n + 1) % prime as usize];
        Some(Self { prime, successors: numbers.iter().map(plus_one).collect(), by_digits })
    }

    pub(super) fn element(&self, x: &Element) -> u32 {
        self.by_digits[from_digits(&digits(x, self.prime), self.prime)]
    }

    /// An exponent below twice the order of g, reduced.
    #[inline]
    fn reduced(&self, exponent: u32) -> u32 {
        exponent.min(exponent.wrapping_sub(self.size() - 1))
    }
}

impl SmallField for Logarithms {
    fn size(&self) -> u32 {
        self.by_digits.len() as u32
    }

    /// x + y = x·(1 + y/x).
    #[inline]
    fn add(&self, x: u32, y: u32) -> u32 {
        if x == 0 || y == 0 {
            x + y
        } else {
            self.mul(x, self.successors[self.reduced(y + self.size() - 1 - x) as usize])
        }
    }

    #[inline]
    fn mul(&self, x: u32, y: u32) -> u32 {
        if x == 0 || y == 0 { 0 } else { self.reduced(x + y - 2) + 1 }
    }

    fn integer(&self, k: i64) -> u32 {
        self.by_digits[k.rem_euclid(self.prime.into()) as usize]
    }

    #[inline]
    fn character(&self, x: u32) -> i64 {
        if x == 0 { 0 } else { 2 * i64::from(x % 2) - 1 }
    }
}
