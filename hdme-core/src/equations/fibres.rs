//! From power sums to components, however many neighbours agree modulo p. The characteristic exceeds their number.
//!
//! The power sums of a function z give the polynomial R of its values. A root of multiplicity e has a *fibre* of e neighbours, and the
//! sums of f·zᵏ give the mean of f over each fibre. If the sum of fʲ over a fibre is e times the j-th power of the mean for all j ≤ e,
//! then f is constant there, by Newton's identities. A fibre on which all coordinates are constant is a point of multiplicity e.
//!
//! The other fibres are left for another z. The sums over them are those over all neighbours less those over the known points. They
//! are few, so their moments have a low weight.

use super::component::{Component, Function};
use super::moments::Moments;
use super::monomials::{Monomial, Variable};
use super::problem::Problem;
use crate::algebra::{Invertible, Ring};
use crate::field::{Polynomial, Quotient, Residue};
use crate::run::{OrInternal, Result};

/// So many combinations of the coordinates are tried for z. If p is hardly above the degree, a few are needed.
const COMBINATIONS: i64 = 8;

/// The neighbours, as far as they are known.
pub(super) struct Sorting<'a> {
    moments: &'a Moments<'a>,
    known: Vec<Component>,
    /// The number of the others.
    left: usize,
}

/// The roots of one multiplicity.
struct Layer {
    factor: Polynomial,
    multiplicity: usize,
}

impl Problem<'_> {
    /// The functions whose means are wanted: the coordinates other than z, and then the derivatives, if there are any.
    pub(super) fn functions(&self, root: Variable) -> Vec<Variable> {
        let derivatives = |of: usize| (1..=self.steps.len()).map(move |by| Variable::Derivative { of, by });
        self.other_coordinates(root).into_iter().chain((0..self.point.len()).flat_map(derivatives)).collect()
    }

    /// A variable on the points of a component. That must not be the light form, which no component keeps.
    fn value_on(&self, component: &Component, variable: Variable) -> Result<Residue> {
        match variable {
            Variable::Light => None.or_internal("the light form is the first root"),
            Variable::Coordinate(i) => Ok(component.point[i].value.clone()),
            Variable::Derivative { of, by } => Ok(component.point[of].component(by)),
            Variable::Combination(t) => {
                let mut sum = component.point[0].value.constant(0);
                for ((form, multiplier), i) in component.point.iter().zip(self.coordinate_multipliers()).zip(0..) {
                    sum = sum
                        + form.value.times_element(&form.value.polynomial.field().rational(&(multiplier * t.pow(i)))?);
                }
                Ok(sum)
            }
        }
    }

    /// Takes the neighbours of a component out of the series of the sums Σ u·zᵏ, for some monomials u.
    fn subtract(
        &self,
        component: &Component,
        z: &Residue,
        monomials: &[Monomial],
        series: &mut [Polynomial],
        length: usize,
    ) -> Result<()> {
        let value = |monomial: &Monomial| {
            let start = z.constant(component.multiplicity as i64);
            monomial
                .powers()
                .try_fold(start, |product, (v, n)| Ok(product * self.value_on(component, v)?.power(n as u64)))
        };
        let weights: Vec<Residue> = monomials.iter().map(value).collect::<Result<_>>()?;

        self.options.report("finite field", 0, 0)?;
        for (sums, traces) in series.iter_mut().zip(z.power_traces(&weights, length)) {
            *sums = sums.minus(&Polynomial::new(sums.field(), &traces));
        }
        Ok(())
    }
}

fn product<'a>(layers: impl Iterator<Item = &'a Layer>) -> Option<Polynomial> {
    layers.map(|layer| layer.factor.clone()).reduce(|product, factor| product * factor)
}

impl<'a> Sorting<'a> {
    /// No neighbour is known.
    pub(super) fn new(moments: &'a Moments<'a>) -> Self {
        Self { moments, known: Vec::new(), left: moments.problem.degree() }
    }

    /// For some monomials u, the series of the sums Σ u·zᵏ over the neighbours that are left.
    fn sums(&self, root: Variable, monomials: &[Monomial], length: usize) -> Result<Option<Vec<Polynomial>>> {
        let problem = self.moments.problem;
        let Some(mut series) = self.moments.series(root, monomials, length)? else { return Ok(None) };
        for component in &self.known {
            problem.subtract(component, &problem.value_on(component, root)?, monomials, &mut series, length)?;
        }
        Ok(Some(series))
    }

    /// The component that has the means for its coordinates. The series are those of 1, and then of the functions.
    fn means(&self, root: Variable, radical: &Polynomial, series: &[Polynomial]) -> Option<Component> {
        let (problem, algebra) = (self.moments.problem, Quotient::new(radical, None));
        let companion = |sums: &Polynomial| algebra.residue(&sums.companion_of(radical));
        let reciprocal = companion(&series[0]).inverse()?;

        let mut point = vec![Function::from(algebra.root()); problem.point.len()];
        for (function, sums) in problem.functions(root).into_iter().zip(&series[1..]) {
            match function {
                Variable::Coordinate(i) => point[i].value = companion(sums) * &reciprocal,
                Variable::Derivative { of, .. } => point[of].parts.push(companion(sums) * &reciprocal),
                Variable::Light | Variable::Combination(_) => return None,
            }
        }
        Some(Component { multiplicity: 1, point })
    }

    /// The factor of the repeated roots at whose fibres all coordinates are constant.
    fn constant_fibres(
        &self,
        root: Variable,
        repeated: &Polynomial,
        candidates: &[Component],
    ) -> Result<Option<Polynomial>> {
        let (problem, length) = (self.moments.problem, repeated.length() - 1);
        let most = candidates.iter().map(|candidate| candidate.multiplicity).max().unwrap_or(1);
        let powers = |form: Variable| (2..=most).map(move |j| form.to_the(j));
        let monomials: Vec<Monomial> = problem.other_coordinates(root).into_iter().flat_map(powers).collect();

        // Simple fibres cancel, so what is left is a sum over the repeated roots. Its companion vanishes where a fibre adds nothing.
        let Some(mut defects) = self.sums(root, &monomials, length)? else { return Ok(None) };
        for candidate in candidates {
            problem.subtract(
                candidate,
                &candidate.point[0].value.algebra().root(),
                &monomials,
                &mut defects,
                length,
            )?;
        }
        Ok(Some(defects.iter().fold(repeated.clone(), |factor, defect| factor.gcd(&defect.companion_of(repeated)))))
    }

    /// Finds the points that one function z tells apart. It is `None` if the lanes have too little precision.
    ///
    /// `given` may hold the series of 1 and of the functions, over the neighbours that are left.
    fn split_by(&mut self, root: Variable, given: Option<Vec<Polynomial>>) -> Result<Option<()>> {
        let problem = self.moments.problem;
        let is_given = given.is_some();
        let first = if is_given { given } else { self.sums(root, &[Monomial::one()], self.left + 1)? };
        let Some(mut series) = first else { return Ok(None) };

        // Most resolvents are squarefree, and the inverse that the means need shows it.
        let resolvent = series[0].with_power_sums(self.left).or_internal("p exceeds the degree")?;
        if let Some(component) = is_given.then(|| self.means(root, &resolvent, &series)).flatten() {
            self.known.push(component);
            self.left = 0;
            return Ok(Some(()));
        }

        let layer = |(factor, multiplicity)| Layer { factor, multiplicity };
        let layers: Vec<Layer> = resolvent.squarefree_factors().into_iter().map(layer).collect();
        let radical = product(layers.iter()).or_internal("some neighbour is left")?;
        if !is_given {
            let monomials: Vec<Monomial> = problem.functions(root).iter().map(|u| u.to_the(1)).collect();
            let Some(more) = self.sums(root, &monomials, radical.length() - 1)? else { return Ok(None) };
            series.extend(more);
        }

        let means = self.means(root, &radical, &series).or_internal("the radical is squarefree")?;
        let candidate =
            |layer: &Layer| Some(Component { multiplicity: layer.multiplicity, ..means.restricted(&layer.factor)? });
        let candidates: Vec<Component> =
            layers.iter().map(candidate).collect::<Option<_>>().or_internal("the field is one")?;

        let constant = match product(layers.iter().filter(|layer| layer.multiplicity > 1)) {
            Some(repeated) => self.constant_fibres(root, &repeated, &candidates)?,
            None => Some(radical.constant(1)),
        };
        let Some(constant) = constant else { return Ok(None) };

        for (candidate, Layer { factor, multiplicity }) in candidates.into_iter().zip(layers) {
            let proven = if multiplicity == 1 { factor } else { factor.gcd(&constant) };
            if proven.length() > 1 {
                self.left -= multiplicity * (proven.length() - 1);
                self.known.push(candidate.restricted(&proven).or_internal("the field is one")?);
            }
        }
        Ok(Some(()))
    }

    /// All components, by one function after another, unless those do not tell the points apart.
    ///
    /// `given` may hold the series for the first function. It must if there are derivatives: at a special surface those need not be
    /// integral at p, but where the moments give a basis they are.
    pub(super) fn finish(
        mut self,
        first: Variable,
        mut given: Option<Vec<Polynomial>>,
    ) -> Result<Option<Vec<Component>>> {
        let next = self.moments.problem.other_coordinates(first).into_iter().take(1);
        for root in [first].into_iter().chain(next).chain((1..=COMBINATIONS).map(Variable::Combination)) {
            if self.split_by(root, given.take())?.is_none() {
                return Ok(None);
            }
            if self.left == 0 {
                return Ok(Some(self.known));
            }
        }
        Ok(None)
    }
}
