import itertools
import pickle
import re
from pathlib import Path

import pytest
from cysignals.alarm import AlarmInterrupt, alarm
from passagemath_schemes import (
    CC,
    GF,
    QQ,
    RR,
    ZZ,
    ComplexBallField,
    HyperellipticCurve,
    Integers,
    NumberField,
    QuadraticField,
    matrix,
    parallel,
    vector,
)
from sage.repl.preparse import preparse_file
from sage.schemes.elliptic_curves.mod_poly import classical_modular_polynomial

import hdme

t = QQ["t"].gen()
CURVE = HyperellipticCurve(-(t**2) - t, t**3 + t**2 + t + 1)
SEXTIC = HyperellipticCurve((t**6 + t + 3).change_ring(GF(101)))
FIELDS = [
    QQ,
    GF(10007),
    GF(2**127 - 1),
    GF(5**3, "g"),
    GF(103**2),
    GF(1009**3, "g"),
    GF((2**127 - 1, 2), "i", modulus=[1, 0, 1]),
    QuadraticField(5),
    NumberField(2 * t**2 + QQ(1) / 3, "r"),
]


def sage_session():
    names = {}
    exec("from passagemath_schemes import *", names)
    return names


@pytest.mark.parametrize("field", FIELDS, ids=str)
def test_results_are_over_the_callers_own_field(field):
    j = field.gen() / 2 + 3
    phi = hdme.elliptic(j, ZZ(3))[0]
    assert phi.base_ring() is field
    assert phi == classical_modular_polynomial(3)(j, phi.parent().gen())

    x = field["z"].gen()
    curve = HyperellipticCurve(x**6 + x**3 + j * x**2 + x + 2, x)
    equations = hdme.siegel(curve, 2)
    assert equations[0].parent() is x.parent()
    assert equations == hdme.siegel(curve.jacobian(), 2) == hdme.siegel(vector(hdme.Surface(curve).igusa), 2)
    assert hdme.Curve(curve).sage() == curve
    if field.characteristic() != 5:
        assert hdme.Surface(curve) == hdme.Surface(igusa_clebsch=curve.igusa_clebsch_invariants())

    back = pickle.loads(pickle.dumps(equations))
    assert back == equations
    assert str(back[0]) == str(equations[0])


def test_an_element_of_a_prime_field_is_no_integer():
    assert hdme.elliptic(GF(101)(5), 2) == hdme.elliptic(5, 2, prime=101) == hdme.elliptic(Integers(101)(5), 2)
    assert hdme.elliptic(QQ(3) / 4, 2) == hdme.elliptic("3/4", 2)
    assert hdme.elliptic(QQ(3) / 4, 2, prime=ZZ(101))[0].base_ring() is GF(101)
    assert hdme.elliptic("3/4", 2, field=GF(101))[0] == hdme.elliptic(GF(101)(3) / 4, 2)[0]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: hdme.elliptic(RR(5), 2), "not exact"),
        (lambda: hdme.elliptic(5, GF(7)(2)), "level"),
        (lambda: hdme.elliptic(GF(9, "a").gen(), 2), "3"),
        (lambda: hdme.siegel([GF(7)(1), GF(11)(1), 1], 2), "does not lie in"),
        (lambda: hdme.elliptic(QuadraticField(2).extension(t**2 - 3, "b").gen(), 2), "relative"),
        (lambda: hdme.siegel(HyperellipticCurve(t**7 + 1), 2), "genus 2"),
        (lambda: hdme.siegel(QQ, 2), "expected a curve"),
    ],
)
def test_bad_input_is_named(call, message):
    with pytest.raises(hdme.InputError, match=message):
        call()


def test_a_class_is_a_list_of_sages_curves():
    found = hdme.isogeny_class(CURVE)
    assert found[0] == CURVE
    assert len(found) == 4
    assert len({curve.change_ring(GF(101)).frobenius_polynomial_pari() for curve in found.curves}) == 1
    assert hdme.isogeny_class(str(CURVE)).sage().curves[1].genus() == 2


def test_counts_and_isogenies_agree_with_sage():
    x = GF(1009)["x"].gen()
    curve = HyperellipticCurve(x * (x - 1) * (x - 2) * (x**2 + x + 7), 0)
    frobenius = hdme.count(curve)
    assert frobenius.polynomial == curve.frobenius_polynomial_pari()
    assert frobenius.order.parent() is ZZ

    phi, group = hdme.isogenies(curve, 2)[0], curve.jacobian()(GF(1009))
    assert phi.target.frobenius_polynomial_pari() == frobenius.polynomial
    ours = [hdme.Jacobian(curve).random(seed) for seed in (1, 2)]
    theirs = [group([divisor.a, divisor.b]) for divisor in ours]
    assert phi(theirs[0] + theirs[1]) == phi(ours[0]) + phi(ours[1])
    assert ZZ(3) * ours[0] == hdme.Jacobian(curve).divisor(3 * theirs[0])


def test_a_sage_without_balanced_divisors_is_refused_at_infinity():
    zero = SEXTIC.jacobian()(GF(101))(0)
    if len(list(zero)) == 3:
        assert hdme.Jacobian(SEXTIC).divisor(zero) == hdme.Jacobian(SEXTIC).zero
    else:
        with pytest.raises(hdme.InputError, match="infinity"):
            hdme.Jacobian(SEXTIC).divisor(zero)


@pytest.mark.skipif(not hasattr(SEXTIC, "roots_at_infinity"), reason="this Sage has no group law on sextics")
@pytest.mark.parametrize("field", [GF(11), GF(13), GF(49, "a")], ids=str)
def test_sages_group_law_is_ours_on_every_kind_of_equation(field):
    x = field["x"].gen()
    leading = [(0, 0), (1, 0), (4, 0), (5, 0), (2, 0), (0, 1), (3, 1), (2, 1), (1, 5)]
    curves = 0
    for (f6, h3), h in itertools.product(leading, [0, x**2 + 2]):
        f, h = f6 * x**6 + x**5 + 3 * x**2 + x + 4, h3 * x**3 + h
        # Sage's own addition does not end where 4f + h² is a quintic and h a cubic.
        if (4 * f + h**2).degree() < (6 if h3 else 5) or not (4 * f + h**2).is_squarefree():
            continue
        curve, curves = HyperellipticCurve(f, h), curves + 1
        theirs, ours = curve.jacobian()(field), hdme.Jacobian(curve)
        ends = [*curve.points_at_infinity(), *[point for point in curve.rational_points() if point[2]][:3]]
        points = [theirs(p, q) for p in ends for q in ends]

        for point, other in zip(points, reversed(points), strict=True):
            assert ours.divisor(point) + ours.divisor(2 * other) == ours.divisor(point + 2 * other)
            assert bool(ours.divisor(point)) != point.is_zero()
            if field.degree() == 1 or f6 == 0 or (f6, h) == (1, 0):
                assert ours.divisor(str(point)) == ours.divisor(point)
    assert curves >= 12


def test_balls_lie_in_a_ball_field():
    tau = matrix(hdme.period_matrix(t**6 + 1, 100))
    assert isinstance(tau.base_ring(), ComplexBallField)
    assert (3 * tau[0, 0].imag() ** 2 - 4).contains_zero()
    assert tau[0, 0].rad() < RR(10) ** -99

    i = QuadraticField(-1).gen()
    theta, plain = hdme.theta_constants(matrix([[i, 0], [0, i]]))[0], hdme.theta_constants("i, 0, i")[0]
    assert theta.overlaps(plain.sage())
    assert theta.rad() < RR(10) ** -29


def test_a_number_field_keeps_its_embedding():
    for field, index in [(QuadraticField(5), 1), (NumberField(t**2 - 5, "a", embedding=RR(-2)), 0)]:
        surface = hdme.Surface(igusa=[field.gen(), 5, 7])
        chosen = hdme.period_matrix(surface.python(), embedding=index)
        assert hdme.period_matrix(surface.python()) == chosen
        assert hdme.period_matrix(pickle.loads(pickle.dumps(surface)).python()) == chosen

        coefficient = hdme.elliptic(field.gen(), 2, digits=30)[0][2]
        assert coefficient.overlaps(coefficient.parent()(hdme.elliptic(field.gen(), 2)[0][2]))
        assert coefficient.rad() < RR(10) ** -29

    lower = NumberField(t**2 + 2, "a", embedding=CC(0, -1.4))
    with pytest.raises(hdme.InputError, match="embedding="):
        hdme.period_matrix([lower.gen(), 5, 7])


def test_alarm_stops_the_work():
    def progress(*_):
        alarm(0.01)

    with pytest.raises(AlarmInterrupt):
        hdme.siegel([3**70, 5**50, 7**40], 13, prime=2**127 - 1, max_memory="1T", progress=progress)
    assert hdme.elliptic(ZZ(0), 2)[0][2] == -162000


def test_parallel_forks_after_the_parent_has_computed():
    def psi(prime):
        return hdme.siegel(CURVE, 3, prime=prime, threads=2)

    expected = {prime: psi(prime)[0] for prime in (101, 103)}
    assert {given[0][0]: found[0] for given, found in parallel(2)(psi)([101, 103])} == expected


def test_pyhdme_takes_vectors_and_gives_sages_integers():
    [found] = hdme.pyhdme.siegel_modeq_2step_isog_invariants_Q_wrapper(vector(QQ, [1408, 49024, -277, -8864]), ZZ(3))
    assert all(entry.parent() is ZZ for entry in found)
    assert (found[2] / ZZ(277)).nth_root(5) == 1


def test_the_readme_runs(capsys):
    [program] = re.findall(r"```python\n(.*?)```", (Path(__file__).parents[3] / "README.md").read_text(), re.DOTALL)
    exec(preparse_file(program), sage_session())
    assert "4 surfaces over Q, complete" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("line", "check"),
    [
        (
            "elliptic --level 3 --j -1/2 --derivatives",
            "Psi[0] == hdme.elliptic(-1/2, 3)[0] and dPsi[0][0].degree() == 3",
        ),
        ("elliptic --level 3 --j a+1/3 --modulus 2a^2+3", "Psi[0] == hdme.elliptic(a + 1/3, 3)[0]"),
        ("siegel --level 2 --igusa a,5,7 --prime 103 --modulus a^2+1", "Psi == hdme.siegel([a, 5, 7], 2).polynomials"),
        ("elliptic --level 2 --j 1+i --digits 30", "abs(polynomials[0][2] - C(-160512, 1486)) < 1e-29"),
        ("class --curve [[0,-1,-1],[1,1,1,1]]", "[HyperellipticCurve(*s[1]).genus() for s in surfaces] == [2] * 4"),
        ("isogenous --level 2 --curve x^5-x --prime 13", "sum(s[1] for s in surfaces) > 0 and certified is True"),
        ("curve --igusa 3,5,7 --prime 1031", "hdme.Surface(curve).igusa == (3, 5, 7)"),
        ("count --curve x^5+x+9 --prime 1021", "frobenius == HyperellipticCurve(x^5+x+9).frobenius_polynomial_pari()"),
        ("isogeny --level 2 --curve (x^2+1)(x^2+7)(x^2+2) --prime 103", "isogenies[0][1][5].base_ring() is L"),
        ("hecke --level 2 --weight 10", "sorted(hecke.roots(multiplicities=False)) == [240, 131841]"),
        ("invariants --curve x^6+1", "automorphisms == 24 and hdme.Surface(modular=modular) == hdme.Surface(x^6+1)"),
        ("periods --curve x^5+x+3 --digits 60 --big", "max(map(abs, (big[:, 2:] * tau - big[:, :2]).list())) < 1e-58"),
        ("theta --tau i,0,i --derivatives", "abs(thetas[0] - 1.1803405990161) < 1e-12 and dthetas.nrows() == 16"),
    ],
)
def test_sage_runs_the_output_of_the_command(line, check, command):
    names = sage_session() | {"hdme": hdme}
    exec(preparse_file(f"{command(f'{line} --format sage')}\nis_right = bool({check})"), names)
    assert names["is_right"]
