from itertools import product

import pytest

import ballscrew
from support.jobs import assert_values, refusal, sized
from support.rexroth import NN1, SCREWS, assert_code_gives_it_back, configured

CODE = "AOK-032-NN-1, 1205 mm/12/T7/1/1/3/81/31/02/13/MF01/03/91/01"
AOK = {"product": "aok", "length": 700}


def test_the_catalogs_ordering_example_is_read():
    sizing = sized({"code": CODE})
    assert sizing.designation == CODE
    assert_values(sizing, rel=0, length=1205, max_travel=1000, overall_length=1393, mounting_length=1250)


def test_the_catalogs_ordering_example_is_written():
    unit = {"screw": "32x10", "nut": "FEM-E-S", "housing": "MGS", "motor": "MSK 060C", "brake": True}
    assert sized({"product": "aok", "max_travel": 1000} | unit).designation == CODE


@pytest.mark.parametrize(
    ("code", "options"),
    [
        (
            "AOK 20, 20x20, Lov = 350 mm/01/01/T5/31/01/MF01/006/075/002",
            {"screw_length": 350, "grade": "T5", "brake": True, "documentation": "torque"},
        ),
        (
            "AOK 20, 20x20, L = 350 mm/01/01/T7/31/01/MF01/006/074/001",
            {"length": 350, "grade": "T7", "brake": False, "documentation": "lead"},
        ),
    ],
)
def test_the_2007_ordering_examples_are_read_and_written(code, options):
    unit = {
        "product": "aok",
        "edition": "2007",
        "screw": "20x20",
        "preload": "reduced backlash",
        "motor": "MSM 040B",
    }
    written, read = sized(unit | options), sized({"code": code})
    assert written.designation == read.designation == code
    assert written.job == read.job


@pytest.mark.parametrize(
    "typed",
    [
        CODE.lower(),
        CODE.replace("/", " / "),
        CODE.replace("/", " "),
        CODE.replace("/", "-").replace(", ", "-").replace(" ", ""),
        CODE.replace("-", " – "),
        CODE.replace(" ", "\xa0"),
        "aok032nn1,1205mm/12/t7/1/1/3/81/31/2/13/mf01/3/91/1",
        "AOK 32 NN 1; 1 205 mm; 12; T 7; 1; 1; 3; 81; 31; 02; 13; MF-01; 03; 91; 01",
        "AOK-032-NN-1, 1205/12/T7/1/1/3/81/31/02/13/MF01/03/91/01",
        "  AOK-032-NN-1, 1205,0 mm/12/T7/1/1/3/81/31/02/13/MF01/03/91/01/\n",
    ],
)
def test_a_code_may_be_spelt_otherwise(typed):
    assert ballscrew.size(typed).designation == CODE


@pytest.mark.parametrize(
    "typed",
    [
        "aok-020 / 20 × 20 / L_ov=350 / 01 / 01 / t5 / 31 / 01 / mf01 / 6 / 75 / 2",
        "AOK20 20x20R L ov 350mm 01 01 T5 31 01 MF01 006 075 002",
    ],
)
def test_2007_ordering_data_may_be_spelt_otherwise(typed):
    assert ballscrew.size(typed).designation == "AOK 20, 20x20, Lov = 350 mm/01/01/T5/31/01/MF01/006/075/002"


def test_numbers_from_the_ordering_table():
    unit = {"screw": "20x20", "nut": "FEM-E-S", "housing": "MGS", "ends": "fixed-free", "blocks": "steel"}
    unit |= {"grade": "T5", "lube_unit": "left", "preload": "C3", "documentation": "lead"}
    unit |= {"drive": "RV03", "motor": "MSM 041B", "brake": True}
    code = "AOK-020-NN-1, 700 mm/17/T5/1/2/2/81/00/11/12/RV03/32/111/03"
    assert configured(AOK | unit).designation == code
    assert "/32/141/" in configured({"code": code.replace("/111/", "/141/")}).designation


@pytest.mark.parametrize("row", list(NN1["aok_nuts"]), ids=lambda row: f"{row['screw']}-{row['nut']}")
def test_every_unit_has_a_code_of_its_own(row):
    has_lube_unit = NN1["aok_options"].row(row["screw"], row["nut"])["lube_unit"] == "yes"
    choices = {
        "housing": [row["housing"]] + ([] if row["nut"] == "ZEM-E" else ["none"]),
        "ends": ["fixed-floating", "fixed-free"],
        "blocks": ["aluminium", "steel"],
        "grade": ["T5", "T7"],
        "preload": ["C1", "C2", "C3"],
        "lube_unit": ["none", "left", "right"] if has_lube_unit else ["none"],
    }
    units = [dict(zip(choices, values, strict=True)) for values in product(*choices.values())]
    units = [unit for unit in units if (unit["ends"], unit["lube_unit"]) != ("fixed-free", "right")]
    codes = {
        assert_code_gives_it_back(AOK | {"screw": row["screw"], "nut": row["nut"]} | unit) for unit in units
    }
    assert len(codes) == len(units)


@pytest.mark.parametrize("screw", SCREWS["2007"])
def test_every_2007_unit_has_a_code_of_its_own(screw):
    choices = {
        "ends": ["fixed-floating", "fixed-free"],
        "grade": ["T5", "T7", "T9"],
        "greased": [True, False],
        "preload": ["standard-backlash", "reduced-backlash", "2%"]
        + ([] if screw == "20x40" else ["3%", "5%"]),
        "seal": ["standard", "none"]
        + (
            []
            if screw.startswith("20")
            else ["low-friction"]
            if screw == "40x40"
            else ["low-friction", "reinforced"]
        ),
    }
    units = [dict(zip(choices, values, strict=True)) for values in product(*choices.values())]
    assert len(
        {assert_code_gives_it_back(AOK | {"edition": "2007", "screw": screw} | unit) for unit in units}
    ) == len(units)


@pytest.mark.parametrize(
    ("code", "message"),
    [
        (CODE.replace("032", "025"), "AOK has no size 25. Choose 20, 32 or 40."),
        (CODE.replace("1205 mm/", "mm/"), "needs a length in mm"),
        (CODE.replace("1205", "1,205"), "needs a length in mm"),
        (CODE.replace("1205", "0"), "needs a length in mm"),
        (CODE.replace("/12/", "/15/"), "the ball screw cannot be '15'. Choose 01, 02,"),
        (CODE.replace("/31/", "/00/"), "the right screw end cannot be '00'. Choose 31."),
        (CODE.replace("/13/", "/12/"), "the housing cannot be '12'. Choose 00 or 13."),
        (CODE.replace("/91/", "/93/"), "the motor of kit 03 cannot be '93'. Choose 00, 90 or 91."),
        (CODE.replace("MF01", "OF01"), "the attachment kit of OF01 cannot be '03'. Choose 00."),
        (CODE[:-3], "ends before the documentation"),
        (CODE + "/17", "has '17' after its last field"),
        ("AOK 20, 32x20, L = 350 mm/01", "AOK 20 has no screw 32x20. Choose 20x5, 20x20 or 20x40."),
        ("AOK 20, 20x20, 350 mm/01", "must name its length as L, LAOK, LHmax, Lov or Lthr"),
        ("AOK 40, 40x5, L = 900/01/03/T7/31/01/MF01/002/092/000", "cannot be '092'. Choose 000 or 093."),
    ],
)
def test_a_wrong_code_is_refused_at_its_field(code, message):
    found = refusal({"code": code})
    assert found.startswith("unit.code: ")
    assert message in found
