//! Complex conjugation on the neighbours of a real point.
//!
//! The values of the forms at all neighbours are closed under conjugation. So if the conjugate of one neighbour's
//! balls meets those of a single neighbour, it is that one, and half of the work can be left out.

use std::cmp::Ordering;

use rayon::prelude::*;

use crate::flint::{Complex, Real};

/// Larger clusters are left unpaired, which keeps the search linear.
const MAX_CLUSTER: usize = 64;

/// What is proven of a neighbour's conjugate.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// It is the neighbour itself.
    Real,
    /// It is a later neighbour, so this one stands for both.
    Pair,
    /// It is an earlier neighbour, which stands for both.
    Conjugate,
    /// Nothing.
    Unpaired,
}

impl Role {
    /// How many neighbours one with this role stands for.
    pub(crate) fn multiplicity(self) -> usize {
        match self {
            Self::Conjugate => 0,
            Self::Real | Self::Unpaired => 1,
            Self::Pair => 2,
        }
    }
}

/// Some balls that overlap in a chain.
struct Cluster {
    /// Their upper end.
    end: Real,
    members: Vec<usize>,
}

/// The indices of some balls, in sets such that two balls that meet are in the same.
pub(crate) fn clusters(balls: &[Real]) -> Vec<Vec<usize>> {
    let mut intervals: Vec<_> = balls.iter().map(Real::endpoints).enumerate().collect();
    intervals.sort_by(|(_, [a, _]), (_, [b, _])| a.compare_midpoints(b));

    let mut clusters: Vec<Cluster> = Vec::new();
    for (i, [low, high]) in intervals {
        match clusters.last_mut().filter(|cluster| !cluster.end.is_below(&low)) {
            Some(cluster) => {
                if cluster.end.is_below(&high) {
                    cluster.end = high;
                }
                cluster.members.push(i);
            }
            None => clusters.push(Cluster { end: high, members: vec![i] }),
        }
    }
    clusters.into_iter().map(|cluster| cluster.members).collect()
}

/// The role of each neighbour.
#[derive(Clone)]
pub(crate) struct Pairing {
    pub(crate) roles: Vec<Role>,
}

impl Pairing {
    /// No knowledge.
    pub(crate) fn none(count: usize) -> Self {
        Self { roles: vec![Role::Unpaired; count] }
    }

    /// From enclosures of some values at each neighbour, with the one that tells them apart best first.
    pub(crate) fn new(values: &[Vec<Complex>]) -> Self {
        let roles = |members: Vec<usize>| {
            let partner = |i: usize| {
                let conjugate: Vec<_> = values[i].iter().map(Complex::conjugate).collect();
                let mut near =
                    members.iter().filter(|&&j| conjugate.iter().zip(&values[j]).all(|(x, y)| x.overlaps(y)));
                near.next().copied().filter(|_| near.next().is_none())
            };
            let role = |i: usize| match i.cmp(&partner(i).filter(|&j| partner(j) == Some(i))?) {
                Ordering::Equal => Some((i, Role::Real)),
                Ordering::Less => Some((i, Role::Pair)),
                Ordering::Greater => Some((i, Role::Conjugate)),
            };
            members.iter().copied().filter_map(role).collect::<Vec<_>>()
        };

        // Conjugates have one real part.
        let real_parts: Vec<Real> = values.iter().map(|value| value[0].re()).collect();
        let small = clusters(&real_parts).into_par_iter().filter(|members| members.len() <= MAX_CLUSTER);

        let mut pairing = Self::none(values.len());
        small.flat_map_iter(roles).collect::<Vec<_>>().into_iter().for_each(|(i, role)| pairing.roles[i] = role);
        pairing
    }
}
