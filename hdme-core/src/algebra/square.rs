//! 2×2 matrices over any ring.

use super::ring::{Invertible, Ring};

/// A 2×2 matrix, by rows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Square<R>(pub [[R; 2]; 2]);

impl<R> Square<R> {
    /// The matrix with entry `f(row, column)`.
    pub fn from_fn(mut f: impl FnMut(usize, usize) -> R) -> Self {
        Self([[f(0, 0), f(0, 1)], [f(1, 0), f(1, 1)]])
    }

    /// The image of each entry.
    pub fn map<S>(&self, mut f: impl FnMut(&R) -> S) -> Square<S> {
        Square::from_fn(|i, j| f(&self.0[i][j]))
    }
}

impl<R: Ring> Square<R> {
    /// x times the identity.
    pub fn scalar(x: &R) -> Self {
        Self::from_fn(|i, j| if i == j { x.clone() } else { x.constant(0) })
    }

    /// The sum.
    pub fn plus(&self, other: &Self) -> Self {
        Self::from_fn(|i, j| self.0[i][j].plus(&other.0[i][j]))
    }

    /// The product.
    pub fn times(&self, other: &Self) -> Self {
        Self::from_fn(|i, j| R::dot(&[(&self.0[i][0], &other.0[0][j]), (&self.0[i][1], &other.0[1][j])]))
    }

    /// The image of a column.
    pub fn apply(&self, [x, y]: &[R; 2]) -> [R; 2] {
        self.0.each_ref().map(|[a, b]| R::dot(&[(a, x), (b, y)]))
    }

    /// The determinant.
    pub fn determinant(&self) -> R {
        let [[a, b], [c, d]] = &self.0;
        a.times(d) - b.times(c)
    }

    /// The inverse times the determinant.
    pub fn adjugate(&self) -> Self {
        let [[a, b], [c, d]] = &self.0;
        Self([[d.clone(), b.scale(-1)], [c.scale(-1), a.clone()]])
    }

    /// The inverse, if the determinant is certainly a unit.
    pub fn inverse(&self) -> Option<Self>
    where
        R: Invertible,
    {
        let scale = self.determinant().inverse()?;
        Some(self.adjugate().map(|x| x.times(&scale)))
    }

    /// A matrix that takes three distinct points of the projective line to three others.
    pub fn taking(from: [&[R; 2]; 3], to: [&[R; 2]; 3]) -> Self {
        let from_standard = |[p, q, r]: [&[R; 2]; 3]| {
            let (a, b) = (cross(r, q), cross(p, r));
            Self::from_fn(|i, j| if j == 0 { p[i].times(&a) } else { q[i].times(&b) })
        };
        from_standard(to).times(&from_standard(from).adjugate())
    }
}

/// The determinant of two columns, which is zero if they are the same point of the projective line.
fn cross<R: Ring>(p: &[R; 2], q: &[R; 2]) -> R {
    p[0].times(&q[1]) - p[1].times(&q[0])
}

/// The projective maps that take six points into six others, where `may_vanish` decides coincidence.
pub fn matchings<'a, R: Ring>(
    from: &'a [[R; 2]],
    to: &'a [[R; 2]],
    may_vanish: impl Fn(&R) -> bool + 'a,
) -> impl Iterator<Item = Square<R>> + 'a {
    let all_triples = (0..6).flat_map(|i| (0..6).flat_map(move |j| (0..6).map(move |k| (i, j, k))));
    let triples = all_triples.filter(|(i, j, k)| i != j && j != k && i != k);

    // The images of the first three points determine a map, and the other three test it.
    let maps = triples.map(|(i, j, k)| Square::taking([&from[0], &from[1], &from[2]], [&to[i], &to[j], &to[k]]));
    maps.filter(move |m| from[3..].iter().map(|p| m.apply(p)).all(|p| to.iter().any(|q| may_vanish(&cross(&p, q)))))
}
