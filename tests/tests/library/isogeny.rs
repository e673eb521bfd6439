use std::collections::HashSet;

use hdme::{
    Curve, Error, Field, Gundlach, Isogeny, Surface, hecke_polynomial, isogenous, isogeny_class, parse, siegel,
};
use hdme_tests::*;

fn neighbours(surface: &Surface, isogeny: Isogeny) -> Vec<(Surface, u64)> {
    isogenous(surface, isogeny, &options()).unwrap().surfaces.into_iter().map(|n| (n.surface, n.kernels)).collect()
}

fn has(surface: &Surface, isogeny: Isogeny, other: &Surface) -> bool {
    neighbours(surface, isogeny).iter().any(|(found, _)| found == other)
}

#[test]
fn the_class_of_277_a() {
    let surface = jacobian(CURVE_277, &rationals());
    let class = isogeny_class(&surface, &[5, 2, 3], &options()).unwrap();
    assert_eq!((class.surfaces.len(), class.edges.len(), &class.levels[..]), (4, 8, &[2, 3, 5][..]));
    // The LMFDB's 277.a.277.2.
    assert!(class.surfaces.contains(&jacobian("[[-6,11,-19,14,-9,1],[1]]", &rationals())));
    assert!(
        class
            .edges
            .iter()
            .all(|e| class.edges.iter().any(|back| (back.from, back.to, back.degree) == (e.to, e.from, e.degree)))
    );
    assert!(matches!(isogeny_class(&surface, &[3, 5], &options().max_surfaces(3)), Err(Error::Limit(_))));
    assert!(neighbours(&surface, Isogeny::OneStep(13)).is_empty());
}

#[test]
fn isogeny_over_q_is_symmetric_at_special_surfaces() {
    let curves = SYMMETRIC_CURVES.iter().map(|(text, _)| jacobian(text, &rationals()));
    let mut checked = 0;
    for surface in curves.chain([[0, 0], [1728, 287_496], [5, 5], [-3375, -3375], [0, 1728]].map(product)) {
        for isogeny in [Isogeny::OneStep(2), Isogeny::TwoStep(2), Isogeny::OneStep(3)] {
            for (neighbour, _) in neighbours(&surface, isogeny) {
                assert!(has(&neighbour, isogeny, &surface), "{surface} {isogeny:?} {neighbour}");
                checked += 1;
            }
        }
    }
    assert!(checked > 40);
}

/// Of the 15 Richelot isogenies of y² = x⁵ − x, six go to the square of the curve with j = 8000, and one returns.
#[test]
fn kernels_are_counted() {
    let found = neighbours(&jacobian("x^5-x", &rationals()), Isogeny::OneStep(2));
    assert!(
        found.contains(&(product([8000, 8000]), 6)) && found.contains(&(jacobian("x^5-x", &rationals()), 1)),
        "{found:?}"
    );
}

#[test]
fn rational_neighbours_reduce_to_neighbours_over_finite_fields() {
    let reduce = |s: &Surface, field: &Field| {
        Surface::from_modular(s.modular().each_ref().map(|x| field.element(&x.coordinates()).unwrap()))
    };
    let mut checked = 0;
    for (text, _) in SYMMETRIC_CURVES {
        for isogeny in [Isogeny::OneStep(2), Isogeny::TwoStep(2), Isogeny::OneStep(3)] {
            let rational = neighbours(&jacobian(text, &rationals()), isogeny);
            for field in [field("11", ""), field("19", "a^2+1"), field("1000003", "")] {
                let Ok(curve) = parse::curve(text, &field) else { continue };
                let finite = neighbours(curve.jacobian(), isogeny);
                for (surface, kernels) in &rational {
                    let reduced = reduce(surface, &field).unwrap();
                    assert!(
                        finite.iter().any(|(found, count)| *found == reduced && count >= kernels),
                        "{text} {isogeny:?} {field}"
                    );
                    checked += 1;
                }
            }
        }
    }
    assert!(checked > 50);
}

#[test]
fn over_a_prime_field_the_surfaces_are_the_simple_roots() {
    let (field, mut random, mut checked) = (field("1000003", ""), Seeded::new(12), 0);
    for level in [2, 3].repeat(6) {
        let surface = random.surface(&field, 1 << 30);
        let psi = siegel(&surface, level, &options()).unwrap().polynomials();
        let from_root = |(j1, count): (hdme::Element, usize)| {
            assert_eq!(count, 1);
            let [j2, j3] = [1, 2]
                .map(|k| psi[k].evaluate(&j1).unwrap() * psi[0].derivative().evaluate(&j1).unwrap().inverse().unwrap());
            (Surface::from_igusa([j1, j2, j3]).unwrap(), 1)
        };
        #[expect(clippy::mutable_key_type, reason = "the hash of a surface does not depend on what it caches")]
        let expected: HashSet<_> = psi[0].roots().unwrap().into_iter().map(from_root).collect();
        assert_eq!(neighbours(&surface, Isogeny::OneStep(level)).into_iter().collect::<HashSet<_>>(), expected);
        checked += expected.len();
    }
    assert!(checked > 5);
}

/// (|a₁|, a₂) of the Frobenius polynomial of y² = f over F_p, for p ≡ 3 modulo 4. They fix the Jacobian's number of
/// points, up to the quadratic twist.
fn frobenius(curve: &Curve, p: i64) -> (i64, i64) {
    let f: Vec<i64> = (0..7).map(|i| curve.f().coefficient(i).to_string().parse().unwrap()).collect();
    let legendre = |x: i64| (0..p).filter(|y| (y * y - x) % p == 0).count() as i64 - 1;
    let value =
        |x: i64, y: i64| f.iter().rev().fold((0, 0), |(re, im), c| ((re * x - im * y + c) % p, (re * y + im * x) % p));
    let first = (0..p).map(|x| legendre(value(x, 0).0)).sum::<i64>() + legendre(f[6]);
    let norms = (0..p * p).map(|n| value(n / p, n % p)).map(|(re, im)| legendre(re * re + im * im));
    (first.abs(), (norms.sum::<i64>() + legendre(f[6] * f[6]) + first * first) / 2)
}

#[test]
fn small_fields_give_symmetric_isogenies_with_equal_point_counts() {
    let (mut random, mut counted) = (Seeded::new(13), 0);
    for (p, isogeny) in [7, 11, 23, 43]
        .into_iter()
        .flat_map(|p| [Isogeny::OneStep(2), Isogeny::TwoStep(2), Isogeny::OneStep(3)].map(|i| (p, i)))
    {
        for _ in 0..3 {
            let surface = random.surface(&field(&p.to_string(), ""), 100);
            for (neighbour, kernels) in neighbours(&surface, isogeny) {
                assert!(has(&neighbour, isogeny, &surface), "{surface} {isogeny:?} {neighbour} modulo {p}");
                // A single kernel is rational, and then so is the isogeny, up to a twist.
                if kernels == 1 && surface.automorphisms() == 2 && neighbour.automorphisms() == 2 {
                    assert_eq!(frobenius(&surface.curve().unwrap(), p), frobenius(&neighbour.curve().unwrap(), p));
                    counted += 1;
                }
            }
        }
    }
    assert!(counted > 10);
}

/// The superspecial surfaces in characteristic 11 are five: two Jacobians and three products. All are over F_11.
#[test]
fn the_superspecial_graph_is_regular() {
    let class = isogeny_class(&jacobian("x^6+1", &field("11", "")), &[2, 3], &options()).unwrap();
    assert_eq!((class.surfaces.len(), class.surfaces.iter().filter(|s| s.is_product()).count()), (5, 3));
    for (from, (degree, kernels)) in
        (0..5).flat_map(|from| [(4, 15), (16, 30), (9, 40), (81, 120)].map(|kind| (from, kind)))
    {
        assert_eq!(
            class.edges.iter().filter(|e| (e.from, e.degree) == (from, degree)).map(|e| e.kernels).sum::<u64>(),
            kernels
        );
    }
}

#[test]
fn cyclic_isogenies() {
    let (q, finite, isogeny) = (rationals(), field("10007", ""), Isogeny::Cyclic { discriminant: 5, level: 11 });
    let (source, target) = ("284,2401,246639,-67712", "167281,89266391,148035889,-21169132127");
    for field in [&q, &finite] {
        let found = isogenous(&parse::igusa_clebsch(source, field).unwrap(), isogeny, &options()).unwrap();
        assert!(found.certified && found.surfaces.iter().any(|n| n.surface == parse::modular(target, field).unwrap()));
    }
    assert_eq!(Gundlach::of(&parse::modular(target, &q).unwrap(), 5).unwrap().len(), 1);
    let seventeen =
        isogenous(&jacobian("[[2,1,1,2],[0,0,1,1]]", &q), Isogeny::Cyclic { discriminant: 17, level: 2 }, &options())
            .unwrap();
    assert!(
        seventeen.certified
            && seventeen.surfaces[0].surface == parse::modular("10816,2541176,1071875,-844637500", &q).unwrap()
    );
    for (text, discriminant, level) in [("x^5-1", 5, 5), ("x^5-1", 5, 11), ("x^5-x", 8, 2), ("x^5+x^3+2x", 8, 2)] {
        let (surface, isogeny) = (jacobian(text, &q), Isogeny::Cyclic { discriminant, level });
        let found = isogenous(&surface, isogeny, &options()).unwrap();
        assert!(found.certified && !found.surfaces.is_empty(), "{text} {level}");
        assert!(found.surfaces.iter().all(|n| has(&n.surface, isogeny, &surface)));
    }
}

/// The eigenvalues are 1 + ℓ^(w−2) + ℓ^(w−1) + ℓ^(2w−3) on the Eisenstein series, and 240 on χ10.
#[test]
fn hecke_polynomials() {
    let eigenvalues = |level, weight| {
        let roots = hecke_polynomial(level, weight, &options()).unwrap().roots().unwrap();
        roots.iter().map(|(root, _)| root.to_string().parse().unwrap()).collect::<Vec<i64>>()
    };
    assert_eq!(eigenvalues(2, 10), [240, 131_841]);
    assert_eq!(eigenvalues(7, 4), [1 + 49 + 343 + 16807]);
    assert!(eigenvalues(2, 20).contains(&-840_960));
    assert_eq!(hecke_polynomial(2, 2, &options()).unwrap().to_string(), "1");
    assert!(matches!(hecke_polynomial(2, 35, &options()), Err(Error::Input(_))));
}

#[test]
fn level_two_by_algebra_agrees_with_the_analytic_search() {
    let plain = options().algorithm(hdme::Algorithm::Plain);
    for field in [field("7", "a^2+1"), field("103", "a^2+1"), field("1009", "")] {
        let mut surface = jacobian("x^5-x", &field);
        for step in 0..8 {
            let found = hdme::isogenous(&surface, Isogeny::OneStep(2), &options()).unwrap();
            assert_eq!(found, hdme::isogenous(&surface, Isogeny::OneStep(2), &plain).unwrap(), "{surface}");
            surface = found.surfaces[5 * step % found.surfaces.len()].surface.clone();
        }
    }
}
