"""The `[unit.guide]` table, and the figures of a runner block with its rail."""

import re
from pathlib import Path
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, PrivateAttr, model_validator

from ballscrew.errors import quoted
from ballscrew.inputs import fields as f
from ballscrew.inputs.fields import Table, field_error
from ballscrew.inputs.tables import read_spreadsheet
from ballscrew.inputs.text import fold, key_name
from ballscrew.job.keyed_rows import named_rows
from ballscrew.values import Value, exact

ANY_BLOCK = "any"
MAX_BLOCKS = 1000
MAX_SPACING = 3000.0

ScrewSize = Literal["M2", "M2.5", "M3", "M4", "M5", "M6", "M8", "M10", "M12", "M14", "M16"]


def _is_a_spacing(length: float) -> float:
    if length > MAX_SPACING:
        raise ValueError(f"{length:g} mm is too wide for one carriage. Give {MAX_SPACING:g} mm or less.")
    return length


def _read_rated_travel(value: object) -> int:
    known = re.fullmatch(r"(50|100)([.,]0*)?\s*(km)?", str(value).strip().lower())
    if not known:
        raise ValueError(
            f"{quoted(value)} is not a travel that ratings are stated for. Give 50 km or 100 km."
        )
    return int(known[1])


Spacing = Annotated[f.Length, AfterValidator(_is_a_spacing)]


class GuideTable(Table):
    """Two profile rails with four blocks, and the plates that make a whole axis."""

    block: f.Text = ANY_BLOCK
    """The runner block, such as HGH20CA. A series such as HG, or 'any', gives the smallest block that passes."""
    rail_spacing: Spacing | None = None
    """The distance between the centres of the rails. Default: the least that clears the drive."""
    block_spacing: Spacing | None = None
    """The distance between the centres of the two blocks on one rail. Default: the rail spacing."""
    material: Literal["aluminium", "steel"] = "aluminium"
    """The material of the plates and brackets."""
    figures: dict[str, Any] | None = None
    """The row of a company's table that this guide was sized by. A sidecar holds it; a job needs none."""


GuideChoice = Annotated[
    GuideTable, BeforeValidator(lambda value: {"block": value} if isinstance(value, str) else value)
]


class Block(Table):
    """A runner block that rolls on balls and takes equal loads in all directions, with its rail."""

    name: f.Text
    maker: f.Text = ""
    series: f.Text = ""
    source: f.Text = ""
    block_code: f.Text = ""
    rail_code: f.Text = ""
    """The order code of the rail, with {length} for its length in mm."""
    dynamic_rating: f.Force
    rated_km: Annotated[int, BeforeValidator(_read_rated_travel)] = 50
    """The travel for which the maker states the dynamic rating."""
    static_rating: f.Force
    seal_friction: f.ForceOrZero
    """The friction force of one of the block's two end seals."""
    mass: f.Mass
    height: f.Length
    """The height from the rail's foot to the block's face."""
    clearance: f.Length
    """The height from the rail's foot to the block's underside."""
    width: f.Length
    length: f.Length
    body_length: f.Length
    """The length of the block without its end caps."""
    nipple_length: f.LengthOrZero = 0.0
    holes_across: f.Length
    holes_along: f.Length | None = None
    """The distance between the block's holes, along the rail. A short block has only one row of holes."""
    thread: ScrewSize
    thread_depth: f.Length
    rail_width: f.Length
    rail_height: f.Length
    rail_mass: f.Mass
    """The mass of one metre of the rail."""
    rail_screw: ScrewSize
    hole_diameter: f.Length
    counterbore_diameter: f.Length
    counterbore_depth: f.Length
    hole_pitch: f.Length
    end_distance: f.Length
    """The distance from the end of a standard rail to its first hole."""
    max_rail_length: f.Length | None = None
    shoulder_height: f.Length | None = None
    """The height of the reference edge that the rail is pushed against."""
    corner_radius: f.Length | None = None
    """The largest radius at the foot of the reference edge."""
    parallelism: f.Length | None = None
    """The tolerance of parallelism between the two rails."""
    height_tolerance: f.Length | None = None
    """The permitted difference in height between the seats of two rails that lie 500 mm apart."""
    torque_in_steel: f.Torque | None = None
    """The tightening torque of the rail's screws in steel."""
    torque_in_aluminium: f.Torque | None = None

    _built_in: bool = PrivateAttr(False)

    @model_validator(mode="after")
    def _can_be_built(self) -> Self:
        thread, screw = float(self.thread[1:]), float(self.rail_screw[1:])
        beside_the_rail = self.holes_across - thread > self.rail_width
        room = self.height - (self.clearance if beside_the_rail else self.rail_height)
        for key, holds, message in (
            ("name", fold(self.name) not in ("", ANY_BLOCK), "be the block's own name"),
            (
                "rail_height",
                self.clearance < self.rail_height < self.height,
                "lie between clearance and height",
            ),
            ("rail_width", self.rail_width + 2 < self.width, "be less than width"),
            ("body_length", self.body_length <= self.length, "not exceed length"),
            ("holes_across", 4 * thread <= self.holes_across < self.width - thread, "lie within the block"),
            ("holes_along", (self.holes_along or 0) < self.body_length - thread, "lie within the block"),
            ("holes_along", (self.holes_along or self.length) > 2.5 * thread, "leave room for the screws"),
            ("thread_depth", 0.7 * thread <= self.thread_depth < room, "suit the thread and the block"),
            ("hole_diameter", screw < self.hole_diameter < self.counterbore_diameter, "suit rail_screw"),
            ("counterbore_diameter", self.counterbore_diameter < self.rail_width, "be less than rail_width"),
            (
                "counterbore_depth",
                screw <= self.counterbore_depth < self.rail_height,
                "hold the screw's head",
            ),
            ("hole_pitch", self.hole_pitch > 2 * self.counterbore_diameter, "exceed two counterbores"),
            ("end_distance", screw < self.end_distance < self.hole_pitch, "be less than hole_pitch"),
            ("shoulder_height", (self.shoulder_height or 0) < self.clearance, "be less than clearance"),
            ("static_rating", self.static_rating > 1000 * self.mass, "be in N, or name its unit"),
            ("dynamic_rating", 0.2 < self.dynamic_rating / self.static_rating < 3, "suit static_rating"),
        ):
            if not holds:
                raise field_error(key, f"must {message}. Check the maker's table.")
        return self

    @property
    def is_built_in(self) -> bool:
        return self._built_in

    def built_in(self) -> Self:
        block = self.model_copy()
        block._built_in = True
        return block

    def value(self, key: str, unit: str = "mm") -> Value:
        source = f"{self.source or 'unit.guide.figures'}: {key.replace('_', ' ')} of {self.name}"
        return exact(getattr(self, key), unit, "catalog" if self._built_in else "user", source)

    def rail_length(self, needed: float) -> float:
        """The shortest standard rail that is long enough. Its two end distances are equal."""
        gaps = -((2 * self.end_distance - needed + 1e-6) // self.hole_pitch)
        return max(gaps, 1) * self.hole_pitch + 2 * self.end_distance


_KEYS = {key: key for key in Block.model_fields} | {"block": "name", "model": "name", "manufacturer": "maker"}
_TEXTS = ("name", "maker", "series", "source", "block_code", "rail_code", "thread", "rail_screw")


def read_blocks(path: Path) -> list[Block]:
    """A company's table, with a row for each block and its keys as columns."""
    table = read_spreadsheet(
        path, lambda name: key_name(name) in _KEYS, "name, dynamic_rating and height", MAX_BLOCKS
    )
    return list(named_rows(table, _KEYS, _TEXTS, "a block", Block.read).values())
