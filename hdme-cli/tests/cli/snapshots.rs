use insta::assert_snapshot;

use crate::{CURVE, hdme, stdout, text};

fn transcript(lines: &[&str]) -> String {
    let one = |line: &&str| {
        let output = hdme(&line.replace("CURVE", CURVE)).output().unwrap();
        assert!(output.status.success() || output.stdout.is_empty(), "a refusal writes no result");
        format!(
            "$ hdme {line}\n{}{}[status {}]\n\n",
            text(&output.stdout),
            text(&output.stderr),
            output.status.code().unwrap()
        )
    };
    lines.iter().map(one).collect()
}

#[test]
fn results() {
    let transcript = transcript(&[
        "siegel --level 2 --igusa 3,5,7 --prime 101",
        "siegel --level 2 --igusa 3,5,7 --prime 101 --format json",
        "hilbert --disc 5 --level 2 --gundlach 3,5 --prime 43 --modulus a^2+1 --derivatives --format json",
        "hilbert --disc 17 --level 2 --curve [[2,1,1,2],[0,0,1,1]] --prime 101",
        "elliptic --level 2 --j -1/2 --derivatives",
        "isogenous --level 3 --two-step --curve CURVE",
        "isogenous --level 3 --curve CURVE",
        "isogenous --level 2 --curve x^6+1 --prime 11 --format json",
        "class --levels 3,5 --curve CURVE --format json",
        "class --levels 3,5 --curve CURVE --format dot",
        "elliptic --level 2 --j 0.5+2i --digits 5 --format json",
        "hilbert --disc 8 --beta 3,1 --one-sided --gundlach 3,5 --prime 101",
        "isogenous --level 2 --curve (x^2+x+3)(x^2+ax+5)(x^2-ax+a) --modulus a^2+1",
        "class --curve CURVE",
        "curve --curve 4x^6+8x^5+12x^4+16x^3-4x^2-8x+4",
        "curve --igusa 3,5,7 --prime 101 --format json",
        "isogeny --level 2 --curve x^5+x+9 --prime 103 --apply [[0,0,1],[3,86]] --format json",
        "count --curve x^5+x+9 --prime 1021 --format json",
        "count --curve x^5+x+9 --prime 1021 --format sage",
        "hecke --level 2 --weight 10",
        "invariants --curve CURVE",
        "invariants --modular 1,0,0,1 --format json",
        "invariants --disc 5 --gundlach 3,5",
        "invariants --igusa 3,5,7 --prime 101 --format sage",
        "elliptic --level 2 --j a --modulus a^2+1 --format sage",
        "elliptic --level 2 --j a --modulus a^2+1 --prime 7 --format magma",
        "isogenous --level 3 --two-step --curve CURVE --format magma",
    ]);
    assert_snapshot!(transcript);
}

#[test]
fn refusals() {
    let transcript = transcript(&[
        "siegel --level 4 --igusa 3,5,7",
        "siegel --level -3 --igusa 3,5,7",
        "siegel --level 2",
        "siegel --level 2 --igusa 3,5",
        "siegel --level 2 --igusa 3/0,5,7",
        "siegel --level 2 --igusa 0,0,0",
        "siegel --level 2 --igusa 3,5,7 --prime 91",
        "siegel --level 2 --igusa 3,5,7 --prime 3",
        "siegel --level 2 --igusa a,5,7 --modulus a^2-1",
        "siegel --level 2 --igusa a,5,7 --modulus a^2-5 --basis 1,a/2",
        "siegel --level 2 --curve x^6+1",
        "siegel --level 11 --igusa 3,5,7 --max-memory 10M",
        "siegel --level 2^100 --igusa 3,5,7",
        "siegel --level 2 --igusa 3,5,7 --format dot",
        "hilbert --disc 5 --level 11 --curve CURVE",
        "hilbert --disc 13 --level 3 --gundlach 3,5",
        "hilbert --disc 12 --level 11 --curve CURVE",
        "hilbert --disc 5 --beta 1,3 --gundlach 3,5",
        "isogenous --level 7 --curve CURVE --prime 7",
        "invariants --curve [x+1,x^5-x]",
        "invariants --curve y^2=x^5+?",
        "periods --igusa 3,5,7 --big",
        "periods --igusa 3,5,7 --digits 1e9",
        "theta --tau 1i,2i,1i",
    ]);
    assert_snapshot!(transcript);
}

#[test]
fn help_has_a_working_example_for_each_command() {
    for command in ["siegel", "hilbert", "elliptic", "isogenous", "class", "hecke", "periods", "theta", "invariants"] {
        let help = stdout(&format!("{command} --help"));
        let example = help.split("Example:\n  hdme").nth(1).unwrap();
        let mut shell = std::process::Command::new("sh");
        let output = shell.args(["-c", &format!("\"$0\" {example}"), env!("CARGO_BIN_EXE_hdme")]).output().unwrap();
        assert!(output.status.success() && !output.stdout.is_empty(), "{command}");
    }
    assert!(stdout("completions bash").contains("--igusa-clebsch"));
    assert!(stdout("--version").contains("FLINT 3.") && stdout("--version").contains("fft_small"));
}
