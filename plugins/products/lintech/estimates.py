"""Ratings that only LinTech's datasheets give. Each is the example's figure, or a rule of thumb."""

import math

from ballscrew.catalogs import Row
from ballscrew.geometry.parts.supports import Support
from ballscrew.mechanics.life import fitted_dynamic_rating, fitted_static_rating
from ballscrew.mechanics.shaft import STEEL_DENSITY, core_diameter, shaft_mass
from ballscrew.plugins.products.lintech.method import G, rating_per_inches
from ballscrew.plugins.products.lintech.nut_outline import NutOutline
from ballscrew.plugins.products.lintech.options import LintechOptions
from ballscrew.plugins.products.lintech.sizes import TABLES, Size, sizes
from ballscrew.sdk import Value, estimate

Ends = tuple[float, float, float]  # low, usual, high

_TURNS: Ends = (1.5, 3.0, 5.0)
_STATIC_RATIO: Ends = (1.2, 1.8, 6.0)
_TURCITE_SHARE: Ends = (0.03, 0.1, 0.3)
# A drive housing's rating against a rigid one's of the example's proportions, by the catalog's thrust class.
_THRUST_SHARE: dict[str, Ends] = {
    "low": (0.01, 0.05, 0.3),
    "medium": (0.1, 0.3, 0.8),
    "high": (0.4, 1.0, 2.0),
}
_BREAKAWAY_STEPS = {"lowest": 2, "low": 3, "medium": 4, "highest": 6}
_ALUMINIUM_DENSITY = 2700e-9  # kg/mm³

MAX_ACCELERATION = estimate(2 * G, G, 4 * G, "m/s^2", "1 to 4 g, around the 2 g of LinTech's glossary")


def _scaled(base: float, ends: Ends, unit: str, rule: str) -> Value:
    low, usual, high = (base * end for end in ends)
    return estimate(usual, low, high, unit, rule)


def _balls(size: Size) -> Ends:
    low, high = size.ball_diameters
    return low, (low + high) / 2, high


def root_diameter(size: Size) -> Value:
    if size.example:
        return size.example.value("core_diameter")
    high, usual, low = (core_diameter(size.diameter, ball) for ball in _balls(size))
    rule = "d - 1.03 · D_w, with balls of 0.09 · d to 0.26 · d, and up to 3 % more"
    return estimate(usual, low, 1.03 * high, "mm", rule)


def dynamic_rating(size: Size, nut: str | None) -> Value:
    """The dynamic rating of the nut, for a million inches of travel."""
    if size.example and nut != "turcite":
        return size.example.value("rating")
    fitted = [
        rating_per_inches(fitted_dynamic_rating(size.diameter, ball, turns), size.lead.value)
        for ball, turns in zip(_balls(size), _TURNS, strict=True)
    ]
    return _nut_rating(fitted, nut)


def static_rating(size: Size, nut: str | None, dynamic: Value) -> Value:
    """The static rating, from `dynamic` per million revolutions. Its range is wide, as makers define it differently."""
    if not dynamic.estimated:
        return _scaled(dynamic.value, _STATIC_RATIO, "N", "1.2 to 6 times the rating per million revolutions")
    pairs = zip(_balls(size), _TURNS, strict=True)
    fit = _nut_rating([fitted_static_rating(size.diameter, ball, turns) for ball, turns in pairs], nut)
    rule = f"{fit.source}; at most 6 times the rating per million revolutions"
    return estimate(fit.value, fit.low, _STATIC_RATIO[2] * dynamic.high, "N", rule)


def _nut_rating(fitted: list[float], nut: str | None) -> Value:
    rule = (
        "a fit to other makers' ball nuts, with 1.5 to 5 turns and balls of 0.09 · d to 0.26 · d, or 5 % less"
    )
    if nut == "turcite":
        fitted = [rating * share for rating, share in zip(fitted, _TURCITE_SHARE, strict=True)]
        rule = f"3 to 30 % of {rule}"
    return estimate(fitted[1], 0.95 * fitted[0], fitted[2], "N", rule)


def housing_rating(size: Size, supports: Row) -> Value:
    """The rating of the drive housing, for a million revolutions."""
    if size.example and supports["drive_housing"] == "Rigid":
        return size.example.value("rigid_housing_rating")
    (example,) = TABLES["example"]
    scale = math.pow(size.diameter / sizes()[example["screw"]].diameter, 1.4)
    rule = f"the example's rigid housing, scaled by d^1.4 and for {supports['thrust']} thrust"
    return _scaled(example.rigid_housing_rating * scale, _THRUST_SHARE[supports["thrust"]], "N", rule)


def thrust_capacity(rating: Value) -> Value:
    rule = "0.3 to 2 times the housing's rating per million revolutions"
    return estimate(rating.value, 0.3 * rating.low, 2 * rating.high, "N", rule)


def breakaway_torque(size: Size, options: LintechOptions, supports: Row) -> Value:
    steps = _BREAKAWAY_STEPS[supports["breakaway"]] + 2 * (options.nut != "non-preloaded") + options.wipers
    rule = "grows with d^1.5, with the supports' breakaway class, with preload and with wipers"
    return _scaled(0.035 * steps * math.pow(size.diameter / 19.05, 1.5), (0.3, 1.0, 2.2), "N*m", rule)


def speed_factor(nut: str | None) -> Value:
    if nut == "turcite":
        return estimate(15_000, 5_000, 50_000, "mm*rpm", "a polymer nut slides at 0.25 to 2.5 m/s")
    return estimate(70_000, 50_000, 120_000, "mm*rpm", "the usual d · n limits of ball returns")


def nut_mass(outline: NutOutline, nut: str | None) -> Value:
    body = outline.nut
    mass = shaft_mass(body.diameter.value, body.length.value) - shaft_mass(body.bore, body.length.value)
    mass *= 0.3 if nut == "turcite" else 0.9
    mass += shaft_mass(3.3 * body.bore, body.nose_length.value) if outline.flange else 0
    return _scaled(mass, (0.25, 1.0, 2.5), "kg", "from the volume of the nut and its flange")


def housing_mass(drive: Support, far: Support, material: str) -> Value:
    volume = 0.7 * drive.width.value * drive.height.value * (drive.length.value + far.length.value)
    density = STEEL_DENSITY if material == "steel" else 1.3 * _ALUMINIUM_DENSITY  # with the bearings
    return _scaled(volume * density, (0.4, 1.0, 2.5), "kg", "from the volume of the housings")


def brake_torque(size: Size) -> Value:
    return _scaled(size.diameter, (0.03, 0.15, 0.6), "N*m", "0.03 to 0.6 N·m for each mm of d")


def coupling_torque(size: Size) -> Value:
    return _scaled((size.diameter / 10) ** 2, (0.5, 3.0, 12.0), "N*m", "0.5 to 12 N·m for each cm² of d²")
