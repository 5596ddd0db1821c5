"""Which revision a release gets, for targets that can say what they hold."""

from collections.abc import Mapping

from ballscrew.errors import RefusedError
from ballscrew.records.release import Release
from ballscrew.records.revisions import next_revision, revision_order


def choose_revision(release: Release, held: Mapping[str, str]) -> str:
    """`held` gives the content of each revision of the part. The answer is among them if nothing is new."""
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


def _following(held: Mapping[str, str]) -> str:
    return next_revision(max(held, key=revision_order, default=""))
