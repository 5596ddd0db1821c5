import math

import pytest

import ballscrew
from ballscrew.catalogs import catalog
from ballscrew.geometry.kernel import build, placed
from ballscrew.host import host
from support.jobs import designed, example, refusal
from support.solids import assert_sound, bounds, part

MAKERS = ("hiwin", "tbi", "thk")


def face(model, name):
    return next(each for each in model.interfaces if each.name == name)


@pytest.mark.parametrize("name", MAKERS)
def test_every_nut_builds_and_measures_as_its_row(name):
    for row in catalog(name)["nuts"]:
        design = designed({"product": name, "screw": row["nut"], "position": 0}, stroke=20, overtravel=0)
        model, flange = design.model, row.flange_diameter
        solid = build(part(model, "nut").solid)
        box, flats = solid.BoundingBox(), row.get("across_flats")
        assert solid.isValid() and len(solid.Solids()) == 1, row
        assert (box.xlen, box.ylen, box.zlen) == pytest.approx(
            (row.nut_length, flange, flats.value if flats else flange), abs=0.01
        ), row
        (holes,) = face(model, "nut_flange").holes
        assert (len(holes.centres), holes.diameter) == (len(row["hole_angles"].split()), row.hole_diameter)
        assert {round(2 * math.hypot(y, z), 3) for _, y, z in holes.centres} == {row.bolt_circle}
        # At both ends of its travel the nut lies on the thread, and clear of the support units.
        start, end = model.swept.x
        assert start >= 0 and end <= design.sizing.values["length"].value + 1e-6, row
        for block in (each for each in model.parts if "block" in each.name):
            assert block.extent.x[1] <= start + 1e-6 or block.extent.x[0] >= end - 1e-6, (row, block.name)
        assert ballscrew.size(design.sizing.job) == design.sizing


def _kits():
    """Each fixed unit with its mate, on the thickest screw that it takes; and each housing."""
    for name in MAKERS:
        maker = host().product(name).tables
        thickest = sorted(maker.nuts, key=lambda nut: -nut.outer_diameter)
        for row in (row for row in maker.units.values() if row["role"] == "fixed"):
            if nut := next((nut for nut in thickest if row in maker.fixed_units(nut)), None):
                ends = "fixed-floating" if row["mate"] else "fixed-free"
                yield {"product": name, "screw": nut.name, "support_units": row["unit"], "ends": ends}
        for row in maker.tables["housings"]:
            nut = next(nut for nut in maker.nuts if row in maker.housings(nut))
            yield {"product": name, "screw": nut.name, "housing": row["housing"], "support_units": "none"}


@pytest.mark.parametrize(
    "unit",
    list(_kits()),
    ids=lambda unit: f"{unit['product']}-{unit.get('housing') or unit['support_units']}",
)
def test_every_support_unit_and_housing_is_sound_and_measures_as_its_row(unit):
    model, tables = designed(unit | {"position": 0}, stroke=20, overtravel=0).model, catalog(unit["product"])
    assert_sound(model)
    for block in (each for each in model.parts if each.part_number and each.name != "screw"):
        row = tables["housings" if block.name == "nut_housing" else "supports"].row(block.part_number)
        box, lid, (holes,) = placed(block).BoundingBox(), row.get("lid_length"), face(model, block.name).holes
        height = row.get("height") or row.value("width")
        assert (box.xlen, box.ylen, box.zlen) == pytest.approx(
            (row.length + (lid.value if lid else 0), row.width, height.value), abs=0.01
        )
        assert holes.counterbore_diameter == (
            bore.value if (bore := row.get("counterbore_diameter")) else None
        )
        if row.get("hole_spacing"):
            assert {abs(y) for _, y, _ in holes.centres} == {row.hole_spacing / 2}
            assert len(holes.centres) == (4 if row.get("hole_pitch") else 2)
            assert abs(face(model, block.name).location[2]) == row.axis_height


def test_the_router_axis_against_tbis_tables():
    design = example("router-sfu1605")
    model, length = design.model, 600 + 2 * 10 + 50 + 6 + 5  # BF12 covers 6 mm, and the M5 heads take 5
    assert_sound(model)
    assert bounds(model, "screw") == (-(39 + 15), length + 11, -8, 8, -8, 8)
    assert bounds(model, "fixed_block") == (-30, 0, -30, 30, -25, 18)
    assert bounds(model, "fixed_block_lock_nut") == (-34, -25, -9.5, 9.5, -9.5, 9.5)
    assert sorted(face(model, "fixed_block").holes[0].centres) == [
        (x, y, 7.5) for x in (-19, -6) for y in (-23, 23)
    ]
    assert sorted(face(model, "floating_block").holes[0].centres) == [(length + 4, y, 7.5) for y in (-23, 23)]
    assert model.mounting_faces == ("fixed_block", "floating_block", "nut_flange")
    assert [line.part_number for line in model.bom] == ["SFNUR01605T4DFC7-746-P0", "BK12", "BF12", "", ""]
    assert (design.sizing.verdict, [point.topic for point in design.sizing.open_points]) == (
        "pass",
        [],
    )


@pytest.mark.parametrize(
    ("screw", "length", "circle", "diameter", "angles"),
    [
        ("SFU01605-4", 50, 38, 5.5, {0, 45}),
        ("SFU03205-4", 52, 65, 9, {0, 45}),
        ("SFU04010-4", 93, 78, 9, {15, 45}),
    ],
)
def test_the_holes_are_those_of_a_third_partys_models(screw, length, circle, diameter, angles):
    """Measured in the STEP files of github.com/qunat/Lead-screw-selection-software.

    One hole of its SFU03205 lies 0.7° off the pattern of the other five.
    """
    design = designed({"screw": screw}, stroke=100)
    (holes,) = face(design.model, "nut_flange").holes
    assert (design.sizing.values["nut_length"].value, holes.bolt_circle, holes.diameter) == (
        length,
        circle,
        diameter,
    )
    assert {round(math.degrees(math.atan2(abs(z), abs(y)))) for _, y, z in holes.centres} == angles
    assert (len(holes.centres), holes.origin) == (6 if 0 in angles else 8, "catalog")


def test_angles_that_no_source_settles_are_estimates_until_the_job_gives_them():
    def origin(**sheet):
        sizing = designed({"screw": "BTK2005", "datasheet": sheet}, stroke=100).sizing
        return face(sizing, "nut_flange").holes[0].origin, "holes" in {
            point.topic for point in sizing.open_points
        }

    assert origin() == ("estimated", True)
    assert origin(hole_angles=[30, 150, 210, 330]) == ("user", False)


@pytest.mark.parametrize(
    "options",
    [
        {"ends": "fixed-fixed", "journal": "keyway", "housing": "DSG", "flange_side": "far", "position": 0},
        {"ends": "fixed-free", "journal": "flats", "motor": "MSM 041B"},
        {"ends": "floating-floating", "housing": "DSG1605", "position": 120},
    ],
    ids=str,
)
def test_other_arrangements_are_sound(options):
    model = designed({"screw": "SFU1605"} | options, stroke=100).model
    assert_sound(model)
    quantities = {line.part_number: line.quantity for line in model.bom}
    expected = {"fixed-fixed": (2, None), "fixed-free": (1, None), "floating-floating": (1, 1)}[
        options["ends"]
    ]
    assert (quantities["BK12"], quantities.get("BF12")) == expected


def test_a_housing_says_so_if_its_threads_break_out_of_it():
    def wall(row):
        sideways = max(abs(math.cos(math.radians(float(angle)))) for angle in row["hole_angles"].split())
        return (row.body_width - row.bolt_circle * sideways - float(row["flange_thread"][1:])) / 2

    # GFD32 has M8 on a circle of 65 in a body of 72: (72 - 65 - 8) / 2.
    assert {row["housing"]: wall(row) for row in catalog("hiwin")["housings"] if wall(row) < 0} == {
        "GFD32": -0.5
    }
    design = designed({"screw": "R32-10K5-FSCDIN", "housing": "GFD"}, stroke=100)
    assert any("break out of the sides of GFD32" in note for note in design.model.notes)


def test_a_housing_that_stands_out_beyond_the_nut_lengthens_the_screw():
    bare, housed = (designed({"screw": "R16-05T3-DEB", "housing": h}, stroke=100) for h in ("none", "GFD"))
    assert housed.sizing.values["length"].value - bare.sizing.values["length"].value == 10 + 37 - 40
    assert (housed.model.mounting_faces[-1], face(housed.model, "nut_housing").normal) == (
        "nut_housing",
        (0, 0, 1),
    )


@pytest.mark.parametrize(
    ("unit", "gap", "distance"),
    [
        ({"screw": "SFU1605"}, "estimated", "derived"),  # BF12's bearing can slide by 6 mm
        ({"screw": "SFU1605", "ends": "fixed-fixed"}, "estimated", "estimated"),
        ({"screw": "R16-05T3-DEB", "support_units": "FK10"}, "estimated", "estimated"),  # FF10's by 2.5
        ({"screw": "R16-05T3-DEB", "support_units": "SFA", "ends": "fixed-fixed"}, "catalog", "derived"),
    ],
    ids=str,
)
def test_a_place_that_is_not_printed_is_an_estimate_unless_the_floating_bearing_takes_it_up(
    unit, gap, distance
):
    sizing = designed(unit, stroke=100).sizing
    assert [sizing.values[name].origin for name in ("support_gap", "mounting_length")] == [gap, distance]
    assert ("holes" in {point.topic for point in sizing.open_points}) == (distance == "estimated")


@pytest.mark.parametrize(
    ("ratio", "line"),
    [
        (1, "Coupling for Ø10, check the motor's shaft, free of backlash, for 4 N·m or more, at most Ø46"),
        (2, "Belt or gear, i = 2, for Ø10"),
    ],
)
def test_what_joins_a_motor_that_is_not_drawn_is_in_the_parts_list(ratio, line):
    motor = {"inertia": 5e-5, "max_speed": 3000, "rated_torque": 1.3, "max_torque": 4}
    bom = designed({"screw": "SFU1605", "motor": motor, "ratio": ratio}, stroke=100).sizing.bom
    assert f"{line} (by the customer)" in [item.description for item in bom]


@pytest.mark.parametrize("gap", [-4, 4])
def test_a_measured_gap_settles_the_holes(gap):
    unit = {"screw": "SFU1605", "ends": "fixed-fixed", "length": 300}
    design = designed(unit | {"datasheet": {"support_gap": gap}})
    between = design.sizing.values["mounting_length"]
    assert (between.value, between.origin) == (300 + 2 * (gap + 6), "derived")  # BK12's C2 is 6
    assert "holes" not in {point.topic for point in design.sizing.open_points}
    assert_sound(design.model)
    assert "Give -4 to 4 mm." in refusal(unit | {"datasheet": {"support_gap": 2 * gap}})
