"""A guide as it is laid out around a drive: all that sizing needs to know about the rails and the carriage."""

from collections.abc import Hashable
from dataclasses import dataclass, replace
from functools import cached_property

from ballscrew.errors import InputError
from ballscrew.job.guide import Block, GuideTable
from ballscrew.mechanics.rounding import whole_millimetres
from ballscrew.model.parts import BomItem, Model
from ballscrew.sizing.unit import Unit
from ballscrew.sizing.worksheet import Worksheet
from ballscrew.values import Value, estimate, exact, given

CLEARANCE = 2.0  # mm between parts that pass each other
RAIL_MARGIN = 5.0  # mm of rail beyond the blocks at each end of the travel
RACEWAY = 0.75  # of the rail's height. No table prints where the balls bear.

_NO_FACES = "The faces by which this product is mounted are not known well enough."


@dataclass(frozen=True, kw_only=True)
class Guide:
    block: Block
    rail_spacing: Value
    block_spacing: Value
    carriage_mass: Value  # the blocks, and the parts to make that travel with them
    # Each depth is from the carriage's face down to:
    centre_depth: float  # the carriage's centre of gravity
    guide_depth: Value  # the raceways
    screw_depth: Value  # the screw's axis

    def titles(self, rail_length: float) -> tuple[BomItem, BomItem]:
        """The lines of the rails and of the blocks in the parts list."""
        block, length = self.block, f"{rail_length:g}"
        name = f"{block.maker} {block.name}".strip()
        rails = f"Profile rail for {name}, {length} mm long, {block.end_distance:g} mm to each end hole"
        return (
            BomItem(quantity=2, description=rails, part_number=block.rail_code.replace("{length}", length)),
            BomItem(quantity=4, description=f"Runner block {name}", part_number=block.block_code),
        )


def spacings(block: Block, table: GuideTable, narrowest: float, usual: float) -> tuple[Value, Value]:
    """The spacings of the rails and of the blocks. Blocks stay `narrowest` from the axis, and by default `usual`."""
    least, default = (whole_millimetres(2 * (half + CLEARANCE) + block.width) for half in (narrowest, usual))
    clear = exact(default, "mm", "derived", "the least that clears the drive")
    rails = _spacing(table, "rail_spacing", least, clear, f"the blocks {block.name} do not clear the drive")
    least = whole_millimetres(block.length + CLEARANCE)
    square = exact(max(least, rails.value), "mm", "derived", "the rail spacing, if the blocks fit")
    return rails, _spacing(
        table, "block_spacing", least, square, f"the blocks {block.name} do not clear each other"
    )


def _spacing(table: GuideTable, key: str, least: float, default: Value, fault: str) -> Value:
    """The stated spacing. If it equals the default, it counts as that, so that a stored job gives the same sidecar."""
    stated: float | None = getattr(table, key)
    if stated is None or stated == default.value:
        return default
    if stated < least:
        error = InputError(f"at {stated:g} mm {fault}. Give {least:g} mm or more.", f"unit.guide.{key}")
        error.least = least
        raise error
    return given(stated, "mm", f"unit.guide.{key}")


class Surroundings:
    """What is built around a drive. Here that is nothing: the rails are only sized and listed.

    `geometry.axis` extends this for the drives that it can make plates and brackets for.
    """

    def __init__(self, unit: Unit, drive: Model, why_no_parts: str = _NO_FACES) -> None:
        self.unit, self.drive, self.why_no_parts = unit, drive, why_no_parts

    @cached_property
    def section(self) -> Hashable:
        """A key that is equal for all drives around which a guide is laid out in the same way."""
        return self._half_widths

    @cached_property
    def _half_widths(self) -> tuple[float, float]:
        """Half the width of the nut alone, and of all parts that travel or are bolted down."""
        mounted = {face.part for face in self.drive.interfaces if self.drive.is_mounted_by(face)}
        reaches = {
            p.name: max(map(abs, p.extent.y)) for p in self.drive.parts if p.moving or p.name in mounted
        }
        nut = reaches.get("nut", self.unit.screw.diameter / 2 if self.unit.screw else 0)
        return nut, max(nut, *reaches.values(), 0)

    def guide(self, block: Block, table: GuideTable) -> Guide:
        """Raises `InputError` if the block does not fit."""
        rails, blocks = spacings(block, table, *self._half_widths)
        nut, raceway = self._half_widths[0], block.height - RACEWAY * block.rail_height
        rule = "no carriage is made: a usual plate, on the blocks or on spacers"
        return Guide(
            block=block,
            rail_spacing=rails,
            block_spacing=blocks,
            carriage_mass=exact(4 * block.mass, "kg", "derived", "the four blocks"),
            centre_depth=15 + block.height / 2,
            guide_depth=estimate(raceway + 15, raceway + 8, raceway + 30 + 2 * nut, "mm", rule),
            screw_depth=estimate(nut + 20, nut / 2 + 8, 2 * nut + 30 + block.height, "mm", rule),
        )

    def rail_length(self, guide: Guide) -> float:
        covered = self.unit.max_travel.high + guide.block_spacing.value + guide.block.length
        return guide.block.rail_length(covered + 2 * RAIL_MARGIN)

    def values(self, guide: Guide) -> dict[str, Value]:
        """Further values for the sidecar."""
        return {}

    def explain(self, worksheet: Worksheet, guide: Guide | None) -> None:
        """Say what is not made, and what the verdict does not cover."""
        if guide is None:
            worksheet.warn("No motor bracket is made.", self.why_no_parts)
            return
        worksheet.warn(
            "The rails are sized and listed, but no plates or brackets are made.", self.why_no_parts
        )
        worksheet.leave_open("holes", "No plates are made, so the holes for the rails are not drawn.")
        worksheet.notes.append(
            "The blocks' mass is counted. `application.mass` must include your carriage plate."
        )

    def model(self, guide: Guide | None) -> Model:
        listed = guide.titles(self.rail_length(guide)) if guide else ()
        return replace(self.drive, loose=(*self.drive.loose, *listed))
