import subprocess
import sys
from decimal import Decimal
from fractions import Fraction

import pytest

import hdme

CURVE = hdme.Curve([0, -1, -1], [1, 1, 1, 1])


@pytest.mark.parametrize(
    "spelling",
    [
        "y² + (x³ + x² + x + 1)y = −x² − x",
        "277.a:[[0,-1,-1],[1,1,1,1]]",
        "HyperellipticCurve(R([0, -1, -1]), R([1, 1, 1, 1]))\n",
        ((0, -1, -1), (1, 1, 1, 1)),
        [["0", Fraction(-2, 2), Decimal("-1.0"), 0], [True] * 4],
        ("-x^2 - x", "x^3 + x^2 + x + 1"),
        CURVE,
    ],
)
def test_spellings_of_a_curve(spelling):
    assert hdme.Curve(spelling) == CURVE
    assert hash(hdme.Curve(spelling)) == hash(CURVE)
    assert hdme.Surface(spelling).modular == (1408, 49024, -277, -8864)


def test_spellings_of_invariants():
    surface = hdme.Surface(igusa=[3, Fraction(5, 2), 7])
    assert surface == hdme.Surface("3, 2.5, 7") == hdme.Surface([3, "5/2", 7]) == hdme.Surface(igusa="3 5/2 7")
    assert len({surface, hdme.Surface(modular=surface.modular), hdme.Surface(igusa_clebsch=surface.igusa_clebsch)}) == 1
    assert surface.igusa == (3, Fraction(5, 2), 7)
    assert surface != hdme.Surface(surface, prime=101)


def test_the_field_is_that_of_the_input_unless_keywords_name_one():
    assert hdme.Curve("y^2 = x^5 + x + 1 over F_37").field == hdme.Field(37)
    reduced = hdme.Curve(CURVE, prime="2^7-1")
    assert hdme.siegel(reduced, 2) == hdme.siegel(CURVE, 2, field=hdme.Field(127))
    assert hdme.Curve(reduced, modulus="t^2+1").field == hdme.Field(127, [1, 0, 1])

    over_k = hdme.Curve("x^5 + ax + 1", modulus="a^2 + 1")
    assert hdme.Curve(over_k, prime=103) == hdme.Curve("x^5 + ax + 1", prime=103, modulus="a^2 + 1")
    assert hdme.Curve(over_k, prime=13, modulus="a - 5").f[1] == [5]


def test_a_program_is_understood_or_refused():
    program = "F = GF(7); K.<j> = F.extension(2); R.<x> = K[]; C = HyperellipticCurve(x^5 + x + j)  # over F_49\n"
    assert hdme.Curve(program + "C.genus()") == hdme.Curve("x^5 + x + a", prime=7, modulus="a^2 + 6a + 3")
    with pytest.raises(hdme.InputError, match="quadratic_twist"):
        hdme.Curve(program + "C.quadratic_twist()")
    with pytest.raises(hdme.InputError, match="root of"):
        hdme.Curve("x^5 + x + a over GF(1000003^2)")


def test_long_integers_cross_as_bytes():
    for j in [-(7**200), 2**63, -(2**63), 2**64 - 1, 2**63 - 1]:
        equations = hdme.elliptic(j, 2)
        assert equations[0][2] == -(j**2) + 1488 * j - 162000

    curve = hdme.Curve([7**9000, 1, 0, 0, 0, 1])
    assert curve.f[0] == 7**9000
    for value in (curve, hdme.Surface(curve), hdme.period_matrix(CURVE, 5000)[0][0], hdme.Field(2**521 - 1)):
        assert len(repr(value)) < 250


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: hdme.siegel([3.0, 5, 7], 2), hdme.InputError, "not exact"),
        (lambda: hdme.elliptic(1j, 2), hdme.InputError, "not exact"),
        (lambda: hdme.siegel([3, 5, 7], 2.0), hdme.InputError, "level: .*not exact"),
        (lambda: hdme.siegel([3, 5, 7], -3), hdme.InputError, "level"),
        (lambda: hdme.siegel([3, 5, 7], 2**200), hdme.LimitError, "level"),
        (lambda: hdme.siegel([3, 5, 7], 1009), hdme.LimitError, "memory"),
        (lambda: hdme.siegel([1, 3, 5, 7], 2), hdme.InputError, "ambiguous"),
        (lambda: hdme.siegel("1,3,5,7", 2), hdme.InputError, "ambiguous"),
        (lambda: hdme.siegel(None, 2), hdme.InputError, "NoneType"),
        (lambda: hdme.siegel({3, 5, 7}, 2), hdme.InputError, "set"),
        (lambda: hdme.siegel([[[[[[[[1]]]]]]]], 2), hdme.InputError, "nested"),
        (lambda: hdme.siegel([3, 5, 7], 2, primes=7), TypeError, "primes"),
        (lambda: hdme.siegel([3, 5, 7], 2, threads=0), hdme.InputError, "threads"),
        (lambda: hdme.siegel([3, 5, 7], 2, max_memory="lots"), hdme.InputError, "max_memory"),
        (lambda: hdme.siegel([3, 5, 7], 2, prime=7, field=hdme.Field(7)), hdme.InputError, "either"),
        (lambda: hdme.siegel([Fraction(1, 7), 5, 3], 2, prime=7), hdme.InputError, "denominator"),
        (lambda: hdme.siegel(hdme.Curve(CURVE, prime=7), 2, prime=11), hdme.InputError, "does not lie in"),
        (lambda: hdme.siegel("x^5 -2x^4 +x^3", 2, modulus="a^2+1"), hdme.InputError, "singular"),
        (lambda: hdme.hilbert([3, 5], 5), hdme.InputError, "level or beta"),
        (lambda: hdme.hilbert(hdme.Gundlach([3, 5], 8), 5, 11), hdme.InputError, "discriminant 8"),
        (lambda: hdme.isogeny_class(CURVE, []), hdme.InputError, "at least one"),
        (lambda: hdme.isogeny_class(CURVE, max_surfaces=2), hdme.LimitError, "surfaces"),
        (lambda: hdme.count([3, 5, 7], prime=101), hdme.InputError, "needs a curve"),
        (lambda: hdme.Jacobian(CURVE, prime=101).divisor([1, 1], [5]), hdme.InputError, "curve"),
        (lambda: hdme.Jacobian(CURVE, prime=101).zero + hdme.Jacobian(CURVE, prime=103).zero, hdme.InputError, "curve"),
        (lambda: hdme.theta_constants([["i", 0], [1, "i"]]), hdme.InputError, "symmetric"),
        (lambda: hdme.period_matrix(CURVE, 10**9), hdme.LimitError, "digits"),
        (lambda: hdme.Surface(), hdme.InputError, "give one"),
        (lambda: setattr(CURVE, "f", []), AttributeError, "immutable"),
    ],
)
def test_bad_input_is_named(call, error, message):
    with pytest.raises(error, match=message):
        call()


def test_errors_are_also_pythons_own():
    assert issubclass(hdme.InputError, ValueError)
    assert issubclass(hdme.NoValueError, ArithmeticError)


def test_no_other_library_is_imported(script):
    program = "import sys, hdme; hdme.isogeny_class('x^5+3x+7'); print({'flint', 'sage'} & set(sys.modules))"
    assert script(program) == "set()"


def test_the_command_has_the_statuses_of_the_binary():
    done = subprocess.run(
        [sys.executable, "-m", "hdme", "siegel", "--level", "4", "--igusa", "3,5,7"], capture_output=True
    )
    assert (done.returncode, done.stdout) == (2, b"")
    assert b"not a prime" in done.stderr
