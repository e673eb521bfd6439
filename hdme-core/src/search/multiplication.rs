//! The proof of a real multiplication by any discriminant Δ = n or 4n, at a Jacobian over Q.
//!
//! A Humbert relation stands for a matrix R of similitude n, that of √n, and holds if and only if Rτ = τ. Now Rτ is the
//! period matrix of a quotient by a kernel of type (n, n). A search proves that this quotient is the surface itself. So the
//! Satake roots of Rτ are a multiple of those of τ, in some order, and the balls leave only one order. Then the theta
//! quotients agree up to signs, and the balls leave only +. These quotients determine a point of the proven polydisc.

use super::over_real_fields::search;
use super::places::{Place, rational_periods};
use crate::algebra::{Invertible, Ring, Square, hadamard, sum};
use crate::equations::{Equations, Question, Wanted};
use crate::field::Field;
use crate::flint::{Complex, Integer, IntegerMatrix};
use crate::hilbert::{HilbertLevel, QuadraticRing, Relation};
use crate::invariants::{Surface, hilbert_surface};
use crate::neighbours::{Kernels, SquarefreeKernels};
use crate::periods::{Frame, Periods};
use crate::run::{Attempt, Options, OrImprecise, Precision, Result};
use crate::siegel::{Coset, Symplectic};

/// The proof is left out for more kernels than this, where it takes over some seconds. That keeps n ≤ 17.
const MAX_KERNELS: f64 = 6500.0;

/// R, as it acts on the half space.
fn root_matrix(relation: Relation, ring: QuadraticRing) -> [[i64; 4]; 4] {
    let omega = relation.rational_representation(ring);
    std::array::from_fn(|i| std::array::from_fn(|j| omega[j][i] * (1 + ring.trace) - ring.trace * i64::from(i == j)))
}

/// The symplectic matrix that takes the period matrix of a coset to Rτ, if they have one kernel.
///
/// The coset is the matrix (M, S·M⁻ᵗ; 0, n·M⁻ᵗ), whose inverse is (n·M⁻¹, −M⁻¹·S; 0, Mᵗ)/n.
fn equivalence(root: &[[i64; 4]; 4], coset: &Coset) -> Option<Symplectic> {
    let ([[a, b], [c, d]], [s11, s12, s22], n) = (coset.left, coset.shift, coset.denominator);
    let determinant = a * d - b * c;
    let scaled_inverse = [
        [n * d, -n * b, b * s12 - d * s11, b * s22 - d * s12],
        [-n * c, n * a, c * s11 - a * s12, c * s12 - a * s22],
        [0, 0, a * determinant, c * determinant],
        [0, 0, b * determinant, d * determinant],
    ];

    let product = IntegerMatrix::from_rows(root).times(&IntegerMatrix::from_rows(&scaled_inverse));
    let scale = Integer::from(n * determinant);
    let is_integral = product.rows().iter().flatten().all(|entry| entry.residue(&scale.abs()).is_zero());
    let rows = std::array::from_fn(|i| std::array::from_fn(|j| product.entry(i, j).quotient(&scale)));
    (is_integral && Symplectic::similitude(&rows)?.is_one()).then_some(Symplectic(rows))
}

/// What is compared of two period matrices.
struct Fingerprint {
    /// Θ_a/Θ₀.
    quotients: [Complex; 4],
    /// θ_{0,b}²/θ_{0,0}².
    squares: [Complex; 4],
    /// The Satake roots, up to a factor.
    roots: Vec<Complex>,
}

impl Fingerprint {
    fn new(frame: &Frame) -> Attempt<Self> {
        let relative =
            |x: &[Complex; 4]| x[0].inverse().map(|inverse| x.each_ref().map(|y| y * &inverse)).or_imprecise();
        let quotients = relative(&frame.thetas()?)?;
        let squares = hadamard(&quotients.each_ref().map(Complex::square));

        let fourth_powers = sum(&quotients.each_ref().map(|x| x.power(4)));
        let product = &quotients[1] * &quotients[2] * &quotients[3];
        let pair = [24, -24].map(|k| &fourth_powers * 2 + &product * k);
        let roots = pair.into_iter().chain(squares.iter().map(|x| x.square() * 3 - &fourth_powers * 4)).collect();
        Ok(Self { squares: relative(&squares)?, quotients, roots })
    }

    /// The number of orders in which the roots may be a multiple of another's, given where the first few go.
    fn orders(&self, other: &Self, chosen: &[usize]) -> usize {
        let fits = |&k: &usize| {
            let minor = |(i, &j): (usize, &usize)| {
                Square(
                    [[&self.roots[i], &self.roots[chosen.len()]], [&other.roots[j], &other.roots[k]]]
                        .map(|row| row.map(Complex::clone)),
                )
                .determinant()
            };
            !chosen.contains(&k) && chosen.iter().enumerate().map(minor).all(|x| x.contains_zero())
        };
        if chosen.len() == 6 {
            1
        } else {
            (0..6).filter(fits).map(|k| self.orders(other, &[chosen, &[k]].concat())).sum()
        }
    }

    /// Whether the quotients are proven equal, given that the two surfaces are isomorphic.
    fn is_equal(&self, other: &Self) -> bool {
        let has_one_order =
            self.orders(other, &[]) == 1 && self.roots.iter().zip(&other.roots).all(|(x, y)| x.overlaps(y));
        let mut pairs = self.squares.iter().zip(&other.squares).chain(self.quotients.iter().zip(&other.quotients));
        has_one_order && pairs.all(|(x, y)| !(x + y).contains_zero())
    }
}

/// Whether a relation is proven, by one of the cosets that give the surface itself.
fn holds(root: &[[i64; 4]; 4], cosets: &[Coset], periods: &Periods, frame: &Frame) -> Attempt<bool> {
    let Some((coset, matrix)) = cosets.iter().find_map(|coset| Some((coset, equivalence(root, coset)?))) else {
        return Ok(false);
    };
    let image = Frame { tau: coset.image(&frame.tau), scale: frame.scale.clone() }.moved(&matrix)?;
    let is_near = [&frame.tau, &image.tau].iter().all(|tau| periods.is_in_polydisc(tau));
    Ok(is_near && Fingerprint::new(frame)?.is_equal(&Fingerprint::new(&image)?))
}

/// So many real multiplications of a surface are proven this way. For Δ = 5 and 8 a count proves them, and this is 0.
pub(crate) fn proven_multiplications(surface: &Surface, ring: QuadraticRing, options: &Options) -> Result<usize> {
    let kernels = SquarefreeKernels(ring.discriminant / if ring.trace == 0 { 4 } else { 1 });
    let is_generic = surface.field().degree() == 1 && surface.automorphisms() == 2;
    if hilbert_surface(ring.discriminant).is_ok() || !is_generic || kernels.count() > MAX_KERNELS {
        return Ok(0);
    }

    let periods = rational_periods(surface, options)?;
    let precisions = periods.precisions_from(2 * periods.precision() + surface.forms().bits() as Precision);
    let relations = options
        .refine(precisions, |bits| Relation::candidates(&periods.at(bits, options)?.tau, ring.discriminant, options))?;
    if relations.is_empty() {
        return Ok(0);
    }

    let found = search(surface, &[Place::rational(surface, &periods)], &kernels, &[], options)?;
    let own = found.all.iter().filter(|quotient| quotient.surface == *surface);
    let cosets: Vec<Coset> = own.flat_map(|quotient| &quotient.kernels).map(|kernel| kernel.coset).collect();
    options.refine(precisions, |precision| {
        let frame = periods.at(precision, options)?;
        relations
            .iter()
            .map(|&relation| holds(&root_matrix(relation, ring), &cosets, &periods, &frame).map(usize::from))
            .sum()
    })
}

/// The question of Hilbert equations in Igusa invariants, with whether its real multiplication is proven.
pub(crate) fn igusa_question(surface: &Surface, level: &HilbertLevel, options: &Options) -> Result<Question> {
    let is_proven = || {
        Ok((hilbert_surface(level.discriminant()).is_ok() && surface.automorphisms() == 2)
            || proven_multiplications(surface, level.ring, options)? > 0)
    };
    Question::hilbert_igusa(surface, level, is_proven, Wanted::by(options))
}

/// Ψ_{β,1}, Ψ_{β,2} and Ψ_{β,3}, the Hilbert modular equations in Igusa invariants, for any discriminant.
///
/// The surface must be over Q or a number field, and have this real multiplication in exactly one way. The result is
/// certified at a surface with no extra automorphisms, for Δ = 5 and 8, and over Q for Δ = n or 4n with n ≤ 17. Otherwise it is
/// heuristic, as in the paper: the real multiplication is found numerically, and the coefficients are confirmed to 64 bits
/// beyond what recognising them needs. [`Equations::reduce`] takes the result to a finite field.
pub fn hilbert_igusa(surface: &Surface, level: &HilbertLevel, options: &Options) -> Result<Equations> {
    options.call(|options| igusa_question(surface, level, options)?.answer(Wanted::by(options), options))
}

/// The same over another field: that of the surface, or a finite field to which [`Equations::reduce`] takes them.
///
/// Over a finite field a real multiplication is not seen in the periods, so the surface is given by a lift that has it.
pub fn hilbert_igusa_over(
    field: &Field,
    surface: &Surface,
    level: &HilbertLevel,
    options: &Options,
) -> Result<Equations> {
    let equations = hilbert_igusa(surface, level, options)?;
    if equations.field() == field { Ok(equations) } else { equations.reduce(field) }
}
