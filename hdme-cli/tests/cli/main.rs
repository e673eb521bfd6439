//! Tests of the `hdme` binary.

mod batch;
mod files;
mod formats;
mod lanes;
mod output;
mod resuming;
mod snapshots;

use std::io::Write;
use std::process::{Command, Output, Stdio};

const CURVE: &str = "[[0,-1,-1],[1,1,1,1]]";

/// The binary, with arguments that hold no spaces.
fn hdme(line: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_hdme"));
    command.args(line.split_whitespace());
    command
}

/// Runs a command on some standard input.
fn feed(command: &mut Command, input: &[u8]) -> Output {
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut stdin = child.stdin.take().unwrap();
    std::thread::scope(|scope| {
        // A command that refuses its flags closes the pipe unread.
        scope.spawn(move || drop(stdin.write_all(input)));
        child.wait_with_output().unwrap()
    })
}

fn text(bytes: &[u8]) -> String {
    String::from_utf8(bytes.to_vec()).unwrap()
}

/// The records of a batch.
fn records(bytes: &[u8]) -> Vec<serde_json::Value> {
    text(bytes).lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

/// The standard output of a command that must succeed.
fn stdout(line: &str) -> String {
    let output = hdme(line).output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty(), "{line}: {}", text(&output.stderr));
    text(&output.stdout)
}
