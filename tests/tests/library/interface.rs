use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use hdme::{Cause, Curve, Equations, Error, Gundlach, Integer, Isogeny, Surface, parse};
use hdme_tests::*;

#[test]
fn cancelling_stops_the_work_at_any_point() {
    let surface = jacobian(CURVE_277, &rationals());
    for allowed in [0, 3, 30, 300] {
        let calls = Arc::new(AtomicUsize::new(0));
        let counter = calls.clone();
        let options = options().progress(move |_| counter.fetch_add(1, Relaxed) < allowed);
        assert_eq!(hdme::siegel(&surface, 7, &options), Err(Error::Cancelled));
        assert!(calls.swap(0, Relaxed) < allowed + 100);
        assert_eq!(hdme::isogenous(&surface, Isogeny::OneStep(331), &options), Err(Error::Cancelled));
    }
}

#[test]
fn work_past_the_memory_limit_is_refused() {
    let surface = jacobian(CURVE_277, &rationals());
    assert!(matches!(hdme::siegel(&surface, 7, &options().max_memory(1 << 20)), Err(Error::Limit(_))));
    assert!(matches!(hdme::siegel(&surface, 1009, &options()), Err(Error::Limit(_))));
    let special = jacobian("x^5+1", &rationals());
    assert!(matches!(hdme::isogenous(&special, Isogeny::TwoStep(1009), &options()), Err(Error::Limit(_))));
    assert!(hdme::siegel(&surface, 2, &options().max_memory(1 << 20)).is_ok());
}

#[test]
fn mixed_fields_are_an_error() {
    let [x, y] = [rationals(), field("7", "")].map(|field| field.integer(3));
    assert!(matches!(Surface::from_igusa([x.clone(), x.clone(), y.clone()]), Err(Error::Input(_))));
    assert!(matches!(rationals().polynomial(&[x]).unwrap().evaluate(&y), Err(Error::Input(_))));
}

#[test]
fn values_cross_threads() {
    let made = std::thread::spawn(|| hdme::siegel(&jacobian(CURVE_277, &rationals()), 2, &options())).join().unwrap();
    let here = hdme::siegel(&jacobian(CURVE_277, &rationals()), 2, &options());
    assert!(std::thread::scope(|scope| scope.spawn(|| made == here).join().unwrap()));
}

const INTEGERS: [&str; 4] = ["0", "-1", "18446744073709551616", "-340282366920938463463374607431768211507"];

#[test]
fn num_bigint_conversions() {
    for text in INTEGERS {
        let theirs: num_bigint::BigInt = text.parse().unwrap();
        assert_eq!(Integer::from(&theirs).to_string(), text);
        assert_eq!(num_bigint::BigInt::from(&text.parse::<Integer>().unwrap()), theirs);
    }
}

#[cfg(feature = "rug")]
#[test]
fn rug_conversions() {
    for text in INTEGERS {
        let theirs = rug::Rational::from((text.parse::<rug::Integer>().unwrap(), 3));
        let ours = hdme::Rational::from(&theirs);
        assert_eq!((ours.to_string(), rug::Rational::from(&ours)), (theirs.to_string(), theirs));
    }
    // FLINT and rug now share one GMP.
    assert_eq!(
        hdme::siegel(&jacobian(CURVE_277, &rationals()), 3, &options()).unwrap().numerators()[0].degree(),
        Some(40)
    );
}

#[test]
fn serde_round_trips() {
    let field = parse::field(None, Some("a^2-5"), Some("1,(1+a)/2")).unwrap();
    let equations = hdme::siegel(&parse::igusa("a,1/2,3", &field).unwrap(), 2, &options().derivatives(true)).unwrap();
    let values = (equations, curve("x^5+a", &field), parse::gundlach("a,2", 8, &field).unwrap());
    assert_eq!(
        serde_json::from_str::<(Equations, Curve, Gundlach)>(&serde_json::to_string(&values).unwrap()).unwrap(),
        values
    );
}

/// Users have stored these. They must load in every release, so the texts never change.
#[test]
fn stored_values_load() {
    let stored =
        |value: &str| format!(r#"{{"field":{{"prime":"7","modulus":["1","0","1"],"basis":null}},"value":{value}}}"#);
    let field = field("7", "a^2+1");
    let surface: Surface = serde_json::from_str(&stored(r#"[["1","0"],["1","0"],["2","3"],["0","1"]]"#)).unwrap();
    assert_eq!(surface, parse::modular("1,1,2+3a,a", &field).unwrap());
    let loaded: Curve = serde_json::from_str(&stored(r#"[[["0","1"],["0"],["0"],["0"],["0"],["1","0"]],[]]"#)).unwrap();
    assert_eq!(loaded, curve("x^5+a", &field));
    let point: Gundlach = serde_json::from_str(&stored(r#"[5,[["1","2"],["3","0"]]]"#)).unwrap();
    assert_eq!(point, parse::gundlach("1+2a,3", 5, &field).unwrap());
    let fractions = r#"{"denominator":["1","0"],"numerators":[[["1","0"],["3","0"],["3","0"],["1","0"]]]}"#;
    let equations: Equations =
        serde_json::from_str(&stored(&format!(r#"{{"certified":true,"equations":{fractions},"derivatives":null}}"#)))
            .unwrap();
    assert_eq!(equations, hdme::elliptic(&field.integer(6), 2, &options()).unwrap());
    assert!(serde_json::from_str::<Surface>(&stored(r#"[["1"],["1"],["0"],["0"]]"#)).is_err());
}

#[test]
fn a_cancellation_is_never_lost() {
    let surface = jacobian(CURVE_277, &rationals());
    for refused in [0, 1, 2, 5, 20, 50] {
        let calls = AtomicUsize::new(0);
        let once = options().progress(move |_| calls.fetch_add(1, Relaxed) != refused);
        assert_eq!(hdme::isogeny_class(&surface, &[3, 5], &once), Err(Error::Cancelled));
    }
}

#[test]
fn causes_are_told_apart() {
    let (q, surface) = (rationals(), jacobian(CURVE_277, &rationals()));
    for (error, cause) in [
        (parse::curve("x^5+x^2", &q).err(), Cause::Singular),
        (parse::curve("x^3+1", &q).err(), Cause::WrongGenus),
        (hdme::siegel(&surface, 4, &options()).err(), Cause::LevelNotPrime),
        (parse::field(Some("91"), None, None).err(), Cause::CharacteristicNotPrime),
        (parse::field(None, Some("a^2-4"), None).err(), Cause::ReducibleModulus),
        (Gundlach::of(&surface, 5).err(), Cause::NoRealMultiplication),
        (hdme::siegel(&jacobian("x^6+2x^4-x^2+7", &q), 2, &options()).err(), Cause::Pole),
        (product([1, 2]).model(&options()).err(), Cause::NotJacobian),
        (hdme::siegel(&surface, 7, &options().max_memory(1 << 20)).err(), Cause::Memory),
    ] {
        assert_eq!(error.unwrap().cause(), Some(cause));
    }
    assert_eq!(parse::curve("x^5 + is singular", &q).unwrap_err().cause(), None);
}
