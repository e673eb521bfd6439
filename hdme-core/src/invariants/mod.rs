//! Exact descriptions of a surface, and the four moduli spaces, each in a file of its own behind [`Moduli`].

mod chart;
mod elliptic;
mod forms;
mod gundlach;
mod hilbert_5;
mod hilbert_8;
mod hilbert_surface;
mod moduli;
mod normal_form;
pub(crate) mod satake;
mod siegel;
mod slopes;
#[cfg(feature = "serde")]
mod stored;
mod surface;
mod symmetric;
mod symmetry;

pub(crate) use chart::{Chart, Monomials};
pub(crate) use elliptic::EllipticSpace;
pub(crate) use forms::HALF_WEIGHTS;
pub use forms::SiegelForms;
pub use gundlach::Gundlach;
pub(crate) use gundlach::{hilbert_surface, no_real_multiplication};
#[cfg(test)]
pub(crate) use hilbert_5::Hilbert5;
#[cfg(test)]
pub(crate) use hilbert_8::Hilbert8;
pub(crate) use hilbert_surface::{Fibre, HilbertSurface};
pub(crate) use moduli::Fractions;
pub use moduli::{Formulas, Moduli, Space};
pub use siegel::SiegelSpace;
pub(crate) use slopes::{Slopes, Weighted};
pub use surface::Surface;
pub(crate) use symmetric::Symmetric;
pub(crate) use symmetry::Symmetry;
