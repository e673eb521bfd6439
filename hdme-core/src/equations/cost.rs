//! Estimates of the time and the memory of each method over a finite field. They choose a method, and no proof rests on them.
//!
//! Times are in nanoseconds. They are rough, and were compared on one processor where the methods cross.

use super::basis::lightest_exponents;
use super::monomials::Variable;
use super::problem::Problem;
use crate::field::{Element, Field};
use crate::lanes::{LANES, LIMB_BITS, MAX_PRECISION, has_vector_lanes};

/// The precision exceeds that of the heaviest form by about so many bits.
const SPARE_BITS: f64 = 150.0;
/// The numbers of functions that are compared grow by this factor, and stay below this bound.
const GROWTH: f64 = 1.05;
const MAX_SIZE: f64 = 4096.0;

/// A real product in lanes, for each pair of limbs, for each limb, and once.
const LANE_PRODUCT: [f64; 3] = [0.17, 3.0, 150.0];
/// A term of a real entry, for each limb.
const TERM: f64 = 0.08;
/// How much longer the lanes take without the vector instructions.
const SCALAR_FACTOR: f64 = 10.0;
/// The rounding of a moment, for each limb and once.
const ROUNDING: [f64; 2] = [60.0, 2000.0];
/// A product modulo p within a matrix, for each pair of words and once.
const MODULAR_PRODUCT: [f64; 2] = [0.1, 0.25];
/// A product of balls of 10,000 bits, and the exponent by which it grows.
const BALL_PRODUCT: f64 = 4000.0;
const BALL_EXPONENT: f64 = 1.55;
/// The products of balls in the periods, and for each number of the table.
const PERIOD_PRODUCTS: f64 = 6000.0;
const TABLE_PRODUCTS: f64 = 25.0;
/// A product of polynomials in the tree, for each bit of the result.
const TREE_BIT: f64 = 2.2;
/// The products gᵢ·gⱼ of m functions are about so many times m, in one variable and in two.
const PRODUCTS_FOR_A_FUNCTION: [f64; 2] = [2.0, 3.5];
/// The recurrence takes so many times m·d² products modulo p.
const RECURRENCE_PRODUCTS: f64 = 3.0;
/// No more functions are tried than this multiple of √d.
const MAX_OVER_ROOT: f64 = 3.0;
/// The moments of a basis take so many copies of their matrix.
const MATRIX_COPIES: f64 = 6.0;

/// A number of functions gᵢ, with what it costs.
#[derive(Clone, Copy)]
pub(super) struct Plan {
    pub(super) size: usize,
    pub(super) time: f64,
    pub(super) bytes: f64,
}

/// How much longer the lanes take than with vector instructions.
fn slowness() -> f64 {
    if has_vector_lanes() { 1.0 } else { SCALAR_FACTOR }
}

impl Problem<'_> {
    /// About how many bits the integers have for each unit of weight.
    fn bits_for_a_weight(&self) -> f64 {
        self.expected_bits / self.neighbours_of_a_part() / self.route.leaf_weight(self.space) as f64
    }

    fn neighbours_of_a_part(&self) -> f64 {
        self.kernels.count() / if self.halves.is_some() { 2.0 } else { 1.0 }
    }

    /// The real embeddings, with each complex one as two.
    fn dimension(&self) -> f64 {
        self.order.basis.len() as f64
    }

    /// The time of the periods and the table.
    fn table_time(&self, bits: f64) -> f64 {
        let products = PERIOD_PRODUCTS + TABLE_PRODUCTS * self.kernels.table_size() * self.kernels.parts() as f64;
        self.dimension() * products * BALL_PRODUCT * (bits / 1e4).powf(BALL_EXPONENT)
    }

    /// The time of the product tree.
    pub(super) fn tree_time(&self) -> f64 {
        let (bits, count) = (self.expected_bits + SPARE_BITS, self.kernels.count());
        let products = (2 * self.route.polynomials(self.space) - 1) as f64;
        let of_values =
            self.dimension() * TREE_BIT * products * count * bits * count.log2() / 2.0 + self.table_time(bits);
        of_values * (1 + 2 * self.steps.len()) as f64
    }

    /// The time of the moments of one request, whose heaviest has this weight. It is infinite if lanes cannot hold them.
    fn moments_time(&self, rows: f64, columns: f64, weight: f64) -> f64 {
        let bits = weight * self.bits_for_a_weight() + SPARE_BITS;
        if bits > MAX_PRECISION as f64 {
            return f64::INFINITY;
        }

        let (limbs, terms) = (bits / LIMB_BITS as f64, self.dimension() * self.kernels.count() / 2.0);
        let product = (LANE_PRODUCT[0] * limbs + LANE_PRODUCT[1]) * limbs + LANE_PRODUCT[2];
        let in_lanes = terms * ((rows + columns) * 3.0 * product / LANES as f64 + rows * columns * 2.0 * limbs * TERM);
        let of_rounding =
            self.dimension() * self.kernels.parts() as f64 * rows * columns * (ROUNDING[0] * limbs + ROUNDING[1]);
        in_lanes * slowness() + of_rounding + self.table_time(bits)
    }

    /// The time of the power sums of a root at their full weight, and of those that sort its fibres.
    pub(super) fn direct_time(&self, root: Variable) -> f64 {
        let count = self.kernels.count();
        2.0 * self.moments_time(count.sqrt(), count.sqrt(), count * self.weight(root) as f64)
    }

    /// The work of the recurrences, over that of one half. Two halves take two, or one of twice the size.
    fn recurrences(&self, field: &Field) -> f64 {
        match self.halves.as_ref().filter(|_| self.side.is_none()) {
            None => 1.0,
            Some(form) if form.square_value(field).as_ref().and_then(Element::sqrt).is_some() => 2.0,
            Some(_) => 8.0,
        }
    }

    /// The time of the moments for m functions, of which the heaviest has this weight.
    fn basis_time(&self, root: Variable, m: f64, heaviest: i64) -> f64 {
        let variables = self.other_coordinates(root).len();
        let rows = 2.0 * (self.neighbours_of_a_part() / m).ceil();
        let columns = m * (PRODUCTS_FOR_A_FUNCTION[variables.min(2) - 1] + variables.saturating_sub(2) as f64);

        let of_halves = self.halves.as_ref().map_or(0, |form| form.weight);
        let weight = rows * self.weight(root) as f64 + (2 * heaviest + of_halves) as f64;
        let of_values = self.moments_time(rows, columns, weight);
        if self.steps.is_empty() {
            return of_values;
        }
        of_values + self.moments_time(rows / 2.0, (self.steps.len() * self.point.len()) as f64 * m, weight / 2.0)
    }

    /// The fastest number of functions for a basis.
    pub(super) fn plan(&self, root: Variable, field: &Field) -> Plan {
        let (count, recurrences, words) =
            (self.neighbours_of_a_part(), self.recurrences(field), field.element_bytes() / 8.0);
        let modular = (MODULAR_PRODUCT[0] * words * words + MODULAR_PRODUCT[1] * self.dimension().powi(2)) * slowness();

        let weights: Vec<i64> = self.other_coordinates(root).iter().map(|&variable| self.weight(variable)).collect();
        let exponents = lightest_exponents(&weights, (MAX_OVER_ROOT * count.sqrt()).min(count).min(MAX_SIZE) as usize);
        let plan = |size: usize| {
            let (m, heaviest) =
                (size as f64, exponents[size - 1].iter().zip(&weights).map(|(&n, weight)| n as i64 * weight).sum());
            Plan {
                size,
                time: self.basis_time(root, m, heaviest)
                    + recurrences * RECURRENCE_PRODUCTS * m * count * count * modular,
                bytes: MATRIX_COPIES * recurrences.powf(2.0 / 3.0) * count * m * field.element_bytes(),
            }
        };

        let sizes = std::iter::successors(Some(1), |&size| Some((size as f64 * GROWTH) as usize + 1));
        let plans = sizes.take_while(|&size| size <= exponents.len()).map(plan);
        plans.fold(plan(1), |best, plan| if plan.time < best.time { plan } else { best })
    }
}
