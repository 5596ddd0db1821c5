"""Estimates for a coupling, belt or gearbox whose figures are not known. `diameter` is the screw's, in mm."""

from ballscrew.values import Value, estimate

_ALUMINIUM_DENSITY = 2700e-9  # kg/mm³


def coupling_inertia(diameter: float, rotor: float = 0) -> Value:
    usual = _hub_inertia(diameter)
    rule = "aluminium hubs about 1.5 · d across and 2 · d long, or larger ones for a large motor"
    return estimate(usual, 0.2 * usual, min(6 * usual + 0.7 * rotor, 25 * usual), "kg*m^2", rule)


def coupling_allowance(diameter: float, rotor: Value | None) -> Value:
    """The inertia of a coupling that is not known. It counts as zero, as in the catalogs, but has a range."""
    return coupling_inertia(diameter, rotor.value if rotor else 0)._replace(value=0.0, low=0.0)


def gear_inertia(diameter: float, ratio: float) -> Value:
    low, usual, high = (
        _hub_inertia(diameter) * (fast + slow / ratio**2) for fast, slow in ((0.05, 0.5), (0.3, 15), (2, 170))
    )
    return estimate(
        usual, low, high, "kg*m^2", "from light pulleys to a heavy side drive, by d⁵ and the ratio"
    )


def gear_efficiency(ratio: float) -> Value:
    if ratio > 10:
        return estimate(0.85, 0.4, 0.97, "1", "from a worm to a planetary gear")
    return estimate(0.95, 0.85, 0.98, "1", "a toothed belt or one stage of gears")


def friction_allowance(diameter: float, ratio: float) -> Value:
    """The range of the no-load friction of a belt or gear. The efficiency covers the losses under load."""
    return estimate(0, 0, diameter**2 / 1000 / max(ratio, 1), "N*m", "up to d² / 1000 at the screw")


def _hub_inertia(diameter: float) -> float:
    return _ALUMINIUM_DENSITY * diameter**5 * 1e-6
