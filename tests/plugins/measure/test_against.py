"""Plates for examples/aok-handling.toml, drilled from the catalog's figures, and units against themselves."""

import math

import cadquery as cq
import pytest

from ballscrew.errors import InputError
from ballscrew.geometry.kernel import placed
from ballscrew.plugins.measure.finding import find
from ballscrew.plugins.measure.matching import all_pass, chosen_faces, compare
from support.jobs import EXAMPLES, ROOT, example
from support.sheets import varied

AOK = ROOT / "examples" / "aok-handling.toml"
BASE = [(x, y) for x in (-50, -10, 1318) for y in (-60, 60)]
HOUSING = [(x, y) for x in (-15, 15) for y in (-41, 41)]
BLOCKS = "fixed_block,floating_block"


def plate(centres, diameter, depth=20):
    """30 thick, drilled from its top."""
    body = cq.Workplane().workplane(offset=-30).center(600, 0).rect(1600, 300).extrude(30)
    return body.cut(cq.Workplane().pushPoints(centres).circle(diameter / 2).extrude(-depth)).val()


def judged(design, shape, *names):
    shape = shape.rotate((0, 0, 0), (3, -1, 2), 131).translate((50, 900, -20))
    results = compare(design, find(shape.wrapped), chosen_faces(design, names))
    return all_pass(results), " ".join(
        text for result in results for text in (result.status, *result.differences)
    )


@pytest.mark.parametrize(("diameter", "depth"), [(8.5, 20), (8.376, 30), (10, 15), (11, 30)])
def test_a_base_that_takes_m10_matches(measured, diameter, depth):
    found = measured(
        plate([*BASE, (300, 0), (500, 60)], diameter, depth), "--against", AOK, "--interface", BLOCKS
    )
    assert found["match"] and {item["found_as"] for item in found["interfaces"]} == {"counterpart"}


def test_a_base_alone_does_not_pass_for_the_whole_unit(run, saved):
    result = run("measure", saved(plate(BASE, 8.5)), "--against", AOK)
    assert result.exit_code == 1 and f"--interface {BLOCKS}" in result.stdout
    with pytest.raises(InputError, match="Choose fixed_block"):
        run("measure", "any.step", "--against", AOK, "--interface", "foot")


@pytest.mark.parametrize("moved", range(6))
def test_one_shifted_hole_is_named_with_its_distance(moved):
    centres = [(x, y + 0.4 * (index == moved)) for index, (x, y) in enumerate(BASE)]
    passed, said = judged(example("aok-handling"), plate(centres, 8.5), BLOCKS)
    assert not passed and said.count(" off ") == 1 and "0.40 mm off" in said


@pytest.mark.parametrize(
    ("shape", "reason"),
    [
        (lambda: plate(BASE, 6.8), "as for M8"),
        (lambda: plate(BASE, 8), "as for M8"),
        (lambda: plate(BASE, 10.2, 30), "as for M12"),
        (lambda: plate(BASE, 12, 30), "as for M12"),
        (lambda: plate(BASE, 10.5), "does not take the M10"),
        (lambda: plate(BASE, 8.5, 3), "too shallow"),
        (lambda: plate(BASE[:-1], 8.5), "No hole at"),
        (lambda: plate(BASE[:4], 8.5), "missing"),
        (
            lambda: plate([(x + 2 * (x > 0), y) for x, y in BASE], 8.5),
            "whole pattern lies 2.00 mm off (X +2.00)",
        ),
        (lambda: plate([(x - 300 * (x > 0), y) for x, y in BASE], 8.5), "(X -300.00)"),
        (lambda: plate(BASE, 8.5).cut(cq.Solid.makeBox(400, 400, 5, (1100, -200, -1))), "(Z -1.00)"),
        (lambda: cq.Solid.makeBox(10, 10, 10), "missing"),
    ],
)
def test_a_base_that_would_not_fit_is_refused(shape, reason):
    passed, said = judged(example("aok-handling"), shape(), BLOCKS)
    assert not passed and reason in said


@pytest.mark.parametrize(
    ("diameter", "depth", "fits"),
    [(17.5, 30, True), (17.5, 20, False), (16, 20, False), (14, 30, False), (24, 30, False)],
)
def test_our_threads_need_clearance_holes(diameter, depth, fits):
    design = example("aok-handling")
    assert judged(design, plate(HOUSING, diameter, depth), "nut_housing")[0] == fits


def flange_plate(angles, diameter, circle):
    centres = [
        (circle / 2 * math.cos(math.radians(a)), circle / 2 * math.sin(math.radians(a))) for a in angles
    ]
    return plate(centres, diameter)


def test_a_mirrored_pattern_fits_from_one_side_only():
    design = example("generic-datasheet")
    sheet = design.job.unit["datasheet"] | {"hole_angles": [0, 40, 140, 200], "hole_count": 4}
    design = varied(design, unit={"datasheet": sheet})
    face = next(face for face in design.model.interfaces if face.name == "nut_flange")
    # Seen from the nut onto the plate, Y lies to the left if the plate is on the far side.
    right, wrong = ([0, 40, 140, 200], [0, -40, -140, -200])[:: -round(face.normal[0])]
    assert judged(design, flange_plate(right, 5, 51))[0]
    assert not judged(design, flange_plate(wrong, 5, 51))[0]


def test_a_plate_for_estimated_or_unknown_holes_does_not_pass():
    design = example("am-milling")
    (holes,) = (h for face in design.model.interfaces for h in face.holes if h.use is None)
    passed, said = judged(design, plate([centre[1:] for centre in holes.centres], holes.diameter, 30))
    assert not passed and "unconfirmed" in said
    passed, said = judged(example("tkk-table"), plate(BASE, 8.5))
    assert not passed and "no holes" in said


def whole(design):
    return cq.Compound.makeCompound([placed(part) for part in design.model.parts])


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_a_unit_matches_itself_if_it_has_all_its_holes(path):
    design = example(path.stem)
    passed, said = judged(design, whole(design))
    assert passed == all(
        face.holes for face in design.model.interfaces if design.model.is_mounted_by(face)
    ), said
    assert "differs" not in said and "missing" not in said


@pytest.mark.parametrize("name", ["aok-handling", "tkk-holes"])
def test_a_unit_fused_into_one_body_matches(name):
    first, *others = whole(example(name)).Solids()
    passed, said = judged(example(name), first.fuse(*others).clean())
    assert passed, said


def test_another_length_or_another_hole_in_the_makers_model_differs():
    design = example("aok-handling")
    passed, said = judged(design, whole(varied(design, unit={"length": 1300})))
    assert not passed and "(X +17.00)" in said
    # Ø6 would be a tapped hole for our Ø6.6, but not in a nut.
    nut = example("generic-datasheet")
    other = varied(nut, unit={"datasheet": nut.job.unit["datasheet"] | {"hole_diameter": 6}})
    passed, said = judged(nut, whole(other))
    assert not passed and "(-0.60)" in said


def test_a_wrong_plate_under_the_unit_in_one_assembly_is_noticed():
    design = example("aok-handling")
    for diameter, fits in ((8.5, True), (6.8, False)):
        both = cq.Compound.makeCompound([whole(design), plate(BASE, diameter).translate((0, 0, -46))])
        assert judged(design, both, BLOCKS)[0] == fits


def test_our_holes_are_found_in_a_plate_full_of_others():
    grid = [(x, y) for x in range(-110, 1400, 40) for y in (-100, -20, 20, 100)]
    circles = [cq.Wire.makeCircle(4.25, (x, y, 0), (0, 0, 1)) for x, y in (*grid, *BASE)]
    face = cq.Face.makeFromWires(cq.Workplane().center(600, 0).rect(1700, 300).val(), circles)
    assert judged(example("aok-handling"), cq.Solid.extrudeLinear(face, (0, 0, 20)), BLOCKS)[0]


def test_a_round_adapter_as_wide_as_the_flange_is_a_counterpart():
    design = example("generic-datasheet")
    sheet = design.job.unit["datasheet"]
    disc = cq.Workplane().circle(sheet["flange_diameter"] / 2).circle(sheet["nut_diameter"] / 2).extrude(12)
    (holes,) = (h for face in design.model.interfaces if face.name == "nut_flange" for h in face.holes)
    drills = cq.Workplane().pushPoints([centre[1:] for centre in holes.centres]).circle(2.5).extrude(12)
    assert judged(design, disc.cut(drills).val())[0]


def test_a_counterbore_is_no_thread():
    bores = cq.Workplane().pushPoints(BASE).circle(8).extrude(-18).vals()
    passed, said = judged(example("aok-handling"), plate(BASE, 8.5).cut(*bores), BLOCKS)
    assert not passed and "2.00 of thread" in said


def drilling(thickness, centres=BASE, width=300):
    body = cq.Workplane().center(600, 0).rect(1600, width).extrude(-thickness)
    return body.faces(">Z").workplane(origin=(0, 0, 0)).pushPoints(centres)


@pytest.mark.parametrize(
    ("shape", "fault"),
    [
        (lambda: drilling(20).cskHole(8.5, 10.5, 90, 18), ""),
        (lambda: drilling(8).hole(8.5), ""),
        (lambda: drilling(1.5).hole(8.5), "1.50 of thread"),
        (lambda: drilling(9).cskHole(8.5, 22, 90, 8), "too shallow"),
        (lambda: drilling(20, width=127).hole(8.5), "breaks out"),
    ],
)
def test_a_thread_must_be_able_to_hold(shape, fault):
    passed, said = judged(example("aok-handling"), shape().val(), BLOCKS)
    assert passed == (not fault) and fault in said


@pytest.mark.parametrize(
    ("shape", "fits"),
    [
        (lambda: drilling(30, HOUSING).cboreHole(17.5, 26, 16), True),
        (lambda: drilling(17, HOUSING).cboreHole(17.5, 26, 16), False),
        (lambda: drilling(30, HOUSING).hole(10.2, 25), True),  # M12, through the housing's Ø13
        (lambda: drilling(30, HOUSING).hole(8.5, 25), False),
    ],
)
def test_a_nut_housing_is_screwed_on_from_either_side(shape, fits):
    assert judged(example("aok-handling"), shape().val(), "nut_housing")[0] == fits


@pytest.mark.parametrize(
    ("bore", "off", "depth", "fits"),
    [(28, 0, 30, True), (30, 0.7, 30, True), (27, 0, 30, False), (28.1, 2, 30, False), (28, 0, 25, False)],
)
def test_a_bracket_must_let_the_nut_and_the_screw_through(bore, off, depth, fits):
    """An SFU1605 has a body of Ø28."""
    bracket = flange_plate([0, 45, 135, 180, 225, 315], 4.2, 38)
    bracket = bracket.cut(cq.Solid.makeCylinder(bore / 2, depth, (0, off, -depth)))
    passed, said = judged(example("router-sfu1605"), bracket, "nut_flange")
    assert passed == fits and ("The bore in the middle" in said) != fits


def test_slots_are_named_as_the_reason(measured):
    found = measured(drilling(20).slot2D(20, 11).cutThruAll(), "--against", AOK, "--interface", "fixed_block")
    assert not found["match"] and "slots" in found["interfaces"][0]["notes"][0]


def statuses(design, shape, *names):
    results = compare(design, find(shape.wrapped), chosen_faces(design, names))
    return {result.name: result.status for result in results if result.required}


def drilled(*groups):
    """A plate of 12 mm, with a diameter and the centres for each group of holes."""
    body = cq.Workplane().rect(300, 300).extrude(12)
    for diameter, centres in groups:
        body = body.cut(cq.Workplane().pushPoints(centres).circle(diameter / 2).extrude(12))
    return body.val()


@pytest.mark.parametrize(
    "groups",
    [
        [(5.5, [(0, 0), (46, 0)])],  # a BF12's distance, but not for its M6
        [(5, [(0, 0), (40, 0)])],
        [(5, [(x, y) for x in (0, 30, 60) for y in (0, 32)])],  # 43.9 across the corners
        [(4.2, [(x, y) for x in (0, 47.14) for y in (0, 47.14)]), (8, [(-30, 5), (-62, 80), (20, 85)])],
    ],
)
def test_an_unrelated_part_is_missing(groups):
    shape = drilled(*groups)
    for name in ("router-sfu1605", "aok-handling", "generic-datasheet"):
        assert set(statuses(example(name), shape).values()) == {"missing"}


@pytest.mark.parametrize(
    ("face", "groups"),
    [
        ("floating_block", [(5, [(0, 0), (44, 0)])]),
        ("floating_block", [(5, [(0, 0), (45.5, 0), (0, 100), (20, 120)])]),
        ("fixed_block", [(5, [(x, y) for x in (0, 15) for y in (0, 45)])]),
        ("fixed_block", [(9, [(x, y) for x in (0, 13) for y in (0, 46)])]),
    ],
)
def test_a_part_that_is_meant_for_the_unit_but_wrong_differs(face, groups):
    """BK12 and BF12 have holes for M6, 46 apart. The BK12 has two rows, 13 apart."""
    assert statuses(example("router-sfu1605"), drilled(*groups), face) == {face: "differs"}


def test_two_holes_of_a_nut_are_not_taken_for_a_bearing_block():
    design = example("router-sfu1605")
    (nut,) = (placed(part) for part in design.model.parts if part.name == "nut")
    assert statuses(design, nut) == {
        "fixed_block": "missing",
        "floating_block": "missing",
        "nut_flange": "match",
    }


def test_two_holes_at_our_distance_are_hinted_at():
    design = example("router-sfu1605")
    shape = drilled((4.2, [(0, 0), (46, 0)]))
    (result,) = compare(design, find(shape.wrapped), chosen_faces(design, ["floating_block"]))
    assert result.status == "missing" and "as for M5" in result.notes[0]
