"""From the options to the rows of one unit: its housing and grade, and what its nut cannot have."""

from ballscrew.catalogs import Row
from ballscrew.plugins.products.bare_screw.names import NO, YES, short_size
from ballscrew.plugins.products.stock.maker import Maker, StockNut
from ballscrew.plugins.products.stock.options import StockOptions
from ballscrew.sdk import Application, InputError, either, fold, match, quoted


def chosen_housing(maker: Maker, nut: StockNut, options: StockOptions) -> Row | None:
    asked, offered = fold(options.housing), maker.housings(nut)
    if asked in NO:
        return None
    for row in offered:
        name = fold(row["housing"])
        series = name.rstrip("0123456789")
        sizes = ("", short_size(nut.size), f"{nut.diameter:g}", f"{nut.diameter:g}h")  # as in DSG16H
        if asked in (*YES, name, *(series + size for size in sizes)):
            return row
    choices = either([*(row["housing"] for row in offered), "none"])
    raise InputError(
        f"{maker.name} has no housing {quoted(options.housing)} for {nut.name}. Choose {choices}.",
        "unit.housing",
    )


def chosen_grade(
    maker: Maker, nut: StockNut, options: StockOptions, application: Application, overall: float
) -> Row | None:
    offered = maker.grades(nut)
    names = [row["grade"] for row in offered]
    if options.grade is None:
        usable = [row for row in offered if not too_coarse(maker, nut, options, row)] or offered
        grade = _default_grade(maker, nut, usable, application.max_lead_error or float("inf"), overall)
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
        raise InputError(f"{maker.message('no_play')} {advice}", "unit.grade" if finer else "unit.play")
    return grade


def _default_grade(maker: Maker, nut: StockNut, grades: list[Row], need: float, overall: float) -> Row | None:
    """The first grade that is accurate enough and made in this length, or else the nearest one."""
    finest = sorted(grades, key=lambda row: row.lead_error)[:1]
    accurate = [row for row in grades if row.lead_error <= need] or finest
    long = (row for row in accurate if not (most := maker.longest(nut, row)) or overall <= most.low)
    return next(long, accurate[0] if accurate else None)


def without_play(nut: StockNut, options: StockOptions) -> bool:
    """Whether this is a single nut that the maker has to fill with larger balls."""
    return not nut.row.text("double") and (options.play == "none" or options.preload is not None)


def too_coarse(maker: Maker, nut: StockNut, options: StockOptions, grade: Row) -> bool:
    limit = maker.figure("no_play", "lead_error")
    return bool(limit and without_play(nut, options) and grade.lead_error > limit)


def refuse_unoffered(maker: Maker, nut: StockNut, options: StockOptions) -> None:
    most = nut.row.get("max_preload")
    if options.preload and not (most and most.value) and not nut.row.text("double"):
        instead = ', and give play = "none"' if most else ""
        raise InputError(f"{maker.name} does not preload {nut.name}. Remove it{instead}.", "unit.preload")
    if without_play(nut, options) and most is None:
        raise InputError(f"{maker.name} makes {nut.name} only with play. Choose standard.", "unit.play")
    if options.seals is not None and not nut.row.text("seals"):
        raise InputError(f"{maker.name} offers no choice of seals for {nut.name}. Remove it.", "unit.seals")


def chosen_seals(nut: StockNut, options: StockOptions) -> bool | None:
    """Whether the nut has seals. It is None where the maker offers no choice."""
    return options.seals is not False if nut.row.text("seals") else None
