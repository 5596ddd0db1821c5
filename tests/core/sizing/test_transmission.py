"""`[unit.transmission]` means the same on every product, and the products' own keys are its aliases."""

import math
import sys

import pytest

import ballscrew
from ballscrew.host import host
from ballscrew.job.transmission import TransmissionTable
from ballscrew.sdk import hookimpl
from support.jobs import ROOT, assert_values, check, refusal, sized

# Every screw has a lead of 10 mm.
UNITS = {
    "aok": {"screw": "32x10"},
    "agk": {"screw": "32x10"},
    "far": {"screw": "32x10"},
    "tkk": {"screw": "32x10"},
    "lintech": {"screw": "PS16M10M"},
    "am": {"screw": "32x10"},
    "generic": {"screw": "32x10"},
    "hiwin": {"screw": "32x10"},
    "tbi": {"screw": "32x10"},
    "thk": {"screw": "25x10"},
    "demo": {"screw": "30x10"},
}
AXIS = {"stroke": 400, "speed": 0.15, "acceleration": 2, "dwell": 1.5, "mass": 60, "process_force": 1500}
MOTOR = {"inertia": 1.3e-4, "rated_torque": 2.4, "max_torque": 8.4, "max_speed": 6000, "mass": 3}
GEARBOX = {
    "type": "gearbox",
    "name": "PL 60",
    "ratio": 4,
    "inertia": 2e-5,
    "efficiency": 0.94,
    "max_torque": 9,
}
BELT = GEARBOX | {"type": "belt", "name": "HTD 5M", "pulley_diameter": 32}
KNOWN = {"nut_mass": 1.5, "inertia": 3.2e-4, "efficiency": 0.88, "drag_torque": 0.25}
# 61.5 kg at 2 m/s² and 1500 N through the screw, its drag, and its own inertia less the nut's share.
RADIUS = 0.010 / math.tau
AT_SCREW = 1623 * RADIUS / 0.88 + 0.25 + (3.2e-4 - 1.5 * RADIUS**2) * 2 / RADIUS  # 3.58 N·m
AT_PULLEY = AT_SCREW / (4 * 0.94) + 2e-5 * 2 / RADIUS * 4  # 1.05 N·m
SMOOTH = AXIS | {"guide_friction": 0}
every_product = pytest.mark.parametrize("product", UNITS)


@pytest.fixture(scope="module", autouse=True)
def plugin():
    """The tutorial's product stands for a third party's, which knows nothing of transmissions."""
    sys.path.insert(0, str(ROOT / "examples" / "plugin"))
    from ballscrew_demo.product import Demo

    class Plugin:
        @staticmethod
        @hookimpl
        def ballscrew_products():
            return [Demo()]

    host.cache_clear()
    host().register(Plugin, "demo")
    yield
    host.cache_clear()
    sys.path.pop(0)


def unit(product, transmission, **more):
    return {"product": product, "motor": MOTOR, "transmission": transmission} | UNITS[product] | more


def results(sizing):
    values = {name: (value.value, value.low, value.high) for name, value in sizing.values.items()}
    return values, [(each.id, each.status, each.limit) for each in sizing.checks], sizing.bom


def test_no_product_is_left_out():
    assert UNITS.keys() == host().products.keys()


@every_product
def test_one_gearbox_gives_one_speed_check_and_line(product):
    sizing = sized(unit(product, GEARBOX), **AXIS)
    assert_values(sizing, rel=1e-9, motor_speed=0.15 / 0.010 * 60 * 4)
    torque = check(sizing, "drive_torque")
    assert (torque.status, torque.limit) == ("pass", pytest.approx(9 / 4))
    lines = [line.description for line in sizing.bom]
    assert lines.count("Gearbox PL 60, i = 4 (by the customer)") == 1
    assert not [line for line in lines if line.startswith(("Coupling", "Belt", "Side drive", "Motor flange"))]
    # 1500 N alone take 2.4 N·m at the screw.
    assert check(sized(unit(product, GEARBOX | {"max_torque": 2.3}), **AXIS), "drive_torque").status == "fail"
    assert results(ballscrew.size(sizing.job)) == results(sizing)


@every_product
def test_a_rating_at_the_screw_does_not_carry_the_gears_own_loss(product):
    worm = GEARBOX | {"efficiency": 0.55, "max_torque": AT_SCREW * 1.02}
    torque = check(sized(unit(product, worm, datasheet=KNOWN), **SMOOTH), "drive_torque")
    assert (torque.status, torque.utilisation) == ("pass", pytest.approx(1 / 1.02, rel=0.01))


@every_product
def test_every_key_changes_the_result_or_is_refused(product):
    changes = {"type": "gearbox", "name": "AT10", "ratio": 3, "inertia": 7e-5, "efficiency": 0.8}
    changes |= {"friction": 0.2, "max_torque": 7, "rated_torque": 5, "max_speed": 3000}
    changes |= {"torsional_rigidity": 300, "pulley_diameter": 48, "belt_pull": 400}
    changes |= {"backlash": "12 arcmin"}
    assert changes.keys() == TransmissionTable.model_fields.keys() - {"source"}
    axis = AXIS | {"min_natural_frequency": 20}
    more = {"datasheet": {"nut_rigidity": 500, "bearing_rigidity": 600, "screw_rigidity": 120}}
    before = results(sized(unit(product, BELT, **more), **axis))
    for key, figure in changes.items():
        if key == "type":
            assert "pulley_diameter: is for a belt" in refusal(unit(product, BELT | {key: figure}), **axis)
        else:
            assert results(sized(unit(product, BELT | {key: figure}, **more), **axis)) != before, key


REXROTH = {"drive": "OF01", "datasheet": {"attachment_inertia": 2e-5, "attachment_torque": 2.25}}


@pytest.mark.parametrize(
    ("product", "old"),
    [(product, REXROTH) for product in ("aok", "agk", "far", "tkk")]
    + [(product, {"drive_inertia": 2e-5}) for product in ("am", "generic", "hiwin")]
    + [("lintech", {"drive_inertia": 2e-5, "motor_mount": "NEMA 34 wrap"})],
)
def test_the_old_keys_are_aliases(product, old):
    old = old | {"ratio": 4, "drive_efficiency": 0.94}
    names = ["motor_speed", "load_inertia", "friction_torque", "peak_torque", "rms_torque"]
    names += ["max_drive_torque"] * ("datasheet" in old)  # 2.25 N·m at the motor are 9 at the screw
    new, *others = (
        sized(unit(product, table, **keys), **AXIS) for table, keys in ((BELT, {}), (None, old), (BELT, old))
    )
    for other in others:
        assert_values(other, rel=1e-9, **{name: new.values[name].value for name in names})


@pytest.mark.parametrize(
    ("product", "keys", "start"),
    [
        ("generic", {"ratio": 1}, "unit.ratio: contradicts unit.transmission.ratio"),
        ("far", {"ratio": 2}, "unit.ratio: contradicts"),
        ("tbi", {"drive_inertia": 3e-5}, "unit.drive_inertia: contradicts"),
        ("tkk", {"drive_efficiency": 0.9}, "unit.drive_efficiency: contradicts"),
        ("aok", {"datasheet": {"attachment_torque": 9}}, "unit.datasheet.attachment_torque: contradicts"),
        ("lintech", {"datasheet": {"coupling_torque": 9}}, "unit.datasheet.coupling_torque: contradicts"),
        (
            "lintech",
            {"datasheet": {"coupling_inertia": 1e-5}},
            "unit.datasheet.coupling_inertia: contradicts",
        ),
        ("lintech", {"coupling": "H"}, "unit.coupling: contradicts"),
        ("lintech", {"motor_mount": "NEMA 34"}, "unit.motor_mount: does not fit"),
        ("agk", {"drive": "MF01"}, "unit.drive: contradicts"),
        ("aok", {"kit": "MSK 060C"}, "unit.kit: contradicts"),
        ("far", {"drive": "RV"}, "unit.drive: contradicts"),
        ("tkk", {"drive": "none"}, "unit.drive: contradicts"),
        ("far", {"transmission": {"type": "coupling"}}, "unit.transmission.type: a coupling cannot turn"),
        ("thk", {"transmission": {"type": "coupling", "ratio": 2}}, "unit.transmission.type: a coupling has"),
        ("am", {"transmission": {"type": "gearbox"}}, "unit.transmission.ratio: is missing"),
        ("am", {"transmission": {"ratio": 5000}}, "unit.transmission.ratio: 5000 is not a plausible ratio"),
        ("demo", {"transmission": {"name": "PL 60"}}, "unit.transmission: does not say what the part is"),
    ],
)
def test_what_cannot_hold_is_refused(product, keys, start):
    assert refusal(unit(product, GEARBOX) | keys, **AXIS).startswith(start)


@every_product
def test_a_rexroth_motor_drives_any_gearbox(product):
    sizing = sized(unit(product, GEARBOX, motor="MSK060C-0600-NN-M1-UG1-NNNN"), **AXIS)
    assert check(sizing, "motor_speed").limit == 6000
    assert results(ballscrew.size(sizing.job)) == results(sizing)


def test_the_search_keeps_the_gearbox_and_offers_no_kit():
    job = {"application": AXIS, "unit": {"screw": "32x10", "motor": MOTOR, "transmission": GEARBOX}}
    found = ballscrew.select(job, top=50).candidates
    assert {entry.product for entry in found} >= {"aok", "agk", "far", "tkk", "hiwin"}
    assert {entry.ratio for entry in found} == {4}


@every_product
@pytest.mark.parametrize(("permitted", "status"), [(65, "fail"), (100, "provisional"), (134, "pass")])
def test_the_belts_pull_on_the_motor(product, permitted, status):
    force = 2 * AT_PULLEY / 0.032  # 65.8 N pass the torque on, and the tension adds up to as much again
    motor = MOTOR | {"max_radial_load": permitted}
    pull = check(sized(unit(product, BELT, motor=motor, datasheet=KNOWN), **SMOOTH), "radial_load")
    assert (pull.status, pull.demand_range) == (status, pytest.approx((force, 2 * force), rel=0.01))


def test_a_ratio_alone_is_provisional_until_the_belt_is_described():
    hiwin = {"product": "hiwin", "screw": "20x20", "motor": MOTOR}
    vague = sized(hiwin | {"ratio": 4}, **AXIS)
    assert {each.id for each in vague.checks if each.status == "provisional"} >= {
        "drive_torque",
        "radial_load",
        "journal_load",
    }
    strong = MOTOR | {"max_radial_load": 390, "max_inertia_ratio": 17, "rated_speed": 3000}
    belt = BELT | {"max_torque": 20}
    assert sized(hiwin | {"motor": strong, "transmission": belt}, **AXIS).verdict == "pass"
    # The journal is Ø12 × 23 mm. At best it endures 160 N/mm² · π · 12³ / 32 mm³ / 11.5 mm = 2360 N.
    tight = sized(hiwin | {"transmission": belt | {"belt_pull": 2400}}, **AXIS)
    assert check(tight, "journal_load").status == "fail"
    assert check(tight, "journal_load").limit_range == pytest.approx((340.4, 2360), rel=1e-3)
    agreed = hiwin | {"transmission": belt | {"belt_pull": 900}, "datasheet": {"max_radial_load": 950}}
    assert check(sized(agreed, **AXIS), "journal_load").status == "pass"


def test_a_stated_pull_cannot_be_less_than_the_torque_needs():
    sizing = sized(unit("generic", BELT | {"belt_pull": 20}, datasheet=KNOWN), **SMOOTH)
    assert_values(sizing, belt_pull=2 * AT_PULLEY / 0.032)


def test_the_pull_that_rexroth_states_for_its_side_drive_is_checked():
    kit = {"drive": "RV01", "kit": "MSK 060C", "datasheet": {"attachment_pull": 500}}
    sizing = sized(unit("aok", None, motor=MOTOR | {"max_radial_load": 450}, **kit), **AXIS)
    assert check(sizing, "radial_load").status == "fail"


def test_the_continuous_torque_and_the_speed_of_a_gearbox():
    steady = {"stroke": 400, "phases": [{"force": 1500, "speed": "900 rpm", "share": 1}], "mass": 60}
    rated = GEARBOX | {"rated_torque": 2.9, "max_speed": 3500}
    sizing = sized(unit("generic", rated, datasheet=KNOWN), **steady)
    torque, speed = check(sizing, "drive_rms_torque"), check(sizing, "drive_speed")
    assert (torque.status, torque.demand) == ("fail", pytest.approx(1500 * RADIUS / 0.88 + 0.25))
    assert (speed.status, speed.demand) == ("fail", 3600)


@pytest.mark.parametrize("motor", [MOTOR, "HG-KR73"])
@pytest.mark.parametrize("product", ["aok", "generic", "tbi", "lintech"])
def test_a_named_coupling_is_listed_once_and_needs_its_rating(product, motor):
    sizing = sized(unit(product, {"type": "coupling", "name": "BK 15"}, motor=motor), **AXIS)
    assert [line.description[:14] for line in sizing.bom if "oupling" in line.description] == [
        "Coupling BK 15"
    ]
    assert check(sizing, "drive_torque").status == "provisional"


TABLE = """\
name,type,ratio,rated_torque_nm,max_torque_nm,stiffness_knmprad,Inertia [kg*cm^2],bore_mm
JC 40,,,12,24,1.5,0.35,19
PG 80-5,gearbox,5,40,64,30,0.6,19
"""


@pytest.fixture
def company(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "ballscrew.toml").write_text('transmissions = "parts.csv"', encoding="utf-8")
    (tmp_path / "parts.csv").write_text(TABLE, encoding="utf-8")
    return tmp_path / "parts.csv"


def test_a_stored_job_carries_the_companys_row(company, caplog):
    sizing = sized(unit("generic", {"name": "pg 80-5", "efficiency": 0.96}), **AXIS)
    assert sizing.job["unit"]["transmission"] == {
        **{
            "type": "gearbox",
            "name": "PG 80-5",
            "ratio": 5,
            "inertia": pytest.approx(6e-5),
            "efficiency": 0.96,
        },
        **{"max_torque": 64, "rated_torque": 40, "torsional_rigidity": 30_000, "source": "parts.csv"},
    }
    assert_values(sizing, motor_speed=4500, max_drive_torque=64 / 5)
    assert "nothing checks the columns bore_mm" in caplog.text
    company.unlink()
    assert results(ballscrew.size(sizing.job)) == results(sizing)


def test_a_row_without_a_ratio_is_a_coupling(company):
    assert "Coupling JC 40 (by the customer)" in [
        line.description for line in sized(unit("aok", "JC 40"), **AXIS).bom
    ]


@pytest.mark.parametrize(
    ("table", "named", "says"),
    [
        (TABLE, "PG 80-6", "Did you mean PG 80-5?"),
        (TABLE, {"name": "PG 80-5", "ratio": 4}, "unit.transmission.ratio: contradicts the row PG 80-5"),
        (TABLE.replace("max_torque", "max_torqe"), "JC 40", "Did you mean max_torque?"),
        (TABLE.replace("PG 80-5", "jc 40"), "JC 40", "row 3.name: 'jc 40' stands twice"),
        (TABLE.replace(",64,", ",-64,"), "JC 40", "parts.csv: row 3.max_torque"),
    ],
)
def test_faults_of_the_companys_table_are_named(company, table, named, says):
    company.write_text(table, encoding="utf-8")
    assert says in refusal(unit("generic", named), **AXIS)


def test_a_driven_nut_is_held_to_the_pull_that_its_maker_permits():
    sizing = sized(unit("far", BELT | {"belt_pull": 900}, datasheet={"max_radial_load": 850}), **AXIS)
    assert check(sizing, "journal_load").status == "fail"


def test_an_own_motor_on_the_side_drive_of_rexroth_needs_the_pull():
    kit = {"drive": "RV01", "kit": "MSK 060C", "motor": MOTOR | {"max_radial_load": 450}}
    found = check(sized(unit("aok", None, **kit), **AXIS), "radial_load")
    assert (found.status, "unit.datasheet.attachment_pull" in found.message.job_keys) == ("provisional", True)
    stated = {"datasheet": {"attachment_pull": 400}}
    assert check(sized(unit("aok", None, **kit | stated), **AXIS), "radial_load").status == "pass"
    makers = sized(unit("aok", None, drive="RV01", motor="MSK 060C", **stated), **AXIS)
    assert "radial_load" not in {each.id for each in makers.checks}
    assert "is for a belt" in refusal(unit("aok", None, drive="MF01", motor="MSK 060C", **stated), **AXIS)


@pytest.mark.parametrize(
    ("product", "kit", "key"),
    [
        ("aok", {"motor": "MSK 060C"}, "attachment_rigidity"),
        ("far", {"motor": "MSK 076C"}, "attachment_rigidity"),
        ("lintech", {}, "coupling_rigidity"),
    ],
)
def test_the_twist_of_a_makers_kit_is_settled_without_losing_the_kit(product, kit, key):
    """20 N·m/rad are 20 · (2π / 10)² = 7.9 N/µm at the nut. On that alone, 60 kg swing at 57.7 Hz."""
    need = AXIS | {"min_natural_frequency": 58}
    unknown = sized(unit(product, None, **kit), **need)
    assert key in unknown.values["natural_frequency"].settled_by
    soft = sized(unit(product, None, **kit, datasheet={key: 20}), **need)
    assert (check(soft, "natural_frequency").status, soft.designation) == ("fail", unknown.designation)


@pytest.mark.parametrize(("need", "share"), [("max_backlash", 1), ("repeatability", 0.5)])
def test_the_play_of_a_gearbox_counts_in_the_accuracy(need, share):
    """18 arcmin are 1/1200 of a turn, which is 0.0083 mm of a lead of 10 mm."""
    id, nut = need.removeprefix("max_"), {"datasheet": {"backlash": 0.004, "repeatability": 0.004}}

    def judged(transmission):
        return check(sized(unit("generic", transmission, **nut), **AXIS, **{need: 0.007}), id)

    assert judged(BELT).status == "pass"
    assert (judged(GEARBOX).status, judged(GEARBOX).settled_by) == (
        "provisional",
        ("unit.transmission.backlash",),
    )
    loose = judged(GEARBOX | {"backlash": "18 arcmin"})
    assert (loose.status, loose.demand) == ("fail", pytest.approx(0.004 + share * 10 / 1200))
