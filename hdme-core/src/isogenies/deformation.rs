//! How the invariants of a curve, and those of its neighbours, move when its period matrix does.

use crate::algebra::{Invertible, Ring, WithDerivatives};
use crate::curve::{Covariants, Curve};
use crate::equations::Question;
use crate::field::{Element, Matrix, Polynomial};
use crate::invariants::Surface;
use crate::models::mestre_over_finite_field;
use crate::run::{End, Obstacle, Options, OrInternal, Outcome, Result};

/// dJ/dτ on y² = f: a row for each Igusa invariant, and columns for x², x and 1. It is a covariant of f.
pub(super) fn by_periods(curve: &Curve) -> Result<Matrix> {
    let f = curve.completed_square();
    let Covariants { invariants: [i2, i4, i6, i10], quadratics: [y1, y2, y3] } =
        Covariants::of(&(0..7).map(|i| f.coefficient(i)).collect::<Vec<_>>());
    let (h6, inverse) = ((&i2 * &i4 - i6 * 3).divide(2), i10.inverse().or_internal("the curve is smooth")?);

    let column = |n: usize| {
        // The derivatives of I2, I4 and h6, in the weight that keeps I10 fixed.
        let of_i2 = &y1[n] * 900;
        let of_i4 = &i2 * &y1[n] * 45 + &y2[n] * 20_250;
        let of_h6 = ((&i4 * 540 - i2.square() * 27) * &y1[n] + &i2 * &y2[n] * 12_150).divide(8) + &y3[n] * 1_366_875;

        let of_j1 = (&of_i4 * &h6 + &i4 * of_h6) * &inverse;
        let of_j2 = (&i2 * &of_i4 * 2 + &i4 * of_i2) * &i4 * &inverse;
        [of_j1, of_j2, i4.power(4) * of_i4 * inverse.square() * 5]
    };
    let columns = [2, 1, 0].map(column);
    Ok(Matrix::new(
        f.field(),
        &(0..3).map(|k| columns.iter().map(|column| column[k].clone()).collect()).collect::<Vec<_>>(),
    ))
}

/// The invariants of a neighbour, with their derivatives by those of the surface.
pub(crate) type Moving = Vec<WithDerivatives<Element>>;

/// The neighbours at the roots of Ψ₁ in the base field. A repeated root gives none, and is counted.
pub(super) struct Roots {
    pub(super) simple: Vec<Moving>,
    pub(super) repeated: usize,
    /// Whether the equations are.
    pub(super) certified: bool,
}

impl Roots {
    /// Differentiating Ψ₁ = 0 moves the root, and J_k = Ψ_k/Ψ₁′ the other invariants.
    pub(super) fn new(question: &Question, options: &Options) -> Result<Self> {
        let certified = question.is_certified();
        let Some(equations) = question.at_rational_roots(options)? else {
            return Ok(Self { simple: Vec::new(), repeated: 0, certified });
        };
        let (psi, partials) =
            (equations.polynomials(), equations.derivatives().or_internal("derivatives were asked for")?.polynomials());
        let jets: Vec<_> = psi.iter().zip(partials).map(|(f, parts)| WithDerivatives::new(f.clone(), parts)).collect();
        let slope = jets[0].map(|f| f.derivative());

        let neighbour = |root: &Element| {
            let inverse = slope.value.at(root).inverse()?;
            let speeds: Vec<Element> = jets[0].parts.iter().map(|part| -part.at(root) * &inverse).collect();
            let at_root = |f: &WithDerivatives<Polynomial>| {
                let along = f.value.derivative().at(root);
                WithDerivatives::new(
                    f.value.at(root),
                    f.parts.iter().zip(&speeds).map(|(part, speed)| part.at(root) + &along * speed).collect(),
                )
            };

            let others = jets[1..].iter().map(|f| at_root(f).over(&at_root(&slope)));
            [Some(WithDerivatives::new(root.clone(), speeds.clone()))]
                .into_iter()
                .chain(others)
                .collect::<Option<Moving>>()
        };

        let roots = psi[0].roots()?;
        let simple: Vec<Moving> = roots.iter().filter_map(|(root, _)| neighbour(root)).collect();
        Ok(Self { repeated: roots.len() - simple.len(), simple, certified })
    }

    /// The neighbours, if none is missing.
    pub(super) fn all(self) -> Outcome<Vec<Moving>> {
        if self.repeated > 0 {
            return Err(Obstacle::RepeatedRoot.into());
        }
        Ok(self.simple)
    }
}

/// A curve with some Igusa invariants, and the changes of its τ as they move: a column for each direction.
pub(super) struct Deformed {
    pub(super) curve: Curve,
    pub(super) moves: Matrix,
}

impl Deformed {
    pub(super) fn of(curve: Curve, igusa: &Moving, end: End) -> Outcome<Self> {
        let speeds = Matrix::new(curve.field(), &igusa.iter().map(|j| j.parts.clone()).collect::<Vec<_>>());
        Ok(Self { moves: by_periods(&curve)?.inverse().ok_or(Obstacle::Degenerate(end))?.times(&speeds), curve })
    }

    /// With any curve that has the invariants.
    pub(super) fn neighbour(igusa: &Moving) -> Outcome<Self> {
        let degenerate = || Obstacle::Degenerate(End::Target);
        let surface = Surface::from_igusa(std::array::from_fn(|k| igusa[k].value.clone())).map_err(|_| degenerate())?;
        Self::of(mestre_over_finite_field(&surface).ok_or_else(degenerate)?, igusa, End::Target)
    }
}
