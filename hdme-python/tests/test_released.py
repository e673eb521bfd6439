"""Every public name that has been released is still there, and takes the calls that it took.

`stored/released.txt` has a line for each. Run as a program, this file prints the lines that are not there yet.
"""

import ast
import functools
import inspect
import re
import sys
from pathlib import Path

import pytest

import hdme

RELEASED = (Path(__file__).parent / "stored" / "released.txt").read_text().splitlines()
#: The special methods that are no part of how a value is used. A constructor is listed as a call of its class.
MACHINERY = {"__init__", "__new__", "__init_subclass__", "__annotate_func__", "__replace__"}


def signature(function, *, bound=False):
    """The signature without annotations. The names behind `**keywords: Unpack[…]` have the default `...`."""
    parameters = []
    for parameter in list(inspect.signature(function).parameters.values())[bound:]:
        unpacked = re.fullmatch(r"Unpack\[(\w+)\]", str(parameter.annotation))
        if unpacked:
            names = getattr(sys.modules[function.__module__], unpacked[1]).__annotations__
            parameters += [inspect.Parameter(name, parameter.KEYWORD_ONLY, default=...) for name in names]
        else:
            parameters.append(parameter.replace(annotation=parameter.empty))
    return str(inspect.Signature(parameters)).replace("=Ellipsis", "=...")


def is_public(name):
    """Special methods count, and so do those that Sage and Jupyter call, such as `_latex_`."""
    return (not name.startswith("_") or name.endswith("_")) and name not in MACHINERY


def describe_class(path, kind):
    yield path, "class"
    for base in kind.__mro__[1:-1]:
        if base.__module__ == "builtins" or base.__name__ in hdme.__all__:
            yield f"{path} < {base.__name__}", "base"

    if issubclass(kind, tuple):
        # A tuple is unpacked, so it cannot gain a field.
        yield f"{path}._fields", f"fields {', '.join(kind._fields)}"
        yield f"{path}()", signature(kind)
    elif inspect.isfunction(kind.__init__):
        yield f"{path}()", signature(kind.__init__, bound=True)

    for name in filter(is_public, dir(kind)):
        member = inspect.getattr_static(kind, name)
        if isinstance(member, property | functools.cached_property):
            yield f"{path}.{name}", "property"
        elif isinstance(member, classmethod | staticmethod):
            yield f"{path}.{name}", f"static {signature(getattr(kind, name))}"
        elif inspect.isfunction(member) and member.__module__.startswith("hdme"):
            yield f"{path}.{name}", signature(member, bound=True)


def describe(module):
    """Pairs of a name and what it is, for a module and all that it exports."""
    for name in module.__all__:
        path, value = f"{module.__name__}.{name}", getattr(module, name)
        if inspect.ismodule(value):
            yield path, "module"
            yield from describe(value)
        elif inspect.isclass(value):
            yield from describe_class(path, value)
        else:
            yield path, signature(value) if callable(value) else type(value).__name__


def parameters(text):
    """Those that are given by position, and the others, each as a name, a kind and a default or None."""
    found = ast.parse(f"def f{text}: ...").body[0].args
    named = [(p.arg, "position") for p in found.posonlyargs] + [(p.arg, "either") for p in found.args]
    defaults = [None] * (len(named) - len(found.defaults)) + [ast.unparse(value) for value in found.defaults]
    keywords = zip(found.kwonlyargs, found.kw_defaults, strict=True)
    others = {(p.arg, "keyword", value and ast.unparse(value)) for p, value in keywords}
    others |= {("", kind, "empty") for p, kind in [(found.vararg, "*"), (found.kwarg, "**")] if p}
    return [(*pair, default) for pair, default in zip(named, defaults, strict=True)], others


def keeps(old, new):
    """Whether a description is the old one, but for further parameters that have defaults."""
    (old_kind, _, old_rest), (new_kind, _, new_rest) = old.partition("("), new.partition("(")
    if old_kind != new_kind or not (old_rest and new_rest):
        return old == new

    (old_list, old_set), (new_list, new_set) = parameters(f"({old_rest}"), parameters(f"({new_rest}")
    added = [*new_list[len(old_list) :], *(new_set - old_set)]
    return new_list[: len(old_list)] == old_list and old_set <= new_set and all(default for *_, default in added)


def present():
    return dict(describe(hdme)) | {"hdme.__version__": type(hdme.__version__).__name__}


def test_all_that_was_released_is_kept():
    now = present()
    released = [line.split(": ", 1) for line in RELEASED]
    broken = [(name, old, now.get(name)) for name, old in released if not keeps(old, now.get(name, "missing"))]
    assert released
    assert broken == []


def test_an_error_keeps_its_cause():
    # An attribute of instances, which no class shows.
    assert (hdme.Error("message").cause, hdme.Error("message", "Pole").cause) == (None, "Pole")


@pytest.mark.parametrize(
    ("new", "is_kept"),
    [
        ("(a, b=1, *, c=...)", True),
        ("(a, b=1, d=None, *, e=0, c=...)", True),
        ("(a, b=2, *, c=...)", False),
        ("(x, b=1, *, c=...)", False),
        ("(a, d=0, b=1, *, c=...)", False),
        ("(a, /, b=1, *, c=...)", False),
        ("(a, *, b=1, c=...)", False),
        ("(a, b=1)", False),
        ("(a, b=1, *, c=..., d)", False),
        ("static (a, b=1, *, c=...)", False),
        ("property", False),
    ],
)
def test_a_signature_may_gain_only_parameters_with_defaults(new, is_kept):
    assert keeps("(a, b=1, *, c=...)", new) == is_kept


if __name__ == "__main__":
    for line in (f"{name}: {what}" for name, what in present().items()):
        if line not in RELEASED:
            print(line)
