"""Tryton's products: the one for a part, its variants for the revisions, and the components.

Where a sequence gives Tryton its codes, it takes none of ours. Our numbers are then identifiers of the variants.
"""

import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass

from ballscrew.errors import RefusedError
from ballscrew.inputs.text import fold
from ballscrew.plugins.plm.tryton.session import RejectedError, Row, Session

TEMPLATE, VARIANT, ATTACHMENT = "product.template", "product.product", "ir.attachment"
CONTENT_MARK = "ballscrew:"  # starts the variant's identifier that holds the content's digest
PART_MARK = "ballscrew-part:"  # starts the one that holds the part number, where the code cannot

_FIELDS = (
    "code",
    "suffix_code",
    "identifiers.code",
    "boms",
    "template",
    "producible",
    "default_uom",
    "active",
)
_REVISION_LIKE = re.compile(r"([A-Za-z]{1,2}|[0-9]{1,2})([.]?[0-9]{1,2})?")


@dataclass(frozen=True)
class Part:
    """What Tryton holds under a part number."""

    number: str
    template: Row | None
    variants: dict[str, Row]  # by revision
    twins: list[Row]  # duplicate variants, which two publishers can create at the same time

    @classmethod
    def read(cls, session: Session, number: str) -> "Part":
        coded = [["template.code", "=", number], ["suffix_code", "like", "-_%"]]
        variants, twins = dict[str, Row](), []
        for row in session.find(
            VARIANT, ["OR", coded, ["identifiers.code", "=", PART_MARK + number]], *_FIELDS
        ):
            is_marked = PART_MARK + number in _identifiers(row)
            revision = _marked(row, f"{number}-") if is_marked else row["suffix_code"][1:]
            if (
                not content_of(row)
                and session.has_sequence(VARIANT)
                and not _REVISION_LIKE.fullmatch(revision)
            ):
                continue
            if is_marked and revision in variants:
                twins.append(row)
            else:
                variants[revision] = row
        ours = [row["template"] for row in variants.values() if content_of(row)]
        domain = ["id", "=", ours[0]] if ours else ["code", "=", number]
        templates = session.find(TEMPLATE, [domain], "name", "active")
        return cls(number, max(templates, key=lambda row: row["active"], default=None), variants, twins)

    @property
    def held(self) -> dict[str, str]:
        """The content's digest for each revision. It is empty for a variant that was not published from here."""
        return {revision: content_of(variant) for revision, variant in self.variants.items()}

    def check_use(self, revision: str, name: str, remedy: str) -> list[str]:
        """Refuse a product that should not get the revision. Return a warning if it may be another product."""
        if self.template is None:
            return []
        theirs = f"Tryton's product {self.number}, {self.template['name']!r},"
        if not self.template["active"] or not self.variants.get(revision, self.template)["active"]:
            raise RefusedError(f"{theirs} or its revision {revision} is inactive. Activate it there.")
        if any(self.held.values()) or fold(self.template["name"]) == fold(name):
            return []
        if revision in self.variants or any(map(_REVISION_LIKE.fullmatch, self.variants)):
            return [f"{theirs} was not published from here. It has revisions, so it is taken for this part."]
        raise RefusedError(
            f"{theirs} was not published from here, and may be another thing. Choose another part number. "
            f"If it is this part, {remedy}."
        )

    def add_revision(
        self, session: Session, revision: str, content: str, name: str, description: str
    ) -> None:
        """Add the revision and the digest of its content in one call, so that it never exists without the digest."""
        marks = [CONTENT_MARK + content]
        if revision in self.variants:
            session.write(VARIANT, self.variants[revision]["id"], _identified(marks))
            return
        if _codes_are_trytons(session):
            marks += [PART_MARK + self.number, f"{self.number}-{revision}"]
        suffix = {} if session.has_sequence(VARIANT) else {"suffix_code": f"-{revision}"}
        variant = {**_identified(marks), **suffix, "description": description}
        if self.template:
            session.create(VARIANT, {**variant, "template": self.template["id"]})
        else:
            _create_product(session, self.number, name, variant)

    def drop_twins(self, session: Session) -> None:
        for twin in self.twins:
            with suppress(RejectedError):  # the other publisher was quicker
                session.model(VARIANT, "delete", [twin["id"]])
                if not session.find(VARIANT, [["template", "=", twin["template"]]]):
                    session.model(TEMPLATE, "delete", [twin["template"]])


def content_of(variant: Row) -> str:
    return _marked(variant, CONTENT_MARK)


def find_component(session: Session, code: str) -> Row | None:
    domain = ["OR", ["code", "=", code], ["identifiers.code", "=", code]]
    found = session.find(VARIANT, domain, "name", "default_uom", "active", "template.active")
    active = [row for row in found if row["active"] and row["template."]["active"]]
    if found and not active:
        raise RefusedError(
            f"Tryton's product {code}, {found[0]['name']!r}, is inactive and would go on the BOM. "
            "Activate it there, or give that number to its successor as an identifier."
        )
    return next(iter(active), None)


def ensure_component(session: Session, code: str, name: str) -> Row:
    failure = RefusedError(f"Tryton does not show {code} after creating it.")
    if found := find_component(session, code):
        return found
    try:
        _create_product(session, code, name, _identified([code]) if _codes_are_trytons(session) else {})
    except RejectedError as error:  # another publisher may have been quicker
        failure = error
    if found := find_component(session, code):
        return found
    raise failure


def attach(session: Session, variant: Row, files: Mapping[str, bytes]) -> None:
    """Attach the files in their order. The manifest comes last, so a revision that has it is complete."""
    resource = f"{VARIANT},{variant['id']}"
    for name, data in files.items():
        session.ensure(
            ATTACHMENT,
            [["resource", "=", resource], ["name", "=", name]],
            {"resource": resource, "name": name, "type": "data", "data": data},
        )


def _create_product(session: Session, code: str, name: str, variant: Row) -> None:
    piece = session.model("ir.model.data", "get_id", "product", "uom_unit")
    values = {"name": name, "type": "goods", "default_uom": piece, "products": [["create", [variant]]]}
    session.create(TEMPLATE, values if session.has_sequence(TEMPLATE) else {**values, "code": code})


def _codes_are_trytons(session: Session) -> bool:
    return session.has_sequence(TEMPLATE) or session.has_sequence(VARIANT)


def _identified(codes: list[str]) -> Row:
    return {"identifiers": [["create", [{"code": code} for code in codes]]]}


def _identifiers(variant: Row) -> list[str]:
    return [identifier["code"] for identifier in variant["identifiers."]]


def _marked(variant: Row, mark: str) -> str:
    return next((code.removeprefix(mark) for code in _identifiers(variant) if code.startswith(mark)), "")
