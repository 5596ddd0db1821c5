"""The functions behind the commands."""

import os
import re
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ballscrew.bundle.exporting import export_design
from ballscrew.errors import InputError, naming
from ballscrew.job.job import Job
from ballscrew.job.jobfile import parse_job, read_job_file
from ballscrew.records.bundle import Bundle
from ballscrew.search.codes import read_code
from ballscrew.search.designing import design
from ballscrew.sizing.sidecar import Sizing

if TYPE_CHECKING:
    from ballscrew.batches.summary import RowResult
    from ballscrew.search.selection import Selection

AnyPath = str | os.PathLike[str]
JobSource = Job | Mapping[str, Any] | AnyPath


def read_job(source: JobSource) -> Job:
    """A job from a TOML or JSON file, a sidecar, a vendor's order code, or a mapping with the job's keys.

    A mapping cannot name other files, so it is safe to pass on from a request.
    """
    if isinstance(source, Job):
        return source
    if isinstance(source, Mapping):
        return parse_job(dict(source))
    if not isinstance(source, str) or os.path.exists(source) or source.lower().endswith((".toml", ".json")):  # noqa: PTH110
        return read_job_file(Path(source))
    with naming(source):
        if read_code(source) is None:
            raise InputError("is neither a file nor an order code. Check the name and the folder.")
        return job_of_code(source)


def job_of_code(code: str) -> Job:
    """The job of an order code. It is named after its unit, so that every spelling gives the same bundle."""
    job = Job.read({"unit": {"code": code}}).from_file(code)
    name = re.sub(r"[^A-Za-z0-9.]+", "-", design(job).sizing.designation)[:100].strip("-.")
    return job.model_copy(update={"name": name})


def size(job: JobSource) -> Sizing:
    """The values, checks and verdict. Where the job leaves choices open, those of the best unit."""
    return design(read_job(job)).sizing


def select(job: JobSource, sort: str = "fit", *, top: int = 3) -> "Selection":
    """Rank the units that do the job by fit, size, mass, length or life, with the `top` screws of each product."""
    from ballscrew.search.ranking import search  # a job that names its unit never loads it

    return search(read_job(job), sort, top)


def export(job: JobSource, folder: AnyPath, *, formats: str | Iterable[str] | None = None) -> Bundle:
    """Write the bundle `folder/NAME/`, also for a failing design: see `bundle.manifest.verdict`."""
    return export_design(design(read_job(job)), Path(folder), formats)


def batch(
    table: AnyPath,
    folder: AnyPath,
    *,
    formats: str | Iterable[str] | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    publish_to: str | None = None,
    accept_provisional: bool = False,
    complete: bool = False,
    encoding: str | None = None,
) -> list["RowResult"]:
    """One bundle for each row of a CSV or XLSX table. A script calls it under `if __name__ == "__main__":`."""
    from ballscrew.batches.runner import Batch, Plan

    plan = Plan(
        folder=Path(folder),
        formats=formats,
        jobs=jobs,
        scheduler=scheduler,
        publish_to=publish_to,
        accept_provisional=accept_provisional,
        complete=complete,
        encoding=encoding,
    )
    return Batch(Path(table), plan).run()
