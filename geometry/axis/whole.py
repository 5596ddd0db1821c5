"""The whole axis: a drive's model with all that is built around it."""

from collections.abc import Hashable, Iterator
from dataclasses import replace
from functools import cached_property

from ballscrew.errors import InputError
from ballscrew.geometry.axis import plates
from ballscrew.geometry.axis.base import Base
from ballscrew.geometry.axis.carriage import Carriage
from ballscrew.geometry.axis.drive import Drive, feet_of, read_drive
from ballscrew.geometry.axis.joints import Unbuildable
from ballscrew.geometry.axis.layout import Layout, lay_out, pad_width
from ballscrew.geometry.axis.motor_bracket import MotorBracket
from ballscrew.geometry.axis.motor_in_bracket import with_motor
from ballscrew.geometry.fasteners import HEADS
from ballscrew.geometry.machining import mass_of
from ballscrew.geometry.parts.common import total
from ballscrew.geometry.parts.motors import FittedMotor
from ballscrew.job.guide import Block, GuideTable
from ballscrew.messages import Message
from ballscrew.model.masses import KnownMass
from ballscrew.model.parts import Model, Part
from ballscrew.sizing.guide import RACEWAY, Guide, Surroundings, spacings
from ballscrew.sizing.unit import Unit
from ballscrew.sizing.verdicts import holes_lie_an_estimate_apart, open_holes
from ballscrew.sizing.worksheet import Worksheet
from ballscrew.values import Value, estimate, exact

__all__ = ["Surroundings", "surroundings"]

_DRIVE_DIMENSIONS = ("travel",)  # the others are inside the axis, and the drawings of its parts have them
_DRIVE_END = ("drive_face", "drive_end", "journal")
_SLIMMEST_RAIL = 0.6  # of the screw's diameter
_ASSEMBLY = (
    "Push the first rail against the reference edge, and align the second rail to the first. Then move the "
    "carriage to each end of its travel, and tighten the bearing block there. Tighten the nut's screws last."
)


def surroundings(unit: Unit, model: Model, motor: FittedMotor | None) -> Surroundings:
    """The axis around a product on pillow blocks. `motor` is None if the maker's own kit carries the motor."""
    try:
        return WholeAxis(unit, model, motor)
    except Unbuildable as reason:
        return Surroundings(unit, model, str(reason))


class WholeAxis(Surroundings):
    def __init__(self, unit: Unit, drive: Model, motor: FittedMotor | None) -> None:
        super().__init__(unit, drive)
        self._bracket: MotorBracket | None = None
        self._metal: plates.Metal = unit.options.guide.material if unit.options.guide else "aluminium"
        self._why_no_bracket = ""
        feet_of(drive)
        if unit.options.wants_motor_bracket:
            try:
                self.drive, self._bracket = with_motor(unit, drive, motor)
            except Unbuildable as reason:
                self._why_no_bracket = str(reason)
        if unit.options.guide:
            self._read: Drive = read_drive(self.drive)

    @cached_property
    def section(self) -> Hashable:
        return self._read.section

    def guide(self, block: Block, table: GuideTable) -> Guide:
        if HEADS[block.rail_screw].diameter >= block.counterbore_diameter:
            message = f"the rail of {block.name} has no room for the heads of its screws. Check its row."
            raise InputError(message, "unit.guide.block")
        half = self._read.section.half_width + (pad_width(block) - block.width) / 2
        rails, blocks = spacings(block, table, half, half)
        layout = lay_out(self._read.section, block, rails.value, blocks.value)
        made, source = mass_of(self._metal, layout.volume), "the layout of the axis"
        mass = made + 4 * block.mass
        moment = made * (layout.top - layout.block_seat) / 2
        moment += 4 * block.mass * (layout.top - layout.rail_seat - block.height / 2)
        return Guide(
            block=block,
            rail_spacing=rails,
            block_spacing=blocks,
            carriage_mass=exact(mass, "kg", "derived", "the four blocks, and the parts to make that travel"),
            centre_depth=moment / mass,
            guide_depth=exact(
                layout.top - layout.rail_seat - RACEWAY * block.rail_height, "mm", "derived", source
            ),
            screw_depth=exact(layout.top, "mm", "derived", source),
        )

    def _layout(self, guide: Guide) -> Layout:
        return lay_out(self._read.section, guide.block, guide.rail_spacing.value, guide.block_spacing.value)

    def _base(self, guide: Guide) -> Base:
        return Base(
            self._read, self._layout(guide), self._bracket, self.drive.travel, self.rail_length(guide)
        )

    def values(self, guide: Guide) -> dict[str, Value]:
        base, own = self._base(guide), self.unit.values.get("mass")
        values = {
            "axis_height": exact(base.layout.top - base.underside, "mm", "derived", "underside to top face")
        }
        if own is None:
            return values
        made = mass_of(self._metal, base.volume + (self._bracket.volume if self._bracket else 0))
        added = made + guide.carriage_mass.value + 2 * guide.block.rail_mass * base.rail_length / 1000
        rule = "the guide and the parts to make, with screws that weigh as much as their holes take away"
        more = estimate(added, 0.92 * added, 1.05 * added, "kg", rule)
        whole = total(m_drive=own, m_axis=more)
        return values | {"drive_mass": own, "mass": whole}

    def explain(self, worksheet: Worksheet, guide: Guide | None) -> None:
        # The default asks for a bracket only where there is a motor that nothing else holds.
        needs_holding = self.unit.motor is not None and all(part.name != "motor" for part in self.drive.parts)
        if self._why_no_bracket and (self.unit.options.motor_bracket or needs_holding or self._hangs_free):
            worksheet.warn("No motor bracket is made.", self._why_no_bracket)
        if self._bracket and self._bracket.is_estimated:
            keys = Message.marked("unit.motor", self._bracket.motor.estimated)
            fact = "The motor bracket follows estimated sizes of the motor."
            worksheet.leave_open("holes", Message(fact, f"Give {keys}."))
        if guide or self._bracket:
            worksheet.warn("The strength and stiffness of the parts to make are not checked.")
        if guide is None:
            return
        worksheet.open_points += open_holes(self.drive, self.unit.length)
        if self.unit.screw and guide.block.rail_width < _SLIMMEST_RAIL * self.unit.screw.diameter:
            worksheet.notes.append(
                "The rails carry the load, but they are slim beside this screw. For a stiff axis, choose a "
                "`unit.guide.block` whose rail is about as wide as the screw is thick."
            )

    @property
    def _hangs_free(self) -> bool:
        """Whether the model shows a motor in line with the screw that nothing holds."""
        return any(face.name == "motor_face" for face in self.drive.interfaces)

    def model(self, guide: Guide | None) -> Model:
        drive, bracket = self.drive, self._bracket
        holding = tuple(bracket.parts(self._metal, on_base=guide is not None)) if bracket else ()
        if guide is None:
            faces = (*(drive.mounting_faces or ()), *(["motor_bracket"] if bracket else []))
            notes = (*drive.notes, *self._bracket_notes(on_base=False))
            if bracket:  # its holes settle the motor's place, and the coupling's line gives the journal
                sizes = tuple(item for item in drive.dimensions if item.name != "motor_position")
                drive = replace(drive, dimensions=sizes, inner_faces=("motor_face", "drive_end", "journal"))
            return replace(
                drive, parts=_screws_last(*drive.parts, *holding), mounting_faces=faces, notes=notes
            )
        base = self._base(guide)
        rails, blocks = guide.titles(base.rail_length)
        is_firm = not holes_lie_an_estimate_apart(drive, self.unit.length)
        added = (
            *base.parts(self._metal, rails, feet_are_firm=is_firm),
            *Carriage(self._read, base.layout, self._metal).parts(blocks),
            *holding,
        )
        corner = (base.start + base.length, base.half_width, base.underside)
        height = plates.size("axis_height", "z", corner, base.layout.top - base.underside, "side")
        to_screw = plates.size("screw_height", "z", (base.start, 0, base.underside), -base.underside, "end")
        return replace(
            drive,
            parts=_screws_last(*drive.parts, *added),
            dimensions=(
                *(item for item in drive.dimensions if item.name in _DRIVE_DIMENSIONS),
                height,
                to_screw,
            ),
            notes=(*drive.notes, *self._notes(guide), *self._bracket_notes(on_base=True)),
            markers=(),
            inner_faces=_inner_faces(drive),
            mounting_faces=("base_plate", "carriage_plate"),
            masses=(*drive.masses, *self._whole_mass(guide, added)),
        )

    def _whole_mass(self, guide: Guide, added: tuple[Part, ...]) -> Iterator[KnownMass]:
        yield KnownMass(
            "the carriage", tuple(part.name for part in added if part.moving), guide.carriage_mass
        )
        for known in self.drive.masses:
            if known.mass == self.unit.values.get("mass"):
                names = (*known.parts, *(part.name for part in added))
                yield KnownMass("the axis", names, self.values(guide)["mass"])

    def _notes(self, guide: Guide) -> Iterator[str]:
        block = guide.block
        yield "The designation stands for the drive alone. Order the rails, their blocks and the cap screws too."
        yield _ASSEMBLY
        if torque := block.torque_in_steel if self._metal == "steel" else block.torque_in_aluminium:
            yield f"Tighten the rails' screws to {torque:.3g} N·m."
        yield (
            "The strength of the plates is not checked. Bolt the base plate to a flat, stiff frame at every hole, "
            "with screws of your own."
        )

    def _bracket_notes(self, *, on_base: bool) -> Iterator[str]:
        if bracket := self._bracket:
            yield (
                "Align the motor bracket by the coupling before you tighten it. The coupling must turn freely "
                f"between the bracket's cheeks, which are {2 * bracket.inside:g} mm apart."
            )
            if "flange_thickness" in bracket.motor.estimated:
                yield "The thickness of the motor's flange is estimated. Check the length of its screws."
            if not on_base:
                yield "The strength of the motor bracket is not checked."


def _screws_last(*parts: Part) -> tuple[Part, ...]:
    """The parts in the order of the parts list, which ends with the cap screws."""
    return tuple(sorted(parts, key=lambda part: part.kind.startswith("screw_M")))


def _inner_faces(drive: Model) -> tuple[str, ...]:
    """The drive's faces that the user of a whole axis does not need. Without a motor, the drive end is needed."""
    has_motor = any(part.name == "motor" for part in drive.parts)
    return tuple(
        face.name
        for face in drive.interfaces
        if (has_motor if face.name in _DRIVE_END else face.holes or face.name.endswith("_face"))
    )
