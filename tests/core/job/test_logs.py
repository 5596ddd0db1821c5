"""Logs as drives and scopes save them. The files are made up here, in the layouts of the real programs."""

import json
import math

import numpy as np
import pytest

import ballscrew
from ballscrew.job.jobfile import parse_job
from ballscrew.job.log import Log
from ballscrew.job.log_preview import preview_log
from support.jobs import assert_values, check
from support.motion import PER_NEWTON, SCREW, SPIN_UP, recording, stepped, with_sheet

PRESS = [
    {"distance": 60, "speed": 0.2, "acceleration": 2.5, "dwell": 0.1, "force": 2400},
    {"distance": -60, "speed": 0.3, "acceleration": 2.5, "dwell": 0.1},
]
TIME, POSITION, SPEED, RATE, FORCE = COLUMNS = recording(PRESS, 0.002, 60, friction=50)
RPM, WAY = SPEED * 6000, np.sign(SPEED)
# SCREW has a lead of 10 mm, an efficiency of 0.9, a drag of 0.2 N·m, and 5 kg·cm² that turn.
TORQUE = FORCE * PER_NEWTON * np.where(FORCE * WAY >= 0, 1 / 0.9, 0.9) + WAY * 0.2 + RATE * SPIN_UP
PEAK_FORCE = 2400 + 50 + 60 * 2.5
TRUE = stepped(COLUMNS)


def lines(*columns, delimiter=",", mark="."):
    rows = zip(*columns, strict=True)
    return "\n".join(delimiter.join(f"{cell:.9g}".replace(".", mark) for cell in row) for row in rows) + "\n"


@pytest.fixture
def logged(tmp_path):
    def size(text, unit=SCREW, *, command=ballscrew.size, **application):
        (tmp_path / "log.csv").write_text(text, encoding="utf-8")
        job = {"application": {"mass": 60, "stroke": 60, "phases": "log.csv"} | application, "unit": unit}
        return command(parse_job(job, tmp_path))

    return size


def doubts(sizing):
    return " ".join(each.message for each in sizing.checks if each.id in ("log", "load_cycle"))


def twincat(*channels, delimiter="\t", mark=","):
    """Each channel has a name, a unit, and its own times in ms and values."""
    head = [
        "Name|Scope",
        "File|C:\\a.csv",
        "Starttime of export|133500000000000000|Montag|08:00:00.000",
        "",
        "",
    ]
    for label, cells in (
        ("Name", [channel[0] for channel in channels]),
        ("Data-Type", ["REAL64"] * len(channels)),
        ("SampleTime[ms]", ["2"] * len(channels)),
        ("ScaleFactor", ["1"] * len(channels)),
        ("Unit", [channel[1] for channel in channels]),
    ):
        head.append("|".join(f"{label}|{cell}" for cell in cells))
    rows = [
        "|".join(f"{t[row]:.0f}|{v[row]:.8g}" if row < len(t) else " | " for _, _, t, v in channels)
        for row in range(max(len(channel[2]) for channel in channels))
    ]
    return "\n".join([*head, "", *(row.replace(".", mark) for row in rows), "EOF\n"]).replace("|", delimiter)


MS = TIME * 1000
FILE_TIME = [133_500_000_000_000_000 + round(ms) * 10_000 for ms in MS]
LAYOUTS = {
    "actual values": "time [s],position actual [m],speed actual [m/s],speed setpoint [m/s],torque actual [Nm]\n"
    + lines(TIME, POSITION / 1000, SPEED, SPEED / 2, TORQUE),
    "German, with a preamble": "Messung;Presse 4\nNennmoment;6;Nm\n"
    + "Bemerkung;-\n" * 80
    + "Zeit/ms;Drehzahlistwert [U/min];Istmoment [Nm];Motortemperatur [°C]\n"
    + lines(MS, RPM, TORQUE, 40 + TIME, delimiter=";", mark=","),
    "SINAMICS Startdrive": 'Sample,X(ms) [10.12.2024 20:36:13 141 UTC],"Drive_1.r63[0]","Drive_1.r80"\n'
    + lines(range(len(MS)), MS - 40, RPM, TORQUE),
    "SINAMICS with texts": "X(ms);SERVO_02.r62: Drehzahlsollwert [1/min];SERVO_02.r63: Drehzahlistwert [1/min];"
    "SERVO_02.r80: Drehmomentistwert [Nm]\n" + lines(MS, RPM / 2, RPM, TORQUE, delimiter=";", mark=","),
    "TwinCAT, at two rates": twincat(
        ("SetVelo", "mm/s (Velocity)", MS[::4], SPEED[::4] * 1000), ("ActTorque", "Nm (Torque)", MS, TORQUE)
    ),
    "TwinCAT, with full timestamps": twincat(
        ("Axes.X.ActPos", "mm", FILE_TIME, POSITION),
        ("Force", "N", FILE_TIME, FORCE),
        delimiter=";",
        mark=".",
    ),
    "units in the names": "# time_ms,speed_mm_s,force_kN\n" + lines(MS, SPEED * 1000, FORCE / 1000) + "End\n",
    "spaces": "time [s] speed [m/s] force [N]\n" + lines(TIME, SPEED, FORCE, delimiter="  "),
    "a period": "Sample time: 2 ms\nv [m/s],F [N]\n" + lines(SPEED, FORCE),
    "time of day": "Date,Time,Speed,Force\n"
    + "".join(
        f"2026-03-31,08:15:{t + 7:06.3f},{v:.6f},{f}\n" for t, v, f in zip(TIME, SPEED, FORCE, strict=True)
    ),
    "seconds since 1970": "timestamp [ms],speed,force\n"
    + "".join(f"{1.7e12 + t:.0f},{v:.6f},{f}\n" for t, v, f in zip(MS, SPEED, FORCE, strict=True)),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_log_loads_as_it_comes_and_its_sidecar_stands_alone(logged, layout):
    sizing = logged(LAYOUTS[layout])
    assert all(0.98 * true <= sizing.values[name].value <= 1.06 * true for name, true in TRUE.items())
    assert not doubts(sizing)
    assert ballscrew.size(json.loads(sizing.to_json())) == sizing


HALSCOPE = {
    "up to 2.8": "Sampling period is 2000000 nSec \n\n"
    + "".join("joint.0.homed +1,000 joint.0.motor-pos-cmd " + f"{x:+.9f} \n".replace(".", ",") for x in POSITION),
    "from 2.9": "# Sampling period is 2000000 ns\njoint.0.vel-cmd;joint.0.f-error\n# Scale: 3;2\n"
    + lines(SPEED * 1000, RATE / 900, delimiter=";"),
}  # fmt: skip


@pytest.mark.parametrize(
    ("version", "key", "unit"), [("up to 2.8", "position", "mm"), ("from 2.9", "speed", "mm/s")]
)
def test_halscope_has_no_units_so_the_job_must_confirm_them(logged, version, key, unit):
    guessed = logged(HALSCOPE[version])
    assert_values(guessed, rel=0.01, motor_speed=1800, peak_force=150)
    assert f"application.log.{key}" in doubts(guessed) and guessed.verdict != "pass"
    column = {"column": 2 if key == "position" else "joint.0.vel-cmd", "unit": unit}
    assert not doubts(logged(HALSCOPE[version], log={key: column}))


@pytest.mark.parametrize("header", ["Zeit;CH1;CH2;Temperature;CH4\n", ""])
def test_the_table_log_maps_what_is_not_recognised(logged, header):
    text = header + lines(TIME, RPM, TORQUE / 6 * 1000, 40 + TIME, TORQUE, delimiter=";", mark=",")
    log = {
        "time": "Zeit" if header else 1,
        "speed": {"column": "CH1" if header else 2, "unit": "rpm"},
        "torque": {"column": 3, "unit": "0.1 %"},
        "ignore": ["Temperature", "ch*"] if header else [4, 5],
    }
    with pytest.raises(ballscrew.InputError, match=r"application\.log\.rated_torque: is missing"):
        logged(text, log=log)
    sizing = logged(text, log=log | {"rated_torque": "6 N*m"})
    assert_values(sizing, rel=0.02, **TRUE)
    assert ballscrew.size(json.loads(sizing.to_json())) == sizing


@pytest.mark.parametrize(
    "heading",
    [
        "F_ax",
        "Load cell",
        "Thrust",
        "Fx [kN]",
        "CH3 [V]",
        "Iq [A]",
        "Load [%]",
        "p [bar]",
        "Torque limit",
        "",
    ],
)
def test_a_column_that_could_be_a_load_is_refused_with_the_way_out(logged, heading):
    text = f"t,{heading},speed\n" + lines(TIME, FORCE, SPEED)
    with pytest.raises(ballscrew.InputError, match=r"application\.log\.force or"):
        logged(text)
    assert_values(logged(text, log={"ignore": [2]}), peak_force=150)
    assert_values(logged(text, log={"force": {"column": 2, "unit": "N"}}), peak_force=PEAK_FORCE)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("t,speed,force,Load cell\n" + lines(TIME, SPEED, FORCE / 9, FORCE), "'Load cell': is not read"),
        ("t,speed,Press [kN]\n" + lines(TIME, SPEED, 1.0 * (FORCE > 999)), r"'Press \[kN\]': is not read"),
        ("t,speed\n0,9\n1,9\nt,speed,force\n" + lines(TIME, SPEED, FORCE), "row 1: is the header of another"),
        ("t,speed,CH1\n" + lines(TIME, SPEED, TIME * 0 + 9000), "'CH1': is not read"),
        ("t,X speed [m/s],Y speed [m/s]\n" + lines(TIME, SPEED / 9, SPEED), "is a second column for speed"),
        ("# forces in kN\nt,speed,force\n" + lines(TIME, SPEED, FORCE / 1000), "holds 'kN'"),
        ("s,m/s,kNN\nt,speed,force\n" + lines(TIME, SPEED, FORCE / 1000), "is in 'kNN'"),
        (
            "t,speed,force\n" + lines(TIME[:99], SPEED[:99], FORCE[:99]) + lines(TIME[99:], SPEED[99:]),
            "only a part",
        ),
        (
            LAYOUTS["TwinCAT, at two rates"].replace("ScaleFactor\t1\n", "ScaleFactor\t10\n"),
            "'ActTorque': is in",
        ),
    ],
    ids=range(9),
)
def test_what_could_hide_a_load_is_refused(logged, text, message):
    with pytest.raises(ballscrew.InputError, match=message):
        logged(text)


def test_a_unit_that_nothing_states_is_no_ground_for_a_pass(logged):
    assert "is read in N." in doubts(logged("t,speed,Axial load\n" + lines(TIME, SPEED, FORCE)))
    assert "is read in s." in doubts(logged("Zeit,position\n" + lines(MS, POSITION)))


def test_what_was_read_and_what_was_not_is_data(logged, tmp_path, caplog):
    header = "Press 4\nSample,t,speed,Istposition [mm],force,current [A],Oil [°C],# own,Axis 2\n"
    text = header + lines(range(len(TIME)), TIME, SPEED, POSITION, FORCE, FORCE / 99, 30 + TIME, TIME, FORCE)
    stored = logged(text, log={"ignore": "Axis 2"}).job["application"]["trace"]
    uses = ["not needed", "read", "read", "not needed", "read", "not needed", "unknown", "ignored", "ignored"]
    assert [column["use"] for column in stored["columns"]] == uses
    assert "'Press 4'" in stored["passed_over"][0] and "'Oil [°C]'" in caplog.text
    preview = preview_log(tmp_path / "log.csv")
    assert [column.use for column in preview.columns] == [*uses[:-1], "possible load"]
    assert [problem.field for problem in preview.problems] == ["column 'Axis 2'"]
    assert preview.rows[1][:2] == ["1", "0.002"]
    assert not preview_log(tmp_path / "log.csv", Log.read({"ignore": [9]})).problems


def motors_log(speed=RPM, torque=TORQUE):
    return "t,speed [rpm],torque [Nm]\n" + lines(TIME, speed, torque)


def test_another_screw_is_sized_from_the_log_of_an_existing_axis(logged):
    log = {"lead": "10 mm", "ratio": 1, "inertia": "5 kg*cm^2"}
    sizing = logged(motors_log(), SCREW | {"screw": "25x5", "ratio": 2}, log=log)
    # The logged machine's losses are not known, so its drag counts as force, at an efficiency of 0.95.
    assert_values(sizing, rel=0.01, motor_speed=7200, peak_force=(PEAK_FORCE / 0.9 + 0.2 / PER_NEWTON) * 0.95)
    assert not doubts(sizing)


def test_a_gear_of_the_logged_unit_lies_between_the_log_and_the_nut(logged):
    unit = SCREW | {"ratio": 1.5, "drive_efficiency": 1}
    screw_side = TORQUE - RATE * 2e-4 / PER_NEWTON
    at_motor = screw_side / 1.5 + RATE * 2e-4 / PER_NEWTON * 1.5
    sizing = logged(motors_log(RPM * 1.5, at_motor), unit)
    assert_values(sizing, rel=0.01, motor_speed=2700, peak_force=PEAK_FORCE, peak_torque=abs(at_motor).max())


@pytest.mark.parametrize(
    ("speed", "torque"), [(RPM, TORQUE), (abs(RPM), TORQUE), (RPM, abs(TORQUE)), (RPM, -TORQUE)], ids=range(4)
)
@pytest.mark.parametrize(
    "unit", [SCREW, {"screw": "SFU2510", "motor": "HG-KR73"}], ids=["known", "estimated"]
)
def test_on_the_logged_unit_the_motor_sees_the_logged_torque(logged, unit, speed, torque):
    values = logged(motors_log(speed, torque), unit).values
    for name, shown in (
        ("peak_torque", abs(TORQUE).max()),
        ("rms_torque", math.sqrt(np.mean(TORQUE[:-1] ** 2))),
    ):
        assert shown * 0.999 <= (values[name].low or values[name].value) <= values[name].value <= shown * 1.2


def test_a_torque_beside_a_force_still_counts_for_the_motor(logged):
    sizing = logged("t,speed,force,torque [Nm]\n" + lines(TIME, SPEED, FORCE, 5 * TORQUE))
    assert_values(sizing, peak_force=PEAK_FORCE, peak_torque=5 * abs(TORQUE).max())
    assert check(sizing, "motor_peak_torque").status == "fail"


def test_unknown_losses_of_the_logged_machine_give_no_sure_failure(logged):
    log, other = {"lead": 10, "inertia": 5e-4}, SCREW | {"screw": "25x5"}
    statuses = [
        check(logged(motors_log(), with_sheet(other, static_rating=rating), log=log), "static_load").status
        for rating in (6000, 5400, 4400)  # twice the force is 5730 N at the most, and 4910 N at the least
    ]
    assert statuses == ["pass", "provisional", "fail"]


def test_the_drag_of_a_new_unit_is_not_taken_off_the_logged_torque(logged):
    sizing = logged(motors_log(), with_sheet(drag_torque=1.7), log={"lead": 10, "inertia": 5e-4})
    assert sizing.values["peak_force"].value >= PEAK_FORCE


def test_the_inertia_of_another_machine_must_be_given_where_it_matters(logged):
    light = motors_log(torque=RATE * (SPIN_UP + 60 * PER_NEWTON) + WAY * 0.3)
    assert "application.log.inertia" in doubts(logged(light, SCREW | {"screw": "25x5"}, log={"lead": 10}))


def test_a_search_needs_the_lead_of_the_logged_machine(logged):
    with pytest.raises(ballscrew.InputError, match=r"application\.log\.lead: is missing"):
        logged(motors_log(), {"product": "aok"})
    found = logged(motors_log(), {"product": "aok"}, log={"lead": 10, "inertia": 5e-4})
    assert PEAK_FORCE <= found.values["peak_force"].value <= 1.15 * PEAK_FORCE
    assert ballscrew.size(json.loads(found.to_json())).values == found.values


def test_steps_of_torque_and_an_angle_of_the_motor(logged):
    steps = logged("duration,speed [rpm],torque [Nm]\n2,600,4.2\n1,-1200,0.5\n")
    assert_values(steps, peak_torque=4.2, peak_force=4 * 0.9 / PER_NEWTON)
    assert_values(
        logged("t,angle [deg]\n" + lines(TIME, POSITION * 36)), rel=0.01, motor_speed=1800, peak_force=150
    )


def light_axis(period, lag=0.0, ratio=1.0):
    """A log of 60 kg at 2.5 m/s² against 50 N, which is 200 N. Most of its torque speeds up the turning parts."""
    corners = np.cumsum([0, 0.1013, 0.12, 0.3, 0.12, 0.2, 0.12, 0.3, 0.12, 0.1])
    clock, levels = np.arange(0, corners[-1], period), [0, 0, 0.3, 0.3, 0, 0, -0.3, -0.3, 0, 0]
    now, soon = (np.interp(clock - lag + step, corners, levels) for step in (0, 1e-6))
    rate, way = (soon - now) / 1e-6, np.sign(now)
    force = 60 * rate + 50 * way
    torque = force * PER_NEWTON * np.where(force * way >= 0, 1 / 0.9, 0.9) + way * 0.2 + rate * SPIN_UP
    speed = np.interp(clock, corners, levels) * 6000
    return "t,speed [rpm],torque [Nm]\n" + lines(clock, speed * ratio, torque / ratio)


@pytest.mark.parametrize(("period", "lag"), [(0.002, 0), (0.01, 0), (0.001, 0.003), (0.004, -0.003)])
def test_the_torque_of_the_rotor_is_no_force_at_the_corner_of_a_ramp(logged, period, lag):
    assert_values(logged(light_axis(period, lag), stroke=130), rel=0.02, peak_force=200)


def test_the_drag_of_the_logged_machine_lies_behind_its_gear(logged):
    """Through 4:1, the 0.25 N·m of braking are 1 N·m at the screw. The new unit has a drag of 0.2 N·m."""
    up_and_down = "t,speed [rpm],torque [Nm]\n" + lines(TIME, 4 * RPM, np.where(WAY > 0, 0.3, 0.25))
    log = {"lead": 10, "ratio": 4, "inertia": 0}
    sizing = logged(up_and_down, orientation="vertical", log=log)
    assert_values(sizing, peak_force=(1 + 0.2) / PER_NEWTON / 0.85**2)


def test_a_life_that_misses_by_far_may_still_rest_on_the_losses(logged):
    """The life goes with the third power of the load. A drag of 2.5 N·m would be half of the logged torque."""
    unit, log = with_sheet(drag_torque=2.5), {"lead": 10, "inertia": 5e-4}
    life = logged(motors_log(), unit, log=log, life=1).values["life_hours"].value
    assert check(logged(motors_log(), unit, log=log, life=3.5 * life), "life").status == "provisional"
