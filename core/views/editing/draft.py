"""The work in a form. It need not be a valid job."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from ballscrew.job.jobfile import parse_job
from ballscrew.records.design import Design
from ballscrew.search.designing import design
from ballscrew.views.display import Units
from ballscrew.views.entries import DATASHEET, Entries, given, job_of, part, without


@dataclass(frozen=True)
class Draft:
    entries: Entries = field(default_factory=dict)
    filled: tuple[str, ...] = ()  # the keys that the form filled in. They give way; the user's own do not.
    shelves: dict[str, Entries] = field(default_factory=dict)  # what is set aside, by what it belongs to
    sheet_for: tuple[str, ...] = ()  # the screw and the length that the data sheet was typed for
    kind: str = ""  # of axis
    motion: str = ""  # the form of the cycle, while its table is empty
    takes_best: bool = False  # until the user chooses a unit

    @property
    def units(self) -> Units:
        return "in" if self.entries.get("units") == "in" else "mm"

    @property
    def own(self) -> Entries:
        return {key: entry for key, entry in self.entries.items() if key not in self.filled}

    def holding(self, entries: Mapping[str, Any], filled: Iterable[str] = ()) -> "Draft":
        """With these entries instead. One that is unchanged stays the form's or the user's; a new one is the user's."""
        kept = given(entries)
        unchanged = (key for key in self.filled if kept.get(key) == self.entries.get(key))
        return replace(self, entries=kept, filled=tuple(sorted({*unchanged, *filled} & kept.keys())))

    def claiming(self, keys: Iterable[str]) -> "Draft":
        return replace(self, filled=tuple(sorted(set(self.filled) - set(keys))))

    def design(self) -> Design:
        sized = design(parse_job(job_of(self.entries)))
        if sized.searched and self.sheet_for and part(self.entries, DATASHEET):  # it is not that of any screw
            return design(parse_job(job_of(without(self.entries, DATASHEET))))
        return sized


class Change(NamedTuple):
    draft: Draft
    remarks: tuple[str, ...] = ()  # what else was changed or dropped, to tell the user

    def then(self, following: "Change") -> "Change":
        return Change(following.draft, self.remarks + following.remarks)
