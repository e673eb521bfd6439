//! Period lattices with their differentials, and the proof that one is defined over Q.

mod differentials;
mod integrality;

pub(crate) use differentials::PeriodLattice;
pub(crate) use integrality::exact_integers;
