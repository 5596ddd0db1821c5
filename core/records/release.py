"""The release that a PLM plugin gets, and the receipt that it returns."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from ballscrew.records.bundle import Bundle
from ballscrew.records.revisions import neighbours
from ballscrew.sizing.checks import OpenPoint, Verdict
from ballscrew.sizing.sidecar import Record, Sizing


class Receipt(Record):
    format_version: Literal[1] = 1
    target: str
    part_number: str
    revision: str | None
    """The revision of the release. It is None if neither the bundle nor the target names one."""
    previous_revision: str | None = None
    """The revision before this one, if the target can tell."""
    status: Literal["published", "unchanged", "would-publish"]
    dry_run: bool
    content: str
    """The digest of the revision's files."""
    location: str = ""
    """The place of the release in the target."""
    warnings: tuple[str, ...] = ()
    verdict: Verdict | None = None
    open_points: tuple[OpenPoint, ...] = ()
    """The points that the verdict does not cover."""


@dataclass(frozen=True, kw_only=True)
class Release:
    """A verified bundle on its way to a target."""

    target: str
    bundle: Bundle
    sizing: Sizing
    files: Mapping[str, bytes] = field(repr=False)  # as they were verified; the manifest comes last
    dry_run: bool  # a publisher may then read from its target, but must change nothing
    project: Path  # the folder from which a target's relative paths count
    open_points: tuple[OpenPoint, ...] = ()  # today's: the sizing of an older bundle names none

    @property
    def part_number(self) -> str:
        return self.bundle.manifest.plm.part_number or self.bundle.manifest.name

    @property
    def revision(self) -> str | None:
        """The revision that the files state. Without one, the target assigns the next."""
        return self.bundle.manifest.plm.revision or None

    @property
    def content(self) -> str:
        return self.bundle.manifest.content

    def receipt(
        self,
        revision: str | None,
        *,
        new: bool = True,
        location: str = "",
        among: Iterable[str] = (),
        warnings: tuple[str, ...] = (),
    ) -> Receipt:
        """The receipt for this release.

        `new` is false if the target had this content, and `among` are its revisions.
        """
        earlier, later = neighbours(revision, among) if revision else ([], [])
        if later:
            warnings += (f"This is not the latest revision, which is {later[-1]}.",)
        return Receipt(
            target=self.target,
            part_number=self.part_number,
            revision=revision,
            previous_revision=earlier[-1] if earlier else None,
            status="unchanged" if not new else "would-publish" if self.dry_run else "published",
            dry_run=self.dry_run,
            content=self.content,
            location=location,
            warnings=warnings,
        )
