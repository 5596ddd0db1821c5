"""The work in a form. It need not be a valid job."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple

from ballscrew.job.jobfile import parse_job
from ballscrew.records.design import Design
from ballscrew.search.designing import design
from ballscrew.views.axes import KINDS
from ballscrew.views.display import Units
from ballscrew.views.entries import DATASHEET, Entries, fields_of, given, job_of, part, with_unit, without
from ballscrew.views.entries_files import MOVES
from ballscrew.views.entries_rows import rows_of
from ballscrew.views.examples import Place, place_of
from ballscrew.views.questions import built_moves, check_answers

QUESTIONS = "questions"


@dataclass(frozen=True)
class Draft:
    entries: Entries = field(default_factory=dict)
    filled: tuple[str, ...] = ()  # the keys that the form filled in. They give way; the user's own do not.
    shelves: dict[str, Entries] = field(default_factory=dict)  # what is set aside, by what it belongs to
    datasheet_for: tuple[str, ...] = ()  # the screw and the length that the data sheet was typed for
    kind: str = ""  # of axis
    motion: str = ""  # the form of the cycle, where the entries do not tell it
    takes_best: bool = False  # until the user chooses a unit
    answers: dict[str, str] = field(default_factory=dict)  # to the questions that are no keys of a job
    # The text of each example, by the key of its input or cell. It is an example while it stands there.
    examples: dict[str, str] = field(default_factory=dict)

    @property
    def units(self) -> Units:
        return "in" if self.entries.get("units") == "in" else "mm"

    @property
    def own(self) -> Entries:
        return {key: entry for key, entry in self.entries.items() if key not in self.filled}

    @property
    def asks(self) -> bool:
        """Whether the moves are built from the answers to the questions of its kind of axis."""
        return self.motion == QUESTIONS and self.kind in KINDS

    @cached_property
    def texts(self) -> Entries:
        """The text of each input: the entries and the answers."""
        return self.entries | self.answers

    @cached_property
    def cells(self) -> dict[Place, str]:
        """The cells of the moves that hold something. A blank row keeps its place."""
        table = fields_of(None)[MOVES]
        rows = rows_of(table, str(self.entries.get(MOVES, "")), in_place=True)
        return {
            Place(name, row): text
            for row, cells in enumerate(rows)
            for name, text in zip(table.columns, cells, strict=False)
            if text
        }

    @cached_property
    def example_cells(self) -> frozenset[Place]:
        if not self.asks:
            return frozenset(at for at, text in self.cells.items() if self.examples.get(at.key) == text)
        return frozenset(
            Place(name, row)
            for row, move in enumerate(built_moves(KINDS[self.kind], self.texts))
            for name in move.texts
            if any(map(self.is_example, move.cells[name]))
        )

    def is_example(self, key: str) -> bool:
        return key in self.examples and self.examples[key] == self.texts.get(key)

    def holding(self, entries: Mapping[str, Any], filled: Iterable[str] = ()) -> "Draft":
        """The draft with these entries instead. A new entry is the user's own, unless it is listed in `filled`."""
        kept = given(entries)
        unchanged = (key for key in self.filled if kept.get(key) == self.entries.get(key))
        return replace(self, entries=kept, filled=tuple(sorted({*unchanged, *filled} & kept.keys())))

    def claiming(self, keys: Iterable[str]) -> "Draft":
        """The draft in which these inputs or cells are the user's own, with the texts that they have."""
        claimed = set(keys)
        examples = {key: text for key, text in self.examples.items() if key not in claimed}
        return replace(self, filled=tuple(sorted(set(self.filled) - claimed)), examples=examples)

    def check_answers(self) -> None:
        if self.asks:
            check_answers(KINDS[self.kind], self.texts)

    def job(self) -> dict[str, Any]:
        """The job's tables, with the examples that remain. It may have errors."""
        fields, table = fields_of(None), fields_of(None)[MOVES]
        examples = {
            key: with_unit(text, fields[key].unit)
            for key, text in self.examples.items()
            if key in fields and place_of(key) and self.is_example(key)
        }
        rows = list(dict.fromkeys(place.row for place in self.cells))  # a job has no blank rows
        for place, text in self.cells.items():
            if place in self.example_cells and place.name != "name":
                unit = table.cell_units[table.columns.index(place.name)]
                examples[Place(place.name, rows.index(place.row)).key] = with_unit(text, unit)
        return job_of(self.entries) | ({"examples": examples} if examples else {})

    def design(self) -> Design:
        self.check_answers()
        sized = design(parse_job(self.job()))
        # The data sheet belongs to one screw, and not to whichever the search finds.
        if sized.searched and self.datasheet_for and part(self.entries, DATASHEET):
            return design(parse_job(self.holding(without(self.entries, DATASHEET)).job()))
        return sized


class Change(NamedTuple):
    draft: Draft
    remarks: tuple[str, ...] = ()  # what else was changed or dropped, to tell the user

    def then(self, following: "Change") -> "Change":
        return Change(following.draft, self.remarks + following.remarks)
