//! The search over a number field K: the small factors of the exact resolvent R.
//!
//! Galois keeps the kernels that give one surface over K. So their keys are roots of factors of R whose degree is at most
//! the number of those kernels, which balls bound. Over each such factor the forms are computed exactly, and the surface is
//! tested for being rational.
//!
//! At a root of multiplicity e, a companion gives the mean of a form over e kernels. The differences of a form between
//! kernels with one key are algebraic integers, and so are their conjugates, at all embeddings. If all of these are below 1,
//! they are zero, and the mean is the value. If not, a combination of all the forms takes the place of the key.

use super::candidates::Ratios;
use super::found::{Found, Quotients};
use crate::algebra::{Companions, Invertible, Ring};
use crate::equations::{Problem, Route};
use crate::field::{Element, Polynomial, Quotient, Residue};
use crate::flint::{Complex, Real};
use crate::invariants::{Chart, Monomials, SiegelForms, Space, Surface};
use crate::neighbours::Kernels;
use crate::refuse;
use crate::run::{Attempt, Options, OrInternal, Result, require};

/// Keys are compared once all radii are below 2 to minus this power. Distinct ones are then all but never confused.
const SEPARATION_BITS: i64 = 64;
/// So many combinations are tried. Two kernels with other values agree in three of them at most.
const COMBINATIONS: i64 = 32;

/// Whether the kernels whose keys may agree have all of their values within 1 of each other. Each row is one kernel.
fn is_separated(values: &[Vec<Complex>]) -> bool {
    let agree =
        |x: &[Complex], y: &[Complex]| x.iter().zip(y).all(|(a, b)| (a - b).magnitude().is_below(&Real::two_to(0)));
    values.iter().enumerate().all(|(i, x)| values[..i].iter().all(|y| !x[0].overlaps(&y[0]) || agree(x, y)))
}

/// The most kernels that may give one surface.
fn most_kernels(problem: &Problem, values: &[Vec<Complex>]) -> Attempt<usize> {
    let precision = values[0][0].precision();
    let multipliers: Vec<_> = problem.multipliers().iter().map(|m| Complex::from_rational(m, precision)).collect();
    let ratios = |row: &Vec<Complex>| {
        let point = row.iter().zip(&multipliers).map(|(x, m)| x.over(m)).collect::<Option<Vec<_>>>()?;
        Some(Ratios::new(&problem.space.to_siegel(problem.route.coordinates(&point))))
    };

    let all = values.iter().map(ratios).collect::<Option<Vec<_>>>().unwrap_or_default();
    require(!all.is_empty())?;
    Ok(all.iter().map(|x| all.iter().filter(|y| x.may_equal(y)).count()).max().unwrap_or(0))
}

/// That bound, or `None` if the key does not tell the quotients apart.
fn survey(problem: &Problem) -> Result<Option<usize>> {
    problem.with_values(|embeddings| {
        require(embeddings.iter().flatten().flatten().all(|x| x.radius().is_below(&Real::two_to(-SEPARATION_BITS))))?;
        let most = || embeddings.iter().try_fold(0, |most, values| Ok(most_kernels(problem, values)?.max(most)));
        embeddings.iter().all(|values| is_separated(values)).then(most).transpose()
    })
}

/// The forms at the roots of an irreducible factor of R with this multiplicity.
fn forms_at(
    problem: &Problem,
    resolvent: &Companions<Polynomial>,
    factor: &Polynomial,
    multiplicity: usize,
) -> Option<SiegelForms<Residue>> {
    let algebra = Quotient::new(factor, None);
    let derivative = |f: &Polynomial, order: usize| {
        algebra.residue(&(0..order).fold(f.clone(), |f, _| f.derivative()).remainder(factor))
    };
    let inverse = derivative(&resolvent.value, multiplicity).inverse()?;

    let scaled =
        [algebra.root()].into_iter().chain(resolvent.parts.iter().map(|f| derivative(f, multiplicity - 1) * &inverse));
    let unscale = |(form, multiplier): (Residue, _)| {
        Some(form.times_element(&Element::from_rational(factor.field(), &multiplier)?.inverse()?))
    };
    let point = scaled.zip(problem.multipliers()).map(unscale).collect::<Option<Vec<_>>>()?;
    Some(problem.space.to_siegel(problem.route.coordinates(&point)))
}

/// The surface at the roots of a factor of R with this multiplicity, if it is one over K.
fn rational_surface(forms: &SiegelForms<Residue>, multiplicity: usize) -> Result<Option<Found>> {
    let constant = |x: &Residue| (x.polynomial.length() <= 1).then(|| x.polynomial.coefficient(0));
    let chart = Chart::new(forms.each().map(|x| !x.polynomial.is_zero()));
    let coordinate = |i: usize| {
        let fraction = chart.fraction(i, forms);
        constant(&fraction.numerator.over(&fraction.denominator)?)
    };

    let own: Option<Vec<_>> = forms.each().into_iter().map(constant).collect();
    let Some(Ok(point)) = own.or_else(|| (0..4).map(coordinate).collect()).map(<[Element; 4]>::try_from) else {
        return Ok(None);
    };

    let Monomials { numerator, denominator } = chart.unit(forms);
    let units = numerator.over(&denominator).or_internal("the factor is irreducible")?.characteristic_polynomial();
    let kernels = (units.length() - 1) * multiplicity;
    Ok(Some(Found { surface: Surface::from_modular(point)?, kernels, units: Some(units.power(multiplicity as u64)) }))
}

/// The quotients of a point, whose surfaces have invariants in its field.
pub(super) fn search(space: Space, point: &[Element], kernels: &dyn Kernels, options: &Options) -> Result<Quotients> {
    let mut routes = vec![Route::resolvent(kernels, options), Route::Resolvent];
    routes.dedup();

    for route in routes.into_iter().chain((1..=COMBINATIONS).map(Route::Combination)) {
        let problem = Problem::new(space, point.to_vec(), kernels, route, options)?;
        let Some(most) = survey(&problem)? else { continue };
        let (resolvent, mut all) = (problem.solve()?.value, Vec::new());

        options.report("factoring", 0, 0)?;
        for (factor, multiplicity) in resolvent.value.small_factors(most) {
            options.report("factoring", 0, 0)?;
            let forms =
                forms_at(&problem, &resolvent, &factor, multiplicity).or_internal("the multiplicity is exact")?;
            all.extend(rational_surface(&forms, multiplicity)?);
        }
        return Ok(Quotients { source: space.to_siegel(point), all });
    }
    refuse!(
        Limit,
        "none of {COMBINATIONS} combinations of the forms tells the isogenous surfaces apart; work modulo a prime"
    )
}
