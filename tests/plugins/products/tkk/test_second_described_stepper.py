"""A motor with the name of one of the catalog's steppers is rated as a stepper."""

from support.jobs import refusal, sized

UNIT = {"product": "tkk", "screw": "20x5", "length": 820}
FIGURES = {"inertia": 2.2e-4, "max_torque": 4, "rated_torque": 4, "max_speed": 3000}
AXIS = {"stroke": 300, "speed": 0.2, "acceleration": 2, "mass": 30}


def test_its_name_sets_the_type():
    def checks(motor):
        return sized(UNIT | {"motor": FIGURES | motor}, **AXIS).checks

    named = checks({"name": "VRDM 3910"})
    assert named == checks({"name": "VRDM 3910", "type": "stepper"})
    assert named != checks({"name": "VRDM 3910", "type": "servo"})


def test_another_version_is_refused_with_the_steppers_that_there_are():
    assert "Choose VRDM 397, VRDM 3910 or VRDM 3913" in refusal(UNIT | {"motor": "VRDM 3910/50 LWC"})
