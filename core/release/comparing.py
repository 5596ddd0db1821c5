"""What changed between two bundles, and whether the new unit fits in the old one's place."""

import os
from pathlib import Path

from ballscrew.records.bundle import sha256
from ballscrew.release.changes import Change, Entries, Entry, changed_results, compare, flattened
from ballscrew.release.verifying import Snapshot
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


def diff(old: str | os.PathLike[str], new: str | os.PathLike[str]) -> Difference:
    """Compare two bundles. A revision in a vault is a bundle too."""
    before, after = Snapshot.take(Path(old)), Snapshot.take(Path(new))
    old_sizing, new_sizing = before.sizing(), after.sizing()
    results = changed_results(old_sizing, new_sizing)
    fits = interchangeable(old_sizing, new_sizing)
    return Difference(
        old=str(before.bundle.path),
        new=str(after.bundle.path),
        interchangeable=fits,
        cautions=(*(_cautions(results) if fits else ()), *_damage(before), *_damage(after)),
        changes=(
            *compare("plm", _plm(old_sizing), _plm(new_sizing)),
            *compare("job", _job(old_sizing), _job(new_sizing)),
            *results,
            *compare("files", _files(before), _files(after)),
        ),
    )


def interchangeable(old: Sizing, new: Sizing) -> bool:
    return not any(change.section == "interfaces" for change in changed_results(old, new))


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
    """By format, as the names may hold the revision."""
    return {file.format: Entry(file.sha256[:12]) for file in snapshot.bundle.manifest.files}
