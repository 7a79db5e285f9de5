"""The drawings in the tools that makers use, by the recipes in docs/sensors.md. Every mark is read back."""

import json
import math
import re
from collections import Counter, defaultdict
from itertools import pairwise, product
from pathlib import Path

import pytest
from helpers import ROOT, run
from printed import STEPS, Disc, Strip

MANUAL = (ROOT / "docs/sensors.md").read_text()
HOLE_RADIUS = 3
each_track = pytest.mark.parametrize(
    ("shape", "length", "sizes"),
    [
        (Disc, 360, "--diameter 80mm --hole 6mm"),
        (Disc, 3600, "--diameter 200mm --hole 6mm"),
        (Strip, 1000, "--pitch 1mm --wrap 250mm"),
    ],
)


class Track:
    """The files of one drawing, and where its marks should be."""

    def __init__(self, ucycle, folder, shape, length, sizes):
        ring = f"--ring {length} -k 2 --from-zero"
        self.draw = lambda options="": ucycle(f"draw {ring} --clock {sizes} --rim 2mm {options}")
        self.layout = shape(self.draw(), folder, 1)
        self.height = float(re.search(r'height="([\d.]+)mm"', self.layout.svg)[1])
        self.marks = list(map(int, ucycle(f"generate {ring}").strip()))

    def check(self, dark):
        """Both tracks are right at eight places in each mark, if the `dark` region is what it should be."""
        layout = self.layout
        for step in range(STEPS * len(self.marks)):
            place = (step + 0.5) / STEPS
            assert dark.covers(layout.point(layout.code, place)) == self.marks[int(place)], place
            assert dark.covers(layout.point(layout.clock, place)) == (0.25 < place % 1 < 0.75), place


class Region:
    """The inside of some polygons, by the even-odd rule. Edges are indexed by the rows that they cross."""

    ROWS_PER_MM = 20

    def __init__(self, edges):
        self.rows = defaultdict(list)
        for edge in edges:
            first, last = sorted(math.floor(y * self.ROWS_PER_MM) for _, y in edge)
            for row in range(first, last + 1):
                self.rows[row].append(edge)

    def covers(self, point):
        x, y = point
        edges = self.rows[math.floor(y * self.ROWS_PER_MM)]
        crossings = (
            x0 + (y - y0) * (x1 - x0) / (y1 - y0) for (x0, y0), (x1, y1) in edges if (y0 > y) != (y1 > y)
        )
        return sum(crossing < x for crossing in crossings) % 2


class Slots(Region):
    def covers(self, point):
        return 1 - super().covers(point)


def top_face(stl, page_height):
    """The triangles on top of a solid that is 1 mm thick, in the page's coordinates."""
    vertices = [tuple(map(float, found)) for found in re.findall(r"vertex (\S+) (\S+) (\S+)", stl)]
    triangles = [vertices[start : start + 3] for start in range(0, len(vertices), 3)]
    on_top = [triangle for triangle in triangles if all(z == 1 for _, _, z in triangle)]
    return [[(x, page_height - y) for x, y, _ in triangle] for triangle in on_top]


def edges_of(polygon):
    return [tuple(sorted(edge)) for edge in pairwise([*polygon, polygon[0]])]


def count_pieces(triangles):
    """Triangles are in one piece if they share an edge."""
    by_edge = defaultdict(list)
    for index, triangle in enumerate(triangles):
        for edge in edges_of(triangle):
            by_edge[edge].append(index)
    unseen, pieces = set(range(len(triangles))), 0
    while unseen:
        pieces += 1
        frontier = [unseen.pop()]
        while frontier:
            neighbours = unseen & {
                other for edge in edges_of(triangles[frontier.pop()]) for other in by_edge[edge]
            }
            unseen -= neighbours
            frontier += neighbours
    return pieces


@each_track
def test_openscad_makes_a_slotted_track(ucycle, tmp_path, shape, length, sizes):
    track = Track(ucycle, tmp_path, shape, length, sizes)
    for groups, name in re.findall(r"^ucycle draw .* --rim 2mm --only (\S+) --output (\S+)$", MANUAL, re.M):
        (tmp_path / name).write_text(track.draw(f"--only {groups}"))
    (tmp_path / "disc.scad").write_text(re.search("^```openscad\n(.*?)^```", MANUAL, re.M | re.S)[1])
    run("openscad", "disc.scad", "-o", "disc.stl", cwd=tmp_path)

    triangles = top_face((tmp_path / "disc.stl").read_text(), track.height)
    uses = Counter(edge for triangle in triangles for edge in edges_of(triangle))
    outline = [edge for edge, count in uses.items() if count % 2]
    track.check(Slots(outline))
    assert count_pieces(triangles) == (1 if shape is Disc else 5)
    if shape is Strip:
        ends = [x for edge in outline for x, _ in edge]
        assert max(ends) - min(ends) == pytest.approx(250, abs=0.001)
        return
    # The hole is round to within 0.002 mm, at its corners and between them.
    centre = [track.layout.centre] * 2
    hole = [edge for edge in outline if math.dist(edge[0], centre) < 2 * HOLE_RADIUS]
    points = [
        point
        for start, end in hole
        for point in (start, [(a + b) / 2 for a, b in zip(start, end, strict=True)])
    ]
    assert points and all(abs(math.dist(point, centre) - HOLE_RADIUS) < 0.002 for point in points)


def flattened(points):
    """The corners of a polygon along a path of cubic Bézier curves."""
    curves = (points[start : start + 4] for start in range(0, len(points) - 1, 3))
    weights = [((1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t**2 * (1 - t), t**3) for t in (0, 0.25, 0.5, 0.75)]
    return [
        tuple(sum(weight * point[axis] for weight, point in zip(four, curve, strict=True)) for axis in (0, 1))
        for curve, four in product(curves, weights)
    ]


@pytest.mark.deep
@each_track
def test_kicads_parser_finds_only_the_tracks(ucycle, tmp_path, shape, length, sizes):
    track = Track(ucycle, tmp_path, shape, length, sizes)
    (tmp_path / "tracks.svg").write_text(track.draw("--only marks,clock"))
    script = Path(__file__).with_name("nanosvg_shapes.py")
    shapes = json.loads(run("/usr/bin/python3", script, tmp_path / "tracks.svg"))
    # KiCad grows every shape by half of this width.
    assert {shape["stroke_width"] for shape in shapes} == {0}
    track.check(
        Region(edge for shape in shapes for path in shape["paths"] for edge in edges_of(flattened(path)))
    )


@pytest.mark.deep
@pytest.mark.parametrize("version", ["6", "newer"])
def test_kicad_cuts_an_edge_and_a_hole_with_no_slit(ucycle, tmp_path, version):
    track = Track(ucycle, tmp_path, Disc, 360, "--diameter 80mm --hole 6mm")
    (tmp_path / "cut.svg").write_text(track.draw("--only cut"))
    here = Path(__file__).parent
    shapes = json.loads(run("/usr/bin/python3", here / "nanosvg_shapes.py", tmp_path / "cut.svg"))
    paths = []
    for shape in shapes:
        corners = [[*flattened(points), points[-1]] for points in shape["paths"]]
        # nanosvg lists the last path first.
        paths.append(list(zip(shape["closed"], corners, strict=True))[::-1])
    (tmp_path / "paths.json").write_text(json.dumps(paths))

    edge, hole = json.loads(
        run("/usr/bin/python3", here / "kicad_outline.py", tmp_path / "paths.json", version)
    )
    for corners, radius in (edge, 42.06), (hole, HOLE_RADIUS):
        assert all(abs(math.dist(corner, [track.layout.centre] * 2) - radius) < 0.005 for corner in corners)


@pytest.mark.deep
@each_track
def test_inkscapes_dxf_has_a_layer_for_each_group(ucycle, tmp_path, shape, length, sizes):
    track = Track(ucycle, tmp_path, shape, length, sizes)
    (tmp_path / "disc.svg").write_text(track.draw("--only marks,clock,cut"))
    # Inkscape's extensions need the system's Python.
    run(*re.search("^inkscape .*", MANUAL, re.M)[0].split(), cwd=tmp_path, PATH="/usr/bin:/bin")

    # A DXF file is pairs of lines. Code 0 starts an entity, 8 is its layer, and 62 is its colour.
    lines = [
        line.strip() for line in (tmp_path / "disc.dxf").read_text().partition("ENTITIES\n")[2].splitlines()
    ]
    colours = defaultdict(set)
    for code, value in zip(lines[::2], lines[1::2], strict=False):
        if code == "8":
            layer = value
        elif code == "62":
            colours[layer].add(value)
    black, red = "7", "1"
    assert colours == {"marks": {black}, "clock": {black}, "cut": {red}}
