import io

import numpy as np
import pytest
from PIL import Image

from ballscrew.geometry.picture import picture
from ballscrew.model.parts import Part
from ballscrew.model.shapes import Box, Cylinder, Placement, Solid

PLATE = Solid((Box((0, 100), (0, 5), (0, 50)),), (Cylinder("y", (0, 5), 20, (25, 25)),))
CUBE = Solid((Box((0, 10), (0, 10), (0, 10)),))


def front_view(*parts):
    """With 10 pixels to the millimetre and a margin of 12."""
    listed = [
        Part(name="part", kind="part", title="", solid=solid, colour=colour, at=Placement(shift))
        for solid, colour, shift in parts
    ]
    return np.array(Image.open(io.BytesIO(picture(listed, 1024, azimuth=0, elevation=0))))


def test_a_plate_has_its_size_and_its_hole():
    pixels = front_view((PLATE, (1, 0, 0), (0, 0, 0)))
    assert pixels.shape == (524, 1024, 3)
    assert (pixels[..., 1] < 128).sum() == pytest.approx(1000 * 500 - np.pi * 100**2, rel=0.003)
    assert pixels[262, 262].tolist() == [255, 255, 255]


@pytest.mark.parametrize(("y", "strongest"), [(-20, 2), (20, 0)])
def test_the_nearer_part_hides_the_other_and_z_is_up(y, strongest):
    pixels = front_view((PLATE, (1, 0, 0), (0, 0, 0)), (CUBE, (0, 0, 1), (70, y, 35)))
    assert pixels[112, 762].argmax() == strongest
    assert pixels[412, 762].argmax() == 0
