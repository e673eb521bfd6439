//! `make bench`: the `hdme` binary beside Kieffer's C library, on one thread and the same inputs, in one run.

use std::collections::HashSet;
use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{env, fs};

use hdme::{Element, Field, Polynomial, Surface, parse};
use hdme_tests::{FINITE_POINT, PRIME, RATIONAL_POINT, field};
use serde_json::Value;
use wait4::Wait4;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// The modular invariants of the curve 277.a.
const SURFACE: [&str; 4] = ["1408", "49024", "-277", "-8864"];

/// The kind, whether it is over the prime field, the level, and whether the C library takes minutes.
const CASES: [(&str, bool, u64, bool); 16] = [
    ("siegel", false, 2, false),
    ("siegel", false, 3, false),
    ("siegel", false, 5, true),
    ("siegel", true, 2, false),
    ("siegel", true, 3, false),
    ("siegel", true, 5, true),
    ("hilbert", false, 11, false),
    ("hilbert", false, 31, false),
    ("hilbert", false, 101, true),
    ("hilbert", true, 11, false),
    ("hilbert", true, 31, true),
    ("one-step", false, 13, false),
    ("one-step", false, 31, false),
    ("two-step", false, 5, false),
    ("two-step", false, 7, false),
    ("two-step", false, 11, false),
];

/// CPU seconds and peak megabytes.
type Cost = (f64, f64);

/// Runs a program from a fresh copy of this one, as a child's peak memory starts at that of its parent.
fn measure(program: &Path, arguments: &[String]) -> Result<Cost> {
    let output = Command::new(env::current_exe()?)
        .arg("--measure")
        .arg(program)
        .args(arguments)
        .stderr(Stdio::inherit())
        .output()?;
    let text = String::from_utf8(output.stdout)?;
    let (seconds, megabytes) = text.trim().split_once(' ').ok_or(format!("{} failed", program.display()))?;
    Ok((seconds.parse()?, megabytes.parse()?))
}

fn print_cost(command: &[String]) -> Result<()> {
    let done = Command::new(&command[0]).args(&command[1..]).stdout(Stdio::null()).spawn()?.wait4()?;
    if done.status.success() {
        println!("{} {}", (done.rusage.utime + done.rusage.stime).as_secs_f64(), done.rusage.maxrss as f64 / 1e6);
    }
    Ok(())
}

/// Links our driver to the library in the folder that `variable` names, if it is set, and to our FLINT.
fn link_driver(variable: &str, flags: &[&str], folder: &Path) -> Result<Option<PathBuf>> {
    let Ok(library) = env::var(variable) else {
        println!("{variable} is not set, so those cases time hdme alone.");
        return Ok(None);
    };
    let (flint, driver) = (env::var("FLINT_PREFIX")?, folder.join(variable));
    let includes =
        [library.clone(), format!("{flint}/include"), format!("{flint}/include/flint")].map(|path| format!("-I{path}"));
    let archives = [format!("{library}/libhdme.a"), format!("{flint}/lib/libflint.a")];
    let mut compile = Command::new("cc");
    compile.args(["-O2", "-w", concat!(env!("CARGO_MANIFEST_DIR"), "/benches/driver.c")]).args(flags).args(includes);
    compile.arg(format!("-DHDME_PATH=\"{library}\""));
    // The C library defines a function that FLINT has since gained.
    compile.args(cfg!(target_os = "linux").then_some("-Wl,--allow-multiple-definition"));
    compile.args(archives).args(["-lmpfr", "-lgmp", "-lm", "-lpthread", "-o"]).arg(&driver);
    if compile.status()?.success() {
        Ok(Some(driver))
    } else {
        Err(format!("{variable} does not name a built C library").into())
    }
}

fn elements(list: &Value, field: &Field) -> Result<Vec<Element>> {
    let texts = list.as_array().ok_or("a list is missing")?.iter().map(|x| x.as_str().unwrap_or_default());
    Ok(texts.map(|text| text.parse::<hdme::Integer>().map(|n| field.integer(n))).collect::<hdme::Result<_>>()?)
}

#[expect(clippy::mutable_key_type, reason = "the hash of a surface does not depend on what it caches")]
fn agree(kind: &str, field: &Field, ours: &Value, theirs: &str) -> Result<bool> {
    let lines =
        theirs.lines().map(|line| elements(&line.split_whitespace().collect(), field)).collect::<Result<Vec<_>>>()?;
    let each = |key: &str| ours[key].as_array().into_iter().flatten();
    if kind.ends_with("step") {
        let surface = |m: Vec<Element>| Ok(Surface::from_modular(m.try_into().map_err(|_| "four invariants")?)?);
        let found: HashSet<Surface> =
            each("surfaces").map(|s| surface(elements(&s["modular"], field)?)).collect::<Result<_>>()?;
        return Ok(found == lines.into_iter().map(surface).collect::<Result<_>>()?);
    }
    let denominator = parse::element(ours["denominator"].as_str().unwrap_or_default(), field)?;
    let over = |coefficients: &[Element], divisor: &Element, sign: i64| -> Result<Polynomial> {
        let signed: Vec<_> =
            coefficients.iter().zip((0..coefficients.len() as u32).rev()).map(|(c, i)| c * sign.pow(i % 2)).collect();
        Ok(field.polynomial(&signed)? * field.polynomial(&[divisor.inverse().ok_or("a zero denominator")?])?)
    };
    // The C library's Gundlach equations have X + g1 for their factors, where ours have X − g1.
    let sign = if kind == "hilbert" { -1 } else { 1 };
    let theirs = lines[1..].iter().map(|f| over(f, &lines[0][0], sign)).collect::<Result<Vec<_>>>()?;
    let ours = each("numerators").map(|f| over(&elements(f, field)?, &denominator, 1)).collect::<Result<Vec<_>>>()?;
    Ok(ours == theirs)
}

fn main() -> Result<()> {
    let arguments: Vec<String> = env::args().skip(1).collect();
    if arguments.first().is_some_and(|first| first == "--measure") {
        return print_cost(&arguments[1..]);
    }
    let binary = PathBuf::from(env::var("HDME_BINARY").map_err(|_| "run this through `make bench`")?);
    let folder = tempfile::tempdir()?;
    let drivers = [
        link_driver("HDME_EQUATIONS", &["-DEQUATIONS"], folder.path())?,
        link_driver("HDME_SEARCHES", &[], folder.path())?,
    ];
    let prefixes: Vec<&String> = arguments.iter().filter(|argument| !argument.starts_with('-')).collect();
    let [our_file, their_file] = ["ours", "theirs"].map(|name| folder.path().join(name).display().to_string());
    println!("| case | hdme, s | MB | C library, s | MB | ratio |\n|---|--:|--:|--:|--:|--:|");
    for (kind, is_finite, level, is_slow) in CASES {
        let name = format!("{kind}-{}-{level}", if is_finite { "p" } else { "q" });
        if !prefixes.is_empty() && !prefixes.iter().any(|prefix| name.starts_with(*prefix)) {
            continue;
        }
        let point = if is_finite { &FINITE_POINT } else { &RATIONAL_POINT };
        let (command, values) = match kind {
            "siegel" => ("siegel --igusa", &point[..]),
            "hilbert" => ("hilbert --disc 5 --gundlach", &point[..2]),
            "one-step" => ("isogenous --modular", &SURFACE[..]),
            _ => ("isogenous --two-step --modular", &SURFACE[..]),
        };
        let prime = if is_finite { format!("--prime {PRIME}") } else { String::new() };
        let line = format!("{command} {} --level {level} {prime} --threads 1 --format json --output", values.join(","));
        let line: Vec<String> = line.split_whitespace().chain([our_file.as_str()]).map(str::to_owned).collect();
        let ours = || (0..3).map(|_| measure(&binary, &line)).collect::<Result<Vec<_>>>();
        let mut runs = ours()?;
        let mut theirs = None;
        if let Some(driver) = drivers[usize::from(kind.ends_with("step"))]
            .as_ref()
            .filter(|_| !is_slow || arguments.contains(&"--slow".into()))
        {
            let fixed =
                [their_file.as_str(), kind, &level.to_string(), if is_finite { PRIME } else { "0" }].map(str::to_owned);
            theirs = Some(measure(
                driver,
                &fixed.into_iter().chain(values.iter().map(|&value| value.to_owned())).collect::<Vec<_>>(),
            )?);
            // Runs on both sides of the long one even out a machine whose speed drifts.
            runs.extend(ours()?);
            let result = serde_json::from_str(&fs::read_to_string(&our_file)?)?;
            if !agree(kind, &field(if is_finite { PRIME } else { "" }, ""), &result, &fs::read_to_string(&their_file)?)?
            {
                return Err(format!("the answers differ in {name}").into());
            }
        }
        runs.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (seconds, megabytes) = runs[runs.len() / 2];
        let beside =
            theirs.map_or("| | ".into(), |(time, memory)| format!("{time:.1} | {memory:.0} | {:.0}", time / seconds));
        println!("| {name} | {seconds:.3} | {megabytes:.0} | {beside} |");
    }
    println!("The answers agree wherever both ran. SLOW=1 runs the C library on its slowest cases too.");
    Ok(())
}
