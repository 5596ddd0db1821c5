"""Datums, tolerance frames, roughness and hole tags on the view of a plain plate."""

import pytest

from ballscrew.geometry.drafting import symbols
from ballscrew.geometry.drafting.annotating import Symbol
from ballscrew.geometry.drafting.breaks import Breaks
from ballscrew.geometry.drafting.cameras import TOP
from ballscrew.geometry.drafting.composing import compose
from ballscrew.geometry.drafting.marks import Layer, Path, Text
from ballscrew.geometry.drafting.paper import iso_paper
from ballscrew.geometry.drafting.sheet import Sheet
from ballscrew.geometry.drafting.symbols import Tolerance
from ballscrew.geometry.drafting.views import View
from ballscrew.geometry.parts.common import holes
from ballscrew.model.parts import Part
from ballscrew.model.shapes import Box, Solid
from ballscrew.plugins.formats.drawing.dxf import sheet_dxf
from ballscrew.values import given
from support import sheets


@pytest.mark.parametrize(
    ("tolerance", "units", "cells"),
    [
        (Tolerance("position", 0.2, ("A", "B", "C")), "mm", ["Ø0.2", "A", "B", "C"]),
        (Tolerance("straightness", 0.015, per=300, advice=True), "mm", ["0.015/300*"]),
        (Tolerance("parallelism", 0.0254, ("A-B",), common_zone=True), "in", ["0.001 CZ", "A-B"]),
    ],
)
def test_a_frame_has_a_cell_for_its_zone_and_for_each_datum(tolerance, units, cells):
    marks = symbols.tolerance_frame(tolerance, units).marks
    assert [mark.text for mark in marks if isinstance(mark, Text)] == cells


def test_symbols_meet_their_faces_squarely_and_stand_clear():
    pattern = holes("bolts", "z", (10, 0), [(15, 15), (105, 45)], 6.6, given(90, "mm", ""), through=True)
    solid = Solid((Box((0, 120), (0, 60), (0, 10)),), pattern.cutters())
    view = View(TOP, [Part(name="a", kind="a", title="", solid=solid, colour=(0, 0, 0))], Breaks(), 1, "mm")
    view.add_holes(pattern, (60, 30, 10), dict(zip(pattern.centres, ("A1", "A2"), strict=True)))
    frame = symbols.tolerance_frame(Tolerance("perpendicularity", 0.05, ("A",)), "mm")
    view.symbols += [
        Symbol(symbols.datum_box("A"), ((60, 0),), ((0, -1),), datum=True),
        Symbol(symbols.stacked([frame, symbols.roughness(1.6)]), ((120, 30),), ((1, 0),)),
    ]
    paths = [
        mark.points for mark in view.marks() if isinstance(mark, Path) and mark.layer is Layer.TOLERANCES
    ]
    down, out = (next(path[1] for path in paths if path[0] == start) for start in ((60, 0), (120, 30)))
    assert down[0] == 60 and down[1] < 0 and out[0] > 120 and out[1] == 30
    paper = iso_paper("A3")
    marks = compose(paper, {"title": "Plate"}, [view.block()], [], ["Break all edges."], first_angle=True)
    document = sheets.read(sheet_dxf(Sheet(paper, 1, "mm", tuple(marks))))
    assert sheets.collisions(document) == [] and sheets.texts(document, "HOLE_TAGS") == ["A1", "A2"]
