"""What a maker's support units and conditions add to the common sizing."""

from ballscrew.mechanics.motion import rotary_speed
from ballscrew.plugins.products.bare_screw.ratings import PRELOAD, doubt_preload, share_of
from ballscrew.plugins.products.bare_screw.unit import rate_layout
from ballscrew.plugins.products.stock.offer import without_play
from ballscrew.plugins.products.stock.unit import StockUnit
from ballscrew.sdk import Application, Worksheet, rate


def size(unit: StockUnit, application: Application) -> Worksheet:
    worksheet = rate(unit, application)
    conditions = (_rate_preload, _doubt_play, _doubt_speed, _doubt_short_stroke, _doubt_load_factor)
    for step in (rate_layout, _leave_supports_open, *conditions):
        step(worksheet, unit)
    return worksheet


def _leave_supports_open(worksheet: Worksheet, unit: StockUnit) -> None:
    if unit.supports is None and not unit.maker.fixed_units(unit.nut):
        worksheet.leave_open("holes", f"The tables of {unit.maker.name} have no support unit for this screw.")


def _rate_preload(worksheet: Worksheet, unit: StockUnit) -> None:
    preload, share = worksheet.screw.preload, unit.nut.row.get("max_preload")
    if unit.options.preload is None or preload is None:
        return
    if share is None:
        doubt_preload(worksheet)
        return
    limit = share_of(k_max=share, C=worksheet.screw.dynamic_rating)
    worksheet.check(PRELOAD, preload, limit, unit.maker.message("preload") or "Lower `unit.preload`.")


def _doubt_play(worksheet: Worksheet, unit: StockUnit) -> None:
    message = unit.maker.message(f"no_play_{unit.nut.row.text('shaft')}")
    if message and without_play(unit.nut, unit.options) and unit.options.datasheet.backlash is None:
        for check in ("backlash", "repeatability"):
            if worksheet.find(check):
                worksheet.doubt(check, message)


def _doubt_speed(worksheet: Worksheet, unit: StockUnit) -> None:
    nut, depth = unit.nut, unit.maker.figure("ball_circle", "balls")
    limit, ball = nut.row.get("speed_factor"), nut.row.get("ball_diameter")
    if depth and limit and ball and worksheet.top_speed and unit.options.datasheet.speed_factor is None:
        circle = nut.outer_diameter + depth * ball.value
        if circle * rotary_speed(worksheet.top_speed.value, nut.lead) > limit.value:
            worksheet.doubt("speed", unit.maker.message("ball_circle"))


def _doubt_short_stroke(worksheet: Worksheet, unit: StockUnit) -> None:
    lengths, factor = (unit.maker.figure("short_stroke", name) for name in ("nut_lengths", "load_factor"))
    if lengths is None or factor is None:
        return
    shortest = unit.options.datasheet.short_stroke
    if shortest is None:
        shortest = lengths * unit.layout.nut.length.value
    short = worksheet.motion.usual_run(worksheet.lead, unit.max_travel.value) < shortest
    if short:
        _hold_life_at(worksheet, factor, unit.maker.message("short_stroke"))


def _doubt_load_factor(worksheet: Worksheet, unit: StockUnit) -> None:
    """Doubt a life that is not reached with the least load factor that the maker gives for this speed."""
    rule = unit.maker.tables.conditions.get("load_factor")
    if rule is None or worksheet.top_speed is None or worksheet.missing_load:
        return
    factors = [
        factor.value
        for name, speed in rule.figures.items()
        if name.startswith("speed") and worksheet.top_speed.value > speed.value
        if (factor := rule.figures.get(name.replace("speed", "factor")))
    ]
    _hold_life_at(worksheet, max(factors, default=0), rule.message)


def _hold_life_at(worksheet: Worksheet, load_factor: float, message: str) -> None:
    shortfall, lives = load_factor / worksheet.application.load_factor, worksheet.compared.get("life")
    if shortfall > 1:
        worksheet.notes.append(message)
        if lives and lives[0].high * shortfall**3 > lives[1].low:
            worksheet.doubt("life", message)
