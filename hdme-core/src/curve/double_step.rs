//! Isogenies of type (4, 2, 2) over Q, in closed form. Each is two of Richelot's in a row.
//!
//! Twice such a kernel is a point of order 2, so a factorisation F = G·H with G quadratic. There are two kernels for each
//! G, and Galois permutes them as it does the square roots n of the norm of H modulo G. Each n gives one way to write
//! c·H = V² + G·Q with V harmonic to G. With B = G′V − GV′ and C = G′Q − GQ′, and δ the determinant of G, V and Q, the
//! quotient is the Jacobian of
//!
//! c·y² = B·(4⟨G, Q⟩·B² − ⟨G, G⟩·C²)/(δ·⟨G, G⟩) − 8G·B²/⟨G, G⟩.
//!
//! For G = x this is what Richelot's formulas give, applied twice. Both sides are covariant, so it holds for every G.

use super::binary::BinarySextic;
use super::richelot::{bracket, determinant};
use crate::algebra::{Ring, Square};
use crate::field::{Element, Field, Polynomial};
use crate::flint::{Integer, IntegerPolynomial, Rational};

/// ⟨A, B⟩, the bilinear form whose square is the discriminant. Two quadratics are harmonic if it vanishes.
fn pairing(a: &Polynomial, b: &Polynomial) -> Element {
    a.coefficient(1) * b.coefficient(1)
        - (a.coefficient(0) * b.coefficient(2) + a.coefficient(2) * b.coefficient(0)) * 2
}

/// The divisors of degree 2 of a polynomial over Z, up to constants.
pub(crate) fn quadratic_divisors(f: &IntegerPolynomial) -> Vec<Polynomial> {
    let field = Field::rationals();
    let repeated = |(factor, times): (IntegerPolynomial, usize)| {
        vec![Polynomial::from_integers(&field, &factor.coefficients()); times]
    };
    let factors: Vec<Polynomial> = f.factors().into_iter().flat_map(repeated).collect();

    let linear: Vec<_> = factors.iter().filter(|factor| factor.length() == 2).collect();
    let products = (0..linear.len()).flat_map(|i| (0..i).map(move |j| (i, j))).map(|(i, j)| linear[i] * linear[j]);
    products.chain(factors.iter().filter(|factor| factor.length() == 3).cloned()).collect()
}

/// V² ≡ c·H modulo G.
struct SquareRoot {
    v: Polynomial,
    c: Element,
}

/// The two square roots, or none if the norm of H modulo G is no square.
///
/// With h the residue of H, (h + n)² = h·(Tr h + 2n). Where that vanishes, G′·(h − n) stands for the same kernel.
fn square_roots(g: &Polynomial, h: &Polynomial) -> Vec<SquareRoot> {
    let (g, residue) = (g.monic(), h.remainder(g));
    let trace = residue.coefficient(0) * 2 - residue.coefficient(1) * g.coefficient(1);
    let norm = (trace.square() - residue.coefficient(1).square() * pairing(&g, &g)).divide(4).first_coordinate();

    let root = Rational::new(&norm.numerator().abs().root(2), &norm.denominator().root(2));
    let Some(root) = root.filter(|root| root.square() == norm) else { return Vec::new() };
    let of_sign = |sign: i64| {
        let n = trace.constant(sign).times_rational(&root);
        match &trace + &n * 2 {
            c if c.is_zero() => {
                SquareRoot { v: g.derivative().times_element(&(&n * -2)), c: pairing(&g, &g) * &n * -4 }
            }
            c => SquareRoot { v: &residue + Polynomial::from_element(&n), c },
        }
    };
    [1, -1].map(of_sign).into()
}

/// The sextic of the module's formula, unless δ = 0.
fn quotient(g: &Polynomial, h: &Polynomial, SquareRoot { v, c }: SquareRoot) -> Option<Polynomial> {
    let inverse = pairing(g, g).inverse()?;
    let v = &v - g.times_element(&(pairing(g, &v) * &inverse));
    let q = (h.times_element(&c) - v.square()).quotient(g);

    let (b, delta) = (bracket(g, &v), determinant(&[g.clone(), v, q.clone()]));
    let quartic = b.square().times_element(&(pairing(g, &q) * &inverse * 4)) - bracket(g, &q).square();
    let sextic = (quartic * &b).times_element(&delta.inverse()?) - (g * b.square()).times_element(&(inverse * 8));
    Some(sextic.times_element(&c.inverse()?))
}

/// An equation of the same curve with no branch point at infinity.
fn of_degree_six(sextic: &BinarySextic) -> BinarySextic {
    let moved = |k: i64| sextic.substituted(&Square([[1, 0], [k, 1]]).map(|&n| Integer::from(n)));
    (0..).map(moved).find(|moved| !moved.0[6].is_zero()).expect("a sextic has at most six roots")
}

/// The quotient by each rational kernel, of the twist that is isogenous over Q. It is `None` if a product of elliptic
/// curves is in the way, which cannot be if the endomorphisms are Z.
pub(crate) fn double_step_quotients(sextic: &BinarySextic) -> Option<Vec<BinarySextic>> {
    let sextic = of_degree_six(sextic);
    let (f, mut found) = (Polynomial::from_integers(&Field::rationals(), &sextic.0), Vec::new());
    for g in quadratic_divisors(&IntegerPolynomial::new(&sextic.0)) {
        let h = f.quotient(&g);
        for root in square_roots(&g, &h) {
            let coefficients: Vec<_> =
                quotient(&g, &h, root)?.coefficients().iter().map(Element::first_coordinate).collect();
            found.push(BinarySextic::integral(&coefficients));
        }
    }
    Some(found)
}
