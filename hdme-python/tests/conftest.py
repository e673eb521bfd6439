"""HDME_IMPORT_FIRST names the module that is loaded before all others, as the order decides whose GMP is global."""

import importlib
import importlib.util
import json
import os
import subprocess
import sys

import pytest

importlib.import_module(os.environ.get("HDME_IMPORT_FIRST", "hdme"))
if importlib.util.find_spec("passagemath_schemes"):
    importlib.import_module("passagemath_schemes")
elif importlib.util.find_spec("sage"):
    # The whole of Sage has the same names.
    sys.modules["passagemath_schemes"] = importlib.import_module("sage.all")


@pytest.fixture
def command():
    """Runs the command line, and gives what it printed."""
    return lambda line: subprocess.check_output([sys.executable, "-m", "hdme", *line.split()], text=True)


@pytest.fixture
def command_json(command):
    return lambda line: json.loads(command(f"{line} --format json"))


@pytest.fixture
def script():
    """Runs a program in a new interpreter, and gives what it printed. The limit only ends a hang."""
    return lambda text, **environment: subprocess.check_output(
        [sys.executable, "-c", text], text=True, timeout=120, env=os.environ | environment
    ).strip()
