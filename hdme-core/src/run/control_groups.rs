//! The control groups of the process, which is how schedulers and containers confine a job.
//!
//! Other processes may share a group, so its own account tells what is left.

use std::fs::read_to_string;
use std::path::{Path, PathBuf};

/// The files of one version of control groups.
struct Files {
    folder: &'static str,
    limit: &'static str,
    usage: &'static str,
    /// The lines of `memory.stat` that count cached files, which the system gives back.
    cache: [&'static str; 2],
}

const VERSION_1: Files = Files {
    folder: "memory",
    limit: "memory.limit_in_bytes",
    usage: "memory.usage_in_bytes",
    cache: ["\ntotal_active_file ", "\ntotal_inactive_file "],
};
const VERSION_2: Files =
    Files { folder: "", limit: "memory.max", usage: "memory.current", cache: ["\nactive_file ", "\ninactive_file "] };

/// The first number after `key` in a file.
pub(super) fn number_after(path: impl AsRef<Path>, key: &str) -> Option<u64> {
    read_to_string(path).ok()?.split_once(key)?.1.split_whitespace().next()?.parse().ok()
}

/// A group with a limit on its memory.
pub(super) struct ControlGroup {
    /// In bytes.
    pub(super) limit: u64,
    folder: PathBuf,
    files: &'static Files,
}

impl ControlGroup {
    /// Those of this process, and their parents.
    pub(super) fn all() -> Vec<Self> {
        Self::listed(&read_to_string("/proc/self/cgroup").unwrap_or_default(), Path::new("/sys/fs/cgroup"))
    }

    fn listed(memberships: &str, root: &Path) -> Vec<Self> {
        let mut groups = Vec::new();
        for line in memberships.lines() {
            let (files, path) = match line.splitn(3, ':').collect::<Vec<_>>()[..] {
                [_, "", path] => (&VERSION_2, path),
                [_, "memory", path] => (&VERSION_1, path),
                _ => continue,
            };
            for group in Path::new(path.trim_start_matches('/')).ancestors() {
                let folder = root.join(files.folder).join(group);
                groups.extend(number_after(folder.join(files.limit), "").map(|limit| Self { limit, folder, files }));
            }
        }
        groups
    }

    /// The bytes that are left, where this process is known to hold so many.
    pub(super) fn left(&self, own: u64) -> u64 {
        let number = |file: &str, key: &str| number_after(self.folder.join(file), key).unwrap_or(0);
        let cache: u64 = self.files.cache.iter().map(|key| number("memory.stat", key)).sum();
        self.limit.saturating_sub(number(self.files.usage, "").saturating_sub(cache).max(own))
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    /// A job with a limit has a step without one, and its other steps hold memory too.
    #[test]
    fn what_other_processes_hold_is_not_left() {
        let root = std::env::temp_dir().join(format!("hdme-groups-{}", std::process::id()));
        for (file, text) in [
            ("job/memory.max", "1000\n"),
            ("job/memory.current", "900\n"),
            ("job/memory.stat", "anon 600\ninactive_file 200\nactive_file 100\n"),
            ("job/step/memory.max", "max\n"),
            ("memory/old/memory.limit_in_bytes", "500\n"),
            ("memory/old/memory.usage_in_bytes", "60\n"),
            ("memory/old/memory.stat", "active_file 1\ntotal_inactive_file 40\ntotal_active_file 15\n"),
        ] {
            fs::create_dir_all(root.join(file).parent().unwrap()).unwrap();
            fs::write(root.join(file), text).unwrap();
        }

        let groups = ControlGroup::listed("0::/job/step\n4:memory:/old\n3:cpu:/job\n", &root);
        let left: Vec<u64> = groups.iter().map(|group| group.left(10)).collect();
        fs::remove_dir_all(root).unwrap();
        assert_eq!(left, [400, 490]);
    }
}
