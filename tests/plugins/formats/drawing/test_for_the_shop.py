"""What the sheet tells those who drill from it."""

import csv
import io
import re
from dataclasses import replace
from functools import cache

import cadquery as cq
import pytest

import ballscrew
from ballscrew.geometry.drafting.overall import envelope
from ballscrew.geometry.drafting.section import cut_of
from ballscrew.geometry.kernel import placed
from ballscrew.host import host
from ballscrew.plugins.formats.drawing import status
from ballscrew.plugins.formats.drawing.content import _ratings
from ballscrew.plugins.formats.properties import properties
from ballscrew.search.designing import design
from ballscrew.sizing.checks import OpenPoint
from ballscrew.views.forms import product_fields
from ballscrew.views.open_fields import open_fields
from support.jobs import EXAMPLES, designed, example
from support.sheets import read, texts, varied, written


@cache
def sheet(name, kind="dxf"):
    return read(written(example(name), kind))


def with_sizing(found, **changes):
    return replace(found, sizing=found.sizing.model_copy(update=changes))


def with_holes(found, change):
    def changed(part):
        faces = tuple(replace(face, holes=change(face)) for face in part.interfaces)
        return replace(part, interfaces=faces)

    mounting = ("fixed_block", "floating_block")
    model = replace(found.model, parts=tuple(map(changed, found.model.parts)), mounting_faces=mounting)
    return replace(found, model=model)


def test_the_status_names_the_gravest_lack():
    found = with_sizing(example("aok-handling"), verdict="pass", open_points=())
    guessed = with_holes(found, lambda face: tuple(replace(h, origin="estimated") for h in face.holes))
    half = with_holes(found, lambda face: face.holes if face.name == "fixed_block" else ())
    unit = found.choice.unit
    unsure = replace(found.choice, unit=replace(unit, length=unit.length._replace(origin="estimated")))
    cases = {
        "For ordering and drilling": found,
        "For drilling; open: motor": with_sizing(found, open_points=(OpenPoint("motor", "None."),)),
        "Provisional: confirm before ordering or drilling": with_sizing(found, verdict="provisional"),
        "Not for drilling: hole distance estimated": replace(found, choice=unsure),
        "Not for drilling: holes estimated": guessed,
        "Incomplete: some mounting holes missing": half,
        "Incomplete: no mounting holes": with_holes(found, lambda face: ()),
        "Failed: not for manufacture": with_sizing(half, verdict="fail"),
    }
    assert [status.status(design) for design in cases.values()] == list(cases)


def test_a_table_without_holes_is_incomplete_on_sheet_and_template():
    for kind in ("dxf", "holes"):
        assert "Incomplete: no mounting holes" in " ".join(texts(sheet("tkk-table", kind)))


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_no_text_names_a_key_of_the_job(path):
    found = example(path.stem)
    fields = (field.key for product in host().products.values() for field in product_fields(product))
    keys = {word for key in fields for word in key.split(".") if "_" in word}
    said = " ".join(
        [
            *texts(sheet(path.stem, "holes")),
            *status.for_the_shop(found.model.notes),
            *(text for _, text in status.open_points(found)),
        ]
    )
    assert not re.findall(r"\[unit|unit\.[a-z]|application\.[a-z]", said)
    assert not keys & set(re.findall(r"\w+", said))


@pytest.mark.parametrize(("kind", "layer"), [("dxf", "TABLES"), ("holes", "TEXT")])
def test_the_hole_table_has_the_catalogs_places_and_the_screws(kind, layer):
    cells = texts(sheet("aok-handling", kind), layer)
    rows = [
        (x, y)
        for tag, x, y in zip(cells, cells[1:], cells[2:], strict=False)
        if re.fullmatch(r"[A-Z]\d", tag)
    ]
    # Size 32 with L = 1283, as in the template's test. The housing's holes lie 30 by 82 about its middle.
    assert set(rows) >= {(x, y) for x in ("-50", "-10", "1318") for y in ("-60", "60")}
    assert set(rows) >= {(x, y) for x in ("-15", "15") for y in ("-41", "41")}
    said = " ".join(cells)
    assert "Screw M10: tap your part M10" in said and "Screw M16: drill your part Ø17.5" in said
    assert "Or tap it M12" in said and "from the middle of the pattern" in said


def test_an_estimated_coordinate_stays_on_one_line_with_its_sign():
    cells = texts(sheet("far-gantry"), "TABLES")
    assert cells.count("est. -45.96") == cells.count("est. 45.96") == 4  # 65 · cos 45°


def test_the_parts_list_has_the_order_code_on_one_line():
    code = example("lift-servo").model.bom[0].part_number
    assert len(code) > 25 and code in texts(sheet("lift-servo"), "TABLES")


def test_a_job_without_loads_puts_no_key_on_the_drawing():
    found = design(ballscrew.read_job({"application": {"stroke": 400}, "unit": {"screw": "SFU1605"}}))
    assert dict(status.open_points(found))["Loads"] == "No load is checked."


def test_a_long_row_of_holes_is_given_by_its_pitch():
    found = varied(example("tkk-holes"), unit={"length": 1960})
    # 50 from either end at least, so 15 pitches of 120.
    assert "X from 50 to 1850, every 120; each at Y = -52 and 52" in texts(read(written(found)))
    assert "A32" in texts(read(written(found, "holes")))


def test_the_section_the_envelope_and_both_ratings_are_there():
    said = texts(sheet("aok-handling"))
    assert {
        "Section A–A",
        "axis 46",
        "height 88 ±0.01",
        "Nut, dynamic rating",
        "Bearing, dynamic rating",
    } <= set(said)
    assert "overall 1479" in said  # 66 of belt case, 60 and 70 of blocks, and L = 1283
    assert any(text.startswith("1479 × ") for text in said)
    assert len(sheet("aok-handling").modelspace().query("LINE[layer=='HATCH']")) > 20


def test_the_users_faces_have_tolerances_and_our_advice_is_marked():
    # Rexroth prints ±0.01 for the height over the travel. An M10 in Ø10.5 leaves each part 0.25, and an
    # M16 in Ø17.5 leaves more than the 0.5 that we advise at most.
    assert sorted(texts(sheet("aok-handling"), "TOLERANCES")) == sorted(
        ["Your face:", "Your holes, within each pattern:", "0.02*", "R"] * 2
        + ["0.02 CZ", "Ø0.25*", "0.02", "Ø0.5*"]
    )
    assert {"0.05 CZ*", "Ø0.3*"} <= set(texts(sheet("router-sfu1605"), "TOLERANCES"))  # M6 in Ø6.6
    assert "R" not in texts(sheet("tkk-holes"), "TOLERANCES")  # it has its own rails
    assert any(text.startswith("* marks our advice") for text in texts(sheet("aok-handling"), "TEXT"))


@pytest.mark.parametrize(
    ("name", "words"),
    [
        # The belt's case is 116 high about the axis. The housing's face lies 42 above it, and the feet 46 below.
        ("aok-handling", "above the carriage's mounting face: side drive 16 mm"),
        ("aok-handling", "below the feet: side drive 12 mm"),
        ("tkk-holes", "above the carriage's mounting face: side drive 6.5 mm"),  # (88 - 75) / 2
        ("router-sfu1605", "below the feet: motor 5 mm"),  # a flange of 60 on an axis 25 high
    ],
)
def test_what_stands_beyond_a_mounting_face_is_named_with_its_figure(name, words):
    assert words in " ".join(texts(sheet(name), "TEXT"))
    assert any(words in note for note in example(name).sizing.notes)


def test_a_bracket_can_be_designed_from_the_motors_face():
    said = texts(sheet("router-sfu1605"))
    assert {"Motor face", "Ø50", "Ø70", "Ø14", "Holes for your motor bracket, from the screw's axis"} <= set(
        said
    )
    motor = next(part for part in example("router-sfu1605").model.parts if part.name == "motor")
    assert f"motor face est. {3 - placed(motor).BoundingBox().xmax:.4g}" in said  # the pilot is 3 long


def test_a_gantry_is_broken_short_enough_for_half_size():
    assert sheet("agk-gantry").header["$DIMSCALE"] == 2


def test_a_code_to_confirm_is_flagged_wherever_it_shows():
    found = example("lintech-datasheet")
    blank = "Have the nut's number confirmed."
    found = replace(found, choice=replace(found.choice, unit=replace(found.choice.unit, to_confirm=(blank,))))
    found = with_sizing(found, open_points=(OpenPoint("order_code", blank), OpenPoint("motor", "No motor.")))
    for kind in ("dxf", "holes"):
        said = " ".join(texts(read(written(found, kind))))
        assert blank in said and "open: order code, motor" in said
        assert said.count(found.sizing.designation) == said.count("(to confirm)") > 0
    row = next(csv.DictReader(io.StringIO(written(found, "bom").decode("utf-8-sig"))))
    expected = {"Open points": "order code, motor", "Order code to confirm": blank}
    assert row.items() >= expected.items() and properties(found).items() >= expected.items()


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_the_envelope_is_that_of_the_solids(path):
    model = example(path.stem).model
    box = cq.Compound.makeCompound([placed(part) for part in model.parts]).BoundingBox()
    length, *across = (item.value for item in envelope(model, ()))
    assert across == pytest.approx([box.ylen, box.zlen], abs=0.05) and length >= box.xlen - 0.05


def test_holes_at_an_estimated_distance_have_their_x_marked():
    found = example("aok-handling")
    unit = found.choice.unit
    choice = replace(found.choice, unit=replace(unit, length=unit.length._replace(origin="estimated")))
    said = texts(read(written(replace(found, choice=choice), "holes")))
    assert "est. 1318" in said and "1318" not in said and "60" in said


def test_the_bearings_rating_is_not_called_the_nuts():
    def ratings(found):
        return dict(_ratings(found, ""))

    def unit(**keys):
        job = {"application": {"stroke": 500}, "unit": {"product": "agk", "screw": "32x10", **keys}}
        return design(ballscrew.read_job(job))

    # The nut 32x10 has C0 = 58300 N and its bearing 47000 N; the 2007 catalog prints only the lesser.
    today, older = ratings(unit()), ratings(unit(edition="2007"))
    assert (today["Nut, static rating"], today["Bearing, static rating"]) == ("58300 N", "47000 N")
    assert older["Nut, dynamic rating"] == "at least 26000 N"
    assert older["Nut, static rating"] == "at least 47000 N"
    assert ratings(example("far-gantry"))["Nut with bearing, static rating"] == "62800 N"


def test_the_section_of_a_bare_nut_gives_the_room_that_it_needs():
    found = example("router-sfu1605")
    cut = cut_of(found.model, found.model.interfaces)
    # BK12 holds the axis 25 above a foot 60 wide; the flange is Ø48, and 40 across its flats.
    assert sorted(item.value for item in cut.dimensions) == [25, 45, 48, 60]
    assert all(item.origin != "estimated" for item in cut.dimensions)


@pytest.mark.parametrize("units", ["EK/EF", "FK/FF"])
def test_two_fixed_units_are_for_drilling_only_once_their_gap_is_given(units):
    unit = {"product": "hiwin", "screw": "20x5", "support_units": units, "ends": "fixed-fixed"}
    found = design(ballscrew.read_job({"application": {"stroke": 500}, "unit": unit}))
    assert status.status(found) == "Not for drilling: hole distance estimated"
    assert [field.key for field in open_fields(found) if field.decides] == ["support_gap"]
    firm = status.status(varied(found, unit={"datasheet": {"support_gap": 5}}))
    assert firm.startswith("For drilling") and "holes" not in firm


def test_an_open_point_keeps_its_fact_when_the_jobs_keys_are_left_out():
    unit = {"screw": "SFU1605", "ends": "fixed-fixed", "guide": "HG"}
    points = dict(status.open_points(designed(unit, stroke=300, speed=0.1, mass=20)))
    assert "held at both ends" in points["Warming"] and "middle of the carriage" in points["Loads"]
    assert "Open." not in points.values()


def test_a_life_beyond_a_million_hours_has_no_figure():
    assert dict(_ratings(example("router-axis"), ""))["Guide, nominal life"] == "more than 1,000,000 h"
