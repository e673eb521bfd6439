//! Baby steps and giant steps in boxes: all (x, y) with start + x·A + y·B = 0 in a Jacobian.
//!
//! The baby steps are half of a small box around 0, since a key does not see the sign. The giant steps tile each large
//! box with copies of it. Every solution is found; a few false ones, from equal keys, are left to the caller.

use std::hint::black_box;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};

use rayon::prelude::*;

use super::reason::Reason;
use super::walk::{PrimeWalk, Walk};
use crate::field::Field;
use crate::flint::Integer;
use crate::jacobian::{Jacobian, Mumford};
use crate::refuse;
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

/// A search of more additions than this is refused. On one thread they take about a minute for each word of p.
const MAX_ADDITIONS: f64 = 5e8;
/// Over an extension field an addition takes so many times as long.
const COST_IN_EXTENSION: f64 = 500.0;

/// One large box: start + x·A + y·B, with x and y up to the reaches on either side.
pub(super) struct Region {
    pub(super) start: Mumford,
    pub(super) reaches: [i64; 2],
}

impl Region {
    fn sides(&self) -> [f64; 2] {
        self.reaches.map(|reach| 2.0 * reach as f64 + 1.0)
    }

    pub(super) fn points(&self) -> f64 {
        self.sides().iter().product()
    }
}

/// A place (x, y) in the box with some index.
pub(super) struct Solution {
    pub(super) region: usize,
    pub(super) place: [i64; 2],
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

/// Refuses a search of this many points if it takes too long. `why` is the reason that no faster method applies.
pub(super) fn check_additions(points: f64, field: &Field, why: Reason, options: &Options) -> Result<()> {
    let count = additions(points, options) * if field.degree() == 1 { 1.0 } else { COST_IN_EXTENSION };
    if count.is_nan() || count > MAX_ADDITIONS {
        refuse!(
            Limit,
            "{why}, and counting its points takes {count:.0e} steps in this field and memory, over the limit of {MAX_ADDITIONS:.0e}"
        );
    }
    Ok(())
}

/// The reaches of the small box. It is square if the largest box is, and otherwise as long as can be.
fn small_reaches(regions: &[Region], options: &Options) -> [i64; 2] {
    let wanted = baby_count(regions.iter().map(Region::points).sum(), options);
    let Some(largest) = regions.iter().max_by(|a, b| a.points().total_cmp(&b.points())) else { return [0, 0] };

    let [width, height] = largest.sides();
    let second = ((wanted / 2.0 * height / width).sqrt() as i64).min(largest.reaches[1]);
    [(wanted as i64 / (2 * second + 1)).min(largest.reaches[0]), second]
}

fn solve_with<W: Walk>(
    walk: &W,
    jacobian: &Jacobian,
    steps: &[Mumford; 2],
    regions: &[Region],
    options: &Options,
) -> Result<Option<Vec<Solution>>> {
    let multiple = |axis: usize, n: i64| jacobian.multiple(&steps[axis], &n.into());
    let halves = small_reaches(regions, options);
    let counts = [halves[0] + 1, 2 * halves[1] + 1];
    let slots = (counts[0] * counts[1]) as f64 * BYTES_FOR_A_BABY / 8.0;
    let babies = Babies((0..=slots as usize).map(|_| AtomicU64::new(0)).collect());

    let small = Grid { start: multiple(1, -halves[1]), steps: steps.clone(), counts };
    let store = |[i, j]: [i64; 2], key: u64| babies.insert(key, (j * counts[0] + i) as u64);
    if !small.visit(walk, jacobian, &babies, "baby steps", options, store)? {
        return Ok(None);
    }

    let (strides, solutions) = (halves.map(|half| 2 * half + 1), Mutex::new(Vec::new()));
    let giant_steps = [0, 1].map(|axis| multiple(axis, strides[axis]));
    let tile = |(region, Region { start, reaches }): (usize, &Region)| {
        let corner = [0, 1].map(|axis| halves[axis] - reaches[axis]);
        let large = Grid {
            start: jacobian.sum(start, &jacobian.sum(&multiple(0, corner[0]), &multiple(1, corner[1]))),
            steps: giant_steps.clone(),
            counts: [0, 1].map(|axis| 2 * reaches[axis] / strides[axis] + 1),
        };

        let record = |giant: [i64; 2], baby: i64| {
            let offset = [baby % counts[0], baby / counts[0] - halves[1]];
            let place = |sign: i64| [0, 1].map(|axis| corner[axis] + giant[axis] * strides[axis] + sign * offset[axis]);
            solutions.lock().is_ok_and(|mut all| {
                all.extend([1, -1].map(|sign| Solution { region, place: place(sign) }));
                all.len() <= MAX_SOLUTIONS
            })
        };
        large.visit(walk, jacobian, &babies, "giant steps", options, |giant, key| {
            babies.find(key).all(|baby| record(giant, baby))
        })
    };
    let is_whole = regions.par_iter().enumerate().map(tile).try_reduce(|| true, |a, b| Ok(a && b))?;
    Ok(solutions.into_inner().ok().filter(|_| is_whole))
}

/// A list that holds every solution in the boxes, for the steps A and B, or `None` if they are too many.
pub(super) fn solve(
    jacobian: &Jacobian,
    steps: &[Mumford; 2],
    regions: &[Region],
    options: &Options,
) -> Result<Option<Vec<Solution>>> {
    macro_rules! try_words {
        ($($count:literal)*) => {$(
            if let Some(walk) = PrimeWalk::<$count>::new(jacobian) {
                return solve_with(&walk, jacobian, steps, regions, options);
            }
        )*};
    }
    try_words!(1 2 3 4 5);
    solve_with(jacobian, jacobian, steps, regions, options)
}
