//! Results over C, to a requested number of digits: period matrices, theta constants, forms, real multiplication.

mod ball;
mod equations;
mod functions;
mod periods;
mod real_multiplication;

pub use ball::Ball;
pub use equations::ComplexEquations;
pub use functions::{ModularForms, Reduction, Tau, ThetaConstants, change_of_representative};
pub use periods::{BigPeriods, big_period_matrix, complex_curve, period_matrix};
pub use real_multiplication::RealMultiplication;
