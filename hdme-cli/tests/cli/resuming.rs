//! Resuming a batch after its input, its limits or the release have changed.

use std::fs;

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::{CURVE, hdme, records, text};

/// A folder with an input and its output.
struct Batch(TempDir);

impl Batch {
    fn new(input: &str) -> Self {
        let batch = Self(tempfile::tempdir().unwrap());
        batch.write("in.txt", input);
        batch
    }

    fn write(&self, name: &str, content: &str) {
        fs::write(self.0.path().join(name), content).unwrap();
    }

    fn output(&self) -> String {
        text(&fs::read(self.0.path().join("out.jsonl")).unwrap())
    }

    /// Runs a command, and gives its status.
    fn run(&self, words: &str) -> i32 {
        let mut command = hdme(&format!("batch in.txt --output out.jsonl {words}"));
        command.current_dir(self.0.path()).output().unwrap().status.code().unwrap()
    }

    fn column(&self, key: &str) -> Value {
        records(self.output().as_bytes()).iter().map(|record| record[key].clone()).collect()
    }
}

/// The last release wrote this sample, misreadings and all. Every later one must resume it, so it never changes.
const STORED_INPUT: &str = include_str!("stored/format_1.txt");
const STORED_RECORDS: &str = include_str!("stored/format_1.jsonl");

#[test]
fn the_records_of_a_release_are_kept_where_they_are_right() {
    let stored: Vec<&str> = STORED_RECORDS.split_inclusive('\n').collect();
    for whole in 0..=stored.len() {
        let batch = Batch::new(STORED_INPUT);
        let unfinished = stored.get(whole).map_or("", |next| &next[..next.len() / 2]);
        batch.write("out.jsonl", &(stored[..whole].concat() + unfinished));

        assert_eq!(batch.run("-- count"), 2);
        assert_eq!(batch.column("order"), json!(["144", null, "126", "144", "100", "152", "128", "126"]), "{whole}");
        assert!(batch.output().starts_with(&stored[..whole.min(2)].concat()));

        let resumed = batch.output();
        assert_eq!((batch.run("-- count"), batch.output()), (2, resumed));
    }
}

#[test]
fn a_result_for_f_alone_is_made_again_with_its_h() {
    let batch = Batch::new("\nf := x^5+x+3;\n");
    assert_eq!((batch.run("-- count --prime 11"), batch.column("order")), (0, json!(["144"])));
    batch.write("in.txt", "h := x;\nf := x^5+x+3;\n");
    assert_eq!((batch.run("-- count --prime 11"), batch.column("order")), (0, json!(["159"])));
}

#[test]
fn results_over_another_field_are_refused_and_left() {
    let batch = Batch::new("p := 11;\nR<x> := PolynomialRing(GF(p));\nx^5+x+3\n");
    assert_eq!(batch.run("-- count"), 0);
    let before = batch.output();
    batch.write("in.txt", "p := 13;\nR<x> := PolynomialRing(GF(p));\nx^5+x+3\n");
    assert_eq!((batch.run("-- count"), batch.output()), (2, before));

    batch.write("in.txt", &STORED_INPUT.replace("GF(11)", "GF(13)"));
    batch.write("out.jsonl", STORED_RECORDS);
    assert_eq!((batch.run("-- count"), batch.output()), (2, STORED_RECORDS.into()));
}

#[test]
fn a_corrected_line_is_tried_again() {
    for (wrong, right, orders) in [
        ("x^5+x+3\nx^5+x+4?\nx^5+x+5\n", "x^5+x+3\nx^5+x+4\nx^5+x+5\n", json!(["144", "126", "152"])),
        ("x^5+x+3\nx^5+x+4?\nx^5+x+5\n", "x^5+x+3\n# x^5+x+4?\nx^5+x+5\n", json!(["144", "152"])),
        ("a:[x^3+x+3,0]\n", "a:[x^5+x+3,0]\n", json!(["144"])),
        ("F := GF(13);\nx^5+x+3\n", "F := GF(11);\nx^5+x+3\n", json!(["144"])),
    ] {
        let batch = Batch::new(wrong);
        assert_eq!(batch.run("-- count --prime 11"), 2);
        batch.write("in.txt", right);
        assert_eq!((batch.run("-- count --prime 11"), batch.column("order")), (0, orders), "{right}");
    }
}

#[test]
fn a_line_past_a_limit_is_tried_again_with_a_larger_one() {
    let batch = Batch::new(CURVE);
    assert_eq!(batch.run("-- class --levels 3 --max-surfaces 1"), 4);
    assert_eq!(batch.run("-- class --levels 3 --max-surfaces 10"), 0);
    assert_eq!(batch.column("certified"), json!([true]));

    let batch = Batch::new(CURVE);
    assert_eq!(batch.run("--max-memory 1k -- siegel --level 3"), 4);
    assert_eq!((batch.run("-- siegel --level 3"), batch.column("certified")), (0, json!([true])));
}

#[test]
fn the_shards_of_a_release_keep_their_lines() {
    let input = "x^5+x+3\n#1,x^5+x+4\nx^5+x+5\nx^5+x+6\n#2,x^5+x+7\n";
    for (shard, lines) in [("1/2", json!([1, 2, 4])), ("2/2", json!([3, 5]))] {
        let batch = Batch::new(input);
        assert_eq!((batch.run(&format!("--shard {shard} -- count --prime 11")), batch.column("line")), (0, lines));
    }
}
