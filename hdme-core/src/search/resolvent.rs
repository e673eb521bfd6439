//! The search by a resolvent, over a finite field or a number field.

use super::found::{Detail, Quotients};
use super::over_finite_fields::search as over_finite_field;
use super::over_number_fields::search as over_number_field;
use crate::equations::Question;
use crate::run::{Options, Result};

/// The quotients of a point, whose surfaces have invariants in its field.
pub(super) fn by_resolvent(question: &Question, detail: Detail, options: &Options) -> Result<Quotients> {
    match question.point[0].field().characteristic() {
        Some(_) => over_finite_field(question, detail, options),
        None => over_number_field(question.space, &question.point, &*question.kernels, options),
    }
}
