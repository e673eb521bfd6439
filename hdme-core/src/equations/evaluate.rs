//! The public functions: each names a space and a kind of kernel, and one pipeline does the rest.

use super::finite::from_resolvent;
use super::lift::{self, Purpose};
use super::output::Equations;
use super::problem::{Polynomials, Problem};
use super::question::Question;
use super::route::Route;
use super::scaling::variables;
use super::wanted::Wanted;
use crate::algebra::{Companions, Ring};
use crate::field::{Element, Matrix};
use crate::hilbert::HilbertLevel;
use crate::invariants::{Gundlach, Space, Surface};
use crate::run::{Algorithm, Cause, Options, OrInternal, Result};

/// Ψ_{ℓ,1}, Ψ_{ℓ,2} and Ψ_{ℓ,3}, the Siegel modular equations of prime level ℓ at a surface.
///
/// With (j1, j2, j3) the Igusa invariants of the ℓ³ + ℓ² + ℓ + 1 quotients by kernels of type (ℓ, ℓ),
/// Ψ₁ = ∏(X − j1), and Ψ_k = Ψ₁·Σ j_k/(X − j1). If a quotient is a product of elliptic curves there is a pole, and the
/// error is [`NoValue`](crate::run::Error::NoValue).
pub fn siegel(surface: &Surface, level: u64, options: &Options) -> Result<Equations> {
    Question::siegel(surface, level)?.answer(Wanted::by(options), options)
}

/// Ψ_{β,1} and Ψ_{β,2}, the Hilbert modular equations in Gundlach invariants, over the kernels of β and its conjugate.
pub fn hilbert(point: &Gundlach, level: &HilbertLevel, options: &Options) -> Result<Equations> {
    Question::hilbert(point, level)?.answer(Wanted::by(options), options)
}

/// The same over the kernels of β alone, which for a split prime ℓ gives polynomials of degree ℓ + 1.
///
/// Gundlach invariants do not tell β from its conjugate. A square root does, which must lie in the base field: that of
/// w²/G2^k, for the antisymmetric form w of weight k. The root with the larger coordinates is taken, so the choice is the same
/// at every level. If there is no such root, the error is [`NoValue`](crate::run::Error::NoValue) and names the number.
pub fn hilbert_one_sided(point: &Gundlach, level: &HilbertLevel, options: &Options) -> Result<Equations> {
    Question::one_sided(point, level)?.answer(Wanted::by(options), options)
}

/// The classical modular polynomial Φ_ℓ(j, X), of prime level ℓ.
pub fn elliptic(j: &Element, level: u64, options: &Options) -> Result<Equations> {
    Question::elliptic(j, level)?.answer(Wanted::by(options), options)
}

/// Row n has the derivatives by the n-th invariant of the coordinates after the key, which is held fixed.
pub(super) fn coordinates_by_invariants(space: Space, point: &[Element]) -> Result<Vec<Vec<Element>>> {
    let invariants = space.invariants(&variables(point)[..]).or_internal("the invariants are finite")?;
    let rows: Vec<Vec<Element>> =
        (1..point.len()).map(|i| invariants.iter().map(|j| j.component(i)).collect()).collect();

    let singular =
        || Cause::NoDerivative.error("Igusa invariants are not coordinates where j3 = 0, so there are", " by them");
    Ok(Matrix::new(point[0].field(), &rows).inverse().ok_or_else(singular)?.rows())
}

/// The polynomials of a route over the point's own field, with their derivatives by the invariants.
fn solve<'a>(
    question: &'a Question,
    route: Route,
    wanted: Wanted,
    options: &'a Options,
) -> Result<(Problem<'a>, Polynomials)> {
    let (Question { space, point, kernels, side }, field) = (question, question.point[0].field());
    let purpose = Purpose { route, must_be_regular: wanted.has_derivatives() || side.is_some(), variant: 0 };
    let lifted = lift::cheapest(*space, point, purpose)?;

    // The lift may be scaled differently, and the derivatives by its coordinates depend on that.
    let scaled: Vec<_> = lifted.iter().map(|x| x.map_to(field)).collect::<Option<_>>().or_internal("a lift reduces")?;
    let chain = if wanted.has_derivatives() { coordinates_by_invariants(*space, &scaled)? } else { Vec::new() };

    let problem = Problem::unrounded(*space, lifted, &**kernels, route, wanted, options)?.rounded_with(side.clone())?;
    let mut solved = problem.solve_in(field)?;

    let by_invariant = |row: &Vec<Element>| -> Companions<_> {
        let terms = solved.parts.iter().zip(row).map(|(part, c)| part.map(|f| f.times_element(c)));
        terms.fold(solved.value.constant(0), |sum, term| sum + term)
    };
    solved.parts = chain.iter().map(by_invariant).collect();
    Ok((problem, solved))
}

impl Question {
    /// Whether the resolvent is cheaper than the fractions, and the characteristic large enough to get back from it.
    fn suits_resolvent(&self, options: &Options) -> bool {
        let prime = self.point[0].field().characteristic();
        let exceeds_degree = prime.is_some_and(|p| p.to_i64().is_none_or(|p| p as f64 > self.kernels.count()));
        exceeds_degree && options.algorithm == Algorithm::Fast && self.space.key_weight() < self.space.fraction_weight()
    }

    /// The exact equations.
    pub(crate) fn answer(&self, wanted: Wanted, options: &Options) -> Result<Equations> {
        options.call(|options| {
            if self.suits_resolvent(options) {
                let (problem, resolvent) = solve(self, Route::resolvent(&*self.kernels, options), wanted, options)?;
                if let Some(equations) = from_resolvent(&problem, &resolvent, options)? {
                    return Equations::new(&equations, problem.degree(), self.is_certified());
                }
            }

            let (problem, multiples) = solve(self, Route::Fractions, wanted, options)?;
            Equations::new(&multiples, problem.degree(), self.is_certified())
        })
    }
}
