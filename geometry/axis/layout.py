"""The heights and sizes of a carriage on a given block, so that the guide and the nut agree."""

import math
from dataclasses import dataclass
from functools import lru_cache

from ballscrew.errors import InputError
from ballscrew.geometry.axis import plates
from ballscrew.geometry.axis.drive import Section
from ballscrew.geometry.axis.joints import ENGAGEMENT, SIZES, Bolt, bolt_through, sunk_bolt
from ballscrew.geometry.fasteners import HEADS, Screw
from ballscrew.job.guide import Block
from ballscrew.mechanics.rounding import tidy

DEEPEST_STEP = 25.0  # mm. Beyond it, two spacers cost less than milling the step out of a thicker plate.
_THINNEST_SPACER = 4.0
_WALL = 3.0  # mm of metal beside the counterbore of a block's screw
_JOINT_SIZES = ((10, "M3"), (14, "M4"), (20, "M6"), (30, "M8"), (35, "M10"), (45, "M12"), (math.inf, "M16"))


def shoulder_of(block: Block) -> float:
    """The distance by which the rails' seats lie below the plane of the drive's feet."""
    return block.shoulder_height or round(0.6 * block.clearance, 1)


def pad_width(block: Block) -> float:
    """The width of the carriage's seat on a block, with enough metal around its counterbores."""
    return math.ceil(max(block.width, block.holes_across + HEADS[block.thread].counterbore + 2 * _WALL))


def joint_screw(block: Block) -> Screw:
    """The size of the screws for the spacers, and of the user's own screws."""
    return SIZES[next(name for widest, name in _JOINT_SIZES if block.rail_width <= widest)]


@dataclass(frozen=True, kw_only=True)
class Layout:
    """The sizes of a carriage. Each level is a z of the model."""

    section: Section
    block: Block
    rail_spacing: float
    block_spacing: float
    rail_seat: float
    block_top: float
    underside: float  # of the carriage plate, above the drive
    bottom: float  # of the plate that the carriage is milled from
    top: float
    block_bolt: Bolt
    spacer_bolt: Bolt | None  # None: the carriage plate sits on the blocks itself
    nut_bolt: Bolt

    @property
    def nut_seat(self) -> float:
        """The level at which the carriage plate meets the nut's housing, bracket or spacer."""
        return _nut_seat(self.section, self.underside, self.bottom)

    @property
    def nut_spacer(self) -> float:
        level = self.section.mount.level
        return 0 if level is None else tidy(self.nut_seat - level)

    @property
    def block_seat(self) -> float:
        """The level at which the carriage plate meets the blocks or their spacers."""
        return self.underside if self.spacer_bolt else self.block_top

    @property
    def length(self) -> float:
        covered = 2 * max(map(abs, self.section.mount.pad.x))
        return math.ceil(max(self.block_spacing + self.block.length, covered))

    @property
    def width(self) -> float:
        return self.rail_spacing + pad_width(self.block)

    @property
    def shift(self) -> float:
        """The distance from the nut's mount to the carriage's middle. It keeps the carriage clear of the motor."""
        margin = max(self.block.nipple_length, 12) + 3
        wanted = math.ceil(self.length / 2 + margin - self.section.room)
        return max(min(wanted, self.length / 2 + self.section.mount.pad.x[0]), 0)

    @property
    def volume(self) -> float:
        """The volume of the parts to make that travel. Their screws weigh about as much as their holes take away."""
        (x0, x1), (y0, y1), _ = self.section.mount.pad
        pads = 2 * pad_width(self.block) * (self.underside - self.block_top)
        volume = (self.width * (self.top - self.underside) + pads) * self.length
        if self.section.mount.level is None:
            below, for_each_mm = self.section.bracket_area
            return volume + below + for_each_mm * self.underside
        return volume + (x1 - x0) * (y1 - y0) * (self.underside - self.section.mount.level)


def _nut_seat(section: Section, underside: float, bottom: float) -> float:
    """The level of the plate's seat for the nut. A housing that lies below the plate's stock gets a spacer."""
    level = section.mount.level
    return level if level is not None and level >= bottom else underside


@lru_cache(256)
def lay_out(section: Section, block: Block, rail_spacing: float, block_spacing: float) -> Layout:
    """The layout with the thinnest carriage plate in which screws of standard lengths can be sunk."""
    mount, rail_seat, joint = section.mount, tidy(section.floor - shoulder_of(block)), joint_screw(block)
    block_top = tidy(rail_seat + block.height)
    underside = max(block_top, section.top, mount.level or 0)
    has_spacers = underside - block_top > DEEPEST_STEP
    bottom = seat = underside if has_spacers else block_top
    if mount.level is not None and mount.level < bottom and underside - mount.level < _THINNEST_SPACER:
        bottom = mount.level
    nut_seat = _nut_seat(section, underside, bottom)
    least = max(10, rail_spacing / 20, block_spacing / 30, ENGAGEMENT * joint.diameter - (underside - seat))
    for top in (tidy(bottom + plate) for plate in plates.THICKNESSES if bottom + plate - underside >= least):
        over_blocks = (underside if has_spacers else top) - block_top
        block_bolt = sunk_bolt(SIZES[block.thread], over_blocks, block.thread_depth)
        spacer_bolt = sunk_bolt(joint, top - underside, None) if has_spacers else None
        nut_bolt = _nut_bolt(section, top - nut_seat, nut_seat - (mount.level or nut_seat))
        if block_bolt and nut_bolt and (spacer_bolt or not has_spacers):
            return Layout(
                section=section,
                block=block,
                rail_spacing=rail_spacing,
                block_spacing=block_spacing,
                rail_seat=rail_seat,
                block_top=block_top,
                underside=underside,
                bottom=bottom,
                top=top,
                block_bolt=block_bolt,
                spacer_bolt=spacer_bolt,
                nut_bolt=nut_bolt,
            )
    raise InputError(
        f"no standard screws join the block {block.name} to this drive, as their heights differ too much. "
        "Choose a rail that is about as wide as the screw is thick.",
        "unit.guide.block",
    )


def _nut_bolt(section: Section, plate: float, spacer: float) -> Bolt | None:
    mount = section.mount
    if mount.grip is None:
        return sunk_bolt(mount.screw, plate, mount.thread_depth, spacer)
    bolt = bolt_through(mount.screw, mount.grip + spacer)
    return bolt if bolt.engagement < plate else None
