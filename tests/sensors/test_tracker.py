"""The exported tracker, on the pixels of a drawing. Each step is compared with the true place."""

import ctypes
import random
import re

import pytest
from boards import AVR, CORTEX, HARNESS, LEVELS, measure, on_avr, on_cortex
from helpers import ROOT, STRICT, run
from PIL import ImageDraw, ImageFilter
from printed import STEPS, Disc, Strip, ideal_samples

RING = "--ring 360 -k 2 --from-zero"
EXPORTS = """
void sense(track_sensor *sensor, int clock, int ahead, uint8_t mark) {
  track_sense(sensor, clock, ahead, mark);
}
track_rank position(const track_sensor *sensor) { return track_position(sensor); }
"""


def constant(header, name):
    return int(re.search(rf"#define TRACK_{name} (\d+)", header)[1])


class Tracker:
    """An exported header, compiled for this machine."""

    def __init__(self, header, folder):
        self.length, self.reading = constant(header, "LENGTH"), constant(header, "READING")
        self.sensor_bytes = int(re.search(r"Tracker: up to (\d+)", header)[1])
        extras = f"""
            uint64_t wide_position(const track_sensor *sensor) {{ return position(sensor); }}
            typedef char it_fits[sizeof(track_sensor) <= {self.sensor_bytes} ? 1 : -1];
        """
        (folder / "tracker.c").write_text(header + EXPORTS + extras)
        checks = ["-fsanitize=undefined", "-fsanitize-undefined-trap-on-error"]
        run("cc", *STRICT, *checks, "-O1", "-shared", "-fPIC", "tracker.c", "-o", "tracker.so", cwd=folder)
        self.library = ctypes.CDLL(str(folder / "tracker.so"))
        self.library.wide_position.restype = ctypes.c_uint64

    def positions(self, samples, steps):
        """Powers on, and gives the position at each of the `steps`."""
        sensor = ctypes.create_string_buffer(self.sensor_bytes)
        for step in steps:
            self.library.sense(sensor, *samples[step % len(samples)])
            yield self.library.wide_position(sensor)

    def follow(self, samples, steps, first_rank=1, blur=0):
        """Checks each position. Within `blur` steps of an edge, either side is right."""
        due = with_deadline(steps, self.reading)
        for (step, is_due), position in zip(due, self.positions(samples, steps), strict=True):
            right = {
                (first_rank - 1 + near // STEPS) % self.length + 1 for near in (step - blur, step + blur)
            }
            assert position in right or (position == 0 and not is_due), f"at step {step}"
        assert is_due, "the run was too short to show anything"


def with_deadline(steps, reading):
    """Each step, and whether a position is due: a reading and two marks have passed since any missed edge."""
    last = low = high = steps[0]
    for step in steps:
        if abs(step * 4 // STEPS - last * 4 // STEPS) > 1:
            low = high = step
        last, low, high = step, min(low, step), max(high, step)
        yield step, high - low >= (reading + 2) * STEPS


def through(*stops):
    """Every step of a journey that turns at each of `stops`."""
    steps = [stops[0]]
    for stop in stops[1:]:
        way = 1 if stop > steps[-1] else -1
        steps.extend(range(steps[-1] + way, stop + way, way))
    return steps


def wander(seed, start, marks, turns, ends=(-(10**9), 10**9)):
    """A run of some `marks`, and then turns at every scale, from jitter to several such runs."""
    chance = random.Random(seed)
    stops = [start, start + marks * STEPS]
    for _ in range(turns):
        distance = round((3 * marks * STEPS) ** chance.random())
        stops.append(min(max(stops[-1] + chance.choice([-1, 1]) * distance, ends[0]), ends[1]))
    return through(*stops)


@pytest.fixture(scope="module")
def tracker(ucycle, tmp_path_factory):
    return Tracker(ucycle(f"export {RING}"), tmp_path_factory.mktemp("tracker"))


@pytest.fixture(scope="module")
def drawing(ucycle):
    return ucycle(f"draw {RING} --diameter 80mm --clock --hole 6mm")


@pytest.fixture(scope="module")
def samples(drawing, tmp_path_factory):
    return Disc(drawing, tmp_path_factory.mktemp("disc")).samples()


def test_long_runs_both_ways_across_the_seam(tracker, samples):
    tracker.follow(samples, through(0, 3 * len(samples), -3 * len(samples)))


def test_power_on_anywhere(tracker, samples):
    for start in range(0, len(samples), 3):
        tracker.follow(samples, through(start, start + (-1) ** start * (tracker.reading + 3) * STEPS))


def test_jitter_on_every_edge_and_a_reversal_at_every_phase(tracker, samples):
    stops = [
        stop for step in range(len(samples)) for stop in (step, step - 1, step, step - 1, step, step - 13)
    ]
    tracker.follow(samples, through(-60 * STEPS, *stops))


def test_reversals_of_every_size(tracker, samples):
    tracker.follow(samples, wander(1, 0, 60, 1000))


@pytest.mark.parametrize("way", [1, -1])
def test_a_missed_edge_costs_one_reading(tracker, samples, way):
    for phase in range(0, 2 * STEPS):
        steps = through(0, way * 150 * STEPS)
        quarter = steps[70 * STEPS + phase] * 4 // STEPS
        tracker.follow(samples, [step for step in steps if step * 4 // STEPS != quarter])


@pytest.mark.parametrize("errors", [1, 2])
def test_dust(ucycle, drawing, samples, tmp_path, errors):
    tracker = Tracker(ucycle(f"export {RING} --errors {errors}"), tmp_path)
    disc = Disc(drawing, tmp_path)
    # As many specks and scratches as a reading can take, in different windows.
    corrupted = [
        at + 10 * extra for at in range(3, 360 - tracker.reading, tracker.reading) for extra in range(errors)
    ]
    for mark in corrupted:
        centre = [part * disc.scale for part in disc.point(disc.code, mark + 0.5)]
        ImageDraw.Draw(disc.picture).circle(
            centre, 0.25 * disc.scale, fill=255 * samples[mark * STEPS + 4].mark
        )
    dusty = disc.samples()
    assert [mark for mark in range(360) if dusty[mark * STEPS + 4] != samples[mark * STEPS + 4]] == corrupted
    tracker.follow(dusty, through(0, len(dusty)) + wander(2, len(dusty), 50, 500))


def test_a_mark_that_was_not_read_is_one_bad_mark(tracker, samples):
    unread = [
        sample._replace(mark=255) if step // STEPS % 60 == 0 else sample
        for step, sample in enumerate(samples)
    ]
    tracker.follow(unread, through(0, 2 * len(samples), 0))


def test_blurred_edges_and_noisy_sensors(tracker, drawing, samples, tmp_path):
    disc = Disc(drawing, tmp_path)
    disc.picture = disc.picture.filter(ImageFilter.GaussianBlur(0.07 * disc.scale))
    chance = random.Random(3)
    # Each turn reads differently near the edges.
    turns = [disc.samples(noise=lambda: chance.uniform(-0.25, 0.25)) for _ in range(4)]
    assert sum(one[:2] != other[:2] for one, other in zip(turns[0], samples, strict=True)) > 50

    # Only one clock sensor is near an edge at a time, so every other step is sharp.
    for parity in 0, 1:
        noisy = [
            sample if step % 2 == parity else samples[step % len(samples)]
            for step, sample in enumerate(sum(turns, []))
        ]
        tracker.follow(noisy, through(0, len(noisy)) + wander(4, len(noisy), 30, 400), blur=1)


@pytest.mark.parametrize(
    ("cycle", "k", "least", "errors"),
    [
        *((f"--ring {length} -k 2 --from-zero", 2, 0, 1) for length in (2, 3, 10, 255, 256)),
        ("--ring 1 -k 2 --from-zero", 1, 1, 1),
        ("--ring 50 -k 4 --from-one", 4, 1, 0),
        ("--ring 100 -k 2 --from-zero", 2, 0, 20),
        ("--min-weight 9 -n 4 -k 3 --from-one", 3, 1, 1),
        ("--subset -n 8 -k 3", 6, 1, 1),
        ("--multiset -n 4 -k 4", 4, 0, 3),
    ],
)
def test_other_cycles_on_a_disc(ucycle, tmp_path, cycle, k, least, errors):
    header = ucycle(f"export {cycle} --errors {errors}")
    if "cannot show" in header:
        header = ucycle(f"export {cycle} --errors {errors} --trust-mounting")
    tracker = Tracker(header, tmp_path)
    disc = Disc(ucycle(f"draw {cycle} --diameter 90mm --clock --track-width 3mm"), tmp_path, 20)
    tracker.follow(disc.samples(k, least), wander(5, 3, tracker.reading + 3, 100))


@pytest.mark.parametrize(
    "options", ["--pitch 0.5mm", "--pitch 2mm --wrap 150mm", "--pitch 1mm --wrap 99mm --reading 11"]
)
def test_a_strip_from_end_to_end(ucycle, tracker, tmp_path, options):
    samples = Strip(ucycle(f"draw {RING} {options} --clock"), tmp_path).samples()
    last = len(samples) - 1
    tracker.follow(samples, through(last, 0, last, 0) + wander(6, 0, 30, 300, ends=(0, last)))


def stretch(ucycle, cycle, header):
    """The samples along four readings, from a rank before the seam, and that rank."""
    reading = constant(header, "READING")
    first_rank = (-2 * reading) % constant(header, "LENGTH") + 1
    text = ucycle(f"generate {cycle} --start {first_rank} --count {4 * reading}").strip()
    return ideal_samples(map(int, text.split(",") if "," in text else text)), first_rank


LONG_CYCLES = [
    f"--ring {2**16 - 1} -k 2 --from-zero",
    f"--ring {2**32} -k 255 --from-zero",
    f"--ring {2**64 - 1} -k 5 --from-one",
    "--subset -n 20 -k 4",
]


@pytest.mark.parametrize(
    "cycle", [*LONG_CYCLES, "--de-bruijn -n 63 -k 2 --from-zero", "--subset -n 130 -k 128"]
)
def test_cycles_that_are_too_long_to_draw(ucycle, tmp_path, cycle):
    header = ucycle(f"export {cycle}")
    samples, first_rank = stretch(ucycle, cycle, header)
    Tracker(header, tmp_path).follow(samples, through(0, len(samples) - 1, 0), first_rank)


def write_journey(folder, header, samples, first_rank=1):
    """A journey for tracker.c: out and back with jitter, and then a missed edge. With no `first_rank`,
    every position must be 0."""
    reading, length = constant(header, "READING"), constant(header, "LENGTH")
    far = min((2 * reading + 3) * STEPS, len(samples) - 1)
    steps = through(0, far, far - 3, far, far - 6, far - 1, far - (reading + 3) * STEPS)
    steps += through(steps[-1] - STEPS // 2, steps[-1] - 2 * STEPS)
    rows = []
    # Boards have little memory, so each quarter is listed once.
    for step, is_due in with_deadline([step for step in steps if step % 2 == 0], reading):
        rows.append("{{{}, {}, {}, {:d}, {}}}".format(*samples[step], is_due, step // STEPS))
    ranks = [
        f"{(first_rank - 1 + mark) % length + 1 if first_rank else 0}u" for mark in range(far // STEPS + 1)
    ]
    (folder / "cases.h").write_text(
        f"{header}#define STEPS {', '.join(rows)}\n#define RANKS {', '.join(ranks)}\n"
    )


@pytest.mark.parametrize("level", LEVELS)
def test_the_disc_on_both_boards(ucycle, samples, tmp_path, level):
    write_journey(tmp_path, ucycle(f"export {RING}"), samples[-70 * STEPS :] + samples, first_rank=291)
    on_avr("tracker.c", tmp_path, level)
    on_cortex("tracker.c", tmp_path, level)


@pytest.mark.parametrize("options", [*LONG_CYCLES, f"{RING} --errors 14"])
def test_other_cycles_on_both_boards(ucycle, tmp_path, options):
    header = ucycle(f"export {options}")
    write_journey(tmp_path, header, *stretch(ucycle, options.partition(" --errors")[0], header))
    sense_clocks, _ = on_avr("tracker.c", tmp_path)
    assert sense_clocks <= 400
    on_cortex("tracker.c", tmp_path)


@pytest.mark.parametrize("length", [360, 4096, 10**9])
def test_size_and_cycles(ucycle, tmp_path, length):
    """With -s, it prints a row of the table in docs/performance.md."""
    cycle = f"--ring {length} -k 2 --from-zero"
    header = ucycle(f"export {cycle}")
    (tmp_path / "both.c").write_text(header + EXPORTS)
    sizes = []
    for compiler in CORTEX, AVR:
        code, stack = measure(compiler, tmp_path / "both.c")
        sizes.append(code)
        stated = [int(re.search(pattern, header)[1]) for pattern in (r"Stack: (\d+)", r"(\d+) more of stack")]
        assert stack < sum(stated) + 256
    write_journey(tmp_path, header, *stretch(ucycle, cycle, header))
    sense, position = on_avr("tracker.c", tmp_path)
    assert sense <= 400
    print(f"\n| {length:,} | {sizes[0]:,} | {sizes[1]:,} | {sense:,} | {position:,} |")


CORE = "/usr/share/arduino/hardware/arduino/avr"
CORE_FLAGS = ["-DF_CPU=16000000L", f"-I{CORE}/cores/arduino", f"-I{CORE}/variants/standard"]


def write_sketch(ucycle, folder):
    manual = (ROOT / "docs/sensors.md").read_text()
    (folder / "disc.h").write_text(ucycle(re.search("^ucycle (export .*) --output disc.h$", manual, re.M)[1]))
    (folder / "sketch.cpp").write_text(re.search("^```arduino\n(.*?)^```", manual, re.M | re.S)[1])


@pytest.mark.parametrize("level", LEVELS)
def test_the_sketchs_handler_calls_nothing_of_ours_outside_its_section(ucycle, tmp_path, level):
    """The ESP8266's core defines IRAM_ATTR as a section, in which all of a handler's code must be."""
    write_sketch(ucycle, tmp_path)
    flags = [*CORE_FLAGS, level, "-fno-inline", '-DIRAM_ATTR=__attribute__((section(".iram")))']
    run(*AVR, *flags, "-std=gnu++11", "-include", "Arduino.h", "-c", "sketch.cpp", cwd=tmp_path)
    code = run("avr-objdump", "--disassemble", "--reloc", "--section=.iram", "sketch.o", cwd=tmp_path)
    assert set(re.findall(r"R_AVR_CALL\s+([^\s+]+)", code)) - {".iram"} == {"digitalRead"}


def test_the_sketch_compiles_with_ranks_of_64_bits(ucycle, tmp_path):
    write_sketch(ucycle, tmp_path)
    (tmp_path / "disc.h").write_text(ucycle("export --de-bruijn -n 40 -k 2 --from-zero --name disc"))
    run(
        *AVR,
        "-Os",
        *CORE_FLAGS,
        *STRICT,
        "-std=gnu++11",
        "-include",
        "Arduino.h",
        "-c",
        "sketch.cpp",
        cwd=tmp_path,
    )


def test_the_manuals_sketch_on_a_simulated_arduino(ucycle, samples, tmp_path):
    write_sketch(ucycle, tmp_path)
    flags = ["-Os", "-ffunction-sections", *CORE_FLAGS]
    run(*AVR, *flags, *STRICT, "-std=gnu++11", "-include", "Arduino.h", "-c", "sketch.cpp", cwd=tmp_path)
    in_cpp = ["main.cpp", "HardwareSerial.cpp", "HardwareSerial0.cpp", "Print.cpp", "abi.cpp"]
    for part in [*in_cpp, "hooks.c", "wiring.c", "wiring_digital.c", "WInterrupts.c"]:
        run(
            *AVR,
            *flags,
            "-std=gnu++11" if part.endswith("pp") else "-std=gnu11",
            "-c",
            f"{CORE}/cores/arduino/{part}",
            cwd=tmp_path,
        )
    run(*AVR, "-Wl,--gc-sections", *tmp_path.glob("*.o"), "-o", "sketch.elf", cwd=tmp_path)
    run(
        "cc",
        *STRICT,
        "-isystem",
        "/usr/include/simavr",
        HARNESS / "arduino.c",
        "-lsimavr",
        "-lelf",
        "-o",
        "arduino",
        cwd=tmp_path,
    )

    # The shaft moves at 5,000 marks a second, which is faster than the loop, and now and then rests.
    steps = wander(7, -20 * STEPS, 60, 120)
    rests = range(60 * STEPS, len(steps), 97)
    lines = [
        "{} {} {} {:d}\n".format(*samples[step % len(samples)], at in rests) for at, step in enumerate(steps)
    ]
    (tmp_path / "journey").write_text("".join(lines))
    printed = run(tmp_path / "arduino", "sketch.elf", "journey", cwd=tmp_path)
    events = re.findall(r"^step (\d+): (rest|\d+)\r?$", printed, re.M)
    shown, rested = 0, []
    for at, event in ((int(at), event) for at, event in events):
        recent = [step // STEPS % 360 + 1 for step in steps[max(at - 1000, 0) : at + 1]]
        if event == "rest":
            assert shown == recent[-1]
            rested.append(at)
        else:
            shown = int(event)
            assert shown in recent
    assert rested == list(rests)
