//! Each way from moments to equations against the plain algorithm, whichever the estimates of time would choose.

use super::basis::power_sums;
use super::evaluate::by_invariants;
use super::fibres::Sorting;
use super::finite::equations_over;
use super::moments::Moments;
use super::output::Equations;
use super::question::Question;
use super::route::Route;
use super::wanted::Wanted;
use crate::algebra::{Ring, Square};
use crate::curve::Curve;
use crate::field::{Element, Field};
use crate::flint::Rational;
use crate::hilbert::HilbertLevel;
use crate::invariants::{EllipticSpace, Formulas, Gundlach, Hilbert5, Hilbert8, Moduli, SiegelSpace, Surface};
use crate::neighbours::{CyclicKernels, EllipticKernels, Kernels, Multiplications, OneStepKernels};
use crate::run::{Algorithm, Options, Result};
use crate::siegel::Level;
use crate::theta::Expansion;

const PRIME: i64 = 1_000_003;

fn fields() -> [Field; 3] {
    let prime = Field::prime(PRIME).unwrap();
    let extension =
        |modulus: &[i64]| prime.extension(&modulus.iter().map(|&c| c.into()).collect::<Vec<Rational>>()).unwrap();
    [prime.clone(), extension(&[1, 0, 1]), extension(&[4, 1, 0, 1])]
}

fn elements<const N: usize>(field: &Field, seed: i64) -> [Element; N] {
    let base = field.generator().unwrap_or(field.integer(0)) + field.integer(seed + 2);
    std::array::from_fn(|i| base.power(1001 + 17 * i as u64))
}

/// The equations from a basis of this size, or from power sums at their full weight, with the multiplicities of their components.
fn by_moments(question: &Question, wanted: Wanted, size: Option<usize>) -> Option<(Result<Equations>, Vec<usize>)> {
    let (options, field, space) = (Options::default(), question.point[0].field(), question.space);
    let route = Route::resolvent(&*question.kernels, &options);
    let problem = question.problem(route, wanted, !question.kernels.has_one_position(), &options).unwrap();
    let (moments, root) = (Moments::new(&problem, field).unwrap(), problem.first_root());

    let given = match size {
        Some(size) => Some(power_sums(&moments, root, &problem.functions(root), size).unwrap()?),
        None => None,
    };
    let components = Sorting::new(&moments).finish(root, given).unwrap().unwrap();
    let equations = equations_over(space, &components, field, &options).and_then(|polynomials| {
        Equations::new(&by_invariants(space, &problem.reduced_point(field)?, polynomials)?, problem.degree(), true)
    });
    Some((equations, components.iter().map(|component| component.multiplicity).collect()))
}

/// Holds one way to the plain algorithm, and gives the multiplicities.
fn check(question: &Question, wanted: Wanted, size: Option<usize>) -> Option<Vec<usize>> {
    let (found, multiplicities) = by_moments(question, wanted, size)?;
    let plain = question.answer(wanted, &Options::default().algorithm(Algorithm::Plain));
    assert_eq!(found, plain, "{:?} at level {} with {size:?}", question.point, question.kernels.level());
    Some(multiplicities)
}

#[test]
fn a_basis_gives_the_siegel_equations() {
    let [prime, quadratic, cubic] = fields();
    let cases = [
        (&prime, 2, Wanted::ValuesAndDerivatives, 4),
        (&prime, 2, Wanted::Values, 1),
        (&prime, 3, Wanted::ValuesAndDerivatives, 7),
        (&quadratic, 2, Wanted::ValuesAndDerivatives, 3),
        (&quadratic, 3, Wanted::Values, 5),
        (&cubic, 2, Wanted::Values, 6),
    ];
    for (seed, (field, level, wanted, size)) in (0..).zip(cases) {
        let question = Question::siegel(&Surface::from_modular(elements(field, seed)).unwrap(), level).unwrap();
        assert_eq!(check(&question, wanted, Some(size)), Some(vec![1]));
    }
}

/// The seeds give both cases of a split level: w lies in the field for some, and then one side is asked for too.
#[test]
fn a_basis_gives_the_hilbert_equations() {
    let [prime, quadratic, _] = fields();
    let mut sides = [0, 0];
    let cases = [(5, 11), (5, 11), (5, 11), (8, 7), (8, 7), (8, 7), (5, 5), (5, 3), (8, 2), (8, 3), (5, 2)];
    for (seed, (discriminant, level)) in (0..).zip(cases) {
        let point =
            Gundlach::new(discriminant, elements(if seed % 3 == 2 { &quadratic } else { &prime }, seed)).unwrap();
        let level = HilbertLevel::new(discriminant, level).unwrap();
        let (both, one) = (Question::hilbert(&point, &level).unwrap(), Question::one_sided(&point, &level).ok());
        sides[usize::from(one.is_some())] += both.kernels.parts() - 1;

        for question in one.iter().chain([&both]) {
            assert_eq!(check(question, Wanted::ValuesAndDerivatives, Some(2 + seed as usize % 2)), Some(vec![1]));
        }
    }
    assert!(sides[0] > 0 && sides[1] > 0);
}

#[test]
fn a_basis_gives_the_classical_equations() {
    for (field, level) in fields().iter().zip([23, 13, 2]) {
        let question = Question::elliptic(&elements::<1>(field, 5)[0], level).unwrap();
        assert_eq!(check(&question, Wanted::ValuesAndDerivatives, Some(3)), Some(vec![1]));
    }
}

#[test]
fn automorphisms_give_no_basis_and_their_fibres_are_sorted() {
    let field = Field::prime(PRIME).unwrap();
    let sextics: [(&[i64], u64, usize); 4] = [
        (&[3, 0, 5, 0, 7, 0, 1], 3, 2),
        (&[1, 0, 0, 0, 0, 1], 2, 5),
        (&[1, 0, 0, 0, 0, 1], 3, 5),
        (&[2, 0, 0, 5, 0, 0, 1], 2, 3),
    ];
    for (coefficients, level, orbit) in sextics {
        let f = field.polynomial(&coefficients.iter().map(|&c| field.integer(c)).collect::<Vec<_>>()).unwrap();
        let question = Question::siegel(Curve::new(f.clone(), f.constant(0)).unwrap().jacobian(), level).unwrap();

        // The values at a quotient of y² = x⁵ + 1 differ by roots of unity from kernel to kernel.
        let multiplicities = check(&question, Wanted::Values, None).unwrap();
        assert_eq!(multiplicities.iter().max(), Some(&if orbit == 5 { 1 } else { orbit }));
        assert!(orbit == 5 || check(&question, Wanted::Values, Some(3)).is_none());
    }
}

/// With hardly more residues than neighbours, the roots of most resolvents collide, and the points do not.
#[test]
fn roots_that_collide_by_chance_are_told_apart() {
    let mut later_rounds = 0;
    for (seed, prime) in (0..).zip([17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61]) {
        let field = Field::prime(prime).unwrap();
        let Ok(point) = Gundlach::new(5, elements(&field, seed)) else { continue };
        let question =
            Question::hilbert(&point, &HilbertLevel::new(5, if prime > 24 { 11 } else { 3 }).unwrap()).unwrap();

        later_rounds += check(&question, Wanted::Values, None).unwrap().len() - 1;
        if question.space.is_regular(&question.point) && !question.point[0].is_zero() {
            check(&question, Wanted::ValuesAndDerivatives, Some(3));
        }
    }
    assert!(later_rounds > 1);
}

fn determinant(rows: &[Vec<Expansion>]) -> Expansion {
    if let [first, second] = rows {
        return Square([first, second].map(|row| [row[0].clone(), row[1].clone()])).determinant();
    }
    let term = |i: usize| {
        let minor: Vec<_> =
            rows.iter().enumerate().filter(|&(k, _)| k != i).map(|(_, row)| row[1..].to_vec()).collect();
        determinant(&minor) * &rows[i][0] * if i.is_multiple_of(2) { 1 } else { -1 }
    };
    (1..rows.len()).fold(term(0), |sum, i| sum + term(i))
}

/// The exact expansions are by the exponents of the directions, and by one that grows with all terms.
#[test]
fn each_space_knows_a_coefficient_of_its_jacobian() {
    fn check<S: Moduli + Formulas<Expansion>>(space: S, kernels: impl Kernels) {
        let directions = kernels.directions();
        let along = |[a, b, c]: [i64; 3], x: i64, y: i64| a * x * x + 2 * b * x * y + c * y * y;
        let exponents = |x: i64, y: i64| match directions[..] {
            [first] => [along(first, x, y) + 100 * y * y, 0, 0],
            [first, second] => [along(second, x, y), along(first, x, y), 0],
            _ => [x * x + y * y, along(directions[0], x, y), along(directions[1], x, y)],
        };

        let point = space.point_of_thetas(&[0, 1, 2, 3].map(|a| Expansion::theta_with(a, exponents)));
        let row = |(form, &weight): (&Expansion, &i64)| {
            [form * weight].into_iter().chain((0..directions.len()).map(|index| form.derivative(index))).collect()
        };
        let jacobian = determinant(&point.iter().zip(space.weights()).map(row).collect::<Vec<_>>());

        let expected = [1, -1].map(|sign| Rational::from(sign * space.jacobian_coefficient()));
        assert!(jacobian.coefficients().any(|c| expected.contains(c)), "{:?}", jacobian.coefficients().next());
    }

    let level = Level::new(3).unwrap();
    let cyclic = |discriminant| CyclicKernels {
        level: HilbertLevel::new(discriminant, 3).unwrap(),
        multiplications: Multiplications::OfPoint,
    };
    check(SiegelSpace, OneStepKernels(level));
    check(Hilbert5, cyclic(5));
    check(Hilbert8, cyclic(8));
    check(EllipticSpace, EllipticKernels(level));
}
