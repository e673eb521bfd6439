import doctest
import inspect
import re
import sys
from fractions import Fraction
from pathlib import Path

import flint
import pytest

import hdme

SAGE = doctest.register_optionflag("SAGE")
ROOT = Path(__file__).parents[2]


def public_objects():
    for module in (hdme, hdme.analytic, hdme.pyhdme):
        for name in module.__all__:
            value = getattr(module, name)
            if inspect.isclass(value) or inspect.isfunction(value):
                yield pytest.param(value, id=f"{module.__name__}.{name}")
            if inspect.isclass(value):
                for member, method in inspect.getmembers(value, inspect.isroutine):
                    if not member.startswith("_") and getattr(method, "__module__", None):
                        yield pytest.param(method, id=f"{module.__name__}.{name}.{member}")


def run(text, name):
    """Runs the examples of a text, and gives their number."""
    test = doctest.DocTestParser().get_doctest(
        text, {"hdme": hdme, "flint": flint, "Fraction": Fraction}, name, None, 0
    )
    count = len(test.examples)
    if "sage.rings.integer" not in sys.modules:
        test.examples = [example for example in test.examples if not example.options.get(SAGE)]
    assert doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test).failed == 0
    return count


@pytest.mark.parametrize("value", [hdme, *public_objects()])
def test_each_docstring_has_an_example_that_runs(value):
    assert run(value.__doc__, value.__name__) > 0


def test_the_manual_is_right():
    blocks = re.findall(r"```pycon\n(.*?)```", (ROOT / "docs/python.md").read_text(), re.DOTALL)
    assert run("\n".join(blocks), "python.md") > 0
