"""Work that is given as a table: a load spectrum, and what a trace shares with it."""

import math
from collections.abc import Iterator, Sequence

from ballscrew.job.phases import Amount, Phase
from ballscrew.job.timeline import Frame, Moment, Motion
from ballscrew.job.trace import Trace
from ballscrew.mechanics.motion import linear_speed
from ballscrew.mechanics.timeline import State, usual_run
from ballscrew.values import Value, exact, given

_SHORTFALL = 0.9  # of the force that the mass needs: rounded figures and smoothed ramps may reach no more
_FAST = 0.8  # of the top speed

Step = tuple[float, Amount, float]  # time, speed and force


def sign(number: float) -> int:
    return (number > 0) - (number < 0)


class Tabled(Motion):
    """Work that is given as a table of speeds and forces: a spectrum or a trace."""

    def __init__(self, frame: Frame, speeds: Sequence[Amount], rests: Sequence[float], peak: float) -> None:
        super().__init__(frame)
        units = {speed.unit for speed in speeds}
        self._fastest = {unit: max(abs(s.number) for s in speeds if s.unit == unit) for unit in units}
        self.in_rpm = "rpm" in units
        self._at_rest, self._peak = max(map(abs, rests), default=0.0), peak

    def top_speed(self, lead: float | None) -> Value | None:
        turning = linear_speed(self._fastest.get("rpm", 0), lead or 0)
        fastest, stated = max(turning, self._fastest.get("m/s", 0)), self.frame.speed
        if fastest > (stated or 0):
            return exact(fastest, "m/s", "derived", "the fastest of application.phases")
        return None if stated is None else given(stated, "m/s", "application.speed")

    def holding_force(self, own_mass: float) -> float | None:
        weight = super().holding_force(own_mass)
        # A table's forces include the weight of the unit's own mass.
        held = max(
            [self._at_rest, *(abs(self.axis.weight(load.mass) + load.force) for load in self.live_loads)]
        )
        return max(weight or 0, held) if weight is not None or held else None

    def steady_force(self, own_mass: float, lead: float) -> float:
        return self._peak if self.gives_force else super().steady_force(own_mass, lead)

    def states(self, lead: float, travel: float) -> tuple[State, ...]:
        """A stated speed above the table's adds a state without time, under the least force of the table."""
        states, stated = super().states(lead, travel), self.frame.speed or 0
        if stated <= max(linear_speed(self._fastest.get("rpm", 0), lead), self._fastest.get("m/s", 0)):
            return states
        lightest = min((state for state in states if state.speed), key=lambda state: abs(state.force))
        speed = math.copysign(stated, lightest.start_speed)
        rate = 0 if self.signed else self.acceleration or 0
        return *states, lightest._replace(time=0, start_speed=speed, end_speed=speed, acceleration=rate)

    def contradictions(self, lead: float, travel: float) -> Iterator[str]:
        if not self.gives_force:
            return
        advice = (
            "Its forces are the whole force on the nut: add what is missing, or describe the work as moves."
        )
        # The weight may help the process, as in a press that works downwards.
        stated = self.frame.process_force + self.axis.friction(self.mass or 0)
        if self._peak < _SHORTFALL * (stated - abs(self.axis.weight(self.mass or 0))):
            yield (
                f"The {self.form}'s highest force is {self._peak:.0f} N, and the job's process force and friction "
                f"alone are {stated:.0f} N. {advice}"
            )
            return
        if shortfall := self._viscous_shortfall(lead, travel):
            yield f"{shortfall} {advice}"
        if self.mass is None:
            return
        weight, inertia = self.axis.weight(self.mass), self.mass + self.axis.counterweight
        needed = max(abs(weight + inertia * rate) for rate in (0, *self._starts(lead)))
        weight = abs(weight)
        if self._peak < _SHORTFALL * needed:
            yield (
                f"The {self.form} cannot carry `application.mass`: its highest force is {self._peak:.0f} N, and "
                f"weight and acceleration alone take {needed:.0f} N. {advice}"
            )
        elif (mean := self.cycle(lead, 0, travel).mean_load) < _SHORTFALL**3 * weight:
            yield (
                f"The {self.form} cannot carry `application.mass`: its mean load is {mean:.0f} N, and the weight "
                f"alone is {weight:.0f} N. {advice}"
            )

    def _viscous_shortfall(self, lead: float, travel: float) -> str:
        """A slow press may give the table its highest force, so the fast states are looked at alone."""
        states = Motion.states(self, lead, travel) if self.axis.viscous_friction else ()
        top = max((state.speed for state in states), default=0)
        if not (fast := [state for state in states if state.speed >= _FAST * top]):
            return ""
        highest, speed = max(abs(state.force) for state in fast), min(state.speed for state in fast)
        friction = self.axis.friction(self.mass or 0, speed)
        if highest >= _SHORTFALL * (friction - abs(self.axis.weight(self.mass or 0))):
            return ""
        return (
            f"From {speed:.3g} m/s, the {self.form}'s highest force is {highest:.0f} N, and the job's friction with "
            f"its viscous_friction is {friction:.0f} N."
        )

    def _starts(self, lead: float) -> Sequence[float]:
        """The forward accelerations that the nut has to give. In braking, friction helps."""
        friction = self.axis.friction(self.mass or 0) / ((self.mass or 1) + self.axis.counterweight)
        rate = max(self.frame.acceleration or 0, (self.frame.deceleration or 0) - friction)
        return rate, -rate


class Spectrum(Tabled):
    """A load spectrum. It does not say which forces help the motor, so all forces and ramps are taken to resist it."""

    form = "load spectrum"
    gives_force = True
    signed = False

    def __init__(
        self, frame: Frame, steps: Sequence[Step], *, timed: bool, trace: Trace | None = None
    ) -> None:
        rests = [force for _, speed, force in steps if not speed.number]
        super().__init__(frame, [step[1] for step in steps], rests, max(abs(step[2]) for step in steps))
        self._steps, self.timed, self._trace = steps, timed, trace
        self.acceleration = max(frame.acceleration or 0, frame.deceleration or 0) or None

    @classmethod
    def of_phases(cls, frame: Frame, phases: Sequence[Phase]) -> "Spectrum":
        steps = [(phase.share or phase.time or 0, phase.speed, phase.force) for phase in phases]
        return cls(frame, steps, timed=phases[0].share is None)

    @classmethod
    def of_trace(cls, frame: Frame, trace: Trace) -> "Spectrum":
        steps = [(time, Amount(speed, trace.speed_unit), force) for time, speed, _, force in trace.states]
        return cls(frame, steps, timed=trace.timing != "share", trace=trace)

    def _steady(self, time: float, speed: Amount, force: float, lead: float) -> State:
        linear = linear_speed(speed.number, lead) if speed.unit == "rpm" else speed.number
        return State(time, linear, linear, 0, sign(force) or 1, self.mass or 0, force)

    def _states(self, lead: float, travel: float) -> tuple[State, ...]:
        steady = [self._steady(*step, lead) for step in self._steps]
        if self.acceleration is None:
            return tuple(steady)
        stroke = (self.stroke or travel) / 1000
        # Shares have no time of their own, so the cycle is taken to be one round trip.
        scale = 1 if self.timed else 2 * stroke / math.fsum(state.speed * state.time for state in steady)
        states = []
        for index, state in enumerate(steady):
            neighbours = () if self._trace else (steady[index - 1], steady[(index + 1) % len(steady)])
            steps = sum(_speed_change(other.start_speed, state.start_speed) for other in neighbours) / scale
            reversals = 2 * state.speed * state.speed * state.time / stroke
            ramps = min(max(steps, reversals) / self.acceleration, state.time)
            states += [
                state._replace(time=state.time - ramps),
                state._replace(time=ramps, acceleration=self.acceleration),
            ]
        return tuple(states)

    def usual_run(self, lead: float, travel: float) -> float:
        """Times and signed speeds tell how far it runs before it turns round."""
        key = ("usual run", lead if self.in_rpm else 0)
        run = self.cached(key, lambda: self._usual_run(lead) if self.timed else math.inf)
        return min(run, self.stroke or travel)

    def _usual_run(self, lead: float) -> float:
        if self._trace:
            scale = linear_speed(1, lead) if self.in_rpm else 1
            return (self._trace.usual_run or math.inf) * scale * 1000
        steady = (self._steady(*step, lead) for step in self._steps)
        ways = [(state.start_speed * state.time * 1000, state.force) for state in steady if state.speed]
        return usual_run([(way, abs(way * force**3)) for way, force in ways])

    def moments(self, lead: float, travel: float) -> Iterator[Moment]:
        if self._trace:
            for clock, _, speed, _, force in self._trace.outline:
                yield Moment(clock, None, self._steady(0, Amount(speed, self._trace.speed_unit), force, lead))
            return
        clock = 0.0
        for step in self._steps:
            yield Moment(clock, None, self._steady(*step, lead))
            clock += step[0]


def _speed_change(before: float, speed: float) -> float:
    """The change of speed that counts to the faster of two phases, or to each where they reverse."""
    return max(abs(speed) - abs(before), 0) if before * speed > 0 else abs(speed)
