"""Messages in the words of the form: each key of a job is called by the label of its input."""

from typing import NamedTuple

from ballscrew.errors import BallscrewError, InputError
from ballscrew.messages import Message, Piece
from ballscrew.records.design import Design
from ballscrew.views.axes import KINDS, Question
from ballscrew.views.editing.draft import Draft
from ballscrew.views.entries import LIBRARY, TRANSMISSION, messages_by_key
from ballscrew.views.labels import OWNERS, name_of
from ballscrew.views.motor_questions import CURVES, FIRST_FIGURES, motor_type

Words = tuple[Piece, ...]  # a piece with a key is the label of that input, and a front end links to it

_TRANSMISSION_INERTIA = Question(f"{TRANSMISSION}.inertia", "Inertia", units=("kg·cm²", "oz·in²"))
_BETWEEN = (", ", " and ", " or ")


class Concern(NamedTuple):
    status: str  # "fail", "provisional", or "concern" for a warning that does not change the verdict
    words: Words


def questions_of(draft: Draft) -> dict[str, Question]:
    """The keys that are asked in their own words or units, for the draft's kind of axis and type of motor."""
    motor = motor_type(draft.entries)
    of_axis = KINDS[draft.kind].questions if draft.asks else ()
    return {
        each.key: each for each in (*of_axis, _TRANSMISSION_INERTIA, *FIRST_FIGURES[motor], *CURVES[motor])
    }


def label_of(draft: Draft, key: str) -> str:
    question = questions_of(draft).get(key)
    return question.label if question else name_of(key)


def worded(draft: Draft, message: str) -> Words:
    """The message with labels for its keys. A list of keys ends with its table, as in "Mass of the motor"."""
    pieces, found = Message(message).pieces, []
    for at, (text, key) in enumerate(pieces):
        found.append(Piece(label_of(draft, key) if key else text, key))
        between, following, *_ = *pieces[at + 1 : at + 3], Piece(""), Piece("")
        if (owner := _owner(key)) and not (between.text in _BETWEEN and _owner(following.key) == owner):
            found.append(Piece(f" {owner}"))
    return tuple(piece for piece in found if piece.text)


def as_text(words: Words) -> str:
    """The words as plain text for a place that cannot link. Each label stands in quotes."""
    return "".join(f"“{text}”" if key else text for text, key in words)


def problem_words(draft: Draft, error: BallscrewError) -> Words:
    """Each problem, after the label of its input."""
    if not isinstance(error, InputError):
        return (Piece(str(error)),)
    keys = set() if error.file else {field.partition("[")[0] for field, _ in error.problems} - {""}
    words = [Piece(f"{error.file}: ")] * bool(error.file)
    for key, message in messages_by_key(error, keys).items():
        owner = f" {_owner(key)}".rstrip()
        words += [Piece(label_of(draft, key), key), Piece(f"{owner}: ")] if key else []
        words += [*worded(draft, message), Piece(" ")]
    return tuple(words[:-1])


def concerns(draft: Draft, sized: Design) -> list[Concern]:
    """The lines beside the verdict: failed checks, warnings, and the reasons for provisional checks."""
    warnings = [Concern("concern", worded(draft, note)) for note in sized.notes if note.concern]
    return [*_check_concerns(draft, sized, "fail"), *warnings, *_check_concerns(draft, sized, "provisional")]


def _check_concerns(draft: Draft, sized: Design, status: str) -> list[Concern]:
    """A line for each message of the checks with this status."""
    titles: dict[str, list[str]] = {}
    for check in sized.sizing.checks:
        if check.status == status:
            titles.setdefault(check.message or "The demand exceeds the limit.", []).append(check.traits.title)
    return [
        Concern(status, (Piece(f"{', '.join(names)}: "), *worded(draft, message)))
        for message, names in titles.items()
    ]


def _owner(key: str) -> str:
    tables = (table for table in OWNERS if key.startswith(f"{table}.") and key != LIBRARY)
    return OWNERS.get(next(tables, ""), "")
