"""The TKK tables repeat themselves enough to show a slip, also in their size labels."""

import math

import pytest

from ballscrew.catalogs import catalog
from ballscrew.mechanics import shaft

TABLES = catalog("rexroth_tkk")
SCREWS = {f"{row['size']} {row['screw']}": row for row in TABLES["screws"]}
each_screw = pytest.mark.parametrize("row", SCREWS.values(), ids=SCREWS)
CARRIAGE_MASSES = {
    "15-155 Al": (2.3, 3.0),
    "20-225 Al": (7, 9),
    "20-225 St": (13, 18),
    "30-325 Al": (17, 23),
    "30-325 St": (33.5, 45.4),
}


@each_screw
def test_inertia_constants_are_those_of_the_lead_and_of_a_steel_bar(row):
    diameter, lead = map(int, row["screw"].split("x"))
    assert TABLES["nuts"].row(row["size"][:6], row["screw"]).lead == lead
    assert row.inertia_per_mass * 1e6 == pytest.approx((lead / 2 / math.pi) ** 2, abs=0.006)
    assert 0.75 < row.inertia_per_length / shaft.shaft_inertia(diameter, 1) < 0.92
    assert 0 < row.friction_8 - row.friction_2 <= 0.1001


@pytest.mark.parametrize("row", [row for row in SCREWS.values() if row.get("long_inertia")], ids=str)
def test_the_long_carriage_adds_the_same_mass_with_every_screw(row):
    short, long = CARRIAGE_MASSES[row["size"]]
    added = (long - short) * row.inertia_per_mass
    assert row.long_inertia - row.short_inertia == pytest.approx(added, rel=0.01, abs=0.11e-6)


@pytest.mark.parametrize("frame", ["15-155", "20-225", "30-325"])
def test_the_long_carriage_moves_its_runner_blocks_apart_by_its_extra_length(frame):
    row = TABLES["guideways"].row(frame)
    apart = 2000 * (row.long_moment_rating - row.short_moment_rating) / row.rating
    assert apart == pytest.approx(row.long_carriage - row.short_carriage, abs=0.2)


def test_the_roll_rating_gives_whole_rail_spacings():
    spacings = [2000 * row.roll_rating / row.rating for row in TABLES["guideways"]]
    assert spacings == pytest.approx([105, 160, 230, 300], abs=0.15)


def test_a_drive_adds_the_same_mass_on_every_base_of_a_frame():
    added = {
        (
            row["size"][:6],
            round(row.driven_mass_per_length - row.bare_mass_per_length, 4),
            row.driven_mass - row.bare_mass,
        )
        for row in TABLES["bases"]
    }
    assert len(added) == 4
    assert all(row.width == int(row["size"][3:6]) for row in TABLES["bases"])


def test_every_belt_limit_lies_at_a_standard_length_and_has_its_side_drive():
    for row in TABLES["belt_limits"]:
        assert (2860 - row.up_to_length) % 60 == 0
        kit = TABLES["side_drives"].where(frame=row["frame"], width=row.width)[0]
        if row.direct_torque != 19:  # the MSK 060C has a wider belt at i = 2
            assert row.reduced_torque * kit.reduction == pytest.approx(row.direct_torque)
