"""The limits of a solid screw are not used up on a hollow one."""

import pytest

from support.jobs import sized

UNIT = {"product": "far", "screw": "40x40", "length": 1000}


@pytest.mark.parametrize(
    ("id", "application"),
    [
        # 1 / (1 / 844 + 1 / 266) = 202 N/µm
        ("axial_rigidity", {"min_rigidity": "190 N/um"}),
        # 18 kN · 40 mm / (2π · 0.9) + 1.9 N·m = 129 of 150 N·m
        ("screw_end_torque", {"phases": [{"force": 18000, "speed": "100 rpm", "share": 1}]}),
    ],
)
def test_a_check_near_its_limit_is_provisional(id, application):
    def status(unit):
        return next(check.status for check in sized(unit, **application).checks if check.id == id)

    assert (status(UNIT), status(UNIT | {"lube_through_screw": True})) == ("pass", "provisional")
