//! The order of the folders of the core, read from its source.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

fn source() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../hdme-core/src")
}

/// The folders, in the order of their declarations.
fn folders() -> Vec<String> {
    let root = fs::read_to_string(source().join("lib.rs")).unwrap();
    root.lines().filter_map(|line| Some(line.strip_prefix("pub mod ")?.strip_suffix(';')?.to_owned())).collect()
}

/// The files of a folder by their names, without comments and tests.
fn files(folder: &str) -> BTreeMap<String, String> {
    let code = |path: &Path| {
        let text = fs::read_to_string(path).unwrap();
        let lines = text.lines().take_while(|line| *line != "#[cfg(test)]");
        lines.filter(|line| !line.trim_start().starts_with("//")).collect::<Vec<_>>().join("\n")
    };
    let paths = fs::read_dir(source().join(folder)).unwrap().map(|entry| entry.unwrap().path());
    paths.map(|path| (path.file_stem().unwrap().to_str().unwrap().to_owned(), code(&path))).collect()
}

/// The names that follow a prefix such as `crate::`. A list in braces gives the empty name.
fn names_after<'a>(code: &'a str, prefix: &str) -> BTreeSet<&'a str> {
    let name = |rest: &'a str| rest.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap();
    code.split(prefix).skip(1).map(name).collect()
}

#[test]
fn the_core_holds_only_its_folders() {
    let found: BTreeSet<_> =
        fs::read_dir(source()).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    assert_eq!(found, folders().into_iter().chain(["lib.rs".into()]).collect());
}

#[test]
fn a_folder_uses_only_earlier_ones() {
    let folders = folders();
    for (index, folder) in folders.iter().enumerate() {
        for (file, code) in files(folder) {
            for name in names_after(&code, "crate::") {
                let is_own_macro = name == folder && code.contains(&format!("$crate::{name}"));
                let is_allowed = name == "refuse" || is_own_macro || folders[..index].iter().any(|f| f == name);
                assert!(is_allowed, "{folder}/{file} uses crate::{name}");
            }
        }
    }
}

#[test]
fn the_files_of_a_folder_form_no_circle() {
    for folder in folders() {
        let files = files(&folder);
        let mut uses: BTreeMap<_, _> =
            files.iter().map(|(file, code)| (&**file, names_after(code, "super::"))).collect();

        // A file is taken away once all that it uses is.
        while let Some(&leaf) = uses.iter().find(|(_, used)| used.is_empty()).map(|(file, _)| file) {
            uses.remove(leaf);
            uses.values_mut().for_each(|used| _ = used.remove(leaf));
        }
        assert!(uses.is_empty(), "in {folder}, these use each other, or a name that is no file: {uses:?}");
    }
}

#[test]
fn only_the_wrapper_and_the_vector_kernel_are_unsafe() {
    for folder in folders().iter().filter(|folder| *folder != "flint") {
        for (name, code) in files(folder) {
            assert!(!code.contains("unsafe") || (folder == "lanes" && name == "ifma"), "{folder}/{name}");
        }
    }
}
