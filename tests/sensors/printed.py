"""What `ucycle draw` writes, as pixels, and what three sensors read there."""

import math
import re
from typing import NamedTuple

from helpers import run
from PIL import Image

# A sensor moves in steps of this fraction of a mark. It stops midway between them, and so never on an edge.
STEPS = 8


class Sample(NamedTuple):
    clock: int
    ahead: int
    mark: int


def rasterise(svg, folder, pixels_per_mm):
    (folder / "track.svg").write_text(svg)
    dpi = 25.4 * pixels_per_mm
    options = [f"--dpi-x={dpi}", f"--dpi-y={dpi}", "--background-color=white"]
    run("rsvg-convert", *options, "track.svg", "-o", "track.png", cwd=folder)
    return Image.open(folder / "track.png").convert("L")


def number_in(svg, pattern):
    return float(re.search(pattern, svg)[1])


class Printed:
    """A picture with a clock. The sensors go where its caption and its pointers say."""

    def __init__(self, svg, folder, pixels_per_mm=40):
        self.svg = svg
        self.scale = pixels_per_mm
        self.picture = rasterise(svg, folder, pixels_per_mm)
        self.length = int(number_in(svg, r"(\d+) positions"))
        self.code, self.clock = (
            number_in(svg, rf"{name} track: .* read at ([\d.]+)") for name in ("code", "clock")
        )

    def pointer(self, sensor):
        return tuple(map(float, re.search(rf'id="{sensor}-sensor" d="M(\S+) (\S+?)L', self.svg).groups()))

    def darkness(self, track, place):
        return 1 - self.picture.getpixel([int(part * self.scale) for part in self.point(track, place)]) / 255

    def samples(self, k=2, least=0, noise=lambda: 0):
        """What the sensors read at each step. A mark is one of `k` even greys."""
        places = [(step + 0.5) / STEPS for step in range(STEPS * self.length)]
        return [
            Sample(
                int(self.darkness(self.clock, place) + noise() > 0.5),
                int(self.darkness(self.clock, place + self.ahead) + noise() > 0.5),
                least + round(self.darkness(self.code, place) * (k - 1) + noise()),
            )
            for place in places
        ]


class Disc(Printed):
    def __init__(self, *arguments):
        super().__init__(*arguments)
        self.centre = self.pointer("mark")[0]
        self.ahead = number_in(self.svg, r"([\d.]+) degrees") / 360 * self.length

    def point(self, radius, place):
        angle = math.tau * place / self.length
        return self.centre + radius * math.sin(angle), self.centre - radius * math.cos(angle)


class Strip(Printed):
    """Its rows are read as if they had been cut out and joined."""

    def __init__(self, *arguments):
        super().__init__(*arguments)
        self.pitch = number_in(self.svg, r"pitch ([\d.]+) mm")
        self.ahead = number_in(self.svg, r"to the right, which is ([\d.]+) mm") / self.pitch
        outlines = re.findall(r'stroke="#ff0000" stroke-width="(\S+)" d="M(\S+) (\S+)H(\S+)V', self.svg)
        line, left, _, right = map(float, outlines[0])
        self.left = left
        self.tops = [float(top) + line / 2 for _, _, top, _ in outlines]
        self.marks_per_row = round((right - left) / self.pitch)

    def point(self, depth, place):
        row, place = divmod(place, self.marks_per_row) if len(self.tops) > 1 else (0, place)
        return self.left + place * self.pitch, self.tops[int(row)] + depth


def ideal_samples(marks):
    """What perfect sensors would read along a track that is too long to draw."""
    quarters = [(0, 1), (1, 1), (1, 0), (0, 0)]
    return [Sample(*quarters[step * 4 // STEPS], mark) for mark in marks for step in range(STEPS)]
