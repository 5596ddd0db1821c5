"""Which revision a release gets, for targets that can say what they hold."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import Path

from ballscrew.errors import InputError, RefusedError
from ballscrew.records.bundle import SIDECAR_SUFFIX, parse_record
from ballscrew.records.release import Receipt, Release
from ballscrew.records.revisions import next_revision, revision_order
from ballscrew.release.changes import compare, flattened
from ballscrew.release.resizing import Resized
from ballscrew.sizing.sidecar import Sizing


def choose_revision(release: Release, held: Mapping[str, str]) -> str:
    """The revision that a release gets. It is one of `held` if the content is not new.

    `held` gives the content of each revision of the part.
    """
    if release.revision is None:
        same = [revision for revision, content in held.items() if content == release.content]
        return min(same, key=revision_order) if same else _following(held)
    for revision, content in held.items():
        if revision.upper() == release.revision.upper():
            if content != release.content:
                raise RefusedError(
                    f"{release.target}: {release.part_number} has a revision {revision} with other content. "
                    f'Export with plm.revision = "{_following(held)}", or without a revision to get the next.'
                )
            return revision
    return release.revision


def released_by_another_version(
    release: Release,
    held: Mapping[str, str],
    files_of: Callable[[str], Mapping[str, bytes]],
    location_of: Callable[[str], str],
) -> Receipt | None:
    """The receipt for a job that the target has in another version's files, with results that still hold.

    An upgrade adds to every sidecar. That alone must neither raise each part's revision nor refuse each part.
    """
    if not held or release.content in held.values():
        return None
    wanted = (release.revision or max(held, key=revision_order)).upper()
    revision = next((each for each in held if each.upper() == wanted), None)
    if revision is None or not _is_same_design(release, files_of(revision)):
        return None
    warning = (
        f"Revision {revision} is this job as another version exported it. Its results hold, so its files stay. "
        f'To release these files, export with plm.revision = "{_following(held)}".'
    )
    location = location_of(revision)
    receipt = release.receipt(revision, new=False, location=location, among=held, warnings=(warning,))
    return receipt.model_copy(update={"content": held[revision]})


def _is_same_design(release: Release, files: Mapping[str, bytes]) -> bool:
    name = next(name for name in release.files if name.endswith(SIDECAR_SUFFIX))
    # Under equal sidecars, it is a model or a drawing that differs, and we cannot tell that this is harmless.
    if files.keys() != release.files.keys() or files[name] == release.files[name]:
        return False
    with suppress(InputError):
        theirs = Resized.of(parse_record(Sizing, files[name], Path(name)), release.bundle.path)
        ours = Resized.of(release.sizing, release.bundle.path)
        jobs = (dict(flattened(each.today.job)) for each in (theirs, ours))
        return not (compare("job", *jobs) or theirs.corrections or theirs.cautions or theirs.lacks_holes)
    return False


def _following(held: Mapping[str, str]) -> str:
    return next_revision(max(held, key=revision_order, default=""))
