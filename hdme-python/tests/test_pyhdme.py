from fractions import Fraction

import pytest

import hdme
from hdme.pyhdme import igusa_clebsch_from_modular_igusa as to_clebsch
from hdme.pyhdme import modular_igusa_from_igusa_clebsch as to_modular
from hdme.pyhdme import siegel_modeq_2step_isog_invariants_Q_wrapper as two_step
from hdme.pyhdme import siegel_modeq_isog_invariants_Q_wrapper as one_step

MODULAR = (1408, 49024, -277, -8864)


def test_searches_of_277():
    assert one_step(MODULAR, 3) == one_step(list(MODULAR), 5, verbose=0, threads=2) == []
    assert two_step(MODULAR, 3) == [[5482048, 12835476224, 277, -620480]]
    assert two_step(modular_igusa_invariants=MODULAR, ell=5) == [[-4074752, 3079190656, -53383717, 155880885760]]


def test_a_quotient_is_listed_once_for_each_kernel():
    found = one_step(hdme.Surface("x^5 - x").modular, 2)
    assert found == sorted(found)
    assert len(found) == sum(hdme.isogenous("x^5 - x", 2).kernels) > len({tuple(modular) for modular in found})


@pytest.mark.parametrize("scale", [1, -1, 6, -35])
def test_normal_forms_are_exact(scale):
    clebsch = (64, 352, 9552, -1108)
    assert to_modular([Fraction(c * scale**w) for c, w in zip(clebsch, (1, 2, 3, 5), strict=True)]) == MODULAR
    assert to_clebsch([c * scale**w for c, w in zip(MODULAR, (2, 3, 5, 6), strict=True)]) == clebsch


def test_the_weight_stays_5_where_the_other_entries_vanish():
    assert to_modular([0, 0, 0, -(2**12) * 7 * 3**6]) == (0, 0, 21, 0)
    assert to_clebsch([0, 0, -21 * 5**5, 0]) == (0, 0, 0, 84)
    assert to_modular((0, 0, 0, 84)) == (0, 0, 21, 0)


def test_bad_input():
    with pytest.raises(AssertionError, match="not a prime"):
        one_step(MODULAR, 4)
    with pytest.raises(ValueError, match="product"):
        to_clebsch([1, 1, 0, 1])
    with pytest.raises(ValueError, match="integer"):
        to_clebsch([Fraction(1, 2), 1, 1, 1])
    with pytest.raises(ValueError, match="4 invariants"):
        to_modular([1, 2, 3])
