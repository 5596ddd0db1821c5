import math
from itertools import combinations, pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ballscrew.geometry.drafting import lettering
from ballscrew.geometry.drafting.arranging import Span, arrange
from ballscrew.geometry.drafting.breaks import Breaks, breaks_between, joined
from ballscrew.geometry.drafting.buried_holes import without_buried_holes
from ballscrew.geometry.drafting.cameras import END, SIDE, TOP
from ballscrew.geometry.drafting.leaders import Request
from ballscrew.geometry.drafting.marks import Arc, Layer, Path, Rect, bounding
from ballscrew.geometry.drafting.packing import Space
from ballscrew.geometry.drafting.paper import iso_paper
from ballscrew.geometry.drafting.projection import _visible_edges, visible_edges
from ballscrew.geometry.drafting.sheet import Content, draft
from ballscrew.geometry.kernel import placed
from ballscrew.model.parts import Model, Part
from ballscrew.model.shapes import Box, Cylinder, Placement, Prism, Solid

whole = st.integers(0, 300)
rects = st.builds(lambda x, y, w, h: Rect(x, y, x + w + 1, y + h + 1), whole, whole, whole, whole)


def part(*add, cut=(), **more):
    return Part(name="a", kind="a", title="A", solid=Solid(add, cut), colour=(0, 0, 0), **more)


def test_a_projection_has_true_circles_and_hides_what_is_covered():
    plate = part(Box((0, 40), (-10, 20), (0, 5)), cut=(Cylinder("z", (0, 5), 8, (30, 10)),))
    beneath = part(Box((2, 12), (0, 10), (-5, 0)))
    circle, border = visible_edges([plate, beneath], TOP)
    assert circle == Arc(Layer.OUTLINE, (30, 10), 4, 0, 360)
    assert border.closed and set(border.points) == {(0, -10), (40, -10), (40, 20), (0, 20)}
    # From the drive end, +Y lies to the left.
    assert bounding(p for edge in visible_edges([plate], END) for p in edge.points) == (-20, 0, 10, 5)


@pytest.mark.parametrize("camera", [SIDE, END, TOP])
def test_leaving_out_buried_holes_changes_no_line(camera):
    section = ((-20, 0), (20, 0), (20, 10), (12, 18), (-20, 18))
    buried = [Cylinder("z", (0, 18), 4, (x, y)) for x in range(10, 100, 20) for y in (-10, 0)]
    # On the slope, through the side, and through the end.
    showing = [Cylinder("z", (0, 18), 4, at) for at in ((20, 15), (40, -19), (99, 6))]
    rail = part(Prism("x", (0, 100), section), cut=(*buried, *showing))
    kept = without_buried_holes(rail.solid, rail.at, camera).cut
    assert kept == (rail.solid.cut if camera is TOP else tuple(showing))

    def length(edges):
        return sum(
            math.dist(*pair)
            for e in edges
            if isinstance(e, Path)
            for pair in pairwise((*e.points, *e.points[: e.closed]))
        )

    assert length(visible_edges([rail], camera)) == pytest.approx(
        length(_visible_edges(((rail.solid, rail.at),), camera))
    )


def test_a_partly_covered_circle_keeps_the_right_half():
    disc, cover = part(Cylinder("y", (0, 5), 20)), part(Box((-15, 0), (-9, -4), (-15, 15)))
    arcs = [edge for edge in visible_edges([disc, cover], SIDE) if isinstance(edge, Arc)]
    assert [(arc.start, arc.sweep) for arc in arcs] == [(0, 90), (270, 90)]


@pytest.mark.parametrize("at", [Placement(), Placement((1000, 0, 0), flipped=True)])
def test_a_break_shortens_the_solid_and_drops_the_holes_in_it(at):
    holes = tuple(Cylinder("z", (0, 10), 6, (x, 0)) for x in (50, 500, 950))
    short = Breaks(((100, 900),)).part(part(Box((0, 1000), (-10, 10), (0, 10)), cut=holes, at=at))
    solid = placed(short)
    assert (solid.BoundingBox().xmin, solid.BoundingBox().xmax) == pytest.approx((0, 200), abs=1e-3)
    assert solid.Volume() == pytest.approx(200 * 20 * 10 - 2 * 3.14159265 * 9 * 10)


@given(st.lists(st.tuples(st.integers(0, 5000), whole), min_size=1), st.integers(10, 200))
def test_breaks_leave_every_busy_stretch_its_length_and_order(spans, kept):
    busy = joined((start, start + length) for start, length in spans)
    breaks = breaks_between(busy, kept, 4)
    assert [breaks.x(end) - breaks.x(start) for start, end in busy] == [end - start for start, end in busy]
    assert all(breaks.x(a[1]) < breaks.x(b[0]) for a, b in combinations(busy, 2))


@given(st.text(max_size=200), st.integers(8, 100), st.integers(4, 30))
def test_any_text_fits_its_box(text, across, down):
    box = Rect(0, 0, across, down)
    for line in lettering.fitted(Layer.TEXT, text, box, 5):
        assert box.grown(0.3).holds(lettering.text_box(line))


@given(st.text(st.characters(categories=("L", "N", "P", "Zs")), max_size=200), st.integers(5, 100))
def test_wrapping_loses_nothing(text, room):
    assert "".join("".join(lettering.wrap(text, room)).split()) == "".join(text.split())


@given(st.lists(rects, max_size=8), rects)
def test_a_place_that_is_found_is_empty(taken, box):
    paper = Rect(0, 0, 600, 600)
    place = Space([paper]).without(taken).find(box, lambda at: at.left)
    assert place is None or (paper.holds(place) and not place.meets(taken))
    assert taken or place is not None


points = st.tuples(st.integers(0, 80), st.integers(0, 40))


@given(
    st.lists(st.tuples(points, points, st.booleans(), st.integers(2, 30)), max_size=8),
    st.lists(points, max_size=4),
)
def test_texts_are_arranged_clear_of_the_view_and_each_other(distances, targets):
    body = Rect(0, 0, 80, 80)
    spans = tuple(
        Span(*sorted((a, b)), vertical, width) for a, b, vertical, width in distances if a[0] != b[0]
    )
    found = arrange((body,), (), spans, tuple(Request((target,), 30, 4) for target in targets))
    assert len(found.texts) == len(spans) + len(targets)
    assert not any(a.meets([b]) for a, b in combinations((body, *found.texts), 2))


def test_the_barest_model_gets_a_sheet():
    model = Model(parts=(part(Box((0, 300), (-10, 10), (-10, 10))),), travel=(0, 0))
    content = Content(
        fields={}, tables=[], notes=[], warning=None, units="mm", first_angle=True, has_estimates=False
    )
    sheet = draft(model, content, [iso_paper("A3")])
    edges = [
        bounding(mark.points)
        for mark in sheet.marks
        if isinstance(mark, Path) and mark.layer is Layer.OUTLINE
    ]
    assert sheet.scale == 1
    assert sorted((round(edge.width), round(edge.height)) for edge in edges) == [
        (20, 20),
        (300, 20),
        (300, 20),
    ]
