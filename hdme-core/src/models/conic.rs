//! Rational points on conics, after Simon, *Solving quadratic equations using reduced unimodular quadratic forms*.
//!
//! Each prime of the determinant is removed by a change of lattice, or shown to have no local point. What is left has
//! determinant ±1, and a zero among the short vectors of a reduced basis.

use crate::algebra::{Factorisation, Invertible, Ring, dot};
use crate::field::{Field, Polynomial};
use crate::flint::{Integer, Rational};
use crate::refuse;
use crate::run::{Options, OrInternal, Result};

/// A reduced form of determinant ±1 has a zero with entries no larger than this.
const SEARCH_BOUND: i64 = 4;

pub(super) type Vector = [Rational; 3];

/// A ternary quadratic form, with a lattice on which it is integral.
pub(super) struct Conic {
    /// The form on the basis. It is scaled freely.
    gram: [Vector; 3],
    /// The basis, in the given coordinates.
    basis: [Vector; 3],
}

/// What is known of the rational points.
pub(super) enum Points {
    /// All of them: the ascending coefficients of a quadratic map from the line, and the primes that were met.
    Parametrised { by_power: [Vector; 3], primes: Vec<Integer> },
    /// None. These are the places without a point.
    Obstructed(Vec<String>),
}

fn unit(i: usize) -> Vector {
    std::array::from_fn(|j| i64::from(i == j).into())
}

fn scaled(v: &Vector, k: &Rational) -> Vector {
    v.each_ref().map(|x| x * k)
}

fn combination(weights: &Vector, rows: &[Vector; 3]) -> Vector {
    std::array::from_fn(|j| dot(weights, rows.iter().map(|row| &row[j])))
}

fn cross(u: &Vector, v: &Vector) -> Vector {
    std::array::from_fn(|i| &u[(i + 1) % 3] * &v[(i + 2) % 3] - &u[(i + 2) % 3] * &v[(i + 1) % 3])
}

fn pairing(gram: &[Vector; 3], u: &Vector, v: &Vector) -> Rational {
    dot(&combination(u, gram), v)
}

/// A multiple of an integer vector modulo n that has a coordinate 1, and the index of that.
fn normalised(v: &Vector, n: &Integer) -> Option<(usize, Vector)> {
    let (index, inverse) = (0..3).find_map(|i| Some((i, v[i].numerator().inverse_modulo(n)?)))?;
    Some((index, v.each_ref().map(|x| (x.numerator() * &inverse).residue(n).into())))
}

/// The Gram–Schmidt vectors of a basis, or as the error a zero of the form.
fn orthogonalised(gram: &[Vector; 3], basis: &[Vector; 3]) -> std::result::Result<Vec<Vector>, Box<Vector>> {
    let mut done: Vec<Vector> = Vec::new();
    for mut v in basis.clone() {
        for u in &done {
            let multiple = pairing(gram, &v, u).over(&pairing(gram, u, u)).expect("earlier vectors are no zeros");
            v = std::array::from_fn(|i| &v[i] - &multiple * &u[i]);
        }
        if pairing(gram, &v, &v).is_zero() {
            return Err(Box::new(v));
        }
        done.push(v);
    }
    Ok(done)
}

impl Conic {
    pub(super) fn new(gram: [Vector; 3]) -> Self {
        let mut conic = Self { gram, basis: [0, 1, 2].map(unit) };
        conic.change_basis([0, 1, 2].map(unit));
        conic
    }

    /// Takes these rows for the basis, and makes the form primitive on it.
    fn change_basis(&mut self, rows: [Vector; 3]) {
        let gram = rows.each_ref().map(|u| rows.each_ref().map(|v| pairing(&self.gram, u, v)));
        let content = gram.iter().flatten().fold(Rational::from(0), |gcd, x| gcd.gcd(x)).inverse().unwrap_or(1.into());
        (self.gram, self.basis) =
            (gram.map(|row| scaled(&row, &content)), rows.map(|row| combination(&row, &self.basis)));
    }

    fn determinant(&self) -> Integer {
        dot(&self.gram[0], &cross(&self.gram[1], &self.gram[2])).numerator().clone()
    }

    /// Lowers the power of n in the determinant, treating n as a prime. It is `None` if n has no point, or is no prime.
    fn lower_at(&mut self, n: &Integer) -> Option<()> {
        let (modulus, mut rows) = (Rational::from(n.clone()), [0, 1, 2].map(unit));
        let minors: Vec<Vector> = (0..3).map(|i| cross(&self.gram[i], &self.gram[(i + 1) % 3])).collect();

        if minors.iter().flatten().all(|x| x.numerator().residue(n).is_zero()) {
            // The form is the square of a linear one modulo n. On its kernel, n divides the whole form.
            let (index, linear) = self.gram.iter().find_map(|row| normalised(row, n))?;
            (0..3).for_each(|i| rows[i][index] = if i == index { modulus.clone() } else { -&linear[i] });
        } else {
            let (index, radical) = minors.iter().find_map(|v| normalised(v, n))?;
            let [j, k] = [(index + 1) % 3, (index + 2) % 3];
            if self.determinant().residue(&n.square()).is_zero() {
                rows[index] = scaled(&radical, &modulus.inverse()?);
            } else {
                // The radical and one zero of the binary form span a plane on which n divides the form.
                let (j, k, root) = match self.gram[j][j].numerator().residue(n).is_zero() {
                    true => (k, j, 0.into()),
                    false => (j, k, root_modulo([&self.gram[k][k], &(&self.gram[j][k] * 2), &self.gram[j][j]], n)?),
                };
                (rows[index], rows[j][j], rows[k][j]) = (radical, modulus, root.into());
            }
        }

        let before = self.determinant().abs();
        self.change_basis(rows);
        (self.determinant().abs() < before).then_some(())
    }

    /// A zero, in the basis, of an indefinite form of determinant ±1: by LLL with the absolute values of the norms.
    fn zero(&mut self) -> Option<Vector> {
        // Each swap takes a quarter off the product of the leading minors, which are integers.
        loop {
            let orthogonal = match orthogonalised(&self.gram, &[0, 1, 2].map(unit)) {
                Ok(orthogonal) => orthogonal,
                Err(zero) => return Some(*zero),
            };
            let norm = |v: &Vector| pairing(&self.gram, v, v);
            let slope = |i: usize, j: usize| pairing(&self.gram, &unit(i), &orthogonal[j]).over(&norm(&orthogonal[j]));
            let size = |x: Rational| x.clone().max(-x);

            let mut rows = [0, 1, 2].map(unit);
            let nearest =
                |(i, j): (usize, usize)| Some((i, j, slope(i, j)?.nearest_integer())).filter(|(.., q)| !q.is_zero());
            let is_too_long = |i: &usize| {
                let projected =
                    norm(&orthogonal[*i]) + slope(*i, i - 1).unwrap_or(0.into()).square() * norm(&orthogonal[i - 1]);
                size(projected) * 4 < size(norm(&orthogonal[i - 1])) * 3
            };
            if let Some((i, j, q)) = [(1, 0), (2, 1), (2, 0)].into_iter().find_map(nearest) {
                rows[i][j] = (-q).into();
            } else if let Some(i) = (1..3).find(is_too_long) {
                rows.swap(i - 1, i);
            } else {
                let range = || -SEARCH_BOUND..=SEARCH_BOUND;
                let vectors = range().flat_map(|x| range().flat_map(move |y| range().map(move |z| [x, y, z])));
                return vectors.filter(|v| *v != [0; 3]).map(|v| v.map(Rational::from)).find(|v| norm(v).is_zero());
            }
            self.change_basis(rows);
        }
    }

    fn is_definite(&self) -> bool {
        let norms =
            |all: Vec<Vector>| all.iter().map(|v| pairing(&self.gram, v, v).numerator().is_negative()).collect();
        orthogonalised(&self.gram, &[0, 1, 2].map(unit)).map(norms).is_ok_and(|signs: Vec<bool>| signs == [signs[0]; 3])
    }

    /// The line from a zero p in the direction w meets the conic again at Q(w)·p − 2⟨p, w⟩·w. Here w = u + t·v.
    fn parametrised(&self, zero: &Vector) -> Option<[Vector; 3]> {
        let index = (0..3).find(|&i| !zero[i].is_zero())?;
        let (u, v) = (unit((index + 1) % 3), unit((index + 2) % 3));
        let term = |u: &Vector, v: &Vector| -> Vector {
            let (product, by_u, by_v) =
                (pairing(&self.gram, u, v), pairing(&self.gram, zero, u), pairing(&self.gram, zero, v));
            combination(&[product, -by_u, -by_v], &[zero.clone(), v.clone(), u.clone()])
        };
        Some([term(&u, &u), scaled(&term(&u, &v), &2.into()), term(&v, &v)].map(|w| combination(&w, &self.basis)))
    }

    /// The rational points of a conic that is not degenerate.
    pub(super) fn points(mut self, options: &Options) -> Result<Points> {
        let Factorisation { primes, unfactored } = Factorisation::of(vec![self.determinant()], &[]);
        let mut places = Vec::new();
        for n in primes.iter().chain(&unfactored) {
            while self.determinant().residue(n).is_zero() {
                options.report("conic", 0, 0)?;
                match self.lower_at(n) {
                    Some(()) => {}
                    None if primes.contains(n) => {
                        places.push(n.to_string());
                        break;
                    }
                    None => refuse!(
                        Limit,
                        "the conic of these invariants needs a number of {} bits factored, which is over the limit",
                        n.bits()
                    ),
                }
            }
        }

        // No step fails at 2. The places without a point are even in number, which decides it.
        places.extend(self.is_definite().then(|| "infinity".to_owned()));
        if places.len() % 2 == 1 {
            places.insert(0, "2".into());
        }
        if !places.is_empty() {
            return Ok(Points::Obstructed(places));
        }

        let zero = self.zero().or_internal("an indefinite form of determinant ±1 has a small zero")?;
        Ok(Points::Parametrised {
            by_power: self.parametrised(&zero).or_internal("a zero is not the zero vector")?,
            primes,
        })
    }
}

/// A root modulo a prime of the integer polynomial with these ascending coefficients.
fn root_modulo(coefficients: [&Rational; 3], prime: &Integer) -> Option<Integer> {
    let coefficients = coefficients.map(|c| c.numerator().clone());
    let Ok(field) = Field::prime(prime.clone()) else {
        // The prime is 2 or 3, or no prime.
        let is_root = |x: &Integer| crate::algebra::horner(&coefficients, x).residue(prime).is_zero();
        return (0..3).map(Integer::from).find(is_root);
    };
    let (root, _) = Polynomial::from_integers(&field, &coefficients).roots().ok()?.pop()?;
    Some(root.first_coordinate().numerator().clone())
}
