"""What a drawing is fit for, and the wording of its notes for a shop that has no job file."""

from collections.abc import Iterable

from ballscrew.messages import Message
from ballscrew.model.making import MadePart
from ballscrew.records.design import Design
from ballscrew.sizing.checks import open_topics
from ballscrew.sizing.verdicts import holes_lie_an_estimate_apart

_WARNINGS = {
    "provisional": ("PROVISIONAL DESIGN: CONFIRM BEFORE ORDERING", "These checks are not settled"),
    "fail": ("FAILED DESIGN: NOT FOR MANUFACTURE", "These checks fail"),
}


def status(design: Design) -> str:
    """The status of the mounting drawing, which names the most serious reason not to use it."""
    verdict, points = design.sizing.verdict, design.sizing.open_points
    if verdict == "fail":
        return "Failed: not for manufacture"
    if lack := _lack_of_holes(design):
        return lack + "; sizing provisional" * (verdict == "provisional")
    if verdict == "provisional":
        return "Provisional: confirm before ordering or drilling"
    return f"For drilling; open: {open_topics(points)}" if points else "For ordering and drilling"


def of_part(design: Design, part: MadePart) -> str:
    """The status of a part to make, which names the most serious reason not to machine it."""
    verdict = design.sizing.verdict
    if verdict == "fail":
        return "Failed: not for manufacture"
    if any(holes.origin == "estimated" for face in part.faces for holes in face.holes):
        return "Not for machining: holes estimated"
    return "For machining" if verdict == "pass" else "Provisional: confirm before machining"


def _lack_of_holes(design: Design) -> str:
    model = design.model
    faces = [face for face in model.interfaces if model.is_mounted_by(face)]
    drilled = [face for face in faces if any(holes.use is None for holes in face.holes)]
    if not drilled:
        return "Incomplete: no mounting holes"
    if len(drilled) < len(faces):
        return "Incomplete: some mounting holes missing"
    guessed = {holes.use for face in faces for holes in face.holes if holes.origin == "estimated"}
    if None in guessed:
        return "Not for drilling: holes estimated"
    return "Not for drilling: hole distance estimated" if distance_is_estimated(design) else ""


def distance_is_estimated(design: Design) -> bool:
    return holes_lie_an_estimate_apart(design.model, design.choice.unit.length)


def warning(design: Design) -> tuple[str, str] | None:
    verdict = design.sizing.verdict
    if verdict == "pass":
        return None
    heading, reason = _WARNINGS[verdict]
    names = ", ".join(check.traits.title.lower() for check in design.sizing.checks if check.status == verdict)
    return heading, f"{reason}: {names}."


def designation(design: Design) -> str:
    return design.sizing.designation + " (to confirm)" * bool(design.choice.unit.to_confirm)


def open_points(design: Design) -> list[tuple[str, str]]:
    """Each topic with its open points."""
    topics: dict[str, list[str]] = {}
    for point in design.sizing.open_points:
        topics.setdefault(point.topic.replace("_", " ").capitalize(), []).append(point.message)
    return [(topic, " ".join(for_the_shop(texts)) or "Open.") for topic, texts in topics.items()]


def for_the_shop(notes: Iterable[str]) -> list[str]:
    """The notes without the parts that name a job's keys, because a workshop has no job file.

    >>> for_the_shop([Message("L is a guess.", "Give `unit.length`."), "Give `unit.datasheet.bolt_circle`."])
    ['L is a guess.']
    """
    kept = (" ".join(part for part in Message(note).parts if not Message(part).job_keys) for note in notes)
    return [note for note in kept if note]
