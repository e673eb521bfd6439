//! Exact Fourier expansions from our formulas: they pin the forms, and the generators that integrality rests on.

use std::collections::BTreeMap;

use crate::algebra::{Ring, ring_operators};
use crate::flint::Rational;
use crate::invariants::{Formulas, SiegelSpace};

/// Terms q₁ᵐq₂ⁿrᵏ are kept while m + n is at most this.
const ORDER: i64 = 10;

/// The coefficients, by four times (m + n, m, k).
#[derive(Clone)]
pub(crate) struct Expansion(BTreeMap<[i64; 3], Rational>);

impl Expansion {
    fn collect(terms: impl IntoIterator<Item = ([i64; 3], Rational)>) -> Self {
        let mut sum = BTreeMap::new();
        for (exponent, c) in terms.into_iter().filter(|(exponent, _)| exponent[0] <= 4 * ORDER) {
            let entry = sum.entry(exponent).or_insert_with(|| Rational::from(0));
            *entry = &*entry + c;
        }
        sum.retain(|_, c: &mut Rational| !c.is_zero());
        Self(sum)
    }

    /// Θ_a, where the term at (x, y)/2 has these exponents, each times 4. The first must be at least x² + y² over 5.
    pub(crate) fn theta_with(a: i64, exponents: impl Fn(i64, i64) -> [i64; 3]) -> Self {
        let indices =
            (-15..=15).flat_map(|x| (-15..=15).map(move |y| (x, y))).filter(|(x, y)| 2 * (x & 1) + (y & 1) == a);
        Self::collect(indices.map(|(x, y)| (exponents(x, y), 1.into())))
    }

    fn theta(a: i64) -> Self {
        Self::theta_with(a, |x, y| [x * x + y * y, x * x, 2 * x * y])
    }

    /// The derivative over 2πi, by the variable of one exponent.
    pub(crate) fn derivative(&self, index: usize) -> Self {
        Self::collect(self.0.iter().map(|(e, c)| (*e, (c * e[index]).divide(4))))
    }

    pub(crate) fn coefficients(&self) -> impl Iterator<Item = &Rational> {
        self.0.values()
    }

    fn coefficient(&self, m: i64, n: i64, k: i64) -> Rational {
        self.0.get(&[4 * (m + n), 4 * m, 4 * k]).cloned().unwrap_or_else(|| 0.into())
    }
}

impl Ring for Expansion {
    fn plus(&self, other: &Self) -> Self {
        Self::collect(self.0.clone().into_iter().chain(other.0.clone()))
    }

    fn minus(&self, other: &Self) -> Self {
        self + other * -1
    }

    fn times(&self, other: &Self) -> Self {
        Self::collect(self.0.iter().flat_map(|(e, c)| {
            let kept = other.0.iter().take_while(|(f, _)| e[0] + f[0] <= 4 * ORDER);
            kept.map(move |(f, d)| ([0, 1, 2].map(|i| e[i] + f[i]), c * d))
        }))
    }

    fn scale(&self, k: i64) -> Self {
        Self::collect(self.0.iter().map(|(e, c)| (*e, c * k)))
    }

    fn divide(&self, k: i64) -> Self {
        Self::collect(self.0.iter().map(|(e, c)| (*e, c.divide(k))))
    }

    fn constant(&self, k: i64) -> Self {
        Self::collect([([0; 3], k.into())])
    }
}

ring_operators!([] Expansion);

fn siegel_forms() -> Vec<Expansion> {
    SiegelSpace.point_of_thetas(&[0, 1, 2, 3].map(Expansion::theta))
}

#[test]
fn first_coefficients_are_the_classical_ones() {
    let places = [(0, 0, 0), (1, 0, 0), (1, 1, 2), (1, 1, 1), (1, 1, 0), (1, 2, 1), (1, 2, 0)];
    let expected = [
        [1, 240, 240, 13440, 30240, 138_240, 181_440],
        [1, -504, -504, 44352, 166_320, 2_128_896, 3_792_096],
        [0, 0, 0, -1, 2, 16, -36],
        [0, 0, 0, 1, 10, -88, -132],
    ];
    for (form, expected) in siegel_forms().iter().zip(expected) {
        assert_eq!(places.map(|(m, n, k)| form.coefficient(m, n, k)), expected.map(Rational::from));
    }
}

/// Igusa proves that his forms generate. This checks our formulas for them: they are integral, and modulo 2, 3 and 5
/// their monomials have full rank in each weight up to beyond the last generator's.
#[test]
fn the_generators_span_the_integral_forms() {
    const WEIGHT: usize = 58;
    let further = SiegelSpace.further_generators(&siegel_forms()).into_iter().map(|form| (form.value, form.weight));
    let generators: Vec<_> = siegel_forms().into_iter().zip([4, 6, 10, 12]).chain(further).collect();
    assert!(generators.iter().all(|(form, _)| form.0.values().all(|c| c.denominator().is_one())));
    let mut dimensions = [0; WEIGHT + 1];
    dimensions[0] = 1;
    for weight in [4, 6, 10, 12] {
        (weight..=WEIGHT).for_each(|w| dimensions[w] += dimensions[w - weight]);
    }
    for p in [2, 3, 5] {
        let reduced = |f: Expansion| {
            Expansion::collect(f.0.into_iter().map(|(e, c)| (e, c.numerator().symmetric_residue(&p.into()).into())))
        };
        let leading = |f: &Expansion| f.0.keys().next().copied();
        let mut bases: Vec<Vec<Expansion>> = vec![vec![generators[0].0.constant(1)]];
        for (w, &dimension) in dimensions.iter().enumerate().skip(1) {
            let mut basis: Vec<Expansion> = Vec::new();
            let factors =
                generators.iter().filter_map(|(g, weight)| Some((g, &bases[w.checked_sub(*weight as usize)?])));
            for (generator, lower) in factors.flat_map(|(g, basis)| basis.iter().map(move |f| (g, f))) {
                if basis.len() == dimension {
                    break;
                }
                let mut form = reduced(generator * lower);
                while let Some(pivot) = basis.iter().find(|pivot| leading(pivot) == leading(&form)) {
                    form = reduced(form - pivot);
                }
                basis.extend(leading(&form).map(|_| form));
            }
            assert_eq!(basis.len(), dimension, "weight {w} modulo {p}");
            bases.push(basis);
        }
    }
}
