from fractions import Fraction

import flint
import pytest

import hdme

LARGE = flint.fmpz_mod_ctx(2**127 - 1)
EXTENSION = flint.fq_default_ctx(modulus=flint.fmpz_mod_poly_ctx(103)([1, 0, 1]), var="t")

RINGS = [
    (flint.fmpz, flint.fmpq_poly, {}),
    (flint.fmpq, flint.fmpq_poly, {}),
    (lambda n: flint.nmod(n, 101), lambda values: flint.nmod_poly(values, 101), {"prime": 101}),
    (LARGE, flint.fmpz_mod_poly_ctx(LARGE), {"prime": 2**127 - 1}),
    (EXTENSION, flint.fq_default_poly_ctx(EXTENSION), {"prime": 103, "modulus": [1, 0, 1]}),
]


@pytest.mark.parametrize(("element", "polynomial", "keywords"), RINGS)
def test_like_in_like_out(element, polynomial, keywords):
    coefficients = [7, 1, 0, 3, 0, 1]
    plain = hdme.siegel(coefficients, 2, **keywords)

    def converted(c):
        return element(c) if "prime" in keywords else flint.fmpq(c.numerator, c.denominator)

    for given in (polynomial(coefficients), [element(c) for c in coefficients]):
        equations = hdme.siegel(given, flint.fmpz(2))
        assert equations == plain
        assert equations.polynomials == [polynomial([converted(c) for c in f]) for f in plain]
        assert equations.python().polynomials == plain.polynomials
        assert hdme.Curve(given).f == polynomial(coefficients)


def test_elements_of_an_extension_keep_their_generator():
    j = 3 * EXTENSION.gen() + 1
    assert hdme.elliptic(j, 3) == hdme.elliptic("3a+1", 3, prime=103, modulus="a^2+1")
    assert hdme.elliptic("3t+1", 3, field=EXTENSION)[0] == hdme.elliptic(j, 3)[0]
    assert hdme.elliptic(j, 3).field.flint() is EXTENSION


def test_number_fields_are_polynomials_in_the_generator():
    psi = hdme.elliptic(flint.fmpq_poly([0, 1]), 2, modulus=flint.fmpz_poly([-2, 0, 1]))[0]
    assert psi[2] == flint.fmpq_poly([-162002, 1488])


def test_balls_are_not_widened_to_the_global_precision():
    tau = hdme.period_matrix(flint.fmpz_poly([1, 0, 0, 0, 0, 0, 1]), 100)[0][0]
    with flint.ctx.workdps(200):
        assert tau.contains(flint.acb(tau.real.mid(), 2 / flint.arb(3).sqrt()))
        assert tau.rad() < flint.arb(10) ** -99

    exact, balls = hdme.elliptic(Fraction(1, 3), 2)[0], hdme.elliptic(flint.fmpq(1, 3), 2, digits=40)[0]
    with flint.ctx.workdps(200):
        for c, ball in zip(exact, balls.coeffs(), strict=True):
            assert ball.contains(flint.acb(flint.fmpq(c.numerator, c.denominator)))
            assert ball.rad() < flint.arb(10) ** -39


def test_counts_and_hecke_polynomials():
    frobenius = hdme.count(flint.nmod_poly([1, 0, 0, 0, 0, 1], 7))
    assert frobenius.polynomial(1) == frobenius.order == flint.fmpz(50)
    assert hdme.hecke_polynomial(flint.fmpz(2), 10) == flint.fmpq_poly([-240, 1]) * flint.fmpq_poly([-131841, 1])


@pytest.mark.parametrize(
    ("values", "level", "message"),
    [
        ([flint.arb(3), 5, 7], 2, "not exact"),
        ([flint.nmod(3, 101), flint.nmod(5, 103), 7], 2, "does not lie in"),
        ([flint.nmod(3, 100), 5, 7], 2, "not a prime"),
        ([3, 5, 7], flint.nmod(2, 101), "level"),
    ],
)
def test_bad_input_is_named(values, level, message):
    with pytest.raises(hdme.InputError, match=message):
        hdme.siegel(values, level)
