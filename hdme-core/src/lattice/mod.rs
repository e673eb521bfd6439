//! Period lattices with their differentials, the lattices of their quotients, and the proof that one is defined over Q.

mod differentials;
mod integrality;
mod sublattice;

pub(crate) use differentials::PeriodLattice;
pub(crate) use integrality::exact_integers;
pub(crate) use sublattice::Sublattice;
