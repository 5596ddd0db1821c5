import pytest
from hypothesis import given
from hypothesis import strategies as st

from ballscrew.mechanics.carriage import Carriage, Placing, block_loads, guide_life
from ballscrew.mechanics.timeline import Axis

G = 9.81


def test_hiwins_worked_example():
    """Section 1-5-4: a vertical axis with 15 kN at 200 mm from the drive, and 1 kN upwards at 250 mm."""
    placing = Placing("upright", (0, 0, 200 - 60), 0, 250 - 60)  # the drive lies 60 mm behind the face
    load = Carriage(0, 0, 35, 60).load(Axis(slope=1), placing, 15_000 / G, (0, -1000), 0)
    loads = block_loads(load, rail_spacing=400, block_spacing=600)
    assert loads == pytest.approx([2290] * 4, abs=5)
    assert guide_life(38_740, 2 * round(loads[0], -1), 50) == pytest.approx(30_258, abs=1)


def test_a_load_on_a_wall():
    """Table 1-3: W · h / 2c presses and pulls, and each block bears W / 4 and its share of W · k / 2d sideways."""
    weight = 80 * G
    load = Carriage(0, 0, 30, 45).load(Axis(0), Placing("wall", (50, 0, 120), None, None), 80, (0, 0), 0)
    radial, lateral = weight * 150 / (2 * 240), weight * 50 / (2 * 160)
    assert sorted(block_loads(load, 240, 160)) == pytest.approx(
        [radial + weight / 4 - lateral] * 2 + [radial + weight / 4 + lateral] * 2
    )


def test_inertia_acts_about_the_screw():
    """Table 1-4: W / 4 ± m · a · l / 2d, with l from the drive to the centre of gravity."""
    load = Carriage(0, 0, 30, 45).load(Axis(0), Placing("upright", (0, 0, 105), None, None), 80, (6, 0), 0)
    more = 80 * 6 * 150 / (2 * 160)
    assert block_loads(load, 240, 160) == pytest.approx([abs(20 * G - more)] * 2 + [20 * G + more] * 2)


def test_a_counterweight_at_the_face_takes_back_a_part_of_the_moment():
    load = Carriage(0, 0, 30, 45).load(
        Axis(1, counterweight=60), Placing("upright", (0, 0, 105), 0, 0), 80, (0, 0), 0
    )
    assert block_loads(load, 240, 160) == pytest.approx([(80 * 150 - 60 * 45) * G / (2 * 160)] * 4)


@given(st.tuples(*[st.floats(-400, 400)] * 3), st.floats(-20, 20), st.floats(-5000, 5000), st.floats(0, 1))
def test_overhead_is_upright_with_gravity_reversed(centre, acceleration, force, slope):
    """Turning gravity, acceleration and force round turns every load round, and the blocks bear both ways alike."""
    carriage = Carriage(7, 12, 30, 45)
    up = carriage.load(Axis(slope), Placing("upright", centre, 40, 90), 80, (acceleration, force), 0)
    down = carriage.load(Axis(-slope), Placing("overhead", centre, 40, 90), 80, (-acceleration, -force), 0)
    assert block_loads(up, 240, 160) == pytest.approx(block_loads(down, 240, 160), abs=1e-6)
