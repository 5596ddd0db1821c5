"""A coupling or belt that no table gives: the customer's own, or the figures of a data sheet."""

from collections.abc import Sequence
from dataclasses import replace

from ballscrew.catalogs import Row
from ballscrew.plugins.products.rexroth.motor_options import LinkDatasheet, MotorOptions
from ballscrew.sdk import InputError, Transmission, Value, estimate, given

OWN_BELT = "belt of your own"


def scaled(like: Value, low: float, high: float, rule: str, factor: float = 1) -> Value:
    """An estimate from `low` to `high` times a figure of something alike."""
    usual = like.value * factor
    return estimate(usual, usual * low, usual * high, like.unit, f"{rule}, times {low:.3g} to {high:.3g}")


def own_coupling(couplings: Sequence[Row]) -> Transmission:
    inertias = [row.inertia for row in couplings]
    rule = "a tenth of the lightest to twice the heaviest of Rexroth's couplings for this size"
    inertia = estimate(min(inertias), min(inertias) / 10, 2 * max(inertias), "kg*m^2", rule)
    return Transmission(name="coupling", inertia=inertia)


def own_belt(ratio: float | None, inertia: Value, friction: Value) -> Transmission:
    """`inertia` and `friction` are those of Rexroth's side drive at i = 1."""
    return Transmission(
        name=OWN_BELT,
        ratio=given(ratio, "1", "unit.ratio") if ratio else Transmission.ratio.explained("no ratio is given"),
        inertia=scaled(inertia, 0.1, 2, "that of Rexroth's side drive, over i²", (ratio or 1) ** -2),
        friction=scaled(friction, 0.2, 2, "that of Rexroth's side drive"),
    )


def for_shaft(link: Transmission, times: float, rule: str) -> Transmission:
    """A kit like this one, for a shaft that is `times` as thick: a thinner one grips less."""
    grip, bulk = round(min(times, 1) ** 3, 3), round(max(times, 1) ** 4, 3)
    return replace(
        link,
        inertia=scaled(link.inertia, 0.5 * grip, 1.5 * bulk, rule),
        max_torque=link.max_torque and scaled(link.max_torque, 0.75 * grip, 1.25, rule),
    )


def described(link: Transmission, options: MotorOptions, datasheet: LinkDatasheet) -> Transmission:
    """With the job's figures in place of ours."""
    if options.ratio is not None and not 0.01 <= options.ratio <= 1000:
        raise InputError(f"{options.ratio:g} is no drive's ratio. Give 0.01 to 1000.", "unit.ratio")
    if options.drive_efficiency is not None:
        if link.name != OWN_BELT:
            message = "is that of your own gear or belt. Choose OF01 and give its ratio, or leave this out."
            raise InputError(message, "unit.drive_efficiency")
        link = replace(link, efficiency=given(options.drive_efficiency, "1", "unit.drive_efficiency"))
    return replace(
        link,
        inertia=datasheet.pick("attachment_inertia", link.inertia),
        friction=datasheet.pick("attachment_friction", link.friction),
        max_torque=datasheet.pick("attachment_torque", link.max_torque, "N*m"),
    )
