"""The dimensions of the nut and of its flange or bracket."""

import math
from dataclasses import dataclass

from ballscrew.geometry.parts.common import total
from ballscrew.geometry.parts.hole_rows import HoleRows
from ballscrew.geometry.parts.threaded_nuts import BoltCircle, Bracket, RoundFlange, ThreadedNut
from ballscrew.plugins.products.lintech.datasheet import tapped_diameter
from ballscrew.plugins.products.lintech.options import LintechOptions
from ballscrew.plugins.products.lintech.ruler import Ruler, plus
from ballscrew.sdk import InputError, Value, estimate, exact

L_BRACKETS = ("F4", "F5")


@dataclass(frozen=True)
class NutOutline:
    nut: ThreadedNut
    flange: RoundFlange | Bracket | None

    @property
    def reach_below(self) -> float:
        """How far the moving parts reach below the axis."""
        if isinstance(self.flange, RoundFlange):
            return self.flange.diameter.value / 2
        return self.nut.diameter.value / 2 + (1 if self.flange else 0)


def nut_outline(ruler: Ruler, options: LintechOptions) -> NutOutline:
    d, datasheet, flange = ruler.size.diameter, ruler.datasheet, options.flange
    bare, round_, shelf = flange == "none", flange == "F1", flange in L_BRACKETS
    bolts = _bolt_circle(ruler) if round_ else None
    tapped = None if bare or round_ else _tapped(ruler)
    holes_end = tapped.reach if tapped else None
    nose_field = "nut_thread_length" if bare else "flange_thickness"
    holds = {
        nose_field: plus(getattr(datasheet, nose_field), 2),
        "bracket_length": datasheet.bracket_length if shelf else None,
        "the bracket's holes": plus(holes_end, 2),
    }
    length = _nut_length(ruler, options, holds)
    within = {"the nut's length": length.value - 2}
    nose_length = ruler.pick(
        nose_field, 0.65 * d, {"a part": 1, "the bracket's holes": None if shelf else holes_end}, within
    )

    inside_holes = bolts.diameter.value - bolts.hole_diameter if bolts else math.inf
    room = [1.9 * d, inside_holes - 2]
    if round_:
        room.append((datasheet.flange_diameter or math.inf) - 6)
    elif not bare:
        room += [(datasheet.bracket_width or math.inf) - 4, 2 * (datasheet.bracket_height or math.inf) - 8]
    thread = datasheet.nut_thread_diameter if bare else None
    diameter = ruler.pick("nut_diameter", min(room), {"the screw": d + 6, "nut_thread_diameter": thread})
    usual_nose = d + 0.6 * (diameter.value - d)
    if bare:
        nose = ruler.pick(
            "nut_thread_diameter", usual_nose, {"the screw": d + 2}, {"the nut": diameter.value}
        )
    else:
        nose = exact(min(usual_nose, inside_holes - 2), "mm", "derived", "hidden in the flange")
    nut = ThreadedNut(bore=d, length=length, diameter=diameter, nose_diameter=nose, nose_length=nose_length)
    if round_:
        rim = bolts.diameter.value + bolts.hole_diameter + 1 if bolts else None
        least = {"the nut": diameter.value + 2, "the holes on flange_bolt_circle": rim}
        return NutOutline(
            nut, RoundFlange(diameter=ruler.pick("flange_diameter", 3.3 * d, least), bolts=bolts)
        )
    return NutOutline(nut, None if bare else _bracket(ruler, nut, tapped, shelf=shelf))


def _nut_length(ruler: Ruler, options: LintechOptions, holds: dict[str, float | None]) -> Value:
    size = ruler.size
    least = {"a nut on this screw": size.diameter / 2, **holds}
    if found := ruler.given("nut_length", least):
        return found
    if size.example and options.nut == "preloaded":
        printed = size.example.value("preloaded_nut_length")
        for what, limit in holds.items():
            if limit is not None and limit > printed.value:
                message = (
                    f"is missing: the catalog's nut is too short for {what}. Give it, or check that figure."
                )
                raise InputError(message, "unit.datasheet.nut_length")
        if not options.wipers:
            return printed
        rule = "wipers add nothing, or up to 0.4 · d at each end"
        return total(N=printed, N_w=estimate(0, 0, 0.8 * size.diameter, "mm", rule, "nut_length"))
    d = size.diameter
    low, usual, high = d, 2 * d + 30, 3 * d + 40
    rule = "a single nut is d to 3 · d + 40 mm long"
    if options.nut in ("preloaded", None):
        usual, high = 2 * usual + d / 2 if size.series == "RS" else usual, 2 * high + d / 2
        rule += "; a preloaded one may be two of them and a spacer"
    return ruler.guess("nut_length", (low, usual, high + 0.8 * d * options.wipers), rule, least)


def _bolt_circle(ruler: Ruler) -> BoltCircle | None:
    hole, count = ruler.given("flange_hole_diameter", {"a hole": 1}), ruler.datasheet.flange_hole_count
    ruler.asked.add("flange_hole_count")
    if hole is None or count is None:
        return None
    least = {
        "holes that clear the screw": ruler.size.diameter + hole.value + 4,
        "holes that clear each other": (hole.value + 1) / math.sin(math.pi / count),
    }
    return BoltCircle(
        diameter=ruler.required("flange_bolt_circle", least), hole_diameter=hole.value, count=count
    )


def _tapped(ruler: Ruler) -> HoleRows | None:
    thread = ruler.datasheet.bracket_thread
    ruler.asked.add("bracket_thread")
    if thread is None:
        return None
    size = tapped_diameter(thread)
    apart = {"holes that clear each other": size + 1}
    return HoleRows(
        spacing=ruler.required("bracket_hole_spacing", apart),
        inset=ruler.required("bracket_hole_inset", {"bracket_thread": size / 2 + 0.5}),
        pitch=ruler.given("bracket_hole_pitch", apart),
        diameter=size,
        thread=thread,
    )


def _bracket(ruler: Ruler, nut: ThreadedNut, tapped: HoleRows | None, *, shelf: bool) -> Bracket:
    d, body = nut.bore, nut.diameter.value
    depth = ruler.given("bracket_thread_depth", {"a thread": 1})
    wide = tapped.spacing.value + tapped.diameter + 1 if tapped else None
    tall = {"the nut": body / 2 + 2, "bracket_thread_depth": depth.value if depth else None}
    long = {
        "flange_thickness": nut.nose_length.value,
        "the bracket's holes": tapped.reach if tapped else None,
    }
    return Bracket(
        width=ruler.pick(
            "bracket_width", 2.8 * d, {"the nut": body, "the holes at bracket_hole_spacing": wide}
        ),
        height=ruler.pick("bracket_height", 1.9 * d, tall),
        shelf_length=ruler.pick("bracket_length", 2.6 * d, long, {"the nut": nut.length.value})
        if shelf
        else None,
        tapped=tapped,
        thread_depth=depth.value if depth else 0,
    )
