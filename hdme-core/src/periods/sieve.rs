//! Second-order theta constants from the roots of the Satake sextic, and the sieve among the ways to get them.
//!
//! With P = ΣΘ_a⁴ and Π = ∏Θ_a, two of the roots are 2P ± 24Π, and the other four are 3θ_{0,b}⁴ − 4P. The Θ_a² are the
//! Hadamard transform of the θ_{0,b}², over 4. Every choice of the pair, and of square roots with the right parity,
//! gives a Θ̃ whose sextic, and so whose forms, are the given ones. The sieve prefers the largest |Θ̃₀|, and the phases
//! of a reduced τ. It only proposes: validation decides.

use num_complex::Complex64;

use crate::algebra::{FloatBall, Invertible, Ring, hadamard, try_array};
use crate::flint::{Complex, Real};
use crate::run::{Attempt, OrImprecise, require};

/// How many of the best choices are tried before the precision is raised.
const CANDIDATES: usize = 4;
/// A rough value needs more correct bits than this to fix a square root. It is tuned.
const USEFUL_BITS: i64 = 8;

/// In floats, a product of size 1 is taken to fit within the first number, and a size within the second to be as good as the best.
const ROUGH_TOLERANCE: f64 = 1e-11;
const ROUGH_MARGIN: f64 = 1e-4;
/// Binary exponents beyond this are not followed.
const MAX_EXPONENT: f64 = 1e12;

/// One way from the roots to theta constants. The rough values fix every square root at any precision.
pub(super) struct Choice {
    /// The pair, then the other four.
    order: [usize; 6],
    /// θ_{0,b}².
    squares: [Complex; 4],
    /// Where Θ̃₀², Θ̃₁² and Θ̃₂² are in the transform.
    places: [usize; 3],
    /// Θ̃₀, Θ̃₁ and Θ̃₂ before they are turned.
    roots: [Complex; 3],
    /// The powers of i that turn them, and Θ̃₃.
    turns: [usize; 4],
}

fn fourth_powers(roots: &[Complex], order: &[usize; 6]) -> [Complex; 4] {
    let pair = &roots[order[0]] + &roots[order[1]];
    std::array::from_fn(|b| (&pair + &roots[order[2 + b]]).divide(3))
}

fn transform(squares: &[Complex; 4]) -> [Complex; 4] {
    hadamard(squares).map(|x| x.shift(-2))
}

fn product(roots: &[Complex], order: &[usize; 6]) -> Complex {
    (&roots[order[0]] - &roots[order[1]]).divide(48)
}

fn turned(z: &Complex, turns: usize) -> Complex {
    (0..turns).fold(z.clone(), |z, _| z.times_i())
}

/// The multiple of `step` quarter turns that brings z nearest to the direction of `target`.
fn best_turn(z: &Complex, target: &Complex, step: usize) -> usize {
    let ratio = z * target.conjugate();
    (0..4).step_by(step).max_by(|&a, &b| turned(&ratio, a).re().compare_midpoints(&turned(&ratio, b).re())).unwrap_or(0)
}

impl Choice {
    fn new(roots: &[Complex], order: [usize; 6], squares: [Complex; 4]) -> Attempt<Self> {
        let all = transform(&squares);
        let mut places = [0, 1, 2, 3];
        places.sort_by(|&a, &b| all[b].magnitude().compare_midpoints(&all[a].magnitude()));
        let places = [places[0], places[2], places[1]];
        require(places.iter().all(|&a| all[a].accuracy() > USEFUL_BITS))?;

        let mut choice = Self { order, squares, places, roots: places.map(|a| all[a].any_sqrt()), turns: [0; 4] };
        for a in [1, 2] {
            choice.turns[a] = best_turn(&choice.roots[a], &choice.roots[0], 1);
        }
        let [t0, t1, t2, t3] = choice.thetas(roots)?;
        choice.turns[3] = best_turn(&(t3 * t0), &(t1 * t2), 2);
        Ok(choice)
    }

    /// Θ̃, from the roots at any precision.
    pub(super) fn thetas(&self, roots: &[Complex]) -> Attempt<[Complex; 4]> {
        let fourth = fourth_powers(roots, &self.order);
        let all = transform(&try_array(|b| fourth[b].sqrt_near(&self.squares[b]).or_imprecise())?);
        let root = |a: usize| all[self.places[a]].sqrt_near(&self.roots[a]).map(|z| turned(&z, self.turns[a]));
        let [t0, t1, t2] = try_array(|a| root(a).or_imprecise())?;
        let t3 = product(roots, &self.order).over(&(&t0 * &t1 * &t2)).or_imprecise()?;
        Ok([t0, t1, t2, turned(&t3, self.turns[3])])
    }
}

/// A pair of roots, with the square roots that go with it.
struct Pairing {
    order: [usize; 6],
    squares: [Complex; 4],
    /// The largest |Θ̃_a|².
    size: Real,
}

impl Pairing {
    /// The roots satisfy Igusa's quartic, which says that one of the two parities has ∏Θ_a² = Π². The result is `None`
    /// unless the balls exclude the other.
    fn new(roots: &[Complex], pair: [usize; 2]) -> Option<Self> {
        let mut order = [0, 1, 2, 3, 4, 5];
        order.sort_by_key(|k| !pair.contains(k));
        let even = fourth_powers(roots, &order).map(|x| x.any_sqrt());
        let mut odd = even.clone();
        odd[3] = -&odd[3];

        let wanted = product(roots, &order).square();
        let fits =
            |squares: &[Complex; 4]| transform(squares).iter().fold(wanted.constant(1), |p, x| p * x).overlaps(&wanted);
        let squares = match (fits(&even), fits(&odd)) {
            (true, false) => even,
            (false, true) => odd,
            _ => return None,
        };

        let size = transform(&squares).iter().map(Complex::magnitude).reduce(|a, b| a.max(&b))?;
        Some(Self { order, squares, size })
    }
}

/// The size of a pairing in floats, if those tell its parity. The roots are scaled to the size 1.
fn rough_size(roots: &[Complex64; 6], pair: [usize; 2]) -> Option<f64> {
    let mut others =
        (0..6).filter(|k| !pair.contains(k)).map(|k| ((roots[pair[0]] + roots[pair[1]] + roots[k]) / 3.0).sqrt());
    let [a, b, c, d] = try_array(|_| others.next().ok_or(())).ok()?;
    let wanted = ((roots[pair[0]] - roots[pair[1]]) / 48.0).powi(2);

    let transform = |d: Complex64| [a + b + c + d, a - b + c - d, a + b - c - d, a - b - c + d].map(|x| x / 4.0);
    let [even, odd] = [d, -d].map(transform);
    let fitting = match [even, odd].map(|all| (all.iter().product::<Complex64>() - wanted).norm() < ROUGH_TOLERANCE) {
        [true, false] => even,
        [false, true] => odd,
        _ => return None,
    };
    Some(fitting.iter().map(|x| x.norm()).fold(0.0, f64::max))
}

/// All pairs of roots.
fn pairs() -> impl Iterator<Item = [usize; 2]> {
    (0..6).flat_map(|i| (0..i).map(move |j| [i, j]))
}

/// The most promising choices among some pairs, the best first.
fn among(roots: &[Complex], pairs: impl Iterator<Item = [usize; 2]>) -> impl Iterator<Item = Choice> {
    let mut found: Vec<Pairing> = pairs.filter_map(|pair| Pairing::new(roots, pair)).collect();
    found.sort_by(|a, b| b.size.compare_midpoints(&a.size));

    let best = found.into_iter().take(CANDIDATES);
    best.map_while(|pairing| Choice::new(roots, pairing.order, pairing.squares).ok())
}

/// The best choice, if floats leave only a few pairs for it.
fn best_choice(roots: &[Complex]) -> Option<Choice> {
    let size = roots.iter().map(Complex::log2_upper).fold(f64::MIN, f64::max);
    (size.abs() < MAX_EXPONENT).then_some(())?;
    let floats = std::array::from_fn(|k| FloatBall::from_ball(&roots[k].shift(-size as i64)).centre);

    let sizes: Vec<f64> = pairs().map(|pair| rough_size(&floats, pair)).collect::<Option<_>>()?;
    let least = sizes.iter().fold(0.0, |most, &size| size.max(most)) * (1.0 - ROUGH_MARGIN);
    among(roots, pairs().zip(sizes).filter(|&(_, size)| size >= least).map(|(pair, _)| pair)).next()
}

/// The most promising choices, the best first. Each is made when it is asked for, and the first may come twice.
pub(super) fn choices(roots: &[Complex]) -> impl Iterator<Item = Choice> {
    best_choice(roots).into_iter().chain(std::iter::once(()).flat_map(|()| among(roots, pairs())))
}
