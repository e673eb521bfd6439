//! The 16 classical theta functions, by FLINT, at any point of the half space.
//!
//! FLINT's own reduction gives up on some points at every precision, so it is only called at reduced ones.

use super::characteristics::{Thetas, is_even};
use super::transformation::law;
use crate::algebra::{Invertible, Number, Ring, convolve};
use crate::flint::{Complex, Real, ThetaJet, theta_jets};
use crate::run::{Attempt, OrImprecise, require};
use crate::siegel::{SiegelPoint, reduce};

/// The 16 theta constants θ_{a,b}(0, τ).
pub fn constants(tau: &SiegelPoint<Number>) -> Attempt<Vec<Number>> {
    let (gamma, _) = reduce(&tau.value())?;
    let reduced = gamma.act(tau)?;
    let values = at_reduced(&reduced.tau)?;

    let law = law(&gamma.inverse(), &reduced.tau.value())?;
    let eighth = Complex::root_of_unity(8, law.root.precision());
    let root = reduced.determinant.inverse().and_then(|square| square.with_square_root(law.root)).or_imprecise()?;
    let transformed =
        |(&source, eighths): (&usize, i64)| (&values[source] * &root).times_constant(&eighth.power(eighths as u64));
    Ok(law.sources.iter().zip(law.eighths).map(transformed).collect())
}

/// The heat equation gives the derivatives in τ from those in z.
fn at_reduced(tau: &SiegelPoint<Number>) -> Attempt<Vec<Number>> {
    let point = tau.value();
    let jets = theta_jets(point.entries(), if tau.is_moving() { 2 } else { 0 });
    require(jets.iter().all(|jet| jet.value.is_finite() && jet.quadratic.iter().all(Complex::is_finite)))?;

    let unit = Complex::two_pi_i(point.precision()).inverse().or_imprecise()?;
    let constant = |(characteristic, jet): (usize, ThetaJet)| match is_even(characteristic) {
        false => tau.t11.map(|x| x.constant(0)),
        true if tau.is_moving() => tau.chain(jet.value, &std::array::from_fn(|i| &jet.quadratic[i] * &unit)),
        true => jet.value.into(),
    };
    Ok(jets.into_iter().enumerate().map(constant).collect())
}

/// The second-order theta constants Θ_a(τ) = θ_{a,0}(0, 2τ).
pub fn second_order(tau: &SiegelPoint<Number>) -> Attempt<Thetas> {
    let all = constants(&tau.map(|z| z * 2))?;
    Ok(std::array::from_fn(|a| all[4 * a].clone()))
}

/// The binary sextic χ_{−2,6}(τ), as a constant times six linear forms.
pub struct Sextic {
    /// The constant.
    pub scale: Complex,
    /// Each \[p, q\] stands for p·x + q·z: the gradient of an odd theta function.
    pub factors: Vec<[Complex; 2]>,
}

impl Sextic {
    /// χ_{−2,6}(τ), normalised to x⁴ + 2(r + 1)/(r − 1)·x³ + x² at the cusp, where r = e(τ12).
    pub fn at(tau: &SiegelPoint) -> Attempt<Self> {
        // The form has weight det⁻²⊗Sym⁶.
        let (gamma, reduced) = reduce(tau)?;
        let [_, cocycle] = gamma.inverse().blocks_at(&reduced, |n| Complex::from_integer(n, tau.precision()));

        let mut denominator = -cocycle.determinant().square().times_real(&Real::pi(tau.precision()).power(6));
        let mut factors = Vec::new();
        for (characteristic, jet) in theta_jets(reduced.entries(), 1).into_iter().enumerate() {
            if is_even(characteristic) {
                denominator = denominator * &jet.value;
            } else {
                factors.push(cocycle.apply(&[jet.linear[0].clone(), jet.linear[1].clone()]));
            }
        }
        Ok(Self { scale: denominator.inverse().or_imprecise()?, factors })
    }

    /// The discriminant.
    pub(crate) fn discriminant(&self) -> Complex {
        let pairs = self
            .factors
            .iter()
            .enumerate()
            .flat_map(|(i, first)| self.factors[..i].iter().map(move |other| (first, other)));
        pairs.fold(self.scale.power(5), |product, ([p, q], [r, s])| product * (p * s - q * r)).square()
    }

    /// The seven ascending coefficients in x, at z = 1.
    pub fn coefficients(&self) -> Vec<Complex> {
        self.factors.iter().fold(vec![self.scale.clone()], |f, [p, q]| convolve(&f, &[q.clone(), p.clone()]))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// At a point that FLINT can reduce by itself, its values need no transformation of ours.
    #[test]
    fn transformed_values_are_flints_own() {
        let entry = |re: f64, im: f64| Complex::new(&Real::from_f64(re), &Real::from_f64(im)).at(200);
        let tau = SiegelPoint::from([entry(3.25, 0.2), entry(-1.4, -0.1), entry(0.4, 0.15)]);
        let agree = |x: &Complex, y: &Complex| x.overlaps(y) && (x - y).log2_upper() < -100.0;
        let moving = tau.moving(&crate::siegel::ENTRIES);
        for (ours, flints) in constants(&moving).unwrap().iter().zip(at_reduced(&moving).unwrap()) {
            assert!(ours.components().zip(flints.components()).all(|(x, y)| agree(x, y)));
        }
        let (even, odd): (Vec<_>, Vec<_>) =
            theta_jets(tau.entries(), 1).into_iter().enumerate().partition(|(k, _)| is_even(*k));
        let product =
            even.iter().fold(-Complex::from(&Real::pi(200).power(6)), |product, (_, jet)| product * &jet.value);
        let factors = odd.iter().map(|(_, jet)| [jet.linear[0].clone(), jet.linear[1].clone()]).collect();
        let flints = Sextic { scale: product.inverse().unwrap(), factors }.coefficients();
        assert!(Sextic::at(&tau).unwrap().coefficients().iter().zip(&flints).all(|(x, y)| agree(x, y)));
    }
}
