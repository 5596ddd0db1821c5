"""The audit, which tells whether a released revision would get the same verdict, order code and holes today."""

from pathlib import Path
from typing import Any

from ballscrew.errors import BallscrewError, InputError, naming, with_type
from ballscrew.host import host
from ballscrew.inputs.text import fold
from ballscrew.job.job import Job
from ballscrew.job.jobfile import read_document
from ballscrew.release.changes import flattened
from ballscrew.release.findings import ALARMING, KINDS, VERDICTS, Finding, Kind, badness, findings_of
from ballscrew.release.resizing import Resized, stored_job
from ballscrew.release.verifying import Snapshot, contradictions
from ballscrew.search.choosing import check_company_datasheets, company_datasheet, read_options
from ballscrew.search.citing import merged
from ballscrew.sizing.checks import OpenPoint, Verdict
from ballscrew.sizing.sidecar import Record, Sizing


class Audited(Record):
    part_number: str
    revision: str
    path: str
    ok: bool
    """False if the verdict got worse, an interface changed, or the revision could not be audited."""
    verdict_then: Verdict | None = None
    verdict_now: Verdict | None = None
    designation_then: str | None = None
    designation_now: str | None = None
    open_points: tuple[OpenPoint, ...] = ()
    findings: tuple[Finding, ...] = ()
    uses: tuple[str, ...] = ()
    """The texts in which `--uses` found what it looked for."""

    @property
    def rank(self) -> tuple[int, int]:
        """A key that sorts the worst revision first."""
        worst = min((KINDS.index(finding.kind) for finding in self.findings), default=len(KINDS))
        return worst, -VERDICTS.index(self.verdict_now or "pass")


def read_datasheets(path: Path) -> dict[str, Any]:
    with naming(str(path)):
        job = Job.read({"datasheets": read_document(path)})
        check_company_datasheets(job)
    return job.datasheets or {}


def audit_revision(
    folder: Path, part_number: str, revision: str, datasheets: dict[str, Any], uses: str | None = None
) -> Audited | None:
    """Audit one revision. It is None if it does not use `uses`. Any error becomes a finding of this revision."""
    found: dict[str, Any] = {}
    findings: list[Finding] = []
    stage: Kind = "damaged"
    try:
        snapshot = Snapshot.take(folder)
        manifest = snapshot.bundle.manifest
        found |= {"verdict_then": manifest.verdict, "designation_then": manifest.designation}
        stored = snapshot.sizing()
        found |= {"verdict_then": stored.verdict, "designation_then": stored.designation}
        if uses is not None:
            found["uses"] = _mentions(stored, uses)
            if not found["uses"]:
                return None
        lost = [
            f"{file.name} is changed or missing" for file in manifest.files if file.name not in snapshot.files
        ]
        findings += [
            Finding(kind="damaged", what=each) for each in (*lost, *contradictions(manifest, stored))
        ]
        stage = "cannot be sized"
        resized = _resize(stored, folder, datasheets)
        today = resized.today
        found |= {"verdict_now": today.verdict, "designation_now": today.designation}
        found["open_points"] = resized.open_points
        findings += findings_of(resized)
    except BallscrewError as error:
        findings.append(Finding(kind=stage, what=str(error)))
    except Exception as error:
        findings.append(Finding(kind=stage, what=with_type(error)))
    return Audited(
        part_number=part_number,
        revision=revision,
        path=str(folder),
        ok=not any(finding.kind in ALARMING for finding in findings),
        findings=tuple(sorted(findings, key=lambda finding: KINDS.index(finding.kind))),
        **found,
    )


def _mentions(sizing: Sizing, text: str) -> tuple[str, ...]:
    lines = [f"{line.description} {line.part_number}".strip() for line in sizing.bom]
    options = [entry.value for _, entry in flattened(sizing.job.get("unit")) if isinstance(entry.value, str)]
    for texts in ([sizing.designation, *lines], options):
        if found := tuple(dict.fromkeys(each for each in texts if fold(text) in fold(each))):
            return found
    return ()


def _resize(stored: Sizing, folder: Path, datasheets: dict[str, Any]) -> Resized:
    """Size the revision again, as stored and with today's company datasheets. The worse result counts.

    Both are tried because a sidecar does not tell the company's figures from the job's own.
    """
    job = stored_job(stored, folder)
    as_stored = Resized.of(stored, folder, job)
    if not datasheets:
        return as_stored
    unit = as_stored.design.job.unit
    product = host().product(unit["product"])
    with_datasheets = job.model_copy(update={"datasheets": datasheets})
    _, company = company_datasheet(with_datasheets, product, read_options(product, unit))
    own = unit.get("datasheet", {})
    figures = merged(own, company)
    if figures == own or not company:
        return as_stored
    try:
        renewed = Resized.of(stored, folder, job.model_copy(update={"unit": unit | {"datasheet": figures}}))
    except InputError as error:
        raise InputError(f"with today's company data sheet, {error}") from None
    if badness(as_stored.today) <= max(badness(renewed.today), badness(stored)):
        return renewed
    return as_stored
