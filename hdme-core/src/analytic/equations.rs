//! Modular equations at complex invariants.

use super::ball::{Ball, Digits};
use super::periods::embedding;
use crate::algebra::Number;
use crate::equations::{Question, Wanted};
use crate::field::{Element, Field};
use crate::hilbert::HilbertLevel;
use crate::invariants::{Gundlach, Surface};
use crate::run::{Attempt, Options, Result};
use crate::search::igusa_question;

/// Modular equations at a point over Q or a number field, in one embedding of that field in C.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ComplexEquations {
    /// Entry `[k][i]` is the coefficient of Xⁱ in Ψ_{k+1}.
    pub polynomials: Vec<Vec<Ball>>,
    /// Entry `[k][n][i]` is its derivative by the invariant J_{n+1}, if [`Options::derivatives`] asked for those.
    pub derivatives: Option<Vec<Vec<Vec<Ball>>>>,
    /// Whether the balls are proven. They are unless a real multiplication was found numerically.
    pub certified: bool,
}

impl ComplexEquations {
    fn new(
        field: &Field,
        digits: u32,
        options: &Options,
        question: impl FnOnce(&Options) -> Result<Question>,
    ) -> Result<Self> {
        let (embedding, digits) = (embedding(field, options)?, Digits::new(digits)?);
        options.call(|options| {
            let question = question(options)?;
            let finish = |polynomials: Vec<Vec<Number>>| {
                digits.check(polynomials.iter().flatten().flat_map(Number::components))?;
                let component = |f: &Vec<Number>, n: usize| {
                    f.iter().map(|c| digits.ball(&c.component(n))).collect::<Attempt<Vec<_>>>()
                };
                let parts = |f: &Vec<Number>| (1..=polynomials.len()).map(|n| component(f, n)).collect();

                Ok(Self {
                    polynomials: polynomials.iter().map(|f| component(f, 0)).collect::<Attempt<_>>()?,
                    derivatives: options
                        .derivatives
                        .then(|| polynomials.iter().map(parts).collect::<Attempt<_>>())
                        .transpose()?,
                    certified: question.is_certified(),
                })
            };
            question.enclosed(&embedding, Wanted::by(options), digits.precision(), finish, options)
        })
    }

    /// As `siegel`, to so many digits after the point.
    pub fn siegel(surface: &Surface, level: u64, digits: u32, options: &Options) -> Result<Self> {
        Self::new(surface.field(), digits, options, |_| Question::siegel(surface, level))
    }

    /// As `hilbert`, to so many digits after the point.
    pub fn hilbert(point: &Gundlach, level: &HilbertLevel, digits: u32, options: &Options) -> Result<Self> {
        Self::new(point.field(), digits, options, |_| Question::hilbert(point, level))
    }

    /// As `hilbert_igusa`, to so many digits after the point.
    pub fn hilbert_igusa(surface: &Surface, level: &HilbertLevel, digits: u32, options: &Options) -> Result<Self> {
        Self::new(surface.field(), digits, options, |options| igusa_question(surface, level, options))
    }

    /// As `elliptic`, to so many digits after the point.
    pub fn elliptic(j: &Element, level: u64, digits: u32, options: &Options) -> Result<Self> {
        Self::new(j.field(), digits, options, |_| Question::elliptic(j, level))
    }
}
