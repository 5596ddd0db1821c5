"""A release as Tryton's records: a product for the part, a variant for the revision, a BOM and attachments.

Every step looks before it creates, so publishing again completes what a broken connection left.
"""

from dataclasses import dataclass, field

from ballscrew.errors import RefusedError
from ballscrew.model.parts import BomItem
from ballscrew.plugins.plm.endpoint import NoAnswerError
from ballscrew.plugins.plm.tryton.session import RejectedError, Row, Session, TrytonOptions, logged_in
from ballscrew.records.bundle import MANIFEST
from ballscrew.release import Receipt, Release
from ballscrew.release.revisions import choose_revision

TEMPLATE, VARIANT, ATTACHMENT = "product.template", "product.product", "ir.attachment"
BOM, BOM_LINK = "production.bom", "product.product-production.bom"
CONTENT_MARK = "ballscrew:"  # starts the variant's identifier that holds the content's digest


@dataclass(frozen=True)
class Part:
    """What Tryton holds under a part number."""

    template: Row | None = None
    variants: dict[str, Row] = field(default_factory=dict)  # by revision

    @property
    def held(self) -> dict[str, str]:
        """Empty for a variant that was not published from here."""
        return {revision: _content(variant) for revision, variant in self.variants.items()}


def publish(release: Release, options: TrytonOptions) -> Receipt:
    try:
        with logged_in(options) as session:
            return _publish(session, release)
    except NoAnswerError as error:
        raise RefusedError(
            f"{release.target}: {error}. Publish again: it completes what is there and makes no duplicate."
        ) from None


def _publish(session: Session, release: Release) -> Receipt:
    part = _read_part(session, release.part_number)
    revision = _revision(release, part)
    attached = _attached(session, release, part.variants.get(revision))
    if release.dry_run:
        new = attached != release.files.keys() or not (
            part.held[revision] and part.variants[revision]["boms"]
        )
    else:
        part, revision = _claim(session, release, part)
        variant = part.variants[revision]
        _ensure_bom(session, release, variant)
        _attach(session, release, variant)
        new = session.has_written
    location = f"{VARIANT} {release.part_number}-{revision}"
    return release.receipt(revision, new=new, location=location, among=part.held)


def _read_part(session: Session, number: str) -> Part:
    templates = session.find(TEMPLATE, [["code", "=", number]])
    if not templates:
        return Part()
    variants = session.find(
        VARIANT,
        [["template", "in", [each["id"] for each in templates]], ["suffix_code", "like", "-_%"]],
        *("code", "suffix_code", "identifiers.code", "boms", "template", "producible", "default_uom"),
    )
    return Part(templates[0], {variant["suffix_code"][1:]: variant for variant in variants})


def _content(variant: Row) -> str:
    codes = (identifier["code"] for identifier in variant["identifiers."])
    return next((code.removeprefix(CONTENT_MARK) for code in codes if code.startswith(CONTENT_MARK)), "")


def _revision(release: Release, part: Part) -> str:
    """A variant that somebody made in Tryton is taken over if the bundle states its revision."""
    offered = release.content if release.revision else ""
    return choose_revision(release, {revision: held or offered for revision, held in part.held.items()})


def _claim(session: Session, release: Release, part: Part) -> tuple[Part, str]:
    """Tryton refuses a second variant of one code. Who loses that race looks again."""
    while not part.held.get(revision := _revision(release, part)):
        try:
            _write_variant(session, release, part, revision)
            failure = RefusedError(f"Tryton does not show revision {revision} after creating it.")
        except RejectedError as error:
            failure = error
        before, part = part, _read_part(session, release.part_number)
        if part.held == before.held:
            raise failure
    return part, revision


def _write_variant(session: Session, release: Release, part: Part, revision: str) -> None:
    """In one call, so that no revision is ever without the mark of its content."""
    marked = {"identifiers": [["create", [{"code": CONTENT_MARK + release.content}]]]}
    variant = {**marked, "suffix_code": f"-{revision}", "description": _description(release)}
    if revision in part.variants:
        session.write(VARIANT, part.variants[revision]["id"], marked)
    elif part.template:
        session.create(VARIANT, {**variant, "template": part.template["id"]})
    else:
        name = release.bundle.manifest.plm.title or release.sizing.designation
        _create_product(session, release.part_number, name, variant)


def _description(release: Release) -> str:
    plm = release.bundle.manifest.plm.plain()
    attributes = plm.pop("attributes")
    facts = {"designation": release.sizing.designation, "verdict": release.sizing.verdict, **plm}
    return "\n".join(f"{name}: {value}" for name, value in (*facts.items(), *attributes.items()))


def _create_product(session: Session, code: str, name: str, variant: Row) -> None:
    piece = session.model("ir.model.data", "get_id", "product", "uom_unit")
    values = {"code": code, "name": name, "type": "goods", "default_uom": piece}
    session.create(TEMPLATE, {**values, "products": [["create", [variant]]]})


def _ensure_bom(session: Session, release: Release, variant: Row) -> None:
    if not variant["producible"]:
        session.write(TEMPLATE, variant["template"], {"producible": True})
    inputs = [_bom_line(_component(session, variant, line), line.quantity) for line in release.sizing.bom]
    bom = session.ensure(
        BOM,
        [["code", "=", variant["code"]], ["outputs.product", "=", variant["id"]]],
        {
            "code": variant["code"],
            "name": release.bundle.manifest.plm.title or release.sizing.designation,
            "inputs": [["create", inputs]],
            "outputs": [["create", [_bom_line(variant, 1)]]],
        },
    )
    link = {"product": variant["id"], "bom": bom}
    session.ensure(BOM_LINK, [[key, "=", value] for key, value in link.items()], link)


def _bom_line(product: Row, quantity: int) -> Row:
    return {"product": product["id"], "unit": product["default_uom"], "quantity": quantity}


def _component(session: Session, variant: Row, line: BomItem) -> Row:
    """Only a vendor's number makes two parts the same: screws of one name differ in length and ends."""
    code = line.part_number or f"{variant['code']}/{line.item:02}"
    domain = ["OR", ["code", "=", code], ["identifiers.code", "=", code]]
    if not (found := session.find(VARIANT, domain, "default_uom", "active")):
        try:
            _create_product(session, code, line.description, {})
        except RejectedError:
            if not session.find(VARIANT, domain):
                raise
        found = session.find(VARIANT, domain, "default_uom", "active")
    return max(found, key=lambda product: product["active"])


def _attached(session: Session, release: Release, variant: Row | None) -> set[str]:
    """The release's files that are there already. Its manifest may be another version's."""
    if variant is None:
        return set()
    domain = [["resource", "=", f"{VARIANT},{variant['id']}"], ["name", "in", list(release.files)]]
    rows = session.find(ATTACHMENT, domain, "name", "data")
    for row in rows:
        if row["data"] != release.files[row["name"]] and (row["name"] != MANIFEST or not _content(variant)):
            raise RefusedError(
                f"{release.target}: {variant['code']} has an attachment {row['name']} with other content. "
                "Remove it there, or publish another revision."
            )
    return {row["name"] for row in rows}


def _attach(session: Session, release: Release, variant: Row) -> None:
    """The manifest comes last, so a revision that has it is complete."""
    resource = f"{VARIANT},{variant['id']}"
    for name, data in release.files.items():
        session.ensure(
            ATTACHMENT,
            [["resource", "=", resource], ["name", "=", name]],
            {"resource": resource, "name": name, "type": "data", "data": data},
        )
