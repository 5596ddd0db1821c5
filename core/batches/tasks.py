"""What a worker does. Jobs come in and bytes go out, so a worker needs no access to the batch's disk."""

import threading
from typing import Any

from ballscrew.bundle.exporting import Contents, pick_exporters, write_contents
from ballscrew.bundle.fingerprint import code_fingerprint
from ballscrew.job.job import Job
from ballscrew.search.designing import design

_KERNEL = threading.Lock()  # a cluster's worker may have several threads, and the CAD kernel allows one


def search_unit(job: Job) -> dict[str, Any]:
    return design(job).job.unit


def write_formats(job: Job, formats: list[str]) -> tuple[str, Contents]:
    """The fingerprint of this worker's code, and each format's files."""
    with _KERNEL:
        designed, exporters = design(job), pick_exporters(formats)
        return code_fingerprint(exporters), write_contents(designed, exporters)
