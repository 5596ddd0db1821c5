"""How long `ballscrew audit` takes on vaults of several sizes.

    python benchmarks/audit.py 1000 10000

Each part is one of the examples with a mass of its own, as a bundle that holds the sidecar alone.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import ballscrew
from ballscrew.bundle.exporting import pick_exporters, render
from ballscrew.plugins.plm.vault.layout import MARKER, Marker
from ballscrew.records.bundle import MANIFEST
from ballscrew.search.designing import design

EXAMPLES = sorted((Path(__file__).parents[1] / "examples").glob("*.toml"))


def fill(vault: Path, numbers: range) -> None:
    """Laid out as `publish` does it, without waiting for the disk after each file."""
    jobs, exporters = [ballscrew.size(path).job for path in EXAMPLES], pick_exporters("sidecar")
    for number in numbers:
        job = jobs[number % len(jobs)] | {"plm": {"part_number": f"P{number:05}"}}
        if mass := job["application"].get("mass"):
            job["application"] = job["application"] | {"mass": mass * (1 - number * 1e-6)}
        manifest, files = render(design(ballscrew.read_job(job)), exporters)
        folder = vault / f"P{number:05}" / "A"
        folder.mkdir(parents=True)
        for name, data in {**files, MANIFEST: manifest.to_json().encode()}.items():
            (folder / name).write_bytes(data)
    (vault / MARKER).write_text(Marker().to_json(), encoding="utf-8")


def measure(vault: Path, parts: int) -> None:
    command = [sys.executable, "-m", "ballscrew", "audit", str(vault), "--json"]
    started, before = time.perf_counter(), os.times()
    done = subprocess.run(command, capture_output=True, check=True)
    wall, after = time.perf_counter() - started, os.times()
    cpu = after.children_user + after.children_system - before.children_user - before.children_system
    assert len(json.loads(done.stdout)["revisions"]) == parts
    print(
        f"{parts} parts: {wall:.1f} s, {cpu:.1f} s of CPU time, {cpu / parts * 1000:.1f} ms of it a part",
        flush=True,
    )


def main() -> None:
    parser = argparse.ArgumentParser(description="Time the audit. Windows reports no CPU time.")
    parser.add_argument("parts", nargs="*", type=int, default=[1000, 10000])
    filled = 0
    with tempfile.TemporaryDirectory() as folder:
        for parts in sorted(parser.parse_args().parts):
            fill(Path(folder), range(filled, parts))
            measure(Path(folder), parts)
            filled = parts


if __name__ == "__main__":
    main()
