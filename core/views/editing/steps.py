"""Which inputs a step shows for a draft. One that holds something is never left out."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from ballscrew.errors import BallscrewError, InputError
from ballscrew.records.design import Design
from ballscrew.views.editing.changes import motion_of, unused_by
from ballscrew.views.editing.draft import Draft
from ballscrew.views.editing.motors import motor_way
from ballscrew.views.editing.showing import about
from ballscrew.views.entries import (
    DATASHEET,
    LIBRARY,
    MOTOR,
    SERIES,
    fields_of,
    messages_by_key,
    part,
    product_of,
    without,
)
from ballscrew.views.form_sections import Section, name_of, sections
from ballscrew.views.open_fields import OpenField

_OF_A_LISTED_MOTOR = (LIBRARY, f"{MOTOR}.peak_curve", f"{MOTOR}.continuous_curve")


def shown_sections(draft: Draft, step: str, lettered: Sequence[OpenField] = ()) -> list[Section]:
    """The `lettered` fields of the data sheet come first."""
    found = [section for section in sections(product_of(draft.entries)) if section.step == step]
    unused = set(unused_by(motion_of(draft)))
    way, figures = motor_way(draft), set(part(fields_of(product_of(draft.entries)), MOTOR)) - {MOTOR}
    unused |= {
        "picked": figures,
        "curves": {MOTOR, SERIES} | (figures - set(_OF_A_LISTED_MOTOR)),
        "own": {MOTOR, SERIES, LIBRARY, "unit.brake", f"{MOTOR}.estimated"},
    }[way]
    if step == "datasheet" and found:
        lines = {line.key: line for line in found[0].inputs}
        first = [
            replace(line, label=f"{field.letter}: {line.label}", help=_help(field), default=_estimate(field))
            for field in lettered
            if (line := lines.pop(f"{DATASHEET}.{field.key}", None))
        ]
        first.append(lines.pop(f"{DATASHEET}.source"))
        found = [
            Section(step, "Estimated or missing" if lettered else "Data sheet", tuple(first), True),
            Section(step, "All other figures", tuple(lines.values()), False),
        ]
    unused -= draft.entries.keys()
    kept = (
        replace(one, inputs=tuple(line for line in one.inputs if line.key not in unused)) for one in found
    )
    return [section for section in kept if section.inputs]


def step_of(draft: Draft, error: BallscrewError) -> str:
    """Where the first of its problems can be mended. Empty if no input has to do with it."""
    steps = {
        line.key: section.step for section in sections(product_of(draft.entries)) for line in section.inputs
    }
    return next((steps[key] for key in messages_by_key(error, steps) if key), "")


def without_sheet(draft: Draft) -> Design:
    """The unit as the catalog gives it, so that the letters of its open fields stay while they are filled in."""
    with suppress(BallscrewError):
        return draft.holding(without(draft.entries, DATASHEET)).design()
    return draft.design()


def problem_text(error: BallscrewError) -> str:
    """With each field called as its input is."""
    if not isinstance(error, InputError) or error.file:
        return str(error)
    keys = {field.partition("[")[0] for field, _ in error.problems} - {""}
    return " ".join(
        f"{name_of(key)}: {text}".removeprefix(": ") for key, text in messages_by_key(error, keys).items()
    )


def _help(field: OpenField) -> str:
    return field.meaning + f" Estimate: {field.now}." * bool(field.now)


def _estimate(field: OpenField) -> str:
    return about(field.estimate.value) if field.estimate else f"~{field.now}" * bool(field.now)
