//! Running the tools of the build, and reading its settings.

use std::error::Error;
use std::process::{Command, Stdio};

/// A value, or what went wrong.
pub type Outcome<T> = Result<T, Box<dyn Error>>;

/// The programs that FLINT's build needs, each under any of its names.
const TOOLS: [&[&str]; 5] = [&["make"], &["m4"], &["autoconf"], &["automake"], &["libtoolize", "glibtoolize"]];

/// A variable of the environment, unless it is empty. A change of it makes Cargo build again.
pub fn variable(name: &str) -> Option<String> {
    println!("cargo::rerun-if-env-changed={name}");
    std::env::var(name).ok().filter(|value| !value.is_empty())
}

/// Runs a command, and gives what it printed.
pub fn output_of(command: &mut Command) -> Outcome<String> {
    let output = command.output().map_err(|error| format!("cannot run {command:?}: {error}"))?;
    let printed = String::from_utf8_lossy(&output.stdout).into_owned();
    if !output.status.success() {
        return Err(format!("{command:?} failed:\n{}", String::from_utf8_lossy(&output.stderr)).into());
    }
    Ok(printed)
}

/// Names all the programs that are missing at once, before any work is done.
pub fn check_tools() -> Outcome<()> {
    let exists = |name: &&str| Command::new(name).arg("--version").stdout(Stdio::null()).status().is_ok();
    let missing: Vec<&str> = TOOLS.iter().filter(|names| !names.iter().any(exists)).map(|names| names[0]).collect();
    if !missing.is_empty() {
        let names = missing.join(" ").replace("libtoolize", "libtool");
        return Err(format!("install these packages first: {names}").into());
    }
    Ok(())
}
