//! The theta constants of quotients: coset by coset, or from a table.

use std::sync::Arc;

use crate::algebra::{Number, Ring};
use crate::invariants::Space;
use crate::periods::Frame;
use crate::run::{Algorithm, Attempt, Error, Options, Precision};
use crate::siegel::{Coset, Family, Level, nearly_reducing, reducing_in_floats};
use crate::theta::{Table, Thetas, classical, second_order};

/// The precision at which a reducing matrix is chosen. Any matrix is right.
const REDUCTION_PRECISION: Precision = 128;

/// The quotient of a surface by one kernel.
#[derive(Clone)]
pub struct Quotient {
    /// κ·Θ(τ′).
    pub thetas: Thetas,
    /// The coset's factor for each unit of weight.
    pub factor: i64,
}

impl Quotient {
    fn at_frame(image: &Frame<Number>, factor: i64, algorithm: Algorithm) -> Attempt<Self> {
        let thetas = match algorithm {
            Algorithm::Fast => second_order(&image.tau)?,
            Algorithm::Plain => classical::second_order(&image.tau)?,
        };
        Ok(Self { thetas: thetas.map(|x| x * &image.scale), factor })
    }

    /// The quotient of one coset.
    pub(crate) fn of(frame: &Frame<Number>, coset: &Coset, algorithm: Algorithm) -> Attempt<Self> {
        Self::at_frame(&Frame { tau: coset.image(&frame.tau), scale: frame.scale.clone() }, coset.factor, algorithm)
    }

    /// The same at an equivalent point that is nearly reduced, which is faster, and keeps the Siegel forms only.
    pub(crate) fn reduced(frame: &Frame<Number>, coset: &Coset, algorithm: Algorithm) -> Attempt<Self> {
        let image = Frame { tau: coset.image(&frame.tau), scale: frame.scale.clone() };
        let rough = image.tau.map(|z| z.value.at(REDUCTION_PRECISION));
        let gamma = reducing_in_floats(&rough).map_or_else(|| nearly_reducing(&rough), Ok)?;
        Self::at_frame(&image.moved(&gamma)?, coset.factor, algorithm)
    }

    /// The values f|γ of the coordinates of a space.
    pub fn point(&self, space: Space) -> Vec<Number> {
        let scaled = |(form, &weight): (Number, &i64)| match self.factor {
            1 => form,
            factor => form.constant(factor).power(weight as u64) * form,
        };
        space.point_of_thetas(&self.thetas).into_iter().zip(space.weights()).map(scaled).collect()
    }
}

/// Some quotients that are computed in one way.
struct Block<'a> {
    count: usize,
    get: Box<dyn Fn(usize) -> Attempt<Quotient> + Send + Sync + 'a>,
}

impl<'a> Block<'a> {
    fn tabled(
        table: &Arc<Table>,
        count: usize,
        factor: i64,
        get: impl Fn(&Table, usize) -> Thetas + Send + Sync + 'a,
    ) -> Self {
        let table = table.clone();
        Self { count, get: Box::new(move |i| Ok(Quotient { thetas: get(&table, i), factor })) }
    }
}

/// The quotients of a surface by some kernels, in an order that does not depend on the precision.
pub struct Quotients<'a>(Vec<Block<'a>>);

impl<'a> Quotients<'a> {
    /// One evaluation for each coset.
    pub(super) fn by_coset(
        families: Vec<Family>,
        of_coset: impl Fn(&Coset) -> Attempt<Quotient> + Clone + Send + Sync + 'a,
    ) -> Self {
        let block = |family: Family| {
            let of_coset = of_coset.clone();
            Block { count: family.count(), get: Box::new(move |i| of_coset(&family.coset(i))) }
        };
        Self(families.into_iter().map(block).collect())
    }

    /// Quotients that are known.
    pub(super) fn listed(all: Vec<Quotient>) -> Self {
        Self(vec![Block { count: all.len(), get: Box::new(move |i| Ok(all[i].clone())) }])
    }

    /// From a table, if the level is odd and the algorithm is the fast one, and otherwise coset by coset.
    ///
    /// The first family goes down, and the last coset goes up. The table is built there, for the torsion that the
    /// `generators` span. Any family between them belongs to one line of that torsion.
    pub(super) fn by_table(
        families: Vec<Family>,
        level: Level,
        generators: &[[i64; 2]],
        frame: &'a Frame<Number>,
        options: &Options,
    ) -> Attempt<Self> {
        let (algorithm, l) = (options.algorithm, level.get());
        let ([down, by_lines @ .., up], Algorithm::Fast, 3..) = (&families[..], algorithm, l) else {
            return Ok(Self::by_coset(families, move |coset| Quotient::of(frame, coset, algorithm)));
        };
        let table = Arc::new(Table::new(&up.first.image(&frame.tau), &frame.scale, level, generators, options)?);

        let (count, down) = (down.count(), down.clone());
        let mut blocks = vec![match generators {
            [_] => Block::tabled(&table, count, 1, |table, y| table.along(0, y)),
            _ => Block::tabled(&table, count, 1, move |table, i| table.across(down.coset(i).shift)),
        }];
        blocks.extend(
            (0..by_lines.len()).map(|line| Block::tabled(&table, l as usize, l, move |table, y| table.along(line, y))),
        );
        blocks.push(Block::tabled(&table, 1, up.first.factor, |table, _| table.top()));
        Ok(Self(blocks))
    }

    /// The quotient with this index.
    pub fn get(&self, mut index: usize) -> Attempt<Quotient> {
        for block in &self.0 {
            if index < block.count {
                return (block.get)(index);
            }
            index -= block.count;
        }
        Err(Error::Internal("no such quotient".into()).into())
    }
}
