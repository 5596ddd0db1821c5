import pytest
from hypothesis import given
from hypothesis import strategies as st

import ballscrew
from ballscrew.plugins.products.lintech.sizes import sizes
from support.jobs import check, refusal, sized

# The digits of N, M, C, E and B are arbitrary here: the catalog lists none.
WHOLE = "RS075020-S4A-N7-W1-F3-M12-C345-E06-B09-L040.500"


def test_digits_that_the_catalog_does_not_list_stay_blank():
    unit = {"product": "lintech", "screw": "GS16M05M", "ends": "S3", "blocks": "steel", "length": 500}
    unit |= {"motor_mount": "NEMA 23", "encoder": 500, "power_off_brake": "90 VDC"}
    sizing = sized(unit)
    assert sizing.designation == "GS16M05M-_-S3-N_-W_-F_-M__-C___-E__-B__-L019.685"
    assert any("unit.order_digit, unit.nut_code, unit.wiper_code" in note for note in sizing.notes)


def test_typed_digits_are_carried_through_also_as_a_spreadsheet_leaves_them():
    unit = {"product": "lintech", "screw": "RS075020", "length": "40.5 in", "wipers": True, "flange": "F3"}
    unit |= {
        "nut_code": 7,
        "mount_code": "m12",
        "coupling_code": 345.0,
        "encoder_code": 6,
        "brake_code": "09",
    }
    sizing = sized(unit)
    assert sizing.designation == WHOLE
    assert not any("blanks" in note for note in sizing.notes)


def test_a_part_number_is_a_job():
    sizing = ballscrew.size(WHOLE)
    read = {key: sizing.job["unit"][key] for key in ("screw", "ends", "blocks", "wipers", "flange", "length")}
    assert list(read.values()) == ["RS075020", "S4", "aluminium", True, "F3", 1028.7]
    assert any(note.startswith("M12 is carried as typed") for note in sizing.notes)
    assert ballscrew.size(sizing.job) == sizing


def test_a_nuts_digit_is_not_guessed_at():
    found = sized({"code": WHOLE}, max_backlash=0)
    assert check(found, "backlash").status == "provisional"
    assert found.values["nut_length"].origin == "estimated"
    assert check(sized({"code": WHOLE, "nut": "preloaded"}, max_backlash=0), "backlash").status == "pass"


@pytest.mark.parametrize(
    "typed",
    [
        "RS 075 020 - S4 A - N7 - W1 - F3 - M12 - C345 - E06 - B09 - L040.500",
        "rs075020–s4a–n7–w1–f3–m12–c345–e06–b09–l40,5",
        "RS075020S4AN7W1F3M12C345E06B09L040.500",
        "RS075020-S4-A-N7-W1-F3-M12-C345-E06-B09-L040.500\n",
    ],
)
def test_spellings(typed):
    assert sized({"code": typed}).designation == WHOLE


def test_the_catalogs_own_placeholders_read_as_blanks():
    code = "GS 062 020 - x - S2 - Nx - Wx - Fx - Mxx - Cxxx - Exx - Bxx - L020.000"
    assert sized({"code": code}).designation == "GS062020-_-S2-N_-W_-F_-M__-C___-E__-B__-L020.000"


def field(letter, count, highest=None):
    numbers = st.integers(0, 10**count - 1 if highest is None else highest)
    return st.just(letter + "_" * count) | numbers.map(lambda number: f"{letter}{number:0{count}}")


@given(st.data())
def test_every_part_number_is_written_back(data):
    screw = data.draw(st.sampled_from(list(sizes())))
    fields = [
        *[st.sampled_from("12_")] * screw.startswith("GS"),
        st.from_regex(r"S[1-5]A?", fullmatch=True),
        field("N", 1),
        field("W", 1, int(screw.startswith("RS"))),
        field("F", 1, 5),
        *(field(letter, count) for letter, count in (("M", 2), ("C", 3), ("E", 2), ("B", 2))),
        st.integers(12_000, 200_000).map(lambda length: f"L{length / 1000:07.3f}"),
    ]
    code = "-".join((screw, *map(data.draw, fields)))
    assert sized({"code": code}).designation == code


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("075020", "075021", "is not a LinTech screw"),
        ("-S4", "-1-S4", "Only the GS series"),
        ("S4", "S6", "has 'S6A' where it needs the supports, S1 to S5"),
        ("W1", "W2", "W1 for wipers"),
        ("F3", "F6", "F1 to F5"),
        ("M12", "M123", "where it needs Mxx"),
        ("-L040.500", "", "ends before the thread length"),
        ("040.500", "000.000", "is not a thread length"),
        (".500", ".500-X", "after the thread length"),
    ],
)
def test_a_wrong_part_number_names_its_field(old, new, message):
    found = refusal({"code": WHOLE.replace(old, new)})
    assert "unit.code" in found
    assert message in found


def test_options_may_not_contradict_the_part_number():
    assert "unit.flange: contradicts unit.code" in refusal({"code": WHOLE, "flange": "F1"})
    assert "unit.blocks: contradicts unit.code" in refusal({"code": WHOLE, "blocks": "steel"})
