"""What an audit says of a revision: each difference from today's sizing, with its cause."""

import textwrap
from collections.abc import Iterator
from typing import Literal, get_args

from ballscrew.release.changes import Change, first_position
from ballscrew.release.resizing import OBJECTIONS, REWORDED, Resized
from ballscrew.sizing.checks import Check, severity
from ballscrew.sizing.sidecar import Record, Sizing
from ballscrew.views.display import quantity

# The worst comes first.
Kind = Literal[
    "verdict worse",
    "interface",
    "cannot be sized",
    "damaged",
    "overtravel",
    "order code",
    "check",
    "open point",
    "figures",
    "verdict better",
]
KINDS: tuple[Kind, ...] = get_args(Kind)
ALARMING = KINDS[:4]

VERDICTS = ("pass", "provisional", "fail")
_LONGEST_REASON = 110  # characters
_NOTICEABLE = 1e-3  # mm


class Finding(Record):
    """One difference. `what` and `cause` make a line or two, and `details` has remedies and further checks."""

    kind: Kind
    what: str
    cause: str = ""
    details: tuple[str, ...] = ()

    def __str__(self) -> str:
        return f"{self.kind}: {self.what}" + (f". {self.cause}" if self.cause else "")


def badness(sizing: Sizing) -> int:
    return VERDICTS.index(sizing.verdict)


def findings_of(resized: Resized) -> Iterator[Finding]:
    inputs = _changed_inputs(resized)
    for find in (_travel_findings, _part_findings):
        yield from find(resized)
    yield from _verdict_findings(resized, inputs)
    yield from _designation_findings(resized, inputs)
    known = {point.topic for point in resized.stored.open_points}
    for point in resized.open_points:
        if point.topic not in known:
            yield Finding(kind="open point", what=point.topic.replace("_", " "), cause=point.message)
    if rest := [each for each in resized.figures if each.new not in OBJECTIONS]:
        yield Finding(
            kind="figures",
            what=_first_of([_rounded(each) for each in rest]),
            cause=" ".join(inputs) or "The method has changed.",
            details=(*map(_described, rest), _method(resized, rest[0])),
        )


def _verdict_findings(resized: Resized, inputs: list[str]) -> Iterator[Finding]:
    stored, today = resized.stored, resized.today
    before = {check.id: check for check in stored.checks}
    objecting = [
        each for each in sorted(today.checks, key=severity, reverse=True) if each.status in OBJECTIONS
    ]
    new = [
        each
        for each in objecting
        if each.id not in before or before[each.id].status not in (each.status, "fail")
    ]
    verdicts = f"{stored.verdict} -> {today.verdict}"
    if badness(today) > badness(stored):
        deciding, *others = new or objecting
        more = [f"{len(others)} more {'checks object' if others[1:] else 'check objects'}."] * bool(others)
        yield Finding(
            kind="verdict worse",
            what=verdicts,
            cause=" ".join([_deciding_figures(deciding), *(inputs or more)]),
            details=tuple(_objection(before.get(each.id), each) for each in new or objecting),
        )
    else:
        for check in new:
            yield Finding(
                kind="check",
                what=f"{_status(before.get(check.id))} -> {check.status}",
                cause=_deciding_figures(check),
                details=(_objection(before.get(check.id), check),),
            )
    if badness(today) < badness(stored):
        remaining = {check.id for check in today.checks if check.status == stored.verdict}
        settled = [
            id for id, check in before.items() if check.status == stored.verdict and id not in remaining
        ]
        cause = " ".join([f"No longer {stored.verdict}: {', '.join(settled)}.", *inputs])
        yield Finding(kind="verdict better", what=verdicts, cause=cause)


def _designation_findings(resized: Resized, inputs: list[str]) -> Iterator[Finding]:
    stored, today = resized.stored, resized.today
    if stored.designation != today.designation:
        doubts = [point.message for point in today.open_points if point.topic == "order_code"]
        cause = REWORDED if resized.is_reworded else " ".join([*doubts, *inputs])
        what = f"{stored.designation} -> {today.designation}"
        yield Finding(kind="order code", what=what, cause=cause or "The same options give this code today.")


def _part_findings(resized: Resized) -> Iterator[Finding]:
    for change in resized.corrections:
        if change.section == "interfaces" and change not in resized.travel_changes:
            yield Finding(kind="interface", what=_described(change), cause=_source(resized.today, change))
        elif change.section == "bom":
            added = [each.name for each in resized.changes if each.section == "bom" and each.old is None]
            cause = f"Today's BOM has instead: {'; '.join(added)}." if added else "Today's BOM differs."
            yield Finding(kind="order code", what=_described(change), cause=cause)


def _travel_findings(resized: Resized) -> Iterator[Finding]:
    """The overtravel that is lost. The unit keeps its length, so a shorter travel comes out of its overtravel."""
    stored, today = resized.stored, resized.today
    then, now = (each.values["max_travel"].value for each in (stored, today))
    if not resized.travel_changes or now > then - _NOTICEABLE:
        return
    near = first_position(today) - first_position(stored)
    losses = ((near, "drive"), (then - now - near, "far"))
    where = " and ".join(f"{lost:.4g} mm at the {end} end" for lost, end in losses if lost > _NOTICEABLE)
    name = "overtravel" if "overtravel" in stored.values.keys() & today.values.keys() else "max_travel"
    subject = "the travel" if name == "max_travel" else "at each end of a centred stroke"
    yield Finding(
        kind="overtravel",
        what=f"{subject}, {stored.values[name].value:.4g} mm -> {today.values[name].value:.4g} mm",
        cause=f"The unit keeps its length, and its travel is shorter by {where}. Check the limit switches.",
    )


def _method(resized: Resized, change: Change) -> str:
    """A sentence on the formula behind a figure that changed although its data did not."""
    name, _, figure = change.name.partition(".")
    if change.section == "values":
        source = value.source if (value := resized.today.values.get(name)) else ""
    else:
        check = next((each for each in resized.today.checks if each.id == name), None)
        source = "" if check is None else check.demand_source if figure == "demand" else check.source
    return f"Today, {change.name} is from: {source}." if source else f"Today's method has no {change.name}."


def _status(check: Check | None) -> str:
    return "not checked" if check is None or check.status == "skipped" else check.status


def _objection(then: Check | None, now: Check) -> str:
    sentences = f"{now.id}: {_status(then)} -> {now.status}.", _figures(now), now.message
    return " ".join(filter(None, sentences))


def _deciding_figures(check: Check) -> str:
    reason = _figures(check) or textwrap.shorten(check.message, _LONGEST_REASON, placeholder=" ...")
    return f"{check.traits.title}: {reason}"


def _figures(check: Check) -> str:
    """The demand against the limit, at the ends of their estimates that decide. Empty if something else does."""
    if check.demand is None or check.limit is None:
        return ""
    if check.status == "fail":
        return f"{quantity(check.demand, check.unit)} against {quantity(check.limit, check.unit)}."
    demand = check.demand_range[1] if check.demand_range else check.demand
    limit = check.limit_range[0] if check.limit_range else check.limit
    if demand <= limit:
        return ""
    up_to = "up to " if check.demand_range else ""
    as_low_as = "an estimate as low as " if check.limit_range else ""
    return f"{up_to}{quantity(demand, check.unit)} against {as_low_as}{quantity(limit, check.unit)}."


def _changed_inputs(resized: Resized) -> list[str]:
    """A sentence on the changed figures of a catalog or a datasheet. All other changes follow from them."""
    values = resized.design.choice.worksheet.values
    named = [
        _rounded(change)
        for change in resized.figures
        if change.section == "values" and change.name in values and not values[change.name].inputs
        if values[change.name].origin in ("catalog", "user")
    ]
    return [f"Changed data: {_first_of(named)}."] if named else []


def _source(today: Sizing, change: Change) -> str:
    for face in today.interfaces:
        sources = {f"{face.name}.holes.{holes.name}.": holes.source for holes in face.holes}
        sources |= {f"{face.name}.{each.name}.": each.source for each in face.dimensions}
        for name, source in sources.items():
            if f"{change.name}.".startswith(name):
                return f"Today's source: {source}."
    return (
        "Today's model does not have it."
        if change.new is None
        else "Today's model has the face in this place."
    )


def _described(change: Change) -> str:
    return str(change).removeprefix(f"{change.section}: ")


def _rounded(change: Change) -> str:
    """The change with four digits, if those show the difference."""
    if not (isinstance(change.old, float) and isinstance(change.new, float)):
        return _described(change)
    old, new = quantity(change.old, change.unit), quantity(change.new, change.unit)
    return _described(change) if old == new else f"{change.name}: {old} -> {new}"


def _first_of(texts: list[str]) -> str:
    return texts[0] + (f", and {len(texts) - 1} more" if texts[1:] else "")
