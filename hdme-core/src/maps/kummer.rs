//! A proven map from a curve to a Jacobian: how it is found, and its values.
//!
//! Let W be a Weierstrass point of y² = f. The point (x, y) goes to the divisor with u = X² − sX + p and v = y·V(X), where s
//! and p are functions of x.

use rayon::prelude::*;

use super::action::{Tangent, Tangents};
use super::newton::System;
use super::proof::{Claim, Ordinate, check_characteristic};
use crate::algebra::{Invertible, Square};
use crate::curve::Curve;
use crate::field::{Element, Polynomial, Tower, least_root_degree};
use crate::jacobian::{Jacobian, Mumford, points_on};
use crate::refuse;
use crate::run::{Obstacle, Options, OrInternal, Outcome, Result};

/// So many pairs of points are tried as the start of Newton's method. All but a few of the field's are good.
const STARTS: u64 = 24;
/// The chance that a start is bad is about this over the size of the field.
const BAD_STARTS: u64 = 64;
/// So many random shifts are tried to make a divisor split into good points. Each succeeds about half of the time.
const SHIFTS: u64 = 2000;

/// A curve, with a Weierstrass point over the least field that has one.
pub(crate) struct Origin {
    pub(crate) curve: Curve,
    pub(crate) tower: Tower,
    /// The x-coordinate, or `None` for infinity.
    pub(crate) point: Option<Element>,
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

/// A proven map P ↦ φ(P − W), over the field of W.
pub(crate) struct KummerMap {
    pub(crate) target: Curve,
    /// k₁, …, k₄, with s = k₂/k₁ and p = k₃/k₁.
    pub(crate) coordinates: [Polynomial; 4],
    /// V.
    pub(crate) ordinate: Ordinate,
}

impl KummerMap {
    /// The map with this action on differentials, or `None` if no start gives one.
    pub(crate) fn new(origin: &Origin, tangent: &Tangent, options: &Options) -> Outcome<Option<Self>> {
        let (tower, degree, field) = (&origin.tower, tangent.polarisation.trace, origin.curve.field());
        check_characteristic(&origin.curve, &tangent.polarisation)?;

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

        let polarisation = tangent.polarisation.action.map(|x| tower.up(x));
        let claim = Claim { system: &system, origin: origin.point.as_ref(), polarisation: &polarisation };

        // A bad start fails in the same way as a wrong action. In a large field, one is all but never bad.
        let spare_bits = field.size().map_or(0, |size| size.bits().saturating_sub(BAD_STARTS.ilog2().into()));
        let base_target = tangent.target.completed_square();
        let mut points = points_on(&base_target, 0).map(|point| point.map(|c| tower.up(&c)));
        for _ in 0..STARTS.div_ceil(spare_bits.max(1)) {
            options.report("isogeny", 0, 0)?;
            let Some(start) = points.next().zip(points.next()) else { break };
            let Some(coordinates) = coordinates(&start.into()) else { continue };
            if let Some(ordinate) = claim.proven(&coordinates) {
                return Ok(Some(Self { target: tangent.target.clone(), coordinates, ordinate }));
            }
        }
        Ok(None)
    }

    /// The map with an action on differentials that some isogeny has.
    pub(crate) fn found(origin: &Origin, tangent: &Tangent, options: &Options) -> Outcome<Self> {
        Self::new(origin, tangent, options)?.ok_or(Obstacle::NoStart.into())
    }

    /// φ(P − W), unless the formulas have a pole at P.
    fn at(&self, x: &Element, y: &Element) -> Option<Mumford> {
        let [k1, k2, k3, _] = self.coordinates.each_ref().map(|k| k.at(x));
        let u = Polynomial::new(x.field(), &[k3, -k2, k1]).monic();
        let v = Polynomial::new(x.field(), &self.ordinate.numerators.each_ref().map(|c| c.at(x)))
            .times_element(&y.over(&self.ordinate.denominator.at(x))?);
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

/// The maps of all rational kernels of one kind.
pub(crate) struct Maps {
    pub(crate) all: Vec<KummerMap>,
    /// The number of further kernels, whose quotient is a product of elliptic curves.
    pub(crate) products: usize,
    /// Whether it is proven that no kernel is missing.
    pub(crate) certified: bool,
}

impl Maps {
    pub(crate) fn new(origin: &Origin, tangents: &Tangents, options: &Options) -> Outcome<Self> {
        let all = tangents.all.par_iter().map(|tangent| KummerMap::found(origin, tangent, options));
        Ok(Self { all: all.collect::<Outcome<_>>()?, products: tangents.products, certified: tangents.certified })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::field::Field;
    use crate::maps::Polarisation;

    /// A quintic, and sextics with a Weierstrass point over F_p and over an extension only.
    const CURVES: [[i64; 7]; 3] = [[9, 1, 0, 0, 0, 1, 0], [0, 1, 7, 3, 0, 2, 5], [2, 0, 3, 1, 0, 0, 1]];

    /// The multiplication by n, with a claim that φ†φ is this integer.
    fn multiplication(coefficients: &[i64; 7], n: i64, claimed: usize) -> (Origin, Option<KummerMap>) {
        let field = Field::prime(10_007).unwrap();
        let curve = Curve::from_sextic(Polynomial::new(&field, &coefficients.map(|c| field.integer(c)))).unwrap();
        let tangent = Tangent {
            target: curve.clone(),
            matrix: Square::scalar(&field.integer(n)),
            polarisation: Polarisation::integer(&field, claimed),
        };
        let origin = Origin::new(&curve).unwrap();
        let map = KummerMap::new(&origin, &tangent, &Options::default()).unwrap();
        (origin, map)
    }

    #[test]
    fn a_multiplication_agrees_with_cantors_algorithm() {
        for (coefficients, n) in CURVES.iter().flat_map(|curve| [(curve, 3), (curve, -4)]) {
            let (origin, map) = multiplication(coefficients, n, (n * n) as usize);
            let group = Jacobian::new(&origin.curve).unwrap();
            let point = group.scattered_point(1);
            assert!(
                map.unwrap().image(&origin, [&group, &group], &point).unwrap() == group.multiple(&point, &n.into())
            );
        }
    }

    /// The series of the multiplication by 3 are fractions of degree at most 20, but its φ†φ is not 10.
    #[test]
    fn a_map_of_another_type_is_not_proven() {
        assert!(CURVES.iter().all(|coefficients| multiplication(coefficients, 3, 10).1.is_none()));
    }
}
