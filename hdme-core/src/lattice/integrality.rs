//! The test of one lattice: whether its values are rational integers.
//!
//! They are algebraic integers, and Galois permutes them among some lattices. So if those of one are nearer to integers than the
//! inverse of the product of the distances of the others, the norm of the difference is below 1, and they are these integers.

use crate::flint::{Complex, Integer, Real};
use crate::run::{Attempt, OrImprecise, require};

/// The integers that the values of one lattice are, or `None` if they are proven to be none. `all` has every conjugate's.
pub(crate) fn exact_integers(index: usize, all: &[Vec<Complex>]) -> Attempt<Option<Vec<Integer>>> {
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::algebra::{Invertible, Ring};

    /// The conjugate of (1 + √2)⁶⁰ is below 10⁻²², so it is that near to an integer.
    #[test]
    fn a_unit_next_to_an_integer_is_not_taken_for_one() {
        let values = |precision| {
            let unit = (Complex::from_i64(2, precision).sqrt() + Complex::from_i64(1, precision)).power(60);
            [vec![unit.clone()], vec![unit.inverse().unwrap()]]
        };
        assert!(exact_integers(0, &values(120)).is_err());
        assert_eq!(exact_integers(0, &values(300)).unwrap(), None);

        let seven = Complex::from_i64(49, 300).sqrt();
        assert_eq!(exact_integers(0, &[vec![seven], values(300)[0].clone()]).unwrap(), Some(vec![7.into()]));
    }
}
