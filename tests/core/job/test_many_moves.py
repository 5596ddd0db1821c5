"""A long list of moves is reduced once. The reference is the same sizing with every state kept."""

import random

import pytest

import ballscrew

UNIT = {"product": "aok", "screw": "32x10", "drive": "MF01", "motor": "MSK 060C", "brake": True}
PEAKS = (
    "peak_force",
    "peak_torque",
    "holding_torque",
    "peak_braking_power",
    "regenerated_energy",
    "mean_speed",
)
MEANS = ("mean_load", "rms_torque", "guideway_mean_load")


def many_moves(seed, force):
    chance = random.Random(seed)
    places = [0, *chance.sample(range(20, 700), 23), 0]
    return [
        {
            "distance": end - start,
            "speed": chance.uniform(0.04, 0.4),
            "acceleration": chance.uniform(2, 7),
            "force": chance.uniform(-0.2, 1) * force,
            "mass": chance.uniform(15, 60),
            "dwell": chance.uniform(0, 2),
        }
        for start, end in zip(places, places[1:], strict=False)  # noqa: RUF007
    ]


def both_ways(job, monkeypatch):
    reduced = ballscrew.size(job)
    for module in ("job.timeline_planned", "mechanics.carriage", "sizing.steps.motor_overload"):
        monkeypatch.setattr(f"ballscrew.{module}.MANY_STATES", 10**9)
    monkeypatch.setattr("ballscrew.job.timeline_planned._hardest", lambda loads: loads)
    return reduced, ballscrew.size(job)


@pytest.mark.parametrize(
    ("seed", "force", "more"),
    [
        (1, 400, {"orientation": 90}),
        (2, 30, {"orientation": 20, "viscous_friction": 150, "counterweight": 12}),
        (3, 6500, {"orientation": 90}),
        (4, 7500, {"orientation": 45, "max_utilisation": 0.9}),
    ],
)
def test_peaks_are_exact_and_means_are_near(seed, force, more, monkeypatch):
    application = {"moves": many_moves(seed, force), "jerk": 70, "life": 4000, "load_offset_z": 140} | more
    reduced, whole = both_ways(
        {"application": application, "unit": UNIT | {"guide": {"block": "HGH20CA"}}}, monkeypatch
    )
    for names, tolerance in (((*PEAKS, "guideway_peak_load", "brake_stop_distance"), 1e-9), (MEANS, 5e-3)):
        figures = [
            {name: each.values[name].value for name in names if name in each.values}
            for each in (reduced, whole)
        ]
        assert (len(figures[0]) >= len(names) - 1, figures[0]) == (
            True,
            pytest.approx(figures[1], rel=tolerance),
        )
    assert [(c.id, c.status) for c in reduced.checks] == [(c.id, c.status) for c in whole.checks]
    overloads = [[c.demand for c in each.checks if c.id == "motor_overload"] for each in (reduced, whole)]
    assert (bool(overloads[0]), overloads[0]) == (force > 1000, pytest.approx(overloads[1]))
