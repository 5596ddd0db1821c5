"""Order codes and parts lists. The expected codes follow the keys that the makers print."""

import csv
import io

import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

import ballscrew
from ballscrew.host import host
from ballscrew.plugins.formats.bom.file import bom_file
from support.jobs import assert_values, designed, refusal, sized

CODES = [
    # TBI, C36: model, hand, diameter, lead, turns, flange, rolled or ground, grade, overall length, play
    ({"screw": "SFU1605"}, "SFNUR01605T4DFC7-620-P0"),
    ({"screw": "SFU1605", "hand": "left", "grade": "C5", "play": "none"}, "SFNUL01605T4DFC5-620-P1"),
    ({"screw": "SFU02506-4"}, "SFUR02506T4DGC5-620-P0"),
    ({"screw": "SFA01610-2.8", "grade": "C10"}, "SFAR01610B1DFC10-620-P0"),
    ({"screw": "SFYA02020-3.6"}, "SFYAR02020A2DFC7-620-P0"),
    # HIWIN, 4.3: nut, thread, total length, lead deviation. The ends for EK15/EF15 take 47 + 23 + 13.
    ({"screw": "R20-05K4-FSCDIN"}, "R20-05K4-FSCDIN-537-620-0.052"),
    ({"screw": "R20-05K4-FSCDIN", "hand": "left", "grade": "T5"}, "L20-05K4-FSCDIN-537-620-0.023"),
    # THK, B-746 and B-768: nut, seals, overall length, grade but C10, T, the ends, and G for a turned flange
    ({"screw": "BTK1405"}, "BTK1405-2.6ZZ+620LC7T-J1K"),
    (
        {"screw": "BTK2505", "support_units": "FK", "journal": "keyway", "flange_side": "far"},
        "BTK2505-2.6ZZ+620LC7T-H2KG",
    ),
    ({"screw": "BTK2005", "seals": False, "grade": "C10", "journal": "flats"}, "BTK2005-2.6+620LT-J3K"),
    ({"screw": "BTK2005", "ends": "fixed-fixed"}, "BTK2005-2.6ZZ+620LC7T"),
    ({"screw": "BTK2005", "support_units": "BK17"}, "BTK2005-2.6ZZ+620LC7T"),  # J would mean the end for BK15
    ({"screw": "BTK2005", "support_units": "TBI BK15"}, "BTK2005-2.6ZZ+620LC7T"),
    ({"screw": "MTF1202", "grade": "C8"}, "MTF1202-3.7+620LC8T"),
]


@pytest.mark.parametrize(("unit", "code"), CODES, ids=[code for _, code in CODES])
def test_the_makers_code_is_written_and_read_back(unit, code):
    sizing = sized(unit | {"overall_length": 620})
    assert (sizing.bom[0].part_number, sizing.bom[0].quantity) == (code, 1)
    assert sizing.designation.startswith(code) and "overall 620 mm" in sizing.designation
    assert ballscrew.size(sizing.designation).bom == sizing.bom
    assert sized({"code": code}).bom[0].part_number.startswith(code)


@pytest.mark.parametrize(
    ("typed", "options"),
    [
        ("BTK1405-2.6 ZZ +500L C7 T", {"screw": "BTK1405-2.6", "seals": True, "overall_length": 500}),
        (
            "btk2505-2.6+500lt-h2kg",
            {
                "grade": "C10",
                "seals": False,
                "journal": "keyway",
                "flange_side": "far",
                "support_units": "EK/EF",
            },
        ),
        ("SFNU R 025 05 T4 D F C7 - 1000 - P0", {"screw": "SFNU02505-4", "overall_length": 1000}),
        ("R 20 05 K4 FSCDIN 500 583 0,023", {"grade": "T5", "length": 500, "support_units": "EK/EF"}),
        ("R20-5K4-FSCDIN-500-571-0.052", {"support_units": "SFA/SLA"}),  # 35 + 23 + 13
        ("2R20-20K4-DFSCDIN-800-900-0.052", {"screw": "R20-20K4-DFSCDIN", "support_units": "none"}),
        ("SFU1605-600mm with BK12/BF12", {"overall_length": 600}),
        ("SFU1605-600", {"overall_length": 600}),
        ("SFU1605 L600 C5", {"overall_length": 600, "grade": "C5"}),
        ("SFU1605 x 0.6 m + BK12 + BF12", {"overall_length": 600}),
        ("SFU1605, thread 600 mm, keyway", {"length": 600, "journal": "keyway"}),
        ("BTK2005ZZ 600 mm", {"overall_length": 600, "seals": True}),
    ],
)
@pytest.mark.parametrize("key", ["code", "screw"])
def test_a_code_as_people_write_it(key, typed, options):
    unit = sized({key: typed}).job["unit"]
    assert {name: unit.get(name) for name in options} == options


@pytest.mark.parametrize(
    ("stored", "options"),
    [
        ("SFU1605 (SFNU01605-4) C7, L 676 mm, BK12/BF12", {"screw": "SFU1605", "ends": "fixed-floating"}),
        ("BLK1510-5.6 C7, L 676 mm, BK10/BK10", {"seals": False, "ends": "fixed-fixed"}),
        (
            "R20-05K4-FSCDIN LH T5, no play, L 676 mm, EK15, GFD20",
            {"ends": "fixed-free", "hand": "left", "play": "none", "housing": "GFD20"},
        ),
        (
            "R32-10K5-FSC (6.35 mm balls) T5, preload 3 %, L 676 mm",
            {"support_units": "none", "screw": "R32-10K5-FSC (6.35 mm balls)"},
        ),
    ],
)
def test_in_a_stored_designation_l_is_the_thread(stored, options):
    sizing = ballscrew.size(stored)
    assert_values(sizing, rel=0, thread_length=676)
    assert {name: sizing.job["unit"].get(name) for name in options} == options


@pytest.mark.parametrize(
    ("unit", "message"),
    [
        ({"screw": "SFU1605, L 600 mm"}, "Write 'overall 600 mm' or 'thread 600 mm'."),
        (
            {"screw": "SFU1605-600mm", "overall_length": 700},
            "unit.overall_length: is named in unit.screw too",
        ),
        ({"screw": "SFU1605-600mm", "length": 600}, "that screw is 665 mm overall"),
        ({"screw": "SFU1605-120mm"}, "unit.overall_length: 120 mm leaves no travel. Give more than 126 mm."),
        ({"code": "SFNUR01605T4DFC7-620-P0, overall 600 mm"}, "names two of unit.overall_length"),
        ({"code": "R20-05K4-FSCDIN-500-583-0.05"}, "Choose 0.052 (T7)"),
        (
            {"code": "BTK2005-2.6ZZ+600LC7T-J1K, EK15/EF15"},
            "the shaft end J1 is not for 'EK15/EF15'. Name BK15.",
        ),
        ({"code": "MTF1202-3.7ZZ+400LC7T"}, "offers no choice of seals"),
        ({"code": "BTK2005-2.6ZZ+600LC7T", "seals": False}, "unit.seals: contradicts unit.code"),
    ],
)
def test_what_could_be_misread_is_refused(unit, message):
    assert message in refusal(unit)


def test_a_bought_screw_has_its_blocks_where_its_ends_are():
    # TBI's ends for BK12 and BF12 take 39 + 15 and 11. The holes lie 6 beyond one shoulder and 4 beyond the other.
    sizing = sized({"screw": "SFU1605-600mm", "overall_length": "0.6 m"})
    assert_values(sizing, rel=0, overall_length=600, thread_length=535, mounting_length=545)


@pytest.mark.parametrize(
    ("nut", "shaft"), [("SFU2510", "SCR02510-A"), ("SFA02510-3.8", "SSR02510"), ("SFUL2005", "SCL02005")]
)
def test_a_nut_is_ordered_on_its_own_shaft(nut, shaft):
    assert f"on shaft {shaft}," in sized({"screw": nut}, stroke=300).bom[0].description


@pytest.mark.parametrize(
    ("unit", "doubt"),
    [
        ({"screw": "SFU1605"}, None),
        ({"screw": "R20-05K4-FSCDIN", "journal": "keyway"}, None),
        ({"screw": "SFU1605", "grade": "C5"}, "Ask TBI Motion whether it supplies SFNU01605-4 in grade C5."),
        ({"screw": "SFA02510-3.8"}, "does not settle the part SFAR02510C1DF"),
    ],
)
def test_the_order_code_is_open_only_where_the_maker_has_to_be_asked(unit, doubt):
    points = [each.message for each in sized(unit, stroke=300).open_points if each.topic == "order_code"]
    assert [doubt in point for point in points] == [True] * bool(doubt)


def test_the_parts_list_has_all_that_is_to_be_bought():
    unit = {
        "screw": "R20-05K4-FSCDIN",
        "journal": "keyway",
        "housing": "GFD",
        "motor": "HG-KR43",
        "ends": "fixed-free",
    }
    lines = {line.description: line.quantity for line in sized(unit, stroke=300).bom}
    # The keyway is 4 x 16. The flange is 10 thick, and GFD20's threads are 15 deep: 25 would bottom.
    assert lines["Parallel key DIN 6885 A, 4 × 4 × 16"] == 1
    assert lines["Socket head screw ISO 4762, M6 × 20, class 8.8"] == 6
    assert lines["End stop for the free end: a clamping collar for Ø19.6, at most 14 mm wide"] == 1
    # The motor has a shaft of 14 and a peak torque of 4.5 N·m. EK15's axis is 30 above its feet.
    (coupling,) = (text for text in lines if text.startswith("Coupling"))
    assert all(words in coupling for words in ("Ø14 to Ø12", "keyway", "for 4.5 N·m or more", "at most Ø56"))
    assert any("HG-KR43" in text and "Mitsubishi" in text for text in lines)


@pytest.mark.parametrize(
    ("unit", "column"),
    [({"screw": "SFU1605"}, "Order code"), ({"product": "generic", "screw": "25x10"}, "Designation")],
)
def test_only_an_order_code_is_called_one(unit, column):
    design = designed(unit, stroke=300)
    whole = next(csv.DictReader(io.StringIO(bom_file(design).decode("utf-8-sig"))))
    assert whole[column] == design.sizing.designation
    assert any("Order code" in name for name in whole) == (column == "Order code")


SHARED = {
    "hand": ["right", "left"],
    "flange_side": ["drive", "far"],
    "ends": ["fixed-floating", "fixed-fixed", "floating-floating", "fixed-free"],
    "journal": ["plain", "keyway"],
    "overall_length": [700, 701.5],
    "motor": [None, "HG-KR43", "HG-KR23"],
}
OPTIONS = {
    "tbi": {
        "screw": ["SFU2505", "SFNU02505-4", "SFA02505-3.8"],
        "grade": ["C7", "C5"],
        "play": ["standard", "none"],
        "housing": ["none", "DSG"],
        "support_units": ["BK20", "BK17", "FK20", "THK BK20"],
    },
    "hiwin": {
        "screw": ["R32-10K5-FSC", "R32-10K5-FSC (6.35 mm balls)", "R32-10T4-DDB"],
        "play": ["standard", "none"],
        "preload": [None, "2 %", "500 N"],
        "grade": ["T5"],
        "support_units": ["BK25", "SFA20", "TBI BK25"],
    },
    "thk": {
        "screw": ["BTK2005", "BLK2020-3.6"],
        "seals": [True, False],
        "grade": ["C7", "C10"],
        "support_units": ["BK15", "EK15", "FK15"],
    },
    "generic": {
        "screw": ["25x10", "25x5"],
        "preload": [None, "2 %"],
        "designation": [None, "KGF-D"],
        "support_units": ["THK BK17", "TBI BK17"],
    },
    "am": {
        "screw": ["40x10", "40x20"],
        "grade": ["IT3", "IT5"],
        "lead_type": ["P", "T"],
        "lubricant": ["oil", "grease"],
        "preload": [None, "5 %"],
        "support_units": ["BK30"],
    },
}


@pytest.mark.parametrize("product", OPTIONS)
@settings(max_examples=15, derandomize=True, deadline=None, phases=[Phase.generate])
@given(st.data())
def test_units_that_differ_in_any_option_never_have_the_same_parts_list(product, data):
    options = SHARED | OPTIONS[product]
    unit = data.draw(st.fixed_dictionaries({key: st.sampled_from(values) for key, values in options.items()}))
    sizing = sized(unit | {"product": product})
    others = [
        unit | {key: value} for key, values in options.items() for value in values if value != unit[key]
    ]
    for other in data.draw(st.lists(st.sampled_from(others), min_size=4, max_size=4)):
        assert sized(other | {"product": product}).bom != sizing.bom, other
    if host().product(product).has_order_code:
        again = sized({"code": sizing.designation, "motor": unit["motor"]})
        assert (again.designation, again.bom) == (sizing.designation, sizing.bom)
