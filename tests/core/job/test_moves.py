import pytest

import ballscrew
from support.jobs import assert_values, check, refusal, run, sized
from support.motion import PER_NEWTON, RESULTS, SCREW, SPIN_UP, recording, stepped

FAST = {"speed": 0.4, "acceleration": 4}
THERE_AND_BACK = [{"distance": 500, "dwell": 1}, {"distance": -500, "dwell": 1}]
PRESS = [
    {"distance": -150, "speed": 0.3, "acceleration": 3},
    {"distance": -10, "speed": 0.02, "acceleration": 0.4, "force": 4000, "dwell": 1.5, "hold_force": 4000},
    {"distance": 160, "speed": 0.3, "acceleration": 3, "deceleration": 1.5, "dwell": 3},
]
INDEXING = [
    {"distance": 90, "speed": 0.5, "acceleration": 9, "jerk": 150, "dwell": 0.2, "repeat": 5, "mass": 90},
    {"distance": -450, "speed": 0.6, "acceleration": 3, "jerk": 100, "force": -100},
]


def results(sizing):
    return {name: sizing.values[name].value for name in RESULTS}


@pytest.mark.parametrize(("moves", "slope"), [(PRESS, 1), (INDEXING, 0)])
def test_moves_agree_with_stepping_through_time(moves, slope):
    sizing = sized(SCREW, moves=moves, mass=70, guide_friction=45, orientation=90 * slope)
    assert_values(sizing, **stepped(recording(moves, 2e-4, 70, slope=slope, friction=45)))


def test_a_round_trip_is_two_moves():
    axis = FAST | {"mass": 70, "orientation": 30, "process_force": 500, "deceleration": 2, "jerk": 80}
    trip, moves = sized(SCREW, stroke=500, dwell=1, **axis), sized(SCREW, moves=THERE_AND_BACK, **axis)
    assert {name: value.value for name, value in moves.values.items()} == pytest.approx(
        {name: value.value for name, value in trip.values.items()}
    )
    assert moves.outcome == trip.outcome
    assert ballscrew.size(moves.job) == moves


def test_a_move_time_alone_is_split_in_thirds():
    sizing = sized(SCREW, stroke=600, move_time=3, mass=100)
    assert_values(sizing, cycle_time=6, peak_force=30, braking_distance=150)
    assert (check(sizing, "speed").demand, check(sizing, "motor_peak_torque").status) == (
        pytest.approx(0.3),
        "pass",
    )


def test_the_stroke_is_the_range_of_the_moves_unless_the_job_gives_a_longer_one():
    unit, moves = {"product": "aok", "screw": "32x10"}, [{"distance": way} for way in (200, -500, 300)]
    travels = [
        sized(unit, **FAST, moves=moves, stroke=s).values["max_travel"].value for s in (None, 300, 800)
    ]
    assert travels == [540, 540, 840]


def test_a_counterweight_takes_weight_and_adds_inertia_and_a_counterforce_only_takes_weight():
    lift = FAST | {"stroke": 500, "mass": 300, "orientation": "vertical"}
    weighted, sprung = sized(SCREW, **lift, counterweight=250), sized(SCREW, **lift, counterforce=250 * 9.81)
    force = 50 * 9.81 + 550 * 4
    assert_values(
        weighted,
        peak_force=force,
        peak_torque=force * PER_NEWTON / 0.9 + 0.2 + 4 * SPIN_UP,
        load_inertia=3e-4 + 550 * PER_NEWTON**2,
        holding_torque=50 * 9.81 * PER_NEWTON,
    )
    assert_values(sprung, peak_force=50 * 9.81 + 300 * 4, load_inertia=3e-4 + 300 * PER_NEWTON**2)
    assert_values(sized(SCREW, **lift, counterweight=400), holding_torque=100 * 9.81 * PER_NEWTON)
    assert (
        check(sized(SCREW, **lift | {"acceleration": 12}, counterweight=250), "load_cycle").status
        == "provisional"
    )


def test_frictions_add_up():
    axis = {"stroke": 500, "speed": 0.2, "mass": 100, "friction_coefficient": 0.02, "guide_friction": 28}
    assert_values(sized(SCREW, **axis, normal_force=1000), peak_force=28 + 0.02 * 1981)

    def is_noted(**more):
        return any(
            "has no effect" in note for note in sized(SCREW, **axis, orientation="vertical", **more).notes
        )

    assert (is_noted(), is_noted(normal_force=500)) == (True, False)


def test_a_force_is_checked_although_the_mass_is_missing():
    sizing = sized(SCREW, **FAST, moves=[{"distance": 200, "force": "20 kN"}, {"distance": -200}])
    assert (check(sizing, "static_load").status, sizing.open_points[0].topic) == ("fail", "loads")


@pytest.mark.parametrize(
    ("application", "message"),
    [
        (FAST | {"moves": [{"distance": 40, "repeat": 5}, {"distance": -150}]}, "Add a move of -50 mm"),
        ({"moves": THERE_AND_BACK}, "application.moves[1].speed: is missing"),
        ({"moves": THERE_AND_BACK, "move_time": 0.5, "acceleration": 2}, "moves[1].time: 0.5 s is too short"),
        ({"stroke": 500, "move_time": 0.5, "acceleration": 2}, "application.move_time: 0.5 s is too short"),
        ({"stroke": 500, "move_time": 0.5, "acceleration": 2}, "takes 1 s or more"),
        ({"stroke": 500, "move_time": 2, "speed": 1}, "move_time: give either this or speed"),
        ({"move_time": 2}, "stroke: is missing"),
        ({"stroke": 500, "speed": 1, "jerk": 50}, "jerk: needs an acceleration"),
        ({"moves": [{"distance": 5, "speed": 1, "time": 1}]}, "moves[1].time: give either"),
        (FAST | {"moves": [{"distance": 5, "repeat": 1.5}]}, "moves[1].repeat: 1.5 is not a count"),
        (FAST | {"moves": [{"distance": 0, "dwell": 1}]}, "none has a distance"),
        ({"moves": THERE_AND_BACK, "phases": [{"force": 1, "speed": 1, "time": 1}]}, "not both"),
        ({"reliability": "93 %"}, "Choose 90, 95, 96, 97, 98 or 99 %"),
    ],
)
def test_a_motion_that_cannot_be_made_is_refused(application, message):
    assert message in refusal(SCREW, **application)


TABLE = """Press 3

Name;Distance [mm];Speed [m/min];Acceleration;Deceleration;Force [kN];Dwell;Hold force [kN];Comment
Approach;-150;18;3;;;;;fast
Press;-10;1,2;0,4;;4;1,5;4;
Return;160;18;3;1,5;;3
"""
JOB = '[application]\nmass = 70\nmoves = "cycle.csv"\n[unit]\nproduct = "aok"\nscrew = "32x10"\n'


def test_a_job_and_an_axis_list_name_a_table_of_moves(tmp_path):
    (tmp_path / "cycle.csv").write_text(TABLE, "utf-8")
    (tmp_path / "job.toml").write_text(JOB, "utf-8")
    (tmp_path / "axes.csv").write_text(
        "name,product,screw,mass,moves\npress,aok,32x10,70,cycle.csv\n", "utf-8"
    )
    typed = sized({"product": "aok", "screw": "32x10"}, mass=70, moves=PRESS)
    assert results(ballscrew.size(tmp_path / "job.toml")) == pytest.approx(results(typed))
    assert run("batch", tmp_path / "axes.csv", "-o", tmp_path / "out", "--format", "sidecar").status == 0
    assert results(ballscrew.size(tmp_path / "out/press/press.sizing.json")) == pytest.approx(results(typed))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("Force [kN];D", "Froce [kN];D", "Did you mean force"),
        ("Force [kN];D", "Thrust [kN];D", "Did you mean force"),
        ("Force [kN];D", ";D", "column F: has figures under no heading"),
        ("1,2;", "slow;", "cycle.csv: row 5.speed: 'slow'"),
    ],
)
def test_a_bad_table_of_moves_is_refused_with_its_place(tmp_path, old, new, message):
    (tmp_path / "cycle.csv").write_text(TABLE.replace(old, new), "utf-8")
    (tmp_path / "job.toml").write_text(JOB, "utf-8")
    with pytest.raises(ballscrew.InputError, match=message):
        ballscrew.size(tmp_path / "job.toml")
