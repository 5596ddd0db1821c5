import json
from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ballscrew
from ballscrew.search.designing import design
from ballscrew.search.ranking import best, search
from support.jobs import ROOT, run, sized

OPEN_JOB = ROOT / "examples" / "search" / "open-axis.toml"
HANDLING = {"stroke": 1000, "speed": 0.6, "mass": 60, "guide_friction": 200}


def selected(unit, sort="size", **application):
    return ballscrew.select({"application": application, "unit": unit}, sort)


@pytest.mark.parametrize(
    ("application", "unit", "screw"),
    [
        (HANDLING, {"product": "aok", "size": 32}, "32x20"),
        (
            {"stroke": 1500, "speed": 0.3, "mass": 30, "guide_friction": 100},
            {"product": "agk", "size": 20, "supports": 0},
            "20x20",
        ),
        ({"stroke": 500, "speed": 0.66, "mass": 150}, {"product": "tkk", "size": "30-325 Al"}, "32x20"),
    ],
)
def test_the_search_picks_the_screws_of_the_catalogs_examples(application, unit, screw):
    assert selected(unit, **application).candidates[0].unit["screw"] == screw


def test_slower_screws_are_rejected_with_the_reason():
    rejected = selected({"product": "aok", "size": 32}, **HANDLING).rejected
    found = [(entry.screw, entry.failed[0].id, entry.failed[0].limit) for entry in rejected]
    assert found == [("32x10", "speed", 0.5), ("32x5", "speed", 0.25)]  # 3000 rpm


def test_every_family_takes_part_and_every_row_sizes_to_its_verdict():
    job = ballscrew.read_job(OPEN_JOB)
    result = json.loads(run("select", OPEN_JOB, "--json").out)
    shown = Counter(entry["product"] for entry in result["candidates"])
    assert (shown.keys(), max(shown.values())) == (
        {"aok", "agk", "far", "tkk", "lintech", "am", "hiwin", "tbi", "thk"},
        3,
    )
    verdicts = [entry["verdict"] for entry in result["candidates"]]
    assert verdicts == sorted(verdicts)  # pass before provisional
    for entry in result["candidates"] + result["rejected"]:
        sizing = ballscrew.size({"application": job.application.plain(), "unit": entry["unit"]})
        assert (sizing.designation, sizing.verdict) == (entry["designation"], entry["verdict"])


@pytest.mark.parametrize(
    ("sort", "key", "sign"), [("mass", "mass", 1), ("length", "length", 1), ("life", "life_hours", -1)]
)
def test_other_orders(sort, key, sign):
    figures = [
        sign * getattr(entry, key) for entry in selected({"product": "aok"}, sort, **HANDLING).candidates
    ]
    assert (figures, len(set(figures))) == (sorted(figures), 3)


def test_the_users_keys_are_kept_and_narrow_the_products():
    candidates = selected({"nut": "FEM-E-C", "motor": "MSK 076C"}, **HANDLING).candidates
    assert {(entry.product, entry.unit["nut"], entry.motor) for entry in candidates} == {
        ("aok", "FEM-E-C", "MSK 076C")
    }


def test_a_vertical_axis_gets_a_brake():
    assert (
        selected({"product": "aok"}, **HANDLING, orientation="vertical").candidates[0].unit["brake"] is True
    )


def assert_no_shortcut_shows(unit, axis, sort="size", top=3):
    job = ballscrew.read_job({"application": {"acceleration": 8, "life": 9000} | axis, "unit": unit})
    whole = search(job, sort, top, prune=False)
    assert search(job, sort, top) == whole
    assert search(job, sort, top, rows=2).candidates == whole.candidates[:2]
    if sort == "fit":
        assert best(job).unit.designation == (whole.candidates or whole.rejected)[0].designation


PRODUCTS = ("aok", "agk", "far", "tkk", "lintech", "am", "hiwin", "tbi", "thk")


@settings(max_examples=40)
@given(
    st.sampled_from([*({"product": name} for name in PRODUCTS), {"screw": "32x10"}]),
    st.fixed_dictionaries(
        {
            "stroke": st.sampled_from([50, 200, 500, 900, 1500, 4000]),
            "speed": st.sampled_from([0.05, 0.1, 0.3, 0.6, 1, 3]),
            "mass": st.sampled_from([1, 20, 80, 300, 900]),
            "orientation": st.sampled_from([0, 90]),
            "use": st.sampled_from(["handling", "machining"]),
        }
    ),
    st.sampled_from(["fit", "fit", "fit", "size", "life"]),
    st.sampled_from([1, 3, 99]),
)
def test_pruning_and_stopping_early_change_nothing(unit, axis, sort, top):
    assert_no_shortcut_shows(unit, axis, sort, top)


@pytest.mark.parametrize(
    ("unit", "axis"),
    [
        (
            {"product": "agk", "size": 20, "motor_series": "HG-KR"},
            {"mass": 70, "speed": 0.25, "orientation": 90},
        ),
        (
            {"product": "tbi", "screw": "16x5", "motor_series": "SGM7J"},
            {"mass": 35, "speed": 0.15, "use": "machining"},
        ),
        (
            {"product": "aok", "size": 20, "motor_series": "HG-KR"},
            {"mass": 700, "speed": 0.5, "orientation": 90},
        ),
        ({"screw": "20x20"}, {"mass": 25, "speed": 0.45}),
    ],
)
def test_pruning_changes_nothing_among_motors_and_products(unit, axis):
    assert_no_shortcut_shows(unit, {"stroke": 550, "acceleration": 2, "dwell": 2} | axis, "fit", top=2)


@pytest.mark.parametrize(
    ("product", "axis"),
    [
        ("agk", {"stroke": 900, "speed": 2, "mass": 20}),  # the smallest cannot be ordered as they stand
        ("tbi", {"stroke": 1500, "speed": 0.1, "mass": 300}),  # the smallest may not be made so long
        ("hiwin", {"stroke": 1500, "speed": 0.05, "mass": 900, "orientation": 90}),  # a 63 is 63.1 thick
    ],
)
def test_the_search_goes_on_while_a_larger_screw_could_rank_higher(product, axis):
    assert_no_shortcut_shows({"product": product}, axis | {"acceleration": 1})


def test_a_size_with_a_companys_data_sheet_leads_however_large():
    sheets = {"am": {"80x20": {"dynamic_rating": "150 kN", "static_rating": "400 kN"}}}
    job = {"application": HANDLING | {"speed": 0.1}, "unit": {"product": "am"}, "datasheets": sheets}
    assert ballscrew.select(job, "size", top=1).candidates[0].screw == "80x20"


def test_when_nothing_passes_the_nearest_miss_comes_first(tmp_path):
    (tmp_path / "fast.json").write_text(
        json.dumps(
            {"application": {"stroke": 500, "speed": 1.7, "mass": 5}, "unit": {"product": "aok", "size": 32}}
        )
    )
    status, out, _ = run("select", tmp_path / "fast.json")
    first = next(line for line in out.splitlines() if line.lstrip().startswith("1 "))
    assert (status, "Nothing passes" in out) == (1, True)
    assert ("32x32" in first, "Speed 106 %" in first) == (True, True)


def test_a_row_is_saved_as_a_job_and_never_over_another(tmp_path):
    second = ballscrew.select(OPEN_JOB).candidates[1]
    assert run("select", OPEN_JOB, "--save", tmp_path / "y.toml", "--row", 2).status == 0
    sizing = ballscrew.size(tmp_path / "y.toml")
    assert (sizing.name, sizing.designation) == ("y", second.designation)
    assert sizing.job["application"] == ballscrew.read_job(OPEN_JOB).application.plain()
    assert run("select", OPEN_JOB, "--save", tmp_path / "y.toml").status == 2
    assert run("select", OPEN_JOB, "--save", tmp_path / "z.toml", "--row", 99).status == 2


def test_export_takes_the_best_and_says_so(tmp_path):
    best = ballscrew.select(OPEN_JOB).candidates[0]
    status, _, err = run("export", OPEN_JOB, "-o", tmp_path, "--format", "sidecar")
    assert (status, f"Chose {best.designation}." in err) == (0, True)


@pytest.mark.parametrize(
    ("unit", "sort", "message"),
    [
        ({"scew": "32x20"}, "size", "unit.scew: unknown key. Did you mean screw?"),
        ({"product": "aok", "size": 25}, "size", "unit.size: AOK has no size 25. Choose 20, 32 or 40."),
        ({"housing": "MGS", "bellows": True}, "size", "no product offers these options together"),
        ({}, "price", "--sort: 'price' is not an order. Choose fit, size, mass, length or life."),
    ],
)
def test_bad_input(unit, sort, message):
    with pytest.raises(ballscrew.InputError) as caught:
        selected(unit, sort, **HANDLING)
    assert message in str(caught.value)


def topics(entry):
    return {point.topic for point in entry.open_points}


def test_what_can_be_ordered_and_drilled_comes_first_in_the_order_by_size():
    candidates = ballscrew.select(OPEN_JOB, "size").candidates
    classes = [(entry.verdict, bool(topics(entry) & {"order_code", "holes"})) for entry in candidates]
    assert (classes == sorted(classes), classes[0], topics(candidates[0])) == (True, ("pass", False), set())
    assert ("pass", True) in classes


def test_a_lift_too_heavy_for_every_motor_gets_a_bare_shaft():
    lift = {
        "stroke": 600,
        "speed": 0.1,
        "acceleration": 1,
        "dwell": 20,
        "mass": 900,
        "orientation": 90,
        "life": 3000,
    }
    first = selected({"product": "aok"}, **lift).candidates[0]
    assert (first.motor, topics(first)) == (None, {"motor", "brake"})


def test_a_unit_that_is_likely_to_fail_is_a_candidate_only_when_no_other_remains():
    axis = {"stroke": 600, "speed": 0.05, "acceleration": 1, "mass": 20, "process_force": 4000, "life": 5000}
    everything = ballscrew.select({"application": axis, "unit": {"product": "generic"}}, top=99)
    assert [entry.screw for entry in everything.candidates if entry.failed] == []
    doubtful = next(entry for entry in everything.rejected if entry.verdict == "provisional")
    (alone,) = selected({"product": "generic", "screw": doubtful.screw}, **axis).candidates
    assert (alone.verdict, alone.failed[0].utilisation > 1) == ("provisional", True)


def test_when_nothing_passes_one_change_is_named():
    axis = {"stroke": 500, "speed": 1.7, "mass": 5}
    (advice,) = selected({"product": "aok", "size": 32}, **axis).advice
    assert (advice.row, advice.key, advice.value) == (1, "speed", 1.6)  # 3000 rpm · 32 mm


@pytest.mark.parametrize(
    ("work", "key"),
    [
        (
            {"moves": [{"distance": 500, "speed": 2}, {"distance": -500, "time": 0.4}], "acceleration": 40},
            "moves.speed",
        ),
        ({"stroke": 500, "phases": [{"force": 100, "speed": 2, "share": 1}]}, "phases.speed"),
    ],
)
def test_a_figure_within_the_moves_or_the_spectrum_can_be_the_one_change(work, key):
    advice = selected({"product": "aok", "screw": "32x32", "drive": "OF01"}, mass=1, **work).advice
    assert [(each.value, each.unit) for each in advice if each.key == key] == [(80, "%")]  # 1.6 of 2 m/s


def test_a_motor_is_left_loose_only_where_no_kit_takes_it():
    axis = {"stroke": 500, "speed": 0.1, "acceleration": 1, "mass": 20}
    unit = {"product": "aok", "screw": "20x5", "motor_series": "HG-KR"}
    assert selected(unit, **axis).candidates[0].drive == "MF01"
    assert selected(unit | {"drive": "OF01"}, **axis).candidates[0].verdict == "pass"


@pytest.mark.parametrize(("product", "screw", "drive"), [("aok", "20x5", "MF01"), ("far", "32x10", "OF01")])
@pytest.mark.parametrize("motor", ["SGM7J-08A", {"library": "SGM7J-08A"}])
def test_a_library_motor_gets_its_drive_however_it_is_named(product, screw, drive, motor):
    unit = {"product": product, "screw": screw, "motor": motor}
    first = selected(unit, stroke=500, speed=0.1, acceleration=1, mass=20).candidates[0]
    assert (first.drive, first.motor) == (drive, "SGM7J-08A")


def test_a_guidance_can_be_the_one_change():
    unit = {"product": "aok", "screw": "32x20", "drive": "MF01", "motor": "MSK 060C", "brake": False}
    axis = {"stroke": 500, "speed": 0.3, "acceleration": 1, "mass": 100, "use": "machining"}
    found = selected(unit, **axis)
    (advice,) = [each for each in found.advice if each.key == "max_inertia_ratio"]
    unit = found.rejected[advice.row - 1].unit
    verdicts = [sized(unit, **axis, max_inertia_ratio=advice.value - less).verdict for less in (0, 0.01)]
    assert verdicts == ["pass", "fail"]


@pytest.mark.parametrize(("stroke", "units"), [("500 mm", "mm"), ("20 in", "in")])
def test_a_job_keeps_its_units_whichever_screw_wins(stroke, units, tmp_path):
    job = {
        "application": {"stroke": stroke, "speed": 0.05, "mass": 5},
        "unit": {"product": "lintech", "series": "RS"},
    }
    (tmp_path / "open.json").write_text(json.dumps(job), encoding="utf-8")
    run("select", tmp_path / "open.json", "--save", tmp_path / "saved.toml")
    for name in ("open.json", "saved.toml"):
        found = design(ballscrew.read_job(tmp_path / name))
        assert (found.choice.unit.units, found.units) == ("in", units)


def test_init_without_a_product_prints_a_job_to_search_with(tmp_path):
    (tmp_path / "axis.toml").write_text(run("init").out, encoding="utf-8")
    assert len({entry.maker for entry in ballscrew.select(tmp_path / "axis.toml").candidates}) >= 3
