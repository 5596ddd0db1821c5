"""Would a released revision get the same verdict, order code and holes today?"""

from collections.abc import Iterator
from pathlib import Path
from typing import Any, Literal, get_args

from ballscrew.errors import BallscrewError, InputError, naming
from ballscrew.host import host
from ballscrew.inputs.text import fold
from ballscrew.job.job import Job
from ballscrew.job.jobfile import read_document
from ballscrew.release.changes import Change, flattened
from ballscrew.release.resizing import OBJECTIONS, Resized, stored_job
from ballscrew.release.verifying import Snapshot, contradictions
from ballscrew.search.choosing import check_company_datasheets, company_datasheet, read_options
from ballscrew.search.citing import merged
from ballscrew.sizing.checks import Check, OpenPoint, Verdict, severity
from ballscrew.sizing.sidecar import Record, Sizing
from ballscrew.views.display import quantity

# The worst comes first.
Kind = Literal[
    "verdict worse",
    "interface",
    "cannot be sized",
    "damaged",
    "order code",
    "check",
    "open point",
    "figures",
    "verdict better",
]
KINDS: tuple[Kind, ...] = get_args(Kind)
ALARMING = KINDS[:4]

_VERDICTS = ("pass", "provisional", "fail")
_MOST_NAMED = 4


class Finding(Record):
    kind: Kind
    what: str
    cause: str = ""

    def __str__(self) -> str:
        return f"{self.kind}: {self.what}" + (f". {self.cause}" if self.cause else "")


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
        """Sorts the worst first."""
        worst = min((KINDS.index(finding.kind) for finding in self.findings), default=len(KINDS))
        return worst, -_VERDICTS.index(self.verdict_now or "pass")


def read_datasheets(path: Path) -> dict[str, Any]:
    with naming(str(path)):
        job = Job.read({"datasheets": read_document(path)})
        check_company_datasheets(job)
    return job.datasheets or {}


def audit_revision(
    folder: Path, part_number: str, revision: str, datasheets: dict[str, Any], uses: str | None = None
) -> Audited | None:
    """None if it is known not to use `uses`. Whatever goes wrong is a finding of this revision alone."""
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
        findings += _findings(resized)
    except BallscrewError as error:
        findings.append(Finding(kind=stage, what=str(error)))
    except Exception as error:
        findings.append(Finding(kind=stage, what=f"{type(error).__name__}: {error}"))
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
    """A sidecar does not tell the company's figures from the job's own. So both are tried, and the worse counts."""
    job = stored_job(stored, folder)
    as_stored = Resized.of(stored, folder, job)
    if not datasheets:
        return as_stored
    unit = as_stored.design.job.unit
    product = host().product(unit["product"])
    sheets = job.model_copy(update={"datasheets": datasheets})
    _, company = company_datasheet(sheets, product, read_options(product, unit))
    own = unit.get("datasheet", {})
    figures = merged(own, company)
    if figures == own or not company:
        return as_stored
    try:
        renewed = Resized.of(stored, folder, job.model_copy(update={"unit": unit | {"datasheet": figures}}))
    except InputError as error:
        raise InputError(f"with today's company data sheet, {error}") from None
    if _badness(as_stored.today) <= max(_badness(renewed.today), _badness(stored)):
        return renewed
    return as_stored


def _badness(sizing: Sizing) -> int:
    return _VERDICTS.index(sizing.verdict)


def _findings(resized: Resized) -> Iterator[Finding]:
    stored, today = resized.stored, resized.today
    inputs = _changed_inputs(resized)
    before = {check.id: check for check in stored.checks}
    objections = [
        _objection(before.get(check.id), check)
        for check in sorted(today.checks, key=severity, reverse=True)
        if check.status in OBJECTIONS
        and (check.id not in before or before[check.id].status not in (check.status, "fail"))
    ]
    verdicts = f"{stored.verdict} -> {today.verdict}"
    if _badness(today) > _badness(stored):
        standing = [_objection(each, each) for each in today.checks if each.status == today.verdict]
        yield Finding(
            kind="verdict worse", what=verdicts, cause=" ".join([*(objections or standing), *inputs])
        )
    else:
        yield from (Finding(kind="check", what=objection) for objection in objections)
    if _badness(today) < _badness(stored):
        objecting = {check.id for check in today.checks if check.status == stored.verdict}
        settled = [
            id for id, check in before.items() if check.status == stored.verdict and id not in objecting
        ]
        cause = " ".join([f"No longer {stored.verdict}: {', '.join(settled)}.", *inputs])
        yield Finding(kind="verdict better", what=verdicts, cause=cause)
    if stored.designation != today.designation:
        cause = " ".join(
            [*(point.message for point in today.open_points if point.topic == "order_code"), *inputs]
        )
        what = f"{stored.designation} -> {today.designation}"
        yield Finding(kind="order code", what=what, cause=cause or "The same options give this code today.")
    for change in resized.corrections:
        if change.section == "interfaces":
            yield Finding(kind="interface", what=_said(change), cause=_source(today, change))
        elif change.section == "bom":
            added = [each.name for each in resized.changes if each.section == "bom" and each.old is None]
            cause = f"Today's BOM has instead: {'; '.join(added)}." if added else "Today's BOM differs."
            yield Finding(kind="order code", what=_said(change), cause=cause)
    known = {point.topic for point in stored.open_points}
    for point in resized.open_points:
        if point.topic not in known:
            yield Finding(kind="open point", what=point.topic.replace("_", " "), cause=point.message)
    rest = [each for each in resized.figures if each.new not in OBJECTIONS]
    if figures := [_said(each) for each in rest]:
        yield Finding(
            kind="figures", what=_some(figures), cause=" ".join(inputs) or _method(resized, rest[0])
        )


def _method(resized: Resized, change: Change) -> str:
    """With the same data, it is the way to the figure that changed."""
    name, _, figure = change.name.partition(".")
    if change.section == "values":
        source = value.source if (value := resized.today.values.get(name)) else ""
    else:
        check = next((each for each in resized.today.checks if each.id == name), None)
        source = "" if check is None else check.demand_source if figure == "demand" else check.source
    return f"Today, {change.name} is from: {source}." if source else f"Today's method has no {change.name}."


def _objection(then: Check | None, now: Check) -> str:
    was = "was not checked" if then is None or then.status == "skipped" else f"was {then.status}"
    figures = ""
    if now.demand is not None and now.limit is not None:
        figures = f" ({quantity(now.demand, now.unit)} against {quantity(now.limit, now.unit)})"
    return f"{now.id} {was} and is {now.status}{figures}. {now.message}".strip()


def _changed_inputs(resized: Resized) -> list[str]:
    """Figures from a catalog or a data sheet that changed: all the others follow from them."""
    values = resized.design.choice.sheet.values
    named = [
        f"{_said(change)} ({values[change.name].source})"
        for change in resized.figures
        if change.section == "values" and change.name in values and not values[change.name].inputs
        if values[change.name].origin in ("catalog", "user")
    ]
    return [f"Changed data: {_some(named)}."] if named else []


def _source(today: Sizing, change: Change) -> str:
    for face in today.interfaces:
        sources = {f"{face.name}.holes.{holes.name}.": holes.source for holes in face.holes}
        sources |= {f"{face.name}.{each.name}.": each.source for each in face.dimensions}
        for name, source in sources.items():
            if f"{change.name}.".startswith(name):
                return f"Today's source: {source}."
    return "Today's model does not have it." if change.new is None else "Today's model places the face so."


def _said(change: Change) -> str:
    return str(change).removeprefix(f"{change.section}: ")


def _some(texts: list[str]) -> str:
    more = len(texts) - _MOST_NAMED
    return "; ".join(texts[:_MOST_NAMED]) + (f"; and {more} more" if more > 0 else "")
