"""What is shipped carries the licence notices of the code in it."""

import importlib.metadata
import json
import re
from pathlib import Path

from helpers import ROOT, run


def words(text):
    return " ".join(text.split())


def crates_of_the_standard_library():
    """The toolchain's own libraries hold the paths of the crates that they were built from."""
    libraries = Path(run("rustc", "--print", "target-libdir").strip()).glob("lib*")
    paths = (re.findall(rb"/rust/deps/([\w-]+?)-\d+\.\d+\.\d+/", path.read_bytes()) for path in libraries)
    names = {name.decode() for found in paths for name in found}
    assert "addr2line" in names
    return names | {"compiler_builtins"}


def check_notices(notices, binaries, expected):
    """Panic messages hold the paths of source files, so the binaries say which crates are in them."""
    contents = b"".join(binaries)
    named = {
        name.decode() for name in re.findall(rb"/registry/src/[^/]+/([\w-]+?)-\d+\.\d+\.\d+/src/", contents)
    }
    listed = set(re.findall(r"^== (\S+) \d\S* ==$", notices, re.M))
    assert named and named | expected <= listed
    assert not listed & {"cbindgen", "criterion", "syn", "clap_derive", "pyo3-build-config"}

    packages = json.loads(run("cargo", "metadata", "--format-version=1", "--locked", cwd=ROOT))["packages"]
    for package in packages:
        if package["name"] in named | expected:
            for licence in Path(package["manifest_path"]).parent.glob("LICENSE*"):
                assert words(licence.read_text()) in words(notices), licence
    for standard_library in "The Rust Project Developers", "hashbrown", "UNICODE LICENSE":
        assert standard_library in notices
    for name in crates_of_the_standard_library():
        assert re.search(rf"^(== {name}, |📦 {name}-\d)", notices, re.M), name
    assert str(Path.home()) not in notices


def test_the_cmake_installation(prefix):
    notices = (prefix / "share/doc/ucycle/THIRD-PARTY-NOTICES.txt").read_text()
    binaries = [(prefix / name).read_bytes() for name in ("bin/ucycle", "lib/libucycle.so")]
    check_notices(notices, binaries, {"num-bigint", "clap_builder", "csv-core"})
    assert "pyo3" not in notices and "wasi-libc" not in notices


def test_the_python_package():
    import ucycle._native

    module = Path(ucycle._native.__file__)
    package = importlib.metadata.distribution("ucycle")
    assert "Unicode-3.0" in package.metadata["License-Expression"] and package.read_text("licenses/LICENSE")
    notices = package.read_text("licenses/THIRD-PARTY-NOTICES.txt")
    check_notices(notices, [module.read_bytes()], {"num-bigint", "pyo3"})
    assert "== clap" not in notices
