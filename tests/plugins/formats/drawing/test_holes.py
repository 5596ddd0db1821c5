"""The hole template, and plates that are cut from it."""

import re
from dataclasses import replace

import cadquery as cq
import pytest

from ballscrew.geometry.kernel import placed
from ballscrew.plugins.measure.finding import find
from ballscrew.plugins.measure.matching import chosen_faces, compare
from support.jobs import EXAMPLES, designed, example
from support.sheets import read, texts, varied, written

THICKNESS = 20
FLANGED = {"product": "hiwin", "screw": "25x5", "support_units": "FK/FF", "length": 500}


def circles(document, layer=None):
    found = [
        circle.dxf for circle in document.modelspace().query("CIRCLE") if layer in (None, circle.dxf.layer)
    ]
    return sorted((round(c.center.x, 3), round(c.center.y, 3), round(2 * c.radius, 3)) for c in found)


def template(found):
    return read(written(found, "holes"))


@pytest.mark.parametrize("units", ["mm", "in"])
def test_the_circles_have_the_sizes_to_drill_where_the_catalog_puts_the_holes(units):
    document = template(varied(example("aok-handling"), units=units))
    # Size 32: 10 mm from the faces of a 60 mm block, and in the middle of a 70 mm block behind L.
    far = example("aok-handling").sizing.values["length"].value + 35
    # The blocks pass M10, whose tap drill is 8.5. The housing is tapped M16, which clears 17.5 by ISO 273.
    assert circles(document, "HOLES_TAPPED") == [(x, y, 8.5) for x in (-50, -10, far) for y in (-60, 60)]
    assert [(y, size) for _, y, size in circles(document, "HOLES_MOVING")] == [(-41, 17.5), (41, 17.5)] * 2
    assert circles(document, "HOLES") == []
    assert {entity.dxftype() for entity in document.modelspace()} == {"CIRCLE", "TEXT"}
    assert document.units == 4


def plate(drilled):
    """Its face lies at z = 0."""
    xs, ys, sizes = zip(*drilled, strict=True)
    margin = max(sizes) / 2 + 5
    size = (max(xs) - min(xs) + 2 * margin, max(ys) - min(ys) + 2 * margin, THICKNESS)
    blank = cq.Solid.makeBox(*size, (min(xs) - margin, min(ys) - margin, 0))
    return blank.cut(*(cq.Solid.makeCylinder(size / 2, THICKNESS, (x, y, 0)) for x, y, size in drilled))


def plates(found, document):
    """As a shop takes them from the layers and the legend, each with the faces that it is to meet."""
    legend = re.compile(
        r"[A-Z], (.*?)(?:, about \((\d+), (\d+)\)|, where it stands in the model)?: (\d+)× .*"
    )
    names = {face.title: face.name for face in found.model.interfaces}
    upright = {}
    for match in filter(None, map(legend.fullmatch, texts(document))):
        title, x, y, count = match.groups()
        holes, *bore = (circles(document, layer) for layer in re.findall(r"on layer (\w+)", match[0]))
        if x is None:
            faces, drilled = upright.setdefault("where it stands" in match[0], ([], set()))
            faces.append(names[title])
            drilled.update(holes)
        else:
            about = [[(u - int(x), v - int(y), size) for u, v, size in each] for each in (holes, *bore)]
            nearest = [sorted(each, key=lambda hole: abs(complex(*hole[:2]))) for each in about]
            yield [names[title]], [*nearest[0][: int(count)], *(each[0] for each in nearest[1:])]
    for faces, drilled in upright.values():
        yield list(dict.fromkeys(faces)), sorted(drilled)


@pytest.mark.parametrize(
    "source", [*EXAMPLES, FLANGED], ids=lambda source: getattr(source, "stem", "flanged")
)
def test_plates_cut_from_the_template_meet_the_unit(source):
    found = designed(source) if source is FLANGED else example(source.stem)
    document, model, met = template(found), found.model, set()
    auditor = document.audit()
    assert (auditor.errors, auditor.fixes) == ([], [])
    assert any("FAILED" in text for text in texts(document)) == (found.sizing.verdict == "fail")
    for names, drilled in plates(found, document):
        for result in compare(found, find(plate(drilled).wrapped), chosen_faces(found, names)):
            # Holes that are estimates suit the plate, but cannot be confirmed.
            assert result.status in ("match", "unconfirmed") and result.found_as == "counterpart", result
            assert not any("no round bore" in note for note in result.notes)
            met.add(result.name)
    assert met >= {face.name for face in model.interfaces if model.is_mounted_by(face) and face.holes}


def test_the_nuts_plate_has_a_bore_for_its_body():
    document = template(example("generic-datasheet"))
    nut = circles(document, "HOLES_ON_FACE_TAPPED")[:6]
    # Six holes of 6.6 on a circle of 51, round a body of 40. The tap drill of M6 is 5.
    assert [(abs(complex(x, y)), size) for x, y, size in nut] == [(pytest.approx(25.5, abs=1e-3), 5)] * 6
    assert circles(document, "BORES")[0] == (0, 0, 40)
    assert any("No mounting hole runs along Z" in text for text in texts(document))


def test_the_walls_of_flange_units_have_bores_for_their_pilots():
    # HIWIN's FK20 and FF20 have pilots of 57, and the nut 25x5 has a body of 40.
    assert [size for *_, size in circles(template(designed(FLANGED)), "BORES")] == [57, 57, 40]


def test_a_bore_clears_a_part_that_turns_within_it():
    found = example("far-gantry")
    slotted = placed(next(part for part in found.model.parts if part.name == "slotted_nut")).BoundingBox()
    ((_, _, bore),) = circles(template(found), "BORES")
    assert slotted.ylen + 1 < bore < 130 - 8 - 5  # and leaves a wall to the M8 on their circle of 130


def test_estimated_holes_have_their_own_layer():
    document = template(example("am-milling"))
    assert len(circles(document, "HOLES_ESTIMATED_TAPPED")) == len(circles(document)) - 1 == 8
    assert any("estimated" in text for text in texts(document))


def test_a_template_without_holes_says_so():
    found = example("aok-handling")
    bare = replace(found.model, parts=tuple(replace(part, interfaces=()) for part in found.model.parts))
    document = read(written(replace(found, model=bare), "holes"))
    assert circles(document) == []
    assert any("none is drawn" in text for text in texts(document))
