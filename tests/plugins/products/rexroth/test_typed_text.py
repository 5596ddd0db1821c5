"""A motor's name is matched whole, and an order code comes back with its numbers."""

import random
import re

import pytest

import ballscrew
from support.jobs import refusal, sized
from support.rexroth import MOTOR_FACE, configured, to_confirm

UNITS = {
    "aok": {"product": "aok", "screw": "40x10", "length": 1000},
    "agk": {"product": "agk", "screw": "40x10", "length": 1000},
    "far": {"product": "far", "screw": "40x10", "length": 1000},
    "tkk": {"product": "tkk", "screw": "40x10", "length": 1020},
}
each_product = pytest.mark.parametrize("unit", UNITS.values(), ids=UNITS)


@each_product
@pytest.mark.parametrize(
    "typed",
    [
        "MSK076C-0450-NN-M1-UG1-NNNN",
        "msk 076c – 0450 – nn – m1 – ug1",
        "R911315713",
        "R3471 093 03",
        "MSK 076C with brake",
        "Rexroth MSK 76C-0450 (with holding brake)",
        "MSK 076C + brake",
        "MSK076C, mit Bremse",
    ],
)
def test_a_motor_that_is_named_with_its_brake_gets_it(unit, typed):
    plain = configured(unit | {"motor": "MSK 076C", "brake": True})
    assert configured(unit | {"motor": typed}).options == plain.options


@pytest.mark.parametrize(
    "typed", ["MSK076C-0450-NN-M1-UG0-NNNN", "MSK 076C without brake", "MSK 076C w/o brake", "R911318098"]
)
@pytest.mark.parametrize("product", ["aok", "tkk"])
def test_the_search_adds_no_brake_to_a_motor_that_is_named_without(product, typed):
    application = {"stroke": 300, "speed": 0.1, "mass": 20, "orientation": "vertical"}
    sizing = ballscrew.size({"application": application, "unit": {"product": product, "motor": typed}})
    assert (sizing.job["unit"]["brake"], sizing.verdict) == (False, "fail")


@each_product
@pytest.mark.parametrize(
    ("options", "start"),
    [
        ({"motor": "MSK 076C-0300"}, "unit.motor: 'MSK 076C-0300' is not the winding"),
        ({"motor": "MSK076C-0450-NN-S1-UP1-NNNN"}, "unit.motor: "),
        ({"motor": "MSK 076CX"}, "unit.motor: "),
        ({"motor": "MSK 076C with gearbox"}, "unit.motor: "),
        ({"motor": "MSK076C-0450-NN-M1-UG0-NNNN with brake"}, "unit.motor: "),
        ({"motor": "MSK 076C with brake", "brake": False}, "unit.brake: contradicts unit.motor"),
    ],
)
def test_another_motor_is_refused(unit, options, start):
    assert refusal(unit | options).startswith(start)


GEOMETRY = "22-48-080-3.0-100-M06-010-090"
OF_MSK_060C = "24-50-095-3.0-130-M08-9.5-116"
CODES = [
    "AOK-020-NN-1, 840 mm/01/T7/1/1/3/81/31/02/01/MF01/06/110/01",
    "AOK-032-NN-1, 1205 mm/12/T7/1/1/3/81/31/02/13/RV01/24/91/01",
    f"AOK-032-NN-1, 900 mm/12/T7/1/1/3/81/31/02/13/MF01/__/{GEOMETRY}/00/01",
    f"AOK-032-NN-1, 900 mm/12/T7/1/1/3/81/31/02/13/MF01/__/{OF_MSK_060C}/00/01",
    f"AGK-032-NN-1, 900 mm/01/T5/1/1/3/81/31/02/11/MR02/RV04/24/{GEOMETRY}/00/01/00/21/00/17/01",
    "AGK-020-NN-1, 1500 mm/01/T7/1/1/3/81/31/02/22/MR02/RV04/32/141/01/21/00/22/17/01",
    "AOK 32, 32x20, Lov = 950 mm/01/01/T5/31/01/MF01/003/091/002",
    "AOK 32, 32x20, L = 950 mm/01/03/T5/31/01/OF01/000/000/000/nut FSZ-E-S in MGS",
    "AGK 20, 20x20, L = 1350 mm/01/01/T7/01/MA02/01/02/MF01/006/075/002",
    "FAR 40/40x20/L_ov = 1560 mm/01/02/T5/S/S/01/RV/011/093/001",
]
NUMBERS = [*range(35), 57, 74, 75, *range(86, 94), 110, 111, 140, 141]


def numbers(code):
    return [float(number) for number in re.findall(r"[0-9]+(?:\.[0-9]+)?", code)]


@pytest.mark.parametrize("code", CODES)
def test_a_code_that_is_accepted_comes_back_with_the_same_numbers(code):
    """A walk from code to code, one number at a time. The completed options give the same code again."""
    chance, accepted = random.Random(code), set()
    for _ in range(900):
        fields = code.split("/")
        place = chance.choice(
            [index for index, field in enumerate(fields) if field.isdigit() or field == "__"]
        )
        fields[place] = f"{chance.choice(NUMBERS):02}"
        try:
            unit = configured({"code": "/".join(fields)})
        except ballscrew.InputError:
            continue
        code = "/".join(fields)
        accepted.add(code)
        assert numbers(unit.designation) == numbers(code)
        assert (
            configured({"product": code[:3].lower(), **unit.options.plain()}).designation == unit.designation
        )
    assert len(accepted) > 10


@pytest.mark.parametrize("code", CODES)
def test_a_code_comes_back_as_typed(code):
    assert configured({"code": code}).designation == code


@pytest.mark.parametrize(
    ("code", "number", "typed"),
    [(CODES[0], "/110/", "/140/"), (CODES[5], "/141/", "/111/"), (CODES[5], "/22/MR", "/12/MR")],
)
def test_a_number_that_the_catalog_prints_in_two_ways_is_kept_and_flagged(code, number, typed):
    sizing = sized({"code": code.replace(number, typed)})
    assert typed in sizing.designation
    assert any(typed[1:3] in message or "11 to 13" in message for message in to_confirm(sizing))


@pytest.mark.parametrize("code", [CODES[1], CODES[6], CODES[8], CODES[9]])
def test_a_code_of_printed_numbers_leaves_nothing_to_confirm(code):
    assert to_confirm(sized({"code": code})) == []


def test_a_blank_is_to_be_confirmed():
    assert "(__)" in to_confirm(sized(UNITS["aok"] | {"motor": MOTOR_FACE}))[0]
