//! The fuzzer's check on seeded mutations of real texts. `PROPTEST_CASES` sets how many.

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};

#[path = "../../../fuzz/fuzz_targets/check.rs"]
mod check;

const CASES: u32 = 20_000;
const SAMPLES: [&str; 14] = [
    "277.a:[13,141]:[[0,-1,-1],[1,1,1,1]] # a comment",
    "y² + (x³ + x² + x + 1)y = −x² − x over F_7[a]/(a^2 + 1)",
    "p := 7;\nR<x> := PolynomialRing(GF(p)); // a ring\nC := HyperellipticCurve(x^5+x+3);\n#Jacobian(C);",
    "F = GF(7)\nK.<j> = F.extension(2)\nR = K['x']\nx = R.gen()\nHyperellipticCurve(x^5+j).genus()",
    "F := GF(5); K<w> := ext<F | 2>; /* sizes */ [* [* K | w, 1, 0, 0, 0, 1 *], [**] *]",
    "a = ffgen(ffinit(7,2), 'a); f = x^5+x+3; hyperellcharpoly([f,0]*Mod(1,7)*a^0) \\\\ GP",
    "K, a = finite_field(7, 2, \"a\")\nR, x = polynomial_ring(K, :x)\nhyperelliptic_curve(x^5 + 1 // 2*x + a)",
    "Hyperelliptic Curve over Number Field in a with defining polynomial x^2 - 5 defined by y^2 = x^5 + a",
    "K.<b> = GF(49, modulus=x^2+1); [K(13), K.1, 2*b]",
    "f := Polynomial([1,0,0,0,0,1]);\nh := Pol([1,0]);",
    "[F(3), F(5), F(7), 0x1f]",
    "Matrix(CC, 2, 2, [1.1*I, 0.2000+0.3001*I, 0.2001+0.3000*I, 1.4e0*I])",
    "(x^2 + 1, y - 3*x)",
    "1, 1/2 + a/2",
];

/// The words of the fuzzer's dictionary, and single characters.
fn insertions() -> Vec<String> {
    let words = include_str!("../../../fuzz/parsers.dict").lines().filter(|word| !word.contains("\\x"));
    let words = words.map(|word| word.trim_matches('"').to_owned());
    words.chain("+-*/^()[]{}<>,;:=!|.#$%'\"\\ \t\nxya_019é²İ".chars().map(String::from)).collect()
}

proptest! {
    #![proptest_config(Config {
        cases: Config::default().cases.max(CASES),
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn a_mutated_text_gives_a_value_or_an_error_about_the_input(
        choice in prop::char::range('0', '_'),
        sample in select(&SAMPLES[..]),
        changes in prop::collection::vec((any::<Index>(), 0..6usize, prop::option::of(select(insertions()))), 0..5),
    ) {
        let mut text: Vec<char> = sample.chars().collect();
        for (place, removed, inserted) in changes {
            let start = place.index(text.len() + 1);
            text.splice(start..(start + removed).min(text.len()), inserted.unwrap_or_default().chars());
        }
        check::check(&[choice].into_iter().chain(text).collect::<String>());
    }
}
