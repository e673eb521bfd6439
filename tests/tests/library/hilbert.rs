use hdme::analytic::RealMultiplication;
use hdme::{Algorithm, Equations, Error, Field, Gundlach, HilbertLevel, Polynomial, hilbert, hilbert_igusa, parse};
use hdme_tests::*;

use crate::analytic::{assert_close, centre, exact, gaussian};

fn at(point: &Gundlach, level: u64) -> Equations {
    hilbert(point, &HilbertLevel::new(point.discriminant(), level).unwrap(), &options()).unwrap()
}

fn point(text: &str, discriminant: i64, field: &Field) -> Gundlach {
    parse::gundlach(text, discriminant, field).unwrap()
}

/// The neighbours that the simple roots give.
fn neighbours(point: &Gundlach, level: u64) -> Vec<Gundlach> {
    let psi = at(point, level).polynomials();
    let simple = psi[0].roots().unwrap().into_iter().filter(|(_, count)| *count == 1);
    let second = |g1: &_| psi[1].evaluate(g1).unwrap() * psi[0].derivative().evaluate(g1).unwrap().inverse().unwrap();
    simple.map(|(g1, _)| Gundlach::new(point.discriminant(), [g1.clone(), second(&g1)]).unwrap()).collect()
}

#[test]
fn fast_and_plain_paths_agree() {
    let mut random = Seeded::new(10);
    // Split, inert and ramified levels, with their degrees.
    for (discriminant, level, degree) in
        [(5, 11, 24), (5, 2, 5), (5, 3, 10), (5, 5, 6), (8, 7, 16), (8, 3, 10), (8, 2, 3), (8, 17, 36)]
    {
        for field in [rationals(), field("10007", ""), field("", "a^2+2")] {
            let point =
                Gundlach::new(discriminant, [(); 2].map(|()| random.element(&field, 4) + field.integer(9))).unwrap();
            let (level, options) =
                (HilbertLevel::new(discriminant, level).unwrap(), options().derivatives(degree < 20));
            let fast = hilbert(&point, &level, &options).unwrap();
            assert_eq!(
                fast,
                hilbert(&point, &level, &options.algorithm(Algorithm::Plain)).unwrap(),
                "{point:?} {level:?}"
            );
            assert!(fast.is_certified() && fast.numerators()[0].degree() == Some(degree));
        }
    }
}

#[test]
fn being_a_root_is_symmetric() {
    let (field, mut random, mut checked) = (field("1000003", ""), Seeded::new(11), 0);
    for (discriminant, level) in [(5, 11), (5, 19), (5, 3), (8, 7), (8, 23)].repeat(6) {
        let a = Gundlach::new(discriminant, [(); 2].map(|()| random.element(&field, 1 << 30))).unwrap();
        for b in neighbours(&a, level).iter().take(2) {
            assert!(neighbours(b, level).contains(&a));
            checked += 1;
        }
    }
    assert!(checked > 10);
}

/// The number of distinct roots of f in the extension of this degree.
fn roots_in_extension(f: &Polynomial, prime: &str, degree: usize) -> usize {
    let extension = (1..)
        .find_map(|c| parse::field(Some(prime), Some(&format!("a^{degree}+a^2*{}+a+{}", c / 11, c % 11)), None).ok())
        .unwrap();
    let coefficients: Vec<_> = f.coefficients().iter().map(|c| extension.element(&c.coordinates()).unwrap()).collect();
    extension.polynomial(&coefficients).unwrap().roots().unwrap().len()
}

#[test]
fn milios_factorisation_patterns() {
    let first = at(&point("9,4", 5, &field("11", "")), 7).polynomials().remove(0);
    assert_eq!([5, 25].map(|n| roots_in_extension(&first, "11", n)), [0, 50]);
    let second = at(&point("260,77", 5, &field("659", "")), 7).polynomials().remove(0);
    assert_eq!((second.roots().unwrap().len(), roots_in_extension(&second, "659", 7)), (1, 50));
}

#[test]
fn finite_field_equations_are_reductions_also_at_the_level() {
    let level = HilbertLevel::new(5, 11).unwrap();
    let rational = hilbert(&point("9,4", 5, &rationals()), &level, &options().derivatives(true)).unwrap();
    for finite in [field("11", ""), field("101", ""), field("1019", "a^2+1")] {
        assert_eq!(
            hilbert(&point("9,4", 5, &finite), &level, &options().derivatives(true)).unwrap(),
            rational.reduce(&finite).unwrap()
        );
    }
}

#[test]
fn gundlach_and_igusa_invariants_convert_both_ways() {
    for (discriminant, text) in [(5, "3,5"), (5, "7,0"), (8, "3/2,-5"), (8, "648,0"), (8, "-144,0"), (8, "5,0")] {
        let given = point(text, discriminant, &rationals());
        assert!(Gundlach::of(&given.surface().unwrap(), discriminant).unwrap().contains(&given), "{text}");
        assert!(matches!(Gundlach::of(&jacobian(CURVE_277, &rationals()), discriminant), Err(Error::Input(_))));
    }
}

/// The answer at a special point over Q must reduce to the one that a generic lift gives.
#[test]
fn extra_endomorphisms() {
    let (q, finite) = (rationals(), field("10007", ""));
    // G2 = 1 and G2 = −1 lie over one surface when 4F10 = 3(F6² − F6′²), where F6′ = F6 − 1/432. Here F6 = 1.
    let twofold = point("1/(3/4*(1-(1-1/432)^2)), 1/(3/4*(1-(1-1/432)^2))", 5, &q);
    assert_eq!(Gundlach::of(&twofold.surface().unwrap(), 5).unwrap().len(), 2);
    let ambiguous = hilbert_igusa(&twofold.surface().unwrap(), &HilbertLevel::new(5, 11).unwrap(), &options());
    assert!(matches!(ambiguous, Err(Error::Input(message)) if message.contains("2 ways")));
    let mut points = Gundlach::of(&twofold.surface().unwrap(), 5).unwrap();
    points.extend(
        [(5, "x^6+x^3+2"), (5, "x^5+x^3+2x"), (8, "x^5+x^3+2x"), (8, "x^5-x"), (5, "x^6+1")]
            .iter()
            .flat_map(|(d, c)| Gundlach::of(&jacobian(c, &q), *d).unwrap_or_default()),
    );
    points.extend(["648,0", "5,0"].map(|text| point(text, 8, &q)));
    assert!(points.iter().any(|p| p.surface().unwrap().automorphisms() > 4));
    for given in points {
        let level = HilbertLevel::new(given.discriminant(), if given.discriminant() == 5 { 11 } else { 7 }).unwrap();
        let reduced = Gundlach::new(
            given.discriminant(),
            given.invariants().each_ref().map(|g| finite.element(&g.coordinates()).unwrap()),
        )
        .unwrap();
        // The derivatives force a lift with no extra automorphisms.
        let generic = hilbert(&reduced, &level, &options().derivatives(true)).map(|e| e.polynomials()).ok();
        assert_eq!(
            hilbert(&given, &level, &options()).and_then(|e| e.reduce(&finite)).map(|e| e.polynomials()).ok(),
            generic,
            "{given:?}"
        );
    }
}

#[test]
fn igusa_equations_vanish_at_the_gundlach_neighbours() {
    let (finite, mut checked) = (field("1009", ""), 0);
    for (discriminant, level, text) in [(5, 11, "3,5"), (5, 11, "4,-1"), (8, 7, "3,5"), (8, 7, "2,7"), (5, 2, "1,1")] {
        let surface = point(text, discriminant, &rationals()).surface().unwrap();
        let equations = hilbert_igusa(&surface, &HilbertLevel::new(discriminant, level).unwrap(), &options()).unwrap();
        assert_eq!(equations.is_certified(), surface.automorphisms() == 2);
        for neighbour in neighbours(&point(text, discriminant, &finite), level) {
            let [j1, ..] = neighbour.surface().unwrap().igusa().unwrap();
            assert!(equations.reduce(&finite).unwrap().polynomials()[0].evaluate(&j1).unwrap().is_zero());
            checked += 1;
        }
    }
    assert!(checked >= 3);
}

/// The leading coefficients agree with Kieffer's C library.
#[test]
fn other_discriminants() {
    let (text, level) = ("[[5,-7,-2,0,2],[1,0,1,1]]", HilbertLevel::new(13, 3).unwrap());
    let equations = hilbert_igusa(&jacobian(text, &rationals()), &level, &options()).unwrap();
    assert_eq!(
        equations.reduce(&field("2^61-1", "")).unwrap().polynomials()[1].coefficient(7).to_string(),
        "1936726550264898825"
    );
    let over_extension = hilbert_igusa(&jacobian(text, &field("", "a^2-45")), &level, &options()).unwrap();
    assert_eq!(over_extension.polynomials()[2].to_string(), equations.polynomials()[2].to_string());
    assert!(matches!(hilbert_igusa(&jacobian(CURVE_277, &rationals()), &level, &options()), Err(Error::Input(_))));
    for (discriminant, level) in [(12, 11), (12, 3), (40, 3), (20, 11), (9, 7)] {
        assert!(matches!(HilbertLevel::new(discriminant, level), Err(Error::Input(_))), "{discriminant} {level}");
    }
}

#[test]
fn the_real_multiplication_acts_on_the_lattice() {
    let (c, near) = (|ball: &_| centre(ball, 50), |x: &_, y: &_| assert_close(x, y, 35));
    for (discriminant, text) in [(5, "3,5"), (5, "159/239,-19/28"), (8, "3,5"), (8, "-7,100")] {
        let rm = RealMultiplication::of_gundlach(&point(text, discriminant, &rationals()), 50, &options()).unwrap();
        let [a, b, c_, d, e] = rm.relation;
        assert!(rm.certified && b * b - 4 * a * c_ - 4 * d * e == discriminant);
        let period =
            |i: usize, j: usize| if j < 2 { c(&rm.tau[i][j]) } else { gaussian().integer(i64::from(i + 2 == j)) };
        for (i, j) in (0..2).flat_map(|i| (0..4).map(move |j| (i, j))) {
            let on_lattice = (0..4).fold(gaussian().integer(0), |sum, k| sum + period(i, k) * rm.rational[k][j]);
            near(&(c(&rm.analytic[i][0]) * period(0, j) + c(&rm.analytic[i][1]) * period(1, j)), &on_lattice);
        }
        let standard = exact(&rm.tau).transformed(&rm.eta).unwrap();
        let [t11, t12, t22] = standard.entries().each_ref().map(|z| gaussian().element(z).unwrap());
        near(&t11, &(c(&rm.t[0]) + c(&rm.t[1])));
        near(&t22, &if discriminant == 5 { &t11 + t12 } else { &t11 * 2 });
    }
}

#[test]
fn real_multiplications_of_a_surface() {
    let of = |text: &str, discriminant| {
        RealMultiplication::of_surface(&jacobian(text, &rationals()), discriminant, 20, &options())
    };
    let certified =
        |text, discriminant| of(text, discriminant).unwrap().iter().map(|rm| rm.certified).collect::<Vec<_>>();
    assert_eq!(certified("x^5-1", 5), [true]);
    assert_eq!(certified("[[5,-7,-2,0,2],[1,0,1,1]]", 13), [false]);
    assert!(matches!(of(CURVE_277, 13), Err(Error::Input(_))));
}

/// The paper's equations for a Hilbert-normalised curve, at G2 = 1, F6 = g2/g1 and F10 = 1/g1.
#[test]
fn the_normalised_curve_satisfies_the_papers_relations() {
    let rm = RealMultiplication::of_gundlach(&point("3,5", 5, &rationals()), 50, &options()).unwrap();
    let f = rm.curve.unwrap().each_ref().map(|ball| centre(ball, 50));
    let value = |text: &str| parse::element(text, &gaussian()).unwrap() * f[3].pow(2);
    assert_close(&f[2], &gaussian().integer(0), 40);
    assert_close(&f[4], &gaussian().integer(0), 40);
    assert_close(&(&f[1] * &f[5]), &value("(36/25*(5/3)^2/3 - 4/5/9) / (4/3*(5/3)^2)"), 30);
    assert_close(&(&f[0] * &f[6]), &value("(-4/25*(5/3)^2/3 + 1/5/9) / (4/3*(5/3)^2)"), 30);
}

#[test]
fn real_multiplications_are_counted_up_to_automorphisms() {
    for field in [rationals(), field("1013", "")] {
        let surface = parse::modular("0,4752,0,-3", &field).unwrap();
        let found = hdme::isogenous(&surface, hdme::Isogeny::Cyclic { discriminant: 8, level: 2 }, &options()).unwrap();
        assert_eq!(found.surfaces.iter().map(|neighbour| neighbour.kernels).collect::<Vec<_>>(), [1, 1, 1]);
    }
}

#[test]
fn halves_agree_with_the_plain_path() {
    // Small fields also meet the points where the antisymmetric form vanishes modulo p.
    let (mut random, mut compared) = (Seeded::new(9), 0);
    for prime in ["", "", "", "7", "29", "29", "29", "29", "31", "31", "2^61-1", "2^61-1"] {
        for (discriminant, level) in [(5, 11), (8, 7)] {
            let bound = if prime.is_empty() { 40 } else { 1 << 60 };
            let text = format!("{}, {}", random.integer(bound), random.integer(bound));
            let Ok(point) = parse::gundlach(&text, discriminant, &field(prime, "")) else { continue };

            let (level, options) = (HilbertLevel::new(discriminant, level).unwrap(), options().derivatives(true));
            let plain = hilbert(&point, &level, &options.clone().algorithm(Algorithm::Plain));
            assert_eq!(hilbert(&point, &level, &options), plain, "{text} over {prime}");
            compared += usize::from(plain.is_ok());
        }
    }
    assert!(compared >= 15);
}

#[test]
fn the_two_sides_multiply_to_the_symmetric_equations() {
    let (mut random, mut compared) = (Seeded::new(10), 0);
    for (prime, modulus) in [("2^61-1", ""), ("19", ""), ("1031", "a^2+1")].into_iter().cycle().take(12) {
        for (discriminant, beta, conjugate) in [(5, [3, 1], [4, -1]), (8, [3, 1], [3, -1])] {
            let field = field(prime, modulus);
            let Ok(point) = Gundlach::new(discriminant, [(); 2].map(|()| random.element(&field, 1 << 60))) else {
                continue;
            };
            let [level, other] = [beta, conjugate].map(|beta| HilbertLevel::from_beta(discriminant, beta).unwrap());

            let options = options().derivatives(true);
            let (first, whole) =
                match (hdme::hilbert_one_sided(&point, &level, &options), hilbert(&point, &level, &options)) {
                    (Err(Error::NoValue(_)), _) | (_, Err(Error::NoValue(_))) => continue,
                    (first, whole) => (first.unwrap(), whole.unwrap()),
                };
            let second = hdme::hilbert_one_sided(&point, &other, &options).unwrap();
            let ([p, q], [dp, dq]) = (
                [&first, &second].map(Equations::polynomials),
                [&first, &second].map(|side| side.derivatives().unwrap().polynomials()),
            );
            assert_eq!(whole.polynomials(), [&p[0] * &q[0], &p[0] * &q[1] + &p[1] * &q[0]]);
            assert_eq!(whole.derivatives().unwrap().polynomials()[0][1], &dp[0][1] * &q[0] + &p[0] * &dq[0][1]);
            compared += 1;
        }
    }
    assert!(compared >= 6);
}

#[test]
fn one_side_is_the_same_at_every_lift_and_names_its_field() {
    let level = HilbertLevel::new(5, 11).unwrap();
    let Err(Error::NoValue(message)) = hdme::hilbert_one_sided(&point("3,5", 5, &rationals()), &level, &options())
    else {
        panic!()
    };
    let square = message.rsplit(' ').next().unwrap();

    // The root with the larger coordinates is a in the number field, and −a modulo a prime.
    let modulus = format!("a^2-({square})");
    let finite = ["1009", "1013", "1019", "1021", "1031", "1033"]
        .iter()
        .find_map(|p| parse::field(Some(p), Some(&modulus), None).ok())
        .unwrap();
    let side = |field: &Field, beta| {
        hdme::hilbert_one_sided(&point("3,5", 5, field), &HilbertLevel::from_beta(5, beta).unwrap(), &options())
            .unwrap()
    };
    assert_eq!(side(&field("", &modulus), [3, 1]).reduce(&finite).unwrap(), side(&finite, [4, -1]));
}

#[test]
fn real_multiplication_is_proven_for_small_discriminants() {
    for (discriminant, beta, text) in
        [(12, [4, 1], "[[1,3,10,6,4,1],[1,0,0,1]]"), (13, [2, 1], "[[5,-7,-2,0,2],[1,0,1,1]]")]
    {
        let (surface, level) = (jacobian(text, &rationals()), HilbertLevel::from_beta(discriminant, beta).unwrap());
        assert!(hilbert_igusa(&surface, &level, &options()).unwrap().is_certified(), "{discriminant}");

        // A surface that is close to this one has no real multiplication.
        let near = surface.igusa().unwrap().map(|j| &j + parse::element("10^-60", &rationals()).unwrap());
        assert!(hilbert_igusa(&hdme::Surface::from_igusa(near).unwrap(), &level, &options()).is_err());
    }
}
