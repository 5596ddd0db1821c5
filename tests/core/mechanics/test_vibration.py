"""The natural frequency against a finite-element model of a screw that stretches and twists."""

import math

import numpy as np
import pytest

from ballscrew.mechanics.vibration import Springs, natural_frequency

NODES = 25


def finite_elements(springs, load, turning, screw_mass, place):
    """The lowest mode with the nut at this node. The freedoms: each node's shift, its turn, and the load."""
    shift, turn, size = np.arange(NODES), NODES + np.arange(NODES), 2 * NODES + 2
    carried, pulley, held = size - 2, size - 1, 1e9
    stiffness, mass = np.zeros((size, size)), np.full(size, 1e-9)

    def spring(rigidity, **signs):
        stretch = np.zeros(size)
        stretch[signs.get("plus", [])], stretch[signs.get("minus", [])] = 1, -1
        stiffness[:] += rigidity * 1e6 * np.outer(stretch, stretch)

    share = np.r_[0.5, np.ones(NODES - 2), 0.5] / (NODES - 1)
    for node in range(NODES - 1):
        spring(springs.screw * (NODES - 1), plus=[shift[node]], minus=[shift[node + 1]])
        spring(springs.twist * (NODES - 1), plus=[turn[node]], minus=[turn[node + 1]])
    mass[shift], mass[carried] = screw_mass * share, load
    spring(springs.transmission, plus=[pulley])
    ends = [0, -1] if springs.both_ends else [0]
    if springs.driven_nut:
        for end in (*shift[ends], *turn[ends]):
            spring(held, plus=[end])
        mass[pulley], mass[turn] = turning, 1e-3
        nut = 1 / (1 / springs.nut + 1 / springs.bearing)
        spring(nut, plus=[carried], minus=[shift[place], turn[place], pulley])
    else:
        for end in shift[ends]:
            spring(springs.bearing, plus=[end])
        mass[turn] = turning * share
        spring(held, plus=[pulley], minus=[turn[0]])
        spring(springs.nut, plus=[carried], minus=[shift[place], turn[place]])
    softness = np.linalg.inv(stiffness) * np.sqrt(np.outer(mass, mass))
    return 1 / math.sqrt(np.linalg.eigvalsh(softness)[-1]) / (2 * math.pi)


@pytest.mark.parametrize("seed", range(24))
def test_two_masses_give_the_lowest_mode_of_the_whole_screw(seed):
    random = np.random.default_rng(seed)
    diameter, length = random.uniform(0.012, 0.05), random.uniform(0.4, 3)
    per_radian = diameter * random.uniform(0.15, 2) / (2 * math.pi)
    area, polar = math.pi / 4 * diameter**2, math.pi / 32 * diameter**4
    springs = Springs(
        nut=random.uniform(100, 900),
        screw=210e3 * area / length,
        bearing=random.uniform(60, 900),
        twist=81e3 * polar / length / per_radian**2,
        transmission=10 ** random.uniform(2.3, 4.5) / 1e6 / per_radian**2,
        both_ends=bool(seed % 2),
        driven_nut=seed % 6 > 3,
    )
    masses = 10 ** random.uniform(1, 3), 7850 * polar * length / per_radian**2, 7850 * area * length
    lowest = min(finite_elements(springs, *masses, place) for place in range(NODES // 2, NODES, 2))
    assert natural_frequency(springs, *masses) == pytest.approx(lowest, rel=0.04)


def lower_mode(load, turning, inner, outer):
    """In Hz. The turning parts sit on a spring of `inner` µm/N, and the load on them with one of `outer`."""
    first, second = 1e6 / inner, 1e6 / outer
    middle = ((first + second) / turning + second / load) / 2
    return math.sqrt(middle - math.sqrt(middle**2 - first * second / (load * turning))) / (2 * math.pi)


@pytest.mark.parametrize(
    ("both_ends", "driven_nut", "axial", "twist", "end"),
    [  # In nm/N: nut 2, screw 8, bearing 4, twist 2 and transmission 5.
        (False, False, 12, 2, 4),
        (True, False, 10 * 6 / 16, 1.5, 2),  # at 0.75 of the length, where 10 and 6 nm/N hold it together
        (False, True, 8, 2, 0),
        (True, True, 2, 0.5, 0),
    ],
)
def test_the_two_masses_by_hand(both_ends, driven_nut, axial, twist, end):
    springs = Springs(500, 125, 250, 500, 200, both_ends, driven_nut)
    assert springs.softest() == pytest.approx((axial / 1000, twist / 1000))
    whole, inner = 2 + axial + twist + 5 + 4 * driven_nut, 5 if driven_nut else 5 + twist / 2
    # The screw moves by `end` at its bearing and by `axial` at the nut. Its mass counts by the mean square.
    load = 70 + 9 * (end**2 + end * axial + axial**2) / 3 / whole**2
    expected = lower_mode(load, 130, inner / 1000, (whole - inner) / 1000)
    assert natural_frequency(springs, 70, 130, 9) == pytest.approx(expected)


def test_a_screw_that_twists_much_is_softest_at_its_far_end():
    assert Springs(500, 125, 250, 100, 200, True, False).softest() == pytest.approx(
        (12 * 4 / 16 / 1000, 0.01)
    )
