"""A unit's parts and mounting interfaces. The solids, the drawing and the sidecar all come from these."""

import math
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Annotated, Literal

from pydantic import Field

from ballscrew.mechanics.rounding import tidy
from ballscrew.model.masses import KnownMass, Material
from ballscrew.model.shapes import (
    Axis,
    Box,
    Cylinder,
    Placement,
    Point,
    Point2,
    Solid,
    around,
    corners,
    extent,
    point_on,
)
from ballscrew.values import Origin, Value

Colour = tuple[float, float, float]
View = Literal["side", "top", "end", "face"]


@dataclass(frozen=True, kw_only=True)
class Dimension:
    """The distance along `axis` between two points of the model.

    The side view looks along +Y, the top view down Z, and the end view from the drive end along +X. `face` is
    a view of its interface's part alone, onto that interface.
    """

    name: str
    value: float
    axis: Axis
    start: Point
    end: Point
    view: View
    diameter: bool = False  # the points lie opposite each other on a circle
    tolerance: str = ""  # "±0.02", "0/-0.013", or a fit such as "h7"
    label: str = ""  # shown before the figure: "L", "travel"
    origin: Origin
    source: str
    # The data-sheet fields behind an estimate. The sidecar does not store them.
    settled_by: Annotated[tuple[str, ...], Field(exclude=True)] = field(default=(), compare=False)

    def placed(self, at: Placement) -> "Dimension":
        axis = _axis_of(at.direction(point_on(self.axis, 1, (0, 0))))
        view = self.view
        if _axis_of(at.direction((0, 0, 1))) == "y" and view in ("side", "top"):
            view = "top" if view == "side" else "side"
        return replace(self, axis=axis, view=view, start=at.point(self.start), end=at.point(self.end))


def dimension(
    name: str,
    axis: Axis,
    start: Point,
    end: Point,
    view: View,
    known: Value,
    *,
    diameter: bool = False,
    tolerance: str = "",
    label: str = "",
) -> Dimension:
    """`known` is the figure as its source gives it; the points must be that far apart."""
    index = "xyz".index(axis)
    distance = tidy(abs(end[index] - start[index]))
    if not math.isclose(distance, known.value, abs_tol=1e-3):
        raise ValueError(f"{name}: the model has {distance} mm where its source says {known.value} mm")
    return Dimension(
        name=name,
        value=distance,
        axis=axis,
        start=start,
        end=end,
        view=view,
        diameter=diameter,
        tolerance=tolerance,
        label=label,
        origin=known.origin,
        source=known.source,
        settled_by=known.settled_by,
    )


@dataclass(frozen=True, kw_only=True)
class Holes:
    """Equal holes, drilled from `centres` in `direction`. Tapped holes are cut at their nominal diameter."""

    name: str
    centres: tuple[Point, ...]
    direction: Point
    diameter: float
    depth: float
    through: bool = False
    thread: str = ""
    bolt_circle: float | None = None  # if they lie on one, about the interface's location
    counterbore_diameter: float | None = None  # at `centres`; `depth` includes the counterbore's
    counterbore_depth: float | None = None
    screw: str | None = None  # that passes through, where the maker names it: "M10"
    use: Literal["dowel", "lube"] | None = None  # None: they take screws
    origin: Origin
    source: str

    @property
    def axis(self) -> Axis:
        return _axis_of(self.direction)

    def cutters(self) -> tuple[Cylinder, ...]:
        index = "xyz".index(self.axis)
        steps = [(self.diameter, self.depth)]
        if self.counterbore_diameter and self.counterbore_depth:
            steps.append((self.counterbore_diameter, self.counterbore_depth))
        cutters = []
        for centre in self.centres:
            first, second = (value for position, value in enumerate(centre) if position != index)
            for diameter, depth in steps:
                span = (centre[index], centre[index] + self.direction[index] * depth)
                cutters.append(Cylinder(self.axis, span, diameter, (first, second)))
        return tuple(cutters)

    def placed(self, at: Placement) -> "Holes":
        return replace(
            self, centres=tuple(map(at.point, self.centres)), direction=at.direction(self.direction)
        )


@dataclass(frozen=True, kw_only=True)
class Interface:
    """A face that the customer's machine meets, with its holes and key dimensions."""

    name: str
    title: str
    location: Point  # the middle of the pattern, on the face
    normal: Point  # out of the face
    holes: tuple[Holes, ...] = ()
    dimensions: tuple[Dimension, ...] = ()
    part: str = ""  # filled in by the model
    moving: bool = False

    def placed(self, at: Placement) -> "Interface":
        return replace(
            self,
            location=at.point(self.location),
            normal=at.direction(self.normal),
            holes=tuple(holes.placed(at) for holes in self.holes),
            dimensions=tuple(item.placed(at) for item in self.dimensions),
        )


@dataclass(frozen=True, kw_only=True)
class Part:
    """One solid. `solid` and `interfaces` are in the part's own coordinates, which `at` places.

    A part is fixed unless it is `moving`, `follows` or `rotates`. CAD files have a group for each of these.
    Without a `mass` of its own or a share in `Model.masses`, it weighs what its solid weighs in its
    `material`, and CAD files mark that mass as estimated.
    """

    name: str  # of this instance; unique in its model
    kind: str  # starts the STEP product's name, as in "screw_32x20_L1283"
    title: str  # in the parts list; empty for a piece of another listed part
    solid: Solid
    colour: Colour
    at: Placement = field(default_factory=Placement)
    moving: bool = False  # travels with the nut
    follows: bool = False  # gives way to the moving parts, as a bellows or a screw support does
    rotates: bool = False  # about a line along X, through the middle of its solid's first feature
    material: Material = "steel"
    mass: Value | None = None  # in kg
    enclosed: bool = False  # within a case, so that no view needs to look for its edges
    outline: Solid | None = (
        None  # for the mounting drawing: the solid without holes that only cost time there
    )
    part_number: str = ""  # only where the vendor prints one
    interfaces: tuple[Interface, ...] = ()

    def placed(self, at: Placement, *, moving: bool = False, name: str = "") -> "Part":
        return replace(self, at=at, moving=moving, name=name or self.name)

    @property
    def to_make(self) -> str | None:
        return None

    @property
    def extent(self) -> Box:
        """A bounding box in the unit's coordinates."""
        return around(
            [self.at.point(corner) for added in self.solid.add for corner in corners(extent(added))]
        )


@dataclass(frozen=True, kw_only=True)
class BomItem:
    item: int = 0  # the balloon's number; filled in by the model
    quantity: int = 1
    description: str
    part_number: str = ""
    parts: tuple[str, ...] = ()  # the model's parts that it stands for; none if it is supplied loose
    to_make: str | None = None  # of a part that is made, not bought: the PART of its files NAME.PART.step


@dataclass(frozen=True)
class Marker:
    """Something that the customer provides, pointed out in the side view. Equal texts share one label."""

    point: Point
    text: str


@dataclass(frozen=True, kw_only=True)
class Model:
    parts: tuple[Part, ...]
    travel: Point2  # how far the moving parts can go from where they stand: (back, forward), back ≤ 0
    dimensions: tuple[Dimension, ...] = ()  # between parts, in the unit's coordinates
    loose: tuple[BomItem, ...] = ()  # delivered with the unit but not modelled
    notes: tuple[str, ...] = ()  # for the drawing
    markers: tuple[Marker, ...] = ()
    tables: tuple[tuple[str, tuple[tuple[str, str], ...]], ...] = ()  # for the drawing: (title, rows)
    rated_part: str = "Nut"  # for the drawing: what the dynamic and static ratings are of
    mounting_faces: tuple[str, ...] | None = None  # the interfaces by which the customer bolts it on
    inner_faces: tuple[str, ...] = ()  # the interfaces that another part of the model meets, and no customer
    masses: tuple[KnownMass, ...] = ()  # one of them is the sidecar's `mass`, with the parts that it covers
    # By interface: the data-sheet fields that give its holes, by what each means (`model.patterns.ROLES`).
    hole_fields: Mapping[str, Mapping[str, str]] = field(default_factory=dict, compare=False)

    @cached_property
    def interfaces(self) -> tuple[Interface, ...]:
        """In the unit's coordinates. The one named `unit` lies at the origin and holds `dimensions`."""
        whole = Interface(
            name="unit", title="Unit", location=(0, 0, 0), normal=(1, 0, 0), dimensions=self.dimensions
        )
        return whole, *(
            replace(interface.placed(part.at), part=part.name, moving=part.moving)
            for part in self.parts
            for interface in part.interfaces
        )

    def is_mounted_by(self, interface: Interface) -> bool:
        """Without `mounting_faces`, a model is taken to be bolted wherever it has holes."""
        named = self.mounting_faces
        return bool(interface.holes) if named is None else interface.name in named

    @property
    def bom(self) -> tuple[BomItem, ...]:
        counts = Counter((part.title, part.part_number, part.to_make) for part in self.parts if part.title)
        modelled = [
            BomItem(
                quantity=count,
                description=title,
                part_number=number,
                parts=tuple(
                    part.name for part in self.parts if (part.title, part.part_number) == (title, number)
                ),
                to_make=to_make,
            )
            for (title, number, to_make), count in counts.items()
        ]
        return tuple(replace(line, item=item) for item, line in enumerate((*modelled, *self.loose), 1))

    @property
    def swept(self) -> Box:
        """The box that the moving parts pass through over the whole travel."""
        box = around([corner for part in self.parts if part.moving for corner in corners(part.extent)])
        return box._replace(x=(tidy(box.x[0] + self.travel[0]), tidy(box.x[1] + self.travel[1])))


def _axis_of(direction: Point) -> Axis:
    axes: tuple[Axis, ...] = ("x", "y", "z")
    return max(axes, key=lambda axis: abs(direction["xyz".index(axis)]))
