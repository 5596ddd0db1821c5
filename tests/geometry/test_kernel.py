import math

import pytest

from ballscrew.geometry.kernel import build
from ballscrew.model.shapes import Box, Cylinder, Prism, Solid, Turned

SQUARE = ((0, 0), (10, 0), (10, 10), (0, 10))


@pytest.mark.parametrize(
    ("feature", "volume", "centre"),
    [
        (Box((4, 0), (0, 2), (0, 3)), 24, (2, 1, 1.5)),
        (Cylinder("y", (10, 0), 4, (1, 2)), 40 * math.pi, (1, 5, 2)),
        (Prism("x", (0, 2), SQUARE, radius=1), 2 * (96 + math.pi), (1, 5, 5)),
        (Turned(((0, 6), (12, 0)), (1, 2)), 36 * math.pi, (3, 1, 2)),
    ],
)
def test_each_feature_against_its_formula(feature, volume, centre):
    solid = build(Solid((feature,)))
    assert (solid.Volume(), *solid.Center().toTuple()) == pytest.approx((volume, *centre))


def test_descriptions_that_differ_by_rounding_noise_are_built_once():
    first, second = (build(Solid((Box((0, x), (0, 1), (0, 1)),))) for x in (0.3, 0.1 + 0.2))
    assert first is second


def test_a_description_that_falls_apart_is_refused():
    with pytest.raises(ValueError, match="2 bodies"):
        build(Solid((Box((0, 9), (0, 1), (0, 1)),), (Box((4, 5), (0, 1), (0, 1)),)))
