"""Make files and rankings in other processes. In this one they would hold Python's lock and delay every keystroke."""

import asyncio
import io
import zipfile
from collections.abc import Callable
from concurrent.futures import BrokenExecutor
from functools import partial
from typing import Any, NamedTuple, TypeVar

from ballscrew.api import read_job
from ballscrew.batches.workers import LocalWorkers
from ballscrew.bundle.exporting import bundle_name, pick_exporters, render, with_metadata
from ballscrew.errors import RefusedError
from ballscrew.host import host
from ballscrew.records.bundle import MANIFEST, Manifest
from ballscrew.search.designing import design
from ballscrew.views.editing.listing import Listing, listing
from ballscrew.views.open_fields import open_fields

Result = TypeVar("Result")

_PROCESSES = 2  # a download does not wait for a preview


class Rendered(NamedTuple):
    folder: str
    manifest: Manifest
    files: dict[str, bytes]  # with manifest.json
    outcome: str

    def zipped(self) -> bytes:
        """The bundle's folder. Its entries carry no time, so the same job gives the same bytes."""
        stream = io.BytesIO()
        with zipfile.ZipFile(stream, "w") as archive:
            for name, data in self.files.items():
                entry = zipfile.ZipInfo(f"{self.folder}/{name}")
                entry.create_system, entry.external_attr = 3, 0o100644 << 16
                archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
        return stream.getvalue()


class Renderer:
    def __init__(self) -> None:
        self._kernels, self._searches = _Processes(_PROCESSES), _Processes(1)

    async def bundle(self, job: dict[str, Any], formats: str | None) -> Rendered:
        return await self._kernels.run(partial(_bundle, job, formats))

    async def preview(self, job: dict[str, Any], format: str) -> bytes:
        return await self._kernels.run(partial(_preview, job, format))

    async def figure(self, job: dict[str, Any]) -> bytes:
        """The unit with the letters of its open datasheet fields, as SVG."""
        return await self._kernels.run(partial(_figure, job))

    async def listing(self, job: dict[str, Any], order: str) -> Listing:
        return await self._searches.run(partial(listing, job, order))

    def close(self) -> None:
        self._kernels.workers.close()
        self._searches.workers.close()


class _Processes:
    def __init__(self, count: int) -> None:
        self.workers = LocalWorkers(count)
        self._free = asyncio.Semaphore(count)

    async def run(self, task: Callable[[], Result]) -> Result:
        async with self._free:
            try:
                return await asyncio.wrap_future(self.workers.submit(task))
            except BrokenExecutor:
                raise RefusedError(
                    "The CAD kernel stopped before it had made the files. Try again."
                ) from None


def _bundle(job: dict[str, Any], formats: str | None) -> Rendered:
    exporters = pick_exporters(formats)
    named = with_metadata(design(read_job(job)))
    manifest, files = render(named, exporters)
    return Rendered(
        bundle_name(named), manifest, files | {MANIFEST: manifest.to_json().encode()}, named.sizing.outcome
    )


def _preview(job: dict[str, Any], format: str) -> bytes:
    """One file of the design. The metadata hooks are not called, because they may use up a part number."""
    if format not in host().exporters:
        raise RefusedError(f"The {format} format is not installed.")
    if why := host().exporters[format].unavailable:
        raise RefusedError(why)
    (write,) = host().exporters[format].files(design(read_job(job))).values()
    return write()


def _figure(job: dict[str, Any]) -> bytes:
    from ballscrew.plugins.measure.figure import figure_svg

    sized = design(read_job(job))
    return figure_svg(sized, open_fields(sized)).encode()
