"""The sheet for the lathe, read back with ezdxf."""

import io

import ezdxf
import pytest

import ballscrew
from ballscrew.geometry.drafting.lettering import text_box
from ballscrew.geometry.drafting.marks import Layer, Measure, Text, plain, union
from ballscrew.host import host
from ballscrew.plugins.formats.ends.sheet import sheet_of
from support.jobs import EXAMPLES, at_length, designed


def read(design):
    """Each dimension as a CAD program shows it, and all other text."""
    data = host().exporters["ends"].write(design)
    space = ezdxf.read(io.StringIO(data.decode())).modelspace()
    shown = set()
    for item in space.query("DIMENSION"):
        along = 1 if item.dxf.angle else 0
        measured = abs(item.dxf.defpoint2[along] - item.dxf.defpoint3[along])
        shown.add(item.dxf.text.replace("<>", f"{round(measured, 3):g}"))
    return shown, " ".join(item.dxf.text for item in space.query("TEXT"))


def test_thks_shapes_j2_and_k_as_printed():
    shown, text = read(designed({"screw": "BTK1605", "journal": "keyway", "length": 500}))
    drive = {"Ø12 h7", "39", "M12x1", "14", "Ø10 h7", "15", "12", "(1.5)"}
    far = {"11", "9.15 +0.2/0", "1.15 +0.14/0", "Ø9.6 0/-0.2"}
    assert shown == drive | far | {"Ø16", "thread 500", "overall 565"}
    assert all(
        words in text
        for words in ("Keyway 3 N9 wide, 1.8 +0.1/0 deep", "its shape J2", "4:1", "For machining")
    )


def test_flats_and_hiwins_groove():
    assert read(designed({"screw": "BTK2005", "journal": "flats", "length": 500}))[0] >= {"11.3", "16"}
    shown, _ = read(designed({"screw": "R20-05K4-FSCDIN", "support_units": "SFA/SLA", "length": 500}))
    assert shown >= {"Ø12 h5", "Ø10 j6", "Ø12 j6", "Ø11.5 h11", "1.1 H13", "10", "overall 571"}


def test_a_left_hand_is_the_tracks_alone_and_hiwins_undercuts_are_named():
    _, text = read(designed({"screw": "L20-05K4-FSCDIN", "length": 500}))
    assert all(words in text for words in ("Left-hand", "M15x1: right-hand", "DIN 76-B", "10002475"))


def test_proposed_ends_stand_in_brackets_and_are_not_for_machining():
    shown, text = read(designed({"product": "generic", "screw": "25x10", "length": 600}))
    assert shown >= {"(Ø17)", "(M17x1)", "thread 600"}
    assert "Not for machining: ends proposed" in text


def test_a_unit_that_comes_finished_says_so():
    shown, text = read(designed({"product": "aok", "screw": "32x10", "length": 900}))
    assert (shown, "There is nothing to machine." in text) == (set(), True)


def test_the_file_is_written_on_request_only(tmp_path):
    job = {"name": "x", "application": {"stroke": 100}, "unit": {"screw": "SFU1605"}}
    assert (ballscrew.export(job, tmp_path, formats="ends").path / "x.ends.dxf").is_file()
    assert not host().exporters["ends"].default


@pytest.mark.parametrize(
    "source",
    [
        *(path for path in EXAMPLES if path.stem.startswith(("am-", "far-", "generic", "router"))),
        {"screw": "MTF0802", "journal": "flats", "ends": "fixed-fixed", "length": 35},
        {"screw": "R50-10K6-FSCDIN", "journal": "keyway", "ends": "fixed-free", "length": 900},
        {"product": "generic", "screw": "250x40", "ends": "fixed-fixed", "length": 5000},
    ],
    ids=lambda source: getattr(source, "stem", None) or source["screw"],
)
def test_the_sheet_has_both_lengths_and_no_text_on_another(source):
    design = designed(source) if isinstance(source, dict) else at_length(source, "as-written")
    sheet, values = sheet_of(design), design.sizing.values
    lengths = {
        mark.figure.before.strip("( "): mark.figure.number
        for mark in sheet.marks
        if isinstance(mark, Measure)
    }
    assert (float(lengths["thread"]), float(lengths["overall"])) == (
        values["length"].value,
        values["overall_length"].value,
    )
    boxes = [
        text_box(mark)
        for mark in plain(sheet.marks)
        if isinstance(mark, Text) and mark.layer is not Layer.TABLES
    ]
    assert [box for index, box in enumerate(boxes) if box.meets(boxes[:index])] == []
    assert union(sheet.paper.free).holds(union(boxes))
