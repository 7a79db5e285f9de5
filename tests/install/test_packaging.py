"""What a packager needs: archives for users who have no Rust, and a build under a distribution's rules."""

import os
import shutil
from pathlib import Path

import pytest
from helpers import ANSWER, CONSUMER, UNOPTIMISED, pkg_config, run, version


@pytest.fixture(scope="module")
def packages(build, tmp_path_factory):
    folder = tmp_path_factory.mktemp("packages")
    run("cpack", "-B", folder, cwd=build)
    return folder


def path_without(folder, *prefixes):
    """Returns a PATH that has all the system's programs, but those whose names start with the prefixes."""
    folder.mkdir()
    for program in Path("/usr/bin").iterdir():
        if not program.name.startswith(prefixes):
            (folder / program.name).symlink_to(program)
    return str(folder)


def test_the_archive_needs_no_rust(packages, tmp_path):
    [archive] = packages.glob("*.tar.gz")
    run("tar", "--extract", "--strip-components=1", "--file", archive, cwd=tmp_path)
    path = path_without(tmp_path / "tools", "cargo", "rust")
    run("cc", CONSUMER / "main.c", *pkg_config(tmp_path, "--cflags", "--libs"), cwd=tmp_path, PATH=path)
    assert run(tmp_path / "a.out", LD_LIBRARY_PATH=tmp_path / "lib") == ANSWER
    assert run(tmp_path / "bin/ucycle", "--version") == f"ucycle {version()}\n"


def test_the_debian_package(packages):
    [package] = packages.glob("*.deb")
    assert run("dpkg-deb", "--field", package, "Version") == f"{version()}\n"
    assert "libc6" in run("dpkg-deb", "--field", package, "Depends")
    contents = run("dpkg-deb", "--contents", package)
    for name in "/usr/include/ucycle.h", "/libucycle.so.0", "/usr/bin/ucycle", "/THIRD-PARTY-NOTICES.txt":
        assert name in contents


def test_a_vendored_offline_build_with_a_distributions_flags_and_no_cc(source, tmp_path):
    copy = shutil.copytree(source, tmp_path / "source", ignore=shutil.ignore_patterns("target"))
    (copy / ".cargo").mkdir(exist_ok=True)
    (copy / ".cargo/config.toml").write_text(run("cargo", "vendor", "--locked", cwd=copy))
    toolchain = Path(run("rustc", "--print", "sysroot").strip()) / "bin"
    settings = UNOPTIMISED | {
        "PATH": f"{toolchain}{os.pathsep}{path_without(tmp_path / 'tools', 'cc')}",
        "CARGO_HOME": tmp_path / "empty",
        "CARGO_BUILD_BUILD_DIR": tmp_path / "intermediate",
        "CARGO_NET_OFFLINE": "true",
        "CC": "clang",
        "RUSTFLAGS": "-C link-arg=-Wl,-rpath,/from-rustflags",
        "LDFLAGS": "-Wl,-rpath,/marker",
    }
    cmake, build, prefix = shutil.which("cmake"), tmp_path / "build", tmp_path / "prefix"
    run(cmake, "-S", copy, "-B", build, "-DCMAKE_BUILD_TYPE=RelWithDebInfo", **settings)
    run(cmake, "--build", build, **settings)
    run(cmake, "--install", build, "--prefix", prefix)
    for name in "lib/libucycle.so", "bin/ucycle":
        headers = run("readelf", "--dynamic", "--sections", "--wide", prefix / name)
        assert "/marker" in headers and ".debug_info" in headers
        assert "/from-rustflags" in headers
    check_names_no_folder(prefix, tmp_path)


@pytest.mark.parametrize(
    ("config", "variables"),
    [
        ('[build]\nrustflags = "FLAG"', {}),
        ("[target.'cfg(unix)']\nrustflags = ['FLAG']", {}),
        ("", {"RUSTFLAGS": "-Clink-arg=-Wl,-rpath,/from-the-user"}),
    ],
    ids=["a string", "a target's array", "only when building"],
)
def test_the_users_flags_and_ours_both_apply(source, tmp_path, config, variables):
    copy = shutil.copytree(source, tmp_path / "source", ignore=shutil.ignore_patterns("target"))
    (copy / ".cargo").mkdir(exist_ok=True)
    (copy / ".cargo/config.toml").write_text(config.replace("FLAG", "-Clink-arg=-Wl,-rpath,/from-the-user"))
    build = tmp_path / "build"
    run("cmake", "-S", copy, "-B", build)
    run("cmake", "--build", build, "--target", "ucycle_libraries", **UNOPTIMISED, **variables)
    assert "/from-the-user" in run("readelf", "--dynamic", build / "lib/libucycle.so")
    check_names_no_folder(build / "lib", os.environ.get("CARGO_HOME", Path.home() / ".cargo"))


def check_names_no_folder(prefix, *folders):
    for path in filter(Path.is_file, prefix.rglob("*")):
        assert [folder for folder in folders if os.fsencode(folder) in path.read_bytes()] == [], path


def test_nothing_installed_names_a_folder_of_the_build(source, build, prefix):
    check_names_no_folder(prefix, source, build, os.environ.get("CARGO_HOME", Path.home() / ".cargo"))
