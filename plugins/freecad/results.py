"""A design's verdict with all that stands beside it, as JSON data. Messages name each input by its label."""

from dataclasses import asdict
from typing import Any

from ballscrew.records.design import Design
from ballscrew.sizing.checks import open_topics
from ballscrew.views.editing.draft import Draft
from ballscrew.views.editing.examples import remaining
from ballscrew.views.editing.wording import concerns, worded
from ballscrew.views.made_parts import made_part_rows
from ballscrew.views.summary import check_rows, governed_by

Json = dict[str, Any]


def result(draft: Draft, sized: Design) -> Json:
    sizing = sized.sizing
    return {
        "designation": sizing.designation,
        "verdict": sizing.verdict,
        "outcome": sizing.outcome,
        "open_topics": open_topics(sizing.open_points),
        "open_points": [worded(draft, point.message) for point in sizing.open_points],
        "governed_by": governed_by(sizing),
        "concerns": [concern._asdict() for concern in concerns(draft, sized)],
        "checks": [
            asdict(row) | {"message": worded(draft, row.message)} for row in check_rows(sizing, sized.units)
        ],
        "notes": [worded(draft, note) for note in sized.notes if not note.concern],
        "made_parts": [asdict(row) for row in made_part_rows(sized)],
    }


def examples(draft: Draft) -> list[Json]:
    return [asdict(example) for example in remaining(draft)]
