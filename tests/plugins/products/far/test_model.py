import math

import pytest

from ballscrew.catalogs import catalog
from ballscrew.geometry.kernel import build
from support.jobs import designed
from support.solids import assert_sound, bounds, part

TABLES = catalog("rexroth_far")
FAR = {"product": "far", "screw": "40x40"}
HOLES = {"bearing_holes": 8, "pulley_holes": 6, "pulley_hole_depth": 16}
UNITS = [
    {"screw": row["screw"], "datasheet": HOLES, "left_end": "hex", "right_end": "centre"}
    for row in TABLES["nuts"]
]
UNITS += [
    {"screw": row["screw"], "ratio": kit.ratio}
    for row in TABLES["nuts"]
    for kit in TABLES["side_drives"].where(size=row["screw"][:2])
]


def interface(model, name):
    (found,) = [item for item in model.interfaces if item.name == name]
    return found


@pytest.mark.parametrize("travel", [1, 10_000])
@pytest.mark.parametrize("unit", UNITS, ids=lambda unit: f"{unit['screw']}-{unit.get('ratio', 'bare')}")
def test_every_row_is_sound_and_has_the_printed_sizes(unit, travel):
    design = designed(FAR | unit | {"max_travel": travel, "position": 0})
    model, size = design.model, unit["screw"][:2]
    assert_sound(model)
    nut, bearing, end = (
        TABLES["nuts"].row(unit["screw"]),
        TABLES["bearings"].row(size),
        TABLES["ends"].row(size),
    )
    driven = "ratio" in unit
    thread = travel + (403 if driven else nut.length) + 4 * int(size)
    face = 2 * int(size) + (90 if driven else bearing.seat_length)
    front, back = face - bearing.seat_length, face + bearing.width
    for name, span, diameter in (
        ("screw", (-end.length, thread + end.length), end.outer_diameter),
        ("nut", (front, front + nut.length), bearing.seat_diameter),
        ("bearing", (face, back), bearing.diameter),
    ):
        assert bounds(model, name) == (*span, *(-diameter / 2, diameter / 2) * 2)


def test_the_side_drive_and_motor_fill_the_contour():
    model = designed(FAR | {"ratio": 1.25, "max_travel": 500, "position": 500}).model
    assert bounds(model, "side_drive") == (580, 670, -75, 75, -99, 299)
    assert bounds(model, "motor") == (670 + 313 - 292.5 - 4, 670 + 313, -70, 70, 210 - 70, 210 + 70)
    assert model.swept.x == pytest.approx((80, 80 + 500 + 403))
    assert [item.name for item in model.parts if not item.moving] == ["screw"]


def test_a_bare_nut_stands_in_the_middle_of_the_customers_contour():
    model = designed(FAR | {"contour": 342, "max_travel": 500}).model
    assert model.swept.x == pytest.approx((80 + 100, 80 + 500 + 342 - 100))


def test_the_bearings_holes_are_estimated_and_the_pulleys_wait_for_their_number():
    result = designed(FAR | {"length": 900})
    (holes,) = interface(result.model, "bearing").holes
    assert (len(holes.centres), holes.diameter, holes.bolt_circle, holes.origin) == (8, 8.8, 130, "estimated")
    assert interface(result.model, "pulley_seat").holes == ()
    assert [point.message for point in result.sizing.open_points if point.topic == "holes"] == [
        "No mounting holes are known for: Pulley seat.",
        "Holes are estimated for: Bearing.",
    ]


def test_given_holes_lie_on_the_printed_circles():
    model = designed(FAR | {"length": 900, "datasheet": HOLES}).model
    for name, count, circle, size in (("bearing", 8, 130, 8.8), ("pulley_seat", 6, 80, 8)):
        (holes,) = interface(model, name).holes
        assert [2 * math.hypot(y, z) for _, y, z in holes.centres] == pytest.approx([circle] * count)
        assert (holes.diameter, holes.origin) == (size, "user")
    assert not any("not drawn" in note for note in model.notes)


@pytest.mark.parametrize(
    ("face", "removed"),
    [("hex", math.sqrt(3) / 2 * 10**2 * 10), ("centre", math.pi * 5**2 * 22), ("cooling", 0)],
)
def test_end_faces(face, removed):
    plain, cut = (
        build(part(designed(FAR | {"length": 900, "right_end": end}).model, "screw").solid).Volume()
        for end in ("plain", face)
    )
    assert plain - cut == pytest.approx(removed, abs=0.01)


def test_the_parts_list_has_the_printed_part_numbers():
    bom = designed(FAR | {"length": 900, "drive": "RV"}).model.bom
    assert [item.part_number for item in bom] == ["", "R2532 401 41", "", "R3471 093 03"]


@pytest.mark.parametrize(
    "unit",
    [
        {"screw": "40x20", "overall_length": 560, "ratio": 1.25},
        {
            "screw": "32x10",
            "length": 900,
            "datasheet": {"nut_length": 76, "pulley_holes": 16, "pulley_hole_depth": 59},
        },
        {
            "length": 2000,
            "drive": "RV",
            "contour": 900,
            "datasheet": {"nut_length": 700, "bearing_holes": 16},
        },
    ],
)
def test_extremes_are_sound(unit):
    assert_sound(designed(FAR | unit).model)
