//! The search by a resolvent, over a finite field or a number field.

use super::found::{Detail, Quotients};
use super::over_finite_fields::search as over_finite_field;
use super::over_number_fields::search as over_number_field;
use crate::field::Element;
use crate::invariants::Space;
use crate::neighbours::Kernels;
use crate::run::{Options, Result};

/// The quotients of a point, whose surfaces have invariants in its field.
pub(super) fn by_resolvent(
    space: Space,
    point: &[Element],
    kernels: &dyn Kernels,
    detail: Detail,
    options: &Options,
) -> Result<Quotients> {
    match point[0].field().characteristic() {
        Some(_) => over_finite_field(space, point, kernels, detail, options),
        None => over_number_field(space, point, kernels, options),
    }
}
