"""Changing the draft's unit to a candidate, a product or an order code. Entries that still apply are kept."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from ballscrew.errors import BallscrewError
from ballscrew.host import host
from ballscrew.job.job import Job
from ballscrew.job.jobfile import parse_job
from ballscrew.search.designing import design
from ballscrew.views.editing.datasheets import with_its_datasheet
from ballscrew.views.editing.draft import Change, Draft
from ballscrew.views.editing.fitting import Fitter, remarks
from ballscrew.views.entries import (
    DATASHEET,
    GUIDE,
    LIBRARY,
    MOTOR,
    PRODUCT,
    SCREW,
    SERIES,
    TRANSMISSION,
    Entries,
    entries_of,
    entry_of,
    fields_of,
    job_of,
    part,
    product_of,
    without,
)
from ballscrew.views.forms import example_job
from ballscrew.views.motor_questions import motor_type

_MOTORS = (MOTOR, SERIES, TRANSMISSION)  # these go from one unit to the next together
_BRAKE, _BRACKET = "unit.brake", "unit.motor_bracket"
SEARCHED_WITH = (*_MOTORS, _BRAKE, GUIDE, _BRACKET)  # the options that narrow the search
_IN_THE_ROW = (SCREW, "unit.size", "unit.drive", "unit.ratio", _BRAKE, "unit.kit")
_PRODUCT_SPECIFIC = ("unit.length", "unit.overall_length", "unit.position", "unit.tables")


def search_entries(draft: Draft) -> Entries:
    """The axis, with the motor, the transmission and the guide that the user has chosen."""
    chosen = part(draft.own, *_MOTORS, GUIDE, _BRACKET)
    braked = chosen.keys() & {MOTOR, LIBRARY} and draft.entries.get(_BRAKE) == "yes"
    return part(draft.entries, "application", "datasheets", "units", *[_BRAKE] * bool(braked)) | chosen


def search_job(draft: Draft, product: str = "") -> dict[str, Any]:
    draft.check_answers()
    job = job_of(search_entries(draft) | part(draft.entries, PRODUCT))
    unit = without(job.get("unit", {}), "product")
    if product:
        unit = part(unit, *host().product(product).options.model_fields) | {"product": product}
    return job | {"unit": unit}


def is_taken(draft: Draft, table: Mapping[str, Any]) -> bool:
    """Whether the draft has this row's screw, and no other drive."""
    same_screw = all(draft.entries.get(f"unit.{key}") == table.get(key) for key in ("product", "screw"))
    return same_screw and draft.entries.get("unit.drive") in (None, table.get("drive"))


def with_best(draft: Draft, table: Mapping[str, Any]) -> Change:
    """The draft with the first unit of the ranking, as long as the user has not chosen one."""
    return with_unit(draft, table, chosen=False) if draft.takes_best else Change(draft)


def with_automatic_choice(draft: Draft) -> Change:
    """The draft whose unit follows the first row of the ranking again."""
    return Change(replace(draft, takes_best=True))


def own_motor_shelf(figures: Mapping[str, Any]) -> str:
    """The name under which the figures of a motor that the user described are set aside."""
    return "Your own stepper" if motor_type(figures) == "stepper" else "Your own motor"


def with_unit(draft: Draft, table: Mapping[str, Any], *, chosen: bool = True) -> Change:
    """Take a complete `[unit]` table, and on top of it those of the user's options that fit."""
    fitter = Fitter(draft.entries)
    found = without(fitter.shortest(table), DATASHEET, f"{GUIDE}.figures")
    settled, own = entries_of({"unit": table}), without(part(draft.own, "unit"), PRODUCT, DATASHEET)
    motor = part(own, *_MOTORS)
    found, taken = _with_own_options(draft, fitter, found, settled, own)
    lost = without(own, *taken, SCREW, *[MOTOR] * (MOTOR not in own))
    sentences = remarks(draft, part(settled, *lost), lost)
    shelves = draft.shelves
    if MOTOR not in own and (figures := without(part(motor, MOTOR), *taken)):
        shelves = shelves | {own_motor_shelf(figures): figures}
        sentences += ("This unit does not take your own motor, which is set aside.",)
    entries = without(draft.entries, "unit") | found | part(draft.entries, DATASHEET)
    after = draft.holding(entries, without(found, *taken)).claiming(taken)
    after = replace(after, shelves=shelves, takes_best=draft.takes_best and not chosen)
    return Change(draft, sentences).then(with_its_datasheet(draft, after))


def with_product(draft: Draft, name: str) -> Change:
    """The product's best unit for the axis and the user's motor, or else its example."""
    example = example_job(host().product(name))["unit"]
    for searched in (draft, draft.holding(without(draft.entries, *SEARCHED_WITH))):
        with suppress(BallscrewError):
            if (best := design(parse_job(search_job(searched, name)))).searched:
                return with_unit(draft, best.choice.table)
    return with_unit(draft, example)


def with_code(draft: Draft, code: str) -> Change:
    """The draft with the order code's unit.

    An axis that is only an example is removed, as its verdict means nothing.
    """
    unit = Fitter({}).shortest(design(Job.read({"unit": {"code": code}})).choice.table)
    entries, sentences = without(draft.entries, "unit"), []
    if not part(draft.own, "application") and all(map(draft.is_example, draft.answers)):
        entries, draft = without(entries, "application"), replace(draft, kind="", motion="")
    own = without(part(draft.own, "unit"), PRODUCT, DATASHEET)
    if replaced := [key for key in own if unit.get(key) != own[key]]:
        names = dict.fromkeys(key.split(".")[1].replace("_", " ") for key in replaced)
        sentences.append(f"The order code replaces your {', '.join(names)}.")
    after = draft.holding(entries | unit | part(draft.entries, DATASHEET)).claiming(unit)
    return Change(draft, tuple(sentences)).then(with_its_datasheet(draft, replace(after, takes_best=False)))


def written_down(draft: Draft) -> Change:
    """The draft with the unit that the search chooses, if its entries leave the unit open. That unit then stays."""
    fitter = Fitter(draft.entries)
    if fitter.choice(draft.entries) is None:
        with suppress(BallscrewError):
            if (best := draft.design()).searched:
                added = without(fitter.shortest(best.choice.table), DATASHEET, *without(draft.entries, SCREW))
                return with_its_datasheet(draft, draft.holding(_as_text(draft.entries | added), added))
    return Change(draft)


def _with_own_options(
    draft: Draft, fitter: Fitter, found: Entries, settled: Entries, own: Entries
) -> tuple[Entries, list[str]]:
    """The found unit with those of the user's options that fit it, and the keys of those options."""
    taken: list[str] = []
    for group in (part(own, *_MOTORS), *({key: own[key]} for key in without(own, *_MOTORS))):
        trial = without(found, *_MOTORS) | group if part(group, MOTOR) else found | group
        in_row = any(own[key] != settled.get(key) for key in part(group, *_IN_THE_ROW))
        if group and not in_row and _mean_the_same(draft, found, group) and fitter.choice(trial):
            found, taken = trial, [*taken, *group]
    return found, taken


def _as_text(entries: Entries) -> Entries:
    """The entries as texts. A product's own keys keep their raw values while the job names no product."""
    fields = fields_of(product_of(entries))
    return {
        key: entry_of(fields[key], entry) if key in fields and not isinstance(entry, str) else entry
        for key, entry in entries.items()
    }


def _mean_the_same(draft: Draft, found: Entries, group: Entries) -> bool:
    """Whether a key means the same in both products. A preload, for example, may be a nut's or a guideway's."""
    old, new = product_of(draft.entries), product_of(found)
    if old is None or new is None or old is new or part(group, *_MOTORS):
        return True
    ((key, entry),) = group.items()
    meanings = {
        product.meanings().get(key.removeprefix("unit."), {}).get(str(entry)) for product in (old, new)
    }
    return key not in _PRODUCT_SPECIFIC and (len(meanings - {None}) < 2 or key == "unit.ends")
