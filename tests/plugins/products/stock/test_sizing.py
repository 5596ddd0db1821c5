"""Expected values are the catalogs' own, or worked out from their tables."""

import pytest

import ballscrew
from support.jobs import assert_values, check, sized

KGF = 9.80665
LIGHT = {"stroke": 500, "speed": 0.1, "acceleration": 1, "mass": 20, "load_factor": 1.2}


def pushing(force, **more):
    return {"stroke": 300, "phases": [{"force": force, "speed": "100 rpm", "share": 1}], **more}


def test_tbis_worked_example():
    """Its SFNI2510 has the ratings of the SFNU02510. The catalog rounds the mean load to 189 kgf."""
    steps = ((70, 1000, 10), (170, 600, 50), (270, 200, 30), (370, 100, 10))
    phases = [{"force": f"{f} kgf", "speed": f"{n} rpm", "share": f"{t} %"} for f, n, t in steps]
    unit = {"screw": "SFNU02510-4", "ends": "fixed-fixed", "support_units": "none", "length": 1200}
    sheet = {"core_diameter": 21.86, "speed_factor": 100_000}
    sizing = sized(unit | {"datasheet": sheet}, stroke=700, phases=phases, load_factor=2, life="18000 h")
    assert_values(sizing, mean_load=189 * KGF, mean_speed=470, max_screw_speed=3324)
    # It prints 42 544 h, but the figures in its formula give 16 900.
    assert_values(sizing, rel=0.01, life_hours=(2954 / (189 * 2)) ** 3 * 1e6 / (60 * 470))
    core = sized(unit).values["core_diameter"]
    assert core.origin == "estimated" and core.low <= 21.86 <= core.high


def test_thks_horizontal_example():
    unit = {"screw": "WTF2040-2", "length": 1200, "datasheet": {"span": 1100, "nut_mass": 0}}
    axis = {
        "stroke": 1000,
        "speed": 1,
        "acceleration": 6.667,
        "dwell": 2.6,
        "mass": 80,
        "guide_friction": 17.35,
    }
    sizing = sized(unit, **axis)
    assert_values(sizing, max_screw_speed=2180, dynamic_rating=5400, static_rating=13_600, mean_speed=400)
    assert_values(sizing, buckling_load=10 * 17.5**4 / 1100**2 * 1e4, peak_force=550)


RIGID = {"nut_rigidity": 1e6, "bearing_rigidity": 1e6}


@pytest.mark.parametrize(("length", "rigidity"), [(100, 776), (700, 111)])
def test_thks_example_of_the_screws_rigidity(length, rigidity):
    """Its screw has the core of the WTF2550, 21.9 mm."""
    unit = {"screw": "WTF2550-2", "length": length, "datasheet": RIGID}
    assert_values(sized(unit, stroke=10, overtravel=0), axial_rigidity=rigidity)


def test_tbis_example_of_rigidity_and_warming():
    """TBI takes a modulus that is 2 % lower than THK's, and an expansion 2 % higher than ours."""
    unit = {"screw": "SFNU02510-4", "ends": "fixed-fixed", "datasheet": RIGID | {"core_diameter": 21.86}}
    assert_values(sized(unit | {"length": 1200}, stroke=700), rel=0.025, axial_rigidity=25.758 * KGF)
    assert_values(
        sized(unit | {"length": 700}, stroke=500, temperature_rise=2), rel=0.025, thermal_growth=0.016
    )


def test_thks_example_of_the_mean_load():
    """THK rates each direction alone, and takes the larger of 35.5 and 17.2 N. We count both."""

    def mean(*forces):
        steps = zip(forces, (10, 50, 10, 70), strict=True)
        phases = [{"force": force, "speed": "100 rpm", "share": way / 140} for force, way in steps]
        return sized({"screw": "BTK2005"}, stroke=300, phases=phases).values["mean_load"].value

    assert (mean(10, 50, 0, 0), mean(0, 0, -40, -10)) == pytest.approx((35.5, 17.2), abs=0.05)
    assert mean(10, 50, -40, -10) == pytest.approx((35.5**3 + 17.2**3) ** (1 / 3), abs=0.05)


def test_thks_example_of_the_preload_torque():
    """865 N·mm, which may vary from 606 to 1125. Its screw is a 40x10 with a ball circle of 41.75 mm."""
    loose, tight = (
        sized({"screw": "BTK4010", "datasheet": sheet}, stroke=500).values["drag_torque"]
        for sheet in ({}, {"preload": 3000})
    )
    assert tight.value - loose.value == pytest.approx(0.865, abs=0.001)
    assert tight.low - loose.low <= 0.606 and tight.high - loose.high >= 1.125


@pytest.mark.parametrize(
    ("ends", "factor"),
    [("fixed-fixed", 21.9), ("fixed-floating", 15.1), ("floating-floating", 9.7), ("fixed-free", 3.4)],
)
@pytest.mark.parametrize("screw", ["SFU2005", "BTK2005"])
def test_tbis_and_thks_whirling_for_all_ends(screw, ends, factor):
    unit = {"screw": screw, "ends": ends, "length": 1500, "datasheet": {"core_diameter": 17}}
    assert_values(sized(unit), rel=1e-6, max_screw_speed=factor * 17 / 1500**2 * 1e7)


def test_a_higher_static_safety_holds_for_the_fixed_unit_too():
    """BK12 is rated 6.66 kN, so it has no sure fivefold safety at 2.6 kN, although it permits 3.25."""
    sizing = sized({"screw": "BTK1605", "length": 400}, **pushing(2600, min_static_safety=5))
    assert (check(sizing, "static_load").status, sizing.verdict) == ("pass", "provisional")


@pytest.mark.parametrize(("length", "status"), [(1000, "pass"), (1200, "provisional"), (1500, "fail")])
def test_a_diameter_without_a_longest_shaft_lies_between_its_neighbours(length, status):
    """In T0, HIWIN makes 1200 mm of a 32 and 1500 mm of a 40."""
    assert check(sized({"screw": "R38-10K4-FSC", "grade": "T0", "length": length}), "length").status == status


@pytest.mark.parametrize(
    ("screw", "rpm"),
    [
        *(("R20-05K4-FSCDIN", 70_000 / 19.6), ("R20-05T4-DEB", 90_000 / 20), ("SFU2005", 50_000 / 20)),
        *(("SFU02506-4", 70_000 / 25), ("BTK2005", 50_000 / 20.5), ("BLK2020-3.6", 70_000 / 20.75)),
    ],
)
def test_each_makers_own_dn_limit(screw, rpm):
    assert_values(sized({"screw": screw, "length": 300}), max_screw_speed=rpm)


@pytest.mark.parametrize(
    ("ends", "f_n", "f_k"),
    [
        ("fixed-fixed", 1, 1),
        ("fixed-floating", 0.692, 0.5),
        ("floating-floating", 0.446, 0.25),
        ("fixed-free", 0.147, 0.0625),
    ],
)
def test_hiwins_formulas_for_all_ends(ends, f_n, f_k):
    sizing = sized({"screw": "R20-05K4-FSCDIN", "ends": ends, "length": 1500})
    speed, load = 0.8 * 2.71e8 * f_n * 16.9 / 1500**2, 0.5 * 4.072e5 * f_k * 16.9**4 / 1500**2
    assert_values(sizing, max_screw_speed=speed, buckling_load=load)


def test_the_support_units_limit_thrust_life_and_speed():
    hiwin, thk = (
        {"screw": "R20-05K4-FSCDIN", "support_units": "EK15"},
        {"screw": "BTK2005", "support_units": "EK15"},
    )
    found = [check(sized(unit, **pushing(3000)), "support_load") for unit in (hiwin, thk)]
    assert [(each.status, each.limit) for each in found] == [("fail", 2400), ("pass", 4000)]
    assert_values(sized(hiwin, **pushing(2000)), life_revolutions=(6900 / 2000) ** 3 * 1e6)
    assert_values(
        sized({"screw": "R40-05T5-DEB", "support_units": "SFA/SLA", "length": 400}), max_screw_speed=2200
    )


def test_tbi_prints_no_permissible_thrust():
    def status(force, **sheet):
        return check(sized({"screw": "SFU1605", "datasheet": sheet}, **pushing(force)), "support_load").status

    assert [status(1500), status(3000), status(5000)] == ["pass", "provisional", "fail"]
    assert status(3000, support_load=3250) == "pass"


def test_the_search_takes_the_stronger_units_where_the_usual_ones_fail():
    job = {"application": pushing(3000), "unit": {"product": "hiwin", "screw": "20x5"}}
    best = ballscrew.select(job).candidates[0]
    assert (best.verdict, best.unit["support_units"]) == ("pass", "SFA/SLA")


def test_the_grade_follows_the_need_and_the_length():
    def grade(screw, **application):
        return sized({"screw": screw}, **application).job["unit"]["grade"]

    assert grade("SFU1605", stroke=500) == "C7"
    assert grade("SFU1605", stroke=500, max_lead_error=0.03) == "C5"
    assert grade("BTK2505", stroke=2400) == "C8"  # C7 ends at 2000 mm
    assert check(sized({"screw": "BTK2505"}, stroke=500, max_lead_error=0.03), "lead_error").status == "fail"
    # 1500 mm overall, of which the ends take 39 + 15 + 11
    assert check(sized({"screw": "BTK1605", "grade": "C7", "length": 1436}), "length").limit == 1435


@pytest.mark.parametrize(
    ("unit", "status"),
    [
        ({"screw": "SFU1605"}, "fail"),
        ({"screw": "SFU1605", "play": "none"}, "pass"),
        ({"screw": "R16-05T3-DDB"}, "pass"),
        ({"screw": "R20-05K4-FSC"}, "provisional"),
    ],
)
def test_play_against_a_need(unit, status):
    assert check(sized(unit, **LIGHT, max_backlash=0.01), "backlash").status == status


def test_a_preload_shortens_the_life_and_adds_drag():
    loose, light, heavy = (
        sized(unit | {"support_units": "none"}, **LIGHT).values
        for unit in (
            {"screw": "R25-05T4-DEB"},
            *({"screw": "R25-05T4-DDB", "preload": p} for p in ("3 %", "10 %")),
        )
    )
    assert heavy["preload"].value == pytest.approx(1560)
    assert loose["life_hours"].value > light["life_hours"].value > heavy["life_hours"].value
    assert loose["drag_torque"].value < light["drag_torque"].value < heavy["drag_torque"].value


@pytest.mark.parametrize(
    "unit", [{"screw": "SFU1610", "hand": "left"}, {"screw": "SFU5010"}, {"screw": "SFU1605", "play": "none"}]
)
def test_what_the_maker_has_on_request_is_an_open_point(unit):
    assert any("Ask TBI Motion" in point.message for point in sized(unit, stroke=300).open_points)
    assert not any(
        "Ask" in point.message
        for point in sized({"screw": "SFU1605", "hand": "left"}, stroke=300).open_points
    )
