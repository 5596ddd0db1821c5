from dataclasses import replace

import pytest

from support.jobs import EXAMPLES, at_length, example
from support.sheets import read, texts, varied, written


def circles(document, layer=None):
    found = [
        circle.dxf for circle in document.modelspace().query("CIRCLE") if layer in (None, circle.dxf.layer)
    ]
    return sorted((round(c.center.x, 3), round(c.center.y, 3), round(2 * c.radius, 3)) for c in found)


@pytest.mark.parametrize("units", ["mm", "in"])
def test_the_blocks_holes_lie_where_the_catalog_puts_them(units):
    document = read(written(varied(example("aok-handling"), units=units), "holes"))
    # Size 32: 10 mm from the faces of a 60 mm block, and in the middle of a 70 mm block behind L = 1283.
    assert circles(document, "HOLES") == [(x, y, 10.5) for x in (-50, -10, 1318) for y in (-60, 60)]
    assert [(y, size) for _, y, size in circles(document, "HOLES_MOVING")] == [(-41, 16), (41, 16)] * 2
    assert {entity.dxftype() for entity in document.modelspace()} == {"CIRCLE", "TEXT"}
    assert document.units == 4


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_every_upright_hole_is_there_at_full_length(path):
    found = at_length(path, "longest")
    document = read(written(found, "holes"))
    auditor = document.audit()
    assert (auditor.errors, auditor.fixes) == ([], [])
    patterns = [
        holes
        for interface in found.model.interfaces
        for holes in interface.holes
        if holes.use == "dowel" or (interface.name in found.model.mounting_faces and holes.use != "lube")
    ]
    upright = [(x, y, holes.diameter) for holes in patterns if holes.axis == "z" for x, y, _ in holes.centres]
    if upright:
        assert circles(document) == sorted(tuple(round(value, 3) for value in hole) for hole in upright)
    else:
        assert len(circles(document)) == sum(len(holes.centres) for holes in patterns)
    assert any("FAILED" in text for text in texts(document)) == (found.sizing.verdict == "fail")


def test_a_bare_screw_gets_its_flange_pattern():
    document = read(written(example("generic-datasheet"), "holes"))
    radii = [abs(complex(x, y)) for x, y, _ in circles(document, "HOLES_ON_FACE")]
    assert radii == pytest.approx([51 / 2] * 6, abs=1e-3)
    assert any("No mounting hole runs along Z" in text for text in texts(document))


def test_estimated_holes_have_their_own_layer():
    document = read(written(example("am-milling"), "holes"))
    assert circles(document, "HOLES_ESTIMATED") == circles(document) != []
    assert any("estimated" in text for text in texts(document))


def test_a_template_without_holes_says_so():
    found = example("aok-handling")
    bare = replace(found.model, parts=tuple(replace(part, interfaces=()) for part in found.model.parts))
    document = read(written(replace(found, model=bare), "holes"))
    assert circles(document) == []
    assert any("none is drawn" in text for text in texts(document))
