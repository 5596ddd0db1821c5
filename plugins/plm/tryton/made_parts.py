"""The parts to make of an axis. Each is a product to produce, with a variant for each revision of the axis.

A bought part stays the same from one revision to the next, but a plate changes with its axis.
"""

from ballscrew.errors import RefusedError
from ballscrew.model.making import title_of
from ballscrew.model.parts import BomItem
from ballscrew.plugins.plm.made_parts import ListedPart
from ballscrew.plugins.plm.tryton.products import TEMPLATE, Part, attach
from ballscrew.plugins.plm.tryton.session import RejectedError, Row, Session
from ballscrew.release import Release


class PartToMake:
    def __init__(self, session: Session, release: Release, revision: str, line: BomItem) -> None:
        self._session, self._release, self._revision = session, release, revision
        self._listed = listed = ListedPart.of(release, line)
        self._number, self._name = listed.part_number, f"{title_of(listed.part)} for {release.part_number}"

    def check_ahead(self) -> list[str]:
        """Refuse a number that Tryton uses for something else, and return the warnings."""
        return self._read().check_use(self._revision, self._name, f"name it {self._name!r} in Tryton")

    def ensure(self) -> Row:
        """Find or create the part's variant, and attach the part's own files."""
        session, release, part = self._session, self._release, self._read()
        if not part.held.get(self._revision):
            failure = RefusedError(f"Tryton does not show {self._number} after creating it.")
            try:
                part.add_revision(
                    session, self._revision, release.content, self._name, self._listed.description
                )
            except RejectedError as error:  # another publisher may have been quicker
                failure = error
            part = self._read()
            part.drop_twins(session)
            if not part.held.get(self._revision):
                raise failure
        variant = part.variants[self._revision]
        if not variant["producible"]:
            session.write(TEMPLATE, variant["template"], {"producible": True})
        attach(session, variant, {name: release.files[name] for name in self._listed.files})
        return variant

    def _read(self) -> Part:
        part = Part.read(self._session, self._number)
        if part.held.get(self._revision, "") not in ("", self._release.content):
            raise RefusedError(
                f"Tryton's product {self._number} has a revision {self._revision} with other content, and this "
                "axis needs that number for a part to make. Choose another part number or revision for the axis."
            )
        return part
