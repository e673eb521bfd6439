//! Hecke operators on Siegel modular forms.

mod operator;

pub use operator::hecke_polynomial;
