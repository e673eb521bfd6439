//! Which entries belong to a shard.

use super::table::Entry;
use crate::arguments::Shard;
use crate::failure::Failure;

/// An entry, and whether this run answers it.
pub struct Dealt {
    pub entry: Entry,
    pub is_own: bool,
}

impl Dealt {
    /// Whether this run gives the entry a record.
    pub fn has_record(&self) -> bool {
        self.is_own && !self.entry.is_skipped
    }
}

/// Deals the entries to the shards in turn.
///
/// Those that the first releases passed over are dealt apart, so that all others stay in the shards that have their
/// records.
pub fn deal(
    entries: impl Iterator<Item = Result<Entry, Failure>>,
    shard: Option<Shard>,
) -> impl Iterator<Item = Result<Dealt, Failure>> {
    let Shard { index, count } = shard.unwrap_or(Shard { index: 0, count: 1 });
    let (mut counted, mut passed_over) = (0u64, 0u64);

    entries.map(move |entry| {
        let entry = entry?;
        let turn = if entry.was_passed_over { &mut passed_over } else { &mut counted };
        *turn += u64::from(!(entry.was_passed_over && entry.is_skipped));
        Ok(Dealt { is_own: *turn % count == index % count, entry })
    })
}
