"""The values, checks and notes of one sizing, as they are collected."""

from functools import cached_property

from ballscrew.job.application import Application
from ballscrew.mechanics.cycle import Cycle
from ballscrew.sizing import duty
from ballscrew.sizing.checks import Check, OpenPoint, Topic, compare
from ballscrew.sizing.unit import Screw, Unit
from ballscrew.values import Value, derive, given


class Worksheet:
    def __init__(self, unit: Unit, application: Application) -> None:
        self.unit = unit
        self.application = application
        self.values: dict[str, Value] = {}
        self.checks: list[Check] = []
        self.compared: dict[str, tuple[Value, Value]] = {}  # each check's demand and limit, for the report
        self.notes: list[str] = list(unit.notes)
        self.remedies: dict[str, str] = {}
        self.minimums: set[str] = (
            set()
        )  # checks of a force or speed that has to be reached: no margin applies
        self.doubts: list[tuple[str, str]] = []
        self.open_points: list[OpenPoint] = []

    def record(self, name: str, value: Value) -> Value:
        self.values[name] = value
        return value

    def check(self, id: str, demand: Value, limit: Value, remedy: str) -> Check:
        """`remedy` tells the user what would mend a failure."""
        self.compared[id] = demand, limit
        self.remedies[id] = remedy
        self.checks.append(compare(id, demand, limit, remedy))
        return self.checks[-1]

    def skip(self, id: str, reason: str) -> None:
        self.checks.append(Check(id=id, status="skipped", message=reason))

    def unsettled(self, id: str, message: str) -> None:
        """A check that applies but lacks a figure. The message says what would settle it."""
        self.checks.append(Check(id=id, status="provisional", message=message))

    def fail(self, id: str, remedy: str) -> None:
        """A check that fails whatever the figures."""
        self.checks.append(Check(id=id, status="fail", message=remedy))

    def doubt(self, id: str, reason: str) -> None:
        """A condition of this check's limit is not met, so it is provisional at best. If it is skipped: a note."""
        self.doubts.append((id, reason))

    def leave_open(self, topic: Topic, message: str) -> None:
        self.open_points.append(OpenPoint(topic, message))

    def find(self, id: str) -> Check | None:
        return next((check for check in self.checks if check.id == id), None)

    def drop(self, id: str) -> None:
        """Make way for another form of this check."""
        self.checks[:] = [check for check in self.checks if check.id != id]
        self.compared.pop(id, None)

    def check_or_skip(self, id: str, demand: Value | str, limit: Value | str, remedy: str) -> None:
        """A text in place of the demand or the limit is the reason why it is missing."""
        if isinstance(limit, str):
            self.skip(id, limit)
        elif isinstance(demand, str):
            self.skip(id, demand)
        else:
            self.check(id, demand, limit, remedy)

    def asked(self, key: str, unit: str) -> Value | None:
        """A number from `[application]`, if the job gives it."""
        number = getattr(self.application, key)
        return None if number is None else given(number, unit, f"application.{key}")

    @property
    def screw(self) -> Screw:
        assert self.unit.screw is not None, "only steps that rate a screw ask for it"
        return self.unit.screw

    @cached_property
    def top_speed(self) -> Value | None:
        return duty.top_speed(self.application, self.unit.screw.lead.value if self.unit.screw else None)

    @property
    def missing_load(self) -> str:
        """Why the forces in the cycle are unknown; empty when they are known."""
        if self.application.phases:
            return ""
        missing = [
            f"application.{key}" for key in ("speed", "mass") if getattr(self.application, key) is None
        ]
        return f"Needs {' and '.join(missing)}, or a load spectrum." if missing else ""

    def cycle(self, own_mass: float | None = None) -> Cycle:
        """The duty cycle, if `top_speed` is known. Pass `own_mass` from within `derive`."""
        mass = self.screw.nut_mass.value if own_mass is None else own_mass
        found = duty.cycle(self.application, self.screw.lead.value, mass, self.unit.max_travel.value)
        assert found is not None, "callers look at top_speed or missing_load first"
        return found

    @cached_property
    def mean_load(self) -> Value | None:
        if self.missing_load:
            return None
        source = "∛(Σ |F_i|³ · n_i · t_i / Σ n_i · t_i) over the cycle"
        return derive(source, "N", lambda mass: self.cycle(mass).mean_load, m_ca=self.screw.nut_mass)

    @cached_property
    def peak_force(self) -> Value | None:
        if self.missing_load:
            return None
        source = "the highest axial force in the cycle"
        return derive(source, "N", lambda mass: self.cycle(mass).peak_force, m_ca=self.screw.nut_mass)
