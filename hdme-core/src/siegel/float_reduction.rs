//! A quick reduction in floats, for the many quotients of a search. Any symplectic matrix is right, so no proof rests on it.

use num_complex::Complex64;

use super::point::SiegelPoint;
use super::symplectic::Symplectic;
use crate::flint::Complex;

/// The reduction is given up after so many steps, or once an entry of the matrix passes this, where floats have lost too much.
const MAX_STEPS: usize = 200;
const MAX_ENTRY: f64 = 1e6;
/// τ11 is inverted while it is shorter than this.
const SHORT: f64 = 0.99;

/// A point, with the matrix that has led to it. Its entries are small integers, so they are exact.
struct Walk {
    tau: SiegelPoint<Complex64>,
    rows: [[f64; 4]; 4],
}

impl Walk {
    /// Subtracts a multiple of one row from another.
    fn subtract(&mut self, target: usize, multiple: f64, source: usize) {
        self.rows[target] = std::array::from_fn(|j| self.rows[target][j] - multiple * self.rows[source][j]);
    }

    /// Shortens the second vector of the basis by the first.
    fn shorten(&mut self) {
        let SiegelPoint { t11, t12, t22 } = self.tau;
        let q = (t12.im / t11.im).round();
        self.tau = SiegelPoint { t11, t12: t12 - t11 * q, t22: t22 - (t12 * 2.0 - t11 * q) * q };
        self.subtract(1, q, 0);
        self.subtract(2, -q, 3);
    }

    fn swap(&mut self) {
        std::mem::swap(&mut self.tau.t11, &mut self.tau.t22);
        self.rows.swap(0, 1);
        self.rows.swap(2, 3);
    }

    fn translate(&mut self) {
        let SiegelPoint { t11: s11, t12: s12, t22: s22 } = self.tau.map(|z| z.re.round());
        self.tau = self.tau.map(|z| z - z.re.round());
        for (target, multiple, source) in [(0, s11, 2), (0, s12, 3), (1, s12, 2), (1, s22, 3)] {
            self.subtract(target, multiple, source);
        }
    }

    /// The inversion in the first coordinate alone.
    fn invert(&mut self) {
        let SiegelPoint { t11, t12, t22 } = self.tau;
        self.tau = SiegelPoint { t11: -t11.inv(), t12: t12 / t11, t22: t22 - t12 * t12 / t11 };
        (self.rows[0], self.rows[2]) = (self.rows[2].map(|x| -x), self.rows[0]);
    }

    fn is_sound(&self) -> bool {
        self.tau.t11.im > 0.0 && self.rows.as_flattened().iter().all(|x| x.abs() < MAX_ENTRY)
    }
}

/// A matrix that should make the imaginary part of τ reduced and not small, if floats find one.
pub(crate) fn reducing_in_floats(tau: &SiegelPoint) -> Option<Symplectic> {
    let float = |z: &Complex| Complex64::new(z.re().to_f64(), z.im().to_f64());
    let mut walk =
        Walk { tau: tau.map(float), rows: std::array::from_fn(|i| std::array::from_fn(|j| f64::from(i == j))) };

    for _ in 0..MAX_STEPS {
        walk.shorten();
        walk.is_sound().then_some(())?;
        walk.translate();
        walk.is_sound().then_some(())?;

        if walk.tau.t22.im < SHORT * walk.tau.t11.im {
            walk.swap();
        } else if walk.tau.t11.norm() < SHORT {
            walk.invert();
        } else {
            let rows = walk.rows.map(|row| row.map(|x| (x as i64).into()));
            return Symplectic::similitude(&rows)?.is_one().then_some(Symplectic(rows));
        }
    }
    None
}
