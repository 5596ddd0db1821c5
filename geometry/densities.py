"""The density that gives each schematic solid the mass of the real part. Importing this loads the CAD kernel."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from ballscrew.geometry.kernel import measures
from ballscrew.geometry.machining import mass_of
from ballscrew.model.masses import KnownMass
from ballscrew.model.parts import Model, Part
from ballscrew.sizing.unit import Unit

_MOTOR_PARTS = ("motor", "motor_shaft", "motor_connectors")
# If less than this share of their mass by volume is left for the other parts, the known masses disagree.
_LEAST_REST = 0.1
_CUBIC_METRE = 1e9  # mm³


class Density(NamedTuple):
    value: float  # kg/m³
    estimated: bool
    source: str


class _Mass(NamedTuple):
    value: float  # kg
    estimated: bool
    source: str


def with_masses_of(unit: Unit, model: Model) -> Model:
    """The model with the motor's mass. It gets the unit's mass too, unless it has masses of its own."""
    names = [part.name for part in model.parts]
    motor = tuple(name for name in names if name in _MOTOR_PARTS)
    masses = list(model.masses)
    if not masses and (whole := unit.values.get("mass")):
        masses.append(KnownMass("the unit", tuple(name for name in names if name not in motor), whole))
    if motor and unit.motor and unit.motor.mass:
        masses.append(KnownMass("the motor", motor, unit.motor.mass))
    return replace(model, masses=tuple(masses))


def densities(model: Model) -> dict[str, Density]:
    """The density of each part, by the part's name."""
    masses = {
        part.name: _Mass(part.mass.value, part.mass.estimated, part.mass.source)
        for part in model.parts
        if part.mass and part.mass.value > 0
    }
    for known in sorted(model.masses, key=lambda known: len(known.parts)):
        parts = [part for part in model.parts if part.name in known.parts]
        if parts and known.mass.value > 0:
            masses |= _shared_out(known, parts, masses)
    return {part.name: _density(part, masses.get(part.name) or _by_material(part)) for part in model.parts}


def _shared_out(known: KnownMass, parts: Sequence[Part], settled: dict[str, _Mass]) -> dict[str, _Mass]:
    """The masses that make these parts add up to the known mass."""
    kept = [settled[part.name] for part in parts if part.name in settled]
    rest = known.mass.value - sum(mass.value for mass in kept)
    weights = {part.name: _by_material(part).value for part in parts if part.name not in settled}
    if not weights and abs(rest) < 1e-9:
        return {}
    if not weights or rest < _LEAST_REST * sum(weights.values()):
        # The sidecar states the mass of the whole, so the masses of the parts are scaled to agree with it.
        weights = {part.name: (settled.get(part.name) or _by_material(part)).value for part in parts}
        rest, kept = known.mass.value, []
    if len(weights) > 1:
        estimated, source = True, f"a share of the mass of {known.title}"
    elif kept:
        estimated = known.mass.estimated or any(mass.estimated for mass in kept)
        source = f"the mass of {known.title}, less that of its other parts"
    else:
        estimated, source = known.mass.estimated, known.mass.source
    factor = rest / sum(weights.values())
    return {name: _Mass(weight * factor, estimated, source) for name, weight in weights.items()}


def _by_material(part: Part) -> _Mass:
    mass = mass_of(part.material, measures(part.solid).volume)
    return _Mass(mass, True, f"the volume of the solid, at a usual density ({part.material})")


def _density(part: Part, mass: _Mass) -> Density:
    """The part's density. It is rounded, because the product's name depends on it and must be equal on all systems."""
    value = mass.value / measures(part.solid).volume * _CUBIC_METRE
    return Density(float(f"{float(f'{value:.10g}'):.7g}"), mass.estimated, mass.source)
