//! The values of a polynomial at the roots of unity of an order 2ᵏ modulo eight primes, and the way back.
//!
//! A coefficient is a row of residues, and all of a row take the same steps. Block j of a stage holds the remainder by X²ʰ − wⱼ², and is
//! split into those by Xʰ ∓ wⱼ. The root wⱼ is ζ to the power of j with its 15 bits reversed, whatever the stage.
//!
//! A product that fills no more than three quarters of the points needs only the values at those.

use super::limbs::{LANES, Limb, Limbs};
use super::primes::{Arithmetic, MAX_DEPTH, Primes};
use super::words::{Machine, Words};

/// Blocks of at most so many vectors are finished stage by stage. They fit in the first cache.
const SMALL_BLOCK: usize = 512;

/// The transforms of one length.
pub(super) struct Transform<'a> {
    primes: &'a Primes,
    /// The wⱼ and their inverses, scaled.
    roots: [Limbs; 2],
    /// The number of points, and that of the first few whose values are needed.
    rows: usize,
    pub(super) needed: usize,
}

/// Some rows, whose number is a power of 2.
struct Block<'a> {
    residues: &'a mut [Limb],
    rows: usize,
    index: usize,
}

impl Block<'_> {
    fn halves(&mut self) -> [Block<'_>; 2] {
        let (first, second) = self.residues.split_at_mut(self.residues.len() / 2);
        let (rows, index) = (self.rows / 2, 2 * self.index);
        [Block { residues: first, rows, index }, Block { residues: second, rows, index: index + 1 }]
    }

    fn is_small(&self) -> bool {
        self.residues.len() <= SMALL_BLOCK || self.rows == 1
    }
}

impl<'a> Transform<'a> {
    /// Those for products of this length.
    pub(super) fn new<M: Machine>(machine: M, primes: &'a Primes, length: usize) -> Self {
        let rows = length.next_power_of_two();
        let (depth, needed) = (rows.ilog2(), if length <= rows / 4 * 3 { rows / 4 * 3 } else { rows });
        let table = |root: &Limb| {
            let mut roots = Limbs::scratch(1 << depth.saturating_sub(1));
            roots[0] = primes.powers[0];

            // Bit i of j brings a root of the order 2ⁱ⁺².
            let squares: Vec<Limb> = std::iter::successors(Some(*root), |x| Some(primes.product(x, x)))
                .take(MAX_DEPTH as usize - 1)
                .collect();
            for (i, step) in squares.iter().rev().take(depth.saturating_sub(1) as usize).enumerate() {
                let step = primes.product(step, &primes.powers[0]);
                machine.run(
                    #[inline(always)]
                    || {
                        let arithmetic = primes.on(machine);
                        for j in 0..1 << i {
                            let root = arithmetic.times(machine.load(&roots[j]), arithmetic.factor(&step));
                            roots[(1 << i) + j] = arithmetic.least(root).limb();
                        }
                    },
                );
            }
            roots
        };
        Self { primes, roots: primes.roots.each_ref().map(table), rows, needed }
    }

    /// Splits each of so many equal parts of a block. Residues stay below 4q.
    #[inline(always)]
    fn split<M: Machine>(&self, arithmetic: Arithmetic<M>, block: &mut Block, parts: usize) {
        let (machine, length) = (arithmetic.machine, block.residues.len() / parts);
        for (part, root) in block.residues.chunks_mut(length).zip(&self.roots[0][block.index * parts..]) {
            let (root, (low, high)) = (arithmetic.factor(root), part.split_at_mut(length / 2));
            for (low, high) in low.iter_mut().zip(high) {
                let (x, y) = (arithmetic.halved(machine.load(low)), arithmetic.times(machine.load(high), root));
                (*low, *high) = (x.plus(y).limb(), x.plus(arithmetic.doubled).minus(y).limb());
            }
        }
    }

    /// Twice the inverse of that. Residues stay below 2q.
    #[inline(always)]
    fn join<M: Machine>(&self, arithmetic: Arithmetic<M>, block: &mut Block, parts: usize) {
        let (machine, length) = (arithmetic.machine, block.residues.len() / parts);
        for (part, root) in block.residues.chunks_mut(length).zip(&self.roots[1][block.index * parts..]) {
            let (root, (low, high)) = (arithmetic.factor(root), part.split_at_mut(length / 2));
            for (low, high) in low.iter_mut().zip(high) {
                let (x, y) = (machine.load(low), machine.load(high));
                *low = arithmetic.halved(x.plus(y)).limb();
                *high = arithmetic.times(x.plus(arithmetic.doubled).minus(y), root).limb();
            }
        }
    }

    fn forward_block<M: Machine>(&self, machine: M, mut block: Block) {
        if block.index * block.rows >= self.needed {
            return;
        }
        let stages = if block.is_small() { block.rows.ilog2() } else { 1 };
        machine.run(
            #[inline(always)]
            || {
                for stage in 0..stages {
                    self.split(self.primes.on(machine), &mut block, 1 << stage);
                }
            },
        );
        if !block.is_small() {
            block.halves().into_iter().for_each(|half| self.forward_block(machine, half));
        }
    }

    fn backward_block<M: Machine>(&self, machine: M, mut block: Block) {
        let stages = if block.is_small() { block.rows.ilog2() } else { 1 };
        if !block.is_small() {
            block.halves().into_iter().for_each(|half| self.backward_block(machine, half));
        }
        machine.run(
            #[inline(always)]
            || {
                for stage in (0..stages).rev() {
                    self.join(self.primes.on(machine), &mut block, 1 << stage);
                }
            },
        );
    }

    /// From the rows of coefficients, of which only the first few are given, to the values.
    pub(super) fn forward<M: Machine>(&self, machine: M, residues: &mut [Limb], given: usize) {
        let rows = self.rows;

        // The remainders of a short polynomial are the polynomial itself.
        let (width, short) = (residues.len() / rows, given.next_power_of_two());
        residues[given * width..short * width].fill([0; LANES]);
        for copy in 1..rows / short {
            residues.copy_within(..short * width, copy * short * width);
        }
        for (index, residues) in residues.chunks_mut(short * width).enumerate() {
            self.forward_block(machine, Block { residues, rows: short, index });
        }
    }

    /// From the values that are needed to the coefficients, times the number of points.
    ///
    /// With n = 4h points and Z = Xʰ, three quarters give c₀ + c₁Z + c₂Z² modulo Z² − 1, times 2h, and modulo Z − w₁, times h. These are
    /// (u₀, u₁) = 2h·(c₀ + c₂, c₁) and v = h·(c₀ − c₂ + w₁c₁). So n·c₁ = 2u₁, and n·c₀ and n·c₂ are u₀ ± (2v − w₁u₁).
    pub(super) fn backward<M: Machine>(&self, machine: M, residues: &mut [Limb]) {
        if self.needed == self.rows {
            return self.backward_block(machine, Block { residues, rows: self.rows, index: 0 });
        }
        let quarter = residues.len() / 4;
        let (half, third) = residues[..3 * quarter].split_at_mut(2 * quarter);
        self.backward_block(machine, Block { residues: half, rows: self.rows / 2, index: 0 });
        self.backward_block(machine, Block { residues: third, rows: self.rows / 4, index: 2 });

        let (first, second) = half.split_at_mut(quarter);
        machine.run(
            #[inline(always)]
            || {
                let arithmetic = self.primes.on(machine);
                let root = arithmetic.factor(&self.roots[0][1]);
                for ((first, second), third) in first.iter_mut().zip(second).zip(third) {
                    let (u0, u1, v) = (machine.load(first), machine.load(second), machine.load(third));
                    let difference =
                        arithmetic.halved(v.plus(v)).plus(arithmetic.doubled).minus(arithmetic.times(u1, root));
                    let difference = arithmetic.halved(difference);

                    *first = arithmetic.halved(u0.plus(difference)).limb();
                    *second = arithmetic.halved(u1.plus(u1)).limb();
                    *third = arithmetic.halved(u0.plus(arithmetic.doubled).minus(difference)).limb();
                }
            },
        );
    }
}
