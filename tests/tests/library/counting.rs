use std::cell::RefCell;

use hdme::{Curve, Error, Field, Jacobian, parse};
use hdme_tests::*;

fn assert_pari_agrees(curves: &[Curve]) {
    let check = |curve: &Curve| {
        let frobenius =
            hdme::count(curve, None, &options()).unwrap_or_else(|error| panic!("{}: {error}", in_gp(curve)));
        format!("hyperellcharpoly({}) == {}", in_gp(curve), frobenius.polynomial())
    };
    let checks: Vec<_> = curves.iter().map(check).collect();
    assert_eq!(gp(&checks).iter().position(|value| value != "1").map(|index| &checks[index]), None);
}

fn kills_divisors(curve: &Curve, order: &hdme::Integer) -> bool {
    let group = Jacobian::new(curve).unwrap();
    (100..104).all(|seed| group.multiply(&group.random(seed), order.clone()).unwrap().is_zero())
}

#[test]
fn random_curves_agree_with_pari() {
    let mut seeded = Seeded::new(1);
    let fields = [5, 7, 11, 101, 509, 521, 523, 1009, 1031, 2003].map(|p| Field::prime(p).unwrap());
    assert_pari_agrees(&(0..300).map(|i| seeded.curve(&fields[i % fields.len()], 2000)).collect::<Vec<_>>());
}

#[test]
fn special_curves_agree_with_pari() {
    let others = ["x^5-5x^3+5x+3", "x^5+x", "x^6-1", "3x^6+2", "x^5+7x"];
    let texts = SYMMETRIC_CURVES.iter().map(|(text, _)| *text).chain(others);
    let over_fields =
        |text| [521, 523, 541, 547, 557, 563, 569, 599, 601, 719].map(|p| curve(text, &Field::prime(p).unwrap()));
    assert_pari_agrees(&texts.flat_map(over_fields).collect::<Vec<_>>());
}

#[test]
fn extension_fields_agree_with_the_base_field() {
    for (prime, modulus) in [("7", "a^2+1"), ("103", "a^2+1"), ("1031", "a^2+1")] {
        let [below, above] =
            ["", modulus].map(|m| hdme::count(&curve("x^5+2x^2+x+3", &field(prime, m)), None, &options()).unwrap());
        assert_eq!(above.order(), below.order() * below.twist().order(), "{prime}");
    }
}

#[test]
fn real_multiplication_past_the_direct_count() {
    // The family of Tautz, Top and Verberkmoes has √5 over F_p if p ≡ ±1 modulo 5, and otherwise only over F_{p²}.
    for prime in ["2^31-1", "2^40+15", "2^61-1", "2^64+13"] {
        for t in 3..6 {
            let curve = curve(&format!("x^5-5x^3+5x+{t}"), &field(prime, ""));
            assert!(
                kills_divisors(&curve, &hdme::count(&curve, None, &options()).unwrap().order()),
                "{curve} over {prime}"
            );
        }
    }
}

#[test]
fn both_discriminants_at_random_points() {
    let (mut seeded, field) = (Seeded::new(2), field("2^36+31", ""));
    for discriminant in [5, 8, 5, 8, 5, 8] {
        let text = format!("{},{}", seeded.integer(1 << 40), seeded.integer(1 << 40));
        let curve =
            parse::gundlach(&text, discriminant, &field).unwrap().surface().unwrap().model(&options()).unwrap().curve;
        assert!(
            kills_divisors(&curve, &hdme::count(&curve, Some(discriminant), &options()).unwrap().order()),
            "{curve}"
        );
    }
}

#[test]
fn split_and_general_jacobians_agree_with_pari_and_their_groups() {
    let field = field("2^61-1", "");
    let frobenius = hdme::count(&curve("x^6+2x^4-x^2+7", &field), None, &options()).unwrap();
    let order = |cubic: &str| format!("ellcard(ellinit(ellfromeqn(y^2-({cubic})), 2^61-1))");
    assert_eq!(
        gp(&[format!("{} * {}", order("x^3+2*x^2-x+7"), order("7*x^3-x^2+2*x+1"))]),
        [frobenius.order().to_string()]
    );

    let general = curve("x^6+3x^3+x+7", &hdme_tests::field("2^24+43", ""));
    let frobenius = hdme::count(&general, None, &options()).unwrap();
    assert!(kills_divisors(&general, &frobenius.order()));
    // PARI's sum of Kronecker symbols.
    assert_eq!(frobenius.trace().to_string(), "492");
}

#[test]
fn a_count_is_abandoned_at_a_small_factor() {
    let field = field("2^61-1", "");
    let abandoned = (3..40).find_map(|t| {
        let (curve, factor) = (curve(&format!("x^5-5x^3+5x+{t}"), &field), RefCell::new(None));
        let outcome = hdme::count_unless(&curve, Some(5), &options(), |level| factor.replace(Some(level)).is_none());
        outcome.unwrap().is_none().then(|| (curve, factor.take().unwrap()))
    });

    let (curve, factor) = abandoned.unwrap();
    let order = hdme::count(&curve, Some(5), &options()).unwrap().order();
    assert_eq!(gp(&[format!("{order} % {factor}")]), ["0"]);
}

#[test]
fn limits_and_cancellation() {
    let general = |prime| curve("x^5+3x^3+x+7", &field(prime, ""));
    assert!(matches!(hdme::count(&general("2^127-1"), None, &options()), Err(Error::Limit(_))));
    assert!(matches!(hdme::count(&general(""), None, &options()), Err(Error::Input(_))));
    assert!(matches!(hdme::count(&general("1009"), Some(5), &options()), Err(Error::Input(_))));
    assert_eq!(hdme::count(&general("2^31-1"), None, &options().progress(|_| false)), Err(Error::Cancelled));
    assert_eq!(
        hdme::count(&general("2^20+7"), None, &options().max_memory(1 << 12)),
        hdme::count(&general("2^20+7"), None, &options())
    );
}

#[test]
fn schoof_agrees_with_the_group() {
    // These sizes take the moduli up to 5, with Weierstrass points over several fields.
    let (mut seeded, field) = (Seeded::new(3), field("2^32-5", ""));
    for curve in (0..4)
        .map(|_| seeded.curve(&field, 1 << 32))
        .chain([curve("x^5+1", &field), curve("x(x-1)(x-2)(x-3)(x-7)", &field)])
    {
        assert!(kills_divisors(&curve, &hdme::count(&curve, None, &options()).unwrap().order()), "{curve}");
    }
}

/// Its multiplication by discriminant 8 has G2 = 0, and its group is too far from cyclic for a search alone.
#[test]
fn another_multiplication_stands_in() {
    let text = "1324658x^6 + 643899x^5 + 1257988x^4 + 1167949x^3 + 1290180x^2 + 893048x + 228552";
    let curve = curve(text, &field("1584257", ""));
    let order = hdme::count(&curve, Some(8), &options()).unwrap().order();
    assert!(kills_divisors(&curve, &order));
    assert_eq!(order, hdme::count(&curve, None, &options()).unwrap().order());
}

/// The first two were counted by a program in PARI/GP. The last is the curve of prime order of Gaudry, Kohel and Smith, *Counting
/// points on genus 2 curves with real multiplication*.
#[test]
fn large_counts_have_their_outside_values() {
    for (text, prime, a, b) in [
        (
            "[[14987394977224278382,368148987625867121,2899783243812396793,9907231363774693185,2531634256186529675,10746196277081686643,1],[]]",
            "18446744073709551557",
            "5230729942",
            "34323558687544596035",
        ),
        (
            "[[883334504436121642,1903347493789708974,518555370659569573,1298160226403638823,1205235653563723486,1047710871664094543,1],[]]",
            "2305843009213693951",
            "-1328936718",
            "3837006428810657583",
        ),
        (
            "x^5-5*x^3+5*x+75146620714142230387068843744286456025",
            "2^128+573",
            "-26279773936397091867",
            "589737669659724498765610506076123780619",
        ),
    ] {
        let frobenius = hdme::count(&curve(text, &field(prime, "")), None, &options()).unwrap();
        assert_eq!([frobenius.trace().to_string(), frobenius.coefficients()[2].to_string()], [a, b], "{text}");
    }
}
