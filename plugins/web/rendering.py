"""Files are made in other processes: the CAD kernel holds Python's lock, and would stop every other request."""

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

Result = TypeVar("Result")

_PROCESSES = 2  # a download does not wait for a preview


class Rendered(NamedTuple):
    folder: str
    manifest: Manifest
    files: dict[str, bytes]  # with manifest.json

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
        self._workers = LocalWorkers(_PROCESSES)
        self._free = asyncio.Semaphore(_PROCESSES)

    async def bundle(self, job: dict[str, Any], formats: str | None) -> Rendered:
        return await self._run(partial(_bundle, job, formats))

    async def preview(self, job: dict[str, Any], format: str) -> bytes:
        return await self._run(partial(_preview, job, format))

    def close(self) -> None:
        self._workers.close()

    async def _run(self, task: Callable[[], Result]) -> Result:
        async with self._free:
            try:
                return await asyncio.wrap_future(self._workers.submit(task))
            except BrokenExecutor:
                raise RefusedError(
                    "The CAD kernel stopped before it had made the files. Try again."
                ) from None


def _bundle(job: dict[str, Any], formats: str | None) -> Rendered:
    exporters = pick_exporters(formats)
    named = with_metadata(design(read_job(job)))
    manifest, files = render(named, exporters)
    return Rendered(bundle_name(named), manifest, files | {MANIFEST: manifest.to_json().encode()})


def _preview(job: dict[str, Any], format: str) -> bytes:
    """Without the metadata hooks, which may draw a part number."""
    if format not in host().exporters:
        raise RefusedError(f"The {format} format is not installed.")
    return host().exporters[format].write(design(read_job(job)))
