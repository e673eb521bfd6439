//! Polynomials whose coefficients are balls in fixed point, and sums of their products.
//!
//! All coefficients have one absolute error. That is what a product needs whose coefficients are rounded to integers, or are added up.

use super::convolution::{Convolution, Product};
use super::kernel::has_vector_lanes;
use crate::flint::{Integer, IntegerPolynomial, Real};
use crate::run::{Attempt, OrImprecise, Precision, require};

/// The last place is so many bits below the least radius. No proof rests on it.
const GUARD_BITS: f64 = 8.0;
/// For a product of fewer bits than this, FLINT is faster than the transforms. It is tuned.
const MIN_LANE_BITS: Precision = 3000;
/// Binary exponents beyond this are not followed.
const MAX_EXPONENT: f64 = 1e12;

/// One polynomial.
struct Fixed {
    /// The midpoints, in units of the last place. There are none for the exact zero.
    coefficients: Vec<Integer>,
    /// A bound on the error of each.
    radius: Real,
    /// A bound on the sum of their sizes.
    norm: Real,
}

/// Some polynomials with one last place.
pub(crate) struct FixedPolynomials {
    all: Vec<Fixed>,
    /// The last place is 2 to this power.
    exponent: i64,
    /// No polynomial keeps more bits than this below the norm of the largest, unless it is smaller by half as many.
    precision: Precision,
}

/// The sizes of one polynomial, as binary logarithms.
struct Sizes {
    norm: f64,
    radius: f64,
}

/// The last place for some polynomials that are not zero: below the error of each, as far as the precision goes.
fn last_place(all: impl Iterator<Item = Sizes> + Clone, precision: Precision) -> Attempt<i64> {
    let largest = all.clone().map(|sizes| sizes.norm.max(sizes.radius)).fold(-MAX_EXPONENT, f64::max);
    require(largest < MAX_EXPONENT)?;

    let finest = all.map(|sizes| sizes.radius.max(sizes.norm - precision as f64)).fold(largest, f64::min);
    Ok((finest.max(largest - 1.5 * precision as f64) - GUARD_BITS) as i64)
}

fn bound(x: Real) -> Real {
    x.magnitude().at(Real::BOUND_PRECISION)
}

impl Fixed {
    fn new(coefficients: Vec<Integer>, radius: Real, exponent: i64) -> Self {
        let sizes = coefficients.iter().map(Real::above_integer);
        let norm = sizes.fold(Real::zero(Real::BOUND_PRECISION), |sum, size| sum + size).shift(exponent);
        Self { coefficients, radius: bound(radius), norm: bound(norm) }
    }
}

/// The sums by FLINT, each rounded down.
fn by_flint(Convolution { factors, sums, shift, length }: &Convolution) -> Vec<Vec<Integer>> {
    let polynomials: Vec<IntegerPolynomial> = factors.iter().map(|factor| IntegerPolynomial::new(factor)).collect();
    let of_sum = |sum: &Vec<Product>| {
        let mut totals = vec![Integer::from(0); *length];
        for &Product { left, right, is_negative } in sum {
            let terms = polynomials[left]
                .product_between(&polynomials[right], 0..factors[left].len() + factors[right].len() - 1);
            for (i, term) in terms.iter().enumerate() {
                totals[i % length] = if is_negative { &totals[i % length] - term } else { &totals[i % length] + term };
            }
        }
        totals.iter().map(|total| total.shifted(-shift)).collect()
    };
    sums.iter().map(of_sum).collect()
}

impl FixedPolynomials {
    /// Enclosures of some polynomials, each by its ascending coefficients.
    pub(crate) fn new(polynomials: &[Vec<Real>], precision: Precision) -> Attempt<Self> {
        let largest = |balls: &mut dyn Iterator<Item = Real>| {
            balls.fold(Real::zero(Real::BOUND_PRECISION), |most, x| most.max(&x))
        };
        let radii: Vec<Real> = polynomials.iter().map(|f| largest(&mut f.iter().map(Real::radius))).collect();
        let norms: Vec<f64> =
            polynomials.iter().map(|f| f.iter().map(Real::log2_upper).fold(f64::MIN, f64::max)).collect();

        let sizes = norms.iter().zip(&radii).map(|(&norm, radius)| Sizes { norm, radius: radius.log2_upper() });
        let exponent = last_place(sizes.filter(|sizes| sizes.norm > -MAX_EXPONENT), precision)?;

        let fixed = |(f, radius): (&Vec<Real>, &Real)| {
            let coefficients = f.iter().map(|x| x.shift(-exponent).round()).collect::<Option<_>>().or_imprecise()?;
            Ok(Fixed::new(coefficients, radius + Real::two_to(exponent), exponent))
        };
        Ok(Self { all: polynomials.iter().zip(&radii).map(fixed).collect::<Attempt<_>>()?, exponent, precision })
    }

    /// The coefficients of each polynomial.
    pub(crate) fn into_balls(self) -> impl Iterator<Item = Vec<Real>> {
        let ball =
            move |n: Integer, radius: &Real| Real::from_integer(&n, self.precision).shift(self.exponent).widen(radius);
        self.all.into_iter().map(move |f| f.coefficients.into_iter().map(|n| ball(n, &f.radius)).collect())
    }

    /// Sums of products of one of these polynomials, on the left, with one of those. With a `period` that no factor exceeds in
    /// length, they are taken modulo X^period − 1.
    ///
    /// A coefficient of a product has at most one term with each coefficient of a factor. So for norms a and b and radii r and s, its
    /// error is at most a·s + r·b + n·r·s, where n is the length of the shorter factor.
    pub(crate) fn sums_of_products(&self, other: &Self, sums: &[Vec<Product>], period: Option<usize>) -> Attempt<Self> {
        let lengths = |product: &Product| {
            [self.all[product.left].coefficients.len(), other.all[product.right].coefficients.len()]
        };
        let present =
            |sum: &Vec<Product>| sum.iter().filter(|product| !lengths(product).contains(&0)).copied().collect();
        let sums: Vec<Vec<Product>> = sums.iter().map(present).collect();
        assert!(
            sums.iter().flatten().flat_map(lengths).all(|n| n <= period.unwrap_or(n)),
            "the factors fit in the period"
        );

        let bounds = |sum: &Vec<Product>| {
            let (mut norm, mut radius) = (Real::zero(Real::BOUND_PRECISION), Real::zero(Real::BOUND_PRECISION));
            for product in sum {
                let (x, y, terms) =
                    (&self.all[product.left], &other.all[product.right], lengths(product).into_iter().min());
                norm = norm + &x.norm * &y.norm;
                radius = radius + &x.norm * &y.radius + &x.radius * (&y.radius * terms.unwrap_or(0) as i64 + &y.norm);
            }
            (norm, radius)
        };
        let bounds: Vec<(Real, Real)> = sums.iter().map(bounds).collect();

        let (precision, finest) = (self.precision.max(other.precision), self.exponent + other.exponent);
        let sizes = bounds.iter().zip(&sums).filter(|(_, sum)| !sum.is_empty());
        let sizes = sizes.map(|((norm, radius), _)| Sizes { norm: norm.log2_upper(), radius: radius.log2_upper() });
        let exponent = last_place(sizes, precision)?.max(finest);

        let length =
            |sum: &Vec<Product>| sum.iter().map(lengths).map(|[m, n]| period.unwrap_or(m + n - 1)).max().unwrap_or(0);
        let in_one_list = |sum: &Vec<Product>| {
            sum.iter().map(|&product| Product { right: self.all.len() + product.right, ..product }).collect()
        };
        let convolution = Convolution {
            factors: &self.all.iter().chain(&other.all).map(|f| &f.coefficients[..]).collect::<Vec<_>>(),
            sums: &sums.iter().map(in_one_list).collect::<Vec<_>>(),
            shift: exponent - finest,
            length: sums.iter().map(length).max().unwrap_or(0).max(1),
        };
        let found = (has_vector_lanes() && convolution.length as Precision * precision >= MIN_LANE_BITS)
            .then(|| convolution.evaluate())
            .flatten()
            .unwrap_or_else(|| by_flint(&convolution));

        let fixed = |((mut coefficients, sum), (_, radius)): ((Vec<Integer>, _), (Real, Real))| {
            coefficients.truncate(length(sum));
            Fixed::new(coefficients, radius + Real::two_to(exponent + 1), exponent)
        };
        Ok(Self { all: found.into_iter().zip(&sums).zip(bounds).map(fixed).collect(), exponent, precision })
    }
}
