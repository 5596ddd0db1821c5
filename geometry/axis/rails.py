"""A profile rail and its runner blocks, with their outer sizes and their holes."""

from dataclasses import replace

from ballscrew.geometry.axis.joints import DOWN, drilled
from ballscrew.geometry.parts.common import STEEL, both_sides, mirrored, thread_diameter
from ballscrew.job.guide import Block
from ballscrew.model.parts import BomItem, Colour, Holes, Part
from ballscrew.model.shapes import Box, Point2, Prism, Solid
from ballscrew.values import derive, exact

_GREEN: Colour = (0.25, 0.52, 0.36)


def rail_holes(block: Block, length: float) -> Holes:
    """The rail's holes. In its own coordinates, the rail starts at x = 0 and stands on z = 0."""
    count = round((length - 2 * block.end_distance) / block.hole_pitch) + 1
    mouths = (
        (block.end_distance + number * block.hole_pitch, 0, block.rail_height) for number in range(count)
    )
    holes = drilled("rail", mouths, DOWN, block.hole_diameter, block.rail_height)
    return replace(
        holes, counterbore_diameter=block.counterbore_diameter, counterbore_depth=block.counterbore_depth
    )


def rail(block: Block, length: float, line: BomItem) -> Part:
    """A profile rail. Its waist is schematic, and only shows where the balls run."""
    half, top = block.rail_width / 2, block.rail_height
    waist = max(0.8 * half, (half + block.counterbore_diameter / 2) / 2)
    side = (
        (half, 0),
        (half, 0.3 * top),
        (waist, 0.4 * top),
        (waist, 0.65 * top),
        (half, 0.75 * top),
        (half, top),
    )
    bar = Prism("x", (0, length), mirrored(side))
    mass = derive(
        "the mass of one metre · L",
        "kg",
        lambda metre, whole: metre * whole / 1000,
        m=block.value("rail_mass", "kg"),
        L=exact(length, "mm", "derived", "the rail's length"),
    )
    return Part(
        name="rail",
        kind=f"rail_{block.rail_width:g}_L{length:g}",
        title=line.description,
        part_number=line.part_number,
        solid=Solid((bar,), rail_holes(block, length).cutters()),
        outline=Solid((bar,)),
        colour=STEEL,
        mass=mass,
    )


def block_pattern(block: Block) -> list[Point2]:
    """The tapped holes, from the block's middle."""
    rows = both_sides(block.holes_along) if block.holes_along else (0.0,)
    return [(x, y) for x in rows for y in both_sides(block.holes_across)]


def runner_block(block: Block, line: BomItem) -> Part:
    """A runner block, centred on x = 0, with the rail's foot at z = 0. A flange block is drawn as a plain box."""
    mouths = ((x, y, block.height) for x, y in block_pattern(block))
    threads = drilled("block", mouths, DOWN, thread_diameter(block.thread), block.thread_depth)
    whole, inset = both_sides(block.length), min(0.03 * block.width, (block.height - block.rail_height) / 2)
    body = Box(both_sides(block.body_length), both_sides(block.width), (block.clearance, block.height))
    caps = Box(whole, both_sides(block.width - 2 * inset), (block.clearance, block.height - inset))
    channel = Box(whole, both_sides(block.rail_width), (0, block.rail_height))
    return Part(
        name="runner_block",
        kind="block_" + "".join(filter(str.isalnum, block.name.encode("ascii", "ignore").decode())),
        title=line.description,
        part_number=line.part_number,
        solid=Solid((body, caps), (channel, *threads.cutters())),
        outline=Solid((body, caps), (channel,)),
        colour=_GREEN,
        mass=block.value("mass", "kg"),
    )
