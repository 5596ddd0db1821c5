"""The parts that AOK and AGK have in common: screw, pillow blocks and motor attachment."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import takewhile
from typing import Any

from ballscrew.catalogs import Row
from ballscrew.geometry.parts import blocks, nuts, screws
from ballscrew.geometry.parts.common import (
    ALUMINIUM,
    DARK_STEEL,
    difference,
    from_point,
    known_mass,
)
from ballscrew.geometry.parts.travel import travel_dimensions
from ballscrew.mechanics.shaft import shaft_mass
from ballscrew.plugins.products.rexroth.attachment import Attachment
from ballscrew.plugins.products.rexroth.attachment_parts import BELT_DIRECTIONS, attachment_parts
from ballscrew.plugins.products.rexroth.editions import TABLES_2006, TABLES_2007, TABLES_NN1, block_row
from ballscrew.plugins.products.rexroth.lengths import outer_lengths
from ballscrew.plugins.products.rexroth.unit import DrivenUnit
from ballscrew.sdk import (
    Dimension,
    InputError,
    KnownMass,
    Part,
    Placement,
    Point2,
    Value,
    derive,
    dimension,
    estimate,
)

LAYOUT_NOTE = (
    "The layout was read from the catalog's tables. Check it against the vendor's drawing before machining."
)
DOWEL_NOTE = "The fixed block's dowel holes are pre-drilled, at estimated places. Ream them with the base."
INSTALLATION_NOTE = (
    "Carriage, blocks and guide rails must be parallel: hold height and offset over the travel."
)


def half(symbol: str, length: Value) -> Value:
    return derive(f"{symbol} / 2", "mm", lambda whole: whole / 2, **{symbol: length})


@dataclass(frozen=True)
class Frame:
    unit: DrivenUnit[Any]
    steel: bool = False

    @property
    def screw(self) -> str:
        return self.unit.figures.screw

    @property
    def size(self) -> int:
        return self.unit.figures.size

    @property
    def floating(self) -> bool:
        return self.unit.figures.floating

    @property
    def length(self) -> Value:
        return self.unit.length

    @property
    def attachment(self) -> Attachment:
        return self.unit.attachment

    @property
    def block(self) -> Row:
        return block_row(self.size)

    @property
    def _seat(self) -> float:
        """The diameter of the bearing seats. They are hidden and not printed, so it lies between journal and screw."""
        return (self.block.journal_diameter + self.size) // 2 - 2

    @property
    def feet(self) -> tuple[str, ...]:
        return ("fixed_block", "floating_block") if self.floating else ("fixed_block",)

    def parts(self) -> tuple[Part, ...]:
        return self._screw, *self._blocks, *self._drive

    def masses(self, own: Sequence[Part], fittings: Sequence[Part] = ()) -> tuple[KnownMass, ...]:
        """The known masses. `own` are the parts that the product adds, and its `fittings` count with the blocks."""
        unit, screw, pillows = self.unit, self._screw, self._blocks
        whole = unit.values["mass"]
        attachment = takewhile(lambda part: part.name != "motor", self._drive)
        # The catalog's fixed mass holds the screw's ends too. Without them, a block is the same at any length.
        ends = sum(shaft_mass(diameter, length) for steps in self._ends for length, diameter in steps)
        rest = derive(
            "k_g_fix less the screw's ends", "kg", lambda k: k - ends, k_g_fix=unit.figures.fixed_mass
        )
        return (
            *known_mass(
                "the moving parts",
                (part for part in own if part.moving),
                unit.screw.nut_mass if unit.screw else None,
            ),
            *known_mass("the blocks", (*pillows, *fittings), None if whole.origin == "user" else rest),
            *known_mass("the unit", (screw, *pillows, *own), whole),
            *known_mass("the motor attachment", attachment, self.attachment.mass),
        )

    @property
    def hidden_nut(self) -> Row:
        """The row to draw ZEM-E by.

        It has no table of its own, so it gets the body of the flanged nut of equal rating.
        """
        return TABLES_NN1["aok_flanged_nuts"].where(screw=self.screw)[-1]

    def nut_title(self, name: str) -> str:
        preload = str(self.unit.options.preload)
        return f"Nut {name}, " + (preload.replace("-", " ") if "-" in preload else f"preload {preload}")

    def cylindrical_nut(self) -> Part:
        numbered = self.unit.options.edition == "2007"
        return nuts.plain_nut(
            self.nut_title("ZEM-E-S" if numbered else "ZEM-E"),
            f"nut_ZEM-E_{self.screw}",
            bore=self.size,
            diameter=self.hidden_nut.body_diameter,
            length=self.hidden_nut.length,
            part_number=TABLES_2007["screws"].row(self.screw)["nut_part_number"] if numbered else "",
        )

    def nut_start(self, drawn_length: float, margin: float = 0) -> float:
        """Where the moving parts begin. They keep `margin` from the blocks, whatever length the job gives them."""
        last = self.length.value - margin - drawn_length
        if last < margin:
            raise InputError(
                f"gives a unit that cannot hold the catalog's nut of {drawn_length:g} mm. Check the figure.",
                "unit.datasheet.nut_length",
            )
        return min(self.unit.figures.first_position.value + self.unit.position, last)

    @cached_property
    def _screw(self) -> Part:
        block = self.block
        tip = -block.fixed_length - block.overhang
        edge = (tip, 0, -block.journal_diameter / 2)
        overhang = from_point("overhang", "x", edge, "side", block.value("overhang"))
        sizes = block.value("journal_diameter"), block.value("journal_length")
        journal = screws.drive_journal(tip, *sizes, "h7", overhang)
        exposed = (journal,) if self.attachment.drive == "OF01" else ()
        return screws.screw(self.screw, self.length.value, self.size, *self._ends, exposed)

    @property
    def _ends(self) -> tuple[list[Point2], list[Point2]]:
        """The length and diameter of each step of the drive end and of the far end."""
        block = self.block
        drive_end = [
            (block.fixed_length + block.overhang - block.journal_length, self._seat),
            (block.journal_length, block.journal_diameter),
        ]
        return drive_end, [(block.floating_length - 5, self._seat)] if self.floating else []

    @cached_property
    def _blocks(self) -> list[Part]:
        block, colour = self.block, DARK_STEEL if self.steel else ALUMINIUM
        material = "steel" if self.steel else "aluminium"
        section = blocks.BlockSection(
            axis_height=block.value("axis_height"),
            height=block.value("height"),
            foot_height=block.value("foot_height"),
            half_width=block.value("half_width"),
            body_width=block.body_width,
            hole_spacing=block.value("hole_spacing"),
            hole_diameter=block.hole_diameter,
            height_tolerance="±0.15",
            edge_tolerance="±0.015",
        )
        face = blocks.DriveFace(
            boss_diameter=block.value("boss_diameter"),
            boss_length=block.value("boss_length"),
            holes_across=block.value("face_holes_across"),
            holes_up=block.value("face_holes_up"),
            thread=block["face_thread"],
            thread_depth=block.face_thread_depth,
            boss_tolerance="0/-0.013",
        )
        name = f"{self.size}_{material}"
        fixed = blocks.fixed_block(
            name, section, face, block.value("fixed_length"), block.value("hole_inset"), self._seat, colour
        )
        dowel = TABLES_2006["dowels"].row(self.size)
        x = -block.hole_inset - dowel.from_row
        rule = f"{dowel.value('from_row').source}, taken to lie between the mounting holes"
        parts = [blocks.with_dowel_holes(fixed, section, x, dowel.diameter, estimate(x, x, x, "mm", rule))]
        if self.floating:
            spacing = block.value("floating_hole_spacing")
            if self.length.estimated:
                spacing = estimate(spacing.value, spacing.value, spacing.value, "mm", "L is estimated")
            far = replace(section, hole_spacing=spacing, hole_diameter=block.floating_hole_diameter)
            closed = blocks.closed_floating_block(
                name, far, block.value("floating_length"), self._seat, colour
            )
            parts += [part.placed(Placement.along_x(self.length.value)) for part in closed]
        return [
            replace(part, title=f"{part.title}, {material}", material="steel" if self.steel else "aluminium")
            if part.title
            else part
            for part in parts
        ]

    @cached_property
    def _drive(self) -> tuple[Part, ...]:
        return attachment_parts(self.attachment, self.block)

    def dimensions(self) -> tuple[Dimension, ...]:
        block, length = self.block, self.length.value
        lengths = outer_lengths(self.size, self.length, floating=self.floating)
        tip, base = -block.fixed_length - block.overhang, -block.axis_height
        level = base if self.floating else -self.size / 2
        end = (tip + lengths["overall_length"].value, 0, level)
        found = [
            dimension("length", "x", (0, 0, base), (length, 0, level), "side", self.length, label="L"),
            dimension("overall_length", "x", (tip, 0, 0), end, "side", lengths["overall_length"]),
        ]
        if self.floating:
            first = (-block.hole_inset, -block.hole_spacing / 2, base)
            found.append(from_point("mounting_length", "x", first, "top", lengths["mounting_length"]))
        return *found, *travel_dimensions(self.unit, self.unit.figures.first_position, self.size / 2)

    def installation(self, height: Value, half_width: Value, x: float) -> tuple[Dimension, ...]:
        """The height H and the offset M20 that the customer's carriage must meet, from the blocks' base and edge."""
        base, edge, side = -self.block.axis_height, -self.block.half_width, -half_width.value
        corner = (x, side, base + height.value)
        offset = difference(M1=self.block.value("half_width"), B=half_width)
        return (
            dimension(
                "face_height", "z", (x, side, base), corner, "side", height, tolerance="±0.01", label="height"
            ),
            dimension(
                "edge_offset", "y", (x, edge, base), corner, "top", offset, tolerance="±0.01", label="offset"
            ),
        )

    def notes(self) -> tuple[str, ...]:
        notes = [LAYOUT_NOTE, DOWEL_NOTE]
        if self.attachment.case is not None:
            where = BELT_DIRECTIONS[self.attachment.drive][1]
            notes.append(f"{self.attachment.drive} is drawn with the motor {where}, seen from the drive end.")
        if self.length.estimated:
            notes.append("L is estimated from the ordered length. Measure it before drilling.")
        if self.unit.options.datasheet.nut_length not in (None, self.unit.figures.nut_length.value):
            notes.append("The nut is drawn at the catalog's length, not at the datasheet's.")
        return tuple(notes)
