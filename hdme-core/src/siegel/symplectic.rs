//! Sp₄(Z), and its action on the half space.

use super::point::SiegelPoint;
use crate::algebra::{Invertible, Number, Ring, Square, dot};
use crate::flint::{Complex, Integer};
use crate::run::{Attempt, OrImprecise};

/// A matrix (A B; C D) in Sp₄(Z), by rows. It acts by τ ↦ (Aτ + B)(Cτ + D)⁻¹.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symplectic(pub [[Integer; 4]; 4]);

/// The image of a point under a matrix.
pub struct Image {
    /// (Aτ + B)(Cτ + D)⁻¹.
    pub tau: SiegelPoint<Number>,
    /// det(Cτ + D).
    pub determinant: Number,
}

/// A row of an integer matrix.
pub(crate) type Row = [Integer; 4];

fn combination(a: &Integer, u: &Row, b: &Integer, v: &Row) -> Row {
    std::array::from_fn(|i| a * &u[i] + b * &v[i])
}

impl Symplectic {
    fn from_i64(rows: [[i64; 4]; 4]) -> Self {
        Self(rows.map(|row| row.map(Integer::from)))
    }

    /// The identity.
    pub fn identity() -> Self {
        Self::translation([0, 0, 0].map(Integer::from))
    }

    /// τ ↦ τ + S.
    pub fn translation(shift: [Integer; 3]) -> Self {
        Self(std::array::from_fn(|i| {
            std::array::from_fn(|j| if i < 2 && j >= 2 { shift[i + j - 2].clone() } else { i64::from(i == j).into() })
        }))
    }

    /// τ ↦ UτUᵗ, for U of determinant ±1.
    pub fn change_of_basis(u: &Square<Integer>) -> Self {
        let dual = u.adjugate().map(|x| x * u.determinant());
        let entry = |i: usize, j: usize| match (i / 2, j / 2) {
            (0, 0) => u.0[i][j].clone(),
            (1, 1) => dual.0[j - 2][i - 2].clone(),
            _ => 0.into(),
        };
        Self(std::array::from_fn(|i| std::array::from_fn(|j| entry(i, j))))
    }

    /// τ ↦ −τ⁻¹.
    pub fn inversion() -> Self {
        Self::from_i64([[0, 0, -1, 0], [0, 0, 0, -1], [1, 0, 0, 0], [0, 1, 0, 0]])
    }

    /// The inversion in the first coordinate alone, for which det(Cτ + D) = τ11.
    pub fn partial_inversion() -> Self {
        Self::from_i64([[0, 0, -1, 0], [0, 1, 0, 0], [1, 0, 0, 0], [0, 0, 0, 1]])
    }

    /// The product with any 4×4 integer matrix.
    pub fn times_matrix(&self, other: &[Row; 4]) -> [Row; 4] {
        let entry = |row: &Row, j: usize| dot(row, other.iter().map(|r| &r[j]));
        self.0.each_ref().map(|row| std::array::from_fn(|j| entry(row, j)))
    }

    /// The product, in which `other` acts first.
    pub fn times(&self, other: &Self) -> Self {
        Self(self.times_matrix(&other.0))
    }

    /// The standard alternating form u₁v₃ + u₂v₄ − u₃v₁ − u₄v₂.
    pub(crate) fn pairing(u: &Row, v: &Row) -> Integer {
        &u[0] * &v[2] + &u[1] * &v[3] - &u[2] * &v[0] - &u[3] * &v[1]
    }

    /// n, if the matrix multiplies the alternating form by n.
    pub fn similitude(rows: &[Row; 4]) -> Option<Integer> {
        let isotropic =
            [(0, 1), (0, 3), (1, 2), (2, 3)].iter().all(|&(i, j)| Self::pairing(&rows[i], &rows[j]).is_zero());
        Some(Self::pairing(&rows[0], &rows[2])).filter(|n| isotropic && *n == Self::pairing(&rows[1], &rows[3]))
    }

    /// A row e with ⟨e, u⟩ = 1 and ⟨e, v⟩ = 0, if u and v span a primitive sublattice.
    pub(crate) fn dual_row(u: &Row, v: &Row) -> Option<Row> {
        let form = |w: &Row| [w[2].clone(), w[3].clone(), -&w[0], -&w[1]];
        let normal = form(v);

        // Euclid's algorithm on the pairings with u, over rows that span the orthogonal of v.
        let mut row: Row = [0, 0, 0, 0].map(Integer::from);
        for (i, j) in [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)] {
            let mut orthogonal: Row = [0, 0, 0, 0].map(Integer::from);
            (orthogonal[i], orthogonal[j]) = (normal[j].clone(), -&normal[i]);
            let (_, a, b) = Self::pairing(&row, u).extended_gcd(&Self::pairing(&orthogonal, u));
            row = combination(&a, &row, &b, &orthogonal);
        }
        Self::pairing(&row, u).is_one().then_some(row)
    }

    /// η such that ηγ has a zero lower left block, for γ in GSp₄(Q) with integer entries; `None` for another γ.
    ///
    /// Euclid's algorithm on the first two columns, by elementary symplectic row operations.
    pub fn triangularising(gamma: &[Row; 4]) -> Option<Self> {
        Self::similitude(gamma).filter(|n| !n.is_zero())?;
        // The matrix of determinant 1 that takes the column (x, y) to (gcd, 0).
        let clearing = |x: &Integer, y: &Integer| {
            let (gcd, a, b) = x.extended_gcd(y);
            if gcd.is_zero() {
                return Square::from_fn(|i, j| i64::from(i == j).into());
            }
            Square([[a, b], [-y.quotient(&gcd), x.quotient(&gcd)]])
        };

        // Each step clears the entry of a column in the lower row against that in the upper one.
        let mut eta = Self::identity();
        for (column, upper, lower) in [(0, 0, 2), (0, 1, 3), (0, 0, 1), (1, 1, 3)] {
            let current = eta.times_matrix(gamma);
            let u = clearing(&current[upper][column], &current[lower][column]);
            let mut step = Self::identity();
            for (i, j) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
                step.0[[upper, lower][i]][[upper, lower][j]] = u.0[i][j].clone();
            }
            eta = if lower == 1 { Self::change_of_basis(&u) } else { step }.times(&eta);
        }
        Some(eta)
    }

    /// The inverse, (Dᵗ −Bᵗ; −Cᵗ Aᵗ).
    pub fn inverse(&self) -> Self {
        let entry = |i: usize, j: usize| &self.0[j ^ 2][i ^ 2] * if i / 2 == j / 2 { 1 } else { -1 };
        Self(std::array::from_fn(|i| std::array::from_fn(|j| entry(i, j))))
    }

    /// Aτ + B and Cτ + D, where `integer` maps integers to the ring.
    pub fn blocks_at<R: Ring>(&self, tau: &SiegelPoint<R>, integer: impl Fn(&Integer) -> R) -> [Square<R>; 2] {
        let block = |i: usize, j: usize| Square::from_fn(|row, column| integer(&self.0[i + row][j + column]));
        [0, 2].map(|i| block(i, 0).times(&tau.matrix()).plus(&block(i, 2)))
    }

    /// The image of τ.
    pub fn act(&self, tau: &SiegelPoint<Number>) -> Attempt<Image> {
        let [top, bottom] = self.blocks_at(tau, |n| Complex::from_integer(n, tau.t11.value.precision()).into());
        let determinant = bottom.determinant();
        let inverse = determinant.inverse().or_imprecise()?;

        let Square([[a, b], [_, c]]) = top.times(&bottom.adjugate());
        Ok(Image { tau: [a, b, c].map(|x| x * &inverse).into(), determinant })
    }
}
