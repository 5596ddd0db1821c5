"""Rexroth's kits, which are couplings and side drives: choosing one, and its figures as a transmission."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from ballscrew.catalogs import Row
from ballscrew.geometry.parts.motors import MotorShape
from ballscrew.plugins.products.rexroth.motor_options import MotorOptions
from ballscrew.plugins.products.rexroth.motors import has_face
from ballscrew.sdk import Application, InputError, MotorTable, Transmission, Value, either, estimate, quoted


def scaled(like: Value, low: float, high: float, rule: str, factor: float = 1) -> Value:
    """An estimate that ranges from `low` to `high` times the figure of a similar part."""
    usual = like.value * factor
    return estimate(usual, usual * low, usual * high, like.unit, f"{rule}, times {low:.3g} to {high:.3g}")


def ratios(kit: Row) -> list[float]:
    """The ratios of a kit. A TKK's side drive comes with equal pulleys or with its reduction."""
    return [1, kit.reduction] if kit.get("reduction") else [kit.ratio if kit.get("ratio") else 1]


def with_ratio(offered: list[Row], options: MotorOptions, unit: str) -> list[Row]:
    if found := [row for row in offered if (options.ratio or 1) in ratios(row)]:
        return found
    choices = either(ratio for row in offered for ratio in ratios(row))
    advice = f"Choose {choices}. A belt of your own goes in `[unit.transmission]`."
    raise InputError(f"{unit} has no ratio {options.ratio:g}. {advice}", "unit.ratio")


def choose_kit(
    offered: list[Row], options: MotorOptions, unit: str, face: Callable[[str], MotorShape]
) -> Row:
    """The kit for the motor that the job names, or the one nearest to the face that it describes."""
    for key in ("motor", "kit"):
        if isinstance(wanted := getattr(options, key), str):
            names = either(row["motor"] for row in offered)
            if not (offered := [row for row in offered if row["motor"] == wanted]):
                raise InputError(f"{unit} takes no {quoted(wanted)}. Choose {names}.", f"unit.{key}")
    offered, table = with_ratio(offered, options, unit), options.motor
    if len(offered) == 1:
        return offered[0]
    if not isinstance(table, MotorTable) or not (width := table.flange_width):
        names = either(row["motor"] for row in offered)
        raise InputError(f"is missing. Name the motor that the kit is for: {names}.", "unit.kit")
    faces = {row["motor"]: face(row["motor"]) for row in offered}
    return min(
        offered,
        key=lambda row: (not has_face(table, own := faces[row["motor"]]), abs(own.flange_width - width)),
    )


def candidates(
    options: MotorOptions, application: Application, drive: str | None, kits: Callable[[str], list[Row]]
) -> Iterator[dict[str, Any]]:
    """The drives for the search: the kits that the job leaves open, then the bare shaft.

    One belt direction is tried.
    """
    found: list[dict[str, Any]] = []
    if drive != "OF01" and not options.transmission:
        for name in [drive] if drive else ["MF01", "RV01"]:
            for keys in _kit_candidates(options, application, name, kits(name)):
                if keys not in found:
                    found.append(keys)
        if drive is None and options.leaves_shaft_open:
            found.append({"drive": "OF01"})
    yield from found or [{}]  # where no kit fits, configuring says why


def _kit_candidates(
    options: MotorOptions, application: Application, drive: str, kits: list[Row]
) -> Iterator[dict[str, Any]]:
    motor, kit = options.motor, getattr(options, "kit", None)
    brake = {"brake": True} if application.needs_brake and options.brake is None else {}
    for row in kits:
        if any(isinstance(name, str) and name != row["motor"] for name in (motor, kit)):
            continue
        if isinstance(motor, MotorTable):
            motor_keys: dict[str, Any] = {} if motor.has_geometry else {"kit": row["motor"]}
        else:
            motor_keys = {"motor": row["motor"], **brake} if motor or not kit else {}
        for ratio in ratios(row):
            if options.ratio in (None, ratio):
                yield {"drive": drive} | ({} if drive == "MF01" else {"ratio": ratio}) | motor_keys


def coupling(kit: Row) -> Transmission:
    return Transmission(name="coupling", inertia=kit.value("inertia"), max_torque=kit.value("torque"))


def belt(kit: Row, torque: Value, **columns: Value) -> Transmission:
    """A side drive as a transmission. `columns` replace figures that this catalog's table names differently."""
    ratio, inertia, friction = (
        columns.get(key) or kit.value(key) for key in ("ratio", "inertia", "friction")
    )
    return Transmission(name="belt", ratio=ratio, inertia=inertia, friction=friction, max_torque=torque)


def like_coupling(couplings: Sequence[Row]) -> Transmission:
    inertias = [row.inertia for row in couplings]
    rule = "a tenth of the lightest to twice the heaviest of Rexroth's couplings for this size"
    inertia = estimate(min(inertias), min(inertias) / 10, 2 * max(inertias), "kg*m^2", rule)
    return Transmission(name="coupling", inertia=inertia, own=True)


def for_shaft(link: Transmission, times: float, rule: str) -> Transmission:
    """A kit like this one, for a shaft that is `times` as thick: a thinner one grips less."""
    grip, bulk = round(min(times, 1) ** 3, 3), round(max(times, 1) ** 4, 3)
    return replace(
        link,
        inertia=scaled(link.inertia, 0.5 * grip, 1.5 * bulk, rule),
        max_torque=link.max_torque and scaled(link.max_torque, 0.75 * grip, 1.25, rule),
    )
