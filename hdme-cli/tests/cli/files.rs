//! How a batch takes a file apart. The orders are those of Jacobians over F_11, from PARI/GP.

use serde_json::{Value, json};

use crate::{feed, hdme, records};

fn run(line: &str, file: &str) -> Vec<Value> {
    records(&feed(&mut hdme(line), file.as_bytes()).stdout)
}

/// The order in a record, or the first line of its error.
fn outcome(record: &Value) -> &str {
    record["order"].as_str().or(record["error"].as_str()).unwrap().lines().next().unwrap()
}

/// Checks the order of each record, or a part of its error.
#[track_caller]
fn assert_counts(flags: &str, file: &str, expected: &[&str]) {
    let found = run(&format!("batch - -- count {flags}"), file);
    let outcomes: Vec<&str> = found.iter().map(outcome).collect();
    let agrees =
        |(found, wanted): (&&str, &&str)| found == wanted || (wanted.parse::<u64>().is_err() && found.contains(wanted));
    assert!(outcomes.len() == expected.len() && outcomes.iter().zip(expected).all(agrees), "{file}: {outcomes:?}");
}

#[track_caller]
fn assert_orders(file: &str, expected: &[&str]) {
    assert_counts("--prime 11", file, expected);
}

#[test]
fn a_label_before_a_bare_polynomial() {
    for (row, label) in [
        ("7\tx^5+x+3", "7"),
        ("7,x^5+x+3", "7"),
        ("7: x^5+x+3", "7"),
        ("277.a x^5+x+3", "277.a"),
        ("#1\tx^5+x+3", "#1"),
        ("#2: x^5+x+3 # a comment", "#2"),
        ("curve #3,x^5+x+3", "curve #3"),
        ("label,curve\n# a, comment\n#4,x^5+x+3", "#4"),
        ("#REF!\tx^5+x+3", "#REF!"),
        ("('a', x^5+x+3)", "a"),
        ("11:[13,141]:[3,1,0,0,0,1]", "11"),
        ("11:[3,1,0,0,0,1]:[13,141]", "11"),
    ] {
        let found = run("batch - -- count --prime 11", row);
        assert_eq!(found.iter().map(|r| json!([r["label"], r["order"]])).collect::<Value>(), json!([[label, "144"]]));
    }
    assert_orders("4\t-x^6+x+3\n7 x^5+x+3\n#5: the curve x^5+1 is left out\n#x^5+1\n", &["187", "146"]);
    assert_orders("x^5+x+3\tx\nx^5+x+3,x\nc,x^5+x+3,x\n", &["159", "159", "159"]);
}

#[test]
fn cells_that_may_be_read_in_two_ways_are_refused() {
    assert_orders(
        "c\tx^5+x+3\t1\nc:[3,1,0,0,0,1]:[0,1]\nc\tx^5+x+3\tx^5+x+4\nx^5+x+4 // 40\n",
        &["polynomial h", "polynomial h", "several cells", "comment"],
    );
}

#[test]
fn a_label_before_bare_invariants() {
    let file = "a,3,5,7\nc1\t3\t5\t7\n7\t3,5,7\n7:3,5,7\nlab 3 5 7\nlab:3:5:7\n#1,3,5,7\nlab:[1,2]:[3,5,7]\n3\t5\t7\n";
    let found = run("batch - --input igusa -- invariants", file);
    let labels: Value = found.iter().map(|record| record["label"].clone()).collect();
    assert_eq!(labels, json!(["a", "c1", "7", "7", "lab", "lab", "#1", "lab", null]));
    assert!(found.iter().all(|record| record["igusa"] == json!(["3", "5", "7"])));

    // These may be Igusa–Clebsch invariants.
    assert!(outcome(&run("batch - --input igusa -- invariants", "7\t3\t5\t7\n")[0]).contains("ambiguous"));
    assert_eq!(run("batch - --input igusa -- invariants", "# j3,j1,j2\n7,3,5\n")[0]["igusa"], json!(["3", "5", "7"]));
}

#[test]
fn a_single_column_is_guarded_against_a_spreadsheet() {
    for header in ["j\n", ""] {
        let found = run("batch - -- elliptic --level 2", &format!("{header}1.23457E+15\n(5)\n\"1,5\"\n1/2/2024\n-5\n"));
        assert!(found[..4].iter().all(|record| outcome(record).contains("ambiguous")));
        assert_eq!((found.len(), &found[4]["input"], &found[4]["status"]), (5, &json!("-5"), &Value::Null));

        let found = run("batch - -- elliptic --level 2", &format!("{header}#N/A\n"));
        assert!(outcome(&found[0]).contains("spreadsheet"));
    }
}

#[test]
fn an_entry_may_be_wrapped() {
    assert_orders("data := [\nx^6 + x^5 + x^2 + x\n  + 7,\nx^6 + x^5 + x // more\n + 3\n];\n", &["100", "96"]);
    assert_orders("x^6 + x^5 + x^2 + x\n  + 7\nx^6 + x^5 +\n  x + 3\n-x^6+x+3\n", &["100", "96", "187"]);
    assert_orders("C := [\n[3,1,0,0,0,1],\n[0,1]\n];\n[[3,1,0,0,0,1],\n [0,1]]\n", &["159", "159"]);
    assert_orders("id,note,curve\n1,\"two\n# lines\",x^5+x+3\n2,,\"x^5+x\n+4\"\n", &["144", "126"]);
    assert_counts("", "Hyperelliptic Curve defined by y^2 = x^5 + x +\n    3 over\nGF(11)\n", &["144"]);
    assert_orders("x^6+x\n  -x^5+3\n", &["more terms or another curve"]);
}

#[test]
fn a_broken_entry_does_not_take_the_next_with_it() {
    assert_orders("x^5+\nx^5+x+3\n[[3,1,0,\n[[4,1,0,0,0,1],[]]\n", &["expected", "144", "expected", "126"]);
    assert_orders("L = [\n[[3,1,0,0,0,1],[],\n[[4,1,0,0,0,1],[]]\n]\n", &["expected", "126"]);
    assert_orders("id,curve\n1,\"x^5+x\n2,\"x^5+x+3\"\n", &["not closed", "144"]);
    assert_orders("data = [\nx^5+x+3,\nx^5+x", &["144", "cut short"]);
    assert_orders("x^5+x+3\n=====\n[[4,1,0,0,0,1],[]]\n", &["144", "expected", "126"]);
    assert_orders("note,curve\na/*b,x^5+x+3\nc,x^5+x+4\n", &["144", "126"]);
    assert_orders("x^5+x+3 /* open\nx^5+x+4\n", &["144", "within this comment"]);
}

#[test]
fn every_list_is_read_and_no_matrix() {
    assert_orders("data := [\nx^5+x+3, x^5+x+4\n];\nmore := [\nx^5+x+5\n];\nx^5+x+6\n", &["144", "126", "152", "128"]);
    assert_orders("curves = [x^5+x+3, x^5+x+4]\nC = [x^5+x+3, x]\n", &["144", "126", "159"]);
    assert_orders("L = [\n[3,1,0,0,0,1],\n[4,1,0,0,0,1]\n]\n", &["144", "126"]);

    assert_orders("M = [3,1,0,0,0,1;\n4,1,0,0,0,1];\nx^5+x+3\n", &["matrix", "144"]);
    assert_orders("M := Matrix([\n[3,1,0,0,0,1],\n[4,1,0,0,0,1]\n]);\n", &["function"]);
    let row = |i: i64| format!("{:?}", (0..6).map(|j: i64| 1 + (i - j).abs()).collect::<Vec<_>>());
    assert_orders(&format!("M = [\n{}\n]\n", (0..6).map(row).collect::<Vec<_>>().join(",\n")), &["6 polynomials"]);

    let long = format!("L = [\n{}]\n", "x^5 + x\n + 3,\n".repeat(600));
    assert_orders(&long, &["144"; 600]);
}

#[test]
fn json_lines_and_arrays() {
    let file = r#"{"label": "a", "curve": [[3,1,0,0,0,1],[]]}
{"note": "a \"b\", [c", "f": [110000000000000000000000000004,1,0,0,0,1], "h": null}
[
  {"eqn": "y^2 = x^5+x+5",
   "id": 3}
]
{"other": 1}
"#;
    assert_orders(file, &["144", "126", "152", "none of the keys"]);
    assert_counts(
        "",
        "{\"p\": 11, \"curve\": \"x^5+x+3\"}\n{\"field\": \"F_11\", \"f\": \"x^5+x+4\"}\n",
        &["144", "126"],
    );
}

#[test]
fn a_program_over_many_lines() {
    let program = "p := 11;\nF := GF(p);\nR<x> := PolynomialRing(F);\nf := x^5+x+3;\nh := x;\n\
        C := HyperellipticCurve(f, h);\nJ := Jacobian(C);\nOrder(J);\nD := QuadraticTwist(C);\n\
        f *:= 2;\nC := HyperellipticCurve(f);\n";
    assert_counts("", program, &["159", "QuadraticTwist", "in place", "in place"]);

    assert_orders("f := x^5+x+3;\nf := x^5+x+4;\nf := x^5+x+3;\nh := x;\n", &["144", "126", "159"]);
    assert_counts("", "F = GF(7)\nK.<j> = F.extension(2)\nR.<x> = K[]\nx^5+x+3\n", &["2673"]);
    assert_counts("", "L := [ PolynomialRing(GF(11)) |\nx^5+x+3,\nx^5+x+4\n];\n", &["144", "126"]);
    assert_counts("", "R.<x> = GF(11)[]; HyperellipticCurve(x^5+x+3)\nHyperellipticCurve(x^5+x+4)\n", &["144", "126"]);
}

#[test]
fn a_later_declaration_replaces_an_earlier_one() {
    let block = |p: u64| format!("R<x> := PolynomialRing(GF({p}));\nC := HyperellipticCurve(x^5+x+3);\n");
    let file = [37, 41, 43].map(block).concat().repeat(100);
    assert_counts("", &file, &["1640", "1460", "2100"].repeat(100));

    // Each line is given only what it needs, so the work does not grow along the file.
    assert_eq!(run("batch - -- count", &file)[299]["declarations"], "R<x> := PolynomialRing(GF(43));\n");
}

/// The field and the coefficients of f and h in each record of `curve`, or the first line of its error.
fn curves(file: &str) -> Vec<String> {
    let shown = |record: &Value| match record["error"].as_str() {
        Some(_) => outcome(record).to_owned(),
        None => format!("{} {}", record["field"].as_str().unwrap_or("Q"), record["curve"]).replace('"', ""),
    };
    run("batch - -- curve", file).iter().map(shown).collect()
}

#[track_caller]
fn assert_last(file: &str, expected: &str) {
    let found = curves(file);
    assert!(found.last().is_some_and(|last| last.contains(expected)), "{file}: {found:?}");
}

#[test]
fn the_line_of_a_curve_declares_for_later_statements() {
    let ring = |p: u64| format!("R<x> := PolynomialRing(GF({p}));");
    let (first, last) = ("C := HyperellipticCurve(x^5+x+3);", "D := HyperellipticCurve(g);");
    for (program, expected) in [
        (format!("{} {first}\ng := x^5+4;", ring(41)), "F_41 [[4,0,0,0,0,1]"),
        (format!("{}\n{} {first}\ng := x^5+4;", ring(37), ring(41)), "F_41 [[4,0,0,0,0,1]"),
        (format!("{}\nf := x^5+1;\nf := x^5+3; {first}\ng := 2*f;", ring(41)), "F_41 [[6,0,0,0,0,2]"),
        (format!("{}\na := 1;\na := 2; {first}\ng := x^5+a*x+7;", ring(41)), "F_41 [[7,2,0,0,0,1]"),
    ] {
        assert_last(&format!("{program}\n{last}\n"), expected);
    }
    assert_last(&format!("{}\n{} {first}\n[3,1,0,0,0,1]\n", ring(37), ring(41)), "F_41");

    let sage = "R.<x> = GF(41)[]; HyperellipticCurve(x^5+1)\n";
    assert_last(&format!("{sage}g = x^5+4\nHyperellipticCurve(g)\n"), "F_41 [[4,0,0,0,0,1]");
    assert_last(&format!("{sage}f = Mod(1,37)*(x^5+4)\n"), "F_37 [[4,0,0,0,0,1]");
    assert_last(&format!("{sage}x^5+x+3\n"), "Q [[3,1,0,0,0,1]");
}

#[test]
fn a_statement_that_is_not_carried_out_spoils_its_names() {
    for (statement, cause) in [
        ("c.reverse()", "reverse"),
        ("d = c\nd.reverse()", "reverse"),
        ("Reverse(~c);", "Reverse"),
        ("c[1] +:= 1;", "in place"),
        ("c[0], c[1] = c[1], c[0]", "in place"),
        ("d = c.pop()", "in place"),
        ("for c in L do", "loop"),
        ("for c in L:", "loop"),
        ("def g(c):", "function"),
        ("if p > 3:\n    c = [1,1,0,0,0,1]", "condition"),
        ("if p gt 3 then\nc := [1,1,0,0,0,1];\nend if;", "condition"),
        ("if p gt 3 then d := 1; c := [1,1,0,0,0,1]; end if;", "condition"),
        ("c := x^5+4 // 40", "comment"),
    ] {
        let file = format!("c = [3,1,0,0,0,1]\n{statement}\nC = HyperellipticCurve(c)\n");
        assert_last(&file, cause);
        if !statement.ends_with("do") {
            assert_last(&format!("{file}c = [3,1,0,0,0,1]\nC = HyperellipticCurve(c)\n"), "Q [[3,1,0,0,0,1]");
        }
    }
}

#[test]
fn f_and_h_with_an_index_are_one_curve() {
    assert_orders("f1 := x^5+x+3;\nf2 := x^5+x+4;\nh1 := x;\n", &["126", "159"]);
    assert_orders("f := x^5+x+3;\na := 1;\nh := a*x;\nf, h = x^5+x+3, x\n", &["159", "159"]);
}

#[test]
fn a_line_may_begin_with_a_count_of_magma() {
    let file = "F := GF(11);\nR<x> := PolynomialRing(F);\nf := x^5+x+2;\n#F; f := f + 1;\nC := HyperellipticCurve(f);\n\
        J := Jacobian(C);\n#J;\n#J; #C;\nFactorization(#J);\n#x^5+1;\n#an old curve;\nprint f; f := f + 1;\n\
        C := HyperellipticCurve(f);\n#Jacobian(QuadraticTwist(C));\n";
    assert_counts("", file, &["144", "126", "QuadraticTwist"]);
}

#[test]
fn a_column_or_a_key_gives_the_field_or_is_refused() {
    assert_counts("", "p,curve\n11,x^5+x+3\n37,x^5+x+3 # a note\n", &["144", "1640"]);
    assert_counts("", "# prime,curve\n11,x^5+x+3\n", &["144"]);
    assert_counts("", "label,field,f\na,GF(49),x^5+x+3\n", &["2673"]);
    assert_counts("--prime 37", "p,curve\n11,x^5+x+3\n", &["characteristic 11"]);
    assert_eq!(outcome(&run("batch - --column 2 -- count", "p,poly\n11,x^5+x+3\n")[0]), "144");

    assert_counts("", "p,n,curve\n7,2,x^5+x+3\n11,1,x^5+x+3\n", &["column n", "144"]);
    assert_counts("", "q,curve\n49,x^5+x+3\n", &["column q"]);
    assert_counts("", r#"{"p": 7, "degree": 2, "curve": "x^5+x+3"}"#, &["key degree"]);
    assert_orders("degree,curve\n4,x^5+x+3\n", &["144"]);
}

#[test]
fn a_numbered_line_is_refused() {
    assert_orders("3. x^5+x+3\n(5) x^5+x+3\n3.\tx^5+x+3\n", &["number the line", "number the line", "144"]);
    assert!(outcome(&run("batch - --input igusa -- invariants", "1. -3,5,7\n")[0]).contains("number the line"));
}
