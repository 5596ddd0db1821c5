"""Every force on a carriage at once, and the cases into which a timeline falls."""

from types import SimpleNamespace

import pytest
from pytest import approx

from ballscrew.mechanics.carriage import (
    Carriage,
    Case,
    Load,
    Placing,
    block_loads,
    cases_of,
    cubic_mean,
    least_and_most,
)
from ballscrew.mechanics.timeline import Axis, State


@pytest.mark.parametrize(("mounting", "y", "z"), [("upright", 0, -1), ("wall", -1, 0), ("overhead", 0, 1)])
def test_the_moments_about_the_middle_of_the_raceways(mounting, y, z):
    axis = Axis(0.6, normal_force=300, counterweight=15, counterforce=70)
    load = Carriage(6, 12, 30, 55).load(axis, Placing(mounting, (40, 25, 90), None, 140), 50, (3, 400), 0.8)
    # Above the raceways lie the load at 120 mm, the carriage at 18, the tool at 170, the rope at 30, the nut at -25.
    along, sideways, up = -(9.81 * 0.6 + 3), y * 9.81 * 0.8, z * 9.81 * 0.8
    rope = 70 + 15 * (9.81 - 3)
    nut = 400 - rope - 56 * along
    assert load == approx(
        (
            56 * sideways,
            56 * up - 300,
            50 * (0.025 * up - 0.12 * sideways) - 6 * 0.018 * sideways,
            50 * (0.12 * along - 0.04 * up) + 6 * 0.018 * along - 400 * 0.17 + rope * 0.03 - nut * 0.025,
            50 * (0.04 * sideways - 0.025 * along) + 400 * 0.02,
        )
    )


def test_the_shares_of_four_blocks():
    # Each block has -500 N, ±150 N from the roll and ±250 N from the pitch. Sideways it has 200 ± 75 N.
    loads = block_loads(Load(800, -2000, 75, 80, 24), 250, 160)
    assert loads == approx([600 + 275, 900 + 275, 100 + 125, 400 + 125])


def test_an_open_place_of_the_force_matters_only_with_a_force_and_an_offset():
    pushed, idle = [Case(2, 50, ((3, 400),))], [Case(2, 50, ((3, 0),))]
    placing = Placing("upright", (40, 25, 90), None, None)
    assert placing.tool(0.4) == approx((0, 10, 36))
    assert placing.open_keys(pushed) == ("application.force_offset_y", "application.force_offset_z")
    assert placing._replace(force_y=15).open_keys(pushed) == ("application.force_offset_z",)
    assert placing._replace(force_y=15).tool(0.4) == approx((0, 15, 36))
    assert placing.open_keys(idle) == placing._replace(centre=(40, 0, 0)).open_keys(pushed) == ()


def work(**facts):
    usual = {"axis": Axis(0.6, 25), "gives_force": False, "signed": True, "mass": 50, "acceleration": 3}
    return SimpleNamespace(**usual | facts)


def test_without_a_speed_a_stroke_there_and_back_stands_in():
    steady = {Case(1, 50, ((0, 400),)), Case(1, 50, ((0, 0),))}
    ramps = {Case(0, 50, ((rate, force),)) for rate in (3, -3) for force in (400, 0)}
    assert set(cases_of(work(), None, 400, 6)) == steady | ramps
    assert cases_of(work(acceleration=None, mass=None), None, 0, 6) == (Case(2, 0, ((0, 0),)),)


BACK = State(2, -0.2, -0.6, 3, -1, 44, 900)
WEIGHT = 50 * 9.81 * 0.6


def test_states_that_load_the_carriage_alike_add_their_travel():
    assert cases_of(work(), [BACK, BACK._replace(time=3)], 400, 6) == (Case(approx(2), 44, ((-3, 900),)),)


def test_the_process_has_what_a_table_of_forces_leaves_unexplained():
    (moving,) = cases_of(work(gives_force=True), [BACK], 0, 6)
    assert moving.readings == (approx((-3, 900 - (WEIGHT - 25 - 150))),)
    (resting,) = cases_of(work(gives_force=True), [State(2, 0, 0, 0, 1, 44, 900)], 0, 6)
    assert resting.readings == (approx((0, 900 - WEIGHT)),)


def test_a_table_without_signs_is_read_in_every_way():
    unsigned, process = work(gives_force=True, signed=False), 900 - (WEIGHT + 25 + 150)
    (case,) = cases_of(unsigned, [BACK], 0, 6)
    assert sorted(case.readings) == [approx((rate, push)) for rate in (-3, 3) for push in (-process, process)]
    assert sorted(cases_of(unsigned, [BACK._replace(force=200)], 0, 6)[0].readings) == [(-3, 0), (3, 0)]


def test_the_mean_load_weighs_the_cubes_by_the_travel():
    assert cubic_mean([200, 500], [Case(0.6, 50, ()), Case(0.2, 50, ())]) ** 3 == approx(6e6 + 31.25e6)


@pytest.mark.parametrize(("best", "most"), [(0.3, 900), (0.85, 1050), (0.02, 1180), (0.98, 1180)])
def test_the_least_load_may_lie_between_the_two_places(best, most):
    low, high = least_and_most(lambda share: 200 + 1000 * abs(share - best))
    assert 200 <= low < 202  # fourteen steps leave (2 / 3)^14 = 0.0034 of the way
    assert high == approx(most)


def test_a_load_that_only_rises_or_falls_has_its_least_at_an_end():
    assert least_and_most(lambda share: 200 + 70 * share) == (200, 270)
    assert least_and_most(lambda share: 200 - 70 * share) == (130, 200)


def test_many_ramps_count_by_their_cubic_mean_and_their_peak():
    rates = [0.01 * step for step in range(1, 201)]
    states = [State(3, 0.2, 0.2, way * rate, 1, 44, 900) for rate in rates for way in (1, -1)]
    usual = (sum(rate**3 for rate in rates) / 200) ** (1 / 3)
    found = cases_of(
        work(), [*states, State(4, 0.2, 0.2, 0, 1, 44, 900), State(0, 0.2, 0.2, 3, 1, 20, 70)], 0, 6
    )
    expected = [
        (0, 20, 3, 70),
        (0, 44, -2, 900),
        (0, 44, 2, 900),
        (0.8, 44, 0, 900),
        (120, 44, -usual, 900),
        (120, 44, usual, 900),
    ]
    assert sorted((way, mass, *reading) for way, mass, (reading,) in found) == [
        approx(case) for case in expected
    ]
