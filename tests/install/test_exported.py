"""Exported decoders: on the host under the sanitizers, on two simulated boards, and from a picture."""

import math
import random
import re
import subprocess
from concurrent.futures import ThreadPoolExecutor

import pytest
from helpers import ROOT, STRICT, build_and_run, run
from PIL import Image

HARNESS = ROOT / "c_tests/exported"
PEDANTIC = [*STRICT, "-pedantic", "-Wconversion", "-Wshadow"]
AVR = ["avr-gcc", "-mmcu=atmega328p", "-Os"]
CORTEX = ["arm-none-eabi-gcc", "-mcpu=cortex-m0", "-mthumb", "-Os", "-ffreestanding", "-nostdlib"]
KINDS = ["ring", "de-bruijn", "min-weight", "max-weight", "subset", "multiset", "multiset-frequency"]


@pytest.fixture(scope="module")
def ucycle(prefix):
    return lambda arguments: run(prefix / "bin/ucycle", *arguments.split())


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


@pytest.mark.parametrize("features", ["", "IS_BINARY", "HAS_BUDGET", "IS_RING HAS_WIDE_LEADS"])
def test_the_template_is_c_as_it_stands(features):
    defines = [f"-D{feature}" for feature in features.split()]
    run(
        "gcc",
        "-std=c99",
        *PEDANTIC,
        *defines,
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


def simulate(*command):
    """The number that board.c prints after "ok"."""
    done = subprocess.run(
        list(map(str, command)), capture_output=True, text=True, timeout=100, stdin=subprocess.DEVNULL
    )
    printed = re.search("ok ([0-9a-f]{8})", done.stdout + done.stderr)
    assert printed, done
    return int(printed[1], 16)


def on_avr(folder):
    run(*AVR, "-std=gnu99", *STRICT, "-I", folder, HARNESS / "board.c", "-o", folder / "avr.elf")
    return simulate("simavr", "-m", "atmega328p", "-f", "16000000", folder / "avr.elf")


def on_cortex(folder):
    layout = ["-Wl,--section-start=.vectors=0,-Ttext=0x100,--entry=main", "-lgcc"]
    run(*CORTEX, *STRICT, "-I", folder, HARNESS / "board.c", *layout, "-o", folder / "m0.elf")
    simulate("qemu-system-arm", "-M", "microbit", "-nographic", "-semihosting", "-kernel", folder / "m0.elf")


@pytest.mark.parametrize(
    "cycle",
    [
        *(f"--ring {2**bits + step} -k 2 --from-zero" for bits in (8, 16, 32) for step in (-1, 0, 1)),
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
    on_avr(tmp_path)
    on_cortex(tmp_path)


CALLERS = """
track_rank locate(const uint8_t *marks, size_t count) { return track_locate(marks, count); }
track_rank correct(const uint8_t *marks, size_t count, unsigned e) { return track_correct(marks, count, e); }
"""


@pytest.mark.parametrize(("length", "most_bytes"), [(360, 1024), (4096, 1024), (10**9, 1300)])
def test_size_stack_and_cycles(ucycle, tmp_path, length, most_bytes):
    """With -s, it prints a row of the table in docs/performance.md."""
    cycle = f"--ring {length} -k 2 --from-zero"
    header = ucycle(f"export {cycle}")
    (tmp_path / "both.c").write_text(header + CALLERS)
    sizes = []
    for compiler, size in (CORTEX, "arm-none-eabi-size"), (AVR, "avr-size"):
        run(*compiler, "-std=c99", "-fstack-usage", "-c", "both.c", cwd=tmp_path)
        sizes.append(int(run(size, "both.o", cwd=tmp_path).split()[9]))
        frames = [int(line.split("\t")[1]) for line in (tmp_path / "both.su").read_text().splitlines()]
        assert sum(frames) < int(re.search(r"Stack: (\d+)", header)[1]) + 256
        assert compiler is AVR or run("arm-none-eabi-nm", "--undefined-only", tmp_path / "both.o") == ""
    assert sizes[0] <= most_bytes

    ranks, cycles = random.Random(1), []
    for _ in range(6):
        write_cases(ucycle, tmp_path, cycle, [ranks.randint(1, length) for _ in range(10)])
        cycles.append(on_avr(tmp_path))
    print(f"\n| {length:,} | {sizes[0]:,} | {sizes[1]:,} | {sum(cycles) // len(cycles):,} |")


PIXELS_PER_MM = 10


def rasterise(svg, folder):
    (folder / "track.svg").write_text(svg)
    dpi = 25.4 * PIXELS_PER_MM
    run("rsvg-convert", f"--dpi-x={dpi}", f"--dpi-y={dpi}", "track.svg", "-o", "track.png", cwd=folder)
    return Image.open(folder / "track.png").convert("L")


def on_disc(picture, radius, turns):
    x, y = math.sin(math.tau * turns), -math.cos(math.tau * turns)
    return picture.getpixel([int(picture.width / 2 + radius * PIXELS_PER_MM * part) for part in (x, y)])


def correct(ucycle, folder, cycle, readings):
    """The rank that the exported decoder gives for each reading, with one error allowed."""
    calls = [f"track_correct((const uint8_t[]){{{str(marks)[1:-1]}}}, {len(marks)}, 1)" for marks in readings]
    body = "".join(f'printf("%d ", (int){call});' for call in calls)
    (folder / "main.c").write_text(
        f"{ucycle(f'export {cycle}')}#include <stdio.h>\nint main(void) {{ {body} }}"
    )
    run("cc", *STRICT, "main.c", cwd=folder)
    return list(map(int, run(folder / "a.out").split()))


@pytest.mark.parametrize(("length", "k", "window"), [(360, 2, 9), (50, 4, 3), (2, 2, 1)])
def test_from_the_pixels_of_a_disc_to_the_position(ucycle, tmp_path, length, k, window):
    cycle = f"--ring {length} -k {k} --from-zero"
    picture = rasterise(ucycle(f"draw {cycle} --diameter 4in --clock"), tmp_path)
    marks = [round((1 - on_disc(picture, 50.3, (at + 0.5) / length) / 255) * (k - 1)) for at in range(length)]
    assert all(on_disc(picture, 51.3, (at + 0.5) / length) == 255 for at in range(length))
    assert all((on_disc(picture, 39, at / 2 / length) < 128) == at % 2 for at in range(2 * length))

    readings = [(marks * 4)[at : at + 3 * window] for at in range(length)]
    for at, reading in enumerate(readings):
        reading[at % len(reading)] ^= 1
    assert correct(ucycle, tmp_path, cycle, readings) == list(range(1, length + 1))


def test_from_the_pixels_of_a_strip_to_the_position(ucycle, tmp_path):
    cycle = "--ring 100 -k 2 --from-zero"
    picture = rasterise(ucycle(f"draw {cycle} --pitch 2mm --reading 21 --wrap 101mm"), tmp_path)
    # Rows of 50 marks start 8 mm from the left, and are 19 mm apart.
    middles = [(9 + 2 * (at % 50), 18 + 19 * (at // 50)) for at in range(120)]
    marks = [int(picture.getpixel((x * PIXELS_PER_MM, y * PIXELS_PER_MM)) < 128) for x, y in middles]
    readings = [[1 - marks[at], *marks[at + 1 : at + 21]] for at in range(100)]
    assert correct(ucycle, tmp_path, cycle, readings) == list(range(1, 101))


def test_a_skipped_mark_gives_no_position_or_one_beside_it(ucycle, tmp_path):
    cycle = "--ring 360 -k 2 --from-zero"
    marks = list(map(int, ucycle(f"generate {cycle} --start 90 --count 28").strip()))
    readings = [marks[:skipped] + marks[skipped + 1 :] for skipped in range(27)]
    assert set(correct(ucycle, tmp_path, cycle, readings)) == {0, 90, 91}


def test_an_alphabet_stays_text_in_a_picture(prefix, tmp_path):
    for alphabet in "<&", "\x01\uffff":
        svg = run(prefix / "bin/ucycle", "draw", "--ring=9", "--alphabet", alphabet, "--pitch=1mm")
        assert rasterise(svg, tmp_path).width > 0


def test_the_disc_in_the_manual_is_current(ucycle):
    assert (
        ucycle("draw --ring 360 -k 2 --from-zero --diameter 80mm --clock")
        == (ROOT / "docs/disc.svg").read_text()
    )
