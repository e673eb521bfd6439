"""Each function gives what the command line does."""

from fractions import Fraction
from xml.etree import ElementTree

import pytest

import hdme

CURVE = "[[0,-1,-1],[1,1,1,1]]"


def texts(value):
    return [texts(entry) for entry in value] if isinstance(value, list | tuple) else str(value)


def contains(ball, printed, digits):
    return (ball.re, ball.im, ball.radius) == tuple(
        Fraction(printed[key]) for key in ("re", "im", "rad")
    ) and ball.radius <= Fraction(1, 10**digits)


@pytest.mark.parametrize(
    ("call", "line"),
    [
        (lambda **o: hdme.siegel([Fraction(3, 2), -5, 7], 3, **o), "siegel --level 3 --igusa 3/2,-5,7"),
        (lambda **o: hdme.siegel(CURVE, 2, plain=True, **o), f"siegel --level 2 --curve {CURVE}"),
        (
            lambda **o: hdme.siegel([[1, 2], "a", 7], 2, prime=103, modulus=[1, 0, 1], **o),
            "siegel --level 2 --igusa 1+2a,a,7 --prime 103 --modulus a^2+1",
        ),
        (
            lambda **o: hdme.hilbert("a, 5", 8, 7, modulus="2a^2 + 3", **o),
            "hilbert --disc 8 --level 7 --gundlach a,5 --modulus 2a^2+3",
        ),
        (
            lambda **o: hdme.hilbert("x^5-5x^3+5x+3", 5, beta=(3, 1), prime=101, **o),
            "hilbert --disc 5 --beta 3,1 --curve x^5-5x^3+5x+3 --prime 101",
        ),
        (lambda **o: hdme.elliptic(-(3**80), 7, **o), "elliptic --level 7 --j -3^80"),
    ],
)
def test_equations(call, line, command_json):
    equations, printed = call(), command_json(line)
    assert texts(equations.numerators) == printed["numerators"]
    assert texts(equations.denominator) == printed["denominator"]
    assert equations.certified == printed["certified"]
    assert equations.derivatives is None


def test_polynomials_and_derivatives_are_in_lowest_terms(command_json):
    equations = hdme.siegel([3, 5, 7], 2, derivatives=True)
    printed = command_json("siegel --level 2 --igusa 3,5,7 --derivatives")

    def quotients(numerators, denominator):
        return [[Fraction(int(c), int(denominator)) for c in f] for f in numerators]

    assert equations.polynomials == equations[:] == quotients(printed["numerators"], printed["denominator"])
    slopes = printed["derivatives"]
    assert equations.derivatives == [quotients(row, slopes["denominator"]) for row in slopes["numerators"]]
    assert type(equations[0][-1]) is int


def test_equations_as_balls_hold_the_exact_ones():
    exact, balls = hdme.siegel([3, 5, 7], 2, derivatives=True), hdme.siegel([3, 5, 7], 2, digits=40, derivatives=True)
    for f, g in [(exact[0], balls[0]), (exact.derivatives[1][2], balls.derivatives[1][2])]:
        assert all(abs(ball.re - c) <= ball.radius <= Fraction(1, 10**40) for c, ball in zip(f, g, strict=False))


def test_a_class(command_json):
    found, printed = hdme.isogeny_class(CURVE), command_json(f"class --curve {CURVE}")
    assert [texts(curve.python()) for curve in found] == [surface["curve"] for surface in printed["surfaces"]]
    assert [texts(s.modular) for s in found.surfaces] == [surface["modular"] for surface in printed["surfaces"]]
    assert [list(edge) for edge in found.edges] == [list(edge.values()) for edge in printed["edges"]]
    assert (found.levels, found.complete, found.incompleteness) == ([3, 5], True, None)
    assert found.degrees == [[0, 81, 625, 0], [81, 0, 0, 625], [625, 0, 0, 81], [0, 625, 81, 0]]
    assert all(model.is_minimal and not model.is_up_to_twist for model in found.models)


def test_invariants_give_no_twist():
    over_q = hdme.isogeny_class(hdme.Surface(CURVE), "3")
    assert over_q.curves == [None, None]
    assert list(over_q) == over_q.surfaces
    assert "levels 3 only" in repr(over_q)

    finite = hdme.isogenous([3, 5, 7], 2, prime=1031)
    assert len(finite) > 0
    assert all(model.is_up_to_twist for model in finite.models)
    assert [hdme.Surface(curve) for curve in finite] == finite.surfaces


def test_a_class_draws_itself_and_a_curve_prints_as_latex():
    for curve, nodes, lines in [(CURVE, 4, 4), ("[[0,0,-1,0,1],[1,0,0,1]]", None, None), ("x^5+3x+7", 1, 0)]:
        found = hdme.isogeny_class(curve)
        picture = ElementTree.fromstring(found._repr_svg_())
        assert len(picture.findall("{*}g")) == (nodes or len(found))
        assert lines in (None, len(picture.findall("{*}line")))
    assert hdme.Curve("y^2 + (x+1)y = (1/2)x^5 + 3")._repr_latex_() == r"$y^{2} + (x + 1) y = \frac{1}{2} x^{5} + 3$"


def test_a_curve_and_its_surface_are_in_their_class():
    curve = hdme.Curve("[[0,-1,-1],[1,1,1,1]]")
    found = hdme.isogeny_class(curve, [3])
    assert found.certified
    assert curve in found
    assert hdme.Surface(curve) in found
    assert hdme.Surface("x^5 + 1") not in found


def test_isogenies_and_divisors(command_json):
    curve, prime = "x^6+3x^3+x+8", 1009
    jacobian = hdme.Jacobian(curve, prime=prime)
    point = jacobian.random(1)
    found = hdme.isogenies(jacobian, 3)
    applied = str([point.a, point.b]).replace(" ", "")
    printed = command_json(f"isogeny --level 3 --curve {curve} --prime {prime} --apply {applied}")["isogenies"]

    assert len(found) == len(printed) > 0
    for phi, record in zip(found, printed, strict=True):
        assert texts(phi.target.python()) == record["curve"]
        assert texts([phi(point).a, phi(point).b]) == record["images"][0]
        assert texts(phi.formulas.u) == record["map"]["u"]
        assert phi(3 * point - point) == phi(point.a, point.b) * 2


def test_counts(command_json):
    frobenius = hdme.count("x^5-5x^3+5x+3", 5, prime=2**40 + 15)
    printed = command_json("count --curve x^5-5x^3+5x+3 --prime 2^40+15")
    assert (texts(frobenius.polynomial), str(frobenius.order)) == (printed["charpoly"], printed["order"])
    assert frobenius.twist.trace == -frobenius.trace


def test_a_count_can_be_abandoned():
    orders = {t: hdme.count(f"x^5-5x^3+5x+{t}", prime=2**61 - 1).order for t in range(3, 6)}
    abandoned = 0
    for t, order in orders.items():
        primes = []
        found = hdme.count(f"x^5-5x^3+5x+{t}", prime=2**61 - 1, abandon=lambda p, seen=primes: not seen.append(p))
        assert all(order % p == 0 for p in primes)
        assert found is None if primes else found.order == order
        abandoned += found is None
    assert abandoned > 0


def test_results_over_c(command_json):
    printed = command_json("periods --curve x^5+ax+3 --modulus a^2-2 --embedding 1 --digits 50 --big")
    for function, key in [(hdme.period_matrix, "tau"), (hdme.big_period_matrix, "big")]:
        matrix = function("x^5+ax+3", 50, modulus="a^2-2", embedding=1)
        for ours, theirs in zip(matrix, printed[key], strict=True):
            assert all(contains(*pair, 50) for pair in zip(ours, theirs, strict=True))

    printed = command_json("theta --tau 0.1+1.1i,0.2+0.3i,1.4i --derivatives")
    middle = (Fraction(1, 5), Fraction(3, 10))
    for tau in ["0.1+1.1i, 0.2+0.3i, 1.4i", ["0.1+1.1i", middle, "1.4i"], [["0.1+1.1i", middle], [middle, "1.4i"]]]:
        values, derivatives = hdme.theta_constants(tau, derivatives=True)
        assert all(contains(*pair, 30) for pair in zip(values, printed["theta"], strict=True))
        assert contains(derivatives[3][1], printed["derivatives"][3][1], 30)


def test_a_reduction_is_the_transformation_by_its_matrix():
    tau = "7.1+0.3i, 0.2+0.1i, -3+0.4i"
    reduction = hdme.analytic.reduce(tau)
    (re, im), ball = hdme.analytic.transform(tau, reduction.matrix)[1], reduction.tau[0][1]
    assert max(abs(ball.re - re), abs(ball.im - im)) <= ball.radius <= Fraction(1, 10**30)
