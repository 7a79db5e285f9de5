"""Every route starts from a copy of the project in a git repository of its own, outside the checkout."""

import os
import shutil

import pytest
from helpers import ROOT, run


@pytest.fixture(scope="session")
def source(tmp_path_factory):
    copy = tmp_path_factory.mktemp("source")
    for name in run("git", "ls-files", "--cached", "--others", "--exclude-standard", cwd=ROOT).splitlines():
        if (ROOT / name).exists():
            (copy / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy2(ROOT / name, copy / name)
    run("git", "init", "--initial-branch=main", cwd=copy)
    run("git", "add", ".", cwd=copy)
    run("git", "-c", "user.name=test", "-c", "user.email=test", "commit", "--message=Copy", cwd=copy)
    return copy


@pytest.fixture(scope="session")
def build(source, tmp_path_factory):
    folder = tmp_path_factory.mktemp("build")
    before = run("git", "status", "--porcelain", "--ignored", cwd=source)
    run("cmake", "-S", source, "-B", folder, "-DCMAKE_INSTALL_PREFIX=/opt/ucycle", "-DCMAKE_C_FLAGS=-Werror")
    run("cmake", "--build", folder, "--parallel")
    assert run("git", "status", "--porcelain", "--ignored", cwd=source) == before
    return folder


@pytest.fixture(scope="session")
def prefix(build, tmp_path_factory):
    """Installed under DESTDIR and then moved, so that nothing is where the build meant it to be."""
    folder = tmp_path_factory.mktemp("install")
    run("cmake", "--install", build, DESTDIR=folder / "stage")
    return (folder / "stage/opt/ucycle").rename(folder / "moved")


@pytest.fixture(scope="session")
def ucycle(request):
    """Runs the installed command, or the one that UCYCLE_COMMAND names, which saves a build."""
    command = os.environ.get("UCYCLE_COMMAND") or request.getfixturevalue("prefix") / "bin/ucycle"
    return lambda arguments: run(command, *arguments.split())
