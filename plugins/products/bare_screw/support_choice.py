"""From `support_units` to the units that hold a screw, whoever makes them."""

import re
from collections.abc import Iterator
from typing import Any

from ballscrew.catalogs import Row
from ballscrew.plugins.products.bare_screw.names import NO, YES
from ballscrew.plugins.products.bare_screw.options import BareOptions
from ballscrew.plugins.products.bare_screw.support_ranges import Shaft, SupportRange, Supports, other_ranges
from ballscrew.sdk import InputError, either, fold, quoted

_BETWEEN_UNITS = re.compile(r"\s*[/+,&]\s*|(?<=[0-9])[\s-]*(?=[A-Za-z]{2})")
_FIELDS_OF_THE_ENDS = ("collar", "seat", "far_seat", "lock_thread", "journal")


def support_choices(
    maker: SupportRange, shaft: Shaft, options: BareOptions, *, foreign: bool = False
) -> list[Supports]:
    """The maker's units that can hold this screw. The drive end always has a fixed unit, or the screw would slide."""
    found, prefix = [], f"{maker.short_name} " * foreign
    for fixed in maker.fitting_units(shaft) if foreign else maker.paired_units(shaft):
        if not options.ends.endswith("floating"):
            found.append(Supports(maker, fixed, fixed if options.ends == "fixed-fixed" else None, prefix))
        elif fixed.text("mate"):
            found.append(Supports(maker, fixed, maker.units[fixed["mate"]], prefix))
    return sorted(found, key=lambda choice: options.journal not in choice.journals)


def chosen_supports(own: SupportRange | None, shaft: Shaft, options: BareOptions) -> Supports | None:
    """The units for the job. `own` is the range of the screw's maker; other makers' units must be asked for."""
    asked = options.support_units
    if asked is None:
        return next(iter(support_choices(own, shaft, options)), None) if own else None
    if fold(asked) in NO:
        return None
    for maker in _ranges(own, options):
        text = maker.without_name(asked)
        offered = support_choices(maker, shaft, options, foreign=maker is not own)
        words = [word for word in _BETWEEN_UNITS.split(text) if word]
        named = [row for word in words if (row := maker.unit_named(word))]
        if choice := next((each for each in offered if _is_named(each, text, words)), None):
            _refuse_other_ends(named, choice, options)
            return choice
        # A maker that does not pair its unit with its screw is not overruled by another's unit of that name.
        if text != asked or (maker is own and words and maker.unit_named(words[0])):
            raise _not_offered(f"{maker.name} has no", offered, shaft, options)
    raise _not_offered("no maker has", list(_all_choices(own, shaft, options)), shaft, options)


def _ranges(own: SupportRange | None, options: BareOptions) -> Iterator[SupportRange]:
    if own:
        yield own
    yield from other_ranges(own, options.support_tables)


def _all_choices(own: SupportRange | None, shaft: Shaft, options: BareOptions) -> Iterator[Supports]:
    if own:
        yield from support_choices(own, shaft, options)
    for maker in other_ranges(own, company=False):
        yield from support_choices(maker, shaft, options, foreign=True)


def _is_named(choice: Supports, text: str, words: list[str]) -> bool:
    fixed, maker = choice.fixed, choice.maker
    pair = [row for row in (fixed, maker.units.get(fixed.text("mate"))) if row]
    series = [fold(name) for name in fixed["family"].split("/")]
    size = fold(fixed["unit"]).removeprefix(series[0])
    if fold(text) in (
        *YES,
        fold(fixed["family"]),
        "".join(series),
        "".join(series) + size,
        fold(fixed["unit"]),
    ):
        return True
    return bool(words) and all(fold(word) in series or maker.unit_named(word) in pair for word in words)


def _not_offered(subject: str, offered: list[Supports], shaft: Shaft, options: BareOptions) -> InputError:
    names = [choice.prefix + choice.fixed["unit"] for choice in offered]
    return InputError(
        f"{subject} {quoted(options.support_units)} for {shaft.name} with {options.ends} ends. "
        f"Choose {either([*names, 'none'])}.",
        "unit.support_units",
    )


def _refuse_other_ends(named: list[Row], choice: Supports, options: BareOptions) -> None:
    """Refuse a job whose named units are not those that its `ends` need."""
    if all(named.count(row) <= choice.rows.count(row) for row in named):
        return
    if all(row is choice.fixed for row in named):
        advice = 'Give `unit:ends` = "fixed-fixed" for two fixed units.'
    elif choice.floating:
        advice = "One unit has to take the thrust, so name these units."
    else:
        advice = f'Name {choice.fixed["unit"]} alone, or give `unit:ends` = "fixed-floating".'
    raise InputError(f"{options.ends} ends take {choice.name}. {advice}", "unit.support_units")


def journals(supports: Supports | None) -> list[str]:
    return supports.journals if supports else ["plain"]


def refuse_other_shaft_ends(options: BareOptions, supports: Supports | None) -> None:
    if options.journal not in journals(supports):
        whose = f"the end for {supports.fixed['unit']}" if supports else "an end without a support unit"
        raise InputError(
            f"no table gives {options.journal} for {whose}. Choose {either(journals(supports))}.",
            "unit.journal",
        )
    for field, figure in options.datasheet:
        if figure is not None and supports and field.startswith(_FIELDS_OF_THE_ENDS):
            raise InputError(
                'the support units decide the ends. Remove it, or give `unit:support_units` = "none".',
                f"unit.datasheet.{field}",
            )


def settled_supports(supports: Supports | None, shaft: Shaft, options: BareOptions) -> dict[str, Any]:
    """The options that choose these units again. They name the series if possible, which also suits other sizes."""
    if supports is None:
        return {"support_units": "none", "support_tables": None}
    maker, family, foreign = supports.maker, supports.fixed["family"], bool(supports.prefix)
    offered = support_choices(maker, shaft, options, foreign=foreign)
    first = next(each for each in offered if each.fixed["family"] == family)
    is_stored = foreign and maker.tables.entries
    return {
        "support_units": supports.prefix + (family if first == supports else supports.fixed["unit"]),
        "support_tables": maker.tables.extract(supports.table_rows) if is_stored else None,
    }


def offered_supports(own: SupportRange | None, shaft: Shaft, options: BareOptions) -> dict[str, list[str]]:
    """The support units that fit, for `Product.offered`."""
    held = chosen_supports(own, shaft, options)
    fitting = [each for each in _all_choices(own, shaft, options) if options.journal in each.journals]
    names = [each.prefix + each.fixed[key] for each in fitting for key in ("family", "unit")]
    chosen = [options.support_units] if held and options.support_units else []
    ends = ["fixed-fixed", "fixed-floating", "floating-floating", "fixed-free"]
    unpaired = held is not None and not held.fixed.text("mate")
    return {
        "support_units": list(dict.fromkeys((*names, *chosen))) + ["none"] * (options.journal == "plain"),
        "journal": journals(held),
        "ends": [each for each in ends if not (unpaired and each.endswith("floating"))],
    }


def offered_without_maker(options: BareOptions) -> dict[str, list[str]]:
    """The support units that fit a screw which is named by its size, and whose maker has none."""
    if options.screw is None:
        return {}
    diameter = float(options.screw.partition("x")[0])
    return offered_supports(None, Shaft(options.screw, diameter, diameter), options)
