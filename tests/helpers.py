import os
import re
import subprocess
from pathlib import Path

ROOT = Path(__file__).parents[1]
CONSUMER = ROOT / "tests/install/consumer"
# What each route's small program prints. The values are from the paper's table of 3-subsets of 1..5.
ANSWER = "4 1,4,5\n"
STRICT = ["-Wall", "-Wextra", "-Werror"]
# For the routes that test only how a build gets there. Optimising takes a minute each time.
UNOPTIMISED = {"CARGO_PROFILE_RELEASE_OPT_LEVEL": 0}


def run(*command, cwd=None, **variables):
    """Runs a command that must succeed, with extra environment variables, and returns its output."""
    environment = os.environ | {name: str(value) for name, value in variables.items()}
    done = subprocess.run(list(map(str, command)), cwd=cwd, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, f"{command}\n{done.stdout}{done.stderr}"
    return done.stdout


def pkg_config(prefix, *options):
    return run("pkg-config", *options, "ucycle", PKG_CONFIG_PATH=prefix / "lib/pkgconfig").split()


def build_and_run(prefix, folder, compiler, *arguments):
    """Builds a program against the installed shared library, and returns what it prints."""
    run(compiler, *STRICT, *arguments, *pkg_config(prefix, "--cflags", "--libs"), "-o", folder / "program")
    return run(folder / "program", LD_LIBRARY_PATH=prefix / "lib")


def version():
    return re.search(r'^version = "(.*)"', (ROOT / "Cargo.toml").read_text(), re.MULTILINE)[1]
