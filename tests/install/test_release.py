"""What .ci/release builds, in the folder that UCYCLE_RELEASE names. Installing a package needs root."""

import os
import re
import sys
import zipfile
from pathlib import Path

import pytest
from helpers import ANSWER, CONSUMER, pkg_config, run, version

pytestmark = pytest.mark.deep


def built(pattern):
    [path] = Path(os.environ["UCYCLE_RELEASE"]).glob(pattern)
    return path


def newest_glibc(binary):
    symbols = run("readelf", "--dyn-syms", "--wide", binary)
    return max(tuple(map(int, found.split("."))) for found in re.findall(r"@GLIBC_([\d.]+)", symbols))


def test_the_archive_needs_only_glibc_2_17(tmp_path):
    run("tar", "--extract", "--strip-components=1", "--file", built("*.tar.gz"), cwd=tmp_path)
    assert max(newest_glibc(tmp_path / name) for name in ("lib/libucycle.so", "bin/ucycle")) <= (2, 17)
    assert run(tmp_path / "bin/ucycle", "--version") == f"ucycle {version()}\n"
    for static in [], ["--static"]:
        flags = pkg_config(tmp_path, *static, "--cflags", "--libs")
        run("cc", *static, CONSUMER / "main.c", *flags, cwd=tmp_path)
        assert run(tmp_path / "a.out", LD_LIBRARY_PATH=tmp_path / "lib") == ANSWER


def test_the_wheel_needs_only_glibc_2_17(tmp_path):
    wheel = built("*manylinux_2_17*.whl")
    zipfile.ZipFile(wheel).extractall(tmp_path)
    [module] = tmp_path.glob("ucycle/*.so")
    assert newest_glibc(module) <= (2, 17)
    program = "import ucycle; print(ucycle.Cycle.subset(5, 3).rank({2, 4, 5}))"
    assert run(sys.executable, "-c", program, cwd=tmp_path) == "4\n"


def test_the_page_has_its_notices():
    assert "wasi-libc" in built("ucycle.html").read_text()


def test_lintian_finds_no_error():
    run("lintian", "--fail-on", "error", built("*.deb"))


def test_the_debian_package_can_be_installed_depended_on_and_removed(tmp_path):
    run("dpkg", "--install", built("*.deb"))
    try:
        files = run("dpkg", "--listfiles", "ucycle").split()
        multiarch = run("dpkg-architecture", "--query", "DEB_HOST_MULTIARCH").strip()
        assert {
            f"/usr/lib/{multiarch}/libucycle.so.0",
            "/usr/share/zsh/vendor-completions/_ucycle",
            "/usr/share/doc/ucycle/docs/c.md",
            "/usr/share/doc/ucycle/examples/hand_of_cards.c",
        } <= set(files)

        run(
            "cc",
            CONSUMER / "main.c",
            *run("pkg-config", "--cflags", "--libs", "ucycle").split(),
            cwd=tmp_path,
        )
        assert run(tmp_path / "a.out") == ANSWER
        (tmp_path / "debian").mkdir()
        (tmp_path / "debian/control").touch()
        assert f"ucycle (>= {version()})" in run("dpkg-shlibdeps", "-O", "a.out", cwd=tmp_path)

        # From the root, CMake finds the package through the link /lib.
        run("cmake", "-S", CONSUMER, "-B", tmp_path / "build", "-DFROM=/")
        run("cmake", "--build", tmp_path / "build")
        assert [run(tmp_path / "build" / name) for name in ("with_shared", "with_static")] == [ANSWER] * 2
    finally:
        run("dpkg", "--remove", "ucycle")
    assert [name for name in files if "ucycle" in name and os.path.lexists(name)] == []
