//! The theta constants of all neighbours of level 2, from four evaluations.

use super::characteristics::Thetas;
use super::duplication::shifted_thetas;
use super::gauss_sums::roots_of_unity;
use super::series::Shift;
use crate::algebra::{Number, Ring};
use crate::flint::Complex;
use crate::run::Attempt;
use crate::siegel::{Coset, SiegelPoint};

/// The values scale·θ\[ν/4\](2τ), for ν modulo 4.
pub struct Quarters {
    values: Vec<Thetas>,
    /// The eighth roots of unity.
    roots: Vec<Complex>,
}

impl Quarters {
    /// The table at τ.
    pub fn new(tau: &SiegelPoint<Number>, scale: &Number) -> Attempt<Self> {
        let shifts = [[0, 1], [1, 0], [1, 1]].map(|numerators| Shift { numerators, denominator: 4 });
        let values = shifted_thetas(&tau.map(|z| z * 2), &shifts)?;
        let values = values.iter().map(|c| c.each_ref().map(|x| x * scale)).collect();
        Ok(Self { values, roots: roots_of_unity(8, scale.value.precision()) })
    }

    /// The neighbour (MτMᵗ + S)/2. In its series, the term of index m is e(mᵗSm/8) times that of index ν = Mᵗm in the
    /// table's. Both the root of unity and m modulo 2 depend on ν modulo 4 only.
    pub fn at(&self, coset: &Coset) -> Thetas {
        let ([u, v], [s11, s12, s22]) = (coset.left, coset.shift);
        let zero = self.values[0][0].constant(0);
        let (mut theta, mut seen) = ([(); 4].map(|()| zero.clone()), [false; 16]);

        for (x, y) in (0..16).map(|m| (m / 4, m % 4)) {
            let [i, j] = [0, 1].map(|k| (x * u[k] + y * v[k]).rem_euclid(4) as usize);
            if !std::mem::replace(&mut seen[4 * i + j], true) {
                let root = &self.roots[(s11 * x * x + 2 * s12 * x * y + s22 * y * y).rem_euclid(8) as usize];
                let sum = &mut theta[(2 * (x % 2) + y % 2) as usize];
                *sum = &*sum + self.values[2 * (i % 2) + j % 2][2 * (i / 2) + j / 2].times_constant(root);
            }
        }
        theta
    }
}
