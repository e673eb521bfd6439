//! Texts that are short programs: their statements, their fields and their comments.

use hdme::{Curve, Error, Field, Rational, Result, parse};
use hdme_core::field::{StandardField, standard_extension};
use hdme_tests::*;

const MAGMA: &str = "R<x> := PolynomialRing(GF(11)); C := HyperellipticCurve(x^5+x+3);";
const SAGE: &str = "R.<x> = GF(11)[]\nC = HyperellipticCurve(x^5+x+3)\n";

/// The curve of a text, over the field that this names.
fn read(text: &str) -> Result<Curve> {
    parse::curve(text, &parse::named_field(text)?.unwrap_or_else(Field::rationals))
}

#[track_caller]
fn assert_all_read(texts: &[&str], expected: &Curve) {
    for text in texts {
        assert_eq!(read(text).as_ref(), Ok(expected), "{text}");
    }
}

/// The first line of the message must have the cause, since later ones quote the text.
#[track_caller]
fn assert_refused(text: &str, cause: &str) {
    let outcome = read(text);
    let has_cause = |message: &str| message.lines().next().is_some_and(|line| line.contains(cause));
    assert!(matches!(&outcome, Err(Error::Input(message)) if has_cause(message)), "{text}: {outcome:?}");
}

#[test]
fn questions_about_the_curve_are_allowed() {
    let expected = curve("x^5+x+3", &field("11", ""));
    for question in [
        "Order(Jacobian(C));",
        "J := Jacobian(C); #J; P := Random(J); 5*P eq J!0;",
        "Z<t> := PolynomialRing(Integers()); Z!LPolynomial(C);",
        "time Points(C : Bound := 100); printf \"order %o\", #Jacobian(C); quit;",
    ] {
        assert_all_read(&[&format!("{MAGMA} {question}")], &expected);
    }
    for question in ["C", "C.frobenius_polynomial()(1)", "print(C.count_points(2))", "J = C.jacobian()\nJ.order()"] {
        assert_all_read(&[&format!("from sage.all import *\n{SAGE}{question}")], &expected);
    }
    assert_all_read(
        &[
            "R.<x> = GF(11)[]; HyperellipticCurve(x^5+x+3).frobenius_polynomial()",
            "R<x> := PolynomialRing(GF(11)); Order(Jacobian(HyperellipticCurve(x^5+x+3)));",
            "p = 11; hyperellcharpoly(Mod(1,p)*(x^5+x+3))",
        ],
        &expected,
    );
}

#[test]
fn any_other_statement_is_refused_by_its_name() {
    for (statement, cause) in [
        ("J := Jacobian(QuadraticTwist(C));", "QuadraticTwist"),
        ("#Jacobian(QuadraticTwist(C));", "QuadraticTwist"),
        ("J := Jacobian(C); Order(BaseChange(J, 2));", "BaseChange"),
        ("Points(C, GF(121));", "another field"),
        ("Points(C, K);", "not known"),
        ("x^5+2;", "one curve"),
        ("C := 5;", "one curve"),
    ] {
        assert_refused(&format!("{MAGMA} {statement}"), cause);
    }
    for (statement, cause) in [
        ("C.quadratic_twist()", "quadratic_twist"),
        ("_.quadratic_twist()", "quadratic_twist"),
        ("D = C.jacobian().base_extend(K)", "base_extend"),
    ] {
        assert_refused(&format!("{SAGE}{statement}"), cause);
    }
    for (text, cause) in [
        ("HyperellipticCurve(x^5+x+3).quadratic_twist()", "quadratic_twist"),
        ("QuadraticTwist(HyperellipticCurve(x^5+x+3))", "QuadraticTwist"),
        ("HyperellipticCurve(x^5+x+3), 1", "the end"),
        ("f = x^5+x+3; HyperellipticCurve(f.reverse())", "reverse"),
        ("R.<x> = QQ[]; f = x^5+x+3; g = f.change_ring(GF(7)); HyperellipticCurve(f)", "change_ring"),
        ("R.<x> = PolynomialRing(Qp(7)); HyperellipticCurve(x^5+x+3)", "Qp"),
        ("K = GF(7).algebraic_closure(); R.<x> = K[]; x^5+x+3", "algebraic_closure"),
        ("R.<x> = K[]; x^5+x+3", "which field K"),
        ("x^5 + x + ln(2) over GF(49)", "name"),
        ("f = x^6 + 3\nx^5 + 1", "several values"),
        ("Twist of Hyperelliptic Curve defined by y^2 = x^5+x+3", "not understood"),
    ] {
        assert_refused(text, cause);
    }
}

#[test]
fn the_field_is_that_of_the_names_that_the_curve_uses() {
    assert_all_read(
        &[
            "x = GF(11)['x'].gen(); HyperellipticCurve(x^5+x+3)",
            "F = GF(11); K = GF(121); R.<x> = F[]; HyperellipticCurve(x^5+x+3)",
            "R.<x> = GF(7)[]; R.<x> = GF(11)[]; HyperellipticCurve(x^5+x+3)",
            "R.<x> = GF(11)[]; f = x^5+x+3; R.<x> = GF(7)[]; HyperellipticCurve(f)",
            "F := GF(7); F := GF(11); [3,1,0,0,0,1]",
            "F = GF(11); x^5+x+3 over F",
            "Curve over GF(11): y^2 = x^5+x+3",
            "[x^5+x+3, 0]*Mod(1,11)",
            "p = 11; C = [x^5+x+3, 0]; Mod(1,p)*C",
            "Mod([x^5+x+3, 0], 11)",
        ],
        &curve("x^5+x+3", &field("11", "")),
    );
}

#[test]
fn a_field_that_is_named_by_its_size_has_conways_generator() {
    assert_all_read(
        &[
            "x^5+x+a over GF(7^3)",
            "Hyperelliptic Curve over Finite Field in z3 of size 7^3 defined by y^2 = x^5 + x + z3",
            "F = GF(7); K.<j> = F.extension(3); R.<x> = K[]; HyperellipticCurve(x^5+x+j)",
            "K = GF((7,3), 'w'); w = K.gen(); x = polygen(K); HyperellipticCurve(x^5+x+w)",
            "K.<x> = GF(343); R.<t> = K[]; HyperellipticCurve(t^5+t+x)",
            "K := ext<GF(7) | 3>; R := PolynomialRing(K); x := R.1; HyperellipticCurve(x^5+x+K.1);",
            "K, b = finite_field(7, 3, \"b\"); R, x = polynomial_ring(K, :x); hyperelliptic_curve(x^5+x+b)",
        ],
        &curve("x^5+x+a", &field("7", "a^3+6a^2+4")),
    );
    assert_all_read(
        &[
            "K = GF(49, 'a', x^2+1); R.<x> = K[]; HyperellipticCurve(x^5+3*x+a)",
            "F = GF(7); S.<t> = F[]; K.<i> = F.extension(t^2+1); R.<x> = K[]; HyperellipticCurve(x^5+3*x+i)",
            "g = ffgen(Mod(1,7)*(t^2+1)); x^5+3*x+g",
        ],
        &curve("x^5+3*x+a", &field("7", "a^2+1")),
    );
    let tower = read("F = GF(49); K = F.extension(2); R.<x> = K[]; x^5+x+3").unwrap();
    assert_eq!(tower.field(), &field("7", "a^4+5a^2+4a+3"));
}

#[test]
fn a_generator_that_is_not_known_is_refused() {
    for text in [
        "x^5+x+a over GF(1000003^2)",
        "a = ffgen(49); x^5+x+a",
        "K.<a> = GF(49, modulus='random'); R.<x> = K[]; x^5+x+a",
        "F = GF(49); K.<b> = F.extension(2); R.<x> = K[]; x^5+x+b",
    ] {
        assert_refused(text, "root of");
    }
    assert_refused("F.<a> = GF(49); K.<b> = GF(49, modulus=x^2+1); R.<x> = K[]; x^5+x+a", "two extension fields");
    for text in ["x^5+x+3 mod 49", "Mod(1,49)*(x^5+x+3)", "R.<x> = Zmod(49)[]; x^5+x+3"] {
        assert_refused(text, "not a prime");
    }

    // Where it is not needed, or the caller gives its modulus, it does no harm.
    assert_eq!(read("a = ffgen([7,2], 'a); (x^5+x+3)*a^0"), read("x^5+x+3 over GF(49)"));
    let given = field("1000003", "a^2+1");
    assert_eq!(read("x^5+x+3 over GF(1000003^2)"), Ok(curve("x^5+x+3", &given)));
    assert_eq!(parse::curve("x^5+x+a over GF(1000003^2)", &given), Ok(curve("x^5+x+a", &given)));
}

#[test]
fn standard_moduli() {
    // These are from Lübeck's table.
    for (prime, degree, modulus) in [(5, 2, "a^2+4a+2"), (7, 3, "a^3+6a^2+4"), (11, 4, "a^4+8a^2+10a+2")] {
        let StandardField { field: found, is_conway } = standard_extension(&prime.into(), degree).unwrap();
        assert_eq!((found, is_conway), (field(&prime.to_string(), modulus), true));
    }

    let prime = parse::integer(PRIME).unwrap();
    for degree in 2..=7 {
        let StandardField { field: found, is_conway } = standard_extension(&prime, degree).unwrap();
        let modulus: Vec<Rational> = found.modulus().unwrap().iter().cloned().map(Rational::from).collect();
        assert_eq!((found.degree(), is_conway), (degree, false));
        assert_eq!(field(PRIME, "").extension(&modulus), Ok(found), "the modulus is irreducible");
    }
    assert!(matches!(standard_extension(&prime, 200), Err(Error::Limit(_))));
    assert!(matches!(standard_extension(&7.into(), 257), Err(Error::Limit(_))));
    assert!(matches!(standard_extension(&7.into(), 0), Err(Error::Input(_))));
}

#[test]
fn comments_and_fractions() {
    assert_all_read(
        &[
            "x^5 + x + 4 # note: y^2 = x^5 + 1",
            "# the curve\nx^5 + x /* not 5,\n but */ + 4",
            "x^5 + x + 4 // torsion of order 40",
            "x^5 + x + 4 // 40 points",
            "f := x^5 + x + 4; // 40",
            "x^5 + x \\\\ in GP\n + 4",
            "x^5 + x + 8//2",
            "x^5 + 2 // 2*x + 4",
            "hyperelliptic_curve(x^5 + x + 8 // 2\n)",
            "#1: x^5 + x + 4",
        ],
        &curve("x^5+x+4", &rationals()),
    );
    assert_refused("x^5 + x + 4 // 40", "comment");
    assert_refused("x^5 + x + 4 /* + 1", "not closed");
}

#[test]
fn labels_lists_and_conversions() {
    assert_all_read(
        &[
            "7: x^5+x+4",
            "c1: z^5+z+4",
            "11:[13,141]:[4,1,0,0,0,1]",
            "11:[4,1,0,0,0,1]:[13,141]",
            "11:[[1,9],[9,1]]:[x^5+x+4,0]",
            "[*[*4,1,0,0,0,1*],[**]*]",
        ],
        &curve("x^5+x+4", &rationals()),
    );
    assert_eq!(parse::split_label("c1: 3, 5, 7"), (Some("c1"), " 3, 5, 7"));
    assert_eq!(parse::split_label("z^5 : z : 3"), (None, "z^5 : z : 3"));

    let finite = field("7", "a^2+1");
    assert_eq!(parse::elements("F(13), F(a + 1), 2", &finite), parse::elements("6, a + 1, 2", &finite));
    assert_refused("[F(4), F(1), 0, 0, 0, 1]", "which field F");
}

#[test]
fn cells_lines_and_rows_are_not_run_together() {
    assert_refused("7\tx^5+x+3", "tab");
    assert_refused("4\t-x^6+x+3", "tab");
    assert_refused("x^5+1\nx^5+2", "new line");
    assert_refused("[3,1,0; 0,0,1]", "matrix");
    assert_all_read(&["7 x^5 + x"], &curve("7*x^5+x", &rationals()));
}

#[test]
fn tau_is_symmetric_to_its_last_digit() {
    let read =
        |upper: &str, lower: &str| parse::tau(&format!("[2i, {upper}; {lower}, 3i]")).map(|tau| format!("{tau:?}"));
    for (upper, lower, mean) in [
        ("0.12345+0.5i", "0.12346+0.5i", "0.123455+0.5i"),
        ("0.5", "0.49999999999999994", "0.49999999999999997"),
        ("0.012345+1.2345*I", "0.012345+1.2347*I", "0.012345+1.2346i"),
        ("3.1e-20+0.1234567i", "-1.1e-20+0.1234567i", "1e-20+0.1234567i"),
    ] {
        assert_eq!(read(upper, lower).unwrap(), read(mean, mean).unwrap());
    }
    for (upper, lower) in [("0.12345", "0.12365"), ("0.3", "0.4"), ("0.125+0.31234i", "0.125+0.319i")] {
        assert!(read(upper, lower).unwrap_err().to_string().contains("symmetric"), "{upper}, {lower}");
    }
}

#[test]
fn large_work_is_refused() {
    assert!(matches!(parse::curve("(x+a+1)^512", &field("", "a^256-2")), Err(Error::Limit(_))));

    let doubling = "f = x;".to_owned() + &"f = f + f;".repeat(40);
    let nested = "PolynomialRing(".repeat(100_000) + "QQ" + &")".repeat(100_000) + ";x^5+1";
    for text in [doubling, "p = 7;".repeat(1000), "Mod(1,7)+".repeat(2000) + "x^5", "x^5+1 over GF(7^300)".into()] {
        assert!(matches!(read(&text), Err(Error::Limit(_))), "{text:.40}");
    }
    assert_refused(&nested, "limit");
    assert_refused(&format!("f = x; print({}); HyperellipticCurve(f)", "f[".repeat(200_000)), "expected");
    assert_refused(&format!("{MAGMA} {}", "IgusaInvariants(".repeat(100_000)), "expected ')'");
    assert_refused(&"Mod(".repeat(400_000), "expected ')'");
    assert_refused(&format!("R = GF(7); R{}", ".a".repeat(400_000)), "unknown function");
}

#[test]
fn a_count_of_magma_and_a_mark_in_a_string_are_no_comments() {
    let expected = curve("2*x^5+2*x+6", &field("11", ""));
    for statement in ["q := #F - 1;", "q := # F;", "#F;", "# F;", "print #F + 1;", "printf \"\\\"# %o\", f;"] {
        let text = format!("F := GF(11); R<x> := PolynomialRing(F); f := x^5+x+3; {statement} f := 2*f;");
        assert_all_read(&[&format!("{text}\nHyperellipticCurve(f);")], &expected);
    }
    assert_all_read(
        &[
            "R.<x> = GF(11)[]; f = x^5+x+3; print('# pts'); f = 2*f; HyperellipticCurve(f) # Igusa's curve",
            "R<x> := PolynomialRing(GF(11)); f := 2*x^5+2*x+6; #f := x^5+1;\nHyperellipticCurve(f); #a twist; see below",
        ],
        &expected,
    );

    for statement in ["n := #C * 2;", "J := Jacobian(C); #J eq 5;", "#C, #C;", "#C mod 5;"] {
        assert_all_read(&[&format!("{MAGMA} {statement}")], &curve("x^5+x+3", &field("11", "")));
        assert_refused(&format!("{MAGMA} {statement} C := QuadraticTwist(C);"), "QuadraticTwist");
    }
    assert_refused(&format!("{SAGE}print('# pts'); C = C.quadratic_twist()"), "quadratic_twist");
}

#[test]
fn the_floor_division_of_sage_is_refused() {
    for term in ["7//2*x", "7 // 2*x", "(p-1)//2", "p // q\n"] {
        assert_refused(&format!("R.<x> = QQ[]; p = 7; q = 2; HyperellipticCurve(x^5 + {term})"), "floor division");
    }
    assert_all_read(
        &["R.<x> = QQ[]; x^5 + x//2", "R.<x> = QQ[]; x^5 + x/2 // torsion"],
        &curve("x^5+x/2", &rationals()),
    );
}

#[test]
fn the_generator_of_a_quadratic_field_of_magma() {
    let text = |m: i64, f: &str| format!("K<a> := QuadraticField({m}); R<x> := PolynomialRing(K); {f};");
    for m in [8, -4, 20, 45, 2 * 1009 * 1009] {
        assert_refused(&text(m, "HyperellipticCurve(x^5+a*x+1)"), "squarefree part");
    }
    for m in [2, -1, -6, 30, 1009 * 1013] {
        let expected = curve("x^5+a*x+1", &field("", &format!("a^2-({m})")));
        assert_all_read(&[&text(m, "HyperellipticCurve(x^5+a*x+1)")], &expected);
    }

    let root_of_8 = field("", "a^2-8");
    assert_all_read(&[&text(8, "HyperellipticCurve(x^5+x+1)")], &curve("x^5+x+1", &root_of_8));
    assert_all_read(&["K.<a> = QuadraticField(8); R.<x> = K[]; x^5+a*x+1"], &curve("x^5+a*x+1", &root_of_8));
}

#[test]
fn a_question_about_another_curve_or_field_is_refused() {
    let gp = "f = Mod(1,11)*(x^5+x+3); g = Mod(1,11)*(x^5+1); P = hyperellcharpoly(f);";
    for question in ["hyperellcharpoly(2*f)", "hyperelldisc(g)", "f = 2*f; hyperellcharpoly(f)", "lfungenus2([f,x])"] {
        assert_refused(&format!("{gp} {question}"), "one curve");
    }
    assert_refused("f = x^5+x+3; print(hyperelldisc(f), hyperelldisc(-f))", "one curve");
    assert_refused(&format!("{MAGMA} IgusaInvariants(x^5+1);"), "one curve");
    assert_refused(&format!("{MAGMA} NumberOfPoints(C, 2);"), "extension");
    assert_refused(&format!("{SAGE}C.cardinality(extension_degree=2)"), "extension");

    assert_all_read(
        &[
            &format!("{gp} hyperelldisc(f); factor(P)"),
            &format!("{MAGMA} IgusaInvariants(x^5+x+3); IgusaInvariants(C); NumberOfPoints(C);"),
            &format!("{SAGE}C.cardinality(extension_degree=1)"),
        ],
        &curve("x^5+x+3", &field("11", "")),
    );
}

#[test]
fn names_differ_by_the_case_of_any_letter() {
    assert_all_read(
        &[
            "R.<x> = GF(11)[]; cA = 2; ca = 3; HyperellipticCurve(x^5+cA*x+ca)",
            "Rq = GF(11)['x']; RQ = GF(13)['x']; x = Rq.gen(); HyperellipticCurve(x^5+2*x+3)",
        ],
        &curve("x^5+2*x+3", &field("11", "")),
    );
    assert_refused("R.<x> = GF(11)[]; S.<X> = R[]; HyperellipticCurve(X^5+x*X+3)", "only in case");
}

#[test]
fn declarations_give_names_their_roles() {
    assert_all_read(
        &[
            "F.<x> = GF(49); R.<a> = F[]; HyperellipticCurve(a^6+x*a+1)",
            "F.<t> = GF(49); R.<a> = F[]; HyperellipticCurve(a^6+t*a+1)",
            "F = GF(49, name='z'); R.<x> = F[]; HyperellipticCurve(x^6+z*x+1)",
            "F.<a> = GF(49); R.<x> = F[]; HyperellipticCurve(x^6+ax+1)",
        ],
        &curve("x^6+a*x+1", &field("7", "a^2+6a+3")),
    );
    for declarations in [
        "F.<a> = GF(49)",
        "F.<T> = GF(49)",
        "F = GF(49, 'z')",
        "F = GF(49); w = F.gen()",
        "F = GF(49); var('t')",
        "F.<t> = GF(49)[]",
        "F = PolynomialRing(GF(49), 't')",
        "S.<t> = GF(7)[]; F.<i> = GF(49, modulus=t^2+1)",
    ] {
        assert_refused(&format!("{declarations}; R.<x> = F[]; HyperellipticCurve(x^5+t*x+1)"), "unknown name");
    }
    assert_refused("F = GF(49); R.<x> = F[]; HyperellipticCurve(x^5+1, h)", "unknown name");
    assert_refused("Curve over Finite Field in a of size 7^2 defined by y^2 = x^5 + b*x + 3", "unknown name");
}

#[test]
fn ordinary_statements_around_the_curve() {
    assert_all_read(
        &[
            "R.<x> = GF(11)[]; HyperellipticCurve(x^5+x+3, x, names='u,v')",
            "R.<x> = GF(11)[]; f = x^5+x+3; HyperellipticCurve(f, h=x)",
            "R.<x> = GF(11)[]; f = x^5+x+3; HyperellipticCurve(h=x, f=f, check_squarefree=False)",
            "R.<x> = GF(11)[]; h, f = x^5+x+3, x; f, h = h, f; HyperellipticCurve(f, h)",
            "[f, h] = [x^5+x+3, x]; poldisc(f); hyperellcharpoly(Mod(1,11)*[f, h])",
            "p = 11; assert is_prime(p); R.<x> = GF(p)[]; f = x^5+x+3; print(f); f.factor(); f; HyperellipticCurve(f, x)",
            "R<x> := PolynomialRing(GF(11)); f := x^5+x+3; C := HyperellipticCurve(f, x); f; \
             Evaluate(LPolynomial(C), 1); IgusaClebschInvariants(f, x : Quick := true);",
            "R<x> := PolynomialRing(GF(11)); f1 := x^5+x+3; h1 := x;",
            "K := GF(121); K; R<x> := PolynomialRing(GF(11)); f := x^5+x; time f := f + 3; Factorization(f); \
             assert IsSquarefree(f); C := HyperellipticCurve(f, x); X, pi := SimplifiedModel(C); \
             L := RichelotIsogenousSurfaces(Jacobian(C)); #L;",
        ],
        &curve("[x^5+x+3, x]", &field("11", "")),
    );
    for (statement, cause) in [
        ("C := SimplifiedModel(C);", "SimplifiedModel"),
        ("Order(RichelotIsogenousSurfaces(C)[1]);", "RichelotIsogenousSurfaces"),
        ("L := RichelotIsogenousSurfaces(C); Order(L[1]);", "one curve"),
    ] {
        assert_refused(&format!("{MAGMA} {statement}"), cause);
    }
}

#[test]
fn a_statement_that_may_change_a_value_is_refused() {
    for (statement, cause) in [
        ("c.reverse()", "reverse"),
        ("d = c.pop()", "in place"),
        ("d = c = [1,1,0,0,0,1]", "in place"),
        ("c[0], c[1] = c[1], c[0]", "in place"),
        ("if p > 3:\n    c = [1,1,0,0,0,1]", "condition"),
    ] {
        assert_refused(&format!("c = [3,1,0,0,0,1]\n{statement}\nHyperellipticCurve(c)"), cause);
    }
    assert_refused("for a in [1, 2]:\n    HyperellipticCurve(x^5+1)", "loop");
}

#[test]
fn the_number_of_a_line_is_no_coefficient() {
    for text in ["3. x^5+x+3", "(5) x^5+x+3", "3. -x^5+x+3", "3. y^2 = x^5 + x + 3."] {
        assert_refused(text, "number the line");
    }
    assert_all_read(&["3. x^5 + 2. x + 1.", "(3) x^5 + (2) x + 1", "3. * x^5+2x+1"], &curve("3x^5+2x+1", &rationals()));
}
