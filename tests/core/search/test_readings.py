"""Work that may be gentler than it reads gives no firm failure."""

import numpy as np
import pytest

import ballscrew
from ballscrew.job.jobfile import parse_job
from support.jobs import check, sized
from support.motion import SCREW, saved, with_sheet

AXIS = {"stroke": 900, "acceleration": 4, "mass": 60, "guide_friction": 50}


@pytest.mark.parametrize(
    "work",
    [
        {"speed": 150},
        {"moves": [{"distance": 900, "speed": 150}, {"distance": -900, "speed": 0.1}]},
        {"phases": [{"force": 900, "speed": 150, "share": 1}]},
    ],
)
def test_a_speed_in_the_wrong_unit_fails_nothing_that_would_hold_in_mm_per_second(work):
    """The stroke allows √(4 · 0.9) = 1.9 m/s. The nut permits 120,000 / 25 rpm, which is 0.8 m/s."""
    sizing = sized(SCREW, **AXIS | work)
    assert (sizing.verdict, check(sizing, "speed").status) == ("provisional", "provisional")
    assert "'150 mm/s'" in check(sizing, "load_cycle").message


def test_what_fails_at_any_speed_still_fails():
    sizing = sized(SCREW, **AXIS, speed=150, process_force=17_000)  # C0 / 2 is 16 kN
    assert check(sizing, "static_load").status == "fail"
    assert check(sized(SCREW, **AXIS, speed="6 m/s"), "speed").status == "fail"


@pytest.mark.parametrize(("limit", "status"), [(5.5, "provisional"), (2.5, "fail")])
def test_a_coarse_trace_fails_only_what_its_gentlest_reading_fails(tmp_path, limit, status):
    """The axis ramps at 5 m/s². Its speed is updated every 4 ms and logged every 10, so 12 ms show as 10: 6 m/s²."""
    clock = np.arange(120) / 100
    updated = np.floor(np.arange(120) * 2.5) * 0.004
    speed = np.interp(updated, [0.1, 0.2, 0.4, 0.5, 0.6, 0.7, 0.9, 1], [0, 0.5, 0.5, 0, 0, -0.5, -0.5, 0])
    application = {"mass": 60, "phases": saved(tmp_path / "trace.csv", t=clock, speed=speed)}
    job = parse_job({"application": application, "unit": with_sheet(max_acceleration=limit)}, tmp_path)
    found = check(ballscrew.size(job), "acceleration")
    assert (found.status, found.demand) == (status, pytest.approx(6, rel=0.01))
