//! The eigenvalue of Frobenius on the kernel of a cyclic isogeny, over F_p.
//!
//! The divisor with u = x² − sx + t lies in the kernel only if the Kummer coordinates of the map are proportional at the
//! two roots of u. That gives polynomials in s and t, and two resultants cut out the (ℓ − 1)/2 values of s. One divisor is
//! then checked to have order ℓ, and Frobenius is compared with its multiples.

use rayon::prelude::*;

use super::kummer::{KummerMap, Origin};
use crate::algebra::{Invertible, Ring, large_power};
use crate::curve::Mumford;
use crate::field::{Element, Field, Polynomial, Quotient, Tower, scattered};
use crate::run::{Options, Result};

/// A polynomial in s and t over F_p, by ascending powers of t.
struct Bivariate(Vec<Polynomial>);

impl Bivariate {
    /// The trace to F_p of (a(x₁)·b(x₂) − a(x₂)·b(x₁))/(x₁ − x₂), for polynomials of at most this degree.
    fn bezoutian(a: &Polynomial, b: &Polynomial, degree: usize, tower: &Tower) -> Option<Self> {
        let (a, b) = [a, b].map(|f| (0..=degree).map(|i| f.coefficient(i)).collect::<Vec<_>>()).into();
        let (zero, s) = (Polynomial::zero(&tower.base), Polynomial::variable(&tower.base));
        let mut total = vec![zero.clone(); degree + 1];

        // (x₁ⁿ − x₂ⁿ)/(x₁ − x₂), for n − 1 and n.
        let (mut before, mut current) = (vec![zero.clone(); degree + 1], vec![zero.clone(); degree + 1]);
        current[0] = s.constant(1);
        for n in 1..=degree {
            for j in 0..=degree - n {
                let minor = tower.trace(&(&a[j + n] * &b[j] - &a[j] * &b[j + n]))?;
                (0..n.div_ceil(2)).for_each(|k| total[j + k] = &total[j + k] + current[k].times_element(&minor));
            }
            let next =
                (0..=degree).map(|k| &current[k] * &s - k.checked_sub(1).map_or(&zero, |k| &before[k])).collect();
            before = std::mem::replace(&mut current, next);
        }
        Some(Self(total))
    }

    /// The polynomial in t, given the value of each coefficient.
    fn at(&self, field: &Field, value: impl Fn(&Polynomial) -> Element) -> Polynomial {
        Polynomial::new(field, &self.0.iter().map(value).collect::<Vec<_>>())
    }
}

/// The polynomial of least degree with these values at 0, 1, 2, …, up to a constant factor. The characteristic must be
/// at least their number.
fn interpolated(values: &[Element]) -> Polynomial {
    /// ∏(X − i), and Σ weightᵢ·∏′(X − i).
    fn tree(weights: &[Element], first: usize) -> [Polynomial; 2] {
        if let [weight] = weights {
            return [Polynomial::linear(&weight.constant(first as i64)), Polynomial::from_element(weight)];
        }
        let (left, right) = weights.split_at(weights.len() / 2);
        let ([a, b], [c, d]) = (tree(left, first), tree(right, first + left.len()));
        [&a * &c, a * d + b * c]
    }

    // Lagrange's denominators are inverse to the alternating binomial coefficients.
    let (mut binomial, last) = (values[0].constant(1), values.len() as i64 - 1);
    let weight = |(value, i): (&Element, i64)| {
        let next = (&binomial * (i - last)).divide((i + 1).min(last.max(1)));
        value * std::mem::replace(&mut binomial, next)
    };
    let [_, polynomial] = tree(&values.iter().zip(0..).map(weight).collect::<Vec<_>>(), 0);
    polynomial
}

/// The u of one divisor in the kernel, over the least field that has one.
fn kernel_u(map: &KummerMap, tower: &Tower, level: usize) -> Option<Polynomial> {
    let (field, degree) = (&tower.base, map.coordinates.iter().map(Polynomial::length).max()? - 1);
    let count = degree.checked_sub(1)?.pow(2) + 1;
    (*field.characteristic()? > (count as i64).into()).then_some(())?;

    let mixed = |seed: u64| {
        let terms =
            map.coordinates.iter().zip(4 * seed..).map(|(k, index)| k.times_element(&scattered(&tower.top, index)));
        terms.fold(Polynomial::zero(&tower.top), |sum, term| sum + term)
    };
    let equation = |n: u64| Bivariate::bezoutian(&mixed(2 * n), &mixed(2 * n + 1), degree, tower);
    let equations = (0..3).into_par_iter().map(equation).collect::<Option<Vec<_>>>()?;

    // Each equation has total degree one less than the map, and a constant leading coefficient in t.
    let resultants = |s: usize| {
        let [first, second, third] = [0, 1, 2].map(|n| equations[n].at(field, |c| c.at(&field.integer(s as i64))));
        (first.resultant(&second), first.resultant(&third))
    };
    let (first, second): (Vec<_>, Vec<_>) = (0..count).into_par_iter().map(resultants).unzip();
    let sums =
        Some(interpolated(&first).gcd(&interpolated(&second))).filter(|sums| sums.length() == level.div_ceil(2))?;

    let extension = Field::extended_by(&sums.least_factor()?)?;
    let in_extension =
        |c: &Polynomial| extension.element(&c.coefficients().iter().map(Element::first_coordinate).collect::<Vec<_>>());
    let [first, second] =
        [0, 1].map(|n| equations[n].at(&extension, |c| in_extension(c).unwrap_or_else(|_| extension.integer(0))));
    let product = Some(first.gcd(&second)).filter(|line| line.length() == 2)?;
    Some(Polynomial::new(&extension, &[-product.coefficient(0), -extension.generator()?, extension.integer(1)]))
}

/// A divisor in the kernel, on the twist y² = f/δ.
struct KernelPoint {
    point: Mumford,
    twist: Element,
    sextic: Polynomial,
}

impl KernelPoint {
    /// The two points have opposite images, so y·V₁(x) is opposite at them, and so is 2x − s. That gives y up to √δ.
    fn new(map: &KummerMap, origin: &Origin, u: Polynomial) -> Option<Self> {
        let (tower, field, algebra) = (&origin.tower, u.field(), Quotient::new(&u, None));
        let embedded = |f: &Polynomial| f.map(field, |c| field.integer(c.first_coordinate().numerator().clone()));
        let residue = |f: &Polynomial| algebra.residue(&embedded(f).remainder(&u));

        // The trace of V₁ has that property too, and is over F_p.
        let conjugates =
            std::iter::successors(Some(map.v_denominator.clone()), |d| Some(d.map(&tower.top, |c| tower.frobenius(c))));
        let cofactor =
            conjugates.skip(1).take(tower.degree - 1).fold(map.v_denominator.constant(1), |product, d| product * d);
        let traces =
            (&map.v[1] * &cofactor).coefficients().iter().map(|c| tower.trace(c)).collect::<Option<Vec<_>>>()?;
        let (numerator, denominator) =
            (Polynomial::new(&tower.base, &traces), tower.polynomial_down(&(cofactor * &map.v_denominator))?);

        let f = origin.curve.completed_square();
        let v = (algebra.residue(&u.derivative()) * residue(&denominator)).over(&residue(&numerator))?;
        let twist = Some(residue(&f).over(&v.square())?.polynomial).filter(|ratio| ratio.length() == 1)?.coefficient(0);
        Some(Self {
            sextic: embedded(&f).times_element(&twist.inverse()?),
            point: Mumford { u, v: v.polynomial },
            twist,
        })
    }

    /// The scalar by which Frobenius acts, if the point has order ℓ.
    fn eigenvalue(&self, level: usize) -> Option<i64> {
        let (field, prime) = (self.twist.field(), self.twist.field().characteristic()?);
        let mut image = self.point.map(|f| f.map(field, |c| large_power(c, prime)));
        image.v = image.v.times_element(&large_power(&self.twist, &prime.divide(2)));

        // The multiples up to `reach` are compared with the image, moved by multiples of 2·reach + 1.
        let (level, sum) = (level as i64, |p: &Mumford, q: &Mumford| p.plus(q, &self.sextic));
        let reach = level.isqrt();
        let mut small = vec![Mumford::zero(&self.sextic)];
        for i in 0..reach as usize {
            small.push(sum(&small[i], &self.point)?);
        }
        let stride = sum(&sum(&small[reach as usize], &self.point)?, &small[reach as usize])?;

        let find = |point: &Mumford| {
            let i = small.iter().position(|multiple| multiple.u == point.u)?;
            [(i as i64, point.clone()), (-(i as i64), point.negated())]
                .into_iter()
                .find(|(_, p)| *p == small[i])
                .map(|(n, _)| n)
        };
        // The first n for which the point, moved by (n − start)·D, is zero.
        let logarithm = |mut point: Mumford, start: i64| {
            for n in (start..=level + reach).step_by(2 * reach as usize + 1) {
                if let Some(i) = find(&point) {
                    return Some(n - i);
                }
                point = sum(&point, &stride)?;
            }
            None
        };
        (logarithm(stride.clone(), 2 * reach + 1)? == level).then_some(-logarithm(image, 0)?)
    }
}

/// The eigenvalue on the kernel of a map of odd prime degree, or `None` if the kernel is not in general position.
pub(crate) fn eigenvalue(map: &KummerMap, origin: &Origin, level: usize, options: &Options) -> Result<Option<i64>> {
    options.report("kernel", 0, 0)?;
    let Some(u) = kernel_u(map, &origin.tower, level) else { return Ok(None) };
    options.report("eigenvalue", 0, 0)?;
    Ok(KernelPoint::new(map, origin, u).and_then(|point| point.eigenvalue(level)))
}
