//! Where a result goes. A file is replaced in one step, so it holds the earlier result or the whole new one.

use std::fs;
use std::io::{self, BufWriter, IsTerminal, Write};
#[cfg(unix)]
use std::os::fd::AsFd;
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::failure::Failure;

/// The longest chain of links that is followed, as in Linux.
const MAX_LINKS: usize = 40;
const STDOUT: u32 = 1;
const STDERR: u32 = 2;

pub enum Destination {
    Standard,
    /// A device, a pipe, or a file that the shell has opened, which cannot be replaced.
    Stream(fs::File),
    File(PathBuf),
}

/// The last path in a chain of links. The chain ends early at an open descriptor, whose number is given too.
fn follow_links(path: &Path) -> (PathBuf, Option<u32>) {
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        let folder = fs::canonicalize(folder_of(&path)).unwrap_or_default();
        let lists_descriptors =
            folder == Path::new("/dev/fd") || (folder.starts_with("/proc") && folder.ends_with("fd"));
        if lists_descriptors {
            let descriptor = path.file_name().and_then(|name| name.to_str()?.parse().ok());
            return (path, descriptor);
        }

        let Ok(target) = fs::read_link(&path) else { break };
        path = folder.join(target);
    }
    (path, None)
}

/// Opens what can only be added to: a device, a pipe, or a descriptor such as `/dev/stdout`, even if that is a file.
pub fn open_stream(path: &Path) -> io::Result<Option<fs::File>> {
    let append = || fs::OpenOptions::new().append(true).open(path);
    match follow_links(path).1 {
        // A copy of the descriptor shares its place in the file with the shell.
        #[cfg(unix)]
        Some(STDOUT) => Ok(Some(io::stdout().as_fd().try_clone_to_owned()?.into())),
        #[cfg(unix)]
        Some(STDERR) => Ok(Some(io::stderr().as_fd().try_clone_to_owned()?.into())),
        Some(_) => append().map(Some),
        None if fs::metadata(path).is_ok_and(|kind| !kind.is_file()) => append().map(Some),
        None => Ok(None),
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// A temporary file that can replace this one.
pub fn beside(path: &Path) -> io::Result<NamedTempFile> {
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o666));
    let file = builder.prefix(".hdme-").tempfile_in(folder_of(path))?;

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
        Self::at(path).map_err(Failure::io(format!("write {}", path.display())))
    }

    fn at(path: &Path) -> io::Result<Self> {
        if let Some(stream) = open_stream(path)? {
            return Ok(Self::Stream(stream));
        }

        let (target, _) = follow_links(path);
        if target.exists() {
            fs::OpenOptions::new().append(true).open(&target)?;
        }
        beside(&target).map(|_| Self::File(target))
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
