//! The search over Q: screen all kernels in floats, find a candidate for each that is left, and prove it.

use super::candidates::{Candidate, Group, screen, sift};
use super::isogeny::{Neighbour, Neighbours};
use super::proof::prove;
use super::shared::count_distinct;
use super::values::{Kernel, QuotientValues};
use crate::algebra::{Invertible, try_array};
use crate::field::{Element, Field};
use crate::flint::Rational;
use crate::invariants::{Monomials, SiegelForms, Surface};
use crate::neighbours::{Kernels, Positions};
use crate::periods::Periods;
use crate::refuse;
use crate::run::{Options, OrInternal, Result, require};

/// More kernels than this would take days to screen.
const MAX_KERNELS: f64 = 1e11;

/// A quotient with rational invariants.
pub(crate) struct RationalQuotient {
    pub(crate) surface: Surface,
    /// All kernels that give it, at all positions.
    pub(crate) kernels: Vec<Kernel>,
}

/// The result of a search over Q.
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
fn unscaled(candidate: &Candidate, multipliers: &SiegelForms<Rational>, field: &Field) -> Result<Surface> {
    Surface::from_modular(try_array(|i| {
        let Monomials { numerator, denominator } = candidate.fraction(i, multipliers);
        field.rational(&(&candidate.point[i] * denominator).over(&numerator).or_internal("a multiplier is not zero")?)
    })?)
}

pub(crate) fn check_count(kernels: &dyn Kernels) -> Result<()> {
    if kernels.count() > MAX_KERNELS {
        refuse!(Limit, "this level has {:.1e} kernels, over the limit of {MAX_KERNELS:.0e}", kernels.count());
    }
    Ok(())
}

/// Whether a group needs no proof. A known quotient has a kernel, which is never excluded and has that surface for its
/// candidate. So if a single kernel has it, that is the one.
fn is_known(group: &Group, groups: &[Group], known: &[&Surface], values: &QuotientValues) -> bool {
    let gives = |group: &Group, surface: &Surface| {
        unscaled(&group.candidate, &values.multipliers, surface.field()).is_ok_and(|own| own == *surface)
    };
    let kernels = |surface: &Surface| {
        groups.iter().filter(|group| gives(group, surface)).map(|group| group.members.len()).sum::<usize>()
    };
    known.iter().any(|surface| gives(group, surface) && kernels(surface) == 1)
}

/// The rational quotients of a surface with these periods. Some may be `known` to be quotients already.
pub(crate) fn search(
    surface: &Surface,
    periods: &Periods,
    kernels: &dyn Kernels,
    known: &[&Surface],
    options: &Options,
) -> Result<RationalQuotients> {
    let values = QuotientValues::new(surface, periods, kernels, options)?;
    let mut alive = options.refine(periods.precisions(), |_| screen(&values))?;

    let proven = options.refine(periods.precisions(), |precision| {
        let groups = if alive.is_empty() { Vec::new() } else { sift(&values, &mut alive, precision)? };
        let open: Vec<&Group> = groups.iter().filter(|group| !is_known(group, &groups, known, &values)).collect();
        require(prove(&open, &values, precision)?).map(|()| groups)
    })?;

    let mut all: Vec<RationalQuotient> = Vec::new();
    for Group { candidate, members } in proven {
        let surface = unscaled(&candidate, &values.multipliers, surface.field())?;
        let index = all.iter().position(|known| known.surface == surface).unwrap_or(all.len());
        all.extend((index == all.len()).then_some(RationalQuotient { surface, kernels: Vec::new() }));
        all[index].kernels.extend(members.iter().map(|member| member.kernel));
    }
    all.sort_by_cached_key(|quotient| quotient.surface.modular().each_ref().map(Element::coordinates));
    Ok(RationalQuotients { all, positions: values.positions })
}
