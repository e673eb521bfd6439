//! Owning types for FLINT's numbers, balls, fields, polynomials and matrices. All `unsafe` code is here.
//!
//! They know nothing of our fields and rings: arithmetic is by named methods, and `algebra` adds the operators.
//!
//! Every type holds initialised FLINT values from construction until `Drop`, and no two share memory. That is the
//! invariant behind each `unsafe` block; a block's comment adds what else it needs. Divisors, moduli and dimensions
//! are checked before FLINT sees them, because FLINT aborts on a bad one.

#![allow(unsafe_code)]

mod ball;
mod ball_matrix;
mod ball_polynomial;
mod ball_vector;
mod calls;
mod complex;
mod configuration;
mod context;
mod dense;
mod integer;
mod integer_matrix;
mod integer_polynomial;
mod matrix;
mod rational;
mod real;
mod scalar;
mod theta;
mod word_polynomial;

pub(crate) use ball_matrix::invert_balls;
pub use ball_polynomial::RealPolynomial;
pub(crate) use ball_vector::{Approximations, polynomial_roots};
pub use complex::Complex;
pub use configuration::{check_processor, has_fft_small, version};
pub(crate) use context::{Context, HasContext};
pub(crate) use dense::Dense;
pub use integer::Integer;
pub use integer_matrix::IntegerMatrix;
pub(crate) use integer_polynomial::IntegerPolynomial;
pub(crate) use matrix::ScalarMatrix;
pub use rational::Rational;
pub use real::Real;
pub(crate) use scalar::Scalar;
pub(crate) use theta::{
    ThetaJet, ThetaTransformation, elementary_factors, siegel_reduction, theta_jets, theta_transformation,
};
pub(crate) use word_polynomial::WordPolynomial;
