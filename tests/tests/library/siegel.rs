use hdme::{Algorithm, Error, Field, Surface, parse, siegel};
use hdme_tests::*;

/// These values agree with Kieffer's C library.
#[test]
fn reference_values() {
    let surface = parse::igusa("3,5,7", &rationals()).unwrap();
    let equations = siegel(&surface, 2, &options()).unwrap();
    assert!(equations.is_certified());
    let reduced = equations.reduce(&field("2^61-1", "")).unwrap().polynomials();
    let leading: Vec<_> =
        reduced.iter().map(|f| (f.degree().unwrap(), f.coefficients().pop().unwrap().to_string())).collect();
    let expected = [(15, "1"), (14, "1583442576337248146"), (14, "153424365992636363")];
    assert_eq!(leading, expected.map(|(degree, c)| (degree, c.to_owned())));
}

#[test]
fn fast_and_plain_paths_agree() {
    let mut random = Seeded::new(1);
    for (field, level, bound) in
        [(rationals(), 2, 1000), (rationals(), 3, 30), (field("1000003", ""), 3, 1 << 20), (rationals(), 5, 3)]
    {
        for _ in 0..if level == 5 { 1 } else { 4 } {
            let surface = random.surface(&field, bound);
            let fast = siegel(&surface, level, &options()).unwrap();
            assert_eq!(fast, siegel(&surface, level, &options().algorithm(Algorithm::Plain)).unwrap(), "{surface}");
        }
    }
}

fn reduced(surface: &Surface, field: &Field) -> hdme::Result<Surface> {
    Surface::from_modular(surface.modular().each_ref().map(|x| field.element(&x.coordinates()).unwrap()))
}

#[test]
fn equations_over_a_prime_field_are_the_rational_ones_reduced() {
    let (mut random, mut compared) = (Seeded::new(2), 0);
    for level in [2, 2, 3, 3, 5] {
        let surface = random.surface(&rationals(), 9);
        let rational = siegel(&surface, level, &options()).unwrap();
        for p in ["5", "7", "11", "37", "41", "157", "65537", "2^89-1"] {
            let field = field(p, "");
            let direct = reduced(&surface, &field).and_then(|surface| siegel(&surface, level, &options()));
            if let Ok(direct) = direct {
                assert_eq!(direct, rational.reduce(&field).unwrap(), "{surface} modulo {p}");
                compared += 1;
            }
        }
    }
    assert!(compared >= 25, "only {compared} of the points were no pole");
}

#[test]
fn an_isogenous_jacobian_is_a_root() {
    let q = rationals();
    let source = jacobian("x(x-1)(x-2)(x+3)(x-7)(x+11)", &q);
    let psi = siegel(&source, 2, &options()).unwrap().polynomials();
    // Richelot's construction for the factors x(x − 1), (x − 2)(x + 3) and (x − 7)(x + 11).
    let g = [[0, -1, 1], [-6, 1, 1], [-77, 4, 1]].map(|c| q.polynomial(&c.map(|n| q.integer(n))).unwrap());
    let bracket = |i: usize, j: usize| g[i].derivative() * &g[j] - &g[i] * g[j].derivative();
    let image = hdme::Curve::new(bracket(0, 1) * bracket(1, 2) * bracket(2, 0), q.polynomial(&[]).unwrap()).unwrap();
    let [j1, j2, j3] = image.jacobian().igusa().unwrap();
    let slope = psi[0].derivative().evaluate(&j1).unwrap();
    assert!(psi[0].evaluate(&j1).unwrap().is_zero() && !slope.is_zero());
    assert_eq!([&psi[1], &psi[2]].map(|f| f.evaluate(&j1).unwrap()), [j2 * &slope, j3 * &slope]);
}

#[test]
fn special_surfaces_give_a_value_or_a_true_pole() {
    for (text, order) in SYMMETRIC_CURVES {
        for level in [2, 3] {
            let surface = jacobian(text, &rationals());
            let fast = siegel(&surface, level, &options());
            assert_eq!(fast, siegel(&surface, level, &options().algorithm(Algorithm::Plain)), "{text}");
            if level == 2 {
                // An involution other than −1 splits the Jacobian by a (2, 2)-isogeny.
                assert_eq!(matches!(fast, Err(Error::NoValue(_))), order % 4 == 0, "{text}");
            }
        }
    }
    assert!(matches!(siegel(&product([5, 7]), 3, &options()), Err(Error::NoValue(_))));
}

#[test]
fn the_light_resolvent_and_the_lift_to_fractions_agree_with_the_plain_path() {
    let mut random = Seeded::new(9);
    for (prime, modulus, level, derivatives) in
        [("2^61-1", "", 3, true), ("2^89-1", "", 3, false), ("1031", "a^2+1", 3, true)]
    {
        let (surface, options) = (random.surface(&field(prime, modulus), 1 << 60), options().derivatives(derivatives));
        let plain = siegel(&surface, level, &options.clone().algorithm(Algorithm::Plain));
        assert_eq!(siegel(&surface, level, &options).unwrap(), plain.unwrap(), "{surface}");
    }

    let (surface, field) = (parse::modular("1,2,3,5", &rationals()).unwrap(), field("2^61-1", ""));
    let rational = siegel(&surface, 7, &options()).unwrap();
    assert_eq!(siegel(&reduced(&surface, &field).unwrap(), 7, &options()), rational.reduce(&field));
}
