"""Nuts, sizes and support units as people write them, and what a maker does not offer."""

import pytest

import ballscrew
from ballscrew.host import host
from support.jobs import refusal, run, sized

MAKERS = ("hiwin", "tbi", "thk")


def completed(**unit):
    return sized(unit, stroke=200).job["unit"]


@pytest.mark.parametrize(
    ("typed", "product", "screw"),
    [
        ("SFU1605", "tbi", "SFU1605"),
        ("sfu 1605", "tbi", "SFU1605"),
        ("SFU01605-4", "tbi", "SFU1605"),
        ("SFU 16x5", "tbi", "SFU1605"),
        ("TBI SFU1605", "tbi", "SFU1605"),
        ("Hiwin R20-05K4-FSCDIN", "hiwin", "R20-05K4-FSCDIN"),
        ("SFU-1610", "tbi", "SFU1610"),
        ("SFU1204", "tbi", "SFU01204-4"),
        ("SFNU01605-4", "tbi", "SFNU01605-4"),
        ("SFNU1605", "tbi", "SFNU01605-4"),
        ("SFA1616–2,8", "tbi", "SFA01616-2.8"),
        ("R20-05K4-FSCDIN", "hiwin", "R20-05K4-FSCDIN"),
        ("R 20 05 K4 FSCDIN", "hiwin", "R20-05K4-FSCDIN"),
        ("r20-5k4-fscdin", "hiwin", "R20-05K4-FSCDIN"),
        ("R20-05K4-FSC", "hiwin", "R20-05K4-FSC"),
        ("BTK2005", "thk", "BTK2005-2.6"),
        ("BTK 2806-5.3", "thk", "BTK2806-5.3"),
    ],
)
def test_a_name_needs_no_product(typed, product, screw):
    unit = completed(screw=typed)
    assert (unit["product"], unit["screw"]) == (product, screw)


@pytest.mark.parametrize(
    ("product", "typed", "screw"),
    [
        ("tbi", "1605", "SFNU01605-4"),
        ("tbi", 1605.0, "SFNU01605-4"),
        ("tbi", "2010", "SFA02010-3.8"),
        ("tbi", "10020", "SFU10020-4"),
        ("thk", 2010, "BTK2010-2.6"),
        ("thk", "0802", "MTF0802-3.7"),
        ("hiwin", "20 × 10 mm", "R20-10K3-FSCDIN"),
    ],
)
def test_a_size_with_a_product_is_the_first_nut_of_its_table(product, typed, screw):
    assert completed(product=product, screw=typed)["screw"] == screw


def test_a_bare_size_searches_every_maker_that_has_it():
    job = {"application": {"stroke": 300, "speed": 0.1, "mass": 10}, "unit": {"screw": "16x5"}}
    assert {entry.product for entry in ballscrew.select(job).candidates} >= set(MAKERS)


@pytest.mark.parametrize(
    "typed", ["BK12", "bk 12", "BK-12/BF-12", "BK12+BF12", "BF12", "BKBF12", "bk/bf", "BK"]
)
def test_support_units_by_name_or_series(typed):
    assert sized({"screw": "SFU1605", "support_units": typed}, stroke=200).designation.endswith("BK12/BF12")


@pytest.mark.parametrize(
    "typed",
    [
        *("SFU2005 with BK17", "sfu2005 bk17", "SFU2005 BK17 BF17", "SFU2005, BK17/BF17", "SFU2005/BK 17"),
        *("SFU2005 w/ BK17", "SFU2005-C7 + BK/BF17", "SFUR2005 and BK17 BF17"),
    ],
)
def test_a_kit_in_one_phrase(typed):
    assert sized({"screw": typed}, stroke=200).designation.endswith("BK17/BF17")


def test_a_phrase_may_name_grade_hand_and_housing():
    unit = completed(screw="SFU1605 LH C5 with BK12 and DSG16H")
    assert (unit["hand"], unit["grade"], unit["housing"]) == ("left", "C5", "DSG1605")
    assert completed(screw="SFUL1605")["hand"] == completed(screw="L20-05K4-FSCDIN")["hand"] == "left"


def test_a_left_hand_is_not_listed_under_a_right_hands_name():
    line = sized({"screw": "L20-05K4-FSCDIN"}, stroke=200).bom[0]
    assert line.part_number.startswith("L20-05K4-FSCDIN-") and "R20" not in line.description


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ("SFU2010", "is not a nut of TBI Motion. Choose a size, or a name such as SFA02010-3.8."),
        ("BTK1405-2.6 RR", "a name such as BTK1405-2.6."),
        ("BK12", "'BK12' is not a screw. Give it as unit.support_units."),
    ],
)
def test_a_near_miss_without_a_product_is_told_what_would_work(typed, message):
    assert message in refusal({"screw": typed}, stroke=200)


@pytest.mark.parametrize(
    ("screw", "units"),
    [
        *(("SFU1204", "BK10/BF10"), ("SFU1605", "BK12/BF12"), ("SFU2005", "BK15/BF15")),
        *(("BTK2505", "BK17/BF17"), ("MTF0802", "EK6/EF6"), ("R32-10K5-FSCDIN", "BK25/BF25")),
        *(("R20-05K4-FSCDIN", "EK15/EF15"), ("R16-10K3-FSCDIN", "EK10/EF10")),
    ],
)
def test_the_default_units_are_those_that_the_maker_pairs(screw, units):
    assert sized({"screw": screw}, stroke=100).designation.endswith(units)


@pytest.mark.parametrize(
    ("unit", "message"),
    [
        ({"screw": "SFU1605-3"}, "unit.screw: 'SFU1605-3' is not a nut of TBI Motion."),
        ({"screw": "SFA1616"}, "stands for several nuts. Choose SFA01616-1.8 or SFA01616-2.8."),
        ({"screw": "16x7"}, "has no screw '16x7'. Choose 16x4, 16x5, 16x10, 16x16 or 16x20."),
        ({"screw": "BK12"}, "is a support unit. Give it as unit.support_units"),
        ({"support_units": "BK15"}, "unit.support_units: TBI Motion has no 'BK15' for SFU1605"),
        ({"support_units": "BK12/BF15"}, "Choose BK12, EK12, FK12 or none."),
        ({"support_units": "BK12/BK12"}, 'Give ends = "fixed-fixed"'),
        ({"support_units": ["BF12", "BF12"]}, "One unit has to take the thrust"),
        ({"support_units": "BK12/BF12", "ends": "fixed-fixed"}, "fixed-fixed ends take BK12/BK12."),
        ({"screw": "SFU1605 C5", "grade": "C7"}, "unit.grade: is named in unit.screw too"),
        ({"support_units": "TBI SFA/SLA"}, "unit.support_units"),
        ({"housing": "DSG2005"}, "Choose DSG1605 or none."),
        ({"grade": "T7"}, "Choose C7, C5 or C10."),
        ({"preload": "3 %"}, 'does not preload SFU1605. Remove it, and give play = "none".'),
        ({"journal": "keyway", "support_units": "none"}, "unit.journal"),
        ({"datasheet": {"seat_length": 30}}, "unit.datasheet.seat_length: the support units decide"),
        ({"product": "thk", "screw": "BTK2005", "play": "none"}, "only with play"),
        ({"product": "thk", "screw": "BTK2005", "housing": True}, "unit.housing"),
        ({"product": "hiwin", "screw": "R16-10K3-FSCDIN", "support_units": "EK12"}, "unit.support_units"),
        ({"product": "hiwin", "screw": "20x5", "journal": "flats"}, "Choose plain or keyway."),
    ],
)
def test_refusals(unit, message):
    assert message in refusal({"product": "tbi", "screw": "SFU1605"} | unit, stroke=200)


@pytest.mark.parametrize("name", MAKERS)
def test_the_template_passes(name, tmp_path):
    (tmp_path / "job.toml").write_text(run("init", name).out, encoding="utf-8")
    assert ballscrew.size(tmp_path / "job.toml").verdict == "pass"


@pytest.mark.parametrize(
    "unit",
    [
        *({"screw": screw} for screw in ("SFU1605", "MTF0601", "BTK1208", "R12-05K4-FSCDIN", "R25-05T4-DDB")),
        {"screw": "R20-05K4-FSCDIN", "grade": "T5", "journal": "keyway", "play": "none"},
        {"screw": "BTK1208", "support_units": "BK/BF", "journal": "keyway"},
        {"product": "lintech", "screw": "RS075020", "wipers": True, "motor_mount": "NEMA 23"},
        {"product": "lintech", "screw": "GS16M05M", "ends": "S1"},
    ],
    ids=str,
)
def test_what_is_offered_can_be_chosen_and_says_what_it_is(unit):
    table = sized(unit, stroke=100).job["unit"]
    product = host().product(table.pop("product"))
    offered, meanings = product.offered(product.options.read(table)), product.meanings()
    offered = {key: values for key, values in offered.items() if key != "seals"}  # a flag needs no meaning
    assert all(table[key] in values for key, values in offered.items() if key in table)
    for key, values in offered.items():
        follows = {"coupling": None} if key == "motor_mount" else {}
        for value in values:
            sized(table | {"product": product.name, key: value} | follows, stroke=100)
            assert key in ("nut", "loading") or value in ("none", "hand crank") or meanings[key][value]
