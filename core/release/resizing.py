"""A stored sizing beside today's. It tells the results that no longer hold from those that are only added."""

import math
import re
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from ballscrew.errors import InputError
from ballscrew.job.job import Job
from ballscrew.job.jobfile import parse_job
from ballscrew.model.parts import BomItem
from ballscrew.records.design import Design
from ballscrew.release.changes import SAME_FIGURE, Change, changed_results, travel_changes
from ballscrew.search.designing import design
from ballscrew.sizing.checks import OpenPoint
from ballscrew.sizing.sidecar import Sizing

OBJECTIONS = ("fail", "provisional")
REWORDED = "The unit is the same, but L in its stored designation is the thread, not the overall length."
_PRINTED = ("max_drive_torque", "drive_torque.limit")  # some bundles derive what the catalog prints rounded
_PRINTED_DIGITS = 1e-3


def recorded_open_points(sizing: Sizing) -> tuple[OpenPoint, ...] | None:
    """The stored open points. It is None for a sidecar of a version that did not record them."""
    return sizing.open_points if "open_points" in sizing.model_fields_set else None


def stored_job(stored: Sizing, folder: Path) -> Job:
    """The job of a sidecar. The settings above the bundle's `folder` say where the company's tables are."""
    length = stored.values.get("length")
    job = parse_job(stored.job)._stored_at(length.value if length else None)
    return job.from_file(str(folder / stored.name))


@dataclass(frozen=True)
class Resized:
    stored: Sizing
    design: Design

    @classmethod
    def of(cls, stored: Sizing, folder: Path, job: Job | None = None) -> "Resized":
        job = job or stored_job(stored, folder)
        try:
            return cls(stored, design(job))
        except InputError as error:
            error.file = "" if error.file == job.file else error.file  # the job is no file to go and edit
            raise

    @property
    def today(self) -> Sizing:
        return self.design.sizing

    @cached_property
    def changes(self) -> list[Change]:
        bom = tuple(_as_stored(line, self.stored.bom) for line in self.today.bom)
        return changed_results(self.stored, self.today.model_copy(update={"bom": bom}))

    @cached_property
    def corrections(self) -> list[Change]:
        """The results that the bundle states and today's sizing contradicts."""
        travel = next(
            (each for each in self.changes if (each.section, each.name) == ("values", "max_travel")), None
        )
        # A travel that moves within its stored estimate takes its dimensions and the moving faces with it.
        allowed = self.travel_changes if travel and self._is_within_estimate(travel) else []
        return [change for change in self.changes if self._contradicts(change) and change not in allowed]

    @cached_property
    def travel_changes(self) -> list[Change]:
        return travel_changes(self.stored, self.today, self.changes)

    @cached_property
    def is_reworded(self) -> bool:
        """Whether the stored designation calls the thread "L", which dealers take for the overall length.

        The stored job holds every option, so today's designation and parts list describe the same parts.
        """
        length = self.stored.values.get("length")
        words = f", L {length.value:g} mm" if length else None
        return bool(words and words in self.stored.designation and words not in self.today.designation)

    @cached_property
    def figures(self) -> list[Change]:
        """The stored values and checks that differ today, also within an estimate. Values come first."""
        differing = [
            each for each in self.changes if self._contradicts(each) or self._is_within_estimate(each)
        ]
        return [each for section in ("values", "checks") for each in differing if each.section == section]

    @cached_property
    def open_points(self) -> tuple[OpenPoint, ...]:
        """Today's open points, and those that today's version closes but the bundle's files leave open."""
        points = list(self.today.open_points)
        if faces := "; ".join(dict.fromkeys(self._missing_holes.values())):
            points.append(OpenPoint("holes", f"The bundle lacks holes of: {faces}. Export it again."))
        topics = {point.topic for point in points}
        return (*points, *(point for point in self.stored.open_points if point.topic not in topics))

    @property
    def cautions(self) -> list[str]:
        """Additions that leave the bundle sound, but that its reader would want to know."""
        stored = {(check.id, check.status) for check in self.stored.checks}
        doubts = [
            f"Today, {check.id} is {check.status} too. {check.message}".strip()
            for check in self.today.checks
            if check.status in OBJECTIONS and (check.id, check.status) not in stored
        ]
        lines = [
            f"Today's BOM also lists: {each.name}."
            for each in self.changes
            if each.section == "bom" and each.old is None
        ]
        moved = [
            each.name for each in self.changes if each.section == "values" and self._is_within_estimate(each)
        ]
        refined = (
            [f"Today's figures differ within the bundle's estimates: {', '.join(moved)}."] if moved else []
        )
        reworded = [f"{REWORDED} Order it as {self.today.designation}."] * self.is_reworded
        return [] if self.corrections else [*doubts, *reworded, *lines, *refined]

    @property
    def lacks_holes(self) -> bool:
        return bool(self._missing_holes)

    @cached_property
    def _missing_holes(self) -> dict[str, str]:
        """The patterns that the customer needs and the bundle does not have, each with its face's title."""
        added = {each.name for each in self.changes if each.section == "interfaces" and each.old is None}
        mounting = self.design.model.mounting_faces
        return {
            name: face.title
            for face in self.today.interfaces
            for holes in face.holes
            if (mounting is None or face.name in mounting) and holes.use != "lube"
            if (name := f"{face.name}.holes.{holes.name}.centres") in added
        }

    def _is_checked_otherwise(self, change: Change) -> bool:
        """Whether the verdict holds, and a limit that the bundle took as firm is an estimate today or does not
        apply."""
        id = change.name.partition(".")[0]
        then, now = (next((c for c in each.checks if c.id == id), None) for each in (self.stored, self.today))
        if then is None or now is None or self.stored.verdict != self.today.verdict:
            return False
        return (now.status == "skipped" and now.traits.advisory) or bool(
            now.limit_range and not then.limit_range
        )

    def _may_be_longer(self, change: Change) -> bool:
        """Whether only the maker's longest length has grown, which does not affect a unit that was short enough."""
        fitted = any((check.id, check.status) == ("length", "pass") for check in self.stored.checks)
        return fitted and change.name == "length.limit" and (change.new or 0) > (change.old or math.inf)

    def _is_only_written_otherwise(self, change: Change) -> bool:
        if change.section == "bom" or change.name == "designation":
            return self.is_reworded
        return change.name in _PRINTED and math.isclose(
            change.old or 0, change.new or 0, rel_tol=_PRINTED_DIGITS
        )

    def _contradicts(self, change: Change) -> bool:
        if self._is_only_written_otherwise(change):
            return False
        if change.section == "checks" and (self._is_checked_otherwise(change) or self._may_be_longer(change)):
            return False
        if change.section == "checks" and (isinstance(change.old, str) or isinstance(change.new, str)):
            was_made = change.old not in (None, "skipped")
            if change.new in (None, "skipped"):
                return was_made
            return self.stored.verdict != self.today.verdict and (was_made or change.new in OBJECTIONS)
        if change.section == "interfaces" and change.old is None:
            # More holes contradict only a bundle which said that it had them all.
            recorded = recorded_open_points(self.stored)
            vouched = recorded is not None and all(point.topic != "holes" for point in recorded)
            return vouched and change.name in self._missing_holes
        if change.section == "interfaces" and change.new is None:
            return change.name.endswith((".location", ".centres"))  # not a dimension that is no longer given
        return change.old is not None and not self._is_within_estimate(change)

    def _is_within_estimate(self, change: Change) -> bool:
        """Whether the stored figure is an estimate whose range holds today's figure."""
        if change.section not in ("values", "checks") or change.old is None or change.new is None:
            return False
        low, high = self._ranges.get((change.section, change.name)) or (None, None)
        if low is None or high is None:
            return False
        return all(
            low - abs(low) * SAME_FIGURE <= each <= high + abs(high) * SAME_FIGURE
            for each in (change.old, change.new)
        )

    @cached_property
    def _ranges(self) -> dict[tuple[str, str], tuple[float | None, float | None] | None]:
        return {
            **{("values", name): (value.low, value.high) for name, value in self.stored.values.items()},
            **{("checks", f"{check.id}.demand"): check.demand_range for check in self.stored.checks},
            **{("checks", f"{check.id}.limit"): check.limit_range for check in self.stored.checks},
        }


def _as_stored(line: BomItem, stored: tuple[BomItem, ...]) -> BomItem:
    """Today's line of the parts list, or the stored line if today's only adds a detail such as a part number."""
    if any((old.description, old.part_number) == (line.description, line.part_number) for old in stored):
        return line
    for old in stored:
        if _only_adds_words(line.description, old.description) and old.part_number in ("", line.part_number):
            return replace(line, description=old.description, part_number=old.part_number)
    return line


def _only_adds_words(new: str, old: str) -> bool:
    """Whether a description only adds words to the old one, at its end or before its closing remark.

    The stored line has nothing but its text to be recognised by.

    >>> _only_adds_words("Coupling Ø19 (by you)", "Coupling (by you)"), _only_adds_words("Nut 32x50", "Nut 32x5")
    (True, False)
    """
    name, bracket, remark = old.partition(" (")
    more = r"([,;:]?( .*)?)"
    return bool(re.fullmatch(re.escape(name) + more + re.escape(bracket + remark) + more, new))
