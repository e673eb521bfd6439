//! Baby steps and giant steps in a box: all (x, y) with start + x·A + y·B = 0 in a Jacobian.
//!
//! The baby steps are half of a small box around 0, since a key does not see the sign. The giant steps tile the large
//! box with copies of it. Every solution is found; a few false ones, from equal keys, are left to the caller.

use std::hint::black_box;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};

use rayon::prelude::*;

use super::walk::{PrimeWalk, Walk};
use crate::curve::{Jacobian, Mumford};
use crate::flint::Integer;
use crate::run::{Options, Result};

// These constants are tuned, and no proof rests on them.

/// So many additions share an inversion.
const BATCH: i64 = 256;
/// A thread takes so many batches at a time.
const BATCHES_FOR_A_TASK: i64 = 1024;
/// The most baby steps, and the bytes that each takes.
const MAX_BABIES: f64 = (1u64 << 26) as f64;
const BYTES_FOR_A_BABY: f64 = 12.0;
/// With more solutions than this, or more baby steps that agree, the divisors have too small an order to be of use.
const MAX_SOLUTIONS: usize = 1 << 12;
const MAX_EQUAL_KEYS: usize = 64;

/// One direction of a box: the multiples of a divisor up to a reach on either side.
pub(super) struct Axis {
    pub(super) step: Mumford,
    pub(super) reach: i64,
}

/// The points start + i·steps\[0\] + j·steps\[1\], for i and j from 0 and below the counts.
struct Grid {
    start: Mumford,
    steps: [Mumford; 2],
    counts: [i64; 2],
}

impl Grid {
    /// Visits each point with its key, on all threads, until a visit returns false.
    fn visit<W: Walk>(
        &self,
        walk: &W,
        jacobian: &Jacobian,
        babies: &Babies,
        stage: &'static str,
        options: &Options,
        visit: impl Fn([i64; 2], u64) -> bool + Sync,
    ) -> Result<bool> {
        let [columns, rows] = self.counts;
        let (width, [along, across]) = (columns.min(BATCH), &self.steps);
        let add = |p: &W::Point, q: &W::Point| walk.add_to_all(p, std::slice::from_ref(q)).swap_remove(0);
        let multiple = |point: &Mumford, n: i64| jacobian.multiple(point, &Integer::from(n));

        let (zero, step) = (walk.point(&multiple(along, 0)), walk.point(along));
        let offsets: Vec<_> =
            std::iter::successors(Some(zero), |point| Some(add(point, &step))).take(width as usize).collect();
        let (next_batch, next_row) = (walk.point(&multiple(along, width)), walk.point(across));

        let in_row = (columns + width - 1) / width;
        let (batches, done) = (in_row * rows, AtomicUsize::new(0));
        let task = |task: i64| {
            let first = task * BATCHES_FOR_A_TASK;
            let mut row_start = walk.point(&jacobian.sum(&self.start, &multiple(across, first / in_row)));
            let mut base = add(&row_start, &walk.point(&multiple(along, first % in_row * width)));

            for batch in first..batches.min(first + BATCHES_FOR_A_TASK) {
                options.report(stage, done.fetch_add(1, Relaxed), batches as usize)?;
                let (column, row) = (batch % in_row * width, batch / in_row);
                let keys: Vec<u64> = walk
                    .add_to_all(&base, &offsets[..width.min(columns - column) as usize])
                    .iter()
                    .map(|p| walk.key(p))
                    .collect();
                babies.fetch(&keys);
                if !(column..).zip(keys).all(|(i, key)| visit([i, row], key)) {
                    return Ok(false);
                }

                if column + width < columns {
                    base = add(&base, &next_batch);
                } else {
                    row_start = add(&row_start, &next_row);
                    base = row_start.clone();
                }
            }
            Ok(true)
        };
        let tasks = (batches + BATCHES_FOR_A_TASK - 1) / BATCHES_FOR_A_TASK;
        (0..tasks).into_par_iter().map(task).try_reduce(|| true, |a, b| Ok(a && b))
    }
}

/// A hash table of baby steps. A slot has the low half of a key, and one more than the index, or is 0.
struct Babies(Vec<AtomicU64>);

impl Babies {
    /// The slots from the one that the high bits of a key choose.
    fn slots(&self, key: u64) -> impl Iterator<Item = &AtomicU64> {
        let first = ((u128::from(key) * self.0.len() as u128) >> 64) as usize;
        self.0[first..].iter().chain(&self.0[..first])
    }

    /// Brings the slots of some keys into the cache. These loads overlap, where those of a search would wait for each other.
    fn fetch(&self, keys: &[u64]) {
        black_box(keys.iter().filter_map(|&key| self.slots(key).next()).fold(0, |all, slot| all ^ slot.load(Relaxed)));
    }

    /// Stores an index, unless too many have this key.
    fn insert(&self, key: u64, index: u64) -> bool {
        let (entry, mut equal) = (key << 32 | (index + 1), 0);
        for slot in self.slots(key) {
            match slot.compare_exchange(0, entry, Relaxed, Relaxed) {
                Ok(_) => return true,
                Err(other) => equal += usize::from(other >> 32 == entry >> 32),
            }
            if equal > MAX_EQUAL_KEYS {
                break;
            }
        }
        false
    }

    fn find(&self, key: u64) -> impl Iterator<Item = i64> {
        let entries = self.slots(key).map(|slot| slot.load(Relaxed)).take_while(|&entry| entry != 0);
        entries.filter(move |entry| (entry >> 32) as u32 == key as u32).map(|entry| i64::from(entry as u32) - 1)
    }
}

/// How many baby steps a box of this many points gets: the square root of half of it, or what fits in memory.
fn baby_count(points: f64, options: &Options) -> f64 {
    let mut counts =
        std::iter::successors(Some((points / 2.0).sqrt().clamp(1.0, MAX_BABIES)), |count| Some(count / 2.0));
    counts.find(|count| *count < 2.0 || options.reserve(count * BYTES_FOR_A_BABY).is_ok()).unwrap_or(1.0)
}

/// How many additions a box of this many points takes.
pub(super) fn additions(points: f64, options: &Options) -> f64 {
    let babies = baby_count(points, options);
    babies + points / (2.0 * babies)
}

fn solve_with<W: Walk>(
    walk: &W,
    jacobian: &Jacobian,
    start: &Mumford,
    axes: &[Axis; 2],
    options: &Options,
) -> Result<Option<Vec<[i64; 2]>>> {
    let multiple = |axis: usize, n: i64| jacobian.multiple(&axes[axis].step, &n.into());
    let sides = axes.each_ref().map(|axis| 2.0 * axis.reach as f64 + 1.0);
    let wanted = baby_count(sides[0] * sides[1], options);

    // The small box is square if the large one allows it.
    let second = ((wanted / 2.0).sqrt().max(wanted / sides[0]) as i64).min(axes[1].reach);
    let halves = [(wanted as i64 / (2 * second + 1)).min(axes[0].reach), second];
    let counts = [halves[0] + 1, 2 * halves[1] + 1];
    let slots = (counts[0] * counts[1]) as f64 * BYTES_FOR_A_BABY / 8.0;
    let babies = Babies((0..=slots as usize).map(|_| AtomicU64::new(0)).collect());

    let small = Grid { start: multiple(1, -halves[1]), steps: [0, 1].map(|axis| axes[axis].step.clone()), counts };
    if !small.visit(walk, jacobian, &babies, "baby steps", options, |[i, j], key| {
        babies.insert(key, (j * counts[0] + i) as u64)
    })? {
        return Ok(None);
    }

    let strides = halves.map(|half| 2 * half + 1);
    let corner = [0, 1].map(|axis| halves[axis] - axes[axis].reach);
    let large = Grid {
        start: jacobian.sum(start, &jacobian.sum(&multiple(0, corner[0]), &multiple(1, corner[1]))),
        steps: [0, 1].map(|axis| multiple(axis, strides[axis])),
        counts: [0, 1].map(|axis| 2 * axes[axis].reach / strides[axis] + 1),
    };

    let solutions = Mutex::new(Vec::new());
    let record = |giant: [i64; 2], baby: i64| {
        let offset = [baby % counts[0], baby / counts[0] - halves[1]];
        let with_sign = |sign: i64| [0, 1].map(|axis| corner[axis] + giant[axis] * strides[axis] + sign * offset[axis]);
        solutions.lock().is_ok_and(|mut all| {
            all.extend([with_sign(1), with_sign(-1)]);
            all.len() <= MAX_SOLUTIONS
        })
    };
    let is_whole = large.visit(walk, jacobian, &babies, "giant steps", options, |giant, key| {
        babies.find(key).all(|baby| record(giant, baby))
    })?;
    Ok(solutions.into_inner().ok().filter(|_| is_whole))
}

/// A list that holds every solution in the box, or `None` if they are too many.
pub(super) fn solve(
    jacobian: &Jacobian,
    start: &Mumford,
    axes: &[Axis; 2],
    options: &Options,
) -> Result<Option<Vec<[i64; 2]>>> {
    macro_rules! try_words {
        ($($count:literal)*) => {$(
            if let Some(walk) = PrimeWalk::<$count>::new(jacobian) {
                return solve_with(&walk, jacobian, start, axes, options);
            }
        )*};
    }
    try_words!(1 2 3 4 5);
    solve_with(jacobian, jacobian, start, axes, options)
}
