"""The mounting drawing of every example, judged from its DXF file."""

import re
from collections import Counter
from functools import cache
from itertools import pairwise

import numpy as np
import pytest
from ezdxf.lldxf.encoding import decode_dxf_unicode

import ballscrew
from ballscrew.geometry.kernel import placed
from ballscrew.model.outlines import from_outside
from support.jobs import EXAMPLES, ROOT, at_length
from support.sheets import (
    collisions,
    crossing_leaders,
    lettering,
    read,
    segments,
    texts,
    varied,
    wording,
    written,
)

AOK = ROOT / "examples" / "aok-handling.toml"
CASES = [
    pytest.param(path, which, id=f"{path.stem}-{which}")
    for path in EXAMPLES
    for which in ("as-written", "shortest", "longest")
]


@cache
def drawn(path, which="as-written"):
    found = at_length(path, which)
    return found, read(written(found))


def aok(**tables):
    return read(written(varied(drawn(AOK)[0], **tables)))


def figure(dimension):
    (label,) = dimension.get_geometry_block().query("MTEXT")
    return wording(label)


def numbers(text):
    return [float(number) for number in re.findall(r"\d+\.?\d*", text)]


@pytest.mark.parametrize(("path", "which"), CASES)
def test_the_sheet_is_sound_and_no_text_touches_anything(path, which):
    _, document = drawn(path, which)
    auditor = document.audit()
    assert (auditor.errors, auditor.fixes) == ([], [])
    assert collisions(document) == []
    scale = document.header["$DIMSCALE"]
    assert scale in (1, 2, 5, 10, 20)
    across, down = (size / scale for size in document.header["$EXTMAX"][:2])
    assert (across, down) in ((420, 297), (594, 420))
    views = segments(document, {"OUTLINE", "ISOMETRIC", "DIMENSIONS", "ESTIMATED", "BALLOONS"}) / scale
    xs, ys = views[:, ::2], views[:, 1::2]
    assert xs.min() > 20 and xs.max() < across - 10 and ys.min() > 10 and ys.max() < down - 10


@pytest.mark.parametrize(("path", "which"), CASES)
def test_each_figure_is_a_distance_in_the_solids(path, which):
    found, document = drawn(path, which)
    per_unit, slack = (25.4, 0.013) if found.units == "in" else (1, 0.0051)
    shown = []
    for entity in document.modelspace().query("DIMENSION"):
        text = figure(entity)
        assert ("est. " in text) == (entity.dxf.layer == "ESTIMATED")
        shown += [(number * per_unit, entity.dxf.layer) for number in numbers(text)]
        agrees = any(abs(number * per_unit - entity.get_measurement()) < slack for number in numbers(text))
        assert agrees == ("<>" in entity.dxf.text), text
    stations = _stations(found.model)
    for interface in from_outside(found.model).interfaces:
        for dimension in interface.dimensions:
            axis = "xyz".index(dimension.axis)
            ends = dimension.start[axis], dimension.end[axis]
            layer = "ESTIMATED" if dimension.origin == "estimated" else "DIMENSIONS"
            distance = abs(ends[1] - ends[0])
            assert not distance or any(abs(n - distance) < slack and on == layer for n, on in shown), (
                dimension
            )
            # No edge follows a bolt circle, or the room that the user asks for.
            if dimension.name != "bolt_circle" and dimension.source != "unit.contour":
                for end in ends:
                    assert any(abs(end - at) < 1e-3 for at in stations[axis]), dimension


def _stations(model):
    """For each axis: where the solids have a vertex, or a circle its centre or its extremes."""
    stations = [{0.0, *(marker.point[0] for marker in model.markers)}, {0.0}, {0.0}]
    for part in model.parts:
        for axis, found in enumerate(_part_stations(part)):
            shifts = (0, *model.travel) if part.moving and axis == 0 else (0,)
            stations[axis] |= {at + shift for at in found for shift in shifts}
    return stations


@cache
def _part_stations(part):
    solid = placed(part)
    stations = [
        set(values) for values in zip(*(vertex.toTuple() for vertex in solid.Vertices()), strict=True)
    ]
    for edge in solid.Edges():
        if edge.geomType() == "CIRCLE":
            for axis, (centre, normal) in enumerate(zip(edge.arcCenter(), edge.normal(), strict=True)):
                radius = edge.radius() * (abs(normal) < 0.5)
                stations[axis] |= {centre - radius, centre, centre + radius}
    return stations


@pytest.mark.parametrize(("path", "which"), CASES)
def test_balloons_and_callouts_match_the_model(path, which):
    found, document = drawn(path, which)
    assert sorted(map(int, texts(document, "BALLOONS"))) == [
        line.item for line in found.model.bom if line.parts
    ]
    labels = " ".join(texts(document, "CALLOUTS") + texts(document, "ESTIMATED"))
    faces = found.model.interfaces
    if found.choice.unit.options.guide:  # the holes of its drive lie inside the axis
        faces = [face for face in faces if face.name in ("base_plate", "carriage_plate")]
    patterns = [holes for face in faces for holes in face.holes]
    wanted = Counter(f"{len(h.centres)}× {h.thread or 'Ø'}" for h in patterns if len(h.centres) > 1)
    assert [start for start, count in wanted.items() if labels.count(start) < count] == []
    heading = {"pass": [], "provisional": ["PROVISIONAL"], "fail": ["FAILED"]}[found.sizing.verdict]
    assert [text.split()[0] for text in texts(document, "STATUS")[:1]] == heading


@pytest.mark.parametrize(("path", "which"), CASES)
def test_no_two_leaders_cross_and_no_break_cuts_a_hole(path, which):
    _, document = drawn(path, which)
    assert crossing_leaders(document) == []
    space, scale = document.modelspace(), document.header["$DIMSCALE"]
    zigzags = [
        np.array(line.get_points("xy")) for line in space.query("LWPOLYLINE[layer=='THIN']") if len(line) == 6
    ]
    for hole in space.query("CIRCLE ARC").query("*[layer ? 'OUTLINE|HIDDEN']"):
        (x, y, _), reach = hole.dxf.center, hole.dxf.radius + 0.5 * scale
        assert not any(abs(z[0, 0] - x) < reach and z[0, 1] < y < z[-1, 1] for z in zigzags)


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_the_holes_of_the_table_are_tagged_in_a_view(path):
    _, document = drawn(path, "as-written")
    cells = texts(document, "TABLES")
    listed = {
        tag
        for tag, x in pairwise(cells)
        if re.fullmatch(r"[A-F]\d+", tag) and re.fullmatch(r"(est\. )?-?[\d.]+", x)
    }
    tagged = texts(document, "HOLE_TAGS")
    assert len(tagged) == len(set(tagged)) and set(tagged) <= listed
    # Breaks take holes out of a long row.
    assert set(tagged) == listed or (len(listed) > 20 and {"A1", "A2"} < set(tagged))


def test_each_tag_stands_at_its_own_hole():
    _, document = drawn(AOK)
    tags = {
        text.dxf.text: text.dxf.insert for text in document.modelspace().query("TEXT[layer=='HOLE_TAGS']")
    }
    centres = [circle.dxf.center for circle in document.modelspace().query("CIRCLE[layer=='OUTLINE']")]
    nearest = {tag: min(centres, key=at.distance) for tag, at in tags.items()}
    # The table has A1 at (-50, -60), A2 at (-50, 60), and A3 and A4 40 further along.
    for tag, offset in {"A2": (0, 120), "A3": (40, 0), "A4": (40, 120)}.items():
        assert (nearest[tag] - nearest["A1"]).isclose(offset, abs_tol=0.01)


def test_the_aok_sheet_has_the_catalogs_figures():
    _, document = drawn(AOK)
    figures = {figure(entity) for entity in document.modelspace().query("DIMENSION")}
    assert figures >= {
        "L 1283",
        "travel 1080",
        "120",
        "145",
        "72.5 ±0.015",
        "91 ±0.15",
        "Ø68 0/-0.013",
    }
    assert {"4× Ø10.5 through", "4× M16, 20 deep", "100-4711", "Handling axis X", "Motor MSK 060C"} <= set(
        texts(document)
    )
    assert any("marked est. is estimated" in text for text in texts(document, "TEXT"))
    assert any(text.startswith("est. ") for text in figures) and not any("(" in text for text in figures)
    assert len(segments(document, {"TRAVEL"})) >= 8


def test_a_long_unit_is_drawn_as_large_as_a_short_one():
    short, long = drawn(AOK)[1], drawn(AOK, "longest")[1]
    assert short.header["$DIMSCALE"] == long.header["$DIMSCALE"] == 2
    outline = segments(long, {"OUTLINE"})[:, ::2]
    assert outline.max() - outline.min() > 0.8 * long.header["$EXTMAX"][0]


@pytest.mark.parametrize("projection", ["first-angle", "third-angle"])
@pytest.mark.parametrize("drive", ["OF01", "MF01", "RV01", "RV02", "RV03", "RV04"])
def test_every_drive_is_clear_in_both_projections(drive, projection):
    unit = {"drive": drive} | ({} if drive.startswith("RV") else {"ratio": None})
    unit |= {"motor": None, "brake": None} if drive == "OF01" else {}
    document = aok(unit=unit, drawing={"projection": projection})
    assert collisions(document) == []
    # The travel is dimensioned in the side view, and the mounting length in the top view.
    levels = {figure(entity): entity.dxf.defpoint.y for entity in document.modelspace().query("DIMENSION")}
    assert (levels["travel 1080"] > levels["1328"]) == (projection == "first-angle")


@pytest.mark.parametrize(("projection", "side"), [("first-angle", 1), ("third-angle", -1)])
def test_the_end_view_and_the_symbol_follow_the_projection(projection, side):
    document = aok(drawing={"projection": projection})
    across = {figure(entity): entity.dxf.defpoint.x for entity in document.modelspace().query("DIMENSION")}
    assert side * (across["162"] - across["travel 1080"]) > 0  # 162 is the belt's centre distance
    circle = document.modelspace().query("CIRCLE[layer=='BORDERS']").first
    shapes = [line.get_points("xy") for line in document.modelspace().query("LWPOLYLINE[layer=='BORDERS']")]
    (cone,) = [points for points in shapes if points[0][1] != points[1][1]]
    assert side * (circle.dxf.center.x - cone[0][0]) > 0


@pytest.mark.parametrize(("sheet", "size"), [("A3", (420, 297)), ("A2", (594, 420))])
def test_the_job_can_choose_the_sheet(sheet, size):
    document = aok(drawing={"sheet": sheet})
    assert tuple(value / document.header["$DIMSCALE"] for value in document.header["$EXTMAX"][:2]) == size
    assert collisions(document) == []


def test_inches_are_shown_on_a_drawing_that_stays_in_millimetres():
    document = aok(units="in")
    figures = {figure(entity) for entity in document.modelspace().query("DIMENSION")}
    assert figures >= {"L 50.512", "4.724", "2.854 ±0.0006", "Ø2.677 0/-0.0005"}
    assert {"4× Ø0.413 through", "4× M16, 0.787 deep", "inches"} <= set(texts(document))
    assert document.dimstyles.get("BALLSCREW").dxf.dimlfac == pytest.approx(1 / 25.4)
    assert document.units == 4 and collisions(document) == []


@pytest.mark.parametrize(
    "title",
    ["5%%c %%u %<x>%", r"A\PB \U+0041 \\", "{a} }{ x^J ^ 2", "搬送軸 Ø轴 축 Größe", "<b>&amp;", "two\nlines"],
)
def test_a_users_text_stays_text(title):
    document = aok(plm={"title": title, "attributes": {"Note": title}})
    # Pieces of one line abut. Nothing else may touch.
    line = title.replace("\n", " ")
    assert "".join(map(decode_dxf_unicode, texts(document))).count(line) == 2
    assert [pair for pair in collisions(document) if "".join(pair) not in line] == []


@pytest.mark.parametrize("text", ["W" * 500, "軸" * 500, "long title " * 45])
def test_long_texts_stay_in_their_boxes(text):
    fields = dict.fromkeys(("part_number", "revision", "title", "author", "company", "approved_by"), text)
    document = aok(plm=fields | {"attributes": {f"{n}{text[:490]}": text for n in range(200)}})
    assert collisions(document) == []
    assert sum(word.text.endswith("…") for word in lettering(document)) >= len(fields)
    assert "Attributes (190 more in the sidecar)" in texts(document)


def test_the_title_block_is_filled_from_plm():
    plm = {"author": "Drafting", "approved_by": "Checking", "company": "Works Ltd", "date": "2026-03-31"}
    assert set(plm.values()) <= set(texts(aok(plm=plm), "TABLES"))


def test_default_bundles_hold_the_drawing_and_the_template(tmp_path):
    bundle = ballscrew.export(AOK, tmp_path)
    assert {"aok-handling.dxf", "aok-handling.holes.dxf"} <= {file.name for file in bundle.path.iterdir()}
