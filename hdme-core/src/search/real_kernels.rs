//! The kernels whose quotient may have real invariants: by complex conjugation where that suffices, and otherwise by a sweep in floats.

use rayon::prelude::*;

use super::values::{Kernel, QuotientValues};
use crate::algebra::Ring;
use crate::flint::{Integer, IntegerMatrix};
use crate::invariants::Symmetric;
use crate::lattice::Conjugation;
use crate::neighbours::{FloatQuotient, Isotropic};
use crate::periods::Periods;
use crate::run::{Algorithm, Failure, Options, OrInternal, Result};
use crate::siegel::{Coset, IDENTITY, adapted};

/// Conjugation is tried with each of these numbers of further bits. The second is for a surface near a special one.
const FURTHER_BITS: [i64; 2] = [0, 256];
/// With fewer kernels than the first number the sweep is faster, and with fewer than the second it is faster than a second try.
const MIN_KERNELS: [f64; 2] = [100.0, 1e5];
/// About how many bytes a kernel of the list takes, with its values.
const BYTES_OF_A_KERNEL: f64 = 4000.0;

/// The coset of the lattice that some rows span.
///
/// Hermite's form of it is (A, B; 0, D). The rows of A span the same lattice as those of one of the bases M, and the coset is the matrix
/// (M, S·M⁻ᵗ; 0, n·M⁻ᵗ). So S = M·A⁻¹·B·Mᵗ modulo n.
fn coset_of(lattice: &IntegerMatrix, kernels: &dyn Isotropic, level: i64) -> Option<Coset> {
    let form = lattice.hermite_form();
    let block = |column: usize| IntegerMatrix::from_fn(2, 2, |i, j| form.entry(i, column + j));
    let [first, mixed, last] = [form.entry(0, 0).to_i64()?, form.entry(0, 1).to_i64()?, form.entry(1, 1).to_i64()?];

    // A is a multiple of the identity, or of the basis of a line modulo ℓ.
    let scale = first.min(last);
    let basis = if first == last {
        IDENTITY.map(|row| row.map(|entry| entry * scale))
    } else if first > last {
        adapted([0, 1], level * scale, scale)
    } else {
        let slope = Integer::from(mixed / scale).inverse_modulo(&level.into());
        adapted(slope.map_or(Some([1, 0]), |k| Some([k.to_i64()?, 1]))?, level * scale, scale)
    };

    let (matrix, adjugate) =
        (IntegerMatrix::from_rows(&basis), IntegerMatrix::from_rows(&[[last, -mixed], [0, first]]));
    let multiple = matrix.times(&adjugate).times(&block(2)).times(&matrix.transposed());
    let entry = |i: usize, j: usize| {
        multiple.entry(i, j).quotient(&(Integer::from(first) * last)).residue(&kernels.multiplier().into()).to_i64()
    };
    Some(kernels.coset(basis, [entry(0, 0)?, entry(0, 1)?, entry(1, 1)?]))
}

/// The cosets that some conjugation keeps, if they are proven to hold all with real invariants.
fn by_conjugation(values: &QuotientValues, periods: &Periods, options: &Options) -> Result<Option<Vec<Coset>>> {
    let Some(kernels) = values.kernels.isotropic().filter(|_| options.algorithm == Algorithm::Fast) else {
        return Ok(None);
    };
    let tries = FURTHER_BITS.into_iter().zip(MIN_KERNELS).filter(|&(_, least)| values.kernels.count() >= least);

    for (further_bits, _) in tries {
        let tau = match periods.at(Conjugation::precision(kernels.multiplier(), further_bits), options) {
            Err(Failure::Error(error)) => return Err(error),
            Err(_) => continue,
            Ok(frame) => frame.tau,
        };
        let Some(conjugations) = Conjugation::all(&tau, kernels.multiplier(), further_bits) else { continue };

        let bases = kernels.bases();
        options.reserve(BYTES_OF_A_KERNEL * (bases.len() * conjugations.len()) as f64)?;
        let coset = |(conjugation, &basis): (&Conjugation, _)| {
            options.report("candidates", 0, 0)?;
            coset_of(&conjugation.kept_lattice(basis, kernels.multiplier()), kernels, values.kernels.level())
                .or_internal("a kernel has a coset")
        };
        let pairs =
            conjugations.par_iter().flat_map(|conjugation| bases.par_iter().map(move |basis| (conjugation, basis)));

        let mut cosets: Vec<Coset> = pairs.map(coset).collect::<Result<_>>()?;
        cosets.sort_by_key(|coset| (coset.factor, coset.left, coset.shift));
        cosets.dedup();
        return Ok(Some(cosets));
    }
    Ok(None)
}

/// The kernels whose quotient may have real invariants, as far as floats tell.
fn by_sweep(values: &QuotientValues) -> Result<Vec<Kernel>> {
    let visit = |kept: &mut Vec<Kernel>, quotient: &FloatQuotient, position: usize, _: &_| {
        let forms = Symmetric::new(&quotient.thetas);
        let (psi4, psi6) = (forms.psi4(), forms.psi6());
        if !psi4.power(3).is_skew_to(&psi6.square()) && !forms.chi10().is_skew_to(&(psi4 * psi6)) {
            kept.push(Kernel { position, coset: quotient.coset() });
        }
    };
    values.options.refine(values.precisions(), |_| values.fold(visit, |a, b| [a, b].concat()))
}

/// A list that holds every kernel whose quotient has real invariants, at every position.
pub(super) fn real_kernels(values: &QuotientValues) -> Result<Vec<Kernel>> {
    let mut all = Vec::new();
    for (position, place) in values.places.iter().enumerate() {
        let Some(cosets) = by_conjugation(values, place.periods, values.options)? else { return by_sweep(values) };
        all.extend(cosets.into_iter().map(|coset| Kernel { position, coset }));
    }
    Ok(all)
}
