//! Period lattices with their differentials and their conjugation, the lattices of their quotients, and the proof that one is defined over Q.

mod conjugation;
mod differentials;
mod integrality;
mod sublattice;

pub(crate) use conjugation::Conjugation;
pub(crate) use differentials::PeriodLattice;
pub(crate) use integrality::exact_integers;
pub(crate) use sublattice::Sublattice;
