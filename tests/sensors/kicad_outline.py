"""Prints the board outline that KiCad makes of some parsed shapes. It needs Debian's KiCad 6.

The file holds a list of shapes, each of which is a list of paths: whether it is closed, and its corners in
millimetres. KiCad 6 makes lines of every unfilled path. With the argument "newer", the closed paths of a
shape are merged into one polygon and fractured instead, as the importer of later versions does.
"""

import json
import sys
from itertools import pairwise
from pathlib import Path

import pcbnew

board = pcbnew.BOARD()


def add(kind):
    item = pcbnew.PCB_SHAPE(board)
    item.SetShape(kind)
    item.SetLayer(pcbnew.Edge_Cuts)
    board.Add(item)
    return item


def add_lines(corners):
    for start, end in pairwise(corners):
        line = add(pcbnew.SHAPE_T_SEGMENT)
        line.SetStart(pcbnew.wxPointMM(*start))
        line.SetEnd(pcbnew.wxPointMM(*end))


def add_polygon(paths):
    """The first path encloses the others."""
    merged = pcbnew.SHAPE_POLY_SET()
    merged.NewOutline()
    for index, corners in enumerate(paths):
        hole = merged.NewHole() if index else -1
        for corner in corners:
            merged.Append(*map(pcbnew.FromMM, corner), 0, hole)
    merged.Fracture(pcbnew.SHAPE_POLY_SET.PM_STRICTLY_SIMPLE)
    add(pcbnew.SHAPE_T_POLY).SetPolyShape(merged)


def corners_of(chain):
    return [
        [pcbnew.ToMM(chain.CPoint(at).x), pcbnew.ToMM(chain.CPoint(at).y)] for at in range(chain.PointCount())
    ]


is_newer = sys.argv[2] == "newer"
for shape in json.loads(Path(sys.argv[1]).read_text()):
    polygons = [corners for is_closed, corners in shape if is_closed and is_newer]
    if polygons:
        add_polygon(polygons)
    for _, corners in shape:
        if corners not in polygons:
            add_lines(corners)

outline = pcbnew.SHAPE_POLY_SET()
assert board.GetBoardPolygonOutlines(outline), "the outline is malformed"
assert outline.OutlineCount() == 1
holes = [outline.Hole(0, index) for index in range(outline.HoleCount(0))]
print(json.dumps([corners_of(chain) for chain in [outline.Outline(0), *holes]]))
