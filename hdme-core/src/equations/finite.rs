//! Modular equations over a finite field, from the resolvent R.
//!
//! If R is squarefree, then F\[Y\]/(R) has one point for each neighbour, where its root is Y and each other function is
//! its companion over R′. Ψ₁ is the characteristic polynomial of the first invariant, and Ψ_k/Ψ₁ is the series of the
//! traces of J_k·J₁ⁱ. Newton's identities divide by numbers up to the degree, so p must exceed that.

use super::output::pole;
use super::problem::{Polynomials, Problem};
use crate::algebra::{Companions, Invertible, Ring, WithDerivatives};
use crate::field::{Element, Field, Polynomial, Quotient, Residue};
use crate::run::{Options, OrInternal, Result};

/// A function on the neighbours, with its derivatives.
type Function = WithDerivatives<Residue>;
/// A polynomial or a power series, with its derivatives.
type Series = WithDerivatives<Polynomial>;

/// The point of the generic neighbour, or `None` if R is not squarefree.
fn generic_neighbour(problem: &Problem, resolvent: &Polynomials) -> Option<Vec<Function>> {
    let main: Series = resolvent.map(|companions| companions.value.clone());
    let (field, algebra) = (main.value.field(), Quotient::new(&main.value, None));
    let reciprocal = algebra.residue(&main.value.derivative()).inverse()?;

    // The root moves by −∂R/R′, and the value of a polynomial there by the chain rule.
    let root =
        Function::new(algebra.root(), main.parts.iter().map(|part| -algebra.residue(part) * &reciprocal).collect());
    let at_root = |f: Series| {
        let slope = algebra.residue(&f.value.derivative());
        f.map(|g| algebra.residue(g)) + Function::new(slope.constant(0), root.times_constant(&slope).parts)
    };
    let motion = at_root(main.map(Polynomial::derivative)).times_constant(&-reciprocal.square()).parts;
    let reciprocal = Function::new(reciprocal, motion);

    let companion = |k: usize| at_root(resolvent.map(|companions| companions.component(k))) * &reciprocal;
    let scaled = [root.clone()].into_iter().chain((1..=resolvent.value.parts.len()).map(companion));
    let unscale = |(form, multiplier): (Function, _)| {
        let inverse = Element::from_rational(field, &multiplier)?.inverse()?;
        Some(form.map(|x| x.times_element(&inverse)))
    };
    scaled.zip(problem.multipliers()).map(unscale).collect()
}

/// For each weight w, the series Σ Tr(w·xⁱ)·Tⁱ to this length.
///
/// The derivative of Tr(w·xⁱ) is Tr(∂w·xⁱ) + i·Tr(w·∂x·xⁱ⁻¹), so each weight needs 1 + 2n plain ones for n derivatives.
fn trace_series(x: &Function, weights: &[Function], length: usize) -> Vec<Series> {
    let (field, count) = (x.value.polynomial.field(), x.parts.len());
    let plain =
        |w: &Function| (0..=count).map(|n| w.component(n)).chain(x.times_constant(&w.value).parts).collect::<Vec<_>>();
    let traces = x.value.power_traces(&weights.iter().flat_map(plain).collect::<Vec<_>>(), length);

    let series = |traces: &[Vec<Element>]| {
        let (of_weight, of_motion) = traces.split_at(1 + count);
        let part = |(of_weight, of_motion): (&Vec<Element>, &Vec<Element>)| {
            let term =
                |i: usize| i.checked_sub(1).map_or(field.integer(0), |j| &of_motion[j] * i as i64) + &of_weight[i];
            Polynomial::new(field, &(0..length).map(term).collect::<Vec<_>>())
        };
        Series::new(Polynomial::new(field, &of_weight[0]), of_weight[1..].iter().zip(of_motion).map(part).collect())
    };
    traces.chunks(1 + 2 * count).map(series).collect()
}

/// ∏(1 − xT), from the series of the power sums of the x: it is exp(−Σ sᵢTⁱ/i).
fn from_power_sums(sums: &Series, field: &Field, length: usize) -> Result<Series> {
    let logarithm = sums.map(|sums| {
        let term = |i: usize| if i == 0 { field.integer(0) } else { sums.coefficient(i).divide(-(i as i64)) };
        Polynomial::new(field, &(0..length).map(term).collect::<Vec<_>>())
    });

    let value = logarithm.value.exp_series(length).or_internal("p exceeds the degree")?;
    let parts = logarithm.parts.iter().map(|part| part.times_low(&value, length)).collect();
    Ok(Series::new(value, parts))
}

/// The Ψ_k and their derivatives, or `None` if R is not squarefree.
pub fn from_resolvent(problem: &Problem, resolvent: &Polynomials, options: &Options) -> Result<Option<Polynomials>> {
    let (degree, field) = (problem.degree(), resolvent.value.value.field());
    options.report("finite field", 0, 0)?;
    let Some(point) = generic_neighbour(problem, resolvent) else { return Ok(None) };

    // The weights are 1, J₂, J₃.
    let mut weights = problem.space.invariants(problem.route.coordinates(&point)).ok_or_else(|| pole(field))?;
    let first = std::mem::replace(&mut weights[0], point[0].constant(1));
    options.report("finite field", 0, 0)?;
    let series = trace_series(&first, &weights, degree + 1);

    let reversed = from_power_sums(&series[0], field, degree + 1)?;
    let companions = series[1..].iter().map(|traces| (traces * &reversed).map(|f| f.low(degree).reversed(degree)));
    let equations: Vec<_> = [reversed.map(|f| f.reversed(degree + 1))].into_iter().chain(companions).collect();
    Ok(Some(Series::transpose(&equations, Companions::from_components)))
}
