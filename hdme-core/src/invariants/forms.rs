//! The generators of the ring of Siegel modular forms of even weight.

use crate::algebra::gcd;
use crate::field::Element;

/// The values of ψ4, ψ6, χ10 and χ12 at one surface: a point of P(2, 3, 5, 6).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SiegelForms<R> {
    /// The Eisenstein series of weight 4.
    pub psi4: R,
    /// The Eisenstein series of weight 6.
    pub psi6: R,
    /// The cusp form of weight 10, which vanishes at products of elliptic curves.
    pub chi10: R,
    /// The cusp form of weight 12.
    pub chi12: R,
}

/// The weights of the forms, halved.
pub(crate) const HALF_WEIGHTS: [i64; 4] = [2, 3, 5, 6];

/// The greatest common divisor of the weights whose coordinate is not zero.
pub(super) fn common_weight(weights: [i64; 4], nonzero: [bool; 4]) -> i64 {
    (0..4).filter(|&i| nonzero[i]).fold(0, |common, i| gcd(common, weights[i])).max(1)
}

impl<R> From<[R; 4]> for SiegelForms<R> {
    fn from([psi4, psi6, chi10, chi12]: [R; 4]) -> Self {
        Self { psi4, psi6, chi10, chi12 }
    }
}

impl<'a, R> SiegelForms<&'a R> {
    /// The names of the four coordinates of a point.
    pub(crate) fn of(point: &'a [R]) -> Self {
        std::array::from_fn(|i| &point[i]).into()
    }
}

impl SiegelForms<Element> {
    /// The number of scalings that leave the point alone.
    pub(crate) fn common_weight(&self) -> i64 {
        common_weight(HALF_WEIGHTS, self.each().map(|x| !x.is_zero()))
    }

    /// The size of the point as an exact input: the bits of all coordinates, and of the field.
    pub(crate) fn bits(&self) -> u64 {
        let field = self.psi4.field();
        (self.each().map(Element::bits).iter().sum::<u64>() + field.bits()) * field.degree() as u64
    }
}

impl<R> SiegelForms<R> {
    /// The coordinates, by weight.
    pub fn into_array(self) -> [R; 4] {
        [self.psi4, self.psi6, self.chi10, self.chi12]
    }

    /// The coordinates, by weight.
    pub fn each(&self) -> [&R; 4] {
        [&self.psi4, &self.psi6, &self.chi10, &self.chi12]
    }

    /// The image of each form.
    pub fn map<S>(&self, f: impl FnMut(&R) -> S) -> SiegelForms<S> {
        self.each().map(f).into()
    }

    /// A copy of the coordinates, by weight.
    pub fn to_vec(&self) -> Vec<R>
    where
        R: Clone,
    {
        self.each().map(R::clone).into()
    }
}
