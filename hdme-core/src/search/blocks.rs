//! The algebraic integers y_γ whose norms the proof of a search bounds: the sum of the entries ψ4 over the block of γ.
//!
//! Where a kind of kernel has no blocks, each kernel is one.

use std::collections::BTreeMap;

use rayon::prelude::*;

use super::candidates::Member;
use super::values::{Kernel, QuotientValues};
use crate::algebra::{FloatBall, Ring};
use crate::flint::{Complex, Real};
use crate::invariants::{SiegelForms, Symmetric};
use crate::neighbours::{Block, FloatQuotient};
use crate::periods::Frame;
use crate::run::Attempt;

/// About how many bytes a kernel takes while the blocks are sorted.
const BYTES_OF_A_KERNEL: f64 = 400.0;

pub(super) fn at_least_one(z: &Complex) -> Real {
    z.magnitude().max(&Real::two_to(0))
}

/// ψ4|γ, with no scale.
fn rough_psi4(quotient: &FloatQuotient) -> FloatBall {
    Symmetric::new(&quotient.thetas).psi4() * quotient.thetas[0].constant(quotient.factor()).power(4)
}

/// The kernels of one block, and a rough y_γ.
struct RoughBlock {
    kernels: Vec<Kernel>,
    sum: Complex,
}

/// One block, precisely.
pub(super) struct BlockValues {
    /// y_γ.
    pub(super) sum: Complex,
    /// The v_γ of its kernels, from the one that was asked for.
    pub(super) values: Vec<SiegelForms<Complex>>,
}

/// What all blocks tell of a function of y_γ.
pub(super) struct Product {
    /// Bounds the product of its absolute values, each raised to 1 if it is less.
    pub(super) bound: Real,
    /// A kernel of each block where it may vanish.
    pub(super) zeros: Vec<Kernel>,
}

impl Default for Product {
    fn default() -> Self {
        Self { bound: Real::two_to(0), zeros: Vec::new() }
    }
}

impl Product {
    fn include(&mut self, value: &Complex, kernel: impl FnOnce() -> Kernel) {
        self.bound = &self.bound * at_least_one(value);
        self.zeros.extend(value.contains_zero().then(kernel));
    }
}

/// The blocks of one search.
pub(super) struct Blocks<'a> {
    pub(super) values: &'a QuotientValues<'a>,
    /// By position and name. It is empty if the kind has no blocks.
    named: BTreeMap<(usize, Block), RoughBlock>,
}

impl<'a> Blocks<'a> {
    pub(super) fn new(values: &'a QuotientValues<'a>) -> Attempt<Self> {
        let (kernels, mut named) = (values.kernels, BTreeMap::new());
        if kernels.block(&kernels.families()[0].first).is_none() {
            return Ok(Self { values, named });
        }
        values.options.reserve(kernels.count() * BYTES_OF_A_KERNEL)?;

        let visit = |all: &mut Vec<_>, quotient: &FloatQuotient, position: usize, scale: &Complex| {
            all.push((Kernel { position, coset: quotient.coset() }, rough_psi4(quotient).to_ball() * scale));
        };
        let append = |mut all: Vec<_>, more: Vec<_>| {
            all.extend(more);
            all
        };
        for (kernel, value) in values.fold(visit, append)? {
            let Some(name) = kernels.block(&kernel.coset) else { continue };
            let empty = || RoughBlock { kernels: Vec::new(), sum: value.constant(0) };
            let block = named.entry((kernel.position, name)).or_insert_with(empty);
            block.kernels.push(kernel);
            block.sum = &block.sum + value;
        }
        Ok(Self { values, named })
    }

    /// The other kernels in the block of one.
    fn others(&self, kernel: &Kernel) -> Vec<Kernel> {
        let block = self.values.kernels.block(&kernel.coset).and_then(|name| self.named.get(&(kernel.position, name)));
        block
            .iter()
            .flat_map(|block| &block.kernels)
            .filter(|other| other.coset.with_least_shift() != kernel.coset.with_least_shift())
            .copied()
            .collect()
    }

    /// The block of a kernel, at the precision of the frames.
    pub(super) fn at(&self, frames: &[Frame], kernel: &Kernel) -> Attempt<BlockValues> {
        let kernels = [vec![*kernel], self.others(kernel)].concat();
        let values = kernels.par_iter().map(|kernel| self.values.at(frames, kernel)).collect::<Attempt<Vec<_>>>()?;
        Ok(BlockValues { sum: values[1..].iter().fold(values[0].psi4.clone(), |sum, v| sum + &v.psi4), values })
    }

    /// y_γ for a kernel whose own values are known.
    pub(super) fn sum_at(&self, frames: &[Frame], member: &Member) -> Attempt<Complex> {
        let add = |sum: Complex, other: &Kernel| Ok(sum + self.values.at(frames, other)?.psi4);
        self.others(&member.kernel).iter().try_fold(member.values.psi4.clone(), add)
    }

    /// Runs a function through all y_γ, roughly.
    pub(super) fn product(&self, function: impl Fn(&Complex) -> Complex + Sync) -> Attempt<Product> {
        if !self.named.is_empty() {
            let mut product = Product::default();
            self.named.values().for_each(|block| product.include(&function(&block.sum), || block.kernels[0]));
            return Ok(product);
        }

        let visit = |product: &mut Product, quotient: &FloatQuotient, position: usize, scale: &Complex| {
            let value = function(&(rough_psi4(quotient).to_ball() * scale));
            product.include(&value, || Kernel { position, coset: quotient.coset() });
        };
        self.values.fold(visit, |a, b| Product { bound: a.bound * b.bound, zeros: [a.zeros, b.zeros].concat() })
    }
}
