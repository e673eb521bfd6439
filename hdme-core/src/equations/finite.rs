//! Modular equations over a finite field, from the components of a neighbourhood.
//!
//! On each component, Ψ₁ is the characteristic polynomial of the first invariant, and Ψ_k/Ψ₁ is the series of the traces of J_k·J₁ⁱ.
//! Newton's identities divide by numbers up to the degree, so p must exceed that.

use super::component::{Component, Function};
use super::output::pole;
use super::problem::Polynomials;
use crate::algebra::{Companions, Ring, WithDerivatives};
use crate::field::{Element, Field, Polynomial};
use crate::invariants::Space;
use crate::run::{Options, OrInternal, Result};

/// A polynomial or a power series, with its derivatives.
type Series = WithDerivatives<Polynomial>;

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

/// The Ψ_k over the points of one component, each taken once.
fn of_component(space: Space, component: &Component, field: &Field, options: &Options) -> Result<Polynomials> {
    // The weights are 1, J₂, J₃.
    let mut weights = space.invariants(&component.point[..]).ok_or_else(|| pole(field))?;
    let first = std::mem::replace(&mut weights[0], component.point[0].constant(1));
    options.report("finite field", 0, 0)?;
    let series = trace_series(&first, &weights, component.degree() + 1);

    // The derivative of ∏(X − x) is −Σ ∂x·∏′(X − x), and that of the k-th power sum is k·Σ ∂x·xᵏ⁻¹.
    let (degree, sums) = (component.degree(), &series[0]);
    let value = sums.value.with_power_sums(degree).or_internal("p exceeds the degree")?;
    let part = |sums: &Polynomial| {
        let terms: Vec<Element> = (1..=degree).map(|k| sums.coefficient(k).divide(-(k as i64))).collect();
        Polynomial::new(sums.field(), &terms).companion_of(&value)
    };
    let main = Series::new(value.clone(), sums.parts.iter().map(part).collect());

    let reversed = main.map(|f| f.reversed(degree + 1));
    let companions = series[1..].iter().map(|traces| (traces * &reversed).map(|f| f.low(degree).reversed(degree)));
    Ok(Series::transpose(&[main].into_iter().chain(companions).collect::<Vec<_>>(), Companions::from_components))
}

/// The points of some components where the first invariant lies in a field.
pub(super) fn rational_parts(
    space: Space,
    components: &[Component],
    field: &Field,
    options: &Options,
) -> Result<Vec<Component>> {
    let mut parts = Vec::new();
    for component in components {
        options.report("finite field", 0, 0)?;
        let first = space.invariants(&component.values()[..]).ok_or_else(|| pole(field))?.swap_remove(0);
        if let Some(factor) = Component::rational_part(&first, field) {
            parts.push(component.restricted(&factor).or_internal("the field is one")?);
        }
    }
    Ok(parts)
}

/// The Ψ_k and their derivatives over a field, which holds that of the components.
pub fn equations_over(space: Space, components: &[Component], field: &Field, options: &Options) -> Result<Polynomials> {
    let factor = |component: &Component| {
        Ok(of_component(space, component, field, options)?.power(component.multiplicity as u64))
    };
    let factors: Vec<Polynomials> = components.iter().map(factor).collect::<Result<_>>()?;
    let product = factors.into_iter().reduce(|product, factor| product * factor).or_internal("there are neighbours")?;

    let moved =
        |f: Polynomial| if f.field() == field { Some(f) } else { f.map_to(field) }.or_internal("integers reduce");
    product.try_into_map(|all| all.try_into_map(moved))
}
