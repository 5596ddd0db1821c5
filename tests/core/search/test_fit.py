"""The default order. The ranges that a buyer would accept are model-labelled."""

import json
import math

import pytest

import ballscrew
from ballscrew.search import fit
from ballscrew.search.by_fit import ByFit, drive_size
from ballscrew.search.torque_needs import Duty
from ballscrew.search.trying import product_searches
from ballscrew.views.editing.listing import listing
from support.jobs import run

AXIS = {"stroke": 500, "speed": 0.2, "acceleration": 2, "mass": 40, "dwell": 1.5, "life": 8000}
STEPPER = {"name": "NEMA 23", "type": "stepper", "inertia": "460 g*cm^2", "max_torque": "2.2 N*m"}
STEPPER |= {"current": 4.2, "inductance": 2.2, "voltage": 48}


def selected(unit, sort="fit", top=1, **axis):
    return ballscrew.select({"application": AXIS | axis, "unit": unit}, sort, top=top)


def first(unit, sort="fit", **axis):
    return selected(unit, sort, **axis).candidates[0]


def sized(unit, **axis):
    return ballscrew.size({"application": AXIS | axis, "unit": unit})


def test_a_small_stage_gets_a_small_drive_although_a_large_one_is_more_complete():
    stage = {"stroke": 120, "speed": 0.03, "acceleration": 0.3, "mass": 4}
    sizing = sized({"motor_series": "HG-KR"}, **stage)
    assert sizing.values["mass"].value < 2
    assert sizing.job["unit"]["motor"] == "HG-KR053"


def test_a_screw_at_its_limit_comes_after_one_with_a_margin():
    unit, axis = {"product": "aok", "size": 32, "drive": "OF01"}, {"stroke": 400, "speed": 0.49}
    by_size, by_fit = first(unit, "size", **axis), first(unit, **axis)
    assert (by_size.screw, by_size.utilisation) == ("32x10", pytest.approx(0.98))  # 2940 of 3000 rpm
    assert (by_fit.screw, by_fit.utilisation) == ("32x20", pytest.approx(0.49))


def test_the_next_motor_is_taken_for_a_margin():
    unit = {"product": "aok", "screw": "20x5", "drive": "MF01", "motor_series": "HG-KR"}
    lift = {"orientation": 90, "external_brake": True, "mass": 105, "speed": 0.1, "stroke": 250, "life": 900}
    smallest, chosen = first(unit, "size", **lift), first(unit, **lift)
    # The weight takes 105 · 9.81 · 5 / 2000π = 0.82 N·m, and the maker permits 70 % of 1.3 N·m.
    assert (smallest.motor_torque, smallest.utilisation > 0.82 / 0.91) == (1.3, True)
    assert (chosen.motor_torque, chosen.utilisation < 0.8) == (2.4, True)


def test_one_size_less_is_not_worth_three_times_the_torque():
    assert fit.drive_size(20, 0.4) < fit.drive_size(16, 1.2)
    assert fit.drive_size(16, 0.4) < fit.drive_size(12, 1.2)


@pytest.mark.parametrize(
    ("duty", "torque"),
    [
        (Duty(rms_torque=2, peak_torque=4.5, speed=1500), 2 / 0.8),
        (Duty(rms_torque=2, peak_torque=9, speed=4500), 9 / 3 / 0.8 * 1.5),
        (Duty(rms_torque=0.3, inertia=40e-4), 8 ** (1 / 1.3)),  # a rotor of 4 kg·cm² is 8 times that at 1 N·m
    ],
)
def test_the_torque_that_a_screw_needs(duty, torque):
    assert duty.servo_torque(ballscrew.read_job({"application": AXIS}).application) == pytest.approx(torque)


def test_a_press_without_a_motor_gets_a_fine_lead():
    press = {"stroke": 250, "speed": 0.05, "process_force": 9000, "life": 1500}
    found = first({"product": "aok", "drive": "OF01"}, **press)
    assert (found.lead <= 10, found.motor_torque) == (True, None)
    assert found.needed_torque > 9000 * found.lead / (2000 * math.pi) / 3


@pytest.mark.parametrize("product", ["tbi", "hiwin", "lintech", "generic"])
def test_machining_gets_a_nut_without_play_and_a_fine_lead(product):
    found = first({"product": product}, use="machining", process_force=300, speed=0.1)
    assert (found.backlash, found.lead <= 10, found.diameter >= 15) == (0, True, True)
    assert first({"product": product}, speed=0.1).backlash != 0


@pytest.mark.parametrize("need", [{"max_backlash": 0.01}, {"repeatability": 0.03}])
def test_accuracy_takes_the_play_out_unless_the_job_keeps_it(need):
    found = first({"product": "tbi"}, **need)
    assert (found.verdict, found.unit["play"], found.diameter <= 16) == ("pass", "none", True)
    kept = selected({"product": "tbi", "play": "standard"}, **need)
    assert {entry.unit["play"] for entry in (*kept.candidates, *kept.rejected)} == {"standard"}


def test_a_heavy_machining_slide_gets_a_stiff_screw():
    slide = {"mass": 320, "speed": 0.08, "acceleration": 0.6, "process_force": 250}
    handling, machining = (first({"product": "hiwin"}, **slide, use=use) for use in ("handling", "machining"))
    assert (handling.diameter <= 16, machining.diameter >= 20) == (True, True)


def test_a_stepper_gets_a_lead_that_keeps_it_slow():
    found = first({"product": "tbi", "motor": STEPPER}, speed=0.13, mass=15, acceleration=0.8)
    assert 0.13 * 60_000 / found.lead <= 800


@pytest.mark.parametrize(
    "more",
    [
        {"guide": {"block": "any"}},
        {"transmission": {"type": "gearbox", "ratio": 3, "inertia": "0.1 kg*cm^2", "efficiency": 0.95}},
    ],
)
def test_a_guide_or_a_transmission_is_kept_in_every_row(more):
    (key,) = more
    found = selected({"product": "tbi", "motor_series": "HG-KR"} | more, top=2).candidates
    assert [(key in entry.unit, entry.diameter <= 20, entry.utilisation <= 0.85) for entry in found] == [
        (True, True, True)
    ] * 2


@pytest.mark.parametrize(
    "unit", [{"product": "thk"}, {"product": "tbi", "ratio": 2.5, "motor_series": "HG-KR"}]
)
def test_no_unit_counts_as_larger_only_because_of_its_bound(unit):
    job, order = ballscrew.read_job({"application": AXIS, "unit": unit}), ByFit()
    (search,) = product_searches(job, prune=True)
    found = list(filter(None, map(order.best, search.screws[:14])))
    own = [drive_size(c, search) + sum(d.sizes for d in fit.drawbacks(c, job)) for _, c, _ in found]
    assert (len(found) > 5, [entry.rank[1] for entry in found]) == (True, pytest.approx(own, abs=1e-5))


def test_the_json_has_the_figures_and_the_reasons(tmp_path):
    job = {
        "application": AXIS | {"speed": 0.3},
        "unit": {"product": "aok", "screw": "32x20", "drive": "MF01"},
    }
    (entry,) = ballscrew.select(job).candidates
    assert (entry.diameter, entry.lead, entry.backlash, entry.motor, entry.motor_torque) == (
        32,
        20,
        0,
        "MSK 060C",
        8,
    )
    job = {"application": AXIS | {"stroke": 1300, "speed": 0.35}, "unit": {"product": "thk"}}
    (tmp_path / "job.json").write_text(json.dumps(job), encoding="utf-8")
    result = json.loads(run("select", tmp_path / "job.json", "--json").out)
    assert f"uses {100 * result['candidates'][0]['utilisation']:.0f} % of its limit" in result["reason"]
    assert result["next_size_down"].startswith("One size down, ")
    assert "% more motor torque" in result["next_size_up"]
    shown = listing(job)
    assert shown.reasons == [result[key] for key in ("reason", "next_size_down", "next_size_up")]
    assert shown.rows[0].screw.endswith("({diameter:g}x{lead:g})".format(**result["candidates"][0]))


@pytest.mark.parametrize(
    ("axis", "unit"),
    [({}, {}), ({"speed": 1.7, "orientation": 90, "mass": 400}, {"product": "tkk", "size": "20-225 Al"})],
)
def test_the_terminal_shows_the_best_few_rows_in_thirty_lines(axis, unit, tmp_path, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    path = tmp_path / "job.json"
    path.write_text(json.dumps({"application": AXIS | axis, "unit": unit}), encoding="utf-8")
    short, whole = (run("select", path, *flags).out.splitlines() for flags in ((), ("--all",)))
    assert (len(short) <= 30, max(map(len, short)) <= 80, short[:3]) == (True, True, whole[:3])
    assert (len(whole) > 80, "--all" in short[-1]) == (not unit, not unit)


def test_a_short_press_gets_a_turning_screw_although_a_driven_nut_would_be_smaller():
    press = {"stroke": 200, "speed": 0.1, "acceleration": 1, "mass": 40, "orientation": "vertical"}
    press |= {"process_force": "12 kN", "life": "10000 h", "duty": "20 %", "dwell": 3}
    first, *others = ballscrew.select({"application": press}).candidates
    driven = next(each for each in others if each.product == "far")
    assert (first.product != "far", driven.verdict) == (True, "pass")
    assert driven.diameter < first.diameter
