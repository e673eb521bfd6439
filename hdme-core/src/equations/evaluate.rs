//! The public functions: each names a space and a kind of kernel, and one pipeline does the rest.

use super::component::Component;
use super::finite::{equations_over, rational_parts};
use super::neighbourhood::{Alternative, Neighbourhood};
use super::output::Equations;
use super::problem::Polynomials;
use super::question::Question;
use super::route::Route;
use super::scaling::variables;
use super::wanted::Wanted;
use crate::algebra::{Companions, Ring};
use crate::field::{Element, Matrix};
use crate::hilbert::HilbertLevel;
use crate::invariants::{Gundlach, Space, Surface};
use crate::run::{Cause, Options, OrInternal, Result};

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

/// The same polynomials with their derivatives by the invariants, from those by the coordinates of a point.
pub(super) fn by_invariants(space: Space, point: &[Element], mut polynomials: Polynomials) -> Result<Polynomials> {
    if polynomials.parts.is_empty() {
        return Ok(polynomials);
    }
    let by_invariant = |row: &Vec<Element>| -> Companions<_> {
        let terms = polynomials.parts.iter().zip(row).map(|(part, c)| part.map(|f| f.times_element(c)));
        terms.fold(polynomials.value.constant(0), |sum, term| sum + term)
    };
    polynomials.parts = coordinates_by_invariants(space, point)?.iter().map(by_invariant).collect();
    Ok(polynomials)
}

impl Question {
    /// The exact equations. `select` may leave some of the neighbours out, if they come as components, and there are no equations if
    /// it leaves none.
    fn of_selected(
        &self,
        wanted: Wanted,
        select: impl FnOnce(Vec<Component>) -> Result<Vec<Component>>,
        options: &Options,
    ) -> Result<Option<Equations>> {
        let (space, field) = (self.space, self.point[0].field());
        if wanted.has_derivatives() {
            // This refuses at once where the invariants are no coordinates.
            coordinates_by_invariants(space, &self.point)?;
        }

        let (source, multiples, degree) = match Neighbourhood::new(self, wanted, Alternative::Fractions, options)? {
            Some(Neighbourhood { source, components }) => {
                let components = select(components)?;
                let degree = components.iter().map(|component| component.degree() * component.multiplicity).sum();
                if degree == 0 {
                    return Ok(None);
                }
                (source, equations_over(space, &components, field, options)?, degree)
            }
            None => {
                let problem = self.problem(Route::Fractions, wanted, false, options)?;
                (problem.reduced_point(field)?, problem.solve_in(field)?, problem.degree())
            }
        };
        Equations::new(&by_invariants(space, &source, multiples)?, degree, self.is_certified()).map(Some)
    }

    /// The exact equations.
    pub(crate) fn answer(&self, wanted: Wanted, options: &Options) -> Result<Equations> {
        options.call(|options| self.of_selected(wanted, Ok, options)?.or_internal("there are neighbours"))
    }

    /// Over a finite field, the equations of some neighbours with their derivatives, or `None` for no neighbour. Those whose first
    /// invariant lies in the field are among them.
    pub(crate) fn at_rational_roots(&self, options: &Options) -> Result<Option<Equations>> {
        options.call(|options| {
            let select = |all: Vec<Component>| rational_parts(self.space, &all, self.point[0].field(), options);
            self.of_selected(Wanted::ValuesAndDerivatives, select, options)
        })
    }
}
