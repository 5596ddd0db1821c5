"""A release as Tryton's records: a product for the part, a variant for the revision, a BOM and attachments.

Every step looks before it creates, so publishing again completes what a broken connection left.
"""

from contextlib import suppress
from pathlib import Path

from ballscrew.errors import InputError, RefusedError
from ballscrew.inputs.text import fold
from ballscrew.model.parts import BomItem
from ballscrew.plugins.plm.endpoint import NoAnswerError
from ballscrew.plugins.plm.tryton.made_parts import PartToMake
from ballscrew.plugins.plm.tryton.products import (
    ATTACHMENT,
    TEMPLATE,
    VARIANT,
    Part,
    attach,
    content_of,
    ensure_component,
    find_component,
)
from ballscrew.plugins.plm.tryton.session import RejectedError, Row, Session, TrytonOptions, logged_in
from ballscrew.records.bundle import MANIFEST, Manifest, parse_record, sha256
from ballscrew.release import Receipt, Release
from ballscrew.release.revisions import choose_revision, released_by_another_version
from ballscrew.sizing.checks import with_open_points

BOM, BOM_LINK = "production.bom", "product.product-production.bom"


def publish(release: Release, options: TrytonOptions) -> Receipt:
    try:
        with logged_in(options) as session:
            return _publish(session, release)
    except NoAnswerError as error:
        raise RefusedError(
            f"{release.target}: {error}. Publish again: it completes what is there and makes no duplicate."
        ) from None


def _publish(session: Session, release: Release) -> Receipt:
    part = Part.read(session, release.part_number)
    if kept := released_by_another_version(
        release,
        part.held,
        lambda revision: _files(session, release, part.variants[revision]),
        lambda revision: _location(part, revision),
    ):
        return kept
    revision = _revision(release, part)
    attached = _attached(session, release, part.variants.get(revision))
    new = attached != release.files.keys() or not (part.held[revision] and part.variants[revision]["boms"])
    warnings = _check_ahead(session, release, part, revision) if new else []
    if new and not release.dry_run:
        part, revision = _claim(session, release, part)
        _ensure_bom(session, release, part.variants[revision], revision)
        attach(session, part.variants[revision], release.files)
        new = session.has_written
    location = _location(part, revision)
    return release.receipt(revision, new=new, location=location, among=part.held, warnings=tuple(warnings))


def _location(part: Part, revision: str) -> str:
    return f"{VARIANT} {part.variants.get(revision, {}).get('code') or f'{part.number}-{revision}'}"


def _check_ahead(session: Session, release: Release, part: Part, revision: str) -> list[str]:
    """Find what would stop publishing half-way, before anything is written. A dry run checks this too."""
    warnings = part.check_use(revision, _name(release), "export with its name as plm.title")
    session.require_access(TEMPLATE, VARIANT, BOM, BOM_LINK, ATTACHMENT)
    code = f"{part.number}-{revision}"
    is_ours_to_give = not (session.has_sequence(TEMPLATE) or session.has_sequence(VARIANT))
    if release.dry_run and is_ours_to_give and revision not in part.variants:
        for other in session.find(VARIANT, [["code", "=", code], ["active", "=", True]], "name"):
            raise RefusedError(
                f"Tryton's product {other['name']!r} has the code {code}, which must be unique."
            )
    if not part.variants.get(revision, {}).get("boms"):
        for line in release.sizing.bom:
            if line.to_make:
                warnings += PartToMake(session, release, revision, line).check_ahead()
                continue
            number = _component_code(release, revision, line)
            found = find_component(session, number)
            if found and fold(found["name"]) != fold(line.description):
                warnings.append(
                    f"The BOM gets Tryton's {number}, {found['name']!r}, for {line.description!r}."
                )
    return warnings


def _name(release: Release) -> str:
    return release.bundle.manifest.plm.title or release.sizing.designation


def _revision(release: Release, part: Part) -> str:
    """The revision to publish. A variant that somebody made in Tryton is reused if the bundle states its revision."""
    offered = release.content if release.revision else ""
    return choose_revision(release, {revision: held or offered for revision, held in part.held.items()})


def _claim(session: Session, release: Release, part: Part) -> tuple[Part, str]:
    """Create the revision's variant. If another publisher was quicker, Tryton refuses it, and we look again."""
    while not part.held.get(revision := _revision(release, part)):
        try:
            part.add_revision(session, revision, release.content, _name(release), _description(release))
            failure = RefusedError(f"Tryton does not show revision {revision} after creating it.")
        except RejectedError as error:
            failure = error
        before, part = part, Part.read(session, release.part_number)
        part.drop_twins(session)
        if part.held == before.held:
            raise failure
    return part, revision


def _description(release: Release) -> str:
    plm = release.bundle.manifest.plm.plain()
    attributes = plm.pop("attributes")
    verdict = with_open_points(release.sizing.verdict, release.open_points)
    facts = {"designation": release.sizing.designation, "verdict": verdict, **plm}
    return "\n".join(f"{name}: {value}" for name, value in (*facts.items(), *attributes.items()))


def _ensure_bom(session: Session, release: Release, variant: Row, revision: str) -> None:
    if not variant["producible"]:
        session.write(TEMPLATE, variant["template"], {"producible": True})
    named = {"name": _name(release)}
    known_by = named if session.has_sequence(BOM) else {"code": f"{release.part_number}-{revision}"}
    domain = [["outputs.product", "=", variant["id"]], *([key, "=", text] for key, text in known_by.items())]
    inputs = [
        _bom_line(_component(session, release, revision, line), line.quantity)
        for line in (() if session.find(BOM, domain) else release.sizing.bom)
    ]
    lines = {"inputs": [["create", inputs]], "outputs": [["create", [_bom_line(variant, 1)]]]}
    bom = session.ensure(BOM, domain, {**named, **known_by, **lines})
    link = {"product": variant["id"], "bom": bom}
    session.ensure(BOM_LINK, [[key, "=", value] for key, value in link.items()], link)


def _component(session: Session, release: Release, revision: str, line: BomItem) -> Row:
    if line.to_make:
        return PartToMake(session, release, revision, line).ensure()
    return ensure_component(session, _component_code(release, revision, line), line.description)


def _bom_line(product: Row, quantity: int) -> Row:
    return {"product": product["id"], "unit": product["default_uom"], "quantity": quantity}


def _component_code(release: Release, revision: str, line: BomItem) -> str:
    """The vendor's number, or a code for this revision alone. Screws of the same name differ in length and ends."""
    return line.part_number or f"{release.part_number}-{revision}/{line.item:02}"


def _attachments(session: Session, release: Release, variant: Row) -> list[Row]:
    domain = [["resource", "=", f"{VARIANT},{variant['id']}"], ["name", "in", list(release.files)]]
    return session.find(ATTACHMENT, domain, "name", "data")


def _files(session: Session, release: Release, variant: Row) -> dict[str, bytes]:
    """The revision's attachments by name. Empty unless they are complete and unchanged since they were published."""
    files = {row["name"]: row["data"] or b"" for row in _attachments(session, release, variant)}
    with suppress(InputError, KeyError):
        manifest = parse_record(Manifest, files[MANIFEST], Path(MANIFEST))
        intact = all(sha256(files[file.name]) == file.sha256 for file in manifest.files)
        if intact and manifest.content == content_of(variant):
            return files
    return {}


def _attached(session: Session, release: Release, variant: Row | None) -> set[str]:
    """The names of the release's files that are attached already. The manifest may come from another version."""
    if variant is None:
        return set()
    rows = _attachments(session, release, variant)
    for row in rows:
        if row["data"] != release.files[row["name"]] and (row["name"] != MANIFEST or not content_of(variant)):
            raise RefusedError(
                f"{release.target}: {variant['code']} has an attachment {row['name']} with other content. "
                "Remove it there, or publish another revision."
            )
    return {row["name"] for row in rows}
