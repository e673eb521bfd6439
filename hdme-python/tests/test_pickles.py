import copy
import pickle
import pickletools
from pathlib import Path

import flint
import pytest

import hdme
from hdme._value import VERSION, load

#: `samples()`, pickled by the first release that had each version. They are never written again.
STORED = Path(__file__).parent / "stored"


def samples():
    found = hdme.isogenies("(x^2+1)(x^2+2)(x^2+x+7)", 2, prime=103)
    return {
        "Field": hdme.Field(modulus="a^2-5", basis="1, (1+a)/2"),
        "Curve": hdme.Curve("x^5 + ax + 1", prime=103, modulus="a^2+1"),
        "Model": hdme.model("y^2 = 4x^5 + 1"),
        "Surface": hdme.Surface(igusa="3, 1/5, a", modulus="2a^2+3"),
        "Gundlach": hdme.Gundlach([3, 5], 8),
        "Equations": hdme.hilbert([flint.nmod(3, 101), 5], 5, 2, derivatives=True),
        "ComplexEquations": hdme.elliptic(5, 2, digits=10, derivatives=True),
        "Ball": hdme.period_matrix("x^5 - 1")[0][1],
        "Neighbours": hdme.isogenous("x^5 - x", 2, prime=13),
        "IsogenyClass": hdme.isogeny_class("[[0,-1,-1],[1,1,1,1]]", [3]),
        "Edge": hdme.Edge(0, 1, 3, 81, 1),
        "Jacobian": hdme.Jacobian(found[0].source),
        "Divisor": hdme.Jacobian(found[0].source).random(1),
        "Isogenies": found,
        "Isogeny": found[0],
        "Formulas": found[0].formulas,
        "Frobenius": hdme.count("x^5 + 1", prime=11),
    }


SAMPLES = samples()


def test_every_class_has_a_sample():
    classes = {name: value for name in hdme.__all__ if isinstance(value := getattr(hdme, name), type)}
    assert {name: type(value) for name, value in SAMPLES.items()} == {
        name: kind for name, kind in classes.items() if not issubclass(kind, Exception)
    }


@pytest.mark.parametrize("name", SAMPLES)
@pytest.mark.parametrize("protocol", [2, pickle.HIGHEST_PROTOCOL])
def test_values_come_back_equal(name, protocol):
    value = SAMPLES[name]
    data = pickle.dumps(value, protocol)
    for back in (pickle.loads(data), copy.deepcopy(value)):
        assert (back, hash(back), repr(back)) == (value, hash(value), repr(value))

    imported = {argument for code, argument, _ in pickletools.genops(data) if code.name == "GLOBAL"}
    assert imported <= {"hdme._value load", "hdme Edge"}


@pytest.mark.parametrize("version", range(1, VERSION + 1))
def test_every_version_still_opens(version):
    stored = pickle.loads((STORED / f"version_{version}.pickle").read_bytes())
    # A later release may give other balls around the same values.
    assert stored.pop("Ball").overlaps(SAMPLES["Ball"])
    assert stored.pop("ComplexEquations")[0][0].overlaps(SAMPLES["ComplexEquations"][0][0])
    assert stored == {name: SAMPLES[name] for name in stored}
    assert len(stored) == 15
    assert stored["Isogeny"](stored["Divisor"]) == SAMPLES["Isogeny"](SAMPLES["Divisor"])
    assert [int(c) for c in stored["Equations"][0].coeffs()] == SAMPLES["Equations"].python()[0]


@pytest.mark.parametrize("name", [name for name in hdme.__all__ if name.endswith("Error")])
def test_exceptions_keep_their_class_and_cause(name):
    back = pickle.loads(pickle.dumps(getattr(hdme, name)("a message", "Pole")))
    assert (type(back), str(back), back.cause) == (getattr(hdme, name), "a message", "Pole")


@pytest.mark.parametrize(
    ("name", "place", "damage"),
    [
        ("Field", 0, 91),
        ("Curve", 1, (((1, 1),),)),
        ("Curve", 1, (((1, 0),),)),
        ("Surface", 1, "text"),
        ("Equations", 1, ((0, 1),)),
        ("Equations", 2, ((((101, 1),),),)),
        ("Ball", 2, (-1, 1)),
        ("IsogenyClass", 3, ((0, 7, 3, 81, 1),)),
        ("Neighbours", 3, ()),
        ("Divisor", 2, (((1, 1),),)),
        ("Frobenius", 4, 2),
    ],
)
def test_damage_is_found_on_loading(name, place, damage):
    version, _, stored, style = SAMPLES[name].__reduce__()[1]
    with pytest.raises(hdme.InputError, match="damaged"):
        load(version, name, (*stored[:place], damage, *stored[place + 1 :]), style)


def test_a_later_version_is_refused():
    with pytest.raises(hdme.InputError, match="install a later one"):
        load(VERSION + 1, *SAMPLES["Curve"].__reduce__()[1][1:])
