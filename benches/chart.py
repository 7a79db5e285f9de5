"""Draws docs/time-against-size.svg from the table "Ranking 5-subsets" in chart.md, beside this file."""

import math
import re
from pathlib import Path

DOCS = Path(__file__).parent.parent / "docs"
SECONDS = {"ns": 1e-9, "µs": 1e-6, "ms": 1e-3, "s": 1.0}
LEFT, RIGHT, TOP, BOTTOM = 70, 620, 40, 290
SIZE_EXPONENTS = range(1, 11)
TIME_LABELS = {-8: "10 ns", -6: "1 µs", -4: "100 µs", -2: "10 ms", 0: "1 s"}

Point = tuple[float, float]


def read_series(column: int) -> list[Point]:
    """The logarithms of size and time, from each row that has a time in `column`."""
    table = Path(__file__).with_suffix(".md").read_text()
    points = []
    for row in re.findall(r"^\| (\d.*) \|$", table, re.MULTILINE):
        cells = row.split("|")
        if cells[column].strip():
            value, unit = cells[column].split()
            points.append((math.log10(int(cells[0])), math.log10(float(value) * SECONDS[unit])))
    return points


def place(size: float, time: float) -> Point:
    across = (size - SIZE_EXPONENTS[0]) / (len(SIZE_EXPONENTS) - 1)
    up = (time - min(TIME_LABELS)) / (max(TIME_LABELS) - min(TIME_LABELS))
    return round(LEFT + across * (RIGHT - LEFT), 1), round(BOTTOM - up * (BOTTOM - TOP), 1)


def text(x: float, y: float, words: str, anchor: str = "middle", colour: str = "#333") -> str:
    return f'<text x="{x:g}" y="{y:g}" text-anchor="{anchor}" fill="{colour}">{words}</text>'


def axes() -> list[str]:
    parts = [text(LEFT, 22, "Time to rank one 5-subset of 1..n", "start"), text(RIGHT, 330, "n", "end")]
    for exponent, label in TIME_LABELS.items():
        _, y = place(0, exponent)
        parts += [f'<path d="M{LEFT} {y}H{RIGHT}" stroke="#ddd"/>', text(LEFT - 8, y + 4, label, "end")]
    for exponent in SIZE_EXPONENTS:
        x, _ = place(exponent, 0)
        parts.append(text(x, BOTTOM + 22, f'10<tspan dy="-5" font-size="10">{exponent}</tspan>'))
    return parts


def series(column: int, name: str, colour: str) -> list[str]:
    points = [place(*point) for point in read_series(column)]
    path = " ".join(f"{x},{y}" for x, y in points)
    line = f'<polyline points="{path}" fill="none" stroke="{colour}" stroke-width="2"/>'
    dots = [f'<circle cx="{x}" cy="{y}" r="3" fill="{colour}"/>' for x, y in points]
    return [line, *dots, text(points[-1][0], points[-1][1] - 10, name, colour=colour)]


def main() -> None:
    parts = [
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 650 340" font-family="sans-serif"',
        ' font-size="13">',
        '<rect width="650" height="340" fill="white"/>',
        *axes(),
        *series(1, "the paper's algorithm", "#b4441c"),
        *series(2, "ucycle", "#1c5fb4"),
        "</svg>",
    ]
    (DOCS / "time-against-size.svg").write_text("\n".join(parts) + "\n")


if __name__ == "__main__":
    main()
