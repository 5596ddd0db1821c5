import math
from dataclasses import replace

import pytest

from ballscrew.plugins.formats.report.chart import chart
from ballscrew.views.plots import plots
from support.jobs import EXAMPLES, at_length, designed, example

AOK = {"product": "aok", "screw": "32x20", "nut": "FEM-E-S", "housing": "MGS", "length": 1283}
MOVE = {"stroke": 1000, "speed": 0.6, "acceleration": 5, "dwell": 1, "mass": 60, "guide_friction": 200}


def curves(unit):
    return {plot.title: {series.name: series.points for series in plot.series} for plot in plots(unit)}


def test_the_round_trip_against_a_separate_calculation():
    found = curves(designed(AOK, **MOVE))
    speed, force = found["Motion"]["Speed"], found["Force on the nut"]["Axial force"]
    steady = (1 - 0.6**2 / 5) / 0.6
    assert speed[1] + speed[3] == pytest.approx((0.12, 0.6, 0.12 + steady, 0.6))
    assert speed[-1] == pytest.approx((2 * (0.24 + steady + 1), 0))
    inertial = (60 + 3.39) * 5
    forward = [200 + inertial, 200, 200 - inertial, 0]
    assert [value for _, value in force[::2]] == pytest.approx(forward + [-value for value in forward])
    assert found["Torque at the motor"]["Torque"][2][1] == pytest.approx(
        200 * 0.02 / (2 * math.pi * 0.9) + 0.71
    )


def test_a_vertical_axis_is_held_up_all_the_way_round():
    force = curves(designed(AOK, **MOVE | {"orientation": "vertical", "guide_friction": 0}))[
        "Force on the nut"
    ]
    weight, inertial = 63.39 * 9.81, 63.39 * 5
    expected = [weight + inertial * sign for sign in (1, 0, -1, 0, -1, 0, 1, 0)]
    assert [value for _, value in force["Axial force"][::2]] == pytest.approx(expected, rel=1e-3)


def test_the_speed_limit_falls_with_the_square_of_the_span():
    found = curves(designed(AOK, **MOVE))["Speed over length"]
    limit = dict(found["Permissible"])
    assert (limit[1283], max(limit)) == (1, 4000)
    assert limit[3000] == pytest.approx(0.8 * 27.4 * 27.9 / (3000 - 37.5) ** 2 * 1e7 * 20 / 60_000, rel=1e-3)
    assert found["Operating point"] == ((1283, 0.6),)


def test_a_data_sheet_figure_for_one_length_is_a_point_beside_the_curve():
    plain = curves(designed(AOK, **MOVE))["Speed over length"]
    read_off = curves(designed(AOK | {"datasheet": {"max_screw_speed": 2400}}, **MOVE))["Speed over length"]
    assert read_off["Permissible"] == plain["Permissible"]
    assert read_off["Limit at this length"] == ((1283, 0.8),)


def test_what_the_job_gives_no_data_for_is_left_out():
    limits = ["Speed over length", "Drive torque over length", "Buckling load over length"]
    assert list(curves(designed(AOK))) == limits
    assert list(curves(designed(AOK, speed=0.5))) == ["Position", "Motion", *limits]
    no_drive = example("tkk-no-drive")
    assert list(curves(no_drive)) == ["Position", "Motion", limits[0]]


def test_moves_are_named_where_they_begin_and_lead_back_to_the_start():
    moves = [
        {"distance": 100, "time": 0.6, "dwell": 0.4, "repeat": 3, "name": "Index"},
        {"distance": -300, "time": 1.5},
    ]
    found = plots(designed(AOK, mass=60, moves=moves))[:4]
    for plot in found:
        assert [name for _, name in plot.moves] == ["Index × 3", "Move 2"]
        assert [start for start, _ in plot.moves] == pytest.approx([0, 3])
    position = found[0].series[0].points
    assert (max(place for _, place in position), *position[-1]) == pytest.approx((300, 4.5, 0), abs=1e-6)
    assert position[3] == pytest.approx((0.1, 6.25))  # halfway up the first ramp, of 1.25 m/s²
    assert [tick.text for tick in chart(found[0]).moves] == ["1", "2"]


def test_a_long_spectrum_is_thinned_without_losing_a_spike():
    phases = [{"force": 100 + index % 7, "speed": 0.1, "time": 0.001} for index in range(5000)]
    phases[1234]["force"], phases[4321]["force"] = 9000, 1
    force = curves(designed(AOK, phases=phases))["Force on the nut"]["Axial force"]
    assert len(force) <= 1004
    assert max(force, key=lambda point: point[1]) == pytest.approx((1.234, 9000))
    assert min(value for _, value in force) == 1
    assert sorted(force, key=lambda point: point[0]) == list(force)


@pytest.mark.parametrize("length", ["as-written", "shortest", "longest"])
@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_every_examples_plots_agree_with_its_sizing_or_say_why_not(path, length):
    unit = at_length(path, length)
    unit = replace(unit, job=unit.job.model_copy(update={"units": "mm"}))
    values, found = unit.sizing.values, {plot.title: plot for plot in plots(unit)}
    speed = {series.name: series.points for series in found["Speed over length"].series}
    assert len(speed["Permissible"]) > 15
    limit = dict(speed["Permissible"] + speed.get("Limit at this length", ()))
    assert limit[values["length"].value] == pytest.approx(values["max_speed"].value, rel=1e-9)
    if "peak_torque" in values:
        torque = found["Torque at the motor"]
        highest = max(abs(value) for _, value in torque.series[0].points)
        assert (highest == pytest.approx(values["peak_torque"].value, rel=1e-3)) != bool(torque.note)
        assert not torque.note or "safety factor" in torque.note or "no ramps" in torque.note
