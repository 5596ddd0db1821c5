"""Work that may be gentler than it reads. A check fails only if it also fails in the gentlest reading."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace

from ballscrew.errors import InputError
from ballscrew.job.application import Application
from ballscrew.job.phases import Amount
from ballscrew.job.trace import Trace
from ballscrew.messages import Message
from ballscrew.sizing.worksheet import Worksheet

_SURELY_MISTYPED = 10  # m/s: twice the speed of the fastest ball screws
# Samples that beat against the controller's updates have shown up to twice the true acceleration.
_LEAST_RAMP, _LEAST_SPEED = 0.5, 0.95


def keep_sure_failures(worksheet: Worksheet, gentlest: Worksheet, reason: str) -> None:
    """Make each failed check provisional that does not fail in the gentlest reading too."""
    sure = {check.id for check in gentlest.checks if check.status == "fail"}
    worksheet.checks[:] = [
        replace(check, status="provisional", message=Message(reason, check.message))
        if check.status == "fail" and check.id not in sure
        else check
        for check in worksheet.checks
    ]


def doubt_failures(worksheet: Worksheet, work: Application, size: Callable[[Application], Worksheet]) -> None:
    """Size the unit again where its work has a speed in the wrong unit, or comes from a coarse trace."""
    if not any(check.status == "fail" for check in worksheet.checks):
        return
    if found := work.motion.cached(("gentlest",), lambda: _gentlest(work)):
        gentle, reason = found
        with suppress(InputError):  # then the gentler reading cannot be what the job means
            keep_sure_failures(worksheet, size(gentle), reason)


def _gentlest(work: Application) -> tuple[Application, str] | None:
    if work.trace and work.trace.coarse:
        reason = "The coarse trace may show steeper ramps than the axis makes. Record it more finely."
        return work.model_copy(update={"trace": _flattened(work.trace)}), reason
    slower = {
        "speed": _in_mm(work.speed),
        "moves": work.moves and tuple(m.model_copy(update={"speed": _in_mm(m.speed)}) for m in work.moves),
        "phases": work.phases and tuple(p.model_copy(update={"speed": _slow(p.speed)}) for p in work.phases),
    }
    if all(getattr(work, key) == value for key, value in slower.items()):
        return None
    gentle = work.model_copy(update=slower)
    try:
        gentle.motion  # noqa: B018 - a move with a time may be out of reach at the lower speed
    except ValueError:
        return None
    return gentle, "It does not fail if the speed is meant in mm/s. Give the speed with its unit."


def _in_mm(speed: float | None) -> float | None:
    return speed / 1000 if speed and abs(speed) > _SURELY_MISTYPED else speed


def _slow(speed: Amount) -> Amount:
    return speed if speed.unit == "rpm" else Amount(_in_mm(speed.number) or 0, speed.unit)


def _flattened(trace: Trace) -> Trace:
    states = tuple((time, v * _LEAST_SPEED, a * _LEAST_RAMP, load) for time, v, a, load in trace.states)
    return trace.model_copy(update={"states": states})
