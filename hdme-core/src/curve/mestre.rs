//! A sextic over Q from the invariants of a Jacobian. Every candidate is checked to have them.
//!
//! With no extra automorphism this is Mestre's construction (1991): the branch points are where a cubic meets a conic,
//! and a curve over Q exists only if the conic has a rational point. With extra automorphisms one always exists, by
//! Cardona and Quer, and it is found in a family with rational parameters.

use super::conic::{Conic, Points, Vector};
use super::model::Curve;
use super::transvectants::igusa_clebsch;
use crate::algebra::{Invertible, Ring, convolve, sum};
use crate::field::{Element, Field, Polynomial};
use crate::flint::{Integer, Rational};
use crate::invariants::Surface;
use crate::run::{Cause, Options, OrInternal, Result};

/// The weights of (I2, I4, I6, I10), halved.
const WEIGHTS: [u64; 4] = [1, 2, 3, 5];

/// Clebsch's invariants.
struct Clebsch {
    a: Rational,
    b: Rational,
    c: Rational,
    d: Rational,
}

impl Clebsch {
    fn new([i2, i4, i6, i10]: &[Rational; 4]) -> Self {
        let a = i2.divide(-120);
        let b = (i4 + a.square() * 720).divide(6750);
        let c = (i6 - a.power(3) * 8640 + &a * &b * 108_000).divide(202_500);
        let known = a.square() * (a.power(3) * -62_208 + &a * &b * 972_000 + &c * 1_620_000)
            - &b * (&a * &b * 3_037_500 + &c * 6_075_000);
        Self { d: (known - i10).divide(4_556_250), a, b, c }
    }

    /// Σ k·AᵉBᶠCᵍDʰ/denominator, over terms (k, \[e, f, g, h\]).
    fn polynomial(&self, denominator: i64, terms: &[(i64, [u64; 4])]) -> Rational {
        let term = |&(k, [e, f, g, h]): &(i64, [u64; 4])| {
            self.a.power(e) * self.b.power(f) * self.c.power(g) * self.d.power(h) * k
        };
        sum(&terms.iter().map(term).collect::<Vec<_>>()).divide(denominator)
    }

    /// Mestre's conic Σ Aᵢⱼxᵢxⱼ.
    fn conic(&self) -> [Vector; 3] {
        let Self { a, b, c, d } = self;
        let a11 = c * 2 + (a * b).divide(3);
        let a12 = ((b.square() + a * c) * 2).divide(3);
        let a23 = (b * &a12).divide(2) + (c * &a11).divide(3);
        let a33 = (b * d).divide(2) + (c * &a12).divide(3);
        [[a11, a12.clone(), d.clone()], [a12, d.clone(), a23.clone()], [d.clone(), a23, a33]]
    }

    /// The coefficient aᵢⱼₖ of Mestre's cubic Σ aᵢⱼₖxᵢxⱼxₖ, for indices from 0.
    #[rustfmt::skip]
    fn cubic(&self, mut indices: [usize; 3]) -> Rational {
        indices.sort_unstable();
        match indices {
            [0, 0, 0] => self.polynomial(9, &[(2, [2, 0, 1, 0]), (-12, [0, 1, 1, 0]), (18, [0, 0, 0, 1])]),
            [0, 0, 1] => self.polynomial(9, &[(2, [0, 3, 0, 0]), (4, [1, 1, 1, 0]), (12, [0, 0, 2, 0]), (3, [1, 0, 0, 1])]),
            [0, 0, 2] | [0, 1, 1] => self.polynomial(27, &[
                (3, [1, 3, 0, 0]), (4, [2, 1, 1, 0]), (12, [0, 2, 1, 0]), (18, [1, 0, 2, 0]), (9, [0, 1, 0, 1]),
            ]),
            [0, 1, 2] => self.polynomial(54, &[
                (6, [0, 4, 0, 0]), (12, [1, 2, 1, 0]), (4, [2, 0, 2, 0]), (12, [0, 1, 2, 0]), (9, [1, 1, 0, 1]),
                (36, [0, 0, 1, 1]),
            ]),
            [0, 2, 2] => self.polynomial(54, &[
                (3, [1, 4, 0, 0]), (4, [2, 2, 1, 0]), (16, [0, 3, 1, 0]), (26, [1, 1, 2, 0]), (24, [0, 0, 3, 0]),
                (9, [0, 2, 0, 1]), (6, [1, 0, 1, 1]),
            ]),
            [1, 1, 1] => self.polynomial(27, &[
                (9, [0, 4, 0, 0]), (18, [1, 2, 1, 0]), (8, [2, 0, 2, 0]), (6, [0, 1, 2, 0]), (-9, [0, 0, 1, 1]),
            ]),
            [1, 1, 2] => self.polynomial(54, &[
                (-2, [0, 3, 1, 0]), (-4, [1, 1, 2, 0]), (-12, [0, 0, 3, 0]), (27, [0, 2, 0, 1]), (24, [1, 0, 1, 1]),
            ]),
            [1, 2, 2] => self.polynomial(162, &[
                (9, [0, 5, 0, 0]), (18, [1, 3, 1, 0]), (8, [2, 1, 2, 0]), (6, [0, 2, 2, 0]), (-9, [0, 1, 1, 1]),
                (81, [0, 0, 0, 2]),
            ]),
            _ => self.polynomial(324, &[
                (-18, [0, 4, 1, 0]), (-36, [1, 2, 2, 0]), (-16, [2, 0, 3, 0]), (-12, [0, 1, 3, 0]), (81, [0, 3, 0, 1]),
                (108, [1, 1, 1, 1]), (180, [0, 0, 2, 1]),
            ]),
        }
    }

    /// The cubic along a quadratic map from the line.
    fn sextic(&self, by_power: &[Vector; 3]) -> Vec<Rational> {
        let coordinate = |i: usize| by_power.each_ref().map(|v| v[i].clone());
        let mut sextic = vec![Rational::from(0); 7];
        for [i, j, k] in (0..3).flat_map(|i| (0..3).flat_map(move |j| (0..3).map(move |k| [i, j, k]))) {
            let (product, weight) =
                (convolve(&convolve(&coordinate(i), &coordinate(j)), &coordinate(k)), self.cubic([i, j, k]));
            sextic = sextic.iter().zip(product).map(|(c, term)| c + term * &weight).collect();
        }
        sextic
    }
}

fn roots(f: &Polynomial) -> Vec<Element> {
    f.roots().unwrap_or_default().into_iter().map(|(root, _)| root).collect()
}

/// The rational parameters at which some invariants may be the given ones, up to scaling.
fn parameters(family: &[Polynomial], given: &[Element; 4]) -> Vec<Element> {
    let relation = |(i, j): (usize, usize)| {
        let side = |i: usize, j: usize| family[i].power(WEIGHTS[j]).times_element(&given[j].power(WEIGHTS[i]));
        side(i, j) - side(j, i)
    };
    let pairs = (0..family.len()).flat_map(|i| (0..i).map(move |j| (i, j)));
    roots(&pairs.map(relation).fold(family[0].constant(0), |gcd, relation| gcd.gcd(&relation)))
}

/// The members of the family F + t·xᵏ that may have these invariants.
fn in_pencil(fixed: [i64; 7], k: usize, given: &[Element; 4]) -> Vec<Polynomial> {
    let field = given[0].field();
    let t = Polynomial::variable(field);
    let family: Vec<_> = (0..7).map(|i| if i == k { t.clone() } else { t.constant(fixed[i]) }).collect();

    let member = |t: &Element| Polynomial::new(field, &family.iter().map(|c| c.at(t)).collect::<Vec<_>>());
    parameters(&igusa_clebsch(&family), given).iter().map(member).collect()
}

/// A rational sextic for x⁶ + ax⁴ + bx² + 1, from u = ab and v = a³ + b³.
///
/// It is b³X⁶ + u²X⁴Z² + u²X²Z⁴ + a³Z⁶ up to scaling. With d = v² − 4u³, conjugating √d swaps a³ and b³, and it swaps
/// X = x + √d and Z = x − √d too.
fn with_involution(u: &Element, v: &Element) -> Polynomial {
    let (field, d) = (u.field(), v.square() - u.power(3) * 4);
    if u.is_zero() {
        return Polynomial::new(
            field,
            &[u.constant(1), u.clone(), u.clone(), u.clone(), v.clone(), u.clone(), v.clone()],
        );
    }

    // X⁶ + Z⁶ and √d·(X⁶ − Z⁶), halved, and the middle terms.
    let in_d = |terms: [(i64, u64); 7]| Polynomial::new(field, &terms.map(|(k, power)| d.power(power) * k));
    let even = in_d([(1, 3), (0, 0), (15, 2), (0, 0), (15, 1), (0, 0), (1, 0)]);
    let odd = in_d([(0, 0), (6, 3), (0, 0), (20, 2), (0, 0), (6, 1), (0, 0)]);
    let middle = in_d([(2, 3), (0, 0), (-2, 2), (0, 0), (-2, 1), (0, 0), (2, 0)]);
    even.times_element(v) + odd + middle.times_element(&u.square())
}

/// The sextics with one extra involution that may have these invariants. By Shaska and Völklein, they are
/// I2 = 16(u + 15), I4 = 4u² − 504u + 1620 + 48v and I6 = 24u³ − 424u² − 20664u + 119880 + (160u + 96)v.
fn involutive(given: &[Element; 4]) -> Vec<Polynomial> {
    let (field, [i2, i4, ..]) = (given[0].field(), given);
    let polynomial = |coefficients: &[i64]| {
        Polynomial::from_integers(field, &coefficients.iter().map(|&c| Integer::from(c)).collect::<Vec<_>>())
    };
    let (t, of_i2, of_i4) = (Polynomial::variable(field), polynomial(&[240, 16]), polynomial(&[1620, -504, 4]));

    // One parameter is left: u, with v from I4/I2², or else v, with u = −15.
    let (u, v) = match i4.over(&i2.square()) {
        Some(ratio) => (t, (of_i2.square().times_element(&ratio) - &of_i4).divide(48)),
        None => (t.constant(-15), t),
    };
    let at_u = |f: &Polynomial| {
        crate::algebra::horner(&f.coefficients().iter().map(Polynomial::from_element).collect::<Vec<_>>(), &u)
    };
    let of_i6 = at_u(&polynomial(&[119_880, -20_664, -424, 24])) + at_u(&polynomial(&[96, 160])) * &v;
    let of_i10 = (at_u(&polynomial(&[27, -18, -1])) + &v * 4).square() * 64;

    let family = [at_u(&of_i2), at_u(&of_i4) + &v * 48, of_i6, of_i10];
    parameters(&family, given).iter().map(|t| with_involution(&u.at(t), &v.at(t))).collect()
}

/// A sextic with given invariants.
pub(super) struct Reconstruction {
    pub(super) sextic: Vec<Rational>,
    /// Primes at which it is likely not to be minimal.
    pub(super) hints: Vec<Integer>,
}

/// A sextic over Q with the invariants of a Jacobian. It is an error if there is none.
pub(super) fn reconstruct(surface: &Surface, options: &Options) -> Result<Reconstruction> {
    surface.check_is_jacobian()?;
    let (field, given): (&Field, _) =
        (surface.field(), surface.igusa_clebsch().or_internal("a Jacobian has invariants")?);
    let fixed = |coefficients: [i64; 7]| vec![Polynomial::from_integers(field, &coefficients.map(Integer::from))];

    let mut hints = Vec::new();
    let candidates = match surface.automorphisms() {
        4 => involutive(&given),
        8 => in_pencil([0, 0, 0, 1, 0, 1, 0], 1, &given),
        12 => in_pencil([0, 0, 0, 1, 0, 0, 1], 0, &given),
        10 => fixed([1, 0, 0, 0, 0, 1, 0]),
        24 => fixed([1, 0, 0, 0, 0, 0, 1]),
        48 => fixed([0, -1, 0, 0, 0, 1, 0]),
        _ => {
            let clebsch = Clebsch::new(&given.each_ref().map(Element::first_coordinate));
            let by_power;
            (by_power, hints) = match Conic::new(clebsch.conic()).points(options)? {
                Points::Parametrised { by_power, primes } => (by_power, primes),
                Points::Obstructed(places) => {
                    return Err(Cause::Obstruction
                        .error("there is", format!(": Mestre's conic has no point at {}", places.join(", "))));
                }
            };
            vec![Polynomial::new(
                field,
                &clebsch.sextic(&by_power).iter().map(|c| field.rational(c)).collect::<Result<Vec<_>>>()?,
            )]
        }
    };

    let has_invariants = |f: &Polynomial| Curve::from_sextic(f.clone()).is_ok_and(|curve| curve.jacobian() == surface);
    let sextic = candidates.into_iter().find(has_invariants).or_internal("a curve over Q has these invariants")?;
    Ok(Reconstruction { sextic: sextic.coefficients().iter().map(Element::first_coordinate).collect(), hints })
}
