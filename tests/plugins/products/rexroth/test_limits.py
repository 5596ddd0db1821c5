"""The rebuilt torque curves against the lengths and torques that the side drive tables print."""

import math

import pytest

from support.jobs import check, sized
from support.rexroth import NN1, configured, size_of


def crossings():
    """Each printed length below L_max up to which the belt, and not buckling, limits the torque."""
    for family, columns in (("aok", ("", "_free")), ("agk", ("",))):
        for row in NN1[f"{family}_belt_limits"]:
            size = NN1[f"{family}_sizes"].row(size_of(row["screw"]))
            for free in columns:
                length = getattr(row, f"up_to_length{free}")
                if row["motor"] != "MSM 041B" and length < getattr(size, f"max_length{free}"):
                    unit = {"product": family, "screw": row["screw"]} | (
                        {"ends": "fixed-free"} if free else {}
                    )
                    yield pytest.param(
                        unit, length, row.torque_1, id=f"{family}{free}-{row['screw']}-{row['motor']}"
                    )


def buckling_torque(unit, length):
    screw = configured(unit | {"length": length}).screw
    return screw.buckling_load.value * screw.lead.value / (2000 * math.pi * 0.9)


@pytest.mark.parametrize(("unit", "length", "torque"), list(crossings()))
def test_the_buckling_curve_crosses_the_belts_torque_near_the_printed_length(unit, length, torque):
    """The lengths are printed in steps of 100 mm."""
    assert buckling_torque(unit, length - 60) > torque > buckling_torque(unit, length + 120)


@pytest.mark.parametrize("family", ["aok", "agk"])
def test_a_belts_printed_torque_holds_up_to_its_printed_length(family):
    for row in NN1[f"{family}_belt_limits"]:
        for ends, column in [({}, "up_to_length"), ({"ends": "fixed-free"}, "up_to_length_free")]:
            for ratio in (1, 2):
                if (length := row.get(column)) and (torque := row.get(f"torque_{ratio}")):
                    unit = {"product": family, "screw": row["screw"], "drive": "RV01", "kit": row["motor"]}
                    screw = configured(unit | ends | {"ratio": ratio, "length": length.value}).screw
                    assert screw.max_torque.value / ratio >= torque.value, (row, column, ratio)
                    assert screw.max_torque.low >= row.torque_1


def test_the_bearing_limits_the_static_rating():
    screw = configured({"product": "aok", "screw": "32x10", "length": 600, "preload": "C3"}).screw
    rated = (screw.static_rating, screw.bearing_static_rating, screw.nut_rigidity, screw.bearing_rigidity)
    assert [value.value for value in (*rated, screw.screw_rigidity, screw.preload)] == [
        47000,  # the nut has 58300
        47000,
        670,
        650,
        141,
        1585,
    ]


@pytest.mark.parametrize(
    ("screw", "torque"), [("20x20", 11.5), ("32x20", 47), ("32x5", 19.1), ("40x5", 25.6), ("40x10", 51.2)]
)
def test_printed_torques_of_short_units(screw, torque):
    unit = configured({"product": "aok", "screw": screw, "length": 600})
    assert unit.screw.max_torque.value == pytest.approx(torque, rel=0.003)


def test_a_thinner_core_lowers_a_scaled_curve_too():
    unit = {"product": "agk", "screw": "32x20"}
    thinner = unit | {"datasheet": {"core_diameter": 27.9 / 2}}
    assert buckling_torque(thinner, 3000) == pytest.approx(buckling_torque(unit, 3000) / 16)


@pytest.mark.parametrize(
    ("screw", "rpm", "status"),
    [
        ("32x20", 3000, "pass"),
        ("32x20", 3010, "fail"),
        ("20x20", 3800, "pass"),
        ("20x20", 3810, "fail"),
        ("40x20", 2200, "pass"),
        ("40x20", 2210, "fail"),
    ],
)
def test_the_top_of_the_speed_chart(screw, rpm, status):
    assert (
        check(sized({"product": "aok", "screw": screw}, stroke=300, speed=rpm / 3000), "speed").status
        == status
    )


def test_the_2007_journal_carries_half_to_all_of_todays():
    unit = {"product": "aok", "edition": "2007", "screw": "32x20", "length": 600}
    torque = sized(unit).values["max_drive_torque"]
    assert (torque.low, torque.high, torque.settled_by) == (23.5, 47, ("max_torque",))


@pytest.mark.parametrize(
    "unit",
    [
        {"product": "aok", "screw": screw, "ends": ends}
        for screw in ("20x40", "32x10", "40x10")
        for ends in ("fixed-floating", "fixed-free")
    ]
    + [{"product": "agk", "screw": screw, "supports": 1} for screw in ("20x40", "32x10", "40x10")]
    + [{"product": "tkk", "screw": "25x25"}],
)
def test_the_longest_units_that_rexroth_builds_do_not_sag_too_much(unit):
    longest = configured(unit, stroke=200).max_length.value
    assert sized(unit | {"length": longest}).verdict == "pass"
