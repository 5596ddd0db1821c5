"""By the catalog's formulas, for 30-325 Al: C 129960 N, M_t 14940 and M_L 11890 N·m, Z1 48.5 mm, carriage 17 kg."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from support.jobs import assert_values, check, refusal, sized

TKK = {"product": "tkk", "size": "30-325 Al", "screw": "32x20", "length": 1020}
C, ROLL, PITCH, G = 129_960, 129_960 / 14_940, 129_960 / 11_890, 9.81


def test_given_forces_and_moments():
    loads = {"force_y": 2000, "force_z": "-8 kN", "moment_x": -300, "moment_y": 400, "moment_z": -100}
    combined = 2000 + 8000 + 17 * G + ROLL * (300 + 2000 * 0.0485) + PITCH * 500
    km = (C / combined) ** 3 * 100
    assert_values(
        sized(TKK | loads, stroke=500, speed=0.5, dwell=1),
        rel=1e-9,
        guideway_load=combined,
        guideway_life_travel=km,
        guideway_life_hours=km * 1000 / 3600 / 0.25,
    )


def test_the_long_carriage_takes_more_moment():
    sizing = sized(TKK | {"carriage": 450, "moment_y": 2033})
    assert_values(sizing, rel=1e-9, guideway_load=C / 10 + 23 * G)


@pytest.mark.parametrize(
    ("mounting", "orientation", "expected"),
    [
        ("upright", "horizontal", (0, -117, -100 * 0.05, 100 * 0.2, 0)),
        ("overhead", "horizontal", (0, 117, 100 * 0.05, -100 * 0.2, 0)),
        ("wall", "horizontal", (-117, 0, 100 * 0.3485, 0, -100 * 0.2)),
        ("upright", "vertical", (0, 0, 0, -100 * 0.3485, 100 * 0.05)),
    ],
)
def test_the_weight_of_an_offset_load(mounting, orientation, expected):
    offset = {"load_offset_x": 200, "load_offset_y": 50, "load_offset_z": 300, "mounting": mounting}
    values = sized(TKK | offset, mass=100, orientation=orientation).values
    found = [
        values[f"guideway_{name}"].value
        for name in ("force_y", "force_z", "moment_x", "moment_y", "moment_z")
    ]
    assert found == pytest.approx([G * part for part in expected], abs=1e-6)


def test_ramps_count_in_the_peak_and_by_their_travel_in_the_life():
    steady = 117 * G
    ramp = steady + PITCH * 100 * 5 * 0.2485
    mean = (0.1 * ramp**3 + 0.9 * steady**3) ** (1 / 3)  # two ramps of 25 mm in 500 mm
    assert_values(
        sized(TKK | {"load_offset_z": 200}, stroke=500, speed=0.5, acceleration=5, mass=100, load_factor=1.5),
        rel=1e-9,
        guideway_load=ramp,
        guideway_mean_load=mean,
        guideway_life_travel=(C / 1.5 / mean) ** 3 * 100,
    )


def test_the_process_force_pitches_the_carriage():
    assert_values(sized(TKK, mass=100, process_force=4000), guideway_load=117 * G + PITCH * 4000 * 0.0485)


@pytest.mark.parametrize(
    ("key", "limit", "id"),
    [
        ("force_y", 30_800, "guideway_side_force"),
        ("force_z", 89_040 + 17 * G, "guideway_lift_force"),
        ("force_z", -123_200 + 17 * G, "guideway_down_force"),
        ("moment_x", (C - 17 * G) / ROLL, "guideway_load"),
    ],
)
def test_maximum_loads(key, limit, id):
    assert [check(sized(TKK | {key: limit * share}), id).status for share in (0.999, 1.001)] == [
        "pass",
        "fail",
    ]


@pytest.mark.parametrize(("unit", "amount"), [("km", 100_000), ("h", 100_000 / 1.8), ("rev", 5e9)])
def test_the_life_is_checked_in_the_jobs_own_unit(unit, amount):
    load = TKK | {"force_z": -C / 10 + 17 * G}
    found = [
        check(sized(load, speed=0.5, life=f"{amount * share:.0f} {unit}"), "guideway_life")
        for share in (0.99, 1.01)
    ]
    assert [item.status for item in found] == ["pass", "fail"]


def test_without_a_drive_the_guideway_gives_the_life():
    bare = {"product": "tkk", "size": "30-325", "drive": "none", "force_z": -C / 10 + 17 * G}
    assert_values(sized(bare, stroke=500, speed=1), life_travel=100_000, life_hours=100_000 / 3.6)


def test_without_a_load_the_checks_are_skipped():
    assert check(sized(TKK), "guideway_load").status == "skipped"


OFFSET = st.integers(-1000, 1000)


@given(x=OFFSET, y=OFFSET, z=OFFSET, mass=st.floats(1, 2000))
def test_a_mirrored_load_is_the_same_load(x, y, z, mass):
    motion = {"stroke": 400, "speed": 0.5, "acceleration": 4, "mass": mass}
    one, other = (
        sized(
            TKK | {"load_offset_x": sign * x, "load_offset_y": sign * y, "load_offset_z": z}, **motion
        ).values
        for sign in (1, -1)
    )
    assert one["guideway_mean_load"].value == pytest.approx(other["guideway_mean_load"].value)
    assert (mass + 17) * G - 1e-6 <= one["guideway_mean_load"].value <= one["guideway_load"].value + 1e-6


def test_the_process_force_acts_where_the_job_says():
    sizing = sized(TKK, mass=100, process_force=4000, force_offset_y=-120, force_offset_z=250)
    assert_values(sizing, rel=1e-9, guideway_load=117 * G + PITCH * 4000 * (0.2985 + 0.12))


def test_without_its_offsets_the_process_force_acts_anywhere_up_to_the_centre_of_gravity():
    near, far = (117 * G + PITCH * 4000 * lever for lever in (0.0485, 0.2985))
    mean = ((far**3 + (117 * G) ** 3) / 2) ** (1 / 3)  # the force acts on the way out only
    job = {"mass": 100, "process_force": 4000, "stroke": 500, "speed": 0.2, "load_offset_z": 250}
    sizing = sized(TKK, **job, life=f"{(C / mean) ** 3 * 101:.0f} km")
    load, life = sizing.values["guideway_load"], check(sizing, "guideway_life")
    assert (load.low, load.high) == pytest.approx((near, far))
    assert (life.status, life.settled_by) == ("provisional", ("application.force_offset_z",))


def test_the_offsets_mean_the_same_in_both_tables_and_must_not_contradict_each_other():
    placed = {"load_offset_x": 200, "load_offset_z": 300, "mounting": "wall"}
    one, other = sized(TKK | placed, mass=100), sized(TKK, mass=100, **placed)
    assert one.values["guideway_load"] == other.values["guideway_load"]
    assert "unit.mounting: contradicts application.mounting" in refusal(
        TKK | placed, mass=9, mounting="overhead"
    )


def test_the_normal_force_presses_on_the_guideway():
    assert_values(sized(TKK, mass=100, normal_force=3000), rel=1e-9, guideway_load=117 * G + 3000)
