//! The search over Q or a real quadratic field: list the kernels that may be real, find a candidate for each that is left, and prove it.

use super::candidates::{Candidate, Group, sift};
use super::isogeny::{Neighbour, Neighbours};
use super::places::{Place, Traces};
use super::proof::prove;
use super::real_kernels::real_kernels;
use super::shared::count_distinct;
use super::values::{Kernel, QuotientValues};
use crate::algebra::{Invertible, try_array};
use crate::field::Element;
use crate::flint::Rational;
use crate::invariants::{Monomials, SiegelForms, Surface};
use crate::neighbours::{Kernels, Positions};
use crate::run::{Options, OrInternal, Result, require};

/// A quotient with rational invariants.
pub(crate) struct RationalQuotient {
    pub(crate) surface: Surface,
    /// All kernels that give it, at all positions of the first place.
    pub(crate) kernels: Vec<Kernel>,
}

/// The result of a search.
pub(crate) struct RationalQuotients {
    /// Each surface once, in the order of their modular invariants.
    pub(crate) all: Vec<RationalQuotient>,
    /// Where the cosets of the kernels apply.
    pub(crate) positions: Positions,
}

impl RationalQuotients {
    pub(crate) fn neighbours(&self) -> Neighbours {
        let neighbour = |quotient: &RationalQuotient| Neighbour {
            surface: quotient.surface.clone(),
            kernels: count_distinct(&quotient.kernels, &self.positions),
        };
        Neighbours { surfaces: self.all.iter().map(neighbour).collect(), certified: self.positions.certified }
    }
}

/// The surface of a candidate. The multipliers are not the powers of one number, so they are divided out.
fn unscaled(candidate: &Candidate, multipliers: &SiegelForms<Rational>) -> Result<Surface> {
    Surface::from_modular(try_array(|i| {
        let Monomials { numerator, denominator } = candidate.fraction(i, multipliers);
        denominator
            .over(&numerator)
            .map(|ratio| candidate.point[i].times_rational(&ratio))
            .or_internal("a multiplier is not zero")
    })?)
}

/// Whether a group needs no proof. A known quotient has a kernel, which is never excluded and has that surface for its
/// candidate. So if a single kernel has it, that is the one.
fn is_known(group: &Group, groups: &[Group], known: &[&Surface], values: &QuotientValues) -> bool {
    let gives = |group: &Group, surface: &Surface| {
        unscaled(&group.candidate, &values.multipliers).is_ok_and(|own| own == *surface)
    };
    let kernels = |surface: &Surface| {
        groups.iter().filter(|group| gives(group, surface)).map(|group| group.members.len()).sum::<usize>()
    };
    known.iter().any(|surface| gives(group, surface) && kernels(surface) == 1)
}

/// The rational quotients of a surface at the places of its field. Some may be `known` to be quotients already.
pub(crate) fn search(
    surface: &Surface,
    places: &[Place],
    kernels: &dyn Kernels,
    known: &[&Surface],
    options: &Options,
) -> Result<RationalQuotients> {
    let (values, traces) = (QuotientValues::new(surface, places, kernels, options)?, Traces::new(surface.field()));
    let mut alive = real_kernels(&values)?;

    let proven = options.refine(values.precisions(), |precision| {
        let groups = if alive.is_empty() { Vec::new() } else { sift(&values, &traces, &mut alive, precision)? };
        let open: Vec<&Group> = groups.iter().filter(|group| !is_known(group, &groups, known, &values)).collect();
        require(prove(&open, &values, precision)?).map(|()| groups)
    })?;

    let mut all: Vec<RationalQuotient> = Vec::new();
    for Group { candidate, members, own_values } in proven {
        let surface = unscaled(&candidate, &values.multipliers)?;
        let smaller = own_values.and_then(|own| unscaled(&own, &values.multipliers).ok());
        let surface = smaller.filter(|own| *own == surface).unwrap_or(surface);

        let index = all.iter().position(|known| known.surface == surface).unwrap_or(all.len());
        all.extend((index == all.len()).then_some(RationalQuotient { surface, kernels: Vec::new() }));
        all[index]
            .kernels
            .extend(members.iter().map(|member| member.kernel).filter(|kernel| values.place_of(kernel) == 0));
    }
    all.sort_by_cached_key(|quotient| quotient.surface.modular().each_ref().map(Element::coordinates));
    Ok(RationalQuotients { all, positions: values.positions })
}
