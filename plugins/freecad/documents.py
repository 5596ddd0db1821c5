"""What the add-in needs for a unit in a document, as JSON data: its shapes, its properties and its bundle."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict
from pathlib import Path

from ballscrew.bundle.exporting import export_design
from ballscrew.errors import InputError
from ballscrew.model.frames import frames
from ballscrew.plugins.freecad.lengths import LENGTH, at_saved_length, length_of
from ballscrew.plugins.freecad.results import Json, examples, result
from ballscrew.plugins.freecad.screens import changed
from ballscrew.records.design import Design
from ballscrew.views.display import label
from ballscrew.views.downloads import usual_formats
from ballscrew.views.editing.draft import Change, Draft
from ballscrew.views.editing.storing import draft_from
from ballscrew.views.editing.wording import as_text, label_of, problem_words, questions_of
from ballscrew.views.entries import TRANSMISSION, Entries, product_of, within
from ballscrew.views.entries_files import MOVES
from ballscrew.views.form_sections import input_for, sections
from ballscrew.views.playback import incline
from ballscrew.views.questions import answer_fields

# By the step of the form. FreeCAD's property editor sorts its groups by name, and the results come first.
_GROUPS = {"axis": "2 Axis", "motion": "3 Motion", "options": "4 Unit", "motor": "5 Motor"}
_GROUPS |= {
    TRANSMISSION: "6 Transmission",
    "guide": "7 Guide",
    "datasheet": "8 Data sheet",
    "files": "9 Export",
}
_ROLLS = {"upright": 0, "wall": 90, "overhead": 180}  # in degrees about the screw, by the job's mounting


def build(draft: Json, changes: Entries, saved_length: float | None = None, shapes: bool = True) -> Json:
    """`changes` are the properties that the user has changed. Without `shapes`, the CAD kernel is not loaded."""
    change = Change(draft_from(draft))
    with _worded_errors(change.draft):
        if saved_length:
            change = at_saved_length(change.draft, saved_length)
        change = change.then(changed(change.draft, "properties", changes))
        built = change.draft.design()
    unit, application = built.choice.unit, built.job.application
    lengths = {
        "application.stroke": application.stroke or 0,
        LENGTH: (unit.options.length or 0) if change.draft.entries.get(LENGTH) else 0,
        "unit.position": unit.position,
    }
    return result(change.draft, built) | {
        "draft": asdict(change.draft),
        "remarks": change.remarks,
        "examples": examples(change.draft),
        "properties": list(_properties(change.draft)),
        "bodies": _bodies(built) if shapes else None,
        "frames": _frames(built),
        "job": built.sizing.job,
        "lengths": lengths,
        "length": length_of(built),
        "posture": [incline(built), _ROLLS[application.mounting or "upright"]],
    }


def export(draft: Json, changes: Entries, name: str, folder: str, formats: str) -> Json:
    """`name` is that of the bundle, unless the job gives one."""
    made = draft_from(draft)
    with _worded_errors(made):
        made = changed(made, "properties", changes).draft
        sized = made.holding({"name": name} | made.entries).design()
    bundle = export_design(sized, Path(folder), formats.strip() or usual_formats(sized))
    return {
        "path": str(bundle.path),
        "files": [file.name for file in bundle.manifest.files],
        "verdict": bundle.manifest.verdict,
        "outcome": sized.sizing.outcome,
        "concerns": result(made, sized)["concerns"],
    }


@contextmanager
def _worded_errors(draft: Draft) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise InputError(as_text(problem_words(draft, error))) from None


def _bodies(built: Design) -> list[Json]:
    from ballscrew.plugins.freecad.bodies import bodies

    return bodies(built)


def _frames(built: Design) -> list[Json]:
    titles = {interface.name: interface.title for interface in built.model.interfaces}
    mounted = {interface.name for interface in built.model.interfaces if built.model.is_mounted_by(interface)}
    return [
        frame._asdict()
        | {"title": titles.get(frame.name) or label(frame.name), "x_axis": frame.x_axis}
        | {"is_mounted_by": frame.name in mounted}
        for frame in frames(built.model)
    ]


def _properties(draft: Draft) -> Iterator[Json]:
    """One for each answer and each key. Those that the job states are shown, and so are the product's main options."""
    answers = [input_for(answer_fields()[key]) for key in questions_of(draft) if key in answer_fields()]
    lines = [("axis", True, line) for line in answers] + [
        (section.step, section.step == "options" and section.expanded and bool(line.choices), line)
        for section in sections(product_of(draft.entries))
        for line in section.inputs
    ]
    for step, is_always_shown, line in lines:
        text = draft.texts.get(line.key, "")
        yield asdict(line) | {
            "label": label_of(draft, line.key),
            "text": text,
            "group": _GROUPS[TRANSMISSION if within(line.key, TRANSMISSION) else step],
            "is_shown": is_always_shown or (bool(text) and not (line.key == MOVES and draft.asks)),
        }
