//! The [product tree](super::tree) in fixed point, where each polynomial of a node is transformed once for all of its products.

use std::sync::OnceLock;

use super::tree::{Leaf, Node, by_role, product, progress};
use crate::algebra::{Companions, Gaussian, Number, Ring};
use crate::flint::{Complex, Real, RealPolynomial};
use crate::lanes::{FixedPolynomials, Product};
use crate::neighbours::Role;
use crate::run::{Attempt, Options, OrImprecise, Precision};

/// The order of the polynomials of a node: the real parts and then any imaginary ones, each by derivative and then by companion.
#[derive(Clone, Copy)]
struct Order {
    derivatives: usize,
    companions: usize,
}

/// The product of one part of a node with one part of another, where 0 is the real part and 1 the imaginary one.
type Parts = Product;

const REAL: Parts = Product { left: 0, right: 0, is_negative: false };
const IMAGINARY: Parts = Product { left: 1, right: 1, is_negative: false };

/// The parts of the product of two real nodes, of a node with its conjugate, and of two complex nodes.
const OF_REAL: &[&[Parts]] = &[&[REAL]];
const OF_CONJUGATES: &[&[Parts]] = &[&[REAL, IMAGINARY]];
const OF_COMPLEX: &[&[Parts]] = &[
    &[REAL, Product { is_negative: true, ..IMAGINARY }],
    &[Product { right: 1, ..REAL }, Product { left: 1, ..REAL }],
];

/// The components of two jets whose products make one component of their product.
fn splits(index: usize) -> Vec<[usize; 2]> {
    if index == 0 { vec![[0, 0]] } else { vec![[index, 0], [0, index]] }
}

impl Order {
    fn of(leaf: &Leaf) -> Self {
        Self { derivatives: 1 + leaf.constant.parts.len(), companions: 1 + leaf.companions.len() }
    }

    fn indices(self) -> impl Iterator<Item = (usize, usize)> {
        (0..self.derivatives).flat_map(move |n| (0..self.companions).map(move |k| (n, k)))
    }

    fn place(self, part: usize, derivative: usize, companion: usize) -> usize {
        (part * self.derivatives + derivative) * self.companions + companion
    }

    /// The node of some parts of a leaf.
    fn node(self, leaf: &Leaf, parts: &[fn(&Complex) -> Real], precision: Precision) -> Attempt<FixedPolynomials> {
        let polynomial = |part: fn(&Complex) -> Real, (n, k): (usize, usize)| {
            let terms: Vec<&Number> =
                if k == 0 { vec![&leaf.constant, &leaf.leading] } else { vec![&leaf.companions[k - 1]] };
            terms.iter().map(|x| part(&x.component(n))).collect()
        };
        let all: Vec<Vec<Real>> =
            parts.iter().flat_map(|&part| self.indices().map(move |index| polynomial(part, index))).collect();
        FixedPolynomials::new(&all, precision)
    }

    /// The product of two nodes, with a list of products of their parts for each of its own.
    fn times(self, left: &FixedPolynomials, right: &FixedPolynomials, parts: &[&[Parts]]) -> Attempt<FixedPolynomials> {
        let mut sums = Vec::new();
        for (terms, (n, k)) in parts.iter().flat_map(|terms| self.indices().map(move |index| (terms, index))) {
            let mut sum = Vec::new();
            for (term, [m, n]) in terms.iter().flat_map(|term| splits(n).into_iter().map(move |split| (term, split))) {
                let product = |[j, k]: [usize; 2]| Product {
                    left: self.place(term.left, m, j),
                    right: self.place(term.right, n, k),
                    ..*term
                };
                sum.extend(splits(k).into_iter().map(product));
            }
            sums.push(sum);
        }
        left.sums_of_products(right, &sums, None)
    }

    /// The next part of a node, from its polynomials.
    fn next_part(self, polynomials: &mut impl Iterator<Item = Vec<Real>>) -> Node {
        let mut derivative =
            |_| Companions::from_components(polynomials.take(self.companions).map(RealPolynomial::new).collect());
        Node::from_components((0..self.derivatives).map(&mut derivative).collect())
    }
}

/// The product of all leaves. If any has a role but `Unpaired`, the product must be real.
pub(super) fn multiply<T: Send>(
    leaves: Vec<(Role, T)>,
    leaf: impl Fn(T) -> Attempt<Leaf> + Sync,
    precision: Precision,
    options: &Options,
) -> Attempt<Gaussian<Node>> {
    let [real, unpaired] = by_role(leaves);
    let joined = progress(&[real.len(), unpaired.len()], options);

    // All leaves have the order of the first.
    let first_order = OnceLock::new();
    let node = |(role, entry): (Role, T)| {
        let leaf = leaf(entry)?;
        let order = first_order.get_or_init(|| Order::of(&leaf));
        let parts: &[fn(&Complex) -> Real] =
            if role == Role::Real { &[Complex::re] } else { &[Complex::re, Complex::im] };
        let node = order.node(&leaf, parts, precision)?;
        if role == Role::Pair { order.times(&node, &node, OF_CONJUGATES) } else { Ok(node) }
    };
    let times = |left: FixedPolynomials, right: FixedPolynomials, parts| {
        first_order.get().or_imprecise()?.times(&left, &right, parts)
    };

    let complex =
        product(unpaired, &node, &|left, right, count| joined(count).and_then(|()| times(left, right, OF_COMPLEX)))?;
    let real = product(real, &node, &|left, right, count| joined(count).and_then(|()| times(left, right, OF_REAL)))?;
    let order = first_order.get().or_imprecise()?;

    // Beside real leaves, the unpaired ones are closed under conjugation too, so their product is real.
    let real = match (real, complex) {
        (Some(real), Some(complex)) => times(real, complex, OF_REAL)?,
        (Some(real), None) => real,
        (None, complex) => {
            let mut polynomials = complex.or_imprecise()?.into_balls();
            return Ok(Gaussian { re: order.next_part(&mut polynomials), im: order.next_part(&mut polynomials) });
        }
    };
    let re = order.next_part(&mut real.into_balls());
    Ok(Gaussian { im: re.constant(0), re })
}
