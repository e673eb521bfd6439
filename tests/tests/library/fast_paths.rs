//! Moments, tables and conjugation in whole calls, against the plain algorithm or another field.

use hdme::{Algorithm, Field, HilbertLevel, Isogeny, Neighbours, Options, Surface, parse};
use hdme_tests::*;

fn plain() -> Options {
    options().algorithm(Algorithm::Plain)
}

fn checked(surface: &Surface, isogeny: Isogeny) -> Neighbours {
    let found = hdme::isogenous(surface, isogeny, &options()).unwrap();
    assert_eq!(found, hdme::isogenous(surface, isogeny, &plain()).unwrap(), "{surface}, {isogeny:?}");
    found
}

fn moved(surface: &Surface, field: &Field) -> Surface {
    Surface::from_modular(surface.modular().each_ref().map(|x| field.element(&x.coordinates()).unwrap())).unwrap()
}

fn kernels(found: &Neighbours) -> u64 {
    found.surfaces.iter().map(|neighbour| neighbour.kernels).sum()
}

/// Over Q the tree computes them, and over F_p the moments.
#[test]
fn large_equations_reduce_to_those_of_the_moments() {
    for prime in ["1009", PRIME] {
        let (field, options) = (field(prime, ""), options().derivatives(prime == PRIME));
        let siegel = |field: &Field| hdme::siegel(&parse::igusa("3, 5/2, 7", field).unwrap(), 5, &options);
        assert_eq!(siegel(&field), siegel(&rationals()).unwrap().reduce(&field));

        let level = HilbertLevel::new(5, 79).unwrap();
        let hilbert = |field: &Field| hdme::hilbert(&parse::gundlach("3, 5/2", 5, field).unwrap(), &level, &options);
        assert_eq!(hilbert(&field), hilbert(&rationals()).unwrap().reduce(&field));
    }
}

#[test]
fn searches_at_special_surfaces_need_no_lift_of_their_roots() {
    let surfaces = SYMMETRIC_CURVES
        .map(|(text, _)| jacobian(text, &rationals()))
        .into_iter()
        .chain([product([0, 1728]), product([5, 5])]);
    for (surface, field) in
        surfaces.zip([field("47", "a^2+1"), field("1009", ""), field("103", "a^2+1")].iter().cycle())
    {
        checked(&moved(&surface, field), Isogeny::OneStep(3));
    }

    // All quotients of a superspecial surface are defined over the field of p² elements.
    let superspecial = jacobian("x^5 - x", &field("5*2^248-1", "a^2+1"));
    for (level, count) in [(3, 40), (5, 156)] {
        assert_eq!(kernels(&hdme::isogenous(&superspecial, Isogeny::OneStep(level), &options()).unwrap()), count);
    }
}

#[test]
fn the_two_step_tables_hold_every_quotient() {
    assert_eq!(kernels(&checked(&jacobian("x^5 - x", &field("127", "a^2+1")), Isogeny::TwoStep(3))), 120);
    checked(&jacobian(CURVE_277, &field("100003", "")), Isogeny::TwoStep(3));

    // A rational isogeny reduces.
    let (surface, field) = (jacobian(CURVE_277, &rationals()), field("2^61-1", ""));
    let quotient = &hdme::isogenous(&surface, Isogeny::TwoStep(5), &options()).unwrap().surfaces[0].surface;
    let found = hdme::isogenous(&moved(&surface, &field), Isogeny::TwoStep(5), &options()).unwrap();
    assert!(found.surfaces.iter().any(|neighbour| neighbour.surface == moved(quotient, &field)));
}

/// The plain algorithm sweeps all kernels.
#[test]
fn conjugation_keeps_every_rational_quotient() {
    let curves = SYMMETRIC_CURVES[..5]
        .iter()
        .map(|(text, _)| *text)
        .chain(["x^5 - 5x^3 + 5x + 3", "[[0,0,-1,0,0,0,0],[1,1,0,1]]"]);
    let no_real_curve = parse::modular("33856, 7058816, 1960200, 795841200", &rationals()).unwrap();
    let others = [no_real_curve, product([-4096, 3]), product([-4096, -121])];

    let mut found = 0;
    for surface in curves.map(|text| jacobian(text, &rationals())).chain(others) {
        for isogeny in [Isogeny::OneStep(5), Isogeny::OneStep(7), Isogeny::TwoStep(3)] {
            found += kernels(&checked(&surface, isogeny));
        }
    }
    assert!(found > 0);
    assert_eq!(kernels(&checked(&jacobian(CURVE_277, &rationals()), Isogeny::TwoStep(5))), 1);
}

#[test]
fn a_search_of_a_large_level_is_short() {
    let surface = jacobian(CURVE_277, &rationals());
    for isogeny in [Isogeny::OneStep(1009), Isogeny::TwoStep(211)] {
        let found = hdme::isogenous(&surface, isogeny, &options()).unwrap();
        assert!(found.certified && found.surfaces.is_empty());
    }
}

/// The plain algorithm factors the resolvent.
#[test]
fn both_real_places_give_what_the_resolvent_does() {
    let field = field("", "2a^2 + a - 5");

    // These j-invariants have an isogeny of degree 3 over the field.
    let forms = |t: &str| {
        let j = format!("(({t})+27)*(({t})+3)^3/({t})");
        parse::elements(&format!("{j}*({j}-1728), {j}*({j}-1728)^2, ({j})^2*({j}-1728)^3"), &field).unwrap()
    };
    for (first, second) in [("a", "1"), ("a", "a"), ("a", "-1/2-a")] {
        let (x, y) = (forms(first), forms(second));
        let product =
            Surface::from_modular([&x[0] * &y[0], &x[1] * &y[1], field.integer(0), &x[2] * &y[2] * 12]).unwrap();
        assert!(kernels(&checked(&product, Isogeny::OneStep(3))) > 0);
    }
    let symmetric = jacobian("x^6 + (4+2a)*x^3 - 1 - a", &hdme_tests::field("", "2a^2 - 1"));
    let found = checked(&symmetric, Isogeny::OneStep(3)).surfaces;
    assert!(found.iter().any(|neighbour| neighbour.kernels > 1));
    assert!(found.iter().flat_map(|neighbour| neighbour.surface.modular()).all(|x| x.bits() < 64));

    for text in ["x^5 + a*x + 1", "x^6 + a*x^4 + 3x^2 + 1", "x^5 - x", "x^6 + 1"] {
        checked(&jacobian(text, &field), Isogeny::OneStep(3));
    }
}

#[test]
fn a_quadratic_field_finds_the_isogenies_over_q() {
    let (surface, field) = (jacobian(CURVE_277, &rationals()), field("", "a^2 - 2"));
    for isogeny in [Isogeny::OneStep(13), Isogeny::TwoStep(3), Isogeny::TwoStep(5)] {
        let expected = hdme::isogenous(&surface, isogeny, &options()).unwrap().surfaces;
        let found = hdme::isogenous(&moved(&surface, &field), isogeny, &options()).unwrap().surfaces;
        assert_eq!(found.len(), expected.len());
        assert!(
            found.iter().zip(&expected).all(|(x, y)| x.surface == moved(&y.surface, &field) && x.kernels == y.kernels)
        );
    }
}
