//! First-order jets: a value with a few parts, whose products vanish.
//!
//! The product rule that carries derivatives also carries the companions of a polynomial: if each factor is
//! (X − x) + Σ y_k·ε_k, then the part of ε_k in the product is Σ y_k·∏′(X − x). One implementation serves both, and a
//! marker keeps their types apart.

use std::marker::PhantomData;

use super::ring::{Invertible, Ring, ring_operators};
use crate::flint::Complex;
use crate::run::threads;

/// What the parts of a jet mean.
pub trait Meaning: Clone + Send + Sync {}

/// The parts are derivatives.
#[derive(Clone, Debug)]
pub enum Derivative {}

/// The parts are companions.
#[derive(Clone, Debug)]
pub enum Companion {}

impl Meaning for Derivative {}
impl Meaning for Companion {}

/// value + Σ partsᵢ·εᵢ, with εᵢεⱼ = 0. Missing parts are zero, so a constant costs nothing extra.
#[derive(Clone, Debug)]
pub struct Jet<R, M> {
    /// The value.
    pub value: R,
    /// The derivatives, or the companions.
    pub parts: Vec<R>,
    meaning: PhantomData<M>,
}

/// A value with its derivatives in a few directions.
pub type WithDerivatives<R> = Jet<R, Derivative>;

/// A polynomial ∏(X − x), with a companion Σ y·∏′(X − x) for each other function y of its roots.
pub type Companions<R> = Jet<R, Companion>;

/// The numbers of the analytic pipeline. They have parts only where derivatives were asked for.
pub type Number = WithDerivatives<Complex>;

impl<R, M> From<R> for Jet<R, M> {
    fn from(value: R) -> Self {
        Self::new(value, Vec::new())
    }
}

impl<R, M> Jet<R, M> {
    /// The jet with this value and these parts.
    pub fn new(value: R, parts: Vec<R>) -> Self {
        Self { value, parts, meaning: PhantomData }
    }

    /// The image under a linear map.
    pub fn map<S>(&self, mut f: impl FnMut(&R) -> S) -> Jet<S, M> {
        Jet::new(f(&self.value), self.parts.iter().map(f).collect())
    }

    /// The image under a linear map that may fail.
    pub fn try_map<S, E>(&self, mut f: impl FnMut(&R) -> Result<S, E>) -> Result<Jet<S, M>, E> {
        Ok(Jet::new(f(&self.value)?, self.parts.iter().map(f).collect::<Result<_, _>>()?))
    }

    /// The image under a linear map that takes each component and may fail.
    pub fn try_into_map<S, E>(self, f: impl FnMut(R) -> Result<S, E>) -> Result<Jet<S, M>, E> {
        self.into_components().map(f).collect::<Result<_, _>>().map(Jet::from_components)
    }

    /// The value, then the parts.
    pub fn components(&self) -> impl Iterator<Item = &R> {
        std::iter::once(&self.value).chain(&self.parts)
    }

    /// The value, then the parts.
    pub fn components_mut(&mut self) -> impl Iterator<Item = &mut R> {
        std::iter::once(&mut self.value).chain(&mut self.parts)
    }

    /// The value, then the parts.
    pub fn into_components(self) -> impl Iterator<Item = R> {
        std::iter::once(self.value).chain(self.parts)
    }

    /// The value for 0, and otherwise a part that is present.
    pub fn component_mut(&mut self, index: usize) -> &mut R {
        if index == 0 { &mut self.value } else { &mut self.parts[index - 1] }
    }

    /// The jet with this value and these parts, from a list that is not empty.
    pub fn from_components(mut components: Vec<R>) -> Self {
        Self::new(components.remove(0), components)
    }
}

impl<R: Ring, M: Meaning> Jet<R, M> {
    /// The `index`-th of `count` independent variables.
    pub fn variable(value: R, index: usize, count: usize) -> Self {
        let parts = (0..count).map(|i| value.constant((i == index).into())).collect();
        Self::new(value, parts)
    }

    /// The value for 0, and otherwise a part, which is zero if it is missing.
    pub fn component(&self, index: usize) -> R {
        self.components().nth(index).cloned().unwrap_or_else(|| self.value.constant(0))
    }

    /// Regroups a list of jets as a jet of lists, and applies a linear map to those.
    pub fn transpose<S>(jets: &[Self], f: impl FnMut(Vec<R>) -> S) -> Jet<S, M> {
        let count = jets.iter().map(|jet| jet.parts.len()).max().unwrap_or(0);
        Jet::from_components((0..=count).map(|i| jets.iter().map(|jet| jet.component(i)).collect()).map(f).collect())
    }

    /// The multiple by a constant.
    pub fn times_constant(&self, constant: &R) -> Self {
        self.map(|x| x.times(constant))
    }

    /// The square root whose value is `root`, if that is a unit.
    pub fn with_square_root(&self, root: R) -> Option<Self>
    where
        R: Invertible,
    {
        if self.parts.is_empty() {
            return Some(root.into());
        }
        let slope = root.scale(2).inverse()?;
        Some(Self::new(root, self.parts.iter().map(|part| part.times(&slope)).collect()))
    }

    fn combine(&self, other: &Self, f: impl Fn(&R, &R) -> R) -> Self {
        let part = |i| match (self.parts.get(i), other.parts.get(i)) {
            (Some(x), Some(y)) => f(x, y),
            _ => f(&self.component(i + 1), &other.component(i + 1)),
        };
        let parts = (0..self.parts.len().max(other.parts.len())).map(part).collect();
        Self::new(f(&self.value, &other.value), parts)
    }
}

impl<R: Ring, M: Meaning> Ring for Jet<R, M> {
    fn plus(&self, other: &Self) -> Self {
        self.combine(other, R::plus)
    }

    fn minus(&self, other: &Self) -> Self {
        self.combine(other, R::minus)
    }

    fn times(&self, other: &Self) -> Self {
        if self.parts.is_empty() && other.parts.is_empty() {
            return self.value.times(&other.value).into();
        }
        Self::dot(&[(self, other)])
    }

    fn square(&self) -> Self {
        Self::new(self.value.square(), self.parts.iter().map(|part| part.times(&self.value) * 2).collect())
    }

    fn scale(&self, k: i64) -> Self {
        self.map(|x| x.scale(k))
    }

    fn divide(&self, k: i64) -> Self {
        self.map(|x| x.divide(k))
    }

    fn constant(&self, k: i64) -> Self {
        self.value.constant(k).into()
    }

    fn is_large(&self) -> bool {
        self.value.is_large()
    }

    fn dot(pairs: &[(&Self, &Self)]) -> Self {
        let component = |index: usize| {
            let terms: Vec<(&R, &R)> = match index.checked_sub(1) {
                None => pairs.iter().map(|(x, y)| (&x.value, &y.value)).collect(),
                Some(i) => pairs
                    .iter()
                    .flat_map(|(x, y)| [x.parts.get(i).zip(Some(&y.value)), Some(&x.value).zip(y.parts.get(i))])
                    .flatten()
                    .collect(),
            };
            R::dot(&terms)
        };
        let count = pairs.iter().map(|(x, y)| x.parts.len().max(y.parts.len())).max().unwrap_or(0);
        Self::from_components(threads::each(count + 1, pairs[0].0.is_large(), component))
    }
}

impl<R: Invertible, M: Meaning> Invertible for Jet<R, M> {
    fn inverse(&self) -> Option<Self> {
        self.constant(1).over(self)
    }

    fn over(&self, other: &Self) -> Option<Self> {
        if self.parts.is_empty() && other.parts.is_empty() {
            return self.value.over(&other.value).map(Self::from);
        }
        let inverse = other.value.inverse()?;
        let value = self.value.times(&inverse);
        let part = |i| (self.component(i) - other.component(i) * &value) * &inverse;
        let parts = (1..=self.parts.len().max(other.parts.len())).map(part).collect();
        Some(Self::new(value, parts))
    }
}

ring_operators!([R: Ring, M: Meaning] Jet<R, M>);
