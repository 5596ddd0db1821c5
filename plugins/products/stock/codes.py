"""A maker's order code as the nut and the options that it stands for."""

import math
import re
from functools import cached_property
from typing import Any, NamedTuple

from ballscrew.catalogs import Row
from ballscrew.plugins.products.bare_screw.names import spellings
from ballscrew.plugins.products.bare_screw.support_ranges import JOURNALS, numbers
from ballscrew.plugins.products.stock.maker import Maker, StockNut
from ballscrew.sdk import either, fold, quoted

_STARTS = re.compile(r"^[1-4]\s?(?=[RL]\s?[0-9])", re.IGNORECASE)  # as in 2R20-20K4: the nut tells the shaft


class Code(NamedTuple):
    nuts: list[StockNut]  # that share this code; the first is the one that the code alone means
    fields: dict[str, str]


class CodeReader:
    def __init__(self, maker: Maker) -> None:
        self.maker = maker

    @cached_property
    def _nuts(self) -> dict[str, tuple[str, list[StockNut]]]:
        """Map each spelling of a nut's part of the code to the hand that it states, and to its nuts."""
        found: dict[str, tuple[str, list[StockNut]]] = {}
        for nut in sorted(self.maker.named.values(), key=lambda nut: nut.name != nut.article):
            codes = {self.maker.nut_code(nut, hand): hand for hand in ("left", "right")}
            for code, hand in codes.items():
                for key in spellings(code):
                    found.setdefault(key, (hand if len(codes) > 1 else "", []))[1].append(nut)
        return found

    @cached_property
    def _offered(self) -> dict[str, list[str]]:
        shapes = [shape for row in self.maker.ends.values() for shape in row.text("shapes").split()]
        return {"grade": self.maker.grade_names, "drive_end": shapes, "far_end": shapes}

    def find(self, text: str) -> Code | None:
        pattern = self.maker.order_code
        for fields in pattern.readings(text, self._offered) if pattern else ():
            keys = sorted(spellings(fields["nut"]) | spellings(_STARTS.sub("", fields["nut"])))
            for hand, nuts in filter(None, map(self._nuts.get, keys)):
                return Code(nuts, ({"hand": hand} if hand else {}) | fields)
        return None

    def nut(self, code: Code, name: str | None) -> StockNut:
        """The nut that the code means. `name` is what stands in brackets after the code, if anything."""
        if name is None:
            return code.nuts[0]
        for nut in code.nuts:
            if fold(nut.name) in (fold(name), fold(f"{nut.article} ({name})")):
                return nut
        names = either(nut.name for nut in code.nuts)
        raise ValueError(f"{quoted(name)} is not the nut of this code, which is {names}. Remove it.")

    def options(self, code: Code, nut: StockNut) -> dict[str, Any]:
        """The options that the code states, without the support units."""
        fields = code.fields
        options: dict[str, Any] = {
            key: fields[key] for key in ("hand", "flange_side", "grade") if fields.get(key)
        }
        for key, field in (("overall_length", "overall_length"), ("length", "thread_length")):
            if field in fields:
                options[key] = f"{fields[field]} mm"
        if "lead_error" in fields:
            options["grade"] = self._grade(nut, float(fields["lead_error"]))
        if fields.get("seals") == "yes" or ("seals" in fields and nut.row.text("seals")):
            options["seals"] = fields["seals"] == "yes"
        if "play" in fields:
            options["play"] = fields["play"]
        if fields.get("drive_end"):
            options["journal"] = self._shape(nut, fields)[1]
        return options

    def _grade(self, nut: StockNut, lead_error: float) -> str:
        grades = self.maker.grades(nut)
        for row in grades:
            if math.isclose(row.lead_error, lead_error):
                return row["grade"]
        errors = either(f"{row.lead_error:g} ({row['grade']})" for row in grades)
        raise ValueError(f"{lead_error:g} is no lead deviation of {nut.name}. Choose {errors}.")

    def _shape(self, nut: StockNut, fields: dict[str, str]) -> tuple[list[Row], str]:
        """The fixed units that take the code's shaft ends, and the style of its journal."""
        found, style = [], ""
        for unit in self.maker.fixed_units(nut):
            names = (unit["unit"], unit.text("mate"))
            drive, far = (
                end.text("shapes").split() if (end := self.maker.ends.get(n)) else [] for n in names
            )
            takes_far_end = not fields.get("far_end") or fields["far_end"] in far
            if nut.diameter in numbers(unit, "screws") and fields["drive_end"] in drive[:3] and takes_far_end:
                found.append(unit)
                style = list(JOURNALS)[drive.index(fields["drive_end"])]
        if not found:
            ends = fields["drive_end"] + fields.get("far_end", "")
            raise ValueError(f"{self.maker.name} lists no shaft ends {ends} for {nut.name}. Check the code.")
        return found, style

    def support_units(self, code: Code, nut: StockNut, options: dict[str, Any]) -> str | None:
        """The support units that the code's shaft ends are for, or that explain the difference of its two lengths."""
        fields, named = code.fields, options.get("support_units")
        if fields.get("drive_end"):
            names = [unit["unit"] for unit in self._shape(nut, fields)[0]]
            if named and not any(fold(name) in fold(named) for name in names):
                message = f"the shaft end {fields['drive_end']} is not for {quoted(named)}."
                raise ValueError(f"{message} Name {either(names)}.")
            return named or names[0]
        if named or "thread_length" not in fields:
            return named
        both_ends = float(fields["overall_length"]) - float(fields["thread_length"])
        for unit in self.maker.fixed_units(nut):
            if far := self.maker.ends.get(unit.text("mate")):
                drive = self.maker.ends[unit["unit"]]
                if math.isclose(drive.seat_length + drive.journal_length + far.seat_length, both_ends):
                    return unit["unit"]
        return "none"
