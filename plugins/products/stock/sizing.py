"""What a maker's support units and conditions add to the common sizing."""

from ballscrew.plugins.products.bare_screw.ratings import doubt_preload
from ballscrew.plugins.products.bare_screw.unit import rate_layout
from ballscrew.plugins.products.stock.unit import StockUnit
from ballscrew.sdk import Application, Worksheet, derive, rate


def size(unit: StockUnit, application: Application) -> Worksheet:
    sheet = rate(unit, application)
    for step in (rate_layout, _rate_supports, _rate_preload, _rate_short_stroke, _advise):
        step(sheet, unit)
    return sheet


def _rate_supports(sheet: Worksheet, unit: StockUnit) -> None:
    if unit.supports is None:
        if not unit.maker.fixed_units(unit.nut):
            sheet.leave_open("holes", f"The tables of {unit.maker.name} have no support unit for this screw.")
        return
    # The common check has the force with the screw's warming in it. Without a static rating it only guesses.
    force = sheet.compared.get("bearing_static_load", (sheet.peak_force,))[0]
    if limit := unit.values.get("support_load"):
        remedy = "The fixed support unit cannot take this thrust. Choose a stronger series or a larger screw."
        sheet.check_or_skip("support_load", force or sheet.missing_load, limit, remedy)
    if sheet.screw.bearing_static_rating is None:
        sheet.drop("bearing_static_load")
        sheet.values.pop("bearing_static_rating", None)
    if unit.options.ends == "floating-floating":
        sheet.notes.append("A fixed unit still takes the thrust. It is rated as if it let the screw tilt.")


def _rate_preload(sheet: Worksheet, unit: StockUnit) -> None:
    preload, share = sheet.screw.preload, unit.nut.row.get("max_preload")
    if unit.options.preload is None or preload is None:
        return
    if share is None:
        doubt_preload(sheet)
        return
    rule = unit.maker.tables.conditions.get("preload")
    limit = derive("k_max · C", "N", lambda k, whole: k * whole, k_max=share, C=sheet.screw.dynamic_rating)
    sheet.minimums.add("preload")  # it is set, not a load to keep a margin from
    sheet.check("preload", preload, limit, rule.message if rule else "Lower unit.preload.")


def _rate_short_stroke(sheet: Worksheet, unit: StockUnit) -> None:
    rule = unit.maker.tables.conditions.get("short_stroke")
    if rule is None or not {"nut_lengths", "load_factor"} <= rule.figures.keys():
        return
    shortest = unit.options.datasheet.short_stroke
    if shortest is None:
        shortest = rule.figures["nut_lengths"].value * unit.layout.nut.length.value
    short = sheet.motion.usual_run(sheet.lead, unit.max_travel.value) < shortest
    if short and sheet.application.load_factor < rule.figures["load_factor"].value:
        sheet.doubt("life", rule.message)


def _advise(sheet: Worksheet, unit: StockUnit) -> None:
    rule = unit.maker.tables.conditions.get("load_factor")
    if rule is None or sheet.top_speed is None or sheet.missing_load:
        return
    steps = [
        (speed.value, factor.value)
        for name, speed in rule.figures.items()
        if name.startswith("speed") and (factor := rule.figures.get(name.replace("speed", "factor")))
    ]
    if any(
        sheet.top_speed.value > speed and sheet.application.load_factor < factor for speed, factor in steps
    ):
        sheet.notes.append(rule.message)
