"""A track that is reversed, inverted or both never gives a position, and one that is mounted rightly does."""

import doctest
import re
import subprocess

import pytest
from boards import HARNESS, on_avr, on_cortex
from helpers import ROOT, STRICT, run
from printed import STEPS, Disc, Sample, ideal_samples
from test_tracker import RING, Tracker, constant, stretch, wander, write_journey


def marks_of(ucycle, cycle, first_rank, count):
    text = ucycle(f"generate {cycle} --start {first_rank} --count {count}").strip()
    return list(map(int, text.split(",") if "," in text else text))


def try_mountings(ucycle, folder, cycle, options="", starts=2000, middle=0, trials=None):
    """Returns what went wrong at the `starts` around a `middle` index, or at all if there are no more."""
    header = ucycle(f"export {cycle} {options}")
    length, reading = constant(header, "LENGTH"), constant(header, "READING")
    count = min(length, starts) + 2 * (reading + 2)
    first_rank = (middle - count // 2) % length + 1
    lightest, darkest = re.search(r"Marks: (\d+) to (\d+)", header).groups()
    cases = {
        "MARKS": str(marks_of(ucycle, cycle, first_rank, count))[1:-1],
        "FIRST_RANK": f"{first_rank}ull",
        "SUM": int(lightest) + int(darkest),
        "TRIALS": trials or 2 * reading,
        "IS_DUE": int("cannot show" not in header),
    }
    (folder / "cases.h").write_text(
        header + "".join(f"#define {name} {value}\n" for name, value in cases.items())
    )
    run("cc", *STRICT, "-O2", "-I", folder, HARNESS / "mountings.c", "-o", folder / "mountings")
    done = subprocess.run(folder / "mountings", capture_output=True, text=True)
    assert done.returncode == bool(done.stdout)
    return done.stdout


@pytest.mark.parametrize("k", [2, 3])
def test_every_short_ring(ucycle, tmp_path, k):
    for length in range(1, 36):
        assert try_mountings(ucycle, tmp_path, f"--ring {length} -k {k} --from-zero") == "", length


@pytest.mark.parametrize("errors", [0, 1, 2])
@pytest.mark.parametrize(
    "cycle",
    [
        RING,
        "--ring 1000 -k 10 --from-one",
        "--ring 4096 -k 2 --from-zero",
        "--de-bruijn -n 1 -k 9 --from-one",
        "--min-weight 5 -n 10 -k 2 --from-zero",
        "--max-weight 9 -n 5 -k 4 --from-zero",
        "--subset -n 14 -k 4",
        "--multiset -n 6 -k 5",
        "--multiset-frequency -n 6 -k 6",
    ],
)
def test_every_start_of_each_kind(ucycle, tmp_path, cycle, errors):
    assert try_mountings(ucycle, tmp_path, cycle, f"--errors {errors}", starts=4096) == ""


@pytest.mark.parametrize(
    "cycle",
    [
        *(f"--ring {length} -k 2 --from-zero" for length in (10_000, 2**20, 2**20 + 1, 10**8, 2**64 - 1)),
        f"--ring {10**9} -k 10 --from-zero",
        f"--ring {2**32} -k 255 --from-zero",
        "--subset -n 52 -k 5",
    ],
)
def test_a_long_track_at_its_seam_and_elsewhere(ucycle, tmp_path, cycle):
    assert try_mountings(ucycle, tmp_path, cycle, starts=4000, trials=4) == ""
    middle = int(ucycle(f"length {cycle}")) * 5 // 7
    assert try_mountings(ucycle, tmp_path, cycle, starts=500, middle=middle, trials=4) == ""


def test_a_trusted_mounting_has_a_short_reading_and_no_guard(ucycle, tmp_path):
    assert constant(ucycle(f"export {RING} --trust-mounting"), "READING") == 27
    assert try_mountings(ucycle, tmp_path, RING, "--trust-mounting").startswith("mounting 1 gives")


@pytest.mark.parametrize(("way", "swap"), [(-1, 0), (1, 1), (-1, 1)])
def test_a_drawn_disc_that_jitters_and_reverses(ucycle, tmp_path, way, swap):
    disc = Disc(ucycle(f"draw {RING} --diameter 80mm --clock"), tmp_path)
    # A disc is flipped over about a line through its centre, and the sensors stay where they are.
    point = disc.point
    disc.point = lambda radius, place: point(radius, way * place)
    samples = [Sample(*(level ^ swap for level in sample)) for sample in disc.samples()]
    positions = Tracker(ucycle(f"export {RING}"), tmp_path).positions(samples, wander(5, 0, 400, 300))
    assert set(positions) == {0}


@pytest.mark.parametrize("cycle", [RING, f"--ring {10**8} -k 2 --from-zero"])
@pytest.mark.parametrize(("way", "swap"), [(-1, 0), (1, 1), (-1, 1)])
def test_on_both_boards(ucycle, tmp_path, cycle, way, swap):
    header = ucycle(f"export {cycle}")
    marks = [sample.mark ^ swap for sample in stretch(ucycle, cycle, header)[0][::STEPS]]
    write_journey(tmp_path, header, ideal_samples(marks[::way]), first_rank=None)
    on_avr("tracker.c", tmp_path)
    on_cortex("tracker.c", tmp_path)


@pytest.mark.parametrize("way", [1, -1])
def test_the_manuals_search_in_both_directions(ucycle, way):
    either_way = int(re.search(r"either way: (\d+)", ucycle(f"describe {RING}"))[1])
    marks, names = ucycle(f"generate {RING}"), {}
    session = re.search("^```pycon\n(.*?)^```", (ROOT / "docs/sensors.md").read_text(), re.M | re.S)[1]
    for example in doctest.DocTestParser().get_examples(session):
        exec(example.source, names)
    for start in range(360):
        for bad in range(either_way + 1):
            reading = (int(marks[(start + way * step) % 360]) ^ (step == bad) for step in range(either_way))
            assert names["position_and_direction"]("".join(map(str, reading))) == (start + 1, way)
