//! Configuring, compiling and installing FLINT, with its own scripts.

use std::env;
use std::fs::{self, File};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::commands::{Outcome, check_tools, output_of, variable};
use crate::processor::Processor;
use crate::units;

/// The code is fit for a shared library, and the linker can drop each function that is not called.
const FLAGS: &str = "-O3 -fPIC -pipe -ffunction-sections -fdata-sections";

/// Everything that decides the compiled library.
#[derive(Hash)]
struct Recipe<'a> {
    source: &'a Path,
    /// For the configure script.
    arguments: Vec<String>,
    /// Whether every module is fully optimised, and not only those that hdme runs.
    is_whole: bool,
    /// The code that groups the files and chooses their flags.
    rules: [&'static str; 2],
}

fn configure_arguments() -> Outcome<Vec<String>> {
    let user_flags = variable("CFLAGS").unwrap_or_default();
    let processor = Processor::chosen(&user_flags)?;
    let march = processor.instruction_set.map(|name| format!("-march={name}")).unwrap_or_default();
    let mut arguments: Vec<String> = ["--disable-shared", "--enable-static", "--disable-debug"].map(Into::into).into();
    arguments.push(format!("CFLAGS={FLAGS} {user_flags} {march}"));

    if let Some(model) = processor.model {
        let target = env::var("TARGET")?;
        let system = target.split_once('-').ok_or("the target has no system")?.1;
        arguments.push(format!("--build={model}-{system}"));
    }
    if cfg!(feature = "static-gmp") {
        let (library, headers) = (env::var("DEP_GMP_LIB_DIR")?, env::var("DEP_GMP_INCLUDE_DIR")?);
        for name in ["gmp", "mpfr"] {
            arguments.extend([format!("--with-{name}-lib={library}"), format!("--with-{name}-include={headers}")]);
        }
    }
    arguments
        .extend(["CC", "CPPFLAGS", "LDFLAGS"].iter().filter_map(|name| Some(format!("{name}={}", variable(name)?))));
    Ok(arguments)
}

fn make(tree: &Path) -> Command {
    let mut make = Command::new("make");
    make.current_dir(tree).env("MAKEFLAGS", env::var_os("CARGO_MAKEFLAGS").unwrap_or_default());
    make
}

impl Recipe<'_> {
    /// Copies the source, with its dates, so that make compiles only what has changed.
    fn configure(&self, prefix: &Path) -> Outcome<PathBuf> {
        output_of(Command::new("cp").arg("-Rp").arg(self.source).arg(prefix))?;
        let tree = prefix.join("flint");

        let done = tree.join("is-configured");
        if !done.exists() {
            check_tools()?;
            output_of(Command::new("sh").current_dir(&tree).arg("./bootstrap.sh"))?;
            let mut configure = Command::new("sh");
            configure.current_dir(&tree).arg("./configure").arg("--prefix").arg(prefix).args(&self.arguments);
            output_of(&mut configure)?;
            fs::write(done, "")?;
        }
        Ok(tree)
    }

    /// Files are compiled in groups. If a compiler or a changed FLINT does not allow that, they go one at a time.
    fn install(&self, prefix: &Path) -> Outcome<()> {
        let tree = self.configure(prefix)?;
        let makefile = units::write(&tree, self.is_whole)?;

        if let Err(error) = output_of(make(&tree).arg("-f").arg(makefile).args(["-f", "Makefile", "install"])) {
            eprintln!("{error}");
            println!("cargo::warning=FLINT's files could not be compiled in groups, so this build is slow");
            units::remove(&tree)?;
            output_of(make(&tree).arg("install"))?;
        }
        Ok(())
    }
}

/// Installs FLINT in a folder of its own for each recipe, and gives that folder. It lies in `HDME_FLINT_CACHE`, if
/// that is set, so that all of Cargo's profiles share it.
pub fn install(source: &Path, out: &Path) -> Outcome<PathBuf> {
    let is_whole = variable("HDME_FLINT_WHOLE").is_some();
    let recipe = Recipe {
        source,
        arguments: configure_arguments()?,
        is_whole,
        rules: [include_str!("units.rs"), include_str!("optimisation.rs")],
    };
    let mut hasher = DefaultHasher::new();
    recipe.hash(&mut hasher);

    let cache = variable("HDME_FLINT_CACHE").map_or_else(|| out.to_owned(), PathBuf::from);
    let prefix = cache.join(format!("{:016x}", hasher.finish()));
    fs::create_dir_all(&prefix)?;
    let lock = File::create(prefix.join("lock"))?;
    // Some network file systems have no locks, and only two builds at once need one.
    let _ = lock.lock();

    recipe.install(&prefix)?;
    Ok(prefix)
}
