//! The values of a polynomial at the roots of unity of an order 2ᵏ modulo eight primes, and the way back.
//!
//! A coefficient is a row of residues, and all of a row take the same steps. Block j of a stage holds the remainder by X²ʰ − wⱼ², and is
//! split into those by Xʰ ∓ wⱼ. The root wⱼ is ζ to the power of j with its 15 bits reversed, whatever the stage.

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
    pub(super) fn new<M: Machine>(machine: M, primes: &'a Primes, depth: u32) -> Self {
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
        Self { primes, roots: primes.roots.each_ref().map(table) }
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

    /// From so many rows of coefficients, of which only the first few are given, to the values.
    pub(super) fn forward<M: Machine>(&self, machine: M, residues: &mut [Limb], rows: usize, given: usize) {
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

    /// From the values to the coefficients, times the number of rows.
    pub(super) fn backward<M: Machine>(&self, machine: M, residues: &mut [Limb], rows: usize) {
        self.backward_block(machine, Block { residues, rows, index: 0 });
    }
}
