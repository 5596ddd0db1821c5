"""Four blocks under the carriage of the screw in support/worksheets.py."""

from dataclasses import replace
from math import cbrt

import pytest
from pytest import approx

from ballscrew.errors import InputError
from ballscrew.job.guide import Block, GuideTable
from ballscrew.model.parts import Dimension, Holes, Interface, Model, Part
from ballscrew.model.shapes import Box, Solid
from ballscrew.sizing.guide import Guide, Surroundings
from ballscrew.sizing.steps.guideway import friction, rate_blocks, rate_rails
from ballscrew.sizing.verdicts import open_holes
from support.worksheets import (
    LEVEL,
    assert_check,
    assert_figures,
    assert_traceable,
    between,
    ends,
    notes_with,
    printed,
    rated,
    statuses,
    topics,
    unit_of,
)

FIGURES = {
    "name": "B20",
    "maker": "Acme",
    "block_code": "B-20",
    "rail_code": "R-20-{length}",
    "rated_km": 100,
}
FIGURES |= {"dynamic_rating": 9000, "static_rating": 15_000, "seal_friction": 1.5, "mass": 0.3, "height": 30}
FIGURES |= {
    "clearance": 4,
    "width": 44,
    "length": 77.5,
    "body_length": 50,
    "holes_across": 32,
    "holes_along": 36,
}
FIGURES |= {"thread": "M5", "thread_depth": 6, "rail_width": 20, "rail_height": 18, "rail_mass": 2.2}
FIGURES |= {"rail_screw": "M5", "hole_diameter": 6, "counterbore_diameter": 9.5, "counterbore_depth": 8.5}
FIGURES |= {"hole_pitch": 60, "end_distance": 20, "max_rail_length": 2000}
BLOCK = Block.read(FIGURES, "unit.guide")
GUIDE = Guide(
    block=BLOCK,
    rail_spacing=printed(250, "mm"),
    block_spacing=printed(160, "mm"),
    carriage_mass=printed(6, "kg"),
    centre_depth=12,
    guide_depth=printed(30, "mm"),
    screw_depth=printed(55, "mm"),
)
JOB = LEVEL | {"mass": 74, "load_offset_y": 50, "load_offset_z": 90}
# The worst block has a quarter of the weight, and its share of the weight's roll.
STEADY = 80 * 9.81 / 4 + 74 * 9.81 * 50 / 500
# On a ramp, the masses pitch the carriage about the screw, and the load's offset yaws it.
RAMP, YAW = 4 * (74 * 145 + 6 * 43) / 320, 4 * 74 * 50 / 320
MEAN = cbrt(0.95 * STEADY**3 + 0.025 * ((STEADY + RAMP + YAW) ** 3 + (STEADY - RAMP + YAW) ** 3))
KM = (9000 / MEAN) ** 3 * 100


def guided(job, guide=GUIDE, rail=1120, **unit):
    return rated(
        job, lambda found: rate_blocks(found, guide), lambda found: rate_rails(found, guide, rail), **unit
    )


@pytest.mark.parametrize(("life", "in_a_km"), [("9000 km", 1), ("9000 h", 1 / 0.96), ("9000 rev", 1e5)])
def test_load_safety_and_life(life, in_a_km):
    found = guided(JOB | {"life": life, "load_factor": 1.3, "reliability": 95, "min_static_safety": 3})
    peak, km = STEADY + RAMP + YAW, 0.62 * KM / 1.3**3
    assert_figures(found, guideway_peak_load=(peak, "N"), guideway_mean_load=(MEAN, "N"))
    assert_figures(found, guideway_life_travel=(km, "km"), guideway_life_hours=(km / 0.96, "h"))
    assert_figures(found, guideway_static_safety=(15_000 / peak, "1"), guideway_static_rating=(15_000, "N"))
    assert_figures(found, guideway_dynamic_rating=(9000, "N"), guideway_carriage_mass=(6, "kg"))
    assert_figures(found, guideway_rail_spacing=(250, "mm"), guideway_block_spacing=(160, "mm"))
    assert_figures(found, guideway_rail_length=(1120, "mm"))
    assert_check(found, "guideway_static_load", "pass", peak, 5000)
    assert_check(found, "guideway_life", "pass", 9000, km * in_a_km)
    assert_check(found, "guideway_length", "pass", 1120, 2000)
    assert "loads" not in topics(found) and not notes_with(found, "Only a guide")


def test_the_friction_of_the_blocks():
    # On a ramp the two light blocks lift off, and each block has the yaw.
    lifted = RAMP - (80 * 9.81 / 2 - STEADY)
    total = 80 * 9.81 + 0.05 * (4 * YAW + 2 * lifted)
    found = friction(guided(JOB), GUIDE)
    assert (dict(found.inputs)["ΣP"].value, *found[:2]) == approx((total, round(0.004 * total + 12, 1), "N"))
    assert_traceable(found)


def test_an_open_place_of_the_force_and_estimated_heights_widen_the_load():
    job = {"stroke": 800, "speed": 0.4, "mass": 74, "load_offset_z": 90, "process_force": 800}
    peak = guided(job).values["guideway_peak_load"]
    assert ends(peak) == approx([196.2 + 800 * lever / 320 for lever in (55, 55, 145)])
    assert peak.settled_by == ("application.force_offset_z",)
    guide = replace(GUIDE, screw_depth=between(40, 55, 75, "mm"))
    peak = guided(job | {"force_offset_z": 20}, guide).values["guideway_peak_load"]
    assert (*ends(peak), peak.origin) == approx(
        (*(196.2 + 2.5 * lever for lever in (60, 75, 95)), "estimated")
    )
    assert guided(job | {"process_force": 0}, guide).values["guideway_peak_load"].origin == "derived"


def test_a_table_of_forces_tells_the_process_force_but_not_the_weight():
    job = {"stroke": 800, "life": "90 km", "phases": [{"force": 1600, "speed": 0.2, "time": 2}]}
    found = guided(job)
    check = assert_check(found, "guideway_static_load", "provisional", 6 * 9.81 / 4 + 1600 * 55 / 320, 7500)
    assert check.message.job_keys == found.find("guideway_life").message.job_keys == ("application.mass",)
    lift = guided(job | {"orientation": 90, "mass": 74})  # the tool has what the weight leaves of the force
    weight = 9.81 * (74 * 55 + 6 * 43)
    assert_check(lift, "guideway_static_load", "pass", (weight + (1600 - 80 * 9.81) * 55) / 320, 7500)


def test_what_is_missing_skips_the_checks():
    assert statuses(guided({}), "guideway_static_load", "guideway_life") == ["skipped"] * 2
    assert statuses(guided(JOB), "guideway_life") == ["skipped"]
    assert statuses(guided({"mass": 74, "life": "90 h"}), "guideway_life") == ["skipped"]
    assert statuses(guided({"mass": 74, "life": "90 h"}, unit={"screw": None}), "guideway_life", "life") == [
        "provisional",
        None,
    ]
    assert statuses(guided({"mass": 74, "life": "90 km"}), "guideway_life") == ["pass"]
    in_line = replace(GUIDE, centre_depth=55)
    idle = guided({"mass": 74, "orientation": 90, "load_offset_z": -55, "life": "90 km"}, in_line)
    assert statuses(idle, "guideway_life") == ["skipped"]


@pytest.mark.parametrize(
    ("job", "id", "status"),
    [
        ({"mass": 2030, "use": "machining"}, "guideway_static_load", "pass"),  # 4993 N on each block
        ({"mass": 2036, "use": "machining"}, "guideway_static_load", "provisional"),
        ({"mass": 2036}, "guideway_static_load", "pass"),
        ({"mass": 1825}, "guideway_life", "pass"),  # 4491 N
        ({"mass": 1832}, "guideway_life", "provisional"),
    ],
)
def test_the_conditions_of_the_ratings(job, id, status):
    assert statuses(guided(job | {"life": "9 km"}), id) == [status]


LIGHT = (9000 / 196.2) ** 3 * 100  # km, with 74 kg in the middle and no ramps


@pytest.mark.parametrize(
    ("job", "reserve", "said"),
    [
        ({"speed": 0.25}, 1.01, ""),
        ({"speed": 0.3}, 1.72, "15 m/min"),
        ({"speed": 0.3}, 1.73, ""),  # 1.2³
        ({"speed": 1.1, "load_factor": 1.2}, 3.37, "60 m/min"),
        ({"speed": 1.1, "load_factor": 1.2}, 3.38, ""),  # 1.5³
        ({"speed": 0.2, "stroke": 40}, 2.49, "below 100 mm"),
        ({"speed": 0.2, "stroke": 40}, 2.51, ""),
        ({"speed": 0.2, "stroke": 100}, 1.01, ""),
    ],
)
def test_a_high_speed_or_a_short_stroke_needs_a_reserve_of_life(job, reserve, said):
    found = guided({"stroke": 800, "mass": 74, "life": f"{LIGHT / reserve} km"} | job)
    check = found.find("guideway_life")
    assert check.status == ("provisional" if said else "pass") and said in check.message
    assert len(notes_with(found, "Grease the blocks")) == (reserve == 2.51)
    assert len(notes_with(found, "need oil")) == (job["speed"] > 1)
    assert topics(found)[0] == "loads"


def test_a_rail_that_is_too_long_for_one_piece():
    unlimited = replace(GUIDE, block=Block.read(FIGURES | {"max_rail_length": None}, "unit.guide"))
    found = [guided(JOB, rail=2000), guided(JOB, rail=2020), guided(JOB, unlimited)]
    assert [each.find("guideway_length").status for each in found] == ["pass", "provisional", "skipped"]


def test_offsets_without_a_guide_are_noted():
    (note,) = notes_with(rated(JOB), "Only a guide")
    assert "load_offset_y`, `application.load_offset_z" in note


def face(name, x, origin="catalog", normal=(0, 0, -1)):
    holes = Holes(
        name="h", centres=((x, 20, 0),), direction=(0, 0, 1), diameter=6, depth=9, origin=origin, source="s"
    )
    return Interface(name=name, title=name, location=(x, 0, 0), normal=normal, holes=(holes,))


def part(name, y, *faces, moving=False):
    solid = Solid((Box((0, 50), y, (0, 40)),))
    return Part(
        name=name, kind=name, title=name, solid=solid, colour=(0, 0, 0), moving=moving, interfaces=faces
    )


PARTS = (
    part("nut", (-24, 20), moving=True),
    part("foot", (-30, 41.2), face("A", 10)),
    part("motor", (-70, 70)),
)
AROUND = Surroundings(unit_of(), Model(parts=PARTS, travel=(0, 900)))


def laid_out(**keys):
    return AROUND.guide(BLOCK, GuideTable.read(keys, "unit.guide"))


def test_the_rails_clear_the_feet_of_the_drive():
    guide = laid_out()
    assert AROUND.section == (24, 41.2)
    assert guide.rail_spacing[:2] == guide.block_spacing[:2] == (131, "mm")  # 2 · (41.2 + 2) + 44 = 130.4
    assert (*guide.carriage_mass[:2], guide.centre_depth) == (1.2, "kg", 30)
    # The raceways lie 30 - 0.75 · 18 = 16.5 mm below the blocks' top.
    assert (ends(guide.guide_depth), ends(guide.screw_depth)) == ((24.5, 31.5, 94.5), (20, 44, 108))
    narrow = laid_out(rail_spacing=96, block_spacing=80)
    assert (narrow.rail_spacing[:3], narrow.block_spacing[:3]) == ((96, "mm", "user"), (80, "mm", "user"))
    assert laid_out(rail_spacing=131) == guide
    for value in (*vars(guide).values(), narrow.rail_spacing):
        if hasattr(value, "origin"):
            assert_traceable(value)
    assert Surroundings(unit_of(), Model(parts=PARTS[2:], travel=(0, 900))).section == (12.5, 12.5)


@pytest.mark.parametrize(("key", "least"), [("rail_spacing", 96), ("block_spacing", 80)])
def test_a_spacing_that_is_too_narrow_is_refused(key, least):
    with pytest.raises(InputError, match=rf"^unit\.guide\.{key}: .*B20.* {least} mm or more") as caught:
        laid_out(**{key: least - 0.5})
    assert caught.value.least == least


def test_the_rails_cover_the_travel_and_both_blocks():
    # 900 + 77.5 + 2 · 5 mm and the spacing, in rails of 40 mm and a multiple of 60 mm.
    assert [AROUND.rail_length(laid_out(block_spacing=spacing)) for spacing in (132.5, 133)] == [1120, 1180]
    rails, blocks = AROUND.model(laid_out()).loose
    assert (rails.quantity, rails.part_number, blocks.quantity, blocks.part_number) == (
        2,
        "R-20-1120",
        4,
        "B-20",
    )
    assert "Acme B20, 1120 mm" in rails.description and AROUND.model(None).loose == ()
    for guide, holes in ((GUIDE, ["holes"]), (None, [])):
        found = rated(JOB, lambda worksheet, guide=guide: AROUND.explain(worksheet, guide))
        assert notes_with(found, "not known well enough")[0].concern
        assert topics(found)[: len(holes) + 1] == [*holes, "life"]


def apart(start, end, origin="estimated", axis="x"):
    ends = {"start": (start, 5, 7), "end": (end, 5, 7)}
    return (
        Dimension(name="L", value=end - start, axis=axis, view="side", origin=origin, source="s", **ends),
    )


FEET = (part("foot", (-30, 30), face("A", 10.123), face("B", 700.456)),)
FIRM, GUESSED = printed(1100, "mm"), between(1090, 1100, 1110, "mm")
FLANGE = replace(face("B", 3, normal=(1, 0, 0)), location=(700.456, 0, 0))


@pytest.mark.parametrize(
    ("model", "length", "said"),
    [
        ({"parts": PARTS[:1]}, FIRM, "are known."),
        (
            {"parts": (part("foot", (0, 9), replace(face("A", 10), holes=())),), "mounting_faces": ("A",)},
            FIRM,
            "known for: A.",
        ),
        (
            {"parts": (part("foot", (0, 9), face("A", 10, "estimated"), face("B", 70, "estimated")),)},
            FIRM,
            "for: A; B.",
        ),
        ({"parts": FEET}, FIRM, ""),
        ({"parts": FEET}, GUESSED, "distance"),
        ({"parts": PARTS}, GUESSED, ""),
        ({"parts": (*PARTS, part("table", (0, 9), face("C", 70), moving=True))}, GUESSED, ""),
        ({"parts": FEET, "dimensions": apart(10.124, 700.457)}, FIRM, "distance"),
        (
            {
                "parts": (part("foot", (0, 9), face("A", 10.123), FLANGE),),
                "dimensions": apart(10.124, 700.457),
            },
            FIRM,
            "distance",
        ),
        ({"parts": FEET, "dimensions": apart(10.123, 650)}, FIRM, ""),
        ({"parts": FEET, "dimensions": apart(10.123, 700.456, "catalog")}, FIRM, ""),
        ({"parts": FEET, "dimensions": apart(10.123, 700.456, axis="y")}, FIRM, ""),
    ],
)
def test_holes_that_are_not_firm_are_an_open_point(model, length, said):
    points = list(open_holes(Model(travel=(0, 900), **model), length))
    assert [(point.topic, said in point.message) for point in points] == [("holes", True)] * bool(said)


@pytest.mark.parametrize(
    ("force", "tool"), [(1600, 1600 + 784.8), (1240, 1240 + 784.8), (1230, 1230 - 784.8)]
)
def test_a_force_that_the_weight_does_not_explain_may_push_either_way(force, tool):
    # The weight is 784.8 N. Its rounding, the friction and the ramps explain 78.5 + 50 + 320 N more.
    job = {"stroke": 800, "orientation": 90, "mass": 74, "guide_friction": 50, "acceleration": 4}
    job["phases"] = [{"force": force, "speed": 0.2, "time": 2}]
    peak = guided(job).values["guideway_peak_load"]
    assert ("application.moves" in peak.settled_by) == (tool > force)
    # A tool that lifts the carriage tilts it against the weight, which is least on a ramp.
    assert tool < force or peak.high == approx((tool * 55 - (9.81 - 4) * (74 * 55 + 6 * 43)) / 320)
