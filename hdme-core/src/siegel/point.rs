//! Symmetric 2×2 matrices: points of the half space, and the quadratic forms that their imaginary parts are.

use crate::algebra::{Number, Ring, Square, dot};
use crate::flint::{Complex, Real};
use crate::run::Precision;

/// The directions of τ11, τ12 and τ22.
pub(crate) const ENTRIES: [[i64; 3]; 3] = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];

/// The symmetric matrix (τ11 τ12; τ12 τ22). As a list, its entries come in this order.
#[derive(Clone, Debug)]
pub struct SiegelPoint<R = Complex> {
    /// τ11.
    pub t11: R,
    /// τ12.
    pub t12: R,
    /// τ22.
    pub t22: R,
}

impl<R> From<[R; 3]> for SiegelPoint<R> {
    fn from([t11, t12, t22]: [R; 3]) -> Self {
        Self { t11, t12, t22 }
    }
}

impl<R> SiegelPoint<R> {
    /// The entries, as a list.
    pub fn entries(&self) -> [&R; 3] {
        [&self.t11, &self.t12, &self.t22]
    }

    /// The matrix with an entry for each index of the list.
    pub fn from_fn(entry: impl FnMut(usize) -> R) -> Self {
        std::array::from_fn(entry).into()
    }

    /// The image of each entry.
    pub fn map<S>(&self, f: impl FnMut(&R) -> S) -> SiegelPoint<S> {
        self.entries().map(f).into()
    }
}

impl<R: Ring> SiegelPoint<R> {
    /// The full matrix.
    pub fn matrix(&self) -> Square<R> {
        Square::from_fn(|i, j| self.entries()[i + j].clone())
    }

    /// τ11·τ22 − τ12².
    pub fn determinant(&self) -> R {
        self.t11.times(&self.t22) - self.t12.square()
    }

    /// uᵗτv.
    pub fn pairing(&self, u: [i64; 2], v: [i64; 2]) -> R {
        let Self { t11, t12, t22 } = self;
        (t11.scale(v[0]) + t12.scale(v[1])) * u[0] + (t12.scale(v[0]) + t22.scale(v[1])) * u[1]
    }

    /// L·τ·Rᵗ, where that is symmetric.
    pub fn between(&self, left: [[i64; 2]; 2], right: [[i64; 2]; 2]) -> Self {
        [(0, 0), (0, 1), (1, 1)].map(|(i, j)| self.pairing(left[i], right[j])).into()
    }

    /// τ + S.
    pub fn shifted(&self, shift: [i64; 3]) -> Self {
        Self::from_fn(|i| self.t11.constant(shift[i]) + self.entries()[i])
    }
}

impl SiegelPoint {
    /// The precision of the entries.
    pub fn precision(&self) -> Precision {
        self.t11.precision()
    }

    /// An enclosure at another precision.
    pub fn at(&self, precision: Precision) -> Self {
        self.map(|z| z.at(precision))
    }

    /// The imaginary part, which is a positive definite quadratic form on the half space.
    pub fn im(&self) -> SiegelPoint<Real> {
        self.map(Complex::im)
    }

    /// Whether the imaginary part is certainly positive definite.
    pub fn is_in_half_space(&self) -> bool {
        let im = self.im();
        im.t11.is_positive() && im.determinant().is_positive()
    }

    /// The same point, with no derivatives.
    pub fn constant(&self) -> SiegelPoint<Number> {
        self.map(|x| x.clone().into())
    }

    /// The point that moves in the given directions, with one derivative for each.
    pub fn moving(&self, directions: &[[i64; 3]]) -> SiegelPoint<Number> {
        let speeds = |i: usize| directions.iter().map(|direction| self.t11.constant(direction[i])).collect();
        SiegelPoint::from_fn(|i| Number::new(self.entries()[i].clone(), speeds(i)))
    }
}

impl SiegelPoint<Number> {
    /// The point without its derivatives.
    pub fn value(&self) -> SiegelPoint {
        self.map(|x| x.value.clone())
    }

    /// The jet of a function with this value and these derivatives by τ11, τ12 and τ22.
    pub fn chain(&self, value: Complex, gradient: &[Complex; 3]) -> Number {
        let motion = Number::transpose(&self.entries().map(Number::clone), |entries| dot(&entries, gradient));
        Number::new(value, motion.parts)
    }

    /// Whether any entry has derivatives.
    pub fn is_moving(&self) -> bool {
        self.entries().iter().any(|entry| !entry.parts.is_empty())
    }
}
