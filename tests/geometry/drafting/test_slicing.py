import math

import cadquery as cq
import pytest

from ballscrew.geometry.drafting.cameras import END
from ballscrew.geometry.drafting.marks import Arc, Layer
from ballscrew.geometry.drafting.section import cut_of
from ballscrew.geometry.drafting.slicing import section_lines
from ballscrew.geometry.kernel import placed
from ballscrew.model.parts import Part
from ballscrew.model.shapes import Box, Cylinder, Prism, Solid
from support.jobs import ROOT, at_length


def part(*add, cut=()):
    return Part(name="a", kind="a", title="A", solid=Solid(add, cut), colour=(0, 0, 0))


def length(curves, layer=Layer.OUTLINE):
    return sum(
        math.radians(curve.sweep) * curve.radius if isinstance(curve, Arc) else math.dist(*curve.points)
        for curve in curves
        if curve.layer is layer
    )


def test_a_bore_is_left_white_and_what_is_behind_shows_only_beside():
    block = part(Box((0, 10), (-20, 20), (-20, 20)), cut=(Cylinder("x", (0, 10), 20),))
    foot = part(Box((50, 60), (-30, 30), (-20, -15)))
    curves = section_lines([block, foot], 5, END, 1)
    assert [curve for curve in curves if isinstance(curve, Arc)] == [Arc(Layer.OUTLINE, (0, 0), 10, 0, 360)]
    assert length(curves) == pytest.approx(160 + 20 * math.pi + 2 * 25)
    middles = [
        ((a[0] + b[0]) / 2, (a[1] + b[1]) / 2)
        for a, b in (c.points for c in curves if c.layer is Layer.HATCH)
    ]
    assert middles and all(math.hypot(x, y) > 9.9 and max(abs(x), abs(y)) <= 20 for x, y in middles)


def test_rounded_corners_are_cut_round():
    case = part(Prism("x", (0, 10), ((-20, -10), (20, -10), (20, 10), (-20, 10)), 5))
    assert length(section_lines([case], 5, END, 1)) == pytest.approx(80 + 10 * math.pi, rel=0.003)


@pytest.mark.parametrize("name", ["agk-gantry", "tkk-holes", "lintech-datasheet"])
def test_each_cut_part_has_the_outline_that_the_kernel_cuts(name):
    model = at_length(ROOT / "examples" / f"{name}.toml", "as-written").model
    cut = cut_of(model, model.interfaces)
    plane = cq.Face.makePlane(2000, 2000, (cut.x, 0, 0), (1, 0, 0))
    crossed = [part for part in cut.parts if part.extent.x[0] < cut.x < part.extent.x[1]]
    assert len(crossed) >= 2
    for item in crossed:
        edges = placed(item).intersect(plane).clean().Edges()
        drawn = length(section_lines([item], cut.x, END, 1))
        # Behind the plane, more of a stepped part can show.
        expected = sum(edge.Length() for edge in edges)
        assert drawn >= expected * 0.995
        if len(item.solid.add) == 1 and isinstance(item.solid.add[0], Box | Prism):
            assert drawn == pytest.approx(expected, rel=0.005) or item.solid.cut
