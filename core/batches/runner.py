"""A batch from its table to its bundles.

Workers search and draw. Sizing, hooks, writing and publishing stay in this process, one row at a time, so a
plugin that numbers parts needs no locks.
"""

import os
import unicodedata
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from ballscrew import release
from ballscrew.batches import tasks, workers
from ballscrew.batches.summary import SUMMARY_FILE, RowResult, write_summary
from ballscrew.batches.table import read_axes
from ballscrew.bundle.exporting import (
    Contents,
    Formats,
    bundled,
    current_bundle,
    explain_missing,
    pick_exporters,
)
from ballscrew.bundle.fingerprint import code_fingerprint
from ballscrew.bundle.metadata import bundle_name, with_metadata
from ballscrew.bundle.writing import write_bundle
from ballscrew.errors import BallscrewError, InputError, RefusedError, naming, quoted, with_type
from ballscrew.host import host
from ballscrew.inputs.disk import advice_on
from ballscrew.inputs.text import code_page
from ballscrew.job.job import Job
from ballscrew.job.settings import find_settings
from ballscrew.records.bundle import Bundle
from ballscrew.records.design import Design
from ballscrew.release.targets import find_target
from ballscrew.search.designing import design, named_unit

Written = tuple[str, Contents]


@dataclass(frozen=True, kw_only=True)
class Plan:
    folder: Path
    formats: Formats = None
    jobs: int | None = None
    scheduler: str | None = None
    publish_to: str | None = None
    accept_provisional: bool = False
    complete: bool = False
    encoding: str | None = None


class Batch:
    """One run of a batch. An error that would affect every row is raised on construction, before any work."""

    def __init__(self, table: Path, plan: Plan) -> None:
        if plan.complete and plan.publish_to is None:
            raise InputError("says what to publish. Give --publish too.", "--complete")
        self.table, self.plan = table, plan
        self.exporters = pick_exporters(plan.formats)
        with code_page(plan.encoding):
            self.rows = list(read_axes(table))
        self.results = {row.number: RowResult(row=row.number, name=row.name) for row in self.rows}
        if plan.publish_to is not None:
            find_target(plan.publish_to, find_settings(Path(), plan.folder))
        _prepare_folder(plan.folder, table)
        self._on_disk = {_folded(path.name): path.name for path in plan.folder.iterdir()}
        self._claimed: dict[str, int] = {}
        self._placed: set[int] = set()  # the rows whose error already names its place in the table
        self._on_result: Callable[[RowResult], None] = lambda result: None

    def run(self, on_result: Callable[[RowResult], None] | None = None) -> list[RowResult]:
        """The summary is written also when the run is interrupted."""
        self._on_result = on_result or self._on_result
        with workers.start(self.plan.jobs, self.plan.scheduler) as pool:
            try:
                jobs = self._settled_jobs(pool)
                for (number, designed), future in workers.run(pool, self._drawing_tasks(jobs)):
                    with self._row(number):
                        self._finish(number, designed, self._write(designed, *future.result()))
            finally:
                write_summary(self.plan.folder, list(self.results.values()))
        return list(self.results.values())

    def error_line(self, result: RowResult) -> str:
        """The row's message, after its place in the table."""
        place = "" if result.row in self._placed else f"{self.table}, row {result.row}: "
        return place + result.message

    def _settled_jobs(self, pool: workers.Workers) -> dict[int, Job]:
        """The good rows' jobs, with their open choices made."""
        jobs, searches = {}, []
        for row in self.rows:
            with self._row(row.number):
                if isinstance(row.job, InputError):
                    raise row.job
                with naming(row.job.file):
                    is_open = named_unit(row.job) is None
                if is_open:
                    searches.append(((row.number, row.job), partial(tasks.search_unit, row.job)))
                else:
                    jobs[row.number] = row.job
        for (number, job), future in workers.run(pool, searches):
            with self._row(number):
                jobs[number] = job.model_copy(update={"unit": future.result()})
        return dict(sorted(jobs.items()))

    def _drawing_tasks(
        self, jobs: dict[int, Job]
    ) -> Iterator[tuple[tuple[int, Design], Callable[[], Written]]]:
        """Yield a drawing task for each row whose bundle does not exist yet."""
        formats = [exporter.name for exporter in self.exporters]
        for number, job in jobs.items():
            task = None
            with self._row(number):
                designed = with_metadata(design(job))
                self._claim(number, designed)
                explain_missing(designed, self.exporters)
                bundle = current_bundle(designed, self.exporters, self.plan.folder)
                if bundle is None:
                    task = (number, designed), partial(tasks.write_formats, designed.job, formats)
                else:
                    self._finish(number, designed, bundle)
            job.application.cycles.clear()  # or every row's would pile up
            if task:
                yield task

    def _claim(self, number: int, designed: Design) -> None:
        """Windows and macOS take names that differ in letter case alone for the same folder."""
        name = bundle_name(designed)
        first = self._claimed.setdefault(_folded(name), number)
        if first != number:
            other = f"that of row {first}"
        elif _folded(name) == SUMMARY_FILE or self._on_disk.get(_folded(name), name) != name:
            other = f"{self._on_disk.get(_folded(name), SUMMARY_FILE)} in {self.plan.folder}"
        else:
            return
        raise InputError(f"{quoted(name)} collides with {other}. Rename one.", "name", designed.job.file)

    def _write(self, designed: Design, fingerprint: str, contents: Contents) -> Bundle:
        if self.plan.scheduler and fingerprint != code_fingerprint(self.exporters):
            raise RefusedError("the worker has other versions of ballscrew, its plugins or its libraries.")
        return write_bundle(
            self.plan.folder / bundle_name(designed), *bundled(designed, self.exporters, contents)
        )

    def _finish(self, number: int, designed: Design, bundle: Bundle) -> None:
        host().call("ballscrew_after_export", bundle=bundle)
        worst = designed.sizing.governing
        found: dict[str, Any] = {
            "status": designed.sizing.verdict,
            "designation": designed.sizing.designation,
            "open_points": designed.sizing.open_points,
            "bundle": bundle.path.name,
        }
        if worst is not None:
            found |= {"governing": worst.id, "utilisation": worst.utilisation, "message": worst.message}
        if self.plan.publish_to is not None:
            try:
                receipt = release.publish(
                    bundle.path,
                    self.plan.publish_to,
                    accept_provisional=self.plan.accept_provisional,
                    complete=self.plan.complete,
                )
                found["published"] = receipt.status
            except BallscrewError as error:
                found |= {"published": "refused", "message": str(error)}
        if bundle.kept:
            kept = ", ".join(folder.name for folder in bundle.kept)
            found["message"] = f"{found.get('message', '')} What it replaces is kept in {kept}.".strip()
        self._record(number, **found)

    @contextmanager
    def _row(self, number: int) -> Iterator[None]:
        """Record an error inside this block as the result of this row, so that the other rows go on."""
        try:
            yield
        except InputError as error:
            if error.file.startswith(str(self.table)):
                self._placed.add(number)
            self._record(number, status="bad input", message=str(error))
        except BallscrewError as error:
            self._record(number, status="error", message=str(error))
        except BrokenExecutor:
            self._record(number, status="error", message="Its worker process died. Run the batch again.")
        except Exception as error:
            self._record(number, status="error", message=with_type(error))

    def _record(self, number: int, **found: Any) -> None:
        self.results[number] = self.results[number].model_copy(update=found)
        self._on_result(self.results[number])


def _folded(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold()


def _prepare_folder(folder: Path, table: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        probe = folder / f".{os.urandom(4).hex()}"  # on Windows, `tempfile` would try again without end
        probe.touch()
        probe.unlink()
        summary = folder / SUMMARY_FILE
        foreign = summary.exists() and not summary.read_bytes().lstrip(b"\xef\xbb\xbf").startswith(b"Row")
    except OSError as error:
        advice = advice_on(error, "Choose a folder that you can write to.")
        raise InputError(f"cannot be written: {error.strerror}. {advice}", file=str(folder)) from None
    if foreign:
        raise InputError(
            f"the summary of {table.name} would replace it. Choose another folder.", file=str(summary)
        )
