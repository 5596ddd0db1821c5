"""The rules of `--sort fit`. A unit counts as larger for each drawback, and the smallest then comes first.

Everything is counted in sizes. One size is a step such as from 16 to 20 mm, or twice the motor's torque.
docs/how-to/select.md lists the same rules.
"""

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from ballscrew.job.application import Application
from ballscrew.job.job import Job
from ballscrew.mechanics.motion import rotary_speed
from ballscrew.mechanics.shaft import shaft_mass
from ballscrew.records.design import Choice
from ballscrew.search.torque_needs import MARGIN, RATED_SPEED, motor_torque, needed_torque
from ballscrew.sizing.checks import Check, highest_utilisation, stopping
from ballscrew.sizing.steps.rigidity import SOFT_FREQUENCY, usual_natural_frequency, usual_rigidity
from ballscrew.sizing.unit import Unit
from ballscrew.sizing.worksheet import Worksheet

STEPPER_SPEED = 800.0  # rpm, above which a stepper's torque falls quickly
NO_PLAY = 0.005  # mm
_DIAMETER_STEP = 1.25
_MINIATURE, _MINIATURE_COUNTS_AS = 10, 12  # mm: thinner screws are delicate, and cost no less
_NUT_AND_BEARINGS = 0.5  # kg, of a small screw
_USUAL_DIAMETER, _USUAL_LEAD = 15, 5  # mm: the smallest that are usual in machines
_SMALLEST_MOTOR = 0.15  # N·m


class Drawback(NamedTuple):
    text: str  # completes the sentence "The unit ..."
    sizes: float


class Scale(NamedTuple):
    """A drawback that depends on a figure. It runs evenly between its points, and stays level beyond them."""

    text: str
    points: tuple[tuple[float, float], ...]  # each a figure and its sizes, the figures rising

    def at(self, figure: float) -> Drawback:
        """
        >>> [Scale("", ((10, 0), (40, 3))).at(lead).sizes for lead in (5, 20, 50)]
        [0, 1.5, 3]
        """
        for (low, before), (high, after) in pairwise(self.points):
            if low < figure <= high:
                share = math.log(figure / low) / math.log(high / low)
                return Drawback(self.text, before + (after - before) * share)
        return Drawback(self.text, self.points[0 if figure <= self.points[0][0] else -1][1])


_LITTLE_MARGIN = Scale("has little margin", ((MARGIN, 0), (0.85, 2.5), (1, 4)))
_OVER_THE_LIMIT = Scale("is likely to fail", ((1, 0), (4, 20)))
_FAST_SCREW = Scale("turns its screw fast", ((RATED_SPEED, 0), (4500, 2)))
_SLOW_SCREW = Scale("has a coarse lead for so slow an axis", ((3, 2), (300, 0)))
_FAST_STEPPER = Scale("turns its stepper fast", ((STEPPER_SPEED, 0), (3200, 5)))
_SOFT = Scale(
    "lets the load swing", ((SOFT_FREQUENCY / 2, 3), (0.9 * SOFT_FREQUENCY, 1.5), (SOFT_FREQUENCY, 0))
)
_COARSE_FOR_MACHINING = Scale("has a coarse lead for machining", ((10, 0), (40, 4)))
_PLAY = Scale("has play in its nut", ((NO_PLAY, 0), (0.02, 3)))
_SOFT_FOR_MACHINING = Scale("is soft for machining", ((40, 6), (70, 1.5), (90, 0)))
_GIVES_WAY = Scale("gives way under the machining force", ((0.025, 0), (0.075, 3)))
_THIN_FOR_MACHINING = Scale("has a thin screw for machining", ((12, 3), (15, 0)))
_THIN_FOR_THE_MASS = Scale("has a thin screw for so heavy a load", ((25, 0), (60, 2.5)))
_SLENDER = Scale("has a long screw for its diameter", ((60, 0), (90, 2)))
_DRIVEN_NUT = Scale("has a driven nut", ((30, 3), (60, 1)))  # It is worth its cost only on a long screw.
_HEAVY = Scale("is heavy for its screw", ((4, 0), (12, 1)))

NO_ORDER_CODE = Drawback("has no complete order code", 0.4)
MAY_NOT_BE_MADE = Drawback("is made only on request", 1)
_OPEN_HOLES = Drawback("has mounting holes that are not certain", 0.4)
_UNCHECKED_BEARING = Drawback("has a thrust bearing that is not fully checked", 0.7)
_LOOSE_MOTOR = Drawback("has no mount for its motor", 0.5)
_INCH_PARTS = Drawback("has inch parts", 0.7)
_RARE_LEAD = Drawback("has an unusually fine lead for its diameter", 0.6)
BELT = Drawback("needs a belt drive", 0.5)

# What other ends, supports or preload can mend, and what a nut of another type can.
MENDED_BY_A_VARIANT = {
    each.text for each in (_LITTLE_MARGIN, _SOFT, _SOFT_FOR_MACHINING, _GIVES_WAY, _PLAY, _UNCHECKED_BEARING)
}
MENDED_BY_ANOTHER_NUT = {each.text for each in (NO_ORDER_CODE, MAY_NOT_BE_MADE, _OPEN_HOLES, _INCH_PARTS)}


def drive_size(diameter: float, torque: float) -> float:
    """The size of a screw with its motor.

    >>> round(drive_size(20, 2.4) - drive_size(16, 1.2), 6)
    2.0
    """
    counted = _MINIATURE_COUNTS_AS if diameter < _MINIATURE else diameter
    return math.log(counted, _DIAMETER_STEP) + math.log2(max(torque, _SMALLEST_MOTOR))


def counted_torque(choice: Choice, *, motor_is_given: bool) -> float:
    """The torque of the motor that the search chose, or else the torque that the screw needs."""
    chosen = None if motor_is_given else motor_torque(choice.unit.motor)
    return chosen or needed_torque(choice.worksheet)


def size_drawbacks(application: Application, diameter: float, lead: float) -> Iterator[Drawback]:
    """The drawbacks that diameter and lead alone tell, without sizing."""
    if diameter < _USUAL_DIAMETER:
        yield _THIN_FOR_THE_MASS.at(application.motion.mass or 0)
    elif lead < _USUAL_LEAD:
        yield _RARE_LEAD
    if application.use == "machining":
        yield from (_COARSE_FOR_MACHINING.at(lead), _THIN_FOR_MACHINING.at(diameter))
    if not application.depends_on_machine and (speed := application.motion.top_speed(lead)):
        yield from (scale.at(rotary_speed(speed.value, lead)) for scale in (_FAST_SCREW, _SLOW_SCREW))


def drawbacks(choice: Choice, job: Job) -> list[Drawback]:
    """All that counts against a unit besides its size, the worst first."""
    worksheet = choice.worksheet
    found = [_LITTLE_MARGIN.at(margin_used(worksheet, worksheet.checks)), *_for_buying(choice, job)]
    found += [_OVER_THE_LIMIT.at(check.utilisation or 1) for check in stopping(worksheet.checks)[:1]]
    if screw := choice.unit.screw:
        found += [*size_drawbacks(job.application, screw.diameter, worksheet.lead), *_for_the_use(worksheet)]
    return sorted((each for each in found if each.sizes > 0), key=lambda each: -each.sizes)


def margin_used(worksheet: Worksheet, checks: list[Check]) -> float:
    """The highest share of a load, speed or torque limit, before the job's own `max_utilisation`."""
    return (highest_utilisation(checks) or 0) * worksheet.margin


def has_makers_belt(unit: Unit) -> bool:
    return unit.transmission.name == "belt" and not unit.transmission.own


def _for_the_use(worksheet: Worksheet) -> Iterator[Drawback]:
    motor, speed = worksheet.unit.motor, worksheet.values.get("motor_speed")
    if motor and motor.type == "stepper" and speed:
        yield _FAST_STEPPER.at(speed.value)
    screw = worksheet.screw
    if screw.driven_nut:
        yield _DRIVEN_NUT.at(worksheet.unit.length.value / screw.diameter)
    else:
        yield _SLENDER.at((screw.span or worksheet.unit.length).value / screw.diameter)
    machining = worksheet.application.use == "machining"
    if frequency := usual_natural_frequency(worksheet):
        yield (_SOFT_FOR_MACHINING if machining else _SOFT).at(frequency)
    if machining:
        play, force = screw.backlash, worksheet.peak_force
        yield _PLAY.at(play.value if play else math.inf)
        if force:
            yield _GIVES_WAY.at(force.value / usual_rigidity(worksheet) / 1000)


def _for_buying(choice: Choice, job: Job) -> Iterator[Drawback]:
    unit, topics = choice.unit, {point.topic for point in choice.open_points}
    applies = {
        NO_ORDER_CODE: "order_code" in topics,
        MAY_NOT_BE_MADE: not unit.surely_made,
        _OPEN_HOLES: "holes" in topics,
        _UNCHECKED_BEARING: "bearing" in topics,
        _LOOSE_MOTOR: unit.motor_is_loose,
        _INCH_PARTS: unit.units == "in" and (job.units or job.typed_in) != "in",
        BELT: has_makers_belt(unit),
    }
    yield from (drawback for drawback, found in applies.items() if found)
    if unit.screw and not unit.options.guide and (mass := unit.values.get("mass")):
        yield _HEAVY.at(mass.value / (shaft_mass(unit.screw.diameter, unit.length.value) + _NUT_AND_BEARINGS))
