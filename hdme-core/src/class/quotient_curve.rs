//! The curve of a quotient over Q, of the twist that is isogenous over Q.
//!
//! A basis ω of the differentials of a surface gives it an equation y² = F, on which ω = (x·dx/y, dx/y): F is the value
//! of χ_{−2,6}. An isogeny carries the basis of an integral equation to a basis ω′ on the quotient, and so gives a sextic F′.
//!
//! The span of ω′ holds the Néron differentials of the quotient, over any field. So χ10 and χ10·χ_{−2,6}, which have
//! integer Fourier coefficients, take integral values there: D = disc F′ and D·F′ are algebraic integers. Galois permutes
//! them among the kernels that give one surface. So if those of one kernel are nearer to integers than the inverse of the
//! product of the distances of the others, they are these integers, and the isogeny to y² = F′ is defined over Q.

use crate::algebra::{Invertible, Ring, Square};
use crate::curve::{BinarySextic, Curve};
use crate::field::Embedding;
use crate::flint::{Complex, Integer, Rational, Real};
use crate::periods::{Periods, big};
use crate::run::{Attempt, Error, Options, OrImprecise, Precision, Result, require};
use crate::search::{RationalQuotient, RationalQuotients};
use crate::siegel::{Coset, SiegelPoint};
use crate::theta::classical::Sextic;

/// The first attempt has so many bits for each bit of the quotient's χ10, and so many more. Both are tuned.
const BITS_FOR_A_BIT: Precision = 2;
const GUARD_BITS: Precision = 160;

/// A period matrix of a curve, and the matrix P with ω = P·2πi·dz.
struct Basis {
    tau: SiegelPoint,
    matrix: Square<Complex>,
}

impl Basis {
    /// For y² + hy = f, the basis is (x·dx, dx)/(2y + h).
    fn new(curve: &Curve, tau: SiegelPoint, options: &Options) -> Attempt<Self> {
        let periods = big::second_block(curve, &Embedding::all(curve.field())[0], &tau, options)?;
        let scale = (Complex::two_pi_i(tau.precision()) * 2).inverse().or_imprecise()?;
        Ok(Self { matrix: periods.map(|z| z * &scale), tau })
    }

    /// D, and then the ascending coefficients of D·F′.
    fn integers(&self, coset: &Coset) -> Attempt<Vec<Complex>> {
        let isogeny = Square(coset.isogeny()).map(|&n| self.tau.t11.constant(n));
        let matrix = self.matrix.times(&isogeny.inverse().or_imprecise()?);

        // With (x, z) = P·(x₀, z₀), the equation is det(P)²·χ_{−2,6}(x₀, z₀).
        let (Square([[a, b], [c, d]]), form) = (matrix.inverse().or_imprecise()?, Sextic::at(&coset.image(&self.tau))?);
        let factors = form.factors.iter().map(|[p, q]| [p * &a + q * &c, p * &b + q * &d]).collect();
        let sextic = Sextic { scale: form.scale * matrix.determinant().square(), factors };

        let discriminant = sextic.discriminant();
        Ok([discriminant.clone()].into_iter().chain(sextic.coefficients().iter().map(|c| c * &discriminant)).collect())
    }
}

/// The integers that the values of one kernel are, or `None` if they are proven to be none. `all` has every kernel's.
fn exact_integers(index: usize, all: &[Vec<Complex>]) -> Attempt<Option<Vec<Integer>>> {
    if all[index].iter().any(|z| !z.im().contains_zero() || !z.re().contains_integer()) {
        return Ok(None);
    }

    let proven = |(i, z): (usize, &Complex)| {
        let n = z.re().unique_integer().or_imprecise()?;
        let distance = |values: &Vec<Complex>| (&values[i] - Complex::from_integer(&n, z.precision())).magnitude();
        let others = all
            .iter()
            .enumerate()
            .filter(|(k, _)| *k != index)
            .map(|(_, values)| distance(values).max(&Real::two_to(0)));
        require(others.fold(distance(&all[index]), |norm, x| norm * x).is_below(&Real::two_to(0))).map(|()| n)
    };
    all[index].iter().enumerate().map(proven).collect::<Attempt<_>>().map(Some)
}

/// A curve over Q with an integral equation, its periods, and a search from its Jacobian.
pub(super) struct Source<'a> {
    pub(super) curve: &'a Curve,
    pub(super) periods: &'a Periods,
    pub(super) found: &'a RationalQuotients,
}

impl Source<'_> {
    /// The values of each kernel of a quotient.
    fn values(
        &self,
        quotient: &RationalQuotient,
        precision: Precision,
        options: &Options,
    ) -> Attempt<Vec<Vec<Complex>>> {
        let (frame, mut all) = (self.periods.at(precision, options)?, Vec::new());
        for (index, position) in self.found.positions.list.iter().enumerate() {
            let mut kernels = quotient.kernels.iter().filter(|kernel| kernel.position == index).peekable();
            if kernels.peek().is_some() {
                let basis = Basis::new(self.curve, position.frame(&frame)?.tau, options)?;
                all.extend(kernels.map(|kernel| basis.integers(&kernel.coset)).collect::<Attempt<Vec<_>>>()?);
            }
        }
        Ok(all)
    }

    /// An integral equation of a quotient, or `None` if it is a product or none of its kernels is rational.
    pub(super) fn equation(&self, quotient: &RationalQuotient, options: &Options) -> Result<Option<BinarySextic>> {
        if quotient.surface.is_product() {
            return Ok(None);
        }

        let bits = quotient.surface.forms().chi10.bits() as Precision * BITS_FOR_A_BIT + GUARD_BITS;
        let expected = (bits + self.curve.bits() as Precision) * quotient.kernels.len() as Precision;
        let precisions = self.periods.precisions_from(bits.max(self.periods.precision())).expecting(expected);
        let integers = options.refine(precisions, |precision| {
            let all = self.values(quotient, precision, options)?;
            let verdicts = (0..all.len()).map(|index| exact_integers(index, &all));
            Ok(verdicts.collect::<Attempt<Vec<_>>>()?.into_iter().flatten().next())
        })?;

        let Some([discriminant, multiples @ ..]) = integers.as_deref() else { return Ok(None) };
        let coefficients: Option<Vec<_>> = multiples.iter().map(|c| Rational::new(c, discriminant)).collect();
        let sextic = coefficients.map(|c| BinarySextic::integral(&c));
        match sextic
            .filter(|sextic| sextic.curve(self.curve.field()).is_ok_and(|curve| *curve.jacobian() == quotient.surface))
        {
            Some(sextic) => Ok(Some(sextic)),
            None => Err(Error::Internal("the curve of a quotient has other invariants than its surface".into())),
        }
    }
}
