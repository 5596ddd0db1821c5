import pytest

from ballscrew.geometry.fasteners import passing, threaded

# The medium series of ISO 273.
MEDIUM = {
    3: 3.4,
    4: 4.5,
    5: 5.5,
    6: 6.6,
    8: 9,
    10: 11,
    12: 13.5,
    14: 15.5,
    16: 17.5,
    18: 20,
    20: 22,
    22: 24,
    24: 26,
    27: 30,
    30: 33,
}


@pytest.mark.parametrize(("size", "hole"), MEDIUM.items())
def test_a_screw_and_its_clearance_hole_name_each_other(size, hole):
    assert passing(hole).name == f"M{size}" and threaded(f"M{size}", size).normal == hole
