//! PARI/GP reads what we write for it, and checks it with its own functions.

use std::process::Command;

use crate::{CURVE, feed, stdout, text};

fn gp(lines: &[&str], question: &str) -> String {
    let program: String = lines.iter().map(|line| stdout(&format!("{line} --format gp"))).collect();
    let output =
        feed(Command::new("gp").args(["-q", "-f", "-s", "100M"]), format!("{program}print({question})\n").as_bytes());
    assert_eq!(text(&output.stderr), "");
    text(&output.stdout).trim().to_owned()
}

#[test]
fn classical_polynomials_match_polmodular_in_every_field() {
    for (field, j) in [
        ("", "-1/2"),
        ("--prime 1009", "5"),
        ("--modulus 2a^2+3", "a+1/3"),
        ("--prime 103 --modulus a^2+1", "3*a+1"),
        ("", "1728"),
    ] {
        let line = format!("elliptic --level 13 --j {j} {field} --derivatives");
        let question = format!(
            "[Psi[1] == subst(polmodular(13), y, K*({j})), dPsi[1][1] == subst(deriv(polmodular(13), y), y, K*({j}))]"
        );
        assert_eq!(gp(&[&line], &question), "[1, 1]", "{line}");
    }
}

#[test]
fn equations_surfaces_and_curves() {
    assert_eq!(
        gp(&["siegel --level 3 --igusa 3,5,7"], "[certified, apply(poldegree, Psi), pollead(Psi[1])]"),
        "[1, [40, 39, 39], 1]"
    );
    assert_eq!(
        gp(&[&format!("class --levels 3,5 --curve {CURVE}")], "[#surfaces, surfaces[1][1], #edges]"),
        "[4, [1408, 49024, -277, -8864], 8]"
    );
    assert_eq!(gp(&["hecke --level 2 --weight 10"], "nfroots(, hecke)"), "[240, 131841]");
    let lines = ["invariants --igusa 3,5,7 --prime 1031", "isogenous --level 2 --igusa 3,5,7 --prime 1031"];
    let same_counts = "my(P = hyperellcharpoly(curve[1])); #surfaces && vecmin([setsearch(Set([P, subst(P, x, -x)]), hyperellcharpoly(s[3][1])) > 0 | s <- surfaces])";
    assert_eq!(gp(&lines, &format!("(() -> {same_counts})()")), "1");
}

#[test]
fn a_large_program_makes_room_on_the_default_stack() {
    let program = stdout("siegel --level 5 --igusa 3,5,7 --derivatives --format gp");
    let output =
        feed(Command::new("gp").args(["-q", "-f"]), format!("{program}print(poldegree(Psi[1]), #dPsi)\n").as_bytes());
    assert_eq!(text(&output.stdout).trim(), "1563");
}

#[test]
fn magma_is_told_the_precision_of_each_decimal() {
    let program = stdout("periods --curve x^5-1 --digits 50 --format magma");
    let numbers: Vec<&str> =
        program.lines().last().unwrap().split([',', ']']).filter(|part| part.contains('.')).collect();
    assert_eq!(numbers.len(), 8);
    assert!(numbers.iter().all(|number| number.split_once('p').unwrap().1.parse::<u32>().unwrap() > 53), "{program}");
}

#[test]
fn balls_keep_their_digits() {
    let periods = format!("periods --curve {CURVE} --digits 100 --big");
    assert_eq!(gp(&[&periods], "norml2(big[, 3..4]^-1 * big[, 1..2] - tau) < 1e-196"), "1");
    let theta = "theta --tau i,0,i --digits 30 --derivatives";
    assert_eq!(gp(&[theta], "[abs(thetas[1] - sqrt(Pi) / gamma(3/4)^2) < 1e-30, matsize(dthetas)]"), "[1, [16, 3]]");
}

#[test]
fn counts_and_maps_keep_their_own_fields() {
    let count = "count --curve x^5+x+9 --prime 1021";
    assert_eq!(gp(&[count], "[frobenius == hyperellcharpoly(K*(x^5+x+9)), order == subst(frobenius, x, 1)]"), "[1, 1]");

    // This sextic has no root, so the formulas are over an extension. They take a point to a divisor on the target.
    let isogeny = "isogeny --level 2 --curve (x^2+1)(x^2+7)(x^2+2) --prime 103";
    let lies_on_target = "my([curve, map] = isogenies[1], [u, v, d] = map[4..6], at = f -> subst(f, x, 5)); \
        (at((x^2+1)*(x^2+7)*(x^2+2)) * (Polrev(apply(at, v)) / at(d))^2 - L*curve[1]) % Polrev(apply(at, u)) == 0";
    assert_eq!(gp(&[isogeny], &format!("(() -> {lies_on_target})()")), "1");
}

#[test]
fn a_field_that_the_text_names_is_used() {
    let output = crate::hdme("isogenous --level 2 --curve").arg("y^2 = x^5 + x + 1 over F_37").output().unwrap();
    assert_eq!(text(&output.stdout), stdout("isogenous --level 2 --curve x^5+x+1 --prime 37"));
}
