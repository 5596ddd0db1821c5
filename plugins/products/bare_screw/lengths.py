"""The length of a bare screw's thread, and the parts of it that the nut cannot use."""

import math
from dataclasses import dataclass

from ballscrew.geometry import fasteners
from ballscrew.geometry.parts.common import difference, total
from ballscrew.geometry.parts.screws import Step
from ballscrew.mechanics.rounding import tidy, whole_millimetres
from ballscrew.plugins.products.bare_screw.ends import ShaftEnds
from ballscrew.plugins.products.bare_screw.estimates import Thread, proposed
from ballscrew.plugins.products.bare_screw.nut import Nut
from ballscrew.plugins.products.bare_screw.options import BareOptions
from ballscrew.sdk import Application, InputError, Value, derive, estimate, exact, given, required_travel

_STRETCH = (0.5, 4)  # how far proposed ends may be shortened or lengthened to meet a given overall length


@dataclass(frozen=True)
class Unusable:
    """The lengths of thread that the nut cannot use, by their symbols in the formula for the travel."""

    near: dict[str, Value]  # before the travel starts
    others: dict[str, Value]

    @property
    def parts(self) -> dict[str, Value]:
        return self.near | self.others

    @property
    def first_position(self) -> Value | None:
        return total(**self.near) if self.near else None


def unusable_thread(
    options: BareOptions, thread: Thread, nut: Nut, gaps: tuple[Value, ...], overhang: float
) -> Unusable:
    """The thread that is lost.

    `gaps` run from each shoulder to its support unit, and `overhang` is how far a housing stands out behind the nut.
    """
    sides: list[dict[str, Value]] = [{}, {}]
    for side, name, gap in zip(sides, ("L_near", "L_far"), gaps, strict=False):
        if gap.value < 0:
            side[name] = exact(math.ceil(-gap.value), "mm", "derived", "the thread within the support unit")
    front = int(options.flange_side == "far")
    free = max(gaps[front].low, 0) if front < len(gaps) else 0
    if (flange := _before_the_flange(nut, free)).high > 0:
        sides[front]["L_heads" if flange.high > nut.seal else "L_front_seal"] = flange
    if nut.seal:
        sides[1 - front]["L_seal"] = exact(nut.seal, "mm", "derived", "the seal behind the nut")
    if overhang > 0:
        sides[1]["L_housing"] = exact(overhang, "mm", "derived", "what the housing stands out behind the nut")
    if options.ends == "fixed-free":
        width = math.ceil(10 + thread.diameter.value / 5)
        sides[1]["L_stop"] = exact(width, "mm", "derived", "10 + d0 / 5, for a stop on the free end")
    return Unusable(*sides)


def _before_the_flange(nut: Nut, free: float) -> Value:
    """The length that the screws' heads or the seal add to the nut. The heads may reach `free` mm past the shoulder."""
    hole, counterbore = nut.sizes.get("hole_diameter"), nut.sizes.get("counterbore_depth")
    if hole is None:
        rim = (nut.sizes["flange_diameter"].value - nut.sizes["nut_diameter"].value) / 2
        hole = estimate(
            0.55 * rim, 0.35 * rim, 0.7 * rim, "mm", "a share of the flange's rim", "hole_diameter"
        )
    hidden = free + nut.collar + (counterbore.value if counterbore else 0)
    heads = derive(
        "the head of an ISO 4762 screw for the hole d_h, as far as it stands out, or the nut's seal",
        "mm",
        lambda diameter: max(whole_millimetres(head_height(diameter) - hidden), nut.seal, 0),
        d_h=hole,
    )
    # A flange whose holes are only estimated may have counterbores, which hide the heads.
    return heads._replace(low=nut.seal) if heads.estimated else heads


def head_height(hole: float) -> float:
    """The height of the socket head screw for this hole. A head is as high as its screw is thick.

    >>> [head_height(hole) for hole in (5.5, 6.6, 9, 14)]
    [5, 6, 8, 12]
    """
    screw = fasteners.passing(hole)
    return screw.diameter if screw else round(hole / 1.1, 1)


def thread_length(
    options: BareOptions, application: Application, lead: float, nut: Nut, ends: ShaftEnds, lost: Unusable
) -> Value:
    if options.length is not None:
        return given(options.length, "mm", "unit.length")
    if options.overall_length is not None:
        whole = given(options.overall_length, "mm", "unit.overall_length")
        length = difference(L_overall=whole, L_ends=ends.length)
        taken = ends.length.value + nut.length.value + sum(part.value for part in lost.parts.values())
        if whole.value <= taken:
            message = f"{whole.value:g} mm leaves no travel. Give more than {taken:g} mm."
            raise InputError(message, "unit.overall_length")
        return length
    travel = required_travel(application, lead, 2 * lead)
    # The length is ordered, so it has no range: it allows for the high end of each estimate.
    room = {
        name: exact(part.high, "mm", "derived", f"the high end of {part.source}") if part.estimated else part
        for name, part in lost.parts.items()
    }
    if nut.length.estimated:
        more = sum(part.value for part in room.values())
        rule = (
            f"s_max + the longest usual nut + unusable thread, {travel.value:g} + {nut.room:g} + {more:g} mm"
        )
        return proposed(whole_millimetres(travel.value + nut.room + more), rule, "nut_length")
    parts = {"s_max": travel, "L_c": nut.length, **room}
    return derive(" + ".join(parts), "mm", lambda *each: whole_millimetres(sum(each)), **parts)


def ends_within(options: BareOptions, ends: ShaftEnds, *, fixed: bool) -> ShaftEnds:
    """The ends, adapted to the difference if the job gives both lengths. Ends that are `fixed` cannot adapt."""
    if options.length is None or options.overall_length is None:
        return ends
    extra = options.overall_length - options.length - ends.length.value
    if abs(extra) < 0.01:
        return ends
    free = [step for step in ends.steps if step.length.estimated and not fixed]
    factor = 1 + extra / sum(step.length.value for step in free) if free else 0
    if not _STRETCH[0] <= factor <= _STRETCH[1]:
        raise InputError(
            f"does not suit the thread of {options.length:g} mm in `unit.length`. With ends of "
            f"{ends.length.value:g} mm, that screw is {options.length + ends.length.value:g} mm overall. "
            "Give only one of the two lengths.",
            "unit.overall_length",
        )
    lengths = {step.name: float(round(step.length.value * factor)) for step in free}
    rest = sum(step.length.value for step in free) + extra - sum(lengths.values())
    lengths[max(lengths, key=lengths.__getitem__)] += rest

    def adapted(step: Step) -> Step:
        if step.name not in lengths:
            return step
        rule = "a share of what the overall length leaves for the ends"
        return step._replace(length=proposed(tidy(lengths[step.name]), rule, *step.length.settled_by))

    return ShaftEnds(tuple(map(adapted, ends.drive)), tuple(map(adapted, ends.far)))
