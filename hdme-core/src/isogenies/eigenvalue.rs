//! The eigenvalue of Frobenius on the kernel of a cyclic isogeny, over F_p.
//!
//! One divisor D is proven to lie in the kernel of φ, and so in that of φ†φ = β. It is checked to have order ℓ, and Frobenius
//! is compared with its multiples.

use super::kernel::{Kernel, KernelPoint};
use crate::jacobian::Mumford;
use crate::maps::{KummerMap, Origin};
use crate::run::{Options, Result};

/// Baby steps and giant steps among the multiples of a divisor D.
struct Logarithms<'a> {
    group: &'a KernelPoint,
    level: i64,
    /// The multiples up to `reach`.
    small: Vec<Mumford>,
    reach: i64,
    /// The multiple by 2·reach + 1.
    stride: Mumford,
}

impl<'a> Logarithms<'a> {
    fn new(group: &'a KernelPoint, level: i64) -> Option<Self> {
        let reach = level.isqrt();
        let small = group.multiples(&group.point, reach as usize)?;
        let stride = group.sum(&group.sum(small.last()?, &group.point)?, small.last()?)?;
        Some(Self { group, level, small, reach, stride })
    }

    /// The first n for which the point, moved by (n − start)·D, is zero.
    fn first_zero(&self, mut point: Mumford, start: i64) -> Option<i64> {
        for n in (start..=self.level + self.reach).step_by(2 * self.reach as usize + 1) {
            let find = |point: &Mumford| self.small.iter().position(|multiple| multiple == point).map(|i| i as i64);
            if let Some(i) = find(&point).or_else(|| find(&point.negated()).map(|i| -i)) {
                return Some(n - i);
            }
            point = self.group.sum(&point, &self.stride)?;
        }
        None
    }

    /// The scalar by which Frobenius acts, if D has order ℓ.
    fn eigenvalue(&self) -> Option<i64> {
        (self.first_zero(self.stride.clone(), 2 * self.reach + 1)? == self.level).then_some(())?;
        self.first_zero(self.group.frobenius(&self.group.point)?, 0).map(|n| -n)
    }
}

/// The eigenvalue on the kernel of a map of odd prime degree, or `None` if the kernel is not in general position.
pub(crate) fn eigenvalue(map: &KummerMap, origin: &Origin, level: usize, options: &Options) -> Result<Option<i64>> {
    let Some(kernel) = Kernel::new(map, origin, options)? else { return Ok(None) };
    options.report("eigenvalue", 0, 0)?;
    let divisor = kernel.centres.first().and_then(|centres| kernel.point(centres));
    let proven = divisor.filter(|divisor| kernel.holds(divisor, map, origin));
    Ok(proven.and_then(|divisor| Logarithms::new(&divisor, level as i64)?.eigenvalue()))
}
