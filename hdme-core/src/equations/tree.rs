//! The product tree.
//!
//! A leaf is the jet (leading·X + constant) + Σ companion_k·ε_k. The product of all leaves has ∏(leading·X + constant)
//! for its value, and Σ_γ companion_k·∏_{γ′≠γ}(leading·X + constant) for its parts. An outer jet carries the derivatives.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use crate::algebra::{Companions, Gaussian, Number, Ring, WithDerivatives};
use crate::flint::{Complex, Real, RealPolynomial};
use crate::neighbours::Role;
use crate::run::{Attempt, Options, OrImprecise, Precision};

// These constants trade time for memory, and no proof rests on them.

/// A polynomial with more bits than this is not multiplied in one piece.
const LARGE_BITS: i64 = 1 << 23;
/// The pieces then have this fraction of the final degree,
const PIECES: usize = 4;
/// and this fraction and so many coefficients more, so that uneven halves need no further piece.
const UNEVEN_FRACTION: usize = 64;
const UNEVEN_LENGTH: usize = 8;

/// What one neighbour brings to the product.
#[derive(Clone)]
pub struct Leaf {
    /// The coefficient of X.
    pub leading: Number,
    /// The constant term.
    pub constant: Number,
    /// The values of the other functions.
    pub companions: Vec<Number>,
}

/// Polynomials with their companions, and the derivatives of all of them.
pub type Node = WithDerivatives<Companions<RealPolynomial>>;

/// The ascending coefficients of each polynomial of a [`Node`].
pub(super) type Coefficients<T> = WithDerivatives<Companions<Vec<T>>>;

impl Leaf {
    /// The real or the imaginary part, as polynomials that are multiplied in pieces of this length.
    fn part(&self, of: fn(&Complex) -> Real, piece: usize) -> Node {
        let derivative = |n: usize| {
            let polynomial =
                |terms: &[&Number]| RealPolynomial::new(terms.iter().map(|x| of(&x.component(n)))).in_pieces(piece);
            Companions::new(
                polynomial(&[&self.constant, &self.leading]),
                self.companions.iter().map(|x| polynomial(&[x])).collect(),
            )
        };
        Node::from_components((0..=self.constant.parts.len()).map(derivative).collect())
    }

    fn node(&self, piece: usize) -> Gaussian<Node> {
        Gaussian { re: self.part(Complex::re, piece), im: self.part(Complex::im, piece) }
    }
}

/// The product of a list, if it is not empty. `times` hears of the number of leaves below each product.
pub(super) fn product<T: Send, R: Send>(
    mut leaves: Vec<T>,
    node: &(impl Fn(T) -> Attempt<R> + Sync),
    times: &(impl Fn(R, R, usize) -> Attempt<R> + Sync),
) -> Attempt<Option<R>> {
    let count = leaves.len();
    if count <= 1 {
        return leaves.pop().map(node).transpose();
    }

    let later = leaves.split_off(count / 2);
    let (left, right) = rayon::join(|| product(leaves, node, times), || product(later, node, times));
    left?.zip(right?).map(|(left, right)| times(left, right, count)).transpose()
}

/// The leaves that give a real factor, and those whose conjugate is unknown. Any that an earlier one stands for is left out.
pub(super) fn by_role<T>(leaves: Vec<(Role, T)>) -> [Vec<(Role, T)>; 2] {
    let needed = leaves.into_iter().filter(|(role, _)| role.multiplicity() > 0);
    needed.partition(|(role, _)| *role != Role::Unpaired).into()
}

/// What reports the progress of trees with so many leaves, when it hears of those below each product.
pub(super) fn progress<'a>(counts: &[usize], options: &'a Options) -> impl Fn(usize) -> Attempt<()> + use<'a> {
    let (total, done) = (counts.iter().map(|&n| n * n.next_power_of_two().ilog2() as usize).sum(), AtomicUsize::new(0));
    move |count: usize| Ok(options.report("product tree", done.fetch_add(count, Relaxed), total)?)
}

/// The most coefficients of a factor that one product takes.
fn piece_length<T>(leaves: &[(Role, T)], precision: Precision) -> usize {
    let degree: usize = leaves.iter().map(|(role, _)| role.multiplicity()).sum();
    if degree as i64 * precision > LARGE_BITS {
        degree / PIECES + degree / UNEVEN_FRACTION + UNEVEN_LENGTH
    } else {
        usize::MAX
    }
}

/// The product of all leaves. If any has a role but `Unpaired`, the product must be real.
///
/// Each entry is made a leaf only when the tree reaches it, so the leaves are never all in memory.
pub fn multiply<T: Send>(
    leaves: Vec<(Role, T)>,
    leaf: impl Fn(T) -> Attempt<Leaf> + Sync,
    precision: Precision,
    options: &Options,
) -> Attempt<Gaussian<Node>> {
    let piece = piece_length(&leaves, precision);
    let [real, unpaired] = by_role(leaves);
    let joined = progress(&[real.len(), unpaired.len()], options);

    let real_node = |(role, entry): (Role, T)| {
        Ok(if role == Role::Pair { leaf(entry)?.node(piece).norm() } else { leaf(entry)?.part(Complex::re, piece) })
    };
    let complex = product(unpaired, &|(_, entry): (Role, T)| Ok(leaf(entry)?.node(piece)), &|x, y, count| {
        joined(count).map(|()| x * y)
    })?;
    let Some(real) = product(real, &real_node, &|x, y, count| joined(count).map(|()| x * y))? else {
        return complex.or_imprecise();
    };

    // The unpaired leaves are closed under conjugation too, so their product is real.
    let re = complex.into_iter().fold(real, |real, complex| real * complex.re);
    Ok(Gaussian { im: re.constant(0), re })
}

/// The first `length` coefficients of each polynomial of a product.
pub(super) fn coefficients(Gaussian { re, im }: Gaussian<Node>, length: usize) -> Coefficients<Complex> {
    let of_derivative = |(n, re): (usize, Companions<RealPolynomial>)| {
        let im = im.component(n);
        let polynomials = re.into_components().enumerate().map(|(k, re)| Gaussian { re, im: im.component(k) });
        Companions::from_components(polynomials.map(|f| (0..length).map(|i| f.coefficient(i)).collect()).collect())
    };
    WithDerivatives::from_components(re.into_components().enumerate().map(of_derivative).collect())
}
