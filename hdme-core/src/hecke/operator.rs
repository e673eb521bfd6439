//! The Hecke operator T(ℓ) = ℓ⁻³·Σ f|γ on Siegel modular forms of even weight.
//!
//! The monomials in (ψ4, ψ6, χ10, χ12) are a basis. At a point with integer coordinates, Σ f|γ times its multiplier is
//! an integer, so the values of all T(ℓ)f at as many points as the dimension are known exactly, and give the matrix.

use rayon::prelude::*;

use crate::algebra::{Invertible, Ring, powers};
use crate::equations::slopes;
use crate::field::{Element, Embedding, Field, Matrix, Order, Polynomial};
use crate::flint::{Complex, Rational};
use crate::invariants::{SiegelForms, SiegelSpace};
use crate::neighbours::{Kernels, OneStepKernels};
use crate::periods::Periods;
use crate::refuse;
use crate::run::{Attempt, Options, OrImprecise, OrInternal, Precision, Result};
use crate::siegel::Level;

/// The largest weight. Exact linear algebra over Q dominates the time there.
const MAX_WEIGHT: u64 = 120;
/// The most products of a monomial at a coset at a point.
const MAX_WORK: f64 = 1e11;

/// The sums need about so many bits for each unit of weight. It is tuned.
const BITS_FOR_A_WEIGHT: u64 = 10;
/// The table has about ℓ² entries, each of so many bytes for a bit, and at least so many bits.
const TABLE_BYTES_FOR_A_BIT: u64 = 8;
const LEAST_BITS: u64 = 64;
/// Points are drawn so often before giving up. Almost every draw determines a form.
const DRAWS: u64 = 100;

/// The monomials of one weight, by their exponents.
struct Basis {
    weight: u64,
    exponents: Vec<SiegelForms<usize>>,
}

impl Basis {
    fn new(weight: u64) -> Self {
        let mut exponents = Vec::new();
        for (psi6, chi10) in (0..=weight / 6).flat_map(|b| (0..=weight / 10).map(move |c| (b, c))) {
            for chi12 in 0..=weight / 12 {
                let rest = weight.checked_sub(6 * psi6 + 10 * chi10 + 12 * chi12).filter(|rest| rest.is_multiple_of(4));
                exponents
                    .extend(rest.map(|rest| SiegelForms { psi4: rest / 4, psi6, chi10, chi12 }.map(|&e| e as usize)));
            }
        }
        Self { weight, exponents }
    }

    /// The values of all monomials at a point.
    fn at<R: Ring>(&self, point: &[R]) -> Vec<R> {
        let highest = |i: usize| self.exponents.iter().map(|e| *e.each()[i]).max().unwrap_or(0);
        let powers: [Vec<R>; 4] = std::array::from_fn(|i| powers(&point[i]).take(highest(i) + 1).collect());

        let monomial = |e: &SiegelForms<usize>| {
            (1..4).fold(powers[0][e.psi4].clone(), |product, i| product * &powers[i][*e.each()[i]])
        };
        self.exponents.iter().map(monomial).collect()
    }

    /// Small points with χ10 ≠ 0, scattered by a fixed rule, as many as there are monomials.
    fn points(&self, draw: u64) -> Vec<SiegelForms<Element>> {
        let (side, count) = (2 * self.weight as i64, self.exponents.len() as u64);
        // The constants only mix the bits of n.
        let coordinate =
            |n: u64| ((n.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 20).wrapping_pow(3) >> 33) as i64 % side + 1;
        let point = |n: u64| [1, coordinate(3 * n + 1), coordinate(3 * n + 2), coordinate(3 * n + 3)];
        (draw * count..(draw + 1) * count).map(|n| point(n).map(|x| Field::rationals().integer(x)).into()).collect()
    }

    /// Enclosures of Σ f|γ for each monomial f.
    fn sums(
        &self,
        periods: &Periods,
        kernels: &OneStepKernels,
        precision: Precision,
        options: &Options,
    ) -> Attempt<Vec<Complex>> {
        let frame = periods.at(precision, options)?.constant();
        let quotients = kernels.quotients(0, &frame, options)?;
        let term = |index: usize| -> Attempt<Vec<Complex>> {
            options.report("forms", 0, 0)?;
            Ok(self.at(&quotients.get(index)?.point(&SiegelSpace).into_iter().map(|x| x.value).collect::<Vec<_>>()))
        };

        let add = |a: Vec<Complex>, b: Vec<Complex>| Ok(a.iter().zip(&b).map(|(x, y)| x + y).collect());
        (0..kernels.count() as usize).into_par_iter().map(term).try_reduce_with(add).or_imprecise()?
    }

    /// The exact values of T(ℓ)f at a point, for each monomial f.
    fn images_at(
        &self,
        point: &SiegelForms<Element>,
        kernels: &OneStepKernels,
        options: &Options,
    ) -> Result<Vec<Element>> {
        let field = point.psi4.field();
        let multiplier = slopes(&SiegelSpace, &point.to_vec(), &Order::of(field)?).multiplier(self.weight as i64);
        let unit = Rational::power_of(&kernels.level().into(), -3)
            .over(&multiplier)
            .or_internal("a multiplier is not zero")?;

        let periods = Periods::new(point, &Embedding::all(field)[0], options)?;
        let start = periods.precision() + (BITS_FOR_A_WEIGHT * self.weight) as Precision;
        options.refine(periods.precisions_from(start), |precision| {
            let scale = Complex::from_rational(&multiplier, precision);
            let exact =
                |sum: &Complex| Some(field.integer((sum * &scale).re().unique_integer()?).times_rational(&unit));
            self.sums(&periods, kernels, precision, options)?.iter().map(exact).collect::<Option<_>>().or_imprecise()
        })
    }
}

/// The characteristic polynomial, over Q, of T(ℓ) on all Siegel modular forms of genus 2 and this even weight.
pub fn hecke_polynomial(level: u64, weight: u64, options: &Options) -> Result<Polynomial> {
    let (kernels, field) = (OneStepKernels(Level::new(level)?), Field::rationals());
    if weight == 0 || !weight.is_multiple_of(2) {
        refuse!(Input, "the weight must be even and positive, not {weight}");
    }
    if weight > MAX_WEIGHT {
        refuse!(Limit, "the weight {weight} is over the limit of {MAX_WEIGHT}");
    }

    let basis = Basis::new(weight);
    if kernels.count() * (basis.exponents.len() as f64).powi(2) > MAX_WORK {
        refuse!(Limit, "the number of cosets times the square of the dimension is over the limit of {MAX_WORK:.0e}");
    }
    options.reserve((level * level * (LEAST_BITS + BITS_FOR_A_WEIGHT * weight) * TABLE_BYTES_FOR_A_BIT) as f64)?;

    let determining = |draw: u64| {
        let points = basis.points(draw);
        let values: Vec<_> = points.iter().map(|point| basis.at(&point.to_vec())).collect();
        Some((points, Matrix::new(&field, &values).inverse()?))
    };
    let (points, inverse) = (0..DRAWS).find_map(determining).or_internal("some points determine a form")?;

    let images: Vec<_> =
        options.call(|options| points.par_iter().map(|point| basis.images_at(point, &kernels, options)).collect())?;
    Ok(inverse.times(&Matrix::new(&field, &images)).characteristic_polynomial())
}
