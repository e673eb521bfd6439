//! The theta constants of all neighbours of an odd level, from one table.
//!
//! Splitting the series of Θ_a((τ + S)/ℓ) by residues modulo ℓ leaves the values c_a(s) = θ\[a/2 + s/ℓ\](ℓτ), each with a
//! root of unity. The residues are sorted by the lines through 0, and the sum over one line depends on S through one
//! residue y only. So the table of those sums gives each neighbour by ℓ + 1 additions.

use rayon::prelude::*;

use super::characteristics::Thetas;
use super::gauss_sums::GaussSums;
use super::ladder::{Ladder, Point};
use crate::algebra::Number;
use crate::run::{Attempt, Options};
use crate::siegel::{Level, SiegelPoint};

/// The sums L(v, y) = Σ_k ζ^(yk²)·c(kv), for some lines v and all y modulo ℓ.
pub struct Table {
    level: Level,
    /// c(0).
    origin: Thetas,
    /// By line, then by a, then by y.
    sums: Vec<Vec<Vec<Number>>>,
}

impl Table {
    /// The table of c_a(s) = scale·θ\[a/2 + (s₁g₁ + s₂g₂)/ℓ\](T), for one or two generators g.
    pub fn new(
        tau: &SiegelPoint<Number>,
        scale: &Number,
        level: Level,
        generators: &[Point],
        options: &Options,
    ) -> Attempt<Self> {
        let prime = level.get();
        let lines: Vec<Point> = if generators.len() == 1 { vec![[1, 0]] } else { level.lines().collect() };
        let mut ladder = Ladder::new(tau, scale, prime, generators)?;
        let multiples = |line: &Point| (1..=prime / 2).map(|k| line.map(|x| x * k)).collect::<Vec<Point>>();
        ladder.reach(lines.iter().map(multiples).collect::<Vec<_>>().concat(), options)?;

        let transform = GaussSums::new(prime as usize, scale.value.precision())?;
        let of_line = |v: &Point| {
            let of_class = |a: usize| {
                options.report("theta constants", 0, 0)?;
                transform.of(|k| &ladder.value(v.map(|x| x * k as i64))[a])
            };
            (0..4).into_par_iter().map(of_class).collect::<Attempt<Vec<_>>>()
        };
        Ok(Self {
            level,
            sums: lines.par_iter().map(of_line).collect::<Attempt<_>>()?,
            origin: ladder.value([0, 0]).clone(),
        })
    }

    /// The neighbour with period matrix T.
    pub fn top(&self) -> Thetas {
        self.origin.clone()
    }

    /// The neighbour that sums over one line.
    pub fn along(&self, line: usize, y: usize) -> Thetas {
        std::array::from_fn(|a| self.sums[line][a][y].clone())
    }

    /// The neighbour (τ + 4S)/ℓ, from a table with two generators.
    pub fn across(&self, [s11, s12, s22]: [i64; 3]) -> Thetas {
        let prime = self.level.get();
        let residue = |[x, y]: Point| ((s11 % prime * x % prime + 2 * s12 * y) % prime * x + s22 * y).rem_euclid(prime);
        std::array::from_fn(|a| {
            let terms = self.level.lines().zip(&self.sums).map(|(v, sums)| &sums[a][residue(v) as usize]);
            terms.fold(&self.origin[a] * -prime, |sum, term| sum + term)
        })
    }
}
