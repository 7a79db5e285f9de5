"""Prints the shapes that nanosvg, KiCad's SVG parser, finds in a file. It needs Debian's wxPython."""

import json
import sys

from wx.svg import SVGimageBase

image = SVGimageBase.CreateFromFile(sys.argv[1], "mm", 96)
shapes = [
    {
        "stroke_width": shape.strokeWidth,
        "paths": [path.points for path in shape.paths],
        "closed": [path.closed for path in shape.paths],
    }
    for shape in image.shapes
]
print(json.dumps(shapes))
