import math
import re
import shutil
import subprocess

import pytest
from helpers import ANSWER, CONSUMER, ROOT, STRICT, UNOPTIMISED, build_and_run, pkg_config, run, version


def check_cmake_route(folder, route, origin, **variables):
    run("cmake", "-S", CONSUMER, "-B", folder, f"-DROUTE={route}", f"-DFROM={origin}", **variables)
    run("cmake", "--build", folder, **variables, **UNOPTIMISED)
    assert run(folder / "with_shared") == run(folder / "with_static") == ANSWER
    assert "[libucycle.so.0]" in run("readelf", "--dynamic", folder / "with_shared")
    assert "libucycle" not in run("readelf", "--dynamic", folder / "with_static")
    assert "Total Tests: 0" in run("ctest", "--show-only", "--test-dir", folder)


def test_the_c_suite_under_ctest(build):
    assert "100% tests passed" in run("ctest", "--test-dir", build, "--no-tests=error", "--output-on-failure")


def test_find_package_from_a_path_with_a_space(prefix, tmp_path):
    check_cmake_route(
        tmp_path / "b", "find_package", shutil.copytree(prefix, tmp_path / "a b", symlinks=True)
    )


def test_as_part_of_another_project(source, tmp_path):
    check_cmake_route(tmp_path, "add_subdirectory", source)
    assert not list(tmp_path.rglob("c_tests/Makefile"))


def test_fetch_content_with_clang_and_lld_in_a_workspace_with_a_default_target(source, tmp_path):
    (tmp_path / "Cargo.toml").write_text("[workspace]\n")
    settings = {"CC": "clang", "LDFLAGS": "-fuse-ld=lld", "CARGO_BUILD_TARGET": "wasm32-unknown-unknown"}
    check_cmake_route(tmp_path, "FetchContent", source, **settings)
    [archive] = tmp_path.glob("_deps/ucycle-build/lib/libucycle.a")
    assert "rust" not in run("nm", "--extern-only", "--defined-only", "--just-symbols", archive)


def test_tools_that_cannot_hide_the_runtime_block_nothing(tmp_path):
    (tmp_path / "plain.a").write_text("archive")
    settings = ["-DFROM=plain.a", "-DTO=copy.a", f"-DHEADER={ROOT}/include/ucycle.h", "-DLINKER=ld.lld"]
    assert "cannot hide" in run("cmake", *settings, "-P", ROOT / "cmake/HideRuntime.cmake", cwd=tmp_path)
    assert (tmp_path / "copy.a").read_text() == "archive"


@pytest.mark.parametrize(
    ("option", "message"),
    [
        ("-DCMAKE_SYSTEM_NAME=Generic", "-DUCYCLE_RUST_TARGET"),
        ("-DUCYCLE_RUST_TARGET=thumbv6m-none-eabi", "but not"),
        ("-DUCYCLE_RUST_TARGET=sparc64-unknown-netbsd", "rustup target add"),
    ],
)
def test_an_unknown_platform_is_refused_when_configuring(source, tmp_path, option, message):
    done = subprocess.run(["cmake", "-S", source, "-B", tmp_path, option], capture_output=True, text=True)
    assert done.returncode != 0
    assert message in " ".join(done.stderr.split())


def test_the_c_suite_is_no_part_of_a_build(build):
    assert "test_wide" not in run("cmake", "--build", build)


def test_a_missing_cargo_is_named(source, tmp_path):
    # CMake then searches nowhere, so the tools that it needs for C are given by name.
    tools = [f"-DCMAKE_C_COMPILER={shutil.which('cc')}", f"-DCMAKE_MAKE_PROGRAM={shutil.which('make')}"]
    nowhere = [f"-DCMAKE_FIND_USE_{place}_PATH=OFF" for place in ["SYSTEM_ENVIRONMENT", "CMAKE_SYSTEM"]]
    done = subprocess.run(
        ["cmake", "-S", source, "-B", tmp_path, *tools, *nowhere], capture_output=True, text=True
    )
    assert done.returncode != 0
    assert "cargo was not found" in done.stderr


def test_pkg_config(prefix, tmp_path):
    assert pkg_config(prefix, "--modversion") == [version()]
    assert build_and_run(prefix, tmp_path, "cc", CONSUMER / "main.c") == ANSWER
    flags = pkg_config(prefix, "--static", "--cflags", "--libs")
    run("cc", "-static", *STRICT, CONSUMER / "main.c", *flags, "-o", tmp_path / "static")
    assert run(tmp_path / "static") == ANSWER


def test_the_system_libraries_are_those_that_rustc_names_for_this_crate(source, prefix, tmp_path):
    listing = tmp_path / "libraries"
    crate = ["--locked", "--lib", "--no-default-features", "--crate-type=staticlib", "--target-dir", tmp_path]
    run(
        "cargo",
        "rustc",
        *crate,
        "--config=profile.dev.opt-level=0",
        "--",
        f"--print=native-static-libs={listing}",
        cwd=source,
    )
    named = set(listing.read_text().split()) - {"-lc", "-lgcc_s"}
    assert named
    assert set(pkg_config(prefix, "--static", "--libs-only-l")) == named | {"-lucycle"}


def test_the_shared_library(prefix, tmp_path):
    library = prefix / f"lib/libucycle.so.{version()}"
    assert (prefix / "lib/libucycle.so").resolve() == (prefix / "lib/libucycle.so.0").resolve() == library
    assert "Library soname: [libucycle.so.0]" in run("readelf", "--dynamic", library)
    assert "NODELETE" in run("readelf", "--dynamic", library)
    run("strip", library, "-o", tmp_path / "stripped")
    assert (tmp_path / "stripped").stat().st_size < 1_900_000


@pytest.mark.parametrize(
    ("library", "option"), [("libucycle.so", "--dynamic"), ("libucycle.a", "--extern-only")]
)
def test_the_exports_are_the_functions_in_the_header(prefix, library, option):
    declared = set(re.findall(r"(ucycle_\w+)\(", (prefix / "include/ucycle.h").read_text()))
    assert (
        set(run("nm", option, "--defined-only", "--just-symbols", prefix / "lib" / library).split())
        == declared
    )


@pytest.mark.parametrize("optimisation", ["-Clto=off", "-Clto=fat"])
def test_beside_another_rust_static_library(prefix, tmp_path, optimisation):
    (tmp_path / "other.rs").write_text("""
        #[no_mangle]
        pub extern "C" fn other() -> bool { std::panic::catch_unwind(|| panic!("caught")).is_err() }
    """)
    (tmp_path / "caller.c").write_text("""
        #include <stdlib.h>
        _Bool other(void);
        __attribute__((constructor)) static void call(void) { if (!other()) abort(); }
    """)
    run("rustc", "--crate-type=staticlib", optimisation, "other.rs", cwd=tmp_path)
    archives = [prefix / "lib/libucycle.a", "libother.a"]
    for order in archives, archives[::-1]:
        sources = [CONSUMER / "main.c", "caller.c", *pkg_config(prefix, "--cflags")]
        run("cc", *STRICT, *sources, *order, "-lm", "-o", "both", cwd=tmp_path)
        assert run(tmp_path / "both") == ANSWER


def test_the_command_with_its_manual_and_completions(prefix):
    assert run(prefix / "bin/ucycle", "--version") == f"ucycle {version()}\n"
    assert run(prefix / "bin/ucycle", *["rank", "--subset", "-n", "5", "-k", "3", "2,4,5"]) == "4\n"
    assert "ucycle\\-locate" in (prefix / "share/man/man1/ucycle.1").read_text()
    for path in [
        "man/man1/ucycle-rank.1",
        "zsh/site-functions/_ucycle",
        "fish/vendor_completions.d/ucycle.fish",
    ]:
        assert "alphabet" in (prefix / "share" / path).read_text()
    script = 'source "$0"; COMP_WORDS=(ucycle unr); COMP_CWORD=1; _ucycle ucycle unr ucycle; echo $COMPREPLY'
    assert run("bash", "-c", script, prefix / "share/bash-completion/completions/ucycle") == "unrank\n"


def test_the_manual_pages_have_a_short_synopsis_and_no_warnings(prefix):
    for page in (prefix / "share/man/man1").iterdir():
        assert run("sh", "-c", 'man --warnings --local-file "$0" 2>&1 >/dev/null', page, MANWIDTH=80) == ""
    page = run("man", "--local-file", prefix / "share/man/man1/ucycle-rank.1")
    assert "ucycle rank [OPTIONS] <KIND> [OBJECT]..." in page


@pytest.mark.parametrize("standard", ["c++17", "c++20"])
@pytest.mark.parametrize("compiler", ["g++", "clang++"])
def test_the_cpp_header(prefix, tmp_path, standard, compiler):
    sanitizers = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"] if compiler == "g++" else []
    checks = [f"-std={standard}", "-pedantic", *sanitizers]
    assert build_and_run(prefix, tmp_path, compiler, *checks, ROOT / "c_tests/wrapper.cpp") == ""


@pytest.mark.parametrize(("compiler", "standard"), [("g++", "c++20"), ("clang++", "c++17")])
def test_the_cpp_header_with_eigen(prefix, tmp_path, compiler, standard):
    eigen = ["-isystem", run("pkg-config", "--cflags", "eigen3").strip().removeprefix("-I")]
    assert (
        build_and_run(prefix, tmp_path, compiler, f"-std={standard}", *eigen, ROOT / "c_tests/eigen.cpp")
        == ""
    )


def test_gmp(prefix, tmp_path):
    printed = build_and_run(prefix, tmp_path, "cc", ROOT / "examples/gmp_ranks.c", "-lgmp")
    assert printed.startswith(f"{math.comb(2**32 - 1, 5) * 2 // 3}: ")


def test_node(prefix, tmp_path):
    run("npm", "install", "--prefix", tmp_path, "koffi@3")
    example = shutil.copy(ROOT / "examples/from_node.mjs", tmp_path)
    assert run("node", example, LD_LIBRARY_PATH=prefix / "lib") == "414958\n5,43,46,47,51\n"
