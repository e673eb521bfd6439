//! The Siegel half space of genus 2, the group Sp₄(Z), reduction, and Hecke cosets.

mod cosets;
mod float_reduction;
mod level;
mod point;
mod reduction;
mod symplectic;

pub use cosets::{Coset, Family, Step};
pub(crate) use cosets::{IDENTITY, adapted};
pub(crate) use float_reduction::reducing_in_floats;
pub use level::Level;
pub(crate) use point::ENTRIES;
pub use point::SiegelPoint;
pub(crate) use reduction::{gauss_basis, is_reduced, nearly_reducing, reduce};
pub use symplectic::Symplectic;
