//! Where a result goes. A file is replaced in one step, so it holds the earlier result or the whole new one.

use std::fs;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::failure::Failure;

pub enum Destination {
    Standard,
    /// A device or a pipe, which cannot be replaced.
    Stream(fs::File),
    File(PathBuf),
}

/// A temporary file that can replace this one.
pub fn beside(path: &Path) -> io::Result<NamedTempFile> {
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    let file = builder.prefix(".hdme-").tempfile_in(folder)?;

    // The umask applies to a new file. One that replaces another keeps its mode, and its owner where that is allowed.
    if let Ok(old) = fs::metadata(path) {
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            let _ = fchown(file.as_file(), Some(old.uid()), Some(old.gid()))
                .or_else(|_| fchown(file.as_file(), None, Some(old.gid())));
        }
        file.as_file().set_permissions(old.permissions())?;
    }
    Ok(file)
}

fn through_buffer(out: impl Write, content: impl Fn(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    let mut buffered = BufWriter::with_capacity(1 << 16, out);
    content(&mut buffered)?;
    buffered.flush()
}

impl Destination {
    /// Checks that the place can be written to, before any work is spent on a result.
    pub fn new(path: Option<&Path>) -> Result<Self, Failure> {
        let Some(path) = path.filter(|path| *path != Path::new("-")) else { return Ok(Self::Standard) };
        let append = || fs::OpenOptions::new().append(true).open(path);
        let checked = match fs::metadata(path) {
            Ok(kind) if !kind.is_file() => append().map(Self::Stream),
            Ok(_) => append()
                .and_then(|_| fs::canonicalize(path))
                .and_then(|target| beside(&target).map(|_| Self::File(target))),
            Err(_) => beside(path).map(|_| Self::File(path.into())),
        };
        checked.map_err(Failure::io(format!("write {}", path.display())))
    }

    pub fn is_terminal(&self) -> bool {
        matches!(self, Self::Standard) && io::stdout().is_terminal()
    }

    /// Writes the content. If a file cannot take it, it goes to standard output, so that the work is not lost.
    pub fn write(self, content: impl Fn(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
        match self {
            Self::Standard => through_buffer(io::stdout().lock(), content).map_err(Failure::io("write the result")),
            Self::Stream(file) => through_buffer(file, content).map_err(Failure::io("write the result")),
            Self::File(path) => {
                let saved = beside(&path).and_then(|file| {
                    through_buffer(file.as_file(), &content)?;
                    file.as_file().sync_all()?;
                    file.persist(&path).map(drop).map_err(|failure| failure.error)
                });
                saved.map_err(|error| {
                    let rescue =
                        if Self::Standard.write(content).is_ok() { " (the result is on standard output)" } else { "" };
                    Failure::Io(format!("write {}{rescue}", path.display()), error)
                })
            }
        }
    }
}
