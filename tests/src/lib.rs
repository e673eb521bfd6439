//! What the tests and benchmarks share: fixed inputs, and seeded random ones.

use std::io::Write;
use std::process::{Command, Stdio};

use hdme::{Curve, Element, Field, Options, Surface, parse};
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

/// The curve 277.a.277.1 of the LMFDB.
pub const CURVE_277: &str = "[[0,-1,-1],[1,1,1,1]]";
/// The Igusa invariants of the benchmarks over Q. The first two are also their Gundlach invariants.
pub const RATIONAL_POINT: [&str; 3] = ["159/239", "-19/28", "-193/246"];
/// The 127-bit prime of the benchmarks.
pub const PRIME: &str = "170141183460469231731687303715884105727";
/// The invariants of the benchmarks over that prime.
pub const FINITE_POINT: [&str; 3] = [
    "161862552778723011534931990189176693785",
    "162136145240859710679153857669055828027",
    "152243544180716705508439893889478191236",
];

/// Curves over Q, with the order of their automorphism group.
pub const SYMMETRIC_CURVES: [(&str, u32); 7] = [
    (CURVE_277, 2),
    ("x^6 + 2x^4 - x^2 + 7", 4),
    ("x^5 + x^3 + 2x", 8),
    ("x^5 - 1", 10),
    ("x^6 + x^3 + 2", 12),
    ("x^6 + 1", 24),
    ("x^5 - x", 48),
];

/// The default options.
pub fn options() -> Options {
    Options::default()
}

/// Q.
pub fn rationals() -> Field {
    Field::rationals()
}

/// A field from its prime and its modulus, each of which may be empty.
pub fn field(prime: &str, modulus: &str) -> Field {
    let given = |text| Some(text).filter(|text: &&str| !text.is_empty());
    parse::field(given(prime), given(modulus), None).expect("the field is valid")
}

/// A curve that is known to be valid.
pub fn curve(text: &str, field: &Field) -> Curve {
    parse::curve(text, field).expect("the curve is valid")
}

/// The Jacobian of a curve that is known to be valid.
pub fn jacobian(text: &str, field: &Field) -> Surface {
    curve(text, field).jacobian().clone()
}

/// The product of two elliptic curves over Q, by their j-invariants.
pub fn product(j: [i64; 2]) -> Surface {
    let forms = |j: i64| match j {
        0 => "0, 1, -1/1728".to_owned(),
        1728 => "1, 0, 1/1728".to_owned(),
        _ => format!("({j})*({j}-1728), ({j})*({j}-1728)^2, ({j})^2*({j}-1728)^3"),
    };
    let [a, b] = j.map(|j| parse::elements(&forms(j), &rationals()).expect("these are numbers"));
    Surface::from_modular([&a[0] * &b[0], &a[1] * &b[1], rationals().integer(0), &a[2] * &b[2] * 12])
        .expect("Δ is not zero")
}

/// A curve over Q or F_p as the pair [f, h] of PARI/GP.
pub fn in_gp(curve: &Curve) -> String {
    let one = curve.field().characteristic().map_or("1".into(), |p| format!("Mod(1, {p})"));
    format!("({one} * [{}, {}])", curve.f(), curve.h())
}

/// The values of some expressions in PARI/GP, which is the independent check.
pub fn gp(expressions: &[String]) -> Vec<String> {
    let program: String = expressions.iter().map(|expression| format!("print({expression})\n")).collect();
    let mut command = Command::new("gp");
    command
        .args(["-q", "-f", "-s", "400M", "-D", "nbthreads=1", "-D", "parisizemax=8G"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped());
    let mut child = command.spawn().expect("PARI/GP is installed");

    let mut input = child.stdin.take().expect("the input is a pipe");
    let output = std::thread::scope(|scope| {
        scope.spawn(move || input.write_all(program.as_bytes()));
        child.wait_with_output().expect("PARI/GP runs")
    });
    let values: Vec<String> = String::from_utf8_lossy(&output.stdout).lines().map(str::to_owned).collect();
    assert_eq!(values.len(), expressions.len(), "PARI/GP failed on an expression");
    values
}

/// Random inputs that are the same in every run.
pub struct Seeded(TestRng);

impl Seeded {
    /// The stream for a seed.
    pub fn new(seed: u8) -> Self {
        Self(TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]))
    }

    /// An integer of absolute value at most `bound`.
    pub fn integer(&mut self, bound: i64) -> i64 {
        (self.0.next_u64() % (2 * bound as u64 + 1)) as i64 - bound
    }

    /// An element with integer coordinates of absolute value at most `bound`.
    pub fn element(&mut self, field: &Field, bound: i64) -> Element {
        let coordinates: Vec<_> = (0..field.degree()).map(|_| self.integer(bound).into()).collect();
        field.element(&coordinates).expect("integers lie in every field")
    }

    /// An integer of exactly so many bits, as text.
    pub fn digits(&mut self, bits: usize) -> String {
        let lower = (0..bits - 1).filter(|_| self.0.next_u32() % 2 == 1);
        lower.fold(format!("(2^{}", bits - 1), |sum, i| format!("{sum}+2^{i}")) + ")"
    }

    /// A curve with such elements for its coefficients. It has f of degree 5 or 6, and often an h.
    pub fn curve(&mut self, field: &Field, bound: i64) -> Curve {
        loop {
            let lengths = [6 + self.integer(1).abs(), 2 * self.integer(2).abs()];
            let [f, h] = lengths.map(|length| (0..length).map(|_| self.element(field, bound)).collect::<Vec<_>>());
            let [f, h] = [f, h].map(|terms| field.polynomial(&terms).expect("the terms are of the field"));
            if let Ok(curve) = Curve::new(f, h) {
                return curve;
            }
        }
    }

    /// A Jacobian with such elements for its modular invariants.
    pub fn surface(&mut self, field: &Field, bound: i64) -> Surface {
        loop {
            match Surface::from_modular([(); 4].map(|()| self.element(field, bound))) {
                Ok(surface) if !surface.is_product() => return surface,
                _ => {}
            }
        }
    }
}

#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
struct Readme;
