"""What a model says about the masses of its parts. `geometry.densities` gives each solid a density from it."""

from typing import Literal, NamedTuple

from ballscrew.values import Value

Material = Literal["steel", "aluminium", "plastic", "motor"]
# In kg/m³. The solid of a motor stands for metal and air: Rexroth's motors come to 3000 to 3700, and others to more.
DENSITIES: dict[Material, float] = {"steel": 7850.0, "aluminium": 2700.0, "plastic": 1200.0, "motor": 4000.0}


class KnownMass(NamedTuple):
    """The mass of several parts together, where no source gives that of each one.

    Parts with a mass of their own, or in a smaller `KnownMass`, keep that mass. The others share the rest,
    each by its volume and its material.
    """

    title: str  # completes "the mass of ...", as in "the carriage"
    parts: tuple[str, ...]  # their names
    mass: Value
