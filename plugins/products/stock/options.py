"""The `[unit]` table of a stock screw."""

from collections.abc import Callable, Mapping
from typing import Any, ClassVar, Literal

from pydantic import Field, model_validator

from ballscrew.plugins.products.bare_screw.options import BareDatasheet, BareOptions
from ballscrew.plugins.products.stock.maker import Maker
from ballscrew.plugins.products.stock.reading import reader
from ballscrew.sdk import fields as f
from ballscrew.sdk import fold, quoted


class StockDatasheet(BareDatasheet):
    support_load: f.Force | None = None
    """The highest axial load that the maker permits on the fixed support unit."""
    support_gap: f.SignedLength | None = None
    """From the screw's shoulder out to the fixed unit's inner face. Negative if the unit covers thread."""


class StockOptions(BareOptions):
    maker: ClassVar[Callable[[Any], Maker]]  # given the rows that the job holds, if any

    screw: f.Text | None = None
    """A nut's name such as SFU1605, or a size such as 16x5 or 1605."""
    grade: f.Text | None = None
    """Lead accuracy. Default: the maker's usual one, or the first that is accurate and long enough."""
    play: Literal["standard", "none"] = "standard"
    """Axial play of a single nut. The maker takes it out on request."""
    support_units: f.Text | None = None
    """BK/BF, EK/EF, FK/FF, SFA/SLA, a unit such as BK12, or none. Default: the first that the size has."""
    housing: f.Text = "none"
    """The maker's nut housing, by its name or series, or none."""
    journal: Literal["plain", "keyway", "flats"] = "plain"
    """For a clamping hub, a key, or set screws."""
    datasheet: StockDatasheet = Field(default_factory=StockDatasheet)

    @model_validator(mode="before")
    @classmethod
    def _names_as_the_maker_does(cls, data: object) -> object:
        if not isinstance(data, Mapping):
            return data
        table = dict(data)
        for key in table.keys() & {"housing", "support_units"}:
            if isinstance(table[key], bool | list):
                table[key] = (
                    "/".join(map(str, table[key])) if isinstance(table[key], list) else str(table[key])
                )
        if table.get("support_units") == "True":
            del table["support_units"]
        if (written := table.get("screw")) is None:
            return table
        maker = cls.maker(table.get("tables"))
        try:
            kit = reader(maker).read_kit(str(written))
        except ValueError as error:
            raise f.field_error("screw", str(error)) from None
        for key in sorted(kit.keys() & table.keys() - {"screw"}):
            if fold(table[key]) != fold(kit[key]):
                raise f.field_error(
                    key, f"is named in `unit.screw` too, as {quoted(kit[key])}. Give it once."
                )
        return table | kit


class CompanyOptions(StockOptions):
    tables: dict[str, Any] | None = None
    """The maker's rows that this unit was sized by. A sidecar holds them; a job needs none."""
