//! Cyclic kernels in characteristic 0 that several real multiplications share. Their lattices tell them apart.

use std::collections::HashMap;

use super::candidates::Ratios;
use super::isogeny::{Neighbour, Neighbours};
use super::places::Place;
use super::values::{Kernel, QuotientValues};
use crate::algebra::{Invertible, try_array};
use crate::field::Embedding;
use crate::flint::Complex;
use crate::hilbert::HilbertLevel;
use crate::invariants::Surface;
use crate::neighbours::{CyclicKernels, Multiplications, Positions};
use crate::periods::Periods;
use crate::run::{Attempt, Options, OrImprecise, Precision, Result, require};

/// How many of some kernels are distinct. Of those with one signature, the position that has the most counts.
pub(super) fn count_distinct(kernels: &[Kernel], Positions { list, distinct, .. }: &Positions) -> u64 {
    let (mut unshared, mut by_signature) = (0, HashMap::new());
    for Kernel { position, coset } in kernels.iter().filter(|kernel| kernel.position < *distinct) {
        match list[*position].signature(coset) {
            Some(signature) => by_signature.entry(signature).or_insert_with(|| vec![0; *distinct])[*position] += 1,
            None => unshared += 1,
        }
    }
    unshared + by_signature.values().filter_map(|counts| counts.iter().max()).sum::<u64>()
}

/// Each kernel at each distinct position, with the invariants of its quotient.
fn all_quotients(values: &QuotientValues, precision: Precision) -> Attempt<Vec<(Kernel, Ratios)>> {
    let (frames, families) = (values.frames(precision)?, values.kernels.families());
    let multipliers = values.multipliers.map(|multiplier| Complex::from_rational(multiplier, precision));

    let mut all = Vec::new();
    for coset in families.iter().flat_map(|family| (0..family.count()).map(|index| family.coset(index))) {
        for kernel in (0..values.positions.distinct).map(|position| Kernel { position, coset }) {
            let scaled = values.at(&frames, &kernel)?;
            let forms = try_array(|i| scaled.each()[i].over(multipliers.each()[i]).or_imprecise())?;
            all.push((kernel, Ratios::new(&forms.into())));
        }
    }
    Ok(all)
}

/// Quotients over a number field with their distinct kernels, from their exact numbers over all multiplications.
///
/// The balls at one embedding allow every kernel that gives a surface. Once they allow no more than that number, all are true.
pub(super) fn count_by_lattices(
    surface: &Surface,
    with_repeats: Vec<Neighbour>,
    level: HilbertLevel,
    options: &Options,
) -> Result<Neighbours> {
    let embedding = &Embedding::all(surface.field())[0];
    let (periods, kernels) = (
        Periods::new(surface.forms(), embedding, options)?,
        CyclicKernels { level, multiplications: Multiplications::Each },
    );
    let places = [Place { embedding: embedding.clone(), periods: &periods }];
    let values = QuotientValues::new(surface, &places, &kernels, options)?;

    let surfaces = options.refine(periods.precisions(), |precision| {
        let (embed, quotients) = (embedding.at(precision)?, all_quotients(&values, precision)?);
        let counted = |neighbour: &Neighbour| {
            let wanted = Ratios::new(&neighbour.surface.forms().map(&embed));
            let allowed = quotients.iter().filter(|(_, ratios)| ratios.may_equal(&wanted));
            let kernels: Vec<Kernel> = allowed.map(|(kernel, _)| *kernel).collect();

            require(kernels.len() as u64 == neighbour.kernels)?;
            Ok(Neighbour { surface: neighbour.surface.clone(), kernels: count_distinct(&kernels, &values.positions) })
        };
        with_repeats.iter().map(counted).collect()
    })?;
    Ok(Neighbours { surfaces, certified: values.positions.certified })
}
