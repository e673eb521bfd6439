//! The Kummer coordinates of P ↦ φ(P − W) near a Weierstrass point W, from the action of φ on differentials.
//!
//! With x = W + f′(W)·z², the two points of φ(P − W) + Q₁ + Q₂ are power series in z, and the integrals of the two
//! differentials along them are those of the pullbacks along P. Newton's method solves that. Nothing here needs a
//! proof: the result is checked by an exact identity.

use super::series::PowerSeries;
use crate::algebra::{Invertible, Ring, Square, convolve, powers};
use crate::field::{Element, Polynomial};

/// A point of the target that moves with z.
struct Branch {
    x: PowerSeries,
    y: PowerSeries,
    inverse_y: PowerSeries,
}

impl Branch {
    fn new(x: &Polynomial, start: &Element, g: &Polynomial, length: usize) -> Option<Self> {
        let x = PowerSeries::new(x, length);
        let square = x.substitute_in(g);
        let inverse_y = square.inverse_root(start)?;
        Some(Self { x, y: square * &inverse_y, inverse_y })
    }
}

/// The differential system of one isogeny, over the field of W.
#[derive(Clone, Copy)]
pub(super) struct System<'a> {
    pub(super) source: &'a Polynomial,
    pub(super) target: &'a Polynomial,
    pub(super) matrix: &'a Square<Element>,
    /// The x-coordinate of W.
    pub(super) origin: &'a Element,
    /// The degree of the Kummer coordinates.
    pub(super) degree: usize,
}

impl System<'_> {
    /// The number of terms in z that determine fractions of this degree in x.
    pub(super) fn length(degree: usize) -> usize {
        4 * degree + 4
    }

    /// The integrals of the pullbacks of x·dx/y and dx/y.
    fn integrals(&self) -> Option<[PowerSeries; 2]> {
        let (field, length) = (self.origin.field(), Self::length(self.degree));
        let slope = self.source.derivative().at(self.origin);
        let x =
            PowerSeries::new(&Polynomial::new(field, &[self.origin.clone(), field.integer(0), slope.clone()]), length);

        // y² = (x − W)·cofactor, and the cofactor is f′(W) at z = 0. So dx/y = 2·dz/√(cofactor/f′(W)).
        let cofactor = self.source.quotient(&Polynomial::linear(self.origin)).times_element(&slope.inverse()?);
        let form = x.substitute_in(&cofactor).inverse_root(&field.integer(1))? * 2;
        let [first, second] = self.matrix.0.each_ref().map(|[a, b]| (x.times_element(a) + x.element(b)) * &form);
        Some([first.integral()?, second.integral()?])
    }

    /// The two points of φ(P − W) + Q₁ + Q₂.
    fn branches(&self, start: &[[Element; 2]; 2]) -> Option<[Branch; 2]> {
        let length = Self::length(self.degree);
        let (goal, mut xs) = (self.integrals()?, start.each_ref().map(|[x, _]| Polynomial::from_element(x)));
        let at = |xs: &[Polynomial; 2], known| {
            Some([
                Branch::new(&xs[0], &start[0][1], self.target, known)?,
                Branch::new(&xs[1], &start[1][1], self.target, known)?,
            ])
        };

        let lengths: Vec<usize> = std::iter::successors(Some(length), |&n| (n > 2).then(|| n.div_ceil(2))).collect();
        for known in lengths.into_iter().rev() {
            let [p, q] = at(&xs, known)?;
            let (along_p, along_q) = (p.x.derivative() * &p.inverse_y, q.x.derivative() * &q.inverse_y);
            let first = (&p.x * &along_p + &q.x * &along_q).integral()? - &goal[0];
            let second = (along_p + along_q).integral()? - &goal[1];

            let inverse = (&p.x - &q.x).inverse()?;
            let step = |own: &Branch, other: &Branch| (&first - &other.x * &second) * &own.y * &inverse;
            xs = [(&p.x - step(&p, &q)).terms, (&q.x + step(&q, &p)).terms];
        }
        at(&xs, length)
    }

    /// The sum and the product of the x-coordinates of φ(P − W), and its fourth Kummer coordinate times z².
    ///
    /// The cubic through the two branches and −Q₁, −Q₂ meets the curve in its negative. Both branches begin at the Qᵢ, so
    /// the cubic has a pole, and everything is multiplied by the differences dᵢ = (xᵢ − x(Qᵢ))/z.
    fn coordinates(&self, start: &[[Element; 2]; 2]) -> Option<[PowerSeries; 4]> {
        let [p, q] = self.branches(start)?;
        let length = Self::length(self.degree) - 1;
        let fixed = start.each_ref().map(|[x, y]| [p.x.element(x), p.x.element(&-y)]);
        let nodes = [[p.x.clone(), p.y], [q.x.clone(), q.y], fixed[0].clone(), fixed[1].clone()];

        // z times Lagrange's cubic. Node i and node i + 2 differ by a multiple of z.
        let (z, one) = (Polynomial::variable(self.origin.field()), PowerSeries::new(&self.source.constant(1), length));
        let mut cubic = vec![one.constant(0); 4];
        for (i, [x, y]) in nodes.iter().enumerate() {
            let (mut basis, mut denominator) = (vec![one.clone()], one.clone());
            for (j, [other, _]) in nodes.iter().enumerate().filter(|(j, _)| *j != i) {
                let difference = (x - other).terms;
                denominator = denominator
                    * PowerSeries::new(&if i % 2 == j % 2 { difference.quotient(&z) } else { difference }, length);
                basis = convolve(&basis, &[-other, one.clone()]);
            }
            let weight = y.over(&denominator)?;
            cubic = cubic.iter().zip(basis).map(|(c, term)| c + term * &weight).collect();
        }

        // The top of z²·g − cubic², divided by the quartic of the nodes.
        let z_squared = PowerSeries::new(&z.square(), length);
        let g = |i: usize| z_squared.times_element(&self.target.coefficient(i));
        let (square, quartic) = (
            convolve(&cubic, &cubic),
            nodes.iter().fold(vec![one.clone()], |f, [x, _]| convolve(&f, &[-x, one.clone()])),
        );
        let inverse = (g(6) - &square[6]).inverse()?;
        let sum = &quartic[3] - (g(5) - &square[5]) * &inverse;
        let product = (g(4) - &square[4]) * &inverse - &quartic[2] + &sum * &quartic[3];

        // The fourth coordinate is the square of the slope of v, less a polynomial in the sum and the product. Its
        // linear terms are left for `fractions`.
        let excess = sum.square() - &product;
        let slope = &cubic[3] * &excess + &cubic[2] * &sum + &cubic[1];
        let fourth = slope.square() - g(4) * sum.square() - (g(5) * &sum + g(6) * &excess) * &excess;
        Some([z_squared.clone(), sum * &z_squared, product * z_squared, fourth])
    }

    /// The four Kummer coordinates as polynomials in x, if the series begin fractions of the right degree.
    ///
    /// Where dX/Y pulls back to a form that vanishes at W, the two points tend to infinity. They are then followed in the
    /// chart 1/X of the target, where X·dX/Y and dX/Y swap and change sign, and so do the first and third coordinates.
    pub(super) fn kummer_coordinates(&self, start: &[[Element; 2]; 2]) -> Option<[Polynomial; 4]> {
        let [linear, constant] = &self.matrix.0[1];
        if !(linear * self.origin + constant).is_zero() {
            return self.fractions(start);
        }

        let inverted = |[x, y]: &[Element; 2]| x.inverse().map(|x| [x.clone(), y * x.power(3)]);
        let (target, matrix) = (self.target.reversed(7), Square::from_fn(|i, j| -&self.matrix.0[1 - i][j]));
        let system = System { target: &target, matrix: &matrix, ..*self };
        let [k3, k2, k1, k4] = system.fractions(&[inverted(&start[0])?, inverted(&start[1])?])?;
        Some([k1, k2, k3, k4])
    }

    /// The same, if the two points stay finite.
    fn fractions(&self, start: &[[Element; 2]; 2]) -> Option<[Polynomial; 4]> {
        let (field, coordinates) = (self.origin.field(), self.coordinates(start)?);
        let (inverse, count) = (coordinates[3].inverse()?, 2 * self.degree + 2);

        // The series are even, and z² = (x − W)/f′(W).
        let unit = self.source.derivative().at(self.origin).inverse()?;
        let in_x = |series: &PowerSeries| {
            let terms = (series * &inverse).terms;
            let even: Vec<_> =
                powers(&unit).take(count).enumerate().map(|(i, power)| terms.coefficient(2 * i) * power).collect();
            PowerSeries::new(&Polynomial::new(field, &even), count)
        };
        let ratios = coordinates.each_ref().map(in_x);

        let mut common = PowerSeries::new(&self.source.constant(1), count);
        for ratio in &ratios[..3] {
            let known = common.terms.length() - 1;
            common = &common
                * PowerSeries::new(
                    &(ratio * &common).denominator(self.degree).filter(|d| d.length() + known <= self.degree + 1)?,
                    count,
                );
        }
        let numerators = ratios.map(|ratio| (ratio * &common).terms);
        if numerators.iter().any(|k| k.length() > self.degree + 1) {
            return None;
        }

        let [k1, k2, k3, fourth] = numerators.map(|k| k.translated(&-self.origin));
        let k4 = fourth - k1.times_element(&self.target.coefficient(2)) - k2.times_element(&self.target.coefficient(3));
        Some([k1, k2, k3, k4])
    }
}
