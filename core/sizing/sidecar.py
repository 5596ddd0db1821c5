"""The result of sizing, as the sidecar stores it."""

from dataclasses import fields, is_dataclass, replace
from typing import Any, Literal

from pydantic import field_validator

from ballscrew.inputs.described import Described
from ballscrew.model.parts import BomItem, Interface
from ballscrew.sizing import steps  # noqa: F401 (they declare the checks that a stored sidecar names)
from ballscrew.sizing.checks import Check, OpenPoint, Verdict, governing, with_open_points
from ballscrew.values import Origin, Value


def _rounded(item: Any) -> Any:
    """The item with its numbers rounded to ten digits. Later digits differ between systems and versions of Python."""
    if isinstance(item, float):
        # In two steps, or noise would decide where an eleventh digit is exactly 5.
        return 0.0 if abs(item) < 1e-12 else float(f"{float(f'{item:.13g}'):.10g}")
    if isinstance(item, tuple):
        return getattr(item, "_make", tuple)(map(_rounded, item))
    if isinstance(item, dict):
        return {key: _rounded(value) for key, value in item.items()}
    if is_dataclass(item) and not isinstance(item, type):
        return replace(
            item, **{field.name: _rounded(getattr(item, field.name)) for field in fields(item) if field.init}
        )
    return item


class Record(Described):
    """A stored result. Unknown keys are passed over, so that a file with later additions still opens."""

    def to_json(self) -> str:
        return self.model_dump_json(indent=2, exclude_none=True) + "\n"


class SizedValue(Record):
    value: float
    unit: str
    origin: Origin
    source: str
    low: float | None = None
    """The low end of an estimate."""
    high: float | None = None
    """The high end of an estimate."""
    settled_by: tuple[str, ...] | None = None
    """The data-sheet fields that would make an estimate firm."""

    @classmethod
    def of(cls, value: Value) -> "SizedValue":
        ends: dict[str, Any] = {"low": value.low, "high": value.high, "settled_by": value.settled_by}
        return cls(
            value=_rounded(value.value),
            unit=value.unit,
            origin=value.origin,
            source=value.source,
            **(_rounded(ends) if value.estimated else {}),
        )


class Sizing(Record):
    """The sidecar, NAME.sizing.json."""

    format_version: Literal[1] = 1
    name: str
    product: str
    designation: str
    length_of: str | None = None
    """The part that the value `length` measures, such as "thread". Makers and dealers go by `overall_length`."""
    verdict: Verdict
    open_points: tuple[OpenPoint, ...] = ()
    """The points that the verdict does not cover."""
    job: dict[str, Any]
    """The complete job. Saved as a JSON file, it gives this result again."""
    values: dict[str, SizedValue]
    checks: tuple[Check, ...]
    interfaces: tuple[Interface, ...]
    bom: tuple[BomItem, ...]
    notes: tuple[str, ...]

    @field_validator("checks", "interfaces", "bom", mode="before")
    @classmethod
    def _without_noise(cls, items: object) -> object:
        """Fresh results come as a tuple of records. Stored ones come as plain data, and stay as they are."""
        return _rounded(items) if isinstance(items, tuple) else items

    @property
    def governing(self) -> Check | None:
        return governing(self.checks)

    @property
    def outcome(self) -> str:
        """The verdict with its open points, as in "pass; open: motor, holes"."""
        return with_open_points(self.verdict, self.open_points)
