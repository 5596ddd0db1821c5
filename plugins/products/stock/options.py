"""The `[unit]` table of a stock screw."""

from collections.abc import Callable, Mapping
from typing import Any, ClassVar, Literal, Self

from pydantic import model_validator

from ballscrew.plugins.products.bare_screw.options import BareOptions
from ballscrew.plugins.products.stock.maker import Maker
from ballscrew.plugins.products.stock.reading import reader
from ballscrew.sdk import InputError, fold, quoted
from ballscrew.sdk import fields as f


class StockOptions(BareOptions):
    maker: ClassVar[Callable[[Any], Maker]]  # given the rows that the job holds, if any

    screw: f.Text | None = None
    """The screw: a nut's name such as SFU1605, a size such as 16x5, or an order code. SFU1605-600mm gives the
    overall length."""
    grade: f.Text | None = None
    """The grade of the lead's accuracy. Default: the usual one, or the first that is accurate and long enough."""
    play: Literal["standard", "none"] = "standard"
    """The axial play of a single nut. The maker removes it on request."""
    support_units: f.Text | None = None
    """The support units: a series such as BK/BF, a unit such as BK12 or THK BK12, or none. Default: the maker's
    first for the size."""
    seals: f.Flag | None = None
    """Whether the nut has seals, where they are a choice, as THK's ZZ are. Default: with seals."""
    housing: f.Text = "none"
    """The maker's nut housing, by its name or series, or none."""

    @model_validator(mode="before")
    @classmethod
    def _names_as_the_maker_does(cls, data: object) -> object:
        if not isinstance(data, Mapping):
            return data
        table = dict(data)
        if isinstance(table.get("housing"), bool):
            table["housing"] = str(table["housing"])
        if (written := table.get("screw")) is None:
            return table
        maker = cls.maker(table.get("tables"))
        try:
            kit = reader(maker).read_kit(str(written))
        except ValueError as error:
            raise f.field_error("screw", str(error)) from None
        for key in sorted(kit.keys() & table.keys() - {"screw"}):
            if fold(table[key]) != fold(kit[key]) and not _mean_the_same(key, table[key], kit[key]):
                raise f.field_error(
                    key, f"is named in `unit.screw` too, as {quoted(kit[key])}. Give it once."
                )
        return table | kit

    def _as_stored(self) -> Self:
        """The options of a stored job.

        One without `seals` was ordered by the nut's plain name, which means no seals.
        """
        if self.seals is not None or self.screw is None:
            return self
        nut = type(self).maker(getattr(self, "tables", None)).nut(self.screw)
        return self.model_copy(update={"seals": False}) if nut.row.text("seals") else self


def _mean_the_same(key: str, *written: object) -> bool:
    """Whether two entries have the same value, as 600 and "0.6 m" do."""
    try:
        return len({getattr(BareOptions.read({key: each}), key) for each in written}) == 1
    except InputError:
        return False


class CompanyOptions(StockOptions):
    tables: dict[str, Any] | None = None
    """The maker's rows that this unit was sized by. A sidecar holds them; a job needs none."""
