from itertools import product

import pytest

import ballscrew
from support.jobs import refusal, sized
from support.rexroth import SCREWS, assert_code_gives_it_back, configured

CODE = "AGK-032-NN-1, 1000 mm/01/T5/1/1/3/81/31/02/01/MR02/RV04/23/90/01/21/21/22/17/01"
AGK = {"product": "agk", "length": 1000}


def test_the_catalogs_ordering_example_is_read_and_written():
    unit = {"screw": "32x5", "grade": "T5", "drive": "RV04", "motor": "MSK 060C"}
    written, read = (
        sized(AGK | unit | {"switches": "Reed, reed, Hall", "socket": True}),
        sized({"code": CODE}),
    )
    assert written.designation == read.designation == CODE
    assert written.job == read.job
    loose = [(item.quantity, item.part_number) for item in read.bom if not item.parts]
    assert loose == [(2, "R347600903"), (1, "R347601003"), (1, "R117500153")]


@pytest.mark.parametrize(
    ("code", "options"),
    [
        (
            "AGK 20, 20x20, Lov = 1350 mm/01/01/T5/01/MA02/01/02/MF01/006/075/002",
            {"screw_length": 1350, "grade": "T5"},
        ),
        ("AGK 20, 20x20, L = 1350 mm/01/01/T7/01/MA02/01/02/MF01/006/075/002", {"length": 1350}),
    ],
)
def test_the_2007_ordering_examples_are_read_and_written(code, options):
    unit = {
        "product": "agk",
        "edition": "2007",
        "screw": "20x20",
        "preload": "reduced-backlash",
        "supports": 2,
    }
    written = sized(unit | {"motor": "MSM 040B", "brake": True, "documentation": "torque"} | options)
    read = sized({"code": code})
    assert written.designation == read.designation == code
    assert written.job == read.job


@pytest.mark.parametrize(
    "typed", [CODE.lower().replace("/", " - "), CODE.replace("MR02", "MR 2").replace("/", ", ")]
)
def test_a_code_may_be_spelt_otherwise(typed):
    assert ballscrew.size(typed).designation == CODE


@pytest.mark.parametrize(
    ("screw", "number"), [("20x5", "22"), ("32x5", "12"), ("40x5", "12"), ("40x10", "22")]
)
def test_the_supports_are_numbered_as_their_row_of_the_table(screw, number):
    assert f"/02/{number}/MR02/" in configured(AGK | {"screw": screw, "supports": 2}).designation


def test_the_small_motor_is_written_as_the_agks_table_numbers_it():
    assert "/MF01/06/140/" in configured(AGK | {"screw": "20x5", "motor": "MSM 041B"}).designation


def test_either_editions_name_of_a_direction_is_taken():
    assert "/MA03/" in configured(AGK | {"screw": "20x5", "edition": "2007", "carriage": "MR03"}).designation
    assert "/MR01/" in configured(AGK | {"screw": "20x5", "carriage": "MA01"}).designation


def assert_distinct_codes(unit, **choices):
    units = [unit | dict(zip(choices, values, strict=True)) for values in product(*choices.values())]
    assert len(set(map(assert_code_gives_it_back, units))) == len(units)


@pytest.mark.parametrize(
    ("edition", "screw"), [(edition, screw) for edition in SCREWS for screw in SCREWS[edition]]
)
def test_every_unit_has_a_code_of_its_own(edition, screw):
    assert_distinct_codes(
        AGK | {"edition": edition, "screw": screw},
        supports=range(4),
        carriage=["MR01", "MR02", "MR03"],
        strip=["steel", "PU"],
        grade=["T5", "T7"],
    )


def test_every_set_of_accessories_has_a_code_of_its_own():
    switches = [list(chosen) for count in range(4) for chosen in product(["reed", "hall"], repeat=count)]
    assert_distinct_codes(
        AGK | {"screw": "32x5"},
        switches=switches,
        socket=[True, False],
        documentation=["standard", "torque", "lead"],
    )


def test_every_2007_nut_has_a_code_of_its_own():
    assert_distinct_codes(
        AGK | {"edition": "2007", "screw": "32x5"},
        seal=["standard", "low-friction", "none"],
        preload=["standard-backlash", "reduced-backlash", "2%", "3%"],
        greased=[True, False],
        documentation=["standard", "lead", "torque", "lead-and-torque"],
    )


@pytest.mark.parametrize(
    ("code", "message"),
    [
        (
            CODE.replace("/01/MR02", "/14/MR02"),
            "the nut housing cannot be '14'. Choose 01, 11, 12, 13, 21, 22 or 23.",
        ),
        (CODE.replace("MR02", "MR04"), "Choose MR01, MR02 or MR03."),
        (CODE.replace("/22/17", "/17/17"), "the switch 3 cannot be '17'. Choose 00, 21 or 22."),
    ],
)
def test_a_wrong_code_is_refused_at_its_field(code, message):
    assert message in refusal({"code": code})
