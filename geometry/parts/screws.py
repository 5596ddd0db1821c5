"""Screws: plain cylinders with their journals, as in vendors' own models."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from ballscrew.geometry.parts.common import STEEL, across, from_point, rectangle, total
from ballscrew.mechanics.rounding import tidy
from ballscrew.model.parts import Dimension, Interface, Part, dimension
from ballscrew.model.shapes import Box, Feature, Point2, Prism, Solid, Turned
from ballscrew.values import Value


class Groove(NamedTuple):
    """A groove for a circlip. `place` is the distance from the shoulder to its outer or its inner flank."""

    diameter: Value
    width: Value
    place: Value
    to_outer_flank: bool
    fits: tuple[str, str, str] = ("", "", "")  # of the diameter, the width and the place

    @property
    def start(self) -> float:
        return tidy(self.place.value - self.to_outer_flank * self.width.value)


class Keyway(NamedTuple):
    """A keyway on top of a step, in the middle of its length."""

    width: Value
    depth: Value
    length: Value
    fit: str = ""
    depth_fit: str = ""


class Flats(NamedTuple):
    """Two flats for set screws, at right angles, that start at the tip. `height` is what is left of the diameter."""

    height: Value
    length: Value


class Step(NamedTuple):
    """One dimensioned section of a screw's end."""

    name: str
    diameter: Value
    length: Value
    thread: str = ""  # a fine thread such as "M30x1.5", which starts with an undercut
    fit: str = ""
    feature: Groove | Keyway | Flats | None = None

    @property
    def pitch(self) -> float:
        return float(self.thread.partition("x")[2])


class Standard(NamedTuple):
    """The makers whose tolerances apply to the ends. Where a maker prints none, the drawing gives our advice."""

    maker: str = ""  # of the screw
    grade: str = ""  # such as "C7"
    ends_maker: str = ""  # of the support units, who gives the shape of the ends


class Machining(NamedTuple):
    """The sizes to which the screw's ends are turned. Each end lists its steps from the thread outwards."""

    length: Value  # of the thread
    diameter: Value
    drive_end: tuple[Step, ...]
    far_end: tuple[Step, ...]
    notes: tuple[str, ...] = ()
    standard: Standard = Standard()

    @property
    def overall_length(self) -> Value:
        steps = (*self.drive_end, *self.far_end)
        return total(L=self.length, **{f"L{n}": step.length for n, step in enumerate(steps)})


@dataclass(frozen=True, kw_only=True)
class MachinedScrew(Part):
    """A screw whose ends are made to a drawing."""

    machining: Machining


def machined(part: Part, machining: Machining) -> MachinedScrew:
    return MachinedScrew(**vars(part), machining=machining)


def stepped_shaft(start: float, steps: Sequence[Point2], centre: Point2 = (0.0, 0.0)) -> Turned:
    """A shaft from `start` along X, with a chamfer at each tip. Each step is (length, diameter)."""
    profile, x = [], start
    for length, diameter in steps:
        profile += [(x, diameter), (x + length, diameter)]
        x += length
    (first_length, first), (last_length, last) = steps[0], steps[-1]
    near, far = min(1.0, first / 20, first_length / 4), min(1.0, last / 20, last_length / 4)
    tips = [(start, first - 2 * near), (start + near, first)], [(x - far, last), (x, last - 2 * far)]
    return Turned((*tips[0], *profile[1:-1], *tips[1]), centre)


def screw(
    size: str,
    length: float,
    diameter: float,
    drive_end: Sequence[Point2],
    far_end: Sequence[Point2],
    interfaces: tuple[Interface, ...] = (),
) -> Part:
    """A screw with its thread from 0 to `length`. Each end lists (length, diameter) steps from the thread outwards."""
    start = -sum(step for step, _ in drive_end)
    return Part(
        name="screw",
        kind=f"screw_{size}_L{length:g}",
        title=f"Ball screw {size}",
        solid=Solid((stepped_shaft(start, [*reversed(drive_end), (length, diameter), *far_end]),)),
        colour=STEEL,
        rotates=True,
        interfaces=interfaces,
    )


def drive_journal(tip: float, diameter: Value, length: Value, fit: str = "", *more: Dimension) -> Interface:
    """The bare journal of a drive unit, which ends at x = `tip`."""
    return Interface(
        name="journal",
        title="Drive journal",
        location=(tip, 0, 0),
        normal=(-1, 0, 0),
        dimensions=(
            across("diameter", "z", (tip + 1, 0, 0), "side", diameter, fit, diameter=True),
            from_point("length", "x", (tip, 0, -diameter.value / 2), "side", length),
            *more,
        ),
    )


def machined_screw(size: str, title: str, machining: Machining, *, in_supports: bool = False) -> Part:
    """The screw, with a dimension for each step that the customer uses. `in_supports` leaves only the journal."""
    length, diameter, drive_end, far_end, *_ = machining
    spans = list(step_spans(length.value, drive_end, far_end))
    near, far = spans[: len(drive_end)], spans[len(drive_end) :]
    thread = across(
        "thread", "z", (min(2 * diameter.value, length.value / 2), 0, 0), "side", diameter, diameter=True
    )
    interfaces = [_end("drive_end", "Drive end", near[-1:] if in_supports else near, 0, -1, thread)]
    if far and not in_supports:
        interfaces.append(_end("far_end", "Far end", far, length.value, 1))
    ends = ([section for step in end for section in sections(step)] for end in (drive_end, far_end))
    part = screw(size, length.value, diameter.value, next(ends), next(ends), tuple(interfaces))
    solid = Solid(part.solid.add, tuple(cut for step, span in spans for cut in _milled(step, span)))
    return machined(replace(part, title=title, solid=solid), machining)


def _milled(step: Step, span: Point2) -> list[Feature]:
    feature, radius = step.feature, step.diameter.value / 2
    if isinstance(feature, Keyway):
        half, depth = feature.width.value / 2, (radius - feature.depth.value, radius + 1)
        along = (sum(span) / 2 - feature.length.value / 2, sum(span) / 2 + feature.length.value / 2)
        # Round ends would meet the journal in spline edges, which slow the drawing down.
        return [Prism("z", depth, rectangle(along, (-half, half), 0.58 * half))]
    if isinstance(feature, Flats):
        tip, whole, cut = span[1], (-radius, radius), (feature.height.value - radius, radius + 1)
        along = (tip, tip + math.copysign(feature.length.value, span[0] - tip))
        return [Box(along, whole, cut), Box(along, cut, whole)]
    return []


def step_spans(
    length: float, drive_end: Sequence[Step], far_end: Sequence[Step]
) -> Iterator[tuple[Step, Point2]]:
    """Each step with the x at which it starts and ends, seen from the thread."""
    for x, outwards, steps in ((0.0, -1, drive_end), (length, 1, far_end)):
        for step in steps:
            start, x = x, tidy(x + outwards * step.length.value)
            yield step, (start, x)


def sections(step: Step) -> list[Point2]:
    """The step's (length, diameter) pieces, with its undercut or groove."""
    length, diameter, groove = step.length.value, step.diameter.value, step.feature
    if isinstance(groove, Groove):
        beyond = tidy(length - groove.start - groove.width.value)
        return [(groove.start, diameter), (groove.width.value, groove.diameter.value), (beyond, diameter)]
    if not step.thread:
        return [(length, diameter)]
    undercut = min(2.5 * step.pitch, length / 3)
    return [(undercut, diameter - 1.5 * step.pitch), (length - undercut, diameter)]


def _end(
    name: str,
    title: str,
    spans: Sequence[tuple[Step, Point2]],
    shoulder: float,
    outwards: int,
    *more: Dimension,
) -> Interface:
    dimensions = list(more)
    for step, (start, end) in spans:
        low, label = -step.diameter.value / 2, f"{step.thread} ×" if step.thread else ""
        known = step.diameter if step.thread and step.diameter.estimated else step.length
        known = known._replace(value=step.length.value)  # estimated if the thread or its length is
        dimensions.append(
            dimension(f"{step.name}_length", "x", (start, 0, low), (end, 0, low), "side", known, label=label)
        )
        if not step.thread:
            middle = (tidy(start + 0.15 * (end - start)), 0, 0)  # near the shoulder, clear of a hub
            dimensions.append(
                across(f"{step.name}_diameter", "z", middle, "side", step.diameter, step.fit, diameter=True)
            )
    return Interface(
        name=name,
        title=title,
        location=(shoulder, 0, 0),
        normal=(outwards, 0, 0),
        dimensions=tuple(dimensions),
    )
