import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import ballscrew
from support.jobs import assert_values, check, designed, refusal, sized
from support.rexroth import MOTOR_FACE, assert_code_gives_it_back, dimension, to_confirm
from support.solids import assert_sound

AOK = {"product": "aok", "screw": "32x20", "length": 700}
# The catalog's example for the geometry code: the MSK 040C.
CATALOG_FACE = dict(zip(MOTOR_FACE, (14, 30, 50, 2.5, 95, "M6", 8, 82), strict=True))


def test_the_catalogs_geometry_code():
    code = assert_code_gives_it_back(AOK | {"motor": CATALOG_FACE})
    assert code.endswith("/MF01/__/14-30-050-2.5-095-M06-008-082/00/01")
    assert ballscrew.size(code.lower().replace("-", " – ")).designation == code


@pytest.mark.parametrize("product", ["aok", "agk"])
@pytest.mark.parametrize("ratio", [1, 2])
def test_the_code_of_a_customers_side_drive_keeps_its_ratio(product, ratio):
    unit = AOK | {"product": product, "drive": "RV02", "ratio": ratio, "motor": MOTOR_FACE}
    assert f"/RV02/__ i={ratio}/22-48-080-3.0-100-M06-010-090/00/" in assert_code_gives_it_back(unit)


@pytest.mark.parametrize(("edition", "ending"), [("NN-1", "/MF01/02/00/01"), ("2007", "/MF01/002/000/000")])
def test_a_motor_with_a_catalog_motors_face_takes_its_kit(edition, ending):
    motor = CATALOG_FACE | {"flange_width": 80}  # as wide as the MSM, whose face it has not
    sizing = sized(AOK | {"edition": edition, "screw": "20x20", "motor": motor}, mass=10)
    assert sizing.designation.endswith(ending)
    assert sizing.values["load_inertia"].origin == "derived"


def test_a_motor_without_geometry_is_sized_and_not_drawn():
    result = designed(AOK | {"kit": "MSK 060C", "motor": {"max_speed": 2000}}, speed=1)
    assert check(result.sizing, "motor_speed").status == "fail"
    assert "motor" not in [item.name for item in result.model.parts]


def test_the_data_sheet_settles_a_customers_coupling():
    unit, load = (
        AOK | {"motor": MOTOR_FACE},
        {"phases": [{"force": 12000, "speed": "100 rpm", "share": 1}], "mass": 10},
    )
    open_ = designed(unit, **load)
    assert check(open_.sizing, "drive_torque").settled_by == ("attachment_torque",)
    assert open_.sizing.values["load_inertia"].settled_by == ("attachment_inertia",)
    assert dimension(open_.model, "attachment", "length").origin == "estimated"
    figures = {
        "attachment_torque": 45,
        "attachment_inertia": 1e-4,
        "attachment_mass": 2,
        "flange_length": 130,
    }
    settled = designed(unit | {"datasheet": figures}, **load)
    assert check(settled.sizing, "drive_torque").status == "pass"
    assert_values(
        settled.sizing,
        max_drive_torque=45,
        attachment_mass=2,
        load_inertia=(163.6 + 498.2 + 101.3 + 100) * 1e-6,
    )
    assert dimension(settled.model, "attachment", "length").value == 130


def test_the_data_sheet_settles_a_customers_side_drive():
    sizes = {"length": 330, "width": 130, "thickness": 70, "centre_distance": 180}
    figures = {f"belt_{key}": size for key, size in sizes.items()}
    model = designed(AOK | {"drive": "RV02", "motor": MOTOR_FACE, "datasheet": figures}).model
    assert_sound(model)
    found = [dimension(model, "attachment", key) for key in sizes]
    assert [(item.value, item.origin) for item in found] == [(size, "user") for size in sizes.values()]


def test_a_bare_shaft_takes_the_figures_of_the_customers_own_coupling():
    sizing = sized(AOK | {"datasheet": {"attachment_torque": 20, "attachment_inertia": 1e-4}}, mass=10)
    assert_values(sizing, max_drive_torque=20, load_inertia=(163.6 + 498.2 + 101.3 + 100) * 1e-6)


@pytest.mark.parametrize("unit", [AOK, {"product": "tkk", "screw": "32x20", "length": 1020}])
def test_a_coupling_or_belt_of_the_customers_is_an_estimate(unit):
    """Rexroth's coupling for this size has 200 kg·mm², and its belt about 1400 and 0.5 N·m."""
    bare, coupled, belted = (
        sized(unit | {"drive": "OF01"} | more, mass=10).values
        for more in ({}, {"motor": {"inertia": 1e-3}}, {"ratio": 1.0001})
    )
    for values, name, more in (
        (coupled, "load_inertia", 200e-6),
        (belted, "load_inertia", 1400e-6),
        (belted, "friction_torque", 0.5),
    ):
        assert bare[name].value < values[name].low < bare[name].value + more < values[name].high


@pytest.mark.parametrize(("drive", "ratio", "field"), [("MF01", None, "/57/"), ("RV02", 2, "/57 i=2/")])
def test_the_kit_number_that_rexroth_assigned_fills_the_blank(drive, ratio, field):
    unit = AOK | {"motor": MOTOR_FACE, "drive": drive, "ratio": ratio}
    assert len(to_confirm(sized(unit))) == 1
    assert to_confirm(sized(unit | {"kit_number": 57})) == []
    assert field in assert_code_gives_it_back(unit | {"kit_number": 57})


def test_a_catalog_kits_number_on_another_face_is_kept_and_doubted():
    code = "AOK-032-NN-1, 700 mm/03/T7/1/1/3/81/31/02/01/MF01/03/22-48-080-3.0-100-M06-010-090/00/01"
    sizing = sized({"code": code})
    assert sizing.designation == code
    assert "MSK 060C, which has another face" in to_confirm(sizing)[0]


@pytest.mark.parametrize(
    "unit", [AOK | {"screw": "20x20"}, {"product": "tkk", "screw": "20x20", "length": 700}]
)
@pytest.mark.parametrize("motor", [MOTOR_FACE | {"flange_width": 130}, MOTOR_FACE, {"rated_torque": 40}])
def test_a_motor_beyond_the_largest_that_rexroth_fits_is_provisional(unit, motor):
    kit = {} if "thread" in motor else {"kit": "MSK 040C"}
    assert check(sized(unit | kit | {"motor": motor}), "motor_fit").status == "provisional"
    assert "motor_fit" not in [item.id for item in sized(unit | {"motor": CATALOG_FACE}).checks]


@pytest.mark.parametrize(
    ("options", "start"),
    [
        (
            {"motor": MOTOR_FACE, "kit": "MSK 060C"},
            "unit.kit: the motor's geometry is not that of the MSK 060C",
        ),
        ({"motor": MOTOR_FACE, "brake": True}, "unit.brake: "),
        (
            {"motor": "MSK 060C", "kit_number": 57},
            "unit.kit_number: applies only to a kit for your own motor",
        ),
        ({"motor": MOTOR_FACE, "kit_number": "5/7"}, "unit.kit_number: '5/7' is not an option number"),
        ({"motor": MOTOR_FACE, "kit_number": 57, "drive": "RV01"}, "unit.ratio: is missing"),
        ({"motor": MOTOR_FACE, "kit_number": 23, "ratio": 2}, "unit.kit_number: belongs to a side drive"),
        ({"motor": "MSK 060C", "motor_number": 91}, "unit.motor_number: is not this motor's. Choose 90"),
        ({"motor": MOTOR_FACE, "edition": "2007"}, "unit.motor: does not have the face of the MSK 060C"),
        (
            {"motor": MOTOR_FACE | {"shaft_length": 80}, "drive": "RV01"},
            "unit.motor: does not fit the side drive",
        ),
        ({"datasheet": {"flange_length": 100}}, "unit.datasheet.flange_length: OF01 has no such part"),
        (
            {"motor": "MSK 060C", "datasheet": {"belt_width": 100}},
            "unit.datasheet.belt_width: MF01 has no such part",
        ),
        (
            {"motor": "MSK 060C", "datasheet": {"flange_length": 50}},
            "unit.datasheet.flange_length: leaves no room",
        ),
        (
            {"drive": "RV01", "datasheet": {"belt_thickness": 1}},
            "unit.datasheet.belt_thickness: leaves no room",
        ),
    ],
)
def test_what_cannot_be_built_is_refused(options, start):
    assert refusal(AOK | options).startswith(start)


DEEP_PILOT = {
    "flange_width": 73,
    "shaft_diameter": 18,
    "shaft_length": 36,
    "pilot_diameter": 36,
    "pilot_depth": 18,
}
DEEP_PILOT |= {"bolt_circle": 82, "thread": "M5", "flange_thickness": 9, "body_length": 73}


def test_the_belt_runs_clear_of_a_deep_pilot():
    unit = AOK | {"screw": "20x5", "drive": "RV02"}
    assert_sound(designed(unit | {"motor": DEEP_PILOT}).model)
    deeper = DEEP_PILOT | {"pilot_depth": 42, "shaft_length": 45}
    assert refusal(unit | {"motor": deeper}).startswith("unit.motor.pilot_depth: leaves no room for the belt")


@st.composite
def motors(draw):
    width = draw(st.integers(25, 220))

    def share(low, high):
        return round(width * draw(st.floats(low, high)), 1)

    return {
        "flange_width": width,
        "shaft_diameter": share(0.08, 0.35),
        "shaft_length": share(0.3, 0.7),
        "pilot_diameter": share(0.4, 0.9),
        "pilot_depth": share(0.02, 0.25),
        "bolt_circle": share(1.05, 1.2),
        "thread": f"M{max(width // 14, 2)}",
        "flange_thickness": share(0.05, 0.2),
        "body_length": share(1, 3),
    }


@settings(max_examples=20)
@given(motors(), st.sampled_from(["20x5", "32x5", "40x5"]), st.sampled_from(["MF01", "RV02", "RV03"]))
def test_any_motor_that_is_accepted_builds_sound_solids(motor, screw, drive):
    try:
        model = designed(AOK | {"screw": screw, "drive": drive, "motor": motor, "position": 0}).model
    except ballscrew.InputError:
        assume(False)
    assert_sound(model)
