"""The screw's machined ends: the datasheet's dimensions, or else a proposal that takes standard bearings."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

from ballscrew.geometry.parts.common import thread_diameter
from ballscrew.geometry.parts.screws import Step
from ballscrew.mechanics.shaft import Ends
from ballscrew.plugins.products.bare_screw.estimates import proposed
from ballscrew.plugins.products.bare_screw.options import BareDatasheet
from ballscrew.sdk import InputError, Value, derive, estimate, exact, given

_BEARING_BORES = (1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 15, 17, *range(20, 110, 5), *range(110, 250, 10))
_LOCK_NUT_PITCHES = {6: 0.5, 10: 0.75, 20: 1, 50: 1.5, 150: 2, 250: 3}  # by the largest thread that has it


@dataclass(frozen=True)
class ShaftEnds:
    """Each end's steps from the thread outwards, named as their datasheet fields are."""

    drive: tuple[Step, ...]
    far: tuple[Step, ...]

    @property
    def steps(self) -> tuple[Step, ...]:
        return *self.drive, *self.far

    @property
    def customised(self) -> bool:
        """Whether the job gives any diameter. Only then must the ends be checked: a proposal obeys the design rules."""
        return not all(step.diameter.estimated for step in self.steps)

    @property
    def open_fields(self) -> tuple[str, ...]:
        sizes = (size for step in self.steps for size in (step.diameter, step.length))
        return tuple(dict.fromkeys(field for size in sizes for field in size.settled_by))

    @property
    def length(self) -> Value:
        """The length of both ends together."""
        return self.summed(lambda diameter, length: length, "mm")

    def summed(self, measure: Callable[[float, float], float], unit: str) -> Value:
        """A measure of (diameter, length), added up over the steps."""
        whole = sum(measure(step.diameter.value, step.length.value) for step in self.steps)
        if self.open_fields:
            return estimate(whole, whole, whole, unit, "the proposed ends", *self.open_fields)
        return exact(whole, unit, "derived", "the machined ends")

    def step(self, name: str) -> Step | None:
        return next((step for step in self.steps if step.name == name), None)

    def slimmer_end(self) -> Value | None:
        """The diameter that the nut has to pass on its way onto the thread. None if one end is not machined."""
        if not self.far:
            return None
        drive, far = (max(end, key=lambda step: step.diameter.value) for end in (self.drive, self.far))
        return derive(
            "the thickest step of the slimmer end", "mm", min, drive=drive.diameter, far=far.diameter
        )


def shaft_ends(
    ends: Ends, diameter: float, core: Value, datasheet: BareDatasheet, *, driven: bool
) -> ShaftEnds:
    """The machined ends. Proposed seats are no thicker than the smallest likely core, so the nut can pass them."""
    near, far = ends.split("-")
    bore = proposed(_bore_within(core.low), "the largest bearing bore within the core")
    seat = _seat("seat", bore, datasheet, fixed=near == "fixed")
    drive = [*_collar(datasheet), seat, _lock_thread("lock_thread", seat, datasheet)]
    if driven or datasheet.journal_diameter or datasheet.journal_length:
        drive.append(_journal(drive[-1], datasheet))
    far_end = []
    if far != "free" or datasheet.far_seat_diameter or datasheet.far_seat_length:
        far_end.append(_seat("far_seat", bore, datasheet, fixed=far == "fixed"))
    if far == "fixed":
        far_end.append(_lock_thread("far_lock_thread", far_end[0], datasheet))
    for end in (drive, far_end):
        _refuse_growing_steps(end, diameter)
    return ShaftEnds(tuple(drive), tuple(far_end))


def _bore_within(diameter: float) -> float:
    return float(max((bore for bore in _BEARING_BORES if bore <= diameter), default=diameter))


def _collar(datasheet: BareDatasheet) -> list[Step]:
    diameter, length = (datasheet.pick(f"collar_{key}", None, "mm") for key in ("diameter", "length"))
    return [Step("collar", diameter, length)] if diameter and length else []


def _seat(name: str, bore: Value, datasheet: BareDatasheet, *, fixed: bool) -> Step:
    diameter = datasheet.pick(f"{name}_diameter", bore)
    if fixed:
        length = proposed(round(1.2 * diameter.value + 8), "1.2 · d + 8, for a set of thrust bearings")
    else:
        length = proposed(round(0.5 * diameter.value + 6), "0.5 · d + 6, for one radial bearing")
    return Step(name, diameter, datasheet.pick(f"{name}_length", length))


def _lock_thread(name: str, seat: Step, datasheet: BareDatasheet) -> Step:
    if datasheet.lock_thread:
        thread = datasheet.lock_thread
        diameter = given(thread_diameter(datasheet.lock_thread), "mm", "unit.datasheet.lock_thread")
    else:
        size = _bore_within(seat.diameter.value)
        pitch = next(pitch for largest, pitch in _LOCK_NUT_PITCHES.items() if size <= largest)
        thread = f"M{size:g}x{min(pitch, size / 4):g}"
        diameter = proposed(size, "a lock nut that the bearing passes over", "lock_thread")
    length = proposed(round(0.4 * diameter.value + 9), "0.4 · d + 9, for a lock nut")
    return Step(name, diameter, datasheet.pick("lock_thread_length", length), thread)


def _journal(lock_thread: Step, datasheet: BareDatasheet) -> Step:
    usual = proposed(
        _bore_within(0.85 * lock_thread.diameter.value), "a standard bore that the lock nut passes over"
    )
    diameter = datasheet.pick("journal_diameter", usual)
    length = proposed(round(1.5 * diameter.value + 2), "1.5 · d + 2, for a coupling's hub")
    return Step("journal", diameter, datasheet.pick("journal_length", length))


def _refuse_growing_steps(end: list[Step], screw_diameter: float) -> None:
    """Refuse steps that get thicker towards the tip, because bearings and lock nuts go on from the tip."""
    for step in end:
        if step.name.endswith("seat") and step is end[0] and step.diameter.value >= screw_diameter:
            collar = ", or add a collar" if step.name == "seat" else ""
            raise InputError(
                f"{step.diameter.value:g} mm leaves the bearing no shoulder. Give less than the screw's "
                f"{screw_diameter:g} mm{collar}.",
                step.diameter.source,
            )
    for inner, outer in pairwise(end):
        if outer.diameter.value > inner.diameter.value:
            stated = inner if outer.diameter.estimated else outer
            outer_name, inner_name = (step.name.replace("_", " ") for step in (outer, inner))
            raise InputError(
                f"the {outer_name} of {outer.diameter.value:g} mm is thicker than the {inner_name} of "
                f"{inner.diameter.value:g} mm behind it. Give both, with the steps falling towards the tip.",
                stated.diameter.source,
            )
