import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ballscrew
from ballscrew.catalogs import catalog
from ballscrew.geometry.kernel import placed
from support.jobs import designed, refusal
from support.solids import assert_sound, bounds, part

TABLES = catalog("rexroth_tkk")
TKK = {"product": "tkk", "size": "20-225 Al", "screw": "25x10", "length": 760, "bellows": False}
BASE_HOLES = {"diameter": 9, "across": 104, "pitch": 120}
CARRIAGE_HOLES = {"thread": "M8", "depth": 12, "across": 180, "along": 60, "count_along": 3}
OWN_MOTOR = {
    "shaft_diameter": 12.7,
    "shaft_length": 32,
    "pilot_diameter": 73,
    "pilot_depth": 2,
    "bolt_circle": 98.4,
    "thread": "M5",
    "flange_thickness": 10,
    "flange_width": 86,
    "body_length": 120,
}


def tables():
    """Each base with each screw and without one. The carriages take turns."""
    for base in TABLES["bases"]:
        guideway = TABLES["guideways"].row(base["size"][:6])
        carriages = [
            guideway.short_carriage,
            (guideway.get("long_carriage") or guideway.value("short_carriage")).value,
        ]
        screws = [{"screw": row["screw"]} for row in TABLES["screws"].where(size=base["size"])]
        for index, drive in enumerate([{"drive": "none"}, *screws]):
            unit = {"size": base["size"], "base": base["base"], "carriage": carriages[index % 2]} | drive
            yield pytest.param(base, unit, id=" ".join(map(str, unit.values())))


def holes(model, name):
    (found,) = [item.holes for item in model.interfaces if item.name == name]
    return found


@pytest.mark.parametrize("longest", [False, True])
@pytest.mark.parametrize(("base", "unit"), list(tables()))
def test_every_table_is_sound_and_fills_its_printed_envelope(base, unit, longest):
    length = {"length": base.max_length} if longest else {}
    design = designed({"product": "tkk"} | unit | length, stroke=1, overtravel=0)
    model, length = design.model, design.sizing.values["length"].value
    assert_sound(model)
    (_, _, (bottom, deck)), (_, _, (low, _)) = (
        part(model, "base_plate").extent,
        part(model, "carriage").extent,
    )
    sides, start = (-base.width / 2, base.width / 2), (length - unit["carriage"]) / 2
    assert bounds(model, "base_plate") == (0, length, *sides, bottom, deck)
    assert bounds(model, "carriage") == (start, start + unit["carriage"], *sides, low, bottom + base.height)
    assert ("screw" in {item.name for item in model.parts}) == ("screw" in unit)


def drives():
    for kit in TABLES["side_drives"]:
        screw = TABLES["nuts"].where(frame=kit["frame"])[-1]["screw"]
        unit = {"size": kit["frame"], "screw": screw, "motor": kit["motor"], "length": 940}
        for more in (
            {"drive": "MF01"},
            {"drive": "RV02", "brake": True},
            {"drive": "RV05", "ratio": kit.reduction},
            {"drive": "RV06", "ratio": kit.reduction, "position": 0},
        ):
            yield pytest.param(unit | more, id=f"{kit['frame']} {kit['motor']} {more['drive']}")


@pytest.mark.parametrize("unit", list(drives()))
def test_every_drive_is_sound(unit):
    model = designed(TKK | unit).model
    assert_sound(model)
    assert "motor" in {item.name for item in model.parts}


@pytest.mark.parametrize(
    ("drive", "y", "z"),
    [("RV01", 1, 0), ("RV02", -1, 0), ("RV03", 1, 0), ("RV04", -1, 0), ("RV05", 0, -1), ("RV06", 0, 1)],
)
def test_belt_directions(drive, y, z):
    unit = TKK | {
        "drive": drive,
        "motor": "MSK 040C",
        "datasheet": {"belt_centre_distance": 170, "end_plate_length": 40},
    }
    centre_y, centre_z = 170 * y, 170 * z
    assert bounds(designed(unit).model, "motor") == (
        -42.5,
        145.5,
        centre_y - 41,
        centre_y + 41,
        centre_z - 41,
        centre_z + 41,
    )


@pytest.mark.parametrize("drive", ["MF01", "RV01", "RV06"])
def test_a_customers_motor(drive):
    model = designed(TKK | {"drive": drive, "motor": OWN_MOTOR}).model
    assert_sound(model)
    assert "by the customer" in part(model, "motor").title


def test_a_motor_that_the_side_drive_has_no_room_for():
    unit = TKK | {"drive": "RV01", "motor": OWN_MOTOR | {"shaft_length": 60}}
    assert "unit.motor.shaft_length: RV01 has room for 49 mm" in refusal(unit)


def test_bellows_follow_the_carriage_to_both_ends():
    for position in (0, 582):
        model = designed({"product": "tkk", "screw": "32x20", "length": 1020, "position": position}).model
        assert_sound(model)
        spans = [part(model, name).extent.x for name in ("bellows_1", "carriage", "bellows_2")]
        assert spans == [(0, 59 + position), (59 + position, 379 + position), (379 + position, 1020)]


@pytest.mark.parametrize("drive", [{}, {"motor": "MSK 060C"}])
def test_the_keyway_is_that_of_rexroths_screw_end(drive):
    """A 16 mm journal has a key of 5 × 28, 3 deep."""
    unit = {"product": "tkk", "screw": "32x20", "length": 1020, "keyway": True} | drive
    model = designed(unit | {"datasheet": {"end_plate_length": 40, "journal_length": 40}}).model
    assert_sound(model)
    screw = placed(part(model, "screw"))
    points = [(-60, 0, 5.1), (-73.9, 0, 6), (-60, 2.4, 6), (-60, 0, 4.9), (-74.1, 0, 6), (-60, 2.6, 6)]
    assert [screw.isInside(point) for point in points] == [False] * 3 + [True] * 3


def test_no_hole_is_drawn_without_the_data_sheet():
    model = designed(TKK).model
    assert not any(item.holes for item in model.interfaces)
    assert any("holes of base and carriage are not drawn" in note for note in model.notes)


@pytest.mark.parametrize(("first", "xs"), [({}, range(80, 681, 120)), ({"first": 20}, range(20, 741, 120))])
def test_hole_patterns_from_the_data_sheet(first, xs):
    model = designed(
        TKK | {"datasheet": {"base_holes": BASE_HOLES | first, "carriage_holes": CARRIAGE_HOLES}}
    ).model
    assert_sound(model)
    (base,), (carriage,) = holes(model, "base"), holes(model, "carriage")
    assert {centre[:2] for centre in base.centres} == {(x, y) for x in xs for y in (-52, 52)}
    assert {centre[:2] for centre in carriage.centres} == {(x, y) for x in (320, 380, 440) for y in (-90, 90)}
    assert (base.origin, carriage.thread, carriage.depth) == ("user", "M8", 12)
    assert not any("not drawn" in note for note in model.notes)


def test_only_printed_or_given_dimensions_are_firm():
    def firm(sheet):
        found = designed(TKK | {"datasheet": sheet}).model.interfaces
        return {
            item.name: item.value for face in found for item in face.dimensions if item.origin != "estimated"
        }

    assert set(firm({}).values()) == {220, 225, 75}
    settled = firm({"axis_height": 35, "journal_diameter": 12, "end_plate_length": 44})
    assert (settled["axis_height"], settled["diameter"], settled["end_plate"]) == (35, 12, 44)


@pytest.mark.parametrize(
    ("sheet", "field"),
    [
        ({"base_holes": BASE_HOLES | {"across": 220}}, "base_holes.across"),
        ({"base_holes": BASE_HOLES | {"pitch": 5}}, "base_holes.pitch"),
        ({"base_holes": BASE_HOLES | {"first": 500}}, "base_holes.first"),
        ({"base_holes": {"diameter": 9}}, "base_holes.across: is missing"),
        ({"carriage_holes": CARRIAGE_HOLES | {"along": 110}}, "carriage_holes.along"),
        ({"carriage_holes": CARRIAGE_HOLES | {"depth": 60}}, "carriage_holes.depth"),
    ],
)
def test_holes_that_do_not_fit_are_refused(sheet, field):
    assert f"unit.datasheet.{field}" in refusal(TKK | {"datasheet": sheet})


@settings(max_examples=40)
@given(
    drive=st.sampled_from(
        [
            ("OF01", "journal_length"),
            ("MF01", "flange_length"),
            ("RV05", "belt_centre_distance"),
            ("RV02", "journal_length"),
            ("MF01", "journal_length"),
        ]
    ),
    reach=st.floats(1, 70) | st.floats(70, 300),
    axis=st.floats(25, 50),
    plate=st.floats(1, 220),
)
def test_any_data_sheet_is_built_or_refused_by_name(drive, reach, axis, plate):
    name, key = drive
    unit = {"drive": name, "datasheet": {key: reach, "axis_height": axis, "end_plate_length": plate}}
    try:
        model = designed(TKK | unit | ({} if name == "OF01" else {"motor": "MSK 050C"})).model
    except ballscrew.InputError as error:
        assert error.problems[0].field.startswith("unit.datasheet.")
    else:
        assert_sound(model)
