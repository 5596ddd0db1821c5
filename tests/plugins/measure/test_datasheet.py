import re
import tomllib
from xml.etree import ElementTree

import cadquery as cq
import pytest

import ballscrew
from ballscrew.errors import InputError
from ballscrew.geometry.kernel import placed
from ballscrew.plugins.formats.drawing import status
from ballscrew.plugins.formats.drawing.dxf import sheet_dxf
from ballscrew.plugins.measure.datasheet import datasheet_text
from ballscrew.plugins.measure.figure import figure_sheet, figure_svg
from ballscrew.plugins.measure.finding import find
from ballscrew.search.designing import design
from ballscrew.views.open_fields import open_fields
from support.jobs import EXAMPLES, ROOT, example
from support.sheets import collisions, read, texts, varied

TABLE = ROOT / "examples" / "tkk-table.toml"


def figures_in(text):
    (screws,) = tomllib.loads(text).values()
    (figures,) = screws.values()
    return figures


def read_from(found, shape):
    shape = shape.rotate((0, 0, 0), (2, 1, -3), 77).translate((-300, 20, 45))
    text = datasheet_text(found, open_fields(found), find(shape.wrapped), "maker.step")
    return figures_in(text), text


def whole(found):
    return cq.Compound.makeCompound([placed(part) for part in found.model.parts])


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_each_drawn_length_has_its_letter_on_a_clear_sheet(path):
    found = example(path.stem)
    fields = open_fields(found)
    document = read(sheet_dxf(figure_sheet(found, fields)))
    assert collisions(document) == []
    marked = set(
        re.findall(r"[A-Z]+", " ".join(texts(document, "ESTIMATED") + texts(document, "DIMENSIONS")))
    )
    drawn = {key for face in found.model.interfaces for item in face.dimensions for key in item.settled_by}
    lengths = {f.letter for f in fields if f.interfaces or (f.key in drawn and f.unit == "mm")}
    listed = set(texts(document, "TABLES"))
    assert marked <= {field.letter for field in fields}
    assert all((f.letter if f.letter in marked else f"({f.letter})") in listed for f in fields)
    assert {f.key for f in fields if f.letter in lengths - marked} <= {"core_diameter"}


def test_the_printed_sheet_filled_in_gives_a_drawing_to_drill_from(run, tmp_path):
    result = run("datasheet", TABLE, "-o", tmp_path / "out")
    assert sorted(path.suffix for path in (tmp_path / "out").iterdir()) == [".dxf", ".pdf", ".svg"]
    assert figures_in(result.stdout) == {"source": ""} and result.stdout.isascii()
    answers = {"diameter": 11, "across": 150, "pitch": 160, "depth": 14, "along": 200, "thread": "M10"}
    text = result.stdout.replace('source = ""', 'source = "Drawing 4711, p. 2"')
    for key, answer in answers.items():
        text = re.sub(rf'# (\w+_holes\.{key} = ")\.\.\.', rf"\g<1>{answer}", text)
    text = text.replace('# axis_height = "...', 'axis_height = "44')
    (tmp_path / "tkk.toml").write_text(text, encoding="utf-8")
    job = tmp_path / "job.toml"
    own = '\n[unit.datasheet]\nend_plate_length = "40 mm"\n'
    job.write_text(f'datasheets = "tkk.toml"\n{TABLE.read_text(encoding="utf-8")}{own}', encoding="utf-8")
    found = design(ballscrew.read_job(job))
    assert "holes" not in {point.topic for point in found.sizing.open_points}
    assert not status.status(found).startswith(("Incomplete", "Not for"))
    for sizing in (found.sizing, ballscrew.size(found.sizing.job)):
        sources = {
            item.name: item.source for face in sizing.interfaces for item in (*face.dimensions, *face.holes)
        }
        assert sources["axis_height"] == "Drawing 4711, p. 2 (unit.datasheet.axis_height)"
        assert sources["mounting"].startswith("Drawing 4711, p. 2")
        assert sources["end_plate"] == "unit.datasheet.end_plate_length"


def test_an_output_that_cannot_be_written_is_a_clear_error(run, tmp_path):
    (tmp_path / "file").write_text("kept", encoding="utf-8")
    with pytest.raises(InputError, match="cannot be written"):
        run("datasheet", TABLE, "-o", tmp_path / "file" / "letters.pdf")
    with pytest.raises(InputError, match="is for the drawing"):
        run("datasheet", TABLE, "-o", tmp_path / "sheet.toml")
    assert [path.name for path in tmp_path.iterdir()] == ["file"]


def test_the_bare_figure_has_the_letters_and_no_title_block():
    found = example("tkk-table")
    root = ElementTree.fromstring(figure_svg(found, open_fields(found)))
    said = [element.text for element in root.iter("{http://www.w3.org/2000/svg}text")]
    assert {"ØA", "B", "C", "D"} <= set(said) and "Title" not in said


def test_a_tables_holes_are_read_from_its_model():
    maker = example("tkk-holes")
    figures, text = read_from(varied(maker, unit={"datasheet": None}), whole(maker))
    assert "Not filled in" not in text and "Not usable" not in text
    assert figures == {
        "source": "maker.step",
        "base_holes": {"diameter": "9 mm", "across": "104 mm", "pitch": "120 mm", "first": "50 mm"},
        "carriage_holes": {
            "thread": "M8",
            "depth": "12 mm",
            "across": "180 mm",
            "along": "60 mm",
            "count_across": 2,
            "count_along": 4,
        },
    }


def test_both_housings_and_the_bracket_are_told_apart():
    maker = example("lintech-datasheet")
    sheet = maker.job.unit["datasheet"]
    kept = {
        key: value
        for key, value in sheet.items()
        if not re.match(r"(base|drive|far|bracket)_(hole|thread)", key)
    }
    figures, text = read_from(varied(maker, unit={"datasheet": kept}), whole(maker))
    lengths = {key: float(value.split()[0]) for key, value in figures.items() if key != "source"}
    assert lengths == pytest.approx(
        {key: sheet[key] for key in sheet.keys() - kept.keys() - {"bracket_thread"}}, abs=0.006
    )
    assert re.search(r'# bracket_thread = .*Candidates in the file: "1/4-20"', text)


def nut(*circles, bore=25):
    """With flats, and holes at the angles of DIN 69051-5."""
    body = (
        cq.Workplane().circle(40).extrude(10).intersect(cq.Workplane().box(100, 68, 40)).circle(20).extrude(1)
    )
    body = body.union(cq.Workplane().circle(20).extrude(60)).cut(cq.Workplane().circle(bore / 2).extrude(60))
    for circle, size in circles:
        for angle in (0, 45, 135, 180, 225, 315):
            body = body.cut(
                cq.Solid.makeCylinder(size / 2, 10, (circle / 2, 0, 0)).rotate((0, 0, 0), (0, 0, 1), angle)
            )
    return body.val()


def bare_screw():
    return design(
        ballscrew.read_job({"application": {"stroke": 500}, "unit": {"product": "generic", "screw": "25x10"}})
    )


def test_a_flange_is_read_with_its_angles():
    figures, _ = read_from(bare_screw(), nut((52, 6.6)))
    assert figures == {
        "source": "maker.step",
        "bolt_circle": "52 mm",
        "hole_diameter": "6.6 mm",
        "hole_count": 6,
        "hole_angles": [0, 45, 135, 180, 225, 315],
    }


def test_two_possible_patterns_are_left_as_candidates():
    figures, text = read_from(bare_screw(), nut((50, 5.5), (68, 6.6)))
    assert not {"bolt_circle", "hole_diameter"} & figures.keys()
    assert 'Candidates in the file: "50 mm" or "68 mm"' in text


def test_the_nut_of_another_screw_fills_in_nothing():
    figures, text = read_from(bare_screw(), nut((52, 6.6), bore=16))
    assert figures == {"source": ""} and "bolt circle dia 52" in text


@pytest.mark.parametrize("length", [220, 260])
def test_a_carriages_threads_are_not_taken_for_the_bases_holes(length):
    """The base has no holes here, and the carriage of 220 mm is tapped right through."""
    found = varied(example("tkk-holes"), unit={"datasheet": None})
    carriage = (
        cq.Workplane().workplane(offset=20).rect(length, 225).rarray(60, 180, 4, 2).circle(4).extrude(15)
    )
    screw = cq.Solid.makeCylinder(12.5, 760, (-380, 0, 0), (1, 0, 0))
    figures, _ = read_from(found, cq.Compound.makeCompound([carriage.val(), screw]))
    assert "base_holes" not in figures
    assert figures.get("carriage_holes", {}).get("thread") == ("M8" if length == 220 else None)


def test_what_a_check_waits_for_is_listed_apart():
    found = example("am-driven-nut")
    text = datasheet_text(found, open_fields(found))
    awaited = text.partition("waits for these")[2].partition("# Other estimates")[0]
    assert re.findall(r"# (\w+) =", awaited) == ["speed_factor"]


def disc(diameter, start, end):
    return cq.Solid.makeCylinder(diameter / 2, end - start, (0, 0, start))


@pytest.mark.parametrize(
    ("shape", "reason"),
    [
        (lambda: nut((52, 6.6)).fuse(disc(30, 55, 60)).clean(), "blind"),
        (lambda: nut((52, 6.6)).fuse(disc(30, 55, 60).cut(disc(10, 55, 60))).clean(), "narrows to dia 10.00"),
        (lambda: nut((52, 6.6)).intersect(disc(100, 0, 10)), "too short for a nut"),
        (
            lambda: cq.Compound.makeCompound([nut((52, 6.6)).fuse(disc(30, 55, 60)), disc(25, -200, 40)]),
            "blind",
        ),
        (lambda: nut((68, 6.6)), "The job would refuse these figures. unit.datasheet.bolt_circle"),
    ],
)
def test_figures_that_fail_their_check_stay_comments(shape, reason):
    """A closed cup, a cap, a plate, a cylinder with its rod, and a flange that is larger than our estimate."""
    figures, text = read_from(bare_screw(), shape())
    assert figures == {"source": ""} and "Measured" not in text
    assert reason in text and 'Candidates in the file: "6.6 mm"' in text


def test_the_outside_of_a_smaller_nut_is_not_taken_for_the_screw():
    found = design(ballscrew.read_job({"unit": {"product": "generic", "screw": "40x10", "length": 600}}))
    assert read_from(found, nut((68, 6.6)))[0] == {"source": ""}


def test_a_nut_that_is_slimmer_than_our_estimate_is_read():
    slim = nut((52, 6.6)).cut(disc(60, 10, 60).cut(disc(35, 10, 60)))
    assert read_from(bare_screw(), slim)[0]["bolt_circle"] == "52 mm"
