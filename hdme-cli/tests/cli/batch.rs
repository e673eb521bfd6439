use std::fs;
use std::path::Path;
use std::process::{Command, Output};

use serde_json::{Value, json};

use crate::{CURVE, feed, hdme, records, text};

fn invariants(input: &[u8]) -> Output {
    feed(&mut hdme("batch - -- invariants"), input)
}

/// Some curves, of which the 7th is singular.
fn curves(count: usize) -> String {
    (1..=count).map(|n| format!("c{n}:[[{},0,1,0,0,1],[]]\n", n as i64 - 7)).collect()
}

fn into(folder: &Path, flags: &str, command: &str) -> Command {
    let mut batch = hdme(&format!("batch curves.txt --output out.jsonl {flags} -- {command}"));
    batch.current_dir(folder);
    batch
}

#[test]
fn files_as_people_save_them() {
    let plain = format!("# two curves\n\n277.a:{CURVE}\nq:[x^5+1,0]\n");
    let utf16 = |bytes: fn(u16) -> [u8; 2], text: &str| text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
    let files: Vec<Vec<u8>> = vec![
        plain.clone().into(),
        format!("\u{feff}{}", plain.replace('\n', "\r\n")).into(),
        plain.replace('\n', "\r").trim_end().into(),
        utf16(u16::to_le_bytes, &format!("\u{feff}{plain}")),
        utf16(u16::to_be_bytes, &plain),
        format!("Label,Conductor,Equation\n277.a,277,\"{CURVE}\"\n,,\nq,1,y^2 = x^5 + 1\n").into(),
        "f;h;name\n[0,-1,-1];[1,1,1,1];277.a\nx^5+1;;q\n".into(),
        format!("277.a {CURVE}\nq\t[[1,0,0,0,0,1],[]]  # a comment\n").into(),
        format!("# From the LMFDB\n\"277.a\"\t277\t[15]\t{CURVE}\n\"q\"\t1\t[]\t[[1,0,0,0,0,1],[]]\n").into(),
        format!("columns = [\"label\", \"eqn\"]\ndata = [\n[\"277.a\", 277, {CURVE}],\n[\"q\", 1, [[1,0,0,0,0,1],[]]]\n]\n\ndef create_record(row):\n    return row\n").into(),
        format!("/*\n From the LMFDB\n*/\ndata := [*\n[*\"277.a\", {CURVE}*],\n[*\"q\", [[1,0,0,0,0,1],[]]*]\n*];\nfunction make_data()\n").into(),
        format!("\\\\ From the LMFDB\n{{data = [\\\n[\"277.a\", {CURVE}],\\\n[\"q\", [[1,0,0,0,0,1],[]]]]}};\nmake_data() = 1\n").into(),
    ];
    let expected = json!([["277.a", ["1408", "49024", "-277", "-8864"]], ["q", ["0", "0", "1", "0"]]]);
    for file in files {
        let found: Value =
            records(&invariants(&file).stdout).iter().map(|r| json!([r["label"], r["modular"]])).collect();
        assert_eq!(found, expected, "{}", String::from_utf8_lossy(&file));
    }
    let by_columns = feed(&mut hdme("batch - --input igusa -- invariants"), b"j3,label,j1,j2\n7,first,3,5\n");
    assert_eq!(records(&by_columns.stdout)[0]["igusa"], json!(["3", "5", "7"]));
    assert_eq!(invariants(b"label,j1,j2,j3\nfirst,3,5,7\n").status.code(), Some(2));
}

#[test]
fn what_a_spreadsheet_may_have_changed_is_not_guessed() {
    let file = "My invariants\nj1;j2;j3\n3;(5);7\n3;5,5;7\n3;12.345;7\n3;1.23457E+15;7\n3;-5.5;7\n";
    let found = records(&feed(&mut hdme("batch - --input igusa -- invariants"), file.as_bytes()).stdout);
    assert!(found[0..4].iter().all(|record| record["error"].as_str().unwrap().contains("ambiguous")));
    assert_eq!((found.len(), &found[4]["igusa"]), (5, &json!(["3", "-11/2", "7"])));
    let legacy = invariants(b"caf\xe9:[x^5+1,0]\n");
    assert!(records(&legacy.stdout)[0]["label"] == "café" && text(&legacy.stderr).contains("UTF-8"));
}

#[test]
fn a_bad_line_gives_a_record_and_the_rest_go_on() {
    let input = format!("{}{}\n\"; drop: x^5+1\\ \n{CURVE}\n", curves(8), "1".repeat(3 << 20));
    let output = invariants(input.as_bytes());
    let found = records(&output.stdout);
    assert_eq!(found.iter().map(|r| r["line"].as_u64().unwrap()).collect::<Vec<_>>(), (1..=11).collect::<Vec<_>>());
    assert_eq!(
        found.iter().map(|r| r["status"].as_u64().unwrap_or(0)).collect::<Vec<_>>(),
        [0, 0, 0, 0, 0, 0, 2, 0, 4, 2, 0]
    );
    assert_eq!(output.status.code(), Some(2));
}

#[test]
fn an_interrupted_run_resumes_to_the_same_file() {
    let folder = tempfile::tempdir().unwrap();
    let (out, run) = (folder.path().join("out.jsonl"), || into(folder.path(), "", "invariants"));
    fs::write(folder.path().join("curves.txt"), curves(3000)).unwrap();
    let whole = invariants(curves(3000).as_bytes()).stdout;

    let mut child = run().spawn().unwrap();
    while fs::metadata(&out).map_or(0, |file| file.len()) == 0 {
        std::thread::yield_now();
    }
    child.kill().unwrap();
    child.wait().unwrap();
    let first_line = whole.iter().position(|&byte| byte == b'\n').unwrap();
    for kept in [None, Some(5), Some(first_line), Some(first_line + 1), Some(whole.len() - 7), Some(whole.len())] {
        kept.into_iter().for_each(|kept| fs::write(&out, &whole[..kept]).unwrap());
        assert_eq!(
            run().output().unwrap().status.code(),
            Some(2),
            "the 7th line failed, in this run or an earlier one"
        );
        assert!(fs::read(&out).unwrap() == whole, "after {kept:?} bytes");
    }
}

#[test]
fn another_commands_file_is_left_alone() {
    let folder = tempfile::tempdir().unwrap();
    let (out, input) = (folder.path().join("out.jsonl"), folder.path().join("curves.txt"));
    fs::write(&input, curves(5)).unwrap();
    assert!(into(folder.path(), "", "invariants --prime 101").status().unwrap().success());
    assert!(into(folder.path(), "--threads 1", "invariants --prime=10^2+1").status().unwrap().success());
    let refuses = |flags: &str, command: &str| {
        let before = fs::read(&out).unwrap();
        let output = into(folder.path(), flags, command).output().unwrap();
        assert!(
            output.status.code() == Some(2)
                && text(&output.stderr).contains("another")
                && fs::read(&out).unwrap() == before
        );
    };
    refuses("", "invariants --prime 103");
    refuses("--shard 1/2", "invariants --prime 101");
    fs::write(&input, curves(4)).unwrap();
    refuses("", "invariants --prime 101");
    fs::write(&out, "notes without a line end").unwrap();
    refuses("", "invariants --prime 101");
}

/// Users have files like this one. Every release must resume it, so its text never changes.
#[test]
fn a_stored_record_resumes() {
    let folder = tempfile::tempdir().unwrap();
    let stored = r#"{"line":1,"label":"c1","input":"[[-6,0,1,0,0,1],[]]","command":"isogenous level=3 two-step over Q from curve","format":1,"certified":true,"surfaces":[]}"#;
    fs::write(folder.path().join("curves.txt"), curves(2)).unwrap();
    fs::write(folder.path().join("out.jsonl"), format!("{stored}\n")).unwrap();
    assert!(into(folder.path(), "", "isogenous --two-step --level 3").status().unwrap().success());
    let resumed = fs::read_to_string(folder.path().join("out.jsonl")).unwrap();
    assert!(resumed.starts_with(stored) && resumed.lines().count() == 2);
}

#[test]
fn shards_under_gnu_parallel_give_the_single_runs_result() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("curves.txt"), curves(50)).unwrap();
    let single = feed(&mut hdme("batch - -- isogenous --level 2"), curves(50).as_bytes());
    for indices in [["1", "2", "3"], ["0", "1", "2"]] {
        let job = "\"$HDME\" batch curves.txt --shard {}/3 --output {}.jsonl --threads 1 -- isogenous --level 2";
        let mut parallel = Command::new("parallel");
        parallel.args([job, ":::"]).args(indices).env("HDME", env!("CARGO_BIN_EXE_hdme")).env("HOME", folder.path());
        // Its status counts the failed jobs: here the one with the singular curve.
        assert_eq!(parallel.current_dir(folder.path()).output().unwrap().status.code(), Some(1));
        let mut merged: Vec<Value> = indices
            .iter()
            .flat_map(|i| records(&fs::read(folder.path().join(format!("{i}.jsonl"))).unwrap()))
            .collect();
        merged.sort_by_key(|record| record["line"].as_u64());
        assert_eq!(merged, records(&single.stdout));
    }
}

#[test]
fn lists_rows_and_columns_as_other_programs_write_them() {
    let modular = |flags: &str, file: &str| -> Value {
        let output = feed(&mut hdme(&format!("batch - {flags} -- invariants")), file.as_bytes());
        records(&output.stdout).iter().map(|record| record["modular"][2].clone()).collect()
    };
    for (flags, file) in [
        ("", format!("P<x> := PolynomialRing(Rationals());\nmine := [\n{CURVE},\n[x^5+1,0]\n];\n")),
        ("", format!("277:277:{CURVE}:[1,2]\n3125:1:[[1,0,0,0,0,1],[]]:[]\n")),
        ("", format!("Curves of May\nlabel,curve\nfirst,\"{CURVE}\"\nsecond,x^5+1\n")),
        ("--column mine", format!("other,mine\nx^6+1,\"{CURVE}\"\nx^6+1,x^5+1\n")),
    ] {
        assert_eq!(modular(flags, &file), json!(["-277", "1"]), "{file}");
    }

    let error = records(&invariants(b"label,curve\nfirst,\n").stdout)[0]["error"].to_string();
    assert!(error.contains("empty") && error.contains("curve"), "{error}");
}

#[test]
fn a_line_past_the_time_limit_is_tried_again_with_a_larger_one() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("curves.txt"), format!("{CURVE}\nx^5+x^2\n")).unwrap();
    let run = |flags| {
        into(folder.path(), flags, "class").output().unwrap();
        records(&fs::read(folder.path().join("out.jsonl")).unwrap())
    };

    let first = run("--time-limit 0.000001");
    assert_eq!((&first[0]["status"], &first[1]["status"]), (&json!(4), &json!(2)));
    assert_eq!(run("--time-limit 0.000001"), first);
    let second = run("--time-limit 1000");
    assert_eq!((&second[0]["complete"], &second[1..]), (&json!(true), &first[1..]));
}
