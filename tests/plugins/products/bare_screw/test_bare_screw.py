"""Data sheets, nuts and ends, as AM and generic screws share them."""

import math
import shutil

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ballscrew
from ballscrew.catalogs import catalog
from ballscrew.host import host
from support.jobs import ROOT, check, designed, refusal, run, sized
from support.solids import assert_sound, bounds

DIN = list(catalog("din69051")["flanges"])
TWIST = "unit.transmission.torsional_rigidity"
LOADED = {"stroke": 500, "speed": 0.2, "acceleration": 2, "mass": 100, "guide_friction": 50, "life": 1000}
# A 32 mm screw with nothing in common with the estimates.
FULL_SHEET = {
    **{"core_diameter": 27, "dynamic_rating": 30_000, "static_rating": 60_000, "bearing_rating": 2_000},
    **{"nut_length": 91, "nut_mass": 1.1, "drag_torque": 0.7, "span": 650, "speed_factor": 60_000},
    **{"efficiency": 0.88, "inertia": 7e-4, "max_screw_speed": 1500, "buckling_load": 9000, "max_torque": 30},
    **{
        "max_acceleration": 9,
        "max_length": 3000,
        "lead_error": 0.05,
        "backlash": 0.01,
        "repeatability": 0.02,
    },
    **{"nut_diameter": 52, "flange_diameter": 84, "flange_thickness": 15, "across_flats": 66},
    **{"bolt_circle": 66, "hole_diameter": 8, "hole_count": 4, "hole_angles": [30, 150, 210, 330]},
    **{"collar_diameter": 30, "collar_length": 7, "seat_diameter": 24, "seat_length": 41},
    **{"lock_thread": "M18x1", "lock_thread_length": 19, "journal_diameter": 14, "journal_length": 33},
    **{"far_seat_diameter": 22, "far_seat_length": 13},
    **{"bearing_static_rating": 9_000, "nut_rigidity": 650, "screw_rigidity": 140, "bearing_rigidity": 500},
    **{"short_stroke": 600, "max_slenderness": 45},
}
AM_SHEET = {
    **{"no_load_torque": 0.3, "travel_deviation": 0.033, "travel_variation": 0.022},
}
SHEETS = {"generic": FULL_SHEET, "am": FULL_SHEET | AM_SHEET}


def unit(product="generic", screw="32x10", **sheet):
    return {"product": product, "screw": screw, "length": 700, "datasheet": sheet}


def interface(sizing, name):
    return next(item for item in sizing.interfaces if item.name == name)


@pytest.mark.parametrize("row", DIN, ids=lambda row: f"{row['diameter']}x{row['lead']}")
def test_every_din_flange_is_drawn_as_an_estimate(row):
    design = designed(unit(screw=f"{row['diameter']}x{row['lead'] or 5}") | {"position": 0})
    assert_sound(design.model)
    radius, flat = row.flange_diameter / 2, row.across_flats / 2
    assert bounds(design.model, "nut").expected[2:] == pytest.approx((-radius, radius, -flat, flat), abs=0.01)
    flange = interface(design.sizing, "nut_flange")
    (holes,) = flange.holes
    head = {5.5: 5, 6.6: 6, 9: 8, 11: 10, 13.5: 12}[row.hole_diameter]
    assert flange.location == (head + row.flange_thickness, 0, 0)
    assert [math.hypot(y, z) for _, y, z in holes.centres] == pytest.approx(
        [row.bolt_circle / 2] * int(row.hole_count)
    )
    assert {holes.origin, *(item.origin for item in flange.dimensions)} == {"estimated"}
    # The table's own redundancy: the holes lie in the middle of the rim.
    assert row.bolt_circle == pytest.approx((row.body_diameter + row.flange_diameter) / 2, abs=0.5)


def test_holes_that_no_source_gives_are_not_drawn_until_the_data_sheet_does():
    open_ = sized(unit("am", "100x20"))
    assert interface(open_, "nut_flange").holes == ()
    assert any("holes are not drawn" in note for note in open_.notes)
    design = designed(unit("am", "100x20", bolt_circle=176, hole_diameter=17.5, hole_count=12))
    assert_sound(design.model)
    assert len(interface(design.sizing, "nut_flange").holes[0].centres) == 12


@pytest.mark.parametrize("product", SHEETS)
def test_a_full_data_sheet_leaves_no_estimate(product):
    fields = host().product(product).options().datasheet.__class__.model_fields.keys()
    optional = {"support_load", "support_gap", "counterbore_diameter", "counterbore_depth"}
    assert SHEETS[product].keys() == fields - optional - {
        "source",
        "preload",
        "brake_delay",
        "max_radial_load",
    }
    design = designed(unit(product, **SHEETS[product]) | {"ends": "fixed-fixed"}, **LOADED)
    sizing = design.sizing
    drawn = [item for face in sizing.interfaces for item in (*face.dimensions, *face.holes)]
    estimated = {
        name: value.settled_by for name, value in sizing.values.items() if value.origin == "estimated"
    }
    assert estimated == {"natural_frequency": (TWIST,)}  # the coupling is not on the screw's data sheet
    assert [item.name for item in drawn if item.origin == "estimated"] == []
    assert bounds(design.model, "screw") == (-(7 + 41 + 19 + 33), 700 + 13 + 19, -16, 16, -16, 16)
    assert_sound(design.model)
    assert ballscrew.size(sizing.job) == sizing


@pytest.mark.parametrize("product", SHEETS)
def test_the_fields_that_the_estimates_name_settle_them_all(product):
    named = {
        field for value in sized(unit(product), **LOADED).values.values() for field in value.settled_by or ()
    }
    sizing = sized(unit(product, **{field: SHEETS[product][field] for field in named - {TWIST}}), **LOADED)
    assert {value.settled_by for value in sizing.values.values() if value.origin == "estimated"} == {(TWIST,)}


@pytest.mark.parametrize("product", SHEETS)
def test_every_field_takes_effect(product):
    def result(**sheet):
        return sized(unit(product, **sheet), **LOADED).model_dump(exclude={"job"})

    plain, sheet = result(), SHEETS[product]
    collar = {"collar_diameter": 28, "collar_length": 5}
    alone = {field: {field: figure} for field, figure in sheet.items() if field not in collar}
    assert [field for field, given in (alone | {"collar": collar}).items() if result(**given) == plain] == []


@pytest.mark.parametrize("product", SHEETS)
@pytest.mark.parametrize(
    ("sheet", "message"),
    [
        ({"core_diameter": 33}, "core_diameter: 33 mm cannot be the core of a 32 mm screw."),
        ({"core_diameter": 2.7}, "core_diameter: 2.7 mm cannot be the core"),
        (
            {"bolt_circle": 75},
            "bolt_circle: holes of 9 mm on a circle of 75 mm lie outside the flange of 80 mm.",
        ),
        ({"flange_diameter": 70}, "flange_diameter: holes of 9 mm on a circle of 65 mm lie outside"),
        ({"nut_diameter": 58}, "nut_diameter: holes of 9 mm on a circle of 65 mm cut into the nut's body"),
        ({"nut_diameter": 30}, "nut_diameter: a nut of 30 mm has no room"),
        ({"flange_diameter": 45}, "flange_diameter: a flange of 45 mm does not stand out"),
        ({"nut_length": 12}, "nut_length: a nut 12 mm long leaves no body"),
        ({"hole_angles": [0, 5]}, "hole_angles: holes of 9 mm on a circle of 65 mm run into each other"),
        ({"hole_angles": [0, 180], "hole_count": 6}, "hole_count: is not the 2 of hole_angles"),
        ({"hole_count": 4.5}, "hole_count: 4.5 is not a whole number"),
        ({"across_flats": 52}, "across_flats: flats 52 mm apart cut through the holes"),
        ({"across_flats": 45}, "across_flats: flats 45 mm apart cut into the nut's body"),
        ({"across_flats": 90}, "across_flats: flats 90 mm apart lie outside the flange"),
        ({"seat_diameter": 32}, "seat_diameter: 32 mm leaves the bearing no shoulder."),
        ({"journal_diameter": 28}, "journal_diameter: the journal of 28 mm is thicker than the lock thread"),
        ({"lock_thread": "M30x1.5"}, "lock_thread: the lock thread of 30 mm is thicker than the seat"),
        ({"lock_thread": "M20"}, "lock_thread: 'M20' is not a metric thread with its pitch."),
        ({"collar_diameter": 30}, "collar_length: is missing."),
        ({"seat_length": "0.03 mm"}, "seat_length: 0.03 mm is too small to machine."),
    ],
)
def test_contradictions_are_refused(product, sheet, message):
    assert f"unit.datasheet.{message}" in refusal(unit(product, **sheet))


def test_half_a_hole_pattern_is_refused_where_no_table_has_the_rest():
    assert "unit.datasheet.hole_diameter: is missing." in refusal(unit(screw="28x5", bolt_circle=60))


@pytest.mark.parametrize(
    "typed", ["45, 135, 225, 315", "45,135,225,315", "45°; 135°; 225°; 315°", "45 135 225 315"]
)
def test_angles_can_be_typed_into_one_cell(typed):
    assert sized(unit(hole_angles=typed)).job["unit"]["datasheet"]["hole_angles"] == [45, 135, 225, 315]


@pytest.mark.parametrize(
    ("sheet", "height"),
    [
        ({"across_flats": 80}, 80),
        ({"hole_angles": [90, 270]}, 80),
        ({"across_flats": 50, "hole_angles": [0, 180]}, 50),
    ],
)
def test_the_flats_suit_the_data_sheet(sheet, height):
    model = designed(unit(**sheet)).model
    assert_sound(model)
    assert bounds(model, "nut").expected[4:] == pytest.approx((-height / 2, height / 2), abs=0.01)


def test_the_flange_can_face_the_far_end():
    design = designed(
        unit(nut_length=100) | {"flange_side": "far", "position": 592}
    )  # M8 heads take the last 8
    assert bounds(design.model, "nut") == (592, 692, -40, 40, -31, 31)
    flange = interface(design.sizing, "nut_flange")
    assert (flange.location, flange.normal, design.model.travel) == ((678, 0, 0), (-1, 0, 0), (-592, 0))


_DIMENSIONS = [
    field for field in FULL_SHEET if field.endswith(("diameter", "length", "thickness", "circle", "flats"))
]


@settings(max_examples=150)
@given(
    st.sampled_from(list(SHEETS)),
    st.sampled_from(["25x5", "32x10", "100x40"]),
    st.dictionaries(st.sampled_from(_DIMENSIONS), st.floats(0.01, 200) | st.integers(1, 120), max_size=3),
)
def test_any_dimensions_give_a_sound_model_or_a_refusal(product, screw, sheet):
    try:
        model = designed(unit(product, screw, **sheet) | {"ends": "fixed-fixed"}).model
    except ballscrew.InputError as error:
        assert error.problems[0].field.startswith("unit.")
    else:
        assert_sound(model)


@pytest.fixture
def company(tmp_path):
    return shutil.copytree(ROOT / "examples" / "datasheets", tmp_path / "company")


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new), encoding="utf-8")


def test_a_company_file_makes_the_job_firm_and_the_sidecar_stands_without_it(company):
    job = company / "press-feed.toml"
    assert run("size", job, "--strict").status == 0
    firm = ballscrew.size(job)
    assert (firm.values["dynamic_rating"].value, firm.values["dynamic_rating"].origin) == (85_000, "user")
    (company / "company.toml").unlink()
    assert ballscrew.size(firm.job) == firm
    assert "datasheets: " in run("size", job).err
    edit(job, 'datasheets = "company.toml"', "")
    assert check(ballscrew.size(job), "life").status == "provisional"
    assert run("size", job, "--strict").status == 1


def test_the_jobs_own_figure_wins_over_the_companys(company):
    job = company / "press-feed.toml"
    edit(job, 'screw = "50x20"', 'screw = "50 x 20"\ndatasheet = { dynamic_rating = "70 kN" }')
    values = ballscrew.size(job).values
    assert (values["dynamic_rating"].value, values["static_rating"].value) == (70_000, 190_000)


def test_the_search_uses_the_companys_figures(company):
    edit(company / "press-feed.toml", 'screw = "50x20"', "")
    best = ballscrew.select(company / "press-feed.toml").candidates[0]
    assert (best.screw, best.verdict) == ("50x20", "pass")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (
            "static_rating",
            "statik_rating",
            "datasheets.am.50x20.statik_rating: unknown key. Did you mean static_rating?",
        ),
        ("[am.", "[mannesmann.", "datasheets.mannesmann: 'mannesmann' is not a product."),
        ('"42 mm"', '"52 mm"', "core_diameter: 52 mm cannot be the core of a 50 mm screw."),
    ],
)
def test_a_fault_in_the_company_file_is_named(company, old, new, message):
    edit(company / "company.toml", old, new)
    done = run("size", company / "press-feed.toml")
    assert done.status == 2
    assert message in done.err
