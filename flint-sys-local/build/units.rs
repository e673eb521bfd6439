//! Compiling FLINT's 5,000 files quickly.
//!
//! Most of their time goes to reading the same headers, so several files are included in one unit of compilation.
//! A file joins a unit only if it cannot change the meaning of the others.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};

use crate::commands::Outcome;
use crate::optimisation;

/// A unit is closed once it has so many lines, so that the cores share the work evenly.
const LINES_IN_A_UNIT: usize = 8000;
const UNIT_PREFIX: &str = "hdme_unit_";
/// The makefile that is written, in FLINT's tree.
pub const MAKEFILE: &str = "units.mk";

/// FLINT's headers declare some functions only if one of these came before them.
const SYSTEM_HEADERS: [&str; 4] = ["stdarg.h", "stdio.h", "gmp.h", "mpfr.h"];
/// The same, among its own. They are in the order in which they test for each other.
#[rustfmt::skip]
const EARLY_HEADERS: [&str; 14] = [
    "fmpz.h", "fmpz_poly.h", "fmpq_poly.h", "d_mat.h", "arf.h", "acf.h", "acb.h", "dirichlet.h", "mpoly.h",
    "fmpz_mpoly.h", "fmpz_mpoly_q.h", "fmpz_mod_mpoly_q.h", "fexpr.h", "gr.h",
];
/// A function without a declaration would be called wrongly, so it is an error.
const UNIT_FLAGS: &str = "-Werror=implicit-function-declaration";

/// What is known of a source file, or of a unit.
#[derive(Default)]
struct Files {
    /// The lines that include them, and that undo the macros of each.
    text: String,
    lines: usize,
    headers: BTreeSet<String>,
    /// The names that are declared for one file alone.
    private_names: BTreeSet<String>,
    /// All the names that occur.
    names: BTreeSet<String>,
}

fn is_in_name(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

/// The directives of the preprocessor, each as its word and its first argument.
fn directives(code: &str) -> impl Iterator<Item = (&str, &str)> {
    code.lines().filter_map(|line| {
        let rest = line.trim_start().strip_prefix('#')?.trim_start();
        let (word, rest) = rest.split_at(rest.find(|c| !is_in_name(c)).unwrap_or(rest.len()));
        Some((word, rest.split(|c: char| c.is_whitespace() || c == '(').find(|part| !part.is_empty())?))
    })
}

/// The name of each static function or variable: the last word before its arguments or its value.
fn static_names(code: &str) -> impl Iterator<Item = &str> {
    let declarations = ["\nstatic", "\nFLINT_FORCE_INLINE"].into_iter().flat_map(|start| code.split(start).skip(1));
    declarations.filter_map(|rest| {
        rest.split(['(', '[', '=', ';']).next()?.rsplit(|c| !is_in_name(c)).find(|word| !word.is_empty())
    })
}

/// Whether a file sets macros for its headers, changes the compiler's options, or declares types of its own.
fn must_be_alone(code: &str) -> bool {
    let after_first_macro = directives(code).skip_while(|(word, _)| !["define", "undef"].contains(word));
    let sets_macros_for_headers = after_first_macro.into_iter().any(|(word, _)| word == "include");

    let mut defined = BTreeSet::new();
    let changes_others = directives(code).any(|(word, argument)| match word {
        "define" => {
            defined.insert(argument);
            false
        }
        "undef" => !defined.contains(argument),
        "include" => argument.ends_with(".c\""),
        _ => word == "pragma",
    });
    let has_options = ["OPTIMIZE_", "PUSH_OPTIONS"].iter().any(|name| code.contains(name));
    let has_types = ["\ntypedef", "\nstruct", "\nenum"].iter().any(|start| code.contains(start));
    sets_macros_for_headers || changes_others || has_options || has_types
}

impl Files {
    fn of(name: &str, code: &str) -> Self {
        let arguments =
            |wanted| directives(code).filter(move |(word, _)| *word == wanted).map(|(_, argument)| argument);
        let each_macro = |action| arguments("define").map(move |name| format!("#pragma {action}(\"{name}\")\n"));
        let include = format!("#include \"{name}\"\n");
        Self {
            text: each_macro("push_macro").chain([include]).chain(each_macro("pop_macro")).collect(),
            lines: code.lines().count(),
            headers: arguments("include").map(|header| header.trim_matches('"').to_owned()).collect(),
            private_names: static_names(code).map(str::to_owned).collect(),
            names: code.split(|c| !is_in_name(c)).map(str::to_owned).collect(),
        }
    }

    fn has_room_for(&self, file: &Self) -> bool {
        let is_apart = self.private_names.is_disjoint(&file.names) && file.private_names.is_disjoint(&self.names);
        self.lines < LINES_IN_A_UNIT && is_apart
    }

    fn add(&mut self, file: Self) {
        self.text += &file.text;
        self.lines += file.lines;
        self.headers.extend(file.headers);
        self.private_names.extend(file.private_names);
        self.names.extend(file.names);
    }

    fn code(&self) -> String {
        let system = SYSTEM_HEADERS.iter().map(|header| format!("#include <{header}>\n"));
        let early = EARLY_HEADERS.iter().filter(|header| self.headers.contains(**header));
        system.chain(early.map(|header| format!("#include \"{header}\"\n"))).collect::<String>() + &self.text
    }
}

fn sorted_names(folder: &Path) -> Outcome<BTreeSet<String>> {
    fs::read_dir(folder)?.map(|entry| Ok(entry?.file_name().to_string_lossy().into_owned())).collect()
}

/// Writes a file only if that changes it, so that make leaves its object alone.
fn update(path: &Path, text: &str) -> Outcome<()> {
    if fs::read_to_string(path).ok().as_deref() != Some(text) {
        fs::write(path, text)?;
    }
    Ok(())
}

/// Writes the units of one module, and gives the names of all files that are to be compiled.
fn group(folder: &Path) -> Outcome<Vec<String>> {
    let (mut compiled, mut units) = (Vec::new(), Vec::<Files>::new());
    for name in sorted_names(folder)?.into_iter().filter(|name| name.ends_with(".c") && !name.starts_with(UNIT_PREFIX))
    {
        let code = String::from_utf8_lossy(&fs::read(folder.join(&name))?).into_owned();
        if must_be_alone(&code) {
            compiled.push(name);
            continue;
        }

        let file = Files::of(&name, &code);
        match units.iter_mut().find(|unit| unit.has_room_for(&file)) {
            Some(unit) => unit.add(file),
            None => units.push(file),
        }
    }

    for (index, unit) in units.iter().enumerate() {
        let name = format!("{UNIT_PREFIX}{index}.c");
        update(&folder.join(&name), &unit.code())?;
        compiled.push(name);
    }
    Ok(compiled)
}

fn modules(tree: &Path) -> Outcome<Vec<(String, PathBuf)>> {
    let with_folder = |name: String| (name.clone(), tree.join("src").join(name));
    Ok(sorted_names(&tree.join("src"))?.into_iter().map(with_folder).filter(|(_, folder)| folder.is_dir()).collect())
}

/// Writes the units, and a makefile that overrides FLINT's lists of sources and flags.
pub fn write(tree: &Path, is_whole: bool) -> Outcome<()> {
    let mut makefile = String::new();
    for (module, folder) in modules(tree)? {
        let files = group(&folder)?.join(" ");
        writeln!(makefile, "override {module}_SOURCES = $(addprefix $(ABS_SRC_DIR)/{module}/,{files})")?;

        let level = if is_whole { "" } else { optimisation::level(&module) };
        writeln!(makefile, "override {module}_CFLAGS = {UNIT_FLAGS} {level}")?;
    }

    Ok(fs::write(tree.join(MAKEFILE), makefile)?)
}

/// Takes the units away again, as FLINT's own makefile compiles every file that it finds.
pub fn remove(tree: &Path) -> Outcome<()> {
    for (_, folder) in modules(tree)? {
        for name in sorted_names(&folder)?.iter().filter(|name| name.starts_with(UNIT_PREFIX)) {
            fs::remove_file(folder.join(name))?;
        }
    }
    Ok(())
}
