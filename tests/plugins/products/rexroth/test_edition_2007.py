import pytest

import ballscrew
from support.jobs import assert_values, check, sized
from support.rexroth import to_confirm

AOK = {"product": "aok", "edition": "2007", "screw": "32x10", "length": 1000}


def test_ratings_and_inertia_are_the_editions_own():
    sizing = sized(AOK | {"ratio": 2, "motor": "MSK 060C", "brake": True}, mass=100)
    at_screw = 138.3865 + 0.7117 * 1000 + 2.533 * 100
    assert_values(
        sizing, dynamic_rating=26000, static_rating=47000, max_drive_torque=11, friction_torque=0.9 / 2 + 0.5
    )
    assert_values(
        sizing, load_inertia=(at_screw / 4 + 260) * 1e-6, inertia_ratio=(at_screw / 4 + 260 + 59) / 800
    )


@pytest.mark.parametrize(
    ("seal", "friction"), [("reinforced", 0.9 - 0.25 + 0.46), ("none", 0.65), ("low-friction", 0.65)]
)
def test_seals_change_the_friction(seal, friction):
    sizing = sized(AOK | {"seal": seal})
    assert_values(sizing, drag_torque=friction)
    assert any("in preparation" in note for note in to_confirm(sizing)) == (seal == "low-friction")


@pytest.mark.parametrize(
    ("preload", "grade", "most"), [("3 %", "T7", 0.46), (0.05, "T5", 0.66), (5, "T7", 0.71)]
)
def test_a_higher_preload_may_add_its_drag(preload, grade, most):
    drag = sized(AOK | {"preload": preload, "grade": grade}).values["drag_torque"]
    assert (drag.low, drag.high, drag.settled_by) == (0.9, pytest.approx(0.9 + most - 0.2), ("drag_torque",))


@pytest.mark.parametrize(
    ("screw", "preload", "backlash"),
    [
        ("32x10", "2%", 0),
        ("32x10", "standard backlash", 0.04),
        ("32x10", "reduced backlash", 0.02),
        ("40x10", "standard backlash", 0.07),
    ],
)
def test_the_backlash_is_that_of_the_ball_screw_catalog(screw, preload, backlash):
    found = check(sized(AOK | {"screw": screw, "preload": preload}, max_backlash=0.03), "backlash")
    assert (found.demand, found.status) == (backlash, "pass" if backlash <= 0.03 else "fail")


def test_the_mass_is_estimated_until_it_is_given():
    assert sized(AOK).values["mass"].settled_by == ("mass",)
    assert_values(sized(AOK | {"datasheet": {"mass": 12}}), rel=0, mass=12)


@pytest.mark.parametrize("product", ["aok", "agk"])
@pytest.mark.parametrize(("options", "edition"), [({}, "NN-1"), ({"edition": 2007}, "2007")])
def test_the_search_keeps_to_one_edition_and_finds_the_grade(product, options, edition):
    application = {
        "stroke": 600,
        "speed": 0.2,
        "mass": 20,
        "orientation": "vertical",
        "max_lead_error": "30 um",
    }
    sizing = ballscrew.size({"application": application, "unit": {"product": product} | options})
    unit = sizing.job["unit"]
    assert (sizing.verdict, unit["edition"], unit["grade"], unit["brake"]) == ("pass", edition, "T5", True)
