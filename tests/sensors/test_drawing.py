"""The pictures that `ucycle draw` writes: their pixels, their dimensions, and their groups."""

import math
import re
from xml.etree import ElementTree

import pytest
from helpers import ROOT, STRICT, run
from printed import Disc, Strip, rasterise

PIXELS_PER_MM = 10
RING = "draw --ring 360 -k 2 --from-zero --clock"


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
    picture = rasterise(ucycle(f"draw {cycle} --diameter 4in --clock"), tmp_path, PIXELS_PER_MM)
    marks = [round((1 - on_disc(picture, 50.3, (at + 0.5) / length) / 255) * (k - 1)) for at in range(length)]
    assert all(on_disc(picture, 51.3, (at + 0.5) / length) == 255 for at in range(length))
    assert all((on_disc(picture, 39, at / 2 / length) < 128) == at % 2 for at in range(2 * length))

    readings = [(marks * 4)[at : at + 3 * window] for at in range(length)]
    for at, reading in enumerate(readings):
        reading[at % len(reading)] ^= 1
    assert correct(ucycle, tmp_path, cycle, readings) == list(range(1, length + 1))


def test_from_the_pixels_of_a_strip_to_the_position(ucycle, tmp_path):
    cycle = "--ring 100 -k 2 --from-zero"
    picture = rasterise(
        ucycle(f"draw {cycle} --pitch 2mm --reading 21 --wrap 101mm"), tmp_path, PIXELS_PER_MM
    )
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
        assert rasterise(svg, tmp_path, PIXELS_PER_MM).width > 0


def test_the_disc_in_the_manual_is_current(ucycle):
    assert (
        ucycle("draw --ring 360 -k 2 --from-zero --diameter 80mm --clock --hole 6mm")
        == (ROOT / "docs/disc.svg").read_text()
    )


def groups(svg):
    return {group.get("id"): list(group) for group in ElementTree.fromstring(svg) if group.get("id")}


@pytest.mark.parametrize(
    ("kind", "options", "code", "clock"),
    [
        (Disc, "--diameter 80mm", (33.6, 40), (29.2, 32.4)),
        (Disc, "--diameter 80mm --track-width 2mm", (38, 40), (34.8, 36.8)),
        (Strip, "--pitch 0.5mm", (0, 10), (11, 16)),
        (Strip, "--pitch 0.5mm --track-width 3mm", (0, 3), (4, 7)),
    ],
)
def test_the_tracks_are_where_the_caption_says(ucycle, tmp_path, kind, options, code, clock):
    printed = kind(ucycle(f"{RING} {options}"), tmp_path, 30)
    dark_mark = ucycle("generate --ring 360 -k 2 --from-zero").index("1", 100) + 0.5
    for name, (start, end) in ("code", code), ("clock", clock):
        assert re.search(f"{name} track: (radius )?{start} to {end} mm", printed.svg)
        edges = [start - 0.2, start + 0.1, end - 0.1, end + 0.2]
        assert [round(printed.darkness(edge, dark_mark)) for edge in edges] == [0, 1, 1, 0]


def test_the_pointers_agree_with_the_caption(ucycle, tmp_path):
    disc = Disc(ucycle(f"{RING} --diameter 80mm"), tmp_path, 1)
    x, y = (part - disc.centre for part in disc.pointer("ahead"))
    assert math.atan2(x, -y) / math.tau * 360 == pytest.approx(disc.ahead, abs=1e-3)
    strip = Strip(ucycle(f"{RING} --pitch 0.5mm"), tmp_path, 1)
    assert strip.pointer("ahead")[0] - strip.left == pytest.approx(strip.ahead * 0.5)
    for printed in disc, strip:
        assert printed.ahead % 1 == pytest.approx(0.25)
        assert printed.pointer("clock")[0] == printed.pointer("mark")[0]


@pytest.mark.parametrize(
    ("options", "cuts"), [("--diameter 80mm --hole 0.25in", [2]), ("--pitch 1mm --wrap 100mm", [1] * 4)]
)
def test_each_job_has_a_group_and_a_colour(ucycle, options, cuts):
    svg = ucycle(f"{RING} {options}")
    layers = groups(svg)
    colours = {
        name: {part.get(key) for part in parts for key in ("fill", "stroke")} - {None, "none"}
        for name, parts in layers.items()
    }
    assert colours == {"marks": {"#000000"}, "clock": {"#000000"}, "cut": {"#ff0000"}, "notes": {"#0000ff"}}
    assert [line.get("d").count("M") for line in layers["cut"]] == cuts
    # KiCad would join two closed parts of one path by a slit.
    assert [line.get("d").count("Z") for line in layers["cut"]] == [1] * len(cuts)
    assert "<rect" not in svg and "background-color:#fff" in svg
    assert "hole" not in options or "A3.175 3.175" in layers["cut"][0].get("d")


@pytest.mark.parametrize("options", ["--diameter 80mm --hole 6mm", "--pitch 1mm --wrap 100mm --rim 1mm"])
def test_only_keeps_the_page_and_the_groups_that_it_names(ucycle, options):
    whole = ucycle(f"{RING} {options}")
    for only in "marks", "cut,clock", "notes,notes":
        part = ucycle(f"{RING} {options} --only {only}")
        assert set(groups(part)) == set(only.split(","))
        assert part.splitlines()[0] == whole.splitlines()[0]
        assert set(part.splitlines()) < set(whole.splitlines())


@pytest.mark.parametrize("rim", [0, 3, 20])
def test_a_rim_moves_the_cut_and_the_pointers_but_not_the_tracks(ucycle, tmp_path, rim):
    plain, disc = (
        Disc(ucycle(f"{RING} --diameter 80mm{more}"), tmp_path) for more in ("", f" --rim {rim}mm")
    )
    assert (disc.code, disc.clock, disc.samples()) == (plain.code, plain.clock, plain.samples())
    assert f"A{40.06 + rim:g} " in groups(disc.svg)["cut"][0].get("d")
    assert 0 < disc.pointer("mark")[1] < disc.centre - 40.06 - rim

    sizes = f"{RING} --pitch 1mm --wrap 100mm"
    plain, strip = (Strip(ucycle(f"{sizes}{more}"), tmp_path, 10) for more in ("", f" --rim {rim}mm"))
    assert (strip.code, strip.samples()) == (plain.code + rim, plain.samples())
    assert strip.pointer("mark")[1] < strip.tops[0] < strip.tops[0] + 16 + 2 * rim < strip.pointer("clock")[1]
    assert strip.pointer("clock")[1] < strip.tops[1]


def test_a_run_across_twelve_o_clock_is_one_shape(ucycle):
    merged = 0
    for length in range(2, 40):
        turn = ucycle(f"generate --ring {length} -k 3 --from-zero").strip()
        runs = sum(mark != min(turn) and mark != turn[at - 1] for at, mark in enumerate(turn))
        assert len(groups(ucycle(f"draw --ring {length} -k 3 --from-zero --diameter 80mm"))["marks"]) == runs
        merged += turn[0] == turn[-1] != min(turn)
    assert merged > 0


def test_a_disc_of_180_mm_fits_a4_and_letter(ucycle):
    page = ElementTree.fromstring(ucycle(f"{RING} --diameter 180mm --hole 8mm"))
    assert float(page.get("width")[:-2]) <= 200 and float(page.get("height")[:-2]) <= 269
