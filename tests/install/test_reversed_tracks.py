"""The two recipes of docs/sensors.md for a track that may be mounted either way round."""

import ctypes
import doctest
import re
import shutil
from itertools import combinations

import pytest
from helpers import ROOT, STRICT, run
from printed import STEPS, Disc
from test_tracker import RING, through, wander

MANUAL = (ROOT / "docs/sensors.md").read_text().partition("## A reversed track")[2]
EITHER_WAY = 41


def recipe(language):
    return re.search(rf"^```{language}\n(.*?)^```", MANUAL, re.M | re.S)[1]


@pytest.fixture(scope="module")
def marks(ucycle):
    assert f"either way: {EITHER_WAY} marks" in ucycle(f"describe {RING}")
    return ucycle(f"generate {RING}").strip()


@pytest.fixture(scope="module")
def library(ucycle, tmp_path_factory):
    folder = tmp_path_factory.mktemp("mounting")
    (folder / "disc.h").write_text(ucycle(f"export {RING} --name disc"))
    (folder / "check.c").write_text(recipe("c"))
    run("cc", *STRICT, "-O1", "-shared", "-fPIC", "check.c", "-o", "check.so", cwd=folder)
    return folder / "check.so"


def with_bad_marks(reading, places):
    return "".join("10"[int(mark)] if place in places else mark for place, mark in enumerate(reading))


def readings(marks, way):
    """The rank of the first mark of each reading, and the reading."""
    for start in range(360):
        yield start + 1, "".join(marks[(start + way * step) % 360] for step in range(EITHER_WAY))


@pytest.mark.parametrize("way", [1, -1])
def test_the_mounting_of_a_drawn_disc_that_jitters_and_reverses(ucycle, library, tmp_path, way):
    disc = Disc(ucycle(f"draw {RING} --diameter 80mm --clock"), tmp_path)
    # A disc is flipped over about the line through its centre, and the sensors stay where they are.
    point = disc.point
    disc.point = lambda radius, place: point(radius, way * place)
    samples = disc.samples()
    check = ctypes.CDLL(shutil.copy(library, tmp_path)).check_mounting
    steps = wander(5, 0, 50, 600)
    # The last turn jitters on every edge.
    last_turn = range(steps[-1], steps[-1] + 400 * STEPS)
    steps += through(*(stop for step in last_turn for stop in (step, step + 1, step)))
    verdicts, clock = [], samples[0].clock
    for sample in (samples[step % len(samples)] for step in steps):
        if sample.clock != clock and sample.ahead:
            verdicts.append(check(sample.clock, sample.mark))
        clock = sample.clock
    assert set(verdicts) == {0, way} and verdicts[-900:].count(way) == 600


@pytest.mark.parametrize("way", [1, -1])
def test_two_bad_marks_cannot_make_the_check_wrong(marks, library, way):
    check = ctypes.CDLL(str(library)).check_mounting
    for places in [(), *combinations(range(0, EITHER_WAY), 1), *combinations(range(0, EITHER_WAY, 5), 2)]:
        for _, reading in readings(marks, way):
            *_, verdict = (check(1, int(mark)) for mark in with_bad_marks(reading, places))
            assert verdict in ((0, way) if places else (way,))


@pytest.mark.parametrize("way", [1, -1])
def test_position_and_direction_with_any_bad_mark(marks, way):
    names = {}
    for example in doctest.DocTestParser().get_examples(recipe("pycon")):
        exec(example.source, names)
    for rank, reading in readings(marks, way):
        for place in range(EITHER_WAY + 1):
            assert names["position_and_direction"](with_bad_marks(reading, [place])) == (rank, way)
