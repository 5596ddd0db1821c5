"""The catalog prints much twice: in the part number and in words, in inches and in mm."""

from collections import Counter

import pytest

from ballscrew.catalogs import catalog

TABLES = catalog("lintech")
SCREWS = [*TABLES["inch_screws"], *TABLES["metric_screws"]]


def test_there_are_13_rolled_7_precision_and_6_ground_screws():
    assert Counter(row["screw"][:2] for row in SCREWS) == {"RS": 13, "PS": 7, "GS": 6}


@pytest.mark.parametrize("row", SCREWS, ids=lambda row: row["screw"])
def test_the_name_spells_diameter_and_lead_and_the_group_follows(row):
    name = row["screw"]
    for digits, figure in ((name[2:5], row.diameter), (name[5:], row.lead)):
        assert digits == (f"{figure:02.0f}M" if "M" in name else f"{int(figure / 0.254 + 1e-6):03}")
    steps = {"small": 19.1, "medium": 25.4, "large": 38.1} if name[0] == "R" else {"small": 16, "large": 20}
    assert row["group"] == f"{name[:2]} {next(step for step, most in steps.items() if row.diameter <= most)}"


@pytest.mark.parametrize("row", list(TABLES["groups"]), ids=lambda row: row["group"])
def test_inches_and_millimetres_agree(row):
    for name, rel in (
        ("max_travel", 0.0003),
        ("repeatability", 0.02),
        ("backlash", 0.02),
        ("lead_error", 0.06),
    ):
        if row[name] or row[f"metric_{name}"]:
            assert row.value(name).value == pytest.approx(row.value(f"metric_{name}").value, rel=rel)


def test_the_speed_factors_are_those_of_beam_theory():
    factors = [row.speed_factor for row in TABLES["supports"]]
    assert factors == pytest.approx([1, 1, 1, 15.42 / 9.87, 22.37 / 9.87], rel=0.06)


def test_what_is_worked_back_from_the_example_does_not_count_as_printed():
    row = TABLES["example"].row("RS075020")
    origins = [row.value(name).origin for name in ("core_diameter", "rating", "rigid_housing_rating")]
    assert origins == ["derived"] * 3
    assert row.value("preloaded_nut_length").origin == "catalog"
