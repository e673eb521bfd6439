//! Binary sextics over Z. The sextic F stands for the curve y² = F(x, 1), and for y² + hy = f if F = 4f + h².

use super::model::Curve;
use super::transvectants::igusa_clebsch;
use crate::algebra::{Ring, Square, convolve};
use crate::field::{Field, Polynomial};
use crate::flint::{Integer, Rational};
use crate::run::Result;

/// F = Σ cᵢ·xⁱz⁶⁻ⁱ.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct BinarySextic(pub(crate) [Integer; 7]);

impl BinarySextic {
    /// The sextic of an integral equation of y² = f over Q. Only squares are multiplied in, so the twist stays.
    pub(crate) fn integral(f: &[Rational]) -> Self {
        let common = f.iter().fold(Integer::from(1), |common, c| common.lcm(c.denominator()));
        let scale = Rational::from(common.square());
        let cleared = Self(std::array::from_fn(|i| f.get(i).map_or(0.into(), |c| (c * &scale).numerator().clone())));
        if cleared.has_integral_equation() { cleared } else { cleared.times(&4.into()) }
    }

    pub(crate) fn of(curve: &Curve) -> Self {
        Self::integral(
            &(curve.completed_square() * 4).coefficients().iter().map(|c| c.first_coordinate()).collect::<Vec<_>>(),
        )
    }

    /// The h with coefficients 0 and 1 whose square is F modulo 2, if any is.
    fn h(&self) -> Vec<Integer> {
        self.0.iter().step_by(2).map(|c| Integer::from_u64(c.small_residue(2))).collect()
    }

    /// F − h².
    fn four_f(&self) -> Vec<Integer> {
        let h = self.h();
        self.0.iter().zip(convolve(&h, &h)).map(|(c, square)| c - square).collect()
    }

    /// Whether F = 4f + h² for some f and h over Z.
    pub(crate) fn has_integral_equation(&self) -> bool {
        self.four_f().iter().all(|c| c.small_residue(4) == 0)
    }

    /// The curve y² + hy = f over a field, for a sextic that has an integral equation.
    pub(crate) fn curve(&self, field: &Field) -> Result<Curve> {
        let f: Vec<Integer> = self.four_f().iter().map(|c| c.divide(4)).collect();
        Curve::new(Polynomial::from_integers(field, &f), Polynomial::from_integers(field, &self.h()))
    }

    pub(crate) fn times(&self, k: &Integer) -> Self {
        Self(self.0.each_ref().map(|c| c * k))
    }

    /// The quotient by a positive integer, if that divides all coefficients.
    pub(crate) fn over(&self, k: &Integer) -> Option<Self> {
        self.0.iter().all(|c| c.residue(k).is_zero()).then(|| Self(self.0.each_ref().map(|c| c.quotient(k))))
    }

    pub(crate) fn content(&self) -> Integer {
        self.0.iter().fold(0.into(), |gcd, c| c.gcd(&gcd))
    }

    /// F(z, x).
    pub(crate) fn reversed(&self) -> Self {
        Self(std::array::from_fn(|i| self.0[6 - i].clone()))
    }

    /// F(scale·x + shift·z, z).
    pub(crate) fn affine(&self, scale: &Integer, shift: &Integer) -> Self {
        let mut c = self.0.clone();
        for i in (0..6).flat_map(|done| (done..6).rev()).filter(|_| !shift.is_zero()) {
            c[i] = &c[i] + &c[i + 1] * shift;
        }
        Self(std::array::from_fn(|i| &c[i] * scale.to_the(i as u64)))
    }

    /// F(ax + bz, cx + dz).
    pub(crate) fn substituted(&self, Square([[a, b], [c, d]]): &Square<Integer>) -> Self {
        let (top, bottom) = ([b.clone(), a.clone()], [d.clone(), c.clone()]);
        let (mut value, mut power) = (vec![self.0[6].clone()], vec![Integer::from(1)]);
        for coefficient in self.0[..6].iter().rev() {
            power = convolve(&power, &bottom);
            value = convolve(&value, &top).iter().zip(&power).map(|(x, y)| x + y * coefficient).collect();
        }
        Self(std::array::from_fn(|i| value[i].clone()))
    }

    /// (I2, I4, I6, I10). The last is the discriminant of F.
    pub(crate) fn invariants(&self) -> [Integer; 4] {
        igusa_clebsch(&self.0.clone().map(Rational::from)).map(|x| x.numerator().clone())
    }

    /// The discriminant of y² + hy = f, which is 2⁻¹² times that of F.
    pub(crate) fn discriminant(&self) -> Integer {
        let [.., of_sextic] = self.invariants();
        of_sextic.divide(1 << 12)
    }
}
