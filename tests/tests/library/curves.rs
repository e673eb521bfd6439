use hdme::{Cause, Curve, Isogeny, parse};
use hdme_tests::*;

/// The same curve over Q in a poor equation: a substitution of determinant 2·3·7², and a square factor.
fn disguised(curve: &Curve) -> Curve {
    let sextic = curve.f() * 4 + curve.h() * curve.h();
    let terms: Vec<_> = (0..7).map(|i| format!("({})(49x+35)^{i}(14x+16)^{}", sextic.coefficient(i), 6 - i)).collect();
    hdme_tests::curve(&format!("9/25*({})", terms.join("+")), &rationals())
}

#[test]
fn minimal_models_agree_with_pari_and_print_equally() {
    let (mut seeded, mut checks) = (Seeded::new(1), Vec::new());
    let special = SYMMETRIC_CURVES.map(|(text, _)| curve(text, &rationals()));
    for given in (0..60).map(|i| seeded.curve(&rationals(), 2 + i % 12)).chain(special) {
        let (model, again) =
            (given.minimal_model(&options()).unwrap(), disguised(&given).minimal_model(&options()).unwrap());
        assert!(model.is_minimal && !model.is_up_to_twist && model.curve.jacobian() == given.jacobian());
        assert_eq!(model.curve.discriminant(), again.curve.discriminant(), "{given}");
        assert_eq!(model.curve.minimal_model(&options()).unwrap(), model, "{given}");

        checks.push(format!("abs(hyperellminimaldisc({})) == abs({})", in_gp(&given), model.curve.discriminant()));
        let frobenius = |curve: &Curve| format!("hyperellcharpoly(Mod(1, 1013) * {})", in_gp(curve));
        checks.push(format!(
            "({}) % 1013 == 0 || {} == {}",
            given.discriminant(),
            frobenius(&given),
            frobenius(&again.curve)
        ));
    }
    assert_eq!(gp(&checks).iter().position(|value| value != "1").map(|index| &checks[index]), None);
}

#[test]
fn invariants_give_a_curve_for_every_automorphism_group() {
    let mut seeded = Seeded::new(2);
    for field in [rationals(), field("7", ""), field("1009", ""), field("103", "a^2+1"), field("2^127-1", "")] {
        let special = SYMMETRIC_CURVES.iter().filter_map(|(text, _)| parse::curve(text, &field).ok());
        for given in special.chain((0..10).map(|_| seeded.curve(&field, 3))) {
            let model = given.jacobian().model(&options()).unwrap();
            assert!(model.is_up_to_twist && model.curve.jacobian() == given.jacobian(), "{given} over {field}");
        }
    }
}

#[test]
fn an_obstruction_is_named() {
    let errors: Vec<_> = (1..12)
        .filter_map(|j| parse::igusa(&format!("{j},1,1"), &rationals()).unwrap().model(&options()).err())
        .collect();
    assert!(!errors.is_empty() && errors.iter().all(|error| error.cause() == Some(Cause::Obstruction)));
    assert_eq!(product([1, 2]).model(&options()).unwrap_err().cause(), Some(Cause::NotJacobian));
}

#[test]
fn quotients_over_finite_fields_have_the_right_twist() {
    let (mut seeded, mut checks) = (Seeded::new(3), Vec::new());
    for prime in ["7", "11", "101", "1009"] {
        let field = field(prime, "");
        let special = ["x^5-x+1", "x^6+1", "x^5-x"].map(|text| parse::curve(text, &field));
        for given in special.into_iter().flatten().chain((0..6).map(|_| seeded.curve(&field, 1000))) {
            for kind in [Isogeny::OneStep(2), Isogeny::TwoStep(2), Isogeny::OneStep(3)] {
                for model in hdme::isogenous_curves(&given, kind, &options()).unwrap().models.into_iter().flatten() {
                    assert!(!model.is_up_to_twist);
                    checks.push(format!(
                        "hyperellcharpoly({}) == hyperellcharpoly({})",
                        in_gp(&given),
                        in_gp(&model.curve)
                    ));
                }
            }
        }
    }
    assert!(checks.len() > 100);
    assert_eq!(gp(&checks).iter().position(|value| value != "1").map(|index| &checks[index]), None);
}

#[test]
fn the_tangent_map_tells_the_twist_over_a_large_field() {
    let (mut seeded, field, mut count) = (Seeded::new(4), field("2^21+17", ""), 0);
    for given in (0..8).map(|_| seeded.curve(&field, 1 << 20)) {
        for kind in [Isogeny::OneStep(2), Isogeny::OneStep(3)] {
            for model in hdme::isogenous_curves(&given, kind, &options()).unwrap().models.into_iter().flatten() {
                assert!(!model.is_up_to_twist);
                assert_eq!(hdme::count(&model.curve, None, &options()), hdme::count(&given, None, &options()));
                count += 1;
            }
        }
    }
    assert!(count > 5);
}

#[test]
fn reduction_is_not_misled_by_close_roots() {
    let [poor, good] = ["[[-1560,-2918,-407,827,-211,21,-1],[1,0,0,1]]", "[[-8,7,22,25,40,26,3],[1,1,1]]"]
        .map(|text| curve(text, &rationals()));
    assert_eq!(poor.minimal_model(&options()).unwrap().curve, good);
}

#[test]
fn the_best_shift_may_lie_between_two_roots() {
    // Both are the curve 6153.a.166131.1 of the LMFDB.
    let given = curve("[[0,2,6,-3,-22,1],[1,1,1]]", &rationals());
    let smaller = curve("[[-10,17,-6,-7,3,2],[1,0,0,1]]", &rationals());
    assert_eq!(given.minimal_model(&options()).unwrap().curve, smaller);
}

/// The least equation has a root next to 0, which is too far for a walk and too large for floats.
#[test]
fn a_large_constant_is_reduced_by_a_leap() {
    for (text, most_digits) in [("x^5+10^37+1", 32), ("x^5+x+10^37+7", 32), ("x^5+x+10^300+7", 242)] {
        let given = curve(text, &rationals());
        let model = given.minimal_model(&options()).unwrap().curve;
        assert_eq!((model.jacobian(), model.discriminant()), (given.jacobian(), given.discriminant()));
        assert!(model.f().coefficients().iter().all(|c| c.to_string().len() <= most_digits), "{model}");
    }
}
