"""The inputs that a step shows for a draft. An input that holds something is never left out."""

from collections.abc import Container, Iterable, Sequence
from contextlib import suppress
from dataclasses import replace

from ballscrew.errors import BallscrewError
from ballscrew.records.design import Design
from ballscrew.views.axes import ANSWER, KINDS, MASS
from ballscrew.views.editing.changes import guide_way, with_guide_way, with_motor_way
from ballscrew.views.editing.cycles import PROCESS_FORCE, motion_of, unused_by, usual_motion
from ballscrew.views.editing.draft import Change, Draft
from ballscrew.views.editing.motors import motor_way
from ballscrew.views.editing.showing import about
from ballscrew.views.editing.wording import questions_of
from ballscrew.views.entries import (
    DATASHEET,
    GUIDE,
    LIBRARY,
    LOG,
    MOTOR,
    PRODUCT,
    SERIES,
    TRANSMISSION,
    fields_of,
    messages_by_key,
    part,
    product_of,
    within,
    without,
)
from ballscrew.views.entries_files import MOVES, TRACE
from ballscrew.views.form_sections import Input, Section, input_for, sections
from ballscrew.views.motor_questions import CURVES, FIRST_FIGURES, FOREIGN_KEYS, TYPE, motor_type
from ballscrew.views.open_fields import OpenField
from ballscrew.views.questions import answer_fields

_LOGGED_MACHINE_KEYS = tuple(f"{LOG}.{name}" for name in ("rated_torque", "lead", "ratio", "inertia"))
_COMMON_TRANSMISSION_KEYS = ("name", "inertia", "max_torque")
_TRANSMISSION_KEYS = {
    "coupling": (*_COMMON_TRANSMISSION_KEYS, "torsional_rigidity"),
    "belt": ("ratio", *_COMMON_TRANSMISSION_KEYS, "efficiency", "pulley_diameter"),
    "gearbox": ("ratio", *_COMMON_TRANSMISSION_KEYS, "efficiency", "max_speed"),
}
_STEPS_OF_OTHER_KEYS = {"application": "axis", "unit": "options", "unit.code": "options", PRODUCT: "options"}
_STEPS_OF_OTHER_KEYS |= {TRACE: "motion", ANSWER: "axis"}


def shown_sections(draft: Draft, step: str, lettered: Sequence[OpenField] = ()) -> list[Section]:
    """The sections of a step. The `lettered` fields of the datasheet come first."""
    everything = sections(product_of(draft.entries))
    lines = {line.key: line for section in everything for line in section.inputs}
    found = [section for section in everything if section.step == step]
    if step in ("axis", "motion"):
        found = _with_questions(draft, step, found, lines)
    elif step == "motor":
        found = _with_transmission(draft, _with_motor_figures(draft, found, lines), lines)
    elif step == "datasheet" and found:
        found = _with_letters(found[0], lettered)
    hidden, questions = _hidden(draft), questions_of(draft)

    def asked(line: Input) -> Input:
        if (question := questions.get(line.key)) is None:
            return line
        return replace(
            line,
            label=question.label,
            help=question.help or line.help,
            default=question.if_empty or line.default,
        )

    kept = (
        replace(one, inputs=tuple(asked(line) for line in one.inputs if line.key not in hidden))
        for one in found
    )
    return [section for section in kept if section.inputs]


def step_for(draft: Draft, key: str, current: str = "") -> str:
    """The step that has the input for this key, or for its table. Of two, the `current` one. Empty if none has."""
    homes = [
        section.step
        for section in sections(product_of(draft.entries))
        if any(within(line.key, key) for line in section.inputs)
    ]
    if _is_in_usual_form(draft) and key in (each.key for each in KINDS[draft.kind].questions):
        homes = ["axis", *["motion"] * (key != MASS)]
    return current if current in homes else _STEPS_OF_OTHER_KEYS.get(key) or next(iter(homes), "")


def revealed(draft: Draft, key: str) -> Change:
    """The draft in which the input for this key is shown, where that takes another choice at the top of its step."""
    if key.startswith(f"{MOTOR}.") and motor_way(draft) == "picked":
        return with_motor_way(draft, "curves")
    if key.startswith(f"{GUIDE}.") and guide_way(draft) == "none":
        return with_guide_way(draft, "rails")
    return Change(draft)


def step_of(draft: Draft, error: BallscrewError, current: str = "") -> str:
    """The step in which the first problem of an error can be corrected. It is empty if no input is involved."""
    keys = {*fields_of(product_of(draft.entries)), *answer_fields(), TRANSMISSION, GUIDE}
    return next((step_for(draft, key, current) for key in messages_by_key(error, keys) if key), "")


def without_datasheet(draft: Draft) -> Design:
    """The unit as the catalog gives it, so that the letters of its open fields stay while they are filled in."""
    with suppress(BallscrewError):
        return draft.holding(without(draft.entries, DATASHEET)).design()
    return draft.design()


def _is_in_usual_form(draft: Draft) -> bool:
    return draft.kind in KINDS and motion_of(draft) == usual_motion(draft.kind)


def _hidden(draft: Draft) -> set[str]:
    fields, motion, way = fields_of(product_of(draft.entries)), motion_of(draft), motor_way(draft)
    # Each move has a force of its own, and the columns of a log are mapped when it is read.
    hidden = {*unused_by(motion), *[PROCESS_FORCE] * (motion == "moves"), *part(fields, LOG)}
    trace = draft.entries.get(TRACE)
    if isinstance(trace, dict) and (trace.get("at_motor") or trace.get("peak_torque") is not None):
        hidden -= set(_LOGGED_MACHINE_KEYS)
    if way == "picked":
        hidden |= part(fields, MOTOR).keys() - {MOTOR}
    else:
        hidden |= {MOTOR, SERIES, *FOREIGN_KEYS[motor_type(draft.entries)]}
        hidden |= set() if way == "curves" else {LIBRARY, "unit.brake", f"{MOTOR}.estimated"}
    if guide_way(draft) == "none":
        hidden |= part(fields, GUIDE).keys()
    # The choice at the top of the step stands for the type, and the answers stand for the moves.
    return (hidden - draft.entries.keys()) | {TYPE, *[MOVES] * draft.asks}


def _with_questions(draft: Draft, step: str, found: list[Section], lines: dict[str, Input]) -> list[Section]:
    """The questions stand in the first step, and again beside the plots of the cycle."""
    if not _is_in_usual_form(draft) or (step == "motion" and not draft.asks):
        return found
    kind = KINDS[draft.kind]
    keys = [each.key for each in kind.questions if step == "axis" or each.key != MASS]
    inputs = tuple(lines.get(key) or input_for(answer_fields()[key]) for key in keys)
    return [Section(step, "What the axis does", inputs, True), *_without(found, keys)]


def _with_motor_figures(draft: Draft, found: list[Section], lines: dict[str, Input]) -> list[Section]:
    """The curves are all that a listed motor needs. A stepper's curve is among the figures that decide."""
    motor, is_listed = motor_type(draft.entries), motor_way(draft) == "curves"
    figures = [] if is_listed else [each.key for each in FIRST_FIGURES[motor] if each.key in lines]
    curves = [each.key for each in CURVES[motor]]
    first = [
        Section("motor", f"From the {motor}'s data sheet", _picked(lines, figures), True),
        Section("motor", "Torque over speed", _picked(lines, curves), is_listed or motor == "stepper"),
    ]
    head, *others = _without(found, [*figures, *curves])
    return [head, *first, *others]


def _with_transmission(draft: Draft, found: list[Section], lines: dict[str, Input]) -> list[Section]:
    """The figures that matter for the chosen type stand beside the type."""
    chosen = f"{TRANSMISSION}.type"
    keys = [f"{TRANSMISSION}.{name}" for name in _TRANSMISSION_KEYS.get(draft.entries.get(chosen, ""), ())]
    return [
        replace(one, inputs=(lines[chosen], *_picked(lines, keys))) if lines[chosen] in one.inputs else one
        for one in _without(found, keys)
    ]


def _with_letters(section: Section, lettered: Sequence[OpenField]) -> list[Section]:
    lines = {line.key: line for line in section.inputs}
    first = [
        replace(line, label=f"{field.letter}: {line.label}", help=_help(field), default=_estimate(field))
        for field in lettered
        if (line := lines.pop(f"{DATASHEET}.{field.key}", None))
    ]
    first.append(lines.pop(f"{DATASHEET}.source"))
    return [
        Section(section.step, "Estimated or missing" if lettered else "Data sheet", tuple(first), True),
        Section(section.step, "All other figures", tuple(lines.values()), False),
    ]


def _picked(lines: dict[str, Input], keys: Iterable[str]) -> tuple[Input, ...]:
    return tuple(lines[key] for key in keys)


def _without(found: Iterable[Section], keys: Container[str]) -> list[Section]:
    return [replace(one, inputs=tuple(line for line in one.inputs if line.key not in keys)) for one in found]


def _help(field: OpenField) -> str:
    return field.meaning + f" Our estimate is {field.now}." * bool(field.now)


def _estimate(field: OpenField) -> str:
    return about(field.estimate.value) if field.estimate else f"~{field.now}" * bool(field.now)
