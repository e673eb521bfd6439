//! `make bench-jobs`: whole jobs on one thread, which are classical polynomials, classes, explicit isogenies and counts.
//!
//! `CURVES` names a file of curves over Q, one a line, whose classes are timed. `--slow` adds the count at 256 bits.

use std::time::Instant;
use std::{env, fs};

use hdme::{Isogeny, Levels, parse};
use hdme_tests::*;

/// The parameter of the curve of Gaudry, Kohel and Smith over the field of 2¹²⁸ + 573 elements.
const PUBLISHED: &str = "75146620714142230387068843744286456025";

/// PARI is stopped after so long. At 20 bits its count runs for minutes, and then overflows a stack of 8 GB.
const PARI_SECONDS: u32 = 20;

fn seconds<T>(work: impl FnOnce() -> hdme::Result<T>) -> f64 {
    let start = Instant::now();
    work().expect("the job has an answer");
    start.elapsed().as_secs_f64()
}

fn median(mut times: Vec<f64>) -> f64 {
    times.sort_by(f64::total_cmp);
    times[times.len() / 2]
}

fn classes() {
    let time = |line: &str| {
        seconds(|| hdme::isogeny_class_of_curve(&parse::curve(line, &rationals())?, &Levels::all(), &options()))
    };
    println!("| the class 277.a | {:.3} |", time(CURVE_277));

    let Ok(path) = env::var("CURVES") else { return };
    let times: Vec<f64> = fs::read_to_string(path).expect("CURVES names a file").lines().map(time).collect();
    println!("| {} classes | {:.0} |", times.len(), times.iter().sum::<f64>());
    println!("| their median | {:.5} |", median(times));
}

/// The first seeded curve with a rational kernel, beside its equations alone.
fn isogenies() {
    let field = field(PRIME, "");
    for level in [3, 5] {
        let (mut seeded, kind) = (Seeded::new(1), Isogeny::OneStep(level));
        let mut curves = std::iter::repeat_with(|| seeded.curve(&field, 1 << 60));
        let has_kernel = |curve: &hdme::Curve| {
            hdme::isogenies(curve, kind, &options()).is_ok_and(|found| !found.isogenies.is_empty())
        };
        let curve = curves.find(has_kernel).expect("the curves do not end");

        let equations = median((0..5).map(|_| seconds(|| hdme::siegel(curve.jacobian(), level, &options()))).collect());
        let maps = median((0..5).map(|_| seconds(|| hdme::isogenies(&curve, kind, &options()))).collect());
        println!(
            "| isogenies of level {level} at 127 bits | {maps:.3} | {:.1} times the equations |",
            maps / equations
        );
    }
}

fn counts(is_slow: bool) {
    let time = |text: &str, prime: &str| seconds(|| hdme::count(&curve(text, &field(prime, "")), None, &options()));
    let family = |t: &str| format!("x^5-5x^3+5x+{t}");

    let general = in_gp(&curve("x^5+3x^3+x+7", &field("2^20+7", "")));
    let start = Instant::now();
    let is_done = gp(&[format!(r#"type(alarm({PARI_SECONDS}, hyperellcharpoly({general}))) == "t_POL""#)])[0] == "1";
    let (theirs, ours) = (start.elapsed().as_secs_f64(), time("x^5+3x^3+x+7", "2^20+7"));
    println!("| count, general, 20 bits | {ours:.3} | PARI takes {}{theirs:.1} |", if is_done { "" } else { "over " });
    println!("| count, general, 48 bits | {:.1} |", time("x^5+3x^3+x+7", "2^48-59"));

    println!(
        "| count, Δ = 5, 64 bits | {:.2} |",
        median((3..12).map(|t| time(&family(&t.to_string()), "2^64-95")).collect())
    );
    println!("| count, Δ = 5, 128 bits | {:.1} |", time(&family(PUBLISHED), "2^128+573"));
    if is_slow {
        println!("| count, Δ = 5, 256 bits | {:.0} |", time(&family("3^150"), "2^256-617"));
    }
}

/// Φ_ℓ(j, X) over a 255-bit prime, beside PARI's `polmodular`.
fn classical() {
    let (prime, j) = ("2^255-19", "3^300");
    let point = parse::element(j, &field(prime, "")).expect("this is a number");
    for level in [31, 101, 211] {
        let script = format!("(t -> polmodular({level}, , Mod({j}, {prime})); getabstime() - t)(getabstime())");
        let theirs = gp(&[script])[0].parse::<f64>().expect("PARI prints milliseconds") / 1000.0;
        let ours = median((0..3).map(|_| seconds(|| hdme::elliptic(&point, level, &options()))).collect());
        println!("| genus 1, level {level} | {ours:.3} | PARI takes {theirs:.2} |");
    }
}

fn main() {
    rayon::ThreadPoolBuilder::new().num_threads(1).use_current_thread().build_global().expect("this is the first pool");
    println!("| job | seconds | |\n|---|--:|---|");
    classical();
    classes();
    isogenies();
    counts(env::args().any(|argument| argument == "--slow"));
}
