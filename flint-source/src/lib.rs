//! Finds the source of FLINT, and its bindings, in the copy of the crate `flint3-sys` that Cargo has unpacked.
//!
//! That crate's own build script cannot be given flags by a crate that depends on it, so it is never run.

use std::path::{Path, PathBuf};
use std::{env, fs};

/// Names a copy of the crate to use instead, such as one with a changed FLINT.
pub const VARIABLE: &str = "HDME_FLINT_SOURCE";

/// The crate's folder in a registry's cache, and as `cargo vendor` names it.
const VERSIONED_NAME: &str = "flint3-sys-3.6.1";
const VENDORED_NAME: &str = "flint3-sys";

/// The parts of the crate that are used.
pub struct Source {
    /// FLINT's own tree.
    pub flint: PathBuf,
    /// The declarations of its functions in Rust.
    pub bindings: PathBuf,
}

impl Source {
    fn in_folder(folder: &Path) -> Option<Self> {
        let source = Self { flint: folder.join("flint"), bindings: folder.join("bindgen/flint.rs") };
        (source.flint.join("configure.ac").is_file() && source.bindings.is_file()).then_some(source)
    }

    /// The source, or a message that says how to supply it.
    pub fn find() -> Result<Self, String> {
        if let Some(folder) = env::var_os(VARIABLE) {
            let missing = || format!("{VARIABLE} is {folder:?}, which is not a copy of the crate {VERSIONED_NAME}");
            return Self::in_folder(Path::new(&folder)).ok_or_else(missing);
        }

        let missing = || format!("{VERSIONED_NAME} was not found: run `cargo fetch`, or set {VARIABLE} to its folder");
        vendored_folders().chain(cached_folders()).find_map(|folder| Self::in_folder(&folder)).ok_or_else(missing)
    }
}

/// Where the crate is if it was vendored together with this one.
fn vendored_folders() -> impl Iterator<Item = PathBuf> {
    [VERSIONED_NAME, VENDORED_NAME].into_iter().map(|name| Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name(name))
}

/// Where Cargo unpacks it, for each registry.
fn cached_folders() -> impl Iterator<Item = PathBuf> {
    let home = env::var_os("CARGO_HOME").map(PathBuf::from).or_else(|| Some(env::home_dir()?.join(".cargo")));
    let registries = home.and_then(|home| fs::read_dir(home.join("registry/src")).ok());
    registries.into_iter().flatten().flatten().map(|registry| registry.path().join(VERSIONED_NAME))
}
