"""The sheet for the lathe, read back with ezdxf."""

import io
from itertools import pairwise

import ezdxf
import pytest

import ballscrew
from ballscrew.geometry.drafting.lettering import text_box
from ballscrew.geometry.drafting.marks import Layer, Measure, Text, plain, union
from ballscrew.host import host
from ballscrew.plugins.formats.drawing.ends.sheet import sheet_of
from support import sheets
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
    drive = {"Ø12 h7", "39", "M12x1-6g*", "14", "Ø10 h7", "15", "12", "1.5*"}
    far = {"11", "9.15 +0.2/0", "1.15 +0.14/0", "Ø9.6 0/-0.2"}
    assert shown == drive | far | {"(Ø16)", "(thread 500)", "overall 565"}
    assert all(
        words in text for words in ("Keyway 3 N9 wide, 1.8 +0.1/0 deep", "its shape J2", "For machining")
    )


def test_flats_and_hiwins_groove():
    assert read(designed({"screw": "BTK2005", "journal": "flats", "length": 500}))[0] >= {"11.3", "16"}
    shown, _ = read(designed({"screw": "R20-05K4-FSCDIN", "support_units": "SFA/SLA", "length": 500}))
    assert shown >= {"Ø12 h5", "Ø10 j6", "Ø12 j6", "Ø11.5 h11", "1.1 H13", "10", "overall 571"}


def test_a_left_hand_is_the_tracks_alone_and_hiwins_undercuts_are_named():
    _, text = read(designed({"screw": "L20-05K4-FSCDIN", "length": 500}))
    assert all(words in text for words in ("Left-hand", "M15x1: right-hand", "DIN 76-B", "10002475"))


def test_proposed_ends_are_marked_and_are_not_for_machining():
    shown, text = read(designed({"product": "generic", "screw": "25x10", "length": 600}))
    assert shown >= {"est. Ø17 h6*", "est. M17x1-6g*", "(thread 600)"}
    assert "Not for machining: ends proposed" in text


def frames(unit):
    """The figure and the datum of each tolerance frame."""
    said = sheets.texts(sheets.read(sheets.written(designed({"length": 500} | unit), "ends")), "TOLERANCES")
    return sorted((figure, datum) for figure, datum in pairwise(said) if figure[0] == "0")


@pytest.mark.parametrize(
    ("unit", "expected"),
    [
        # HIWIN's tables 3.11 (both shoulders), 3.9 (journal), 3.7 (both seats) and 3.6 (thread).
        (
            {"product": "hiwin", "screw": "32x5", "grade": "T7"},
            [("0.006", "A-B")] * 2 + [("0.016", "C"), ("0.04/315", "A-B")] + [("0.05", "A-B")] * 2,
        ),
        (
            {"product": "hiwin", "screw": "20x5", "grade": "T5"},
            [("0.005", "A-B")] * 2 + [("0.008", "C")] + [("0.02", "A-B")] * 2 + [("0.032/160", "A-B")],
        ),
        # THK's table 6 (shoulders) and table 5 (root and journal), from the seats.
        ({"screw": "BTK2505", "grade": "C7"}, [("0.007", "A-B")] * 2 + [("0.02", "A-B")] * 2),
        ({"screw": "BTK1605", "ends": "fixed-free"}, [("0.007", "A")] + [("0.014", "A")] * 2),
    ],
)
def test_the_run_outs_are_those_that_the_maker_prints(unit, expected):
    assert frames(unit) == expected


@pytest.mark.parametrize(
    "unit",
    [{"screw": "SFU1605"}, {"screw": "BTK1605", "grade": "C10"}, {"product": "generic", "screw": "250x40"}],
)
def test_a_run_out_that_the_maker_does_not_print_is_marked_as_our_advice(unit):
    found = frames(unit | {"length": 900})
    assert len(found) >= 5 and all(figure.endswith("*") for figure, _ in found)


def test_corners_have_the_makers_figures_or_our_advice():
    def callouts(**unit):
        return sheets.texts(sheets.read(sheets.written(designed({"length": 500} | unit), "ends")), "CALLOUTS")

    # TBI's G07 gives C1 and R1 for the end in a BK20, and nothing for the end in a BF20.
    tbi = callouts(screw="SFU2505", support_units="BK20/BF20")
    assert sorted(tbi) == ["0.5 × 45°", "0.5 × 45°*", "DIN 76-B*", "R0.3 max.*", "R0.5 max."]
    hiwin = set(callouts(product="hiwin", screw="32x5"))
    assert hiwin >= {"Recess 10002476,", "2.3 wide, 0.4 deep", "DIN 76-B"}


def test_the_corners_follow_the_support_unit_and_the_run_outs_the_screw():
    unit = {"screw": "BTK2005", "support_units": "HIWIN EK15/EF15", "length": 500}
    _, text = read(designed(unit))
    assert "Recess 10002475" in text and "THK, A-682, table 6, class 7" in text


def test_the_turner_gets_general_tolerances_and_both_lengths_by_name():
    _, text = read(designed({"screw": "SFU1605", "length": 535}))
    words = ("ISO 2768-mK*", "Ra 3.2*", "Ra 0.8*", "overall length 600 mm", "Thread length 535 mm")
    assert [word for word in words if word not in text] == []
    shown, _ = read(designed({"screw": "SFU4010", "length": 4500}))  # ISO 2768 ends at 4000
    assert any(figure.startswith("overall") and figure.endswith("±3*") for figure in shown)


def test_a_fit_in_inches_keeps_the_size_of_its_bearing():
    shown, _ = read(sheets.varied(designed({"screw": "SFU1605", "length": 500}), units="in"))
    assert {"Ø0.47244 g6", "Ø0.3937 g6"} <= shown  # 12 and 10 mm. Ø0.394 would be 8 µm too large.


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
        {"screw": "BTK2005", "journal": "keyway", "length": 500},
        {"screw": "R20-05K4-FSCDIN", "support_units": "SFA/SLA", "journal": "keyway", "length": 500},
        {"screw": "BTK3210-5.3", "length": 300},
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
        mark.figure.before.removesuffix("est. ").strip("( "): mark.figure.number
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
    document = sheets.read(sheets.written(design, "ends"))
    assert sheets.collisions(document) == [] and sheets.crossing_leaders(document) == []
