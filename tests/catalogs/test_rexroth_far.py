"""The FAR tables repeat themselves enough to show a slip in their transcription."""

import math

import pytest

from ballscrew.catalogs import catalog
from ballscrew.mechanics import life, shaft

TABLES = catalog("rexroth_far")
NUTS = {row["screw"]: row for row in TABLES["nuts"]}
each_nut = pytest.mark.parametrize("screw", NUTS)
each_size = pytest.mark.parametrize("size", [32, 40, 50, 63])


def test_all_tables_list_the_twelve_screws():
    assert len(NUTS) == 12
    assert (
        [row["screw"] for row in TABLES["rigidity"]] == [row["screw"] for row in TABLES["drag"]] == list(NUTS)
    )


@each_nut
def test_linear_speed_is_rotary_speed_times_lead(screw):
    nut = NUTS[screw]
    assert nut.lead == int(screw[3:])
    assert nut.max_speed == pytest.approx(TABLES["sizes"].row(screw[:2]).max_speed * nut.lead / 60_000)


@each_nut
def test_core_and_ratings_follow_from_the_balls(screw):
    nut, diameter = NUTS[screw], int(screw[:2])
    assert nut.core_diameter == pytest.approx(shaft.core_diameter(diameter, nut.ball_diameter), abs=0.11)
    fitted = life.fitted_dynamic_rating(diameter, nut.ball_diameter, nut.turns)
    if (nut.dynamic_rating, nut.static_rating) == (73_000, 132_000):  # the bearing of size 50 governs
        assert fitted > nut.dynamic_rating
    else:
        assert nut.dynamic_rating == pytest.approx(fitted, rel=0.04)
        static = life.fitted_static_rating(diameter, nut.ball_diameter, nut.turns)
        assert nut.static_rating == pytest.approx(static, rel=0.11)


@pytest.mark.parametrize("screw", [screw for screw in NUTS if NUTS[screw].get("overhang")])
def test_seat_bearing_and_overhang_make_up_the_nut(screw):
    bearing = TABLES["bearings"].row(screw[:2])
    assert bearing.seat_length + bearing.width + NUTS[screw].overhang == NUTS[screw].length


@each_nut
def test_rigidities_are_those_of_steel_and_of_two_springs_in_a_row(screw):
    row, nut = TABLES["rigidity"].row(screw), NUTS[screw]
    carrying = int(screw[:2]) - 0.71 * nut.ball_diameter
    assert row.metre_of_screw == pytest.approx(0.21 * math.pi / 4 * carrying**2, rel=0.02)
    light, heavy = (1 / (1 / whole - 1 / row.bearing) for whole in (row.preload_2, row.preload_5))
    assert heavy / light == pytest.approx((5 / 2) ** (1 / 3), rel=0.04)


@each_nut
def test_drag_goes_with_preload_and_diameter(screw):
    row = TABLES["drag"].row(screw)
    if screw not in ("50x10", "50x20"):  # their C is the bearing's
        assert row.preload_2 == pytest.approx(2e-7 * NUTS[screw].dynamic_rating * int(screw[:2]), rel=0.05)
    assert row.preload_2 < row.preload_3 < row.preload_5_t5 < row.preload_5_t7 < 3.7 * row.preload_2


@each_size
def test_screw_ends_and_unusable_lengths_add_up(size):
    end = TABLES["ends"].row(size)
    assert end.journal_length + end.thread_length == end.length
    assert end["thread"].startswith(f"M{end.journal_diameter:g}x")
    assert end["type"] == f"51 {end.journal_diameter:g}9"
    assert TABLES["sizes"].row(size).unusable_length == 4 * size


@pytest.mark.parametrize("size", [32, 40])
def test_belt_torque_falls_with_the_ratio(size):
    direct, *others = TABLES["side_drives"].where(size=size)
    assert [kit.torque * kit.ratio for kit in others] == pytest.approx([direct.torque] * 2, rel=0.07)
