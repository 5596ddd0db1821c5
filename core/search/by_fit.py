"""The default order. It counts each unit by the rules of `fit`, and sizes only the units that could come first."""

import math
from typing import NamedTuple

from ballscrew.host import host
from ballscrew.job.transmission_table import with_company_row
from ballscrew.records.design import Choice
from ballscrew.search import fit
from ballscrew.search.certainty import FAILS, PASSES, certainty
from ballscrew.search.orders import Order, Rank, Ranked
from ballscrew.search.torque_needs import least_duty, motor_torque, needed_torque
from ballscrew.search.trying import ProductSearch, ScrewSize, UnitTable, Variant


class _Option(NamedTuple):
    """A table that the search could size, with the least size that its unit counts as."""

    least_size: float
    table: UnitTable


class _Merit(NamedTuple):
    """How the units of one screw compare. The lowest stands for the screw."""

    certainty: int
    last_resort: bool  # a bare shaft or a loose motor, where the maker also has kits
    size: float


class _Leader(NamedTuple):
    merit: _Merit
    choice: Choice
    drawbacks: list[fit.Drawback]


class ByFit(Order):
    def __init__(self) -> None:
        super().__init__()
        self._options: dict[Variant, list[_Option]] = {}
        self._least_sizes: dict[tuple[ScrewSize, float, float, float], float] = {}
        self._kit_motors: dict[tuple[ProductSearch, str], float] = {}
        self._last_resorts: set[tuple[ProductSearch, object]] = set()  # each by its key `drive`

    def bound(self, screw: ScrewSize) -> Rank:
        return PASSES, min(self._options_of(screw, variant)[0].least_size for variant in screw.variants)

    def _find_best(self, screw: ScrewSize) -> Ranked | None:
        """A product lists its plainest variant first. The next is tried only if it could mend something."""
        leader, other_nuts = None, len({variant.tables[0].get("screw") for variant in screw.variants}) > 1
        mendable = fit.MENDED_BY_A_VARIANT | (fit.MENDED_BY_ANOTHER_NUT if other_nuts else set())
        for variant in screw.variants:
            if not (screw.search.prune and variant.is_hopeless):
                leader = self._best_with(screw, variant, leader)
            is_sound = leader and leader.merit[:2] == (PASSES, False)
            if leader and is_sound and not any(drawback.text in mendable for drawback in leader.drawbacks):
                break
        if leader is None:
            return None
        worksheet, merit = leader.choice.worksheet, leader.merit
        mass = worksheet.values["mass"].value if "mass" in worksheet.values else 0
        return Ranked((merit.certainty, merit.size, needed_torque(worksheet), mass), leader.choice, screw)

    def _best_with(self, screw: ScrewSize, variant: Variant, leader: _Leader | None) -> _Leader | None:
        """The better of the leader so far and of this variant's units."""
        search = screw.search
        for least_size, table in self._options_of(screw, variant):
            drive = search, table.get("drive")
            at_best = _Merit(variant.best_possible, drive in self._last_resorts, least_size)
            if search.prune and _cannot_win(at_best, leader, search, table):
                continue
            for choice in search.sized(table):
                last_resort = len(variant.tables) > 1 and (
                    not choice.unit.motor or choice.unit.motor_is_loose
                )
                if last_resort and table.get("drive") and not table.get("motor"):
                    self._last_resorts.add(drive)
                leader = _better(leader, choice, _Merit(certainty(choice), last_resort, least_size), search)
        return leader

    def _options_of(self, screw: ScrewSize, variant: Variant) -> list[_Option]:
        """The most promising first. A bare shaft counts with twice the largest motor that it could have had."""
        if variant not in self._options:
            motors = [self._kit_motor(screw.search, table) for table in variant.tables]
            options = []
            for table, motor in zip(variant.tables, motors, strict=True):
                key = screw, _ratio(screw.search, table), motor, max(motors)
                if key not in self._least_sizes:
                    torque = motor or max(_least_torque(screw, key[1]), 2 * max(motors))
                    self._least_sizes[key] = _least_size(screw, torque)
                options.append(_Option(self._least_sizes[key], table))
            self._options[variant] = sorted(options, key=lambda option: option.least_size)
        return self._options[variant]

    def _kit_motor(self, search: ProductSearch, table: UnitTable) -> float:
        """The torque of the motor that the product chose for this table. 0 if it chose none."""
        name = table.get("motor")
        if search.options.motor is not None or not isinstance(name, str):
            return 0
        if not self._kit_motors.get((search, name)):
            torques = (motor_torque(choice.unit.motor) for choice in search.sized(table))
            self._kit_motors[search, name] = next(torques, None) or 0
        return self._kit_motors[search, name]


def _cannot_win(at_best: _Merit, leader: _Leader | None, search: ProductSearch, table: UnitTable) -> bool:
    """Whether this table cannot beat the leader. For a motor series, its smallest motor gives the bound."""
    if at_best.certainty == FAILS or leader is None:
        return at_best.certainty == FAILS
    if leader.merit <= at_best:
        return True
    if not search.motors or leader.merit[:2] != (PASSES, False):
        return False
    motors = search.motor_search(table)
    if motors.first is None:
        return True
    size = fit.drive_size(motors.first.worksheet.screw.diameter, motors.least_passing_torque())
    return leader.merit.size <= round(size + fit.BELT.sizes * fit.has_makers_belt(motors.first.unit), 6)


def _better(leader: _Leader | None, choice: Choice, at_best: _Merit, search: ProductSearch) -> _Leader | None:
    """The better of the leader and this unit. In a tie the leader stays.

    Drawbacks need the unit's model, so they are left out where they cannot change the result.
    """
    if at_best.certainty == FAILS:
        return leader
    size = drive_size(choice, search)
    if leader and leader.merit <= at_best._replace(size=max(round(size, 6), at_best.size)):
        return leader
    drawbacks = fit.drawbacks(choice, search.job)
    size = round(size + sum(each.sizes for each in drawbacks), 6)
    merit = at_best._replace(size=max(size, at_best.size))
    return leader if leader and leader.merit <= merit else _Leader(merit, choice, drawbacks)


def drive_size(choice: Choice, search: ProductSearch) -> float:
    """The size of screw and motor. A guideway without a screw counts by its mass."""
    if screw := choice.unit.screw:
        torque = fit.counted_torque(choice, motor_is_given=search.options.motor is not None)
        return fit.drive_size(screw.diameter, torque)
    return math.log2(1 + mass.value) if (mass := choice.worksheet.values.get("mass")) else 0


def _least_size(screw: ScrewSize, torque: float) -> float:
    if screw.size is None:
        return 0
    search, (diameter, lead) = screw.search, screw.size
    known = [*fit.size_drawbacks(search.job.application, diameter, lead)]
    known += [] if search.may_have_order_code else [fit.NO_ORDER_CODE]
    known += [] if search.may_be_surely_made else [fit.MAY_NOT_BE_MADE]
    return round(fit.drive_size(diameter, torque) + sum(each.sizes for each in known), 6)


def _least_torque(screw: ScrewSize, ratio: float) -> float:
    if screw.size is None:
        return 0
    search, application = screw.search, screw.search.job.application
    duty = least_duty(application, *screw.size, ratio)
    if search.motors:
        return duty.least_motor_torque((motor.ratings for motor in search.motors), application)
    return duty.servo_torque(application)


def _ratio(search: ProductSearch, table: UnitTable) -> float:
    """The motor's turns for one turn of the screw: as the job gives them, or else as the product chose."""
    own = search.options.transmission
    stated = with_company_row(own, host().settings).ratio if own else None
    if "ratio" in search.options.model_fields_set:
        stated = stated or getattr(search.options, "ratio", None)
    return float(stated or table.get("ratio") or 1)
