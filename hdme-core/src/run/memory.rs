//! How much more memory the process may take.

use std::sync::LazyLock;

use super::cause::Cause;
use super::control_groups::{ControlGroup, number_after};
use super::error::Result;

/// Assumed where the system does not say.
const FALLBACK: u64 = 16 << 30;
/// Work below this many bytes fits in any machine, so the system is asked about it only under a tight limit.
const SMALL_WORK: f64 = 32e6;
/// A limit on the process is tight below this many bytes. Each thread reserves address space by the hundred megabytes.
const TIGHT_LIMIT: u64 = 4 << 30;

/// A limit on the process, in bytes.
struct Confinement {
    limit: u64,
    /// The line of `/proc/self/status` that tells how much of it is in use.
    usage: &'static str,
}

static GROUPS: LazyLock<Vec<ControlGroup>> = LazyLock::new(ControlGroup::all);

/// The limits of `ulimit -v` and `ulimit -d`, as they were when they were first needed.
static CONFINEMENTS: LazyLock<Vec<Confinement>> = LazyLock::new(|| {
    let limits = [
        (number_after("/proc/self/limits", "Max address space"), "VmSize:"),
        (number_after("/proc/self/limits", "Max data size"), "VmData:"),
    ];
    limits.into_iter().filter_map(|(limit, usage)| Some(Confinement { limit: limit?, usage })).collect()
});

/// The bytes available: free memory, capped by what is left of each limit on the process.
fn available() -> u64 {
    let bytes = |path: &str, key: &str| number_after(path, key).map(|kilobytes| kilobytes * 1024);
    let left = |confinement: &Confinement| {
        confinement.limit.saturating_sub(bytes("/proc/self/status", confinement.usage).unwrap_or(0))
    };
    let in_groups = GROUPS.iter().map(|group| group.left(bytes("/proc/self/status", "VmRSS:").unwrap_or(0)));
    CONFINEMENTS
        .iter()
        .map(left)
        .chain(in_groups)
        .chain(bytes("/proc/meminfo", "MemAvailable:"))
        .min()
        .unwrap_or(FALLBACK)
}

/// A number of bytes, for a message.
fn describe(bytes: f64) -> String {
    match bytes {
        _ if bytes < 1e6 => format!("{:.0} kB", bytes / 1e3),
        _ if bytes < 1e9 => format!("{:.0} MB", bytes / 1e6),
        _ if bytes < 1e13 => format!("{:.1} GB", bytes / 1e9),
        _ => format!("{:.1e} GB", bytes / 1e9),
    }
}

/// Refuses work that is estimated to need more bytes than the caller's limit, or without one than are available.
pub(crate) fn check_memory(bytes: f64, limit: Option<u64>) -> Result<()> {
    // Asking the system costs more than a small computation does.
    let is_tight = || {
        CONFINEMENTS.iter().any(|confinement| confinement.limit < TIGHT_LIMIT)
            || GROUPS.iter().any(|group| group.limit < TIGHT_LIMIT)
    };
    if limit.is_none() && bytes < SMALL_WORK && (bytes < SMALL_WORK / 64.0 || !is_tight()) {
        return Ok(());
    }

    let limit = limit.unwrap_or_else(available) as f64;
    if bytes <= limit {
        return Ok(());
    }
    let way_out = format!(", over the limit of {}; use a smaller input, or raise the limit", describe(limit));
    Err(Cause::Memory.error(format!("this needs about {}", describe(bytes)), way_out))
}
