//! The polynomial of Frobenius of y² = F(x) over a small field, by sums of quadratic characters.
//!
//! With S₁ and S₂ the sums of the character of F over the projective lines of F_q and F_{q²}, the curve has q + 1 + S₁
//! and q² + 1 + S₂ points there. So a = −S₁ and b = (S₁² + S₂)/2.

use super::small_field::{Logarithms, Residues, SmallField};
use crate::field::{Field, Polynomial};
use crate::flint::Integer;

/// The largest field for which the trace is counted. It takes some milliseconds.
const MAX_SIZE: u64 = 1 << 20;

/// The polynomial x⁴ − ax³ + bx² − aqx + q² of Frobenius over a small field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct SmallFrobenius {
    /// q.
    pub(crate) size: i64,
    pub(crate) a: i64,
    pub(crate) b: i64,
}

/// The ascending coefficients of a binary sextic.
type Sextic = [u32; 7];

fn characters(field: &impl SmallField, f: &Sextic) -> impl Iterator<Item = i64> {
    let at = |x: u32| f[..6].iter().rev().fold(f[6], |value, &c| field.mul_add(value, x, c));
    (0..field.size()).map(at).chain([f[6]]).map(|value| field.character(value))
}

/// S₂. A point of F_q counts 1 unless it is a root. A conjugate pair, the roots of x² = sx + t, counts twice the
/// character of the norm of F, which is β² + αβs − α²t if F reduces to αx + β.
fn second_sum(field: &impl SmallField, f: &Sextic) -> i64 {
    let (minus_one, four) = (field.integer(-1), field.integer(4));
    let of_pair = |s: u32, t: u32| {
        let reduce = |(alpha, beta): (u32, u32), &c: &u32| (field.mul_add(alpha, s, beta), field.mul_add(alpha, t, c));
        let (alpha, beta) = f[..5].iter().rev().fold((f[6], f[5]), reduce);
        let last = field.mul(field.mul(alpha, alpha), field.mul(t, minus_one));
        field.character(field.mul_add(field.mul_add(alpha, s, beta), beta, last))
    };

    let with_trace = |s: u32| {
        let square = field.mul(s, s);
        let irreducible = (0..field.size()).filter(move |&t| field.character(field.mul_add(four, t, square)) < 0);
        irreducible.map(|t| of_pair(s, t)).sum::<i64>()
    };
    characters(field, f).map(i64::abs).sum::<i64>() + 2 * (0..field.size()).map(with_trace).sum::<i64>()
}

fn frobenius(field: &impl SmallField, f: &Sextic) -> SmallFrobenius {
    let first: i64 = characters(field, f).sum();
    SmallFrobenius { size: field.size().into(), a: -first, b: (first * first + second_sum(field, f)) / 2 }
}

/// The polynomial of Frobenius at a small odd prime that does not divide the discriminant of an integer sextic.
pub(crate) fn frobenius_at(sextic: &[Integer; 7], prime: u32) -> SmallFrobenius {
    frobenius(&Residues::new(prime), &sextic.each_ref().map(|c| c.small_residue(prime.into()) as u32))
}

enum Tables {
    Prime(Residues),
    Extension(Logarithms),
}

/// The tables for counting points over one finite field.
pub(crate) struct PointCounter(Tables);

impl PointCounter {
    /// The counter, if the field is finite and small enough.
    pub(crate) fn new(field: &Field) -> Option<Self> {
        let size = field.size()?.to_u64().filter(|&size| size <= MAX_SIZE)? as u32;
        Some(Self(match field.characteristic()?.to_u64()? as u32 {
            prime if prime == size => Tables::Prime(Residues::new(prime)),
            prime => Tables::Extension(Logarithms::new(field, prime, size)?),
        }))
    }

    fn sextic(&self, f: &Polynomial) -> Sextic {
        std::array::from_fn(|i| match &self.0 {
            Tables::Prime(field) => {
                f.coefficient(i).first_coordinate().numerator().small_residue(field.size().into()) as u32
            }
            Tables::Extension(field) => field.element(&f.coefficient(i)),
        })
    }

    /// The trace of Frobenius of y² = f. It takes q steps.
    pub(crate) fn trace(&self, f: &Polynomial) -> i64 {
        match &self.0 {
            Tables::Prime(field) => -characters(field, &self.sextic(f)).sum::<i64>(),
            Tables::Extension(field) => -characters(field, &self.sextic(f)).sum::<i64>(),
        }
    }

    /// The polynomial of Frobenius of y² = f. It takes q² steps.
    pub(crate) fn frobenius(&self, f: &Polynomial) -> SmallFrobenius {
        match &self.0 {
            Tables::Prime(field) => frobenius(field, &self.sextic(f)),
            Tables::Extension(field) => frobenius(field, &self.sextic(f)),
        }
    }
}
