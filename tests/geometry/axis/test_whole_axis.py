from dataclasses import replace

import pytest

from ballscrew.geometry.kernel import build
from ballscrew.model.making import made_parts
from ballscrew.model.outlines import from_outside
from ballscrew.model.shapes import Placement
from support.axes import Axis, faults_of
from support.jobs import designed, example, sized
from support.random_axes import WORK, random_axis

WITH_KIT = {"product": "aok", "screw": "32x10", "motor": "MSK 060C"}
ROUTER = {"product": "tbi", "screw": "SFU1605", "support_units": "BK12"}


@pytest.mark.parametrize("seed", range(14))
def test_nothing_overlaps_and_every_screw_holds_and_can_be_reached(seed):
    design = random_axis(seed)
    assert faults_of(design.model) == [], design.job.unit


def test_a_nut_that_reaches_below_the_feet_runs_in_a_pocket():
    unit = ROUTER | {"guide": "HGH15CA", "datasheet": {"flange_diameter": 58, "across_flats": 58}}
    model = designed(unit, stroke=200, **WORK).model
    (base,) = made_parts(model)["base_plate"]
    depths = {size.name: size.value for size in base.faces[0].dimensions}
    assert (depths["pocket_1_depth"], faults_of(model)) == (
        58 / 2 - 25 + 1,
        [],
    )  # BK12 holds the axis at 25 mm


def test_the_probe_sees_faults():
    model = example("router-axis").model
    overrun = {frozenset(fault[:2]) for fault in Axis(model, model.travel[0] - 1).overlaps(only_moving=True)}
    assert {"fixed_block", "nut_screw_1"} in overrun
    parts = [
        replace(p, at=Placement.along_x(p.at.shift[0] + 1)) if p.name == "base_plate" else p
        for p in model.parts
    ]
    slipped = Axis(replace(model, parts=tuple(parts)))
    assert "rail_1_screw_1" in dict(slipped.joint_faults()) and slipped.lonely_holes()


@pytest.mark.parametrize("name", ["router-axis", "lift-axis"])
def test_the_examples(name):
    design = example(name)
    assert (design.sizing.verdict, faults_of(design.model)) == ("pass", [])
    faces = {face.name: face for face in design.model.interfaces}
    plates = {role: parts[0].extent for role, parts in made_parts(design.model).items()}
    assert faces["base_plate"].location[2] == plates["base_plate"].z[0]
    assert faces["carriage_plate"].location[2] == plates["carriage_plate"].z[1]
    assert (faces["base_plate"].normal, faces["carriage_plate"].normal) == ((0, 0, -1), (0, 0, 1))
    assert any("strength" in note and "not checked" in note for note in design.sizing.notes)


def test_the_carriages_mass_is_that_of_its_solids():
    design = example("router-axis")
    added = [part for part in design.model.parts if part.moving and part.name != "nut"]
    densities = {"steel": 7850e-9, "aluminium": 2700e-9}
    mass = sum(p.mass.value if p.mass else densities[p.material] * build(p.solid).Volume() for p in added)
    assert design.sizing.values["guideway_carriage_mass"].value == pytest.approx(mass, rel=0.04)


def test_the_parts_list_has_every_part_and_every_screw():
    design = example("router-axis")
    lines = {item.part_number or item.description: item.quantity for item in design.sizing.bom}
    length = design.sizing.values["guideway_rail_length"].value
    holes = (length - 2 * 20) / 60 + 1  # HGR20 has a hole every 60 mm, and 20 mm to each end
    assert lines.items() >= {f"HGR20R{length:g}C": 2, "HGH20CAZ0C": 4}.items() and holes.is_integer()
    assert lines.items() >= {f"300-2000-0{number}": 1 for number in (1, 2, 3, 4)}.items()
    screws = sum(item.quantity for item in design.sizing.bom if "ISO 4762" in item.description)
    # Rails; blocks; BK12 and BF12; the nut's flange; its bracket; the motor; the motor's bracket.
    assert screws == 2 * holes + 16 + 6 + 6 + 4 + 4 + 4


def test_the_base_plate_has_hiwins_tolerances():
    (base,) = made_parts(example("router-axis").model)["base_plate"]
    printed = {(each.kind, each.feature): each.value for each in base.tolerances if "HIWIN" in each.source}
    assert printed[("parallelism", "second_seat")] == pytest.approx(0.130 * 140 / 500, abs=1e-3)
    assert printed[("straightness", "reference_edge")] == 0.025
    faces = {face.name: face for face in base.faces}
    assert faces["top"].location[2] - faces["first_seat"].location[2] == 3.5  # the shoulder E1
    assert faces["reference_edge"].location[1] == -(140 - 20) / 2


@pytest.mark.parametrize("seed", range(6))
def test_datums_and_tolerances_name_what_the_part_has(seed):
    for part, *_ in made_parts(random_axis(seed).model).values():
        features = {
            name for face in part.faces for name in (face.name, *(holes.name for holes in face.holes))
        }
        named = {
            *(each.feature for each in part.tolerances),
            *(d.face for d in part.datums),
            *part.reference_edges,
        }
        assert named <= features
        assert {letter for each in part.tolerances for letter in each.datums} <= {
            d.letter for d in part.datums
        }
        sizes = sorted((high - low for low, high in part.extent), reverse=True)
        assert all(stock >= size - 1e-6 for stock, size in zip(part.stock, sizes, strict=True))


@pytest.mark.parametrize("unit", [ROUTER, {"product": "aok", "screw": "20x5", "drive": "OF01"}], ids=str)
def test_a_motor_bracket_needs_no_guide(unit):
    model = designed(unit | {"motor": "HG-KR43", "motor_bracket": True}, stroke=300, **WORK).model
    assert list(made_parts(model)) == ["motor_bracket"] and faults_of(model) == []
    faces = {face.name: face for face in model.interfaces if model.is_mounted_by(face)}
    assert faces["motor_bracket"].location[2] == faces["fixed_block"].location[2]
    assert "motor_position" not in {item.name for item in model.dimensions}  # the bracket's holes settle it
    assert sum("HG-KR43" in item.description for item in model.bom) == 1


def test_the_motor_bracket_can_be_left_out():
    unit = ROUTER | {"motor": "HG-KR43", "guide": "HG", "motor_bracket": False}
    assert "motor_bracket" not in made_parts(designed(unit, stroke=300, **WORK).model)


@pytest.mark.parametrize(
    ("unit", "reason"),
    [
        (ROUTER | {"motor_bracket": True}, "names no motor"),
        (ROUTER | {"motor": "HG-KR43", "ratio": 2, "guide": "HG"}, "Behind a belt"),
        (WITH_KIT | {"motor_bracket": True}, "own kit"),
        (
            WITH_KIT | {"drive": "RV02", "guide": "HG"},
            "in the carriage's way",
        ),
        ({"product": "agk", "screw": "32x10", "carriage": "MR01", "guide": "HG"}, "Turn it to the top"),
        ({"product": "hiwin", "screw": "20x5", "support_units": "FK/FF", "guide": "HG"}, "pillow blocks"),
    ],
)
def test_a_note_says_why_a_part_is_not_made(unit, reason):
    assert any(reason in note for note in sized(unit, stroke=300, **WORK).notes)


def test_estimated_holes_stay_an_open_point_under_the_plates():
    design = designed(ROUTER | {"housing": "DSG", "guide": "HG"}, stroke=300, **WORK)
    assert any("DSG1605" in point.message for point in design.sizing.open_points if point.topic == "holes")
    (plate,) = made_parts(design.model)["carriage_plate"]
    assert [h.name for face in plate.faces for h in face.holes if h.origin == "estimated"] == ["nut"]


@pytest.mark.parametrize(
    "unit",
    [
        {"screw": "SFU2005", "housing": "DSG", "flange_side": "far"},
        {"product": "hiwin", "screw": "25x10", "housing": "GFD"},
    ],
    ids=str,
)
def test_the_screws_that_hold_a_nut_on_its_housing_are_in_the_model(unit):
    model = designed(unit | {"guide": "HG"}, stroke=300, **WORK).model
    titles = [part.title for part in model.parts if part.name.startswith("nut_screw") and part.moving]
    # Both flanges are 10 thick. The threads are 12 and 15 deep, so a screw of 25 would bottom.
    assert (titles, faults_of(model)) == (["Socket head screw ISO 4762, M6 × 20, class 8.8"] * 6, [])


@pytest.mark.parametrize("block", ["HGH20CA", "HGW15CA", "EGH15SA"])
def test_the_counterbores_for_the_blocks_leave_a_wall(block):
    made = made_parts(designed(ROUTER | {"guide": block}, stroke=300, **WORK).model)
    part = made.get("block_spacer", made["carriage_plate"])[0]
    (holes,) = (holes for face in part.faces for holes in face.holes if holes.name == "blocks")
    outermost = max(y for _, y, _ in holes.placed(part.at).centres) + holes.counterbore_diameter / 2
    assert part.extent.y[1] - outermost >= 3


def test_a_coupling_in_a_motor_bracket_is_ordered_with_its_room():
    design = example("router-axis")
    (coupling,) = (item.description for item in design.sizing.bom if item.description.startswith("Coupling"))
    ends = {part.name: part.extent.x for part in design.model.parts}
    gap = ends["screw"][0] - ends["motor_shaft"][1]
    # The motor's shaft stands 27 out of its pilot, the journal is 15 long, and 2 stay free at each end.
    assert f"at most {27 + gap + 15 - 2 * 2:g} mm long, for shaft ends {gap:g} mm apart" in coupling
    assert gap > 2  # the estimate of the screw's place in its fixed unit


def test_the_drawing_says_what_the_floating_bearing_takes_up():
    # BF12 is 20 long and its bearing 8, so the bearing slides 6 either way. The estimate takes 2 of that.
    notes = " ".join(example("router-axis").model.notes)
    assert "±2 mm" in notes and "It takes up that estimate, and also an error of up to 4 mm" in notes


def test_the_mounting_drawing_leaves_out_the_faces_inside_the_axis():
    unit = {"product": "hiwin", "screw": "25x10", "housing": "GFD", "guide": "HG"}

    def shown(**more):
        return {
            face.name for face in from_outside(designed(unit | more, stroke=300, **WORK).model).interfaces
        }

    assert shown() == {"unit", "drive_end", "base_plate", "carriage_plate"}
    assert shown(motor="HG-KR73") == {"unit", "motor", "base_plate", "carriage_plate"}
