//! Curves over small fields from each special locus. Searches, maps and classes are held against PARI's Frobenius and each other.

use hdme::{Curve, Error, Field, Gundlach, Isogeny, Levels, Neighbours, Surface, parse};
use hdme_tests::*;

/// They exceed 4·Tr β + 4 for the levels below, and are of all classes modulo 5 and 8.
const PRIMES: [i64; 6] = [37, 41, 43, 47, 53, 59];
const CURVES_OF_A_LOCUS: usize = 4;
/// A prime is passed over if so many draws miss the locus.
const DRAWS: usize = 5000;

/// A curve of a surface, of either quadratic twist as a rule.
fn some_curve(surface: &Surface, seeded: &mut Seeded) -> Option<Curve> {
    let curve = surface.model(&options()).ok()?.curve;
    let factor = seeded.element(surface.field(), 100);
    parse::curve(&format!("({factor})*(4*({}) + ({})^2)", curve.f(), curve.h()), surface.field()).ok()
}

fn with_multiplication(discriminant: i64, field: &Field, seeded: &mut Seeded) -> Option<Curve> {
    let text = format!("{},{}", seeded.integer(100), seeded.integer(100));
    some_curve(&parse::gundlach(&text, discriminant, field).ok()?.surface().ok()?, seeded)
}

fn multiplications(curve: &Curve, discriminant: i64) -> usize {
    Gundlach::of(curve.jacobian(), discriminant).map_or(0, |points| points.len())
}

/// Whether some real multiplication has its Gundlach invariants only over the quadratic extension.
fn has_conjugate_multiplications(curve: &Curve, discriminant: i64) -> bool {
    let prime = curve.field().characteristic().unwrap().to_string();
    let extension = (1..).find_map(|c| parse::field(Some(&prime), Some(&format!("a^2+{c}")), None).ok()).unwrap();
    let extended = hdme_tests::curve(&format!("[{}, {}]", curve.f(), curve.h()), &extension);
    multiplications(&extended, discriminant) > multiplications(curve, discriminant)
}

/// Seeded curves over each of the primes in turn, of which `draw` rejects most.
fn drawn(seed: u8, draw: impl Fn(&Field, &mut Seeded) -> Option<Curve>) -> Vec<Curve> {
    let mut seeded = Seeded::new(seed);
    let over = |prime: &i64| {
        let field = field(&prime.to_string(), "");
        (0..DRAWS).find_map(|_| draw(&field, &mut seeded))
    };
    let primes = PRIMES.iter().cycle().skip(seed.into()).take(curves_of_a_locus() + PRIMES.len());
    let curves: Vec<Curve> = primes.filter_map(over).take(curves_of_a_locus()).collect();
    assert!(2 * curves.len() >= curves_of_a_locus());
    curves
}

/// `HDME_CURVES` asks for a longer run.
fn curves_of_a_locus() -> usize {
    std::env::var("HDME_CURVES").map_or(CURVES_OF_A_LOCUS, |count| count.parse().unwrap())
}

fn kernels_to(found: &Neighbours, surface: &Surface) -> u64 {
    found.surfaces.iter().find(|neighbour| neighbour.surface == *surface).map_or(0, |neighbour| neighbour.kernels)
}

/// Claims for PARI, each with the curve and the kind that it is about.
#[derive(Default)]
struct Claims {
    about: Vec<String>,
    expressions: Vec<String>,
    maps: usize,
}

impl Claims {
    fn add(&mut self, about: &str, expression: String) {
        self.about.push(about.into());
        self.expressions.push(expression);
    }

    fn isogenous(&mut self, about: &str, source: &Curve, target: &Curve) {
        self.add(about, format!("hyperellcharpoly({}) == hyperellcharpoly({})", in_gp(source), in_gp(target)));
    }

    fn no_twist_is_isogenous(&mut self, about: &str, source: &Curve, surface: &Surface) {
        let [ours, theirs] = [source, &surface.model(&options()).unwrap().curve].map(in_gp);
        self.add(
            about,
            format!("my(P = hyperellcharpoly({ours}), Q = hyperellcharpoly({theirs})); P != Q && P != subst(Q, x, -x)"),
        );
    }

    /// The search of one kind, with its curves and its maps.
    fn of_kind(&mut self, curve: &Curve, kind: Isogeny) -> Neighbours {
        let about = &format!("{kind:?} of {curve} over {}", curve.field());
        let found = hdme::isogenous_curves(curve, kind, &options()).expect(about);
        for (neighbour, model) in found.neighbours.surfaces.iter().zip(&found.models) {
            match model {
                Some(model) => self.isogenous(about, curve, &model.curve),
                None if neighbour.surface.automorphisms() == 2 => {
                    self.no_twist_is_isogenous(about, curve, &neighbour.surface)
                }
                None => {}
            }
        }

        let maps = match hdme::isogenies(curve, kind, &options()) {
            Err(Error::NoValue(_)) => return found.neighbours,
            maps => maps.expect(about).isogenies,
        };
        self.maps += maps.len();
        for map in &maps {
            self.isogenous(about, curve, map.target());
            assert_ne!(kernels_to(&found.neighbours, map.target().jacobian()), 0, "{about}");
        }

        // Without automorphisms, the search counts every kernel. One that is alone is rational if its φ†φ is.
        let jacobians = found.neighbours.surfaces.iter().filter(|neighbour| !neighbour.surface.is_product());
        for neighbour in jacobians.filter(|_| curve.jacobian().automorphisms() == 2 && found.neighbours.certified) {
            let count = maps.iter().filter(|map| *map.target().jacobian() == neighbour.surface).count() as u64;
            assert!(count <= neighbour.kernels, "{about}");
            if neighbour.kernels == 1 && has_integer_polarisation(kind) {
                assert_eq!(count, 1, "{about}");
            }
        }
        found.neighbours
    }

    /// The cyclic kinds of one discriminant. Those of an inert level are among the kernels of type (ℓ, ℓ).
    fn of_discriminant(&mut self, curve: &Curve, discriminant: i64) {
        for level in if discriminant == 5 { [2, 3, 5, 11] } else { [2, 3, 5, 7] } {
            let kind = Isogeny::Cyclic { discriminant, level };
            let cyclic = self.of_kind(curve, kind);
            if has_integer_polarisation(kind) && level < 5 {
                let all = hdme::isogenous(curve.jacobian(), Isogeny::OneStep(level), &options()).unwrap();
                let is_among = cyclic.surfaces.iter().all(|found| found.kernels <= kernels_to(&all, &found.surface));
                assert!(is_among, "{kind:?} of {curve} over {}", curve.field());
            }
        }
    }

    /// The class at level 2, whose first edges are those of the search.
    fn of_class(&mut self, curve: &Curve, neighbours: &Neighbours) {
        let about = &format!("the class of {curve} over {}", curve.field());
        let class = hdme::isogeny_class_of_curve(curve, &Levels::only(&[2]).one_step(true), &options()).expect(about);
        assert!(class.certified);
        class.models.iter().flatten().for_each(|model| self.isogenous(about, curve, &model.curve));

        let first: Vec<_> = class.edges.iter().filter(|edge| edge.from == 0).collect();
        assert_eq!(first.len(), neighbours.surfaces.len(), "{about}");
        assert!(first.iter().all(|edge| kernels_to(neighbours, &class.surfaces[edge.to]) == edge.kernels), "{about}");
    }
}

fn has_integer_polarisation(kind: Isogeny) -> bool {
    matches!(
        kind,
        Isogeny::OneStep(_)
            | Isogeny::Cyclic { discriminant: 5, level: 2 | 3 }
            | Isogeny::Cyclic { discriminant: 8, level: 3 | 5 }
    )
}

fn check(curves: &[Curve]) {
    let mut claims = Claims::default();
    for curve in curves {
        let neighbours = claims.of_kind(curve, Isogeny::OneStep(2));
        claims.of_class(curve, &neighbours);
        claims.of_kind(curve, Isogeny::OneStep(3));
        for discriminant in [5, 8] {
            if multiplications(curve, discriminant) > 0 || has_conjugate_multiplications(curve, discriminant) {
                claims.of_discriminant(curve, discriminant);
            }
        }
    }

    assert!(claims.maps > 0 && claims.expressions.len() >= curves.len());
    let closures: Vec<String> = claims.expressions.iter().map(|expression| format!("(() -> {expression})()")).collect();
    let wrong: Vec<_> =
        gp(&closures).iter().zip(&claims.about).filter(|(value, _)| *value != "1").map(|x| x.1).collect();
    assert_eq!(wrong, Vec::<&String>::new());
}

#[test]
fn one_real_multiplication() {
    for discriminant in [5, 8] {
        check(&drawn(1, |field, seeded| with_multiplication(discriminant, field, seeded)));
    }
}

#[test]
fn two_real_multiplications() {
    for (first, second, least) in [(5, 5, 2), (8, 8, 2), (5, 8, 1)] {
        let draw = |field: &Field, seeded: &mut Seeded| {
            with_multiplication(first, field, seeded).filter(|curve| multiplications(curve, second) >= least)
        };
        check(&drawn(2, draw));
    }
}

#[test]
fn conjugate_real_multiplications() {
    // Such a Jacobian has quaternions, so it is isogenous to a square over an extension.
    let draw = |field: &Field, seeded: &mut Seeded| {
        Some(seeded.curve(field, 100)).filter(|curve| [5, 8].iter().any(|&d| has_conjugate_multiplications(curve, d)))
    };
    check(&drawn(3, draw));
}

#[test]
fn each_group_of_automorphisms() {
    for family in ["x^6 + A*x^4 + B*x^2 + C", "x^5 + A*x^3 + B*x", "x^6 + A*x^3 + B", "x^6 + A", "x^5 + A*x", "x^5 + A"]
    {
        let draw = |field: &Field, seeded: &mut Seeded| {
            let text = ["A", "B", "C"]
                .iter()
                .fold(family.to_owned(), |text, name| text.replace(name, &format!("({})", seeded.integer(100))));
            parse::curve(&text, field).ok()
        };
        check(&drawn(4, draw));
    }
}

#[test]
fn automorphisms_with_real_multiplication() {
    for discriminant in [5, 8] {
        let draw = |field: &Field, seeded: &mut Seeded| {
            with_multiplication(discriminant, field, seeded).filter(|curve| curve.jacobian().automorphisms() > 2)
        };
        check(&drawn(5, draw));
    }
}

/// Where the sextic splits every kernel is rational, so Richelot's formulas count what the equations do.
#[test]
fn a_shared_kernel_counts_once() {
    let draw = |field: &Field, seeded: &mut Seeded| {
        let text = format!("{},{}", seeded.integer(100), seeded.integer(100));
        let surface = parse::gundlach(&text, 5, field).ok()?.surface().ok()?;
        (Gundlach::of(&surface, 5).ok()?.len() > 1 && surface.automorphisms() == 2).then_some(())?;
        some_curve(&surface, seeded).filter(|curve| curve.f().roots().unwrap().len() >= 5)
    };
    let kind = Isogeny::Cyclic { discriminant: 5, level: 2 };
    for curve in drawn(6, draw) {
        let found = hdme::isogenous(curve.jacobian(), kind, &options()).unwrap();
        let maps = hdme::isogenies(&curve, kind, &options()).unwrap();

        // Each multiplication keeps five kernels, and any two have one in common.
        let (count, total) = (multiplications(&curve, 5), maps.isogenies.len() + maps.products);
        assert_eq!(total, 5 * count - count * (count - 1) / 2, "{curve} over {}", curve.field());
        for neighbour in found.surfaces.iter().filter(|neighbour| !neighbour.surface.is_product()) {
            let count = maps.isogenies.iter().filter(|map| *map.target().jacobian() == neighbour.surface).count();
            let holds = neighbour.kernels == count as u64 || (!found.certified && neighbour.kernels < count as u64);
            assert!(holds, "{curve} over {}", curve.field());
        }
    }
}

/// Here Frobenius is ±p, so all kernels are rational. Two multiplications have ten each, and share one.
#[test]
fn a_count_that_may_be_too_small_is_not_certified() {
    let kind = Isogeny::Cyclic { discriminant: 5, level: 3 };
    for (modular, prime) in [("1,35,59,38", "61"), ("1,15a,27a,12", "43")] {
        let found =
            hdme::isogenous(&parse::modular(modular, &field(prime, "a^2-2")).unwrap(), kind, &options()).unwrap();
        let total: u64 = found.surfaces.iter().map(|neighbour| neighbour.kernels).sum();
        assert!(total == 19 || (total < 19 && !found.certified), "{total}");
    }
}

fn kernels(surface: &Surface, kind: Isogeny) -> Vec<u64> {
    hdme::isogenous(surface, kind, &options()).unwrap().surfaces.iter().map(|neighbour| neighbour.kernels).collect()
}

#[test]
fn a_shared_kernel_counts_once_in_characteristic_zero() {
    for field in [rationals(), field("", "a^2+1")] {
        let surface = parse::modular("1,-857/7,-857/1741824,367249/6096384", &field).unwrap();
        assert_eq!(Gundlach::of(&surface, 5).unwrap().len(), 2);
        assert_eq!(
            kernels(&surface, Isogeny::Cyclic { discriminant: 5, level: 2 }),
            kernels(&surface, Isogeny::OneStep(2))
        );
    }
}

/// On E × E with complex multiplication by √−2, two multiplications anticommute. Each has two kernels that give the surface
/// again, and the forms are the same at all four.
#[test]
fn kernels_with_equal_forms_are_told_apart_by_their_lattices() {
    for field in [rationals(), field("", "a^2-101")] {
        let surface = parse::modular("400,6272,0,12", &field).unwrap();
        let found = hdme::isogenous(&surface, Isogeny::Cyclic { discriminant: 8, level: 5 }, &options()).unwrap();
        assert_eq!((found.certified, kernels_to(&found, &surface)), (true, 4));
    }
}

/// No form but χ10 tells these quotients apart. The search over Q is another method.
#[test]
fn special_surfaces_over_a_number_field() {
    let cyclic = |level| Isogeny::Cyclic { discriminant: 5, level };
    for (text, kind) in
        [("x^5-1", cyclic(11)), ("x^5-1", cyclic(5)), ("x^5-1", Isogeny::OneStep(2)), ("x^5-x", Isogeny::OneStep(3))]
    {
        let over_q = hdme::isogenous(&jacobian(text, &rationals()), kind, &options()).unwrap();
        let field = field("", "a^2-7");
        let extended = hdme::isogenous(&jacobian(text, &field), kind, &options()).unwrap();

        assert_eq!(extended.surfaces.len(), over_q.surfaces.len(), "{kind:?} of {text}");
        for neighbour in over_q.surfaces {
            let modular = neighbour.surface.modular().each_ref().map(ToString::to_string).join(",");
            assert_eq!(
                kernels_to(&extended, &parse::modular(&modular, &field).unwrap()),
                neighbour.kernels,
                "{kind:?} of {text}"
            );
        }
    }
}

/// PARI gives x⁴ − 50x² + 1849 for the source, and x⁴ + 50x² + 1849 for every twist of its two quotients.
#[test]
fn a_rational_kernel_need_not_have_a_rational_polarisation() {
    let source = curve("[[17,29,28,1,14,18,29],[]]", &field("43", ""));
    let found = hdme::isogenous_curves(&source, Isogeny::Cyclic { discriminant: 5, level: 5 }, &options()).unwrap();
    assert_eq!(found.models, [None, None]);
}

/// One multiplication has G2 = 0, and so have six of its neighbours at every lift that keeps that.
#[test]
fn a_key_that_is_zero_is_lifted_to_another() {
    check(&[curve("14x^6 + 48x^5 + 7x^4 + 37x^3 + 29x^2 + 23x + 13", &field("59", ""))]);
}

#[test]
fn maps_where_the_method_was_singular() {
    for (text, prime, discriminant, level, count) in [
        ("[[0,18,11,7,19,15,1],[]]", "23", 5, 2, 1),
        ("[[47,61,73,205,113,104,1],[]]", "211", 5, 2, 2),
        ("[[92,53,86,8,57,35,1],[]]", "101", 5, 2, 1),
        ("[[55,63,10,56,3,91,1],[]]", "101", 8, 3, 6),
    ] {
        let (source, kind) = (curve(text, &field(prime, "")), Isogeny::Cyclic { discriminant, level });
        assert_eq!(hdme::isogenies(&source, kind, &options()).unwrap().isogenies.len(), count, "{text}");
        assert_eq!(kernels(source.jacobian(), kind).iter().sum::<u64>(), count as u64, "{text}");
        check(&[source]);
    }
}
