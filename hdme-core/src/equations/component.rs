//! Some of the neighbours over a finite field, as the points of an algebra F_q\[Y\]/(R) with R squarefree.

use super::problem::{Polynomials, Problem};
use crate::algebra::{Invertible, Ring, WithDerivatives};
use crate::field::{Element, Field, Polynomial, Quotient, Residue};

/// A function on the points, with its derivatives by the coordinates of the surface after the key.
pub(super) type Function = WithDerivatives<Residue>;

/// Some points, each of which stands for the same number of kernels.
pub struct Component {
    /// That number.
    pub(crate) multiplicity: usize,
    /// The coordinates of the neighbour.
    pub(crate) point: Vec<Function>,
}

impl Component {
    /// The number of points.
    pub(crate) fn degree(&self) -> usize {
        self.point[0].value.algebra().degree()
    }

    /// The coordinates, without their derivatives.
    pub(crate) fn values(&self) -> Vec<Residue> {
        self.point.iter().map(|x| x.value.clone()).collect()
    }

    /// All neighbours, from the resolvent that the tree gives, unless that is not squarefree.
    ///
    /// Then there is a point for each neighbour, where its root is Y and each other function is its companion over R′.
    pub fn of_resolvent(problem: &Problem, resolvent: &Polynomials) -> Option<Self> {
        let main = resolvent.map(|companions| companions.value.clone());
        let (field, algebra) = (main.value.field(), Quotient::new(&main.value, None));
        let reciprocal = algebra.residue(&main.value.derivative()).inverse()?;

        // The root moves by −∂R/R′, and the value of a polynomial there by the chain rule.
        let root =
            Function::new(algebra.root(), main.parts.iter().map(|part| -algebra.residue(part) * &reciprocal).collect());
        let at_root = |f: WithDerivatives<Polynomial>| {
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
        let forms: Vec<Function> = scaled.zip(problem.multipliers()).map(unscale).collect::<Option<_>>()?;
        Some(Self { multiplicity: 1, point: problem.route.coordinates(&forms).into() })
    }

    /// The factor of R at whose roots a function lies in a finite field, unless there is no such root.
    pub(crate) fn rational_part(function: &Residue, field: &Field) -> Option<Polynomial> {
        let factor = (function.frobenius(field)? - function).polynomial.gcd(function.algebra().modulus());
        (factor.length() > 1).then_some(factor)
    }

    /// The points that are roots of a monic factor of R, of positive degree, which may lie over a larger field.
    pub(crate) fn restricted(&self, factor: &Polynomial) -> Option<Self> {
        let algebra = Quotient::new(factor, None);
        let restricted = |f: &Function| f.try_map(|x| x.restricted(&algebra).ok_or(())).ok();
        Some(Self { multiplicity: self.multiplicity, point: self.point.iter().map(restricted).collect::<Option<_>>()? })
    }
}
