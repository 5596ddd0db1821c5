"""The search: every product's candidates for an application, ranked."""

import math
from collections import Counter
from collections.abc import Callable, Iterator
from typing import Any

from ballscrew.errors import InputError, either, naming, quoted
from ballscrew.inputs.text import match
from ballscrew.job.job import Job
from ballscrew.records.design import Choice
from ballscrew.search.advice import Advice, single_changes
from ballscrew.search.trying import Group, Trial, trials, why_none
from ballscrew.sizing.checks import Check, OpenPoint, Verdict, governing, severity, stopping
from ballscrew.sizing.sidecar import Record

Rank = tuple[float, ...]
ScrewKey = tuple[str, float, float]

_SORTED_BY = {"size": ("", 0), "mass": ("mass", 1), "length": ("length", 1), "life": ("life_travel", -1)}
_ROWS_ADVISED = 5
_TOP = 3
_UNREADY = 2


class Candidate(Record):
    product: str
    maker: str = ""
    designation: str
    verdict: Verdict
    open_points: tuple[OpenPoint, ...] = ()
    unit: dict[str, Any]
    """A `[unit]` table that `size` accepts."""
    screw: str | None
    drive: str | None = None
    ratio: float = 1
    motor: str | None
    brake: bool = False
    governing: Check | None
    failed: tuple[Check, ...]
    """What stops it: the checks that fail, or would at the middle of their estimates."""
    length: float
    length_of: str = ""
    """What `length` measures, such as "thread"."""
    mass: float | None
    life_hours: float | None


class Selection(Record):
    candidates: tuple[Candidate, ...]
    """The best first."""
    rejected: tuple[Candidate, ...]
    """Screws with which nothing passes, the nearest miss first."""
    advice: tuple[Advice, ...] = ()
    """Where nothing passes: changes to the job, each of which alone would let the nearest unit pass."""


def search(job: Job, sort: str = "size", top: int = _TOP, *, prune: bool = True) -> Selection:
    """The `top` screws of each product, each in its best configuration. Pruning only saves time."""
    with naming(job.file):
        passing, missing = _ranked(job, sort, top, prune)
        rejected = list(_few_of_each(missing, top))
        return Selection(
            candidates=tuple(map(_entry, _few_of_each(passing, top))),
            rejected=tuple(map(_entry, rejected)),
            advice=() if passing else single_changes(job, rejected[:_ROWS_ADVISED]),
        )


def best(job: Job) -> Choice:
    """The first of the ranking, or the nearest miss when nothing passes."""
    passing, missing = _ranked(job, "size", _TOP, prune=True)
    return (passing or missing)[0]


def _ranked(job: Job, sort: str, top: int, prune: bool) -> tuple[list[Choice], list[Choice]]:
    order, tried = _order(sort), trials(job, prune=prune)
    by_size = match(sort, _SORTED_BY) == "size"
    groups = [group for trial in tried for group in (_smallest(trial, top) if by_size else trial.groups())]
    holding = [choice for group in groups for choice in group.choices if choice.verdict != "fail"]
    likely = [choice for choice in holding if not stopping(choice.worksheet.checks)] or holding
    passing = sorted(_best_of_each_screw(likely, order), key=lambda one: (*_standing(one), *order(one)))
    if passing:
        others = [choice for group in groups for choice in group.worth_showing]
    else:
        others = [choice for trial in tried for group in trial.groups(whole=True) for choice in group.choices]
        if not others:
            raise why_none(tried)
    served = set(map(_screw_of, passing))
    missing = [choice for choice in others if _screw_of(choice) not in served]
    return passing, sorted(missing, key=lambda one: (one.verdict == "fail", _shortfall(one), order(one)))


def _smallest(trial: Trial, top: int) -> Iterator[Group]:
    """From the smallest screw up, until `top` of them stand so well that no larger one could come before."""
    screws = trial.screws()
    if screws is None:
        yield from trial.groups()
        return
    found, unbeaten = 0, (False, 0 if trial.may_be_ready else _UNREADY, not trial.may_be_listed)
    for fillings in screws:
        for group in trial.groups(fillings):
            yield group
            if any(choice.verdict == "pass" and _standing(choice) <= unbeaten for choice in group.choices):
                found += 1
                break
        if found >= top:
            return


def _standing(choice: Choice) -> Rank:
    """By verdict; then complete units, those that lack only a motor, and those that cannot be ordered or drilled."""
    lacking = _UNREADY if _is_unready(choice) else choice.unit.motor is None
    return choice.verdict != "pass", lacking, not choice.unit.surely_made


def _best_of_each_screw(choices: list[Choice], order: Callable[[Choice], Rank]) -> list[Choice]:
    """A bare shaft stands for its screw only where no motor, or no kit for the motor, does as well."""

    def merit(choice: Choice) -> Rank:
        unit = choice.unit
        return choice.verdict != "pass", unit.motor is None, unit.motor_is_loose, not unit.surely_made

    kept: dict[ScrewKey, Choice] = {}
    for choice in sorted(choices, key=lambda one: (*merit(one), *order(one))):
        leader = kept.setdefault(_screw_of(choice), choice)
        # Open points need the model, so look no further than a unit that can be ordered and drilled.
        if merit(choice) == merit(leader) and _is_unready(leader) and not _is_unready(choice):
            kept[_screw_of(choice)] = choice
    return list(kept.values())


def _is_unready(choice: Choice) -> bool:
    if choice.unit.to_confirm or choice.unit.motor_is_loose or not choice.has_order_code:
        return True  # without building its model
    return any(point.topic in ("order_code", "holes") for point in choice.open_points)


def _screw_of(choice: Choice) -> ScrewKey:
    screw = choice.unit.screw
    return (choice.product.name, screw.diameter, screw.lead.value) if screw else (choice.product.name, 0, 0)


def _order(sort: str) -> Callable[[Choice], Rank]:
    known = match(sort, _SORTED_BY)
    if known is None:
        raise InputError(f"{quoted(sort)} is not an order. Choose {either(_SORTED_BY)}.", "--sort")
    name, direction = _SORTED_BY[known]

    def order(choice: Choice) -> Rank:
        value, motor = choice.worksheet.values.get(name), choice.unit.motor
        first = direction * value.value if value else math.inf
        strength = motor.standstill.value if motor and motor.standstill else math.inf
        return first, *_screw_of(choice)[1:], strength

    return order


def _shortfall(choice: Choice) -> Rank:
    """The utilisations of the checks that stop it, the worst first."""
    return tuple(sorted((severity(check)[1] for check in stopping(choice.worksheet.checks)), reverse=True))


def _few_of_each(ranked: list[Choice], top: int) -> Iterator[Choice]:
    screws: set[ScrewKey] = set()
    shown: Counter[str] = Counter()
    for choice in ranked:
        if _screw_of(choice) not in screws and shown[choice.product.name] < top:
            screws.add(_screw_of(choice))
            shown[choice.product.name] += 1
            yield choice


def _entry(choice: Choice) -> Candidate:
    values, unit, brake = choice.worksheet.values, choice.unit, choice.worksheet.find("brake")
    return Candidate(
        product=choice.product.name,
        maker=choice.product.maker,
        designation=unit.designation,
        verdict=choice.verdict,
        open_points=choice.open_points,
        unit=choice.table,
        screw=unit.options.screw,
        drive=getattr(unit.options, "drive", None),
        ratio=unit.transmission.ratio.value,
        motor=unit.motor.name if unit.motor else None,
        brake=bool(unit.motor and unit.motor.brake_torque) or bool(brake and brake.limit),
        governing=governing(choice.worksheet.checks),
        failed=tuple(stopping(choice.worksheet.checks)),
        length=unit.length.value,
        length_of=unit.length_of,
        mass=values["mass"].value if "mass" in values else None,
        life_hours=values["life_hours"].value if "life_hours" in values else None,
    )
