//! Equations at complex invariants, beside the exact ones.

use hdme::analytic::{Ball, ComplexEquations};
use hdme::{Cause, Equations, HilbertLevel, Polynomial, parse};
use hdme_tests::*;

use crate::analytic::{assert_close, centre, gaussian};

const DIGITS: u32 = 25;

fn assert_encloses(balls: &[Ball], f: &Polynomial) {
    assert!(f.degree() < Some(balls.len()));
    for (i, ball) in balls.iter().enumerate() {
        let exact = gaussian().element(&f.coefficient(i).coordinates()).unwrap();
        assert_close(
            &(centre(ball, DIGITS) - exact + gaussian().integer(1)),
            &gaussian().integer(1),
            i64::from(DIGITS) - 1,
        );
    }
}

fn assert_agree(balls: hdme::Result<ComplexEquations>, exact: hdme::Result<Equations>) {
    let (balls, exact) = (balls.unwrap(), exact.unwrap());
    assert_eq!((balls.certified, balls.derivatives.is_some()), (exact.is_certified(), exact.derivatives().is_some()));
    balls.polynomials.iter().zip(exact.polynomials()).for_each(|(balls, f)| assert_encloses(balls, &f));

    let derivatives = exact.derivatives().map_or(Vec::new(), |all| all.polynomials().concat());
    balls.derivatives.iter().flatten().flatten().zip(derivatives).for_each(|(balls, f)| assert_encloses(balls, &f));
}

#[test]
fn balls_hold_the_exact_equations() {
    let (field, both) = (gaussian(), options().derivatives(true));
    for (text, level) in [("1.5+2a, -3, 0.25a", 2), ("3, 5, 7", 3)] {
        let surface = parse::igusa(text, &field).unwrap();
        assert_agree(ComplexEquations::siegel(&surface, level, DIGITS, &both), hdme::siegel(&surface, level, &both));
    }

    let (point, level) = (parse::gundlach("2+a, 1/3", 5, &field).unwrap(), HilbertLevel::new(5, 11).unwrap());
    assert_agree(ComplexEquations::hilbert(&point, &level, DIGITS, &both), hdme::hilbert(&point, &level, &both));
    let surface = parse::gundlach("3, 5", 5, &rationals()).unwrap().surface().unwrap();
    assert_agree(
        ComplexEquations::hilbert_igusa(&surface, &level, DIGITS, &options()),
        hdme::hilbert_igusa(&surface, &level, &options()),
    );

    for text in ["100.5-3a", "0", "1728"] {
        let j = parse::element(text, &field).unwrap();
        assert_agree(ComplexEquations::elliptic(&j, 7, DIGITS, &both), hdme::elliptic(&j, 7, &both));
    }
}

#[test]
fn a_pole_is_decided_exactly() {
    let split = jacobian("x^6+2x^4-x^2+7", &rationals());
    assert_eq!(ComplexEquations::siegel(&split, 2, DIGITS, &options()).unwrap_err().cause(), Some(Cause::Pole));
}
