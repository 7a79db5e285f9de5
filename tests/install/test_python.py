import sys

import pytest
from helpers import ANSWER, UNOPTIMISED, run, version

# As docs/install.md has it.
PORTABLE = "-Cbuild-args=--compatibility pypi"
PROGRAM = """
import importlib.util, ucycle
cycle = ucycle.Cycle.subset(5, 3)
print(cycle.rank({2, 4, 5}), ",".join(map(str, cycle.unrank(10))))
assert importlib.util.find_spec("numpy") is None
"""


@pytest.fixture(scope="module")
def distributions(source, tmp_path_factory):
    folder = tmp_path_factory.mktemp("dist")
    run(
        sys.executable,
        "-m",
        "build",
        "--sdist",
        "--wheel",
        "--outdir",
        folder,
        PORTABLE,
        source,
        **UNOPTIMISED,
    )
    return folder


# Where the routes share a build directory, the checkout reuses what was compiled in pip's deleted clone.
@pytest.mark.parametrize("route", ["*.whl", "*.tar.gz", "git", "checkout"])
def test_installs(source, distributions, tmp_path, route):
    requirement = {"checkout": source, "git": f"git+file://{source}"}.get(route) or next(
        distributions.glob(route)
    )
    run(sys.executable, "-m", "venv", "--without-pip", tmp_path)
    python = tmp_path / "bin/python"
    run(sys.executable, "-m", "pip", "--python", python, "install", requirement, **UNOPTIMISED)
    assert run(python, "-c", PROGRAM, cwd=tmp_path) == ANSWER
    assert run(python, "-c", "import ucycle; print(ucycle.__version__)", cwd=tmp_path).strip() == version()
    assert list(tmp_path.rglob("ucycle/py.typed"))
    [notices] = tmp_path.rglob("ucycle-*.dist-info/licenses/THIRD-PARTY-NOTICES.txt")
    assert "== pyo3 " in notices.read_text()


def test_an_index_would_take_the_wheel(distributions):
    [wheel] = distributions.glob("*.whl")
    assert "-cp310-abi3-manylinux_" in wheel.name
