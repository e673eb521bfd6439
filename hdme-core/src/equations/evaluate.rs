//! The public functions: each names a space and a kind of kernel, and one pipeline does the rest.

use super::finite::from_resolvent;
use super::lift::{self, Purpose};
use super::output::{Equations, pole};
use super::problem::{Polynomials, Problem};
use super::route::Route;
use super::scaling::variables;
use crate::algebra::{Companions, Ring};
use crate::field::{Element, Matrix};
use crate::hilbert::HilbertLevel;
use crate::invariants::{EllipticSpace, Formulas, Gundlach, SiegelSpace, Space, Surface};
use crate::neighbours::{CyclicKernels, EllipticKernels, Kernels, Multiplications, OneStepKernels};
use crate::refuse;
use crate::run::{Algorithm, Cause, Options, OrInternal, Result};
use crate::siegel::Level;

/// Ψ_{ℓ,1}, Ψ_{ℓ,2} and Ψ_{ℓ,3}, the Siegel modular equations of prime level ℓ at a surface.
///
/// With (j1, j2, j3) the Igusa invariants of the ℓ³ + ℓ² + ℓ + 1 quotients by kernels of type (ℓ, ℓ),
/// Ψ₁ = ∏(X − j1), and Ψ_k = Ψ₁·Σ j_k/(X − j1). If a quotient is a product of elliptic curves there is a pole, and the
/// error is [`NoValue`](crate::run::Error::NoValue).
pub fn siegel(surface: &Surface, level: u64, options: &Options) -> Result<Equations> {
    let kernels = OneStepKernels(Level::new(level)?);
    if surface.is_product() {
        return Err(pole(surface.field()));
    }
    evaluate(&SiegelSpace, &surface.forms().to_vec(), &kernels, options)
}

/// Ψ_{β,1} and Ψ_{β,2}, the Hilbert modular equations in Gundlach invariants, over the kernels of β and its conjugate.
pub fn hilbert(point: &Gundlach, level: &HilbertLevel, options: &Options) -> Result<Equations> {
    if point.discriminant() != level.discriminant() {
        refuse!(
            Input,
            "the Gundlach invariants are for discriminant {}, the level for {}",
            point.discriminant(),
            level.discriminant()
        );
    }
    let kernels = CyclicKernels { level: level.clone(), multiplications: Multiplications::OfPoint };
    evaluate(point.space(), &point.point(), &kernels, options)
}

/// Ψ_{β,1}, Ψ_{β,2} and Ψ_{β,3}, the Hilbert modular equations in Igusa invariants, for any discriminant.
///
/// The surface must be over Q or a number field, and have this real multiplication in exactly one way. As in the
/// paper the result is heuristic: the real multiplication is found numerically, and the coefficients are confirmed
/// to 64 bits beyond what recognising them needs. [`Equations::reduce`] takes the result to a finite field.
pub fn hilbert_igusa(surface: &Surface, level: &HilbertLevel, options: &Options) -> Result<Equations> {
    surface.check_is_complex()?;
    if options.derivatives {
        refuse!(
            Input,
            "Igusa invariants are not independent on a Humbert surface, so derivatives need Gundlach invariants"
        );
    }
    let kernels = CyclicKernels { level: level.clone(), multiplications: Multiplications::Only };
    evaluate(&SiegelSpace, &surface.forms().to_vec(), &kernels, options)
}

/// The classical modular polynomial Φ_ℓ(j, X), of prime level ℓ.
pub fn elliptic(j: &Element, level: u64, options: &Options) -> Result<Equations> {
    let point = EllipticSpace.point_of_invariants(std::slice::from_ref(j));
    evaluate(&EllipticSpace, &point, &EllipticKernels(Level::new(level)?), options)
}

/// Row n has the derivatives by the n-th invariant of the coordinates after the key, which is held fixed.
fn coordinates_by_invariants(space: Space, point: &[Element]) -> Result<Vec<Vec<Element>>> {
    let invariants = space.invariants(&variables(point)[..]).or_internal("the invariants are finite")?;
    let rows: Vec<Vec<Element>> =
        (1..point.len()).map(|i| invariants.iter().map(|j| j.component(i)).collect()).collect();

    let singular =
        || Cause::NoDerivative.error("Igusa invariants are not coordinates where j3 = 0, so there are", " by them");
    Ok(Matrix::new(point[0].field(), &rows).inverse().ok_or_else(singular)?.rows())
}

/// The polynomials of a route over the point's own field, with their derivatives by the invariants.
fn solve<'a>(
    space: Space,
    point: &[Element],
    kernels: &'a dyn Kernels,
    route: Route,
    options: &'a Options,
) -> Result<(Problem<'a>, Polynomials)> {
    let field = point[0].field();
    let lifted = lift::cheapest(space, point, Purpose { route, must_be_regular: options.derivatives, variant: 0 })?;

    // The lift may be scaled differently, and the derivatives by its coordinates depend on that.
    let scaled: Vec<_> = lifted.iter().map(|x| x.map_to(field)).collect::<Option<_>>().or_internal("a lift reduces")?;
    let chain = if options.derivatives { coordinates_by_invariants(space, &scaled)? } else { Vec::new() };

    let problem = Problem::new(space, lifted, kernels, route, options)?;
    let mut solved = problem.solve_in(field)?;

    let by_invariant = |row: &Vec<Element>| -> Companions<_> {
        let terms = solved.parts.iter().zip(row).map(|(part, c)| part.map(|f| f.times_element(c)));
        terms.fold(solved.value.constant(0), |sum, term| sum + term)
    };
    solved.parts = chain.iter().map(by_invariant).collect();
    Ok((problem, solved))
}

/// Whether the resolvent is cheaper than the fractions, and the characteristic large enough to get back from it.
fn suits_resolvent(space: Space, point: &[Element], kernels: &dyn Kernels, options: &Options) -> bool {
    let prime = point[0].field().characteristic();
    let exceeds_degree = prime.is_some_and(|p| p.to_i64().is_none_or(|p| p as f64 > kernels.count()));
    exceeds_degree && options.algorithm == Algorithm::Fast && space.key_weight() < space.fraction_weight()
}

fn evaluate(space: Space, point: &[Element], kernels: &dyn Kernels, options: &Options) -> Result<Equations> {
    options.call(|options| {
        if suits_resolvent(space, point, kernels, options) {
            let (problem, resolvent) = solve(space, point, kernels, Route::resolvent(kernels, options), options)?;
            if let Some(equations) = from_resolvent(&problem, &resolvent, options)? {
                return Equations::new(&equations, problem.degree(), true);
            }
        }

        let (problem, multiples) = solve(space, point, kernels, Route::Fractions, options)?;
        Equations::new(&multiples, problem.degree(), kernels.is_integrality_proven())
    })
}
