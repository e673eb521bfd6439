//! The points of the resolvent's algebra with rational invariants.
//!
//! The points are sorted by which forms vanish, and then by the value of each coordinate of their chart. A set of
//! points is held as an element that is 1 on them and 0 on the others, so colliding points are counted, not dropped.

use rayon::prelude::*;

use super::algebra::Algebra;
use super::found::{Detail, Found};
use crate::algebra::Ring;
use crate::field::{Element, Polynomial, Residue};
use crate::invariants::{Chart, SiegelForms, Surface};
use crate::run::{Options, OrInternal, Result};

/// Some of the points.
#[derive(Clone)]
struct Selection {
    indicator: Residue,
    count: usize,
}

/// The functions of a chart, on a selection that lies in it.
struct Functions {
    coordinates: Vec<Residue>,
    unit: Option<Residue>,
}

struct Search<'a> {
    algebra: &'a Algebra,
    /// The modular invariants of the generic neighbour.
    forms: SiegelForms<Residue>,
    detail: Detail,
    options: &'a Options,
}

/// The polynomial without its factors X − root, and their number.
fn without_root(f: &Polynomial, root: &Element) -> (Polynomial, usize) {
    let factor = Polynomial::linear(root);
    let quotients = std::iter::successors(Some(f.clone()), |f| f.at(root).is_zero().then(|| f.quotient(&factor)));
    quotients.zip(0..).last().expect("the polynomial itself comes first")
}

impl Search<'_> {
    /// The product of X − x over the selected points.
    fn values(&self, x: &Residue, selection: &Selection) -> Result<Polynomial> {
        self.options.report("finite field", 0, 0)?;
        if selection.count == 1 {
            return Ok(Polynomial::linear(&self.algebra.trace(&(x * &selection.indicator))?));
        }
        let all = self.algebra.characteristic_polynomial(&(x * &selection.indicator))?;
        Ok(all.reversed(all.length()).low(selection.count + 1).reversed(selection.count + 1))
    }

    /// The selected points where x is `value`, given their values.
    fn restrict(&self, selection: &Selection, x: &Residue, values: &Polynomial, value: &Element) -> Result<Selection> {
        let (others, count) = without_root(values, value);
        let normalised = others.times_element(&others.at(value).inverse().or_internal("the root was removed")?);
        let indicator =
            if count == 0 { x.constant(0) } else { self.algebra.evaluate(&normalised, x) * &selection.indicator };
        Ok(Selection { indicator, count })
    }

    /// The inverse of x on the selected points, where it has no zero, by Cayley–Hamilton.
    fn invert(&self, x: &Residue, selection: &Selection) -> Result<Residue> {
        let values = self.values(x, selection)?;
        let scale = (-values.coefficient(0)).inverse().or_internal("a denominator has no zero on its chart")?;
        Ok(self.algebra.evaluate(&values.quotient(&Polynomial::linear(&scale.constant(0))).times_element(&scale), x))
    }

    /// Splits the selection by which of the forms vanish, given that for the first few.
    fn by_pattern(&self, selection: &Selection, nonzero: &[bool]) -> Result<Vec<Found>> {
        if selection.count == 0 {
            return Ok(Vec::new());
        }
        if let Ok(pattern) = nonzero.try_into() {
            return self.by_coordinate(selection, &self.functions(selection, Chart::new(pattern))?, &[]);
        }

        let form = self.forms.each()[nonzero.len()];
        let zeros = self.restrict(selection, form, &self.values(form, selection)?, &self.algebra.field.integer(0))?;
        let others =
            Selection { indicator: &selection.indicator - &zeros.indicator, count: selection.count - zeros.count };
        Ok([
            self.by_pattern(&zeros, &[nonzero, &[false]].concat())?,
            self.by_pattern(&others, &[nonzero, &[true]].concat())?,
        ]
        .concat())
    }

    fn functions(&self, selection: &Selection, chart: Chart) -> Result<Functions> {
        // One inversion, of the product of the nonzero forms, gives the inverse of each.
        let product_without = |start: Residue, left_out: Option<usize>| {
            (0..4).filter(|&j| chart.nonzero[j] && Some(j) != left_out).fold(start, |x, j| x * self.forms.each()[j])
        };
        let inverse = self.invert(&product_without(self.forms.psi4.constant(1), None), selection)?;
        let inverses = std::array::from_fn(|i| product_without(inverse.clone(), Some(i))).into();

        let coordinate = |i: usize| match chart.nonzero[i] {
            true => chart.fraction(i, &self.forms).numerator * chart.fraction(i, &inverses).denominator,
            false => inverse.constant(0),
        };
        let unit = (self.detail == Detail::Marks)
            .then(|| chart.unit(&self.forms).numerator * chart.unit(&inverses).denominator);
        Ok(Functions { coordinates: (0..4).map(coordinate).collect(), unit })
    }

    /// The rational points of a selection, given their first few coordinates.
    fn by_coordinate(&self, selection: &Selection, functions: &Functions, known: &[Element]) -> Result<Vec<Found>> {
        if let Ok(point) = known.to_vec().try_into() {
            return Ok(vec![Found {
                surface: Surface::from_modular(point)?,
                kernels: selection.count,
                units: functions.unit.as_ref().map(|unit| self.values(unit, selection)).transpose()?,
            }]);
        }

        let coordinate = &functions.coordinates[known.len()];
        let values = self.values(coordinate, selection)?;
        let of_root = |(value, count): (Element, usize)| {
            let is_all = count == selection.count;
            let narrowed =
                if is_all { selection.clone() } else { self.restrict(selection, coordinate, &values, &value)? };
            self.by_coordinate(&narrowed, functions, &[known, &[value]].concat())
        };
        Ok(values.roots()?.into_par_iter().map(of_root).collect::<Result<Vec<_>>>()?.concat())
    }
}

/// The surfaces with rational invariants among the `count` points of an algebra, where the forms have these values.
pub(super) fn rational_points(
    algebra: &Algebra,
    forms: SiegelForms<Residue>,
    count: usize,
    detail: Detail,
    options: &Options,
) -> Result<Vec<Found>> {
    let all = Selection { indicator: forms.psi4.constant(1), count };
    Search { algebra, forms, detail, options }.by_pattern(&all, &[])
}
