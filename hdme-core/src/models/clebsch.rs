//! Mestre's conic and cubic (1991). A curve with no extra automorphism is branched where they meet.

use crate::algebra::{Invertible, Ring, convolve, dot, sum};
use crate::curve::Curve;
use crate::field::{Element, Polynomial, TRIES, scattered};
use crate::invariants::Surface;

/// Clebsch's invariants.
pub(super) struct Clebsch {
    a: Element,
    b: Element,
    c: Element,
    d: Element,
}

impl Clebsch {
    pub(super) fn new([i2, i4, i6, i10]: &[Element; 4]) -> Self {
        let a = i2.divide(-120);
        let b = (i4 + a.square() * 720).divide(6750);
        let c = (i6 - a.power(3) * 8640 + &a * &b * 108_000).divide(202_500);
        let known = a.square() * (a.power(3) * -62_208 + &a * &b * 972_000 + &c * 1_620_000)
            - &b * (&a * &b * 3_037_500 + &c * 6_075_000);
        Self { d: (known - i10).divide(4_556_250), a, b, c }
    }

    /// Σ k·AᵉBᶠCᵍDʰ/denominator, over terms (k, \[e, f, g, h\]).
    fn polynomial(&self, denominator: i64, terms: &[(i64, [u64; 4])]) -> Element {
        let term = |&(k, [e, f, g, h]): &(i64, [u64; 4])| {
            self.a.power(e) * self.b.power(f) * self.c.power(g) * self.d.power(h) * k
        };
        sum(&terms.iter().map(term).collect::<Vec<_>>()).divide(denominator)
    }

    /// Mestre's conic Σ Aᵢⱼxᵢxⱼ.
    pub(super) fn conic(&self) -> [[Element; 3]; 3] {
        let Self { a, b, c, d } = self;
        let a11 = c * 2 + (a * b).divide(3);
        let a12 = ((b.square() + a * c) * 2).divide(3);
        let a23 = (b * &a12).divide(2) + (c * &a11).divide(3);
        let a33 = (b * d).divide(2) + (c * &a12).divide(3);
        [[a11, a12.clone(), d.clone()], [a12, d.clone(), a23.clone()], [d.clone(), a23, a33]]
    }

    /// The coefficient aᵢⱼₖ of Mestre's cubic Σ aᵢⱼₖxᵢxⱼxₖ, for indices from 0.
    #[rustfmt::skip]
    fn cubic(&self, mut indices: [usize; 3]) -> Element {
        indices.sort_unstable();
        match indices {
            [0, 0, 0] => self.polynomial(9, &[(2, [2, 0, 1, 0]), (-12, [0, 1, 1, 0]), (18, [0, 0, 0, 1])]),
            [0, 0, 1] => self.polynomial(9, &[(2, [0, 3, 0, 0]), (4, [1, 1, 1, 0]), (12, [0, 0, 2, 0]), (3, [1, 0, 0, 1])]),
            [0, 0, 2] | [0, 1, 1] => self.polynomial(27, &[
                (3, [1, 3, 0, 0]), (4, [2, 1, 1, 0]), (12, [0, 2, 1, 0]), (18, [1, 0, 2, 0]), (9, [0, 1, 0, 1]),
            ]),
            [0, 1, 2] => self.polynomial(54, &[
                (6, [0, 4, 0, 0]), (12, [1, 2, 1, 0]), (4, [2, 0, 2, 0]), (12, [0, 1, 2, 0]), (9, [1, 1, 0, 1]),
                (36, [0, 0, 1, 1]),
            ]),
            [0, 2, 2] => self.polynomial(54, &[
                (3, [1, 4, 0, 0]), (4, [2, 2, 1, 0]), (16, [0, 3, 1, 0]), (26, [1, 1, 2, 0]), (24, [0, 0, 3, 0]),
                (9, [0, 2, 0, 1]), (6, [1, 0, 1, 1]),
            ]),
            [1, 1, 1] => self.polynomial(27, &[
                (9, [0, 4, 0, 0]), (18, [1, 2, 1, 0]), (8, [2, 0, 2, 0]), (6, [0, 1, 2, 0]), (-9, [0, 0, 1, 1]),
            ]),
            [1, 1, 2] => self.polynomial(54, &[
                (-2, [0, 3, 1, 0]), (-4, [1, 1, 2, 0]), (-12, [0, 0, 3, 0]), (27, [0, 2, 0, 1]), (24, [1, 0, 1, 1]),
            ]),
            [1, 2, 2] => self.polynomial(162, &[
                (9, [0, 5, 0, 0]), (18, [1, 3, 1, 0]), (8, [2, 1, 2, 0]), (6, [0, 2, 2, 0]), (-9, [0, 1, 1, 1]),
                (81, [0, 0, 0, 2]),
            ]),
            _ => self.polynomial(324, &[
                (-18, [0, 4, 1, 0]), (-36, [1, 2, 2, 0]), (-16, [2, 0, 3, 0]), (-12, [0, 1, 3, 0]), (81, [0, 3, 0, 1]),
                (108, [1, 1, 1, 1]), (180, [0, 0, 2, 1]),
            ]),
        }
    }

    /// The cubic along a quadratic map from the line.
    pub(super) fn sextic(&self, by_power: &[[Element; 3]; 3]) -> Vec<Element> {
        let coordinate = |i: usize| by_power.each_ref().map(|v| v[i].clone());
        let mut sextic = vec![self.a.constant(0); 7];
        for [i, j, k] in (0..3).flat_map(|i| (0..3).flat_map(move |j| (0..3).map(move |k| [i, j, k]))) {
            let (product, weight) =
                (convolve(&convolve(&coordinate(i), &coordinate(j)), &coordinate(k)), self.cubic([i, j, k]));
            sextic = sextic.iter().zip(product).map(|(c, term)| c + term * &weight).collect();
        }
        sextic
    }
}

/// The second point of a conic on the line from its point p in the direction w = (0, 1, t) is Q(w)·p − 2⟨p, w⟩·w. These are
/// its ascending coefficients in t.
fn parametrised(conic: &[[Element; 3]; 3], point: &[Element; 3]) -> [[Element; 3]; 3] {
    let term = |i: usize, j: usize| -> [Element; 3] {
        let along = |k: usize, own: usize, other: usize| dot(&conic[other], point) * i64::from(k == own);
        std::array::from_fn(|k| &conic[i][j] * &point[k] - along(k, i, j) - along(k, j, i))
    };
    [term(1, 1), term(1, 2).map(|x| x * 2), term(2, 2)]
}

/// A curve with this Jacobian over a finite field of characteristic above 5, unless it has extra automorphisms.
pub(crate) fn mestre_over_finite_field(surface: &Surface) -> Option<Curve> {
    let (field, clebsch) = (surface.field(), Clebsch::new(&surface.igusa_clebsch()?));
    let conic = clebsch.conic();
    (surface.automorphisms() == 2).then_some(())?;

    // On the line of the points (1, y, z), the conic is a quadratic in z.
    let point = |index: u64| {
        let (one, y) = (field.integer(1), scattered(field, index));
        let half_linear = &conic[0][2] + &conic[1][2] * &y;
        let constant = &conic[0][0] + (&conic[0][1] * 2 + &conic[1][1] * &y) * &y;
        let z = match conic[2][2].is_zero() {
            true => constant.over(&(half_linear * -2))?,
            false => ((half_linear.square() - constant * &conic[2][2]).sqrt()? - half_linear).over(&conic[2][2])?,
        };
        Some([one, y, z])
    };
    let sextic = Polynomial::new(field, &clebsch.sextic(&parametrised(&conic, &(0..TRIES).find_map(point)?)));
    Curve::from_sextic(sextic).ok().filter(|curve| curve.jacobian() == surface)
}
