//! Monomials in the values at a neighbour, and the products that make a list of them.

use std::collections::{BTreeMap, HashMap};

use crate::algebra::Ring;

/// A value at a neighbour.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Variable {
    /// The light form of the kernels.
    Light,
    /// The coordinate with this index.
    Coordinate(usize),
    /// Σ tⁱ·(coordinate i times its multiplier), for this t. That is no form, but it tells apart what no one form does.
    Combination(i64),
    /// The derivative of a coordinate of the neighbour by one of the surface, which is not the key.
    Derivative { of: usize, by: usize },
}

/// A product of powers of variables. No exponent is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Monomial(BTreeMap<Variable, usize>);

impl Variable {
    pub(super) fn is_derivative(self) -> bool {
        matches!(self, Self::Derivative { .. })
    }

    pub(super) fn to_the(self, exponent: usize) -> Monomial {
        Monomial((exponent > 0).then_some((self, exponent)).into_iter().collect())
    }
}

impl Monomial {
    pub(super) fn one() -> Self {
        Self::default()
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        let mut product = self.clone();
        other.powers().for_each(|(variable, exponent)| *product.0.entry(variable).or_insert(0) += exponent);
        product
    }

    /// Each variable with its exponent.
    pub(super) fn powers(&self) -> impl Iterator<Item = (Variable, usize)> {
        self.0.iter().map(|(&variable, &exponent)| (variable, exponent))
    }
}

/// How one monomial of a chain is made.
enum Step {
    One,
    Variable(Variable),
    /// From two earlier ones.
    Product(usize, usize),
}

/// Monomials, of which each takes one product at most. Exponents are halved where they can be, so that few bits are lost.
#[derive(Default)]
pub(super) struct Chain {
    steps: Vec<Step>,
    places: HashMap<Monomial, usize>,
}

impl Chain {
    /// The place of a monomial, which is added if it is new.
    pub(super) fn place(&mut self, monomial: &Monomial) -> usize {
        if let Some(&place) = self.places.get(monomial) {
            return place;
        }

        let mut others = monomial.clone();
        let step = match others.0.pop_last() {
            None => Step::One,
            Some((variable, 1)) if others.0.is_empty() => Step::Variable(variable),
            Some((variable, exponent)) if others.0.is_empty() => {
                let has = |exponent: usize| self.places.contains_key(&variable.to_the(exponent));
                let lower = (exponent / 3..=exponent / 2).rev().find(|&k| k > 0 && has(k) && has(exponent - k));
                let lower = lower.unwrap_or(exponent / 2);
                Step::Product(self.place(&variable.to_the(lower)), self.place(&variable.to_the(exponent - lower)))
            }
            Some((variable, exponent)) => Step::Product(self.place(&others), self.place(&variable.to_the(exponent))),
        };

        self.steps.push(step);
        self.places.insert(monomial.clone(), self.steps.len() - 1);
        self.steps.len() - 1
    }

    pub(super) fn len(&self) -> usize {
        self.steps.len()
    }

    /// The values of all monomials, by place.
    pub(super) fn evaluate<R: Ring>(&self, one: &R, value: impl Fn(Variable) -> R) -> Vec<R> {
        let mut values: Vec<R> = Vec::with_capacity(self.steps.len());
        for step in &self.steps {
            values.push(match *step {
                Step::One => one.clone(),
                Step::Variable(variable) => value(variable),
                Step::Product(i, j) if i == j => values[i].square(),
                Step::Product(i, j) => values[i].times(&values[j]),
            });
        }
        values
    }
}
