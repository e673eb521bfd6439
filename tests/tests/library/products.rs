//! Products of polynomials at the sizes where FLINT 3.6 alone gives a coefficient the wrong sign.

use hdme::{Element, Field, parse};
use hdme_core::flint::{Integer, Real, RealPolynomial};
use hdme_tests::*;

const LENGTH: usize = 16;
/// With these the middle coefficient of the product is just below half of the modulus of the transform.
const FACTORS: [&str; 2] = ["2^413-1", "1-2^414"];

/// How many terms the coefficient with this index sums.
fn terms(index: usize) -> i64 {
    (index + 1).min(2 * LENGTH - 1 - index) as i64
}

fn check_over(field: &Field) {
    let [a, b]: [Element; 2] = FACTORS.map(|text| parse::element(text, field).unwrap());
    let [f, g] = [&a, &b].map(|c| field.polynomial(&vec![c.clone(); LENGTH]).unwrap());
    let expected: Vec<Element> = (0..2 * LENGTH - 1).map(|index| &a * &b * terms(index)).collect();
    assert_eq!((f * g).coefficients(), expected);
}

#[test]
fn polynomials_over_q_and_a_number_field() {
    check_over(&rationals());
    check_over(&field("", "a^2+1"));
}

#[test]
fn elements_of_a_number_field() {
    let (field, sum) = (field("", "a^8-2"), "(1+a+a^2+a^3+a^4+a^5+a^6+a^7)");
    let element = |text: &str| parse::element(text, &field).unwrap();
    let product = element(&format!("(2^414-1)*{sum}")) * element(&format!("(1-2^414)*{sum}"));
    assert_eq!(gp(&[format!("Mod({product} + (2^414-1)^2*{sum}^2, a^8-2) == 0")]), ["1"]);
}

#[test]
fn polynomials_of_balls() {
    let [a, b]: [Integer; 2] = FACTORS.map(|text| parse::integer(text).unwrap());
    let [f, g] = [&a, &b].map(|c| RealPolynomial::new(vec![Real::from_integer(c, 2000); LENGTH]));
    let product = f * g;
    for index in 0..2 * LENGTH - 1 {
        assert_eq!(product.coefficient(index).unique_integer(), Some(&a * &b * terms(index)));
    }
}
