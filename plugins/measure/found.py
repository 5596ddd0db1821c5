"""What is found in a STEP file, in mm. Nothing here needs the CAD kernel."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Vector = NDArray[np.float64]

SAME = 0.01  # lengths that differ by less than this count as equal
PARALLEL = 1 - 1e-6  # the least cosine of the angle between parallel directions


class Step(NamedTuple):
    """A stretch of one diameter, measured from the hole's mouth."""

    diameter: float
    start: float
    end: float


@dataclass(frozen=True, eq=False)
class Hole:
    centre: Vector  # of its mouth: the open end, or the counterbored one
    direction: Vector  # into the material
    depth: float  # with counterbore and chamfers, without the drill's point
    steps: tuple[Step, ...]
    open_ends: int  # 2: through, 1: blind, 0: covered within a fused body
    body: int
    whole: bool = True  # its narrowest wall closes all round

    @property
    def through(self) -> bool:
        return self.open_ends == 2

    @property
    def diameter(self) -> float:
        return min(step.diameter for step in self.steps)

    @property
    def counterbore(self) -> Step | None:
        return self.steps[0] if self.steps[0].diameter > self.diameter + SAME else None


class Round(NamedTuple):
    """Any cylinder that is at least half round: a bore, a shaft or a boss."""

    point: Vector
    direction: Vector
    diameter: float
    hollow: bool
    length: float
    body: int


class Flat(NamedTuple):
    normal: Vector
    area: float
    body: int


@dataclass(frozen=True, eq=False)
class Found:
    holes: tuple[Hole, ...]
    rounds: tuple[Round, ...]
    flats: tuple[Flat, ...]
    corners: tuple[Vector, ...]  # the vertices of each body

    @cached_property
    def centres(self) -> Vector:
        return np.array([hole.centre for hole in self.holes]).reshape(-1, 3)

    @cached_property
    def directions(self) -> Vector:
        return np.array([hole.direction for hole in self.holes]).reshape(-1, 3)


def length(vector: Vector) -> float:
    return float(np.sqrt(vector @ vector))


def across(vector: Vector, direction: Vector) -> Vector:
    """The vector without its component along the direction. An array of vectors works too."""
    return vector - (vector @ direction)[..., None] * direction


def plane_axes(direction: Vector) -> tuple[Vector, Vector]:
    """Two directions at right angles to this one. If it is an axis of the file, they are the other two axes."""
    first = across(np.eye(3)[int(np.argmin(np.round(abs(direction), 6)))], direction)
    first /= length(first)
    return first, np.cross(forwards(direction), first)


def forwards(direction: Vector) -> Vector:
    """The direction or its opposite, chosen so that a line always gets the same one."""
    return direction if direction @ (0.31, 0.53, 0.79) > 0 else -direction
