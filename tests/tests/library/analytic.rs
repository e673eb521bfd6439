use hdme::analytic::{Ball, Tau, big_period_matrix, change_of_representative, complex_curve, period_matrix};
use hdme::{Element, Field, Integer, Rational, Surface, parse};
use hdme_tests::*;

pub fn gaussian() -> Field {
    field("", "a^2+1")
}

/// The centre of a ball, whose radius is checked.
pub fn centre(ball: &Ball, digits: u32) -> Element {
    assert!(ball.radius() <= ten_to(-i64::from(digits)), "{ball} is too wide");
    gaussian().element(&[ball.re(), ball.im()]).unwrap()
}

fn ten_to(exponent: i64) -> Rational {
    parse::element(&format!("1e{exponent}"), &rationals()).unwrap().to_rational().unwrap()
}

#[track_caller]
pub fn assert_close(x: &Element, y: &Element, digits: i64) {
    let norm = |z: &Element| z.coordinates().iter().fold(Rational::from(0), |sum, c| sum + c * c);
    assert!(norm(&(x - y)) <= (norm(x) + Rational::from(1)) * ten_to(-2 * digits), "the values differ");
}

pub fn exact(tau: &[[Ball; 2]; 2]) -> Tau {
    Tau::new([&tau[0][0], &tau[0][1], &tau[1][1]].map(|z| [z.re(), z.im()])).unwrap()
}

/// Checks that the forms are the modular invariants, up to scaling.
fn assert_same_point(forms: &[Element; 4], surface: &Surface, digits: i64) {
    let given = surface.modular().each_ref().map(|x| gaussian().element(&x.coordinates()).unwrap());
    let weights = [2, 3, 5, 6];
    let i = if given[2].is_zero() { 3 } else { 2 };
    for j in 0..4 {
        let ratio = |m: &[Element; 4]| m[j].pow(weights[i]) * m[i].pow(weights[j]).inverse().unwrap();
        assert_close(&ratio(&given), &ratio(forms), digits);
    }
}

fn forms(tau: &Tau, digits: u32) -> [Element; 4] {
    tau.modular_forms(digits, &options()).unwrap().values.each_ref().map(|ball| centre(ball, digits))
}

fn det_im(tau: &[[Ball; 2]; 2]) -> Element {
    gaussian().rational(&(tau[0][0].im() * tau[1][1].im() - tau[0][1].im() * tau[0][1].im())).unwrap()
}

fn random_tau(random: &mut Seeded) -> Tau {
    let mut entry = |base: i64| format!("({}+({base}+{})i)/100", random.integer(300), random.integer(30));
    parse::tau(&[entry(100), entry(0), entry(150)].join(",")).unwrap()
}

fn random_symplectic(random: &mut Seeded) -> [[Integer; 4]; 4] {
    let mut rows = [0, 1, 2, 3].map(|i| [0, 1, 2, 3].map(|j| i64::from(i == j)));
    for _ in 0..4 {
        let s = [(); 3].map(|()| random.integer(2));
        let top = [0, 1].map(|i| [0, 1, 2, 3].map(|j| rows[i][j] + s[i] * rows[2][j] + s[i + 1] * rows[3][j]));
        rows = [rows[2].map(|x| -x), rows[3].map(|x| -x), top[0], top[1]];
    }
    rows.map(|row| row.map(Integer::from))
}

#[test]
fn periods_of_every_kind_of_surface_have_its_invariants() {
    let q = rationals();
    let hard = ["x(x-1)(x-1-10^-36)(x-2)(x-5)(x+7)", "x(x-10^-12)(x-2*10^-12)(x-1)(x-1-10^-12)(x-1-3*10^-12)"];
    let curves = SYMMETRIC_CURVES.iter().map(|(text, _)| *text).chain(hard).map(|text| jacobian(text, &q));
    let products = [[0, 0], [0, 1728], [1728, 1728], [5, 5], [-3375, 1 << 40]].map(product);
    let others = ["0,1,1,1", "1,0,1,0", "1,1,1e-30,1e-20"].map(|m| parse::modular(m, &q).unwrap());
    let mut random = Seeded::new(6);
    for surface in curves.chain(products).chain(others).chain((0..20).map(|_| random.surface(&q, 1000))) {
        let (low, high) =
            (period_matrix(&surface, 20, &options()).unwrap(), period_matrix(&surface, 400, &options()).unwrap());
        assert!(
            low.iter()
                .flatten()
                .zip(high.iter().flatten())
                .all(|(x, y)| x.overlaps(y) && x.radius() <= ten_to(-20) && y.radius() <= ten_to(-400))
        );
        assert_same_point(&forms(&exact(&high), 400), &surface, 40);
    }
}

#[test]
fn tau_to_invariants_to_tau_returns_to_the_orbit() {
    let mut random = Seeded::new(7);
    for _ in 0..12 {
        let tau = random_tau(&mut random);
        let found = period_matrix(&Surface::from_modular(forms(&tau, 60)).unwrap(), 40, &options()).unwrap();
        let reduced = tau.reduce(40, &options()).unwrap().tau;
        assert_close(&det_im(&found), &det_im(&reduced), 30);
        assert_close(&centre(&found[0][0], 40), &centre(&reduced[0][0], 40), 30);
    }
}

#[test]
fn forms_transform_under_the_symplectic_group() {
    let mut random = Seeded::new(8);
    for _ in 0..10 {
        let (tau, gamma) = (random_tau(&mut random), random_symplectic(&mut random));
        let entry = |k: usize| gaussian().element(&tau.entries()[k]).unwrap();
        let integer = |i: usize, j: usize| gaussian().integer(gamma[i][j].clone());
        let bottom = |i: usize, j: usize| {
            integer(2 + i, 0) * entry(j) + integer(2 + i, 1) * entry(1 + j) + integer(2 + i, 2 + j)
        };
        let factor = bottom(0, 0) * bottom(1, 1) - bottom(0, 1) * bottom(1, 0);
        let image = tau.transformed(&gamma).unwrap();
        for ((moved, form), weight) in forms(&image, 80).iter().zip(forms(&tau, 80)).zip([4, 6, 10, 12]) {
            assert_close(moved, &(form * factor.pow(weight)), 30);
        }
        let reduction = image.reduce(30, &options()).unwrap();
        let exactly = image.transformed(&reduction.matrix).unwrap();
        assert_close(&gaussian().element(&exactly.entries()[1]).unwrap(), &centre(&reduction.tau[0][1], 30), 29);
        assert_close(&det_im(&reduction.tau), &det_im(&tau.reduce(30, &options()).unwrap().tau), 25);
    }
}

#[test]
fn theta_derivatives_are_difference_quotients() {
    let at = |text: &str| parse::tau(text).unwrap().theta_constants(60, &options().derivatives(true)).unwrap();
    let base = at("3.25+0.2i, -1.5-0.1i, 0.4+0.25i");
    let moved = [
        "3.25+0.2i+1e-25, -1.5-0.1i, 0.4+0.25i",
        "3.25+0.2i, -1.5-0.1i+1e-25, 0.4+0.25i",
        "3.25+0.2i, -1.5-0.1i, 0.4+0.25i+1e-25",
    ];
    for (n, moved) in moved.map(at).iter().enumerate() {
        for k in 0..16 {
            let quotient = (centre(&moved.values[k], 60) - centre(&base.values[k], 60))
                * gaussian().rational(&ten_to(25)).unwrap();
            assert_close(&quotient, &centre(&base.derivatives.as_ref().unwrap()[k][n], 60), 20);
        }
    }
    // As ε falls, θ₀₀ tends to (1 + i)/6ε here. FLINT alone cannot reduce this point.
    let near_the_boundary = at("1/2+1e-30i, 1/3, 1e-30i");
    assert_close(&centre(&near_the_boundary.values[0], 60), &parse::element("1e30(1+a)/6", &gaussian()).unwrap(), 50);
    // θ₀₀(i)², the square of π^(1/4)/Γ(3/4).
    assert!(at("i,0,i").values[0].to_decimal()[0].starts_with("1.18034059901609622604533794"));
}

fn jacobian_of(coefficients: &[Ball], digits: u32) -> Surface {
    let f = gaussian().polynomial(&coefficients.iter().map(|c| centre(c, digits)).collect::<Vec<_>>()).unwrap();
    hdme::Curve::new(f, gaussian().polynomial(&[]).unwrap()).unwrap().jacobian().clone()
}

#[test]
fn complex_curves_have_the_invariants() {
    for (text, _) in SYMMETRIC_CURVES {
        let surface = jacobian(text, &rationals());
        assert_same_point(jacobian_of(&complex_curve(&surface, 60, &options()).unwrap(), 60).modular(), &surface, 30);
        let sextic = exact(&period_matrix(&surface, 60, &options()).unwrap()).sextic(60, &options()).unwrap();
        assert_same_point(jacobian_of(&sextic, 60).modular(), &surface, 30);
    }
}

/// Between two real branch points, twice the integral of (x·dx/y, dx/y) is a period. It is found by quadrature.
#[test]
fn big_periods_hold_the_real_integrals() {
    for (text, leading, roots) in [
        ("3(x-1)(x-2)(x-3)(x-5)(x-7)(x-11)", 3.0, &[2.0, 3.0, 1.0, 5.0, 7.0, 11.0][..]),
        ("x^5-x", 1.0, &[-1.0, 0.0, 1.0]),
        ("-2(x^2-1)(x^2-4)(x^2-25)", -2.0, &[-1.0, 1.0, 2.0, -2.0, 5.0, -5.0]),
    ] {
        let others = |x: f64| {
            leading
                * roots[2..].iter().map(|r| x - r).product::<f64>()
                * if roots.len() == 3 { x * x + 1.0 } else { 1.0 }
        };
        let nodes = (0..200).map(|k| {
            (roots[0] + roots[1] + (roots[1] - roots[0]) * ((k as f64 + 0.5) * std::f64::consts::PI / 200.0).cos())
                / 2.0
        });
        let integral = |power: i32| {
            nodes.clone().map(|x| x.powi(power) / others(x).abs().sqrt()).sum::<f64>() * std::f64::consts::PI / 100.0
        };
        let is_real = others((roots[0] + roots[1]) / 2.0) < 0.0;
        let target = [1, 0].map(|power| if is_real { (integral(power), 0.0) } else { (0.0, integral(power)) });
        let big = big_period_matrix(&curve(text, &rationals()), 30, &options()).unwrap().big;
        assert!(big.iter().flatten().all(|ball| ball.radius() <= ten_to(-30)));
        let big = big.each_ref().map(|row| row.each_ref().map(Ball::to_f64));
        let hits = |n: i32| {
            let k = [0, 1, 2, 3].map(|i| f64::from(n / 7i32.pow(i) % 7 - 3));
            let distance = |row: usize| {
                (0..4).fold(target[row], |(re, im), j| (re - k[j] * big[row][j].0, im - k[j] * big[row][j].1))
            };
            k.iter().any(|k| k % 2.0 != 0.0) && (0..2).map(distance).all(|(re, im)| re.hypot(im) < 1e-9)
        };
        assert!((0..7i32.pow(4)).any(hits), "{text}");
    }
}

#[test]
fn change_of_representative_clears_the_lower_left_block() {
    let mut random = Seeded::new(9);
    for _ in 0..50 {
        let gamma = random_symplectic(&mut random).map(|row| [0, 1, 2, 3].map(|j| &row[j] * [1, 7, 49, 7][j]));
        let eta = change_of_representative(&gamma).unwrap();
        assert!(parse::tau("i,0,i").unwrap().transformed(&eta).is_ok());
        for (i, j) in [(2, 0), (2, 1), (3, 0), (3, 1)] {
            assert!((0..4).fold(Integer::from(0), |sum, k| sum + &eta[i][k] * &gamma[k][j]).is_zero());
        }
    }
}

#[test]
fn embeddings_are_in_the_documented_order() {
    // The real roots ascend. Then come those above the axis, from the lowest.
    for (modulus, roots) in [
        ("a^2-2", ["-1.41421356237309504880", "1.41421356237309504880"]),
        ("a^4+3a^2+1", ["0.61803398874989484820a", "1.61803398874989484820a"]),
    ] {
        for (index, root) in roots.into_iter().enumerate() {
            let tau = |surface: &Surface, index| period_matrix(surface, 20, &options().embedding(index)).unwrap();
            let exact = tau(&jacobian("x^5+x^2+(a+3)x+1", &field("", modulus)), index);
            let rounded = tau(&jacobian(&format!("x^5+x^2+({root}+3)x+1"), &gaussian()), 0);
            assert_close(&det_im(&exact), &det_im(&rounded), 15);
        }
    }
}

/// By Jacobi's law θ₀₀(i/t)² = t·θ₀₀(it)², and the second factor is 1 to far more than these digits.
#[test]
fn theta_constants_next_to_the_real_axis() {
    for exponent in [240, 4000] {
        let tau = parse::tau(&format!("i/2^{exponent}, 0, i/2^{exponent}")).unwrap();
        let [re, im, radius] = tau.theta_constants(30, &options()).unwrap().values[0].to_decimal();
        assert_eq!(gp(&[format!("abs({re} + {im}*I - 2^{exponent}) < 1e-29 && {radius} < 1e-29")]), ["1"]);
    }
}
