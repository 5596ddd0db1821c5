import pytest

from support.jobs import assert_values, check, designed, refusal, sized

UNIT = {"product": "am", "screw": "50x10", "length": 1000, "grade": "IT3", "lead_compensation": "-60 µm"}


def test_it_is_ordered_and_drawn():
    design = designed(UNIT)
    assert design.sizing.designation.endswith("thread 1000 mm, c -0.06 mm")
    assert_values(design.sizing, rel=1e-9, specified_lead=9.9994, uncompensated_travel=-0.06)
    assert dict(design.model.tables[0][1])["Lead compensation c over lu"] == "-60 µm"


def test_only_warming_makes_a_compensated_screw_accurate():
    cold, warm = (sized(UNIT, max_lead_error=0.015, temperature_rise=rise) for rise in (0, 5))
    assert (check(cold, "lead_error").status, check(warm, "lead_error").status) == ("provisional", "pass")
    assert warm.values["uncompensated_travel"].value == pytest.approx(0, abs=0.004)


def test_micrometres_typed_as_millimetres_are_refused():
    assert "unit.lead_compensation: -60 mm is more than" in refusal(UNIT | {"lead_compensation": -60})


def test_a_size_is_surely_made_only_with_its_data_sheet():
    assert not designed(UNIT).choice.unit.surely_made
    assert designed(UNIT | {"datasheet": {"dynamic_rating": 60_000}}).choice.unit.surely_made
