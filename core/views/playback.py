"""How a viewer stands the model up, and moves it through the cycle."""

from bisect import bisect_right
from dataclasses import dataclass

from ballscrew.records.design import Design
from ballscrew.views.plots.timeline import Sample, samples

_FRAMES = 600
_LONGEST_PLAY = 15.0  # s


@dataclass(frozen=True)
class Playback:
    seconds: float  # that one cycle takes on the screen
    speed_up: int  # how many times faster than the real axis that is
    offsets: list[float]  # of the moving parts from where the model has them, in mm along X, at even times


def incline(design: Design) -> float:
    """The angle in degrees by which the model's X axis rises. Forward is up."""
    return design.job.application.orientation


def playback(design: Design) -> Playback | None:
    """The nut's position over time. It is None if the job does not tell it, as with a load spectrum."""
    worksheet = design.choice.worksheet
    found = samples(worksheet)
    if not found or not worksheet.motion.timed or any(each.position is None for each in found):
        return None
    times = [each.time for each in found]
    duration = times[-1] - times[0]
    if duration <= 0:
        return None
    places = [_position(found, times, times[0] + duration * frame / _FRAMES) for frame in range(_FRAMES + 1)]
    back, forward = design.model.travel
    shift = (back + forward - min(places) - max(places)) / 2  # the cycle runs in the middle of the travel
    speed_up = -int(-duration // _LONGEST_PLAY)
    offsets = [round(min(max(place + shift, back), forward), 2) for place in places]
    return Playback(duration / speed_up, speed_up, offsets)


def _position(found: list[Sample], times: list[float], time: float) -> float:
    """Between two samples the speed changes evenly."""
    after = min(bisect_right(times, time), len(found) - 1)
    start, end = found[after - 1], found[after]
    share = (time - start.time) / ((end.time - start.time) or 1)
    if start.speed * end.speed >= 0 and (speeds := start.speed + end.speed):
        share *= (2 * start.speed + share * (end.speed - start.speed)) / speeds
    return (start.position or 0) + share * ((end.position or 0) - (start.position or 0))
