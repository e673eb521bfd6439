#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

pub mod parse;

pub use hdme_core::class::{Edge, Incompleteness, IsogenousCurves, IsogenyClass, Levels, Member, MemberKind};
pub use hdme_core::class::{isogenous_curves, isogeny_class, isogeny_class_of_curve, isogeny_class_of_surface};
pub use hdme_core::counting::{Frobenius, count, count_unless};
pub use hdme_core::curve::Curve;
pub use hdme_core::equations::{Derivatives, Equations, elliptic, hilbert, hilbert_one_sided, siegel};
pub use hdme_core::field::{Element, Field, Polynomial};
pub use hdme_core::flint::{Integer, Rational, check_processor, has_fft_small, version as flint_version};
pub use hdme_core::hecke::hecke_polynomial;
pub use hdme_core::hilbert::HilbertLevel;
pub use hdme_core::invariants::{Gundlach, Surface};
pub use hdme_core::isogenies::{ExplicitIsogenies, ExplicitIsogeny, Formulas, isogenies};
pub use hdme_core::jacobian::{Divisor, Jacobian};
pub use hdme_core::lanes::has_vector_lanes;
pub use hdme_core::models::{Model, models_up_to_twist};
pub use hdme_core::run::{Algorithm, Cause, Error, Options, Progress, Result};
pub use hdme_core::search::{Isogeny, Neighbour, Neighbours, hilbert_igusa, hilbert_igusa_over, isogenous};

/// Returns the level if it is a prime within the limit. Every function checks its level, so this is only for
/// programs that want to refuse one before they read any data.
pub fn check_level(level: u64) -> Result<u64> {
    hdme_core::siegel::Level::new(level).map(|_| level)
}

/// Results over C, to a requested number of digits: period matrices, theta constants, forms, real multiplication.
///
/// ```
/// use hdme::{Field, Options, analytic, parse};
///
/// let curve = parse::curve("y^2 = x^6 + 1", &Field::rationals())?;
/// let tau = analytic::period_matrix(curve.jacobian(), 30, &Options::default())?;
/// assert!(tau[0][0].to_decimal()[1].starts_with("1.154700538379251529018297561"));
/// # Ok::<(), hdme::Error>(())
/// ```
pub mod analytic {
    pub use hdme_core::analytic::{
        Ball, BigPeriods, ComplexEquations, ModularForms, RealMultiplication, Reduction, Tau, ThetaConstants,
    };
    pub use hdme_core::analytic::{big_period_matrix, change_of_representative, complex_curve, period_matrix};
}
