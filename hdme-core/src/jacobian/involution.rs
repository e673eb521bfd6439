//! Extra involutions of a curve over a finite field.

use super::cantor::Mumford;
use super::group::{Jacobian, substituted};
use crate::algebra::{Ring, Square, matchings, try_array};
use crate::field::{Element, Tower, splitting_degree};

/// An involution with elliptic quotients, whose action on the line is defined over the base field.
pub(crate) enum Involution {
    /// It is defined there itself, by a matrix whose square is the identity and that keeps the sextic.
    Rational(Square<Element>),
    /// Frobenius swaps it with its negative, and so swaps the two quotients. The trace of Frobenius is then 0.
    Conjugate,
}

impl Involution {
    /// One on the equation that the arithmetic uses, if there is any. A rational one is preferred.
    pub(crate) fn of(jacobian: &Jacobian) -> Option<Self> {
        let sextic = &jacobian.sextic;
        let tower = Tower::new(sextic.field(), splitting_degree(sextic)?)?;
        let points: Vec<_> = tower.roots(sextic)?.into_iter().map(|x| [x, tower.top.integer(1)]).collect();

        let rational = |m: Square<Element>| {
            let scale = m.0.iter().flatten().find_map(Element::inverse)?;
            let rows = try_array(|i| try_array(|j| tower.down(&(&m.0[i][j] * &scale)).ok_or(()))).ok()?;
            Some(Square(rows)).filter(|m| (&m.0[0][0] + &m.0[1][1]).is_zero())
        };
        // M² = −det M, and the lift has order 2 if M multiplies the sextic by the cube of that.
        let lifted = |m: Square<Element>| {
            let square = -m.determinant();
            (substituted(sextic, 6, &m) == sextic.times_element(&square.power(3))).then_some(())?;
            Some(
                square
                    .sqrt()
                    .and_then(|root| root.inverse())
                    .map_or(Self::Conjugate, |k| Self::Rational(m.map(|x| x * &k))),
            )
        };
        matchings(&points, &points, Element::is_zero)
            .filter_map(rational)
            .filter_map(lifted)
            .min_by_key(|found| matches!(found, Self::Conjugate))
    }

    /// The image of a divisor under a rational involution.
    pub(crate) fn apply(matrix: &Square<Element>, point: &Mumford) -> Mumford {
        if point.is_zero() {
            return point.clone();
        }
        let u = substituted(&point.u, 2, matrix).monic();
        Mumford { v: substituted(&point.v, 3, matrix).remainder(&u), u }
    }
}
