//! Input as other systems print it.

use hdme::{Error, Jacobian, parse};
use hdme_tests::*;

#[test]
fn any_name_and_any_statement() {
    let expected = curve("x^5+3x+1", &rationals());
    for text in [
        "t^5+3t+1",
        "$.1^5 + 3*$.1 + 1",
        "f := x^5+3*x+1;",
        "f(x) = x^5+3*x+1",
        "y^2 = x^5 +\n  3*x\n  + 1",
        "w^2 = u^5 + 3*u + 1",
        "C:=HyperellipticCurve(PolynomialRing(Rationals())![1,3,0,0,0,1]);",
        "HyperellipticCurve(Polynomial([Rationals() | 1,3,0,0,0,1]))",
        "hyperelliptic_curve(x^5 + 6//2*x + 1, 0)",
        "x^(2+3) + 0x3*x + 1",
        "poly1d([1,0,0,0,3,1])",
        "Poly([1,0,0,0,3,1], x)",
        "P<z> := PolynomialRing(Rationals()); f := z^5+3*z+1; C := HyperellipticCurve(f);",
    ] {
        assert_eq!(parse::curve(text, &rationals()).as_ref(), Ok(&expected), "{text}");
    }
    assert!(matches!(parse::curve("mystery([1,3,0,0,0,1])", &rationals()), Err(Error::Input(_))));
}

#[test]
fn the_generator_has_any_name() {
    let field = field("431", "i^2+1");
    assert_eq!(field, hdme_tests::field("431", "[1,0,1]"));
    for text in ["3+2*i", "3+2*$.1", "2r5+3", "3 + 2*K.1"] {
        assert_eq!(parse::element(text, &field), parse::element("3+2a", &field), "{text}");
    }
    assert!(parse::element("$.1", &rationals()).is_err());
    assert!(parse::element("i+j", &field).is_err());
}

#[test]
fn a_field_in_the_text_is_read_and_a_conflict_refused() {
    let (named, other) = (field("37", ""), field("41", ""));
    for text in [
        "y^2 = x^5 + x + 1 over F_37",
        "y^2 = x^5 + x + 1 over GF(37)",
        "Hyperelliptic Curve over Finite Field of size 37 defined by y^2 = x^5 + x + 1",
        "Hyperelliptic Curve defined by y^2 = x^5 + x + 1 over GF(37)",
        "R.<x> = GF(37)[]; HyperellipticCurve(x^5+x+1)",
        "Mod(1, 37)*x^5 + Mod(1, 37)*x + Mod(1, 37)",
    ] {
        assert_eq!(parse::named_field(text), Ok(Some(named.clone())), "{text}");
        assert_eq!(parse::curve(text, &named), Ok(curve("x^5+x+1", &named)), "{text}");
        for field in [&other, &rationals()] {
            assert!(parse::curve(text, field).unwrap_err().to_string().contains("37"), "{text}");
        }
    }
    assert_eq!(parse::named_field("x^5+x+1"), Ok(None));
}

#[test]
fn tau_as_a_matrix() {
    let expected = format!("{:?}", parse::tau("i, 1/2, 2i").unwrap());
    for text in ["[[i, 1/2], [1/2, 2i]]", "[I, 1/2; 1/2, 2*I]", "[im, 1//2, 2im]"] {
        assert_eq!(format!("{:?}", parse::tau(text).unwrap()), expected, "{text}");
    }
    assert!(parse::tau("[[i, 1/2], [1/3, 2i]]").unwrap_err().to_string().contains("symmetric"));
}

#[test]
fn five_igusa_invariants() {
    // The LMFDB lists these for 277.a.277.1.
    assert_eq!(parse::igusa("[32,-16,-464,-3776,-277]", &rationals()), Ok(jacobian(CURVE_277, &rationals()).clone()));
    assert!(parse::igusa("[32,-16,-464,1,-277]", &rationals()).is_err());
}

#[test]
fn messages_name_the_true_cause() {
    let message = |text| parse::curve(text, &rationals()).unwrap_err().to_string();
    assert!(message("x^3+1").contains("elliptic") && !message("x^3+1").contains("swapped"));
    assert!(!message("y^2 = x^5 + 3 4").contains("x^2"));
}

#[test]
fn divisors() {
    let group = Jacobian::new(&curve("x^5+x+9", &field("1021", ""))).unwrap();
    let expected = parse::divisor("[[0,0,1],[3,851]]", &group).unwrap();
    for text in ["(x^2, 851*x + 3)", "(x^2, y + 170*x - 3)", "(x^2, 851*x + 3, 2)", "[2x^2, x^2 - 170x + 3]"] {
        assert_eq!(parse::divisor(text, &group).as_ref(), Ok(&expected), "{text}");
    }
    assert!(parse::divisor("[[0,0,1],[3,850]]", &group).unwrap_err().to_string().contains("does not lie"));
}

#[test]
fn a_divisor_needs_no_generator_that_is_not_known() {
    let field = parse::named_field("x^5+x^2 over GF(1000003^2)").unwrap().unwrap();
    let group = Jacobian::new(&curve("x^5+x", &field)).unwrap();
    let error = parse::divisor("F.<b> = GF(1000003^2); R.<x> = F[]; [x - b, 1]", &group).unwrap_err();
    assert!(error.to_string().contains("root of"), "{error}");
}
