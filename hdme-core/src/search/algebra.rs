//! The neighbours of a surface over a finite field, as the points of one algebra.
//!
//! If the resolvent R is squarefree modulo p, and p exceeds its degree, that algebra is F_q\[Y\]/(R). Otherwise the
//! neighbours collide modulo p but not over the lift, so the algebra is taken there, truncated p-adically. The forms
//! are integral in it, so their characteristic polynomials reduce modulo p, with the right multiplicities.
//!
//! Every integral element lies in p⁻ˢ·O\[Y\], where p⁻ˢ bounds 1/R′. So a truncation at N digits changes an element
//! by pᴺ⁻²ˢ times an integral one at most, and such errors do not grow under ring operations.

use std::sync::Arc;

use crate::algebra::{Companions, Ring, dot};
use crate::field::{Element, Field, Polynomial, Quotient, Residue, Truncation};
use crate::flint::Integer;
use crate::run::{Options, OrInternal, Result};

/// The first try has so many digits beyond those that Newton's identities lose. It is tuned.
const SPARE_DIGITS: u64 = 3;

/// An algebra with one point for each kernel, whose values are wanted modulo p.
pub(super) struct Algebra {
    pub(super) field: Field,
    quotient: Arc<Quotient>,
    truncation: Option<Truncation>,
    /// The forms. Those of a resolvent come each times its multiplier.
    pub(super) forms: Vec<Residue>,
}

/// A remainder of Euclid's algorithm, which is about cofactor·R′ modulo R.
struct Remainder {
    value: Polynomial,
    cofactor: Polynomial,
}

impl Remainder {
    /// The monic multiple, unless the remainder is zero. Adding a multiple of pᴺ makes its leading coefficient exactly 1.
    fn monic(&self, truncation: &Truncation) -> Option<Self> {
        let (scale, degree) = (truncation.element(&self.value.leading().inverse()?), self.value.degree()?);
        let top = self.value.constant(1).reversed(degree + 1);
        let scaled = |f: &Polynomial| truncation.polynomial(&f.times_element(&scale));
        Some(Self { value: scaled(&self.value.low(degree)) + top, cofactor: scaled(&self.cofactor) })
    }
}

/// An approximate inverse of R′ modulo R, by Euclid's algorithm on truncated coefficients.
fn approximate_inverse(
    resolvent: &Polynomial,
    truncation: &Truncation,
    options: &Options,
) -> Result<Option<Polynomial>> {
    let mut previous = Remainder { value: truncation.polynomial(resolvent), cofactor: resolvent.constant(0) };
    let mut current =
        Remainder { value: truncation.polynomial(&resolvent.derivative()), cofactor: resolvent.constant(1) };
    loop {
        options.report("separating roots", 0, 0)?;
        let Some(monic) = current.monic(truncation) else { return Ok(None) };
        if monic.value.length() == 1 {
            return Ok(Some(monic.cofactor));
        }

        let (quotient, remainder) = previous.value.divide_by(&monic.value).or_internal("the divisor is monic")?;
        let cofactor = truncation.polynomial(&(&previous.cofactor - quotient * &monic.cofactor));
        (previous, current) = (monic, Remainder { value: truncation.polynomial(&remainder), cofactor });
    }
}

impl Algebra {
    fn with(
        field: &Field,
        resolvent: &Companions<Polynomial>,
        reciprocal: &Polynomial,
        truncation: Option<Truncation>,
    ) -> Self {
        let quotient = Quotient::new(&resolvent.value, truncation.clone());
        let root = quotient.root();
        let companions =
            resolvent.parts.iter().map(|companion| quotient.residue(companion) * quotient.residue(reciprocal));
        Self { field: field.clone(), forms: [root].into_iter().chain(companions).collect(), quotient, truncation }
    }

    /// The algebra over the finite field in which some forms have these values.
    pub(super) fn of_values(forms: Vec<Residue>) -> Self {
        Self {
            field: forms[0].polynomial.field().clone(),
            quotient: forms[0].algebra().clone(),
            truncation: None,
            forms,
        }
    }

    /// The algebra of a resolvent over the lifted field, unless separating its roots takes more than `effort` allows.
    pub(super) fn new(
        field: &Field,
        resolvent: &Companions<Polynomial>,
        effort: u32,
        options: &Options,
    ) -> Result<Option<Self>> {
        let prime = field.characteristic().or_internal("the field is finite")?;
        let degree = resolvent.value.length() as i64 - 1;
        // Newton's identities lose the digits of the degree's factorial.
        let lost: i64 = (1..=degree).map(|i| Integer::from(i).valuation(prime)).sum();

        let reduced = resolvent.try_map(|f| f.map_to(field).or_internal("the resolvent is integral"))?;
        if let Some(reciprocal) = reduced.value.derivative().inverse_modulo(&reduced.value).filter(|_| lost == 0) {
            return Ok(Some(Self::with(field, &reduced, &reciprocal, None)));
        }

        for digits in (0..effort).map(|k| (lost as u64 + SPARE_DIGITS) << k) {
            let truncation = Truncation::new(prime, digits);
            let Some(reciprocal) = approximate_inverse(&resolvent.value, &truncation, options)? else { continue };
            let poles = (-truncation.valuation(&reciprocal).min(0)) as u64;
            let needed = lost as u64 + 1 + poles;
            let truncation = Truncation::new(prime, needed + 2 * poles + 1);

            // R′ times this is 1 to so many digits that the true inverse is within p^(lost + 1) of it.
            let quotient = Quotient::new(&resolvent.value, Some(truncation.clone()));
            let defect = quotient.residue(&resolvent.value.derivative()) * quotient.residue(&reciprocal);
            if truncation.valuation(&(&defect - defect.constant(1)).polynomial) >= needed as i64 {
                return Ok(Some(Self::with(field, resolvent, &reciprocal, Some(truncation))));
            }
        }
        Ok(None)
    }

    fn lift(&self, x: &Element) -> Element {
        if self.truncation.is_some() { self.forms[0].polynomial.field().lift(x) } else { x.clone() }
    }

    /// The constant with this value modulo p.
    pub(super) fn constant(&self, x: &Element) -> Residue {
        self.quotient.residue(&Polynomial::from_element(&self.lift(x)))
    }

    /// f(x), for a polynomial over the finite field.
    pub(super) fn evaluate(&self, f: &Polynomial, x: &Residue) -> Residue {
        x.substitute_in(&f.map(x.polynomial.field(), |c| self.lift(c)))
    }

    /// The sum of x over all points, modulo p.
    pub(super) fn trace(&self, x: &Residue) -> Result<Element> {
        x.trace().map_to(&self.field).or_internal("a trace is integral")
    }

    /// The product of X − x over all points, modulo p.
    pub(super) fn characteristic_polynomial(&self, x: &Residue) -> Result<Polynomial> {
        let (degree, field) = (self.quotient.degree(), x.polynomial.field());
        let truncate =
            |c: Element| self.truncation.as_ref().map_or_else(|| c.clone(), |truncation| truncation.element(&c));
        let sums: Vec<Element> =
            x.power_traces(&[x.constant(1)], degree + 1).swap_remove(0).into_iter().map(truncate).collect();

        // Newton's identities.
        let mut descending = vec![field.integer(1)];
        for i in 1..=degree {
            let sum = dot(&descending, sums[1..=i].iter().rev());
            descending.push(truncate(sum.divide(-(i as i64))));
        }
        descending.reverse();
        Polynomial::new(field, &descending).map_to(&self.field).or_internal("a characteristic polynomial is integral")
    }
}
