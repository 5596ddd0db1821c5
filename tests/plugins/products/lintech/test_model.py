import json
import tomllib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import ballscrew
from ballscrew.geometry.kernel import build, placed
from ballscrew.job.datasheet import Datasheet
from ballscrew.plugins.products.lintech import datasheet
from ballscrew.plugins.products.lintech.sizes import sizes
from support.jobs import ROOT, designed, refusal
from support.solids import assert_sound, bounds, part

IN = 25.4
FIRM = tomllib.loads((ROOT / "examples" / "lintech-datasheet.toml").read_text(encoding="utf-8"))["unit"]
FIRM |= {"length": "30 in"}
FLANGE_HOLES = {"flange_bolt_circle": 70, "flange_hole_diameter": 7, "flange_hole_count": 4}
FACE_HOLES = {"face_hole_diameter": 7, "face_holes_across": 56, "face_holes_up": 40}


def lintech(screw, **options):
    return {"product": "lintech", "screw": screw, **options}


def firm(options=None, **figures):
    return FIRM | (options or {}) | {"datasheet": FIRM["datasheet"] | figures}


def centres(model, name):
    (face,) = [face for face in model.interfaces if face.name == name]
    return sorted(tuple(round(n / IN, 4) for n in centre) for holes in face.holes for centre in holes.centres)


@pytest.mark.parametrize(("index", "screw"), list(enumerate(sizes())))
def test_every_size_is_sound_at_its_shortest_and_longest(index, screw):
    size = sizes()[screw]
    unit = lintech(screw, ends=f"S{index % 5 + 1}", flange=("none", "F1", "F2", "F4")[index % 4])
    unit |= {"nut": size.nuts[index % len(size.nuts)], "nut_thread": ("drive-end", "far-end")[index % 3 == 0]}
    short = designed(unit | {"position": 0}, stroke=10, overtravel=0)
    longest = short.choice.unit.max_length.value
    long = designed(unit | {"length": longest, "position": size.group.max_travel})
    for design in (short, long):
        assert_sound(design.model)
    diameter = (
        float(screw[2:4]) if "M" in screw else {"062": 0.625}.get(screw[2:5], int(screw[2:5]) / 100) * IN
    )
    assert placed(part(long.model, "screw")).BoundingBox().ylen == pytest.approx(diameter, abs=0.01)
    assert placed(part(short.model, "nut")).BoundingBox().xmin == pytest.approx(0, abs=0.01)
    assert placed(part(long.model, "nut")).BoundingBox().xmax == pytest.approx(longest, abs=0.01)
    assert placed(part(long.model, "far_housing")).BoundingBox().xmin == pytest.approx(longest, abs=0.01)


@pytest.mark.parametrize("screw", sizes())
def test_every_size_exports_with_no_extra_input(screw, tmp_path):
    ballscrew.export({"name": "axis", "application": {"stroke": "20 in"}, "unit": lintech(screw)}, tmp_path)
    written = {path.name for path in (tmp_path / "axis").iterdir()}
    assert written >= {"axis.step", "axis.dxf", "axis.sizing.json"}
    sidecar = json.loads((tmp_path / "axis" / "axis.sizing.json").read_text(encoding="utf-8"))
    assert sidecar["designation"].startswith(screw)


@pytest.mark.parametrize("screw", ["RS050020", "RS150200"])
@pytest.mark.parametrize(
    ("mount", "face", "square"), [("NEMA 23", 57, 47.14), ("NEMA 34", 86, 69.6), ("NEMA 42", 110, 88.9)]
)
def test_accessories_fit_the_smallest_and_the_largest_screw(screw, mount, face, square):
    unit = lintech(screw, length=800, motor_mount=mount, encoder=500, power_off_brake="24 VDC", wipers=True)
    model = designed(unit).model
    assert_sound(model)
    assert placed(part(model, "motor_mount")).BoundingBox().ylen == pytest.approx(face, abs=0.01)
    assert {abs(n) for centre in centres(model, "motor_face") for n in centre[1:]} == {
        round(square / 2 / IN, 4)
    }
    (motor_face,) = [interface for interface in model.interfaces if interface.name == "motor_face"]
    assert "catalog" not in {each.origin for each in (*motor_face.holes, *motor_face.dimensions)}
    listed = {item.description for item in model.bom}
    assert listed >= {
        "Coupling, type H",
        "Rotary encoder, 500 lines",
        "Power-off brake, 24 VDC",
        "Brush wiper",
    }


@pytest.mark.parametrize(("flange", "whose"), [("F1", "flange's"), ("F2", "bracket's"), ("F5", "bracket's")])
def test_no_mounting_hole_is_drawn_without_a_source_and_the_notes_say_so(flange, whose):
    model = designed(lintech("RS100050", length=800, flange=flange)).model
    assert [holes for face in model.interfaces for holes in face.holes] == []
    for owner in ("housings'", whose):
        assert any(note.startswith(f"The {owner} mounting holes are not drawn") for note in model.notes)
    firm_ones = [
        item.name for face in model.interfaces for item in face.dimensions if item.origin != "estimated"
    ]
    assert firm_ones == ["length"]


def test_the_model_has_the_data_sheets_figures():
    model = designed(firm({"position": "10 in"})).model
    assert_sound(model)
    for name, inches in {
        "drive_housing": (-3.5, 0, -2.5, 2.5, -1.75, 1.5),
        "far_housing": (30, 31.25, -2.5, 2.5, -1.75, 1.5),
        "screw": (-4.75, 31.25, -0.5, 0.5, -0.5, 0.5),
        "nut": (10, 16.5, -1, 1, -1, 1),
        "brake": (31.25, 33.25, -1.5, 1.5, -1.5, 1.5),
    }.items():
        assert bounds(model, name) == tuple(n * IN for n in inches)
    assert centres(model, "drive_housing") == [(x, y, -1) for x in (-2.875, -0.625) for y in (-2, 2)]
    assert centres(model, "far_housing") == [(30.625, y, -1) for y in (-2, 2)]
    assert centres(model, "nut_bracket") == [(x, y, 1.875) for x in (10.5, 12.5) for y in (-1.125, 1.125)]
    assert part(model, "motor").at.shift[0] == pytest.approx(-6.25 * IN)
    assert not any("not drawn" in note for note in model.notes)


def test_the_nut_can_face_the_far_end():
    model = designed(firm({"position": "10 in", "nut_thread": "far-end"})).model
    assert {x for x, _, _ in centres(model, "nut_bracket")} == {14, 16}


def test_estimates_make_room_for_given_holes():
    sheet = FLANGE_HOLES | FACE_HOLES
    model = designed(lintech("RS050020", length=500, flange="F1", datasheet=sheet)).model
    assert_sound(model)
    assert len(centres(model, "nut_flange")) == len(centres(model, "far_housing_face")) == 4


def test_a_motors_geometry_chooses_its_mount():
    unit = {key: value for key, value in FIRM.items() if key != "motor_mount"}
    assert designed(unit).job.unit["motor_mount"] == "NEMA 34"
    assert "Choose NEMA 34 or none" in refusal(unit | {"motor_mount": "NEMA 23"})
    other = designed(unit | {"motor": unit["motor"] | {"pilot_diameter": 60}}).model
    assert "The motor is not drawn, because the unit has no NEMA mount for it." in other.notes


@pytest.mark.parametrize(
    ("flange", "figures", "message"),
    [
        (
            "F1",
            FLANGE_HOLES | {"flange_diameter": 72},
            "flange_diameter: 2.835 in is too small for the holes",
        ),
        ("F1", FLANGE_HOLES | {"flange_bolt_circle": 30}, "flange_bolt_circle"),
        ("F1", {"flange_bolt_circle": 70}, "flange_hole_diameter: is missing"),
        ("F1", {"flange_diameter": "1.9 in"}, "flange_diameter: 1.9 in is too small for the nut"),
        ("F2", {}, "flange_thickness: 0.625 in is too small for the bracket's holes"),
        ("F4", {"bracket_hole_spacing": "3 in"}, "bracket_width"),
        ("F4", {"bracket_length": "7 in"}, "nut_length"),
        ("F4", {"bracket_thread": "big"}, "bracket_thread: 'big' is not a thread"),
        ("F4", {"base_hole_spacing": "5 in"}, "housing_width"),
        ("F4", {"base_hole_spacing": "1 in"}, "base_hole_spacing"),
        ("F4", {"drive_hole_pitch": "3 in"}, "drive_housing_length"),
        ("F4", {"axis_height": "3 in"}, "housing_height"),
        ("F4", FACE_HOLES | {"face_holes_up": 90}, "axis_height"),
        (
            "F4",
            {"journal_diameter": "1.1 in"},
            "journal_diameter: 1.1 in is too large for the screw. It must be 1 in",
        ),
        ("F4", {"nut_diameter": "1 in"}, "nut_diameter"),
        ("F4", {"mount_length": "2 in"}, "mount_length"),
    ],
)
def test_figures_that_contradict_each_other_are_refused(flange, figures, message):
    assert f"unit.datasheet.{message}" in refusal(firm({"flange": flange}, **figures))


OWN_FIELDS = sorted(datasheet.LintechDatasheet.model_fields.keys() - Datasheet.model_fields.keys())
LENGTHS = [
    name
    for name in OWN_FIELDS
    if not name.endswith(("torque", "inertia", "mass", "capacity", "count", "thread"))
]


@settings(max_examples=40)
@given(
    flange=st.sampled_from(["none", "F1", "F3", "F4"]),
    complete=st.booleans(),
    figures=st.dictionaries(
        st.sampled_from([*LENGTHS, "nut_length"]),
        st.integers(1, 130) | st.sampled_from([0.001, 0.5, 3000]),
        min_size=1,
        max_size=2,
    ),
)
def test_any_dimension_is_refused_or_builds(flange, complete, figures):
    sheet = (FIRM["datasheet"] | FLANGE_HOLES | FACE_HOLES if complete else {}) | figures
    try:
        model = designed(FIRM | {"flange": flange, "encoder": 500, "datasheet": sheet}).model
    except ballscrew.InputError as error:
        assert error.problems[0].field.startswith(("unit.datasheet.", "unit.length"))
    else:
        assert all(build(item.solid).isValid() for item in model.parts)
