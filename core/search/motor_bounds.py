"""Bounds for a unit with another motor. They come from one sizing, in a hundredth of the time of another."""

import math
from collections.abc import Iterator, Sequence
from functools import cached_property
from heapq import heappop, heappush

from ballscrew.mechanics.curves import torque_at
from ballscrew.mechanics.cycle import Cycle, Drivetrain
from ballscrew.sizing.motor import Motor
from ballscrew.sizing.motor_path import pull_out_share, safety_factor, utilisations
from ballscrew.sizing.steps.motor import mean_speed, permitted_inertia_ratio, top_speed
from ballscrew.sizing.steps.motor_overload import lasting_loads
from ballscrew.sizing.steps.motor_static import unbalanced_torque
from ballscrew.sizing.worksheet import Worksheet

_SLACK = 1.01
_NOTHING = 1e-12


class Bounds:
    """The bounds from the sizing with the smallest motor. A larger one has a coupling or belt that is no lighter.

    `firm` takes every estimate at its unfavourable end, and otherwise at its middle.
    """

    def __init__(self, worksheet: Worksheet) -> None:
        assert worksheet.unit.motor is not None
        self._worksheet, self._motor, link = worksheet, worksheet.unit.motor, worksheet.unit.transmission
        # A kit's estimate is wide, but the maker's own motor gets a kit with exact figures.
        self._kit_spread = link.inertia.high - link.inertia.value if link.max_torque else 0
        self._loaded = {"peak_torque", "rms_torque"} <= worksheet.values.keys()

    def may_hold(self, motor: Motor, firm: bool) -> bool:
        return all(share <= _SLACK for share in self._shares(motor, firm))

    def may_keep(self, motor: Motor, share: float) -> bool:
        """Whether its speed and torques may stay below this share of their limits."""
        most = share / self._worksheet.margin
        return all(used <= _SLACK for used in self._shares(motor, firm=False, within=most))

    def nearest(self, motors: Sequence[Motor]) -> Iterator[int]:
        """The indices of the motors, by rising utilisation. A brake that all of them lack does not count.

        Only the motor that is best so far has its next bound calculated.
        """
        shares = [filter(math.isfinite, self._shares(motor, firm=False)) for motor in motors]
        highest = [(0.0, place) for place in range(len(motors))]
        while highest:
            so_far, place = heappop(highest)
            if (higher := next((share for share in shares[place] if share > so_far), None)) is None:
                yield place
            else:
                heappush(highest, (higher, place))

    @cached_property
    def _safety_factor(self) -> float:
        return safety_factor(self._worksheet)

    @cached_property
    def _unbalanced(self) -> float:
        torque = unbalanced_torque(self._worksheet)
        return torque.low if torque else 0

    @cached_property
    def _lasting(self) -> set[tuple[float, float]]:
        return lasting_loads(self._worksheet)

    def _shares(self, motor: Motor, firm: bool, within: float = 1) -> Iterator[float]:
        """Lower bounds of the motor's utilisation, ordered by the time that they take to compute."""
        worksheet, values = self._worksheet, self._worksheet.values
        most = worksheet.margin * within
        if "motor_speed" in values and (fastest := top_speed(motor)):
            yield values["motor_speed"].value / fastest.value / most
        if (load := values.get("load_inertia")) and motor.inertia:
            limit = permitted_inertia_ratio(worksheet.application, motor)
            rotor = motor.inertia.value + motor.brake_inertia.value
            yield ((load.high - self._kit_spread) / limit.low if firm else load.value / limit.value) / rotor
        yield from self._shares_at_rest(motor, firm, most)
        if self._loaded:
            yield from self._torque_shares(motor, firm, most)

    def _shares_at_rest(self, motor: Motor, firm: bool, most: float) -> Iterator[float]:
        worksheet, values = self._worksheet, self._worksheet.values
        held = worksheet.find("brake")
        if held and held.status != "skipped" and (load := values.get("holding_torque")):
            brakes = [each for each in (motor.brake_torque, values.get("brake_torque")) if each]
            strength = sum(each.low if firm else each.value for each in brakes)
            yield load.low / strength / most if strength else math.inf
        ratio, asked = values.get("static_torque_ratio"), worksheet.application.max_static_torque_ratio
        if ratio and asked and motor.standstill and self._motor.standstill:
            yield ratio.low * self._motor.standstill.value / motor.standstill.value / asked / most
        if motor.max_unbalanced_torque_ratio and motor.standstill:
            yield self._unbalanced / motor.standstill.value / motor.max_unbalanced_torque_ratio.value / most

    def _torque_shares(self, motor: Motor, firm: bool, most: float) -> Iterator[float]:
        worksheet, (cycle, train) = self._worksheet, self._drive(motor, firm)
        # A maker's method may have another safety factor for another type of motor.
        safety = self._safety_factor if motor.type == self._motor.type else 1
        end, factor = 0 if firm else 1, safety / most
        if motor.continuous:
            lasting = torque_at(motor.continuous.band[end], mean_speed(worksheet))
            yield cycle.rms_torque(train) / max(lasting, _NOTHING) * factor
            for speed, torque in self._lasting if firm and not motor.has_one_curve else ():
                limit = max(torque_at(motor.continuous.band.low, speed), _NOTHING)
                yield torque / self._safety_factor / limit * factor
        if motor.peak:
            factor /= pull_out_share(worksheet, motor) if firm else 1
            yield (
                max(utilisations(worksheet, train.torques(cycle.segments), motor.peak.band[end]))[0] * factor
            )

    def _drive(self, motor: Motor, firm: bool) -> tuple[Cycle, Drivetrain]:
        worksheet, old = self._worksheet, self._motor
        if firm:
            own_mass, train = worksheet.drive_ends[-1]
            more = motor.rotor.high + motor.brake_inertia.high - old.rotor.high - old.brake_inertia.high
            more -= self._kit_spread
        else:
            own_mass, train = worksheet.screw.nut_mass.value, worksheet.drivetrain
            more = motor.rotor.value + motor.brake_inertia.value - old.rotor.value - old.brake_inertia.value
        return worksheet.cycle(own_mass), train._replace(rotating_inertia=train.rotating_inertia + more)
