"""By HIWIN's figures for HGH20CA: C 27.1 kN, C0 36.68 kN, 0.3 kg, 44 mm wide, 77.5 mm long, 1.57 N a seal."""

import json
import math
import re

import pytest

import ballscrew
from ballscrew.host import host
from ballscrew.search.guides import library
from ballscrew.views.forms import example_job
from support.jobs import assert_values, check, designed, refusal, sized

G, C, C0 = 9.81, 27_100, 36_680
DRIVE = {"product": "tbi", "screw": "SFU2005", "support_units": "BK15"}
GUIDE = {"block": "HGH20CA", "rail_spacing": 200, "block_spacing": 150}
AXIS = DRIVE | {"guide": GUIDE}
MOTION = {"stroke": 500, "speed": 0.2, "dwell": 1}
LIFT = MOTION | {"mass": 120, "orientation": "vertical", "load_offset_z": 400}


def face_height(sizing):
    (face,) = [face for face in sizing.interfaces if face.name == "carriage_plate"]
    return face.location[2]


def test_an_offset_weight():
    sizing = sized(AXIS, **MOTION, mass=90, load_offset_x=60, load_offset_y=-130, load_factor=1.3)
    own = sizing.values["guideway_carriage_mass"].value
    worst = (90 + own) * G / 4 + 90 * G * (60 / 300 + 130 / 400)
    km = (C / 1.3 / worst) ** 3 * 50
    assert_values(
        sizing,
        rel=1e-6,
        guideway_peak_load=worst,
        guideway_static_safety=C0 / worst,
        guideway_life_travel=km,
        guideway_life_hours=km * 1000 / 3600 / (1 / 7),  # 1 m in 5 s of travel and 2 s of rest
    )
    loads = [(90 + own) * G / 4 + 90 * G * (x * 60 / 300 + y * 130 / 400) for x in (1, -1) for y in (1, -1)]
    assert_values(sizing, guideway_friction=0.004 * sum(map(abs, loads)) + 8 * 1.57)


def test_a_lift_bears_its_weight_as_a_moment_about_the_screw():
    sizing = sized(AXIS, **LIFT, acceleration=2)
    lever, own = 400 + face_height(sizing), sizing.values["guideway_carriage_mass"].value
    load = 120 * (G + 2) * lever / 300
    assert load < sizing.values["guideway_peak_load"].value < load + own * (G + 2) * face_height(sizing) / 300


def test_the_screw_and_the_motor_feel_the_carriage_and_the_blocks_friction():
    job = MOTION | {"mass": 90, "acceleration": 3, "orientation": "vertical", "guide_friction": 30}
    alone, guided = sized(DRIVE, **job).values, sized(AXIS, **job).values
    own, friction = guided["guideway_carriage_mass"].value, guided["guideway_friction"].value
    assert own > 4 * 0.3 + 2 and friction > 8 * 1.57
    assert guided["peak_force"].value - alone["peak_force"].value == pytest.approx(own * (G + 3) + friction)
    more = guided["load_inertia"].value - alone["load_inertia"].value
    assert more == pytest.approx(own * (0.005 / 2 / math.pi) ** 2, rel=1e-4)


def test_the_static_load_keeps_the_jobs_safety():
    peak = sized(AXIS, **LIFT).values["guideway_peak_load"].value
    found = [sized(AXIS, **LIFT, min_static_safety=C0 / peak * share) for share in (0.99, 1.01)]
    assert [check(sizing, "guideway_static_load").status for sizing in found] == ["pass", "fail"]


def test_a_life_that_needs_a_lower_load_factor_than_the_speed_allows_is_provisional():
    fast = LIFT | {"speed": 0.3}
    km = sized(AXIS, **fast).values["guideway_life_travel"].value
    found = [sized(AXIS, **fast, life=f"{km * share:.0f} km") for share in (0.99 / 1.2**3, 0.99, 1.01)]
    assert [check(sizing, "guideway_life").status for sizing in found] == ["pass", "provisional", "fail"]


def test_a_process_force_whose_place_is_not_given_cannot_pass_on_the_carriages_face():
    job = MOTION | {"mass": 20, "process_force": 3000, "load_offset_z": 400}
    near, far = (sized(AXIS, **job, force_offset_z=z).values["guideway_life_travel"].value for z in (0, 400))
    life = check(sized(AXIS, **job, life=f"{2 * far:.0f} km"), "guideway_life")
    assert (life.status, life.limit_range) == ("provisional", pytest.approx((far, near)))


def test_a_load_without_a_place_is_an_open_point():
    def is_open(**more):
        return any(point.topic == "loads" for point in sized(AXIS, **MOTION, mass=50, **more).open_points)

    assert (is_open(), is_open(load_offset_z=0)) == (True, False)


def test_a_spectrum_without_a_mass_does_not_pass_the_blocks():
    sizing = sized(AXIS, stroke=500, life=5000, phases=[{"force": 900, "speed": 0.1, "share": 1}])
    assert check(sizing, "guideway_life").status == "provisional"


@pytest.mark.parametrize(("series", "prefix"), [("HG", "HGH"), ("any", "EGH"), ("hgw", "HGW")])
def test_a_series_gives_the_smallest_block_that_passes(series, prefix):
    job, spaced = LIFT | {"life": "9000 km"}, {"rail_spacing": 200, "block_spacing": 150}
    chosen = sized(DRIVE | {"guide": spaced | {"block": series}}, **job)
    block = next(block for block in library() if block.name == chosen.job["unit"]["guide"]["block"])
    assert (
        block.name.startswith(prefix if series != "any" else "")
        and check(chosen, "guideway_life").status == "pass"
    )
    needed = chosen.values["guideway_mean_load"].value * (9000 / 50) ** (1 / 3)
    offered = [each for each in library() if series == "any" or each.name.startswith(prefix)]
    strong = [each for each in offered if each.dynamic_rating > needed]
    assert (block.rail_width, block.dynamic_rating) == min((b.rail_width, b.dynamic_rating) for b in strong)


def test_the_stored_job_pins_the_block_and_the_spacings():
    first = sized(DRIVE | {"guide": {}}, **LIFT, life="9000 km")
    assert first.job["unit"]["guide"].keys() >= {"block", "rail_spacing", "block_spacing"}
    again = ballscrew.size(json.loads(json.dumps(first.job)))
    assert (again.job, again.checks, again.bom) == (first.job, first.checks, first.bom)


@pytest.mark.parametrize("key", ["rail_spacing", "block_spacing"])
def test_a_spacing_that_does_not_clear_is_refused_with_the_least_that_does(key):
    housed = DRIVE | {"housing": "DSG2005"}
    message = refusal(housed | {"guide": GUIDE | {key: 60}}, **LIFT)
    least = float(re.search(rf"unit\.guide\.{key}: .* Give (\d+) mm or more", message)[1])
    # BK15 is 70 mm wide, and the seat on a block 48 mm. Parts keep 2 mm apart.
    assert least == {"rail_spacing": 70 + 4 + 48, "block_spacing": 80}[key]
    assert sized(housed | {"guide": GUIDE | {key: least}}, **LIFT).values[f"guideway_{key}"].value == least
    assert key in refusal(housed | {"guide": GUIDE | {key: least - 1}}, **LIFT)


def test_an_unknown_block_is_refused_with_the_nearest():
    assert "Did you mean HGH20CA" in refusal(DRIVE | {"guide": "HGH20CX"}, **LIFT)


def test_a_rail_longer_than_the_maker_draws_is_provisional():
    long = {"product": "aok", "screw": "40x40", "guide": "HGH35CA"}
    found = [check(sized(long, stroke=stroke, mass=50), "guideway_length").status for stroke in (3000, 3800)]
    assert found == ["pass", "provisional"]


@pytest.mark.parametrize("name", ["far", "lintech", "am", "generic"])
def test_without_known_faces_the_rails_are_sized_and_listed(name):
    job = example_job(host().product(name))
    sizing = ballscrew.size(job | {"unit": job["unit"] | {"guide": "HGH45CA"}})
    assert check(sizing, "guideway_static_load").status == "pass"
    rail = f"HGR45R{sizing.values['guideway_rail_length'].value:g}C"
    assert {(item.quantity, item.part_number) for item in sizing.bom} >= {(2, rail), (4, "HGH45CAZ0C")}
    assert any("no plates" in note for note in sizing.notes)
    assert "base_plate" not in [face.name for face in sizing.interfaces]


def test_a_table_with_its_own_guideway_refuses_a_guide():
    assert "unit.guide: " in refusal({"product": "tkk", "screw": "20x5", "guide": "HG"}, **LIFT)


def test_offsets_without_a_guide_are_not_passed_over():
    assert any("application.load_offset_z" in note for note in sized(DRIVE, **LIFT).notes)


MINIATURE = (
    "name;series;dynamic rating [kN];rated km;static rating [kN];seal friction;mass [g];height;clearance;width;length;"
    "body length;holes across;holes along;thread;thread depth;rail width;rail height;rail mass;rail screw;"
    "hole diameter;counterbore diameter;counterbore depth;hole pitch;end distance\n"
    "Mini 12;Mini;2,9;100 km;5,8;0,5;55;13;3;27;45,5;32;20;20;M3;3,5;12;8;0,65;M3;3,5;6;4,5;25;10\n"
)


@pytest.fixture
def company(tmp_path):
    (tmp_path / "ballscrew.toml").write_text('guides = "rails.csv"', encoding="utf-8")
    (tmp_path / "rails.csv").write_text(MINIATURE, encoding="utf-8")
    job = {"application": MOTION | {"mass": 12}, "unit": DRIVE | {"guide": {"block": "Mini"}}}
    (tmp_path / "job.json").write_text(json.dumps(job), encoding="utf-8")
    yield tmp_path
    host().work_on("")


def test_a_companys_block_is_stored_with_the_job(company):
    first = ballscrew.size(company / "job.json")
    load = (12 + first.values["guideway_carriage_mass"].value) * G / 4
    assert_values(first, rel=1e-6, guideway_life_travel=(2900 / load) ** 3 * 100)
    (company / "rails.csv").unlink()
    (company / "ballscrew.toml").unlink()
    assert designed(first.job["unit"], **first.job["application"]).sizing.checks == first.checks


def test_a_faulty_row_is_refused_with_its_place(company):
    (company / "rails.csv").write_text(MINIATURE.replace(";12;8;", ";12;18;"), encoding="utf-8")
    with pytest.raises(ballscrew.InputError, match=r"rails\.csv: row 2\.rail_height: must lie between"):
        ballscrew.size(company / "job.json")


def test_a_search_names_the_least_spacing_of_all_its_candidates():
    def least(unit):
        message = refusal({"guide": {"block": "HGH20CA", "rail_spacing": 50}} | unit, **LIFT)
        return float(re.search(r"Give (\d+) mm", message)[1])

    assert (
        least({})
        <= least({"product": "tbi", "screw": "SFU1605"})
        < least({"product": "aok", "screw": "20x5"})
    )


def test_a_spectrum_on_a_lift_may_push_against_the_work():
    """3000 N on the nut are the weight and some more, or they push a drill down while the weight helps."""
    drill = {
        "stroke": 500,
        "mass": 120,
        "orientation": "vertical",
        "force_offset_y": 250,
        "force_offset_z": 0,
    }
    spectrum = sized(AXIS, **drill, phases=[{"force": 3000, "speed": 0.05, "share": 1}])
    weight = (120 + spectrum.values["guideway_carriage_mass"].value) * G
    load, lever = spectrum.values["guideway_peak_load"], face_height(spectrum)
    assert load.high == pytest.approx(((3000 + weight) * 250 + 3000 * lever) / 300, rel=0.02)
    assert load.value < 0.7 * load.high
    assert load.settled_by == ("application.moves",)
    hanging = sized(AXIS, **drill, phases=[{"force": 1.05 * weight, "speed": 0.05, "share": 1}])
    assert not hanging.values["guideway_peak_load"].settled_by


def test_the_guideway_of_a_table_has_the_same_doubt():
    table = {"product": "tkk", "screw": "32x10"}
    drill = {
        "stroke": 500,
        "mass": 120,
        "orientation": "vertical",
        "force_offset_y": 250,
        "force_offset_z": 0,
    }
    spectrum = sized(table, **drill, phases=[{"force": 3000, "speed": 0.05, "share": 1}])
    down = {"distance": -500, "speed": 0.05, "force": 3000 + 120 * G}
    moves = sized(table, **drill, moves=[down, {"distance": 500, "speed": 0.05}])
    assert spectrum.values["guideway_load"].high >= moves.values["guideway_load"].value
