//! Searches over number fields.

use hdme::{Field, Isogeny, Neighbours, Surface, isogenous, parse};
use hdme_tests::*;

fn over(surface: &Surface, field: &Field) -> Surface {
    Surface::from_modular(surface.modular().each_ref().map(|x| field.element(&x.coordinates()).unwrap())).unwrap()
}

fn kernels(found: &Neighbours) -> u64 {
    found.surfaces.iter().map(|neighbour| neighbour.kernels).sum()
}

#[test]
fn rational_neighbours_are_found_again() {
    // This field has nothing to do with the surfaces, so there are no others.
    let field = field("", "a^2-1009");
    let special = ["x^6+2x^4-x^2+7", "x^5+x^3+2x", "x^6+x^3+2", "x^6+1", "x^5-x", "(x^2+1)(x^2+2)(x^2+x+3)"];
    let cases = special.iter().flat_map(|text| {
        [Isogeny::OneStep(2), Isogeny::TwoStep(2), Isogeny::OneStep(3)].map(|kind| (jacobian(text, &rationals()), kind))
    });
    let cyclic = (jacobian("x^5-5x^3+5x+3", &rationals()), Isogeny::Cyclic { discriminant: 5, level: 5 });

    for (surface, kind) in cases.chain([
        (jacobian(CURVE_277, &rationals()), Isogeny::TwoStep(3)),
        (product([5, 7]), Isogeny::OneStep(2)),
        cyclic,
    ]) {
        let (below, above) = (
            isogenous(&surface, kind, &options()).unwrap(),
            isogenous(&over(&surface, &field), kind, &options()).unwrap(),
        );
        assert!(above.certified && above.surfaces.len() == below.surfaces.len(), "{surface}, {kind:?}");
        for neighbour in below.surfaces {
            let lifted = over(&neighbour.surface, &field);
            assert!(
                above.surfaces.iter().any(|other| other.surface == lifted && other.kernels == neighbour.kernels),
                "{surface}, {kind:?}"
            );
        }
    }
}

#[test]
fn new_kernels_become_rational_and_reduce_to_those_modulo_a_prime() {
    // Over Q(√2) the quartic factor splits in one way, and 2 is a square modulo 1031.
    let (field, finite) = (field("", "a^2-2"), field("1031", ""));
    let root = finite.polynomial(&[-2, 0, 1].map(|c| finite.integer(c))).unwrap().roots().unwrap().remove(0).0;
    let reduced = |surface: &Surface| {
        let at_root = |x: &hdme::Element| {
            x.coordinates().iter().rev().fold(finite.integer(0), |value, c| value * &root + finite.rational(c).unwrap())
        };
        Surface::from_modular(surface.modular().each_ref().map(at_root)).unwrap()
    };

    for (text, count) in [("(x^2+x+3)(x^2+ax+5)(x^2-ax+a)", 1), ("x(x-1)(x-a)(x-3)(x+2a)", 15), ("x^5+ax^2+1", 0)] {
        let surface = jacobian(text, &field);
        let (found, modulo) = (
            isogenous(&surface, Isogeny::OneStep(2), &options()).unwrap(),
            isogenous(&reduced(&surface), Isogeny::OneStep(2), &options()).unwrap(),
        );
        assert_eq!(kernels(&found), count, "{text}");
        assert!(found.surfaces.iter().all(|n| modulo.surfaces.iter().any(|m| m.surface == reduced(&n.surface))));
    }
}

#[test]
fn a_class_is_closed_and_has_no_curves() {
    let curve = parse::curve("(x^2+x+3)(x^2+ax+5)(x^2-ax+a)", &field("", "a^2+1")).unwrap();
    let class = hdme::isogeny_class_of_curve(&curve, &hdme::Levels::only(&[2]).one_step(true), &options()).unwrap();
    assert_eq!((class.degrees(), class.models.len(), class.is_complete()), (vec![vec![0, 4], vec![4, 0]], 0, false));
}
