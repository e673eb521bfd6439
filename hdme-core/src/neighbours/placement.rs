//! A point at one complex embedding: its frames, in the position that its kernels need, with their derivatives.

use super::kernels::{Kernels, Position};
use crate::algebra::{Number, Ring};
use crate::field::{Element, Embedding};
use crate::flint::{Complex, Rational, invert_balls};
use crate::invariants::Space;
use crate::periods::{Frame, Periods};
use crate::run::{Attempt, Error, Failure, Options, OrImprecise, Precision, Result, require};
use crate::siegel::SiegelPoint;
use crate::theta::second_order;

/// A row of derivatives with a binary exponent beyond this is not finite, or is zero.
const MAX_EXPONENT: f64 = 1e12;

/// A number that only tells a sign needs so many correct bits. It is tuned.
const ORIENTATION_BITS: i64 = 4;

/// A point of a moduli space, placed in the half space at one embedding.
pub(crate) struct Placement {
    space: Space,
    key: Element,
    pub(crate) embedding: Embedding,
    pub(crate) periods: Periods,
    /// The positions that may be the point's. At least one is.
    positions: Vec<Box<dyn Position>>,
    /// The directions in which τ stays in its moduli space.
    directions: Vec<[i64; 3]>,
}

impl Placement {
    pub(crate) fn new(
        space: Space,
        point: &[Element],
        kernels: &dyn Kernels,
        embedding: &Embedding,
        options: &Options,
    ) -> Result<Self> {
        let mut forms = space.to_siegel(point);
        if forms.each().iter().all(|x| x.is_zero()) {
            // The product of the curves with j = 0 and j = 1728.
            forms.chi12 = forms.chi12.constant(1);
        }

        let periods = Periods::new(&forms, embedding, options)?;
        let positions = kernels.positions(&forms, &periods, options)?.list;
        Ok(Self {
            space,
            key: point[0].clone(),
            embedding: embedding.clone(),
            periods,
            positions,
            directions: kernels.directions(),
        })
    }

    /// Drops the positions that this frame excludes, or where the key has another value.
    fn narrow(&mut self, frame: &Frame, precision: Precision) -> Attempt<()> {
        let key = self.embedding.at(precision)?(&self.key);
        let has_key = |placed: Frame| Ok(self.space.point_of_thetas(&placed.thetas()?)[0].overlaps(&key));
        let possible = self
            .positions
            .iter()
            .map(|position| Ok(position.may_hold(frame) && position.frame(frame).and_then(has_key)?));

        let mut possible = possible.collect::<Attempt<Vec<bool>>>()?.into_iter();
        self.positions.retain(|_| possible.next() == Some(true));
        Ok(())
    }

    /// Frames of which at least one has the point for its forms. There is one, unless it has extra automorphisms.
    pub(crate) fn frames(&mut self, precision: Precision, options: &Options) -> Attempt<Vec<Frame>> {
        let frame = self.periods.at(precision, options)?;
        if self.positions.len() > 1 {
            self.narrow(&frame, precision)?;
        }
        if self.positions.is_empty() {
            return Err(Error::Internal("no Humbert relation fits the Gundlach invariants".into()).into());
        }
        self.positions.iter().map(|position| position.frame(&frame)).collect()
    }

    /// The frame of the point, if [`Self::frames`] has left only one.
    pub(crate) fn only_frame(&self, precision: Precision, options: &Options) -> Attempt<Frame> {
        let [position] = &self.positions[..] else { return Err(Failure::Imprecise) };
        position.frame(&self.periods.at(precision, options)?)
    }

    /// The derivatives of the coordinates, in rows: by each direction, and last by log κ.
    fn jacobian(&self, frame: &Frame) -> Attempt<Vec<Vec<Complex>>> {
        let theta = second_order(&frame.tau.moving(&self.directions))?.map(|x| x.times_constant(&frame.scale));
        // A form of weight w has degree 2w in κ.
        let row = |(form, weight): (Number, &i64)| form.parts.into_iter().chain([form.value * (2 * weight)]).collect();
        Ok(self.space.point_of_thetas(&theta).into_iter().zip(self.space.weights()).map(row).collect())
    }

    /// On a Hilbert surface, a real multiple of the antisymmetric form, by a constant that is the same for all points.
    ///
    /// It is the Jacobian determinant of the three coordinates, which has integer Fourier coefficients after division by
    /// (2πi)², and a weight of 2 more than theirs together.
    pub(crate) fn orientation(&self, frame: &Frame) -> Attempt<Complex> {
        let at = |frame: &Frame| {
            let rows = self.jacobian(frame)?;
            let minor = |i: usize, j: usize| &rows[1][i] * &rows[2][j] - &rows[1][j] * &rows[2][i];
            let determinant = &rows[0][0] * minor(1, 2) + &rows[0][1] * minor(2, 0) + &rows[0][2] * minor(0, 1);
            require(determinant.accuracy() > ORIENTATION_BITS).map(|()| determinant * frame.scale.power(4))
        };
        at(&frame.at(frame.tau.precision().min(self.periods.precision()))).or_else(|_| at(frame))
    }

    /// The frame as a jet, along which each coordinate after the key moves by its step, and the others stay.
    pub(crate) fn moving(&self, frame: &Frame, steps: &[Rational]) -> Attempt<Frame<Number>> {
        if steps.is_empty() {
            return Ok(frame.constant());
        }

        // Row v has the speed of the v-th variable, for each step.
        let step = |i: usize| Complex::from_rational(&steps[i], frame.tau.precision());
        let speeds_of = |row: &Vec<Complex>| row[1..].iter().enumerate().map(|(i, entry)| entry * step(i)).collect();
        let speeds: Vec<Vec<Complex>> = balanced_inverse(&self.jacobian(frame)?)?.iter().map(speeds_of).collect();
        let (of_scale, of_directions) = speeds.split_last().or_imprecise()?;

        let entry = |k: usize| {
            let moves = self.directions.iter().zip(of_directions);
            let speed = |n: usize| {
                moves.clone().fold(frame.scale.constant(0), |sum, (direction, v)| sum + &v[n] * direction[k])
            };
            Number::new(frame.tau.entries()[k].clone(), (0..steps.len()).map(speed).collect())
        };
        let scale = Number::new(frame.scale.clone(), of_scale.iter().map(|speed| speed * &frame.scale).collect());
        Ok(Frame { tau: SiegelPoint::from_fn(entry), scale })
    }
}

/// The inverse of a matrix whose rows have very different sizes. They are scaled to one size first.
fn balanced_inverse(rows: &[Vec<Complex>]) -> Attempt<Vec<Vec<Complex>>> {
    let sizes: Vec<f64> = rows.iter().map(|row| row.iter().map(Complex::log2_upper).fold(f64::MIN, f64::max)).collect();
    require(sizes.iter().all(|size| size.abs() < MAX_EXPONENT))?;

    let scaled = |z: &Complex, i: usize| z.shift(-sizes[i] as i64);
    let balanced: Vec<Vec<_>> =
        rows.iter().enumerate().map(|(i, row)| row.iter().map(|z| scaled(z, i)).collect()).collect();
    let inverse = invert_balls(&balanced).or_imprecise()?;
    Ok(inverse.iter().map(|row| row.iter().enumerate().map(|(i, z)| scaled(z, i)).collect()).collect())
}
