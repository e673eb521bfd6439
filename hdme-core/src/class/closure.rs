//! The closure of a surface under some kinds of isogeny.

use std::collections::HashMap;

use rayon::prelude::*;

use super::graph::Edge;
use crate::invariants::Surface;
use crate::refuse;
use crate::run::{Options, Result};
use crate::search::{Isogeny, Neighbours};

const DEFAULT_MAX_SURFACES: usize = 1000;
/// So many surfaces for each thread are searched before the limit on the size is checked again.
const SURFACES_FOR_A_THREAD: usize = 4;

/// The searches from one surface: one for each kind, and whatever the caller keeps of them.
pub(super) struct Searched<T> {
    pub(super) neighbours: Vec<(Isogeny, Neighbours)>,
    pub(super) kept: T,
}

/// An edge to a surface, from one that has been searched.
pub(super) struct Arrival<'a, T> {
    pub(super) source: &'a Surface,
    pub(super) isogeny: Isogeny,
    /// What was kept of the searches from the source.
    pub(super) kept: &'a T,
}

/// A surface that is to be searched.
pub(super) struct Visit<'a, T> {
    pub(super) surface: &'a Surface,
    /// They are in the order of the edges, so the first does not depend on the number of threads.
    pub(super) arrivals: Vec<Arrival<'a, T>>,
}

/// A closed set of surfaces.
pub(super) struct Closure<T> {
    pub(super) surfaces: Vec<Surface>,
    /// By source, then by kind, then in the order of the search.
    pub(super) edges: Vec<Edge>,
    /// What was kept of the searches from each surface.
    pub(super) kept: Vec<T>,
    /// Whether every edge is proven.
    pub(super) certified: bool,
}

impl<T> Closure<T> {
    fn visit(&self, index: usize) -> Visit<'_, T> {
        let arrival = |edge: &Edge| Arrival {
            source: &self.surfaces[edge.from],
            isogeny: edge.isogeny,
            kept: &self.kept[edge.from],
        };
        Visit {
            surface: &self.surfaces[index],
            arrivals: self.edges.iter().filter(|edge| edge.to == index).map(arrival).collect(),
        }
    }
}

fn degree(isogeny: Isogeny) -> u64 {
    match isogeny {
        Isogeny::OneStep(level) => level.saturating_pow(2),
        Isogeny::TwoStep(level) => level.saturating_pow(4),
        Isogeny::Cyclic { level, .. } => level,
    }
}

/// Closes a surface, breadth first.
pub(super) fn close<T: Send + Sync>(
    surface: &Surface,
    options: &Options,
    search: impl Fn(Visit<T>) -> Result<Searched<T>> + Sync,
) -> Result<Closure<T>> {
    let limit = options.max_surfaces.unwrap_or(DEFAULT_MAX_SURFACES);
    let mut closure = Closure { surfaces: vec![surface.clone()], edges: Vec::new(), kept: Vec::new(), certified: true };
    let mut places = HashMap::from([(surface.canonical(), 0)]);

    while closure.kept.len() < closure.surfaces.len() {
        let (done, count) = (closure.kept.len(), closure.surfaces.len());
        options.report("isogeny class", done, count)?;
        let round = done..count.min(done + SURFACES_FOR_A_THREAD * rayon::current_num_threads());
        let searched = round.into_par_iter().map(|index| search(closure.visit(index))).collect::<Result<Vec<_>>>()?;

        for (from, Searched { neighbours, kept }) in (done..).zip(searched) {
            closure.certified &= neighbours.iter().all(|(_, found)| found.certified || found.surfaces.is_empty());
            for (isogeny, neighbour) in
                neighbours.into_iter().flat_map(|(kind, found)| found.surfaces.into_iter().map(move |n| (kind, n)))
            {
                let to = *places.entry(neighbour.surface.canonical()).or_insert(closure.surfaces.len());
                closure.edges.push(Edge { from, to, isogeny, degree: degree(isogeny), kernels: neighbour.kernels });
                closure.surfaces.extend((to == closure.surfaces.len()).then_some(neighbour.surface));
            }
            closure.kept.push(kept);
        }

        if closure.surfaces.len() > limit {
            refuse!(
                Limit,
                "the class has more than the limit of {limit} surfaces; raise the limit on its size to go on"
            );
        }
    }
    Ok(closure)
}
