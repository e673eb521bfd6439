//! The ℓ⁴ + ℓ³ + ℓ² + ℓ kernels of type (ℓ², ℓ, ℓ).

use rayon::prelude::*;

use super::kernels::{Block, Isotropic, Kernels};
use super::quotients::{Quotient, Quotients};
use crate::algebra::Number;
use crate::periods::Frame;
use crate::run::{Algorithm, Attempt, Options};
use crate::siegel::{Coset, Family, IDENTITY, Level, Step, adapted};
use crate::theta::Table;

/// The maximal isotropic subgroups of the ℓ²-torsion that have rank 3.
pub(crate) struct TwoStepKernels(pub(crate) Level);

/// The cosets of one line: ℓ³ that go down along it, ℓ − 1 shifts τ + k·vvᵗ/ℓ, and one that goes up.
fn families_of_line(v: [i64; 2], l: i64) -> [Family; 3] {
    let steps = vec![Step { shift: [0, l, 0], count: l }, Step { shift: [0, 0, 1], count: l * l }];
    let down = Family { first: Coset::new(adapted(v, l, 1), l * l, 1), steps };

    let shift = [v[0] * v[0] % l, v[0] * v[1], v[1] * v[1]];
    let first = Coset { left: [[l, 0], [0, l]], right: IDENTITY, shift, denominator: l, factor: l };
    let across = Family { first, steps: vec![Step { shift, count: l - 1 }] };

    [down, across, Family::single(Coset::new(adapted(v, l * l, l), l * l, l * l))]
}

/// A two-step quotient is a one-step quotient of another, so the tables of a few of those hold them all.
impl TwoStepKernels {
    /// With T for τ in a basis that ends with v, those from the table of (ℓ·T11, T12, (T22 + z)/ℓ).
    ///
    /// They are the ℓ² points (T11, (T12 + y)/ℓ, (T22 + z + ℓx)/ℓ²), and for z = 0 the point (ℓ²·T11, ℓ·T12, T22) of the table itself.
    fn through_line(&self, frame: &Frame<Number>, v: [i64; 2], z: i64, options: &Options) -> Attempt<Vec<Quotient>> {
        let l = self.0.get();
        let top = Coset { shift: [0, 0, z], ..Coset::new(adapted(v, l, 1), 1, l * l) };
        let table = Table::new(&top.image(&frame.tau), &frame.scale, self.0, &IDENTITY, options)?;

        let down = (0..l * l).map(|n| Quotient { thetas: table.across([0, n / l, n % l]), factor: 1 });
        Ok(down.chain((z == 0).then(|| Quotient { thetas: table.top(), factor: top.factor })).collect())
    }

    /// Those from the table of ℓτ: the points τ + S/ℓ, for each S of rank 1 modulo ℓ.
    fn through_top(&self, frame: &Frame<Number>, options: &Options) -> Attempt<Vec<Quotient>> {
        let l = self.0.get();
        let table = Table::new(&frame.tau.map(|z| z * (l * l)), &frame.scale, self.0, &IDENTITY, options)?;

        let shifts =
            self.0.lines().flat_map(|[x, y]| (1..l).map(move |k| [x * x, x * y, y * y].map(|entry| entry % l * k % l)));
        Ok(shifts.map(|shift| Quotient { thetas: table.across(shift), factor: l }).collect())
    }
}

impl Isotropic for TwoStepKernels {
    fn multiplier(&self) -> i64 {
        self.0.get().pow(2)
    }

    fn bases(&self) -> Vec<[[i64; 2]; 2]> {
        let l = self.0.get();
        self.0.lines().flat_map(|v| [adapted(v, l, 1), adapted(v, l * l, l)]).collect()
    }

    fn coset(&self, basis @ [[a, b], [c, d]]: [[i64; 2]; 2], shift: [i64; 3]) -> Coset {
        let l = self.0.get();
        if basis == [[l, 0], [0, l]] {
            return Coset {
                left: basis,
                right: IDENTITY,
                shift: shift.map(|entry| entry / l),
                denominator: l,
                factor: l,
            };
        }
        Coset { shift, ..Coset::new(basis, l * l, (a * d - b * c) / l) }
    }
}

impl Kernels for TwoStepKernels {
    fn level(&self) -> i64 {
        self.0.get()
    }

    fn count(&self) -> f64 {
        let l = self.0.get() as f64;
        (l * l + 1.0) * (l + 1.0) * l
    }

    fn families(&self) -> Vec<Family> {
        self.0.lines().flat_map(|v| families_of_line(v, self.0.get())).collect()
    }

    /// A block is the ℓ kernels whose multiples by ℓ are one line of the ℓ-torsion.
    ///
    /// In the basis (τ, 1) of the lattice, a kernel is spanned by the columns of (Rᵗ; L⁻¹S)/n and of (0; L⁻¹). Their
    /// multiples by ℓ², modulo ℓ, span that line. It is named by the vector whose first entry that is not zero is 1.
    fn block(&self, coset: &Coset) -> Option<Block> {
        let (l, n) = (i128::from(self.0.get()), i128::from(coset.denominator));
        let ([[a, b], [c, d]], [s11, s12, s22]) =
            (coset.left.map(|row| row.map(i128::from)), coset.shift.map(i128::from));
        let solved = |[x, y]: [i128; 2], divisor: i128| {
            [d * x - b * y, a * y - c * x].map(|entry| entry * l * l / ((a * d - b * c) * divisor))
        };

        let shifted = |i: usize| {
            [coset.right[i].map(|entry| i128::from(entry) * l * l / n), solved([[s11, s12], [s12, s22]][i], n)]
        };
        let columns = [shifted(0), shifted(1), [[0, 0], solved([1, 0], 1)], [[0, 0], solved([0, 1], 1)]];
        columns.iter().find_map(|column| {
            let residues: [i128; 4] = std::array::from_fn(|i| column[i / 2][i % 2].rem_euclid(l));
            let first = residues.iter().find(|&&entry| entry != 0)?;
            let inverse = (1..l).find(|k| k * first % l == 1)?;
            Some(residues.map(|entry| (entry * inverse % l) as i64))
        })
    }

    fn table_size(&self) -> f64 {
        4.0 * self.count()
    }

    fn isotropic(&self) -> Option<&dyn Isotropic> {
        (self.0.get() > 2).then_some(self)
    }

    fn quotients<'a>(&self, _: usize, frame: &'a Frame<Number>, options: &Options) -> Attempt<Quotients<'a>> {
        let algorithm = options.algorithm;
        if algorithm == Algorithm::Plain || self.0.get() == 2 {
            return Ok(Quotients::by_coset(self.families(), move |coset| Quotient::reduced(frame, coset, algorithm)));
        }

        let middles: Vec<([i64; 2], i64)> =
            self.0.lines().flat_map(|v| (0..self.0.get()).map(move |z| (v, z))).collect();
        let (of_lines, across) = rayon::join(
            || middles.par_iter().map(|&(v, z)| self.through_line(frame, v, z, options)).collect::<Attempt<Vec<_>>>(),
            || self.through_top(frame, options),
        );
        Ok(Quotients::listed(of_lines?.into_iter().flatten().chain(across?).collect()))
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::*;

    #[test]
    fn each_line_has_a_block_of_the_same_size() {
        for l in [2, 3, 5, 7] {
            let (kernels, mut sizes) = (TwoStepKernels(Level::new(l).unwrap()), HashMap::new());
            for family in kernels.families() {
                (0..family.count())
                    .for_each(|i| *sizes.entry(kernels.block(&family.coset(i)).unwrap()).or_insert(0) += 1);
            }
            assert!(sizes.len() as u64 == (l * l + 1) * (l + 1) && sizes.values().all(|&size| size == l));
        }
    }
}
