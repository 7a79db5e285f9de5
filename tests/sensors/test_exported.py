"""Exported decoders: on the host under the sanitizers, and on two simulated boards."""

import random
import re
import subprocess
from concurrent.futures import ThreadPoolExecutor

import pytest
from boards import AVR, CORTEX, HARNESS, LEVELS, measure, on_avr, on_cortex
from helpers import ROOT, STRICT, build_and_run, run

PEDANTIC = [*STRICT, "-pedantic", "-Wconversion", "-Wshadow"]
KINDS = ["ring", "de-bruijn", "min-weight", "max-weight", "subset", "multiset", "multiset-frequency"]


def options(kind, n, k, weight=0, origin=1):
    value = f" {weight}" if kind == "ring" or "weight" in kind else ""
    size = "" if kind == "ring" else f" -n {n}"
    return f"--{kind}{value}{size} -k {k} --from-{'one' if origin else 'zero'}"


def c_spec(kind, n, k, weight=0, origin=1):
    return f"{KINDS.index(kind)}, {origin + 1}, {n}, {k}, {weight}u"


def small_cycles():
    for k, longest in (2, 40), (3, 30), (7, 9):
        yield from (("ring", 0, k, length, length % 2) for length in range(1, longest))
    for n, k in (1, 1), (3, 1), (1, 4), (2, 5), (4, 3), (6, 2):
        yield "de-bruijn", n, k, 0, 0
        for weight in range(n, n * k + 1):
            yield from [("min-weight", n, k, weight, 1), ("max-weight", n, k, weight - n, 0)]
    for n, k in (1, 1), (1, 4), (2, 6), (3, 3), (4, 4), (5, 1), (6, 2):
        yield from [("subset", n + k - 1, k), ("multiset", n, k), ("multiset-frequency", n + 1, k)]


def large_cycles():
    for bits in 8, 16, 32:
        yield from (("ring", 0, k, 2**bits + step, 0) for step in (-1, 0, 1) for k in (2, 3, 255))
    # The last three are cut from cycles that are longer than 2^64.
    yield from (("ring", 0, k, 2**64 - 1, 0) for k in (2, 3, 255))
    yield from [
        ("ring", 0, 10, 10**19 + 1),
        ("ring", 0, 2, 10**9),
        ("de-bruijn", 63, 2),
        ("de-bruijn", 8, 254),
    ]
    yield from [
        ("min-weight", 9, 2, 14),
        ("min-weight", 17, 2, 26),
        ("max-weight", 33, 2, 49),
        ("min-weight", 3, 254, 400),
    ]
    yield from [
        ("subset", 52, 5),
        ("subset", 255, 2),
        ("subset", 60, 30),
        ("subset", 129, 127),
        ("subset", 130, 128),
    ]
    yield from [("multiset", 255, 3), ("multiset-frequency", 300, 1), ("max-weight", 3, 1000, 9)]


@pytest.mark.parametrize("cycles", [small_cycles, large_cycles])
def test_decoders_agree_with_the_library(ucycle, prefix, tmp_path, cycles):
    headers, rows = [], []
    for index, cycle in enumerate(cycles()):
        headers.append(ucycle(f"export {options(*cycle)} --name d{index}"))
        rows.append(f"X(d{index}, D{index}, {c_spec(*cycle)})")
    (tmp_path / "decoders.h").write_text("".join(headers) + "#define DECODERS(X) " + " ".join(rows) + "\n")
    compilers = [
        ["gcc", "-xc", "-std=c99"],
        ["clang", "-xc++"],
        [*AVR, "-xc++", "-std=c++11"],
        [*CORTEX, "-xc++"],
    ]
    (tmp_path / "user").write_text('#include "decoders.h"\n#include "decoders.h"\n')
    with ThreadPoolExecutor() as pool:
        list(
            pool.map(
                lambda compiler: run(*compiler, *PEDANTIC, "-fsyntax-only", tmp_path / "user"), compilers
            )
        )
    sanitizers = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"]
    build_and_run(prefix, tmp_path, "cc", "-std=c99", "-Og", *sanitizers, "-I", tmp_path, HARNESS / "host.c")


@pytest.mark.parametrize(
    "features", ["", "IS_BINARY", "HAS_BUDGET", "IS_RING HAS_WIDE_LEADS", "HAS_VETO", "IS_SYMMETRIC"]
)
def test_the_template_is_c_as_it_stands(features):
    defines = [f"-D{feature}" for feature in features.split()]
    run(
        "gcc",
        "-std=c99",
        *PEDANTIC,
        *defines,
        "-DFINGERPRINT=1",
        "-fsyntax-only",
        ROOT / "src/bin/ucycle/sensor/export/decoder.h",
    )


def write_cases(ucycle, folder, cycle, ranks):
    header = ucycle(f"export {cycle}")
    window = int(re.search(r"TRACK_WINDOW (\d+)", header)[1])
    texts = [ucycle(f"generate {cycle} --start {rank} --count {3 * window}").strip() for rank in ranks]
    is_run_together = all(len(text) == 3 * window for text in texts)
    readings = ", ".join("{" + (",".join(text) if is_run_together else text) + "}" for text in texts)
    cases = f"static const track_rank RANKS[] = {{{', '.join(f'{rank}u' for rank in ranks)}}};\n"
    cases += f"static const uint8_t READINGS[][{3 * window}] = {{{readings}}};\n"
    (folder / "cases.h").write_text(header + cases)


@pytest.mark.parametrize(
    "cycle",
    [
        *(f"--ring {2**bits + step} -k 2 --from-zero" for bits in (8, 16, 32) for step in (-1, 0, 1)),
        "--ring 4096 -k 2 --from-zero",
        "--ring 65025 -k 255 --from-zero",
        f"--ring {2**64 - 1} -k 5",
        "--min-weight 26 -n 17 -k 2",
        "--subset -n 40 -k 4",
        "--multiset-frequency -n 4 -k 9",
    ],
)
def test_on_both_boards(ucycle, tmp_path, cycle):
    length = int(ucycle(f"length {cycle}"))
    write_cases(ucycle, tmp_path, cycle, [1, 2, length // 3, length // 2, length - 20, length - 1, length])
    for level in LEVELS:
        on_avr("decoder.c", tmp_path, level)
        on_cortex("decoder.c", tmp_path, level)


CALLERS = """
track_rank locate(const uint8_t *marks, size_t count) { return track_locate(marks, count); }
track_rank correct(const uint8_t *marks, size_t count, unsigned e) { return track_correct(marks, count, e); }
"""


@pytest.mark.parametrize(
    ("length", "max_bytes"), [(360, [640, 994]), (4096, [568, 890]), (10**9, [836, 1376])]
)
def test_size_stack_and_cycles(ucycle, tmp_path, length, max_bytes):
    """The code must fit the sizes. With -s, it prints a row for the manual."""
    cycle = f"--ring {length} -k 2 --from-zero"
    header = ucycle(f"export {cycle}")
    (tmp_path / "both.c").write_text(header + CALLERS)
    sizes = []
    for compiler in CORTEX, AVR:
        code, stack = measure(compiler, tmp_path / "both.c")
        sizes.append(code)
        assert stack < int(re.search(r"Stack: (\d+)", header)[1]) + 256
        assert compiler is AVR or run("arm-none-eabi-nm", "--undefined-only", tmp_path / "both.o") == ""
    assert sizes[0] <= max_bytes[0] and sizes[1] <= max_bytes[1]

    ranks, cycles = random.Random(1), []
    for _ in range(6):
        write_cases(ucycle, tmp_path, cycle, [ranks.randint(1, length) for _ in range(10)])
        cycles.append(on_avr("decoder.c", tmp_path)[0])
    print(f"\n| {length:,} | {sizes[0]:,} | {sizes[1]:,} | {sum(cycles) // len(cycles):,} |")


@pytest.mark.parametrize("length", [360, 512, 2**64 - 1])
def test_the_header_states_the_ram_that_its_constants_take(ucycle, tmp_path, length):
    header = ucycle(f"export --ring {length} -k 2 --from-zero")
    (tmp_path / "both.c").write_text(header + CALLERS)
    run(*AVR, "-Os", "-std=c99", "-c", "both.c", cwd=tmp_path)
    sections = re.findall(r"^\.(?:ro)?data\S*\s+(\d+)", run("avr-size", "-A", tmp_path / "both.o"), re.M)
    assert sum(map(int, sections)) == int(re.search(r"Constants: (\d+)", header)[1])


@pytest.mark.parametrize(
    "other", ["--ring 361 --name disc", "--ring 360 --name disc --errors 2", "--ring 360 --name DISC"]
)
def test_two_different_headers_with_one_name_do_not_compile(ucycle, other):
    headers = [ucycle(f"export -k 2 --from-zero {options}") for options in ["--ring 360 --name disc", other]]
    done = subprocess.run(
        ["cc", "-xc", "-fsyntax-only", "-"], input="".join(headers), text=True, capture_output=True
    )
    assert done.returncode != 0 and "same --name" in done.stderr
