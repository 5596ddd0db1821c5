import json
import types
from pathlib import Path

import pytest

import ballscrew
from support.jobs import check, designed, refusal, run, sized

AXIS = {"stroke": 400, "speed": 0.15, "acceleration": 1, "dwell": 1, "mass": 20, "life": 5000}
LIFT = AXIS | {"orientation": "vertical"}
UNITS = [
    {"product": "aok", "screw": "20x5"},
    {"product": "aok", "screw": "32x10", "drive": "RV01", "ratio": 2},
    {"product": "agk", "screw": "20x10"},
    {"product": "far", "screw": "32x10"},
    {"product": "tkk", "size": "20-225 Al", "screw": "20x5"},
    {"product": "lintech", "screw": "RS075020"},
    {"product": "am", "screw": "25x10"},
    {"product": "generic", "screw": "20x5"},
    {"product": "tbi", "screw": "SFU1605"},
]
SFU = UNITS[-1]


@pytest.mark.parametrize("unit", UNITS, ids=lambda unit: unit["product"])
def test_every_product_takes_a_library_motor_and_stores_its_name(unit):
    sizing = sized(unit | {"motor": "mitsubishi hg kr73, with brake"}, **LIFT)
    limits = [check(sizing, id).limit for id in ("motor_speed", "inertia_ratio", "brake")]
    assert (limits, check(sizing, "brake").origin) == ([6000, 17, 2.4], "catalog")
    assert (sizing.job["unit"]["motor"], sizing.job["unit"]["brake"]) == ("HG-KR73", True)
    assert any("second-hand" in note for note in sizing.notes)
    assert ballscrew.size(sizing.job) == sizing
    assert check(sized(unit | {"motor": "HG-KR73"}, **LIFT), "brake").status == "fail"


def test_a_library_motor_gives_the_kit_its_geometry_code_with_the_estimate_flagged():
    sizing = sized(UNITS[0] | {"motor": "HG-KR43"}, **AXIS)
    assert "/__/14-30-050-3.0-070-M05-007-060/" in sizing.designation
    assert any(
        point.topic == "order_code" and "flange_thickness" in point.message for point in sizing.open_points
    )
    measured = sized(UNITS[0] | {"motor": {"library": "HG-KR43", "flange_thickness": 9}}, **AXIS)
    assert "-M05-009-060/" in measured.designation
    assert not any("flange_thickness" in point.message for point in measured.open_points)


def test_no_geometry_code_is_made_up_for_a_motor_without_a_face():
    assert "/MF01/__/__/" in sized(UNITS[0] | {"motor": "HK-KT43W"}, **AXIS).designation


@pytest.mark.parametrize(("name", "sizes"), [("SGM7J-04A", ["length"]), ("HK-KT43W", ["length", "flange"])])
@pytest.mark.parametrize("unit", [UNITS[0], UNITS[4], SFU], ids=lambda unit: unit["product"])
def test_it_is_drawn_with_its_estimates_marked(unit, name, sizes):
    (body,) = [part for part in designed(unit | {"motor": name}, **AXIS).model.parts if part.name == "motor"]
    assert [(each.name, each.origin) for each in body.interfaces[0].dimensions] == [
        (size, "estimated") for size in sizes
    ]


@pytest.mark.parametrize(("unit", "name"), [(SFU, "SGM7J-04A"), (UNITS[0], "MSK 040C"), (SFU, "MSK 040C")])
def test_a_job_adds_the_curve_to_a_named_motor(unit, name):
    motor = {"library": name, "peak_curve": [[0, 4], [3600, 2]]}
    sizing = sized(unit | {"motor": motor}, **AXIS)
    found = check(sizing, "motor_peak_torque")
    assert (found.limit, found.origin, check(sizing, "motor_speed").origin) == (3, "user", "catalog")
    assert sizing.designation == sized(unit | {"motor": name}, **AXIS).designation
    assert ballscrew.size(sizing.job) == sizing


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"motor": "HG-KR43B"}, "Did you mean HG-KR43? `ballscrew motors` lists the library."),
        ({"motor": "SGM7P-08A", "brake": True}, "unit.brake: the library has no brake for the SGM7P-08A"),
        ({"motor": "HG-KR43 with brake", "brake": False}, "unit.brake: contradicts unit.motor"),
        ({"motor": {"library": "HG-KR99"}}, "unit.motor.library: 'HG-KR99' is not in the library"),
        (
            {"motor": {"library": "HG-KR43", "peak_curve": [[0, 5], [9, 4]]}},
            "point 1 (0 rpm, 5 N·m) is above",
        ),
        (
            {"motor": {"library": "MSK 040C", "peak_curve": [[0, 9], [9, 4]]}},
            "point 1 (0 rpm, 9 N·m) is above",
        ),
        ({"motor_series": "SGM9"}, "unit.motor_series: 'SGM9' is not a series of motors. Choose SGM7J, "),
    ],
)
@pytest.mark.parametrize("unit", [UNITS[0], UNITS[5], SFU], ids=lambda unit: unit["product"])
def test_refusals(unit, keys, message):
    assert message in refusal(unit | keys, **AXIS)


def test_the_command_lists_a_series():
    status, out, _ = run("motors", "hg-kr")
    assert (status, "HG-KR053" in out, "SGM7J" in out, "second-hand" in out) == (0, True, False, True)
    assert [row["max_torque"] for row in json.loads(run("motors", "MSM", "--json").out)] == [7.1]
    assert run("motors", "nothing").status == 2


def test_the_command_lists_the_series_first_and_fits_80_columns():
    overview, everything = run("motors").out, run("motors", "any").out
    assert "EMMT-ST Festo stepper 7 0.24 to 8.4 430 to 3200 7" in " ".join(overview.split())
    assert ("HG-KR43" in overview, "HG-KR43" in everything) == (False, True)
    assert max(len(line.rstrip()) for line in (overview + everything).splitlines()) <= 80
    assert all(row["name"] in everything for row in json.loads(run("motors", "--json").out))


TABLE = """Our motors;;;;;;
Model;Series;Rated torque [Ncm];Peak torque [Nm];Max speed [rpm];Inertia [kg*cm^2];Peak curve
007;Haus;127;3,8;5000;0,9;"0 rpm: 3,8 Nm; 3600 rpm: 2,2 Nm"
HG-KR43;Haus;130;4;5000;0,8;
"""


@pytest.fixture
def project(plugins, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("ballscrew.toml").write_text('motors = "motors.csv"', encoding="utf-8")
    Path("motors.csv").write_text(TABLE, encoding="utf-8-sig")
    return tmp_path


def test_a_companys_motor_is_listed_chosen_and_stored_whole(project):
    assert [row["name"] for row in json.loads(run("motors", "haus", "--json").out)] == ["HG-KR43", "007"]
    bundle = ballscrew.export(
        {"application": AXIS, "unit": SFU | {"motor_series": "Haus"}}, "out", formats="sidecar"
    )
    sizing = ballscrew.size({"application": AXIS, "unit": SFU | {"motor": "007"}})
    found = check(sizing, "motor_peak_torque")
    assert (found.limit, found.source) == (3, "motors.csv (unit.motor.peak_curve), at 1800 rpm")
    assert check(sized(SFU | {"motor": "HG-KR43"}, **AXIS), "motor_speed").limit == 5000
    Path("ballscrew.toml").unlink()
    assert ballscrew.size(sizing.job) == sizing
    assert ballscrew.verify(bundle.path).ok


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("HG-KR43", "007", "motors.csv: row 4.name: '007' stands twice"),
        ("Inertia", "Inertai", "Did you mean inertia?"),
        ("2,2 Nm", "9 Nm", "motors.csv: row 3.peak_curve: point 2 (3600 rpm, 9 N·m) is above max_torque"),
        ("007", "", "motors.csv: row 3.name: is missing"),
    ],
)
def test_a_fault_in_a_companys_table_names_its_place(project, old, new, message):
    assert run("motors").status == 0
    Path("motors.csv").write_text(TABLE.replace(old, new) + "\n", encoding="utf-8")
    assert message in refusal({"motor_series": "any"}, **AXIS)


def test_a_companys_table_tells_which_steppers_have_an_encoder(project):
    rows = "Name;Type;Max torque [Nm];Closed loop;Curve voltage [V]\n"
    rows += "A;stepper;2;yes;48\nB;stepper;2;no;\nC;stepper;2;;\n"
    Path("motors.csv").write_text(rows, encoding="utf-8")
    found = json.loads(run("motors", "--json").out)[-3:]
    assert [(row.get("closed_loop"), row.get("curve_voltage")) for row in found] == [
        (True, 48),
        (False, None),
        (None, None),
    ]


def test_a_plugins_motor_is_stored_whole(plugins):
    motor = {
        "name": "P1",
        "rated_torque": 2,
        "max_torque": 6,
        "max_speed": 4000,
        "inertia": 1e-4,
        "brake_torque": 3,
    }
    plugins.register(types.SimpleNamespace(ballscrew_motors=ballscrew.hookimpl(lambda: [motor])), "acme")
    stored = sized(SFU | {"motor": "p1", "brake": True}, **LIFT).job["unit"]["motor"]
    assert stored.items() >= motor.items()
    assert "brake_torque" not in sized(SFU | {"motor": "p1"}, **AXIS).job["unit"]["motor"]
