import math

import pytest

from ballscrew.geometry.kernel import build, placed
from support.jobs import designed, refusal
from support.rexroth import NN1, OLD, SCREWS, dimension, holes, size_of
from support.solids import assert_sound, bounds, part

AOK = {"product": "aok", "screw": "32x20", "length": 1000}
CORRECTED = {("32x20", "FEM-E-S"), ("32x32", "FEM-E-S")}


def extremes(unit):
    """With 1 mm of travel, and at the longest length with the nut at the far end of its travel."""
    shortest = designed(unit | {"max_travel": 1})
    length = shortest.choice.unit.max_length.value
    travel = length - shortest.choice.unit.length.value + 1
    return shortest.model, designed(unit | {"length": length, "position": travel}).model


def moving_length(model):
    boxes = [placed(item).BoundingBox() for item in model.parts if item.moving]
    return max(box.xmax for box in boxes) - min(box.xmin for box in boxes)


@pytest.mark.parametrize("row", list(NN1["aok_housings"]), ids=lambda row: f"{row['screw']}-{row['housing']}")
def test_every_housing_measures_as_its_row(row):
    axis = OLD["blocks"].row(size_of(row["screw"])).axis_height
    for model in extremes({"product": "aok", "screw": row["screw"], "housing": row["housing"]}):
        assert_sound(model)
        box, tapped = placed(part(model, "nut_housing")).BoundingBox(), holes(model, "nut_housing")
        assert (box.ymin, box.ymax) == pytest.approx((-row.half_width, row.half_width))
        assert (box.zmin + axis, box.zmax + axis) == pytest.approx((row.gap_below, row.face_height))
        assert box.xlen == pytest.approx(row.length if row.get("length") else row.whole_length)
        assert moving_length(model) == pytest.approx(row.whole_length, abs=0.51)  # C rounds an 18.5 mm collar
        assert (tapped.thread, tapped.depth) == (row["thread"], row.thread_depth)
        assert {(round(x - box.xmin, 3), y) for x, y, _ in tapped.centres} == {
            (row.first_hole + along, side * row.holes_across / 2)
            for along in (0, row.holes_along)
            for side in (1, -1)
        }
        through = holes(model, "nut_housing_ledges")
        assert {centre[:2] for centre in through.centres} == {centre[:2] for centre in tapped.centres}
        assert through.diameter == row.through_diameter < tapped.diameter
        assert through.centres[0][2] + through.depth == pytest.approx(box.zmax - row.thread_depth)
        height, offset = (dimension(model, "unit", name) for name in ("face_height", "edge_offset"))
        assert (height.value, offset.value) == (row.face_height, row.edge_offset)
        assert height.tolerance == offset.tolerance == "±0.01"


@pytest.mark.parametrize("row", list(NN1["aok_flanged_nuts"]), ids=lambda row: f"{row['screw']}-{row['nut']}")
def test_every_bare_nut_measures_as_its_row(row):
    for model in extremes({"product": "aok", "screw": row["screw"], "nut": row["nut"], "ends": "fixed-free"}):
        assert_sound(model)
        solid, bolts = build(part(model, "nut").solid), holes(model, "nut_flange")
        box, across = solid.BoundingBox(), (row.get("across_flat") or row.value("flange_diameter")).value
        assert (box.xlen, box.ylen, box.zlen) == pytest.approx(
            (row.length, row.flange_diameter, across), abs=0.01
        )
        for offset, inside in ((-0.05, True), (0.05, False)):
            assert solid.isInside((row.length - 2, row.body_diameter / 2 + offset, 0)) == inside
        assert (bolts.diameter, bolts.depth, bolts.origin) == (
            row.hole_diameter,
            row.flange_thickness,
            "derived" if (row["screw"], row["nut"]) in CORRECTED else "catalog",
        )
        assert len(bolts.centres) == (8 if (size_of(row["screw"]), row["nut"]) == (40, "FEM-E-C") else 6)
        port = holes(model, "lube_port")
        assert (port.thread, port.use) == ("M8x1" if size_of(row["screw"]) == 40 else "M6", "lube")
        if row["nut"] != "FEM-E-C":
            nearest = min(abs(math.degrees(math.atan2(y, z))) for _, y, z in bolts.centres)
            assert nearest == pytest.approx(19 if row["screw"] == "40x40" else 30, abs=0.01)
        assert [2 * (y * y + z * z) ** 0.5 for _, y, z in bolts.centres] == pytest.approx(
            [row.bolt_circle] * len(bolts.centres)
        )


@pytest.mark.parametrize("screw", SCREWS["2007"])
def test_every_2007_unit_measures_as_its_row(screw):
    row = OLD["aok_sizes"].row(size_of(screw))
    for ends in ("fixed-floating", "fixed-free"):
        for model in extremes({"product": "aok", "edition": "2007", "screw": screw, "ends": ends}):
            assert_sound(model)
            box = placed(part(model, "nut_housing")).BoundingBox()
            sizes = (row.nut_length, row.width, row.height, row.face_above_axis)
            assert (box.xlen, box.ylen, box.zlen, box.zmax) == pytest.approx(sizes)
            assert holes(model, "nut_housing").depth == row.thread_depth
            assert part(model, "nut").part_number == OLD["screws"].row(screw)["nut_part_number"]


@pytest.mark.parametrize("row", list(OLD["flanged_nuts"]), ids=lambda row: row["screw"])
@pytest.mark.parametrize("housing", ["none", "MGS"])
def test_every_flanged_nut_of_2007_is_as_long_as_it_is_sized(row, housing):
    unit = {
        "edition": "2007",
        "screw": row["screw"],
        "nut": row["nut"],
        "housing": housing,
        "max_travel": 200,
    }
    result = designed({"product": "aok"} | unit)
    assert_sound(result.model)
    allowance = OLD["aok_sizes"].row(size_of(row["screw"])).allowance
    assert moving_length(result.model) == pytest.approx(
        result.sizing.values["length"].value - 200 - allowance
    )


def test_dowel_holes_are_estimates_that_leave_the_mounting_holes_firm():
    result = designed(AOK)
    dowels = holes(result.model, "fixed_block_dowels")
    assert (dowels.diameter, dowels.origin, dowels.use) == (9.7, "estimated", "dowel")
    assert {centre[:2] for centre in dowels.centres} == {(-30, -60), (-30, 60)}
    assert result.model.mounting_faces == ("fixed_block", "floating_block", "nut_housing")
    assert "holes" not in [point.topic for point in result.sizing.open_points]


def test_no_bore_is_left_open():
    model = designed(AOK).model
    housing = placed(part(model, "nut_housing")).BoundingBox()
    for point in ((1069, 0, 0), (housing.xmin + 1, 0, 20), (housing.xmax - 1, 0, 20)):
        assert any(placed(item).isInside(point) for item in model.parts), point


@pytest.mark.parametrize("side", ["left", "right"])
def test_a_lube_unit_is_drawn_once_its_length_is_given(side):
    unit = AOK | {"nut": "FEM-E-C", "lube_unit": side, "position": 0}
    unknown = designed(unit).model
    assert [item.description for item in unknown.loose] == ["Front lube unit (VSE)"]
    model = designed(unit | {"datasheet": {"lube_unit_length": 30}}).model
    assert_sound(model)
    start = 64 if side == "left" else 64 + 84
    assert bounds(model, "lube_unit") == (start, start + 30, -24.5, 24.5, -24.5, 24.5)


@pytest.mark.parametrize("position", [0, 852])
def test_a_shorter_nut_from_the_data_sheet_is_sized_and_the_catalogs_is_drawn(position):
    result = designed(AOK | {"datasheet": {"nut_length": 20}, "position": position})
    assert result.sizing.values["max_travel"].value == 1000 - 20 - 128
    assert_sound(result.model)
    assert moving_length(result.model) == pytest.approx(150)
    assert any("catalog's length" in note for note in result.model.notes)


def test_a_unit_shorter_than_the_catalogs_nut_is_refused():
    assert refusal(AOK | {"length": 140, "datasheet": {"nut_length": 1}}).startswith(
        "unit.datasheet.nut_length: "
    )
