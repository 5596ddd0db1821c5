"""A model as a tree of named products, the way CAD files hold it. Importing this loads the CAD kernel.

Some CAD systems take two products of one name to be the same, even across files. So every name ends in a
digest of the product's shape, colour and density: it changes when they do, and stays when they stay.
"""

import hashlib
import math
from collections.abc import Mapping, Sequence
from dataclasses import astuple, dataclass, replace
from functools import lru_cache

from ballscrew.geometry.densities import Density, densities
from ballscrew.geometry.kernel import canonical, tidied
from ballscrew.mechanics.rounding import tidy
from ballscrew.model.frames import Frame, frames
from ballscrew.model.parts import Colour, Model, Part
from ballscrew.model.shapes import Placement, Point, Solid, extent

_ENVELOPE_COLOUR, _ENVELOPE_OPACITY = (0.95, 0.75, 0.2), 0.3
# STEP allows no density of zero, and without one a CAD program would apply its default.
_ENVELOPE_DENSITY = Density(1e-6, False, "empty space")
_ORIGIN: Point = (0.0, 0.0, 0.0)


@dataclass(frozen=True)
class Body:
    name: str
    solid: Solid
    colour: Colour
    density: Density
    opacity: float = 1.0


@dataclass(frozen=True)
class Instance:
    name: str
    product: "Body | Assembly"
    at: Placement


@dataclass(frozen=True)
class Assembly:
    name: str
    instances: tuple[Instance, ...]
    frames: tuple[Frame, ...] = ()  # in the assembly's own coordinates


def assemble(model: Model, name: str, *, envelope: bool = False) -> Assembly:
    """The fixed parts, a subassembly for each group that moves, and on request the space that the nut sweeps."""
    density_of, named = densities(model), frames(model)
    staying = [part for part in model.parts if not (part.moving or part.follows)]
    instances = _grouped(staying, density_of, _ORIGIN)
    if followers := [part for part in model.parts if part.follows and not part.moving]:
        group = _assembly("follower_parts", _grouped(followers, density_of, _ORIGIN))
        instances.append(Instance("follower_parts", group, Placement()))
    if moving := [part for part in model.parts if part.moving]:
        # With an origin of its own, the subassembly is the same product at every length and position.
        origin = (tidy(min(part.at.shift[0] for part in moving)), 0.0, 0.0)
        carried = [
            item._replace(location=_relative_to(item.location, origin)) for item in named if item.moving
        ]
        group = _assembly("moving_parts", _grouped(moving, density_of, origin), carried)
        instances.append(Instance("moving_parts", group, Placement(origin)))
        if envelope:
            box = Solid((model.swept,))
            swept = _body("swept_envelope", box, _ENVELOPE_COLOUR, _ENVELOPE_DENSITY, _ENVELOPE_OPACITY)
            instances.append(Instance("swept_envelope", swept, Placement()))
    return _assembly(name, instances, [item for item in named if not item.moving])


def alone(part: Part, solid: Solid) -> Body:
    """A part as the only product of a file, with `solid` in place of its own."""
    shaped = replace(part, solid=solid)
    return _body(part.kind, solid, part.colour, densities(Model(parts=(shaped,), travel=(0, 0)))[part.name])


def axes(at: Placement) -> tuple[Point, Point, Point, Point]:
    """The X, Y and Z directions of a placement, without rounding, and its origin."""
    cos, sin, sign = math.cos(math.radians(at.roll)), math.sin(math.radians(at.roll)), -1 if at.flipped else 1
    return (sign, 0, 0), (0, sign * cos, sign * sin), (0, -sin, cos), at.point((0, 0, 0))


def _grouped(parts: Sequence[Part], density_of: Mapping[str, Density], origin: Point) -> list[Instance]:
    """The parts that do not rotate, and then a subassembly for each line about which parts rotate."""
    instances = [_instance(part, density_of[part.name], origin) for part in parts if not part.rotates]
    by_line: dict[Point, list[Part]] = {}
    for part in (part for part in parts if part.rotates):
        box = extent(part.solid.add[0])
        _, y, z = part.at.point((0, sum(box.y) / 2, sum(box.z) / 2))
        by_line.setdefault((origin[0], round(y, 4) + 0.0, round(z, 4) + 0.0), []).append(part)
    beside = [line for line in by_line if any(line[1:])]
    for line, members in by_line.items():
        name = "rotating_motor_parts" if line in beside else "rotating_parts"
        name += f"_{beside.index(line) + 1}" if line in beside[1:] else ""
        group = _assembly(name, [_instance(part, density_of[part.name], line) for part in members])
        instances.append(Instance(name, group, Placement(_relative_to(line, origin))))
    return instances


def _instance(part: Part, density: Density, origin: Point) -> Instance:
    """The part, placed in a group whose origin is `origin`. A placement shifts before it rolls."""
    at = replace(part.at, shift=_relative_to(part.at.shift, Placement(roll=-part.at.roll).point(origin)))
    return Instance(part.name, _body(part.kind, part.solid, part.colour, density), at)


def _relative_to(point: Point, origin: Point) -> Point:
    x, y, z = (tidy(value - start) for value, start in zip(point, origin, strict=True))
    return x, y, z


@lru_cache(maxsize=256)
def _body(kind: str, solid: Solid, colour: Colour, density: Density, opacity: float = 1.0) -> Body:
    solid, colour = canonical(solid), tidied(colour)
    name = _name(kind, (solid, colour, density.value, density.estimated))
    return Body(name, solid, colour, density, opacity)


def _assembly(kind: str, instances: list[Instance], own_frames: Sequence[Frame] = ()) -> Assembly:
    content = [(item.name, item.product.name, tidied(astuple(item.at))) for item in instances]
    return Assembly(_name(kind, (content, tidied(tuple(own_frames)))), tuple(instances), tuple(own_frames))


def _name(kind: str, content: object) -> str:
    """Some CAD systems keep 31 characters of a name, so the digest must lie within those."""
    if len(kind) <= 22:
        return f"{kind}_{_digest(content)}"
    return f"{kind[:22].rstrip('_- ')}_{_digest((kind, content))}"


def _digest(content: object) -> str:
    return hashlib.sha256(repr(content).encode()).hexdigest()[:8]
