//! The precision loop, which every numerical step runs in.
//!
//! No proof rests on a constant here: they decide only how long a step is retried, never what it returns.

use super::error::{Attempt, Error, Failure, Result};
use super::options::Options;
use super::products::check_products;
use crate::refuse;

/// A working precision, in bits.
pub type Precision = i64;

/// The working precision beyond which a computation is refused.
const MAX_PRECISION: Precision = 1 << 28;
/// Even a period matrix holds some hundreds of numbers at once.
const BYTES_FOR_A_BIT: f64 = 64.0;

/// A step may take this multiple of the precision that it is expected to need,
const CAP_FACTOR: Precision = 8;
/// and this much for each bit of the exact input, which is far above what root separation bounds let it lose,
const CAP_FOR_AN_INPUT_BIT: Precision = 400;
/// and this much for an input of no size.
const CAP_MARGIN: Precision = 1 << 16;

/// The precisions that one step may try. A failure at the cap is one that precision cannot cure.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Precisions {
    start: Precision,
    cap: Precision,
}

impl Precisions {
    /// From `start` bits upwards, for an exact input of this many bits in all.
    pub(crate) fn new(start: Precision, input_bits: u64) -> Self {
        let for_input = CAP_FOR_AN_INPUT_BIT * input_bits.min(MAX_PRECISION as u64) as Precision;
        Self { start, cap: CAP_MARGIN + for_input }.expecting(start)
    }

    /// The same, for a step that is expected to need so many bits.
    pub(crate) fn expecting(self, bits: Precision) -> Self {
        Self { cap: self.cap + CAP_FACTOR * bits.clamp(0, MAX_PRECISION), ..self }
    }
}

impl Options {
    /// Runs `attempt` until its precision is enough. That is doubled each time, unless the attempt tells what it needs.
    pub(crate) fn refine<T>(
        &self,
        mut range: Precisions,
        mut attempt: impl FnMut(Precision) -> Attempt<T>,
    ) -> Result<T> {
        check_products()?;

        let (mut precision, mut has_estimate) = (range.start, false);
        while precision <= MAX_PRECISION {
            if precision > range.cap {
                return Err(Error::Internal(format!("a step fails at every precision up to {} bits", range.cap)));
            }
            self.report("choosing the precision", 0, 0)?;
            self.reserve(BYTES_FOR_A_BIT * precision as f64)?;

            precision = match attempt(precision) {
                Ok(value) => return Ok(value),
                Err(Failure::Error(error)) => return Err(error),
                Err(Failure::Imprecise) => 2 * precision,
                // The first estimate is believed. If it was not enough, the cap ends the loop as before.
                Err(Failure::Needs(bits)) if !has_estimate => {
                    (range, has_estimate) = (range.expecting(bits), true);
                    bits.max(precision + 1)
                }
                Err(Failure::Needs(bits)) => bits.max(precision + precision / 8),
            };
        }
        refuse!(Limit, "this needs more than the limit of {MAX_PRECISION} bits of precision; use a smaller input")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failure_that_precision_cannot_cure_ends_the_loop() {
        let failures: [fn(Precision) -> Failure; 2] = [|_| Failure::Imprecise, |bits| Failure::Needs(bits + 40)];
        for failure in failures {
            let mut attempts = 0;
            let outcome = Options::default().refine::<()>(Precisions::new(128, 100), |bits| {
                attempts += 1;
                Err(failure(bits))
            });
            assert!(matches!(outcome, Err(Error::Internal(_))) && attempts < 60);
        }
    }
}
