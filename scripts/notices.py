"""Copies the licences of all that a wheel or a binary links into a folder. Usage: notices.py FOLDER"""

import json
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

FEATURES = ["--locked", "--features", "hdme-python/static-gmp"]
LICENCE_FILES = ("LICENSE*", "LICENCE*", "COPYRIGHT*", "NOTICE*")


def linked_crates() -> set[tuple[str, str]]:
    """The names and versions of the crates whose code is in the module. The binary has no others."""
    tree = ["cargo", "tree", "--package", "hdme-python", "--edges", "normal,no-proc-macro", "--prefix", "none"]
    lines = subprocess.check_output([*tree, *FEATURES], text=True).splitlines()
    return {(name, version.removeprefix("v")) for name, version, *_ in map(str.split, lines)}


def notice(package: dict[str, Any]) -> str:
    """A crate's name and licence, and the texts that it comes with."""
    folder = Path(package["manifest_path"]).parent
    files = sorted(file for pattern in LICENCE_FILES for file in folder.glob(pattern) if file.is_file())
    heading = f"==== {package['name']} {package['version']}: {package['license']} ===="
    return "\n\n".join([heading, *(file.read_text(encoding="utf-8") for file in files)])


def main(folder: Path) -> None:
    """Writes the texts of the GPL and the LGPL, and the notices of the crates."""
    metadata = json.loads(subprocess.check_output(["cargo", "metadata", "--format-version", "1", *FEATURES]))
    packages = [package for package in metadata["packages"] if package["source"]]

    [source] = [Path(package["manifest_path"]).parent for package in packages if package["name"] == "flint3-sys"]
    shutil.copyfile(source / "flint/COPYING", folder / "GPL-3.0.txt")
    shutil.copyfile(source / "flint/COPYING.LESSER", folder / "LGPL-3.0.txt")

    # FLINT's declarations come from flint3-sys, although that crate is not compiled.
    linked = linked_crates()
    chosen = [p for p in packages if (p["name"], p["version"]) in linked or p["name"] == "flint3-sys"]
    (folder / "CRATES.txt").write_text("\n\n".join(map(notice, chosen)), encoding="utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
