"""Audit a vault: choose the revisions, and write the report for people and for pipelines."""

from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any
from urllib.parse import unquote
from xml.etree import ElementTree

from rich.console import Console
from rich.progress import MofNCompleteColumn, Progress
from rich.text import Text

from ballscrew.cli.tables import console, status_text
from ballscrew.errors import InputError
from ballscrew.inputs.disk import refuse_foreign_file, save_file
from ballscrew.inputs.text import fold
from ballscrew.job.settings import find_settings
from ballscrew.plugins.plm.vault.layout import folder_name, revisions_of
from ballscrew.plugins.plm.vault.listing import find_vault, parts_of
from ballscrew.release.auditing import Audited, audit_revision, read_datasheets
from ballscrew.release.findings import ALARMING, KINDS, Finding
from ballscrew.release.publishing import require_every_plugin
from ballscrew.sizing.checks import with_open_points

_PARTS_BETWEEN_LOG_LINES = 500


def audit_vault(name: str, *, every: bool, uses: str | None, datasheets: Path | None) -> list[Audited]:
    """The result for each audited revision. The worst comes first."""
    if uses is not None and not fold(uses):
        raise InputError("is empty. Name a motor, a nut or a vendor's number.", "--uses")
    vault = find_vault(name)
    settings = find_settings(Path(), vault)
    if datasheets is None and settings.datasheets:
        datasheets = settings.path(settings.datasheets)
    company_data = read_datasheets(datasheets) if datasheets else {}
    require_every_plugin("audited")
    rows = [
        row
        for part in _with_progress(parts_of(vault))
        for row in _audit_part(part, every, company_data, uses)
    ]
    return sorted(rows, key=lambda row: row.rank)


def _with_progress(parts: list[Path]) -> Iterator[Path]:
    """The parts, with a progress bar on a terminal and an occasional line in a pipeline's log."""
    errors = Console(stderr=True, highlight=False)
    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    with Progress(*columns, console=errors, redirect_stdout=False) as progress:
        for done, part in enumerate(progress.track(parts, description="Auditing")):
            if done and done % _PARTS_BETWEEN_LOG_LINES == 0 and not errors.is_terminal:
                errors.print(f"Audited {done} of {len(parts)} parts")
            yield part


def _audit_part(part: Path, every: bool, company_data: dict[str, Any], uses: str | None) -> Iterator[Audited]:
    try:
        revisions = revisions_of(part, emptied=True)
    except OSError as error:
        damage = Finding(kind="damaged", what=f"{error.filename or part} cannot be read: {error.strerror}")
        yield Audited(
            part_number=unquote(part.name), revision="", path=str(part), ok=False, findings=(damage,)
        )
        return
    # A folder without a bundle may be the user's own, so it does not stand in for the latest revision.
    latest = max((place for place, each in enumerate(revisions) if each.holds_a_bundle), default=0)
    for revision in revisions if every else revisions[latest:]:
        stated = revision.part_number
        number = stated if folder_name(stated) == part.name else unquote(part.name)
        if row := audit_revision(revision.path, number, revision.name, company_data, uses):
            yield row


def show(rows: list[Audited], uses: str | None, *, details: bool = False) -> None:
    out = console()
    for row in rows:
        if row.findings or row.uses:
            verdict = row.verdict_now or "not audited"
            then = f"{row.verdict_then} -> " if row.verdict_then not in (None, row.verdict_now) else ""
            heading = Text.assemble((_printable(f"{row.part_number} {row.revision}"), "bold"), f": {then}")
            heading += status_text(verdict) + with_open_points("", row.open_points)
            lines = [*(f"uses: {text}" for text in row.uses), *_lines(row.findings, details=details)]
            out.print(heading, *(f"  {_printable(line)}" for line in lines), "", sep="\n", soft_wrap=True)
    counts = Counter(kind for row in rows for kind in {finding.kind for finding in row.findings})
    totals = [f"{kind} {counts[kind]}" for kind in KINDS if counts[kind]]
    totals.append(f"unchanged {sum(not row.findings for row in rows)}")
    audited = f"{len(rows)} revision{'' if len(rows) == 1 else 's'} audited: {', '.join(totals)}."
    out.print(audited if rows or uses is None else f"No audited revision uses {uses}.", soft_wrap=True)


def _lines(findings: tuple[Finding, ...], *, details: bool) -> Iterator[str]:
    for finding in findings:
        yield str(finding)
        yield from (f"  {detail}" for detail in finding.details if details)


def write_junit(rows: list[Audited], path: Path) -> None:
    """One test case for each revision: a failure where it changed, an error where it could not be audited."""
    suites = ElementTree.Element("testsuites")
    suite = ElementTree.SubElement(suites, "testsuite", name="ballscrew audit", tests=str(len(rows)))
    for row in rows:
        name = _printable(f"{row.part_number} {row.revision}")
        case = ElementTree.SubElement(suite, "testcase", classname="ballscrew.audit", name=name)
        if row.findings:
            worst = row.findings[0]
            tag = "system-out" if row.ok else "failure" if worst.kind in ALARMING[:2] else "error"
            about = {} if row.ok else {"type": worst.kind, "message": _printable(str(worst))}
            said = ElementTree.SubElement(case, tag, about)
            said.text = "\n".join(map(_printable, _lines(row.findings, details=True)))
    for key, tag in (("failures", "failure"), ("errors", "error")):
        suite.set(key, str(len(suite.findall(f"testcase/{tag}"))))
    ElementTree.indent(suites)
    refuse_foreign_file(path, b'<testsuite name="ballscrew audit"', "the report of an earlier audit")
    with suppress(OSError):  # saving then says what is wrong
        path.parent.mkdir(parents=True, exist_ok=True)
    save_file(
        path, ElementTree.tostring(suites, encoding="utf-8", xml_declaration=True) + b"\n", replace=True
    )


def _printable(text: str) -> str:
    """The text without characters that XML or a terminal cannot take. A damaged file can hold them."""
    return "".join(each if each.isprintable() else " " for each in text)
