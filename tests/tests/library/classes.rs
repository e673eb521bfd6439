use hdme::{Error, Incompleteness, IsogenyClass, Levels, MemberKind};
use hdme_tests::*;

fn class(text: &str, levels: &Levels) -> IsogenyClass {
    hdme::isogeny_class_of_curve(&curve(text, &rationals()), levels, &options()).unwrap()
}

/// Curves of the LMFDB, and the sizes of their classes after van Bommel, Chidambaram, Costa and Kieffer.
const CLASSES: [(&str, usize); 4] = [
    (CURVE_277, 4),
    ("[[0,1,3,6,3,1],[0,1]]", 3),
    ("[[-1,-1,-2,1,1,-2],[1,1,1,1]]", 2),
    ("[[9,13,14,8,4,1],[0,0,0,1]]", 1),
];

#[test]
fn whole_classes_have_minimal_curves_of_the_isogenous_twist() {
    let mut checks = Vec::new();
    for (text, size) in CLASSES {
        let found = class(text, &Levels::all());
        assert_eq!((found.surfaces.len(), found.is_complete()), (size, true), "{text}");

        let given = in_gp(&curve(text, &rationals()));
        for (model, surface) in found.models.iter().zip(&found.surfaces) {
            let model = model.as_ref().unwrap();
            assert!(model.is_minimal && !model.is_up_to_twist && model.curve.jacobian() == surface);

            let ours = in_gp(&model.curve);
            checks.push(format!("abs(hyperellminimaldisc({ours})) == abs({})", model.curve.discriminant()));
            checks.extend(
                [101, 103, 107, 109].map(|p| {
                    format!("hyperellcharpoly(Mod(1, {p}) * {ours}) == hyperellcharpoly(Mod(1, {p}) * {given})")
                }),
            );
        }
    }
    assert_eq!(gp(&checks).iter().position(|value| value != "1").map(|index| &checks[index]), None);
}

#[test]
fn every_member_gives_the_same_class() {
    let curves = |class: &IsogenyClass| {
        let mut texts: Vec<_> = class.models.iter().flatten().map(|model| model.curve.to_string()).collect();
        texts.sort();
        texts
    };
    let first = class(CURVE_277, &Levels::all());
    assert_eq!(first.degrees(), [[0, 81, 625, 0], [81, 0, 0, 625], [625, 0, 0, 81], [0, 625, 81, 0]]);
    assert!(curves(&first).iter().all(|text| curves(&class(text, &Levels::all())) == curves(&first)));
}

#[test]
fn an_incomplete_class_says_why() {
    let reason = |text, levels: Levels| class(text, &levels).incompleteness;
    assert_eq!(reason(CURVE_277, Levels::only(&[3])), Some(Incompleteness::Chosen));
    assert_eq!(reason(CURVE_277, Levels::all().one_step(true)), Some(Incompleteness::Chosen));
    for text in ["x^5-1", "x^6+2x^4-x^2+7", "x^5-5x^3+5x+3"] {
        assert_eq!(reason(text, Levels::all()), Some(Incompleteness::ExtraEndomorphisms), "{text}");
    }

    let finite = curve(CURVE_277, &field("101", ""));
    assert!(matches!(hdme::isogeny_class_of_curve(&finite, &Levels::all(), &options()), Err(Error::Input(_))));
}

#[test]
fn a_discriminant_that_cannot_be_factored_does_not_hang() {
    let found = class("x^5 + x^2 + (2^521-1)(2^607-1)x + 1", &Levels::all());
    assert!(found.is_complete() && found.models[0].as_ref().unwrap().is_minimal);
}

#[test]
fn invariants_alone_give_the_class() {
    let found = hdme::isogeny_class_of_surface(&jacobian(CURVE_277, &rationals()), &Levels::all(), &options()).unwrap();
    assert!(found.is_complete() && found.surfaces == class(CURVE_277, &Levels::all()).surfaces);
}

#[test]
fn the_closed_form_at_level_two_agrees_with_the_search() {
    // These have one-step and two-step isogenies of level 2, from rational and from conjugate branch points.
    for text in [
        "[[0,1,3,6,3,1],[0,1]]",
        "x(x-1)(x-4)(x-9)(x-25)",
        "(x^2+1)(x^4+x^3+5x+2)",
        "x(x^4+3x^3+x+9)",
        "(x^2-2)(x^4-x^2+4x+7)",
    ] {
        let (whole, searched) = (class(text, &Levels::all()), class(text, &Levels::only(&[2])));
        assert!(whole.is_complete() && whole.surfaces.len() > 1, "{text}");
        assert_eq!(
            (whole.surfaces, whole.edges, whole.models),
            (searched.surfaces, searched.edges, searched.models),
            "{text}"
        );
    }
}

#[test]
fn members_say_what_they_are() {
    let split = class("x^6+2x^4-x^2+7", &Levels::only(&[2]).one_step(true));
    assert_eq!(split.members[0].model(), split.models[0].as_ref());
    assert!(matches!(split.members[0].kind, MemberKind::Jacobian(_)));
    assert_eq!(split.members[1].kind, MemberKind::Product);

    let by_invariants = hdme::isogeny_class(&jacobian(CURVE_277, &field("101", "")), &[2], &options()).unwrap();
    assert_eq!(by_invariants.members[0].kind, MemberKind::JacobianByInvariants);
    let with_curves = by_invariants.with_models_up_to_twist(&options()).unwrap();
    let model = with_curves.members[0].model().unwrap();
    assert!(model.is_up_to_twist && *model.curve.jacobian() == with_curves.surfaces[0]);
}
