use hdme::{Curve, Divisor, Error, ExplicitIsogeny, Isogeny, Jacobian, parse};
use hdme_tests::*;

fn sqrt(x: &hdme::Element) -> Option<hdme::Element> {
    let field = x.field();
    field.polynomial(&[-x, field.integer(0), field.integer(1)]).unwrap().roots().unwrap().pop().map(|(root, _)| root)
}

/// Random divisors, zero, and those with a point at infinity, at a Weierstrass point or at a pole of the formulas.
fn divisors(isogeny: &ExplicitIsogeny) -> Vec<Divisor> {
    let (curve, group) = (isogeny.source(), Jacobian::new(isogeny.source()).unwrap());
    let (field, sextic) = (curve.field(), curve.f() * 4 + curve.h() * curve.h());
    let poles = Some(isogeny.formulas().denominator).filter(|d| d.field() == field);

    let xs = poles
        .iter()
        .chain([&sextic])
        .flat_map(|f| f.roots().unwrap())
        .map(|(x, _)| x)
        .chain((0..3).map(|x| field.integer(x)));
    let half = field.integer(2).inverse().unwrap();
    let above =
        |x: hdme::Element| Some(((sqrt(&sextic.evaluate(&x).unwrap())? - curve.h().evaluate(&x).unwrap()) * &half, x));
    let points: Vec<_> = xs.filter_map(above).collect();

    let mut texts: Vec<String> = points
        .windows(2)
        .filter(|p| p[0].1 != p[1].1)
        .map(|p| {
            let [(y1, x1), (y2, x2)] = p else { unreachable!() };
            format!("[(x-({x1}))(x-({x2})), {y1} + (({y2})-({y1}))/(({x2})-({x1}))*(x-({x1}))]")
        })
        .collect();
    if let Some(root) = sqrt(&sextic.coefficient(6)) {
        let top = (root - curve.h().coefficient(3)) * &half;
        texts.extend(points.iter().map(|(y, x)| format!("[x-({x}), {y} + ({top})(x^3-({x})^3)]")));
    }
    let special = texts.iter().map(|text| parse::divisor(text, &group).unwrap());
    special.chain([group.zero(), group.random(1), group.random(2)]).collect()
}

fn assert_is_additive(isogeny: &ExplicitIsogeny) {
    let [source, target] = [isogeny.source(), isogeny.target()].map(|curve| Jacobian::new(curve).unwrap());
    let (other, map) = (source.random(9), |divisor: &Divisor| isogeny.apply(divisor).unwrap());
    assert!(!map(&other).is_zero());
    for divisor in divisors(isogeny) {
        let sum = source.add(&divisor, &other).unwrap();
        assert_eq!(map(&sum), target.add(&map(&divisor), &map(&other)).unwrap(), "{divisor} on {}", isogeny.source());
    }
}

/// The isogenies from some seeded curves, but for those that the method refuses.
fn seeded_isogenies(prime: &str, modulus: &str, level: u64, curves: usize) -> Vec<ExplicitIsogeny> {
    let (mut seeded, field) = (Seeded::new(level as u8), field(prime, modulus));
    let of_curve = |curve: Curve| match hdme::isogenies(&curve, Isogeny::OneStep(level), &options()) {
        Err(Error::NoValue(_)) => Vec::new(),
        found => found.unwrap().isogenies,
    };
    let found: Vec<_> = (0..curves).flat_map(|_| of_curve(seeded.curve(&field, 1 << 40))).collect();
    assert!(found.len() >= curves / 4);
    found
}

#[test]
fn maps_are_additive_and_keep_the_count() {
    for (prime, modulus, level, curves) in
        [("101", "", 2, 20), ("1009", "", 3, 20), ("211", "", 5, 5), ("103", "a^2+1", 3, 4)]
    {
        for isogeny in seeded_isogenies(prime, modulus, level, curves) {
            assert_is_additive(&isogeny);
            assert_eq!(
                hdme::count(isogeny.source(), None, &options()),
                hdme::count(isogeny.target(), None, &options())
            );
        }
    }
}

#[test]
fn a_map_and_its_dual_compose_to_the_level() {
    for level in [2, 3] {
        for isogeny in seeded_isogenies("2^61-1", "", level, 6) {
            let back = hdme::isogenies(isogeny.target(), Isogeny::OneStep(level), &options()).unwrap().isogenies;
            let dual = back.iter().find(|map| map.target().jacobian() == isogeny.source().jacobian()).unwrap();

            let group = Jacobian::new(isogeny.source()).unwrap();
            let divisor = group.random(3);
            let (composite, multiple) = (
                dual.apply(&isogeny.apply(&divisor).unwrap()).unwrap(),
                group.multiply(&divisor, level as i64).unwrap(),
            );
            assert_eq!(joint_invariant(dual.target(), &composite), joint_invariant(isogeny.source(), &multiple));
        }
    }
}

/// Res(a, F)⁵/(disc(a)¹⁵·disc F), for the sextic F of a curve. No change of the equation alters it, and it tells almost
/// any two pairs ±D apart.
fn joint_invariant(curve: &Curve, divisor: &Divisor) -> String {
    let (sextic, a) = (format!("(4*({}) + ({})^2)", curve.f(), curve.h()), divisor.a());
    gp(&[format!("Mod(polresultant({a}, {sextic}), 2^61-1)^5 / poldisc({a})^15 / ({})", curve.discriminant())])
        .remove(0)
}

#[test]
fn cyclic_maps_are_additive() {
    let (mut seeded, field, mut count) = (Seeded::new(7), field("10007", ""), 0);
    for (discriminant, level) in [(5, 5), (5, 11), (8, 2), (8, 7)].into_iter().cycle().take(24) {
        let text = format!("{},{}", seeded.integer(5000), seeded.integer(5000));
        let curve =
            parse::gundlach(&text, discriminant, &field).unwrap().surface().unwrap().model(&options()).unwrap().curve;
        match hdme::isogenies(&curve, Isogeny::Cyclic { discriminant, level }, &options()) {
            Err(Error::NoValue(_)) => {}
            found => found.unwrap().isogenies.iter().for_each(|isogeny| {
                assert_is_additive(isogeny);
                assert_eq!(hdme::count(&curve, None, &options()), hdme::count(isogeny.target(), None, &options()));
                count += 1;
            }),
        }
    }
    assert!(count >= 10);
}

#[test]
fn special_cases_get_an_answer_or_their_cause() {
    let find =
        |text, prime, level| hdme::isogenies(&curve(text, &field(prime, "")), Isogeny::OneStep(level), &options());
    let richelot = find("x^6-1", "1009", 2).unwrap();
    assert_eq!((richelot.isogenies.len(), richelot.products), (11, 4));
    richelot.isogenies.iter().for_each(assert_is_additive);

    assert!(matches!(find("x^6-1", "1009", 3), Err(Error::NoValue(why)) if why.contains("automorphisms")));
    assert!(matches!(find("x^5-x+1", "7", 3), Err(Error::NoValue(_))));
    assert!(matches!(find("x^5-x+1", "", 3), Err(Error::Input(_))));
}

#[test]
fn the_group_law_holds_on_every_kind_of_equation() {
    let (mut seeded, field) = (Seeded::new(8), field("53", ""));
    for _ in 0..40 {
        let curve = seeded.curve(&field, 53);
        let (group, order) = (Jacobian::new(&curve).unwrap(), hdme::count(&curve, None, &options()).unwrap().order());
        for seed in 0..20 {
            let [p, q, r] = [0, 1, 2].map(|i| group.random(3 * seed + i));
            let add = |p: &Divisor, q: &Divisor| group.add(p, q).unwrap();
            assert_eq!(add(&add(&p, &q), &r), add(&p, &add(&r, &q)));
            assert!(
                add(&p, &group.negate(&p).unwrap()).is_zero() && group.multiply(&p, order.clone()).unwrap().is_zero()
            );
            assert_eq!(parse::divisor(&p.to_string(), &group), Ok(p));
        }
    }
}

/// Sage 10.9 printed these: P − ∞₊, P − ∞₋ and ∞₊ − ∞₋, with the double of the last.
#[test]
fn sages_points_at_infinity_keep_its_group_law() {
    for (equation, [first, second, double]) in [
        ("x^6+3x+1", ["(x + 100, 92 : 0)", "(x + 100, 92 : 1)", "(x + 69, 42 : 0)"]),
        ("4x^6+x^5+3x+1", ["(x + 102, 100 : 0)", "(x + 102, 100, 1)", "(x^2 + 71*x + 18, 3*x + 41 : 0)"]),
        ("[x^6+3x+1, x^2+2]", ["(x + 102, 91 : 0)", "(x + 102, 91 : 1)", "(x^2 + 57*x + 38, 8*x + 21 : 0)"]),
        ("[x^4+3x+1, x^3+1]", ["(x + 97, 100 : 0)", "(x + 97, 100 : 1)", "(x^2 + 101*x + 102, 97*x + 100 : 0)"]),
        ("[x^5+x+1, 7x^3+x]", ["(x + 102, 84, 0)", "(x + 102, 84 : 1)", "(x^2 + 61*x + 53, 64*x + 22, 0)"]),
    ] {
        let group = Jacobian::new(&curve(equation, &field("103", ""))).unwrap();
        let read = |text: &str| parse::divisor(text, &group).unwrap();
        let difference = read("(1, 0 : 2)");
        assert_eq!(read("(1, 0, 2)"), difference);
        assert_eq!(group.add(&read(first), &difference).unwrap(), read(second), "{equation}");
        assert_eq!(group.multiply(&difference, 2).unwrap(), read(double), "{equation}");
        assert_eq!(group.negate(&difference).unwrap(), read("(1, 0 : 0)"));
        assert!(read("(1, 0 : 1)").is_zero());

        for (text, cause) in [("(1, 0, 0)", "ambiguous"), ("(1, 0 : 3)", "0, 1 or 2"), ("(x^2, 1 : 1)", "does not fit")]
        {
            assert!(parse::divisor(text, &group).unwrap_err().to_string().contains(cause), "{text}");
        }
    }
}

#[test]
fn one_point_at_infinity_need_not_be_named() {
    let group = Jacobian::new(&curve("[77x^6+x^5+3x+1, x^3]", &field("103", ""))).unwrap();
    let expected = parse::divisor("(x - 4, 96 + 51(x^3 - 64))", &group).unwrap();
    for text in ["(x + 99, 96)", "(x + 99, 96, 1)", "(x + 99, y - 96)"] {
        assert_eq!(parse::divisor(text, &group).as_ref(), Ok(&expected), "{text}");
    }
    assert!(parse::divisor("(1, 0, 0)", &group).unwrap().is_zero());
}
