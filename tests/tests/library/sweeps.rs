//! Every function over the size of its input, bit by bit, and near cusps and special points. Each call must end, and
//! agree with a second method.

use hdme::{Algorithm, Error, HilbertLevel, Isogeny, Levels, analytic, parse};
use hdme_tests::*;

/// Whether a result is an answer, or a refusal of the point.
fn ends_well<T>(result: hdme::Result<T>) -> bool {
    matches!(result, Ok(_) | Err(Error::NoValue(_)))
}

#[test]
fn classical_polynomials_at_every_size() {
    let (mut seeded, mut checks) = (Seeded::new(1), Vec::new());
    for bits in 1..=200 {
        let (power, random) = (format!("2^{bits}"), seeded.digits(bits));
        for j in [&power, &format!("-{random}"), &format!("1/{random}"), &format!("1728+1/{power}")] {
            let equations = hdme::elliptic(&parse::element(j, &rationals()).unwrap(), 2, &options()).unwrap();
            checks.push(format!("{} == subst(polmodular(2), y, {j})", equations.polynomials()[0]));
        }

        let prime = &prime_above(bits + 3);
        let field = field(prime, "");
        let equations = hdme::elliptic(&parse::element(&random, &field).unwrap(), 3, &options()).unwrap();
        checks.push(format!("{} == subst(polmodular(3), y, Mod({random}, {prime}))", equations.polynomials()[0]));
    }
    assert_eq!(gp(&checks).iter().position(|value| value != "1").map(|index| &checks[index]), None);
}

/// The least prime above a power of 2.
fn prime_above(bits: usize) -> String {
    let is_prime = |n: &hdme::Integer| hdme::Field::prime(n.clone()).is_ok();
    (1..).map(|k| parse::integer(&format!("2^{bits}+{k}")).unwrap()).find(is_prime).unwrap().to_string()
}

/// Modular invariants that are large, small, near a product, near the cusp, and near y² = x⁵ − 1.
fn hard_points(seeded: &mut Seeded, bits: usize) -> [String; 5] {
    let n = seeded.digits(bits);
    [
        format!("{n}, 3, 5, 7"),
        format!("3, 5, {n}, 7"),
        format!("3, 5, 1/{n}, 7"),
        format!("1, 1, 1/{n}, 5/{n}"),
        format!("1/{n}, 2/{n}, 1, 3/{n}"),
    ]
}

/// A field where no surface below is special by accident. There the resolvent is used, and over Q the fractions.
fn large_field() -> hdme::Field {
    field("2^61-1", "")
}

/// Whether equations over Q reduce to those over the large field.
fn reduces_to(over_q: hdme::Result<hdme::Equations>, reduced: hdme::Result<hdme::Equations>) -> bool {
    match (over_q, reduced) {
        (Ok(over_q), Ok(reduced)) => over_q.reduce(&large_field()).unwrap().polynomials() == reduced.polynomials(),
        (over_q, reduced) => over_q.is_err() && reduced.is_err() && ends_well(over_q) && ends_well(reduced),
    }
}

#[test]
fn surfaces_over_q_at_every_size() {
    let mut seeded = Seeded::new(2);
    for bits in 1..=140 {
        let text = &hard_points(&mut seeded, bits)[bits % 5];
        let surface = parse::modular(text, &rationals()).unwrap();
        let reduced = parse::modular(text, &large_field()).unwrap();
        assert!(reduces_to(hdme::siegel(&surface, 2, &options()), hdme::siegel(&reduced, 2, &options())), "{text}");

        // Each quotient over Q gives one modulo p.
        for isogeny in [Isogeny::OneStep(2), Isogeny::TwoStep(2)] {
            let [over_q, modulo_p] = [&surface, &reduced].map(|s| hdme::isogenous(s, isogeny, &options()).unwrap());
            for neighbour in over_q.surfaces {
                let modular = neighbour.surface.modular().each_ref().map(ToString::to_string).join(",");
                let expected = parse::modular(&modular, &large_field()).unwrap();
                assert!(modulo_p.surfaces.iter().any(|found| found.surface == expected), "{text}");
            }
        }

        let tau = analytic::period_matrix(&surface, 20, &options()).unwrap();
        assert!(tau.iter().flatten().all(|z| z.to_decimal()[2].parse::<f64>().unwrap() <= 1e-20), "{text}");
    }
}

#[test]
fn hilbert_points_at_every_size() {
    let mut seeded = Seeded::new(3);
    for bits in 1..=140 {
        let (n, discriminant) = (seeded.digits(bits), [5, 8][bits / 4 % 2]);
        let text = &[format!("{n}, 3"), format!("3, {n}"), format!("1/{n}, 3"), format!("3, 1/{n}")][bits % 4];
        let point = parse::gundlach(text, discriminant, &rationals()).unwrap();
        let level = HilbertLevel::new(discriminant, if discriminant == 5 { 5 } else { 2 }).unwrap();
        let reduced = parse::gundlach(text, discriminant, &large_field()).unwrap();
        assert!(
            reduces_to(hdme::hilbert(&point, &level, &options()), hdme::hilbert(&reduced, &level, &options())),
            "{text}"
        );
    }
}

#[test]
fn finite_fields_at_every_size() {
    let mut seeded = Seeded::new(4);
    for bits in (5..=140).filter(|bits| bits % 4 == 0 || (60..76).contains(bits)) {
        let field = field(&prime_above(bits), "");
        let text = [(); 3].map(|()| seeded.digits(bits)).join(",");
        let surface = parse::igusa(&text, &field).unwrap();
        let [fast, plain] =
            [Algorithm::Fast, Algorithm::Plain].map(|way| hdme::siegel(&surface, 2, &options().algorithm(way)));
        assert_eq!(fast, plain, "{text} over {field}");

        let curve = surface.model(&options()).unwrap().curve;
        let (found, maps) = (
            hdme::isogenous(&surface, Isogeny::OneStep(2), &options()),
            hdme::isogenies(&curve, Isogeny::OneStep(2), &options()),
        );
        let (found, maps) = (found.unwrap().surfaces, maps.unwrap().isogenies);
        for neighbour in found.iter().filter(|neighbour| neighbour.kernels == 1 && !neighbour.surface.is_product()) {
            assert_eq!(
                maps.iter().filter(|map| *map.target().jacobian() == neighbour.surface).count(),
                1,
                "{text} over {field}"
            );
        }
        assert!(maps.iter().all(|map| found.iter().any(|neighbour| neighbour.surface == *map.target().jacobian())));
    }
}

#[test]
fn classes_at_every_size() {
    let mut seeded = Seeded::new(5);
    for bits in 1..=64 {
        let n = seeded.digits(bits);
        let text = &[format!("x^5+x^2+{n}"), format!("{n}x^6+x+1"), format!("x(x-1)(x-{n}-1)(x^2+x+3)")][bits % 3];
        let class = hdme::isogeny_class_of_curve(&curve(text, &rationals()), &Levels::all(), &options()).unwrap();
        assert!(class.is_complete() && class.models.iter().all(Option::is_some), "{text}");
    }
}
