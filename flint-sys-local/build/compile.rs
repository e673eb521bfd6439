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

/// The one file of FLINT that is changed, and what takes its place. That file says why.
const FAULTY_FILE: &str = "src/fmpz_vec/set_fft.c";
const MENDED_CODE: &str = include_str!("../src/signed_residues.c");

/// The folder of the installation and FLINT's tree in it, as seen from that tree. Make splits a path at each space, so
/// FLINT's scripts are given no absolute one.
const RELATIVE_PREFIX: &str = "..";
const RELATIVE_TREE: &str = "../flint";
/// The links to a GMP and MPFR that were compiled too, in the folder of the installation, with Cargo's names for them.
const GMP_LINKS: [Link; 2] = [
    Link { name: "gmp-lib", variable: "DEP_GMP_LIB_DIR", flag: "lib" },
    Link { name: "gmp-include", variable: "DEP_GMP_INCLUDE_DIR", flag: "include" },
];

/// A link to a folder whose own path may have a space.
struct Link {
    name: &'static str,
    /// The variable that has that path.
    variable: &'static str,
    /// The end of the configure script's flag for it.
    flag: &'static str,
}

/// Everything that decides the compiled library.
#[derive(Hash)]
struct Recipe<'a> {
    source: &'a Path,
    /// For the configure script.
    arguments: Vec<String>,
    /// Whether every module is fully optimised, and not only those that hdme runs.
    is_whole: bool,
    /// The targets of [`GMP_LINKS`], or none for the system's GMP.
    gmp_folders: Vec<String>,
    /// The code that groups the files and chooses their flags, and the mend. So no older FLINT in a cache is taken.
    rules: [&'static str; 3],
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
        for library in ["gmp", "mpfr"] {
            let argument = |link: &Link| format!("--with-{library}-{}={RELATIVE_PREFIX}/{}", link.flag, link.name);
            arguments.extend(GMP_LINKS.iter().map(argument));
        }
    }
    arguments
        .extend(["CC", "CPPFLAGS", "LDFLAGS"].iter().filter_map(|name| Some(format!("{name}={}", variable(name)?))));
    Ok(arguments)
}

fn gmp_folders() -> Outcome<Vec<String>> {
    let links = GMP_LINKS.iter().filter(|_| cfg!(feature = "static-gmp"));
    links.map(|link| Ok(env::var(link.variable)?)).collect()
}

fn make(tree: &Path) -> Command {
    let mut make = Command::new("make");
    make.current_dir(tree).env("MAKEFLAGS", env::var_os("CARGO_MAKEFLAGS").unwrap_or_default());
    make.arg(format!("ABS_FLINT_DIR={RELATIVE_TREE}")).arg(format!("DESTDIR={RELATIVE_PREFIX}"));
    make
}

/// Replaces the faulty file. It keeps its date, so that make compiles it only once.
fn mend(tree: &Path) -> Outcome<()> {
    let path = tree.join(FAULTY_FILE);
    let date =
        fs::metadata(&path).map_err(|error| format!("cannot mend FLINT's {FAULTY_FILE}: {error}"))?.modified()?;
    fs::remove_file(&path)?;
    fs::write(&path, MENDED_CODE)?;
    Ok(File::options().write(true).open(&path)?.set_modified(date)?)
}

impl Recipe<'_> {
    /// Copies the source, with its dates, so that make compiles only what has changed.
    fn configure(&self, prefix: &Path) -> Outcome<PathBuf> {
        output_of(Command::new("cp").arg("-Rp").arg(self.source).arg(prefix))?;
        let tree = prefix.join("flint");
        mend(&tree)?;

        for (link, folder) in GMP_LINKS.iter().zip(&self.gmp_folders) {
            if !prefix.join(link.name).is_symlink() {
                std::os::unix::fs::symlink(folder, prefix.join(link.name))?;
            }
        }

        let done = tree.join("is-configured");
        if !done.exists() {
            check_tools()?;
            output_of(Command::new("sh").current_dir(&tree).arg("./bootstrap.sh"))?;
            let mut configure = Command::new("sh");
            configure.current_dir(&tree).arg("./configure").arg("--prefix=/").args(&self.arguments);
            output_of(&mut configure)?;
            fs::write(done, "")?;
        }
        Ok(tree)
    }

    /// Files are compiled in groups. If a compiler or a changed FLINT does not allow that, they go one at a time.
    fn install(&self, prefix: &Path) -> Outcome<()> {
        let tree = self.configure(prefix)?;
        units::write(&tree, self.is_whole)?;

        if let Err(error) = output_of(make(&tree).args(["-f", units::MAKEFILE, "-f", "Makefile", "install"])) {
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
        gmp_folders: gmp_folders()?,
        rules: [include_str!("units.rs"), include_str!("optimisation.rs"), MENDED_CODE],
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
