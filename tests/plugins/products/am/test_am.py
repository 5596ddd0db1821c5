import math
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

import ballscrew
from ballscrew.catalogs import catalog
from ballscrew.plugins.products.am import formulas
from ballscrew.plugins.products.am.life import wear
from support.jobs import assert_values, check, designed, refusal, run, sized
from support.solids import assert_sound, bounds

DIAMETERS = (25, 32, 40, 50, 63, 80, 100, 125, 160, 200)
LEADS = (5, 10, 15, 20, 25, 30, 40)
SHEET = {"core_diameter": 41.5, "dynamic_rating": "80 kN", "static_rating": "180 kN", "nut_length": 250}


def phases(*rows):
    return [{"force": force, "speed": f"{rpm} rpm", "share": share} for force, rpm, share in rows]


MILLING = {
    "stroke": 1400,
    "life": "15000 h",
    "phases": phases((18_000, 100, 0.2), (6_000, 600, 0.5), (2_000, 1500, 0.3)),
}


def am(sheet=None, **options):
    return {"product": "am", "screw": "50x20", "length": 1900, "datasheet": SHEET | (sheet or {})} | options


def bare(screw, length=1000, **options):
    return {"product": "am", "screw": screw, "length": length} | options


def test_the_worked_case():
    sizing = sized(am(), **MILLING)
    assert_values(
        sizing,
        mean_speed=770,
        mean_load=8513,
        life_hours=17965,
        max_screw_speed=1916,
        buckling_load=55872,
        efficiency=0.9729,
    )
    assert (check(sizing, "life").status, check(sizing, "speed").status, sizing.verdict) == ("pass",) * 3
    assert sizing.values["life_hours"].origin == "derived"


def test_without_a_data_sheet_the_life_is_provisional_and_names_the_rating():
    sizing = sized(bare("50x20", 1900), **MILLING)
    life = check(sizing, "life")
    assert (sizing.verdict, life.status, life.settled_by) == (
        "provisional",
        "provisional",
        ("dynamic_rating",),
    )
    assert "dynamic_rating" in life.message
    assert life.limit_range[0] < 15_000 < life.limit_range[1]


@pytest.mark.parametrize(("life", "status"), [("100 h", "pass"), ("1e6 h", "fail")])
def test_a_life_outside_the_estimates_range_is_settled(life, status):
    assert check(sized(bare("50x20", 1900), **MILLING | {"life": life}), "life").status == status


@given(st.floats(0, 1))
def test_the_estimated_life_holds_that_of_any_rating_in_the_estimate(place):
    values = sized(bare("50x20", 1900), **MILLING).values
    rating, life = values["dynamic_rating"], values["life_hours"]
    firm = sized(am({"dynamic_rating": rating.low + place * (rating.high - rating.low)}), **MILLING)
    assert life.low * 0.999999 <= firm.values["life_hours"].value <= life.high * 1.000001


@pytest.mark.parametrize(
    ("rows", "options", "factor"),
    [
        ([(20_000, 100, 0.5), (20_000, 100, 0.5)], {}, 1),
        ([(20_000, 100, 0.5), (-20_000, 100, 0.5)], {}, 2),
        ([(20_000, 100, 0.8), (-20_000, 100, 0.2)], {}, 1.25),  # the busier half works for 80 % of the turns
        ([(20_000, 100, 0.5), (-20_000, 100, 0.5)], {"load_direction": "one"}, 1),
        ([(20_000, 100, 1)], {"load_direction": "both"}, 2),
    ],
)
def test_the_load_directions_share_the_fatigue(rows, options, factor):
    sizing = sized(am(**options), phases=phases(*rows), life="64e6 rev", duty="40 %")
    hours = factor * 4**3 * 1e6 / 6000
    assert_values(sizing, direction_factor=factor, life_hours=hours, machine_hours=hours / 0.4)
    assert_values(sizing, required_rating=80_000 / factor ** (1 / 3))


@pytest.mark.parametrize(("orientation", "factor"), [("horizontal", 2), ("vertical", 1)])
def test_a_round_trip_loads_both_halves_unless_the_weight_hangs_on_one(orientation, factor):
    sizing = sized(am(), speed=0.3, acceleration=2, mass=500, guide_friction=200, orientation=orientation)
    assert_values(sizing, direction_factor=factor)


def test_the_preload_alone_wears_an_idle_nut():
    assert_values(sized(am(), phases=phases((0, 100, 1))), mean_load=5600, life_revolutions=1e6 / 0.07**3)


def test_load_factor_and_bearing_shorten_the_life():
    load = {"phases": phases((2_000, 100, 1))}
    assert_values(sized(am(), **load, load_factor=2), life_revolutions=(80_000 / 2 / 6693) ** 3 * 1e6)
    assert_values(sized(am({"bearing_rating": "10 kN"}), **load), life_revolutions=125e6)


def test_a_long_trace_gives_the_mean_of_its_single_steps():
    forces = [15_000 * math.sin(step / 7) for step in range(3000)]
    trace = [{"force": force, "speed": "500 rpm", "time": 1} for force in forces]
    cubes = [(5600 * (1 + abs(force) / 15_848) ** 1.5) ** 3 for force in forces]
    assert_values(sized(am(), phases=trace), rel=1e-5, mean_load=(sum(cubes) / 3000) ** (1 / 3))


@given(st.lists(st.floats(-1e5, 1e5), min_size=1, max_size=6), st.floats(100, 2e4))
def test_the_preload_only_ever_adds_load(forces, preload):
    mean, factor = wear([(force, 1 / len(forces)) for force in forces], preload)
    plain = (sum(abs(force) ** 3 for force in forces) / len(forces)) ** (1 / 3)
    assert mean >= 0.999 * max(plain, preload)
    assert 1 <= factor <= 2 + 1e-9


@pytest.mark.parametrize(
    ("preload", "force", "status"),
    [
        ("15 %", 12_000, "pass"),
        (0.1, 8_000, "pass"),
        ("12 kN", 12_000, "pass"),
        (12_500, 12_500, "fail"),
        ("16 %", 12_800, "fail"),
    ],
)
def test_the_preload_ends_at_15_per_cent(preload, force, status):
    sizing = sized(am(preload=preload))
    assert_values(sizing, preload=force, lift_off_force=2.83 * force)
    assert check(sizing, "preload").status == status
    assert ballscrew.size(sizing.job) == sizing


def test_lift_off_fails_a_reversing_load_and_says_what_mends_it():
    failed = check(sized(am(load_direction="both"), **MILLING), "lift_off")
    assert (failed.status, failed.limit) == ("fail", pytest.approx(15_848))
    assert "6361 N" in failed.message  # 18000 / 2.83
    assert check(sized(am(load_direction="both", preload="6361 N"), **MILLING), "lift_off").status == "pass"
    assert (
        check(sized(am(load_direction="both", allow_lift_off=True), **MILLING), "lift_off").status
        == "skipped"
    )
    for rpm in (100, 0):
        reversing = phases((18_000, 100, 0.5), (-1_000, rpm, 0.5))
        assert check(sized(am(), phases=reversing), "lift_off").status == "fail"


def test_lift_off_under_a_load_in_one_direction_is_noted():
    sizing = sized(am(), **MILLING)
    assert check(sizing, "lift_off").status == "skipped"
    assert any("18000 N, lifts the idle half" in note for note in sizing.notes)
    hanging = sized(am(), speed=0.2, acceleration=1, dwell=1, mass=2000, orientation="vertical")
    assert check(hanging, "lift_off").status == "skipped"


@pytest.mark.parametrize(
    ("unit", "rpm"),
    [
        (am(ends="fixed-free"), 0.4 * 4.3 * 91.5 / 1900**2 * 1e7),
        (am(ends="floating-floating"), 0.4 * 12.1 * 91.5 / 1900**2 * 1e7),
        (am(ends="fixed-fixed"), 0.4 * 27.4 * 91.5 / 1900**2 * 1e7),
        (am(length=600), 200_000 / 50),
        (am({"speed_factor": 100_000}, length=600), 2000),
        (bare("40x40", 600), 150_000 / 40),
    ],
)
def test_the_speed_is_the_least_of_bending_n_d0_and_150_m_per_min(unit, rpm):
    assert_values(sized(unit), max_screw_speed=rpm)


def test_the_acceleration_ends_at_20_m_per_s2():
    statuses = [check(sized(am(), acceleration=a), "acceleration").status for a in (20, 20.1)]
    assert statuses == ["pass", "fail"]


@pytest.mark.parametrize(
    ("unit", "orientation", "status"),
    [
        (am(length=2000), "horizontal", "pass"),
        (am(length=2001), "horizontal", "provisional"),
        (am(length=2501), "30 deg", "fail"),
        (am({"max_slenderness": 46}, length=2300), "horizontal", "pass"),
        (am({"span": 1500}, length=3000), "horizontal", "pass"),
        (am(length=3000, driven="nut"), "horizontal", "fail"),
        (am(length=3000), "vertical", "skipped"),
    ],
)
def test_sag_goes_by_slenderness(unit, orientation, status):
    assert check(sized(unit, orientation=orientation), "sag").status == status


def test_a_short_screw_is_held_to_its_static_rating_and_a_pulled_one_cannot_buckle():
    assert_values(sized(am(length=500)), buckling_load=180_000)
    assert check(sized(am(tension_only=True), **MILLING), "buckling").status == "skipped"


def test_axial_rigidity():
    one_end = sized(bare("50x10", 2000, min_rigidity="0.2 kN/um"))
    both_ends = sized(bare("50x10", 2000, min_rigidity="0.2 kN/um", ends="fixed-fixed"))
    assert_values(one_end, axial_rigidity=1000 / (1 / 1.5 + 2 / 0.36))
    assert_values(both_ends, axial_rigidity=1000 / (1 / 1.5 + 2 / 0.36 / 4))
    assert (check(one_end, "rigidity").status, check(both_ends, "rigidity").status) == ("fail", "pass")
    assert one_end.values["nut_rigidity"].origin == "catalog"
    assert sized(am()).values["axial_rigidity"].settled_by == ("nut_rigidity",)


def test_efficiency_and_torque_both_ways():
    # φ = atan(20 / 50π) = 7.256°
    back = math.tan(math.radians(7.056)) / math.tan(math.radians(7.256))
    lossless = 18_000 * 20 / (2000 * math.pi)
    sizing = sized(am(), **MILLING)
    assert_values(
        sizing, rel=1e-4, back_efficiency=back, driving_torque=lossless / 0.9729, back_torque=lossless * back
    )


@given(st.sampled_from(DIAMETERS), st.sampled_from(LEADS), st.floats(0.01, 1))
def test_a_screw_never_gives_back_more_than_it_takes(diameter, lead, forward):
    assert 0 <= formulas.back_efficiency(diameter, lead, forward) <= 1 + 1e-12


@pytest.mark.parametrize(
    ("options", "error", "deviation", "variation"),
    [
        ({"grade": "IT1", "length": 315}, 6, 6, 6),
        ({"grade": "IT3", "length": 2000}, 12, 35, 25),
        ({"grade": "IT3", "length": 2001}, 12, 41, 29),
        ({"grade": "IT5", "length": 5000}, 23, 140, 99),
        ({"grade": "IT3", "length": 2000, "lead_type": "T"}, 12 + 24, 160, None),
    ],
)
def test_lead_accuracy(options, error, deviation, variation):
    values = sized(am(**options)).values
    found = [values.get(name) for name in ("lead_error", "travel_deviation", "travel_variation")]
    assert [value and round(value.value * 1000, 6) for value in found] == [error, deviation, variation]


def test_tolerances_beyond_the_table_are_estimates():
    deviation = sized(am(length=8000)).values["travel_deviation"]
    assert (deviation.origin, deviation.settled_by) == ("estimated", ("travel_deviation",))


def test_the_tolerances_grow_with_length_and_class():
    rows = list(catalog("mannesmann")["positioning"])
    assert all(1.24 < b.up_to / a.up_to < 1.29 for a, b in pairwise(rows))  # the R10 series
    for kind in ("variation", "deviation"):
        table = [[getattr(row, f"{kind}_it{grade}") for grade in (1, 3, 5)] for row in rows]
        assert all(a <= b <= 1.26 * a for column in zip(*table, strict=True) for a, b in pairwise(column))
        assert all(1.7 < b / a < 2.3 for row in table for a, b in pairwise(row))


def test_the_printed_screw_rigidity_is_that_of_a_steel_bar_a_little_below_d0():
    printed = [row for row in catalog("mannesmann")["sizes"] if row.get("screw_rigidity")]
    bars = [math.sqrt(row.screw_rigidity * 1e6 / 210_000 * 4 / math.pi) / row.diameter for row in printed]
    assert len(bars) == 8
    assert all(0.9 < share < 0.97 for share in bars)


@pytest.mark.parametrize(
    ("lubricant", "force", "rpm", "advice"),
    [
        ("oil", 12_000, 100, "rolling bearing oil"),
        ("oil", 12_001, 100, "CLP oil with EP additives"),
        ("grease", 12_000, 400, "lithium soap grease, NLGI 3"),
        ("grease", 12_000, 600, "lithium soap grease, NLGI 2"),
        ("grease", 12_000, 800, "lithium soap grease, NLGI 1"),
        ("grease", 13_000, 600, "lithium soap grease with EP additives, NLGI 2"),
        ("grease", 13_000, 700, "lithium soap grease with EP additives, NLGI 0"),
        ("grease", 13_000, 801, "synthetic special grease"),
    ],
)
def test_lubricant_advice(lubricant, force, rpm, advice):
    notes = sized(am(lubricant=lubricant), phases=phases((force, rpm, 1))).notes
    assert any(note.startswith(f"Lubricate with {advice}") for note in notes)


def test_grease_ends_at_4000_rpm():
    sizing = sized(bare("25x5", 400, lubricant="grease"), phases=phases((100, 4100, 1)))
    assert (check(sizing, "speed").status, check(sizing, "grease_speed").status) == ("provisional", "fail")


def test_a_driven_nut_leaves_the_screws_inertia_out():
    sheet = {"nut_mass": 5, "nut_diameter": 75}
    short, long = (sized(am(sheet, driven="nut", length=length), mass=100) for length in (1000, 2000))
    expected = 5 * (0.075**2 + 0.05**2) / 8 + 105 * (0.02 / math.tau) ** 2
    assert_values(short, load_inertia=expected)
    assert_values(long, load_inertia=expected)
    assert (
        long.designation.startswith("AM 2.52 50x20 RH IT5/P, overall ")
        and "thread 2000 mm" in long.designation
    )
    assert "journal_diameter" not in long.values


def test_the_table_of_characteristics_is_filled_in():
    unit = am({"nut_rigidity": "1.4 kN/um"}, hand="left", grade="IT3")
    ((title, rows),) = designed(unit, **MILLING, acceleration=4, orientation="vertical").model.tables
    torque = dict(rows)["No-load torque Tpr0, no wipers"]
    assert title == "Characteristics"
    assert [text for _, text in rows] == [
        *("50 mm", "20 mm", "left hand", "IT3, type P", "35 µm", "12 µm", "AM 2.51", "1.4 kN/µm", torque),
        *("5.6 kN", "6.217 kN", "770 rpm", "1500 rpm", "4 m/s²", "not given", "oil", "vertical", "screw"),
    ]
    assert torque.startswith("est. ")  # estimated


def test_ends_that_break_the_design_rules_fail():
    def statuses(**sheet):
        sizing = sized(am(sheet))
        return check(sizing, "end_diameter").status, check(sizing, "nut_assembly").status

    assert statuses(collar_diameter=50, collar_length=10) == ("pass", "pass")
    assert statuses(collar_diameter=55, collar_length=10) == ("fail", "pass")
    assert statuses(seat_diameter=45, far_seat_diameter=45) == ("pass", "fail")


@pytest.mark.parametrize("diameter", DIAMETERS)
def test_every_lead_sizes_with_ends_that_obey_the_design_rules(diameter):
    for lead in LEADS:
        sizing = sized({"product": "am", "screw": f"{diameter}x{lead}", "ends": "fixed-fixed"}, stroke=500)
        values = sizing.values
        ends = [values[f"{name}_diameter"].value for name in ("journal", "lock_thread", "seat", "far_seat")]
        assert ends == sorted(ends)
        assert ends[-1] <= values["core_diameter"].low
        assert values["max_travel"].low >= 500 + (4 if lead > 10 else 2) * lead


@pytest.mark.parametrize("diameter", DIAMETERS)
@pytest.mark.parametrize("which", ["shortest", "longest"])
def test_every_diameter_builds(diameter, which):
    length = {"length": 10_000} if which == "longest" else {}
    design = designed({"product": "am", "screw": f"{diameter}x20", "position": 0} | length, stroke=1)
    values, half = design.sizing.values, diameter / 2
    assert_sound(design.model)
    start, end, *section = bounds(design.model, "screw").expected
    assert section == pytest.approx([-half, half, -half, half], abs=0.01)
    assert end - start == pytest.approx(values["overall_length"].value, abs=0.01)
    flange = values["flange_diameter"].value / 2
    flats = values["across_flats"].value / 2 if diameter <= 80 else flange
    heads = design.choice.unit.layout.unusable.parts["L_heads"].value
    assert diameter // 10 <= heads <= 0.25 * diameter  # heads are whole millimetres
    assert bounds(design.model, "nut") == (
        heads,
        heads + values["nut_length"].value,
        -flange,
        flange,
        -flats,
        flats,
    )


@pytest.mark.parametrize("diameter", DIAMETERS)
def test_every_diameter_exports(diameter, tmp_path):
    job = {"application": {"stroke": 800}, "unit": {"product": "am", "screw": f"{diameter}x10"}}
    bundle = ballscrew.export(job, tmp_path)
    assert f"screw_{diameter}x10".encode() in (bundle.path / "unit.step").read_bytes()
    assert b"AM 2.51" in (bundle.path / "unit.dxf").read_bytes()


def test_a_thread_beyond_ten_metres_fails():
    assert check(sized(bare("200x40", 10_001)), "length").status == "fail"


@pytest.mark.parametrize(
    ("unit", "message"),
    [
        (bare("45x10"), "unit.screw: AM has no diameter 45. Choose 25, 32,"),
        (bare("50x12"), "unit.screw: AM lists no lead 12. Choose 5, 10, 15, 20, 25, 30 or 40."),
        (am(screw="50x500"), "unit.screw: AM lists no lead 500."),
        (am(preload=7), "unit.preload: 7 is no preload."),
        (am(preload="120 %"), "unit.preload: '120 %' is no preload."),
        (am(grade="IT7"), "unit.grade: 'IT7' is not offered. Choose IT1, IT3 or IT5."),
        (
            am({"no_load_torque": 2, "drag_torque": 1}),
            "unit.datasheet.drag_torque: is less than no_load_torque",
        ),
        (am(length=250), "unit.length: 250 mm leaves no travel."),
    ],
)
def test_refusals(unit, message):
    assert message in refusal(unit)


def test_a_lead_made_on_request_needs_its_data_sheet():
    assert_values(sized(am(screw="50x12")), lead=12)


def test_the_search_takes_the_coarsest_grade_that_will_do():
    job = {"application": MILLING | {"max_lead_error": "15 um"}, "unit": {"product": "am"}}
    found = ballscrew.select(job).candidates
    assert {entry.unit["grade"] for entry in found} == {"IT3"}
    assert ballscrew.size(job | {"unit": found[0].unit}).designation == found[0].designation


def test_the_template_works_and_lists_what_would_settle_it(tmp_path):
    template = run("init", "am").out
    assert all(
        f"# {field} = " in template for field in (*SHEET, "bolt_circle", "hole_angles", "nut_rigidity")
    )
    (tmp_path / "job.toml").write_text(template, encoding="utf-8")
    assert run("size", tmp_path / "job.toml").status == 0
