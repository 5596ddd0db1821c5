from hypothesis import given
from hypothesis import strategies as st

from ballscrew.geometry.assembly import assemble, axes
from ballscrew.geometry.kernel import canonical
from ballscrew.model.parts import Model, Part
from ballscrew.model.shapes import Box, Cylinder, Placement, Solid


def block_name(x, colour=(0.5, 0.5, 0.5)):
    part = Part(name="a", kind="block", title="", solid=Solid((Box(x, (0, 1), (0, 1)),)), colour=colour)
    (instance,) = assemble(Model(parts=(part,), travel=(0, 0)), "unit", envelope=True).instances
    return instance.product.name


def test_equal_descriptions_have_one_spelling():
    spellings = {
        repr(canonical.__wrapped__(Solid((Cylinder("x", (zero, 5), 2),)))) for zero in (0, 0.0, -0.0, -1e-12)
    }
    assert len(spellings) == 1


def test_a_name_follows_shape_and_colour_but_not_rounding_noise():
    assert block_name((0, 0.3)) == block_name((-0.0, 0.1 + 0.2))
    assert len({block_name((0, 0.3)), block_name((0, 0.301)), block_name((0, 0.3), (1, 0, 0))}) == 3


@given(st.tuples(*[st.integers(-999, 999)] * 3), st.booleans(), st.integers(-360, 360))
def test_the_axes_move_a_point_as_the_placement_does(shift, flipped, roll):
    at = Placement(shift, flipped, roll)
    moved = [2 * x + 3 * y + 5 * z + origin for x, y, z, origin in zip(*axes(at), strict=True)]
    assert max(abs(a - b) for a, b in zip(moved, at.point((2, 3, 5)), strict=True)) < 1e-5
