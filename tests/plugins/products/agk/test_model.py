from itertools import pairwise

import pytest

from ballscrew.geometry.kernel import placed
from support.jobs import designed
from support.rexroth import OLD, SCREWS, dimension, holes, size_of
from support.solids import assert_sound, bounds, part

AGK = {"product": "agk", "screw": "32x20", "length": 1500}
LONGEST = {20: 3000, 32: 5000, 40: 5600}


@pytest.mark.parametrize(
    ("edition", "screw"), [(edition, screw) for edition in SCREWS for screw in SCREWS[edition]]
)
def test_every_unit_measures_as_its_row(edition, screw):
    size, unit = size_of(screw), {"product": "agk", "edition": edition, "screw": screw}
    row, axis = OLD["agk_carriages"].row(size), OLD["blocks"].row(size).axis_height
    for options in ({"max_travel": 1}, {"length": LONGEST[size], "supports": 3, "position": 0}):
        result = designed(unit | options)
        model, length, side = result.model, result.sizing.values["length"].value, row.cover_width / 2
        assert_sound(model)
        assert bounds(model, "cover") == (0, length, -side, side, -side, row.cover_top - axis)
        box, tapped = placed(part(model, "carriage")).BoundingBox(), holes(model, "carriage")
        assert (box.xlen, box.ylen, box.zmax + axis) == pytest.approx(
            (row.plate_length, row.width, row.face_height)
        )
        first, last = (placed(part(model, name)).BoundingBox() for name in ("wiper_1", "wiper_2"))
        assert last.xmax - first.xmin == pytest.approx(OLD["agk_sizes"].row(size).carriage_length)
        assert (tapped.thread, tapped.depth) == (row["thread"], row.thread_depth)
        assert {(round(x - box.center.x, 3), y) for x, y, _ in tapped.centres} == {
            (a * row.holes_along / 2, b * row.holes_across / 2) for a in (1, -1) for b in (1, -1)
        }
        height, offset = (dimension(model, "unit", name) for name in ("face_height", "edge_offset"))
        assert (height.value, offset.value) == (row.face_height, row.edge_offset)


@pytest.mark.parametrize("supports", [0, 1, 2, 3])
@pytest.mark.parametrize("end", [0, 1])
def test_supports_stand_on_both_sides_of_the_carriage_at_either_end(supports, end):
    unit = {
        "product": "agk",
        "screw": "32x20",
        "supports": supports,
        "max_travel": 800,
        "position": 800 * end,
    }
    model = designed(unit).model
    assert_sound(model)
    carriage = part(model, "carriage").extent.x[0]
    before = [item.extent.x[0] < carriage for item in model.parts if item.name.startswith("support")]
    assert before == [True] * supports + [False] * supports
    assert sum(item.quantity for item in model.bom if "SPU" in item.description) == 2 * supports


@pytest.mark.parametrize(("screw", "reach"), [("20x5", 59), ("32x5", 64), ("40x5", 79)])
@pytest.mark.parametrize(("carriage", "belt", "side"), [("MR01", "RV03", 1), ("MR03", "RV04", -1)])
def test_the_carriage_turns_to_the_side_and_clears_base_and_motor(screw, reach, carriage, belt, side):
    motor = {"20x5": "MSK 040C", "32x5": "MSK 060C", "40x5": "MSK 076C"}[screw]
    model = designed(
        AGK | {"screw": screw, "carriage": carriage, "drive": belt, "motor": motor, "position": 0}
    ).model
    assert_sound(model)
    tapped = holes(model, "carriage")
    assert ({y for _, y, _ in tapped.centres}, tapped.direction) == ({side * reach}, (0, -side, 0))
    assert dimension(model, "unit", "face_distance").value == reach
    assert part(model, "cover").extent.z[0] > part(model, "fixed_block").extent.z[0]
    assert side * part(model, "motor").extent.y[0] > 0


@pytest.mark.parametrize(
    ("length", "rests"), [(2500, 0), (2501, 1), (4999, 1), (5000, 1), (5001, 2), (5600, 2)]
)
def test_the_cover_rests_at_least_every_2500_mm(length, rests):
    result = designed(AGK | {"screw": "40x20", "length": length})
    points = [marker.point for marker in result.model.markers]
    assert len(points) == result.sizing.values["cover_rests"].value == rests
    assert max(b - a for a, b in pairwise([0, *(x for x, _, _ in points), length])) <= 2500
    assert all(z == -56 for _, _, z in points)
    assert any("Rests" in note for note in result.model.notes) == bool(rests)


def test_the_strip_is_listed_by_its_material():
    steel, plastic = (part(designed(AGK | {"strip": strip}).model, "strip") for strip in ("steel", "pu"))
    assert (steel.title, plastic.title) == ("Sealing strip, steel", "Sealing strip, PU")
    assert steel.colour != plastic.colour


def test_a_shorter_carriage_from_the_data_sheet_stays_clear_of_the_supports():
    result = designed(AGK | {"supports": 2, "datasheet": {"nut_length": 10}, "position": 1164})
    assert result.sizing.values["max_travel"].value == 1500 - 10 - 326
    assert_sound(result.model)
