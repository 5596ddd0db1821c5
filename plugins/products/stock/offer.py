"""From the options to the rows of one unit: its nut, support units, housing and grade."""

import re
from typing import NamedTuple

from ballscrew.catalogs import Row
from ballscrew.plugins.products.stock.maker import Maker, StockNut
from ballscrew.plugins.products.stock.names import short_size
from ballscrew.plugins.products.stock.options import StockOptions
from ballscrew.sdk import Application, InputError, either, fold, match, quoted

_NONE = ("none", "no", "false", "without", "0", "")
_ANY = ("true", "yes", "standard", "1")
_JOURNALS = {"plain": "journal_diameter", "keyway": "key_width", "flats": "flat_height"}


class Supports(NamedTuple):
    fixed: Row
    far: Row | None

    @property
    def name(self) -> str:
        return "/".join(row["unit"] for row in self if row)

    @property
    def floating(self) -> bool:
        return self.far is not None and self.far is not self.fixed


def support_choices(maker: Maker, nut: StockNut, options: StockOptions) -> list[Supports]:
    """Two floating units would let the screw slide, so the drive end has a fixed one in every arrangement."""
    found = []
    for fixed in maker.fixed_units(nut):
        if not options.ends.endswith("floating"):
            found.append(Supports(fixed, fixed if options.ends == "fixed-fixed" else None))
        elif fixed.text("mate"):
            found.append(Supports(fixed, maker.units[fixed["mate"]]))
    return sorted(found, key=lambda choice: options.journal not in journals(maker, choice))


def chosen_supports(maker: Maker, nut: StockNut, options: StockOptions) -> Supports | None:
    offered, asked = support_choices(maker, nut, options), options.support_units
    if asked is None:
        return offered[0] if offered else None
    if fold(asked) in _NONE:
        return None
    words = [word for word in re.split(r"\s*[/+,&]\s*|(?<=[0-9])[\s-]*(?=[A-Za-z]{2})", asked) if word]
    for choice in offered:
        pair = (choice.fixed, maker.units.get(choice.fixed.text("mate")))
        series = [fold(name) for name in choice.fixed["family"].split("/")]
        size = fold(choice.fixed["unit"]).removeprefix(series[0])
        whole = {
            fold(choice.fixed["family"]),
            "".join(series),
            "".join(series) + size,
            fold(choice.fixed["unit"]),
        }
        if fold(asked) in whole or all(
            fold(word) in series or _is_in(maker.unit_named(word), pair) for word in words
        ):
            _refuse_other_ends([row for word in words if (row := maker.unit_named(word))], choice, options)
            return choice
    names = [f"{choice.fixed['family']} ({choice.fixed['unit']})" for choice in offered]
    raise InputError(
        f"{maker.name} has no {quoted(asked)} for {nut.name} with {options.ends} ends. "
        f"Choose {either([*names, 'none'])}.",
        "unit.support_units",
    )


def _refuse_other_ends(named: list[Row], choice: Supports, options: StockOptions) -> None:
    """The units that the job names must be those that are rated."""
    if all(named.count(row) <= choice.count(row) for row in named):
        return
    if all(row is choice.fixed for row in named):
        advice = 'Give ends = "fixed-fixed" for two fixed units.'
    elif choice.floating:
        advice = "One unit has to take the thrust, so name those."
    else:
        advice = f'Name {choice.fixed["unit"]} alone, or give ends = "fixed-floating".'
    raise InputError(f"{options.ends} ends take {choice.name}. {advice}", "unit.support_units")


def _is_in(unit: Row | None, pair: tuple[Row | None, ...]) -> bool:
    return unit is not None and unit in pair


def chosen_housing(maker: Maker, nut: StockNut, options: StockOptions) -> Row | None:
    asked, offered = fold(options.housing), maker.housings(nut)
    if asked in _NONE:
        return None
    for row in offered:
        name = fold(row["housing"])
        series = name.rstrip("0123456789")
        sizes = ("", short_size(nut.size), f"{nut.diameter:g}", f"{nut.diameter:g}h")  # as in DSG16H
        if asked in (*_ANY, name, *(series + size for size in sizes)):
            return row
    choices = either([*(row["housing"] for row in offered), "none"])
    raise InputError(
        f"{maker.name} has no housing {quoted(options.housing)} for {nut.name}. Choose {choices}.",
        "unit.housing",
    )


def journals(maker: Maker, supports: Supports | None) -> list[str]:
    if supports is None:
        return ["plain"]
    return [style for style, column in _JOURNALS.items() if maker.ends[supports.fixed["unit"]].get(column)]


def chosen_grade(
    maker: Maker, nut: StockNut, options: StockOptions, application: Application, overall: float
) -> Row | None:
    offered = maker.grades(nut)
    names = [row["grade"] for row in offered]
    if options.grade is None:
        usable = [row for row in offered if not too_coarse(maker, nut, options, row)] or offered
        need = application.max_lead_error or float("inf")
        accurate = [row for row in usable if row.lead_error <= need] or sorted(
            usable, key=lambda row: row.lead_error
        )[:1]
        long = (row for row in accurate if not (most := maker.longest(nut, row)) or overall <= most.low)
        grade = next(long, accurate[0] if accurate else None)
    elif name := match(options.grade, names):
        grade = offered[names.index(name)]
    else:
        advice = f"Choose {either(names)}." if names else "Leave it out."
        raise InputError(
            f"{maker.name} has no grade {quoted(options.grade)} for {nut.name}. {advice}", "unit.grade"
        )
    if grade and too_coarse(maker, nut, options, grade):
        finer = [row["grade"] for row in offered if not too_coarse(maker, nut, options, row)]
        advice = f"Choose {either([*finer, 'a double nut'])}."
        raise InputError(f"{maker.says('no_play')} {advice}", "unit.grade" if finer else "unit.play")
    return grade


def without_play(nut: StockNut, options: StockOptions) -> bool:
    """A single nut that the maker has to fill with larger balls."""
    return not nut.row.text("double") and (options.play == "none" or options.preload is not None)


def too_coarse(maker: Maker, nut: StockNut, options: StockOptions, grade: Row) -> bool:
    limit = maker.figure("no_play", "lead_error")
    return bool(limit and without_play(nut, options) and grade.lead_error > limit)


def refuse_unoffered(maker: Maker, nut: StockNut, options: StockOptions, supports: Supports | None) -> None:
    most, styles = nut.row.get("max_preload"), journals(maker, supports)
    if options.preload and not (most and most.value) and not nut.row.text("double"):
        instead = ', and give play = "none"' if most else ""
        raise InputError(f"{maker.name} does not preload {nut.name}. Remove it{instead}.", "unit.preload")
    if without_play(nut, options) and most is None:
        raise InputError(f"{maker.name} makes {nut.name} only with play. Choose standard.", "unit.play")
    if options.journal not in styles:
        whose = f"the end for {supports.fixed['unit']}" if supports else "an end without a support unit"
        raise InputError(
            f"no table gives {options.journal} for {whose}. Choose {either(styles)}.", "unit.journal"
        )
    own_ends = ("collar", "seat", "far_seat", "lock_thread", "journal")
    for field, figure in options.datasheet if supports else ():
        if figure is not None and field.startswith(own_ends):
            raise InputError(
                'the support units decide the ends. Remove it, or give `unit:support_units` = "none".',
                f"unit.datasheet.{field}",
            )
