"""Work that is given as a trace."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import accumulate

from ballscrew.job.phases import Amount
from ballscrew.job.timeline import Frame, LiveLoad, Moment, Motion
from ballscrew.job.timeline_given import Tabled, sign
from ballscrew.job.trace import CORNER_ROWS, Trace
from ballscrew.mechanics.motion import linear_speed
from ballscrew.mechanics.timeline import State
from ballscrew.values import Value, exact

_NOISY = 0.003  # of the top speed
_BRIEF = 0.01  # of the time in motion: a force that lasts no longer may be noise, or the corner of a ramp
_NEGLIGIBLE = 0.05  # of the highest acceleration or force
_HIDDEN_PEAK = 0.25  # smoothing such noise away can flatten the peak of an S-curve by this much


class Recorded(Tabled):
    """A trace with its own accelerations."""

    form = "trace"

    def __init__(self, frame: Frame, trace: Trace) -> None:
        speeds = [Amount(state[1], trace.speed_unit) for state in trace.states]
        forces = [state[3] for state in trace.states]
        rests = [force for _, speed, _, force in trace.states if not speed]
        super().__init__(frame, speeds, rests, max(map(abs, forces)))
        self.trace, self.gives_force = trace, trace.has_force
        # On the level, forces of one sign are magnitudes.
        magnitudes = not self.axis.weight(self.mass or 1) and min(forces) * max(forces) >= 0
        self.signed = not trace.has_force or (trace.signed and not magnitudes)
        if trace.noise > _NOISY * self._fastest[trace.speed_unit]:
            self.hidden_peak = _HIDDEN_PEAK
        self._steepest = max(abs(state[2]) for state in trace.states)
        if not self.in_rpm:
            self.acceleration = self._steepest or None
            self.stroke = frame.stroke or (round(trace.range * 1000, 1) if trace.range else None)

    def _scale(self, lead: float | None) -> float:
        return linear_speed(1, lead or 0) if self.in_rpm else 1

    def _key(self, lead: float, travel: float) -> tuple[float, float]:
        return lead if self.in_rpm else 0, 0

    def _state(self, time: float, speed: float, rate: float, force: float, scale: float) -> State:
        way, speed = sign(speed), speed * scale
        if not self.gives_force:
            force = self.frame.process_force if way > 0 else 0
        if way and not self.signed:
            way = sign(force) or 1
        along = way * rate if self.signed else abs(way * rate)
        return State(time, speed, speed, along * scale, way, self.mass or 0, force)

    def _states(self, lead: float, travel: float) -> tuple[State, ...]:
        scale = self._scale(lead)
        states = [self._state(*state, scale) for state in self.trace.states]
        if self.axis.viscous_friction and not self.gives_force and self.trace.rows < CORNER_ROWS:
            # One row may stand for a whole braking ramp, at whose end the viscous friction no longer helps.
            states += [state.touched(0) for state in states if state.acceleration < 0]
        if rate := self._unrecorded(lead):
            # The job knows of a steeper ramp than was recorded, so the highest force is taken to meet it.
            for way in (1, -1):
                moving = [state for state in states if state.direction == way]
                if hardest := max(moving, key=lambda state: way * state.force, default=None):
                    states.append(hardest._replace(time=0, acceleration=rate))
        return tuple(states)

    def _unrecorded(self, lead: float) -> float | None:
        """The job's acceleration, if it is clearly higher than any in the trace."""
        stated = max(self.frame.acceleration or 0, self.frame.deceleration or 0)
        return stated if stated and stated > 1.1 * self._steepest * self._scale(lead) else None

    def moments(self, lead: float, travel: float) -> Iterator[Moment]:
        scale = self._scale(lead)
        for clock, position, speed, rate, force in self.trace.outline:
            place = position * scale * 1000 if self.trace.usual_run else None
            yield Moment(clock, place, self._state(0, speed, rate, force, scale))

    def highest_acceleration(self, lead: float) -> float | None:
        return self._unrecorded(lead) or self._steepest * self._scale(lead) or None

    def _starts(self, lead: float) -> Sequence[float]:
        return [rate * self._scale(lead) for rate in self._steepest_starts]

    @cached_property
    def _steepest_starts(self) -> tuple[float, float]:
        rates = [0, *(rate for _, speed, rate, _ in self.trace.states if speed * rate > 0)]
        return min(rates), max(rates)

    @cached_property
    def live_loads(self) -> set[LiveLoad]:
        """The highest force that the nut holds back at a steady speed, in each direction. Ramps are left out."""
        if not (self.gives_force and self.signed):
            return set()
        mass, found = self.mass or 0, set()
        brief = _BRIEF * math.fsum(state[0] for state in self.trace.states if state[1])
        steady = [state for state in self.trace.states if abs(state[2]) <= _NEGLIGIBLE * self._steepest]
        for way in (1, -1):
            held = sorted(
                (way * force, time) for time, speed, _, force in steady if way * speed > 0 > way * force
            )
            lasted = accumulate(time for _, time in held)
            hardest = next(
                (force for (force, _), time in zip(held, lasted, strict=True) if time > brief), None
            )
            if hardest is not None:
                beyond = hardest - self.axis.friction(mass) - way * self.axis.weight(mass)
                found |= {LiveLoad(mass, way * beyond)} if -beyond > _NEGLIGIBLE * self._peak else set()
        return found

    def stopping_distance(self, lead: float | None) -> Value | None:
        stated, stop = super().stopping_distance(lead), (self.trace.stop or 0) * self._scale(lead) * 1000
        return stated or (
            exact(stop, "mm", "derived", "the longest braking ramp of the trace") if stop else None
        )

    def spare_travel(self, lead: float | None) -> Value | None:
        # A job with a table of forces has a length that does not depend on the table's ramps.
        return Motion.stopping_distance(self, lead) if self.gives_force else self.stopping_distance(lead)

    def usual_run(self, lead: float, travel: float) -> float:
        run = self.trace.usual_run
        return min(run * self._scale(lead) * 1000 if run else math.inf, self.stroke or travel)

    def notes(self, lead: float) -> Iterator[str]:
        trace = self.trace
        if trace.noise > 1e-3 * self._fastest[trace.speed_unit]:
            yield f"The trace's speed has a noise of {trace.noise:.2g} {trace.speed_unit}, which is smoothed away."
        if not self.gives_force:
            yield "The trace has no column of forces, so they follow from the job's mass, friction and process force."
        if not self.signed:
            yield (
                "The signs of the trace do not tell which forces help the motor, so all resist it. "
                "Give speed and force as positive forward (up)."
            )
        if trace.rows < CORNER_ROWS:
            yield "The speed changes evenly between the trace's rows. For steps, give a column of durations."

    def contradictions(self, lead: float, travel: float) -> Iterator[str]:
        yield from super().contradictions(lead, travel)
        if self.trace.coarse:
            yield "The trace is too coarse or too noisy to show its steepest ramp or its peak. Record it more finely."
        covered, stroke = (self.trace.range or 0) * self._scale(lead) * 1000, self.stroke or travel
        if covered > 1.05 * stroke:
            yield f"The trace ranges over {covered:.0f} mm, and the stroke is {stroke:.0f} mm. Make them agree."
