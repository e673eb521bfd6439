//! Coprime moduli B − gap, eight to a vector, in which pieces of numbers are multiplied.
//!
//! With V vectors a piece has L = 4V − 1 limbs. The product M of the moduli exceeds B^(8V)/2, which is 2¹⁰³ times the product of two
//! pieces. So the residues determine any sum of fewer than 2⁹⁰ such products.

use super::digits::limbs_of;
use super::limbs::{LANES, LIMB_BITS, Limb, Limbs, MASK};
use super::scalar::reduced;
use crate::algebra::{Ring, gcd};
use crate::flint::Integer;

/// The most vectors of moduli. Their gaps then stay below the bound that the kernels need.
pub(super) const MAX_VECTORS: usize = 16;
const MAX_GAP: u64 = 1 << 12;

/// The limbs of a piece, with so many vectors of moduli.
pub(super) fn piece_length(vectors: usize) -> usize {
    LANES / 2 * vectors - 1
}

/// Eight moduli m.
pub(super) struct Vector {
    pub(super) gaps: Limb,
    /// Bⁱ modulo m for i < L, and then −B^L, which multiplies the sign of a leading piece.
    pub(super) powers: Limbs,
    /// The same, divided by M/m. One factor of each product takes these, which is half of the Chinese remaindering.
    pub(super) weighted_powers: Limbs,
}

/// All the moduli.
pub(super) struct Moduli {
    pub(super) vectors: Vec<Vector>,
    /// By limb, that limb of M/m for each modulus m.
    cofactors: Vec<Vec<u64>>,
    /// The limbs of M.
    product: Vec<u64>,
}

/// The least odd gaps whose moduli are coprime in pairs.
fn gaps(count: usize) -> Vec<u64> {
    let mut gaps: Vec<u64> = Vec::new();
    for gap in (1..MAX_GAP).step_by(2) {
        if gaps.len() == count {
            break;
        }
        if gaps.iter().all(|&earlier| gcd((MASK + 1 - gap) as i64, (gap - earlier) as i64) == 1) {
            gaps.push(gap);
        }
    }
    assert_eq!(gaps.len(), count, "there are enough gaps");
    gaps
}

impl Vector {
    fn new(gaps: Limb, weights: Limb, length: usize) -> Self {
        let table = |mut power: Limb| {
            let mut powers = Limbs::zeros(length + 1);
            for limb in &mut powers[..length] {
                *limb = power;
                power = std::array::from_fn(|i| reduced(u128::from(power[i]) << LIMB_BITS, gaps[i]));
            }
            powers[length] = std::array::from_fn(|i| MASK + 1 - gaps[i] - power[i]);
            powers
        };
        Self { gaps, powers: table([1; LANES]), weighted_powers: table(weights) }
    }
}

impl Moduli {
    pub(super) fn new(vectors: usize) -> Self {
        let gaps = gaps(vectors * LANES);
        let moduli: Vec<Integer> = gaps.iter().map(|gap| Integer::from_u64(MASK + 1 - gap)).collect();
        let product = moduli.iter().fold(Integer::from(1), |product, m| product.times(m));
        let cofactors: Vec<Integer> = moduli.iter().map(|m| product.quotient(m)).collect();

        let weight = |(cofactor, m): (&Integer, &Integer)| {
            cofactor.inverse_modulo(m).and_then(|n| n.to_u64()).expect("the moduli are coprime words")
        };
        let weights: Vec<u64> = cofactors.iter().zip(&moduli).map(weight).collect();
        let vector = |(gaps, weights): (&Limb, &Limb)| Vector::new(*gaps, *weights, piece_length(vectors));

        let limbs: Vec<Vec<u64>> = cofactors.iter().map(|n| limbs_of(n).take(gaps.len()).collect()).collect();
        Self {
            vectors: gaps.as_chunks().0.iter().zip(weights.as_chunks().0).map(vector).collect(),
            cofactors: (0..gaps.len()).map(|place| limbs.iter().map(|n| n[place]).collect()).collect(),
            product: limbs_of(&product).take(gaps.len()).collect(),
        }
    }

    /// Adds the integer x to some columns of limbs, without carries. It is given by the residues y of x/(M/m), and |x| < M/4.
    ///
    /// Then x = Σ y·M/m − q·M, where q is the integer nearest to Σ y/m. That differs from Σ y/B by far less than 1/4.
    pub(super) fn add_integer(&self, residues: &[u64], columns: &mut [i128]) {
        let nearest = (residues.iter().sum::<u64>() + (1 << (LIMB_BITS - 1))) >> LIMB_BITS;
        for ((column, cofactors), &of_product) in columns.iter_mut().zip(&self.cofactors).zip(&self.product) {
            let terms = residues.iter().zip(cofactors).map(|(&y, &limb)| u128::from(y) * u128::from(limb));
            *column += terms.fold(0, u128::wrapping_add) as i128 - i128::from(nearest * of_product);
        }
    }
}
