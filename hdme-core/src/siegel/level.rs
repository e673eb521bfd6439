//! Prime levels.

use crate::flint::Integer;
use crate::refuse;
use crate::run::{Cause, Result};

/// The largest level. Memory or time runs out far below it.
const MAX_LEVEL: u64 = 1 << 20;

/// A prime level ℓ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Level(i64);

impl Level {
    /// Checks that the level is a prime within the limit.
    pub fn new(level: u64) -> Result<Self> {
        if !Integer::from_u64(level).is_probable_prime() {
            return Err(Cause::LevelNotPrime.error(format!("the level {level}"), ""));
        }
        if level > MAX_LEVEL {
            refuse!(Limit, "the level {level} is over the limit of {MAX_LEVEL}");
        }
        Ok(Self(level as i64))
    }

    /// ℓ.
    pub fn get(self) -> i64 {
        self.0
    }

    /// A generator of each of the ℓ + 1 lines of (Z/ℓ)².
    pub fn lines(self) -> impl Iterator<Item = [i64; 2]> {
        (0..self.0).map(|k| [k, 1]).chain([[1, 0]])
    }
}
