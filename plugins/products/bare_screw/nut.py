"""The flanged nut: the datasheet's dimensions, or else a table's or the DIN 69051-5 pattern's as estimates."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import combinations

from ballscrew.catalogs import Row, catalog
from ballscrew.geometry.parts.common import on_circle
from ballscrew.geometry.parts.nuts import DIN_EIGHT, DIN_SIX, Flange
from ballscrew.mechanics.shaft import shaft_mass
from ballscrew.plugins.products.bare_screw import estimates
from ballscrew.plugins.products.bare_screw.estimates import Thread, proposed, widened
from ballscrew.plugins.products.bare_screw.options import BareDatasheet
from ballscrew.sdk import InputError, Value, derive, estimate

_WALL = 0.25  # the least steel beside a hole, so that rounded datasheet figures still pass
_HOLE_FIELDS = ("bolt_circle", "hole_diameter", "hole_angles")
SIZES = (
    *("nut_diameter", "flange_diameter", "flange_thickness", "nut_length"),
    *("bolt_circle", "hole_diameter", "across_flats", "counterbore_diameter", "counterbore_depth"),
)
_SPREADS = {"nut_diameter": (0.9, 1.65), "hole_diameter": (0.65, 1.7)}  # of real nuts about the pattern's


@dataclass(frozen=True)
class Nut:
    sizes: dict[str, Value]  # by datasheet field
    angles: tuple[float, ...]  # none: no source gives the holes
    open_fields: tuple[str, ...]  # what the hole pattern still lacks
    double: bool
    room: float  # what a derived thread length allows for it: the longest usual nut
    collar: float = 0.0  # in front of the flange
    seal: float = 0.0  # how far a seal stands out at each end
    fit: str = ""
    stated_in: str = ""  # the job's field that gave a part of the hole pattern

    @property
    def length(self) -> Value:
        return self.sizes["nut_length"]

    @property
    def flange(self) -> Flange:
        sizes = self.sizes
        wide, deep = sizes.get("counterbore_diameter"), sizes.get("counterbore_depth")
        return Flange(
            diameter=sizes["flange_diameter"],
            thickness=sizes["flange_thickness"],
            bolt_circle=sizes.get("bolt_circle", sizes["flange_diameter"]),
            hole_diameter=sizes["hole_diameter"].value if self.angles else 0,
            angles=self.angles,
            angles_known=not self.open_fields,
            stated_in=self.stated_in,
            across_flats=sizes.get("across_flats"),
            counterbore=(wide.value, deep.value) if wide and deep and self.angles else None,
        )

    def mass(self, bore: float) -> Value:
        body, flange, thickness = (
            self.sizes[key].value for key in ("nut_diameter", "flange_diameter", "flange_thickness")
        )
        rim = shaft_mass(flange, thickness) - shaft_mass(body, thickness)
        return derive(
            "k · the nut's outline in steel",
            "kg",
            lambda k, length: k * (shaft_mass(body, length) - shaft_mass(bore, length) + rim),
            k=estimate(
                0.9,
                0.6,
                3 if self.sizes["nut_diameter"].estimated else 1.2,
                "1",
                "for ball tracks, holes and another outline",
            ),
            L_c=self.length,
        ).settled("nut_mass")


def flanged_nut(thread: Thread, datasheet: BareDatasheet, *, double: bool) -> Nut:
    """The nut of a maker whose tables we do not have: the datasheet's sizes, and estimates for the rest."""
    row = _din_row(thread.diameter.value, thread.lead.value)
    guesses = _din_sizes(row, datasheet) if row else _proportions(thread.diameter.value, datasheet)
    guesses = {field: widened(guess, *_SPREADS.get(field, (0.8, 1.7))) for field, guess in guesses.items()}
    thickness = datasheet.flange_thickness or guesses["flange_thickness"].value
    usual = estimates.nut_length(thread, 2 if double else 1, thickness, datasheet)
    guesses["nut_length"] = estimates.any_nut_length(thread, usual, double=double)
    angles = spaced_holes(int(row.hole_count)) if row else ()
    nut = with_datasheet(
        Nut(guesses, angles, _HOLE_FIELDS, double, usual.high), thread.diameter.value, datasheet
    )
    if datasheet.bolt_circle is None and nut.angles:
        nut.sizes["bolt_circle"] = nut.sizes["bolt_circle"].settled(*nut.open_fields)
    return nut


def with_datasheet(nut: Nut, bore: float, datasheet: BareDatasheet) -> Nut:
    sizes = {field: size for field in SIZES if (size := datasheet.pick(field, nut.sizes.get(field), "mm"))}
    angles = _angles(nut.angles, datasheet, sizes)
    if found := next(contradictions(bore, sizes, angles, flats=bool(datasheet.across_flats)), None):
        raise _contradiction_error(datasheet, *found)
    flats = sizes.get("across_flats")
    if flats and (flats.value == sizes["flange_diameter"].value or _misfit_of_flats(sizes, angles)):
        del sizes["across_flats"]  # a round flange, or the table's flats do not suit the datasheet's nut
    open_fields = tuple(key for key in nut.open_fields if getattr(datasheet, key) is None)
    if angles != nut.angles and datasheet.hole_angles is None:
        open_fields = tuple(dict.fromkeys((*open_fields, "hole_angles")))
    own = [f"unit.datasheet.{key}" for key in reversed(_HOLE_FIELDS) if getattr(datasheet, key) is not None]
    room = datasheet.nut_length or nut.room
    return replace(
        nut, sizes=sizes, angles=angles, open_fields=open_fields, room=room, stated_in=own[0] if own else ""
    )


def _contradiction_error(datasheet: BareDatasheet, problem: str, *fields: str) -> InputError:
    stated = [field for field in fields if getattr(datasheet, field) is not None]
    guessed = [field for field in fields if field not in stated and field != "hole_count"]
    advice = f"Check it, or give {', '.join(guessed)} too." if guessed else "Check the datasheet."
    return InputError(f"{problem}. {advice}", f"unit.datasheet.{(stated or fields)[0]}")


def spaced_holes(count: int) -> tuple[float, ...]:
    """The angles of the flange holes: DIN's pattern for six or eight, or else evenly spaced."""
    din = {6: DIN_SIX, 8: DIN_EIGHT}.get(count)
    return din or tuple(360 * (hole + (count > 2) / 2) / count for hole in range(count))


def _din_row(diameter: float, lead: float) -> Row | None:
    rows = catalog("din69051")["flanges"].where(diameter=diameter)
    return next((row for row in rows if lead <= float(row["lead"] or "inf")), rows[-1] if rows else None)


def _din_sizes(row: Row, datasheet: BareDatasheet) -> dict[str, Value]:
    columns = {"nut_diameter": "body_diameter"}
    columns |= {key: key for key in ("flange_diameter", "flange_thickness", "bolt_circle", "hole_diameter")}
    if datasheet.flange_diameter in (None, row.flange_diameter):
        columns["across_flats"] = "across_flats"
    return {
        field: proposed(row.value(column).value, f"another maker's nut: {row.value(column).source}")
        for field, column in columns.items()
    }


def _proportions(diameter: float, datasheet: BareDatasheet) -> dict[str, Value]:
    """An outline for a size that the DIN table lacks. It meets that table at 16 and at 80 mm."""
    body = math.ceil(min(1.5 * diameter + 4, 1.1 * diameter + 37))
    rim = 2 * round(diameter / 6.4 + 7.5)
    flange = max((datasheet.nut_diameter or body) + rim, (datasheet.bolt_circle or 0) + rim / 2)
    return {
        "nut_diameter": proposed(body, "min(1.5 · d0 + 4, 1.1 · d0 + 37)"),
        "flange_diameter": proposed(flange, "the body + d0 / 3.2 + 15"),
        "flange_thickness": proposed(round(min(0.625 * diameter, diameter / 4.3 + 6.3)), "about d0 / 4 + 6"),
    }


def _angles(usual: tuple[float, ...], datasheet: BareDatasheet, sizes: dict[str, Value]) -> tuple[float, ...]:
    count = datasheet.hole_count or len(usual)
    has = {
        "bolt_circle": "bolt_circle" in sizes,
        "hole_diameter": "hole_diameter" in sizes,
        "hole_angles": bool(count or datasheet.hole_angles),
    }
    if not any(has.values()):
        return ()
    if missing := [field for field in has if not has[field]]:
        message = f"is missing. No table has this nut's holes, so give {' and '.join(missing)} too."
        raise InputError(message, f"unit.datasheet.{missing[0]}")
    return datasheet.hole_angles or (usual if count == len(usual) else spaced_holes(count))


def contradictions(
    bore: float, sizes: dict[str, Value], angles: tuple[float, ...], *, flats: bool
) -> Iterator[tuple[str, ...]]:
    """Each contradiction between the nut's sizes, followed by the fields that are involved."""
    size = {field: value.value for field, value in sizes.items()}
    body, flange, thickness = size["nut_diameter"], size["flange_diameter"], size["flange_thickness"]
    if body < bore + 2.5:
        yield (f"a nut of {body:g} mm has no room for balls round a screw of {bore:g} mm", "nut_diameter")
    if flange < body + 2:
        yield (
            f"a flange of {flange:g} mm does not stand out from a body of {body:g} mm",
            "flange_diameter",
            "nut_diameter",
        )
    if thickness < 1:
        yield (f"a flange of {thickness:g} mm is too thin to be one", "flange_thickness")
    if size["nut_length"] < thickness + 5:
        yield (
            f"a nut {size['nut_length']:g} mm long leaves no body behind a flange of {thickness:g} mm",
            "nut_length",
            "flange_thickness",
        )
    if angles:
        yield from _misfits_of_holes(size, angles)
    if flats and (misfit := _misfit_of_flats(sizes, angles)):
        yield (f"flats {size['across_flats']:g} mm apart {misfit[0]}", "across_flats", *misfit[1:])


def _misfits_of_holes(size: dict[str, float], angles: tuple[float, ...]) -> Iterator[tuple[str, ...]]:
    body, flange = size["nut_diameter"], size["flange_diameter"]
    circle, hole = size["bolt_circle"], size["hole_diameter"]
    holes, pattern = f"holes of {hole:g} mm on a circle of {circle:g} mm", _HOLE_FIELDS[:2]
    if circle + hole + 2 * _WALL > flange:
        yield (f"{holes} lie outside the flange of {flange:g} mm", *pattern, "flange_diameter")
    if circle - hole - 2 * _WALL < body:
        yield (f"{holes} cut into the nut's body of {body:g} mm", *pattern, "nut_diameter")
    if any(math.dist(*pair) < hole + _WALL for pair in combinations(on_circle(circle, angles), 2)):
        yield (f"{holes} run into each other", "hole_angles", "hole_count", *pattern)
    if wide := size.get("counterbore_diameter"):
        if not hole < wide <= 2 * hole:
            yield (
                f"counterbores of {wide:g} mm do not suit {holes}",
                "counterbore_diameter",
                "hole_diameter",
            )
        if size["counterbore_depth"] > size["flange_thickness"] - 1:
            yield (
                "the counterbores leave no flange under the screws' heads",
                "counterbore_depth",
                "flange_thickness",
            )


def _misfit_of_flats(sizes: dict[str, Value], angles: tuple[float, ...]) -> tuple[str, ...]:
    """What is wrong with the flats, followed by the fields that they contradict. Empty if they fit."""
    flats, body, flange = (sizes[key].value for key in ("across_flats", "nut_diameter", "flange_diameter"))
    if flats > flange:
        return f"lie outside the flange of {flange:g} mm", "flange_diameter"
    if flats < body:
        return f"cut into the nut's body of {body:g} mm", "nut_diameter"
    if angles:
        highest = max(abs(z) for _, z in on_circle(sizes["bolt_circle"].value, angles))
        if highest + sizes["hole_diameter"].value / 2 + _WALL > flats / 2:
            return "cut through the holes", *_HOLE_FIELDS
    return ()
