"""The values, checks and notes of one sizing, as they are collected."""

from ballscrew.messages import Message
from ballscrew.sizing.checks import Check, OpenPoint, Topic, compare
from ballscrew.sizing.traits import Component
from ballscrew.values import Value


class Ledger:
    def __init__(self) -> None:
        self.values: dict[str, Value] = {}
        self.checks: list[Check] = []
        self.compared: dict[str, tuple[Value, Value]] = {}  # each check's demand and limit, for the report
        self.notes: list[str] = []
        self.remedies: dict[str, str] = {}
        self.doubts: list[tuple[str, str]] = []
        self.open_points: list[OpenPoint] = []

    def record(self, name: str, value: Value) -> Value:
        self.values[name] = value
        return value

    def check(self, id: str, demand: Value, limit: Value, remedy: str) -> Check:
        """Compare a demand with its limit. `remedy` tells the user what would correct a failure."""
        self.compared[id] = demand, limit
        self.remedies[id] = remedy
        self.checks.append(compare(id, demand, limit, remedy))
        return self.checks[-1]

    def skip(self, id: str, reason: str) -> None:
        self.checks.append(Check(id=id, status="skipped", message=reason))

    def unsettled(self, id: str, message: str) -> None:
        """Add a provisional check, which applies but lacks a figure. The message says what would settle it."""
        self.checks.append(Check(id=id, status="provisional", message=message))

    def fail(self, id: str, remedy: str) -> None:
        """Add a check that fails whatever the figures are."""
        self.checks.append(Check(id=id, status="fail", message=remedy))

    def doubt(self, id: str, reason: str) -> None:
        """Make a check provisional at best, because a condition of its limit is not met. A skipped one gets a note."""
        self.doubts.append((id, reason))

    def remark(self, *notes: str) -> None:
        """Add notes on service and use that hold for any job. The terminal shows them on request."""
        self.notes += (Message(note, audience="general") for note in notes)

    def warn(self, *parts: str) -> None:
        """Add a note that changes no verdict, but that the designer must see beside it."""
        self.notes.append(Message(*parts, concern=True))

    def leave_open(self, topic: Topic, message: str) -> None:
        self.open_points.append(OpenPoint(topic, message))

    def find(self, id: str) -> Check | None:
        return next((check for check in self.checks if check.id == id), None)

    def judging(self, *components: Component) -> list[Check]:
        return [check for check in self.checks if check.traits.component in components]

    def drop(self, id: str) -> None:
        """Remove a check, so that another form of it can take its place."""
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
