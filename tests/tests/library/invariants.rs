use hdme::{Error, Surface, parse};
use hdme_tests::*;

#[test]
fn invariants_of_277_a() {
    let surface = jacobian(CURVE_277, &rationals());
    assert_eq!(surface.to_string(), "(1408 : 49024 : -277 : -8864)");
    assert_eq!(format!("{:?}", surface.igusa_clebsch().unwrap()), "[64, 352, 9552, -1108]");
}

#[test]
fn the_descriptions_convert_to_each_other() {
    let mut random = Seeded::new(3);
    for field in [rationals(), field("", "a^2-3"), field("5", ""), field("7", "a^3-2"), field("2^127-1", "")] {
        for _ in 0..30 {
            let surface = random.surface(&field, 50);
            assert_eq!(Surface::from_igusa_clebsch(surface.igusa_clebsch().unwrap()).unwrap(), surface);
            match Surface::from_igusa(surface.igusa().unwrap()) {
                Ok(again) => assert_eq!(again, surface),
                Err(error) => assert!(matches!(error, Error::Input(_)) && surface.modular()[0].is_zero()),
            }
        }
    }
}

#[test]
fn the_normal_form_does_not_depend_on_the_scaling() {
    let (q, mut random) = (rationals(), Seeded::new(4));
    for _ in 0..100 {
        let surface = random.surface(&q, 12);
        for unit in ["-1", "12", "5/1000003", "-(2^89-1)^2/7"].map(|u| parse::element(u, &q).unwrap()) {
            let scaled = std::array::from_fn(|i| &surface.modular()[i] * unit.pow([2, 3, 5, 6][i]));
            assert_eq!(Surface::from_modular(scaled).unwrap().modular(), surface.modular());
        }
    }
    assert_eq!(jacobian("3x^5 + 7", &q).to_string(), "(0 : 0 : 1 : 0)");
}

#[test]
fn automorphism_groups() {
    for (text, order) in SYMMETRIC_CURVES {
        assert_eq!([rationals(), field("1009", "")].map(|f| jacobian(text, &f).automorphisms()), [order; 2], "{text}");
    }
    assert_eq!(jacobian("x^5 - x", &field("5", "")).automorphisms(), 240);
    let products =
        [([5, 7], 4), ([5, 5], 8), ([1728, 5], 8), ([0, 5], 12), ([0, 1728], 24), ([1728, 1728], 32), ([0, 0], 72)];
    assert_eq!(products.map(|(j, _)| product(j).automorphisms()), products.map(|(_, order)| order));
}

/// The curves of genus 2 over F_q, up to geometric isomorphism, number q³.
#[test]
fn every_jacobian_over_small_fields_has_a_curve() {
    for p in [5i64, 7, 11] {
        let field = field(&p.to_string(), "");
        let points = (0..p.pow(4)).map(|n| [0, 1, 2, 3].map(|i| field.integer(n / p.pow(i) % p)));
        #[expect(clippy::mutable_key_type, reason = "the hash of a surface does not depend on what it caches")]
        let jacobians: std::collections::HashSet<_> =
            points.filter_map(|m| Surface::from_modular(m).ok()).filter(|s| !s.is_product()).collect();
        assert_eq!(jacobians.len() as i64, p.pow(3));
        for surface in jacobians {
            assert_eq!(surface.curve().unwrap().jacobian(), &surface);
        }
    }
}

#[test]
fn curves_from_invariants_for_each_automorphism_group() {
    let mut random = Seeded::new(5);
    for field in
        [field("13", ""), field("19", "a^2+1"), field("1000003", ""), field("103", "a^3-2"), field("2^127-1", "")]
    {
        let special = SYMMETRIC_CURVES
            .iter()
            .filter_map(|(text, _)| parse::curve(text, &field).ok())
            .map(|c| c.jacobian().clone());
        for surface in special.chain((0..8).map(|_| random.surface(&field, 1 << 60))) {
            assert_eq!(surface.curve().unwrap().jacobian(), &surface);
        }
    }
}

#[test]
fn the_normal_form_finds_primes_of_32_bits_at_every_size() {
    // The common divisor of the first two invariants hides the prime behind a cofactor that cannot be factored.
    for (prime, cofactor) in
        [("4294967291", "2^127-1"), ("4294967279", "2^521-1"), ("3221225473", "2^89-1"), ("2", "2^4423-1")]
    {
        let scaled =
            |p: &str| format!("({cofactor})*{p}^2, ({cofactor})*{p}^3, ({cofactor})*{p}^5, ({cofactor})*{p}^6");
        let [with, without] = [prime, "1"].map(|p| parse::modular(&scaled(p), &rationals()).unwrap().to_string());
        assert_eq!(with, without, "{prime}");
    }
}
