use hdme::{Algorithm, Element, Equations, Error, Field, Polynomial, elliptic, parse, siegel};
use hdme_tests::*;

fn with_derivatives(point: &str, field: &Field, level: u64) -> Equations {
    siegel(&parse::igusa(point, field).unwrap(), level, &options().derivatives(true)).unwrap()
}

fn all(equations: &Equations) -> Vec<Polynomial> {
    [equations.polynomials(), equations.derivatives().unwrap().polynomials().concat()].concat()
}

fn mapped(polynomials: &[Polynomial], field: &Field, f: impl Fn(&Element) -> Element) -> Vec<Polynomial> {
    polynomials
        .iter()
        .map(|p| field.polynomial(&p.coefficients().iter().map(&f).collect::<Vec<_>>()).unwrap())
        .collect()
}

#[test]
fn a_rational_point_gives_the_same_answer_in_a_number_field() {
    let rational = all(&with_derivatives("3,5/2,7", &rationals(), 2));
    for modulus in ["a^2+1", "a^3-a-1", "3a^2-7", "2a-1"] {
        let field = field("", modulus);
        assert_eq!(
            all(&with_derivatives("3,5/2,7", &field, 2)),
            mapped(&rational, &field, |c| field.element(&c.coordinates()).unwrap())
        );
    }
}

#[test]
fn conjugate_points_give_conjugate_answers() {
    for (modulus, level) in [("a^2+1", 3), ("a^2-5", 2), ("2a^2-3", 2)] {
        let field = field("", modulus);
        let conjugate = |x: &Element| field.element(&[x.coordinates()[0].clone(), -&x.coordinates()[1]]).unwrap();
        let first = all(&with_derivatives("1+a, 2-a/3, 3a", &field, level));
        assert_eq!(all(&with_derivatives("1-a, 2+a/3, -3a", &field, level)), mapped(&first, &field, conjugate));
    }
}

#[test]
fn an_integral_basis_changes_nothing_but_must_span_an_order() {
    let maximal = parse::field(None, Some("a^2-5"), Some("1, 1/2+1/2*a")).unwrap();
    let point = "1/2+1/2*a, 1/3+a, 2";
    assert_eq!(with_derivatives(point, &maximal, 2), with_derivatives(point, &field("", "a^2-5"), 2));
    for basis in ["1, a/2", "2, a", "1, 2", "1"] {
        assert!(matches!(parse::field(None, Some("a^2-5"), Some(basis)), Err(Error::Input(_))), "{basis}");
    }
}

#[test]
fn a_number_field_answer_reduces_to_the_finite_field_answer() {
    for (modulus, primes) in [("a^2+1", ["1019", "11"]), ("a^3-a-1", ["1000033", "13"])] {
        let point = "1+a, 2-a, 3a";
        let lifted = with_derivatives(point, &field("", modulus), 2);
        for finite in primes.into_iter().filter_map(|p| parse::field(Some(p), Some(modulus), None).ok()) {
            assert_eq!(with_derivatives(point, &finite, 2), lifted.reduce(&finite).unwrap(), "{finite}");
        }
    }
}

#[test]
fn two_lifts_of_one_point_give_the_same_derivatives() {
    let finite = field("1009", "");
    let direct = with_derivatives("123,654,777", &finite, 3);
    for lift in ["123,654,777", "123-1009, 654+1009, 777-1009"] {
        assert_eq!(with_derivatives(lift, &rationals(), 3).reduce(&finite).unwrap(), direct);
    }
    let surface = parse::igusa("123,654,777", &finite).unwrap();
    assert_eq!(siegel(&surface, 3, &options().derivatives(true).algorithm(Algorithm::Plain)).unwrap(), direct);
}

/// Modulo p², Ψ(j + p·e) − Ψ(j) is p times the derivative, which makes an exact difference quotient.
#[test]
fn derivatives_are_difference_quotients() {
    let (q, finite) = (rationals(), field("101", ""));
    let at = |point: &str| siegel(&parse::igusa(point, &q).unwrap(), 2, &options()).unwrap().polynomials();
    let derivatives = with_derivatives("3,5,7", &finite, 2).derivatives().unwrap().polynomials();
    for (n, moved) in ["104,5,7", "3,106,7", "3,5,108"].into_iter().enumerate() {
        let differences: Vec<_> = at(moved).iter().zip(at("3,5,7")).map(|(f, g)| f - g).collect();
        let quotients = mapped(&differences, &finite, |c| {
            finite.element(&(c * q.integer(101).inverse().unwrap()).coordinates()).unwrap()
        });
        assert_eq!(quotients, derivatives.iter().map(|row| row[n].clone()).collect::<Vec<_>>());
    }
}

#[test]
fn a_singular_jacobian_matrix_is_an_error_over_q_but_not_over_a_finite_field() {
    let (text, derivatives) = ("x^6 + 2x^4 - x^2 + 7", options().derivatives(true));
    assert!(matches!(siegel(&jacobian(text, &rationals()), 3, &derivatives), Err(Error::NoValue(_))));
    let finite = field("10007", "");
    let [j1, j2, j3] = jacobian(text, &finite).igusa().unwrap();
    let generic_lift = with_derivatives(&format!("{j1},{j2},{j3}"), &rationals(), 3);
    assert_eq!(siegel(&jacobian(text, &finite), 3, &derivatives).unwrap(), generic_lift.reduce(&finite).unwrap());
}

/// Row i has the coefficients of jⁱ·Xᵏ in the classical polynomials.
const PHI_2: [&str; 4] =
    ["-157464000000000, 8748000000, -162000, 1", "8748000000, 40773375, 1488", "-162000, 1488, -1", "1"];
const PHI_3: [&str; 5] = [
    "0, 1855425871872000000000, 452984832000000, 36864000, 1",
    "1855425871872000000000, -770845966336000000, 8900222976000, -1069956",
    "452984832000000, 8900222976000, 2587918086, 2232",
    "36864000, -1069956, 2232, -1",
    "1",
];

#[test]
fn classical_polynomials_and_their_derivatives() {
    let fields = [("", ""), ("5", ""), ("2^127-1", ""), ("", "a^3-2"), ("7", "a^2+1")];
    for ((level, rows), (prime, modulus)) in
        [(2, &PHI_2[..]), (3, &PHI_3)].into_iter().flat_map(|phi| fields.map(|f| (phi, f)))
    {
        let field = field(prime, modulus);
        for j in ["0", "1728", "5", "-3375", "1/3", "1728+1/3^60", "a+1"]
            .iter()
            .filter_map(|j| parse::element(j, &field).ok())
        {
            let (mut value, mut slope) = (field.polynomial(&[]).unwrap(), field.polynomial(&[]).unwrap());
            let constant = field.polynomial(std::slice::from_ref(&j)).unwrap();
            for row in rows.iter().rev() {
                slope = slope * &constant + &value;
                value = value * &constant + field.polynomial(&parse::elements(row, &field).unwrap()).unwrap();
            }
            assert_eq!(
                elliptic(&j, level, &options()).unwrap().polynomials(),
                [value.clone()],
                "Φ{level}({j}) over {field}"
            );
            assert_eq!(
                all(&elliptic(&j, level, &options().derivatives(true)).unwrap()),
                [value, slope],
                "Φ{level}({j}) over {field}"
            );
        }
    }
}

#[test]
fn kronecker_congruence() {
    for level in [5, 13] {
        let field = field(&level.to_string(), "a^2-2");
        let (j, x) = (parse::element("a+3", &field).unwrap(), parse::element("2a+1", &field).unwrap());
        let phi = elliptic(&j, level.into(), &options()).unwrap().polynomials().remove(0);
        assert_eq!(phi.evaluate(&x).unwrap(), (x.pow(level) - &j) * (&x - j.pow(level)));
    }
}

#[test]
fn roots_in_every_kind_of_field() {
    for (prime, modulus) in [("", ""), ("", "2a^3-3"), ("101", ""), ("103", "a^2+1")] {
        let field = field(prime, modulus);
        let root = parse::element(if modulus.is_empty() { "2/3" } else { "a^2/2+a" }, &field).unwrap();
        let linear = |root: &Element| field.polynomial(&[-root, field.integer(1)]).unwrap();
        let irreducible = field
            .polynomial(&parse::elements(if prime == "101" { "-2,0,1" } else { "-2,0,0,1" }, &field).unwrap())
            .unwrap();
        let roots = (linear(&root) * linear(&root) * linear(&field.integer(7)) * irreducible).roots().unwrap();
        assert!(
            roots.len() == 2 && roots.contains(&(root, 2)) && roots.contains(&(field.integer(7), 1)),
            "{field}: {roots:?}"
        );
    }
}

#[test]
fn a_skew_basis_changes_nothing() {
    let at_zero = |basis| {
        let field = parse::field(None, Some("a^2-5"), basis).unwrap();
        format!("{:?}", all(&elliptic(&field.integer(0), 2, &options().derivatives(true)).unwrap()))
    };
    for basis in ["1+2^136*a,a", "1+10^30*a,a", "1,a+2^300"] {
        assert_eq!(at_zero(Some(basis)), at_zero(None), "{basis}");
    }
}

#[test]
fn a_power_that_is_too_large_is_refused() {
    assert!(matches!(rationals().integer(i64::MAX).checked_pow(u32::MAX), Err(Error::Limit(_))));
    assert_eq!(field("7", "").integer(3).checked_pow(u32::MAX), Ok(field("7", "").integer(6)));
}
