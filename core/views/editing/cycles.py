"""Choosing the kind of axis and the form of its cycle. What the user typed is kept, or set aside with a remark."""

from dataclasses import replace

from ballscrew.views.axes import ANSWER, KINDS, SPEED, STROKE, example_texts
from ballscrew.views.editing.datasheets import with_its_datasheet
from ballscrew.views.editing.draft import QUESTIONS, Change, Draft
from ballscrew.views.editing.wording import label_of
from ballscrew.views.entries import LOG, Entries, entries_of, part, within, without
from ballscrew.views.entries_files import MOVES, PHASES, TRACE
from ballscrew.views.examples import Place
from ballscrew.views.questions import moves_entry

_MOTIONS = {QUESTIONS: "Questions", "trip": "Round trip", "moves": "Moves", "spectrum": "Spectrum or trace"}
_SHELF = "Cycle"
_DWELL, _MOVE_TIME = "application.dwell", "application.move_time"
PROCESS_FORCE = "application.process_force"
# What each form of the cycle has no use for.
_UNUSED = {
    QUESTIONS: (MOVES, PHASES, TRACE, LOG, _DWELL, _MOVE_TIME, PROCESS_FORCE),
    "trip": (MOVES, PHASES, TRACE, LOG),
    "moves": (PHASES, TRACE, LOG, _DWELL),
    "spectrum": (MOVES, _DWELL, _MOVE_TIME, "application.ramp_time"),
}
_RIVALS = (("speed", "move_time"), ("acceleration", "ramp_time"), ("life", "shifts"))
_FIRST_KIND = next(iter(KINDS))


def first_draft(name: str = "") -> Draft:
    blank = Draft(takes_best=True).holding({"name": name, "units": "mm"}, ("name", "units"))
    return with_kind(blank, _FIRST_KIND).draft


def motions(draft: Draft) -> dict[str, str]:
    """The forms of the cycle that this draft can take, each with its title."""
    return _MOTIONS if usual_motion(draft.kind) == QUESTIONS else without(_MOTIONS, QUESTIONS)


def usual_motion(kind: str) -> str:
    return QUESTIONS if kind in KINDS and KINDS[kind].moves else "trip"


def motion_of(draft: Draft) -> str:
    if part(draft.entries, PHASES, TRACE):
        return "spectrum"
    if draft.asks:
        return QUESTIONS
    return "moves" if MOVES in draft.entries else draft.motion if draft.motion in motions(draft) else "trip"


def unused_by(motion: str) -> tuple[str, ...]:
    return _UNUSED[motion]


def rivals(key: str) -> list[str]:
    """The keys that say the same as this one in another way."""
    pairs = (tuple(f"application.{name}" for name in pair) for pair in _RIVALS)
    return [pair[1 - at] for pair in pairs for at in (0, 1) if within(key, pair[at])]


def with_kind(draft: Draft, name: str) -> Change:
    """The draft for another kind of axis. Its examples replace the former ones, and the user's own figures stay."""
    kind, own = KINDS[name], without(part(draft.own, "application"), "application.orientation")
    has_table = bool(part(own, MOVES, PHASES, TRACE))
    answers = {key: text for key, text in draft.answers.items() if not draft.is_example(key)}
    examples = without(example_texts(kind), *own, *answers, *(rival for key in own for rival in rivals(key)))
    if has_table:
        examples = without(examples, STROKE, _DWELL)
    filled = without(entries_of({"application": kind.implies}), *own) | part(examples, "application")
    shelved = {
        key: entry for key, entry in draft.shelves.get(_SHELF, {}).items() if draft.examples.get(key) != entry
    }
    after = replace(
        draft.holding(without(draft.entries, "application") | filled | own, filled),
        kind=name,
        motion="",
        shelves=draft.shelves | {_SHELF: shelved},
        answers=answers | part(examples, ANSWER),
        examples=examples | _cell_examples(draft.examples),
    )
    change = Change(after) if has_table else _in_form(after, usual_motion(name))
    if kept := [label_of(change.draft, key).lower() for key in own if key in change.draft.entries]:
        change = change.then(Change(change.draft, (f"Your own figures stay: {', '.join(kept)}.",)))
    return change.then(with_its_datasheet(draft, change.draft))


def with_motion(draft: Draft, name: str) -> Change:
    """The draft with the cycle in another form. Entries that this form does not use are set aside."""
    if name == motion_of(draft) or name not in motions(draft):
        return Change(draft)
    change = _in_form(draft, name)
    if draft.asks and name != "moves":
        remark = "The moves that your answers gave are not sized in this form, and neither are their forces."
        change = change.then(Change(change.draft, (remark,)))
    return change.then(with_its_datasheet(draft, change.draft))


def with_built_moves(draft: Draft) -> Draft:
    """The draft with the moves that its answers give."""
    if not draft.asks:
        return draft
    return draft.holding(draft.entries | {MOVES: moves_entry(KINDS[draft.kind], draft.texts)}, [MOVES])


def as_table(draft: Draft) -> Draft:
    """The draft with moves that no longer follow the answers. A cell that came from an example stays an example."""
    if not draft.asks:
        return draft
    cells = {
        at.key: text for at, text in draft.cells.items() if at in draft.example_cells or at.name == "name"
    }
    return replace(draft, motion="moves", examples=_input_examples(draft.examples) | cells)


def without_cell_examples(draft: Draft) -> Draft:
    return replace(draft, examples=_input_examples(draft.examples))


def _cell_examples(examples: dict[str, str]) -> dict[str, str]:
    return {key: text for key, text in examples.items() if key.startswith(f"{MOVES}[")}


def _input_examples(examples: dict[str, str]) -> dict[str, str]:
    return without(examples, *_cell_examples(examples))


def _in_form(draft: Draft, name: str) -> Change:
    unused = (*_UNUSED[name], *[STROKE] * (name == "moves"))  # moves have a stroke of their own
    shelved = draft.shelves.get(_SHELF, {})
    if name == "moves" and MOVES not in shelved:
        draft = as_table(draft) if draft.asks else _with_round_trip_as_moves(draft)
    elif MOVES in draft.filled:  # the form can build these moves again
        draft = draft.holding(without(draft.entries, MOVES))
    leaving = part(draft.entries, *unused)
    back = without(shelved, *unused, *draft.own)
    replaced = [rival for key in back for rival in rivals(key) if rival in draft.filled]
    entries = without(draft.entries, *unused, *replaced) | back
    missing = _missing_examples(draft.kind, entries) if name in ("trip", QUESTIONS) else {}
    examples = draft.examples | missing
    filled = [key for key, entry in (back | missing).items() if examples.get(key) == entry]
    after = replace(
        draft.holding(entries | missing, filled),
        shelves=draft.shelves | {_SHELF: part(shelved, *unused) | leaving},
        motion=name,
        examples=examples,
    )
    return Change(with_built_moves(after), _remarks(draft, name, leaving, back))


def _remarks(draft: Draft, name: str, leaving: Entries, back: Entries) -> tuple[str, ...]:
    in_the_table = (STROKE, _DWELL) if name == "moves" and MOVES not in back else ()
    aside = without(part(leaving, *draft.own), LOG, *in_the_table)
    names = ", ".join(label_of(draft, key).lower() for key in aside)
    remarks = [f"This form of the cycle has no use for these, so they are set aside: {names}."] * bool(aside)
    return *remarks, *["The moves that you typed before apply again."] * (MOVES in back)


def _missing_examples(kind: str, entries: Entries) -> Entries:
    missing = (key for key in (STROKE, SPEED) if not part(entries, key, *rivals(key)))
    return part(example_texts(KINDS.get(kind, KINDS[_FIRST_KIND])), *missing)


def _with_round_trip_as_moves(draft: Draft) -> Draft:
    stroke, dwell = draft.entries.get(STROKE), draft.entries.get(_DWELL)
    if not stroke:
        return draft
    moves = [
        {"name": name, "distance": f"{sign}{stroke}", "dwell": dwell}
        for name, sign in (("Out", ""), ("Back", "-"))
    ]
    after = draft.holding(draft.entries | entries_of({"application": {"moves": moves}}), [MOVES])
    is_example = {"name": True, "distance": draft.is_example(STROKE), "dwell": draft.is_example(_DWELL)}
    cells: dict[Place, str] = {at: text for at, text in after.cells.items() if is_example.get(at.name)}
    return replace(
        after, examples=_input_examples(draft.examples) | {at.key: text for at, text in cells.items()}
    )
