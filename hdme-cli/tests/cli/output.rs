use std::fs;
use std::process::Stdio;

use crate::{hdme, stdout, text};

#[test]
fn a_file_holds_the_earlier_result_or_the_whole_new_one() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("psi.txt");
    let run = |line: &str| hdme(line).arg("--output").arg(&path).output().unwrap();
    assert!(run("siegel --level 2 --igusa 3,5,7").stdout.is_empty());
    let earlier = fs::read_to_string(&path).unwrap();
    assert_eq!(earlier, stdout("siegel --level 2 --igusa 3,5,7"));
    assert_eq!(run("siegel --level 2 --curve x^6+1").status.code(), Some(3));

    // With a limit on the size of files, the write fails as it does on a full disk.
    let mut shell = std::process::Command::new("sh");
    shell.args([
        "-c",
        "trap '' XFSZ; ulimit -f 8; exec \"$0\" siegel --level 3 --igusa 3,5,7 --output \"$1\"",
        env!("CARGO_BIN_EXE_hdme"),
    ]);
    let full = shell.arg(&path).output().unwrap();
    assert_eq!((full.status.code(), text(&full.stdout)), (Some(1), stdout("siegel --level 3 --igusa 3,5,7")));
    assert_eq!((fs::read_to_string(&path).unwrap(), fs::read_dir(folder.path()).unwrap().count()), (earlier, 1));
}

#[test]
fn a_place_that_cannot_be_written_is_refused_before_the_work() {
    let folder = tempfile::tempdir().unwrap();
    let output =
        hdme("siegel --level 13 --igusa 3,5,7 --output").arg(folder.path().join("missing/psi.txt")).output().unwrap();
    assert!(output.status.code() == Some(1) && text(&output.stderr).contains("missing/psi.txt"));
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let mut child =
        hdme("siegel --level 3 --igusa 3,5,7").stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    drop(child.stdout.take());
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty());
}

#[test]
fn the_result_does_not_depend_on_the_threads() {
    for line in ["hilbert --disc 5 --level 31 --gundlach 3,5", "class --levels 2 --curve x^6+1 --prime 13"] {
        assert_eq!(stdout(&format!("{line} --threads 1")), stdout(&format!("{line} --threads 4")));
    }
}

#[test]
fn a_replaced_file_keeps_its_mode() {
    use std::os::unix::fs::PermissionsExt;

    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("psi.txt");
    for mode in [0o600, 0o664] {
        fs::write(&path, "").and_then(|()| fs::set_permissions(&path, fs::Permissions::from_mode(mode))).unwrap();
        assert!(hdme("elliptic --level 2 --j 5 --output").arg(&path).status().unwrap().success());
        assert_eq!(fs::metadata(&path).unwrap().permissions().mode() & 0o777, mode);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_limit_of_the_shell_gives_a_message() {
    for limit in ["-v 30000", "-v 40000", "-d 12000", "-d 20000"] {
        let line = format!("ulimit {limit}; exec \"$0\" siegel --level 7 --igusa 159/239,-19/28,-193/246 --threads 1");
        let output = std::process::Command::new("sh").args(["-c", &line, env!("CARGO_BIN_EXE_hdme")]).output().unwrap();
        assert!(output.status.code() == Some(4) && text(&output.stderr).contains("memory"), "{limit}: {output:?}");
    }
}

#[test]
fn a_file_that_the_shell_has_opened_is_added_to() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("j.txt"), "5\n").unwrap();
    let batch = format!("batch {} --output", folder.path().join("j.txt").display());

    for (command, rest) in [("elliptic --level 2 --j 5 --output", ""), (batch.as_str(), "-- elliptic --level 2")] {
        let expected = format!("before\n{}after\n", stdout(&format!("{command} - {rest}")));
        for script in [
            format!("echo before > log; \"$0\" {command} /dev/stdout {rest} >> log; echo after >> log"),
            format!("echo before > log; \"$0\" {command} /dev/fd/3 {rest} 3>> log; echo after >> log"),
            format!("{{ echo before; \"$0\" {command} /dev/stderr {rest}; echo after; }} > log 2>&1"),
        ] {
            let mut shell = std::process::Command::new("sh");
            shell.args(["-c", &script, env!("CARGO_BIN_EXE_hdme")]).current_dir(folder.path()).status().unwrap();
            assert_eq!(fs::read_to_string(folder.path().join("log")).unwrap(), expected, "{script}");
        }
    }
}
