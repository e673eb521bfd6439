//! A sextic over Q from the invariants of a Jacobian. Every candidate is checked to have them.
//!
//! With no extra automorphism this is Mestre's construction (1991): the branch points are where a cubic meets a conic,
//! and a curve over Q exists only if the conic has a rational point. With extra automorphisms one always exists, by
//! Cardona and Quer, and it is found in a family with rational parameters.

use super::clebsch::Clebsch;
use super::conic::{Conic, Points};
use crate::algebra::{Invertible, Ring, horner};
use crate::curve::{Curve, igusa_clebsch};
use crate::field::{Element, Field, Polynomial};
use crate::flint::{Integer, Rational};
use crate::invariants::Surface;
use crate::run::{Cause, Options, OrInternal, Result};

/// The weights of (I2, I4, I6, I10), halved.
const WEIGHTS: [u64; 4] = [1, 2, 3, 5];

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
    let at_u = |f: &Polynomial| horner(&f.coefficients().iter().map(Polynomial::from_element).collect::<Vec<_>>(), &u);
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
            let clebsch = Clebsch::new(&given);
            let by_power;
            (by_power, hints) =
                match Conic::new(clebsch.conic().map(|row| row.map(|x| x.first_coordinate()))).points(options)? {
                    Points::Parametrised { by_power, primes } => (by_power, primes),
                    Points::Obstructed(places) => {
                        return Err(Cause::Obstruction
                            .error("there is", format!(": Mestre's conic has no point at {}", places.join(", "))));
                    }
                };
            vec![Polynomial::new(
                field,
                &clebsch.sextic(&by_power.map(|v| v.map(|x| field.integer(1).times_rational(&x)))),
            )]
        }
    };

    let has_invariants = |f: &Polynomial| Curve::from_sextic(f.clone()).is_ok_and(|curve| curve.jacobian() == surface);
    let sextic = candidates.into_iter().find(has_invariants).or_internal("a curve over Q has these invariants")?;
    Ok(Reconstruction { sextic: sextic.coefficients().iter().map(Element::first_coordinate).collect(), hints })
}
