"""Every code sample in the README and docs/ is compiled or run, and every link leads somewhere."""

import doctest
import os
import re
import shutil
import sys

import pytest
from helpers import CONSUMER, ROOT, UNOPTIMISED, build_and_run, run

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
# A block of code, and the block of text straight after it, which is its output.
SAMPLE = re.compile(r"^```(\w*)\n(.*?)^```\n(?:```text\n(.*?)^```\n)?", re.MULTILINE | re.DOTALL)
SAMPLES = [(page, *sample) for page in PAGES for sample in SAMPLE.findall(page.read_text())]
RUN_ELSEWHERE = {
    "cargo test": ".ci/run",
    "inkscape disc.svg --export-extension=org.ekips.output.dxf_outlines "
    "--export-filename=disc.dxf": ".ci/deep",
    "cc -Iinclude main.c -lm target/release/libucycle.a -lm -ldl -pthread": "the test of link lines below",
    "cmake -S . -B build && cmake --build build && cmake --install build": "the fixtures in conftest.py",
}


def each_sample(*languages):
    chosen = [
        pytest.param(language, code, output, id=page.name)
        for page, language, code, output in SAMPLES
        if language in languages
    ]
    assert chosen
    return pytest.mark.parametrize(("language", "code", "output"), chosen)


def shell(command, prefix, folder):
    path = f"{prefix / 'bin'}{os.pathsep}{os.environ['PATH']}"
    return run(
        "bash", "-c", command, cwd=folder, PATH=path, PKG_CONFIG_PATH=prefix / "lib/pkgconfig", **UNOPTIMISED
    )


def test_no_sample_is_in_a_language_that_nothing_runs():
    # Rust samples are documentation tests, test_tracker.py runs the sketch, test_makers_tools.py runs
    # OpenSCAD, and text alone is a picture.
    assert {language for _, language, _, _ in SAMPLES} <= {
        "arduino",
        "c",
        "cpp",
        "cmake",
        "console",
        "go",
        "openscad",
        "pycon",
        "python",
        "sh",
        "rust",
        "text",
    }
    for page in PAGES:
        assert "```rust" not in page.read_text() or page.name in (ROOT / "src/lib.rs").read_text()


@each_sample("c", "cpp")
def test_programs(prefix, tmp_path, language, code, output):
    (tmp_path / f"main.{language}").write_text(code)
    if '#include "disc.h"' in code:
        shell(
            re.search("^ucycle export .* disc.h$", (ROOT / "docs/sensors.md").read_text(), re.M)[0],
            prefix,
            tmp_path,
        )
    compiler = {"c": ["cc", "-std=c99"], "cpp": ["c++", "-std=c++17"]}[language]
    assert build_and_run(prefix, tmp_path, *compiler, tmp_path / f"main.{language}") == output


@each_sample("python")
def test_scripts(prefix, tmp_path, language, code, output):
    if "ucycle.cdef" in code:
        page = (ROOT / "docs/other-languages.md").read_text()
        shell(re.search("^sed .* ucycle.cdef$", page, re.M)[0], prefix, tmp_path)
    assert run(sys.executable, "-c", code, cwd=tmp_path, LD_LIBRARY_PATH=prefix / "lib") == output


@each_sample("go")
def test_go_programs(prefix, tmp_path, language, code, output):
    (tmp_path / "main.go").write_text(code)
    assert run("gofmt", "-l", tmp_path) == ""
    # Go's cache would remember the folders that pkg-config named in an earlier run.
    command = f"GOCACHE={tmp_path}/cache LD_LIBRARY_PATH={prefix}/lib go run main.go"
    assert shell(command, prefix, tmp_path) == output


@each_sample("cmake")
def test_cmake_projects(prefix, tmp_path, language, code, output):
    (tmp_path / "CMakeLists.txt").write_text(code)
    shutil.copy(CONSUMER / "main.c", tmp_path)
    run("cmake", "-S", tmp_path, "-B", tmp_path / "build", f"-DCMAKE_PREFIX_PATH={prefix}")
    run("cmake", "--build", tmp_path / "build")


@each_sample("console")
def test_transcripts(prefix, tmp_path, language, code, output):
    for command, printed in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", code, re.MULTILINE):
        is_refused = re.search("^ucycle: (?!warning)", printed, re.MULTILINE) is not None
        script = f"set -o pipefail; {command} 2>&1; echo $?"
        assert shell(script, prefix, tmp_path) == f"{printed}{int(is_refused)}\n"


@each_sample("sh")
def test_commands(source, prefix, tmp_path, language, code, output):
    shutil.copy(CONSUMER / "main.c", tmp_path)
    for line in code.splitlines():
        command, _, printed = map(str.strip, line.partition("# prints "))
        if command not in RUN_ELSEWHERE:
            assert (
                shell(command, prefix, source if command.startswith("cargo") else tmp_path).strip() == printed
            )


def test_every_link_line_keeps_the_systems_mathematics(build, prefix, tmp_path):
    [cargos_archive] = build.glob("cargo/*/release/libucycle.a")
    (tmp_path / "target").mkdir()
    (tmp_path / "target/release").symlink_to(cargos_archive.parent)
    (tmp_path / "include").symlink_to(ROOT / "include")
    shutil.copy(CONSUMER / "mathematics.c", tmp_path / "main.c")
    lines = re.findall(r"^cc .*", (ROOT / "docs/install.md").read_text(), re.M)
    assert len(lines) == 3
    for line in lines:
        shell(f"{line} -lm && LD_LIBRARY_PATH={prefix}/lib ./a.out", prefix, tmp_path)


@pytest.mark.parametrize("page", [page for page in PAGES if "```pycon" in page.read_text()], ids=str)
def test_python_sessions(page):
    session = "\n".join(code for where, language, code, _ in SAMPLES if (where, language) == (page, "pycon"))
    results = doctest.DocTestRunner().run(
        doctest.DocTestParser().get_doctest(session, {}, page.name, None, 0)
    )
    assert results.attempted > 0
    assert results.failed == 0


def test_the_python_package_docstring():
    import ucycle

    assert doctest.testmod(ucycle) == (0, 3)


def test_the_table_of_kinds(prefix):
    rows = re.findall(r"\| `(--.*)` \| `(\d+)` \|", (ROOT / "docs/cycles.md").read_text())
    assert len(rows) == 9
    for options, cycle in rows:
        assert run(prefix / "bin/ucycle", "generate", *options.split()).strip() == cycle


def anchors(page):
    headings = re.findall("^#+ (.*)", page.read_text(), re.M)
    return [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]


def test_links():
    for page in PAGES:
        for name, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", page.read_text()):
            target = page.parent / (name or page.name)
            assert target.exists(), f"{page.name} links to {name}"
            assert not anchor or anchor in anchors(target), f"{page.name} links to {name}#{anchor}"


def test_the_chart_is_current(source):
    run(sys.executable, source / "benches/chart.py")
    assert run("git", "status", "--porcelain", "docs", cwd=source) == ""


def test_the_readmes_picture_shows_the_papers_cycle():
    symbols = re.findall(
        r'<text [^>]*?( font-weight="bold")?>(\d)</text>', (ROOT / "docs/cycle.svg").read_text()
    )
    assert "".join(symbol for _, symbol in symbols) == "3112212111"
    assert [rank for rank, (is_marked, _) in enumerate(symbols, 1) if is_marked] == [4, 5, 6]
