"""The length L of an AOK or AGK: from the stroke, or from any one of the catalogs' length specifications."""

from dataclasses import dataclass

from ballscrew.geometry.parts.common import difference, total
from ballscrew.mechanics.rounding import whole_millimetres
from ballscrew.plugins.products.rexroth.editions import TABLES_2007, block_row
from ballscrew.plugins.products.rexroth.figures import Figures
from ballscrew.plugins.products.rexroth.options import DrivenOptions
from ballscrew.sdk import (
    Application,
    InputError,
    Value,
    derive,
    estimate,
    given,
    required_travel,
    travel_left,
)

ONLY_IN_2007 = ("screw_length", "thread_length")


@dataclass(frozen=True)
class Lengths:
    length: Value
    travel: Value
    ordered_as: tuple[str, float]  # the option and figure that the 2007 ordering data state


def find_lengths(figures: Figures, options: DrivenOptions, application: Application, nut: Value) -> Lengths:
    """The unit's length and travel. `nut` is the length of all that travels."""
    stated = options.stated_lengths
    if not stated:
        length = _from_stroke(figures, application, nut)
        return Lengths(length, _travel(figures, length, nut), ("length", length.value))
    readings = {key: _convert(key, figures, options, nut) for key in stated}
    length = readings[stated[0]]
    for key, other in readings.items():
        if other.low > length.high + 0.01 or other.high < length.low - 0.01:
            raise InputError(
                f"means L = {other.value:g} mm, but `unit.{stated[0]}` means {length.value:g} mm. Remove one.",
                f"unit.{key}",
            )
    missing = nut.value + figures.allowance.value - length.value
    if missing >= 0:
        figure = getattr(options, stated[0])
        raise InputError(
            f"{figure:g} mm leaves no travel. Give more than {figure + missing:g} mm.", f"unit.{stated[0]}"
        )
    return Lengths(length, _travel(figures, length, nut), (stated[-1], getattr(options, stated[-1])))


def _travel(figures: Figures, length: Value, nut: Value) -> Value:
    return travel_left(length, L_c=nut, L_ad=figures.allowance)


def _from_stroke(figures: Figures, application: Application, nut: Value) -> Value:
    lead, reserve = figures.lead.value, figures.reserve
    if reserve is not None:
        return derive(
            "L_Hmax + L_c + L_N",
            "mm",
            lambda *parts: whole_millimetres(sum(parts)),
            L_Hmax=required_travel(application, lead, reserve.value, reserve=reserve.value),
            L_c=nut,
            L_N=figures.allowance,
        )
    return derive(
        "max(s_max, s_min) + L_c + L_ad",
        "mm",
        lambda travel, shortest, *ends: whole_millimetres(max(travel, shortest) + sum(ends)),
        s_max=required_travel(application, lead, 2 * lead),
        s_min=figures.min_travel,
        L_c=nut,
        L_ad=figures.allowance,
    )


def _convert(key: str, figures: Figures, options: DrivenOptions, nut: Value) -> Value:
    """The length L that follows from the job's figure for this key."""
    figure = given(getattr(options, key), "mm", f"unit.{key}")
    if key in ONLY_IN_2007 and options.edition != "2007":
        raise InputError(
            "is a length of the 2007 edition. Give `unit:length`, `unit:overall_length` or `unit:max_travel`.",
            f"unit.{key}",
        )
    if key == "length":
        return figure
    if key == "max_travel":
        return total(s_max=figure, L_c=nut, L_ad=figures.allowance)
    if key == "thread_length":
        return difference(L_thr=figure, L_blocks=thread_in_blocks(figures.size, floating=figures.floating))
    ends = _ends(figures.size, floating=figures.floating)
    if key == "screw_length" and figures.floating:
        row, block = TABLES_2007["screw_ends"].row(figures.size), ends.pop("B11")
        rule = "L11 + L31 of the screw in the floating block; at least L31, at most B11"
        ends["L_end"] = estimate(
            row.floating_thread + row.floating_end, row.floating_end, block.value, "mm", rule
        )
    return difference(L_ov=figure, **ends)


def thread_in_blocks(size: int, *, floating: bool) -> Value:
    """The thread inside the blocks, L_thr - L. We lack the catalog's drawing, but L1 + L20 = L2 + B1 in every size."""
    row = TABLES_2007["screw_ends"].row(size)
    if not floating:
        return estimate(
            row.fixed_thread, 0, row.fixed_thread, "mm", "L1 of thread in the fixed block, or less"
        )
    most = row.fixed_thread + block_row(size).floating_length - row.floating_end
    rule = "L1 + L11 of thread in the blocks; at most L1 + B11 - L31"
    return estimate(row.fixed_thread + row.floating_thread, 0, most, "mm", rule)


def _ends(size: int, *, floating: bool) -> dict[str, Value]:
    block = block_row(size)
    ends = {"L2": block.value("overhang"), "B1": block.value("fixed_length")}
    return ends | ({"B11": block.value("floating_length")} if floating else {})


def outer_lengths(size: int, length: Value, *, floating: bool) -> dict[str, Value]:
    ends = _ends(size, floating=floating)
    found = {"overall_length": total(L=length, **ends)}
    if floating:
        found["mounting_length"] = derive(
            "L + B2 + B11 / 2",
            "mm",
            lambda between, inset, far: between + inset + far / 2,
            L=length,
            B2=block_row(size).value("hole_inset"),
            B11=ends["B11"],
        )
    return found
