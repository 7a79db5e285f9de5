"""What the CMake build asks of cargo for MSVC and macOS. It is only configured, with a stand-in for rustc."""

import re
import shutil

from helpers import run, version

RUSTC = """#!/bin/sh
case "$*" in
  *native-static-libs*) echo kernel32.lib >libs.txt ;;
  *) exec {real} "$@" ;;
esac
"""


def configure(source, folder, system, target, *options):
    """Returns the commands that would build the libraries."""
    rustc = folder / "rustc"
    rustc.write_text(RUSTC.format(real=shutil.which("rustc")))
    rustc.chmod(0o755)
    settings = {
        "CMAKE_SYSTEM_NAME": system,
        "CMAKE_C_COMPILER": "clang",
        "CMAKE_C_COMPILER_TARGET": target,
        "CMAKE_C_COMPILER_FORCED": "ON",
        "UCYCLE_RUSTC": rustc,
        "UCYCLE_BUILD_COMMAND": "OFF",
        "UCYCLE_BUILD_TESTS": "OFF",
    }
    defines = [f"-D{name}={value}" for name, value in settings.items()]
    run("cmake", "-S", source, "-B", folder, "-G", "Ninja", *defines, *options)
    return run("ninja", "-C", folder, "-t", "commands", "ucycle_libraries")


def test_plain_clang_for_an_msvc_target(source, tmp_path):
    commands = configure(source, tmp_path, "Windows", "x86_64-pc-windows-msvc", "-DCMAKE_RC_COMPILER=true")
    assert "--target x86_64-pc-windows-msvc" in commands
    assert re.search("linker=.*lld-link", commands) and "link-arg" not in commands
    assert "lib/ucycle.dll.lib: CUSTOM_COMMAND" in run("ninja", "-C", tmp_path, "-t", "targets", "all")
    assert "-lucycle.dll\n" in (tmp_path / "ucycle.pc").read_text()


def test_macos_settings_reach_cargo(source, tmp_path):
    options = [
        f"-DCMAKE_OSX_SYSROOT={tmp_path}",
        "-DCMAKE_OSX_DEPLOYMENT_TARGET=12.3",
        "-DCMAKE_INSTALL_NAME_TOOL=true",
    ]
    commands = configure(source, tmp_path, "Darwin", "arm64-apple-darwin", *options)
    for setting in f"SDKROOT={tmp_path}", "MACOSX_DEPLOYMENT_TARGET=12.3", f"-current_version,{version()}":
        assert setting in commands
