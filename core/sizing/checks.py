"""A check holds a demand against its limit."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from ballscrew.messages import DATASHEET, Message
from ballscrew.sizing.traits import Traits, traits_of
from ballscrew.values import Origin, Value

Status = Literal["pass", "provisional", "fail", "skipped"]
Verdict = Literal["pass", "provisional", "fail"]
Topic = Literal["loads", "ramps", "life", "motor", "brake", "bearing", "warming", "order_code", "holes"]

_ROUNDING = 1 + 1e-9  # a demand equal to its limit passes, also after unit conversion


@dataclass(frozen=True, slots=True)
class Check:
    id: str
    status: Status
    demand: float | None = None
    limit: float | None = None
    unit: str = ""
    utilisation: float | None = None
    message: str = ""  # what would mend a failure, settle a provisional check, or let a skipped one run
    origin: Origin | None = None  # of the limit
    source: str = ""
    demand_source: str = ""
    demand_range: tuple[float, float] | None = None
    limit_range: tuple[float, float] | None = None
    settled_by: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        object.__setattr__(self, "message", Message(self.message))

    @property
    def traits(self) -> Traits:
        return traits_of(self.id, self.unit)


@dataclass(frozen=True, slots=True)
class OpenPoint:
    """Something that the verdict does not cover."""

    topic: Topic
    message: str

    def __post_init__(self) -> None:
        object.__setattr__(self, "message", Message(self.message))


def with_open_points(verdict: str, points: Iterable[OpenPoint]) -> str:
    """A verdict as it is shown everywhere.

    >>> with_open_points("pass", [OpenPoint("motor", "..."), OpenPoint("order_code", "...")])
    'pass; open: motor, order code'
    """
    return f"{verdict}; open: {topics}" if (topics := open_topics(points)) else verdict


def open_topics(points: Iterable[OpenPoint]) -> str:
    return ", ".join(dict.fromkeys(point.topic.replace("_", " ") for point in points))


def compare(id: str, demand: Value, limit: Value, remedy: str) -> Check:
    """Pass at the unfavourable end of every estimate, fail at the favourable end, else be provisional."""
    status: Status
    fields: tuple[str, ...] = ()
    if demand.high <= limit.low * _ROUNDING:
        status, message = "pass", ""
    elif demand.low > limit.high * _ROUNDING:
        status, message = "fail", remedy
    else:
        fields = tuple(dict.fromkeys(limit.settled_by + demand.settled_by))
        status, message = "provisional", Message("Rests on an estimate.", _what_settles(fields))
    return Check(
        id=id,
        status=status,
        demand=demand.value,
        limit=limit.value,
        unit=limit.unit,
        utilisation=demand.value / limit.value if limit.value > 0 else None,
        message=message,
        origin=limit.origin,
        source=limit.source,
        demand_source=demand.source,
        demand_range=(demand.low, demand.high) if demand.estimated else None,
        limit_range=(limit.low, limit.high) if limit.estimated else None,
        settled_by=fields,
    )


def _what_settles(fields: tuple[str, ...]) -> str:
    """The advice to give these fields. A name without its table is a field of the datasheet."""
    keys = [f"`{field}`" for field in fields if field.startswith(("unit.", "application."))]
    figures = ", ".join(f"`{DATASHEET}{field}`" for field in fields if f"`{field}`" not in keys)
    advice = f"Give {' and '.join(filter(None, [*keys, figures]))}" if fields else "Ask the maker"
    return f"{advice} to settle it."


def verdict(checks: Iterable[Check]) -> Verdict:
    statuses = {check.status for check in checks}
    return "fail" if "fail" in statuses else "provisional" if "provisional" in statuses else "pass"


def governing(checks: Iterable[Check]) -> Check | None:
    """Of the checks with the worst status, the one with the highest utilisation."""
    made = [check for check in checks if check.status != "skipped"]
    significant = [check for check in made if check.status != "pass" or not check.traits.made_to_fit]
    return max(significant or made, key=severity, default=None)


def highest_utilisation(checks: Iterable[Check]) -> float | None:
    """The highest utilisation of the load, speed and torque checks, as a fraction."""
    return max(
        (c.utilisation for c in checks if c.traits.measures and c.utilisation is not None), default=None
    )


def stopping(checks: Iterable[Check]) -> list[Check]:
    """The checks that fail, or else those that would fail at the usual value of their estimates. The worst is first."""
    not_passed = [check for check in checks if check.status in ("fail", "provisional")]
    failed = [check for check in not_passed if check.status == "fail"]
    likely = [check for check in not_passed if severity(check)[1] > _ROUNDING]
    return sorted(failed or likely, key=severity, reverse=True)


def severity(check: Check) -> tuple[int, float]:
    rank = {"skipped": 0, "pass": 1, "provisional": 2, "fail": 3}[check.status]
    if check.utilisation is None:
        return rank, float("inf") if check.status == "fail" else 0.0
    return rank, check.utilisation
