"""Screws: plain cylinders with their journals, as in vendors' own models."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ballscrew.geometry.parts.common import STEEL, across
from ballscrew.mechanics.rounding import tidy
from ballscrew.model.parts import Dimension, Interface, Part, dimension
from ballscrew.model.shapes import Point2, Solid, Turned
from ballscrew.values import Value


class Step(NamedTuple):
    """One dimensioned section of a screw's end."""

    name: str
    diameter: Value
    length: Value
    thread: str = ""  # a fine thread such as "M30x1.5", which starts with an undercut


def stepped_shaft(start: float, steps: Sequence[Point2], centre: Point2 = (0.0, 0.0)) -> Turned:
    """From `start` along X, each step as (length, diameter), with a chamfer at either tip."""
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
    """The thread runs from 0 to `length`. Each end lists its (length, diameter) steps from the thread outwards."""
    start = -sum(step for step, _ in drive_end)
    return Part(
        name="screw",
        kind=f"screw_{size}_L{length:g}",
        title=f"Ball screw {size}",
        solid=Solid((stepped_shaft(start, [*reversed(drive_end), (length, diameter), *far_end]),)),
        colour=STEEL,
        interfaces=interfaces,
    )


def machined_screw(
    size: str, title: str, length: Value, diameter: Value, drive_end: Sequence[Step], far_end: Sequence[Step]
) -> Part:
    """A screw whose ends the customer mounts, so that each of their steps is dimensioned."""
    spans = list(step_spans(length.value, drive_end, far_end))
    thread = across(
        "thread", "z", (min(diameter.value, length.value / 2), 0, 0), "side", diameter, diameter=True
    )
    interfaces = [_end("drive_end", "Drive end", spans[: len(drive_end)], 0, -1, thread)]
    if far_end:
        interfaces.append(_end("far_end", "Far end", spans[len(drive_end) :], length.value, 1))
    ends = ([section for step in end for section in _sections(step)] for end in (drive_end, far_end))
    part = screw(size, length.value, diameter.value, next(ends), next(ends), tuple(interfaces))
    return replace(part, title=title)


def step_spans(
    length: float, drive_end: Sequence[Step], far_end: Sequence[Step]
) -> Iterator[tuple[Step, Point2]]:
    """Each step with the x at which it starts and ends, seen from the thread."""
    for x, outwards, steps in ((0.0, -1, drive_end), (length, 1, far_end)):
        for step in steps:
            start, x = x, tidy(x + outwards * step.length.value)
            yield step, (start, x)


def _sections(step: Step) -> list[Point2]:
    length, diameter = step.length.value, step.diameter.value
    if not step.thread:
        return [(length, diameter)]
    pitch = float(step.thread.partition("x")[2])
    undercut = min(2.5 * pitch, length / 3)
    return [(undercut, diameter - 1.5 * pitch), (length - undercut, diameter)]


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
        known = known._replace(value=step.length.value)  # a thread's callout is as firm as its weaker half
        dimensions.append(
            dimension(f"{step.name}_length", "x", (start, 0, low), (end, 0, low), "side", known, label=label)
        )
        if not step.thread:
            middle = (tidy(start + 0.15 * (end - start)), 0, 0)  # near the shoulder, clear of a hub
            dimensions.append(
                across(f"{step.name}_diameter", "z", middle, "side", step.diameter, diameter=True)
            )
    return Interface(
        name=name,
        title=title,
        location=(shoulder, 0, 0),
        normal=(outwards, 0, 0),
        dimensions=tuple(dimensions),
    )
