"""The installed wheel is self-contained."""

import importlib.metadata
import os
import re
import subprocess
import sys
from pathlib import Path

import pyhdme
import pytest

import hdme

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="this reads an ELF file")


@on_linux
def test_no_symbol_of_flint_or_gmp_is_dynamic():
    listing = subprocess.check_output(["nm", "-D", hdme._native.__file__], text=True)
    assert not re.search("fmpz|flint|__gmp|mpfr", listing)

    defined = subprocess.check_output(["nm", "-D", "--defined-only", hdme._native.__file__], text=True)
    assert [line.split()[-1] for line in defined.splitlines()] == ["PyInit__native"]


@on_linux
def test_only_the_c_runtime_is_needed():
    needed = re.findall(r"NEEDED\s+(\S+)", subprocess.check_output(["objdump", "-p", hdme._native.__file__], text=True))
    assert needed
    assert all(re.match(r"(libc|libm|libgcc_s|libpthread|libdl|librt)\.so|ld-linux", name) for name in needed)
    assert "manylinux" in importlib.metadata.distribution("hdme").read_text("WHEEL")


def test_it_carries_its_licences_and_its_stubs():
    distribution = importlib.metadata.distribution("hdme")
    assert distribution.metadata["License-Expression"] == "(MIT OR Apache-2.0) AND LGPL-3.0-or-later"
    assert not distribution.requires
    names = {file.name for file in distribution.files}
    assert names >= {"NOTICE.md", "GPL-3.0.txt", "LGPL-3.0.txt", "CRATES.txt", "py.typed", "_native.pyi"}
    assert hdme.HAS_FFT_SMALL


def test_it_installs_and_runs_with_no_compiler(tmp_path):
    subprocess.run([sys.executable, "-m", "venv", tmp_path / "new"], check=True)
    alone = {"env": {"PATH": str(tmp_path / "new/bin")}, "cwd": tmp_path, "text": True}
    subprocess.run(["pip", "install", "--no-index", Path(os.environ["HDME_WHEEL"])], check=True, **alone)

    assert "complete = true" in subprocess.check_output(["hdme", "class", "--curve", "[[0,-1,-1],[1,1,1,1]]"], **alone)
    program = "import hdme; print(len(hdme.isogeny_class('[[0,-1,-1],[1,1,1,1]]')))"
    assert subprocess.check_output(["python", "-c", program], **alone) == "4\n"


def test_the_second_distribution_gives_the_name_pyhdme():
    assert [getattr(pyhdme, name) for name in pyhdme.__all__] == [getattr(hdme.pyhdme, n) for n in hdme.pyhdme.__all__]
