//! Complex conjugation on a period lattice Λ, and the quotients that can be real.
//!
//! A quotient has a lattice Λ′ with nΛ ⊂ Λ′ ⊂ Λ, on which the alternating form is n times a principal one. If its invariants are real, it
//! is isomorphic to its conjugate, so an antilinear isometry c of C² keeps Λ′. Then Φ = n·c takes Λ into itself: it is an integer
//! matrix that is antilinear, and that multiplies the form by −n².
//!
//! We list all Φ that the balls allow. Mostly each is n·C, for an integer matrix C with C² = 1. Then Λ′ is kept by one of the C, and at an
//! odd level it is the sum of its parts in the two eigenspaces. No C needs to be proven: the list only has to hold the true ones.

use crate::algebra::{Invertible, Ring, Square, dot};
use crate::flint::{Integer, IntegerMatrix, Real};
use crate::run::{Attempt, OrImprecise, Precision, require};
use crate::siegel::{SiegelPoint, Symplectic};

/// The matrices form a lattice of this rank.
const RANK: usize = 16;
/// The weight of the linear part is (32n)². The rank of 16 over the 8 conditions makes that enough. No proof rests on it.
const WEIGHT_BITS: i64 = 10;
/// LLL sees so many bits after the point, and the balls have so many more than it sees.
const FRACTION_BITS: i64 = 16;
const GUARD_BITS: Precision = 64;
/// No more multiples of a second matrix than this are tried.
const MAX_MULTIPLES: i128 = 1 << 22;
/// The values of the form on two matrices stay below 2 to this power, so that their products fit.
const MAX_FORM_BITS: u64 = 28;

type Rows = [[Integer; 4]; 4];

/// An integer matrix C that reverses the form, with C² = 1. It acts on the rows (a, b) of the periods aτ + b from the right.
pub(crate) struct Conjugation {
    /// A basis of the vectors that it fixes, and then the dual one of those that it negates, both up to powers of 2.
    basis: IntegerMatrix,
}

/// The matrix P that takes a row to the real and imaginary parts of its period in orthonormal coordinates, and its inverse.
///
/// With τ = X + iY and Y = VᵗV, they are (XV⁻¹, Vᵗ; V⁻¹, 0) and (0, V; V⁻ᵗ, −V⁻ᵗX).
fn coordinates(tau: &SiegelPoint) -> Attempt<[[[Real; 4]; 4]; 2]> {
    let (x, y) = (tau.map(|z| z.re()).matrix(), tau.im());
    require(tau.is_in_half_space())?;

    let (first, zero) = (y.t11.sqrt(), y.t11.constant(0));
    let [mixed, last] = [y.t12.clone(), y.determinant().sqrt()].map(|entry| entry.over(&first));
    let root = Square([[first, mixed.or_imprecise()?], [zero.clone(), last.or_imprecise()?]]);
    let scale = root.determinant().inverse().or_imprecise()?;
    let inverse = root.adjugate().map(|entry| entry * &scale);

    let transposed = |m: &Square<Real>| Square::from_fn(|i, j| m.0[j][i].clone());
    let zeros = Square::from_fn(|_, _| zero.clone());
    let joined = |blocks: [[Square<Real>; 2]; 2]| {
        std::array::from_fn(|i| std::array::from_fn(|j| blocks[i / 2][j / 2].0[i % 2][j % 2].clone()))
    };
    Ok([
        joined([[x.times(&inverse), transposed(&root)], [inverse.clone(), zeros.clone()]]),
        joined([[zeros, root], [transposed(&inverse), transposed(&inverse).times(&x).map(|entry| -entry)]]),
    ])
}

/// For each elementary matrix Φ, the antilinear part of N = P⁻¹ΦP and its linear part times 2^weight, each twice.
///
/// If Φ is n times an antilinear isometry, that vector has the squared length 2‖N‖² = 8n².
fn embedded(tau: &SiegelPoint, weight: i64) -> Attempt<Vec<Vec<Real>>> {
    let [forward, backward] = coordinates(tau)?;
    let vector = |index: usize| {
        let entry = |i: usize, j: usize| &backward[i][index / 4] * &forward[index % 4][j];
        let parts = |place: usize| {
            let (i, j) = (place / 2, place % 2);
            let (a, b, c, d) = (entry(i, j), entry(i, j + 2), entry(i + 2, j), entry(i + 2, j + 2));
            [&a - &d, &b + &c, (a + d).shift(weight), (b - c).shift(weight)]
        };
        (0..4).flat_map(parts).collect()
    };
    Ok((0..RANK).map(vector).collect())
}

/// The squared lengths of the Gram–Schmidt vectors.
fn orthogonal_lengths(vectors: &[Vec<Real>]) -> Attempt<Vec<Real>> {
    // Row i has the products of vector i with the orthogonal ones up to its own, and `ratios` those over their squared lengths.
    let (mut ratios, mut lengths): (Vec<Vec<Real>>, Vec<Real>) = (Vec::new(), Vec::new());
    for (i, vector) in vectors.iter().enumerate() {
        let mut products: Vec<Real> = Vec::new();
        for j in 0..i {
            let product = dot(vector, &vectors[j]);
            products.push(if j == 0 { product } else { product - dot(&products, &ratios[j]) });
        }

        let own: Vec<Real> =
            products.iter().zip(&lengths).map(|(x, length)| x.over(length)).collect::<Option<_>>().or_imprecise()?;
        lengths.push(if i == 0 { dot(vector, vector) } else { dot(vector, vector) - dot(&products, &own) });
        ratios.push(own);
    }
    Ok(lengths)
}

/// Matrices whose span over Z holds every Φ.
///
/// They begin a basis of all matrices. A vector that needs a later one is at least as long as that one's Gram–Schmidt vector.
fn spanning(tau: &SiegelPoint, multiplier: i64, weight: i64) -> Attempt<Vec<Rows>> {
    let vectors = embedded(tau, weight)?;
    let rounded: Vec<Integer> =
        vectors.iter().flatten().map(|x| x.shift(FRACTION_BITS).round()).collect::<Option<_>>().or_imprecise()?;

    // The identity beside the vectors makes the rows independent, and records the change of basis.
    let entry =
        |i: usize, j: usize| if j < RANK { rounded[i * RANK + j].clone() } else { i64::from(j == RANK + i).into() };
    let reduced = IntegerMatrix::from_fn(RANK, 2 * RANK, entry).reduced_rows().rows();

    let combined = |row: &Vec<Integer>| {
        let factors: Vec<Real> = row[RANK..].iter().map(|n| Real::from_integer(n, tau.precision())).collect();
        (0..RANK).map(|j| dot(&factors, vectors.iter().map(|vector| &vector[j]))).collect()
    };
    let lengths = orthogonal_lengths(&reduced.iter().map(combined).collect::<Vec<_>>())?;

    let bound = Real::from_i64(multiplier, tau.precision()).square() * 8;
    let count = lengths.iter().rposition(|length| !bound.is_below(length)).map_or(0, |last| last + 1);
    Ok(reduced[..count]
        .iter()
        .map(|row| std::array::from_fn(|i| std::array::from_fn(|j| row[RANK + 4 * i + j].clone())))
        .collect())
}

/// −⟨row 1, row 3⟩ − ⟨row 2, row 4⟩, which is 2n² for a Φ. It is `None` if it is large.
fn form(rows: &Rows) -> Option<i128> {
    let value = -(Symplectic::pairing(&rows[0], &rows[2]) + Symplectic::pairing(&rows[1], &rows[3]));
    value.to_i64().filter(|_| value.bits() < MAX_FORM_BITS).map(i128::from)
}

fn combination(terms: &[(i128, &Rows)]) -> Rows {
    let entry =
        |i: usize, j: usize| terms.iter().fold(Integer::from(0), |sum, (x, rows)| sum + &rows[i][j] * *x as i64);
    std::array::from_fn(|i| std::array::from_fn(|j| entry(i, j)))
}

/// The matrices in the span of one or two where the form is 2n², at least one of each pair ±. It is `None` if they are not listed.
///
/// With the form ax² + bxy + cy² and D = 4ac − b² > 0, they have (2ax + by)² = 8an² − Dy².
fn with_form(span: &[Rows], multiplier: i64) -> Option<Vec<Rows>> {
    let (first, second) = (span.first().filter(|_| span.len() <= 2)?, span.last()?);
    let (a, c) = (form(first).filter(|&a| a > 0)?, form(second)?);
    let target = 8 * a * i128::from(multiplier).pow(2);

    let (b, discriminant) = if span.len() == 1 {
        (0, target + 1)
    } else {
        let b = form(&combination(&[(1, first), (1, second)]))? - a - c;
        (b, Some(4 * a * c - b * b).filter(|&d| d > 0)?)
    };

    let mut found = Vec::new();
    for y in 0..=Some((target / discriminant).isqrt()).filter(|&last| last <= MAX_MULTIPLES)? {
        let square = target - discriminant * y * y;
        let roots = [square.isqrt(), -square.isqrt()]
            .into_iter()
            .filter(|root| root * root == square && (root - b * y) % (2 * a) == 0);
        found.extend(
            roots
                .filter(|&root| y > 0 || root > 0)
                .map(|root| combination(&[((root - b * y) / (2 * a), first), (y, second)])),
        );
    }
    Some(found)
}

impl Conjugation {
    /// That of Φ/n, if it is an integer matrix whose square is 1.
    fn new(multiple: &Rows, multiplier: i64) -> Option<Self> {
        let divisor = Integer::from(multiplier);
        multiple.as_flattened().iter().all(|entry| entry.residue(&divisor).is_zero()).then_some(())?;
        let matrix = IntegerMatrix::from_fn(4, 4, |i, j| multiple[i][j].quotient(&divisor));
        let identity = IntegerMatrix::from_fn(4, 4, |i, j| i64::from(i == j).into());
        (matrix.times(&matrix).rows() == identity.rows()).then_some(())?;

        // C reverses the form, so both eigenspaces are isotropic planes. The rows of C ± 1 span them, away from 2.
        let eigenspace = |sign: i64| -> [[Integer; 4]; 2] {
            let rows =
                IntegerMatrix::from_fn(4, 4, |i, j| matrix.entry(i, j) + identity.entry(i, j) * sign).hermite_form();
            std::array::from_fn(|i| std::array::from_fn(|j| rows.entry(i, j)))
        };
        let (fixed, negated) = (eigenspace(1), eigenspace(-1));
        let adjugate = Square::from_fn(|i, j| Symplectic::pairing(&fixed[i], &negated[j])).adjugate();

        let dual = |i: usize, j: usize| &adjugate.0[0][i] * &negated[0][j] + &adjugate.0[1][i] * &negated[1][j];
        Some(Self {
            basis: IntegerMatrix::from_fn(4, 4, |i, j| if i < 2 { fixed[i][j].clone() } else { dual(i - 2, j) }),
        })
    }

    /// The precision that [`Self::all`] needs of τ.
    pub(crate) fn precision(multiplier: i64, further_bits: i64) -> Precision {
        3 * i64::from(multiplier.ilog2() + 1) + WEIGHT_BITS + 2 * further_bits + GUARD_BITS
    }

    /// Conjugations of which one keeps the lattice of each real quotient with this multiplier n, if the balls prove that.
    ///
    /// With `further_bits`, it tells a surface from a special one that is nearer.
    pub(crate) fn all(tau: &SiegelPoint, multiplier: i64, further_bits: i64) -> Option<Vec<Self>> {
        let weight = 2 * i64::from(multiplier.ilog2() + 1) + WEIGHT_BITS + further_bits;
        let span = spanning(tau, multiplier, weight).ok()?;

        let reversed = -Integer::from(multiplier).square();
        let multiples = with_form(&span, multiplier)?
            .into_iter()
            .filter(|rows| Symplectic::similitude(rows).as_ref() == Some(&reversed));
        let all: Vec<Self> = multiples.map(|multiple| Self::new(&multiple, multiplier)).collect::<Option<_>>()?;

        // A real surface has a conjugation of its own, so an empty list would show a fault.
        (!all.is_empty()).then_some(all)
    }

    /// Rows that span, with nΛ, the lattice whose part in the fixed plane has the basis M. Its other part is n times the dual.
    ///
    /// n must be odd, and n·M⁻¹ integral.
    pub(crate) fn kept_lattice(&self, [[a, b], [c, d]]: [[i64; 2]; 2], multiplier: i64) -> IntegerMatrix {
        let dual = |entry: i64| (i128::from(entry) * i128::from(multiplier) / i128::from(a * d - b * c)) as i64;
        let parts = IntegerMatrix::from_rows(&[
            [a, b, 0, 0],
            [c, d, 0, 0],
            [0, 0, dual(d), dual(-c)],
            [0, 0, dual(-b), dual(a)],
        ]);
        let rows = parts.times(&self.basis);
        IntegerMatrix::from_fn(
            8,
            4,
            |i, j| if i < 4 { rows.entry(i, j) } else { (multiplier * i64::from(i == j + 4)).into() },
        )
    }
}
