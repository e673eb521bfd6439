//! A map from a curve to a Jacobian, with its proof.
//!
//! Let W be a Weierstrass point of y² = f. The point (x, y) goes to the divisor with u = X² − sX + p and v = y·V(X), where s
//! and p are functions of x. If the map pulls the differentials back to A·dx/y and B·dx/y, then V must be
//! (s′X − p′)/(A − (s − X)·B). Conversely, if f·V² = g modulo u for this V, then the formulas are a map to the Jacobian of
//! y² = g with that action, and so an isogeny up to a translation. That one identity is the whole proof.

use super::newton::System;
use super::tangent::Tangent;
use crate::algebra::{Invertible, Ring, Square, convolve};
use crate::curve::{Curve, Jacobian, Mumford, points_on};
use crate::field::{Element, Polynomial, Tower, least_root_degree};
use crate::refuse;
use crate::run::{Options, OrInternal, Result};

/// So many pairs of points are tried as the start of Newton's method. All but a few of the field's are good.
const STARTS: u64 = 24;
/// The chance that a start is bad is about this over the size of the field.
const BAD_STARTS: u64 = 64;
/// So many random shifts are tried to make a divisor split into good points. Each succeeds about half of the time.
const SHIFTS: u64 = 2000;

/// A curve, with a Weierstrass point over the least field that has one.
pub(crate) struct Origin {
    pub(crate) curve: Curve,
    pub(super) tower: Tower,
    /// The x-coordinate, or `None` for infinity.
    pub(super) point: Option<Element>,
}

impl Origin {
    pub(crate) fn new(curve: &Curve) -> Result<Self> {
        let f = curve.completed_square();
        let least = if f.length() < 7 { Some(1) } else { least_root_degree(&f) };
        let tower = least
            .and_then(|degree| Tower::new(f.field(), degree))
            .or_internal("a sextic has a root in some extension")?;

        let point = if f.length() < 7 { None } else { tower.roots(&f).and_then(|mut roots| roots.pop()) };
        Ok(Self { curve: curve.clone(), tower, point })
    }
}

/// c₀ + c₁·Z, in the ring where Z² = sum·Z − product. Z stands for k₁·X.
type Linear = [Polynomial; 2];

/// A proven map P ↦ φ(P − W), over the field of W.
pub(crate) struct KummerMap {
    pub(crate) target: Curve,
    /// k₁, …, k₄, with s = k₂/k₁ and p = k₃/k₁.
    pub(super) coordinates: [Polynomial; 4],
    /// The numerators of the constant and linear coefficients of V.
    pub(super) v: [Polynomial; 2],
    pub(super) v_denominator: Polynomial,
}

impl KummerMap {
    /// The map with these Kummer coordinates and this action on differentials, if the identity holds.
    fn proven(coordinates: [Polynomial; 4], system: &System, target: &Curve) -> Option<Self> {
        let ([k1, k2, k3, _], field) = (&coordinates, system.source.field());
        let (zero, norm) = (k1.constant(0), k1 * k3);
        let times = |left: &Linear, right: &Linear| {
            let product = convolve(left, right);
            [&product[0] - &product[2] * &norm, &product[1] + &product[2] * k2]
        };

        // V = top/(k₁²·bottom).
        let wronskian = |k: &Polynomial| k.derivative() * k1 - k * k1.derivative();
        let [a, b] = system
            .matrix
            .0
            .each_ref()
            .map(|[linear, constant]| Polynomial::new(field, &[constant.clone(), linear.clone()]));
        let (top, bottom) = ([-wronskian(k3) * k1, wronskian(k2)], [&a * k1 - &b * k2, b.clone()]);

        // k₁⁶·g(X), by Horner's rule.
        let (mut sextic, mut power) =
            ([Polynomial::from_element(&system.target.coefficient(6)), zero.clone()], k1.constant(1));
        for i in (0..6).rev() {
            power = power * k1;
            sextic = times(&sextic, &[zero.clone(), k1.constant(1)]);
            sextic[0] = &sextic[0] + power.times_element(&system.target.coefficient(i));
        }
        let left = times(&top, &top).map(|c| c * k1.square() * system.source);
        if k1.is_zero() || left != times(&sextic, &times(&bottom, &bottom)) {
            return None;
        }

        let conjugate = [&a * k1, -b];
        let ([denominator, _], [constant, linear]) = (times(&bottom, &conjugate), times(&top, &conjugate));
        let (v, denominator) = ([constant, linear * k1], denominator * k1.square());
        let common = v[0].gcd(&v[1]).gcd(&denominator);
        let (v, v_denominator) =
            (v.map(|c| c.divide_by(&common).map(|(quotient, _)| quotient)), denominator.divide_by(&common)?.0);
        let [Some(constant), Some(linear)] = v else { return None };
        (!v_denominator.is_zero()).then(|| Self {
            target: target.clone(),
            coordinates,
            v: [constant, linear],
            v_denominator,
        })
    }

    /// The map with this action on differentials, or `None` if no start gives one.
    pub(super) fn new(origin: &Origin, tangent: &Tangent, options: &Options) -> Result<Option<Self>> {
        let (tower, degree, field) = (&origin.tower, tangent.degree, origin.curve.field());
        if field.characteristic().and_then(|p| p.to_u64()).is_some_and(|p| p <= System::length(degree) as u64) {
            refuse!(
                NoValue,
                "the characteristic is too small for the series of this isogeny: it must exceed {}",
                System::length(degree)
            );
        }

        let [source, target] =
            [&origin.curve, &tangent.target].map(|curve| tower.polynomial_up(&curve.completed_square()));
        let (matrix, zero) = (tangent.matrix.map(|x| tower.up(x)), tower.top.integer(0));
        let system = System {
            source: &source,
            target: &target,
            matrix: &matrix,
            origin: origin.point.as_ref().unwrap_or(&zero),
            degree,
        };

        // The point at infinity is 0 in the chart 1/x, where x·dx/y and dx/y swap and change sign.
        let (reversed, swapped) = (source.reversed(7), Square::from_fn(|i, j| -&matrix.0[i][1 - j]));
        let coordinates = |start: &[[Element; 2]; 2]| match origin.point {
            Some(_) => system.kummer_coordinates(start),
            None => Some(
                System { source: &reversed, matrix: &swapped, ..system }
                    .kummer_coordinates(start)?
                    .map(|k| k.reversed(degree + 1)),
            ),
        };

        // A bad start fails in the same way as a wrong action. In a large field, one is all but never bad.
        let spare_bits = field.size().map_or(0, |size| size.bits().saturating_sub(BAD_STARTS.ilog2().into()));
        let base_target = tangent.target.completed_square();
        let mut points = points_on(&base_target, 0).map(|point| point.map(|c| tower.up(&c)));
        for _ in 0..STARTS.div_ceil(spare_bits.max(1)) {
            options.report("isogeny", 0, 0)?;
            let Some(start) = points.next().zip(points.next()) else { break };
            if let Some(map) = coordinates(&start.into()).and_then(|k| Self::proven(k, &system, &tangent.target)) {
                return Ok(Some(map));
            }
        }
        Ok(None)
    }

    /// φ(P − W), unless the formulas have a pole at P.
    fn at(&self, x: &Element, y: &Element) -> Option<Mumford> {
        let [k1, k2, k3, _] = self.coordinates.each_ref().map(|k| k.at(x));
        let u = Polynomial::new(x.field(), &[k3, -k2, k1]).monic();
        let v = Polynomial::new(x.field(), &self.v.each_ref().map(|c| c.at(x)))
            .times_element(&y.over(&self.v_denominator.at(x))?);
        (u.length() == 3).then_some(Mumford { u, v })
    }

    /// The image of a divisor that has two rational points, where the formulas are regular.
    fn image_of_split(&self, origin: &Origin, groups: [&Jacobian; 2], point: &Mumford) -> Option<Mumford> {
        let ([source, target], tower) = (groups, &origin.tower);
        let Mumford { u, v } = source.outside(point);
        let [(x1, _), (x2, _)] = &u.roots().ok()?[..] else { return None };

        let [first, second] = [x1, x2].map(|x| self.at(&tower.up(x), &tower.up(&v.at(x))));
        let sum = first?.plus(&second?, &tower.polynomial_up(&self.target.completed_square()))?;
        if sum.is_zero() {
            return Some(Mumford::zero(&target.sextic));
        }
        target.inside(&tower.polynomial_down(&sum.u)?, &tower.polynomial_down(&sum.v)?)
    }

    /// The image of any divisor, as the difference of two that split. `groups` are the source and the target.
    pub(crate) fn image(&self, origin: &Origin, groups: [&Jacobian; 2], point: &Mumford) -> Result<Mumford> {
        let [source, target] = groups;
        let shifted = |seed: u64| {
            let mut points = source.curve_points(seed);
            let shift = Mumford::through(&points.next()?, &points.next()?)?;
            let sum = Some(source.sum(point, &shift)).filter(|sum| !sum.is_zero())?;
            Some(target.sum(
                &self.image_of_split(origin, groups, &sum)?,
                &self.image_of_split(origin, groups, &shift)?.negated(),
            ))
        };
        match (0..SHIFTS).find_map(shifted) {
            Some(image) => Ok(image),
            None => refuse!(
                NoValue,
                "the curve has too few points away from the poles of the formulas to evaluate the isogeny"
            ),
        }
    }
}
