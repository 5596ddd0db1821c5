"""Estimates of the figures that a datasheet would give. Each names the field that replaces it."""

import math
from dataclasses import dataclass

from ballscrew.mechanics import life
from ballscrew.plugins.products.bare_screw.options import BareDatasheet
from ballscrew.sdk import InputError, Value, derive, estimate, given

_TURNS = estimate(3, 1.5, 6, "1", "the loaded turns of usual nuts")


@dataclass(frozen=True)
class Thread:
    name: str  # nominal diameter x lead
    diameter: Value
    lead: Value
    ball: Value
    turns: Value  # that carry the load in one direction


def thread(screw: str, turns: Value = _TURNS) -> Thread:
    diameter, lead = (given(float(size), "mm", "unit.screw") for size in screw.split("x"))
    usual = min(0.6 * lead.value, 0.16 * diameter.value)
    rule = "min(0.6 · P, 0.16 · d0), from 30 % less to 25 % more"
    return Thread(screw, diameter, lead, estimate(usual, 0.7 * usual, 1.25 * usual, "mm", rule), turns)


def out_of_range(diameter: float, lead: float) -> str:
    if not 4 <= diameter <= 250:
        return f"a diameter of {diameter:g} mm is out of range. Give 4 to 250 mm."
    if not 0.5 <= lead <= 4 * diameter:
        return f"a lead of {lead:g} mm is out of range. Give 0.5 to {4 * diameter:g} mm, after the diameter."
    return ""


def widened(usual: Value, less: float, more: float) -> Value:
    """An estimate of usual nuts, with its ends scaled so that it holds every nut in the makers' tables."""
    if not usual.estimated:
        return usual
    source = f"{usual.source}; the range holds the nuts of other makers' tables"
    return usual._replace(low=less * usual.low, high=more * usual.high, source=source)


def any_core(thread: Thread, usual: Value) -> Value:
    """The core's estimate, widened for any maker. A rolled shaft can be 2 mm thinner than its nominal diameter."""
    diameter = thread.diameter.value
    return widened(usual, 0.92 if diameter <= 20 else 1, max(min(1.06, 0.98 * diameter / usual.high), 1))


def core_diameter(thread: Thread, guess: Value, datasheet: BareDatasheet) -> Value:
    core, diameter = datasheet.pick("core_diameter", guess), thread.diameter.value
    if not diameter / 2 <= core.value < diameter:
        raise InputError(
            f"{core.value:g} mm cannot be the core of a {diameter:g} mm screw. Give the diameter at the root "
            f"of the thread: less than {diameter:g} mm, and at least half of that.",
            "unit.datasheet.core_diameter",
        )
    return core


def ratings(thread: Thread, datasheet: BareDatasheet) -> tuple[Value, Value]:
    """The nut's dynamic and static rating, from the datasheet or else estimated."""
    inputs = {"d0": thread.diameter, "D_w": thread.ball, "i": thread.turns}
    dynamic = derive("223 · d0^0.46 · D_w^1.35 · i^0.93", "N", life.fitted_dynamic_rating, **inputs)
    static = derive("28.5π · d0 · D_w · i", "N", life.fitted_static_rating, **inputs)
    # A nut of large lead has room for fewer turns than a nut of its kind usually has.
    fewest = 1.6 if thread.lead.value > 0.3 * thread.diameter.value else 2.6
    less = min(fewest / thread.turns.low, 1)
    return (
        datasheet.pick("dynamic_rating", widened(dynamic, less, 1.05)),
        datasheet.pick("static_rating", widened(static, less, 1.85)),
    )


def nut_length(thread: Thread, halves: int, flange_thickness: float, datasheet: BareDatasheet) -> Value:
    """The nut's length. A lead above half the diameter takes several starts, so the nut stops growing there."""
    guess = derive(
        f"{halves} · (i · min(P, d0 / 2) + d0 / 2) + the flange",
        "mm",
        lambda turns, lead, diameter: float(
            math.ceil(halves * (turns * min(lead, diameter / 2) + diameter / 2) + flange_thickness)
        ),
        i=thread.turns,
        P=thread.lead,
        d0=thread.diameter,
    )
    return datasheet.pick("nut_length", guess)


def any_nut_length(thread: Thread, usual: Value, *, double: bool) -> Value:
    """The estimate of the nut's length, widened for wipers and return tubes, and for end caps at a very large lead."""
    lead, diameter = thread.lead.value, thread.diameter.value
    if double:
        more = 1 + 0.03 * (lead <= 10)
    else:
        more = 1.05 + 12 / usual.high if lead <= 0.4 * diameter else 1 + 0.05 * (lead >= 2 * diameter)
    return widened(usual, 0.8, more)


def proposed(size: float, rule: str, field: str = "") -> Value:
    """A dimension that is used until the datasheet gives it. It has no range, because no check depends on it."""
    return estimate(size, size, size, "mm", rule, *filter(None, [field]))
