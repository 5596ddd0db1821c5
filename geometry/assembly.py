"""A model as a tree of named products, the way CAD files hold it.

Some CAD systems take two products of one name to be the same, even across files. So every name ends in a
digest of what the product looks like: it changes with the geometry, and stays when the geometry does.
"""

import hashlib
import math
from dataclasses import astuple, dataclass, replace
from functools import lru_cache
from typing import Any

from ballscrew.mechanics.rounding import tidy
from ballscrew.model.parts import Colour, Model, Part
from ballscrew.model.shapes import Placement, Point, Solid

_ENVELOPE_COLOUR, _ENVELOPE_OPACITY = (0.95, 0.75, 0.2), 0.3


@dataclass(frozen=True)
class Body:
    name: str
    solid: Solid
    colour: Colour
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


def assemble(model: Model, name: str, *, envelope: bool = False) -> Assembly:
    """The standing parts, the moving parts as one subassembly, and on request the space that those sweep."""
    instances = [_instance(part) for part in model.parts if not part.moving]
    if moving := [part for part in model.parts if part.moving]:
        # With an origin of its own, the subassembly is the same product at every length and position.
        origin = min(part.at.shift[0] for part in moving)
        carriage = _assembly("moving_parts", [_instance(part, origin) for part in moving])
        instances.append(Instance("moving_parts", carriage, Placement.along_x(tidy(origin))))
        if envelope:
            swept = _body("swept_envelope", Solid((model.swept,)), _ENVELOPE_COLOUR, _ENVELOPE_OPACITY)
            instances.append(Instance("swept_envelope", swept, Placement()))
    return _assembly(name, instances)


def axes(at: Placement) -> tuple[Point, Point, Point, Point]:
    """Where a placement takes the X, Y and Z directions, unrounded, and the origin."""
    cos, sin, sign = math.cos(math.radians(at.roll)), math.sin(math.radians(at.roll)), -1 if at.flipped else 1
    return (sign, 0, 0), (0, sign * cos, sign * sin), (0, -sin, cos), at.point((0, 0, 0))


@lru_cache(maxsize=512)
def canonical(solid: Solid) -> Solid:
    """Descriptions that compare equal (0, 0.0 and -0.0) or differ by rounding noise come out identical."""
    return Solid(_tidied(solid.add), _tidied(solid.cut))


def _instance(part: Part, origin: float = 0.0) -> Instance:
    x, y, z = part.at.shift
    at = replace(part.at, shift=(tidy(x - origin), y, z))
    return Instance(part.name, _body(part.kind, part.solid, part.colour), at)


@lru_cache(maxsize=256)
def _body(kind: str, solid: Solid, colour: Colour, opacity: float = 1.0) -> Body:
    solid, colour = canonical(solid), _tidied(colour)
    return Body(_name(kind, (solid, colour)), solid, colour, opacity)


def _assembly(kind: str, instances: list[Instance]) -> Assembly:
    content = [(item.name, item.product.name, _tidied(astuple(item.at))) for item in instances]
    return Assembly(_name(kind, content), tuple(instances))


def _name(kind: str, content: object) -> str:
    """Some CAD systems keep 31 characters of a name, so the digest must lie within those."""
    if len(kind) <= 22:
        return f"{kind}_{_digest(content)}"
    return f"{kind[:22].rstrip('_- ')}_{_digest((kind, content))}"


def _digest(content: object) -> str:
    return hashlib.sha256(repr(content).encode()).hexdigest()[:8]


def _tidied(item: Any) -> Any:
    if isinstance(item, tuple):
        return getattr(item, "_make", tuple)(map(_tidied, item))
    return item if isinstance(item, str) else tidy(float(item))
