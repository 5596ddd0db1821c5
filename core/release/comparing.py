"""What changed between two bundles, and whether the new unit fits in the old one's place."""

import os
from collections import Counter
from contextlib import suppress
from pathlib import Path

from ballscrew.errors import BallscrewError
from ballscrew.records.bundle import SIDECAR_SUFFIX, sha256
from ballscrew.release.changes import (
    Change,
    Entries,
    Entry,
    changed_results,
    compare,
    flattened,
    travel_changes,
)
from ballscrew.release.resizing import Resized, recorded_open_points
from ballscrew.release.verifying import Snapshot
from ballscrew.sizing.checks import OpenPoint, Verdict, open_topics
from ballscrew.sizing.sidecar import Record, Sizing

_KINEMATICS = ("lead", "ratio", "feed_constant")
_LONGEST_SHOWN = 500  # more than any text of a job, less than an attached file


class Difference(Record):
    old: str
    new: str
    interchangeable: bool
    """The mounting interfaces are the same. If not, the new unit needs a part number of its own."""
    cautions: tuple[str, ...]
    """What to weigh although the unit fits."""
    changes: tuple[Change, ...]
    verdict: Verdict | None = None
    """Of the new bundle, as are the open points."""
    open_points: tuple[OpenPoint, ...] = ()


def diff(old: str | os.PathLike[str], new: str | os.PathLike[str]) -> Difference:
    """Compare two bundles. A revision in a vault is a bundle too."""
    before, after = Snapshot.take(Path(old)), Snapshot.take(Path(new))
    old_sizing, new_sizing = before.sizing(), after.sizing()
    results = changed_results(old_sizing, new_sizing)
    fits = interchangeable(old_sizing, new_sizing, after.bundle.path)
    was_open, is_open = (
        _open_points(old_sizing, before.bundle.path),
        _open_points(new_sizing, after.bundle.path),
    )
    topics = ({"open_points": Entry(open_topics(points) or None)} for points in (was_open, is_open))
    opened = open_topics(point for point in is_open if point.topic not in {each.topic for each in was_open})
    cautions = [*_cautions(results), *([f"Newly open: {opened}."] if opened else [])]
    return Difference(
        old=str(before.bundle.path),
        new=str(after.bundle.path),
        interchangeable=fits,
        cautions=(*(cautions if fits else ()), *_damage(before), *_damage(after)),
        changes=(
            *compare("plm", _plm(old_sizing), _plm(new_sizing)),
            *compare("job", _job(old_sizing), _job(new_sizing)),
            *compare("result", *topics),
            *results,
            *compare("files", _files(before), _files(after)),
        ),
        verdict=new_sizing.verdict,
        open_points=is_open,
    )


def interchangeable(old: Sizing, new: Sizing, folder: Path) -> bool:
    """A feature that only one of them records is no difference if today's version gives it to the other too.

    Nor is a travel that today's version finds to be the same in both.
    """
    changes = _interface_changes(old, new)
    travel = travel_changes(old, new, changed_results(old, new)) if changes else []
    if changes and all(each.old is None or each.new is None or each in travel for each in changes.values()):
        with suppress(BallscrewError):
            forward = _interface_changes(Resized.of(old, folder).today, new)
            back = _interface_changes(old, Resized.of(new, folder).today)
            return not any(
                name in forward and (changes[name].old is None or name in back) for name in changes
            )
    return not changes


def _interface_changes(old: Sizing, new: Sizing) -> dict[str, Change]:
    return {change.name: change for change in changed_results(old, new) if change.section == "interfaces"}


def _open_points(sizing: Sizing, folder: Path) -> tuple[OpenPoint, ...]:
    if recorded_open_points(sizing) is None:
        with suppress(BallscrewError):
            return Resized.of(sizing, folder).open_points
    return sizing.open_points


def _cautions(results: list[Change]) -> list[str]:
    changed = {(change.section, change.name): change for change in results}
    cautions = []
    if any(("values", name) in changed for name in _KINEMATICS):
        cautions.append("The lead or the ratio differs, so the controller needs new parameters.")
    if (verdict := changed.get(("result", "verdict"))) and verdict.new != "pass":
        cautions.append(f"The verdict is now {verdict.new}.")
    return cautions


def _damage(snapshot: Snapshot) -> list[str]:
    return [
        f"{snapshot.bundle.path / file.name} is changed or missing; it is compared as the manifest lists it."
        for file in snapshot.bundle.manifest.files
        if file.name not in snapshot.files
    ]


def _plm(sizing: Sizing) -> Entries:
    return dict(flattened(sizing.job.get("plm", {})))


def _job(sizing: Sizing) -> Entries:
    return {
        name: Entry(sha256(entry.value.encode())[:12])
        if isinstance(entry.value, str) and len(entry.value) > _LONGEST_SHOWN
        else entry
        for name, entry in flattened({key: value for key, value in sizing.job.items() if key != "plm"})
    }


def _files(snapshot: Snapshot) -> Entries:
    """The files by format, since names may hold the revision. Suffixes tell the files of one format apart."""
    files, stem = snapshot.bundle.manifest.files, snapshot.sidecar.name.removesuffix(SIDECAR_SUFFIX)
    counts = Counter(file.format for file in files)
    return {
        file.format + file.name.removeprefix(stem) * (counts[file.format] > 1): Entry(file.sha256[:12])
        for file in files
    }
