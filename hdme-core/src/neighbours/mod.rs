//! The quotients of a surface by the kernels of one kind. Each kind is a file of its own, behind [`Kernels`].

mod cyclic;
mod elliptic;
mod kernels;
mod one_step;
mod pairing;
mod placement;
mod quotients;
mod screening;
mod squarefree;
mod two_step;

pub(crate) use cyclic::{CyclicKernels, Multiplications};
pub(crate) use elliptic::EllipticKernels;
pub(crate) use kernels::{Block, Isotropic, Positions};
pub use kernels::{Integrality, Kernels};
pub use one_step::OneStepKernels;
pub use pairing::Role;
pub(crate) use pairing::{Pairing, clusters};
pub(crate) use placement::Placement;
pub(crate) use quotients::{Quotient, Quotients};
pub(crate) use screening::{FloatQuotient, FloatQuotients};
pub(crate) use squarefree::SquarefreeKernels;
pub(crate) use two_step::TwoStepKernels;
